"""Buckling lengths from the analysis, beside those of the code."""

import math

from bracecheck.calculators.protocol import Study
from bracecheck.calculators.stability.code_lengths import code_lengths
from bracecheck.calculators.stability.shared import critical_of
from bracecheck.fe.critical import CriticalFactors
from bracecheck.results import Column, Listing, Outcome, Value

_UNSAFE = 1.05


def run(study: Study) -> Outcome:
    critical = study.shared(critical_of)
    lengths, code = computed_lengths(critical), code_lengths(critical)
    values, columns = {}, [Column("Member", [name for name, pair in lengths.items() if any(pair)])]
    by_code = "Code, rigid braces" if study.job.kind == "member" else "Code"
    for index, axis in enumerate("yz"):
        for prefix, title, pairs in (("", f"About {axis}", lengths), ("code_", by_code, code)):
            values[f"{prefix}about_{axis}"] = Value({name: pair[index] for name, pair in pairs.items()}, "m")
            columns.append(Column(title, [pairs[str(name)][index] for name in columns[0].values], "m"))
    longer = [
        f"{name} about {axis} ({real:.3g} m against {assumed:.3g} m)"
        for name, pair in lengths.items()
        for axis, real, assumed in zip("yz", pair, code[name], strict=True)
        if real and assumed and real > _UNSAFE * assumed and critical.structure.roles.get(name) == "chord"
    ]
    warnings = [f"The code's buckling length is unsafe for {'; '.join(longer)}."] if longer else []
    listings = [Listing("Buckling lengths", columns)] if columns[0].values else []
    return Outcome(values, warnings=warnings, listings=listings)


def computed_lengths(critical: CriticalFactors) -> dict[str, tuple[float | None, float | None]]:
    """π √(EI / α N_max), with the EI of the bar that carries N_max."""
    structure, p = critical.structure, critical.analysis.mesh.bar_properties
    lengths = {}
    for member in structure.members:
        bars = structure.bars_of(member)
        force = critical.compression[bars].max()
        loaded = [bar for bar in bars if critical.compression[bar] >= force * (1 - 1e-9)]
        alphas = critical.axial[critical.topology.run_of[bars]].min(0)
        about_y, about_z = (
            math.pi * math.sqrt(EI[loaded].min() / (alpha * force)) if math.isfinite(alpha) else None
            for EI, alpha in zip((p.EIy, p.EIz), alphas, strict=False)
        )
        lengths[member] = about_y, about_z
    return lengths
