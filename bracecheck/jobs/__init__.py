"""From a job file to a validated job: reading, units, overrides and one model for each kind."""
