"""The spellings of a unit of acceleration."""

from __future__ import annotations

import re

from sismo_lib.language import later
from sismo_lib.units import cm, g, inch, mm

CHOICES = later('"g", "m/s2", "cm/s2", "gal" or "mm/s2"')

_LENGTHS = {"m": 1.0, "cm": cm, "mm": mm, "in": inch, "ft": 12 * inch}
_NAMED = {"g": g, "gs": g, "%g": g / 100, "mg": g / 1000, "gal": cm, "gals": cm, "gales": cm}
_PER_SECOND_SQUARED = re.compile(r"(m|cm|mm|in|ft)(?:/s2|/s/s|/ss|s-2)")
_SCALED = re.compile(
    r"\s*(\d*\.?\d+(?:e[-+]?\d+)?)?[\s*]*(.*?)(?:\s*/\s*(10+))?\.?\s*", re.I | re.S
)


def unit_size(spelling: str, any_factor: bool = False) -> float | None:
    """An acceleration unit in m/s², or None for anything else.

    ``g/10`` is a unit. ``0.1 gal`` is one only with `any_factor`, since in a file it may be a peak.
    """
    if twice := re.fullmatch(r"([^()]+)\(([^()]+)\)\s*", spelling):  # "Gal (cm/s/s)"
        sizes = {unit_size(part) for part in twice.groups()}
        return sizes.pop() if len(sizes) == 1 else None
    parts = _SCALED.fullmatch(spelling.strip("()[] "))
    if not parts or (parts[1] and not any_factor):
        return None
    unit = re.sub(r"[\s^*·.()\[\]'\"]", "", parts[2].lower()).replace("²", "2").replace("⁻", "-")
    unit = re.sub("se[cg]", "s", unit)
    length = _PER_SECOND_SQUARED.fullmatch(unit)
    size = _LENGTHS[length[1]] if length else _NAMED.get(unit, 0.0)
    return size * float(parts[1] or 1) / float(parts[3] or 1) or None
