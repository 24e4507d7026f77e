"""Every entry of Tables 1 to 5 of the study of roof bracing for hall columns, and its Fig. 8."""

import math

import pytest
from pytest import approx
from scipy.optimize import brentq

from bracecheck.methods.hall_columns import SWAY, HallColumn
from bracecheck.methods.roof_stiffness import RoofBracing

INF = math.inf
LAST_DIGIT = 0.00125  # the tables are mostly cut off, not rounded, after three decimals
RATIOS = (0, 0.25, 0.5, 1, 2, 5, 10, INF)
TABLES_1_TO_3 = {
    ("pinned", 0): (1.0, 1.245, 1.407, 1.598, 1.771, 1.92, 1.98, 2.046),
    ("fixed", 0): (2.046, 2.445, 2.731, 3.095, 3.443, 3.749, 3.87, 4.0),
    ("pinned", 0.15): (0.756, 0.975, 1.139, 1.354, 1.558, 1.73, 1.794, 1.861),
    ("pinned", 0.2): (0.694, 0.901, 1.063, 1.283, 1.497, 1.675, 1.74, 1.806),
    ("pinned", 0.3): (0.591, 0.773, 0.926, 1.151, 1.384, 1.575, 1.64, 1.703),
    ("pinned", 0.4): (0.51, 0.666, 0.806, 1.029, 1.281, 1.483, 1.548, 1.604),
    ("fixed", 0.15): (1.546, 1.892, 2.182, 2.609, 3.048, 3.396, 3.511, 3.619),
    ("fixed", 0.2): (1.42, 1.739, 2.019, 2.456, 2.931, 3.291, 3.399, 3.495),
    ("fixed", 0.3): (1.21, 1.473, 1.72, 2.152, 2.704, 3.088, 3.175, 3.241),
    ("fixed", 0.4): (1.043, 1.253, 1.458, 1.849, 2.471, 2.885, 2.937, 2.969),
}
MISPRINTS = {("pinned", 0.4, 2), ("pinned", 0.4, 5)}
# By gable stiffness: types I and II in turn, for 4, 6, 8, 10 and 20 bays.
TABLE_5 = {
    1: (0.335, 0.447, 0.25, 0.309, 0.2, 0.236, 0.166, 0.191, 0.091, 0.098),
    2: (0.49, 0.801, 0.393, 0.574, 0.329, 0.447, 0.283, 0.365, 0.166, 0.191),
    5: (0.66, 1.491, 0.586, 1.164, 0.528, 0.95, 0.48, 0.801, 0.328, 0.447),
    8: (0.718, 1.869, 0.663, 1.544, 0.616, 1.309, 0.575, 1.132, 0.43, 0.669),
    10: (0.739, 2.033, 0.692, 1.726, 0.651, 1.491, 0.615, 1.309, 0.478, 0.801),
    20: (0.784, 2.438, 0.758, 2.222, 0.733, 2.033, 0.71, 1.869, 0.613, 1.309),
    50: (0.813, 2.738, 0.802, 2.633, 0.791, 2.533, 0.78, 2.438, 0.732, 2.033),
    INF: (0.833, 2.963) * 5,
}
# k_S* by k_T/k_c, for the levels 0.9 down to 0.5.
FIGURE_8 = {
    0.25: (10.712, 8.17, 6.464, 4.975, 3.579),
    1: (13.22, 10.645, 8.411, 6.304, 4.273),
    4: (23.84, 19.49, 15.501, 11.76, 8.209),
    16: (25.243, 20.965, 16.899, 12.964, 9.133),
}


def by_equation_9(phi, ratio, near):
    def residual(rho):
        u = math.pi * math.sqrt(rho)
        gamma = phi * u * (1 / math.tan(u) + 1 / math.tan(phi * u))
        return 6 * ratio * (gamma / (1 + phi) - 1) - gamma * phi * u**2

    return brentq(residual, near - 0.01, near + 0.01)


@pytest.mark.parametrize(("base", "phi"), TABLES_1_TO_3)
def test_tables_1_to_3(base, phi):
    for ratio, printed in zip(RATIOS, TABLES_1_TO_3[base, phi], strict=True):
        rho = HallColumn(base == "fixed", SWAY * ratio, phi).rho(INF)
        if (base, phi, ratio) in MISPRINTS:
            assert rho == approx(by_equation_9(phi, ratio, printed), rel=1e-8)
            assert rho - printed == approx(0.002, abs=0.0005)
        else:
            assert rho == approx(printed, abs=LAST_DIGIT)


@pytest.mark.parametrize(
    ("bays", "published", "exact", "error"),
    [(2, 48.70, 48.00, 1.47), (3, 32.47, 32.40, 0.22), (4, 24.35, 24.34, 0.06)],
)
def test_table_4_in_bending(bays, published, exact, error):
    beam = RoofBracing(1, bays, 1, INF, INF)
    found = (beam.published(), beam.exact(), 100 * (beam.published() / beam.exact() - 1))
    assert found == approx((published, exact, error), abs=0.005)


@pytest.mark.parametrize(
    ("bays", "published", "exact", "error"),
    [
        (2, 4.935, 4.000, 23.40),
        (3, 3.29, 3.00, 9.66),
        (4, 2.467, 2.344, 5.26),
        (6, 1.645, 1.608, 2.32),
        (8, 1.234, 1.218, 1.30),
        (10, 0.987, 0.979, 0.83),
    ],
)
def test_table_4_in_shear(bays, published, exact, error):
    beam = RoofBracing(1, bays, INF, 1, INF)
    assert (beam.published(), beam.exact()) == approx((published, exact), abs=0.001)
    # The error of four bays follows from the rounded entries.
    assert 100 * (beam.published() / beam.exact() - 1) == approx(error, abs=0.05)
    # The lowest eigenvalue of a chain of equal springs.
    assert beam.exact() == approx(4 * bays * math.sin(math.pi / (2 * bays)) ** 2)


@pytest.mark.parametrize("gable", TABLE_5)
def test_table_5(gable):
    found = [
        RoofBracing(1, bays, bays / math.pi**4, 5 * bays / math.pi**2, gable, middle).published()
        for bays in (4, 6, 8, 10, 20)
        for middle in (None, 1.0)
    ]
    assert found == approx(TABLE_5[gable], abs=LAST_DIGIT)


@pytest.mark.parametrize("ratio", FIGURE_8)
def test_figure_8(ratio):
    column = HallColumn(True, SWAY * ratio, 0.3)
    springs = [column.spring_for(level * column.rho(INF)) for level in (0.9, 0.8, 0.7, 0.6, 0.5)]
    assert springs == approx(FIGURE_8[ratio], rel=3e-4)
