"""The force and movement allowed to a side support, Eqs 2.1 and 2.2 of Iwicki."""

import math


def support_force(N: float, squash_load: float = 0.0) -> float:
    """F_0, with `squash_load` the A_c f_d of the compressed chord."""
    return max(0.01 * N, 0.005 * squash_load)


def shared_force(F_0: float, m: int) -> float:
    """F_m for m equal members."""
    return 2 / (1 + math.sqrt(m)) * m * F_0


def allowed_movement(spacing: float) -> float:
    return spacing / 200
