import sys
from collections.abc import Iterable, Iterator

import click

from bracecheck.cli.batch import Tally, jobs_argument, only_option, set_option, write
from bracecheck.cli.progress import Spinner
from bracecheck.jobs.overrides import Override
from bracecheck.jobs.sources import expand
from bracecheck.results import JobResult
from bracecheck.runner import Request, run_source


@click.command("run")
@jobs_argument
@click.option(
    "--format",
    "form",
    type=click.Choice(["table", "json", "jsonl"], case_sensitive=False),
    help="How to print the results; a table by default.",
)
@click.option("--json", "as_json", is_flag=True, help="Short for --format json.")
@click.option("--verbose", "-v", is_flag=True, help="Show every result, and the working of each check.")
@set_option
@only_option
@click.option(
    "--allow-incomplete", is_flag=True, help="Exit with 0 when nothing fails but not all was checked."
)
def command(
    paths: tuple[str, ...],
    form: str | None,
    as_json: bool,
    verbose: bool,
    overrides: tuple[Override, ...],
    only: tuple[str, ...],
    allow_incomplete: bool,
) -> None:
    """Check job files, folders of them, or - for standard input.

    Exit codes: 0 pass, 1 fail, 2 wrong input, 3 the analysis could not be done, 4 incomplete.
    """
    if as_json and form not in (None, "json"):
        raise click.UsageError(f"--json contradicts --format {form}. Keep one of them.")
    request, tally = Request(overrides, only), Tally()
    with Spinner() as spinner:
        jobs = spinner.around(
            job for path in expand(paths) for job in run_source(path, request, spinner.show)
        )
        write(_rendered(tally.watch(jobs), "json" if as_json else form, verbose))
    sys.exit(tally.exit_code(allow_incomplete))


def _rendered(jobs: Iterable[JobResult], form: str | None, verbose: bool) -> Iterator[str]:
    if form in ("json", "jsonl"):
        from bracecheck.report.json_output import as_json, as_json_lines

        return as_json(jobs) if form == "json" else as_json_lines(jobs)
    from bracecheck.report.table import as_table

    return as_table(jobs, sys.stdout.isatty(), verbose)
