"""The design resistance of every member, to EN 1993-1-1 and, when heated, EN 1993-1-2."""

from collections.abc import Callable
from contextlib import suppress

from bracecheck.calculators.findings import Findings, greatest
from bracecheck.calculators.protocol import Study
from bracecheck.calculators.stability.code_lengths import code_lengths
from bracecheck.calculators.stability.member_checks import MemberChecker
from bracecheck.calculators.stability.shared import critical_of
from bracecheck.codes.en1993_1_1.compression import strut_resistance
from bracecheck.codes.en1993_1_1.lateral_torsional import prone_to_ltb
from bracecheck.codes.working import OutOfScope
from bracecheck.fe.critical import CriticalFactors
from bracecheck.fe.structure import Structure
from bracecheck.jobs.common import Job
from bracecheck.results import Check, Column, Listing, Outcome, Value


def run(study: Study) -> Outcome:
    critical, (found, by_member) = study.shared(critical_of), study.shared(member_findings)

    def governing(prefix: str, figure: Callable[[Check], float]) -> dict[str, float | None]:
        own = {
            name: [c for c in checks if c.id.startswith(f"member.{prefix}")]
            for name, checks in by_member.items()
        }
        return {
            name: figure(max(c, key=lambda check: check.utilisation)) if c else None
            for name, c in own.items()
        }

    axial, by_code = governing("buckling", lambda check: check.capacity), _by_code(study.job, critical)
    found.values |= {
        "axial": Value(axial, "kN"),
        "code_axial": Value(by_code, "kN"),
        "moment": Value(
            governing("ltb", lambda check: check.capacity) | _unbuckled(study.job, critical, by_member), "kNm"
        ),
        "interaction": Value(governing("interaction", lambda check: check.utilisation)),
        "utilisation": Value(governing("", lambda check: check.utilisation)),
    }
    if names := [name for name in critical.structure.roles if axial.get(name) and by_code[name]]:
        columns = [Column("Member", names), Column("Computed", [axial[name] for name in names], "kN")]
        columns.append(Column("By Annex BB", [by_code[name] for name in names], "kN"))
        found.listings.append(Listing("Buckling resistance N_b,Rd", columns))
    return found.outcome()


def member_findings(study: Study) -> tuple[Findings, dict[str, list[Check]]]:
    return check_members(study.job, study.shared(critical_of))


def check_members(job: Job, critical: CriticalFactors) -> tuple[Findings, dict[str, list[Check]]]:
    """The worst check of each kind in each member."""
    found = Findings()
    by_member: dict[str, list[Check]] = {name: [] for name in critical.structure.members}
    checks = MemberChecker(job, critical, found).checks()
    for member, check in greatest(
        checks, lambda each: each[1].utilisation, lambda each: (each[0], each[1].id)
    ):
        by_member[member].append(check)
        found.checks.append(check)
    _state_limits(found, job, critical.structure, bool(critical.compression.any()))
    return found, by_member


def _state_limits(found: Findings, job: Job, structure: Structure, compressed: bool) -> None:
    if job.kind == "member":
        if structure.twist_held and compressed:
            found.skip("Torsional buckling", "give the section's Iz and It")
        if structure.plane and any(load.force[1] or load.moment[2] for load in structure.loads):
            found.skip("Bending about z", "give the section's Iz")
        if structure.plane and any(load.force[1] for bar in structure.bars for load in bar.loads):
            found.skip("Bending about z", "give the section's Iz")
    elif structure.plane:
        found.warnings.append(
            "The analysis is plane. Out of that plane, each member is taken to be held against movement and "
            "twist at its ends and joints, and loaded at its shear centre."
        )


def _unbuckled(job: Job, critical: CriticalFactors, by_member: dict[str, list[Check]]) -> dict[str, float]:
    """M_b,Rd of the bent members that cannot buckle sideways: that of their section."""
    resistances = {}
    for name, checks in by_member.items():
        bar = critical.structure.bars[critical.structure.bars_of(name)[0]]
        steps = [step for check in checks for step in check.working if step.symbol == "M_y,Rd"]
        if steps and not prone_to_ltb(bar.section):
            resistances[name] = min(float(step.value) for step in steps)
    return resistances


def _by_code(job: Job, critical: CriticalFactors) -> dict[str, float | None]:
    resistances: dict[str, float | None] = dict.fromkeys(critical.structure.members)
    for name, (about_y, about_z) in code_lengths(critical).items():
        bar = critical.structure.bars[
            max(critical.structure.bars_of(name), key=critical.compression.__getitem__)
        ]
        if about_y and about_z and bar.temperature is None:
            with suppress(OutOfScope):  # it is for comparison only
                steel = job.steel.of(bar.section)
                resistances[name] = strut_resistance(
                    bar.section, steel, job.code.factors, about_y, about_z
                ).value
    return resistances
