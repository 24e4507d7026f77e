"""Runs a case as any job is run, and sets our values beside the source's."""

from typing import Any, NamedTuple

from bracecheck.results import JobResult
from bracecheck.runner import run
from bracecheck.verification.cases import Case, Expected


class Comparison(NamedTuple):
    expected: Expected
    allowed: float
    """The greatest difference, in the value's unit."""
    ours: float | None
    problem: str | None = None
    """Why there is no value of ours."""

    @property
    def difference(self) -> float | None:
        return None if self.ours is None else self.ours - self.expected.value

    @property
    def holds(self) -> bool:
        return self.difference is not None and abs(self.difference) <= self.allowed


def compare(case: Case) -> list[Comparison]:
    """Values with the same overrides share one run, of only the calculators that they need."""
    jobs: dict[str, JobResult] = {}
    comparisons = []
    for expected in case.values:
        variant = repr(expected.set)
        if variant not in jobs:
            only = {each.result.partition(".")[0] for each in case.values if each.set == expected.set}
            (jobs[variant],) = run(case.path, overrides=expected.set, only=sorted(only)).jobs
        allowed = case.tolerance * (abs(expected.value) if case.relative else 1.0)
        comparisons.append(Comparison(expected, allowed, *_ours(jobs[variant], expected)))
    return comparisons


def _ours(job: JobResult, expected: Expected) -> tuple[float | None, str | None]:
    if job.error:
        return None, job.error.to_dict()["message"]
    calculator, name, *keys = expected.result.split(".")
    try:
        value: Any = job.results[calculator][name].value
        for key in keys:
            value = value[int(key) if isinstance(value, tuple) else key]
        return value * expected.times, None
    except (LookupError, TypeError):
        return None, f"the job gave no number for {expected.result}"
