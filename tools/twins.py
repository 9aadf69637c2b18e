"""Record that Spanish chapters and pages follow their English twins as these now stand.

python tools/twins.py notebooks/es/02_static_torsion.ipynb docs/es/codes.md ...

Run it once the translation is up to date. Until then, a changed English text fails the tests.
"""

import hashlib
import re
import sys
from pathlib import Path

import nbformat


def fingerprint(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:12]


def page_stamp(path: Path) -> str:
    """The last line of a Spanish page that is up to date."""
    is_readme = path.name == "README.es.md"
    english = path.with_name("README.md") if is_readme else path.parents[1] / path.name
    return f"<!-- twin: {fingerprint(english.read_text(encoding='utf-8'))} -->\n"


def record_page(path: Path) -> None:
    text = re.sub(r"<!-- twin: \w+ -->", "", path.read_text(encoding="utf-8")).rstrip()
    path.write_text(f"{text}\n\n{page_stamp(path)}", encoding="utf-8", newline="\n")


def record_chapter(path: Path) -> None:
    spanish, english = (nbformat.read(p, 4) for p in (path, path.parents[1] / path.name))
    if len(spanish.cells) != len(english.cells):
        sys.exit(f"{path} has {len(spanish.cells)} cells, and its twin {len(english.cells)}.")
    for cell, twin in zip(spanish.cells, english.cells, strict=True):
        cell.metadata["twin"] = fingerprint(twin.source)
    nbformat.write(spanish, path)


if __name__ == "__main__":
    for name in sys.argv[1:] or sys.exit(__doc__):
        (record_page if name.endswith(".md") else record_chapter)(Path(name).resolve())
