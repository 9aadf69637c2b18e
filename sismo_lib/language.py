"""The language of all that the library shows. English is the source, and the default."""

from __future__ import annotations

from functools import cache
from pathlib import Path

LANGUAGES = ("en", "es")
_language = "en"


def set_language(code: str) -> None:
    global _language
    _language = code


def language() -> str:
    """One of `LANGUAGES`."""
    return _language


def tr(text: str, /, **values: object) -> str:
    """`text` in the current language, with its {placeholders} filled from `values`."""
    translated = text if _language == "en" else catalogue(_language).get(text, text)
    return translated.format(**values) if values else translated


def tr_count(one: str, several: str, count: int, /, **values: object) -> str:
    """Like `tr`, for a text that has a singular and a plural. It may use {count}."""
    return tr(one if count == 1 else several, count=count, **values)


def later(text: str) -> str:
    """Marks a text for the catalogue, where it is defined long before `tr` shows it."""
    return text


def catalogue_path(code: str) -> Path:
    return Path(__file__).parent / "locale" / code / "LC_MESSAGES" / "sismo.po"


@cache
def catalogue(code: str) -> dict[str, str]:
    """Read from the .po file itself, so that no compiled copy can be out of date."""
    from babel.messages.pofile import read_po

    with catalogue_path(code).open("rb") as file:
        messages = [message for message in read_po(file) if message.id and not message.fuzzy]
    texts: dict[str, str] = {}
    for message in messages:
        forms = (message.id, message.string)
        texts.update(zip(*forms, strict=True) if message.pluralizable else [forms])  # type: ignore[arg-type,list-item]
    return {source: text for source, text in texts.items() if text}
