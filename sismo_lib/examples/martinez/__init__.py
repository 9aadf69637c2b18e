"""Martínez Reyes (1993): the 1987 Mexico City code applied to seismic analysis."""

SOURCE = "Martínez Reyes (1993)"
