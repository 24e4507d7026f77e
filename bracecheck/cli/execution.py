"""Runs a command's tasks, here or over the cores, with progress on a terminal."""

import os
from collections.abc import Callable, Generator, Iterable
from contextlib import closing
from functools import partial
from itertools import chain, islice
from typing import TypeVar

from bracecheck.calculators.protocol import Progress
from bracecheck.cli.progress import Spinner
from bracecheck.results import JobResult
from bracecheck.runner import Request, Task, broken_task, lost_task, run_task

Done = TypeVar("Done")
_MOST_WORKERS = 61  # Windows can wait for no more


def _work(
    request: Request, finish: Callable[[JobResult], Done], task: Task, progress: Progress | None = None
) -> Done:
    job = run_task(task, request, progress)
    try:
        return finish(job)
    except Exception as error:  # a result that cannot be shown must not stop the other jobs
        return finish(broken_task(task, error))


def executed(
    tasks: Iterable[Task],
    request: Request,
    finish: Callable[[JobResult], Done],
    workers: int | None,
    total: str = "",
) -> Generator[Done, None, None]:
    """`finish` of each result, in order. It runs in the worker, so only what it returns has to travel."""
    remaining = iter(tasks)
    first = list(islice(remaining, min(workers or _cores(), _MOST_WORKERS)))
    tasks, count = chain(first, remaining), 0
    # Forking beside the thread that animates could deadlock a worker.
    with Spinner(animated=len(first) < 2) as spinner:

        def show(message: str = "") -> None:
            counted = f"{count} done{total}" if count or total else ""
            spinner.show(": ".join(filter(None, (counted, message))) or "analysing")

        def here() -> Generator[Done, None, None]:
            for task in tasks:
                show()
                yield _work(request, finish, task, show)

        if len(first) < 2:
            outcomes = here()
        else:
            from bracecheck.pool import Pool  # a single job does not pay for multiprocessing

            work = partial(_work, request, finish)
            outcomes = Pool(work, lambda task: finish(lost_task(task)), len(first), show).map(tasks)
        with closing(outcomes):
            for done in outcomes:
                count += 1
                spinner.step_aside()
                yield done


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
