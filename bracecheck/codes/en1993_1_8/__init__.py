"""EN 1993-1-8:2005, the joint rules that limit a tie."""
