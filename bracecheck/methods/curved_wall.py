"""The foundation stiffness of a curved wall, derived as a two-pinned arch over two column spacings."""

import numpy as np


def arch_stiffness(C_y: float, D_y: float, radius: float, d_s: float) -> float:
    """By virtual work over half the arch. The closed form loses its digits as the wall flattens."""
    half_angle = d_s / radius
    points, weights = np.polynomial.legendre.leggauss(24)
    angle, lengths = (points + 1) / 2 * half_angle, weights * d_s / 2
    middle, half = (half_angle + angle) / 2, np.sin((half_angle - angle) / 2)
    # Rows: a unit load at the crown of the arch without thrust, and a unit thrust.
    moments = radius * half * np.array([np.cos(middle), -2 * np.sin(middle)])
    forces = np.array([np.sin(angle) / 2, np.cos(angle)])
    flexibility = 2 * ((moments * lengths) @ moments.T / D_y + (forces * lengths) @ forces.T / C_y)
    return float(1 / (flexibility[0, 0] - flexibility[0, 1] ** 2 / flexibility[1, 1]))
