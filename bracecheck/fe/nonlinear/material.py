"""From strains to stress resultants: elastic, or by fibres that yield."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from bracecheck.fe.arrays import Array
from bracecheck.fe.mesh import Mesh
from bracecheck.fe.nonlinear.strains import ABOUT_Y, ABOUT_Z, AXIAL, TWIST, WAGNER, WARPING
from bracecheck.sections.fibres import corners_of, fibres_of
from bracecheck.sections.section import Section
from bracecheck.sections.shapes import Channel, IShape

Law = tuple[Sequence[float], Sequence[float]]
"""Plastic strains, and the stress at each."""

# A trace of stiffness keeps a yield plateau or a slack tie solvable.
_TRACE = 1e-5


def elastic_moduli(mesh: Mesh) -> Array:
    """Wagner's strain gets the least stiffness that its coupling allows, which leaves out a stiffening."""
    p = mesh.properties
    moduli = np.zeros((len(mesh.bar), 6, 6))
    moduli[:, AXIAL, AXIAL], moduli[:, TWIST, TWIST], moduli[:, WARPING, WARPING] = p.EA, p.GIt, p.EIw
    for strain, EI, beta in ((ABOUT_Y, p.EIy, p.beta_y), (ABOUT_Z, p.EIz, -p.beta_z)):
        moduli[:, strain, strain] = EI
        moduli[:, strain, WAGNER] = moduli[:, WAGNER, strain] = EI * beta
        moduli[:, WAGNER, WAGNER] += EI * beta**2
    return moduli


def strain_rows(section: Section, y: Array, z: Array, i0_squared: float) -> Array:
    """The normal strain at points of a section, from the six strains."""
    rows = np.zeros((len(y), 6))
    rows[:, AXIAL], rows[:, ABOUT_Y], rows[:, ABOUT_Z] = 1.0, z, -y
    if i0_squared:
        rows[:, WAGNER] = (y - section.ys) ** 2 + (z - section.zs) ** 2 - i0_squared
    if isinstance(section.shape, IShape):
        rows[:, WARPING] = y * z
    elif isinstance(section.shape, Channel):  # the sectorial coordinate, from the web's centre line
        web = corners_of(section.shape)[:, 0].min() + section.shape.tw / 2
        rows[:, WARPING] = z * (y - 2 * web + section.ys)
    return rows


class _Fibres(NamedTuple):
    """The elements that share a section and a steel."""

    elements: Array
    E: float
    rows: Array
    areas: Array
    products: Array
    strains: Array
    stresses: Array
    extremes: Array
    """The greatest stress from a unit of each strain."""


class History(NamedTuple):
    """For each group, at each element, point and fibre: the plastic strain, and its unsigned sum."""

    plastic: list[Array]
    accumulated: list[Array]


class Material:
    """`laws` has one for each bar that can yield. Torsion always stays elastic."""

    def __init__(self, mesh: Mesh, ties: Array, laws: Sequence[Law | None]) -> None:
        self.ties, self.elastic, self.groups = ties, elastic_moduli(mesh), list[_Fibres]()
        members: dict[tuple[Section, float, bool, Law], list[int]] = {}
        for index, (bar, law) in enumerate(zip(mesh.structure.bars, laws, strict=False)):
            if law:
                members.setdefault((bar.section, bar.E, bar.axial_only, law), []).append(index)
        for (section, E, axial_only, law), bars in members.items():
            self._add_group(mesh, mesh.elements_of(bars), section, E, axial_only, law)

    def _add_group(
        self, mesh: Mesh, elements: Array, section: Section, E: float, axial_only: bool, law: Law
    ) -> None:
        rows, areas = np.eye(1, 6), np.array([section.A])
        if not axial_only:
            y, z, areas = fibres_of(section)
            rows = strain_rows(section, y, z, float(mesh.properties.i0_squared[elements[0]]))
            if warping := areas @ rows[:, WARPING] ** 2:
                rows[:, WARPING] -= (
                    rows[:, ABOUT_Y] * (areas @ (rows[:, ABOUT_Y] * rows[:, WARPING])) / (section.Iy or 1.0)
                )
                rows[:, WARPING] *= np.sqrt(section.Iw / (areas @ rows[:, WARPING] ** 2))
            # The fibres define the elastic section too, so that nothing jumps when the first one yields.
            counted = np.array([AXIAL, ABOUT_Y, ABOUT_Z, WAGNER, *([WARPING] if warping else [])])
            normal = np.ix_(elements, counted, counted)
            self.elastic[normal] = (E * (rows.T * areas) @ rows)[normal[1], normal[2]]
        strains = np.append(law[0], law[0][-1] + 10.0)
        stresses = np.append(law[1], law[1][-1]) + _TRACE * E * strains
        products = (rows[:, :, None] * rows[:, None, :]).reshape(-1, 36) * areas[:, None]
        self.groups.append(
            _Fibres(elements, E, rows, areas, products, strains, stresses, E * np.abs(rows).max(0))
        )

    def virgin(self) -> History:
        zeros = [np.zeros((len(group.elements), 4, len(group.areas))) for group in self.groups]
        return History(zeros, zeros)

    def respond(self, strains: Array, before: History) -> tuple[Array, Array, History]:
        """The resultants and their moduli at each point, and the history if this state is kept."""
        resultants, moduli = strains @ self.elastic, np.repeat(self.elastic[:, None], 4, axis=1)
        after = History([], [])
        for group, plastic, accumulated in zip(self.groups, *before, strict=True):
            own = strains[group.elements]
            bound = np.abs(own) @ group.extremes
            active = np.nonzero((bound > group.stresses[0]) | accumulated.any(2))
            if len(active[0]):
                plastic, accumulated, points = (
                    plastic.copy(),
                    accumulated.copy(),
                    (group.elements[active[0]], active[1]),
                )
                trial = group.E * (own[active] @ group.rows.T - plastic[active])
                flow, softening = _returned(group, np.abs(trial), accumulated[active])
                plastic[active] += np.copysign(flow, trial)
                accumulated[active] += flow
                resultants[points] -= (group.E * plastic[active] * group.areas) @ group.rows
                moduli[points] -= (softening @ group.products).reshape(-1, 6, 6)
            after.plastic.append(plastic)
            after.accumulated.append(accumulated)
        if self.ties.any():
            slack = self.ties & (resultants[:, 0, AXIAL] < 0)
            resultants[slack] *= _TRACE
            moduli[slack] *= _TRACE
        return resultants, moduli, after


def _returned(group: _Fibres, trial: Array, accumulated: Array) -> tuple[Array, Array]:
    """Isotropic hardening on a curve of straight pieces: the plastic flow, and the loss of modulus."""
    reach, knots = trial + group.E * accumulated, group.stresses + group.E * group.strains
    flow = (np.interp(reach, knots, group.strains) - accumulated).clip(min=0)
    rates = group.E**2 * np.diff(group.strains) / np.diff(knots)
    softening = rates[(np.searchsorted(knots, reach) - 1).clip(0, len(rates) - 1)]
    # A fibre that was flowing at the end of the last step is expected to go on.
    on_curve = (flow > 0) | (
        (accumulated > 0) & (np.interp(accumulated, group.strains, group.stresses) <= trial * (1 + 1e-9))
    )
    return flow, softening * on_curve
