"""Finite rotations, for many at once."""

import numpy as np

from bracecheck.fe.arrays import Array

_SKEW = np.array([np.cross(np.eye(3), axis) for axis in np.eye(3)]).reshape(3, 9)
_EYE = np.eye(3)
_TINY = 1e-30


def skew(vectors: Array) -> Array:
    """The matrices that take the cross product from the left."""
    return (vectors.reshape(-1, 3) @ _SKEW).reshape(*vectors.shape, 3)


def cross(a: Array, b: Array) -> Array:
    """numpy's own spends longer on its arguments than on arrays of this size."""
    return (skew(a) @ b[..., None])[..., 0]


def exponential(vectors: Array) -> Array:
    """Rotation vectors to matrices, by Rodrigues' formula."""
    angles, spin = np.sqrt((vectors**2).sum(-1))[..., None, None] + _TINY, skew(vectors)
    return _EYE + np.sin(angles) / angles * spin + 2 * (np.sin(angles / 2) / angles) ** 2 * (spin @ spin)


def logarithm(matrices: Array) -> Array:
    """Matrices to rotation vectors, for less than half a turn."""
    flat = matrices.reshape(-1, 9)
    sines, cosines = flat @ _SKEW.T / 2, (flat @ _EYE.ravel() - 1) / 2
    sizes = np.sqrt((sines**2).sum(1)) + _TINY
    return (sines * (np.arctan2(sizes, cosines) / sizes)[:, None]).reshape(matrices.shape[:-1])
