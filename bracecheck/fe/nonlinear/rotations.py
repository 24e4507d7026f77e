"""Finite rotations, for many at once."""

import numpy as np

from bracecheck.fe.arrays import Array

_SKEW = np.array([np.cross(np.eye(3), axis) for axis in np.eye(3)]).reshape(3, 9)


def skew(vectors: Array) -> Array:
    """The matrices that take the cross product from the left."""
    return (vectors @ _SKEW).reshape(*vectors.shape, 3)


def cross(a: Array, b: Array) -> Array:
    """numpy's own spends longer on its arguments than on arrays of this size."""
    return a[..., [1, 2, 0]] * b[..., [2, 0, 1]] - a[..., [2, 0, 1]] * b[..., [1, 2, 0]]


def exponential(vectors: Array) -> Array:
    """Rotation vectors to matrices, by Rodrigues' formula."""
    angles, spin = np.linalg.norm(vectors, axis=-1)[..., None, None], skew(vectors)
    return np.eye(3) + np.sinc(angles / np.pi) * spin + np.sinc(angles / (2 * np.pi)) ** 2 / 2 * (spin @ spin)


def logarithm(matrices: Array) -> Array:
    """Matrices to rotation vectors, for less than half a turn."""
    sines = (matrices[..., [2, 0, 1], [1, 2, 0]] - matrices[..., [1, 2, 0], [2, 0, 1]]) / 2
    cosines = (np.trace(matrices, axis1=-2, axis2=-1) - 1) / 2
    angles = np.arctan2(np.linalg.norm(sines, axis=-1), cosines)
    return sines / np.sinc(angles / np.pi)[..., None]
