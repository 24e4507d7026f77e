"""The joints and bars of a lattice girder. Top joints T0, T1, ... lie at the panel points."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from bracecheck.methods.girder_statics import falls_to_the_right


class LatticeBar(NamedTuple):
    """`name` is its own; the bars of a chord share their `member`."""

    name: str
    member: str
    family: str
    joints: tuple[str, str]


class Lattice(NamedTuple):
    joints: dict[str, tuple[float, float]]
    top: list[str]
    bottom: list[str]
    bars: list[LatticeBar]

    @property
    def chords(self) -> tuple[str, ...]:
        """A hung girder of two panels has one bottom joint, and so no bottom chord."""
        return ("top_chord", "bottom_chord") if len(self.bottom) > 1 else ("top_chord",)

    def length_of(self, bar: LatticeBar) -> float:
        return math.dist(*(self.joints[joint] for joint in bar.joints))


def lattice(
    x: Sequence[float], depths: Sequence[float], web: str, hung: bool, verticals: bool, rising: bool = False
) -> Lattice:
    """A girder that is `hung` rests on its top chord. Where it has no depth, its chords share a joint.

    The end panels of a Warren girder may have one diagonal, `rising` from the support.
    """
    top = [f"T{i}" for i in range(len(x))]
    joints = {name: (at, depth) for name, at, depth in zip(top, x, depths, strict=True)}
    chord, bottom, diagonals, posts = (
        _warren(joints, top, hung, verticals, rising)
        if web == "warren"
        else _with_posts(joints, top, web, hung)
    )
    bars = []
    for member, line in (("top_chord", chord), ("bottom_chord", bottom)):
        for pair in pairwise(line):
            middle = sum(joints[joint][0] for joint in pair) / 2
            panel = sum(at < middle for at in x) if member == "top_chord" else line.index(pair[1])
            bars.append(LatticeBar(f"{member}_{panel}", member, member, pair))
    chords = {frozenset(bar.joints) for bar in bars}
    for family, pairs, first in (("diagonal", diagonals, 1), ("vertical", posts, 0)):
        for number, ends in enumerate(pairs, first):
            if ends and ends[0] != ends[1] and frozenset(ends) not in chords:
                bars.append(LatticeBar(f"{family}_{number}", f"{family}_{number}", f"{family}s", ends))
    used = {joint for bar in bars for joint in bar.joints}
    return Lattice({name: point for name, point in joints.items() if name in used}, top, bottom, bars)


Joints = dict[str, tuple[float, float]]
Pairs = list[tuple[str, str] | None]


def _below(joints: Joints, name: str, above: str) -> str:
    if joints[above][1] == 0:
        return above
    joints[name] = (joints[above][0], 0.0)
    return name


def _with_posts(
    joints: Joints, top: list[str], web: str, hung: bool
) -> tuple[list[str], list[str], Pairs, Pairs]:
    x = [joints[name][0] for name in top]
    bottom = [_below(joints, f"B{i}", name) for i, name in enumerate(top)]
    diagonals: Pairs = [
        (top[i], bottom[i + 1]) if falls_to_the_right(x, i) == (web == "pratt") else (bottom[i], top[i + 1])
        for i in range(len(top) - 1)
    ]
    posts: Pairs = list(zip(bottom, top, strict=True))
    if hung and web == "pratt":  # the lower corners would carry nothing
        corners = [bottom[end] for end in (0, -1) if bottom[end] != top[end]]
        posts = [None if pair and pair[0] in corners else pair for pair in posts]
        bottom = [joint for joint in bottom if joint not in corners]
    return top, bottom, diagonals, posts


def _warren(
    joints: Joints, top: list[str], hung: bool, verticals: bool, rising: bool
) -> tuple[list[str], list[str], Pairs, Pairs]:
    """The bottom joints lie at mid-panel, and any verticals rise from them."""
    chord, bottom = [top[0]], []
    diagonals: Pairs = []
    posts: Pairs = []
    first, last = (_below(joints, name, top[end]) for name, end in (("B0", 0), (f"B{len(top)}", -1)))
    for panel, (left, right) in enumerate(pairwise(top), 1):
        if rising and panel in (1, len(top) - 1):
            diagonals.append((first, right) if panel == 1 else (left, last))
            posts.append(None)
            chord.append(right)
            continue
        x, z = ((a + b) / 2 for a, b in zip(joints[left], joints[right], strict=True))
        below, above = f"B{panel}", f"M{panel}"
        joints[below], joints[above] = (x, 0.0), (x, z)
        bottom.append(below)
        diagonals += [(left, below), (below, right)]
        posts.append((below, above) if verticals else None)
        chord += [above, right] if verticals else [right]
    ends = [[corner] if not hung or corner in top else [] for corner in (first, last)]
    posts = [None if hung else (first, top[0]), *posts, None if hung else (last, top[-1])]
    return chord, [*ends[0], *bottom, *ends[1]], diagonals, posts
