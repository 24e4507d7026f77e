"""Sections, steels and a checking engineer for the tests of the Eurocode clauses."""

import math
import re

import pytest

from bracecheck.codes.en1993_1_1.span import CriticalLoads
from bracecheck.codes.material import PartialFactors, Steel
from bracecheck.sections.constants import section_of
from bracecheck.sections.shapes import IShape

S235, S355 = Steel(235e3, 360e3), Steel(355e3, 490e3)
FACTORS = PartialFactors()
CRITICAL = CriticalLoads(N_y=7340, N_z=1835, N_T=5000, M=151)
GIRDER = section_of(IShape(0.8, 0.3, 0.006, 0.01, welded=True), "girder")

_NOTATION = {"·": "*", "−": "-", "²": "**2", "^": "**", "√3": "sqrt(3)", "√": "sqrt", "∞": "inf"}


def near(value, rel=3e-3):
    return pytest.approx(value, rel=rel)


def steps(result):
    """The working by symbol, once each formula has been redone from the steps before it."""
    known = {}
    for step in result.working:
        if step.formula:
            text = re.sub(r"\{(.+?)\}", lambda name: f"({known[name[1]]})", step.formula)
            for sign, python in _NOTATION.items():
                text = text.replace(sign, python)
            assert eval(text, {"sqrt": math.sqrt, "inf": math.inf}) == near(step.value, 1e-9), step
        assert known.setdefault(step.symbol, step.value) == step.value, f"{step.symbol} has two values"
    return known
