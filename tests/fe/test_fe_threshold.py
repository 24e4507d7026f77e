"""The threshold stiffness, against Winter's closed form and against analysing again."""

from math import cos, pi

import pytest
from member_jobs import BEAM, COLUMN, alpha, brace, euler, member, results, stretch
from pytest import approx
from support import analyse, check

BENT = [{"distributed": "10 kN/m", "height": "150 mm"}]


@pytest.mark.parametrize("count", [1, 2, 3, 7])
def test_equal_bays_need_winters_stiffness(count):
    bay = 8 / (count + 1)
    job = member(braces=[brace([bay * (i + 1) for i in range(count)], 1000)], threshold={"mode": "z"})
    found, load = results(job, "threshold"), euler(COLUMN["Iz"], bay)
    assert found["exact"] == approx(2 * (1 + cos(pi / (count + 1))) * load / bay, rel=2e-3)
    assert found["alpha_cr_rigid"] == approx(load / 1000, rel=1e-3)
    assert found["alpha_cr_unbraced"] == approx(euler(COLUMN["Iz"], 8) / 1000, rel=1e-3)
    assert found["curve_winter"][0] == 0
    assert found["curve_yura"][0] == approx(found["alpha_cr_unbraced"], rel=1e-3)
    for line in ("curve_winter", "curve_yura"):
        assert found[line][-1] == approx(load / 1000)


@pytest.mark.parametrize(
    "entry",
    [
        {"at": ["1.5 m", "4 m"]},
        {"at": ["2 m"], "height": "150 mm"},
        {"at": ["2 m", "4 m"], "type": "torsional"},
        {"at": ["0 m", "6 m"], "type": "warping"},
        stretch(1, 5, height="-100 mm"),
        {"at": ["3 m"], "slope": "30 deg", "height": "150 mm"},
    ],
)
def test_the_curve_agrees_with_analysing_again(entry):
    def job(stiffness):
        return member(
            BEAM, 6, 100, loads=BENT, braces=[entry | {"stiffness": stiffness}], threshold={"level": 0.9}
        )

    found = analyse(job(0), only="threshold").results["threshold"]
    k, unit = found["stiffness"].value, found["stiffness"].unit
    assert alpha(job(f"{k} {unit}")) == approx(0.9 * alpha(job("rigid")), rel=1e-3)
    points = list(zip(found["curve_stiffness"].value, found["curve_alpha_cr"].value, strict=True))
    for stiffness, factor in points[::4]:
        assert alpha(job(f"{stiffness} {unit}")) == approx(factor, rel=1e-3)


def test_an_off_centre_brace_only_approaches_full_bracing():
    found = results(member(braces=[brace([3], 500)], threshold={"mode": "z", "level": 0.95}), "threshold")
    assert found["exact"] is None
    assert alpha(member(braces=[brace([3], found["stiffness"])])) == approx(
        0.95 * found["alpha_cr_rigid"], 1e-3
    )


def test_a_brace_without_which_the_member_falls_over():
    found = results(member(ends=["pinned", {"y": 0}], braces=[brace([8], 500)]), "threshold")
    assert found["alpha_cr_unbraced"] == 0
    assert found["exact"] == approx(euler(COLUMN["Iz"], 8) / 8, rel=2e-3)


def test_only_the_chosen_entries_change():
    job = member(braces=[brace([4], "rigid"), brace([2, 6], 10)], threshold={"braces": [1], "mode": "z"})
    found = results(job, "threshold")
    assert found["alpha_cr_unbraced"] == approx(euler(COLUMN["Iz"], 4) / 1000, rel=1e-3)
    assert found["alpha_cr_rigid"] == approx(euler(COLUMN["Iz"], 2) / 1000, rel=1e-3)


def test_the_least_passing_stiffness_divides_pass_from_fail():
    def job(k):
        return member("HEA 200", 8, 550, braces=[brace([4], k)])

    k = results(job(2000), "threshold")["passing_stiffness"]
    assert [analyse(job(each)).verdict for each in (k, 0.98 * k)] == ["pass", "fail"]


@pytest.mark.parametrize(("k", "verdict"), [(0, "fail"), (1500, "fail"), (2600, "pass"), ("rigid", "pass")])
def test_required_full_bracing_asks_for_twice_the_threshold(k, verdict):
    """Winter's ideal stiffness is 1297 kN/m."""
    result = analyse(
        member("HEB 200", 8, 100, braces=[brace([4], k)], threshold={"mode": "z", "required": True})
    )
    assert check(result, "brace.stiffness").verdict == result.verdict == verdict


@pytest.mark.parametrize(
    ("keys", "words"),
    [({"capacity": "25 kN"}, "second-order"), ({"connection": "500 kN/m"}, "in series"), ({}, None)],
)
def test_the_passing_stiffness_says_what_it_leaves_out(keys, words):
    result = analyse(member("HEB 200", 8, 900, braces=[brace([4], 2000) | keys]), only="threshold")
    assert [words in each for each in result.assumptions] == ([True] if words else [])


def test_braces_placed_against_one_mode_name_the_lower_one():
    job = member("HEB 200", 8, 900) | {"placement": {"stiffness": "7000 kN/m", "target": 3, "mode": "z"}}
    # About y, Euler's load over 8 m is 1845 kN.
    assert any("α_cr is 2.05" in warning for warning in analyse(job, only="placement").warnings)
