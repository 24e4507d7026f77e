"""Plastic moments left beside an axial force, in classes 1 and 2: EN 1993-1-1:2005 6.2.9.1."""

from typing import NamedTuple

from bracecheck.sections.shapes import Box, IShape, Tube


class Reduced(NamedTuple):
    """M_N,Rd / M_pl,Rd about each axis, and the exponents of (6.41)."""

    y: float
    z: float
    alpha: float
    beta: float


def reduced_moments(shape: IShape | Box | Tube, A: float, n: float) -> Reduced:
    """For n = N_Ed / N_pl,Rd below 1: (6.36) to (6.40), and the corrigendum's rule for tubes."""
    if isinstance(shape, Tube):
        return Reduced(1 - n**1.7, 1 - n**1.7, 2.0, 2.0)
    if isinstance(shape, Box):
        y, z = (_linear(n, _web_part(A, wall * shape.t)) for wall in (shape.b, shape.h))
        exponent = 1.66 / max(1 - 1.13 * n**2, 1.66 / 6)
        return Reduced(y, z, exponent, exponent)
    a = _web_part(A, shape.b * shape.tf)
    return Reduced(_linear(n, a), 1 - (max(0.0, n - a) / (1 - a)) ** 2, 2.0, max(1.0, 5 * n))


def _web_part(A: float, flange: float) -> float:
    return min(0.5, max(0.0, 1 - 2 * flange / A))


def _linear(n: float, a: float) -> float:
    return min(1.0, (1 - n) / (1 - 0.5 * a))
