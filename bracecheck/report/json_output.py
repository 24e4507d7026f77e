"""The result record as one JSON document, or as one line for each job."""

import json
import textwrap
from collections.abc import Iterable, Iterator

from bracecheck.results import FORMAT, VERDICT_OF_EXIT, JobResult, worst_exit
from bracecheck.version import __version__


def as_json_lines(jobs: Iterable[JobResult]) -> Iterator[str]:
    for job in jobs:
        yield json.dumps(job.to_dict(), allow_nan=False) + "\n"


def as_json(jobs: Iterable[JobResult]) -> Iterator[str]:
    """Written job by job, so the overall verdict comes last."""
    yield f'{{\n  "format": {FORMAT},\n  "bracecheck": "{__version__}",\n  "jobs": ['
    codes: set[int] = set()
    for job in jobs:
        text = json.dumps(job.to_dict(), allow_nan=False, indent=2)
        yield ("," if codes else "") + "\n" + textwrap.indent(text, "    ")
        codes.add(job.exit_code)
    yield f'\n  ],\n  "verdict": "{VERDICT_OF_EXIT[worst_exit(codes)]}"\n}}\n'
