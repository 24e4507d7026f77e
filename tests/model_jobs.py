"""The job of kind `model` that the linear and the nonlinear tests build on."""


def bar_model(nodes, members, supports, loads, plane=False):
    """A support is such as {"AB": "x z"}: the nodes, and what it fixes."""
    return {
        "kind": "model",
        "steel": {"grade": "S355"},
        "model": {"length_unit": "m"} | ({"plane": "xz"} if plane else {}),
        "nodes": nodes,
        "members": members,
        "supports": [{"at": list(at), "fix": fix.split()} for at, fix in supports.items()],
        "loads": loads,
    }
