"""Finds English in what should be Spanish."""

import re
from functools import cache

from tools.translations import saved_translations

# They are also code, names, or the settings' own values, which a Spanish text may quote.
_NEUTRAL = {
    "array",
    "matrix",
    "sqrt",
    "none",
    "true",
    "false",
    "slider",
    "alpha",
    "sin",
    "tan",
    "max",
    "min",
}


def words(text):
    text = re.sub(r"\$.*?\$|\{[^{}]*\}|`.*?`|\S+[_/\\]\S+|\w+\.\w+", " ", text, flags=re.DOTALL)
    return set(re.findall(r"\b[^\W\d_]{3,}\b", text.lower()))


@cache
def _vocabulary():
    english, spanish = (
        words(" ".join(text if isinstance(text, str) else " ".join(text) for text in side))
        for side in zip(*saved_translations().items(), strict=True)
    )
    return (english - spanish - _NEUTRAL) | {"the", "and", "with", "along", "storey", "shear"}


def english_words(text):
    """Those that the library's English uses, and its Spanish never does."""
    return words(text) & _vocabulary()
