"""AISC 360-22 Appendix 6, LRFD: what a brace needs. For a beam-column the two parts add up."""

import math
from typing import NamedTuple

PHI = 0.75


class Requirement(NamedTuple):
    strength: float
    stiffness: float


def point_brace(P: float, flange_force: float, L_br: float) -> Requirement:
    """6.2.2 and 6.3.1b. `flange_force` is M_r C_d / h_o."""
    return Requirement(0.01 * P + 0.02 * flange_force, (8 * P + 10 * flange_force) / (PHI * L_br))


def panel_brace(P: float, flange_force: float, L_br: float) -> Requirement:
    """6.2.1 and 6.3.1a."""
    return Requirement(0.005 * P + 0.01 * flange_force, (2 * P + 4 * flange_force) / (PHI * L_br))


def torsional_brace(
    M: float, spacing: float, L_br: float, EI_y: float, h_o: float, C_b: float = 1.0
) -> Requirement:
    """6.3.2a, before the web's distortion. `spacing` is L/n, or 1 for continuous bracing."""
    B = 3.6 * spacing * (M / C_b) ** 2 / EI_y
    return Requirement(max(0.02 * M, B * L_br / (500 * h_o)), B / PHI)


def web_stiffness(E: float, h_o: float, t_w: float, continuous: bool) -> float:
    """β_sec of a web without stiffeners."""
    return 3.3 * E / h_o * (1.0 if continuous else 1.5 * h_o) * t_w**3 / 12


def with_distortion(beta_T: float, beta_sec: float) -> float:
    """β_br. Infinite where the web is too soft for any brace to work."""
    return beta_T / (1 - beta_T / beta_sec) if beta_sec > beta_T else math.inf
