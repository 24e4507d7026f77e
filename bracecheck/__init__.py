"""Checks the stability bracing of steel structures.

The names exported here are the public interface. Every module below is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from bracecheck.version import __version__

if TYPE_CHECKING:
    from bracecheck.calculators.protocol import Calculator, Study
    from bracecheck.errors import AnalysisError
    from bracecheck.results import (
        Check,
        Column,
        Figure,
        JobResult,
        Listing,
        Outcome,
        Problem,
        Series,
        Skipped,
        Step,
        Value,
    )
    from bracecheck.runner import run
    from bracecheck.summary import Report

__all__ = [
    "AnalysisError",
    "Calculator",
    "Check",
    "Column",
    "Figure",
    "JobResult",
    "Listing",
    "Outcome",
    "Problem",
    "Report",
    "Series",
    "Skipped",
    "Step",
    "Study",
    "Value",
    "__version__",
    "run",
]
_HOMES = {
    "AnalysisError": "errors",
    "Calculator": "calculators.protocol",
    "Report": "summary",
    "Study": "calculators.protocol",
    "run": "runner",
}


def __getattr__(name: str) -> Any:
    """Imports on first use, so that the command line can start before the engine loads."""
    if name not in __all__:
        raise AttributeError(f"module 'bracecheck' has no attribute '{name}'")
    return getattr(import_module(f"bracecheck.{_HOMES.get(name, 'results')}"), name)
