"""Placement, against closed forms and a search through every layout on a grid."""

from itertools import combinations

import numpy as np
import pytest
import tomli
from member_jobs import BEAM, COLUMN, alpha, brace, euler, member, results, stretch
from pytest import approx
from support import analyse

BENT = {"loads": [{"at": "2 m", "force": "40 kN", "height": "150 mm"}]}


def test_rigid_braces_divide_a_strut_equally():
    found = results(member(placement={"stiffness": "rigid", "count": 3, "mode": "z"}), "placement")
    assert found["positions"] == approx([2, 4, 6], abs=0.02)
    assert found["alpha_cr"] == approx(euler(COLUMN["Iz"], 2) / 1000, rel=1e-3)
    assert found["one_at_a_time_alpha_cr"] <= found["alpha_cr"] * 1.001


@pytest.mark.parametrize(
    ("loading", "new"),
    [
        ({"loads": [{"axial": "100 kN/m"}]}, {"stiffness": "300 kN/m"}),
        (BENT, {"stiffness": "400 kN/m", "height": "150 mm"}),
        (BENT, {"stiffness": "60 kNm/rad", "type": "torsional"}),
        (BENT, {"stiffness": "rigid", "type": "warping"}),
    ],
)
def test_no_layout_on_a_grid_is_better(loading, new):
    layouts = combinations(np.linspace(0, 6, 11).round(3), 2)
    best = max(alpha(member(BEAM, 6, 20, braces=[brace(at, **new)], **loading)) for at in layouts)
    assert (
        results(member(BEAM, 6, 20, placement=new | {"count": 2}, **loading), "placement")["alpha_cr"]
        >= 0.998 * best
    )


def test_it_is_repeatable():
    job = member(loads=[{"axial": "100 kN/m"}], placement={"stiffness": "800 kN/m", "count": 3})
    assert results(job, "placement") == results(job, "placement")


def test_braces_stay_well_spread_when_another_mode_sets_the_limit():
    found = results(member(placement={"stiffness": "rigid", "count": 3}), "placement")
    assert found["limited_by"].startswith("flexural about y")
    assert (
        alpha(member(braces=[brace(found["positions"], "rigid")]), "z") > 0.9 * euler(COLUMN["Iz"], 2) / 1000
    )


def test_a_target_takes_the_fewest():
    """Two rigid braces give 9 times Euler's 432 kN, and three 16 times."""
    found = results(member(placement={"stiffness": "rigid", "target": 4, "mode": "z"}), "placement")
    assert found["count"] == 3
    assert results(member(placement={"stiffness": "rigid", "target": 0.4}), "placement")["count"] == 0


@pytest.mark.parametrize(
    ("stiffness", "words"), [("rigid", "flexural about y"), ("5 kN/m", "flexural about z")]
)
def test_a_target_out_of_reach_names_what_stops_it(stiffness, words):
    target = 2 if stiffness == "rigid" else 1.2
    result = analyse(member(placement={"stiffness": stiffness, "target": target}), only="placement")
    assert result.results["placement"]["count"].value is None
    assert any(words in warning for warning in result.warnings)


def test_barred_zones_stay_free():
    new = {"stiffness": "rigid", "count": 1, "mode": "z"}
    assert results(member(placement=new | {"barred": [stretch(3, 4.5)]}), "placement")["positions"] == (4.5,)
    assert results(member(placement=new | {"barred": [stretch(0, 8)]}), "placement")["positions"] is None


@pytest.mark.parametrize(
    "new",
    [
        {"stiffness": "rigid", "height": "150 mm"},
        {"stiffness": "2 kip/in", "slope": "10 deg"},
        {"stiffness": "1 kNm/deg", "type": "torsional"},
        {"stiffness": "900 kN/m", "direction": [0, 1, 1]},
    ],
)
def test_the_snippet_pastes_back(new):
    found = results(member(BEAM, 6, 20, placement=new | {"count": 2}, **BENT), "placement")
    assert alpha(member(BEAM, 6, 20, **BENT) | tomli.loads(found["toml"])) == approx(
        found["alpha_cr"], rel=1e-4
    )


def test_advice_does_not_change_the_verdict():
    result = analyse(member("HEA 200", 8, 500, placement={"stiffness": "rigid", "count": 2}))
    assert result.results["placement"]["alpha_cr"].value > 2
    assert result.verdict == "fail"
