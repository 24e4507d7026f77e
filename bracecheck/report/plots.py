"""Draws the figures of a result."""

import io
import re
import textwrap
import unicodedata
import warnings
from collections.abc import Iterator, Sequence
from itertools import count, cycle
from typing import Any

import matplotlib.figure
import matplotlib.style
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
from matplotlib.text import Text
from matplotlib.ticker import MaxNLocator
from numpy.typing import NDArray

from bracecheck.report.numbers import display_unit
from bracecheck.report.words import printable
from bracecheck.results import Figure, JobResult, Series

Points = NDArray[np.float64]

# Only what is surely a symbol: the underscore in a name such as top_chord or B_1 is no subscript.
SYMBOL = re.compile(
    r"(?<!\w)([α-ωΦ]\u0304?|φ?[A-Za-z](?=_(?:\w+,)*(?:Ed|Rd|Rk|cr|Sf?|[dmnuy0])\b))_([A-Za-z0-9]+(?:,[A-Za-z0-9]+)*)"
)

_WIDTH, _HEIGHT = 6.8, 2.8  # inches: the text width of A4, and three figures to a page
_LARGEST = 1e100  # beyond it the arithmetic of the axes overflows
# Okabe and Ito's colours. Dashes, markers and hatching repeat the distinction for a grey print.
_COLOURS = ("#0072b2", "#d55e00", "#000000", "#009e73", "#cc79a7", "#e69f00")
_FILLS = (("#0072b2", ""), ("#f0b840", "////"), ("#ffffff", "...."), ("#009e73", "xxxx"), ("#cc79a7", "\\\\"))
_LINES = ("-", (0, (7, 1.5)), (0, (7, 1.5, 1, 1.5)), (0, (1, 1)))
_DASHES = ((0, (4, 2.5)), (0, (5, 1.5, 1, 1.5)), (0, (1.5, 1.2)))
_MARKERS = (("^", 8.0), ("o", 6.0), ("s", 9.0), ("D", 6.0), ("v", 8.0))
_STYLE = {
    "font.size": 8.5,
    "font.sans-serif": ["DejaVu Sans", "Verdana"],
    "axes.titlesize": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "axes.formatter.limits": (-4, 6),
    "axes.formatter.useoffset": False,
    "grid.color": "#e2e2e2",
    "grid.linewidth": 0.6,
    "hatch.linewidth": 0.5,
    "legend.frameon": False,
    "mathtext.default": "regular",
    "savefig.dpi": 200,
    "svg.fonttype": "none",
    "svg.hashsalt": "bracecheck",
}
# Without a date, the same figure gives the same bytes.
_METADATA: dict[str, dict[str, None]] = {
    "svg": dict.fromkeys(("Creator", "Date", "Format", "Type")),
    "pdf": {"CreationDate": None},
    "png": {},
}


def figure_bytes(figure: Figure, file_format: str) -> bytes:
    """The figure as an "svg", "png" or "pdf" file, whatever the user's own matplotlib settings."""
    output = io.BytesIO()
    with matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        _drawn(figure).savefig(output, format=file_format, metadata=_METADATA[file_format])
    return output.getvalue()


def plot_files(job: JobResult) -> Iterator[tuple[str, bytes]]:
    """Each figure as an SVG file, under a name of its own that is safe on any file system."""
    taken: set[str] = set()
    for figure in job.figures:
        slug = _slug(figure.title)
        names = (f"{slug}-{number}.svg" if number > 1 else f"{slug}.svg" for number in count(1))
        name = next(name for name in names if name not in taken)
        taken.add(name)
        yield name, figure_bytes(figure, "svg")


def _slug(title: str) -> str:
    spelt = re.sub("[α-ρσ-ω]", lambda letter: unicodedata.name(letter[0]).split()[-1], title)
    bare = re.sub("['\u0300-\u036f]", "", unicodedata.normalize("NFKD", spelt)).lower()
    return re.sub("[^a-z0-9]+", "-", bare)[:60].strip("-") or "figure"


def _drawn(figure: Figure) -> matplotlib.figure.Figure:
    points = [_points(series) for series in figure.series]
    drawn = np.concatenate([np.empty((0, 2)), *points])
    drawn = drawn[~np.isnan(drawn).any(axis=1)]
    # Both axes of a drawing to scale need the same unit.
    sizes = [drawn.ravel()] * 2 if figure.to_scale else drawn.T
    x_unit, x_factor = display_unit(figure.x_axis[1], sizes[0].tolist())
    y_unit, y_factor = display_unit(figure.y_axis[1], sizes[1].tolist())

    sheet = matplotlib.figure.Figure((_WIDTH, _height(figure, drawn)), layout="constrained")
    axes = sheet.add_subplot()
    handles = _plot(axes, figure, [each * (x_factor, y_factor) for each in points])
    _write(axes.title, figure.title, 75)
    _write(axes.xaxis.label, figure.x_axis[0], 80, x_unit)
    _write(axes.yaxis.label, figure.y_axis[0], 32, y_unit)
    if figure.to_scale:
        _keep_to_scale(axes, drawn)
    else:
        _rule(axes, drawn)
    if len(handles) > 1:
        _add_legend(sheet, handles, [series.label for series in figure.series])
    return sheet


def _points(series: Series) -> Points:
    """NaN, which breaks a line, stands for whatever cannot be drawn."""
    points = np.array(list(zip(series.x, series.y, strict=False)), dtype=float).reshape(-1, 2)
    return np.where(np.abs(points) < _LARGEST, points, np.nan)


def _height(figure: Figure, drawn: Points) -> float:
    if not (figure.to_scale and len(drawn)):
        return _HEIGHT
    across, up = np.ptp(drawn, axis=0).tolist()
    return float(min(1.3 + 5.5 * up / across, 3.8)) if across else _HEIGHT


def _plot(axes: Axes, figure: Figure, points: Sequence[Points]) -> list[Artist]:
    bars = [each[:, 0] for series, each in zip(figure.series, points, strict=True) if series.style == "bars"]
    width = 0.7 * _closest(bars) / max(len(bars), 1)
    offsets = count(-width * (len(bars) - 1) / 2, width)
    colours, fills, markers = cycle(_COLOURS), cycle(_FILLS), cycle(_MARKERS)
    lines, dashes = cycle(_LINES), cycle(_DASHES)
    handles: list[Artist] = []
    for series, each in zip(figure.series, points, strict=True):
        colour = next(colours)
        look: dict[str, Any]
        if series.style == "bars":
            fill, hatch = next(fills)
            look = {"facecolor": fill, "hatch": hatch, "edgecolor": "black", "linewidth": 0.5}
            x, y = each[~np.isnan(each).any(axis=1)].T
            axes.bar(x + next(offsets), y, width, **look)
            handles.append(Rectangle((0, 0), 1, 1, **look))
            continue
        if series.style == "points" or len(each) == 1:
            marker, size = next(markers)
            crowding = 0.6 if len(each) > 30 else 1.0
            look = {"ls": "", "marker": marker, "ms": size * crowding, "mfc": "none", "mew": 1.3, "zorder": 3}
        elif series.style != "dashed":
            look = {"ls": next(lines), "lw": 1.6, "zorder": 2.5}
        else:
            look = {"ls": next(dashes), "lw": 0.8 if figure.to_scale else 1.3}
            colour = "#808080" if figure.to_scale else colour
        handles += axes.plot(*each.T, color=colour, **look)
    _mark_bar_positions(axes, bars)
    return handles


def _positions(bars: Sequence[Points]) -> Points:
    positions: Points = np.unique(np.concatenate([np.empty(0), *bars]))
    return np.extract(~np.isnan(positions), positions)


def _closest(bars: Sequence[Points]) -> float:
    return float(min(np.diff(_positions(bars)), default=1.0))


def _mark_bar_positions(axes: Axes, bars: Sequence[Points]) -> None:
    positions = _positions(bars)
    if not len(positions):
        return
    axes.use_sticky_edges = False
    if np.ptp(positions) <= 16 * _closest(bars):
        axes.set_xticks(positions, [f"{position:.4g}" for position in positions])
    elif (positions % 1 == 0).all():
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))


def _keep_to_scale(axes: Axes, drawn: Points) -> None:
    """A straight member needs only the axis along it."""
    axes.set_aspect("equal", adjustable="datalim")
    axes.margins(0.04, 0.08)
    extents = np.ptp(drawn, axis=0) if len(drawn) else np.zeros(2)
    for axis, side, extent in zip((axes.xaxis, axes.yaxis), ("bottom", "left"), extents, strict=True):
        if extent < 1e-9 * extents.max():
            axis.set_visible(False)
            axes.spines[side].set_visible(False)


def _rule(axes: Axes, drawn: Points) -> None:
    """The grid, and the line of zero where values lie on both sides of it."""
    axes.grid(axis="y" if axes.containers else "both")
    if axes.containers or ((drawn[:, 1] < 0).any() and (drawn[:, 1] > 0).any()):
        axes.axhline(0, color="black", linewidth=0.6)


def _add_legend(sheet: matplotlib.figure.Figure, handles: Sequence[Artist], labels: Sequence[str]) -> None:
    """Below the axes, where it hides nothing. The sheet grows to hold it."""
    longest = min(max(map(len, labels)), 40)
    columns = min(len(labels), 100 // (longest + 8))
    # Given its labels directly, matplotlib would drop those that begin with an underscore.
    legend = sheet.legend(handles, ["-"] * len(labels), loc="outside lower center", ncols=columns)
    for text, label in zip(legend.get_texts(), labels, strict=True):
        _write(text, label, 40)
    rows = -(-len(labels) // columns)
    sheet.set_figheight(sheet.get_figheight() + (rows - 1) * (0.35 if longest == 40 else 0.2))


def _write(text: Text, words: str, width: int, unit: str = "") -> None:
    """Sets at most two lines. Only text without anything that mathtext reads gets subscripts."""
    lines = textwrap.wrap(printable(words), width, max_lines=2, placeholder="…")
    content = "\n".join(lines) + (f" [{printable(unit)}]" if unit else "")
    has_symbols = bool(SYMBOL.search(content) and re.fullmatch(r"[\n -#%-\[\]-~α-ω∂×²³⁴]*", content))
    text.set_text(SYMBOL.sub(r"$\1_{\2}$", content) if has_symbols else content)
    text.set_parse_math(has_symbols)
