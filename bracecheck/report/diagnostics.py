"""Errors as compilers write them, so that an editor can jump to the line."""

from collections.abc import Iterator

from bracecheck.report.words import file_name, printable, problem_text
from bracecheck.results import JobResult


def diagnostics(job: JobResult) -> Iterator[str]:
    for problem in job.error.problems if job.error else ():
        place = file_name(job) + (f":{problem.line}" if problem.line else "")
        remedy = f"\n    {printable(problem.remedy)}" if problem.remedy else ""
        yield printable(f"{place}: error: {problem_text(problem)}") + remedy
