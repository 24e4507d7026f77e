"""Divides a shape into fibres, for spreading plasticity."""

from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from bracecheck.sections.geometry import outline
from bracecheck.sections.section import Section
from bracecheck.sections.shapes import Shape

_CELLS, _LINES = 16, 320


class Fibres(NamedTuple):
    y: NDArray[Any]
    z: NDArray[Any]
    area: NDArray[Any]


@lru_cache(maxsize=256)
def fibres_of(section: Section) -> Fibres:
    """The steel in each cell of a grid, adjusted to have the section's own area and second moments."""
    assert section.shape and section.Iy and section.Iz
    area, first = _cells(section.shape)
    area, places = area[area > 0], first[area > 0] / area[area > 0, None]
    area *= section.A / area.sum()
    places -= area @ places / section.A
    whitened = np.linalg.solve(np.linalg.cholesky((places.T * area) @ places), places.T)
    return Fibres(whitened[0] * section.Iz**0.5, whitened[1] * section.Iy**0.5, area)


def corners_of(shape: Shape) -> NDArray[Any]:
    """The points (y, z) of the outer outline, where elastic stresses peak."""
    return np.array([point for ring in outline(shape) if not ring.hole for point in ring.points])


def _cells(shape: Shape) -> tuple[NDArray[Any], NDArray[Any]]:
    """Each cell's area and first moments, from thin horizontal strips."""
    rings = [np.array(ring.points) for ring in outline(shape)]
    start, end = np.vstack(rings), np.vstack([np.roll(ring, -1, axis=0) for ring in rings])
    low, high = start.min(0), start.max(0)
    levels = np.unique(np.append(np.linspace(low[1], high[1], _LINES + 1), start[:, 1]))
    z, thickness = (levels[1:] + levels[:-1]) / 2, np.diff(levels)
    strips, edges = np.nonzero((start[:, 1] < z[:, None]) != (end[:, 1] < z[:, None]))
    run = (end - start)[edges]
    crossing = start[edges, 0] + run[:, 0] * (z[strips] - start[edges, 1]) / run[:, 1]
    # An edge that rises has steel on its left, and one that falls on its right.
    borders = np.linspace(low[0], high[0], _CELLS + 1)
    reach, weight = (
        crossing[:, None].clip(borders[:-1], borders[1:]),
        np.sign(run[:, 1:]) * thickness[strips, None],
    )
    pieces = np.stack([reach, reach**2 / 2, reach * z[strips, None]], axis=2) * weight[:, :, None]
    totals = np.zeros((_CELLS, _CELLS, 3))
    np.add.at(
        totals, ((z[strips] - low[1]) / (high[1] - low[1]) * _CELLS).astype(int).clip(max=_CELLS - 1), pieces
    )
    flat = totals.reshape(-1, 3)
    return np.where(flat[:, 0] > 1e-7 * flat[:, 0].sum(), flat[:, 0], 0.0), flat[:, 1:]
