"""Sentinelli (undated): seismic forces distributed by matrices."""

from sismo_lib.language import later

SOURCE = later("Sentinelli (undated)")
