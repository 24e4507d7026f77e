"""Calculators on the finite-element core. Each serves every kind that builds a model."""
