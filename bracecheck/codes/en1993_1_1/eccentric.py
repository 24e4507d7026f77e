"""A strut under a force that is off its centroid: EN 1993-1-1:2005 6.2.9 with second-order moments."""

from collections.abc import Sequence

from bracecheck.codes.en1993_1_1.area import CompressedArea
from bracecheck.codes.working import Resistance, Step


def amplification(N: float, N_cr: float) -> float:
    """Of a uniform moment: the secant formula, in a form that is never below it."""
    return (1 + 0.274 * N / N_cr) / (1 - N / N_cr)


def eccentric_limit(N_b: float, bending: Sequence[tuple[float, float]]) -> float:
    """The N at which N/N_b and the amplified bending terms add up to 1.

    Each term is (e / M_Rd, N_cr) for one axis.
    """
    low, high = 0.0, min(N_b, *(N_cr for _, N_cr in bending))
    for _ in range(45):
        N = (low + high) / 2
        used = N / N_b + sum(N * share * amplification(N, N_cr) for share, N_cr in bending)
        low, high = (N, high) if used < 1 else (low, N)
    return low


def with_shift(concentric: Resistance, area: CompressedArea, N_Rd: float, N_cr: float) -> Resistance:
    """Allows for the moment N·e_N of 6.3.1.1(2). `N_Rd` is the resistance without buckling."""
    if not area.shift:
        return concentric
    N = eccentric_limit(concentric.value, [(area.shift / N_Rd, N_cr)])
    symbol = concentric.working[-1].symbol
    working = (
        Step("N_Rd", N_Rd, "kN"),
        Step("k_II", amplification(N, N_cr)),
        Step(f"{symbol},e", N, "kN", f"1 / (1 / {{{symbol}}} + {{k_II}} · {{κ_N}} / {{N_Rd}})"),
    )
    return Resistance(N, concentric.reference, concentric.working + working, concentric.assumptions)
