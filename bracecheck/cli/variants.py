"""One job file, run again and again with some keys changed."""

import sys
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from bracecheck.cli.tally import Tally
from bracecheck.jobs import sources
from bracecheck.jobs.overrides import Override
from bracecheck.jobs.problems import InputError
from bracecheck.results import Failure, JobResult
from bracecheck.runner import Request, Task, tasks_in


class Variants:
    """Reads the file once, and exits if it cannot be read."""

    def __init__(self, path: str, request: Request, changes: Iterable[Sequence[Override]]) -> None:
        self.path, self.request, self.changes = path, request, changes
        self.owners: list[int] = []
        """For each task so far, the number of its change."""
        try:
            self.document = sources.read(path)
        except InputError as error:
            Tally().add(JobResult(path, error=Failure("input", error.problems)))
            sys.exit(2)

    def tasks(self) -> Iterator[Task]:
        """Every load case of every change."""
        for number, change in enumerate(self.changes):
            own = list(
                tasks_in(
                    self.path,
                    self.document,
                    replace(self.request, overrides=(*self.request.overrides, *change)),
                )
            )
            self.owners += [number] * len(own)
            yield from own
