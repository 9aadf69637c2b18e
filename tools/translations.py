"""Bring the Spanish catalogue into line with the library's texts, and count what is untranslated.

python tools/translations.py

New texts get an empty translation, and those that are gone are dropped.
"""

import io
import sys
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_file
from babel.messages.pofile import read_po, write_po

from sismo_lib.language import catalogue_path

PACKAGE = Path(__file__).resolve().parents[1] / "sismo_lib"
KEYWORDS = {"tr": None, "later": None, "tr_count": (1, 2)}
METHODS = {".py": "python", ".html": "jinja2.ext:babel_extract"}
HEADER = """msgid ""
msgstr ""
"Language: es\\n"
"Plural-Forms: nplurals=2; plural=(n != 1);\\n"
"Content-Type: text/plain; charset=utf-8\\n"

"""
Text = str | tuple[str, ...]  # a singular and its plural go together


def marked_texts(paths: list[Path] | None = None) -> dict[Text, list[str]]:
    """Each text that is marked for translation, with the files that hold it."""
    texts: dict[Text, list[str]] = {}
    library = sorted(path for path in PACKAGE.rglob("*") if path.suffix in METHODS)
    for path in paths or [*library, PACKAGE.parent / "start.py"]:
        found = extract_from_file(METHODS[path.suffix], path, KEYWORDS, options={"silent": "false"})
        for _, text, *_ in found:
            places, name = texts.setdefault(text, []), path.relative_to(PACKAGE.parent).as_posix()
            places += [name] * (name not in places)
    return texts


def saved_translations() -> dict[Text, Text]:
    with catalogue_path("es").open("rb") as file:
        messages = [message for message in read_po(file) if message.id and not message.fuzzy]
    return {_whole(message.id): _whole(message.string or "") for message in messages}


def _whole(text: str | tuple[str, ...] | list[str]) -> Text:
    return text if isinstance(text, str) else tuple(text)


def updated(translations: dict[Text, Text]) -> bytes:
    catalogue, buffer = Catalog(), io.BytesIO()
    for text, places in marked_texts().items():
        message = catalogue.add(text, translations.get(text), [(place, 1) for place in places])
        message.flags.clear()  # Babel takes "10% of" for a format.
    write_po(buffer, catalogue, width=100, omit_header=True, include_lineno=False)
    return HEADER.encode() + buffer.getvalue()


def main() -> int:
    catalogue_path("es").write_bytes(updated(saved_translations()))
    missing = sum(not all(text) or not text for text in saved_translations().values())
    print(f"{missing} texts in {catalogue_path('es')} have no translation.")
    return 1 if missing else 0


if __name__ == "__main__":
    sys.exit(main())
