"""Jobs that the tests of the load path share."""

from math import pi

from model_jobs import bar_model
from support import analyse

from bracecheck.sections.catalogue import find_section

E, G, FY = 210e6, 81e6, 355e3
SECOND, ELASTIC, PLASTIC = {"second_order": True}, {"ultimate": "elastic"}, {"ultimate": "plastic"}
PERFECT = {"shape": "none"}
FIXED = ["x", "y", "z", "rx", "ry", "rz"]
PORTAL = {"A": [0, 0, 0], "B": [0, 0, 4], "C": [6, 0, 4], "D": [6, 0, 0]}
HEB = find_section("HEB 200")
EULER = pi**2 * E * HEB.Iz / 8**2  # of 8 m


def member(section, length, force=0, analysis=SECOND, imperfection=None, braces=(), loads=(), **keys):
    return {
        "kind": "member",
        "steel": {"grade": "S355"},
        "member": {"length": f"{length} m", "section": section, "axial_force": f"{force} kN", **keys},
        "braces": list(braces),
        "loads": list(loads),
        "analysis": analysis,
        "imperfection": imperfection or {},
    }


def model(nodes, members, supports, loads, analysis=SECOND, imperfection=PERFECT, plane=True):
    """A member's name lists its nodes, and gives its keys; a support's name lists the nodes that it fixes."""
    bars = [{"name": name, "nodes": list(name), **keys} for name, keys in members.items()]
    job = bar_model(nodes, bars, {at: " ".join(fix) for at, fix in supports.items()}, loads, plane)
    return job | {"analysis": analysis, "imperfection": imperfection}


def sine(amplitude, **keys):
    return {"shape": "sine", "amplitude": f"{amplitude} m", **keys}


def followed(job, overrides=None, also=()):
    return analyse(job, overrides, only=("imperfection", "second_order", "ultimate", *also))
