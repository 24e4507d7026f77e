"""From a validated job to the model that an analysis needs."""
