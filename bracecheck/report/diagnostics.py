"""Errors as compilers write them, so that an editor can jump to the line."""

from collections.abc import Iterator

from bracecheck.report.words import file_name
from bracecheck.results import JobResult


def diagnostics(job: JobResult, with_warnings: bool) -> Iterator[tuple[str, ...]]:
    """The lines of each."""
    for problem in job.problems:
        place = file_name(job) + (f":{problem.line}" if problem.line else "")
        remedy = [f"    {problem.remedy}"] if problem.remedy else []
        yield f"{place}: error: {problem.text}", *remedy
    for warning in job.warnings if with_warnings else ():
        yield (f"{file_name(job)}: warning: {warning}",)
