"""A structure on one mesh: its matrices and its first-order state."""

import math
from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse

from bracecheck.errors import AnalysisError
from bracecheck.fe import element, restraints
from bracecheck.fe.arrays import Array, Sparse
from bracecheck.fe.element import Forces, Parts
from bracecheck.fe.factor import Factor
from bracecheck.fe.loading import Loading
from bracecheck.fe.mechanism import mechanism_error
from bracecheck.fe.mesh import Mesh
from bracecheck.fe.structure import Brace, Deformation
from bracecheck.fe.tipping import brace_forces, can_tip, tipping
from bracecheck.fe.topology import Topology

_ROUND_OFF = 1e-8


class Restrained(NamedTuple):
    """The stiffness on the freedoms that are left, and the basis Z of those."""

    K: Sparse
    basis: Sparse

    def reduced(self, matrix: Sparse) -> Sparse:
        return _congruent(matrix, self.basis)


def _congruent(matrix: Sparse, basis: Sparse) -> Sparse:
    """ZᵀMZ. It is symmetric, so its rows serve as its columns without a conversion."""
    return (basis.T.tocsr() @ (matrix @ basis)).T


class Analysis:
    """Raises AnalysisError for a mechanism."""

    def __init__(self, topology: Topology, divisions: Array) -> None:
        self.topology, self.structure = topology, topology.structure
        self.mesh = mesh = Mesh(topology, divisions)
        self.loading = Loading(mesh)
        self._springs: dict[int, Sparse] = {}
        self._all_stiffness = element.elastic_stiffness(mesh.properties, mesh.lengths)
        self.ties = np.array([bar.tension_only for bar in self.structure.bars])[mesh.bar]
        self.waiting = np.zeros_like(self.ties)
        """Slack ties that count as working, since the structure cannot move without stretching them."""
        if self.ties.any():
            self._settle_ties()
        else:
            self._solve(np.ones(len(mesh.bar)))
        self._refuse_mechanism()
        self.forces = _without_round_off(self.forces_from(self.displacements), float(topology.lengths.max()))

    def spring_rows(self, brace: int) -> Sparse:
        if brace not in self._springs:
            self._springs[brace] = restraints.spring_rows(self.mesh, self.structure.braces[brace])
        return self._springs[brace]

    def stiffness_with(self, changes: Mapping[int, float]) -> Sparse:
        """Of the bars and the springs, on all freedoms."""
        stiffness = (changes.get(i, brace.stiffness) for i, brace in enumerate(self.structure.braces))
        rows = [math.sqrt(k) * self.spring_rows(i) for i, k in enumerate(stiffness) if 0 < k < math.inf]
        if not rows:
            return self._bar_stiffness
        springs = sparse.vstack(rows, format="csr") if len(rows) > 1 else rows[0]
        return self._bar_stiffness + springs.T @ springs

    def restrained(
        self, changes: Mapping[int, float] | None = None, only: Deformation | None = None
    ) -> Restrained:
        """With another stiffness for some braces, or with only one kind of deformation free."""
        if not changes and only is None and self._own:
            return self._own
        changes = changes or {}
        held, constraints = restraints.held_everywhere(self.mesh, only)
        for index, brace in enumerate(self.structure.braces):
            if math.isinf(changes.get(index, brace.stiffness)):
                constraints += restraints.rigid_rows(self.mesh, brace)
        basis = restraints.free_basis(held, constraints)
        return Restrained(_congruent(self.stiffness_with(changes), basis), basis)

    def end_forces(self, displacements: Array, loaded: bool = True) -> Array:
        """What the nodes put on each element."""
        elastic = np.einsum("eij,ej->ei", self.element_stiffness, self.mesh.local(displacements))
        return elastic - float(loaded) * self.loading.on_elements

    def forces_from(self, displacements: Array, loaded: bool = True) -> Forces:
        mesh, loading, share = self.mesh, self.loading, float(loaded)
        ends = self.end_forces(displacements, loaded)
        forces = element.internal_forces(
            ends, share * loading.line, mesh.lengths, share * loading.line_height
        )
        for values in forces[1:]:
            values[mesh.axial_only] = 0.0
        return forces

    def element_geometric(self, parts: Parts, forces: Forces | None = None) -> Array:
        if self.structure.flexural:
            parts = parts._replace(twist=0.0, bending=0.0)
        return element.geometric_stiffness(
            self.mesh.properties, self.mesh.lengths, forces or self.forces, parts
        )

    def geometric_of(self, parts: Parts) -> Sparse:
        G = self.mesh.assemble(self.element_geometric(parts))
        of_loads = None if self.structure.flexural else self.loading.geometric(parts.bending)
        of_braces = (tipping(self.mesh, brace, forces, parts.bending) for brace, forces in self._tipping)
        return sum(of_braces, G if of_loads is None else G + of_loads)

    def tipping_forces(self, displacements: Array, loads: Array) -> list[tuple[Brace, Array]]:
        """The forces of the braces that act at an offset along their own direction."""
        if not any(can_tip(self.mesh, brace) for brace in self.structure.braces):
            return []
        return list(brace_forces(self.mesh, displacements, self.stiffness_with({}) @ displacements - loads))

    @cached_property
    def _tipping(self) -> list[tuple[Brace, Array]]:
        return self.tipping_forces(self.displacements, self.loading.total)

    @cached_property
    def geometric(self) -> Sparse:
        return self.geometric_of(Parts())

    @cached_property
    def ceiling(self) -> float:
        """A load factor beyond all meaning: it would strain the steel by 100% ten times over."""
        p, f = self.mesh.properties, self.forces
        moments = np.abs(f.My).max(1) + np.abs(f.Mz).max(1) + np.abs(f.T[:, 1])
        strain = np.abs(f.N).max(1) / p.EA + moments / np.sqrt(p.EA * np.maximum(p.EIy + p.EIz, 1e-30))
        can_buckle = (f.N > 0).any() or (moments.any() and not self.structure.flexural)
        return 10 / float(strain.max()) if can_buckle else 0.0

    def carries_load(self, brace: int) -> bool:
        """Whether the forces before buckling depend on this brace's stiffness."""
        if 0 < self.structure.braces[brace].stiffness < math.inf:
            displacements = self.displacements
        else:
            finite = self.restrained(
                {brace: float(np.median(np.abs(self._bar_stiffness.diagonal()))) * 1e-6 + 1}
            )
            displacements = finite.basis @ Factor(finite.K).solve(finite.basis.T @ self.loading.total)
        rows = self.spring_rows(brace)
        moved = np.abs(rows @ displacements).max(initial=0.0)
        return bool(moved > 1e-7 * np.abs(rows.data).max(initial=0.0) * np.abs(displacements).max())

    def _solve(self, working: Array) -> None:
        self.working = working
        self.element_stiffness = self._all_stiffness * working[:, None, None]
        self._bar_stiffness = self.mesh.assemble(self.element_stiffness)
        self._own: Restrained | None = None
        self._own = K, basis = self.restrained()
        self.factor = Factor(K) if K.shape[0] else None
        loads = basis.T @ self.loading.total
        self.displacements: Array = basis @ (self.factor.solve(loads) if self.factor else loads)

    def _free_movement(self) -> Array | None:
        movement = self.factor.free_movement() if self.factor else None
        return None if movement is None else self.restrained().basis @ movement

    def _refuse_mechanism(self) -> None:
        if (movement := self._free_movement()) is not None:
            raise mechanism_error(self.mesh, movement)
        if self.factor and any(bar.residual < 0 for bar in self.structure.bars) and self.factor.negatives:
            raise AnalysisError("the residual stresses twist the member with no load", "Check their size.")

    def _stretch(self, displacements: Array) -> Array:
        local = self.mesh.local(displacements)
        return local[:, 7] - local[:, 0]

    def _settle_ties(self) -> None:
        """A slack tie keeps a trace of stiffness while the set is sought, so that it can come back."""
        slack, seen = np.zeros_like(self.ties), set[bytes]()
        for _ in range(100 + 4 * int(self.ties.sum())):
            self._solve(np.where(slack, 1e-7, 1.0))
            if not seen:
                self._refuse_mechanism()
            stretch = self._stretch(self.displacements)
            wrong = self.ties & (np.where(slack, stretch, -stretch) > 1e-10 * np.abs(stretch).max())
            if not wrong.any():
                self._engage_needed_ties(self.ties & (stretch <= _ROUND_OFF * np.abs(stretch).max()))
                return
            if slack.tobytes() in seen:  # changing one at a time cannot go round in circles
                wrong &= np.cumsum(wrong) == 1
            seen.add(slack.tobytes())
            slack = slack ^ wrong
        raise AnalysisError("the tension-only bars do not settle", "Make some of them ordinary bars.")

    def _engage_needed_ties(self, slack: Array) -> None:
        """Crossed ties may both be slack, yet a sway either way stretches one. The softer one counts."""
        axial = self.mesh.properties.EA / self.mesh.lengths
        self._solve(np.where(slack, 0.0, 1.0))
        while (movement := self._free_movement()) is not None:
            stretch = np.abs(self._stretch(movement)) * slack
            if not stretch.any():
                return
            softest = np.where(stretch > 1e-6 * stretch.max(), axial, np.inf).argmin()
            slack[softest], self.waiting[softest] = False, True
            self._solve(np.where(slack, 0.0, 1.0))
        basis = self.restrained().basis
        for tie in np.flatnonzero(self.waiting):
            assert self.factor is not None
            squeeze = (self.mesh.to_local[14 * tie] - self.mesh.to_local[14 * tie + 7]).toarray()[0]
            movement = basis @ self.factor.solve(basis.T @ squeeze)
            stretch = self._stretch(movement)
            if not (stretch[slack] > 1e-6 * abs(stretch[tie])).any():  # no other tie resists this way
                raise mechanism_error(self.mesh, movement)


def _without_round_off(forces: Forces, size: float) -> Forces:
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
