"""Stabilising forces, against the paper and hand statics."""

from math import hypot, sqrt

import pytest
from pytest import approx
from support import analyse, sample, value

PAPER, HALL = sample("roof/biegus-czepizak"), sample("roof/hall")
# Biegus & Czepizak, Table 1, from the eave to midspan.
TOTAL = [-0.346, -0.101, 0.091, 0.242, 0.349, 0.413, 0.436]


def mirrored(half):
    return half + half[-2::-1]


def test_table_1_of_the_paper():
    result = analyse(PAPER)
    assert result.verdict == "incomplete"
    assert value(result, "ec3.bow") == approx(0.048)
    assert value(result, "ec3.purlin_forces") == approx(mirrored([-1.2] + [0.218] * 6), abs=1e-3)
    bow = [-0.346, -0.168, -0.030, 0.078, 0.155, 0.201, 0.217]
    assert value(result, "refined.bow_forces") == approx(mirrored(bow), abs=3e-3)
    twist = [0, 0.067, 0.121, 0.164, 0.194, 0.212, 0.218]
    assert value(result, "refined.twist_forces") == approx(mirrored(twist), abs=1e-3)
    assert value(result, "refined.purlin_forces") == approx(mirrored(TOTAL), abs=3e-3)
    assert value(result, "comparison.purlin_ratio")[6] == approx(2.0, abs=0.01)


def test_pratt_statics_meet_the_papers_spatial_model():
    result = analyse(PAPER, {"girder.chord_force": None, "girder.web": "pratt"})
    table_2 = [-0.349, -0.120, 0.096, 0.248, 0.357, 0.418, 0.432]
    assert value(result, "refined.purlin_forces") == approx(mirrored(table_2), abs=0.02)


def test_the_same_job_in_other_units():
    typed = {
        "kind": "Roof",
        "girder": {"span": "24 000 mm", "depth": "2,2 m", "node_load": "10000N"},
        "girder.chord_force": {"span": "36.788 kip", "support": "0,02471 MN"},
        "purlins": {"bays": None, "spacing": "200 cm"},
        "bracing.deflection": 0,
    }
    assert value(analyse(PAPER, typed), "refined.purlin_forces") == approx(mirrored(TOTAL), abs=3e-3)


def test_without_a_support_force_the_line_load_is_twice_as_high_at_the_ends():
    result, q = analyse(PAPER, {"girder.chord_force.support": 0}), 163.64 * 0.048 / 24**2
    load = value(result, "refined.q_d3")
    assert (load[0], load[6]) == approx((-16 * q, 8 * q))
    assert value(result, "refined.R_d3") == (0, 0)


def test_a_constant_force_gives_the_codes_load():
    # The note to 5.3.3: one member and δ_q = L/2000 make 2% of the chord force.
    result = analyse(PAPER, {"girder.chord_force": "500 kN", "bracing.deflection": "12 mm"})
    assert value(result, "ec3.load") * 24 == approx(10)
    assert value(result, "ec3.end_reaction") == approx(-5)
    assert value(result, "ec3.splice_force") == approx(5)
    assert value(result, "refined.bow_forces") == approx(value(result, "ec3.purlin_forces"))


def test_listed_forces_on_pitched_girders_with_opposite_bows():
    girder = {
        "span": "18 m",
        "depth": {"end": "1.2 m", "mid": "2.0 m"},
        "count": 4,
        "node_load": "30 kN",
        "chord_force": ["-40 kN", "160 kN", "250 kN", "250 kN", "160 kN", "-40 kN"],
        "bottom_chord_bow": "opposite",
    }
    result = analyse(PAPER | {"girder": girder, "purlins": {"bays": 6}})
    assert value(result, "ec3.bow") == approx(sqrt(0.625) * 0.036)
    assert value(result, "ec3.purlin_forces") == approx(mirrored([-5.2705] + [2.1082] * 3), abs=1e-3)
    assert value(result, "refined.bow_forces") == approx(
        mirrored([0.8433, -2.8671, 0.9698, 2.1082]), abs=1e-3
    )
    assert value(result, "refined.twist_forces") == approx(mirrored([0, 2.5873, 3.5028, 3.4153]), abs=1e-3)


# Four 6 m bays under 30 kN have moments of 270 and 360 kNm at their joints.
@pytest.mark.parametrize(
    ("web", "moments", "peak"),
    [
        ("pratt", (270, 360), 360),
        ("howe", (0, 270), 270),
        ("warren", (135, 315), 315),
        (None, (135, 315), 360),
    ],
)
def test_chord_forces_by_sections(web, moments, peak):
    result = analyse(HALL, {"girder.web": web, "purlins.bays": 4, "girder.depth": "2 m"})
    assert value(result, "refined.chord_forces") == approx([M / 2 for M in moments + moments[::-1]])
    assert value(result, "ec3.chord_force") == approx(peak / 2)


def test_a_triangular_truss():
    # The eave joint: the rafter's vertical component is the reaction, 45 kN.
    result = analyse(
        HALL, {"purlins.bays": 4, "girder.depth": {"end": 0, "mid": "3 m"}, "girder.web": "howe"}
    )
    assert value(result, "refined.chord_forces")[0] == approx(45 * hypot(12, 3) / 3)


def test_a_mono_pitched_truss():
    result = analyse(HALL, {"purlins.bays": 4, "girder.depth": {"left": "1 m", "right": "3 m"}})
    horizontal = [270 / 1.5, 360 / 2, 360 / 2, 270 / 2.5]
    assert value(result, "refined.chord_forces") == approx([H * hypot(24, 2) / 24 for H in horizontal])


def test_the_peak_moment_between_uneven_purlins_is_found():
    spacing = {"bays": None, "spacing": ["4 m", "5 m", "15 m"]}
    result = analyse(
        HALL, {"girder": {"web": None, "node_load": None, "distributed": "10 kN/m"}, "purlins": spacing}
    )
    assert value(result, "ec3.chord_force") == approx(10 * 24**2 / 8 / 2.2)


def test_a_beam_flange_takes_the_moment_over_the_overall_depth():
    assert value(analyse(sample("roof/solid-web")), "ec3.chord_force") == approx(12 * 15**2 / 8 / 0.55)


def test_uneven_purlins_share_the_codes_load_by_their_widths():
    result = analyse(PAPER, {"purlins": {"bays": None, "spacing": ["4 m", "8 m", "12 m"]}})
    q = 8 * 163.64 * 0.048 / 24**2
    assert value(result, "ec3.purlin_forces") == approx([q * (2 - 12), q * 6, q * 10, q * (6 - 12)])


def test_the_former_codes():
    one, five = analyse(PAPER), analyse(HALL, {"bracing.deflection": "24 mm"})
    assert value(one, "env1993.load") == approx(163.64 / (50 * 24))
    assert value(one, "pn90.total_force") == approx(1.6364)
    assert value(one, "pn90.allowed_movement") == approx(0.01)
    assert value(five, "env1993.load") == approx(5 * 720 / 2.2 / (60 * 24) * (sqrt(0.4) + 0.5))
    # HEA 200 has 53.83 cm², and 0.5% of its squash load exceeds 1% of the force.
    assert value(five, "pn90.total_force") == approx(10 / (1 + sqrt(5)) * 0.005 * 53.83 * 23.5, rel=1e-3)
