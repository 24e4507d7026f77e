"""The same structure on braces of another stiffness, for the searches that try one after another."""

from bracecheck.calculators.protocol import Study
from bracecheck.calculators.stability.shared import analysis_of, buckling_of, critical_of
from bracecheck.fe.buckling import Buckling, buckle
from bracecheck.fe.critical import CriticalFactors


def restiffened(study: Study, braces: tuple[int, ...], stiffness: float) -> tuple[Buckling, CriticalFactors]:
    """Its lowest mode and its members' factors. Raises AnalysisError if it is then a mechanism."""
    own = study.shared(analysis_of)
    if (analysis := own.with_stiffness(braces, stiffness)) is own:
        return study.shared(buckling_of, None), study.shared(critical_of)
    study.progress(f"trying braces of stiffness {stiffness:.3g}")
    lowest = buckle(analysis)
    return lowest, CriticalFactors(lowest.analysis)
