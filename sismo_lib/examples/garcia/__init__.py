"""García Arcadia (2014): an elastic study of diaphragm flexibility."""

from sismo_lib.language import later

SOURCE = later("García Arcadia (2014)")
