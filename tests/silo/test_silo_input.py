"""Wrong input to a silo job is exit 2, with the key and a remedy."""

import pytest
from support import problems, sample

SPRING = {"stiffness": "400 kN/m"}
COURSE = {"thickness": "1 mm", "column": "C2"}


def forces(*depths):
    return [{"depth": f"{depth} m", "force": "100 kN"} for depth in depths]


@pytest.mark.parametrize(
    ("silo", "key"),
    [
        ({"courses": [COURSE | {"height": "9 m"}] * 2}, "silo.courses"),
        ({"courses": [COURSE | {"height": "21 m"}, COURSE]}, "silo.courses"),
        ({"courses": []}, "silo.courses"),
        ({"courses": [COURSE | {"column": {"A": "5 cm2"}}]}, "silo.courses[0].column"),
        ({"column_force": forces(5, 18)}, "silo.column_force"),
        ({"column_force": forces(5, 25)}, "silo.column_force"),
        ({"column_force": forces(9, 5, 20.11)}, "silo.column_force[1].depth"),
        ({"column_force": "-5 kN"}, "silo.column_force"),
        ({"base": "free"}, "silo.base"),
        ({"columns": 2}, "silo.columns"),
    ],
)
def test_a_wrong_wall(silo, key):
    job = sample("silo/failed")
    job["silo"] |= silo
    assert problems(job)[key].remedy


@pytest.mark.parametrize(
    ("tables", "key"),
    [
        ({"rings": [SPRING | {"at": "21 m"}]}, "rings[0].at"),
        ({"rings": [SPRING | {"at": ["5 m", "-1 m"]}]}, "rings[0].at"),
        ({"rings": [SPRING | {"at": ["5 m", "5 m"]}]}, "rings[0].at"),
        ({"rings": [{"at": "5 m"}]}, "rings[0].stiffness"),
        ({"rings": [{"at": "5 m", "stiffness": 0}]}, "rings[0].stiffness"),
        ({"rings": [SPRING | {"at": "5 m", "section": "UPN 80"}]}, "rings[0].stiffness"),
        ({"solid": {"name": "wheat"}}, "silo.column_force"),
        ({"solid": {"unit_weight": "9 kN/m3"}}, "solid.wall_friction"),
        ({"placement": SPRING | {"count": 2, "target": 1.5}}, "placement.target"),
        ({"placement": SPRING | {"direction": "y"}}, "placement.direction"),
        ({"placement": SPRING | {"barred": [{"from": "0 m", "to": "30 m"}]}}, "placement.barred[0].to"),
        ({"sensitivity": {"mode": "z"}}, "sensitivity.mode"),
        ({"threshold": {"required": True}, "rings": [SPRING | {"at": "0 m"}]}, "threshold"),
    ],
)
def test_a_wrong_table(tables, key):
    assert problems(sample("silo/failed") | tables)[key].remedy


def test_columns_without_a_load():
    job = sample("silo/failed")
    del job["silo"]["column_force"]
    assert "no load" in problems(job)["silo.column_force"].message
