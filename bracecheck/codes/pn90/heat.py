"""Steel at elevated temperature, Eqs 3.18 and 3.19 of Iwicki. They hold from 70 °C to 600 °C."""

LOWEST, HIGHEST = 70.0, 600.0


def stiffness_factor(T: float) -> float:
    return 1.0 if T < LOWEST else 0.987 + 0.3e-3 * T - 1.857e-6 * T**2


def stiffness_slope(T: float) -> float:
    return 0.0 if T < LOWEST else 0.3e-3 - 3.714e-6 * T


def yield_factor(T: float) -> float:
    return 1.0 if T < LOWEST else min(1.0, 1.022 - 0.197e-3 * T - 1.59e-6 * T**2)
