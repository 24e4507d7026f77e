"""Says on a terminal what a long run is doing. A short run shows nothing, and does not import rich."""

import os
import sys
import time
from typing import TYPE_CHECKING, Self

from bracecheck.report.words import printable

if TYPE_CHECKING:
    from rich.status import Status

_PATIENCE = 0.3


class Spinner:
    def __init__(self) -> None:
        self._wanted = (
            sys.stderr.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
        )
        self._quiet_since = time.monotonic()
        self._status: Status | None = None

    def show(self, message: str, lead: str = "") -> None:
        if not self._wanted or (self._status is None and time.monotonic() - self._quiet_since < _PATIENCE):
            return
        from rich.console import Console
        from rich.text import Text

        text = Text(printable(lead + message))
        if self._status is None:
            self._status = Console(stderr=True).status(text)
            self._status.start()
        self._status.update(text)

    def step_aside(self) -> None:
        """Before anything else is written. It comes back after a pause, so that it does not flicker."""
        if self._status:
            self._status.stop()
            self._status, self._quiet_since = None, time.monotonic() - 0.9 * _PATIENCE

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.step_aside()
