"""Wall friction in a slender silo, by Janssen's formula, with the solids of EN 1991-4."""

import math
from typing import NamedTuple

SLENDER = 2.0
"""The least height over diameter for which the formula holds."""


class Solid(NamedTuple):
    unit_weight: float
    lateral_ratio: float
    wall_friction: float


def _on_corrugated_wall(weight: float, phi: float, K: float, mu_smooth: float) -> Solid:
    """Four fifths of the sliding is of grain on grain."""
    internal = math.tan(math.radians(phi))
    return Solid(weight, K, min(internal, 0.8 * internal + 0.2 * mu_smooth))


# Upper values, which give the greatest friction: each mean times its factor, on a D2 (galvanised) surface.
SOLIDS = {
    "wheat": _on_corrugated_wall(9.0, 30 * 1.12, 0.54 * 1.11, 0.38 * 1.16),
    "barley": _on_corrugated_wall(8.0, 28 * 1.14, 0.59 * 1.11, 0.33 * 1.16),
    "maize": _on_corrugated_wall(8.0, 31 * 1.14, 0.53 * 1.14, 0.36 * 1.24),
}


def wall_force(solid: Solid, radius: float, depth: float) -> float:
    """n_z on filling, for each metre of the perimeter."""
    z_0 = _reference_depth(solid, radius)
    return solid.unit_weight * radius / 2 * (depth + z_0 * math.expm1(-depth / z_0))


def squat_excess(solid: Solid, radius: float, depth: float) -> float:
    """The most by which EN 1991-4 5.3 multiplies that force in a silo that is not slender.

    Its modified Reimbert curve is highest for a level fill, and is taken at an angle of repose of 45°.
    """
    ratio = max(depth / _reference_depth(solid, radius), 1e-4)  # nearer the top, the divisor loses its digits
    return ratio**2 / (1 + ratio) / (ratio + math.expm1(-ratio))


def _reference_depth(solid: Solid, radius: float) -> float:
    return radius / (2 * solid.lateral_ratio * solid.wall_friction)
