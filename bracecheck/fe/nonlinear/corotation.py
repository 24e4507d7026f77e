"""Takes the rigid movement out of each element.

After Battini and Pacoste, Co-rotational beam elements with warping effects in instability problems. What is
left are nine deformations: the stretch, three rotations at each end, and the warping at each end.
"""

from typing import NamedTuple

import numpy as np

from bracecheck.fe.arrays import Array
from bracecheck.fe.mesh import NONE, Mesh
from bracecheck.fe.nonlinear.rotations import cross, logarithm, skew

# Of an element's 20 freedoms: those of its two nodes, its warping, and its hinges.
NODAL, _WARPING, _HINGES = np.r_[0:6, 10:16], [6, 16], np.r_[7:10, 17:20]
_STRETCH = np.array([-1.0, 0, 0, 0, 0, 0, 1.0, 0, 0, 0, 0, 0])
_SPINS = np.eye(12)[[3, 4, 5, 9, 10, 11]]
_STRING = np.kron([[1, 0, -1, 0], [0] * 4, [-1, 0, 1, 0], [0] * 4], np.diag([0.0, 1.0, 1.0]))


class Placed(NamedTuple):
    """The elements as they lie now. Matrices on 12 freedoms are in each element's own axes."""

    deformations: Array
    axes: Array
    lengths: Array
    turns: Array
    """The rotation vector of each node, seen from the element."""
    frame_spin: Array
    """How the element's axes spin with the 12 freedoms."""


class Corotation:
    def __init__(self, mesh: Mesh, points: Array, frames: Array) -> None:
        self.nodes, self.frames = mesh.nodes, frames
        self.chords = points[mesh.nodes[:, 1]] - points[mesh.nodes[:, 0]]
        self.lengths = np.linalg.norm(self.chords, axis=1)
        self.freedoms = mesh.freedoms.reshape(-1, 20)
        self._hinged = self.freedoms[:, _HINGES] != NONE
        self._attached = ~self._hinged & ~mesh.axial_only[:, None]
        self._bends = ~mesh.axial_only[:, None, None]
        self._own = np.zeros((len(frames), 9, 20))
        self._own[:, [7, 8], _WARPING] = self.freedoms[:, _WARPING] != NONE
        self._own[:, np.arange(1, 7), _HINGES] = self._hinged

    def place(self, displacements: Array, rotations: Array) -> Placed:
        own = displacements[self.freedoms]
        drift = own[:, 10:13] - own[:, 0:3]
        chords = self.chords + drift
        lengths = np.sqrt((chords**2).sum(1))
        triads = (
            np.where(self._bends[:, None], rotations[self.nodes], np.eye(3))
            @ self.frames.transpose(0, 2, 1)[:, None]
        )
        x = chords / lengths[:, None]
        z = cross(x, triads[:, 0, :, 1] + triads[:, 1, :, 1])
        z /= np.sqrt((z**2).sum(1))[:, None]
        axes = np.stack([x, cross(z, x), z], axis=1)
        seen = axes[:, None] @ triads
        turns = logarithm(seen)

        deformations = (self._own @ own[:, :, None])[:, :, 0]
        # The difference of squares keeps the digits of a small stretch.
        deformations[:, 0] = (drift * (self.chords + chords)).sum(1) / (lengths + self.lengths)
        deformations[:, 1:7] += turns.reshape(-1, 6) * self._attached

        leans = seen[:, :, :2, 1] / seen[:, :, 1, 1].sum(1)[:, None, None]
        spin = np.zeros((len(x), 3, 12))
        spin[:, 0, 2], spin[:, 1, 2], spin[:, 2, 1] = (
            leans[:, :, 0].sum(1) / lengths,
            1 / lengths,
            -1 / lengths,
        )
        spin[:, :, 6:9] = -spin[:, :, :3]
        spin[:, 0, [3, 9]], spin[:, 0, [4, 10]] = leans[:, :, 1], -leans[:, :, 0]
        return Placed(deformations, axes, lengths, turns, spin)

    def to_global(self, placed: Placed, forces: Array, stiffness: Array) -> tuple[Array, Array]:
        """The derivative of the deformations, and the tangent, on the 20 freedoms of each element.

        Only the symmetric part of the tangent is kept: the rest cancels at equilibrium.
        """
        count, turns, spin = len(forces), placed.turns, placed.frame_spin
        across = skew(turns)
        rate = np.eye(3) - across / 2 + across @ across / 12  # of a rotation vector with the spin
        relative = _SPINS.reshape(2, 3, 12) - spin[:, None]
        turning = rate @ relative
        local = np.concatenate(
            [np.tile(_STRETCH, (count, 1, 1)), turning.reshape(count, 6, 12) * self._attached[:, :, None]],
            axis=1,
        )

        moments = (forces[:, 1:7] * self._attached).reshape(count, 2, 3)
        outer = turns[:, :, :, None] * moments[:, :, None, :]
        trace = (turns * moments).sum(2)[:, :, None, None] * np.eye(3)
        change = (outer - 2 * outer.transpose(0, 1, 3, 2) + trace) / 12 - skew(moments) / 2
        geometric = relative.reshape(count, 6, 12).transpose(0, 2, 1) @ (change @ turning).reshape(
            count, 6, 12
        )
        geometric += (forces[:, 0] / placed.lengths)[:, None, None] * _STRING
        from_moments = (moments.reshape(count, 1, 6) @ turning.reshape(count, 6, 12)).reshape(count, 4, 3)
        geometric -= skew(from_moments).reshape(count, 12, 3) @ spin
        total = (moments[:, :, None, :] @ rate).sum((1, 2))
        total[:, 1] -= spin[:, 0, 2] * placed.lengths * total[:, 0]
        shear = (total[:, None, 1:] @ spin[:, 1:])[:, 0] / placed.lengths[:, None]
        geometric += shear[:, :, None] * _STRETCH

        rotate = np.zeros((count, 12, 20))
        for block, column in enumerate(NODAL[::3]):
            rotate[:, 3 * block : 3 * block + 3, column : column + 3] = placed.axes
        derivative = self._own.copy()
        derivative[:, :7] += local @ rotate
        geometric = (geometric + geometric.transpose(0, 2, 1)) / 2
        tangent = derivative.transpose(0, 2, 1) @ stiffness @ derivative
        return derivative, tangent + rotate.transpose(0, 2, 1) @ geometric @ rotate
