"""Bazán Zurita (1977): seismic analysis of buildings with shear walls."""

SOURCE = "Bazán Zurita (1977)"
