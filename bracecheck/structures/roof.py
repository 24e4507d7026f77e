"""A roof job as numbers at its purlin lines, and its bracing as a truss."""

import math
from itertools import accumulate, pairwise
from typing import NamedTuple

from bracecheck.jobs.roof import Parabola, RoofJob
from bracecheck.methods import girder_statics as statics
from bracecheck.methods.bracing_truss import BracingTruss
from bracecheck.sections.section import Section
from bracecheck.sections.shapes import IShape


class Roof(NamedTuple):
    """Loads and forces are those of one girder. `x` is on plan; `bay_lengths` follow the slope."""

    x: list[float]
    depths: list[float]
    bay_lengths: list[float]
    joint_loads: list[float]
    chord_forces: list[float]
    peak_force: float
    """The code's N_Ed: the greatest compression in the chord, or zero."""
    wind: list[float]
    truss: BracingTruss | None


def build_roof(job: RoofJob) -> Roof:
    girder, x = job.girder, job.purlin_lines
    depths = [girder.depth_at(at) for at in x]
    lengths = [math.hypot(x1 - x0, h1 - h0) for (x0, h0), (x1, h1) in pairwise(zip(x, depths, strict=True))]
    widths = statics.tributary_widths(x)
    loads = [girder.distributed * w + girder.node_load * (0 < i < len(x) - 1) for i, w in enumerate(widths)]
    forces, peaks = _chord_forces(job, x, depths, loads)
    if isinstance(job.bracing.wind, list):
        wind = statics.by_lever_rule(x, ((load.at, load.force) for load in job.bracing.wind))
    else:
        wind = [job.bracing.wind * width for width in widths]
    return Roof(x, depths, lengths, loads, forces, max(0.0, *forces, *peaks), wind, _truss(job, lengths))


def _chord_forces(
    job: RoofJob, x: list[float], depths: list[float], loads: list[float]
) -> tuple[list[float], list[float]]:
    """The force in each bay, and the peaks that taking them at mid-bay would miss."""
    given, girder = job.girder.chord_force, job.girder
    if isinstance(given, Parabola):
        return statics.parabolic_forces(x, given.span, given.support), [given.span, given.support]
    if given is not None:
        return given if isinstance(given, list) else [given] * (len(x) - 1), []
    moments = statics.shears_and_moments(x, loads)[1]
    forces = statics.chord_forces(x, depths, moments, girder.web, girder.distributed)
    at_joints = [M / h for M, h in zip(moments, depths, strict=True) if h]
    return forces, at_joints if girder.web in (None, "solid") else []


def bay_force_ranges(job: RoofJob, roof: Roof) -> list[tuple[float, float]]:
    """The least and the greatest chord force within each bay, for the check of the chord itself."""
    given, girder = job.girder.chord_force, job.girder
    if isinstance(given, Parabola):
        ends = [given.support + (given.span - given.support) * 4 * s * (1 - s) for s in _shares(roof.x)]
        within = statics.parabolic_forces(roof.x, given.span, given.support)
    elif given is None and girder.web in (None, "solid"):
        moments = statics.shears_and_moments(roof.x, roof.joint_loads)[1]
        ends = [M / h if h else 0.0 for M, h in zip(moments, roof.depths, strict=True)]
        within = roof.chord_forces
    else:
        return [(force, force) for force in roof.chord_forces]
    ranges = []
    for bay, force in enumerate(within):
        slope = 1.0 if given else roof.bay_lengths[bay] / (roof.x[bay + 1] - roof.x[bay])
        candidates = (force, ends[bay] * slope, ends[bay + 1] * slope)
        ranges.append((min(candidates), max(candidates)))
    return ranges


def _shares(x: list[float]) -> list[float]:
    return [at / x[-1] for at in x]


def chord_area(job: RoofJob) -> float | None:
    """The area of a chord of the bracing: a truss's top chord, or a beam's top flange."""
    shape = job.girder.section.shape if job.girder.section else None
    if isinstance(shape, IShape):
        return shape.b * shape.tf
    return _area(job.bracing.chords)


def _area(section: Section | None) -> float | None:
    return section.A if section else None


def _truss(job: RoofJob, bay_lengths: list[float]) -> BracingTruss | None:
    """Members without a section count as rigid, so that what fails with them fails without them too."""
    bracing = job.bracing
    width = bracing.width or job.purlins.length
    if width is None:
        return None
    areas = (chord_area(job), _area(job.purlins.section), _area(bracing.diagonals))
    return BracingTruss(
        [0.0, *accumulate(bay_lengths)],
        job.bracing_nodes,
        width,
        "crossed" if bracing.tension_only else bracing.pattern,
        *(job.steel.E * (area or math.inf) for area in areas),
    )
