"""The dimensions of each family of cross-section, in metres. Depth `h` lies along z, width `b` along y."""

from dataclasses import dataclass
from typing import Literal

Finish = Literal["hot", "cold"]


@dataclass(frozen=True)
class IShape:
    """Doubly symmetric I or H; `h` is the overall depth."""

    h: float
    b: float
    tw: float
    tf: float
    r: float = 0.0
    welded: bool = False


@dataclass(frozen=True)
class Channel:
    """The web is on the -y side. Tapered flanges have the thickness `tf` at half their width."""

    h: float
    b: float
    tw: float
    tf: float
    r: float = 0.0
    toe_radius: float = 0.0
    taper: float = 0.0


@dataclass(frozen=True)
class Angle:
    """Legs `h` >= `b`. Its constants are about the principal axes: u counts as y (+u to the heel), v as z."""

    h: float
    b: float
    t: float
    r: float = 0.0
    toe_radius: float = 0.0


@dataclass(frozen=True)
class DoubleAngle:
    """Two angles with their `h` legs back to back, like a T: the outstanding legs are at +z."""

    angle: Angle
    gap: float = 0.0


@dataclass(frozen=True)
class Box:
    """Square or rectangular hollow section."""

    h: float
    b: float
    t: float
    finish: Finish
    outer_radius: float
    inner_radius: float


@dataclass(frozen=True)
class Tube:
    """Circular hollow section."""

    d: float
    t: float
    finish: Finish


@dataclass(frozen=True)
class Round:
    d: float


@dataclass(frozen=True)
class Rectangle:
    """A solid flat or square."""

    h: float
    b: float


Shape = IShape | Channel | Angle | DoubleAngle | Box | Tube | Round | Rectangle
