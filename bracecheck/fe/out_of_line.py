"""What it takes to hold the joints of a structure, when its compressed members lie out of line."""

from collections.abc import Iterator

import numpy as np

from bracecheck.fe.analysis import Analysis
from bracecheck.fe.arrays import Array
from bracecheck.fe.eigen import lowest_modes
from bracecheck.fe.factor import Factor
from bracecheck.fe.links import Links

MODES = 24
"""No more are sought."""
_AT_ONCE = 100


class OutOfLine:
    """Members count as rigid links, so that the buckling of one between its joints hides nothing."""

    def __init__(self, analysis: Analysis) -> None:
        self.analysis, self.links, self._system = analysis, Links(analysis), analysis.restrained()
        nothing = np.zeros((len(analysis.topology.runs), 2), dtype=bool)
        self._G = self._system.reduced(self.links.geometric(nothing, analysis.mesh.size))
        self._counts: dict[float, int] = {}

    def count_below(self, factor: float) -> int:
        if factor not in self._counts:
            self._counts[factor] = Factor(self._system.K - factor * self._G).negatives if self._G.nnz else 0
        return self._counts[factor]

    def modes(self, below: float) -> Iterator[tuple[Array, int]]:
        """The lowest that each run leads: the joints' shifts for a unit tilt of the leading link, and it."""
        links, system, analysis = self.links, self._system, self.analysis
        if not (count := self.count_below(below)):
            return
        factors, modes = lowest_modes(system.K, self._G, analysis.ceiling, min(count, MODES), rough=True)
        seen = set()
        for mode in (system.basis @ modes[:, factors < below])[: links.drifts.shape[1]].T:
            drifts = links.drifts @ mode
            leading = int(np.argmax(links.tipping * drifts**2))
            if (owner := (links.owners[0][leading], links.owners[1][leading])) not in seen:
                seen.add(owner)
                yield mode.reshape(-1, 6)[:, :3] * links.lengths[leading] / drifts[leading], leading

    def holding_forces(self, pushes: Array) -> Array:
        """The size of each element's 14 end forces, if each link pushes its ends apart sideways by so much.

        Each may push to either side. They add up as m equal members do in α_m of EN 1993-1-1 5.3.2.
        """
        analysis, mesh = self.analysis, self.analysis.mesh
        total, squares = np.zeros((2, len(mesh.bar), 14))
        pushing = np.flatnonzero(pushes)
        for some in (pushing[start : start + _AT_ONCE] for start in range(0, len(pushing), _AT_ONCE)):
            loads = np.zeros((mesh.size, len(some)))
            loads[: self.links.drifts.shape[1]] = self.links.drifts[some].T.toarray() * pushes[some]
            forces = np.abs(analysis.element_stiffness @ mesh.local(self._system.displacements(loads)))
            total, squares = total + forces.sum(2), squares + (forces**2).sum(2)
        return np.asarray(np.sqrt((total**2 + squares) / 2))

    def is_stable_without(self, slack: Array) -> bool:
        """With these ties gone, and every other tie at work."""
        analysis = self.analysis
        bars = analysis.mesh.assemble(analysis.assembly.element_stiffness * ~slack[:, None, None])
        K = analysis.assembly.with_springs(bars, analysis.structure.stiffnesses())
        return not Factor(self._system.reduced(K - analysis.geometric)).negatives
