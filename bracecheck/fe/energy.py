"""Who takes part in a mode, and how: its energy by run and by kind of deformation."""

from typing import NamedTuple

import numpy as np

from bracecheck.fe import element
from bracecheck.fe.analysis import Analysis
from bracecheck.fe.arrays import Array
from bracecheck.fe.element import Parts
from bracecheck.fe.structure import LONE

_FIELDS = (element.W, element.V, element.TWIST)


def _by_run(analysis: Analysis, per_element: Array) -> Array:
    totals = np.zeros((len(analysis.topology.runs), *per_element.shape[1:]))
    np.add.at(totals, analysis.mesh.run, per_element)
    return totals


def by_channel(analysis: Analysis, matrices: Array, modes: Array) -> Array:
    """xᵀMx for each run, each of bending about y, about z and twist, and each mode."""
    local = analysis.mesh.local(modes)
    parts = [(local[:, f] * (matrices[:, f[:, None], f] @ local[:, f])).sum(1) for f in _FIELDS]
    return _by_run(analysis, np.stack(parts, axis=1))


def whole(analysis: Analysis, matrices: Array, modes: Array) -> Array:
    """xᵀMx for each run and each mode."""
    local = analysis.mesh.local(modes)
    return _by_run(analysis, (local * (matrices @ local)).sum(1))


class Character(NamedTuple):
    """A mode in words."""

    kind: str
    member: str
    run: int
    half_waves: int

    def __str__(self) -> str:
        waves = f"{self.half_waves} half-wave{'s' * (self.half_waves > 1)}"
        return f"{self.kind}, {waves}" if self.member == LONE else f"{self.member}: {self.kind}, {waves}"


def character_of(analysis: Analysis, mode: Array) -> Character:
    """The run that drives the mode, and what it does."""
    column = mode[:, None]
    axial = by_channel(analysis, analysis.element_geometric(Parts(bending=0.0)), column)[:, :, 0].clip(min=0)
    bending = whole(analysis, analysis.element_geometric(Parts(0.0, 0.0, 0.0)), column)[:, 0].clip(min=0)
    run = int(np.argmax(axial.sum(1) + bending))
    about_y, about_z, twist = axial[run] / max(axial[run].sum(), 1e-300)
    channel = int(np.argmax(axial[run]))
    if bending[run] > 0.25 * axial[run].sum() or not axial[run].any():
        kind, channel = "lateral-torsional", 2
    elif twist > 0.98:
        kind = "torsional"
    elif twist > 0.02:
        kind = "flexural-torsional"
    else:
        kind = f"flexural about {'y' if about_y > about_z else 'z'}"
    bars = analysis.topology.runs[run]
    movement = analysis.mesh.local(mode)[analysis.mesh.elements_of(bars)][:, _FIELDS[channel][[0, 2]]].ravel()
    signs = np.sign(movement[np.abs(movement) > 0.05 * np.abs(movement).max()])
    return Character(
        kind, analysis.structure.bars[bars[0]].member, run, 1 + int(np.count_nonzero(np.diff(signs)))
    )
