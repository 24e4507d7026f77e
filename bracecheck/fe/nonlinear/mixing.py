"""Anderson's mixing, for an iteration whose corrections have begun to grow.

The tangent leaves out the skew part of a moment's stiffness. That cancels at a free joint, but not at a
support that holds some rotations only, and beside a soft mode it can make Newton's method spiral outwards.
"""

import numpy as np

from bracecheck.fe.arrays import Array

_DEPTH = 5


class Mixing:
    def __init__(self, weights: Array) -> None:
        self._scales = np.sqrt(np.append(weights, 0.0))
        self._corrections: list[Array] = []
        self._steps: list[Array] = []

    def step(self, movement: Array, extra: float) -> tuple[Array, float]:
        """The step to take in place of this correction of the movement and the load factor."""
        step = correction = np.append(movement, extra)
        self._corrections.append(correction)
        if self._steps:
            changes, steps = np.diff(self._corrections, axis=0)[-_DEPTH:], np.array(self._steps[-_DEPTH:])
            shares = np.linalg.lstsq((changes * self._scales).T, correction * self._scales, rcond=1e-8)[0]
            step = correction - shares @ (steps + changes)
        self._steps.append(step)
        return step[:-1], float(step[-1])
