"""Runs a command's tasks, here or over the cores, with progress on a terminal."""

import os
from collections.abc import Callable, Generator, Iterable
from contextlib import closing
from functools import partial
from itertools import chain, islice
from typing import TypeVar

from bracecheck.cli.progress import Spinner
from bracecheck.results import JobResult
from bracecheck.runner import Request, Task, lost_task, run_task

Done = TypeVar("Done")


def _work(request: Request, finish: Callable[[JobResult], Done], task: Task) -> Done:
    return finish(run_task(task, request))


def executed(
    tasks: Iterable[Task],
    request: Request,
    finish: Callable[[JobResult], Done],
    workers: int | None,
    total: str = "",
) -> Generator[Done, None, None]:
    """`finish` of each result, in order. It runs in the worker, so only what it returns has to travel."""
    remaining = iter(tasks)
    first = list(islice(remaining, min(workers or _cores(), 61) + 1))  # Windows allows no more
    with Spinner() as spinner:
        if workers == 1 or len(first) < 2:
            for number, task in enumerate(chain(first, remaining), 1):
                lead = f"job {number}{total}: " if len(first) > 1 else ""
                spinner.show(f"{lead}analysing")
                done = finish(run_task(task, request, partial(spinner.show, lead=lead)))
                spinner.step_aside()
                yield done
            return
        from bracecheck.pool import Pool  # a single job does not pay for multiprocessing

        number = 0
        pool = Pool(
            partial(_work, request, finish),
            lambda task: finish(lost_task(task)),
            min(workers or _cores(), len(first), 61),
            lambda: spinner.show(f"{number} done{total}"),
        )
        with closing(pool.map(chain(first, remaining))) as outcomes:
            for number, done in enumerate(outcomes, 1):
                spinner.step_aside()
                yield done
                spinner.show(f"{number} done{total}")


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
