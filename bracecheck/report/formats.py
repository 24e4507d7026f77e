"""The text formats. Each is written job by job, so that a batch can stream."""

from importlib import import_module
from typing import NamedTuple

from bracecheck.results import JobResult
from bracecheck.summary import Summary

FORMATS = {
    "table": "table.Table",
    "json": "json_output.Json",
    "jsonl": "json_output.JsonLines",
    "csv": "csv_output.Csv",
    "markdown": "markdown.Markdown",
    "junit": "junit.JUnit",
    "github": "github.GitHub",
}


class Style(NamedTuple):
    on_terminal: bool = False
    verbose: bool = False
    allow_incomplete: bool = False


class Format:
    separator = ""

    def __init__(self, style: Style) -> None:
        self.style = style

    def head(self) -> str:
        return ""

    def job(self, job: JobResult) -> str:
        raise NotImplementedError

    def tail(self, summary: Summary) -> str:
        return ""


def format_named(name: str, style: Style) -> Format:
    module, kind = FORMATS[name].split(".")
    chosen: Format = getattr(import_module(f"bracecheck.report.{module}"), kind)(style)
    return chosen
