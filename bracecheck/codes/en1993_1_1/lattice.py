"""Buckling lengths of lattice members: EN 1993-1-1:2005 BB.1."""

from bracecheck.sections.section import Section
from bracecheck.sections.shapes import Angle, Box, IShape, Tube


def length_factors(
    role: str | None, section: Section, restrained: bool, hollow_chords: bool
) -> tuple[float, float]:
    """L_cr / L in and out of the lattice's plane. `restrained` ends are welded, or have two bolts or more."""
    hollow = isinstance(section.shape, Box | Tube)
    if role == "chord":
        return (0.9, 0.9) if hollow else (0.9, 1.0) if isinstance(section.shape, IShape) else (1.0, 1.0)
    if role != "web" or not restrained or isinstance(section.shape, Angle):
        return 1.0, 1.0
    return (0.75, 0.75) if hollow and hollow_chords else (0.9, 1.0)
