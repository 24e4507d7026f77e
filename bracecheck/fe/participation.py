"""The lowest factor at which each run takes a real part in buckling, for each way that it can buckle.

The system's factor would give a lightly loaded member an absurd length, and a member taken alone is unsafe in
a sway frame. So modes are taken in rising order. When those at hand are used up, the compression in whatever
has been placed is switched off, which brings the next members to the front.
"""

import numpy as np

from bracecheck.fe.analysis import Analysis
from bracecheck.fe.arrays import Array
from bracecheck.fe.eigen import lowest_modes
from bracecheck.fe.element import Parts
from bracecheck.fe.energy import by_channel, whole
from bracecheck.fe.meshing import refined

# A real part: this share of what the leading run does to drive the mode, or of all that resists it.
_DRIVES, _RESISTS = 0.05, 0.3
_MODES_AT_ONCE, _REACH = 24, 3.0


def axial_factors(analysis: Analysis, wanted: Array) -> Array:
    """For each run: about y, about z and in twist, under the axial forces alone. Infinite where none."""
    compressed = np.bincount(analysis.mesh.run, analysis.forces.N.max(1) > 0) > 0
    pending, counted = wanted & compressed[:, None], np.ones_like(wanted)
    factors = np.full(wanted.shape, np.inf)
    while pending.any():
        analysis, alphas, modes, matrices = _next_modes(analysis, counted, int(pending.sum()))
        if not len(alphas):
            break
        driving = by_channel(analysis, matrices, modes)
        resisting = by_channel(analysis, analysis.element_stiffness, modes)
        stiffness = np.einsum("im,im->m", modes, analysis.stiffness_with({}) @ modes)
        takes_part = (driving >= _DRIVES * driving.max((0, 1))) | (resisting >= _RESISTS * stiffness)
        counted = _place(factors, pending, takes_part, alphas)
    return factors


def bending_factors(analysis: Analysis, wanted: Array) -> Array:
    """For each run: lateral-torsional buckling under the moments alone. Infinite where none."""
    pending, counted = wanted.copy(), np.ones_like(wanted)
    factors = np.full(wanted.shape, np.inf)
    while pending.any():
        analysis, alphas, modes, matrices = _next_modes(analysis, counted, int(pending.sum()))
        if not len(alphas):
            break
        driving = np.abs(whole(analysis, matrices, modes)) * counted[:, None]
        counted = _place(factors, pending, driving >= _DRIVES * driving.max(0), alphas)
    return factors


def _next_modes(analysis: Analysis, counted: Array, needed: int) -> tuple[Analysis, Array, Array, Array]:
    """Modes with only the `counted` effects: three axial ones for each run, or one for its moments."""
    near = None
    while True:
        weights = counted[analysis.mesh.run].astype(float)
        parts = Parts(0.0, 0.0, 0.0, weights) if counted.ndim == 1 else Parts(*weights.T[:3], bending=0.0)  # type: ignore[misc]
        system, most = analysis.restrained(), min(needed + 2, _MODES_AT_ONCE)
        alphas, modes = lowest_modes(
            system.K, system.reduced(analysis.geometric_of(parts)), analysis.ceiling, most, near
        )
        # Higher modes than these would need a finer mesh than the first does.
        alphas = alphas[alphas <= _REACH * alphas[:1].max(initial=0.0)]
        finer = refined(analysis, alphas[-1], parts=parts) if len(alphas) else analysis
        if finer is analysis:
            return analysis, alphas, system.basis @ modes[:, : len(alphas)], analysis.element_geometric(parts)
        analysis, near = finer, alphas[0]


def _place(factors: Array, pending: Array, takes_part: Array, alphas: Array) -> Array:
    """Gives each pending entry the first mode in which it takes part, and returns those still pending."""
    found = pending & takes_part.any(-1)
    factors[found] = alphas[takes_part.argmax(-1)][found]
    pending &= ~found
    return pending.copy()
