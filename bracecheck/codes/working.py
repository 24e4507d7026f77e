"""The evidence that a clause leaves behind, so that a checking engineer can redo it by hand."""

from typing import NamedTuple


class Step(NamedTuple):
    """One line of working, in kN and m.

    `formula` names earlier steps in braces, as in "{χ} · {A} · {f_y} / {γ_M1}", so that a report can print
    it with the symbols or with their numbers.
    """

    symbol: str
    value: float | str
    unit: str = ""
    formula: str = ""


class Resistance(NamedTuple):
    """A design resistance with its clause, its working and what it had to assume."""

    value: float
    reference: str
    working: tuple[Step, ...] = ()
    assumptions: tuple[str, ...] = ()


class OutOfScope(Exception):
    """A clause does not cover the case, or lacks a constant. The message says what is needed."""
