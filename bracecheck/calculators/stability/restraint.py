"""Members that hold others in line carry forces that a first-order analysis does not show.

A buckling length counts on them, so a pass must too: EN 1993-1-1 5.2.2(3) and 5.3.2.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from bracecheck.calculators.nonlinear.amplitudes import sway
from bracecheck.calculators.nonlinear.shapes import curve
from bracecheck.calculators.stability.member_checks import MemberChecker
from bracecheck.calculators.stability.reserve import IN_SECTION, Demand, Reserve
from bracecheck.codes.en1993_1_1.bracing import initial_bow
from bracecheck.codes.en1993_1_1.imperfections import PHI_0, sway_angle
from bracecheck.errors import AnalysisError
from bracecheck.fe.analysis import Analysis
from bracecheck.fe.element import Forces
from bracecheck.fe.nonlinear.equilibrium import Equilibrium
from bracecheck.fe.nonlinear.forces import member_forces
from bracecheck.fe.nonlinear.imperfection import Imperfection, bowed, sides_differ, straight_between, swayed
from bracecheck.fe.nonlinear.path import Path
from bracecheck.fe.out_of_line import OutOfLine
from bracecheck.fe.structure import AXES
from bracecheck.methods.sway_rules import EN1993_FACTOR
from bracecheck.results import Skipped

# No holding force comes near this share of the greatest compression, so more reserve needs no look.
_AMPLE = 0.1


class Restraint(NamedTuple):
    """The worst of the trials. A `demand` without a member is a loss of stability."""

    demand: Demand
    shape: str

    @property
    def skipped(self) -> Skipped:
        _, member, mode = self.demand
        outcome = f"{member} fails in {mode}" if member else "the structure loses its stability"
        remedy = f"strengthen {'it' if member else 'the slenderest bars'}, or stiffen the bracing"
        if mode == IN_SECTION:
            remedy += ', or let it yield with analysis.ultimate = "plastic" and no imperfection.shape'
        return Skipped(
            "The forces that hold the joints in line",
            f"every member holds at first order, but with {self.shape}, {outcome}: {remedy}",
        )


def restraint_of(checker: MemberChecker, analysis: Analysis, alpha_cr: float) -> Restraint | None:
    """None where no member holds another. `analysis` may have a coarser mesh than the `checker`."""
    if checker.job.kind == "member" or not (analysis.forces.N > 0).any():
        return None
    reserve, joints = Reserve(checker, analysis), OutOfLine(analysis)
    trials = [Restraint(demand, "compressed members out of line") for demand in _as_braces(reserve, joints)]
    for name, shape in _shapes(checker.job.kind, analysis, joints):
        for side in (1, -1) if sides_differ(analysis.mesh, shape) else (1,):
            forces = _second_order(analysis, shape.times(side), alpha_cr)
            trials.append(Restraint(reserve.worst(forces) if forces else Demand(math.inf, "", ""), name))
    return max(
        trials, key=lambda trial: (bool(trial.demand.usage > 1 and trial.demand.member), trial), default=None
    )


def _as_braces(reserve: Reserve, joints: OutOfLine) -> Iterator[Demand]:
    """A stiff brace leaves its joint at rest in every mode, so each slender bar gets a shape of its own."""
    analysis = reserve.analysis
    first, ample = analysis.forces, _AMPLE * float(analysis.forces.N.max())
    pieces = [
        piece
        for piece in reserve.pieces
        if reserve.strut_capacity(piece) < ample + first.N[analysis.mesh.elements_of(piece.bars)].max()
    ]
    if not pieces:
        return
    held = joints.holding_forces(analysis.mesh.first[[piece.bars[0] for piece in pieces]])
    N = first.N.copy()
    for piece, force in zip(pieces, PHI_0 * held / max(1 - 1 / joints.alpha, 1e-9), strict=True):
        is_tie = analysis.structure.bars[piece.bars[0]].tension_only
        N[analysis.mesh.elements_of(piece.bars)] += -force if is_tie else force
        yield from reserve.demands(piece, first._replace(N=N))


def _shapes(kind: str, analysis: Analysis, joints: OutOfLine) -> Iterator[tuple[str, Imperfection]]:
    """Only the joints move. The member checks allow for the bows between them."""
    mesh, structure = analysis.mesh, analysis.structure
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
    # A tie that is barely taut stiffens the mode, until a small tilt slackens it.
    if kind != "frame" and joints.alpha < (math.inf if analysis.ties.any() else EN1993_FACTOR):
        shifts, length = joints.mode()
        yield "the joints out of line", straight_between(mesh, sway_angle(length, 1) * shifts)


def _second_order(analysis: Analysis, shape: Imperfection, alpha_cr: float) -> Forces | None:
    """None unless a stable path reaches the design load."""
    equilibrium = Equilibrium(analysis, shape)
    path = Path(equilibrium)
    try:
        *_, last = path.follow(min(1.0, 0.4 * alpha_cr), 1.0)
    except AnalysisError:
        return None
    return None if path.is_unstable else member_forces(equilibrium, last)[0]
