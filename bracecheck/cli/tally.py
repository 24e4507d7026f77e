"""Watches results go by: reports their errors on standard error, and sums them up."""

import click

from bracecheck.report.diagnostics import diagnostics
from bracecheck.results import JobResult, Summary


class Tally:
    def __init__(self) -> None:
        self.summary = Summary()
        self._file: str | None = None
        self._said: set[str] = set()

    def add(self, job: JobResult) -> None:
        self.summary.add(job)
        if job.file != self._file:
            self._file, self._said = job.file, set()
        for text in diagnostics(job):
            if text not in self._said:  # every load case repeats the faults of the job itself
                self._said.add(text)
                click.echo(text, err=True)

    def exit_code(self, allow_incomplete: bool = False) -> int:
        code = self.summary.exit_code
        return 0 if code == 4 and allow_incomplete else code
