"""Elastic critical loads of a uniform strut, as EN 1993-1-1:2005 6.3.1.4 and EN 1993-1-3 6.2.3 use them."""

from math import isinf, pi

from bracecheck.codes.en1993_1_1.area import needed
from bracecheck.codes.material import Steel
from bracecheck.codes.working import OutOfScope, Step
from bracecheck.sections.section import Section
from bracecheck.sections.shapes import is_stiff_in_twist

NO_TWIST = "The section has no It and is taken as not prone to torsional buckling; give It to check that."


def euler_load(EI: float, length: float) -> float:
    if not length > 0:
        raise OutOfScope("give a buckling length greater than zero")
    return pi**2 * EI / length**2


def prone_to_twist(section: Section) -> bool:
    """Whether 6.3.1.4 applies, and can be applied."""
    return section.It is not None and not is_stiff_in_twist(section.shape)


def torsional_load(section: Section, steel: Steel, N_y: float, N_z: float, length: float) -> float:
    """The least load of a mode that twists: N_cr,T, or N_cr,TF where the shear centre is off the centroid."""
    ys2, zs2 = section.ys**2, section.zs**2
    i0_2 = (needed(section, "Iy") + needed(section, "Iz")) / section.A + ys2 + zs2
    N_T = (steel.G * needed(section, "It") + euler_load(steel.E * section.Iw, length)) / i0_2
    coupled = [(N, offset) for N, offset in ((N_y, ys2), (N_z, zs2)) if offset]
    if not coupled:
        return N_T
    # Divided by its flexural factors, the cubic falls steadily up to the first of the uncoupled loads.
    low, high = 0.0, min(N_T, *(N for N, _ in coupled))
    for _ in range(45):
        N = (low + high) / 2
        stable = i0_2 * (N_T - N) > N**2 * sum(offset / (N_i - N) for N_i, offset in coupled)
        low, high = (N, high) if stable else (low, N)
    return low


def critical_step(symbol: str, value: float, unit: str) -> Step:
    """Refuses a load that no stable member has. Infinity, for a mode that is prevented, is kept as text."""
    if not value > 0:
        raise OutOfScope(f"{symbol} is not positive, so the member is a mechanism: restrain it")
    return Step(symbol, "∞") if isinf(value) else Step(symbol, value, unit)
