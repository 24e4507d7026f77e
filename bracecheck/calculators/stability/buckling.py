"""The elastic critical load factor, and what buckles."""

from bracecheck.calculators.findings import Findings
from bracecheck.calculators.protocol import Study
from bracecheck.calculators.stability.drawing import mode_figure
from bracecheck.calculators.stability.shared import buckling_of
from bracecheck.fe.buckling import Buckling
from bracecheck.fe.energy import character_of
from bracecheck.fe.structure import Deformation, Structure
from bracecheck.results import Check, Outcome, Step, Value

_ALONE: dict[Deformation, str] = {"y": "about y", "z": "about z", "torsional": "in twist"}


def run(study: Study) -> Outcome:
    lowest, found = study.shared(buckling_of, None), Findings()
    structure, mode = lowest.analysis.structure, described(lowest)
    found.values["alpha_cr"] = Value(lowest.alpha, label="Critical load factor α_cr")
    found.values["mode"] = Value(mode, label="Mode")
    if mode:
        working = (Step("mode", mode), Step("α_cr", lowest.alpha))
        key = structure.bars[
            lowest.analysis.topology.runs[character_of(lowest.analysis, lowest.modes[:, 0]).run][0]
        ].key
        found.checks.append(
            Check(
                "stability",
                "Elastic stability, α_cr",
                1.0,
                lowest.alpha,
                "",
                "EN 1993-1-1 5.2.1",
                "",
                working,
                key,
            )
        )
        found.figures.append(mode_figure(lowest.analysis, lowest.modes[:, 0], f"Buckling mode: {mode}"))
    if study.job.kind == "member":
        for only, words in _ALONE.items():
            alone = study.shared(buckling_of, only)
            found.values[f"alpha_cr_{only}"] = Value(alone.alpha, label=f"α_cr {words} alone")
            found.values[f"mode_{only}"] = Value(described(alone))
    _state_limits(found, structure, mode or "")
    return found.outcome()


def described(buckling: Buckling) -> str | None:
    return str(character_of(buckling.analysis, buckling.modes[:, 0])) if len(buckling.factors) else None


def _state_limits(found: Findings, structure: Structure, mode: str) -> None:
    if structure.flexural:
        found.warnings.append(
            "Flexural theory leaves torsional and lateral-torsional buckling out of α_cr. "
            "The resistance checks use thin-walled theory all the same."
        )
    if any(brace.type == "torsional" and brace.entry is not None for brace in structure.braces):
        found.assumptions.append(
            "Sections keep their shape: give a web's distortion as a brace's connection."
        )
    if "torsional" in mode and any(
        bar.section.shape is None and not bar.section.Iw for bar in structure.bars
    ):
        found.warnings.append(
            "The lowest mode is torsional and a section has no Iw. If it has warping stiffness, give it."
        )
    for brace in structure.braces:
        if (
            brace.type == "warping"
            and brace.entry is not None
            and not any(bar.section.Iw for bar in structure.bars)
        ):
            found.warnings.append(
                f"braces[{brace.entry}] has no effect: the section has no warping stiffness."
            )
