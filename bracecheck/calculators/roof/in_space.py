"""The whole roof in space, set beside the two formulas."""

from collections.abc import Sequence

import numpy as np

from bracecheck.calculators.bar_checks import Bar
from bracecheck.calculators.findings import Findings
from bracecheck.calculators.nonlinear.design_load import Loaded, at_design_load
from bracecheck.calculators.protocol import Study
from bracecheck.calculators.roof.forces import downwind, roof_of
from bracecheck.calculators.roof.purlin_checks import check_purlin
from bracecheck.codes.working import OutOfScope
from bracecheck.fe.arrays import Array
from bracecheck.fe.structure import AXES
from bracecheck.jobs.roof_structure import FullRoofJob
from bracecheck.results import Value
from bracecheck.structures.whole_roof import WholeRoof, build_whole_roof

_MOST_BAYS = 600


def whole_roof_of(study: Study, side: int) -> WholeRoof:
    job: FullRoofJob = study.job
    roof = study.shared(roof_of)
    if not (job.purlins.section and job.bracing.diagonals):
        raise OutOfScope("give purlins.section and bracing.diagonals")
    if job.girder.count * len(roof.bay_lengths) > _MOST_BAYS:
        raise OutOfScope(f"girders times purlin bays must not pass the limit of {_MOST_BAYS}")
    return build_whole_roof(job, roof, downwind(roof), side)


def _axial(state: Loaded, prefix: str) -> dict[str, float]:
    mesh = state.trial.lowest.analysis.mesh
    bars = enumerate(mesh.structure.bars)
    return {
        bar.member: float(state.forces.N[mesh.first[i], 1])
        for i, bar in bars
        if bar.member.startswith(prefix)
    }


def purlin_forces(study: Study, state: Loaded) -> Array:
    """What the girders put on the bracing at each purlin line: all that reaches it, less the wind."""
    whole, mesh = study.shared(whole_roof_of, state.trial.side), state.trial.lowest.analysis.mesh
    line_of = {node: line for girder in whole.lines[:2] for line, node in enumerate(girder)}
    forces, points = (
        -state.trial.side * np.array(downwind(study.shared(roof_of))),
        state.points + state.shifts,
    )
    for index, bar in enumerate(whole.structure.bars):
        if bar.member.startswith("bracing_"):
            chord = points[bar.nodes[1]] - points[bar.nodes[0]]
            push = state.forces.N[mesh.first[index], 1] * chord[1] / np.linalg.norm(chord)
            forces[[line_of[node] for node in bar.nodes]] += push, -push
    eaves = whole.structure.points[whole.lines[0][0]], whole.structure.points[whole.lines[0][-1]]
    for brace, reaction in zip(whole.structure.braces, state.braces, strict=True):
        if brace.entry is None and brace.type == "lateral" and brace.direction == AXES["y"]:
            x, y, z = whole.structure.points[brace.nodes[0]]
            for end, eave in zip((0, -1), eaves, strict=True):
                if (x, y) == eave[:2] and (z == eave[2] or not study.job.girder.is_lattice):
                    forces[end] += reaction[0]
    return forces


def stabilising_forces(study: Study) -> list[float] | None:
    """For the bow that points with the wind. None where the second-order analysis gave no forces."""
    try:
        states = study.shared(at_design_load)
    except OutOfScope:
        return None
    loaded = [state for state in states if isinstance(state, Loaded)]
    return purlin_forces(study, loaded[0]).tolist() if len(loaded) == len(states) else None


def describe_roof(found: Findings, study: Study, states: Sequence[Loaded]) -> None:
    job: FullRoofJob = study.job
    truss, bracing = study.shared(roof_of).truss, job.bracing
    assert truss and bracing.diagonals
    diagonals = np.array([list(_axial(state, "bracing_").values()) for state in states])
    found.values["purlin_forces"] = Value(purlin_forces(study, states[0]), "kN")
    found.values["diagonal_forces"] = Value(np.abs(diagonals[0]), "kN")
    bar = Bar(job, "diagonal", "bracing.diagonals", bracing.diagonals, bracing.connection, bracing.bolts)
    # Where one of two crossed diagonals would be compressed, its twin is stretched as much.
    ties, struts = np.abs(diagonals).max(0) if bracing.tension_only else (-diagonals).max(0), diagonals.max(0)
    with found.attempt("The diagonals in tension"):
        found.checks.append(bar.in_tension(found, max(ties.max(), 0.0), f"panel {ties.argmax() + 1}"))
    if not bracing.tension_only:
        with found.attempt("The diagonals in compression"):
            panels = enumerate(zip(struts.clip(min=0), truss.diagonal_lengths, strict=True), 1)
            found.keep_worst(
                bar.in_compression(found, force, length, f"panel {n}") for n, (force, length) in panels
            )
    force, name = max(
        (abs(force), name) for state in states for name, force in _axial(state, "purlin_").items()
    )
    check_purlin(
        found, job, max(job.purlins.length or 0.0, truss.width), force, f"purlin {name.split('_')[1]}"
    )
