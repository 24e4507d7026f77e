"""Partial factors of the national annexes to EN 1993-1-1:2005, 6.1. Nothing else in an annex is applied."""

from typing import NamedTuple

from bracecheck.codes.material import PartialFactors


class Annex(NamedTuple):
    factors: PartialFactors
    caveat: str = ""
    """How sure the source is and what to override; empty when the factors are confirmed."""


_CHECK = "check gamma_M0, gamma_M1 and gamma_M2 against the annex and override any that differ"

ANNEXES = {
    "recommended": Annex(PartialFactors()),
    "UK": Annex(
        PartialFactors(gamma_M2=1.1),
        f"The UK partial factors are second-hand (γ_M2 = 1.1; one source has 1.25): {_CHECK}. "
        "The UK annex takes lower strengths from the product standard than Table 3.1 gives "
        "(f_y drops above 16 mm, and f_u is less): give fy and fu to follow it.",
    ),
    "DE": Annex(
        PartialFactors(gamma_M1=1.1),
        f"The German partial factors are second-hand (γ_M1 = 1.1): {_CHECK}. "
        "Set gamma_M0 = 1.1 where a section check after second-order analysis stands in for buckling.",
    ),
    "FR": Annex(
        PartialFactors(), f"The French partial factors are second-hand, from weak sources: {_CHECK}."
    ),
    "PL": Annex(
        PartialFactors(),
        "The Polish γ_M0 and γ_M1 are second-hand; γ_M2 = min(1.1, 0.9 f_u/f_y) is unconfirmed, "
        f"so the safer 1.25 is used: {_CHECK}.",
    ),
    "NL": Annex(PartialFactors(), f"The Dutch partial factors are unconfirmed: {_CHECK}."),
}
