"""The most that a job may hold. All are far above real jobs; docs/job-files.md lists them."""

FILE_BYTES = 1_000_000
NESTING = 12
CASES = 500
TEXT = 500
BAYS = 400
ENTRIES = 2000
COUNT = 1000
POINTS = 1000
RUNS = 10_000
