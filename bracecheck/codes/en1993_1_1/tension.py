"""Members in tension: EN 1993-1-1:2005 6.2.3."""

from bracecheck.codes.material import PartialFactors, Steel
from bracecheck.codes.working import OutOfScope, Resistance, Step
from bracecheck.sections.section import Section


def tension_resistance(
    section: Section, steel: Steel, factors: PartialFactors, net_area: float | None = None
) -> Resistance:
    """N_t,Rd: yield of the gross section (6.6) and, given a `net_area`, rupture at the holes (6.7)."""
    N_pl = section.A * steel.fy / factors.gamma_M0
    working = (
        Step("A", section.A, "m2"),
        Step("f_y", steel.fy, "kN/m2"),
        Step("γ_M0", factors.gamma_M0),
        Step("N_pl,Rd", N_pl, "kN", "{A} · {f_y} / {γ_M0}"),
    )
    if net_area is None:
        return Resistance(N_pl, "EN 1993-1-1 6.2.3", working)
    if not 0 < net_area <= section.A * (1 + 1e-9):
        raise OutOfScope(
            f"the net area of {section.name} must be above 0 and at most its area, {section.A * 1e6:.0f} mm²"
        )
    fu = ultimate_strength(steel)
    N_u = 0.9 * net_area * fu / factors.gamma_M2
    rupture = (
        Step("A_net", net_area, "m2"),
        Step("f_u", fu, "kN/m2"),
        Step("γ_M2", factors.gamma_M2),
        Step("N_u,Rd", N_u, "kN", "0.9 · {A_net} · {f_u} / {γ_M2}"),
        Step("N_t,Rd", min(N_pl, N_u), "kN", "min({N_pl,Rd}, {N_u,Rd})"),
    )
    return Resistance(min(N_pl, N_u), "EN 1993-1-1 6.2.3", working + rupture)


def ultimate_strength(steel: Steel) -> float:
    if steel.fu is None:
        raise OutOfScope("rupture at holes or threads needs the ultimate strength: give fu or a grade")
    return steel.fu
