import sys

import click

from bracecheck.cli.batch import Tally, jobs_argument, set_option
from bracecheck.jobs.overrides import Override
from bracecheck.jobs.sources import expand
from bracecheck.report.words import job_name, printable
from bracecheck.runner import Request, run_source


@click.command("validate")
@jobs_argument
@set_option
def command(paths: tuple[str, ...], overrides: tuple[Override, ...]) -> None:
    """Read and check job files, without analysis. Exit code 0 if all are valid, else 2."""
    request, tally = Request(overrides, analyse=False), Tally()
    for job in tally.watch(job for path in expand(paths) for job in run_source(path, request)):
        click.echo(printable(f"{job_name(job)}: {'not valid' if job.error else 'valid'}"))
        for warning in job.warnings:
            click.echo(printable(f"{job_name(job)}: warning: {warning}"), err=True)
    sys.exit(tally.exit_code(allow_incomplete=True))
