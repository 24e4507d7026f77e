"""Solves for the displacements before buckling, and finds which tension-only bars are slack."""

import numpy as np

from bracecheck.errors import AnalysisError
from bracecheck.fe.arrays import Array
from bracecheck.fe.assembly import Assembly, Restrained
from bracecheck.fe.element import Forces
from bracecheck.fe.mechanism import mechanism_error
from bracecheck.fe.mesh import Mesh

_ROUND_OFF = 1e-8


class FirstOrder:
    """`working` is the share of each element's stiffness that counts."""

    def __init__(self, assembly: Assembly, stiffnesses: tuple[float, ...], working: Array) -> None:
        self.assembly, self.stiffnesses, self.working = assembly, stiffnesses, working
        self.element_stiffness, self.bar_stiffness = assembly.element_stiffness, assembly.bar_stiffness
        if (working != 1).any():
            self.element_stiffness = self.element_stiffness * working[:, None, None]
            self.bar_stiffness = assembly.mesh.assemble(self.element_stiffness)
        self.stiffness = assembly.with_springs(self.bar_stiffness, stiffnesses)
        self.system = Restrained(self.stiffness, assembly.basis(stiffnesses))
        self.displacements = self.system.displacements(assembly.loading.total)

    def with_slack(self, slack: Array, trace: float = 0.0) -> "FirstOrder":
        working = np.where(slack, trace, 1.0)
        return (
            self if (working == self.working).all() else FirstOrder(self.assembly, self.stiffnesses, working)
        )

    def refuse_mechanism(self) -> None:
        mesh, system = self.assembly.mesh, self.system
        if system.free_movement is not None:
            raise mechanism_error(mesh, system.free_movement)
        if system.K.shape[0] and any(b.residual < 0 for b in mesh.structure.bars) and system.factor.negatives:
            raise AnalysisError("the residual stresses twist the member with no load", "Check their size.")


def settled(assembly: Assembly, stiffnesses: tuple[float, ...], ties: Array) -> tuple[FirstOrder, Array]:
    """The state, and the slack ties that count as working. Raises AnalysisError for a mechanism."""
    state, slack, seen = (
        FirstOrder(assembly, stiffnesses, np.ones(len(ties))),
        np.zeros_like(ties),
        set[bytes](),
    )
    state.refuse_mechanism()
    if not ties.any():
        return state, slack
    for _ in range(100 + 4 * int(ties.sum())):
        # A slack tie keeps a trace of stiffness while the set is sought, so that it can come back.
        state = state.with_slack(slack, 1e-7)
        stretch = _stretch(assembly.mesh, state.displacements)
        wrong = ties & (np.where(slack, stretch, -stretch) > 1e-10 * np.abs(stretch).max())
        if not wrong.any():
            return _with_needed_ties(state, ties & (stretch <= _ROUND_OFF * np.abs(stretch).max()))
        if slack.tobytes() in seen:  # changing one at a time cannot go round in circles
            wrong &= np.cumsum(wrong) == 1
        seen.add(slack.tobytes())
        slack = slack ^ wrong
    raise AnalysisError("the tension-only bars do not settle", "Make some of them ordinary bars.")


def _with_needed_ties(state: FirstOrder, slack: Array) -> tuple[FirstOrder, Array]:
    """Crossed ties may both be slack, yet a sway either way stretches one. The softer one counts."""
    mesh, waiting, state = state.assembly.mesh, np.zeros_like(slack), state.with_slack(slack)
    axial = mesh.properties.EA / mesh.lengths
    while (movement := state.system.free_movement) is not None:
        stretch = np.abs(_stretch(mesh, movement)) * slack
        if not stretch.any():
            break
        softest = np.where(stretch > 1e-6 * stretch.max(), axial, np.inf).argmin()
        slack[softest], waiting[softest] = False, True
        state = state.with_slack(slack)
    state.refuse_mechanism()
    for tie in np.flatnonzero(waiting):
        squeeze = (mesh.to_local[14 * tie] - mesh.to_local[14 * tie + 7]).toarray()[0]
        movement = state.system.displacements(squeeze)
        stretch = _stretch(mesh, movement)
        if not (stretch[slack] > 1e-6 * abs(stretch[tie])).any():  # no other tie resists this way
            raise mechanism_error(mesh, movement)
    return state, waiting


def _stretch(mesh: Mesh, displacements: Array) -> Array:
    local = mesh.local(displacements)
    return local[:, 7] - local[:, 0]


def without_round_off(forces: Forces, size: float) -> Forces:
    """Rounding must not give an unloaded bar a buckling load."""
    N, My, Mz, Vy, Vz, T, height = forces
    force = _ROUND_OFF * max(
        *(np.abs(f).max() for f in (N, Vy, Vz)), *(np.abs(m).max() / size for m in (My, Mz, T))
    )

    def clean(values: Array, noise: float) -> Array:
        return np.where(np.abs(values) > noise, values, 0.0)

    moment = force * size
    return Forces(
        clean(N, force),
        clean(My, moment),
        clean(Mz, moment),
        clean(Vy, force),
        clean(Vz, force),
        clean(T, moment),
        height,
    )
