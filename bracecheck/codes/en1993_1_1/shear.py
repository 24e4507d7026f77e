"""Shear and St Venant torsion: EN 1993-1-1:2005 6.2.6 and 6.2.7."""

from math import hypot, pi, sqrt
from typing import Literal, NamedTuple

from bracecheck.codes.en1993_1_1.area import needed
from bracecheck.codes.en1993_1_1.classification import compression_class, shell_refusal
from bracecheck.codes.en1993_1_1.span import Station
from bracecheck.codes.en1993_1_1.utilisation import Utilisation
from bracecheck.codes.working import OutOfScope, Step
from bracecheck.sections.dimensions import thickness
from bracecheck.sections.section import Section
from bracecheck.sections.shapes import Angle, Box, Channel, DoubleAngle, IShape, Rectangle, Round, Tube


class ShearUse(NamedTuple):
    """The parts of the resistances that are used."""

    shear: float = 0.0
    """V_Ed / V_pl,T,Rd, both directions together."""
    torque: float = 0.0
    along_y: float = 0.0

    @property
    def value(self) -> float:
        return max(self.shear, self.torque)


def shear_area(section: Section, eps: float, direction: Literal["y", "z"]) -> float:
    """A_v of 6.2.6(3) with η = 1. Shapes that it leaves out get the area that gives their elastic peak."""
    A, along_z = section.A, direction == "z"
    match shape := section.shape:
        case IShape() | Channel() if along_z:
            hw = shape.h - 2 * shape.tf
            _refuse_slender_web(section, hw / shape.tw, eps)
            if isinstance(shape, IShape) and shape.welded:
                return hw * shape.tw
            fillets = (2 if isinstance(shape, IShape) else 1) * shape.r
            return max(hw * shape.tw, A - (2 * shape.b - shape.tw - fillets) * shape.tf)
        case IShape() | Channel():
            return 2 * shape.b * shape.tf
        case Box():
            depth = shape.h if along_z else shape.b
            _refuse_slender_web(section, depth / shape.t - 2, eps)
            return A * depth / (shape.b + shape.h)
        case Tube():
            if compression_class(section, eps) == 4:
                raise shell_refusal(section)
            return 2 * A / pi
        case Round():
            return 3 * A / 4
        case Rectangle():
            return 2 * A / 3
        case Angle():
            return 2 * shape.b * shape.t / 3
        case DoubleAngle(angle=angle):
            return 4 * (angle.h if along_z else angle.b) * angle.t / 3
    return needed(section, "shear_area")


def torsion_modulus(section: Section) -> float:
    """The torque for a unit of St Venant shear stress."""
    match shape := section.shape:
        case None:
            raise OutOfScope(f"{section.name} carries a torque, whose stress needs a shape: name a profile")
        case Box():
            enclosed = (shape.h - shape.t) * (shape.b - shape.t)
            corners = (4 - pi) * ((shape.outer_radius + shape.inner_radius) / 2) ** 2
            return 2 * (enclosed - corners) * shape.t
        case Tube() | Round():
            return 2 * needed(section, "It") / shape.d
    return needed(section, "It") / thickness(shape)


def shear_use(section: Section, f_d: float, eps: float, forces: Station) -> ShearUse:
    """(6.17), (6.23) and (6.25), for a design strength `f_d`."""
    tau = f_d / sqrt(3)
    torque = abs(forces.T) / (torsion_modulus(section) * tau) if forces.T else 0.0
    along_y = forces.Vy / shear_area(section, eps, "y") if forces.Vy else 0.0
    along_z = forces.Vz / shear_area(section, eps, "z") if forces.Vz else 0.0
    left = tau * _left_by_torque(section, torque)
    return ShearUse(hypot(along_y, along_z) / left, torque, abs(along_y) / left)


def shear_check(section: Section, f_d: float, eps: float, forces: Station) -> Utilisation:
    """`shear_use` with its working."""
    use, tau = shear_use(section, f_d, eps, forces), f_d / sqrt(3)
    working = [Step("f_yd", f_d, "kN/m2")]
    if forces.T:
        W_t = torsion_modulus(section)
        working += [
            Step("T_Ed", abs(forces.T), "kNm"),
            Step("W_t", W_t, "m3"),
            Step("T_Rd", W_t * tau, "kNm", "{W_t} · {f_yd} / √3"),
            Step("η_T", use.torque, "", "{T_Ed} / {T_Rd}"),
            Step("k_T", _left_by_torque(section, use.torque)),
        ]
    ratios = []
    directions: dict[Literal["y", "z"], float] = {"y": forces.Vy, "z": forces.Vz}
    for axis, V in directions.items():
        if V:
            A_v = shear_area(section, eps, axis)
            working += [
                Step(f"V_{axis},Ed", abs(V), "kN"),
                Step(f"A_v,{axis}", A_v, "m2"),
                Step(f"V_pl,{axis},Rd", A_v * tau, "kN", f"{{A_v,{axis}}} · {{f_yd}} / √3"),
            ]
            ratios.append(f"{{V_{axis},Ed}} / {{V_pl,{axis},Rd}}")
    if ratios:
        formula = ratios[0] if len(ratios) == 1 else "√(({})² + ({})²)".format(*ratios)
        working.append(Step("η_V", use.shear, "", formula + (" / {k_T}" if forces.T else "")))
    assumptions = []
    if section.shape is None and ratios:
        assumptions.append("The shear area holds in both directions, and the web does not buckle in shear.")
    if forces.T and not isinstance(section.shape, Box | Tube | Round | Rectangle):
        assumptions.append("The torque is carried by St Venant shear; warping stresses are not checked.")
    reference = "EN 1993-1-1 6.2.6" + (", 6.2.7" if forces.T else "")
    return Utilisation(use.value, reference, tuple(working), tuple(assumptions))


def _left_by_torque(section: Section, torque: float) -> float:
    """V_pl,T,Rd / V_pl,Rd of (6.26) to (6.28). A torque that fails on its own leaves nothing to work out."""
    if not 0 < torque < 1:
        return 1.0
    return sqrt(1 - torque / 1.25) if isinstance(section.shape, IShape | Channel) else 1 - torque


def _refuse_slender_web(section: Section, hw_t: float, eps: float) -> None:
    if hw_t > 72 * eps:
        raise OutOfScope(
            f"the web of {section.name} has hw/tw = {hw_t:.0f} > 72 ε, which needs the shear-buckling check "
            "of EN 1993-1-5: choose a thicker web"
        )
