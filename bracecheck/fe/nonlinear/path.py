"""Follows the stable load path from zero, by arc length, with steps that adapt themselves."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from bracecheck.errors import AnalysisError
from bracecheck.fe.arrays import Array
from bracecheck.fe.factor import Factor
from bracecheck.fe.nonlinear.equilibrium import Equilibrium, Response, State

_ITERATIONS, _EASY, _STEPS = 14, 5, 600
_ENERGY = 1e-12
# A step whose end lies farther than this share of it from its tangent may have jumped to another branch.
_SWERVE = 0.5


class Point(NamedTuple):
    state: State
    response: Response
    direction: Array
    """The movement for a unit of load factor."""
    is_stable: bool


class Path:
    """`tolerance` is how closely, as a share of the load, the end of the stable path is found."""

    def __init__(self, equilibrium: Equilibrium, tolerance: float = 1e-3) -> None:
        self.equilibrium, self.tolerance, mesh = equilibrium, tolerance, equilibrium.mesh
        arms = np.full(mesh.size, float(mesh.lengths.mean()))
        arms[: 6 * len(mesh.points)].reshape(-1, 6)[:, :3] = 1.0
        self._weights = abs(equilibrium.reduce) @ arms**2
        self._noise = 1e-29 * float(
            mesh.properties.EA @ mesh.lengths
            + (mesh.properties.EIy + mesh.properties.EIz) @ (1e3 / mesh.lengths)
        )
        self.is_unstable = False
        """Whether the path ended at a limit point or a bifurcation."""

    def follow(
        self, first_step: float, target: float = math.inf, event: Callable[[Point], float] | None = None
    ) -> Iterator[Point]:
        """The stable points, up to `target` exactly. Steps land just past where `event` first reaches 1."""
        here = self._start()
        yield here
        if not here.is_stable or not here.direction.any():
            self.is_unstable = not here.is_stable
            if here.is_stable and math.isfinite(target):
                yield here._replace(state=here.state._replace(factor=target))
            return
        reach, ahead, level = first_step * self._size(here.direction), math.inf, 0.0
        for _ in range(_STEPS):
            gain = reach / self._size(here.direction)
            last = here.state.factor + 1.1 * gain >= target
            if last:
                gain = target - here.state.factor
                reach = gain * self._size(here.direction)
            is_tiny = gain <= self.tolerance * max(here.state.factor, 1e-6 * first_step)
            there, iterations = self._step(here, gain, target if last else None, may_swerve=is_tiny)
            if there is None or not there.is_stable or there.state.factor > target:
                if is_tiny and there is not None and not there.is_stable:
                    self.is_unstable = True
                    return
                if gain <= 1e-3 * self.tolerance * max(here.state.factor, 1e-6 * first_step):
                    break
                ahead, reach = reach if there else math.inf, reach / 2
                continue
            if event and level < 1:
                if (reached := event(there)) > 1.02 and not is_tiny:
                    reach *= max(0.1, (1.005 - level) / (reached - level))
                    continue
                level = reached
            here = there
            yield here
            if last:
                return
            # With trouble known ahead, the steps close in on it.
            ahead = ahead - reach if ahead > 1.1 * reach else math.inf
            reach = ahead if math.isfinite(ahead) else reach * min(2.0, _EASY / max(iterations, 1) * 1.25)
        raise AnalysisError(
            f"the load path did not converge beyond {here.state.factor:.3g} times the design load",
            "Look for slack parts, or for stiffnesses of very different size.",
        )

    def _size(self, movement: Array) -> float:
        return math.sqrt(movement @ (self._weights * movement))

    def _start(self) -> Point:
        state = self.equilibrium.unloaded()
        response = self.equilibrium.respond(state)
        if not response.tangent.shape[0]:
            return Point(state, response, np.zeros(0), True)
        factor = Factor(response.tangent)
        if factor.free_movement() is not None:
            raise AnalysisError(
                "the structure is a mechanism until its slack is taken up",
                "Hold it by something without slack.",
            )
        return Point(
            state, response, factor.solve(self.equilibrium.reduce @ response.loads), not factor.negatives
        )

    def _step(
        self, start: Point, gain: float, target: float | None, may_swerve: bool
    ) -> tuple[Point | None, int]:
        """Newton's method across the tangent or, for the last step, at the `target` load."""
        equilibrium, predicted = self.equilibrium, gain * start.direction
        state = equilibrium.moved(
            start.state, predicted, start.state.factor + gain if target is None else target
        )
        normal, swerve = self._weights * predicted, np.zeros_like(predicted)
        for iteration in range(_ITERATIONS):
            with np.errstate(all="ignore"):
                response = equilibrium.respond(state)
            if not np.isfinite(response.unbalanced).all():
                break
            factor, forces = (
                Factor(response.tangent),
                equilibrium.reduce @ np.column_stack([response.unbalanced, response.loads]),
            )
            correction, direction = factor.solve(forces).T
            extra = 0.0 if target is not None else -float(normal @ correction) / float(normal @ direction)
            correction = correction + extra * direction
            work = abs(state.factor * (response.loads @ state.displacements))
            if abs(correction @ forces[:, 0]) <= _ENERGY * work + self._noise and abs(extra) <= 1e-6 * abs(
                state.factor
            ):
                if not may_swerve and self._size(swerve) > _SWERVE * self._size(predicted):
                    break
                kept = state._replace(history=response.history)
                is_stable = not factor.negatives and state.factor >= start.state.factor * (1 - 1e-9)
                return Point(kept, response, direction, is_stable), iteration
            swerve += correction
            if self._size(swerve) > (1e3 if may_swerve else 4) * self._size(predicted):
                break
            state = equilibrium.moved(state, correction, state.factor + extra)
        return None, _ITERATIONS
