"""Runs tasks over several processes, in order, with flat memory, and outlives a worker that dies."""

import multiprocessing
import signal
import time
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor, wait
from itertools import islice
from typing import Generic, TypeVar

Task = TypeVar("Task")
Done = TypeVar("Done")

# Quick tasks travel in parcels of about this many seconds, so that sending them costs little.
_PARCEL_SECONDS, _PARCEL_MOST = 0.05, 50
_POLL_SECONDS = 0.2


def _leave_interrupts_to_the_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def _timed(work: Callable[[Task], Done], parcel: Sequence[Task]) -> tuple[list[Done], float]:
    start = time.perf_counter()
    return [work(task) for task in parcel], time.perf_counter() - start


class Pool(Generic[Task, Done]):
    """`work` must be picklable. `lost` gives the outcome of a task that kills its worker."""

    def __init__(
        self,
        work: Callable[[Task], Done],
        lost: Callable[[Task], Done],
        workers: int,
        waiting: Callable[[], None],
    ) -> None:
        self.work, self.lost, self.workers, self.waiting = work, lost, workers, waiting
        self._executor: ProcessPoolExecutor | None = None

    def map(self, tasks: Iterator[Task]) -> Generator[Done, None, None]:
        sent: deque[tuple[list[Task], Future[tuple[list[Done], float]]]] = deque()
        size = 1
        try:
            while True:
                while len(sent) < 2 * self.workers and (parcel := list(islice(tasks, size))):
                    sent.append((parcel, self._send(parcel)))
                if not sent:
                    return
                try:
                    outcomes, seconds = self._received(sent[0][1])
                except BrokenExecutor:
                    # Any of those under way may be the cause, so each is tried alone.
                    self._stop()
                    suspects, size = [task for parcel, _ in sent for task in parcel], 1
                    sent.clear()
                    yield from map(self._alone, suspects)
                else:
                    sent.popleft()
                    size = max(
                        1,
                        min(int(_PARCEL_SECONDS * len(outcomes) / (seconds + 1e-6)), 2 * size, _PARCEL_MOST),
                    )
                    yield from outcomes
        finally:
            self._stop()

    def _alone(self, task: Task) -> Done:
        try:
            return self._received(self._send([task]))[0][0]
        except BrokenExecutor:
            self._stop()
            return self.lost(task)

    def _send(self, parcel: list[Task]) -> Future[tuple[list[Done], float]]:
        self._executor = self._executor or ProcessPoolExecutor(
            self.workers, initializer=_leave_interrupts_to_the_parent
        )
        try:
            return self._executor.submit(_timed, self.work, parcel)
        except BrokenExecutor as error:
            refused: Future[tuple[list[Done], float]] = Future()
            refused.set_exception(error)
            return refused

    def _received(self, future: Future[tuple[list[Done], float]]) -> tuple[list[Done], float]:
        while not wait([future], _POLL_SECONDS).done:
            self.waiting()
        return future.result()

    def _stop(self) -> None:
        if self._executor:
            for worker in multiprocessing.active_children():
                worker.terminate()  # a shutdown alone would wait for analyses that nobody wants
            self._executor.shutdown()
            self._executor = None
