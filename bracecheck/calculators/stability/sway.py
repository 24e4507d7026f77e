"""Sway or non-sway by three codes, and the buckling lengths that each view of the frame gives."""

import math

import numpy as np

from bracecheck.calculators.findings import Findings
from bracecheck.calculators.protocol import Study
from bracecheck.calculators.stability.shared import buckling_of
from bracecheck.calculators.stability.storeys import Storeys
from bracecheck.calculators.stability.threshold import curve_of, limits_of, threshold_of
from bracecheck.fe.buckling import Buckling
from bracecheck.methods import sway_rules
from bracecheck.methods.winter import yura_line
from bracecheck.results import Column, Figure, Listing, Outcome, Series, Value

# A mode sways if a floor moves by this share of its greatest movement.
_SWAYS = 0.1
# Bending within the columns lowers the sway load of rigid links by no more than this.
_CURVATURE = math.pi**2 / 12


def run(study: Study) -> Outcome:
    lowest, found = study.shared(buckling_of, None), Findings()
    storeys = Storeys(study.job, lowest.analysis)
    braced = storeys.flexibility(braced=True)
    assert braced is not None
    alpha_sway = _sway_factor(lowest, storeys, braced)
    bare = storeys.flexibility(braced=False)
    stiffening = (
        math.inf
        if bare is None
        else float(1 / max((storeys.of_storeys(braced) / storeys.of_storeys(bare)).max(), 1e-300))
    )
    found.values |= {
        "alpha_sway": Value(alpha_sway, label="α_cr of a sway mode"),
        "en1993": Value(_class(alpha_sway >= sway_rules.EN1993_FACTOR), label="EN 1993-1-1"),
        "stiffening": Value(stiffening if stiffening < 1e12 else None),
        "pn90": Value(_class(stiffening >= sway_rules.PN90_STIFFENING), label="PN-90"),
        "gb50017": Value("sway", label="GB 50017"),
    }
    if alpha_sway < sway_rules.EN1993_FACTOR and not study.job.analysis.second_order:
        found.warnings.append(
            "The frame is sensitive to sway. Its columns are checked at their sway lengths, but "
            "the forces in its beams and bracing are first order: set analysis.second_order = true."
        )
    if math.isfinite(lowest.alpha):
        _compare_lengths(found, study, storeys, lowest.alpha)
        if study.job.is_braced:
            _compare_with_winter(found, study, storeys)
    return found.outcome()


def _class(non_sway: bool) -> str:
    return "non-sway" if non_sway else "sway"


def _sway_factor(lowest: Buckling, storeys: Storeys, flexibility: np.ndarray) -> float:
    """α_cr if its mode sways. Otherwise a safe estimate of the first mode that does."""
    if math.isinf(lowest.alpha):
        return math.inf
    mode = lowest.modes[:, 0]
    if (
        np.abs(mode[storeys.freedoms]).max()
        > _SWAYS * np.abs(mode[: 6 * len(lowest.analysis.mesh.points) : 6]).max()
    ):
        return lowest.alpha
    tipping = float(np.linalg.eigvals(flexibility @ storeys.tipping).real.max())
    return max(lowest.alpha, _CURVATURE / tipping) if tipping > 0 else math.inf


def _compare_lengths(found: Findings, study: Study, storeys: Storeys, alpha: float) -> None:
    factors = {"computed": alpha, "unbraced": alpha}
    if study.job.is_braced:
        search = study.shared(threshold_of)
        rigid, unbraced, loads = search.rigid.alpha, study.shared(limits_of)[0], storeys.forces.sum(1)
        needed = np.array(
            [
                sway_rules.gb50017_stiffness(rigid * P, unbraced * P, h)
                for P, h in zip(loads, storeys.heights, strict=True)
            ]
        )
        share = float((storeys.bracing_stiffness()[needed > 0] / needed[needed > 0]).min(initial=math.inf))
        factors |= {
            "unbraced": unbraced,
            "non_sway": rigid,
            "gb50017": sway_rules.gb50017_load(rigid, unbraced, share),
        }
        kind = "non-sway" if share >= 1 else "weakly braced" if share > 1e-12 else "sway"
        found.values["gb50017"] = Value(kind, label="GB 50017")
        found.values["gb50017_stiffness"] = Value(needed, "kN/m")
    names = [name for storey in storeys.columns for name in storey]
    pairs = list(zip(storeys.EI.ravel(), storeys.forces.ravel(), strict=True))
    leading = np.arange(len(storeys.columns)) * len(storeys.columns[0]) + storeys.forces.argmax(1)
    columns = [Column("Column", [names[index] for index in leading])]
    titles = {"computed": "Real", "unbraced": "As unbraced", "non_sway": "As non-sway", "gb50017": "GB 50017"}
    for view, factor in factors.items():
        lengths = [math.pi * math.sqrt(EI / (factor * N)) if factor * N > 0 else None for EI, N in pairs]
        found.values[f"length_{view}"] = Value(dict(zip(names, lengths, strict=True)), "m")
        columns.append(Column(titles[view], [lengths[index] for index in leading], "m"))
    found.listings.append(
        Listing("Lengths at the frame's α_cr, for the most loaded column of each storey", columns)
    )


def _compare_with_winter(found: Findings, study: Study, storeys: Storeys) -> None:
    curve, unit = study.shared(curve_of), storeys.analysis.structure.braces[storeys.bracing[0]].unit
    compressed = storeys.forces > 0
    if curve is None or not compressed.any():
        return
    euler = math.pi**2 * storeys.EI / storeys.heights[:, None] ** 2
    full = float((euler[compressed] / storeys.forces[compressed]).min())
    ideal, starts = storeys.winter_stiffnesses(), storeys.unbraced_factors()
    winter = [yura_line(k, ideal, full, starts) for k in curve.stiffness]
    excess = max(model / real for model, real in zip(winter[1:], curve.alpha[1:], strict=True))
    found.values |= {
        "curve_stiffness": Value(curve.stiffness, unit),
        "curve_alpha_cr": Value(curve.alpha),
        "curve_winter": Value(winter),
        "winter_stiffness": Value(full * max(ideal), unit, "Full bracing by Winter's model"),
        "winter_is_safe": Value(excess <= 1.001, label="Is Winter's model safe here?"),
    }
    series = [
        Series("Computed", curve.stiffness, curve.alpha),
        Series("Winter", curve.stiffness, winter, "dashed"),
    ]
    found.figures.append(Figure("Winter's model beside the frame", ("Stiffness", unit), ("α_cr", ""), series))
