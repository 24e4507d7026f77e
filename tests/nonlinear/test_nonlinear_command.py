"""What the command line does with a path that is long, or that cannot be followed."""

import io
import os
import sys

import pytest
from click.testing import CliRunner
from support import SAMPLES

from bracecheck.cli import main, progress
from bracecheck.fe.nonlinear.path import Path

JOB = str(SAMPLES / "member/plastic-limit.toml")


@pytest.mark.parametrize("calculator", ["second_order", "ultimate"])
def test_no_convergence_is_exit_3_with_the_load_reached(monkeypatch, calculator):
    step = Path._step

    def failing_past_a_half(path, start, gain, target, may_swerve):
        return (None, 0) if start.state.factor + gain > 0.5 else step(path, start, gain, target, may_swerve)

    monkeypatch.setattr(Path, "_step", failing_past_a_half)
    done = CliRunner().invoke(main, ["run", JOB, "--only", calculator, "--json"])
    assert done.exit_code == 3
    assert "did not converge beyond 0.5 times the design load" in done.stdout
    assert "brace_forces" not in done.stdout
    assert "load_factor" not in done.stdout


def test_progress_shows_on_a_terminal(monkeypatch):
    screen, terminal = pytest.importorskip("pty").openpty()
    monkeypatch.setattr(progress, "_PATIENCE", 0)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.delenv("NO_COLOR", raising=False)
    with io.FileIO(screen) as shown, os.fdopen(terminal, "w", encoding="utf-8") as stream:
        monkeypatch.setattr(sys, "stderr", stream)
        with pytest.raises(SystemExit):
            main(["run", JOB, "--only", "second_order"])
        os.set_blocking(screen, False)
        assert b"of the design load" in shown.readall()
