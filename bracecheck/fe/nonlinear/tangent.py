"""Assembles and solves the tangent stiffness, whose pattern stays the same all along the path."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.linalg.lapack import dgbsv, dpbtrf, dpbtrs
from scipy.sparse.csgraph import reverse_cuthill_mckee

from bracecheck.fe.arrays import Array, Sparse
from bracecheck.fe.factor import Factor

# Beyond this many operations, a band is slower than a sparse factorisation.
_BAND_WORK = 2e8


class Solver(NamedTuple):
    solve: Callable[[Array], Array]
    is_definite: bool


def _entries_in(matrix: Sparse, rows: Array) -> tuple[Array, Array]:
    """For each entry of each of these rows: which of them it is in, and where the matrix keeps it."""
    counts = np.append(np.diff(matrix.indptr), 0)[rows]  # NONE has no entries
    owners = np.repeat(np.arange(len(rows)), counts)
    return owners, (matrix.indptr[rows] - np.cumsum(counts) + counts)[owners] + np.arange(len(owners))


class Pattern:
    """Symmetric entries at fixed `rows` and `columns` of all the freedoms, gathered on the free ones.

    One triangle is kept. Entries in a row or column that is NONE are left out.
    """

    def __init__(self, rows: Array, columns: Array, basis: Sparse) -> None:
        basis, self.size = basis.tocsr(), basis.shape[1]
        kept = np.flatnonzero(rows >= columns)
        first, left = _entries_in(basis, rows[kept])
        second, right = _entries_in(basis, columns[kept[first]])
        sources, left = kept[first[second]], left[second]
        i, j = basis.indices[left].astype(np.int64), basis.indices[right]
        # An entry off the diagonal stands for its mirror image too.
        shares = np.where(rows[sources] == columns[sources], 0.5, 1.0) * (1 + (i == j))
        keys = np.minimum(i, j) * self.size + np.maximum(i, j)
        order = np.argsort(keys)
        keys = keys[order]
        starts = np.flatnonzero(np.diff(keys, prepend=-1))
        weights = basis.data[left] * basis.data[right] * shares
        self._gather = sparse.csr_matrix(
            (weights[order], sources[order], np.append(starts, len(keys))), (len(starts), len(rows))
        )
        self._columns, self._rows = np.divmod(keys[starts], max(self.size, 1))
        if self.size:
            self._order = reverse_cuthill_mckee(self.matrix(np.ones(len(starts))), symmetric_mode=True)
            self._places = np.argsort(self._order)
            i, j = self._places[self._rows], self._places[self._columns]
            self._width = int(np.abs(i - j).max()) + 1
            self._in_band = np.minimum(i, j) * self._width + np.abs(i - j)

    def gathered(self, entries: Array) -> Array:
        return np.asarray(self._gather @ entries)

    def matrix(self, values: Array) -> Sparse:
        starts = np.searchsorted(self._columns, np.arange(self.size + 1))
        halved = np.where(self._rows == self._columns, values / 2, values)
        lower = sparse.csc_matrix((halved, self._rows, starts), (self.size, self.size))
        return lower + lower.T

    def solver(self, values: Array, softest: int | None = None) -> Solver:
        """`softest` is a freedom which, if held, is likely to make an indefinite matrix definite."""
        if self.size * self._width**2 > _BAND_WORK:
            factor = Factor(self.matrix(values))
            return Solver(factor.solve, not factor.negatives)
        if solve := self._cholesky(self._band(values)):
            return Solver(solve, True)
        solve = None if softest is None else self._with_a_spring(values, softest)
        return Solver(solve or partial(self._with_pivoting, values), False)

    def _band(self, values: Array) -> Array:
        """A row for each column of the lower triangle, from its diagonal down."""
        band = np.zeros(self.size * self._width)
        band[self._in_band] = values
        return band.reshape(self.size, -1)

    def _cholesky(self, band: Array) -> Callable[[Array], Array] | None:
        root, failed = dpbtrf(band.T, lower=1, overwrite_ab=1)
        return None if failed else lambda loads: dpbtrs(root, loads[self._order], lower=1)[0][self._places]

    def _with_a_spring(self, values: Array, freedom: int) -> Callable[[Array], Array] | None:
        """Sherman and Morrison's formula takes the spring out again. That is much quicker than pivoting."""
        band, place = self._band(values), self._places[freedom]
        spring = abs(band[place, 0])
        band[place, 0] += spring
        if not (solve := self._cholesky(band)):
            return None
        shape = solve(spring * np.eye(1, self.size, freedom)[0])

        def released(loads: Array) -> Array:
            held = solve(loads)
            return np.asarray(held + np.multiply.outer(shape, held[freedom]) / (1 - shape[freedom]))

        return released

    def _with_pivoting(self, values: Array, loads: Array) -> Array:
        reach, band = self._width - 1, np.zeros((self.size, 3 * self._width - 2))
        columns, below = np.divmod(self._in_band, self._width)
        band[columns, 2 * reach + below] = band[columns + below, 2 * reach - below] = values
        return dgbsv(reach, reach, band.T, loads[self._order], overwrite_ab=1)[2][self._places]
