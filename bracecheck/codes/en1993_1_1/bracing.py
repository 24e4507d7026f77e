"""EN 1993-1-1:2005 5.3.3: the imperfection for the analysis of bracing systems."""

import math


def alpha_m(m: int) -> float:
    """5.3.3(1): the reduction for m restrained members."""
    return math.sqrt(0.5 * (1 + 1 / m))


def initial_bow(L: float, m: int) -> float:
    """Eq. 5.12: e_0."""
    return alpha_m(m) * L / 500


def stabilising_load(sum_N: float, e: float, L: float) -> float:
    """Eq. 5.13: q_d, with e = e_0 + δ_q."""
    return 8 * sum_N * e / L**2


def splice_force(N: float, m: int) -> float:
    """5.3.3(4): the local force from each member that is spliced."""
    return alpha_m(m) * N / 100
