import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import closing
from functools import partial
from pathlib import Path
from types import ModuleType

import click

from bracecheck.cli import options
from bracecheck.cli.execution import executed
from bracecheck.cli.files import from_report_extra, refuse_unwritable, save, write
from bracecheck.cli.tally import Tally
from bracecheck.jobs.overrides import Override
from bracecheck.jobs.sources import expand
from bracecheck.report.formats import FORMATS, Format, Style, format_named
from bracecheck.results import JobResult
from bracecheck.runner import Request, tasks_of


@click.command("run")
@options.paths
@options.formats(*FORMATS)
@options.output
@click.option("--report", type=options.FILE, metavar="FILE.html", help="Write a report to print and sign.")
@click.option(
    "--plots",
    type=click.Path(file_okay=False, path_type=Path),
    metavar="FOLDER",
    help="Save the figures there.",
)
@click.option(
    "--units",
    type=click.Choice(["si", "us"], case_sensitive=False),
    default="si",
    help="For the table, Markdown, the report and the plots. Data formats stay in kN and m.",
)
@click.option("--verbose", "-v", is_flag=True, help="Show every result, and the working of each check.")
@options.settings
@options.only
@options.workers
@options.max_utilisation
@options.allow_incomplete
def command(
    paths: tuple[str, ...],
    form: str | None,
    as_json: bool,
    output: Path | None,
    report: Path | None,
    plots: Path | None,
    units: str,
    verbose: bool,
    overrides: tuple[Override, ...],
    only: tuple[str, ...],
    workers: int | None,
    max_utilisation: float,
    allow_incomplete: bool,
) -> None:
    """Check job files, folders of them, or - for standard input.

    Exit codes: 0 pass, 1 fail, 2 wrong input, 3 the analysis could not be done, 4 incomplete.
    """
    form, files = options.chosen_format(form, as_json), list(expand(paths))
    refuse_unwritable({"--output": output, "--report": report}, files)
    html = from_report_extra("html", "--report") if report else None
    figures = from_report_extra("plots", "--plots") if plots else None
    style = Style(sys.stdout.isatty() and output is None, verbose, allow_incomplete)
    request, renderer = Request(overrides, only, max_utilisation=max_utilisation), format_named(form, style)
    finish = partial(_rendered, renderer, units == "us", form in ("table", "markdown"), bool(report or plots))
    tally, kept = Tally(), list[JobResult]()
    total = f" (of {len(files)} files)" if len(files) > 1 else ""
    with closing(executed(tasks_of(files, request), request, finish, workers, total)) as done:
        write(_pieces(renderer, done, tally, kept if report or plots else None), output)
    if report and html:
        save(report, html.as_html(kept).encode("utf-8", "replace"))
    if plots and figures:
        _save_plots(figures, kept, plots)
    sys.exit(tally.exit_code(allow_incomplete))


def _rendered(
    renderer: Format, in_us: bool, for_people: bool, whole: bool, job: JobResult
) -> tuple[str, JobResult]:
    """The job's text, and as much of its record as is still needed."""
    shown = job
    if in_us:
        from bracecheck.report.us_units import in_us_units

        shown = in_us_units(job)
    return renderer.job(shown if for_people else job), shown if whole else (
        shown if for_people else job
    ).brief()


def _pieces(
    renderer: Format, done: Iterable[tuple[str, JobResult]], tally: Tally, kept: list[JobResult] | None
) -> Iterator[str]:
    yield renderer.head()
    for number, (text, job) in enumerate(done):
        yield renderer.separator * (number > 0) + text
        tally.add(job)
        if kept is not None:
            kept.append(job)
    yield renderer.tail(tally.summary)


def _save_plots(figures: ModuleType, jobs: list[JobResult], folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    taken: set[str] = set()
    for number, job in enumerate(jobs, 1):
        stem = re.sub(r"\W+", "-", f"{Path(job.file or '').stem} {job.case or ''}").strip("-")[:60] or "job"
        while stem.lower() in taken:
            stem += f"-{number}"
        taken.add(stem.lower())
        for name, content in figures.plot_files(job):
            save(folder / f"{stem}.{name}", content)
