"""Finds the installed calculators."""

import sys
from contextlib import redirect_stdout
from functools import cache
from importlib.metadata import EntryPoint, entry_points
from typing import NamedTuple

from bracecheck.calculators.protocol import Calculator
from bracecheck.results import Problem

GROUP = "bracecheck.calculators"


class Installed(NamedTuple):
    calculators: tuple[Calculator, ...]
    broken: dict[str, Problem]

    @property
    def names(self) -> list[str]:
        return [*(calculator.name for calculator in self.calculators), *self.broken]


@cache
def installed() -> Installed:
    working: dict[str, Calculator] = {}
    broken = {}
    # Built-in ones come first, so that a clash of names is laid at the newcomer's door.
    for entry in sorted(entry_points(group=GROUP), key=lambda e: not e.module.startswith("bracecheck.")):
        try:
            with redirect_stdout(sys.stderr):  # a print on import must not spoil the results
                calculator = entry.load()
            _vet(calculator, entry, working)
        except (Exception, SystemExit) as error:
            package = entry.dist.name if entry.dist else entry.module
            message = f'the calculator "{entry.name}" cannot be loaded: {type(error).__name__}: {error}'
            broken[entry.name] = Problem(message, f"Mend or uninstall the package {package}.")
        else:
            working[entry.name] = calculator
    return Installed(tuple(sorted(working.values(), key=lambda c: (c.order, c.name))), broken)


def _vet(calculator: object, entry: EntryPoint, working: dict[str, Calculator]) -> None:
    if not isinstance(calculator, Calculator):
        raise TypeError(f"{entry.value} is not a bracecheck.Calculator")
    if calculator.name != entry.name:
        raise ValueError(f'it calls itself "{calculator.name}"')
    if entry.name in working:
        raise ValueError("another calculator has that name")
    if not isinstance(calculator.kinds, list | tuple) or not isinstance(calculator.order, int):
        raise TypeError("kinds must be a list of names, and order a whole number")
