"""R_w = ∫σ (y² + z²) dA for the residual stress patterns of Iwicki 3.1.4, with tension positive.

`h` is the distance between the flanges' centre lines. The flange tips are compressed by σ1 and the junctions
stretched by σ2; the web balances them.
"""


def pattern_1(b: float, h: float, tf: float, tw: float, sigma_1: float, sigma_2: float) -> float:
    """Eq. 3.12: linear in the flanges and in each half of the web."""
    return _flanges(b, h, tf, sigma_1, sigma_2) + h**2 / 24 * (
        h * tw * sigma_2 - b * tf * (sigma_2 - sigma_1)
    )


def pattern_2(b: float, h: float, tf: float, tw: float, sigma_1: float, sigma_2: float) -> float:
    """Eq. 3.13."""
    web = h**2 / 32 * (h * tw * sigma_2 - 5 / 3 * b * tf * (sigma_2 - sigma_1))
    return _flanges(b, h, tf, sigma_1, sigma_2) + web


def _flanges(b: float, h: float, tf: float, sigma_1: float, sigma_2: float) -> float:
    return tf * b / 4 * (h**2 * (sigma_2 - sigma_1) + b**2 * (sigma_2 / 6 - sigma_1 / 2))


def welded(b: float, h: float, tf: float, tw: float, sigma_weld: float) -> float:
    """Eq. 3.14: tension around the welds, fading over 1.5 t_f and 3 t_w, and even compression elsewhere."""
    area, stretched = 2 * b * tf + h * tw, 4.5 * (tf**2 + tw**2)
    polar = tf * b**3 / 6 + b * tf * h**2 / 2 + tw * h**3 / 12
    of_stretched = (405 * tf**4 - 1008 * h * tw**3 + 1620 * tw**4 + 216 * h**2 * (tf**2 + tw**2)) / 192
    compression = sigma_weld * stretched / (area - stretched)
    return (sigma_weld + compression) * of_stretched - compression * polar
