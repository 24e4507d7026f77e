"""The forces in the members and the braces at a point of the path."""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

from bracecheck.fe import restraints
from bracecheck.fe.arrays import Array
from bracecheck.fe.element import Forces
from bracecheck.fe.nonlinear.equilibrium import Equilibrium, spring_law
from bracecheck.fe.nonlinear.path import Point
from bracecheck.fe.nonlinear.strains import POINTS, TWIST, WARPING


def member_forces(equilibrium: Equilibrium, point: Point) -> tuple[Forces, Array]:
    """About the deformed axes, with the St Venant part of the torque; and the bimoments."""
    p, L, own = equilibrium.mesh.properties, equilibrium.corotation.lengths, point.response.forces
    q = point.state.factor * equilibrium.analysis.loading.line * ~equilibrium.mesh.axial_only[:, None]
    falling = L[:, None] * np.array([0.5, 0.0, -0.5])
    bow = equilibrium.strains.bow(point.response.deformations)

    def along(start: Array, end: Array, bulge: Array) -> Array:
        return np.stack([-start, (end - start) / 2 + bulge, end], axis=1)

    def sampled(values: Array) -> Array:
        return np.stack([values[:, 0], values[:, 1 : len(POINTS) - 1].mean(1), values[:, -1]], axis=1)

    My = along(own[:, 2], own[:, 5], q[:, 2] * L**2 / 8 - own[:, 0] * bow[:, 1])
    Mz = along(own[:, 3], own[:, 6], -q[:, 1] * L**2 / 8 + own[:, 0] * bow[:, 0])
    Vy = -((own[:, 3] + own[:, 6]) / L)[:, None] + q[:, 1:2] * falling
    Vz = ((own[:, 2] + own[:, 5]) / L)[:, None] + q[:, 2:3] * falling
    N, strains = -own[:, :1] - q[:, :1] * falling, point.response.strains
    T, bimoments = (
        p.GIt[:, None] * sampled(strains[:, :, TWIST]),
        p.EIw[:, None] * sampled(strains[:, :, WARPING]),
    )
    return Forces(N, My, Mz, Vy, Vz, T, 0 * L), bimoments


def brace_forces(equilibrium: Equilibrium, point: Point) -> list[Array]:
    """For each brace and support: the force at each of its nodes, or forces per length along it.

    A force is positive where the structure pushes the brace in its own direction.
    """
    mesh, u = equilibrium.mesh, point.state.displacements
    reactions, found = _reactions(equilibrium, point), []
    for index, brace in enumerate(mesh.structure.braces):
        if brace.extent:
            elements = restraints.covered_elements(mesh, brace)
            if brace.is_rigid:  # its first rows hold the two ends of each element
                found.append(reactions[index][: 2 * len(elements)] / np.repeat(mesh.lengths[elements] / 2, 2))
                continue
            elements, xi = np.repeat(elements, 3), np.tile([0.0, 0.5, 1.0], len(elements))
            found.append(
                brace.stiffness
                * (mesh.movement_rows(elements, xi, brace.type, np.array(brace.direction), brace.height) @ u)
            )
            continue
        rows = [restraints.rows_at(mesh, brace, node) for node in brace.nodes]
        if brace.is_rigid:
            forces = reactions[index]
        else:
            moved = restraints.as_matrix([row for own in rows for row in own], mesh.size) @ u
            forces = spring_law(brace, moved if brace.coupling is None else brace.coupling @ moved)[0]
        found.append(
            np.bincount(np.repeat(np.arange(len(rows)), [len(own) for own in rows]), forces, len(rows))
        )
    return found


def _reactions(equilibrium: Equilibrium, point: Point) -> dict[int, Array]:
    """Of the rigid ones. Two that do the same thing each take half."""
    mesh = equilibrium.mesh
    rows = {
        i: restraints.rigid_rows(mesh, brace)
        for i, brace in enumerate(mesh.structure.braces)
        if brace.is_rigid
    }
    every = [row for own in rows.values() for row in own]
    if not every:
        return {index: np.zeros(0) for index in rows}
    C = restraints.as_matrix(every, mesh.size) @ sparse.diags(1.0 - restraints.held_everywhere(mesh, None)[0])
    normal = (C @ C.T + 1e-11 * sparse.identity(len(every))).tocsc()
    forces = np.atleast_1d(spsolve(normal, C @ point.response.unbalanced))
    return dict(zip(rows, np.split(forces, np.cumsum([len(own) for own in rows.values()])[:-1]), strict=True))
