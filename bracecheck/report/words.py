"""The phrases that every output shares."""

import re

from bracecheck.report.numbers import demand_and_capacity, utilisation
from bracecheck.results import Check, JobResult, Problem, Summary

# Control and direction marks could move the cursor or reorder what a terminal shows.
_UNPRINTABLE = "[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"


def printable(text: str) -> str:
    return text if text.isprintable() else re.sub(_UNPRINTABLE, " ", text)


def file_name(job: JobResult) -> str:
    return {None: "job", "-": "<stdin>"}.get(job.file) or str(job.file)


def job_name(job: JobResult) -> str:
    return file_name(job) + ("" if job.case is None else f" [{job.case}]")


def check_name(check: Check) -> str:
    return f"{check.title}, {check.where}" if check.where else check.title


def problem_text(problem: Problem) -> str:
    return f"{problem.key}: {problem.message}" if problem.key else problem.message


def reason(job: JobResult) -> str:
    """Why the job has its verdict, in one line."""
    if job.error:
        count = len(job.error.problems)
        if job.error.stage == "analysis":
            return "the analysis could not be done"
        return f"the input has {count} problem{'s' * (count > 1)}"
    if job.verdict == "incomplete":
        return "nothing fails, but not everything was checked" if job.checks else "nothing could be checked"
    check = job.governing
    assert check is not None  # a pass or a fail always has a check
    limit = "" if check.limit == 1 else f"; the limit is {check.limit:g}"
    return f"{check_name(check)} governs at {utilisation(check.utilisation, check.limit)} ({check.calculator}){limit}"


def check_text(check: Check) -> str:
    demand, capacity, unit = demand_and_capacity(check)
    ratio = utilisation(check.utilisation, check.limit) + (
        "" if check.limit == 1 else f" (limit {check.limit:g})"
    )
    return f"{demand} against {f'{capacity} {unit}'.strip()}, utilisation {ratio}; {check.reference}".removesuffix(
        "; "
    )


def summary_lines(summary: Summary) -> list[str]:
    """The counts, the governing job, and those that do not pass."""
    counts = ", ".join(f"{count} {verdict}" for verdict, count in summary.counts.items() if count)
    lines = [f"{summary.total} jobs: {counts}"]
    if (job := summary.governing) and (check := job.governing):
        lines.append(
            f"Governing: {job_name(job)}: {check_name(check)}, at {utilisation(check.utilisation, check.limit)}"
        )
    lines += [f"{job.verdict.capitalize()}: {job_name(job)}: {reason(job)}" for job in summary.not_passed]
    if unlisted := summary.total - summary.counts["pass"] - len(summary.not_passed):
        lines.append(f"and {unlisted} more that do not pass")
    return lines
