"""What follows from a shape's dimensions alone: whether it can exist, its thickness, its corner radii."""

from math import atan, pi, tan

from bracecheck.sections.errors import SectionError
from bracecheck.sections.shapes import (
    Angle,
    Box,
    Channel,
    DoubleAngle,
    Finish,
    IShape,
    Rectangle,
    Round,
    Shape,
    Tube,
)

# Far outside any steelwork, yet close enough that sixth powers keep their precision.
_SMALLEST, _LARGEST = 1e-5, 100.0
# Lets a radius fill its space exactly, whatever the rounding.
_SLACK = 1e-12
_MAX_TAPER = 0.2


def thickness(shape: Shape) -> float:
    """The nominal thickness of the thickest plate, which sets the strength in EN 1993-1-1 Table 3.1."""
    match shape:
        case IShape() | Channel():
            return max(shape.tf, shape.tw)
        case DoubleAngle():
            return shape.angle.t
        case Round():
            return shape.d
        case Rectangle():
            return min(shape.h, shape.b)
        case _:
            return shape.t


def corner_radii(t: float, finish: Finish) -> tuple[float, float]:
    """Outer and inner corner radius of a box, for calculation: EN 10210-2 if hot, EN 10219-2 if cold."""
    if finish == "hot":
        return 1.5 * t, t
    outer = 2.0 if t <= 0.006 + _SLACK else 2.5 if t <= 0.010 + _SLACK else 3.0
    return outer * t, (outer - 1) * t


def flange_thickness(shape: Channel, y: float) -> float:
    """At the distance `y` from the back of the web."""
    return shape.tf + shape.taper * (shape.b / 2 - y)


def validate(shape: Shape) -> None:
    """Raise SectionError unless the dimensions describe a section that can be made."""
    match shape:
        case IShape():
            _i_shape(shape)
        case Channel():
            _channel(shape)
        case Angle():
            _angle(shape)
        case DoubleAngle():
            _angle(shape.angle)
            _not_negative(gap=shape.gap)
        case Box():
            _box(shape)
        case Tube():
            _positive(d=shape.d, t=shape.t)
            _wall(shape.t, shape.d)
        case Round():
            _positive(d=shape.d)
        case Rectangle():
            _positive(h=shape.h, b=shape.b)


def _i_shape(s: IShape) -> None:
    _web_and_flanges(s)
    _fits(s.r, min(s.b - s.tw, s.h - 2 * s.tf) / 2, "root radius")


def _channel(s: Channel) -> None:
    _web_and_flanges(s)
    _not_negative(toe_radius=s.toe_radius)
    tip, root = flange_thickness(s, s.b), flange_thickness(s, s.tw)
    if not (0 <= s.taper <= _MAX_TAPER and tip > 0 and 2 * root < s.h):
        raise SectionError(
            f"The flanges cannot have a taper of {s.taper:g}.",
            f"Give a slope from 0 to {_MAX_TAPER} that leaves steel at the tips, such as 0.08.",
        )
    reach = tan(pi / 4 - atan(s.taper) / 2)
    _fits(s.r, min(s.h / 2 - root, s.b - s.tw) / reach, "root radius")
    _fits(s.toe_radius, min(tip / reach, (s.b - s.tw) / reach - s.r), "toe radius")


def _angle(s: Angle) -> None:
    _positive(h=s.h, b=s.b, t=s.t)
    _not_negative(r=s.r, toe_radius=s.toe_radius)
    if s.h < s.b:
        raise SectionError(
            f"The leg h ({_mm(s.h)}) is shorter than the leg b ({_mm(s.b)}).", "Give the longer leg as h."
        )
    if 2 * s.t > s.b:
        raise SectionError(
            f"A leg of {_mm(s.b)} cannot be {_mm(s.t)} thick.", "Make t at most half the shorter leg."
        )
    _fits(s.r, s.b - s.t, "root radius")
    _fits(s.toe_radius, min(s.t, s.b - s.t - s.r), "toe radius")


def _box(s: Box) -> None:
    _positive(h=s.h, b=s.b, t=s.t)
    side = min(s.h, s.b)
    _wall(s.t, side)
    _not_negative(outer_radius=s.outer_radius, inner_radius=s.inner_radius)
    if max(s.outer_radius, s.inner_radius + s.t) > side / 2 + _SLACK:
        raise SectionError(
            f"The rounded corners of a {_mm(s.t)} wall do not fit in a side of {_mm(side)}.",
            "Use a thinner wall or a larger tube.",
        )
    if s.outer_radius > s.inner_radius + s.t + _SLACK:
        raise SectionError(
            "The corners are thinner than the wall.", "Make the outer radius at most the inner radius plus t."
        )


def _web_and_flanges(s: IShape | Channel) -> None:
    _positive(h=s.h, b=s.b, tw=s.tw, tf=s.tf)
    _not_negative(r=s.r)
    if s.tw >= s.b:
        raise SectionError(
            f"The web ({_mm(s.tw)}) is at least as wide as the flange ({_mm(s.b)}).", "Make tw less than b."
        )
    if 2 * s.tf > s.b:
        raise SectionError(
            f"A flange {_mm(s.b)} wide cannot be {_mm(s.tf)} thick.", "Make tf at most half of b."
        )
    if 2 * s.tf >= s.h:
        raise SectionError(
            f"Two flanges of {_mm(s.tf)} leave no web in a depth of {_mm(s.h)}.", "Make tf less than h/2."
        )


def _wall(t: float, size: float) -> None:
    if 2 * t >= size:
        raise SectionError(
            f"A wall of {_mm(t)} leaves no hole in a tube of {_mm(size)}.",
            "Make the wall thinner than half the tube, or use a solid bar.",
        )


def _fits(radius: float, room: float, what: str) -> None:
    if radius > room + _SLACK:
        raise SectionError(f"A {what} of {_mm(radius)} does not fit.", f"Make it at most {_mm(room)}.")


def _positive(**lengths: float) -> None:
    for key, value in lengths.items():
        if not _SMALLEST <= value <= _LARGEST:
            raise SectionError(
                f"The dimension {key} cannot be {_mm(value)}.",
                f"Give a positive length, from {_mm(_SMALLEST)} to {_LARGEST:g} m.",
            )


def _not_negative(**lengths: float) -> None:
    for key, value in lengths.items():
        if not 0 <= value <= _LARGEST:
            raise SectionError(f"The dimension {key} cannot be {_mm(value)}.", "Give 0 or a positive length.")


def _mm(length: float) -> str:
    return f"{length * 1e3:g} mm"
