"""A single-angle brace: the code's verdict, and the force-shortening curve of Barszcz beside it."""

import math
from contextlib import suppress

from bracecheck.calculators.bar_checks import Bar
from bracecheck.calculators.findings import Findings
from bracecheck.calculators.protocol import Study
from bracecheck.codes.aisc360.single_angle import design_strength
from bracecheck.codes.en1993_1_1.area import compressed_area
from bracecheck.codes.en1993_1_1.classification import epsilon
from bracecheck.codes.working import OutOfScope
from bracecheck.jobs.angle import AngleJob
from bracecheck.methods.angle_brace import TESTED_SLENDERNESS, AngleStrut
from bracecheck.methods.angle_curve import bifurcations, force_shortening
from bracecheck.results import Figure, Outcome, Series, Value


def run(study: Study) -> Outcome:
    job: AngleJob = study.job
    brace, found = job.brace, Findings()
    strut = AngleStrut(
        brace.section, job.steel.E, job.steel.G, brace.length, *brace.eccentricities, job.model_parameters
    )
    loads = [load for load, _ in bifurcations(strut)]
    found.values |= {
        "eccentricity": Value({"u": strut.e_u, "v": strut.e_v}, "m", "Eccentricity"),
        "critical_forces": Value(loads, "kN"),
        "critical_force": Value(loads[0], "kN", "Lowest bifurcation load"),
        "psi": Value(strut.psi, label="Share of EA in compression, ψ"),
        "axial_stiffness": Value(strut.psi * strut.E * brace.section.A / brace.length, "kN/m"),
        **{name: Value(None, "kN") for name in ("peak_force", "code_resistance", "aisc_resistance")},
    }
    given = brace.eccentricities if brace.eccentricity else None
    bar = Bar(
        job, "angle", "brace.section", brace.section, brace.connection, brace.bolts, brace.gusset, given
    )
    with found.attempt("The angle"):
        if brace.axial_force < 0:
            found.checks.append(bar.in_tension(found, brace.axial_force, ""))
        else:
            found.checks.append(bar.in_compression(found, brace.axial_force, brace.length, ""))
    with suppress(OutOfScope):  # the check has said what is lacking
        _compare(found, job, bar, strut)
    return found.outcome()


def _compare(found: Findings, job: AngleJob, bar: Bar, strut: AngleStrut) -> None:
    brace, fy = job.brace, job.steel.of(job.brace.section).fy
    share = job.parameters.beta_A
    area = share * brace.section.A if share else compressed_area(brace.section, epsilon(fy)).value
    curve = force_shortening(strut, area * fy)
    peak, resistance = curve.force[curve.peak], bar.compression_resistance(Findings(), brace.length).value
    found.values |= {
        "peak_force": Value(peak, "kN", "Peak of the curve (mean strength)"),
        "peak_shortening": Value(curve.shortening[curve.peak], "m", "Shortening there"),
        "code_resistance": Value(resistance, "kN", "EN 1993-1-1 in compression"),
        "curve_shortening": Value(curve.shortening, "m"),
        "curve_force": Value(curve.force, "kN"),
        "curve_tangent": Value(curve.tangent),
    }
    if not (brace.bolts and brace.bolts.count == 1):
        with suppress(OutOfScope):  # it is for comparison only
            strength = design_strength(brace.section, brace.angle, strut.E, fy, brace.length, brace.leg)
            found.values["aisc_resistance"] = Value(strength, "kN", "AISC 360 E5, φP_n")
    x = (curve.shortening * 1e3).tolist()
    series = [
        Series("Barszcz", x, curve.force.tolist()),
        Series("EN 1993-1-1", [0.0, x[-1]], [resistance] * 2, "dashed"),
    ]
    found.figures.append(Figure("Force against shortening", ("Shortening", "mm"), ("Force", "kN"), series))
    _warn(found, job, math.sqrt(area * fy / strut.N_F), peak)


def _warn(found: Findings, job: AngleJob, slenderness: float, peak: float) -> None:
    brace, (least, most) = job.brace, TESTED_SLENDERNESS[job.brace.connection]
    outside = [] if 0.98 * least <= slenderness <= 1.02 * most else [f"λ̄ is {slenderness:.2f}"]
    if not all(map(math.isclose, brace.angle[:3], (0.06, 0.06, 0.005))):
        outside.append(f"the angle is {brace.section.name}")
    if outside:
        found.warnings.append(
            f"The curve is outside its tested range, which is L 60x60x5 with λ̄ from {least} to {most}: "
            f"{' and '.join(outside)}."
        )
    if brace.axial_force > peak:
        found.warnings.append("The force is above the curve's peak. The verdict rests on the code alone.")
