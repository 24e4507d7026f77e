"""The imperfect structures to follow: each shape, to each side where that matters."""

from typing import NamedTuple

import numpy as np

from bracecheck.calculators.nonlinear.shapes import Shape, Shapes
from bracecheck.calculators.protocol import Study
from bracecheck.calculators.stability.shared import structure_of
from bracecheck.fe.buckling import Buckling, buckle
from bracecheck.fe.meshing import analyse
from bracecheck.fe.structure import Structure

# Small structures get more elements, which large rotations and plastic hinges need and which cost little.
_ELEMENTS, _PLASTIC_ELEMENTS = 64, 200


class Trial(NamedTuple):
    shape: Shape
    lowest: Buckling
    """Of the perfect structure, on the mesh of the shape."""
    side: int

    @property
    def name(self) -> str:
        return self.shape.name + (", reversed" if self.side < 0 else "")


def trials_of(study: Study) -> list[Trial]:
    """Raises OutOfScope for a roof that cannot be built in space."""
    if study.job.kind != "roof":
        lowest = _meshed(study, study.shared(structure_of))
        shapes = Shapes(study.job, lowest, [""] if study.job.kind == "truss" else []).all()
        trials = [Trial(shape, lowest, 1) for shape in shapes]
        return trials + [
            _reversed(shape, lowest) for shape in shapes if shape.either_side and _sides_differ(shape, lowest)
        ]
    from bracecheck.calculators.roof.in_space import whole_roof_of

    trials = []
    for side in (1, -1):
        roof = study.shared(whole_roof_of, side)
        lowest = _meshed(study, roof.structure)
        (shape,) = Shapes(study.job, lowest, roof.bowed).all()
        # A bow that the job gives keeps its side, and only the wind turns.
        trials.append(
            _reversed(shape, lowest) if side < 0 and shape.either_side else Trial(shape, lowest, side)
        )
    return trials


def _meshed(study: Study, structure: Structure) -> Buckling:
    bars = sum(not bar.axial_only for bar in structure.bars) or 1
    per_bar = 2
    if study.job.analysis.ultimate == "plastic":
        per_bar = 2 * int(np.clip(_PLASTIC_ELEMENTS // bars // 2, 2, 16))
    per_run = (
        2 * int(np.clip(_ELEMENTS // len(structure.members) // 2, 1, 8)) * study.job.imperfection.half_waves
    )
    analysis = analyse(structure, per_run, per_bar)
    return buckle(analysis)


def _reversed(shape: Shape, lowest: Buckling) -> Trial:
    return Trial(
        shape._replace(imperfection=shape.imperfection.times(-1), amplitude=-shape.amplitude), lowest, -1
    )


def _sides_differ(shape: Shape, lowest: Buckling) -> bool:
    """Not for a shape along Y of a structure that is its own mirror image in the XZ plane."""
    analysis, shifts = lowest.analysis, np.abs(shape.imperfection.shifts)
    structure, mesh = analysis.structure, analysis.mesh
    if not shape.amplitude:
        return False
    return bool(
        shifts[:, [0, 2]].max() > 1e-6 * abs(shape.amplitude)
        or np.ptp(mesh.points[:, 1])
        or mesh.properties.ys.any()
        or any(bar.roll or any(load.force[1] for load in bar.loads) for bar in structure.bars)
        or any(load.force[1] or load.moment[0] or load.moment[2] for load in structure.loads)
        or any(0 < abs(brace.direction[1]) < 1 for brace in structure.braces)
    )
