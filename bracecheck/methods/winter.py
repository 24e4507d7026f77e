"""Winter's model: rigid links with hinges at the braces (Iwicki 2.3), and Yura's lines drawn from it."""

from collections.abc import Sequence

import numpy as np


def ideal_stiffnesses(
    lengths: Sequence[float], forces: Sequence[float], held: tuple[bool, bool] = (True, True)
) -> list[float]:
    """For each of the chain's modes, rising, the stiffness at which it just carries these compressions.

    Every hinge has the same spring, and so has an end that is not `held`.
    """
    links = np.diff(np.eye(len(lengths) + 1), axis=0)
    tipping = links.T @ (links * (np.array(forces) / np.array(lengths))[:, None])
    free = slice(int(held[0]), len(lengths) + 1 - held[1])
    return [float(value) for value in np.linalg.eigvalsh(tipping[free, free])]


def winter_line(k: float, ideal: Sequence[float], alpha_full: float) -> float:
    return min(k / max(ideal), alpha_full)


def yura_line(k: float, ideal: Sequence[float], alpha_full: float, alpha_unbraced: Sequence[float]) -> float:
    """The lowest of the lines from each unbraced mode to the point where the chain's mode is fully braced."""
    lines = (
        start + (alpha_full - start) * k / (alpha_full * stiffness)
        for start, stiffness in zip(alpha_unbraced, ideal, strict=False)
        if start < alpha_full and stiffness > 0
    )
    return min([alpha_full, *lines])
