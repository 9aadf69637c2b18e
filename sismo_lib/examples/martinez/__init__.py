"""Martínez Reyes (1993): the 1987 Mexico City code applied to seismic analysis."""

from sismo_lib.language import later

SOURCE = later("Martínez Reyes (1993)")
