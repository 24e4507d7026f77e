"""What ψEA does to a roof and to a hall: the same as diagonals with ψ times the area."""

import math

import pytest
from pytest import approx
from support import analyse, check, sample, value

from bracecheck.sections.catalogue import find_section

ANGLE = "L 150x150x12"
AREA = find_section(ANGLE).A
BOLTS = {"count": 2, "hole": "22 mm", "pitch": "70 mm", "edge": "60 mm"}
BOLTED = {"diagonals": ANGLE, "tension_only": False, "connection": "bolted", "bolts": BOLTS}
WELDED = {"diagonals": ANGLE, "tension_only": False, "connection": "welded"}


def psi_alone(length):
    brace = {"section": ANGLE, "length": f"{length} m", "connection": "bolted", "bolts": BOLTS}
    return value(analyse({"kind": "angle", "brace": brace | {"axial_force": 0}}), "angle.psi")


def roof(diagonals):
    job = sample("roof/hall")
    job["bracing"] |= diagonals
    return analyse(job, only=["ec3"])


def test_a_roof_deflects_as_with_less_area():
    psi, bolted = psi_alone(math.hypot(3, 6)), roof(BOLTED)
    thinner = roof(WELDED | {"diagonals": {"A": f"{psi * AREA} m2"}})
    assert value(bolted, "ec3.psi") == approx([psi] * 8)
    # The wind acts either way, and from one side it pushes every diagonal.
    reduced, alike, full = (
        check(each, "bracing.deflection").demand for each in (bolted, thinner, roof(WELDED))
    )
    assert reduced == approx(alike)
    assert reduced > full
    assert any(f"ψ is {psi:.2f}" in text for text in bolted.assumptions)


@pytest.mark.parametrize("diagonals", [WELDED, BOLTED | {"tension_only": True}])
def test_welded_or_crossed_angles_keep_their_stiffness(diagonals):
    assert "psi" not in roof(diagonals).results["ec3"]


def hall(diagonals, in_gable):
    job = sample("hall/portal")
    job["bracing"] |= diagonals
    job["bracing"]["gable"] |= in_gable
    return analyse(job, only=["roof_stiffness"])


def test_a_hall_gets_the_spring_of_less_area():
    shares = {"bracing": psi_alone(math.hypot(6, 4)), "gable": psi_alone(10)}
    bolted = hall(BOLTED, BOLTED)
    thinner = hall(*(WELDED | {"diagonals": {"A": f"{psi * AREA} m2"}} for psi in shares.values()))
    assert value(bolted, "roof_stiffness.psi") == approx(shares)
    assert value(bolted, "roof_stiffness.exact") == approx(value(thinner, "roof_stiffness.exact"))
    assert value(bolted, "roof_stiffness.exact") < value(hall(WELDED, WELDED), "roof_stiffness.exact")
