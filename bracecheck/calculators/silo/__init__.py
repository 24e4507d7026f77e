"""Calculators for the columns of a corrugated silo."""
