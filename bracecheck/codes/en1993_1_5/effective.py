"""Effective sections of class 4 shapes: EN 1993-1-5:2006 4.3."""

from typing import NamedTuple

from bracecheck.codes.en1993_1_1.classification import flange_width, web_width
from bracecheck.codes.en1993_1_5.widths import internal_reduction, outstand_reduction
from bracecheck.codes.working import OutOfScope
from bracecheck.sections.constants import section_of
from bracecheck.sections.errors import SectionError
from bracecheck.sections.geometry import angle_geometry
from bracecheck.sections.section import Section
from bracecheck.sections.shapes import Angle, Box, DoubleAngle, IShape


class _Strip(NamedTuple):
    """Steel that does not count; `at` and `depth` are measured across the axis of bending."""

    area: float
    at: float
    depth: float


def effective_area(shape: IShape | Box, A: float, eps: float) -> float:
    """A_eff in uniform compression, which leaves the centroid of these shapes where it is."""
    web, flange = web_width(shape), flange_width(shape)
    if isinstance(shape, Box):
        return A - 2 * _internal_loss(web, shape.t, eps) - 2 * _internal_loss(flange, shape.t, eps)
    return A - _internal_loss(web, shape.tw, eps) - 4 * _outstand_loss(flange, shape.tf, eps)


def effective_modulus_y(shape: IShape | Box, A: float, Iy: float, eps: float) -> float:
    """W_eff,y, with the web's ψ from the effective flange and the gross web: 4.4(3)."""
    if isinstance(shape, Box):
        lost, tf, tw, webs = _internal_loss(flange_width(shape), shape.t, eps), shape.t, shape.t, 2
    else:
        lost, tf, tw, webs = 2 * _outstand_loss(flange_width(shape), shape.tf, eps), shape.tf, shape.tw, 1
    flange = _Strip(lost, (shape.h - tf) / 2, tf)
    drop, top = lost * flange.at / (A - lost), web_width(shape) / 2
    psi = (drop - top) / (drop + top)
    compressed = min(top + drop, 2 * top)
    rho = internal_reduction(2 * top / tw, eps, psi)
    hole = (1 - rho) * compressed
    web = _Strip(webs * tw * hole, top - 0.4 * rho * compressed - hole / 2, hole)
    return _modulus(A, Iy, shape.h / 2, flange, web)


def effective_modulus_z(shape: IShape | Box, A: float, Iz: float, eps: float) -> float:
    """W_eff,z. The outstands of an I have their peak stress at the tip: Table 4.2."""
    if isinstance(shape, Box):
        return effective_modulus_y(shape._replace(h=shape.b, b=shape.h), A, Iz, eps)
    c = flange_width(shape)
    psi = 1 - 2 * c / shape.b
    tip = (1 - outstand_reduction(c / shape.tf, eps, 0.57 - 0.21 * psi + 0.07 * psi**2)) * c
    return _modulus(A, Iz, shape.b / 2, _Strip(2 * tip * shape.tf, (shape.b - tip) / 2, tip))


def effective_angle(angle: Angle, eps: float) -> Angle:
    """What is left in uniform compression; the width of a leg is its full length: 4.4(2)."""
    h, b = (leg * outstand_reduction(leg / angle.t, eps) for leg in (angle.h, angle.b))
    left = angle._replace(h=h, b=b)
    try:
        angle_geometry(left)
    except SectionError:
        raise OutOfScope(
            "so little of these thin legs is effective that no angle is left: use thicker ones"
        ) from None
    return left


def effective_angle_section(shape: Angle | DoubleAngle, eps: float) -> tuple[Section, float, float]:
    """The effective section, and how far the gross centroid lies from its own along its y and its z."""
    gross = shape if isinstance(shape, Angle) else shape.angle
    left = effective_angle(gross, eps)
    centroid = angle_geometry(gross)
    if isinstance(shape, Angle):
        return section_of(left, "effective"), *eccentricities(left, centroid.from_h_leg, centroid.from_b_leg)
    e_z = centroid.from_b_leg - angle_geometry(left).from_b_leg
    return section_of(shape._replace(angle=left), "effective"), 0.0, abs(e_z)


def eccentricities(angle: Angle, from_h_leg: float, from_b_leg: float) -> tuple[float, float]:
    """The distances along u and v from the centroid to a point measured from the backs of the legs."""
    u, v = angle_geometry(angle).principal(from_h_leg, from_b_leg)
    return abs(u), abs(v)


def _internal_loss(c: float, t: float, eps: float) -> float:
    return (1 - internal_reduction(c / t, eps)) * c * t


def _outstand_loss(c: float, t: float, eps: float) -> float:
    return (1 - outstand_reduction(c / t, eps)) * c * t


def _modulus(A: float, inertia: float, fibre: float, *lost: _Strip) -> float:
    area = A - sum(strip.area for strip in lost)
    shift = sum(strip.area * strip.at for strip in lost) / area
    inertia -= sum(strip.area * (strip.at**2 + strip.depth**2 / 12) for strip in lost) + area * shift**2
    return inertia / (fibre + abs(shift))
