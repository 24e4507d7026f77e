"""Finds the installed calculators."""

import sys
from contextlib import redirect_stdout
from functools import cache
from importlib.metadata import entry_points
from typing import NamedTuple

from bracecheck.calculators.protocol import Calculator
from bracecheck.calculators.vetting import vet_calculator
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
            vet_calculator(calculator, entry, working)
        except (Exception, SystemExit) as error:
            package = entry.dist.name if entry.dist else entry.module
            message = f'the calculator "{entry.name}" cannot be loaded: {type(error).__name__}: {error}'
            broken[entry.name] = Problem(message, f"Mend or uninstall the package {package}.")
        else:
            working[entry.name] = calculator
    return Installed(tuple(sorted(working.values(), key=lambda c: (c.order, c.name))), broken)
