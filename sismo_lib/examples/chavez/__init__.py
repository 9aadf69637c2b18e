"""Chávez Zegarra (1977): three models of a concrete building in a severe earthquake."""

SOURCE = "Chávez Zegarra (1977)"
