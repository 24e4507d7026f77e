"""Finds the positions of new braces that give the highest α_cr. The same input gives the same answer."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize

from bracecheck.fe.arrays import Array
from bracecheck.fe.reduced import TrialBraces

_SAMPLES, _POLISHED, _CANDIDATES = 150, 6, 241
# The least spacing, as a share of the length of the member.
_SPACING = 0.05


class Allowed(NamedTuple):
    """Where a brace may go: stretches of the member, which may be single points."""

    stretches: Sequence[tuple[float, float]]

    @property
    def is_discrete(self) -> bool:
        return all(start == end for start, end in self.stretches)

    def candidates(self) -> Array:
        total = sum(end - start for start, end in self.stretches) or 1.0
        counts = (1 + int(np.ceil(_CANDIDATES * (end - start) / total)) for start, end in self.stretches)
        return np.concatenate([np.linspace(*ends, n) for ends, n in zip(self.stretches, counts, strict=True)])

    def without(self, zones: Sequence[tuple[float, float]]) -> "Allowed":
        """The edges of a zone stay allowed, but for those at the member's own ends."""
        left = list(self.stretches)
        for low, high in zones:
            pieces = [((a, min(b, low)), (max(a, high), b)) if a < b else ((a, b),) for a, b in left]
            left = [
                (a, b) for pair in pieces for a, b in pair if a < b or (len(pair) == 1 and not low < a < high)
            ]
        return Allowed(left)

    def around(self, position: float) -> tuple[float, float]:
        return min(self.stretches, key=lambda ends: max(ends[0] - position, position - ends[1]))


class Search:
    """Nearly rigid braces keep a least spacing from each other and from the rigid `holds`."""

    def __init__(
        self,
        trial: TrialBraces,
        allowed: Allowed,
        progress: Callable[[str], None],
        holds: Sequence[float] = (),
    ) -> None:
        self.trial, self.progress = trial, progress
        apart = trial.can_clamp and not allowed.is_discrete
        self._gap = _SPACING * float(np.ptp(trial.grid)) * apart
        clear = allowed.without([(at - self._gap, at + self._gap) for at in holds if apart])
        self.allowed = clear if clear.stretches else allowed
        self.candidates = self.allowed.candidates()
        self._costs: dict[bytes, float] = {}

    def _spacing(self, count: int) -> float:
        room = sum(end - start for start, end in self.allowed.stretches)
        return min(self._gap, room / (2 * count))

    def _is_spread(self, positions: Array) -> bool:
        return bool((np.diff(np.sort(positions)) >= 0.999 * self._spacing(len(positions))).all())

    def one_at_a_time(self, count: int) -> Array:
        """Each brace at the peak of the influence line that those before it leave."""
        positions = np.zeros(0)
        for _ in range(count):
            positions = self._with_one_more(positions, count)
        return positions

    def improved(self, start: Array) -> Array:
        """The better of that layout and an even one, each improved: a quick search, for many braces."""
        if self.allowed.is_discrete and len(start) >= len(self.candidates):
            return start
        even = self.candidates[
            ((np.arange(len(start)) + 0.5) / len(start) * len(self.candidates)).astype(int)
        ]
        return min(self._improved(start), self._improved(even), key=self._cost)

    def together(self, count: int, fewer: Array | None = None) -> Array:
        """From many starts, the best few are improved; then each brace in turn is tried somewhere else."""
        if self.allowed.is_discrete and count >= len(self.candidates):
            return self.candidates
        random, size = np.random.default_rng(count), len(self.candidates)
        even = (np.arange(count) + 1) / (count + 1)
        spread = [even + random.uniform(-1, 1, count) / (count + 1) for _ in range(_SAMPLES // 2)]
        shares = [even, *spread, *random.uniform(0, 1, (_SAMPLES // 2, count))]
        sampled = (self.candidates[np.rint(share * (size - 1)).astype(int)] for share in shares)
        valid = (each for each in sampled if len(set(each)) == count and self._is_spread(each))
        starts = sorted(valid, key=self._cost)[:_POLISHED]
        starts += [self.one_at_a_time(count), *([] if fewer is None else [self._with_one_more(fewer, count)])]
        best = starts[0]
        for number, start in enumerate(starts, 1):
            self.progress(
                f"placing {count}: start {number} of {len(starts)}, α_cr {self.trial.alpha(best):.3f}"
            )
            best = min(best, self._improved(start), key=self._cost)
        for _ in range(3):
            moved = (self._improved(self._with_one_more(np.delete(best, i), count)) for i in range(count))
            challenger = min(moved, key=self._cost)
            if self._cost(challenger) > self._cost(best) * (1 - 1e-4):
                break
            best = challenger
        return np.sort(best)

    def _cost(self, positions: Array) -> float:
        """1/α. Where a mode that no brace helps sets it, the next modes decide between equals."""
        if (key := positions.tobytes()) not in self._costs:
            inverses = self.trial.inverses(positions, 3)[0]
            self._costs[key] = float(inverses[0] + 1e-6 * np.abs(inverses[1:]).sum())
        return self._costs[key]

    def _with_one_more(self, positions: Array, count: int) -> Array:
        gains = self.trial.influence(positions, self.candidates)
        gains[(np.abs(self.candidates[:, None] - positions) <= 0.9999 * self._spacing(count)).any(1)] = -1.0
        return np.append(positions, self.candidates[np.argmax(gains >= gains.max() * (1 - 1e-9))])

    def _improved(self, start: Array) -> Array:
        return self._exchanged(start) if self.allowed.is_discrete else self._slid(start)

    def _exchanged(self, positions: Array) -> Array:
        """Moves one brace at a time to the best free point, until none gains."""
        cost = self._cost(positions)
        while True:
            free = np.setdiff1d(self.candidates, positions)
            nearest = (free[np.argsort(np.abs(free - position))[:6]] for position in positions)
            options = [
                np.append(np.delete(positions, i), to) for i, near in enumerate(nearest) for to in near
            ]
            best = min(options, key=self._cost, default=positions)
            if (lower := self._cost(best)) >= cost * (1 - 1e-9):
                return positions
            positions, cost = best, lower

    def _slid(self, start: Array) -> Array:
        """Several modes meet at the optimum, so the least bound on all their 1/α is sought."""
        scale, cost = float(np.ptp(self.trial.grid)) / (len(start) + 1), self._cost(start)
        if cost <= 0:
            return start
        last: dict[bytes, tuple[Array, Array, Array]] = {}

        def inverses(x: Array) -> tuple[Array, Array, Array]:
            if (key := x[:-1].tobytes()) not in last:
                last.clear()
                last[key] = self.trial.inverses(x[:-1] * scale, len(start) + 2)
            return last[key]

        def jacobian(x: Array) -> Array:
            gradients = inverses(x)[1]
            return np.hstack([-gradients * scale / cost, np.ones((len(gradients), 1))])

        constraints = [{"type": "ineq", "fun": lambda x: x[-1] - inverses(x)[0] / cost, "jac": jacobian}]
        if len(start) > 1 and (least := self._spacing(len(start)) / scale):
            start, gaps = np.sort(start), np.diff(np.eye(len(start) + 1), axis=0)[:-1]
            constraints.append({"type": "ineq", "fun": lambda x: gaps @ x - least, "jac": lambda x: gaps})
        limits = np.array([self.allowed.around(position) for position in start])
        found = minimize(  # type: ignore[call-overload]
            lambda x: x[-1],
            np.append(start / scale, 1.0),
            jac=lambda x: np.eye(len(x))[-1],
            method="SLSQP",
            bounds=[*(limits / scale), (0, None)],
            constraints=constraints,
            options={"maxiter": 30, "ftol": 1e-6},
        )
        slid = np.nan_to_num(found.x[:-1] * scale).clip(*limits.T)
        return min(start, slid, key=self._cost) if self._is_spread(slid) else start
