"""EN 1993-4-1:2007, as far as Iwicki 4.2.4 bears it out."""
