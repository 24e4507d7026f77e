"""The transverse bracing as a pin-jointed truss, loaded on one chord and held at the ends of the other."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from bracecheck.methods.girder_statics import by_lever_rule, falls_to_the_right, shears_and_moments

Pattern = Literal["crossed", "pratt", "warren"]
Signs = tuple[bool, ...]


class TrussState(NamedTuple):
    """Member forces, positive in compression, and the movement of the loaded chord's nodes."""

    diagonals: list[float]
    posts: list[float]
    loaded_chord: list[float]
    held_chord: list[float]
    reactions: tuple[float, float]
    deflections: list[float]


class BracingTruss:
    """`lines` are the purlins' positions, and `nodes` those of them that are posts of the truss.

    Only the stretched one of two crossed diagonals works, so the truss is always statically determinate,
    and it is linear for as long as the shear in each panel keeps its sign.
    """

    def __init__(
        self,
        lines: Sequence[float],
        nodes: Sequence[int],
        width: float,
        pattern: Pattern,
        chord_EA: float = math.inf,
        post_EA: float = math.inf,
        diagonal_EA: float = math.inf,
        compression_share: Callable[[float], float] = lambda length: 1.0,
    ) -> None:
        self.lines, self.nodes, self.width, self.pattern = lines, nodes, width, pattern
        self.chord_EA, self.post_EA, self.diagonal_EA = chord_EA, post_EA, diagonal_EA
        self.x = [lines[node] for node in nodes]
        self.diagonal_lengths = [math.hypot(right - left, width) for left, right in pairwise(self.x)]
        self.compression_shares = [compression_share(length) for length in self.diagonal_lengths]
        self.falling = [
            panel % 2 == 0 if pattern == "warren" else falls_to_the_right(self.x, panel)
            for panel in range(len(nodes) - 1)
        ]
        """Which way each diagonal lies; of crossed ones, that which a load on the whole span stretches."""
        self._statics: dict[tuple[float, ...], tuple[list[float], list[float], list[float]]] = {}
        self._states: dict[tuple[tuple[float, ...], Signs], TrussState] = {}

    def solve(self, loads: Sequence[float]) -> TrussState:
        """The state under a load at each purlin line."""
        return self._state(loads, _signs(self._beam(loads)[1]))

    def at_crossing(self, panel: int) -> bool:
        """Whether the panel has one purlin inside it, which passes where its two diagonals cross."""
        first, last = self.nodes[panel : panel + 2]
        left, right = self.x[panel : panel + 2]
        off_centre = abs(self.lines[first + 1] - (left + right) / 2)
        return self.pattern == "crossed" and last - first == 2 and off_centre <= 0.01 * (right - left)

    def solve_tied(self, loads: Sequence[float]) -> TrussState:
        """As `solve`, but a purlin at a crossing hangs from the two half diagonals behind its load."""
        plain = self.solve(loads)
        diagonals, posts, loaded, held = (list(forces) for forces in plain[:4])
        for j in filter(self.at_crossing, range(len(diagonals))):
            half = loads[self.nodes[j] + 1] / 2
            diagonals[j] -= abs(half) * self.diagonal_lengths[j] / self.width
            (loaded if half > 0 else held)[j] += abs(half) * (self.x[j + 1] - self.x[j]) / self.width
            for post in (j, j + 1):
                posts[post] += max(-half, 0.0)
        return TrussState(diagonals, posts, loaded, held, plain.reactions, plain.deflections)

    def flexibility(self) -> list[list[float]]:
        """At the nodes. Crossed diagonals work as in a bow to one side; single ones as if compressed."""
        signs = tuple(falls == (self.pattern == "crossed") for falls in self.falling)
        units = ([float(line == node) for line in range(len(self.lines))] for node in self.nodes)
        return [self._state(loads, signs).deflections for loads in units]

    def feedback(self, per_bow: Sequence[float], side: int = 1) -> float:
        """The deflection that a unit bow adds to itself. At 1 or more it never settles."""
        signs = _signs([side * shear for shear in self._beam(per_bow)[1]])
        return max(self._state(per_bow, signs).deflections)

    def settled_bow(
        self, initial: float, per_bow: Sequence[float], external: Sequence[float], side: int = 1
    ) -> float | None:
        """e = e_0 + δ, with δ the largest deflection under e · `per_bow` + `external`; None if there is none.

        Each step is a direct solution for one set of working diagonals. A deflection against the bow is not
        allowed to shrink it. `side` = -1 reverses the bow and all loads.
        """
        if self.feedback(per_bow, side) >= 1:
            return None
        shears = list(zip(self._beam(per_bow)[1], self._beam(external)[1], strict=True))
        tried: dict[Signs, float] = {}
        bow = initial
        while (signs := _signs([side * (bow * own + other) for own, other in shears])) not in tried:
            rates, offsets = (self._state(loads, signs).deflections for loads in (per_bow, external))
            if max(rates) >= 1:
                return None
            bow = max(initial, *((initial + o) / (1 - r) for o, r in zip(offsets, rates, strict=True)))
            tried[signs] = bow
        # A panel with next to no shear may swap its diagonals for ever: take the worst of that cycle.
        return max(list(tried.values())[list(tried).index(signs) :])

    def _beam(self, loads: Sequence[float]) -> tuple[list[float], list[float], list[float]]:
        """The loads at the nodes, the shears and the moments."""
        key = tuple(loads)
        if key not in self._statics:
            direct = len(self.nodes) == len(self.lines)
            at_nodes = list(loads) if direct else by_lever_rule(self.x, zip(self.lines, loads, strict=True))
            self._statics[key] = (at_nodes, *shears_and_moments(self.x, at_nodes))
        return self._statics[key]

    def _state(self, loads: Sequence[float], signs: Signs) -> TrussState:
        key = (tuple(loads), signs)
        if key in self._states:
            return self._states[key]
        (at_nodes, shears, moments), b, falling = self._beam(loads), self.width, self._falling(signs)
        reactions = (shears[0] + at_nodes[0], at_nodes[-1] - shears[-1])
        state = self._states[key] = TrussState([], list(at_nodes), [], [], reactions, [])
        for j, (shear, falls, length) in enumerate(zip(shears, falling, self.diagonal_lengths, strict=True)):
            state.diagonals.append((-shear if falls else shear) * length / b)
            state.loaded_chord.append(moments[j + 1 if falls else j] / b)
            state.held_chord.append(-moments[j if falls else j + 1] / b)
            state.posts[j if falls else j + 1] += shear if falls else -shear
        state.deflections.extend(self._deflections(state, falling, signs))
        return state

    def _falling(self, signs: Signs) -> Sequence[bool]:
        """Whether each working diagonal starts, on its left, from the loaded chord."""
        return signs if self.pattern == "crossed" else self.falling

    def _deflections(self, state: TrussState, falling: Sequence[bool], signs: Signs) -> list[float]:
        """Builds the deformed truss panel by panel, then turns it back onto its far support."""
        x, b = self.x, self.width
        shortening = [force * b / self.post_EA for force in state.posts]
        along_loaded = along_held = 0.0
        across = [shortening[0]]
        for j, d in enumerate(self.diagonal_lengths):
            a = x[j + 1] - x[j]
            next_loaded = along_loaded - state.loaded_chord[j] * a / self.chord_EA
            next_held = along_held - state.held_chord[j] * a / self.chord_EA
            stretch = -state.diagonals[j] * d / self.diagonal_EA
            if falling[j] != signs[j]:
                stretch /= self.compression_shares[j]
            if falling[j]:
                step = (stretch * d - (next_held - along_loaded) * a) / b + shortening[j + 1]
            else:
                step = ((next_loaded - along_held) * a - stretch * d) / b - shortening[j]
            across.append(across[j] + step)
            along_loaded, along_held = next_loaded, next_held
        turn = (across[-1] - shortening[-1]) / (x[-1] - x[0])
        return [value - turn * (at - x[0]) for value, at in zip(across, x, strict=True)]


def _signs(shears: Sequence[float]) -> Signs:
    noise = 1e-9 * max(map(abs, shears))
    return tuple([shear > -noise for shear in shears])
