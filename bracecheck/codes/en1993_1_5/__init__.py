"""EN 1993-1-5:2006, effective widths of slender plates."""
