"""What a new brace would be like, and on which member it would go."""

from bracecheck.calculators.protocol import Study
from bracecheck.calculators.stability.shared import buckling_of, structure_of
from bracecheck.fe.energy import character_of
from bracecheck.fe.structure import Brace
from bracecheck.jobs.studies import named
from bracecheck.structures.braces import acting_brace


def member_to_brace(study: Study, name: str | None) -> str:
    """The named one, or else the one that buckles."""
    structure = study.shared(structure_of)
    if own := named(name or "", structure.members):
        return own
    lowest = study.shared(buckling_of, None)
    return (
        character_of(lowest.analysis, lowest.modes[:, 0]).member
        if len(lowest.factors)
        else structure.members[0]
    )


def planned_brace(study: Study, member: str) -> Brace | None:
    """The one that [placement] asks for."""
    placement = study.job.placement
    return placement and acting_brace(study.shared(structure_of), placement, placement.stiffness, member)
