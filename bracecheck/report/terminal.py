"""Lays out text and columns for a terminal.

rich would do this, but importing it costs a fifth of a roof job's time, and its tables more than the job.
"""

import os
import shutil
import textwrap
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

import click

from bracecheck.report.words import printable

_GAP = 2
_NARROW = 19


class Styled(NamedTuple):
    text: str
    colour: str | None = None
    bold: bool = False


Cell = str | Styled


def bold(text: str) -> Styled:
    return Styled(text, bold=True)


class Page:
    """Collects lines. It is 80 columns wide, or somewhat more on a wide terminal."""

    def __init__(self, on_terminal: bool) -> None:
        self.width = max(80, min(120, shutil.get_terminal_size().columns)) if on_terminal else 80
        self._coloured = on_terminal and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
        self._lines: list[str] = []

    def blank(self) -> None:
        self._lines.append("")

    def heading(self, text: str) -> None:
        self.blank()
        self.line(bold(text))

    def line(self, text: Cell, lead: Cell = "") -> None:
        """Wraps the text, with `lead` before its first line and as much space before the others."""
        indent = _width(_text(lead))
        for number, part in enumerate(_wrapped(_text(text), self.width - indent)):
            start = " " * indent if number else self._painted(_text(lead), lead)
            self._lines.append(start + self._painted(part, text))

    def verbatim(self, lines: Sequence[str]) -> None:
        self._lines += map(printable, lines)

    def columns(self, rows: Sequence[Sequence[Cell]], align: str) -> None:
        """`align` has < or > for each column. A row of one cell is a subheading."""
        texts = [[_text(cell) for cell in row] for row in rows]
        widths = [
            max(1, *map(_width, column)) for column in zip(*(r for r in texts if len(r) > 1), strict=True)
        ]
        widths = [min(width, self.width) for width in widths]
        while sum(widths) + _GAP * (len(widths) - 1) > self.width and max(widths) > 1:
            widest = max(range(len(widths)), key=lambda i: widths[i] * (1 if align[i] == "<" else 0.5))
            widths[-1 if widths[-1] > _NARROW else widest] -= 1
        for row, row_texts in zip(rows, texts, strict=True):
            if len(row) == 1:
                self.line(row[0])
                continue
            parts = [_wrapped(text, width) for text, width in zip(row_texts, widths, strict=True)]
            for depth in range(max(map(len, parts))):
                pieces = []
                for cell, part, width, side in zip(row, parts, widths, align, strict=True):
                    piece = part[depth] if depth < len(part) else ""
                    padding, painted = " " * (width - _width(piece)), self._painted(piece, cell)
                    pieces.append(painted + padding if side == "<" else padding + painted)
                self._lines.append((" " * _GAP).join(pieces).rstrip())

    def text(self) -> str:
        return "\n".join(self._lines) + "\n"

    def _painted(self, text: str, cell: Cell) -> str:
        if self._coloured and text and isinstance(cell, Styled):
            return click.style(text, fg=cell.colour, bold=cell.bold)
        return text


def _text(cell: Cell) -> str:
    return printable(cell if isinstance(cell, str) else cell.text)


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    return sum(0 if unicodedata.combining(c) else 1 + (unicodedata.east_asian_width(c) in "WF") for c in text)


def _wrapped(text: str, width: int) -> list[str]:
    return [text] if _width(text) <= width else textwrap.wrap(text, width, break_on_hyphens=False) or [""]
