"""Calculators that follow the load path of an imperfect structure."""
