"""Odd jobs get a refusal, a warning or a result: never a crash, a run of minutes or silence."""

import pytest
from job_mutations import changed, defects
from small_jobs import small
from support import analyse, attempt, problems

HUNG = {"girder.supported": "top"}  # with two panels, it has one bottom joint and no bottom chord
POINTS = [f"{0.002 * step:.3f} m" for step in range(1, 1002)]
REFUSED = [
    ("member to its limit", {"member.length": "4e9 m"}, "member.length"),
    ("member to its limit", {"steel.E": "2e-19 MPa"}, "steel.E"),
    ("roof", {"girder.depth.mid": "2e-20 m"}, "girder.depth.mid"),
    (
        "roof",
        {
            "girder.depth.mid": None,
            "girder.depth.end": None,
            "girder.depth.left": 0,
            "girder.depth.right": "1e-20 m",
        },
        "girder.depth",
    ),
    ("roof", {"purlins.bays": None, "purlins.spacing": ["12 m", "1e-17 m", "12 m"]}, "purlins.spacing[1]"),
    ("frame", {"frame.storeys": ["4 m", "1e-17 m"]}, "frame.storeys[1]"),
    ("truss", HUNG | {"imperfection": {"shape": "sine", "on": "bottom_chord"}}, "imperfection.on"),
    (
        "truss",
        HUNG | {"imperfection": {"shape": "sine", "bottom_chord": "5 mm"}},
        "imperfection.bottom_chord",
    ),
    ("truss", HUNG | {"sensitivity.on": "bottom_chord"}, "sensitivity.on"),
    ("truss", {"braces[0].at": POINTS}, "braces"),
    ("model", {"braces[0].on": "beam", "braces[0].at": POINTS}, "braces"),
]
IDLE = [
    ("member", "code.gamma_M2", 1.3),
    ("member", "code.gamma_M_fi", 1.3),
    ("truss", "code.gamma_M2_joints", 1.3),
    ("frame", "code.gamma_M_fi", 1.3),
    ("model", "code.gamma_M2", 1.3),
    ("angle", "code.ltb", "rolled"),
    ("model with ties", "supports[0].springs.y", "5 kN/m"),
]


@pytest.mark.parametrize(("name", "overrides", "key"), REFUSED, ids=[key for *_, key in REFUSED])
def test_it_is_refused_at_its_key(name, overrides, key):
    assert problems(small(name), overrides)[key].remedy


@pytest.mark.parametrize(("name", "key", "setting"), IDLE)
def test_a_key_without_effect_draws_a_warning(name, key, setting):
    result = attempt(small(name), {key: setting}, only="statics")
    assert any(warning.startswith(f"{key} has no effect") for warning in result.warnings)


def test_the_fire_factor_of_a_heated_member_draws_no_warning():
    result = analyse(small("member by constants"), {"code.gamma_M_fi": 1.3}, only="statics")
    assert not any("no effect" in warning for warning in result.warnings)


def test_a_brace_on_the_only_bottom_joint_has_a_threshold():
    job = changed(
        changed(small("truss"), ("girder", "supported"), "top"), ("braces", 0, "on"), "bottom_chord"
    )
    assert defects(job) == []
    assert "threshold" in analyse(job, only="threshold").results


def test_a_bracing_far_too_soft_is_a_result():
    job = changed(small("roof with sections"), ("bracing", "width"), "48 mm")
    assert defects(job, only="threshold") == []


def test_a_typo_does_not_hide_the_fault_of_the_key_that_it_resembles():
    found = problems(small("roof"), {"girder.span": 24, "girder.spam": 1})
    assert "no unit" in found["girder.span"].message
    assert "not known" in found["girder.spam"].message


@pytest.mark.parametrize("name", ["roof", "member", "silo", "truss", "frame", "model", "hall", "angle"])
def test_a_yield_strength_in_gigapascals_is_neither_a_crash_nor_a_pass(name):
    result = analyse(changed(small(name), ("steel",), {"fy": "235 GPa"}))
    assert result.verdict == "incomplete"
    assert any("steel.fy" in skipped.needs for skipped in result.skipped)


def test_an_angle_whose_effective_legs_are_shorter_than_its_root_is_not_checked():
    section = {"shape": "angle", "h": "100 mm", "b": "100 mm", "t": "1 mm", "r": "30 mm"}
    brace = {"section": section, "length": "1 m", "connection": "welded", "axial_force": "1 kN"}
    result = attempt({"kind": "angle", "steel": {"fy": "460 MPa"}, "brace": brace})
    assert result.verdict == "incomplete"
    assert "thin legs" in result.skipped[0].needs
