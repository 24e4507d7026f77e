"""Published values and closed forms, with the jobs that reproduce them."""
