"""Declares the built-in calculators. The code of each is imported only when it runs."""

from collections.abc import Callable
from importlib import import_module
from typing import Any

from bracecheck.calculators.protocol import Calculator, Study
from bracecheck.results import Outcome, Skipped

_BIEGUS = "Biegus & Czepizak, Analytical and numerical research of equivalent stabilizing force"


def _lazy(module: str) -> Callable[[Study], Outcome | Skipped]:
    return lambda study: import_module(f"bracecheck.calculators.{module}").run(study)


def _never(job: Any) -> bool:
    return False


ec3 = Calculator(
    name="ec3",
    kinds=("roof",),
    summary="Stabilising forces for a constant chord force, and the member checks",
    source="EN 1993-1-1 5.3.3",
    run=_lazy("roof.ec3"),
    decides=lambda job: job.bracing.model != "refined",
    order=10,
)
refined = Calculator(
    name="refined",
    kinds=("roof",),
    summary="Stabilising forces for the real chord force and the girder's twist, and the member checks",
    source=_BIEGUS,
    run=_lazy("roof.refined"),
    decides=lambda job: job.bracing.model != "ec3",
    order=11,
)
comparison = Calculator(
    name="comparison",
    kinds=("roof",),
    summary="The models side by side for each purlin, and the forces on the connections",
    source=_BIEGUS,
    run=_lazy("roof.comparison"),
    decides=_never,
    order=80,
)
env1993 = Calculator(
    name="env1993",
    kinds=("roof",),
    summary="The stabilising load of the pre-standard, for information",
    source="ENV 1993-1-1, after Iwicki 2.1",
    run=_lazy("roof.env1993"),
    decides=_never,
    order=81,
)
pn90 = Calculator(
    name="pn90",
    kinds=("roof",),
    summary="The side-support force of the former Polish code, for information",
    source="PN-90/B-03200, after Iwicki 2.1",
    run=_lazy("roof.pn90"),
    decides=_never,
    order=82,
)
