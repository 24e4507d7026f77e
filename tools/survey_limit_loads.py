"""Loads random structures until they only just pass, and then finds their plastic limit load.

python tools/survey_limit_loads.py [COUNT] prints the table of docs/verification.md, in some minutes.
"""

import os
import random
import statistics
import sys
from collections.abc import Callable
from typing import Any

import bracecheck

Job = dict[str, Any]
Loaded = Callable[[float], Job]
"""A job under its loads times a factor."""

CHECKS = ("buckling", "resistance", "sway")


def member(draw: random.Random) -> Loaded:
    length = draw.uniform(4, 12)
    beam = {
        "length": f"{length:.2f} m",
        "section": draw.choice(["IPE 200", "IPE 240", "HEB 140", "HEB 200", "SHS 100x5 hot"]),
        "ends": [draw.choice(["pinned", "fixed"]), "pinned"],
    }
    braces = {
        "at": sorted({f"{length * draw.uniform(0.15, 0.85):.1f} m" for _ in range(draw.randint(1, 3))}),
        "stiffness": f"{10 ** draw.uniform(1, 3.5):.1f} kN/m",
        "height": draw.choice([0, 0, "70 mm", "-70 mm"]),
    }
    N, q = draw.choice([(0, 4), (100, 1), (100, 4), (300, 0), (300, 1), (300, 4)])
    height = draw.choice([0, "80 mm"])
    return lambda factor: {
        "member": beam | {"axial_force": f"{N * factor} kN"},
        "loads": [{"distributed": f"{q * factor} kN/m", "height": height}],
        "braces": [braces],
    }


def truss(draw: random.Random) -> Loaded:
    panels, web = draw.choice([4, 6, 8]), draw.choice(["SHS 40x3.2 hot", "SHS 60x4 hot", "CHS 48.3x3.2 hot"])
    span = round(panels * draw.uniform(1.5, 3), 2)
    girder = {
        "span": f"{span} m",
        "panels": panels,
        "depth": f"{draw.uniform(0.9, 2.4):.2f} m",
        "web": draw.choice(["pratt", "howe", "warren"]),
        "joints": draw.choice(["rigid", "pinned"]),
        "top_chord": draw.choice(
            ["SHS 80x5 hot", "SHS 120x6.3 hot", "HEB 100", "IPE 160", "CHS 114.3x5 hot"]
        ),
        "bottom_chord": draw.choice(["SHS 80x6.3 hot", "SHS 100x8 hot"]),
        "diagonals": web,
        "verticals": web,
    }
    braces = {
        "at": draw.choice(["joints", "joints", f"{span / 2} m"]),
        "stiffness": f"{10 ** draw.uniform(1, 3.3):.1f} kN/m",
    }
    return lambda factor: {"girder": girder | {"node_load": f"{20 * factor} kN"}, "braces": [braces]}


def frame(draw: random.Random) -> Loaded:
    storeys = range(draw.randint(1, 3))
    bare = {
        "storeys": [f"{draw.uniform(3, 6):.2f} m" for _ in storeys],
        "bays": [f"{draw.uniform(4, 8):.2f} m" for _ in range(draw.randint(1, 2))],
        "base": draw.choice(["pinned", "fixed"]),
        "columns": [draw.choice(["SHS 120x8 hot", "SHS 150x8 hot", "SHS 200x10 hot"]) for _ in storeys],
        "beams": draw.choice(["SHS 150x8 hot", "SHS 200x10 hot"]),
    }
    bracing = draw.choice([None, {"storey_stiffness": f"{10 ** draw.uniform(1.3, 3.5):.1f} kN/m"}])
    P, q, H = [draw.uniform(20, 300) for _ in storeys], draw.choice([0, 3, 10]), draw.choice([0, 0, 3, 10])
    return lambda factor: {
        "bracing": bracing,
        "frame": bare
        | {
            "joint_loads": [f"{each * factor} kN" for each in P],
            "beam_loads": f"{q * factor} kN/m",
            "horizontal_loads": f"{H * factor} kN",
        },
    }


def limit_of_a_bare_pass(kind: Callable[[random.Random], Loaded], seed: int) -> float | None:
    """The limit load factor. None if some check is out of scope, so that no load passes."""
    loaded, factor = kind(random.Random(seed)), 1.0

    def result(only: tuple[str, ...], **tables: Job) -> bracecheck.JobResult:
        job = {"kind": kind.__name__, "steel": {"grade": "S235"}} | loaded(factor) | tables
        return bracecheck.run(job, only=only).jobs[0]

    for _ in range(4):
        factor *= 0.995 / result(CHECKS).governing.utilisation
    for _ in range(20):
        if result(CHECKS).verdict == "pass":
            limit = result(("ultimate",), analysis={"ultimate": "plastic"})
            return limit.results["ultimate"]["load_factor"].value
        factor *= 0.97
    return None


def main(count: int) -> None:
    print("| Kind | Jobs | Least | A tenth lie below | Median |\n|---|--:|--:|--:|--:|")
    for kind in (member, truss, frame):
        limits = [limit for seed in range(count) if (limit := limit_of_a_bare_pass(kind, seed))]
        figures = min(limits), statistics.quantiles(limits, n=10)[0], statistics.median(limits)
        print(f"| `{kind.__name__}` | {len(limits)} | {' | '.join(f'{each:.2f}' for each in figures)} |")


if __name__ == "__main__":
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    main(int(sys.argv[1]) if sys.argv[1:] else 100)
