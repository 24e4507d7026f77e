"""Each course of a silo, with its force and what it can carry."""

from itertools import pairwise
from typing import NamedTuple

from bracecheck.calculators.protocol import Study
from bracecheck.codes.en1993_1_1.area import compressed_area
from bracecheck.codes.en1993_1_1.classification import epsilon
from bracecheck.codes.en1993_1_1.compression import buckling_resistance
from bracecheck.codes.en1993_4_1.stiffeners import critical_force
from bracecheck.codes.working import Resistance, Step
from bracecheck.jobs.silo import SiloJob
from bracecheck.sections.section import Section
from bracecheck.structures.silo import column_force, force_depths, foundation_stiffness, radial_inertia


class CourseState(NamedTuple):
    number: int
    section: Section
    depth: float
    foot_force: float
    force: float
    """The greatest within the course."""
    K: float
    EI: float

    @property
    def working(self) -> tuple[Step, ...]:
        return Step("K", self.K, "kN/m2"), Step("EI", self.EI, "kNm2")


def courses_of(study: Study) -> list[CourseState]:
    job: SiloJob = study.job
    found, corners = [], force_depths(job)
    for number, (course, (top, foot)) in enumerate(
        zip(job.silo.courses, pairwise(job.silo.depths), strict=True), 1
    ):
        force = max(
            column_force(job, depth) for depth in (top, foot, *(d for d in corners if top < d < foot))
        )
        K, EI = foundation_stiffness(job, course.thickness), job.steel.E * radial_inertia(course.column)
        found.append(CourseState(number, course.column, foot, column_force(job, foot), force, K, EI))
    return found


def section_resistance(job: SiloJob, course: CourseState) -> Resistance:
    fy = job.steel.of(course.section).fy
    area = compressed_area(course.section, epsilon(fy))
    value = area.value * fy / job.gamma_M1
    steps = (*area.working, Step("f_y", fy, "kN/m2"), Step("γ_M1", job.gamma_M1))
    steps += (Step("N_Rd", value, "kN", f"{{{area.symbol}}} · {{f_y}} / {{γ_M1}}"),)
    return Resistance(value, "EN 1993-4-1 5.3.4.3.4", steps, area.assumptions)


def wall_resistance(job: SiloJob, course: CourseState, alpha_cr: float = 0.0) -> Resistance:
    """The code's formula on a flat wall. On a curved one, curve c, where `alpha_cr` may credit rings."""
    N_cr = critical_force(course.EI, course.K)
    if job.silo.wall == "flat":
        steps = (
            Step("γ_M1", job.gamma_M1),
            Step("N_b,Rd", N_cr / job.gamma_M1, "kN", "2 · √({EI} · {K}) / {γ_M1}"),
        )
        return Resistance(N_cr / job.gamma_M1, "EN 1993-4-1 5.3.4.3.4", course.working + steps)
    # The curve goes with Euler's load over one half-wave, which is half the load on the foundation.
    section = course.section._replace(shape=None, curve_y="c")
    if course.section.shape:
        area = compressed_area(course.section, epsilon(job.steel.of(course.section).fy)).value
        section = (
            section._replace(A_eff=area, section_class=4)
            if area < section.A
            else section._replace(section_class=3)
        )
    factors, euler = job.code.factors._replace(gamma_M1=job.gamma_M1), max(N_cr, alpha_cr * course.force) / 2
    found = buckling_resistance(section, job.steel.of(course.section), factors, euler, "y")
    return found._replace(reference="derived, with curve c", working=course.working + found.working)
