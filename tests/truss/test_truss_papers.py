"""The papers' trusses, written with the generator. Other figures are from an independent beam model."""

import pytest
from pytest import approx
from support import analyse, sample, value

CHORD_FORCE = 482.9  # kN, of Iwicki's truss


def iwicki(brace, **overrides):
    return sample("truss/iwicki") | {"braces": [{"at": "joints"} | brace]} | overrides


@pytest.mark.parametrize(
    ("brace", "independent", "published"),
    [
        ({"stiffness": 0}, 0.22067, 0.21621),
        ({"stiffness": "492.46 kN/m"}, 3.4796, 3.4463),
        ({"stiffness": "418.515 kNm/rad", "type": "torsional"}, 0.87875, 0.87577),
    ],
)
def test_iwicki_tables_6_4_and_6_6(brace, independent, published):
    alpha = value(analyse(iwicki(brace), only="buckling"), "buckling.alpha_cr")
    assert alpha == approx(independent, rel=0.005)
    assert alpha == approx(published, rel=0.025)


def test_iwicki_length_and_threshold():
    result = analyse(sample("truss/iwicki"), only=["effective_length", "threshold"])
    assert value(result, "effective_length.about_z")["top_chord"] == approx(3.9099, rel=0.005)
    assert value(result, "effective_length.code_about_z")["top_chord"] == approx(2.404, rel=1e-3)
    assert any("unsafe for top_chord about z" in warning for warning in result.warnings)
    assert value(result, "threshold.stiffness") == approx(754.87, rel=0.01)
    assert value(result, "threshold.limited_by").startswith("a diagonal buckles first")
    assert len(result.listings[0].columns[0].values) == 10
    assert "top_chord" in result.listings[0].columns[0].values


def test_without_warping_stiffness_the_chord_twists_first():
    """At G I_t / i0²."""
    result = analyse(iwicki({"stiffness": "1500 kN/m"}, analysis={}), only="buckling")
    limit = 80.769e6 * 8.4e-8 / ((232 + 1241) / 31 * 1e-4) / CHORD_FORCE
    assert 0.9 * limit < value(result, "buckling.alpha_cr") < 1.02 * limit
    assert "torsional" in value(result, "buckling.mode")


def test_penelov_finds_the_code_seven_times_too_cautious():
    result = analyse(sample("truss/penelov"))
    assert value(result, "buckling.alpha_cr") == approx(1.2589, rel=0.005)
    assert value(result, "effective_length.about_z")["top_chord"] == approx(1.35, rel=0.04)  # 4.1
    assert value(result, "effective_length.code_about_z")["top_chord"] == approx(0.9 * 4.63)
    computed, by_code = (value(result, f"resistance.{name}")["top_chord"] for name in ("axial", "code_axial"))
    assert computed == approx(58.112, rel=0.01)
    assert round(computed / by_code) == 7
    assert result.verdict == "fail"
