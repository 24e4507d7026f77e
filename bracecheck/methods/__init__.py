"""Closed forms from the literature. Units are kN and m."""
