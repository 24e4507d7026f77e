"""The equivalent stabilising load, Eqs 2.3 and 2.4 of Iwicki."""

import math


def k_r(m: int) -> float:
    return min(1.0, math.sqrt(0.2 + 1 / m))


def stabilising_load(sum_N: float, m: int, L: float, delta_q: float) -> float:
    """q, which for one member on a stiff bracing is N / 50 L."""
    return sum_N / (60 * L) * (k_r(m) + max(0.2, 500 * delta_q / L))
