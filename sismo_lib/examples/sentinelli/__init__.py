"""Sentinelli (undated): seismic forces distributed by matrices."""

SOURCE = "Sentinelli (undated)"
