"""The state of each imperfect structure under the design load."""

import math
from typing import NamedTuple

import numpy as np

from bracecheck.calculators.nonlinear.trials import Trial, trials_of
from bracecheck.calculators.protocol import Study
from bracecheck.fe.arrays import Array
from bracecheck.fe.buckling import Buckling
from bracecheck.fe.element import Forces
from bracecheck.fe.energy import character_of
from bracecheck.fe.nonlinear.equilibrium import Equilibrium
from bracecheck.fe.nonlinear.forces import brace_forces, member_forces
from bracecheck.fe.nonlinear.path import Path


class Loaded(NamedTuple):
    trial: Trial
    points: Array
    """Of the imperfect mesh."""
    shifts: Array
    forces: Forces
    bimoments: Array
    braces: list[Array]
    has_snapped: bool


class Unstable(NamedTuple):
    trial: Trial
    factor: float


def bifurcation_limit(lowest: Buckling) -> float:
    """Past α_cr a path may go on, far out of line, but the structure has buckled.

    That does not hold for a beam that is about as stiff sideways as in its plane: its bending, which the
    linear analysis leaves out, stops it tipping. Nor does α_cr know a brace that stiffens.
    """
    structure = lowest.analysis.structure
    if math.isinf(lowest.alpha) or any(b.second_stiffness > b.stiffness for b in structure.braces):
        return math.inf
    character = character_of(lowest.analysis, lowest.modes[:, 0])
    section = structure.bars[lowest.analysis.topology.runs[character.run][0]].section
    inertias = (section.Iy or 0.0, section.Iz or 0.0)
    return (
        math.inf
        if character.kind == "lateral-torsional" and min(inertias) > 0.9 * max(inertias)
        else lowest.alpha
    )


def at_design_load(study: Study) -> list[Loaded | Unstable]:
    return [follow(study, trial) for trial in study.shared(trials_of)]


def follow(study: Study, trial: Trial) -> Loaded | Unstable:
    equilibrium, limit = (
        Equilibrium(trial.lowest.analysis, trial.shape.imperfection),
        bifurcation_limit(trial.lowest),
    )
    path, target = Path(equilibrium), min(1.0, limit)
    for point in path.follow(min(target, 0.4 * trial.lowest.alpha), target):
        study.progress(f"second order, {trial.name}: {point.state.factor:.2f} of the design load")
    if path.is_unstable or limit < 1:
        return Unstable(trial, point.state.factor)
    shifts = equilibrium.mesh.shifts(point.state.displacements)
    return Loaded(
        trial,
        equilibrium.points,
        shifts,
        *member_forces(equilibrium, point),
        brace_forces(equilibrium.mesh, point.state.displacements, point.response.unbalanced),
        path.has_snapped,
    )


def peak(values: Array) -> float:
    """The one of greatest size, with its sign."""
    return float(values[np.abs(values).argmax()]) if len(values) else 0.0
