"""EN 1993-1-2:2005, steel members in fire."""
