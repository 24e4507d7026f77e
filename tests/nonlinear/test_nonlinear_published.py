"""The load path against published examples and OpenSees."""

from math import cos, pi, sin

import pytest
from nonlinear_jobs import FIXED, PLASTIC, followed, member, model, sine
from support import sample, value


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
