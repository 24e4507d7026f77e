"""The same structure on braces of another stiffness, for the searches that try one after another."""

from typing import NamedTuple

from bracecheck.calculators.protocol import Study
from bracecheck.calculators.stability.shared import analysis_of, buckling_of, critical_of
from bracecheck.errors import AnalysisError
from bracecheck.fe.buckling import Buckling, buckle
from bracecheck.fe.critical import CriticalFactors


class Restiffened(NamedTuple):
    lowest: Buckling
    critical: CriticalFactors


def restiffened(study: Study, braces: tuple[int, ...], stiffness: float) -> Restiffened | None:
    """None if it is then a mechanism, or cannot be analysed."""
    try:
        own = study.shared(analysis_of)
        if (analysis := own.with_stiffness(braces, stiffness)) is own:
            return Restiffened(study.shared(buckling_of, None), study.shared(critical_of))
        study.progress(f"trying braces of stiffness {stiffness:.3g}")
        lowest = buckle(analysis)
    except AnalysisError:
        return None
    return Restiffened(lowest, CriticalFactors(lowest.analysis))
