"""Ties whose ends govern: EN 1993-1-8:2005 Table 3.4 for threads and 3.10.3 for angles bolted by one leg."""

from typing import Literal

from bracecheck.codes.en1993_1_1.tension import tension_resistance, ultimate_strength
from bracecheck.codes.material import PartialFactors, Steel
from bracecheck.codes.working import OutOfScope, Resistance, Step
from bracecheck.sections.section import Section
from bracecheck.sections.shapes import Angle, DoubleAngle, Round

# ISO coarse threads: nominal diameter in mm -> tensile stress area in mm².
_STRESS_AREA = {
    6: 20.1, 8: 36.6, 10: 58.0, 12: 84.3, 14: 115, 16: 157, 18: 192, 20: 245, 22: 303, 24: 353,
    27: 459, 30: 561, 33: 694, 36: 817, 39: 976, 42: 1121, 45: 1306, 48: 1473, 52: 1758, 56: 2030,
    60: 2362, 64: 2676, 68: 3055,
}  # fmt: skip
_ROUND_OFF = 1e-9


def threaded_rod_resistance(
    section: Section, steel: Steel, factors: PartialFactors, cut_thread: bool = True
) -> Resistance:
    """Rupture of the thread, with the 0.85 of 3.6.1(3) for a cut one, or yield of the shank."""
    if not isinstance(section.shape, Round):
        raise OutOfScope(f"only a round bar can be threaded, and {section.name} is not one")
    d = section.shape.d * 1e3
    if abs(d - round(d)) > 1e-6 or round(d) not in _STRESS_AREA:
        sizes = ", ".join(map(str, _STRESS_AREA))
        raise OutOfScope(f"there is no ISO coarse thread of {d:g} mm: choose from {sizes}")
    A_s, fu, k = _STRESS_AREA[round(d)] * 1e-6, ultimate_strength(steel), 0.85 if cut_thread else 1.0
    F_t = k * 0.9 * fu * A_s / factors.gamma_M2_joints
    shank = tension_resistance(section, steel, factors)
    value = min(shank.value, F_t)
    working = (
        *shank.working,
        Step("thread", f"M{d:.0f}"),
        Step("A_s", A_s, "m2"),
        Step("f_u", fu, "kN/m2"),
        Step("γ_M2", factors.gamma_M2_joints),
        Step("k_cut", k),
        Step("F_t,Rd", F_t, "kN", "{k_cut} · 0.9 · {f_u} · {A_s} / {γ_M2}"),
        Step("N_t,Rd", value, "kN", "min({N_pl,Rd}, {F_t,Rd})"),
    )
    assumptions = () if cut_thread else ("The thread complies with EN 1090, as a rolled one does.",)
    return Resistance(value, "EN 1993-1-8 Table 3.4, 3.6.1(3)", working, assumptions)


def bolted_angle_resistance(
    section: Section,
    steel: Steel,
    factors: PartialFactors,
    *,
    bolts: int,
    hole: float,
    pitch: float | None,
    edge: float | None,
    leg: Literal["long", "short"],
) -> Resistance:
    """An angle with one row of bolts in one leg; a double angle counts as two of them.

    `hole` is d0, `pitch` p1 (needed from two bolts) and `edge` e2, to the toe (needed for one bolt).
    """
    shape = section.shape
    count, angle = (2, shape.angle) if isinstance(shape, DoubleAngle) else (1, shape)
    if not isinstance(angle, Angle):
        raise OutOfScope(f"EN 1993-1-8 3.10.3 covers angles, and {section.name} is not one")
    if bolts < 1 or hole <= 0:
        raise OutOfScope("a bolted angle needs at least one bolt and the diameter of its hole")
    width = angle.h if leg == "long" else angle.b
    _check_row(width - angle.t, hole, edge)
    # Held by its short leg, an angle counts as the equal angle of that leg: 3.10.3(2).
    A_net = section.A - count * (angle.h - width + hole) * angle.t
    fu, gamma = ultimate_strength(steel), factors.gamma_M2_joints
    gross = tension_resistance(section, steel, factors)
    steps = [
        Step("d_0", hole, "m"),
        Step("A_net", A_net, "m2"),
        Step("f_u", fu, "kN/m2"),
        Step("γ_M2", gamma),
    ]
    if bolts == 1:
        if edge is None:
            raise OutOfScope("an angle on one bolt needs the edge distance e2: give edge")
        N_u = min(2 * count * (edge - 0.5 * hole) * angle.t, 0.9 * A_net) * fu / gamma
        formula = (
            f"min({2 * count} · ({{e_2}} − 0.5 · {{d_0}}) · {{t}}, 0.9 · {{A_net}}) · {{f_u}} / {{γ_M2}}"
        )
        steps += [Step("e_2", edge, "m"), Step("t", angle.t, "m"), Step("N_u,Rd", N_u, "kN", formula)]
    else:
        if pitch is None or pitch < 2.2 * hole - _ROUND_OFF:
            raise OutOfScope(
                f"give a pitch of at least 2.2 d0 = {2200 * hole:.1f} mm (EN 1993-1-8 Table 3.3)"
            )
        beta = _beta(bolts, pitch / hole)
        N_u = beta * A_net * fu / gamma
        steps += [Step("bolts", bolts), Step("p_1", pitch, "m"), Step("β", beta)]
        steps.append(Step("N_u,Rd", N_u, "kN", "{β} · {A_net} · {f_u} / {γ_M2}"))
    value = min(gross.value, N_u)
    return Resistance(
        value,
        "EN 1993-1-8 3.10.3",
        (*gross.working, *steps, Step("N_t,Rd", value, "kN", "min({N_pl,Rd}, {N_u,Rd})")),
        ("Shear and bearing of the bolts, block tearing and the gusset are not checked.",),
    )


def _check_row(clear_width: float, hole: float, edge: float | None) -> None:
    least = 1.2 * hole
    if edge is not None and edge < least - _ROUND_OFF:
        raise OutOfScope(
            f"give an edge distance of at least 1.2 d0 = {least * 1e3:.1f} mm (EN 1993-1-8 Table 3.3)"
        )
    if (edge or least) + hole / 2 > clear_width + _ROUND_OFF:
        raise OutOfScope(
            "the hole and its edge distance do not fit in the leg: give a smaller hole or a wider leg"
        )


def _beta(bolts: int, pitch_in_holes: float) -> float:
    """Table 3.8."""
    close = 0.4 if bolts == 2 else 0.5
    return close + (0.7 - close) * min(1.0, max(0.0, pitch_in_holes / 2.5 - 1))
