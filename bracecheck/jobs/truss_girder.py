"""The [girder] table when its members have sections. Trusses and roofs share it."""

from collections.abc import Iterator, Sequence
from typing import Annotated, Any, Literal

from pydantic import Field

from bracecheck.jobs import limits, units
from bracecheck.jobs.braces import BraceEntry
from bracecheck.jobs.fields import (
    BY_FORM,
    AsList,
    AsValue,
    Bays,
    Force,
    Length,
    LineLoad,
    Number,
    Offset,
    Reader,
    Word,
)
from bracecheck.jobs.girder import Girder
from bracecheck.jobs.problems import Fault, suggestion
from bracecheck.jobs.section_fields import SectionField
from bracecheck.jobs.spacing import adds_up, stations
from bracecheck.methods.girder_statics import tributary_widths
from bracecheck.methods.lattice import Lattice, LatticeBar, lattice
from bracecheck.sections.section import Section

STEEL_WEIGHT = 78.5
SelfWeight = Annotated[float, Number(0, 5)]
_FAMILIES = ("top_chord", "bottom_chord", "diagonals", "verticals")


def lacking(section: Section, needed: Sequence[str] = ("Iy", "Iz", "It")) -> str:
    return ", ".join(name for name in needed if getattr(section, name) is None)


class TrussGirder(Girder):
    """A simply supported lattice girder with a level bottom chord."""

    panels: Annotated[AsValue[Bays] | AsList[Length], BY_FORM] | None = Field(
        None, description="The number of equal panels, or a list of their lengths on plan."
    )
    top_chord: SectionField | None = Field(None, description="The section of the top chord.")
    bottom_chord: SectionField | None = Field(None, description="The section of the bottom chord.")
    diagonals: SectionField | None = Field(None, description="The section of the diagonals.")
    verticals: SectionField | None = Field(
        None, description="The verticals; a Warren girder without has none."
    )
    members: dict[str, SectionField] = Field(
        default_factory=dict, description="Other sections by name, such as diagonal_1 or top_chord_4."
    )
    supported: Word[Literal["bottom", "top"]] = Field(
        "bottom", description="The chord that rests on the supports."
    )
    joints: Word[Literal["rigid", "pinned"]] = Field("rigid", description="How the web meets the chords.")
    bottom_node_load: Force = Field(0.0, description="Design load on each inner joint of the bottom chord.")
    bottom_distributed: LineLoad = Field(0.0, description="Design line load on the bottom chord.")
    self_weight: SelfWeight = Field(
        0.0, description="The load factor on the girder's own weight, such as 1.35."
    )

    @property
    def panel_points(self) -> list[float]:
        return stations(
            self.panels if isinstance(self.panels, list) else [1.0] * (self.panels or 1), self.span
        )

    def lattice_on(self, x: Sequence[float]) -> Lattice:
        depths = [self.depth_at(at) for at in x]
        return lattice(x, depths, self.web or "", self.supported == "top", self.verticals is not None)

    def section_of(self, bar: LatticeBar) -> tuple[Section, str]:
        """With its key. The end posts of a Warren girder without verticals are like its diagonals."""
        for name, section in self.members.items():
            if name.lower() == bar.name:
                return section, f"girder.members.{name}"
        family = bar.family if getattr(self, bar.family) else "diagonals"
        return getattr(self, family), f"girder.{family}"

    def further_loads(self, layout: Lattice) -> Iterator[tuple[str, float]]:
        """Downward forces at the joints, from the bottom chord's loads and the girder's own weight."""
        x = [layout.joints[joint][0] for joint in layout.bottom]
        for joint, at, width in zip(
            layout.bottom, x, tributary_widths([0.0, *x, self.span])[1:-1], strict=True
        ):
            yield joint, self.bottom_distributed * width + self.bottom_node_load * (0 < at < self.span)
        for bar in layout.bars if self.self_weight else ():
            weight = self.self_weight * STEEL_WEIGHT * self.section_of(bar)[0].A * layout.length_of(bar)
            yield from ((joint, weight / 2) for joint in bar.joints)

    def panel_faults(self) -> Iterator[Fault]:
        if isinstance(self.panels, list) and not adds_up(self.panels, self.span):
            message = f"they make {sum(self.panels):g} m, but the span is {self.span:g} m"
            yield Fault("panels", message, "List lengths that add up to the span.")
        elif self.panels and not 2 <= len(self.panel_points) - 1 <= limits.BAYS:
            yield Fault("panels", "the number of panels is beyond the limits", f"Give 2 to {limits.BAYS}.")
        elif isinstance(self.panels, list) and min(self.panels) < 1e-3 * self.span:
            yield Fault("panels", "a panel is too short to model", "Check its unit.")

    def section_faults(self) -> Iterator[Fault]:
        if self.web not in ("pratt", "howe", "warren"):
            yield Fault("web", "a lattice girder needs its web", 'Give "pratt", "howe" or "warren".')
        if self.depth is None:
            yield Fault("depth", "this key is missing", 'Add the depth of the girder, such as "2.2 m".')
        for family in _FAMILIES[:3] if self.web == "warren" else _FAMILIES:
            if getattr(self, family) is None:
                yield Fault(family, "this key is missing", 'Give its section, such as "SHS 100x5 hot".')
        own = {f"members.{name}": section for name, section in self.members.items()}
        for key, section in ({family: getattr(self, family) for family in _FAMILIES} | own).items():
            if section and lacking(section):
                yield Fault(
                    key, f"the section has no {lacking(section)}", "A girder in space needs Iy, Iz and It."
                )

    def name_faults(self, x: Sequence[float]) -> Iterator[Fault]:
        names = [bar.name for bar in self.lattice_on(x).bars]
        for name in self.members:
            if name.lower() not in names:
                yield Fault(
                    f"girder.members.{name}", "the girder has no such member", suggestion(name, names)
                )


class _JointsOrLength(Reader):
    def read(self, value: object) -> float | str:
        is_word = isinstance(value, str) and value.strip().lower() == "joints"
        return "joints" if is_word else units.read_quantity(value, units.LENGTH)

    def schema(self) -> dict[str, Any]:
        return {"anyOf": [{"type": "string", "examples": ["joints", "12 m"]}, {"const": 0}]}


class ChordBrace(BraceEntry):
    """Braces of one type and stiffness on a chord: at points, or continuous."""

    at: Annotated[AsValue[Annotated[float | str, _JointsOrLength()]] | AsList[Offset], BY_FORM] | None = (
        Field(None, description='"joints" for every inner joint of the chord, or positions on plan.')
    )
    on: Word[Literal["top_chord", "bottom_chord"]] = Field("top_chord", description="The braced chord.")


def chord_brace_faults(braces: Sequence[ChordBrace], span: float, layout: Lattice | None) -> Iterator[Fault]:
    ends = [layout.joints[layout.bottom[end]][0] for end in (0, -1)] if layout else [0.0, span]
    for index, brace in enumerate(braces):
        faults = list(brace.outside(f"braces[{index}]", span))
        places = [at for at in (*brace.points, brace.start, brace.end) if isinstance(at, float)]
        beyond = any(not ends[0] - 1e-6 <= at <= ends[1] + 1e-6 for at in places)
        if not faults and beyond and brace.on == "bottom_chord":
            remedy = f"It runs from {ends[0]:g} m to {ends[1]:g} m."
            faults.append(Fault(f"braces[{index}]", "the brace lies beyond the bottom chord", remedy))
        yield from faults
