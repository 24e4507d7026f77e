"""A batch of different roof jobs against one of them: the wall time of 1,000, and the memory of 10,000."""

import compileall
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from timing import COMMAND, SAMPLES, best_times, process, report

import bracecheck


def write_jobs(folder, count):
    """No two are alike, so that remembering a result gains nothing."""
    text = (SAMPLES / "roof" / "hall.toml").read_text("utf-8")
    folder.mkdir()
    for number in range(count):
        share = number / count
        job = (
            text.replace('"24 m"', f'"{20 + 4 * share:.4f} m"')
            .replace('"6 m"', f'"{5 + share:.4f} m"')
            .replace('"2.5 kN/m"', f'"{2.5 - share:.4f} kN/m"')
        )
        (folder / f"{number:05}.toml").write_text(job, "utf-8")
    return str(folder)


def peak_memory(folder):
    """Of the largest of the processes, in MB."""
    child = subprocess.Popen([COMMAND, "run", folder], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    if status:
        raise SystemExit(f"{folder} did not pass")
    return usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def main():
    compileall.compile_dir(Path(bracecheck.__file__).parent, quiet=1)  # as pip does on installing
    with tempfile.TemporaryDirectory() as scratch:
        one, thousand, many = (write_jobs(Path(scratch, str(count)), count) for count in (1, 1000, 10_000))
        single, table, lines = best_times(
            process(COMMAND, "run", one),
            process(COMMAND, "run", thousand),
            process(COMMAND, "run", "--format", "jsonl", thousand),
            repeats=5,
        )
        most, usual = peak_memory(many), peak_memory(thousand)
    return [
        report("1,000 roof jobs with tables / one", table, single, at_most=15),
        report("1,000 roof jobs as JSON lines / one", lines, single, at_most=15),
        report("Peak memory of 10,000 jobs / 1,000", most, usual, at_most=1.15, unit="MB"),
    ]


if __name__ == "__main__":
    sys.exit(not all(main()))
