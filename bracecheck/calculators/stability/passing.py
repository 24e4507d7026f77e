"""The least stiffness of some braces at which the structure is stable and every member passes."""

import math

from bracecheck.calculators.protocol import Study
from bracecheck.calculators.stability.member_checks import MemberChecker
from bracecheck.calculators.stability.member_verdicts import worst_run
from bracecheck.calculators.stability.resistance import checker_of, member_findings, own_restraint
from bracecheck.calculators.stability.restiffened import restiffened
from bracecheck.calculators.stability.restraint import restraint_of
from bracecheck.calculators.stability.shared import analysis_of, buckling_of, critical_of
from bracecheck.fe.energy import character_of
from bracecheck.fe.search import NEXT_TO_NONE, least_enough

_TOLERANCE = 0.01


def passing_stiffness(
    study: Study, braces: tuple[int, ...], provided: float, threshold: float | None
) -> float | None:
    """None if no stiffness is enough, or if the members cannot be checked."""
    if study.job.kind == "silo" or study.shared(member_findings)[0].skipped:
        return None
    trials = _Trials(study, braces)
    if not (trials.passes(provided) or trials.passes(math.inf)):
        return None
    if trials.passes(0.0):
        return 0.0
    start = next((k for k in (provided, threshold) if k and k < math.inf), 100.0)
    while True:  # an answer that fails adds to the suspects, so this ends
        found = least_enough(trials.usage, start, _TOLERANCE)
        if math.isinf(found) or trials.passes(found or NEXT_TO_NONE * start):
            return found


class _Trials:
    """The search looks at a few suspect runs, and only its answer has every run checked."""

    def __init__(self, study: Study, braces: tuple[int, ...]) -> None:
        self.study, self.braces = study, braces
        self._suspects: set[int] = set()
        self._restraint_decides, self._restraints = False, dict[float, float]()
        self._checkers: dict[object, MemberChecker] = {study.shared(critical_of): study.shared(checker_of)}

    def usage(self, stiffness: float, of_all: bool = False) -> float:
        """The worst of 1/α_cr, the runs that have failed so far, and the one that leads the lowest mode."""
        if (trial := self.study.shared(restiffened, self.braces, stiffness)) is None:
            return math.inf
        lowest, critical = trial
        if lowest.alpha < 1:
            return 1 / lowest.alpha
        if critical not in self._checkers:
            self._checkers[critical] = MemberChecker(self.study.job, critical)
        runs = set(range(len(critical.topology.runs))) if of_all else set(self._suspects)
        if len(lowest.factors):
            runs.add(character_of(lowest.analysis, lowest.modes[:, 0]).run)
        worst = worst_run(self._checkers[critical], sorted(runs))
        if worst.utilisation > 1:
            self._suspects.add(worst.run)
        used = max(worst.utilisation, 1 / lowest.alpha)
        if used > 1 or not (of_all or self._restraint_decides):
            return used
        restraint = self._restraint(stiffness, self._checkers[critical], lowest.alpha)
        self._restraint_decides |= restraint > 1
        return max(used, restraint)

    def _restraint(self, stiffness: float, checker: MemberChecker, alpha_cr: float) -> float:
        if stiffness not in self._restraints:
            analysis = self.study.shared(analysis_of).with_stiffness(self.braces, stiffness)
            is_own = analysis is self.study.shared(analysis_of)
            found = self.study.shared(own_restraint) if is_own else restraint_of(checker, analysis, alpha_cr)
            self._restraints[stiffness] = found.demand.usage if found else 0.0
        return self._restraints[stiffness]

    def passes(self, stiffness: float) -> bool:
        study, critical = self.study, self.study.shared(critical_of)
        if any(critical.structure.braces[index].stiffness != stiffness for index in self.braces):
            return self.usage(stiffness) <= 1 and self.usage(stiffness, of_all=True) <= 1
        # This is the job itself, whose checks are known.
        used = {
            member: max((check.utilisation for check in checks), default=0.0)
            for member, checks in study.shared(member_findings)[1].items()
        }
        if used[member := max(used, key=used.__getitem__)] > 1:
            self._suspects.update(critical.topology.run_of[critical.topology.members[member]].tolist())
        alpha_cr = study.shared(buckling_of, None).alpha
        if used[member] > 1 or alpha_cr < 1:
            return False
        self._restraint_decides |= (
            restraint := self._restraint(stiffness, study.shared(checker_of), alpha_cr)
        ) > 1
        return restraint <= 1
