"""Forces on the purlins from a bowed chord.

Biegus & Czepizak, Analytical and numerical research of equivalent stabilizing force of stiffened truss
chords. Joint equilibrium (Eq. 8) gives the code's q_d for a constant force, and q_d3 for a parabolic one.
"""

from collections.abc import Sequence
from itertools import pairwise


def bow_shape(x: Sequence[float]) -> list[float]:
    """The parabola of unit height."""
    return [4 * at / x[-1] * (1 - at / x[-1]) for at in x]


def bow_forces(x: Sequence[float], chord_forces: Sequence[float]) -> list[float]:
    """Eq. 8 at every joint, for a unit bow."""
    joints = pairwise(zip(x, bow_shape(x), strict=True))
    across = [N * (y1 - y0) / (x1 - x0) for N, ((x0, y0), (x1, y1)) in zip(chord_forces, joints, strict=True)]
    return [left - right for left, right in pairwise([0.0, *across, 0.0])]


def twist_forces(x: Sequence[float], depths: Sequence[float], loads: Sequence[float]) -> list[float]:
    """Eq. 9 at every joint, for a unit bow of the top chord over a straight bottom chord."""
    return [P * y / h if y else 0.0 for P, y, h in zip(loads, bow_shape(x), depths, strict=True)]


def q_d3(s: float, N_span: float, N_support: float, e: float, L: float) -> float:
    """Eq. 3, at the fraction s of the span."""
    return 8 * e / L**2 * (3 * N_support * (1 - 2 * s) ** 2 - 2 * N_span * (6 * s**2 - 6 * s + 1))


def R_d3(N_support: float, e: float, L: float) -> float:
    """Eq. 4."""
    return -4 * N_support * e / L
