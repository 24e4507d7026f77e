"""The check of a silo's columns to EN 1993-4-1."""

from itertools import pairwise

from bracecheck.calculators.findings import Findings
from bracecheck.calculators.protocol import Study
from bracecheck.calculators.silo.courses import CourseState, courses_of, section_resistance, wall_resistance
from bracecheck.calculators.stability.shared import buckling_of
from bracecheck.jobs.silo import SiloJob
from bracecheck.results import Check, Column, Figure, Listing, Outcome, Series, Step, Value

_FLAT = (
    "Neither the code's formula nor α_cr allows for imperfections: "
    "the rule relies on its very low wall stiffness."
)
_CURVED = (
    "The curved-wall stiffness and its buckling curve c are derived, and not checked against the 2017 "
    "amendment of EN 1993-4-1."
)


def run(study: Study) -> Outcome:
    job: SiloJob = study.job
    courses, found = study.shared(courses_of), Findings()
    alpha = study.shared(buckling_of, None).alpha if job.rings else 0.0
    by_alpha = bool(job.rings) and job.silo.wall == "flat"
    if by_alpha:  # the formula knows no rings, and this is the same basis
        steps = (Step("α_cr", alpha), Step("γ_M1", job.gamma_M1))
        found.checks.append(
            Check(
                "column.stability",
                "With rings, α_cr ≥ γ_M1",
                job.gamma_M1,
                alpha,
                "",
                "after EN 1993-4-1 5.3.4.3.4",
                "",
                steps,
                "rings",
            )
        )
    checks: list[list[Check]] = [[] for _ in courses]
    for course, own in zip(courses, checks, strict=True):
        with found.attempt("The columns"):
            resistances = {"section": section_resistance(job, course)}
            if not by_alpha:
                resistances["buckling"] = wall_resistance(job, course, alpha)
            place = {"where": f"course {course.number}", "key": f"silo.courses[{course.number - 1}]"}
            own += [
                found.against(f"column.{id}", f"Column {id}", course.force, r, **place, working=())
                for id, r in resistances.items()
            ]
    found.keep_worst(check for own in checks for check in own)
    _describe(found, job, courses, checks)
    (found.assumptions if job.silo.wall == "flat" else found.warnings).append(
        _FLAT if job.silo.wall == "flat" else _CURVED
    )
    found.assumptions.append(
        "Only radial buckling of the columns is checked: not the sheets, rings or joints."
    )
    return found.outcome()


def _describe(found: Findings, job: SiloJob, courses: list[CourseState], checks: list[list[Check]]) -> None:
    resistances = [min((check.capacity for check in own), default=None) for own in checks]
    used = [max((check.utilisation for check in own), default=None) for own in checks]
    depths, forces, walls = (
        [getattr(course, name) for course in courses] for name in ("depth", "foot_force", "K")
    )
    found.values |= {
        "depth": Value(depths, "m"),
        "foundation_stiffness": Value(walls, "kN/m2"),
        "resistance": Value(resistances, "kN"),
        "column_force": Value(forces, "kN"),
        "utilisation": Value(used),
        "column_spacing": Value(job.silo.spacing, "m"),
    }
    columns = [
        Column("Course", [str(course.number) for course in courses]),
        Column("Column", [course.section.name for course in courses]),
        Column("Foot", depths, "m"),
        Column("K", walls, "kN/m2"),
        Column("N_Ed", forces, "kN"),
        Column("N_Rd", resistances, "kN"),
        Column("Util.", used),
    ]
    basis = "; N_Rd is that of the section" if job.rings and job.silo.wall == "flat" else ""
    found.listings.append(Listing(f"Courses from the top{basis}", columns))
    heights = [job.silo.height - depth for depth in job.silo.depths]
    steps = [height for pair in pairwise(heights) for height in pair]
    series = [
        Series("Courses", [value for value in used for _ in range(2)], steps),
        Series("Limit", [1.0, 1.0], [0.0, job.silo.height], "dashed"),
    ]
    if rings := [height for entry in job.rings for height in entry.points]:
        series.append(Series("Rings", [0.0] * len(rings), rings, "points"))
    found.figures.append(Figure("Utilisation of the column", ("Utilisation", ""), ("Height", "m"), series))
