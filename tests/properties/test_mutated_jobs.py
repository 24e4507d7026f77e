"""However a job is spoilt, the outcome is a result or a clear error. FUZZ_RUNS=500 looks further."""

import os
import random

import pytest
from job_mutations import changed, defects, is_valid, mutations
from small_jobs import NAMES, small

RUNS = int(os.environ.get("FUZZ_RUNS", "2"))
REFUSALS_FOR_EACH_RUN = 20


@pytest.mark.parametrize("name", NAMES)
def test_a_mutated_job_gives_a_result_or_a_clear_error(name):
    job, left = small(name), {True: RUNS, False: RUNS * REFUSALS_FOR_EACH_RUN}
    changes = list(mutations(job))
    for path, value in random.Random(name).sample(changes, len(changes)):
        mutant = changed(job, path, value)
        if left[valid := is_valid(mutant)]:
            left[valid] -= 1
            assert defects(mutant) == [], (path, value)
        if not any(left.values()):
            break
    assert left[True] < RUNS, "no mutant reached the analysis"
