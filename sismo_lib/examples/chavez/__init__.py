"""Chávez Zegarra (1977): three models of a concrete building in a severe earthquake."""

from sismo_lib.language import later

SOURCE = later("Chávez Zegarra (1977)")
