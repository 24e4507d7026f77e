"""A guard for twisted open sections, whose warping stresses no clause of the member checks counts."""

import numpy as np

from bracecheck.codes.en1993_1_1.span import Refusal, SpanChecks
from bracecheck.fe.analysis import Analysis
from bracecheck.fe.arrays import Array

# The greatest sectorial coordinate over √(I_w / A): 3 for an I with two thirds of its area in the web.
_PEAK_OVER_MEAN = 3.0
_NEGLIGIBLE = 0.03
_REASON = "the member is twisted, and warping stresses may use up its margin: hold the twist at the loads"


def warping_stresses(analysis: Analysis) -> Array:
    """An upper estimate for each bar, from its greatest bimoment."""
    mesh = analysis.mesh
    bimoments = np.abs(analysis.end_forces(analysis.displacements)[:, [6, 13]]).max(1)
    moduli = np.array([(bar.section.Iw * bar.section.A) ** 0.5 for bar in mesh.structure.bars])
    peaks = _PEAK_OVER_MEAN * np.maximum.reduceat(bimoments, mesh.first)
    stresses: Array = np.divide(peaks, moduli, out=np.zeros_like(peaks), where=mesh.topology.warps)
    return stresses


def with_warping(checks: SpanChecks, share: float) -> SpanChecks:
    """Refuses the checks that hold only while this `share` of the yield strength is left out."""
    doubtful = [
        result
        for result in checks.results
        if share > _NEGLIGIBLE and result.id != "shear" and 1 - share < result.utilisation <= 1
    ]
    kept = tuple(result for result in checks.results if result not in doubtful)
    return SpanChecks(kept, (*checks.out_of_scope, *(Refusal(r.id, r.title, _REASON) for r in doubtful)))
