"""The shear centre and the warping constant."""

from math import cos, sin, sqrt
from typing import NamedTuple

from bracecheck.sections.dimensions import flange_thickness
from bracecheck.sections.geometry import angle_geometry, width_range
from bracecheck.sections.shapes import Angle, Channel, DoubleAngle, IShape, Shape

# Three Gauss points on (0, 1), with their weights.
_GAUSS = ((0.5 - sqrt(0.15), 5 / 18), (0.5, 8 / 18), (0.5 + sqrt(0.15), 5 / 18))


class Warping(NamedTuple):
    Iw: float
    ys: float = 0.0
    zs: float = 0.0


def warping(shape: Shape, Iy: float) -> Warping:
    match shape:
        case IShape():
            return Warping(shape.tf * shape.b**3 * (shape.h - shape.tf) ** 2 / 24)
        case Channel():
            return _channel(shape, Iy)
        case Angle():
            return _angle(shape)
        case DoubleAngle():
            return _double_angle(shape)
        case _:
            # Closed and solid sections warp little, and a beam element would overrate what they gain by it.
            return Warping(0.0)


def _channel(s: Channel, Iy: float, step: float = 0.0) -> Warping:
    """Sectorial coordinates about the middle of the web, with the warping across each plate's thickness."""
    width = s.b - s.tw / 2
    arm = (s.h - flange_thickness(s, s.tw / 2)) / 2
    omega_z, omega_omega = 0.0, (s.tw * 2 * arm) ** 3 / 144
    for position, weight in _GAUSS:
        y = position * width
        t = flange_thickness(s, y + s.tw / 2)
        omega, area = arm * y - step, 2 * weight * width * t
        omega_z += area * (omega * (s.h - t) / 2 - y * t**2 / 12)
        omega_omega += area * (omega**2 + (y * t) ** 2 / 12)
    offset = omega_z / Iy
    return Warping(omega_omega - offset * omega_z, ys=width_range(s)[0] + s.tw / 2 - offset)


def _angle(s: Angle) -> Warping:
    legs = angle_geometry(s)
    y, z = legs.from_h_leg - s.t / 2, s.t / 2 - legs.from_b_leg
    c, n = cos(legs.alpha), sin(legs.alpha)
    Iw = s.t**3 * ((s.h - s.t / 2) ** 3 + (s.b - s.t / 2) ** 3) / 36
    return Warping(Iw, y * c - z * n, z * c + y * n)


def _double_angle(s: DoubleAngle) -> Warping:
    """A twist φ lifts one angle by eφ and lowers the other, so that each bends.

    Left free to bend sideways and to slip along its partner, an angle resists with I_y − I_yz²/I_z. Packs can
    only add to that, so the result is a lower bound wherever they are.
    """
    angle, legs = s.angle, angle_geometry(s.angle)
    e = (s.gap + angle.t) / 2
    free = legs.I_parallel_b - legs.I_product**2 / legs.I_parallel_h
    return Warping(2 * (e**2 * free + _angle(angle).Iw), zs=legs.from_b_leg - angle.t / 2)
