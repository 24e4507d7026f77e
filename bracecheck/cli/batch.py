"""What the commands that take job files share: their options, their errors and their exit code."""

import sys
from collections.abc import Iterable, Iterator

import click

from bracecheck.calculators.registry import installed
from bracecheck.jobs.overrides import Override, read_setting
from bracecheck.jobs.problems import InputError, suggestion
from bracecheck.report.diagnostics import diagnostics
from bracecheck.results import JobResult, worst_exit


def _read_settings(
    ctx: click.Context, option: click.Parameter, texts: tuple[str, ...]
) -> tuple[Override, ...]:
    try:
        return tuple(read_setting(text) for text in texts)
    except InputError as error:
        raise click.BadParameter(f"{error}. {error.problems[0].remedy}") from None


def _read_calculators(ctx: click.Context, option: click.Parameter, texts: tuple[str, ...]) -> tuple[str, ...]:
    names = tuple(name.strip().lower() for text in texts for name in text.split(","))
    for name in names:
        if name not in installed().names:
            raise click.BadParameter(
                f'no calculator is called "{name}". {suggestion(name, installed().names)}'
            )
    return names


jobs_argument = click.argument("paths", metavar="JOB...", nargs=-1, required=True)
set_option = click.option(
    "--set",
    "overrides",
    multiple=True,
    metavar="KEY=VALUE",
    callback=_read_settings,
    help='Override a key, as in --set bracing.wind="3 kN/m". Repeatable.',
)
only_option = click.option(
    "--only",
    multiple=True,
    metavar="CALCULATOR",
    callback=_read_calculators,
    help="Run only this calculator. Repeatable. Checks that are left out make the job incomplete.",
)


class Tally:
    """Watches results go by: reports their errors on standard error, and keeps the exit code."""

    def __init__(self) -> None:
        self._codes: set[int] = set()

    def watch(self, jobs: Iterable[JobResult]) -> Iterator[JobResult]:
        file, said = None, set[str]()
        for job in jobs:
            self._codes.add(job.exit_code)
            yield job
            if job.file != file:
                file, said = job.file, set()
            for text in diagnostics(job):
                if text not in said:  # every load case repeats the faults of the job itself
                    said.add(text)
                    click.echo(text, err=True)

    def exit_code(self, allow_incomplete: bool = False) -> int:
        code = worst_exit(self._codes)
        return 0 if code == 4 and allow_incomplete else code


def write(pieces: Iterable[str]) -> None:
    """Each piece as soon as it is ready."""
    for piece in pieces:
        sys.stdout.write(piece)
        sys.stdout.flush()
