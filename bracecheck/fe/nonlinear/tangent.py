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
    counts = np.diff(matrix.indptr)[rows]
    owners = np.repeat(np.arange(len(rows)), counts)
    return owners, (matrix.indptr[rows] - np.cumsum(counts) + counts)[owners] + np.arange(len(owners))


class Pattern:
    """Entries at fixed `rows` and `columns` of all the freedoms, gathered on the free ones."""

    def __init__(self, rows: Array, columns: Array, basis: Sparse) -> None:
        basis, self.size = basis.tocsr(), basis.shape[1]
        first, left = _entries_in(basis, rows)
        second, right = _entries_in(basis, columns[first])
        self._sources, left = first[second], left[second]
        self._weights = basis.data[left] * basis.data[right]
        keys = basis.indices[right].astype(np.int64) * self.size + basis.indices[left]
        keys, self._slots = np.unique(keys, return_inverse=True)
        columns, self._rows = np.divmod(keys, max(self.size, 1))
        self._starts = np.searchsorted(columns, np.arange(self.size + 1))
        if self.size:
            self._order = reverse_cuthill_mckee(self.matrix(np.ones(len(keys))), symmetric_mode=True)
            self._places = np.argsort(self._order)
            self._columns = self._places[columns]
            self._below = self._places[self._rows] - self._columns
            self._lower, self._width = np.flatnonzero(self._below >= 0), int(self._below.max()) + 1
            self._in_band = (self._columns * self._width + self._below)[self._lower]

    def gathered(self, entries: Array) -> Array:
        return np.bincount(self._slots, entries[self._sources] * self._weights)

    def matrix(self, values: Array) -> Sparse:
        return sparse.csc_matrix((values, self._rows, self._starts), (self.size, self.size))

    def solver(self, values: Array) -> Solver:
        if self.size * self._width**2 > _BAND_WORK:
            factor = Factor(self.matrix(values))
            return Solver(factor.solve, not factor.negatives)
        band = np.zeros(self.size * self._width)
        band[self._in_band] = values[self._lower]
        root, failed = dpbtrf(band.reshape(self.size, -1).T, lower=1, overwrite_ab=1)
        if failed:
            return Solver(partial(self._with_pivoting, values), False)
        return Solver(lambda loads: dpbtrs(root, loads[self._order], lower=1)[0][self._places], True)

    def _with_pivoting(self, values: Array, loads: Array) -> Array:
        reach, band = self._width - 1, np.zeros((self.size, 3 * self._width - 2))
        band[self._columns, 2 * reach + self._below] = values
        return dgbsv(reach, reach, band.T, loads[self._order], overwrite_ab=1)[2][self._places]
