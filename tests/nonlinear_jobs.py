"""Jobs that the tests of the load path share."""

from support import analyse

E, G, FY = 210e6, 81e6, 355e3
SECOND, ELASTIC, PLASTIC = {"second_order": True}, {"ultimate": "elastic"}, {"ultimate": "plastic"}
PERFECT = {"shape": "none"}
FIXED = ["x", "y", "z", "rx", "ry", "rz"]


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
    return {
        "kind": "model",
        "steel": {"grade": "S355"},
        "model": {"length_unit": "m"} | ({"plane": "xz"} if plane else {}),
        "nodes": nodes,
        "members": [{"name": name, "nodes": list(name), **keys} for name, keys in members.items()],
        "supports": [{"at": list(at), "fix": fix} for at, fix in supports.items()],
        "loads": loads,
        "analysis": analysis,
        "imperfection": imperfection,
    }


def sine(amplitude, **keys):
    return {"shape": "sine", "amplitude": f"{amplitude} m", **keys}


def followed(job, overrides=None, also=()):
    return analyse(job, overrides, only=("imperfection", "second_order", "ultimate", *also))
