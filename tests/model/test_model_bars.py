"""Typed models, against statics and Euler's loads."""

import copy
import math

import numpy as np
import pytest
from model_jobs import bar_model
from pytest import approx
from scipy.optimize import brentq
from scipy.spatial.transform import Rotation
from support import analyse, attempt, found, problems, sample, value

from bracecheck.fe import critical

TUBE = {"A": "20 cm2", "Iy": "100 cm4", "Iz": "100 cm4", "It": "200 cm4"}
EI = 210.0
RODS = sample("model/crossed-rods")


def bar(nodes, section=TUBE, **keys):
    return {"name": nodes, "nodes": list(nodes), "section": section} | keys


def struts(forces, second=TUBE):
    names = [f"{chr(65 + 2 * i)}{chr(66 + 2 * i)}" for i in range(len(forces))]
    nodes = {node: [2 * i, 0, 3 * end] for i, name in enumerate(names) for end, node in enumerate(name)}
    feet, heads = ("".join(name[end] for name in names) for end in (0, 1))
    loads = [{"at": head, "z": f"{-force} kN"} for head, force in zip(heads, forces, strict=True)]
    members = [bar(name, second if i else TUBE) for i, name in enumerate(names)]
    return bar_model(nodes, members, {feet: "x y z rz", heads: "x y"}, loads)


def test_a_published_frame():
    assert found(sample("model/ziemian-portal"), "buckling.alpha_cr") == approx(7.857, rel=0.002)


def test_a_tie_beside_a_strut_hides_nothing():
    assert found(struts([100, -50], "round 20"), "buckling.alpha_cr") == approx(
        math.pi**2 * EI / 900, rel=1e-3
    )


@pytest.mark.parametrize("forces", [[100, 1], [100] * 10 + [70, 50]])
def test_each_strut_has_its_own_length(forces):
    for axis in "yz":
        assert list(found(struts(forces), f"effective_length.about_{axis}").values()) == approx(
            [3] * len(forces), rel=1e-3
        )


def test_a_leaning_column_counts_though_it_buckles_first():
    """A cantilever under P that holds n P on pins buckles where tan(kL) / kL = 1 + 1/n."""
    nodes = {"A": [0, 0, 0], "B": [0, 0, 3], "C": [4, 0, 3], "D": [4, 0, 0]}
    members = [bar("AB", {"A": "200 cm2", "Iy": "20000 cm4"}), bar("DC", ends="pinned")]
    members.append(bar("BC", {"A": "2000 cm2"}, ends="pinned"))
    loads = [{"at": "B", "z": "-50 kN"}, {"at": "C", "z": "-200 kN"}]
    job = bar_model(nodes, members, {"A": "x z ry", "D": "x z"}, loads, plane=True)
    kL = brentq(lambda x: math.tan(x) / x - 1.25, 0.1, 1.5)
    lengths = found(job, "effective_length.about_y")
    assert [lengths["AB"], lengths["DC"]] == approx([3 * math.pi / kL, 3], rel=2e-3)


def test_a_large_model_bounds_its_least_critical_members(monkeypatch):
    job = struts([100, 10, 1], "CHS 60.3x4 hot")
    job["members"][0]["section"] = "CHS 88.9x4 hot"
    exact = found(job, "resistance.utilisation")
    monkeypatch.setattr(critical, "_BUDGET", 0)
    result = analyse(job)
    assert value(result, "effective_length.about_y")["EF"] is None
    assert any("lower bound" in warning for warning in result.warnings)
    assert all(
        exact[name] <= used * 1.001 < 1 for name, used in value(result, "resistance.utilisation").items()
    )


def tower(turn=(0, 0, 0), ends="rigid"):
    """Its feet are fixed and its sections are round, so that nothing is tied to the axes."""
    rotation = Rotation.from_euler("xyz", turn, degrees=True)
    points = {"A": [0, 0, 0], "B": [4, 0, 0], "C": [1, 3, 0], "D": [1, 1, 3], "E": [3, 1, 4]}
    members = [bar(name, "CHS 76.1x4 hot", ends=ends) for name in ("AD", "BD", "CD", "DE", "BE", "CE")]
    loads = [
        {"at": node}
        | {axis: f"{part:.12f} kN" for axis, part in zip("xyz", rotation.apply(force), strict=True)}
        for node, force in (("D", [3, 0, -60]), ("E", [0, 4, -30]))
    ]
    nodes = {name: rotation.apply(point).tolist() for name, point in points.items()}
    return bar_model(nodes, members, {"ABC": "x y z" if ends == "pinned" else "x y z rx ry rz"}, loads)


@pytest.mark.parametrize("ends", ["rigid", "pinned"])
@pytest.mark.parametrize("turn", [(0, 0, 37), (25, -70, 110)])
def test_turning_changes_nothing(ends, turn):
    for name in ("buckling.alpha_cr", "statics.axial_force"):
        assert found(tower(turn, ends), name) == approx(found(tower(ends=ends), name), rel=1e-6)


def renumbered(job):
    """Other names, every list backwards, and every member from its other end."""
    job = copy.deepcopy(job)
    job["nodes"] = {f"n{name}": point for name, point in reversed(job["nodes"].items())}
    for member in job["members"]:
        member["nodes"] = [f"n{name}" for name in reversed(member["nodes"])]
    for entry in job["supports"] + job["loads"]:
        entry["at"] = [f"n{name}" for name in np.atleast_1d(entry["at"])]
    return job | {key: job[key][::-1] for key in ("members", "supports", "loads")}


@pytest.mark.parametrize("job", [tower(), tower(ends="pinned"), RODS, RODS | {"loads": RODS["loads"][:1]}])
def test_renumbering_changes_nothing(job):
    one, other = analyse(job), analyse(renumbered(job))
    assert value(other, "buckling.alpha_cr") == approx(value(one, "buckling.alpha_cr"), rel=1e-6)
    lengths = ("effective_length.about_y", "effective_length.about_z")
    for name in ("statics.axial_force", "resistance.utilisation", *lengths):
        first, second = ({member: x for member, x in value(each, name).items() if x} for each in (one, other))
        assert second == approx(first, rel=1e-3)


@pytest.mark.parametrize("ends", ["pinned", {"start": ["ry"], "end": ["ry"]}])
def test_hinged_joints_need_no_restraint(ends):
    nodes = {"A": [0, 0, 0], "B": [4, 0, 0], "C": [2, 0, 2]}
    members = [bar(name, ends=ends) for name in ("AC", "BC", "AB")]
    job = bar_model(nodes, members, {"A": "x z", "B": "z"}, [{"at": "C", "z": "-60 kN"}], plane=True)
    assert found(job, "buckling.alpha_cr") == approx(math.pi**2 * EI / 8 / (30 * math.sqrt(2)), rel=1e-3)


def test_loads_along_a_rolled_member():
    def beam(load, **keys):
        members = [bar("AB", "IPE 300", **keys)]
        return bar_model({"A": [0, 0, 0], "B": [6, 0, 0]}, members, {"AB": "x y z rx"}, [{"on": "AB"} | load])

    rolled = beam({"distributed": "10 kN/m"}, roll="30 deg")
    assert [found(rolled, f"statics.moment_{axis}")["AB"] for axis in "yz"] == approx([22.5 * 3**0.5, 22.5])
    assert found(beam({"at": "2 m", "force": "9 kN"}), "statics.moment_y")["AB"] == approx(12)
    assert found(beam({"z": "-8 kN/m", "to": "3 m"}), "statics.moment_y")["AB"] == approx(9 * 8 * 36 / 128)


@pytest.mark.parametrize(("side", "taut", "slack"), [(10, "rising", "falling"), (-10, "falling", "rising")])
def test_a_slack_rod_comes_back(side, taut, slack):
    N = value(analyse(RODS, {"loads[1].x": f"{side} kN"}, "statics"), "statics.axial_force")
    assert [N[taut], N[slack]] == approx([-12.5, 0], abs=1e-6)


@pytest.mark.parametrize("thin", [3, 4])
def test_without_side_load_the_softer_rod_counts(thin):
    """The columns lean on it: α · 1000 kN / 3 m = EA cos² / L."""
    job = RODS | {"loads": RODS["loads"][:1]}
    result = analyse(job, {f"members[{thin}].section": "round 8"}, "buckling")
    assert value(result, "buckling.alpha_cr") == approx(210e6 * 50.27e-6 * 0.64 / 5 * 3 / 1000, rel=0.01)


def test_a_slack_rod_is_not_compressed_by_its_weight():
    assert analyse(RODS, {"model.self_weight": 1.35}).verdict == "pass"


@pytest.mark.parametrize(
    ("job", "words"),
    [
        (RODS | {"members": RODS["members"][:4], "loads": RODS["loads"][:1]}, "move freely along x"),
        (RODS | {"members": RODS["members"][:3] + RODS["members"][4:]}, "move freely along x"),
        (struts([100]) | {"supports": [{"at": ["A", "B"], "fix": ["x", "y", "z"]}]}, '"AB" can twist'),
        (RODS | {"loads": [{"at": "B", "my": "1 kNm"}]}, "turn freely about y"),
    ],
)
def test_mechanisms(job, words):
    result = attempt(job)
    assert result.exit_code == 3
    (problem,) = result.error.problems
    assert words in problem.message
    assert problem.remedy


@pytest.mark.parametrize(
    ("change", "key"),
    [
        ({"members[0].nodes": ["A", "Q"]}, "members[0].nodes"),
        ({"nodes.E": [9, 0, 0]}, "nodes.E"),
        ({"nodes.B": [0, 0, 0]}, "members[0].nodes"),
        ({"members[1].name": "LEFT"}, "members[0].name"),
        ({"members[1].roll": "30 deg"}, "members[1].roll"),
        ({"model.length_unit": None}, "model.length_unit"),
        ({"loads[1].y": "1 kN"}, "loads[1]"),
    ],
)
def test_wrong_input(change, key):
    assert key in problems(RODS, change)


def test_a_plane_model_does_not_pass_unless_it_is_held():
    assert analyse(RODS, {"model.held_sideways": None}).verdict == "incomplete"
