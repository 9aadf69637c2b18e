"""Bazán Zurita (1977): seismic analysis of buildings with shear walls."""

from sismo_lib.language import later

SOURCE = later("Bazán Zurita (1977)")
