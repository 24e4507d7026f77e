"""The bifurcation loads and the force-shortening curve against the equations of Barszcz."""

import numpy as np
import pytest
from pytest import approx
from support import analyse, sample, value

from bracecheck.methods.angle_brace import CALIBRATED, AngleStrut
from bracecheck.methods.angle_curve import _curve, bifurcations, force_shortening
from bracecheck.sections.catalogue import find_section

STRUTS = [
    AngleStrut(find_section(name), 210e6, 81e6, 1.5, e_u, e_v, CALIBRATED[connection])
    for name, e_u, e_v, connection in [
        ("L 60x60x5", 0.002, 0.028, "bolted"),
        ("L 60x60x5", 0.010, 0.0, "welded"),
        ("L 60x60x5", -0.010, 0.0, "welded"),
        ("L 120x80x10", 0.012, 0.035, "bolted"),
        ("L 120x80x10", -0.005, -0.050, "bolted"),
    ]
]


@pytest.mark.parametrize("strut", STRUTS)
def test_bifurcations_are_the_positive_roots_of_the_cubic(strut):
    """The coefficients below Eq. 3.2."""
    s = strut.section
    u2, v2 = (s.ys - strut.e_u) ** 2, (s.zs - strut.e_v) ** 2
    i2 = (s.Iy + s.Iz) / s.A + s.ys**2 + s.zs**2 + strut.e_u * s.beta_z + strut.e_v * s.beta_y
    Fu, Fv, Te = strut.N_Fu, strut.N_Fv, 81e6 * s.It / i2
    b, c = i2 * (Fu + Fv + Te) - v2 * Fu - u2 * Fv, -i2 * ((Fu + Fv) * Te + Fu * Fv)
    roots = np.roots([u2 + v2 - i2, b, c, i2 * Fu * Fv * Te])
    assert [load for load, _ in bifurcations(strut)] == approx(sorted(roots[roots > 0]))


@pytest.mark.parametrize("strut", STRUTS)
def test_the_tangent_is_the_slope_of_the_curve(strut):
    squash = 300e3 * strut.section.A
    curve = force_shortening(strut, squash)
    strains = curve.shortening[1:] / strut.length
    above, below = (_curve(strut, squash, strains * (1 + step)).force for step in (1e-5, -1e-5))
    slope = (above - below) / (2e-5 * strains * strut.E * strut.section.A)
    assert curve.tangent[1:] == approx(slope, abs=1e-6)
    assert curve.tangent[0] == approx(strut.psi)
    assert curve.tangent[curve.peak - 1] > 0 > curve.tangent[curve.peak + 1 :].max()


@pytest.mark.parametrize(
    ("fy", "length", "connection", "u", "v", "expected"),
    [
        (235, 1500, "bolted", 2, 28, (65.087, 0.49154, 52.416)),
        (345, 1170, "bolted", 2, 28, (99.079, 0.37033, 80.782)),
        (324, 1145, "welded", 10, 0, (438.13, 1, 129.58)),
    ],
)
def test_against_an_independent_evaluation(fy, length, connection, u, v, expected):
    """That evaluation has its own section constants, and takes the gross area."""
    brace = {"section": "L 60x60x5", "length": f"{length} mm", "connection": connection}
    brace |= {"eccentricity": {"u": f"{u} mm", "v": f"{v} mm"}, "axial_force": "20 kN"}
    result = analyse(
        {"kind": "angle", "steel": {"fy": f"{fy} MPa"}, "brace": brace}, {"parameters.beta_A": 1}
    )
    found = [value(result, f"angle.{name}") for name in ("critical_force", "psi", "peak_force")]
    assert found == approx(expected, rel=5e-3)


@pytest.mark.parametrize(
    ("name", "weaker", "stronger"),
    [
        ("mu_u", 3, 0.3),
        ("mu_v", 3, 0.3),
        ("n", 1, 100),
        ("a_u", 100, 0.01),
        ("m", 3, 0.1),
        ("alpha_h", 0, 0.5),
        ("psi", 0.01, 1),
        ("beta_A", 0.1, 1),
    ],
)
def test_a_parameter_moves_the_curve_and_not_the_verdict(name, weaker, stronger):
    low, high = (analyse(sample("angle/bolted"), {f"parameters.{name}": each}) for each in (weaker, stronger))
    assert value(low, "angle.peak_force") < value(high, "angle.peak_force")
    assert low.checks == high.checks


def test_a_curve_without_a_peak_says_so():
    result = analyse(sample("angle/bolted") | {"parameters": {"m": 0.1, "a_u": 0.01, "alpha_h": 0.5}})
    assert any("no true peak" in warning for warning in result.warnings)


def test_psi_takes_the_concentric_torsional_load_where_the_eccentric_one_is_negative():
    strut = STRUTS[0]._replace(e_u=0.02)
    assert strut.i_S_squared < 0
    assert strut.psi == approx(strut._replace(e_u=0.0, e_v=0.0).psi)
