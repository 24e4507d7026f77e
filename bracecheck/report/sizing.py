"""What a search for the lightest section found."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from bracecheck.report import numbers
from bracecheck.report.table import COLOURS
from bracecheck.report.terminal import Cell, Page, Styled, bold
from bracecheck.report.words import check_name, problem_text, reason
from bracecheck.results import JobResult, Summary, plain
from bracecheck.sections.section import Section

_DENSITY = 7850.0
_SHOWN = 5


class Candidate(NamedTuple):
    section: Section
    summary: Summary
    """Of its load cases."""

    @property
    def deciding(self) -> JobResult:
        """The case with the worst verdict, and of those the most utilised."""
        job = self.summary.governing
        if job is None or job.exit_code != self.summary.exit_code:
            job = next(each for each in self.summary.not_passed if each.exit_code == self.summary.exit_code)
        return job

    @property
    def utilisation(self) -> float | None:
        check = self.summary.governing.governing if self.summary.governing else None
        return check.utilisation if check else None

    @property
    def why(self) -> str:
        job = self.deciding
        if job.error:
            text = problem_text(job.error.problems[0])
        elif job.verdict == "incomplete":
            text = (
                f"not checked: {job.skipped[0].what}: {job.skipped[0].needs}" if job.skipped else reason(job)
            )
        else:
            text = check_name(job.governing) if job.governing else ""
        return text + ("" if job.case is None else f" [{job.case}]")

    def to_dict(self) -> dict[str, Any]:
        return {
            "section": self.section.name,
            "mass": {"value": self.section.A * _DENSITY, "unit": "kg/m"},
            "verdict": self.summary.verdict,
            "utilisation": plain(self.utilisation),
            "case": self.deciding.case,
            "governing": self.why,
        }


def nearest(tried: Sequence[Candidate]) -> Candidate:
    """Of those that do not pass, the one that comes closest."""
    order = {4: 0, 1: 1, 3: 2, 2: 3}
    return min(
        tried,
        key=lambda each: (
            order[each.summary.exit_code],
            each.summary.exit_code == 1 and (each.utilisation or 0),
        ),
    )


def as_record(key: str, family: str, chosen: Candidate | None, tried: Sequence[Candidate]) -> dict[str, Any]:
    return {
        "key": key,
        "family": family,
        "verdict": chosen.summary.verdict if chosen else "fail",
        "section": chosen.section.name if chosen else None,
        "nearest": None if chosen else nearest(tried).to_dict(),
        "tried": [each.to_dict() for each in tried],
    }


def as_table(
    key: str, family: str, chosen: Candidate | None, tried: Sequence[Candidate], on_terminal: bool
) -> str:
    page, shown = Page(on_terminal), list(tried[-_SHOWN:])
    verdict = chosen.summary.verdict if chosen else "fail"
    lead = Styled(f"{verdict.upper()}  ", COLOURS[verdict], bold=True)
    if chosen:
        page.line(
            f'{key} = "{chosen.section.name}" is the lightest of the family "{family}" that holds.', lead
        )
    else:
        best = nearest(tried)
        page.line(
            f'No section of the family "{family}" passes. With the nearest, {best.section.name}, this governs: {best.why}',
            lead,
        )
        shown = shown if best in shown else [best, *shown[1:]]
    rows: list[list[Cell]] = [[bold(title) for title in ("Section", "kg/m", "Verdict", "Util.", "Governing")]]
    for each in shown:
        check, own = (
            each.summary.governing.governing if each.summary.governing else None,
            each.summary.verdict,
        )
        ratio = numbers.utilisation(check.utilisation, check.limit) if check else numbers.NONE
        rows.append(
            [
                each.section.name,
                numbers.number(each.section.A * _DENSITY, 3),
                Styled(own, COLOURS[own]),
                ratio,
                each.why,
            ]
        )
    page.heading(f"{len(shown)} of the {len(tried)} tried" if len(shown) < len(tried) else "Tried")
    page.columns(rows, "<><><")
    return page.text()
