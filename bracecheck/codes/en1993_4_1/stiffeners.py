"""Vertical stiffeners on a corrugated wall: 4.4 and 5.3.4.3.4."""

import math

GAMMA_M1 = 1.1
K_S = 6.0


def bending_stiffness(E: float, t: float, d: float) -> float:
    """D_y of a sheet with crest-to-crest depth d."""
    return 0.13 * E * t * d**2


def stretching_stiffness(E: float, t: float, d: float, pitch: float) -> float:
    """C_y, around the silo."""
    return E * t * (1 + (math.pi * d / (2 * pitch)) ** 2)


def flat_stiffness(rigidity: float, d_s: float) -> float:
    """Of a straight strip over two column spacings, loaded midway: K for D_y, a spring for EI."""
    return K_S * rigidity / d_s**3


def critical_force(EI: float, K: float) -> float:
    """Of a long bar on an elastic foundation."""
    return 2 * math.sqrt(EI * K)
