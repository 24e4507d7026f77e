"""One roof job as a whole process, against the bare import of the runtime dependencies."""

import compileall
import sys
from pathlib import Path

from timing import COMMAND, SAMPLES, best_times, process, report

import bracecheck


def main():
    compileall.compile_dir(Path(bracecheck.__file__).parent, quiet=1)  # as pip does on installing
    job = str(SAMPLES / "roof" / "hall.toml")
    table, as_json, bare = best_times(
        process(COMMAND, "run", job),
        process(COMMAND, "run", "--json", job),
        process(sys.executable, "-c", "import click, rich, pydantic, tomli, numpy"),
        repeats=25,
    )
    return [
        report("Roof job with a table / bare import", table, bare, at_most=1.5),
        report("Roof job with JSON / bare import", as_json, bare, at_most=1.5),
    ]


if __name__ == "__main__":
    sys.exit(not all(main()))
