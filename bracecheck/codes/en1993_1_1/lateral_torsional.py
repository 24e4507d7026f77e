"""Lateral-torsional buckling: EN 1993-1-1:2005 6.3.2."""

from math import sqrt

from bracecheck.codes.en1993_1_1.bending_class import combined_class
from bracecheck.codes.en1993_1_1.classification import epsilon
from bracecheck.codes.en1993_1_1.critical import critical_step
from bracecheck.codes.en1993_1_1.curves import check_strength, depth_ratio, imperfection_factor, reduction
from bracecheck.codes.en1993_1_1.moduli import Modulus, modulus
from bracecheck.codes.en1993_1_1.span import LtbMethod, Station
from bracecheck.codes.material import PartialFactors, Steel
from bracecheck.codes.working import OutOfScope, Resistance, Step
from bracecheck.sections.section import Section
from bracecheck.sections.shapes import IShape, has_weak_side


def prone_to_ltb(section: Section) -> bool:
    """6.3.2.1(2): round and square sections have no weaker axis to buckle about."""
    return has_weak_side(section.shape)


def ltb_curve(section: Section, method: LtbMethod) -> str:
    """The section's own curve if it has one, else Table 6.4 or 6.5."""
    shape = section.shape
    if section.curve_lt:
        return section.curve_lt
    if shape is None:
        raise OutOfScope(f"{section.name} has no curve for lateral-torsional buckling: give curve_lt")
    if not isinstance(shape, IShape):
        return "d"
    shallow, deep = ("c", "d") if shape.welded else ("b", "c") if method == "rolled" else ("a", "b")
    return shallow if depth_ratio(shape) <= 2 else deep


def ltb_slenderness(W: Modulus, section_class: int | None, fy: float, M_cr: float) -> tuple[Step, ...]:
    """The working up to λ̄_LT, which is its last step."""
    critical = critical_step("M_cr", M_cr, "kNm")
    return (
        *([Step("class", section_class)] if section_class else []),
        W.step,
        Step("f_y", fy, "kN/m2"),
        critical,
        Step("λ̄_LT", sqrt(W.value * fy / M_cr), "", f"√({{{W.step.symbol}}} · {{f_y}} / {{M_cr}})"),
    )


def ltb_resistance(
    section: Section,
    steel: Steel,
    factors: PartialFactors,
    M_cr: float,
    method: LtbMethod = "general",
    k_c: float = 1.0,
    section_class: int | None = None,
) -> Resistance:
    """M_b,Rd by 6.3.2.2, or 6.3.2.3 with its recommended values. The class is that in bending by default."""
    check_strength(steel)
    eps = epsilon(steel.fy)
    number = section_class or combined_class(section, steel.fy, eps, Station(My=1.0))
    W = modulus(section, eps, number, "y")
    assumptions = W.assumptions
    if method == "rolled" and not (section.shape is None or isinstance(section.shape, IShape)):
        method = "general"
        assumptions += ("The rolled case covers I-sections only, so the general case is used.",)
    curve = ltb_curve(section, method)
    alpha = imperfection_factor(curve)
    working = ltb_slenderness(W, number, steel.fy, M_cr)
    lam = float(working[-1].value)
    working += (Step("curve", curve), Step("α_LT", alpha))
    working += _rolled(lam, alpha, k_c) if method == "rolled" else _general(lam, alpha)
    chi = working[-1]
    M_b = float(chi.value) * W.value * steel.fy / factors.gamma_M1
    working += (
        Step("γ_M1", factors.gamma_M1),
        Step("M_b,Rd", M_b, "kNm", f"{{{chi.symbol}}} · {{{W.step.symbol}}} · {{f_y}} / {{γ_M1}}"),
    )
    return Resistance(
        M_b, "EN 1993-1-1 " + ("6.3.2.3" if method == "rolled" else "6.3.2.2"), working, assumptions
    )


def _general(lam: float, alpha: float) -> tuple[Step, ...]:
    phi, chi = reduction(lam, alpha)
    return (
        Step("Φ_LT", phi, "", "0.5 · (1 + {α_LT} · ({λ̄_LT} − 0.2) + {λ̄_LT}²)"),
        Step("χ_LT", chi, "", "min(1, 1 / ({Φ_LT} + √({Φ_LT}² − {λ̄_LT}²)))"),
    )


def _rolled(lam: float, alpha: float, k_c: float) -> tuple[Step, ...]:
    phi, chi = reduction(lam, alpha, plateau=0.4, beta=0.75)
    f = min(1.0, 1 - 0.5 * (1 - k_c) * (1 - 2 * (lam - 0.8) ** 2))
    return (
        Step("Φ_LT", phi, "", "0.5 · (1 + {α_LT} · ({λ̄_LT} − 0.4) + 0.75 · {λ̄_LT}²)"),
        Step("χ_LT", chi, "", "min(1 / max(1, {λ̄_LT}²), 1 / ({Φ_LT} + √({Φ_LT}² − 0.75 · {λ̄_LT}²)))"),
        Step("k_c", k_c),
        Step("f", f, "", "min(1, 1 − 0.5 · (1 − {k_c}) · (1 − 2 · ({λ̄_LT} − 0.8)²))"),
        Step("χ_LT,mod", min(chi / f, 1 / max(1.0, lam**2)), "", "min(1 / max(1, {λ̄_LT}²), {χ_LT} / {f})"),
    )
