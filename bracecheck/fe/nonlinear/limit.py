"""The greatest load that a structure carries, and the load at which it first yields."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from bracecheck.fe.arrays import Array
from bracecheck.fe.mesh import Mesh
from bracecheck.fe.nonlinear.equilibrium import Equilibrium
from bracecheck.fe.nonlinear.material import strain_rows
from bracecheck.fe.nonlinear.path import Path, Point
from bracecheck.fe.nonlinear.strains import ABOUT_Y, ABOUT_Z, AXIAL
from bracecheck.sections.fibres import corners_of
from bracecheck.sections.section import Section

# Where a path that never peaks is ended: EN 1993-1-5 C.8, and a movement as a share of the structure's size.
STRAIN_LIMIT, MOVEMENT_LIMIT = 0.05, 0.2


class Limit(NamedTuple):
    factor: float
    end: str
    """What ended the path: "instability", "strain" or "movement"."""
    yields: Array
    """The load factor at which each bar first yields, or infinity."""
    factors: list[float]
    movements: list[float]


class PeakStrains:
    """The greatest normal strain in each bar. A section without a shape counts what moduli it has."""

    def __init__(self, mesh: Mesh) -> None:
        self.mesh, self._groups = mesh, list[tuple[Array, Array]]()
        bars: dict[tuple[Section, bool], list[int]] = {}
        for index, bar in enumerate(mesh.structure.bars):
            bars.setdefault((bar.section, bar.axial_only), []).append(index)
        for (section, axial_only), own in bars.items():
            elements = mesh.elements_of(own)
            if section.shape and not axial_only:
                y, z = corners_of(section.shape).T
                rows = strain_rows(section, y, z, float(mesh.properties.i0_squared[elements[0]]))
            else:
                rows = np.zeros((4, 6))
                rows[:, AXIAL] = 1.0
                rows[:, ABOUT_Y] = np.array([1, 1, -1, -1]) * (section.Iy or 0) / (section.Wel_y or math.inf)
                rows[:, ABOUT_Z] = np.array([1, -1, 1, -1]) * (section.Iz or 0) / (section.Wel_z or math.inf)
            self._groups.append((elements, rows))
        self._ties = np.array([bar.tension_only for bar in mesh.structure.bars])[mesh.bar]

    def at(self, strains: Array) -> Array:
        peaks = np.zeros(len(strains))
        for elements, rows in self._groups:
            peaks[elements] = np.abs(strains[elements] @ rows.T).max((1, 2))
        peaks[self._ties & (strains[:, 0, AXIAL] < 0)] = 0.0
        return np.maximum.reduceat(peaks, self.mesh.first)


def limit_load(
    equilibrium: Equilibrium,
    yield_strains: Sequence[float],
    first_step: float,
    progress: Callable[[str], None],
    tolerance: float = 1e-3,
) -> Limit:
    mesh, path = equilibrium.mesh, Path(equilibrium, tolerance)
    peaks, allowed = PeakStrains(mesh), np.array(yield_strains)
    size, yields = float(np.ptp(mesh.points, axis=0).max()), np.full(len(allowed), np.inf)
    factors, movements, strains = [0.0], [0.0], np.zeros(len(allowed))

    def yielding(point: Point) -> float:
        return float((peaks.at(point.response.strains) / allowed).max())

    for point in path.follow(first_step, event=yielding):
        if not (factor := point.state.factor):
            continue
        progress(f"following the load path: {factor:.3f} times the design load")
        before, strains = strains, peaks.at(point.response.strains)
        new = (strains >= allowed) & np.isinf(yields)
        yields[new] = factors[-1] + (factor - factors[-1]) * (allowed - before)[new] / (strains - before)[new]
        moved = float(
            np.linalg.norm(
                point.state.displacements[: 6 * len(mesh.points)].reshape(-1, 6)[:, :3], axis=1
            ).max()
        )
        for end, was, now, most in (
            ("strain", before.max(), strains.max(), STRAIN_LIMIT),
            ("movement", movements[-1], moved, MOVEMENT_LIMIT * size),
        ):
            if now > most:
                share = (most - was) / (now - was)
                factors.append(factors[-1] + share * (factor - factors[-1]))
                movements.append(movements[-1] + share * (moved - movements[-1]))
                return Limit(factors[-1], end, yields, factors, movements)
        factors.append(factor)
        movements.append(moved)
    return Limit(max(factors) if path.is_unstable else math.inf, "instability", yields, factors, movements)
