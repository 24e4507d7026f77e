"""Says what a pass with rings rests on, where the course-by-course rule would refuse it."""

from collections.abc import Iterator

from bracecheck.calculators.silo.courses import CourseState, alpha_needed, strut_resistance, worst_alone
from bracecheck.fe.buckling import buckle
from bracecheck.fe.meshing import analyse
from bracecheck.jobs.silo import SiloJob
from bracecheck.structures.silo import build

# The least gain from the wall's curvature that counts as an allowance for imperfections.
_RESERVE = 1.3


def unearned_credit(job: SiloJob, courses: list[CourseState], alpha: float) -> Iterator[str]:
    """α_cr also credits the base and the less loaded courses, which is none of the rings' doing."""
    (used, number), needed = worst_alone(job, courses), alpha_needed(job, courses)
    if used <= 1 or alpha < needed:
        return
    if (bare := _alpha_with(job, rings=[])) >= needed:
        yield (
            f"The buckling check holds because rings change its basis, not because they are needed: α_cr is "
            f"{alpha:.3f} with them and {bare:.3f} without. Course {number} fails the course-by-course rule "
            "that applies without rings."
        )
    if job.silo.base == "fixed":
        pinned = _alpha_with(job, silo=job.silo.model_copy(update={"base": "pinned"}))
        if pinned < needed:
            yield (
                f"The buckling check holds only on a fully fixed base: pinned, α_cr is {pinned:.3f} and "
                f"{needed:.3f} is needed. The anchors and the footing are not checked."
            )


def lacks_reserve(job: SiloJob, courses: list[CourseState], alpha: float) -> bool:
    """α_cr ≥ γ_M1 has no imperfection, and relies on a wall far stiffer than the flat one.

    Between close, stiff rings the wall hardly counts, and the column is an ordinary strut.
    """
    curved = _alpha_with(job, silo=job.silo.model_copy(update={"wall": "curved"}))
    return curved < _RESERVE * alpha and any(
        course.force > strut_resistance(job, course, curved * course.force).value for course in courses
    )


def _alpha_with(job: SiloJob, **changes: object) -> float:
    return buckle(analyse(build(job.model_copy(update=changes)))).alpha
