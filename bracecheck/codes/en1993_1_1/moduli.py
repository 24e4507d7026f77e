"""The section modulus that goes with a class: EN 1993-1-1:2005 6.2.5(2), Table 6.7."""

from functools import lru_cache
from typing import Literal, NamedTuple

from bracecheck.codes.en1993_1_1.area import needed
from bracecheck.codes.en1993_1_1.classification import NOT_CLASS_4, shell_refusal
from bracecheck.codes.en1993_1_5.effective import (
    effective_angle_section,
    effective_modulus_y,
    effective_modulus_z,
)
from bracecheck.codes.working import OutOfScope, Step
from bracecheck.sections.section import Section
from bracecheck.sections.shapes import Angle, Box, DoubleAngle, IShape, Tube

PLASTIC = "The section has no class and no Wel, and is taken as class 1 or 2; give its class to confirm."


class Modulus(NamedTuple):
    value: float
    kind: Literal["pl", "el", "eff"]
    axis: Literal["y", "z"]
    assumptions: tuple[str, ...] = ()

    @property
    def step(self) -> Step:
        return Step(f"W_{self.kind},{self.axis}", self.value, "m3")


@lru_cache(maxsize=1024)
def modulus(section: Section, eps: float, section_class: int | None, axis: Literal["y", "z"]) -> Modulus:
    """W_pl in classes 1 and 2, W_el in class 3, W_eff in class 4; W_el for a table that has no class."""
    elastic, plastic = (section.Wel_y, section.Wpl_y) if axis == "y" else (section.Wel_z, section.Wpl_z)
    if section_class == 4:
        return Modulus(_effective(section, eps, axis), "eff", axis)
    if plastic and section_class in (1, 2):
        return Modulus(plastic, "pl", axis)
    if plastic and section_class is None and not elastic:
        return Modulus(plastic, "pl", axis, (PLASTIC,))
    return Modulus(needed(section, f"Wel_{axis}"), "el", axis, () if section_class else (NOT_CLASS_4,))


def _effective(section: Section, eps: float, axis: Literal["y", "z"]) -> float:
    match shape := section.shape:
        case IShape() | Box():
            rule = effective_modulus_y if axis == "y" else effective_modulus_z
            return rule(shape, section.A, needed(section, f"I{axis}"), eps)
        case Angle() | DoubleAngle():
            # The legs of uniform compression are safe in bending, as long as the principal axes stay put.
            left, e_y, e_z = effective_angle_section(shape, eps)
            if isinstance(shape, DoubleAngle) or shape.h == shape.b or e_y == e_z == 0:
                return needed(left, f"Wel_{axis}")
        case Tube():
            raise shell_refusal(section)
    raise OutOfScope(
        f"{section.name} is class 4 and bends, which needs a W_eff that is not worked out for it: "
        "choose a stockier section, or a named I or hollow section"
    )
