"""Imperfections, brace forces and verdicts."""

from math import cos, pi, sin, sqrt, tan

import pytest
from nonlinear_jobs import ELASTIC, FIXED, FY, PERFECT, PLASTIC, SECOND, E, followed, member, model, sine
from scipy.optimize import brentq
from support import analyse, check, problems, sample, value

from bracecheck.sections.catalogue import find_section

HEB = find_section("HEB 200")
EULER = pi**2 * E * HEB.Iz / 8**2
PORTAL = {"A": [0, 0, 0], "B": [0, 0, 4], "C": [6, 0, 4], "D": [6, 0, 0]}


def braced(force, imperfection=None, analysis=SECOND, **brace):
    return member(
        "HEB 200", 8, force, analysis, imperfection, [{"at": "4 m", "stiffness": "2000 kN/m"} | brace]
    )


def brace_force(force, stiffness, slack=0.0):
    """Timoshenko's beam-column under a central force, with a sine bow of 16 mm."""
    u = 4 * sqrt(force / (E * HEB.Iz))
    flexibility = 8**3 / (16 * E * HEB.Iz) * (tan(u) - u) / u**3
    return (0.016 * force / (EULER - force) - slack) / (flexibility + 1 / stiffness)


@pytest.mark.parametrize(("force", "slack"), [(400, 0), (1500, 0), (400, 0.005), (1500, 0.005)])
def test_the_force_in_a_brace_with_and_without_slack(force, slack):
    result = followed(braced(force, sine(0.016), **({"slack": f"{slack} m"} if slack else {})))
    assert value(result, "second_order.brace_forces") == pytest.approx(
        [brace_force(force, 2000, slack)], rel=0.01
    )


def test_a_bilinear_brace_is_a_shifted_spring_past_its_knee():
    result = followed(
        braced(1500, sine(0.016), stiffness="1000 kN/m", knee="4 mm", second_stiffness="2000 kN/m")
    )
    assert value(result, "second_order.brace_forces") == pytest.approx(
        [brace_force(1500, 2000, 0.002)], rel=0.01
    )


def test_buckling_within_the_slack_is_no_instability():
    result = followed(braced(1500, PERFECT, slack="5 mm"))
    (force,) = value(result, "second_order.brace_forces")
    u = 4 * sqrt(1500 / (E * HEB.Iz))
    assert abs(force) == pytest.approx(
        -0.005 / (32 / (E * HEB.Iz) * (tan(u) - u) / u**3 + 1 / 2000), rel=0.01
    )
    assert "within the slack" in result.warnings[0]


def test_a_soft_brace_with_slack_does_not_save_the_member():
    result = followed(braced(1500, PERFECT, slack="5 mm", stiffness="100 kN/m"), also=["buckling"])
    assert value(result, "second_order.load_reached") <= value(result, "buckling.alpha_cr") < 1


def test_instability_is_a_failed_check_with_no_forces():
    result = followed(braced(1.2 * EULER, sine(0.016), stiffness="1e-3 kN/m"))
    assert "0.83" in check(result, "path.stability").where
    assert (result.verdict, value(result, "second_order.brace_forces")) == ("fail", None)


@pytest.mark.parametrize(
    ("strength", "id", "verdict"),
    [
        ({"capacity": "60 kN"}, "brace.capacity", "pass"),
        ({"capacity": "5 kN"}, "brace.capacity", "fail"),
        ({"stiffness": None, "section": "CHS 60.3x4 hot", "length": "3 m"}, "brace.compression", "pass"),
        ({"stiffness": None, "section": "round 16", "length": "3 m"}, "brace.compression", "fail"),
    ],
)
def test_the_strength_of_a_brace_completes_the_verdict(strength, id, verdict):
    job = braced(900, analysis={})
    job["braces"] = [{key: given for key, given in (job["braces"][0] | strength).items() if given}]
    result = analyse(job)
    assert check(result, id).verdict == result.verdict == verdict


def test_a_brace_at_the_end_takes_the_force_of_the_sway():
    top = {"at": "4 m", "stiffness": "rigid"}
    job = member("HEB 200", 4, 500, braces=[top, top | {"direction": "z"}], ends=["pinned", "free"])
    assert value(followed(job), "second_order.brace_envelope") == pytest.approx([500 / 200] * 2, rel=2e-3)


@pytest.mark.parametrize(
    "loads", [{"force": 300}, {"loads": [{"distributed": "10 kN/m"}]}], ids=["column", "beam"]
)
def test_a_rigid_torsional_brace_is_not_left_at_rest(loads):
    brace = {"at": "3 m", "type": "torsional", "stiffness": "rigid", "capacity": "0.05 kNm"}
    assert check(followed(member("IPE 300", 6, braces=[brace], **loads)), "brace.capacity").verdict == "fail"


def test_the_bow_is_also_tried_in_the_plane_of_the_moment_and_on_its_side():
    job = member("SHS 100x5 hot", 4, 150, PLASTIC, end_moments=["8 kNm", "8 kNm"])
    result = followed(job)
    worst = sine(-value(result, "imperfection.amplitude"), direction="z")
    by_hand = value(followed(job, {"imperfection": worst}), "ultimate.load_factor")
    assert value(result, "ultimate.load_factor") == pytest.approx(by_hand, rel=5e-3)


def test_a_stocky_column_beside_a_slender_one_is_bowed_too():
    def limit(columns):
        members = {"CD": {"section": "HEB 100"}, "AB": {"section": "round 40"}}
        loads = [{"at": "C", "z": "-270 kN"}, {"at": "B", "z": f"{-8 * (columns - 1)} kN"}]
        job = model(PORTAL, members, {"AD": ["x", "z"], "BC": ["x"]}, loads, PLASTIC, {})
        return value(followed(job), "ultimate.load_factor")

    assert limit(2) == pytest.approx(limit(1), rel=5e-3)


@pytest.mark.parametrize(
    ("job", "amplitude"),
    [
        # (5.10) for curve a, with W_pl; the direction in which a square tube buckles must not matter.
        (member("SHS 100x5 hot", 3, 100, imperfection={"shape": "mode"}), 0.21 * (1.016 - 0.2) * 66.4 / 1870),
        (member("SHS 100x5 hot", 0.4, 100, imperfection={"shape": "mode"}), 0.4 / 1000),
        (member("HEB 200", 6, 100, imperfection={"shape": "sine"}), 6 / 150),
        (member("HEB 200", 6, 100, imperfection={"shape": "parabola", "direction": "z"}), 6 / 200),
        (member("HEB 200", 4, 100, imperfection={"shape": "sway"}, ends=["fixed", "free"]), 4 / 200),
        (member("IPE 300", 6, end_moments=["9 kNm", "9 kNm"]), 0.5 * 6 / 200),
        # It tips on its spring and stays straight, so no curvature can scale the mode.
        (
            member(
                "HEB 200",
                4,
                100,
                imperfection={"shape": "mode"},
                ends=["pinned", "free"],
                braces=[
                    {"at": "4 m", "stiffness": "99 kN/m"},
                    {"at": "4 m", "stiffness": "rigid", "direction": "z"},
                ],
            ),
            4 / 150,
        ),
    ],
)
def test_amplitudes_of_the_code(job, amplitude):
    assert value(analyse(job, only=["imperfection"]), "imperfection.amplitude") == pytest.approx(
        amplitude, rel=0.01
    )


def test_a_tie_goes_slack_and_its_twin_takes_the_sway():
    post, tie = {"section": "HEB 160", "ends": "pinned"}, {"section": "round 16", "tension_only": True}
    members = {"AB": post, "BC": post, "DC": post, "AC": tie, "DB": tie}
    loads = [{"at": ["B", "C"], "z": "-100 kN"}, {"at": "B", "x": "30 kN"}]
    result = followed(model(PORTAL, members, {"AD": ["x", "z"]}, loads, PLASTIC))
    # The tie yields; the lean of the posts at that moment takes the rest.
    pull, sway = pi * 0.008**2 * FY * 6 / sqrt(52), FY / E * 52 / 6
    assert value(result, "ultimate.load_factor") == pytest.approx(pull / (30 + 200 * sway / 4), rel=0.01)


def test_the_sensitivity_is_the_slope_of_the_limit_load():
    def limit(stiffness, **keys):
        return followed(braced(900, sine(0.016), PLASTIC | keys, stiffness=f"{stiffness} kN/m"))

    slope = (value(limit(330), "ultimate.load_factor") - value(limit(270), "ultimate.load_factor")) / 60
    assert value(limit(300, limit_sensitivity=True), "ultimate.brace_stiffness") == pytest.approx(
        [slope], rel=0.03
    )


def test_local_buckling_caps_class_3_and_leaves_class_4_unchecked():
    beam = followed(member("HEA 300", 3, 0, PLASTIC, end_moments=["100 kNm", "100 kNm"]))
    assert (
        check(beam, "first_yield").capacity
        == value(beam, "ultimate.first_yield")
        < check(beam, "limit").capacity
    )
    assert any("class 4" in each.needs for each in followed(member("IPE 600", 3, 100, PLASTIC)).skipped)


def test_a_missing_constant_hides_no_failure():
    section = {"A": "10 cm2", "Iy": "4000 cm4", "Iz": "4000 cm4"}
    result = followed(member(section, 2, 400, imperfection=sine(0.002)))
    assert check(result, "member.section").utilisation == pytest.approx(400 / 355, rel=1e-3)
    assert any("Wel_z" in each.needs for each in result.skipped)


@pytest.mark.parametrize("analysis", [ELASTIC, PLASTIC])
def test_the_limit_load_does_not_depend_on_the_size_of_the_design_load(analysis):
    tiny, huge, none = (followed(member("HEB 200", 8, force, analysis | SECOND)) for force in (1e-6, 1e6, 0))
    assert 1e-12 * value(tiny, "ultimate.load_factor") == pytest.approx(
        value(huge, "ultimate.load_factor"), rel=2e-3
    )
    assert (value(none, "ultimate.load_factor"), value(none, "second_order.load_reached")) == (None, 1)


def test_keys_that_nothing_would_use_are_refused():
    assert "braces[0].knee" in problems(braced(100, knee="2 mm"))
    assert "braces[0].slack" in problems(braced(100, slack="2 mm", stiffness="rigid"))
    assert "analysis.limit_sensitivity" in problems(braced(100, analysis={"limit_sensitivity": True}))
    assert "imperfection.amplitude" in problems(braced(100, {"amplitude": "2 mm"}))


@pytest.mark.parametrize(
    ("bottom_bow", "chords", "stiffness", "forces"),
    [
        ("-48 mm", ["top"], "150 kN/m", [-0.4652, -0.1599, 0.4250, 0.8031, 0.9210, 0.9295]),
        ("0 mm", ["top"], "rigid", [-0.5437, 0.0352, 0.3431, 0.5417, 0.6316, 0.6569]),
        ("0 mm", ["top", "bottom"], "rigid", [-0.1133, 0.0954, 0.2542, 0.3653, 0.4272, 0.4427]),
    ],
)
def test_the_truss_of_biegus_and_czepizak_against_opensees(bottom_bow, chords, stiffness, forces):
    braces = [{"on": f"{chord}_chord", "at": "joints", "stiffness": stiffness} for chord in chords]
    result = followed(
        sample("truss/opposite-bows"), {"braces": braces, "imperfection.bottom_chord": bottom_bow}
    )
    assert value(result, "second_order.brace_forces")[:6] == pytest.approx(forces, abs=0.004)


def test_penelovs_truss_and_a_tube_against_opensees():
    truss = followed(sample("model/penelov-ultimate"))
    assert value(truss, "ultimate.load_factor") == pytest.approx(0.8888, rel=0.01)
    assert value(truss, "imperfection.amplitude") == pytest.approx(0.06357, rel=0.01)
    tube = member("SHS 40x2.5 cold", 1.42, 50, PLASTIC, sine(0.00142)) | {"steel": {"fy": "235 MPa"}}
    assert value(followed(tube), "ultimate.load_factor") == pytest.approx(1.2029, rel=0.01)


def test_the_cantilever_of_the_aisc_commentary():
    column = {"AB": {"section": {"A": "14.1 in2", "Iy": "484 in4"}}}
    loads = [{"at": "B", "x": "1 kip", "z": "-150 kip"}]
    job = model({"A": [0, 0, 0], "B": [0, 0, 8.5344]}, column, {"A": ["x", "z", "ry"]}, loads)
    result = followed(job, {"steel.E": "29000 ksi"})
    assert value(result, "second_order.displacement")["B"][0] == pytest.approx(0.04445, rel=0.01)


def test_the_45_degree_bend_of_bathe_and_bolourchi():
    turns = {name: pi / 64 * step for step, name in enumerate("ABCDEFGHIJKLMNOPQ")}
    nodes = {name: [2.54 * sin(turn), 2.54 * (1 - cos(turn)), 0] for name, turn in turns.items()}
    square = {"A": "1 in2", "Iy": "0.083333 in4", "Iz": "0.083333 in4", "It": "0.166667 in4"}
    job = model(
        nodes, {"".join(nodes): {"section": square}}, {"A": FIXED}, [{"at": "Q", "z": "600 lbf"}], plane=False
    )
    result = followed(job, {"steel.E": "10000 ksi", "steel.G": "5000 ksi"})
    assert value(result, "second_order.displacement")["Q"] == pytest.approx(
        [-0.5969, -0.3404, 1.3564], rel=0.025
    )


@pytest.mark.parametrize("analysis", [ELASTIC, PLASTIC])
def test_the_limit_load_ends_where_a_brace_reaches_its_capacity(analysis):
    result = followed(braced(1000, sine(0.016), analysis, capacity=f"{brace_force(800, 2000)} kN"))
    assert value(result, "ultimate.load_factor") == pytest.approx(0.8, rel=0.01)
    assert value(result, "ultimate.limited_by") == "the strength of a brace"
    assert check(result, "limit").verdict == "fail"


def test_the_limit_load_ends_where_the_bar_of_a_brace_buckles():
    bar = {"stiffness": None, "section": "round 16", "length": "3 m"}
    limit = 1000 * value(followed(braced(1000, sine(0.016), PLASTIC, **bar)), "ultimate.load_factor")
    at_limit = followed(braced(limit, sine(0.016), **bar))
    assert check(at_limit, "brace.compression").utilisation == pytest.approx(1, rel=0.01)


@pytest.mark.parametrize(
    ("keys", "capacity"), [({}, 500), ({"knee": "3 mm", "second_stiffness": "0 kN/m"}, 6)]
)
def test_a_capacity_that_is_never_passed_leaves_the_limit_load(keys, capacity):
    free, capped = (
        value(followed(braced(1000, sine(0.016), PLASTIC, **keys, **own)), "ultimate.load_factor")
        for own in ({}, {"capacity": f"{capacity} kN"})
    )
    assert capped == pytest.approx(free, rel=2e-3)


def test_the_sensitivity_of_a_limit_load_that_a_brace_sets():
    def load(stiffness):
        return brentq(lambda force: brace_force(force, stiffness) - 6, 100, 1200) / 1000

    result = followed(braced(1000, sine(0.016), ELASTIC | {"limit_sensitivity": True}, capacity="6 kN"))
    assert value(result, "ultimate.brace_stiffness") == pytest.approx(
        [(load(2040) - load(2000)) / 40], rel=0.1
    )
