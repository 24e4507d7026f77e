"""Recognises the chords and web members of a lattice in a typed model, for the comparison with Annex BB."""

from bracecheck.fe.structure import Structure
from bracecheck.fe.topology import Topology

_LEVEL, _PLUMB = 0.5, 0.98


def inferred_roles(structure: Structure) -> dict[str, str]:
    """A chord runs on, near level, through joints where inclined bars meet it. A web bar joins two chords."""
    topology, bars = Topology(structure), structure.bars
    rise = abs(topology.frames[:, 0, 2])
    roles = {}
    for run in topology.runs:
        met = (
            other for bar in run[1:] for other, _ in topology.ends_at[bars[bar].nodes[0]] if other not in run
        )
        if rise[run].max() < _LEVEL and any(0.1 < rise[other] < _PLUMB for other in met):
            roles[bars[run[0]].member] = "chord"
    on_chords = {node for bar in bars if bar.member in roles for node in bar.nodes}
    loose = {
        bars[run[0]].member
        for run in topology.runs
        if not {bars[run[0]].nodes[0], bars[run[-1]].nodes[1]} <= on_chords
    }
    return roles | {
        member: "web" for member in structure.members if member not in roles and member not in loose
    }
