"""A single-angle strut, loaded off its centroid. After Barszcz, with the errata of docs/angle.md."""

import math
from typing import NamedTuple

from bracecheck.sections.geometry import angle_geometry
from bracecheck.sections.section import Section
from bracecheck.sections.shapes import Angle


class Parameters(NamedTuple):
    mu_u: float
    mu_v: float
    n: float
    a_u: float
    m: float
    alpha_h: float = 0.02
    psi: float | None = None
    """None takes it from Eq. 2.10."""


CALIBRATED = {
    "welded": Parameters(1.0, 0.5, 5.0, 1.7, 0.5, psi=1.0),
    "bolted": Parameters(1.0, 1.0, 3.5, 0.4, 1.0),
}
TESTED_SLENDERNESS = {"welded": (0.47, 0.77), "bolted": (1.05, 1.57)}
"""λ̄_F of Table 4, all for L 60x60x5."""

USUAL_GAUGE = 0.55
"""Where tables put the bolt line, from the heel, as a share of the leg."""

_USUAL_GUSSET = 0.02


def through_one_leg(angle: Angle, leg: str, gauge: float | None, gusset: float | None) -> tuple[float, float]:
    """e_u and e_v of the bolt line in the middle of the gusset, by default as thick as the angle."""
    legs, behind = angle_geometry(angle), -(gusset or angle.t) / 2
    along = gauge or USUAL_GAUGE * (angle.h if leg == "long" else angle.b)
    return legs.principal(behind, along) if leg == "long" else legs.principal(along, behind)


def from_the_legs(angle: Angle, e_u: float, e_v: float) -> tuple[float, float]:
    """The distances of a point from the backs of the long leg and the short one."""
    legs = angle_geometry(angle)
    cos, sin = math.cos(legs.alpha), math.sin(legs.alpha)
    return legs.from_h_leg - e_u * cos - e_v * sin, legs.from_b_leg - e_u * sin + e_v * cos


def is_usual_eccentricity(angle: Angle, e_u: float, e_v: float) -> bool:
    """Whether a fork or a gusset on a leg can put the force there: between heel and toes, near the legs."""
    p, q = from_the_legs(angle, e_u, e_v)
    behind = max(angle.t, _USUAL_GUSSET / 2) + 1e-9
    return min(p, q) >= -behind and p + q >= 0 and p / angle.b + q / angle.h <= 1


class AngleStrut(NamedTuple):
    """The section's y is u, with +u towards the heel, and its z is v."""

    section: Section
    E: float
    G: float
    length: float
    e_u: float
    e_v: float
    parameters: Parameters

    @property
    def N_Fu(self) -> float:
        return math.pi**2 * self.E * (self.section.Iy or 0.0) / (self.parameters.mu_u * self.length) ** 2

    @property
    def N_Fv(self) -> float:
        return math.pi**2 * self.E * (self.section.Iz or 0.0) / (self.parameters.mu_v * self.length) ** 2

    @property
    def N_F(self) -> float:
        return min(self.N_Fu, self.N_Fv)

    @property
    def N_hinge(self) -> float:
        """The Euler load of the falling branch: loaded in its plane of symmetry, it folds about v (3.1)."""
        return self.N_Fv if abs(self.e_v) + abs(self.section.zs) < 1e-9 else self.N_F

    @property
    def GIt(self) -> float:
        return self.G * (self.section.It or 0.0)

    @property
    def i_T_squared(self) -> float:
        s = self.section
        return ((s.Iy or 0.0) + (s.Iz or 0.0)) / s.A + s.ys**2 + s.zs**2

    @property
    def i_S_squared(self) -> float:
        """e_u bends the angle about v, so it goes with that Wagner constant."""
        return self.i_T_squared + self.e_u * self.section.beta_z + self.e_v * self.section.beta_y

    @property
    def psi(self) -> float:
        """The share of EA that is left in compression: Eq. 2.10 with N_Te at least N_T."""
        if self.parameters.psi is not None:
            return self.parameters.psi
        polar = self.i_S_squared if 0 < self.i_S_squared < self.i_T_squared else self.i_T_squared
        return 0.2 / (0.2 + 1.4 * self.N_F * polar / self.GIt)


def bolted_stiffness_share(
    section: Section, E: float, G: float, length: float, leg: str, gauge: float | None
) -> float:
    """ψ of a diagonal that is bolted through one leg, `gauge` from its heel."""
    angle = section.shape
    assert isinstance(angle, Angle)
    return AngleStrut(
        section, E, G, length, *through_one_leg(angle, leg, gauge, None), CALIBRATED["bolted"]
    ).psi
