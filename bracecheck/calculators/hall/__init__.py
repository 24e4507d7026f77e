"""Calculators for hall columns that a longitudinal roof bracing holds."""
