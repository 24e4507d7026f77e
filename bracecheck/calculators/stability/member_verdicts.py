"""Checks members through the rounds of their critical loads, with no more rounds than the answer needs."""

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from bracecheck.calculators.findings import Findings
from bracecheck.calculators.stability.member_checks import MemberChecker
from bracecheck.fe.participation import Bounds


class Worst(NamedTuple):
    utilisation: float
    """Infinite where a check was refused."""
    run: int


def every_run(checker: MemberChecker) -> Iterator[tuple[str, Findings]]:
    """Each with the name of its member. No check fails for want of a better bound."""
    critical = checker.critical
    doubtful = np.flatnonzero(critical.found.pending.any(1)).tolist()
    for bounds in (each for each in critical.rounds() if each.work >= critical.found.work):
        doubtful = [
            run
            for run in doubtful
            if bounds.pending[run].any()
            and any(check.verdict == "fail" for check in checker.findings(run, bounds.factors[run]).checks)
        ]
        if not doubtful:
            break
    for run, bars in enumerate(critical.topology.runs):
        yield critical.structure.bars[bars[0]].member, checker.findings(run, bounds.factors[run])


def worst_run(checker: MemberChecker, runs: Iterable[int]) -> Worst:
    """Above 1 if, and only if, one of them does not hold. Beyond that the figure is an estimate.

    A run that holds on a lower bound needs no search for its own critical loads, and a failure ends it all.
    """
    doubtful, worst = list(runs), Worst(0.0, 0)
    for bounds in checker.critical.rounds():
        pending = [run for run in doubtful if bounds.pending[run].any()]
        own = (run for run in doubtful if not bounds.pending[run].any())
        worst = max([worst, *(_use_of(checker, run, bounds) for run in own)])
        if worst.utilisation > 1:
            break
        bounded = [_use_of(checker, run, bounds) for run in pending]
        worst = max([worst, *(each for each in bounded if each.utilisation <= 1)])
        if not (doubtful := [each.run for each in bounded if each.utilisation > 1]):
            break
    return worst


def _use_of(checker: MemberChecker, run: int, bounds: Bounds) -> Worst:
    found = checker.findings(run, bounds.factors[run])
    used = max((check.utilisation for check in found.checks), default=0.0)
    return Worst(math.inf if found.skipped else used, run)
