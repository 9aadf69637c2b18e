"""Record that Spanish chapters follow their English twins as these now stand.

python tools/twins.py notebooks/es/02_static_torsion.ipynb ...

Run it once the translation is up to date. Until then, a changed English cell fails the tests.
"""

import hashlib
import sys
from pathlib import Path

import nbformat


def fingerprint(cell: nbformat.NotebookNode) -> str:
    return hashlib.sha256(cell.source.encode()).hexdigest()[:12]


def record(path: Path) -> None:
    spanish, english = (nbformat.read(p, 4) for p in (path, path.parents[1] / path.name))
    if len(spanish.cells) != len(english.cells):
        sys.exit(f"{path} has {len(spanish.cells)} cells, and its twin {len(english.cells)}.")
    for cell, twin in zip(spanish.cells, english.cells, strict=True):
        cell.metadata["twin"] = fingerprint(twin)
    nbformat.write(spanish, path)


if __name__ == "__main__":
    for name in sys.argv[1:] or sys.exit(__doc__):
        record(Path(name).resolve())
