"""Clauses of the standards as pure functions, one package for each edition. Units are kN and m."""
