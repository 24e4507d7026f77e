"""The out-of-balance forces and the tangent stiffness of an imperfect structure in any state."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse

from bracecheck.fe import element, restraints
from bracecheck.fe.analysis import Analysis
from bracecheck.fe.arrays import Array, Sparse
from bracecheck.fe.mesh import NONE
from bracecheck.fe.nonlinear.corotation import Corotation
from bracecheck.fe.nonlinear.imperfection import Imperfection
from bracecheck.fe.nonlinear.material import History, Law, Material
from bracecheck.fe.nonlinear.rotations import exponential
from bracecheck.fe.nonlinear.strains import Strains
from bracecheck.fe.structure import Brace


class State(NamedTuple):
    """The rotational freedoms of `displacements` are sums of small spins; `rotations` are the true ones."""

    factor: float
    displacements: Array
    rotations: Array
    history: History


class Response(NamedTuple):
    unbalanced: Array
    """On all freedoms: at the held ones, what the supports take."""
    loads: Array
    """How that grows with the load factor."""
    tangent: Sparse
    """On the free ones."""
    history: History
    deformations: Array
    strains: Array
    forces: Array
    """The nine of each element."""


def spring_law(brace: Brace, movement: Array) -> tuple[Array, Array]:
    """The force and stiffness of a brace that may have slack, and a second stiffness past a knee."""
    engaged = np.abs(movement) - brace.slack
    beyond = (engaged - brace.knee).clip(min=0)
    force = brace.stiffness * (engaged.clip(min=0) - beyond) + brace.second_stiffness * beyond
    return np.sign(movement) * force, np.where(beyond > 0, brace.second_stiffness, brace.stiffness) * (
        engaged >= 0
    )


class Equilibrium:
    """`added` springs come on top of the structure's own."""

    def __init__(
        self,
        analysis: Analysis,
        shape: Imperfection,
        laws: Sequence[Law] | None = None,
        added: Sequence[Brace] = (),
    ) -> None:
        self.analysis, self.mesh, mesh = analysis, analysis.mesh, analysis.mesh
        self.points, frames = shape.geometry(mesh)
        self.corotation = Corotation(mesh, self.points, frames)
        self.strains = Strains(mesh, self.corotation.lengths, shape.bends)
        self.material = Material(mesh, analysis.ties & ~analysis.waiting, laws)
        self.basis = analysis.restrained().basis
        self.reduce = self.basis.T.tocsr()
        self._set_springs([*analysis.structure.braces, *added])
        self._set_loads()
        self._set_pattern()

    def _set_springs(self, braces: Sequence[Brace]) -> None:
        elastic = [(b, restraints.spring_rows(self.mesh, b)) for b in braces if 0 <= b.stiffness < math.inf]
        self._nonlinear = [(brace, rows) for brace, rows in elastic if not brace.is_linear]
        self._springs = sparse.csr_matrix((self.mesh.size,) * 2)
        if linear := [math.sqrt(brace.stiffness) * rows for brace, rows in elastic if brace.is_linear]:
            rows = sparse.vstack(linear, format="csr")
            self._springs = (rows.T @ rows).tocsr()

    def _set_loads(self) -> None:
        """Line loads put their forces on the nodes, and their moments on the elements' own deformations."""
        mesh, loading, p = self.mesh, self.analysis.loading, self.mesh.properties
        self.on_elements = (loading.on_elements[:, None] @ self.strains.maps)[:, 0] * ~mesh.axial_only[
            :, None
        ]
        self.on_elements[:, 0] = 0.0
        self._on_nodes = loading.on_nodes.copy()
        halves = (loading.line[:, None] @ mesh.frames) * mesh.lengths[:, None, None] / 2
        np.add.at(self._on_nodes, 6 * mesh.nodes[:, :, None] + np.arange(3), halves)
        self._tipping = loading.geometric(1.0)
        heights = loading.line_height + loading.line[:, 1] * p.ys + loading.line[:, 2] * p.zs
        if heights.any():
            nothing = np.zeros((len(heights), 3))
            forces = element.Forces(nothing, nothing, nothing, nothing, nothing, nothing, heights)
            of_lines = mesh.assemble(element.geometric_stiffness(p, mesh.lengths, forces, element.Parts()))
            self._tipping = of_lines if self._tipping is None else self._tipping + of_lines

    def _set_pattern(self) -> None:
        freedoms, size = self.corotation.freedoms, self.mesh.size
        self._present = freedoms != NONE
        self._entries = np.flatnonzero(self._present[:, :, None] & self._present[:, None, :])
        keys = (freedoms[:, :, None] * size + freedoms[:, None, :]).ravel()[self._entries]
        unique, self._slots = np.unique(keys, return_inverse=True)
        self._columns, self._starts = unique % size, np.searchsorted(unique, size * np.arange(size + 1))

    def unloaded(self) -> State:
        rotations = np.tile(np.eye(3), (len(self.points), 1, 1))
        return State(0.0, np.zeros(self.mesh.size), rotations, self.material.virgin())

    def moved(self, state: State, step: Array, factor: float) -> State:
        """`step` is on the free freedoms."""
        change = self.basis @ step
        spins = change[: 6 * len(self.points)].reshape(-1, 6)[:, 3:]
        return State(
            factor, state.displacements + change, exponential(spins) @ state.rotations, state.history
        )

    def respond(self, state: State) -> Response:
        u, size = state.displacements, self.mesh.size
        placed = self.corotation.place(u, state.rotations)
        strains, derivatives = self.strains.at(placed.deformations)
        resultants, moduli, history = self.material.respond(strains, state.history)
        forces, stiffness = self.strains.integrated(derivatives, resultants, moduli)
        forces -= state.factor * self.on_elements
        derivative, tangents = self.corotation.to_global(placed, forces, stiffness)

        def gathered(own: Array) -> Array:
            on_freedoms = (own[:, None] @ derivative)[:, 0]
            return np.bincount(self.corotation.freedoms[self._present], on_freedoms[self._present], size)

        entries = np.bincount(self._slots, tangents.ravel()[self._entries])
        tangent = sparse.csr_matrix((entries, self._columns, self._starts), (size, size)) + self._springs
        applied, resisted = self._on_nodes, gathered(forces) + self._springs @ u
        if self._tipping is not None:
            applied, tangent = applied + self._tipping @ u, tangent - state.factor * self._tipping
        for brace, rows in self._nonlinear:
            force, rate = spring_law(brace, rows @ u)
            resisted, tangent = resisted + rows.T @ force, tangent + rows.T @ sparse.diags(rate) @ rows
        loads, reduced = applied + gathered(self.on_elements), self.reduce @ tangent @ self.basis
        return Response(
            state.factor * applied - resisted, loads, reduced.T, history, placed.deformations, strains, forces
        )
