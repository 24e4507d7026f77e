"""α_cr to 0.1% against closed forms, the classical ones of the theory of elastic stability."""

from math import pi, sqrt, tan, tanh

import numpy as np
import pytest
from member_jobs import (
    BEAM,
    COLUMN,
    E,
    G,
    alpha,
    brace,
    euler,
    member,
    polar,
    results,
    stretch,
    twist_stiffness,
)
from pytest import approx
from scipy.linalg import eigh
from scipy.optimize import brentq

NARROW = BEAM | {"Iw": 0}
LATERAL = sqrt(E * BEAM["Iz"] * G * BEAM["It"])


def close(expected):
    return approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    ("ends", "factor"),
    [
        ("pinned pinned", 1),
        ("fixed free", 2),
        ("free fixed", 2),
        ("fixed fixed", 0.5),
        ("fixed pinned", pi / 4.493409),
        ("fixed guided", 1),
        ("pinned guided", 2),
    ],
)
def test_euler(ends, factor):
    job = member(ends=ends.split())
    found, lengths = results(job, "buckling"), results(job, "effective_length")
    assert found["alpha_cr_y"] == close(euler(COLUMN["Iy"], 8 * factor) / 1000)
    assert found["alpha_cr"] == close(euler(COLUMN["Iz"], 8 * factor) / 1000)
    assert found["mode"].startswith("flexural about z")
    assert (lengths["about_y"], lengths["about_z"]) == close((8 * factor, 8 * factor))


def test_a_cantilever_on_a_rotational_spring():
    EI, spring = E * COLUMN["Iz"], 900
    u = brentq(lambda u: u * tan(u) - spring * 8 / EI, 0.1, 1.57)
    assert alpha(member(ends=[{"ry": "rigid", "rz": f"{spring} kNm/rad"}, "free"])) == close(u**2 * EI / 64e3)


def test_a_strut_on_a_soft_end_tips_as_a_rigid_bar():
    assert alpha(member(ends=["pinned", {"y": "20 kN/m"}])) == close(20 * 8 / 1000)


def test_a_stepped_cantilever():
    def unbalanced(P):
        lower, upper = sqrt(P / (E * COLUMN["Iz"])), sqrt(P / (E * BEAM["Iz"]))
        return tan(5 * lower) * tan(3 * upper) - upper / lower

    upper = stretch(5, 8, section=member(BEAM)["member"]["section"])
    job = member(ends=["fixed", "free"], segments=[upper])
    assert alpha(job, "z") == close(brentq(unbalanced, 50, 108) / 1000)


def test_greenhills_column_under_its_own_weight():
    job = member(force=0, ends=["fixed", "free"], loads=[{"axial": "10 kN/m"}])
    assert alpha(job) == close(7.8373 * E * COLUMN["Iz"] / (10 * 8**3))


@pytest.mark.parametrize("k", [60, 5e3, 1e6])
def test_an_elastic_foundation(k):
    load = min(euler(COLUMN["Iz"], 8 / n) + k * (8 / (n * pi)) ** 2 for n in range(1, 30))
    assert alpha(member(braces=[stretch(0, 8, stiffness=f"{k} kN/m2")]), "z") == close(load / 1000)


def test_torsional_buckling():
    found = results(member(BEAM, 2), "buckling")
    assert found["alpha_cr_torsional"] == close(twist_stiffness(BEAM, 2) / polar(BEAM) / 1000)
    assert found["mode_torsional"] == "torsional, 1 half-wave"
    assert found["alpha_cr"] == close(euler(BEAM["Iz"], 2) / 1000)


def test_without_warping_stiffness_the_most_loaded_point_twists():
    job = member(NARROW, 2, 200, loads=[{"axial": "300 kN/m"}])
    assert alpha(job) == close(G * BEAM["It"] / polar(BEAM) / 800)


@pytest.mark.parametrize(("ys", "zs"), [(0.06, 0), (0, -0.08), (0.06, 0.05)])
def test_flexural_torsional_buckling(ys, zs):
    section = COLUMN | {"ys": ys, "zs": zs}
    K = np.diag([euler(section["Iz"], 3), euler(section["Iy"], 3), twist_stiffness(section, 3)])
    geometric = [[1, 0, zs], [0, 1, -ys], [zs, -ys, polar(section)]]
    assert alpha(member(section, 3)) == close(1 / eigh(geometric, K)[0][-1] / 1000)


def test_twist_about_a_held_line():
    load = (twist_stiffness(BEAM, 6) + euler(BEAM["Iz"], 6) * 0.2**2) / (polar(BEAM) + 0.2**2)
    job = member(BEAM, 6, 500, braces=[stretch(0, 6, stiffness="rigid", height="200 mm")])
    assert alpha(job) == close(load / 500)


@pytest.mark.parametrize(("beta", "sign"), [(0, 1), (-0.2, 1), (-0.2, -1)])
def test_uniform_moment_with_the_wagner_effect(beta, sign):
    """A larger top flange has β_y < 0, and helps against a sagging moment."""
    section, N = BEAM | {"zs": -0.4 * beta, "beta_y": beta}, euler(BEAM["Iz"], 6)
    M = N * (sqrt(beta**2 / 4 + twist_stiffness(BEAM, 6) / N) - sign * beta / 2)
    found = results(member(section, 6, 0, end_moments=[f"{sign * 100} kNm"] * 2), "buckling")
    assert found["alpha_cr"] == close(M / 100)
    assert found["mode"] == "lateral-torsional, 1 half-wave"


def test_uniform_moment_with_compression():
    def margin(a):
        bending = euler(BEAM["Iz"], 6) - 100 * a
        return bending * (twist_stiffness(BEAM, 6) - 100 * a * polar(BEAM)) - (50 * a) ** 2

    assert alpha(member(BEAM, 6, 100, end_moments=["50 kNm"] * 2)) == close(brentq(margin, 0, 3))


@pytest.mark.parametrize(
    ("ends", "load", "factor"),
    [
        ("pinned pinned", {"at": "3 m", "force": "1 kN"}, 16.936 / 6**2),
        ("pinned pinned", {"distributed": "1 kN/m"}, 28.315 / 6**3),
        ("fixed free", {"at": "6 m", "force": "1 kN"}, 4.0126 / 6**2),
        ("fixed free", {"distributed": "1 kN/m"}, 12.854 / 6**3),
    ],
)
def test_narrow_beams_and_cantilevers(ends, load, factor):
    assert alpha(member(NARROW, 6, 0, ends=ends.split(), loads=[load])) == close(factor * LATERAL)


def test_a_cantilever_under_an_end_moment():
    job = member(NARROW, 6, 0, ends=["fixed", "free"], end_moments=[0, "10 kNm"])
    assert alpha(job) == close(pi / 12 * LATERAL / 10)


@pytest.mark.parametrize("height", [-0.15, 0, 0.15])
@pytest.mark.parametrize("point", [True, False])
def test_load_height_against_a_sine_series(height, point):
    """Ritz's method on the twist alone, with the sideways bending eliminated."""
    x = (np.arange(2000) + 0.5) * 6 / 2000
    k = np.arange(1, 30) * pi / 6
    sines, middle = np.sin(np.outer(k, x)), np.sin(3 * k)
    M = np.minimum(x, 6 - x) / 2 if point else x * (6 - x) / 2
    K = np.diag(3 * (E * BEAM["Iw"] * k**4 + G * BEAM["It"] * k**2))
    coupling = (sines * M**2) @ sines.T * 6 / 2000 / (E * BEAM["Iz"])
    tipping = height * (np.outer(middle, middle) if point else 3 * np.eye(len(k)))
    critical = brentq(lambda a: np.linalg.eigvalsh(K - a * tipping - a**2 * coupling)[0], 1, 500)
    load = {"at": "3 m", "force": "1 kN"} if point else {"distributed": "1 kN/m"}
    assert alpha(member(BEAM, 6, 0, loads=[load | {"height": f"{height} m"}])) == close(critical)


@pytest.mark.parametrize("layer", [0.004, 0.015, 0.1])
def test_held_warping_stiffens_a_thin_layer(layer):
    """A cantilever that can only twist tips over when P h equals its stiffness by Vlasov's theory."""
    section = BEAM | {"Iw": G * BEAM["It"] * (6 * layer) ** 2 / E, "Iz": 1.0, "Iy": 1.0}
    tip = {"at": "6 m", "force": "1 kN", "height": "1 m"}
    stiffness = G * BEAM["It"] / (6 * (1 - layer * tanh(1 / layer)))
    assert alpha(member(section, 6, 0, ends=["fixed", "free"], loads=[tip])) == close(stiffness)


@pytest.mark.parametrize("stiffness", ["rigid", 2000])
@pytest.mark.parametrize("section", [BEAM, BEAM | {"zs": 0.08, "beta_y": -0.2}])
def test_a_prop_at_a_height_acts_as_its_reaction_would(stiffness, section):
    own, EI = {"distributed": "10 kN/m", "height": "150 mm"}, E * BEAM["Iy"]
    give = 0 if stiffness == "rigid" else 1 / stiffness
    reaction = 5 * 10 * 6**4 / (384 * EI) / (6**3 / (48 * EI) + give)
    prop = brace([3], stiffness, direction="z", height="-150 mm")
    pushed = member(section, 6, 0, loads=[own, {"at": "3 m", "z": f"{reaction} kN", "height": "-150 mm"}])
    assert alpha(member(section, 6, 0, loads=[own], braces=[prop])) == approx(alpha(pushed), rel=1e-5)


@pytest.mark.parametrize("stiffness", ["rigid", "1e8 kN/m2"])
def test_a_beam_that_rests_on_its_bottom_flange_rolls_over(stiffness):
    bed = stretch(0, 6, stiffness=stiffness, direction="z", height="-150 mm")
    job = member(BEAM, 6, 0, loads=[{"distributed": "10 kN/m", "height": "150 mm"}], braces=[bed])
    assert alpha(job) == close(twist_stiffness(BEAM, 6) * (pi / 6) ** 2 / (10 * 0.3))


def test_flexural_theory_sees_no_twist():
    job = member(COLUMN | {"zs": 0.1}, 3, analysis={"theory": "flexural"})
    assert alpha(job) == close(euler(COLUMN["Iz"], 3) / 1000)
    assert alpha(job, "torsional") is None
