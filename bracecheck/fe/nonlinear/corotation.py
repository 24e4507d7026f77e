"""Takes the rigid movement out of each element.

After Battini and Pacoste, Co-rotational beam elements with warping effects in instability problems. What is
left are nine deformations: the stretch, three rotations at each end, and the warping at each end.
"""

from typing import NamedTuple

import numpy as np

from bracecheck.fe.arrays import Array
from bracecheck.fe.mesh import NONE, Mesh
from bracecheck.fe.nonlinear.rotations import cross, logarithm, skew

# Of an element's 20 freedoms in the mesh: those of its two nodes, its warping, and its hinges.
_NODAL, _WARPING, _HINGES = np.r_[0:6, 10:16], np.r_[6, 16], np.r_[7:10, 17:20]
_STRETCH = np.array([-1.0, 0, 0, 0, 0, 0, 1.0, 0, 0, 0, 0, 0])
_SPINS = np.eye(12)[[3, 4, 5, 9, 10, 11]]
_EYE = np.eye(3)
_STRING = np.kron([[1, 0, -1, 0], [0] * 4, [-1, 0, 1, 0], [0] * 4], np.diag([0.0, 1.0, 1.0]))


class Placed(NamedTuple):
    """The elements as they lie now. Matrices on 12 freedoms are in each element's own axes."""

    deformations: Array
    axes: Array
    lengths: Array
    turns: Array
    """The rotation vector of each node, seen from the element."""
    leans: Array
    """Each node's y axis, seen from the element, over the sum of their parts along its y."""
    frame_spin: Array
    """How the element's axes spin with the 12 freedoms."""


def _change_of_roll(placed: Placed, relative: Array) -> Array:
    """How the first row of `frame_spin` changes as the nodes spin `relative` to the element."""
    turned = -skew(placed.leans) @ relative
    leans = turned[:, :, :2] - placed.leans[:, :, :2, None] * turned[:, :, 1].sum(1)[:, None, None]
    change = np.zeros((len(leans), 12, 12))
    change[:, 3::6], change[:, 4::6] = leans[:, :, 1], -leans[:, :, 0]
    change[:, 2] = leans[:, :, 0].sum(1) / placed.lengths[:, None]
    change[:, 8] = -change[:, 2]
    return change


class Corotation:
    def __init__(self, mesh: Mesh, points: Array, frames: Array) -> None:
        self.nodes, self.frames = mesh.nodes, frames
        self.chords = points[mesh.nodes[:, 1]] - points[mesh.nodes[:, 0]]
        self.lengths = np.linalg.norm(self.chords, axis=1)
        freedoms = mesh.freedoms.reshape(-1, 20)
        hinged = freedoms[:, _HINGES] != NONE
        self._attached = (~hinged & ~mesh.axial_only[:, None]).astype(float)
        self._axial = np.flatnonzero(mesh.axial_only)
        self._triads = np.ascontiguousarray(frames.transpose(0, 2, 1)[:, None])
        own = np.zeros((len(frames), 9, 20))
        own[:, [7, 8], _WARPING] = freedoms[:, _WARPING] != NONE
        own[:, np.arange(1, 7), _HINGES] = hinged
        used = np.r_[_NODAL, np.flatnonzero(own.any((0, 1)))]
        self.freedoms, self._own = (
            np.ascontiguousarray(freedoms[:, used]),
            np.ascontiguousarray(own[:, :, used]),
        )
        """The twelve nodal freedoms come first."""

    def place(self, displacements: Array, rotations: Array) -> Placed:
        own = displacements[self.freedoms]
        drift = own[:, 6:9] - own[:, 0:3]
        chords = self.chords + drift
        lengths = np.sqrt((chords**2).sum(1))
        triads = rotations[self.nodes] @ self._triads
        triads[self._axial] = self._triads[self._axial]
        x = chords / lengths[:, None]
        z = cross(x, triads[:, 0, :, 1] + triads[:, 1, :, 1])
        z /= np.sqrt((z**2).sum(1))[:, None]
        axes = np.concatenate([x, cross(z, x), z], axis=1).reshape(-1, 3, 3)
        seen = axes[:, None] @ triads
        turns = logarithm(seen)

        deformations = (self._own @ own[:, :, None])[:, :, 0]
        # The difference of squares keeps the digits of a small stretch.
        deformations[:, 0] = (drift * (self.chords + chords)).sum(1) / (lengths + self.lengths)
        deformations[:, 1:7] += turns.reshape(-1, 6) * self._attached

        leans = seen[:, :, :, 1] / seen[:, :, 1, 1].sum(1)[:, None, None]
        spin = np.zeros((len(x), 3, 12))
        spin[:, 0, 2], spin[:, 1, 2], spin[:, 2, 1] = (
            leans[:, :, 0].sum(1) / lengths,
            1 / lengths,
            -1 / lengths,
        )
        spin[:, :, 6:9] = -spin[:, :, :3]
        spin[:, 0, 3::6], spin[:, 0, 4::6] = leans[:, :, 1], -leans[:, :, 0]
        return Placed(deformations, axes, lengths, turns, leans, spin)

    def to_global(self, placed: Placed, forces: Array, stiffness: Array) -> tuple[Array, Array]:
        """The derivative of the deformations, and the tangent, on the freedoms of each element.

        Only the symmetric part of the tangent is kept: the rest cancels at equilibrium.
        """
        count, turns, spin = len(forces), placed.turns, placed.frame_spin
        across = skew(turns)
        rate = _EYE - across / 2 + across @ across / 12  # of a rotation vector with the spin
        relative = _SPINS.reshape(2, 3, 12) - spin[:, None]
        turning = rate @ relative

        moments = (forces[:, 1:7] * self._attached).reshape(count, 2, 3)
        outer = turns[:, :, :, None] * moments[:, :, None, :]
        trace = (turns * moments).sum(2)[:, :, None, None] * _EYE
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
        geometric -= total[:, :1, None] * _change_of_roll(placed, relative)

        derivative = self._own.copy()
        derivative[:, 0, :12] = _STRETCH
        derivative[:, 1:7, :12] = turning.reshape(count, 6, 12) * self._attached[:, :, None]
        derivative[:, :, :12] = (derivative[:, :, :12].reshape(count, 36, 3) @ placed.axes).reshape(
            count, 9, 12
        )
        for _ in range(2):  # to global axes, on each side
            geometric = (geometric.reshape(count, 48, 3) @ placed.axes).reshape(count, 12, 12).swapaxes(1, 2)
        tangent = derivative.swapaxes(1, 2) @ (stiffness @ derivative)
        tangent[:, :12, :12] += (geometric + geometric.swapaxes(1, 2)) / 2
        return derivative, tangent
