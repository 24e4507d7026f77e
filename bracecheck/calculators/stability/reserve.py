"""Whether members that pass at first order can take greater forces too."""

import math
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from bracecheck.calculators.stability.member_checks import MemberChecker
from bracecheck.calculators.stability.pieces import Piece
from bracecheck.calculators.stability.stations import stations_along, with_fewer_forces
from bracecheck.codes.en1993_1_1.compression import strut_resistance
from bracecheck.codes.en1993_1_1.cross_section import CrossSection, cross_section, station_utilisation
from bracecheck.codes.en1993_1_1.lateral_torsional import ltb_resistance, prone_to_ltb
from bracecheck.codes.en1993_1_1.span import Station
from bracecheck.codes.working import OutOfScope
from bracecheck.fe.analysis import Analysis
from bracecheck.fe.element import Forces
from bracecheck.jobs.studies import StructureJob
from bracecheck.methods.critical_moment import critical_moment

# EN 1993-1-1 5.2.1(3) lets a first-order force grow by a tenth without notice.
_NEGLECTED = 1.1
# Of the greatest axial force: less is the noise of the load path.
_TRACE = 1e-4
IN_SECTION = "its section"


class Demand(NamedTuple):
    usage: float
    """Above 1 where the member fails, and by more than a growth that the code neglects."""
    member: str
    mode: str


class Reserve:
    """`analysis` has the first-order forces. It may be on another mesh than that of the `checker`."""

    def __init__(self, checker: MemberChecker, analysis: Analysis) -> None:
        self.checker, self.analysis, self.job = checker, analysis, checker.job
        runs = range(len(analysis.topology.runs))
        self.pieces = [piece for run in runs for piece in checker.pieces.of(run) if not piece.only]
        self._noise = _TRACE * float(np.abs(analysis.forces.N).max())

    def worst(self, forces: Forces) -> Demand:
        """A plastic analysis on the code's imperfections, if the job has one, judges the sections."""
        job, demands = self.job, (demand for piece in self.pieces for demand in self.demands(piece, forces))
        yields = (
            isinstance(job, StructureJob)
            and job.analysis.ultimate == "plastic"
            and not job.imperfection.shape
        )
        return max((d for d in demands if not (yields and d.mode == IN_SECTION)), default=Demand(0.0, "", ""))

    def demands(self, piece: Piece, forces: Forces) -> Iterator[Demand]:
        mesh, first, bar = (
            self.analysis.mesh,
            self.analysis.forces,
            self.analysis.structure.bars[piece.bars[0]],
        )
        section = cross_section(bar.section, self.job.steel.of(bar.section), self.job.code.factors)
        used = _section_use(section, stations_along(mesh, forces, piece.bars))
        if used > 0.5:  # below that, how it grew is of no interest
            used = _grown(used, _section_use(section, stations_along(mesh, first, piece.bars)))
        yield Demand(used, bar.member, IN_SECTION)
        if bar.tension_only:
            return
        elements = mesh.elements_of(piece.bars)
        if (force := float(forces.N[elements].max())) > self._noise:
            before, plain = float(first.N[elements].max()), self.strut_capacity(piece)
            yield Demand(self._buckling(piece, "buckling", force, before, plain), bar.member, "buckling")
        if prone_to_ltb(bar.section) and (moment := float(np.abs(forces.My[elements]).max())):
            before, plain = float(np.abs(first.My[elements]).max()), self._beam_capacity(piece)
            used = self._buckling(piece, "ltb", moment, before, plain)
            yield Demand(used, bar.member, "lateral-torsional buckling")

    def _buckling(self, piece: Piece, kind: str, force: float, before: float, plain: float) -> float:
        """Once sway is in the forces, the length between joints will do. A shorter computed one counts."""
        used = min(force / plain if plain else math.inf, _growth(force, before))
        if used <= 1:
            return used
        checks = self.checker.findings(piece, self.checker.critical.axial[piece.span.run]).checks
        computed = min((c.capacity for c in checks if c.id.startswith(f"member.{kind}")), default=0.0)
        return min(used, force / computed) if computed else used

    def strut_capacity(self, piece: Piece) -> float:
        """Pin-ended, on the worst curve if its section names none. Zero if it cannot bend."""
        section = self.analysis.structure.bars[piece.bars[0]].section
        if section.shape is None:
            least = min(filter(None, (section.Iy, section.Iz)), default=None)
            curves = {"curve_y": section.curve_y or "d", "curve_z": section.curve_z or "d"}
            section = section._replace(Iy=section.Iy or least, Iz=section.Iz or least, **curves)  # type: ignore[arg-type]
        with suppress(OutOfScope):
            length = piece.span.length
            return strut_resistance(
                section, self.job.steel.of(section), self.job.code.factors, length, length
            ).value
        return 0.0

    def _beam_capacity(self, piece: Piece) -> float:
        """Between forks, under a uniform moment. Infinite where the section does not say."""
        section = self.analysis.structure.bars[piece.bars[0]].section
        steel = self.job.steel.of(section)
        with suppress(OutOfScope):
            if M_cr := critical_moment(section, steel.E, steel.G, piece.span.length):
                return ltb_resistance(section, steel, self.job.code.factors, M_cr, self.job.code.ltb).value
        return math.inf


def _growth(now: float, before: float) -> float:
    return now / (_NEGLECTED * before) if before > 0 else math.inf


def _grown(used: float, before: float) -> float:
    return min(used, _growth(used, before))


def _section_use(section: CrossSection, stations: list[Station]) -> float:
    """Of a table of constants, without the forces for which it gives no resistance."""
    for known in with_fewer_forces(stations):
        with suppress(OutOfScope):
            return max(station_utilisation(section, station) for station in known)
    return max(abs(station.N) for station in stations) / (section.section.A * section.f_d)
