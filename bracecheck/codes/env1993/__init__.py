"""ENV 1993-1-1:1992, as quoted by Iwicki, Selected problems of stability of steel structures, 2.1."""
