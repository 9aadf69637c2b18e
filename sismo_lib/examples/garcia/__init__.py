"""García Arcadia (2014): an elastic study of diaphragm flexibility."""

SOURCE = "García Arcadia (2014)"
