"""EN 1993-1-1:2005 BB.2: when sheeting holds a beam."""

import math

K_THETA = 4.0
"""The greatest entry of Table BB.1, so that it holds for any moment diagram."""
K_V = 0.35
"""For elastic analysis."""


def required_shear_stiffness(EI_w: float, GI_t: float, EI_z: float, L: float, h: float) -> float:
    """(BB.2): S, for sheeting that is fastened in every rib."""
    return (math.pi**2 * (EI_w + 0.25 * h**2 * EI_z) / L**2 + GI_t) * 70 / h**2


def required_torsional_stiffness(M_pl: float, EI_z: float) -> float:
    """(BB.3): C_θ for each metre."""
    return M_pl**2 / EI_z * K_THETA * K_V
