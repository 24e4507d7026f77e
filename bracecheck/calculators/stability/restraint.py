"""Members that hold others in line carry forces that a first-order analysis does not show.

A buckling length counts on them, so a pass must too: EN 1993-1-1 5.2.2(3) and 5.3.2.
"""

import math
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from bracecheck.calculators.nonlinear.amplitudes import sway
from bracecheck.calculators.nonlinear.shapes import curve
from bracecheck.calculators.stability.member_checks import MemberChecker
from bracecheck.calculators.stability.reserve import NEGLECTED, Demand, Reserve
from bracecheck.codes.en1993_1_1.bracing import initial_bow
from bracecheck.codes.en1993_1_1.imperfections import sway_angle
from bracecheck.errors import AnalysisError
from bracecheck.fe.analysis import Analysis
from bracecheck.fe.arrays import Array
from bracecheck.fe.nonlinear.equilibrium import Equilibrium
from bracecheck.fe.nonlinear.forces import member_forces
from bracecheck.fe.nonlinear.imperfection import Imperfection, bowed, sides_differ, straight_between, swayed
from bracecheck.fe.nonlinear.path import Path
from bracecheck.fe.out_of_line import MODES, OutOfLine
from bracecheck.fe.structure import AXES
from bracecheck.methods.sway_rules import EN1993_FACTOR
from bracecheck.results import Skipped
from bracecheck.sections.geometry import height_range
from bracecheck.sections.section import Section
from bracecheck.sections.shapes import has_weak_side

# A generated girder has one weak place, its chord. A model may have many.
_MOST_MODES = {"truss": 1, "roof": 1, "frame": 0, "model": MODES}
UNTRIED = (
    f"The joints can move in more than {MODES} ways with a critical factor below 10. The forces that hold "
    "them were taken to second order for the lowest, and to first order for the rest."
)
_TILTED = "compressed members out of line"
_UNSTABLE = Demand(
    math.inf, "the structure loses its stability", "stiffen the bracing and its slenderest bars"
)
_LOST = Demand(math.inf, "the load path could not be followed", "look for ties that are barely taut")


class Restraint(NamedTuple):
    """The worst of the trials."""

    demand: Demand
    shape: str
    has_untried_modes: bool = False

    @property
    def skipped(self) -> Skipped:
        _, outcome, remedy = self.demand
        needs = f"every member holds at first order, but with {self.shape}, {outcome}: {remedy}"
        return Skipped("The forces that hold the joints in line", needs)


def restraint_of(checker: MemberChecker, analysis: Analysis, alpha_cr: float) -> Restraint | None:
    """None where no member holds another. `analysis` may have a coarser mesh than the `checker`."""
    if len(analysis.topology.runs) == 1 or not analysis.ceiling:
        return None
    reserve, joints = Reserve(checker, analysis), OutOfLine(analysis)
    trials = [Restraint(demand, _TILTED) for demand in _under_tilts(reserve, joints)]
    for name, shape in _shapes(checker.job.kind, joints):
        if any(trial.demand.usage > 1 for trial in trials):
            break
        for side in (1, -1) if sides_differ(analysis.mesh, shape) else (1,):
            trials.append(Restraint(_at_second_order(reserve, shape.times(side), alpha_cr), name))
    has_more = checker.job.kind == "model" and joints.count_below(EN1993_FACTOR) > MODES
    return max(trials)._replace(has_untried_modes=has_more)


def _under_tilts(reserve: Reserve, joints: OutOfLine) -> Iterator[Demand]:
    """A stiff brace leaves its joint at rest in every mode, so each member takes its own worst tilts."""
    analysis, first = joints.analysis, joints.analysis.forces
    ends = NEGLECTED * joints.holding_forces(_pushes(joints))

    def added(freedom: int) -> Array:
        return np.asarray(ends[:, [freedom, freedom + 7]] @ np.array([[1.0, 0.5, 0.0], [0.0, 0.5, 1.0]]))

    N, My, Mz = added(0), np.abs(first.My) + added(4), np.abs(first.Mz) + added(5)
    for side in (1, -1):
        yield reserve.worst(first._replace(N=first.N + side * N, My=My, Mz=Mz))
    slackened = analysis.ties & (analysis.working > 0) & (first.N + N > 0).any(1)
    if slackened.any() and not joints.is_stable_without(slackened):
        for tie in np.flatnonzero(slackened):
            if not joints.is_stable_without(np.arange(len(slackened)) == tie):
                name = analysis.structure.bars[analysis.mesh.bar[tie]].member
                yield Demand(
                    math.inf, f"{name} goes slack and nothing takes its place", "cross it with another"
                )
                return


def _pushes(joints: OutOfLine) -> Array:
    """Of each link at the code's tilt. A beam pushes sideways with its compressed flange, as in 5.3.3(3)."""
    analysis, links = joints.analysis, joints.links
    bars, forces = analysis.structure.bars, links.tipping.clip(min=0) * links.lengths
    moments = np.maximum.reduceat(np.abs(analysis.forces.My).max(1), analysis.mesh.first)
    flanges = moments / np.array([_lever(bar.section) for bar in bars])
    for link in np.flatnonzero(links.owners[1] == 1):
        forces[link] += flanges[links.bars[link]].max()
    return np.array(
        [force * sway_angle(length, 1) for force, length in zip(forces, links.lengths, strict=True)]
    )


def _lever(section: Section) -> float:
    """Between the flanges; infinite if it cannot tip. A table of constants counts as an I."""
    if not has_weak_side(section.shape) or (section.Iy or 0.0) <= (section.Iz or 0.0):
        return math.inf
    if section.shape is None:
        return 2.4 * math.sqrt((section.Iy or 0.0) / section.A)
    lowest, highest = height_range(section.shape)
    return highest - lowest


def _shapes(kind: str, joints: OutOfLine) -> Iterator[tuple[str, Imperfection]]:
    """Where the joints are soft enough for second-order effects. The member checks allow for bows between."""
    analysis, modes = joints.analysis, list(islice(joints.modes(EN1993_FACTOR), _MOST_MODES[kind] or 1))
    mesh, structure = analysis.mesh, analysis.structure
    if not modes:
        return
    if kind in ("truss", "roof"):
        chords = (name for name, role in structure.roles.items() if role == "chord")
        chord = max(
            chords, key=lambda name: analysis.forces.N[mesh.elements_of(structure.bars_of(name))].max()
        )
        start, end = structure.extent_of(chord)
        bow = curve("parabola", initial_bow(end - start, 1), (start, end))
        yield f"{chord} bowed by L/500", bowed(mesh, {chord: bow}, np.array(AXES["y"]), smooth=False)
    elif analysis.has_columns:
        for axis in "x" if structure.plane else "xy":
            yield f"a sway imperfection along {axis}", swayed(mesh, sway(analysis), AXES[axis])
    for shifts, link in modes[: _MOST_MODES[kind]]:
        name, tilt = (
            structure.bars[joints.links.bars[link][0]].member,
            sway_angle(joints.links.lengths[link], 1),
        )
        yield f"{name} out of line", straight_between(mesh, tilt * shifts)


def _at_second_order(reserve: Reserve, shape: Imperfection, alpha_cr: float) -> Demand:
    # A tilt that just cancels the wind leaves crossed ties undecided, and a greater one does not.
    for size in (1.0, 1.2):
        equilibrium = Equilibrium(reserve.analysis, shape.times(size))
        path = Path(equilibrium)
        try:
            *_, last = path.follow(min(1.0, 0.4 * alpha_cr), 1.0)
        except AnalysisError:
            continue
        return _UNSTABLE if path.is_unstable else reserve.worst(member_forces(equilibrium, last)[0])
    return _LOST
