"""Calculators for the transverse bracing of a roof."""
