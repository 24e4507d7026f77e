"""The forces along some bars, as the clauses take them."""

from collections.abc import Iterator, Sequence

import numpy as np

from bracecheck.codes.en1993_1_1.span import Station
from bracecheck.fe.element import Forces, peak_points, quadratic
from bracecheck.fe.mesh import Mesh


def with_fewer_forces(stations: list[Station]) -> Iterator[list[Station]]:
    """All of them first, and then without those that a table of constants is least likely to cover."""
    yield stations
    for unknown in ("T", "Vy Vz", "Mz", "My"):
        stations = [station._replace(**dict.fromkeys(unknown.split(), 0.0)) for station in stations]
        yield stations


def stations_along(mesh: Mesh, forces: Forces, bars: Sequence[int]) -> list[Station]:
    """The start, middle and end of each element, and every peak of moment between them."""
    elements = mesh.elements_of(list(bars))
    values = np.stack([each[elements] for each in forces[:6]], axis=2)
    xi = np.column_stack(
        [np.tile([0.0, 0.5, 1.0], (len(elements), 1)), *(peak_points(values[:, :, m]) for m in (1, 2))]
    )
    start, end = mesh.positions[elements].T[:, :, None]
    rows = np.concatenate([(start + xi * (end - start))[:, :, None], quadratic(xi) @ values], axis=2)
    wanted = (xi > 0) & (xi < 1)
    wanted[:, [0, 2]] = True
    wanted[1:, 0] = mesh.bar[elements[1:]] != mesh.bar[elements[:-1]]  # forces jump only where bars meet
    return [Station(*row) for row in rows[wanted].tolist()]
