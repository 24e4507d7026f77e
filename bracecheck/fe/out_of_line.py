"""What it takes to hold the joints of a structure, when its compressed members lie out of line."""

import math

import numpy as np

from bracecheck.fe.analysis import Analysis
from bracecheck.fe.arrays import Array
from bracecheck.fe.eigen import lowest_modes
from bracecheck.fe.links import Links

_AT_ONCE = 200


class OutOfLine:
    """Members count as rigid links, so that the buckling of one between its joints hides nothing."""

    def __init__(self, analysis: Analysis) -> None:
        self.analysis, self._links, self._system = analysis, Links(analysis), analysis.restrained()
        nothing = np.zeros((len(analysis.topology.runs), 2), dtype=bool)
        G = self._system.reduced(self._links.geometric(nothing, analysis.mesh.size))
        factors, modes = lowest_modes(self._system.K, G, analysis.ceiling, rough=True)
        self.alpha = float(factors[0]) if len(factors) else math.inf
        """The load factor at which the joints give way."""
        self._modes = (self._system.basis @ modes)[: self._links.drifts.shape[1]]

    def mode(self) -> tuple[Array, float]:
        """The shifts of the joints that give the leading link a unit tilt, and that link's length."""
        links, mode = self._links, self._modes[:, 0]
        drifts = links.drifts @ mode
        leading = int(np.argmax(links.tipping * drifts**2))
        length = float(links.lengths[leading])
        return mode.reshape(-1, 6)[:, :3] * length / drifts[leading], length

    def holding_forces(self, elements: Array) -> Array:
        """The axial force in each, if every compressed link has a unit tilt to its worst side."""
        mesh, links, forces = self.analysis.mesh, self._links, []
        pushes = links.tipping.clip(min=0) * links.lengths
        for some in np.array_split(elements, 1 + len(elements) // _AT_ONCE):
            # By Betti's theorem, a pair of forces on the element gives its influence line.
            pairs = (mesh.to_local[14 * some + 7] - mesh.to_local[14 * some]).T.toarray()
            drifts = links.drifts @ self._system.displacements(pairs)[: links.drifts.shape[1]]
            forces.append(pushes @ np.abs(drifts))
        stiffness: Array = self.analysis.element_stiffness[elements, 0, 0]
        return stiffness * np.concatenate(forces)
