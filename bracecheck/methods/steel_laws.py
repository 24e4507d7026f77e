"""Stress-strain curves of steel, as stress against plastic strain. Each begins where the steel yields."""

from typing import NamedTuple


class Curve(NamedTuple):
    plastic_strains: tuple[float, ...]
    stresses: tuple[float, ...]


def elastic_plastic(fy: float) -> Curve:
    return Curve((0.0,), (fy,))


def quad_linear(E: float, fy: float, fu: float) -> Curve:
    """Yun and Gardner's model of hot-rolled steel."""
    e_u = max(0.06, 0.6 * (1 - fy / fu))
    e_sh = min(max(0.1 * fy / fu - 0.055, 0.015), 0.03)
    e_1 = e_sh + 0.25 * (e_u - e_sh)
    points = ((fy / E, fy), (e_sh, fy), (e_1, fy + (fu - fy) * 0.25 / 0.4), (e_u, fu))
    return Curve(
        tuple(strain - stress / E for strain, stress in points), tuple(stress for _, stress in points)
    )


def ramberg_osgood(E: float, fy: float, fu: float, n: float = 8.0) -> Curve:
    """The two-stage curve of cold-formed steel, with fy as the 0.2% proof stress."""
    shares = [0.3 + 0.7 * step / 28 for step in range(29)]
    strains, stresses = [0.0, *(0.002 * share**n for share in shares[1:])], [fy * share for share in shares]
    E_02, m = E / (1 + 0.002 * n * E / fy), 1 + 3.3 * fy / fu
    rest = max(0.0, 0.6 * (1 - fy / fu) - fy / E - 0.002 - (fu - fy) / E_02)
    for share in (step / 20 for step in range(1, 21)) if fu > fy else ():
        strains.append(0.002 + (fu - fy) * share * (1 / E_02 - 1 / E) + rest * share**m)
        stresses.append(fy + (fu - fy) * share)
    return Curve(tuple(strains), tuple(stresses))
