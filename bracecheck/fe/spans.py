"""Divides runs into spans, between the points where something meets or holds them."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from bracecheck.fe.structure import Brace
from bracecheck.fe.topology import Topology


class Span(NamedTuple):
    run: int
    bars: list[int]
    nodes: tuple[int, int]
    positions: tuple[float, float]
    length: float


class Spans:
    """`axis` is 1 for a bar's local y and 2 for its local z."""

    def __init__(self, topology: Topology) -> None:
        self.topology, self.structure = topology, topology.structure
        self.braces_at: dict[int, list[Brace]] = defaultdict(list)
        self._between_holds: dict[tuple[int, int, bool], list[Span]] = {}
        for brace in self.structure.braces:
            for node in brace.nodes if brace.stiffness and brace.type != "warping" else ():
                self.braces_at[node].append(brace)

    def between_joints(self, run: int) -> list[Span]:
        return self._divided(run, lambda node, bar: self.is_joint(node) or self._is_supported(node, bar))

    def between_restraints(self, run: int) -> list[Span]:
        return self._divided(run, lambda node, bar: self.is_joint(node) or bool(self.braces_at[node]))

    def between_holds(self, run: int, axis: int, joints: bool = True) -> list[Span]:
        """Between the points held along that axis by a brace or, if `joints`, by any other member."""
        if (key := (run, axis, joints)) not in self._between_holds:  # each bay of the run asks again
            self._between_holds[key] = self._divided(
                run, lambda node, bar: (joints and self.is_joint(node)) or any(self.holds(node, bar, axis))
            )
        return self._between_holds[key]

    def between_stiff_holds(self, run: int, axis: int, least: float) -> list[Span]:
        def is_held(node: int, bar: int) -> bool:
            return self.is_joint(node) or sum(b.stiffness for b in self.holds(node, bar, axis)) >= least

        return self._divided(run, is_held)

    def is_joint(self, node: int) -> bool:
        return len(self.topology.ends_at[node]) > 2

    def _is_supported(self, node: int, bar: int) -> bool:
        """Rigidly and across the bar. A spring says nothing of what else holds that point."""
        return any(b.entry is None and b.is_rigid for axis in (1, 2) for b in self.holds(node, bar, axis))

    def holds(self, node: int, bar: int, axis: int) -> Iterator[Brace]:
        """The braces at a node that act along a local axis; about the bar, for axis 0."""
        kind, direction = "torsional" if axis == 0 else "lateral", self.topology.frames[bar, axis]
        return (
            b for b in self.braces_at[node] if b.type == kind and abs(np.dot(b.direction, direction)) > 0.5
        )

    def is_rigidly_held(self, span: Span, axis: int) -> bool:
        """At both ends, and by nothing in between."""
        ends = zip(span.nodes, (span.bars[0], span.bars[-1]), strict=True)
        member = self.structure.bars[span.bars[0]].member
        extents = (b.extent for b in self.structure.braces if b.extent and b.member == member and b.stiffness)
        covered = any(start < span.positions[1] and span.positions[0] < end for start, end in extents)
        return not covered and all(any(b.is_rigid for b in self.holds(node, bar, axis)) for node, bar in ends)

    def _divided(self, run: int, divides: Callable[[int, int], bool]) -> list[Span]:
        bars, groups = self.structure.bars, list[list[int]]()
        for index in self.topology.runs[run]:
            if not groups or divides(bars[index].nodes[0], index):
                groups.append([])
            groups[-1].append(index)
        return [
            Span(
                run,
                group,
                (bars[group[0]].nodes[0], bars[group[-1]].nodes[1]),
                (bars[group[0]].positions[0], bars[group[-1]].positions[1]),
                float(self.topology.lengths[group].sum()),
            )
            for group in groups
        ]


def containing(spans: list[Span], bar: int) -> Span:
    return next(span for span in spans if bar in span.bars)
