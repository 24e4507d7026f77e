"""A threshold and a placement, in buckling analyses: one takes a braced structure to its α_cr."""

import math
import os
import sys

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the command line does

from timing import SAMPLES, best_times, report

from bracecheck.calculators.protocol import Study
from bracecheck.calculators.stability import placement, threshold
from bracecheck.calculators.stability.shared import structure_of
from bracecheck.fe.buckling import buckle
from bracecheck.fe.meshing import analyse
from bracecheck.jobs import sources
from bracecheck.jobs.loading import cases_of
from bracecheck.jobs.overrides import overrides_in


def job_of(name, overrides):
    (case,) = cases_of(sources.read(str(SAMPLES / "member" / f"{name}.toml")), tuple(overrides_in(overrides)))
    return case.validate()[0]


def buckling(job):
    return lambda: buckle(analyse(structure_of(Study(job)))).alpha


def four_figures(job):
    search = threshold.threshold_of(Study(job))
    stiffness, exact = threshold.full_bracing(search, job.threshold.level)
    assert math.isfinite(stiffness)
    return stiffness, exact, search.rigid.alpha, search.alpha_unbraced()


def thresholds(name):
    job = job_of(name, {})
    one, ours, whole = best_times(
        buckling(job), lambda: four_figures(job), lambda: threshold.run(Study(job)), repeats=15
    )
    print(f"{name}: with the curve and the least passing stiffness, {whole / one:.3g} buckling analyses")
    return report(f"{name}: threshold / buckling analysis", ours, one, at_most=4)


def placements(name, new):
    job = job_of(name, {"braces": None, "threshold": None, "placement": new | {"count": 3}})
    positions = placement.run(Study(job)).values["positions"].value
    placed = job_of(name, {"braces": [new | {"at": f"{x} m"} for x in positions], "placement": None})
    one, ours = best_times(buckling(placed), lambda: placement.run(Study(job)))
    return report(f"{name}: three-brace placement / buckling analysis", ours, one, at_most=500)


def main():
    return [
        thresholds("column"),
        thresholds("floor-beam"),
        placements("column", {"stiffness": "300 kN/m"}),
        placements("floor-beam", {"stiffness": "800 kN/m", "height": "200 mm"}),
    ]


if __name__ == "__main__":
    sys.exit(not all(main()))
