"""The verdict table."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from bracecheck.report import numbers
from bracecheck.report.terminal import Cell, Page, Styled, bold
from bracecheck.report.words import check_name, job_name, reason
from bracecheck.results import Check, JobResult, Listing

COLOURS = {"pass": "green", "fail": "red", "error": "red", "incomplete": "yellow"}
_MOST_ROWS = 12


def as_table(jobs: Iterable[JobResult], on_terminal: bool, verbose: bool) -> Iterator[str]:
    for number, job in enumerate(jobs):
        page = Page(on_terminal)
        if number:
            page.blank()
        _write_job(page, job, verbose)
        yield page.text()


def _write_job(page: Page, job: JobResult, verbose: bool) -> None:
    page.line(bold(job_name(job) + (f": {job.title}" if job.title else "")))
    page.line(reason(job), Styled(f"{job.verdict.upper()}  ", COLOURS[job.verdict], bold=True))
    if job.checks:
        page.blank()
        _write_checks(page, job, verbose)
    _write_notes(page, "Not checked", [f"{each.what}: {each.needs}" for each in job.skipped])
    for listing in job.listings:
        write_listing(page, listing)
    _write_values(page, job, verbose)
    if verbose:
        for check in job.checks:
            page.heading(f"Working: {check_name(check)} ({check.calculator}, {check.reference})")
            for line in numbers.working_lines(check.working):
                page.line(line, "  ")
            demand, capacity, _ = numbers.demand_and_capacity(check)
            page.line(f"utilisation = {demand} / {capacity} = {numbers.utilisation(check.utilisation)}", "  ")
    _write_notes(page, "Warnings", job.warnings)
    _write_notes(page, "Assumptions", job.assumptions)


def _write_checks(page: Page, job: JobResult, verbose: bool) -> None:
    rows: list[list[Cell]] = [
        [bold(title) for title in ("", "Check", "Demand", "Capacity", "Util.", "Clause")]
    ]
    governing = job.governing
    for calculator, checks in groupby(job.checks, lambda check: check.calculator):
        rows.append([Styled(calculator, "cyan")])
        own = list(checks)
        shown = own if verbose or len(own) <= _MOST_ROWS else _highest(own)
        rows += [_check_row(check, check is governing) for check in shown]
        if len(shown) < len(own):
            rows.append([f"   and {len(own) - len(shown)} more that pass; --verbose lists them"])
    page.columns(rows, "<<>><<")


def _highest(checks: list[Check]) -> list[Check]:
    """Every failure, and enough of the rest to fill the rows."""
    ordered = sorted(checks, key=lambda check: check.utilisation, reverse=True)
    return [check for rank, check in enumerate(ordered) if rank < _MOST_ROWS - 2 or check.verdict == "fail"]


def _check_row(check: Check, governs: bool) -> list[Cell]:
    demand, capacity, unit = numbers.demand_and_capacity(check)
    ratio = numbers.utilisation(check.utilisation) + (" FAIL" if check.verdict == "fail" else "")
    return [
        "▶" if governs else "",
        Styled(check_name(check), bold=governs),
        demand,
        f"{capacity} {unit:<2}",
        Styled(ratio, COLOURS[check.verdict], governs),
        check.reference,
    ]


def write_listing(page: Page, listing: Listing) -> None:
    page.heading(listing.title)
    if len(listing.columns) == 1 and not listing.columns[0].title:  # text to copy, which must not wrap
        page.verbatim([str(line) for line in listing.columns[0].values])
        return
    columns: list[list[Cell]] = []
    for column in listing.columns:
        cells, unit = numbers.column(column.values, column.unit)
        columns.append([column.title + (f" [{unit}]" if unit else ""), *cells])
    align = "".join("<" if all(isinstance(v, str) for v in c.values) else ">" for c in listing.columns)
    page.columns(list(zip(*columns, strict=True)), align)


def _write_values(page: Page, job: JobResult, verbose: bool) -> None:
    rows: list[list[Cell]] = []
    for calculator, values in job.results.items():
        shown = [(name, v) for name, v in values.items() if verbose or (v.label and v.value is not None)]
        for number, (name, value) in enumerate(shown):
            owner = Styled("" if number else calculator, "cyan")
            rows.append([owner, name if verbose else value.label, numbers.quantity(value.value, value.unit)])
    if rows:
        page.heading("Results")
        page.columns(rows, "<<<")


def _write_notes(page: Page, title: str, notes: Iterable[str]) -> None:
    for number, note in enumerate(notes):
        if not number:
            page.heading(title)
        page.line(note, "- ")
