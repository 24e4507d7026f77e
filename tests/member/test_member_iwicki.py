"""Chapter 4 of Iwicki, Selected problems of stability of steel structures."""

import numpy as np
import pytest
from member_jobs import COLUMN, alpha, brace, euler, member, polar, results, stretch, twist_stiffness
from pytest import approx
from support import analyse, value

PLATES = {"shape": "I", "h": "210 mm", "b": "200 mm", "tw": "10 mm", "tf": "10 mm"}


def second_force(times):
    return [{"at": "4.4 m", "axial": f"{1000 * times} kN"}]


@pytest.mark.parametrize(
    ("type", "stiffness", "load"),
    [
        ("lateral", "100 kN/m", 642),
        ("lateral", "500 kN/m", 1300),
        ("lateral", "1000 kN/m", 1594),
        ("warping", "0 kNm3", 2047.2),
        ("warping", "50 kNm3", 2604.6),
        ("warping", "100 kNm3", 2868.5),
        ("torsional", "10 kNm/rad", 3207.5),
        ("torsional", "100 kNm/rad", 3717.3),
    ],
)
def test_the_braced_columns_of_4_2(type, stiffness, load):
    job = member(braces=[brace([1.6, 3.6], stiffness, type=type)])
    assert 1000 * alpha(job, "z" if type == "lateral" else "torsional") == approx(load, rel=2e-3)


@pytest.mark.parametrize(("times", "Rw", "load"), [(1, 0, 1315.8), (7, 0, 383.13), (1, -1 / 3, 1295.2)])
def test_the_stepped_force_of_4_1(times, Rw, load):
    job = member(loads=second_force(times), residual_stress={"Rw": f"{Rw} kNm2"})
    assert 1000 * alpha(job, "torsional") == approx(load, rel=2e-3)


@pytest.mark.parametrize(("pattern", "Rw"), [("rolled-1", -0.7), ("rolled-2", -0.875)])
def test_the_patterns_of_table_4_1(pattern, Rw):
    patterned = member(PLATES, residual_stress={"pattern": pattern, "tip": "210 MPa", "junction": "210 MPa"})
    given = member(PLATES, residual_stress={"Rw": f"{Rw} kNm2"})
    assert alpha(patterned, "torsional") == approx(alpha(given, "torsional"))


def test_residual_stress_adds_to_the_torsional_stiffness():
    load = (twist_stiffness(COLUMN, 8) - 5) / polar(COLUMN)
    assert 1000 * alpha(member(residual_stress={"Rw": "-5 kNm2"}), "torsional") == approx(load, rel=1e-3)


def test_the_paradox_of_4_1():
    """Widening the flanges at the loaded support costs 8%. The monograph's x runs the other way."""
    job = member(PLATES, loads=second_force(7), sensitivity={"mode": "torsional"})
    result = analyse(job, only="sensitivity")
    x, line = (
        np.array(value(result, f"sensitivity.{name}")) for name in ("element_positions", "flange_width")
    )
    assert line[x < 0.6].max() < 0 < line[(x > 1.5) & (x < 2.5)].min()
    assert any("wider flange" in warning for warning in result.warnings)
    wider = job | {"segments": [stretch(0, 0.8, section=PLATES | {"b": "300 mm"})]}
    assert alpha(wider, "torsional") / alpha(job, "torsional") == approx(0.92, abs=0.02)


@pytest.mark.parametrize(("law", "k_E"), [("EN 1993-1-2", 0.6), ("PN-90", 0.67275)])
def test_heat_softens_the_column(law, k_E):
    """At 500 °C, by Table 3.1 of EN 1993-1-2 and by Eq. 3.18."""
    job = member(temperature="500 °C", temperature_law=law)
    assert 1000 * alpha(job) == approx(k_E * euler(COLUMN["Iz"], 8), rel=1e-3)
    assert results(job, "effective_length")["about_z"] == approx(8, rel=1e-3)
