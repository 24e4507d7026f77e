"""The same structure on braces of another stiffness, for the searches that try one after another."""

from bracecheck.calculators.protocol import Study
from bracecheck.calculators.stability.shared import buckling_of, critical_of, structure_of
from bracecheck.fe.buckling import buckle
from bracecheck.fe.critical import CriticalFactors
from bracecheck.fe.meshing import analyse


def restiffened(study: Study, braces: tuple[int, ...], stiffness: float) -> tuple[float, CriticalFactors]:
    """Its α_cr and its members' factors. Raises AnalysisError if it is then a mechanism."""
    structure = study.shared(structure_of)
    if all(structure.braces[index].stiffness == stiffness for index in braces):
        return study.shared(buckling_of, None).alpha, study.shared(critical_of)
    study.progress(f"trying braces of stiffness {stiffness:.3g}")
    lowest = buckle(analyse(structure.with_stiffness(braces, stiffness)))
    return lowest.alpha, CriticalFactors(lowest.analysis)
