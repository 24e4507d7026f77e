"""An angle strut with one bolt at each end: EN 1993-1-1:2005 BB.1.2(2)."""

from typing import Literal

from bracecheck.codes.en1993_1_1.area import compressed_area, needed
from bracecheck.codes.en1993_1_1.classification import epsilon
from bracecheck.codes.en1993_1_1.compression import concentric_resistance, critical_loads, single_angle
from bracecheck.codes.en1993_1_1.eccentric import amplification, eccentric_limit
from bracecheck.codes.en1993_1_1.utilisation import Utilisation
from bracecheck.codes.en1993_1_5.effective import eccentricities, effective_angle
from bracecheck.codes.material import PartialFactors, Steel
from bracecheck.codes.working import OutOfScope, Resistance, Step
from bracecheck.sections.constants import section_of
from bracecheck.sections.geometry import angle_geometry
from bracecheck.sections.section import Section


def single_bolt_angle_resistance(
    section: Section,
    steel: Steel,
    factors: PartialFactors,
    length: float,
    *,
    edge: float,
    leg: Literal["long", "short"],
    gusset: float | None = None,
    eccentricity: tuple[float, float] | None = None,
) -> Resistance:
    """The force at which buckling over the full `length` and both amplified moments (6.2.9) add up to 1.

    The force acts at the bolt, `edge` from the toe, in the mid-plane of a gusset that is `gusset` thick,
    unless its `eccentricity` along u and v is given.
    """
    angle, eps = single_angle(section), epsilon(steel.fy)
    gauge = (angle.h if leg == "long" else angle.b) - edge
    if edge <= 0 or gauge <= angle.t:
        raise OutOfScope("the bolt does not lie in the leg: give its edge distance from the toe")
    assumptions = (
        ("The gusset is taken to be as thick as the angle.",) if gusset is None and not eccentricity else ()
    )
    behind = -(angle.t if gusset is None else gusset) / 2
    # Measured from the effective centroid, the eccentricities include e_N.
    left = effective_angle(angle, eps)
    e_u, e_v = eccentricities(left, behind, gauge) if leg == "long" else eccentricities(left, gauge, behind)
    if eccentricity:
        legs = angle_geometry(angle)
        shifts = eccentricities(left, legs.from_h_leg, legs.from_b_leg)
        e_u, e_v = (abs(given) + shift for given, shift in zip(eccentricity, shifts, strict=True))
    moduli, f_d = section_of(left, "effective"), steel.fy / max(factors.gamma_M0, factors.gamma_M1)
    M_u, M_v = needed(moduli, "Wel_y") * f_d, needed(moduli, "Wel_z") * f_d
    area, loads = compressed_area(section, eps), critical_loads(section, steel, length, length, length)
    strut = min(
        (concentric_resistance(section, steel, factors, area, N_cr, axis) for axis, N_cr in loads.items()),
        key=lambda resistance: resistance.value,
    )
    N = eccentric_limit(strut.value, [(e_v / M_u, loads["y"]), (e_u / M_v, loads["z"])])
    working = (
        Step("L_cr", length, "m"),
        *strut.working,
        Step("e_u", e_u, "m"),
        Step("e_v", e_v, "m"),
        Step("M_u,Rd", M_u, "kNm"),
        Step("M_v,Rd", M_v, "kNm"),
        Step("k_u", amplification(N, loads["y"])),
        Step("k_v", amplification(N, loads["z"])),
        Step("N_Rd", N, "kN", "1 / (1 / {N_b,Rd} + {k_u} · {e_v} / {M_u,Rd} + {k_v} · {e_u} / {M_v,Rd})"),
    )
    return Resistance(N, "EN 1993-1-1 BB.1.2(2), 6.2.9", working, assumptions)


def single_bolt_angle_utilisation(
    section: Section,
    steel: Steel,
    factors: PartialFactors,
    N_Ed: float,
    length: float,
    *,
    edge: float,
    leg: Literal["long", "short"],
    gusset: float | None = None,
) -> Utilisation:
    """The compression `N_Ed` over `single_bolt_angle_resistance`, which stays finite beyond N_cr."""
    limit = single_bolt_angle_resistance(section, steel, factors, length, edge=edge, leg=leg, gusset=gusset)
    value = abs(N_Ed) / limit.value
    working = (*limit.working, Step("N_Ed", abs(N_Ed), "kN"), Step("η", value, "", "{N_Ed} / {N_Rd}"))
    return Utilisation(value, limit.reference, working, limit.assumptions)
