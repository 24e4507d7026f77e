"""The kinds of job. A kind's model is imported only when a job needs it."""

from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from bracecheck.jobs.common import Job

KINDS = ("roof", "member", "silo")


def model_of(kind: str) -> "type[Job]":
    model: type[Job] = getattr(import_module(f"bracecheck.jobs.{kind}"), f"{kind.capitalize()}Job")
    return model


def template_of(kind: str) -> str:
    """A commented job file that runs as it is."""
    return (Path(__file__).parent / "templates" / f"{kind}.toml").read_text("utf-8")
