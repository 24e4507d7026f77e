"""The terms of a beam-column's interaction, which are the same cold and in fire."""

from typing import NamedTuple

from bracecheck.codes.en1993_1_1.diagram import Diagram
from bracecheck.codes.en1993_1_1.span import Options, Station
from bracecheck.codes.working import Step
from bracecheck.sections.section import Section


class Mode(NamedTuple):
    """One way to buckle under the axial force."""

    n: float = 0.0
    """N_Ed over the buckling resistance."""
    lam: float = 0.0
    """The slenderness at 20 °C."""


class Member(NamedTuple):
    section: Section
    options: Options
    peak: Station
    plastic: bool
    y: Mode
    z: Mode
    """Flexural or torsional buckling: each is tried in turn."""
    m_y: float
    """M_y,Ed over the resistance without lateral-torsional buckling; likewise `m_z`."""
    m_z: float
    chi_LT: float
    twists: bool
    in_plane: Diagram
    """My between the points held along z."""
    lateral: Diagram
    """My between the points held along y."""
    minor: Diagram
    """Mz between the points held along y."""

    @property
    def working(self) -> tuple[Step, ...]:
        return (
            Step("n_y", self.y.n),
            Step("n_z", self.z.n),
            Step("λ̄_y", self.y.lam),
            Step("λ̄_z", self.z.lam),
            Step("m_y", self.m_y),
            Step("m_z", self.m_z),
            Step("χ_LT", self.chi_LT),
        )
