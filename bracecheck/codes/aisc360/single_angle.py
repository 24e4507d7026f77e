"""AISC 360-22 E5: a single angle that is loaded through one leg, alone or in a plane truss. LRFD."""

import math

from bracecheck.codes.working import OutOfScope
from bracecheck.sections.geometry import angle_geometry
from bracecheck.sections.section import Section
from bracecheck.sections.shapes import Angle

PHI = 0.9


def effective_slenderness(section: Section, angle: Angle, length: float, leg: str) -> float:
    """L_c / r of E5(a)."""
    legs, ratio = angle_geometry(angle), angle.h / angle.b
    s = length / math.sqrt((legs.I_parallel_h if leg == "long" else legs.I_parallel_b) / section.A)
    slenderness = 72 + 0.75 * s if s <= 80 else 32 + 1.25 * s
    if leg == "short" and ratio > 1:
        slenderness = max(
            slenderness + 4 * (ratio**2 - 1), 0.95 * length / math.sqrt((section.Iz or 0) / section.A)
        )
    if slenderness > 200 or ratio >= 1.7:
        raise OutOfScope("E5 needs L_c/r up to 200, and legs that differ by less than 1.7 times")
    return slenderness


def design_strength(section: Section, angle: Angle, E: float, F_y: float, length: float, leg: str) -> float:
    """φP_n by E3, with the effective widths of E7 for slender legs."""
    if angle.h / angle.t > 0.71 * math.sqrt(E / F_y):
        raise OutOfScope("legs this thin need the flexural-torsional check of E4")
    F_e = math.pi**2 * E / effective_slenderness(section, angle, length, leg) ** 2
    F_n = 0.658 ** (F_y / F_e) * F_y if F_y / F_e <= 2.25 else 0.877 * F_e
    area, slender = section.A, 0.45 * math.sqrt(E / F_n)
    for width in (angle.h, angle.b):
        if width / angle.t > slender:
            root = 1.49 * slender * angle.t / width
            area -= width * angle.t * (1 - min(1.0, (1 - 0.22 * root) * root))
    return PHI * F_n * area
