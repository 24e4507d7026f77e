"""Says on a terminal what a long run is doing. A short run shows nothing, and does not import rich."""

import os
import sys
import time
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Self, TypeVar

from bracecheck.report.words import printable

if TYPE_CHECKING:
    from rich.status import Status

T = TypeVar("T")
_PATIENCE = 0.3


class Spinner:
    def __init__(self) -> None:
        self._wanted = (
            sys.stderr.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
        )
        self._start = time.monotonic()
        self._status: Status | None = None

    def show(self, message: str) -> None:
        if not self._wanted or time.monotonic() - self._start < _PATIENCE:
            return
        from rich.console import Console
        from rich.text import Text

        text = Text(printable(message))
        if self._status is None:
            self._status = Console(stderr=True).status(text)
            self._status.start()
        self._status.update(text)

    def around(self, items: Iterable[T]) -> Iterator[T]:
        """Steps aside whenever an item is ready to be written."""
        for item in items:
            self._clear()
            yield item

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self._clear()

    def _clear(self) -> None:
        if self._status:
            self._status.stop()
            self._status = None
