"""Checks every span of a run, for given critical load factors."""

import math
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

import numpy as np

from bracecheck.calculators.findings import Findings
from bracecheck.calculators.span_checks import as_checks
from bracecheck.calculators.stability.stations import stations_along
from bracecheck.calculators.stability.warping_stress import warping_stresses, with_warping
from bracecheck.codes.en1993_1_1.beam_column import check_span
from bracecheck.codes.en1993_1_1.compression import angle_web_resistance
from bracecheck.codes.en1993_1_1.critical import euler_load, prone_to_twist, torsional_load
from bracecheck.codes.en1993_1_1.span import CriticalLoads, Options, Refusal, SpanChecks, Station
from bracecheck.codes.en1993_1_1.tension import tension_resistance
from bracecheck.codes.en1993_1_2.beam_column import check_heated_span
from bracecheck.codes.material import Steel
from bracecheck.fe.arrays import Array
from bracecheck.fe.critical import CriticalFactors
from bracecheck.fe.spans import Span, containing
from bracecheck.jobs.common import Job
from bracecheck.jobs.member import MemberJob
from bracecheck.methods.critical_moment import critical_moment
from bracecheck.results import Check
from bracecheck.sections.section import Section
from bracecheck.sections.shapes import Angle
from bracecheck.structures.heat import heat_of

# No mode in which a span's ends sway has a buckling length below the span.
_HELD = 0.95
# A brace of this many times N/L, twice Winter's greatest ideal stiffness, parts one bay from the next.
_PARTING = 8.0
_STEPPED = "6.3.3 covers uniform members, and this span is not one: verify it by other means"


class Piece(NamedTuple):
    """The uniform part of a span."""

    span: Span
    bars: list[int]
    factors: Array
    """Of its run under axial force: about y, about z and in twist."""
    only: str | None = None
    """The one check that is wanted, of a span that reaches across braces."""


class MemberChecker:
    def __init__(self, job: Job, critical: CriticalFactors) -> None:
        self.job, self.critical = job, critical.thin_walled
        self.analysis, self.structure = self.critical.analysis, self.critical.structure
        self._moments = self.critical.peak(np.abs(self.analysis.forces.My))
        self._warping = warping_stresses(self.analysis)
        self._findings: dict[tuple[int, bytes], Findings] = {}
        self._stations_of: dict[tuple[int, int], list[Station]] = {}
        bars = self.structure.bars
        self._extents = {
            member: (bars[own[0]].positions[0], bars[own[-1]].positions[1])
            for member, own in self.critical.topology.members.items()
        }

    def findings(self, run: int, factors: Array) -> Findings:
        """Its checks, and what they skip and assume. `factors` are the run's own, or lower bounds."""
        if (key := (run, factors.tobytes())) not in self._findings:
            found, bays = Findings(), self.critical.spans.between_restraints(run)
            for span, only in [*((bay, None) for bay in bays), *self._across_braces(run, bays)]:
                for _, group in groupby(span.bars, self._make):
                    with found.attempt("The resistance"):
                        found.checks += self._check(found, Piece(span, list(group), factors, only))
            self._findings[key] = found
        return self._findings[key]

    def _make(self, index: int) -> tuple[Section, float | None]:
        return self.structure.bars[index].section, self.structure.bars[index].temperature

    def _across_braces(self, run: int, bays: list[Span]) -> Iterator[tuple[Span, str]]:
        """Bays that buckle as one: 6.3.3 pairs their greatest force with their greatest moments."""
        critical = self.critical
        force = critical.compression[critical.topology.runs[run]].max()
        if len(bays) < 2 or not force:
            return
        peaks = np.stack([critical.compression, self._moments, critical.peak(abs(self.analysis.forces.Mz))])
        least = _PARTING * force / min(bay.length for bay in bays)
        for axis, check in ((2, "interaction_y"), (1, "interaction_z")):
            for span in critical.spans.between_stiff_holds(run, axis, least):
                inner = [bay for bay in bays if bay.bars[0] in span.bars]
                worst = 0.99 * peaks[:, span.bars].max(1)
                covered = any((peaks[:, bay.bars].max(1) >= worst).all() for bay in inner)
                if len(inner) > 1 and not (covered and len(set(map(self._make, span.bars))) == 1):
                    yield span, check

    def _check(self, found: Findings, piece: Piece) -> list[Check]:
        job, bar = self.job, self.structure.bars[piece.bars[0]]
        steel, factors, where = job.steel.of(bar.section), job.code.factors, self._where(piece)
        stations = self._stations(piece.bars)
        if bar.temperature is None and not any(s.N > 0 or any(s[2:]) for s in stations):
            if piece.only:
                return []
            force, resistance = min(s.N for s in stations), tension_resistance(bar.section, steel, factors)
            found.assumptions.append("Members in tension have no threads or bolt holes.")
            return [found.against("member.tension", "Tension", force, resistance, where=where, key=bar.key)]
        loads = self._critical_loads(piece, steel)
        options, strength = self._options(piece, loads), steel.fy
        if bar.temperature is not None and isinstance(job, MemberJob):
            heat = heat_of(job, bar.temperature)
            strength *= heat.k_y
            results = check_heated_span(bar.section, steel, factors, heat, stations, loads, options)
        else:
            results = check_span(bar.section, steel, factors, stations, loads, options)
        if len(piece.bars) < len(piece.span.bars):
            results = self._for_stepped(found, results)
        results = with_warping(results, float(self._warping[piece.bars].max()) / strength)
        if piece.only:
            results = SpanChecks(
                tuple(each for each in results.results if each.id == piece.only),
                tuple(each for each in results.out_of_scope if each.id == piece.only),
            )
        checks = as_checks(found, results, "member", where, bar.key, self._subject(bar.member))
        if isinstance(bar.section.shape, Angle) and not piece.only:
            checks += self._as_angle(found, piece, steel, max(s.N for s in stations))
        return checks

    def _as_angle(self, found: Findings, piece: Piece, steel: Steel, force: float) -> list[Check]:
        """A web angle is joined by one leg, which the analysis does not know."""
        bar = self.structure.bars[piece.bars[0]]
        if force <= 0 or self.structure.roles.get(bar.member) != "web":
            found.assumptions.append("Single angles are loaded through their centroid, not through one leg.")
            return []
        resistance = angle_web_resistance(bar.section, steel, self.job.code.factors, piece.span.length)
        title, where = "Angle joined by one leg", self._where(piece)
        return [found.against("member.buckling_angle", title, force, resistance, where=where, key=bar.key)]

    def _subject(self, member: str) -> str:
        return "" if len(self._extents) == 1 else f"{member}: "

    def _for_stepped(self, found: Findings, checks: SpanChecks) -> SpanChecks:
        found.assumptions.append(
            "Each part of a stepped span is checked with its own force at the span's α_cr, as in 6.3.4."
        )
        refused = [Refusal(r.id, r.title, _STEPPED) for r in checks.results if r.id.startswith("interaction")]
        kept = [result for result in checks.results if not result.id.startswith("interaction")]
        return SpanChecks(tuple(kept), (*checks.out_of_scope, *refused))

    def _critical_loads(self, piece: Piece, steel: Steel) -> CriticalLoads:
        """At 20 °C. Like bars of a run share a buckling length, so the most loaded of them sets the loads."""
        structure, critical, run = self.structure, self.critical, piece.span.run
        bar = structure.bars[piece.bars[0]]
        if bar.axial_only:
            return CriticalLoads()
        alike = [i for i in critical.topology.runs[run] if self._make(i) == self._make(piece.bars[0])]
        force, moment = (
            max(float(f[alike].max()), 1e-30) * steel.E / bar.E for f in (critical.compression, self._moments)
        )
        N_y, N_z, N_T = (float(alpha) * force for alpha in piece.factors)
        if structure.plane:
            return self._held_sideways(piece, steel, N_y, N_z)
        if structure.twist_held:
            return CriticalLoads(N_y, N_z)
        return CriticalLoads(N_y, N_z, N_T, critical.bending(run) * moment)

    def _held_sideways(self, piece: Piece, steel: Steel, N_y: float, N_z: float) -> CriticalLoads:
        """Out of its plane, a plane structure is taken to have fork supports at its joints."""
        section = self.structure.bars[piece.bars[0]].section
        upright = abs(self.critical.topology.frames[piece.bars[0], 1, 1]) > 0.5
        if section.Iy is None or section.Iz is None:
            return CriticalLoads(N_y, None) if upright else CriticalLoads(None, N_z)
        length = containing(self.critical.spans.between_joints(piece.span.run), piece.bars[0]).length
        sideways = euler_load(steel.E * (section.Iz if upright else section.Iy), length)
        N_y, N_z = (N_y, sideways) if upright else (sideways, N_z)
        N_T = torsional_load(section, steel, N_y, N_z, length) if prone_to_twist(section) else None
        return CriticalLoads(N_y, N_z, N_T, critical_moment(section, steel.E, steel.G, length))

    def _options(self, piece: Piece, loads: CriticalLoads) -> Options:
        """The shape of a moment diagram counts only between ends that are really held."""
        spans, bar = self.critical.spans, self.structure.bars[piece.bars[0]]
        in_plane = containing(spans.between_holds(piece.span.run, 2), piece.bars[0])
        if len(in_plane.bars) < len(piece.bars):
            in_plane = piece.span

        def is_short(span: Span, inertia: float | None, N_cr: float | None) -> bool:
            stiffness = self.job.steel.E * (inertia or math.inf)
            return bool(N_cr and 1e-20 < N_cr < math.inf) and euler_load(stiffness, _HELD * span.length) < (
                N_cr or 0
            )

        forked = all(spans.is_rigidly_held(piece.span, axis) for axis in (0, 1))
        if self.structure.plane:
            forked = piece.span in spans.between_joints(piece.span.run)
        return Options(
            ltb_method=self.job.code.ltb,
            sway_y=not (spans.is_rigidly_held(in_plane, 2) or is_short(in_plane, bar.section.Iy, loads.N_y)),
            sway_z=bool(piece.only) or not (forked or is_short(piece.span, bar.section.Iz, loads.N_z)),
            held_ends=len(piece.bars) == len(piece.span.bars),
            in_plane=self._stations(in_plane.bars) if set(in_plane.bars) > set(piece.bars) else None,
        )

    def _stations(self, bars: list[int]) -> list[Station]:
        """Remembered, since many short bays may lie in one long span."""
        if (key := (bars[0], bars[-1])) not in self._stations_of:
            self._stations_of[key] = stations_along(self.analysis.mesh, self.analysis.forces, bars)
        return self._stations_of[key]

    def _where(self, piece: Piece) -> str:
        first, last = (self.structure.bars[piece.bars[end]] for end in (0, -1))
        names, extent = self.structure.names, (first.positions[0], last.positions[1])
        if extent == self._extents[first.member]:
            place = ""
        elif first.nodes[0] in names and last.nodes[1] in names:
            place = f"{names[first.nodes[0]]}–{names[last.nodes[1]]}"
        else:
            place = f"{extent[0]:.4g} to {extent[1]:.4g} m"
        return place if first.member == "member" else f"{first.member} {place}".strip()
