"""When the codes call a frame non-sway (Iwicki 2.2)."""

EN1993_FACTOR = 10.0
"""EN 1993-1-1 5.2.1(3), for elastic analysis."""

PN90_STIFFENING = 5.0
"""Eq. 2.8: the braced frame must be this many times as stiff as the bare one, by their inclinations."""


def gb50017_stiffness(non_sway_load: float, sway_load: float, height: float) -> float:
    """Eq. 2.11: what a storey's bracing needs, from the loads that all its columns carry in each mode."""
    return 3 * (1.2 * non_sway_load - sway_load) / height


def gb50017_load(non_sway_load: float, sway_load: float, share: float) -> float:
    """Eq. 2.12, for a weak bracing with this share of that stiffness. The loads are resistances, as φ is."""
    return sway_load + (non_sway_load - sway_load) * min(share, 1.0)
