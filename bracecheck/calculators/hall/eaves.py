"""The method takes the girder as elastic, which it must be for the columns to count on it."""

from bracecheck.calculators.findings import Findings
from bracecheck.codes.en1993_1_1.cross_section import cross_section, station_utilisation
from bracecheck.codes.en1993_1_1.imperfections import sway_angle
from bracecheck.codes.en1993_1_1.span import Station
from bracecheck.codes.working import OutOfScope
from bracecheck.jobs.hall import HallJob


def guard_eaves(found: Findings, job: HallJob, frame_load: float, alpha_sway: float) -> None:
    """`frame_load` is a column's sway load without bracing: over its height, the frame's own stiffness."""
    found.assumptions.append(
        "The girder is not checked. It stays elastic, and is rigidly joined if it has an Iy."
    )
    columns, section = job.columns, job.girder.section
    if not section or job.girder.depth or alpha_sway <= 1:
        return
    drift = sway_angle(columns.height, 1) * columns.height / (alpha_sway - 1)
    # On a fixed base the greatest moment may be at the foot, which takes half of the sway moment too.
    moment = frame_load * drift + abs(columns.moment) if columns.base == "pinned" else frame_load * drift / 2
    try:
        used = station_utilisation(
            cross_section(section, job.steel.of(section), job.code.factors), Station(My=moment)
        )
    except OutOfScope:  # a table without a modulus says no more than an Iy
        return
    if used > 1:
        found.skip(
            "The girder's hold on the columns",
            f"with the sway imperfection, the moment at the eaves is {used:.2f} times what girder.section "
            'carries: strengthen it, or describe a haunch with kind = "model"',
        )
