"""The rows of a sweep, as a table, as data, and as figures."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from bracecheck.jobs.problems import Invalid
from bracecheck.jobs.units import number_and_unit, read_like
from bracecheck.report import numbers
from bracecheck.report.csv_output import as_rows
from bracecheck.report.table import COLOURS
from bracecheck.report.terminal import Cell, Page, Styled, bold
from bracecheck.report.words import check_name, problem_text
from bracecheck.results import Figure, JobResult, Series, Value, plain

_MOST_SERIES = 12


class Row(NamedTuple):
    """One run: what was varied, its brief result, and the chosen values."""

    settings: dict[str, Any]
    job: JobResult
    values: dict[str, Value]

    @property
    def governing(self) -> str:
        if self.job.error:
            return problem_text(self.job.error.problems[0])
        return check_name(self.job.governing) if self.job.governing else ""

    @property
    def utilisation(self) -> float | None:
        return self.job.governing.utilisation if self.job.governing else None

    def to_dict(self) -> dict[str, Any]:
        return {
            "set": self.settings,
            "case": self.job.case,
            "verdict": self.job.verdict,
            "utilisation": plain(self.utilisation),
            "governing": self.governing,
            "results": {
                name: {"value": plain(v.value, list), "unit": v.unit} for name, v in self.values.items()
            },
        }


def picked(job: JobResult, name: str) -> Value | None:
    """calculator.result, and then a member's name or a place in a list, counted from 0."""
    calculator, _, rest = name.partition(".")
    result, _, part = rest.partition(".")
    found = job.results.get(calculator, {}).get(result)
    if found is None or not part or found.value is None:
        return found
    if isinstance(found.value, Mapping):
        return Value(found.value[part], found.unit) if part in found.value else None
    places = (
        {str(place): item for place, item in enumerate(found.value)} if isinstance(found.value, tuple) else {}
    )
    return Value(places[part], found.unit) if part in places else None


def _text(value: Any) -> str:
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False, default=str)


def as_json_lines(rows: Iterable[Row]) -> Iterator[str]:
    for row in rows:
        yield json.dumps(_plain_settings(row.to_dict()), allow_nan=False) + "\n"


def _plain_settings(record: dict[str, Any]) -> dict[str, Any]:
    """TOML has dates and NaN, which JSON has not."""
    return record | {"set": json.loads(json.dumps(record["set"], default=str), parse_constant=str)}


def as_csv(rows: Iterable[Row]) -> Iterator[str]:
    for number, row in enumerate(rows):
        if not number:
            columns = [title for name in row.values for title in (name, f"{name} unit")]
            yield as_rows([[*row.settings, "case", "verdict", "utilisation", "governing", *columns]])
        settings = [v if type(v) in (int, float) else _text(v) for v in row.settings.values()]
        values = [
            cell
            for v in row.values.values()
            for cell in (_text(v.value) if isinstance(v.value, tuple | dict) else v.value, v.unit)
        ]
        yield as_rows(
            [[*settings, row.job.case, row.job.verdict, plain(row.utilisation), row.governing, *values]]
        )


def as_table(rows: Sequence[Row], on_terminal: bool) -> str:
    cases, first = any(row.job.case is not None for row in rows), rows[0]
    titles = [*first.settings, *["Case"] * cases, "Verdict", "Util.", *first.values, "Governing"]
    lines: list[list[Cell]] = [[bold(title) for title in titles]]
    for row in rows:
        check, verdict = row.job.governing, row.job.verdict
        lines.append(
            [
                *map(_text, row.settings.values()),
                *[row.job.case or ""] * cases,
                Styled(verdict, COLOURS[verdict]),
                numbers.utilisation(check.utilisation, check.limit) if check else numbers.NONE,
                *(numbers.quantity(value.value, value.unit) for value in row.values.values()),
                row.governing,
            ]
        )
    page = Page(on_terminal)
    page.columns(lines, "<" * (len(first.settings) + cases + 1) + ">" * (1 + len(first.values)) + "<")
    return page.text()


def as_figure(rows: Sequence[Row], limit: float) -> Figure:
    """The first chosen result, or else the utilisation, against the first key; a line for each of the rest."""
    key, *others = rows[0].settings
    name = next(iter(rows[0].values), None)
    labels = list(dict.fromkeys(_text(row.settings[key]) for row in rows))
    places, x_axis = _axis(key, labels)
    traces: dict[str, tuple[list[float], list[float | None]]] = {}
    for row in rows:
        parts = [f"{other} = {_text(row.settings[other])}" for other in others] + [row.job.case or ""]
        x, y = traces.setdefault(", ".join(filter(None, parts)) or name or "Utilisation", ([], []))
        value = row.values[name].value if name else plain(row.utilisation)
        x.append(places[_text(row.settings[key])])
        y.append(value if isinstance(value, int | float) else None)
    series = [Series(label, x, y) for label, (x, y) in list(traces.items())[:_MOST_SERIES]]
    if name is None:
        series.append(Series("Limit", [min(places.values()), max(places.values())], [limit] * 2, "dashed"))
    unit = next((row.values[name].unit for row in rows if row.values[name].unit), "") if name else ""
    shown = f" (the first {_MOST_SERIES} of {len(traces)} lines)" if len(traces) > _MOST_SERIES else ""
    return Figure(
        f"{name or 'Utilisation'} against {key}{shown}",
        x_axis,
        (name or "Governing utilisation", unit),
        series,
    )


def _axis(key: str, labels: list[str]) -> tuple[dict[str, float], tuple[str, str]]:
    """Quantities go where they belong. Names are numbered, and the axis says how."""
    with suppress(Invalid):
        unit = next((unit for _, unit in map(number_and_unit, labels) if unit), "")
        return {label: read_like(label, unit) if unit else number_and_unit(label)[0] for label in labels}, (
            key,
            unit,
        )
    legend = ", ".join(f"{number} = {label}" for number, label in enumerate(labels, 1))
    return {label: float(number) for number, label in enumerate(labels, 1)}, (f"{key}: {legend}", "")
