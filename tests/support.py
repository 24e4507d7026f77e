"""Helpers that tests share."""

import subprocess
import sys
from pathlib import Path

import tomli

import bracecheck

ROOT = Path(__file__).parent.parent
SAMPLES = ROOT / "sample_inputs"
# In m and kN, from the definitions: 1 in = 25.4 mm and 1 lbf = 0.45359237 kg × 9.80665 m/s².
INCH, KIP = 0.0254, 0.45359237 * 9.80665


def sample(name):
    """A sample job as a mapping, such as sample("roof/hall")."""
    return tomli.loads((SAMPLES / f"{name}.toml").read_text("utf-8"))


def attempt(job, overrides=None, only=()):
    """The one result of a job given as TOML text or a mapping, whatever its verdict."""
    mapping = tomli.loads(job) if isinstance(job, str) else job
    (result,) = bracecheck.run(mapping, overrides=overrides, only=only).jobs
    return result


def analyse(job, overrides=None, only=()):
    result = attempt(job, overrides, only)
    assert result.error is None, result.error
    return result


def value(result, name):
    """A result by its name, such as "ec3.load"."""
    calculator, key = name.split(".")
    return result.results[calculator][key].value


def found(job, name, overrides=None):
    """That result, from a run of its calculator alone."""
    return value(analyse(job, overrides, only=name.split(".")[0]), name)


def alpha_cr(job, overrides=None):
    return found(job, "buckling.alpha_cr", overrides)


def check(result, id, calculator=None):
    """The most utilised check with this id."""
    matching = [c for c in result.checks if c.id == id and calculator in (None, c.calculator)]
    assert matching, [c.id for c in result.checks]
    return max(matching, key=lambda each: each.utilisation)


def problems(job, overrides=None):
    """The input problems of a job, by key."""
    result = attempt(job, overrides)
    assert result.exit_code == 2, result.error or result.verdict
    return {problem.key: problem for problem in result.error.problems}


def command(*arguments, **options):
    """Runs the command line as a process."""
    options = {"capture_output": True, "encoding": "utf-8", "timeout": 120} | options
    return subprocess.run([sys.executable, "-m", "bracecheck", *map(str, arguments)], check=False, **options)
