"""Where a silo's new rings should go, how many it needs, and of what section."""

import math

from bracecheck.calculators.findings import Findings
from bracecheck.calculators.protocol import Study
from bracecheck.calculators.silo.courses import CourseState, courses_of, section_resistance, wall_resistance
from bracecheck.calculators.stability.placement import Placer, add_snippet, find_layout
from bracecheck.codes.en1993_4_1.stiffeners import flat_stiffness
from bracecheck.codes.working import OutOfScope
from bracecheck.fe.placement import Allowed
from bracecheck.fe.threshold import least_stiffness
from bracecheck.jobs.silo import SiloJob
from bracecheck.results import Outcome, Value
from bracecheck.sections.catalogue import find_section, search
from bracecheck.structures.silo import ring


def run(study: Study) -> Outcome:
    job: SiloJob = study.job
    settings, found, height = job.placement, Findings(), job.silo.height
    assert settings is not None
    joints = [(height - depth,) * 2 for depth in job.silo.depths[-2:0:-1]]
    allowed = Allowed(joints if settings.joints_only else [(0.0, height)])
    brace, needed = ring(job, settings), _needed_alpha(found, job, study.shared(courses_of))
    placer = Placer(study, brace, allowed.without([(zone.start, zone.end) for zone in settings.barred]), None)
    layout = find_layout(found, placer, settings.count, settings.target or needed, "rings")
    found.values["target"] = Value(settings.target or needed, label="α_cr needed")
    rigidity = brace.stiffness / flat_stiffness(1.0, job.silo.spacing)
    channels = sorted(map(find_section, search("UPN")), key=lambda section: section.A)
    section = settings.section or next((s for s in channels if job.steel.E * (s.Iy or 0) >= rigidity), None)
    found.values |= {
        "ring_EI": Value(rigidity, "kNm2", "Each ring needs EI"),
        "ring_Iy": Value(rigidity / job.steel.E, "m4", "That is Iy"),
        "ring_section": Value(section and section.name, label="Ring section, bent radially about y"),
    }
    if layout and layout.positions:
        stiffness = "rigid" if brace.is_rigid else f"{brace.stiffness:.6g} kN/m"
        add_snippet(found, "[[rings]]", layout.positions, [f'stiffness = "{stiffness}"'])
        if settings.count and layout.buckling.alpha < needed:
            found.warnings.append(
                f"Even at their best, {settings.count} such rings do not reach α_cr = {needed:.3g}."
            )
    return found.outcome()


def _needed_alpha(found: Findings, job: SiloJob, courses: list[CourseState]) -> float:
    """The α_cr at which the columns pass, or γ_M1 if their sections rule that out."""
    try:
        crushed = [
            str(course.number) for course in courses if course.force > section_resistance(job, course).value
        ]
    except OutOfScope:  # the code check has said what is lacking
        return job.gamma_M1
    if crushed:
        found.warnings.append(
            f"No ring can make the silo pass: the column's section fails in course {', '.join(crushed)}."
        )
    if crushed or job.silo.wall == "flat":
        return job.gamma_M1
    needed = least_stiffness(
        lambda a: all(c.force <= wall_resistance(job, c, a).value for c in courses), 1.0, 1e-4
    )
    return max(1.0, needed) if math.isfinite(needed) else job.gamma_M1
