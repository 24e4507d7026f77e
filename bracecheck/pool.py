"""Runs tasks over several processes, in order, with flat memory, and outlives a worker that dies.

Each worker has a pipe of its own. The pools of the standard library share one, which a dying worker can leave
locked or half written.
"""

import signal
import time
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from multiprocessing import Pipe, Process
from multiprocessing.connection import Connection, wait
from typing import Generic, TypeVar

Task = TypeVar("Task")
Done = TypeVar("Done")

# Quick tasks travel in parcels, so that sending them costs little.
_PARCEL_SECONDS, _PARCEL_MOST = 0.1, 16
_PARCELS_AHEAD = 4
_POLL_SECONDS = 0.1


def _serve(work: Callable[[Task], Done], pipe: Connection, parent_ends: Sequence[Connection]) -> None:
    """Answers each parcel with the outcomes of as many tasks as there was time for."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    for end in parent_ends:  # while a copy is open here, the parent's death would go unnoticed
        end.close()
    with suppress(EOFError, ConnectionError):
        while True:
            parcel, outcomes = pipe.recv(), []
            deadline = time.monotonic() + _PARCEL_SECONDS
            for task in parcel:
                outcomes.append(work(task))
                if time.monotonic() > deadline:
                    break
            pipe.send(outcomes)


class Pool(Generic[Task, Done]):
    """`work` must be picklable. `lost` gives the outcome of a task that kills its worker twice."""

    def __init__(
        self,
        work: Callable[[Task], Done],
        lost: Callable[[Task], Done],
        workers: int,
        waiting: Callable[[], None],
    ) -> None:
        self.work, self.lost, self.workers, self.waiting = work, lost, workers, waiting
        self._processes: dict[Connection, Process] = {}
        # Tasks are known by their number, from being read until their outcome is handed on.
        self._unsent: dict[int, Task] = {}
        self._sent: dict[Connection, dict[int, Task]] = {}
        self._done: dict[int, Done] = {}
        self._suspects: set[int] = set()
        self._parcel_size = 1

    def map(self, tasks: Iterator[Task]) -> Generator[Done, None, None]:
        numbered, due = enumerate(tasks), 0
        try:
            while True:
                self._send()
                while due in self._done:
                    yield self._done.pop(due)
                    due += 1
                if len(self._done) < _PARCELS_AHEAD * _PARCEL_MOST * self.workers:
                    wanted = self.workers * self._parcel_size - len(self._unsent)
                    self._unsent.update(islice(numbered, max(wanted, 0)))
                self._send()
                if not self._sent:
                    return
                self._receive()
        finally:
            for pipe in list(self._processes):
                self._stop(pipe)

    def _send(self) -> None:
        while self._unsent and len(self._sent) < self.workers:
            pipe = next((each for each in self._processes if each not in self._sent), None) or self._start()
            numbers = sorted(self._unsent)[: self._parcel_size]
            if self._suspects.intersection(numbers):
                del numbers[1:]
            self._sent[pipe] = parcel = {number: self._unsent.pop(number) for number in numbers}
            with suppress(OSError):  # a dead worker is found on receiving
                pipe.send(list(parcel.values()))

    def _receive(self) -> None:
        self.waiting()
        ready = wait(list(self._sent), _POLL_SECONDS)
        for pipe in [each for each in self._sent if each in ready or not self._processes[each].is_alive()]:
            parcel = self._sent.pop(pipe)
            outcomes = self._answer(pipe)
            if outcomes is None:
                self._stop(pipe)
                outcomes = [self.lost(task) for number, task in parcel.items() if number in self._suspects]
                self._suspects.update(parcel)  # any of them may be the cause, so each is tried alone
            self._done.update(zip(parcel, outcomes, strict=False))
            self._unsent.update(islice(parcel.items(), len(outcomes), None))
            in_time = len(outcomes) == len(parcel)
            self._parcel_size = max(1, min(len(outcomes) * (2 if in_time else 1), _PARCEL_MOST))

    def _answer(self, pipe: Connection) -> list[Done] | None:
        """None if the worker has died."""
        try:
            return pipe.recv() if pipe.poll() else None
        except (EOFError, OSError):
            return None

    def _start(self) -> Connection:
        ours, theirs = Pipe()
        process = Process(target=_serve, args=(self.work, theirs, [ours, *self._processes]))
        # The worker inherits this, so that Ctrl-C cannot catch it starting up.
        handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
        try:
            process.start()
            self._processes[ours] = process
        finally:
            signal.signal(signal.SIGINT, handler)
        theirs.close()
        return ours

    def _stop(self, pipe: Connection) -> None:
        process = self._processes.pop(pipe)
        process.kill()  # it may be deep in an analysis that nobody wants
        process.join()
        pipe.close()
