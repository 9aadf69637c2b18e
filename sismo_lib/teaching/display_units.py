"""The switches of units and language.

Text names the source's unit, as in ``"Shear [tf]"``; values are in SI.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.inputs import Array, InputError, check_choice
from sismo_lib.language import LANGUAGES, set_language, tr
from sismo_lib.units import size_of

_SI_UNITS = {"kgf/cm²": "MPa", "tf/cm²": "MPa", "cm/s²": "m/s²", "cm/s": "m/s", "gal": "m/s²"}
_SI_FACTORS = {"tf": "kN", "kgf": "N", "kip": "kN", "cm": "mm", "in": "mm"}
_HEADING = re.compile(r"(.*?)\s*\[([^][]*)\]", re.DOTALL)
_show_si = False
_held = ContextVar("source units", default=False)  # An explorer may be drawing in another thread.


def use_units(system: str) -> None:
    """Show everything from now on in ``"source"`` units (tf, cm) or in ``"SI"`` (kN, mm)."""
    global _show_si
    if str(system).lower() not in ("source", "si"):
        raise InputError(
            tr("The unit system is {system!r}; it must be 'source' or 'SI'.", system=system)
        )
    _show_si = system.lower() == "si"


def use_language(code: str) -> None:
    """Show all the library's text from now on in English (``"en"``) or in Spanish (``"es"``)."""
    check_choice(code, LANGUAGES, tr("language"))
    set_language(code)


@contextmanager
def source_units() -> Iterator[None]:
    """Ignore the switch for a while: a problem's data are round only in its own units."""
    token = _held.set(True)
    try:
        yield
    finally:
        _held.reset(token)


def shown_unit(unit: str) -> str:
    return si_unit(unit) if _show_si and not _held.get() else unit


def si_unit(unit: str) -> str:
    """What the switch shows in place of a source's unit."""
    if unit in _SI_UNITS:
        return _SI_UNITS[unit]
    return re.sub(r"[A-Za-z]+", lambda name: _SI_FACTORS.get(name[0], name[0]), unit)


def split_heading(heading: str) -> tuple[str, str]:
    """``"Shear [tf]"`` gives ``("Shear", "tf")``."""
    parts = _HEADING.fullmatch(heading)
    return (parts[1], parts[2]) if parts else (heading, "")


def label(heading: str) -> str:
    """The heading, with its unit as shown."""
    name, unit = split_heading(heading)
    return f"{name} [{shown_unit(unit)}]" if unit else name


def shown(values: ArrayLike, unit: str) -> Array:
    """SI values as numbers to plot."""
    return np.asarray(values, dtype=float) / size_of(shown_unit(unit))


def format_number(value: float, digits: int | str) -> str:
    """`digits` is a count of decimals, or a format such as ``".3g"``."""
    spec = digits if isinstance(digits, str) else f".{digits}f"
    # Drop floating-point noise first, so that a tie rounds the same way on every machine.
    value = float(f"{value:.11g}")
    return format(value, "z" + spec).replace("-", "−")


def quantity(value: float, unit: str, digits: int | str = 2) -> str:
    """An SI value as text, such as ``103.50 tf``."""
    space = "" if unit in ("", "°", "%") else " "
    return format_number(float(shown(value, unit)), digits) + space + shown_unit(unit)
