"""An office rule as a bracecheck calculator: a purlin that acts as a strut has L/i of at most 250."""

from math import sqrt

from bracecheck import Calculator, Check, Outcome, Skipped, Step, Study, Value

LIMIT = 250


def run(study: Study) -> Outcome | Skipped:
    job = study.job
    section, length = job.purlins.section, max(job.purlins.length or 0, job.bracing.width or 0)
    if not (length and section and section.Iy and section.Iz):
        return Skipped("The purlins' slenderness", "give purlins.length, and a section with Iy and Iz")
    radius = sqrt(min(section.Iy, section.Iz) / section.A)
    check = Check(
        "purlin.slenderness",
        "Purlin slenderness",
        demand=length / radius,
        capacity=LIMIT,
        reference="office rule",
        working=(Step("L", length, "m"), Step("i", radius, "m"), Step("λ", length / radius, "", "{L} / {i}")),
        key="purlins.section",
    )
    return Outcome({"radius": Value(radius, "m", "Least radius of gyration")}, [check])


calculator = Calculator(
    name="slenderness",
    kinds=["roof"],
    summary="The slenderness of the purlins",
    source="An office rule",
    run=run,
)
