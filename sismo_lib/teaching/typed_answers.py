"""Reads an answer as a student types it: ``39,62``, ``"388.5 kN"``, ``"1/6"``."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from decimal import Decimal
from numbers import Integral
from typing import Any

from sismo_lib.files.text import parse_number
from sismo_lib.inputs import InputError
from sismo_lib.language import tr
from sismo_lib.units import g, size_of

Dimension = tuple[int, int, int]  # powers of force, length and time

_DIGITS = r"\d(?:[\d.,]| (?=\d{3}\b))*|[.,]\d+"
_NUMBER = rf"[-+]?(?:{_DIGITS})(?:[eE][-+]?\d+)?"
_ANSWER = re.compile(rf"({_NUMBER})(?:\s*/\s*({_NUMBER}))?\s*\*?\s*(.*)")
_FACTOR = re.compile(r"\s*([·*./\s-]?)\s*([a-zñ]+|[°%])(?:\^|\*\*)?([234]?)")
_RESPELL = str.maketrans("−–²³⁴º⋅×\u00a0\u202f", "--234°··  ")
_SPELLINGS: dict[Dimension, dict[str, float]] = {
    (1, 0, 0): {
        "tf t tn ton tons tonf tonne tonnes tonelada toneladas": size_of("tf"),
        "kgf kg": size_of("kgf"),
        "n": 1.0,
        "kn": 1e3,
        "mn": 1e6,
        "kip kips": size_of("kip"),
    },
    (1, 1, 0): {"nm": 1.0, "knm": 1e3, "tm tfm": size_of("tf")},
    (1, -2, 0): {"pa": 1.0, "kpa": 1e3, "mpa": 1e6},
    (0, 1, 0): {
        "m mt mts metro metros": 1.0,
        "cm": 0.01,
        "mm": 0.001,
        "in inch": size_of("in"),
    },
    (0, 0, 1): {"s sec seg segundos seconds": 1.0},
    (0, 0, -1): {"hz": 1.0},
    (0, 1, -2): {"g": g, "gal": 0.01},
    (0, 0, 0): {"rad": 1.0, "mrad": 0.001, "° deg grados degrees": size_of("°"), "%": 0.01},
}
_UNITS = {
    name: (size, dimension)
    for dimension, sizes in _SPELLINGS.items()
    for names, size in sizes.items()
    for name in names.split()
}


@dataclass(frozen=True)
class TypedNumber:
    """`values` has two entries where ``1,234`` may hold a decimal comma or a thousands one.

    `unit_size` is the size in SI of the unit that was typed, or None if there was none.
    """

    values: tuple[float, ...]
    unit_size: float | None = None


def read_number(answer: Any, asked_unit: str) -> TypedNumber:
    """Raises an InputError, worded for the student, if `answer` is no number of that kind."""
    if isinstance(answer, tuple) and len(answer) == 2:  # Python's reading of 39,62
        if not all(isinstance(part, Integral) for part in answer):
            raise InputError(tr('Write a decimal comma in quotes, with its unit: "39,62 tf".'))
        answer = "{},{}".format(*answer)
    if isinstance(answer, str):
        return _from_text(answer, asked_unit)
    try:
        value = float(answer)
    except (TypeError, ValueError, OverflowError):
        value = math.nan
    if not math.isfinite(value):
        raise InputError(tr("Give one finite number."))
    return TypedNumber((value,))


def is_rounded_from(typed: float, exact: float) -> bool:
    """Whether `typed` is `exact` rounded or cut short, as 0.16 is from 0.1637."""
    if typed * exact <= 0:
        return False
    _, digits, exponent = Decimal(f"{typed:.10g}").normalize().as_tuple()
    # The zero of 130 may only hold a place. Those of 100 would make any guess look close.
    last_place = 10.0 ** (int(exponent) if len(digits) > 1 else min(int(exponent), 0))
    shortfall = (abs(exact) - abs(typed)) / last_place
    return -0.5 <= shortfall < (1 if len(digits) > 1 else 0.5)


def _from_text(text: str, asked_unit: str) -> TypedNumber:
    parts = _ANSWER.fullmatch(text.translate(_RESPELL).strip(" =≈\t\n"))
    values = _values(parts[1]) if parts else []
    if parts and parts[2]:
        values = [top / bottom for top in values for bottom in _values(parts[2]) if bottom]
    if not parts or not values:
        raise InputError(tr('Give one finite number, such as 2.5, "2,5 cm" or "1/6".'))
    if not parts[3]:
        return TypedNumber(tuple(values))
    size, dimension = _unit(parts[3])
    if dimension != _unit(asked_unit.translate(_RESPELL))[1]:
        raise InputError(
            tr(
                "The question asks for a value in {unit}, and {typed} measures something else.",
                unit=asked_unit,
                typed=parts[3],
            )
            if asked_unit
            else tr(
                "The question asks for a number with no unit, and {typed} measures something else.",
                typed=parts[3],
            )
        )
    return TypedNumber(tuple(values), size)


def _values(spelling: str) -> list[float]:
    values = []
    for mark in (",", ".") if "," in spelling else (".",):
        try:
            values.append(parse_number(spelling, "," if mark == "," else "."))
        except InputError:
            continue
    return list(dict.fromkeys(values))


def _unit(text: str) -> tuple[float, Dimension]:
    size, force, length, time = 1.0, 0, 0, 0
    rest = text.lower().removeprefix("1").rstrip(". ")
    while rest:
        factor = _FACTOR.match(rest)
        if not factor or factor[2] not in _UNITS:
            raise InputError(
                tr("The unit {text!r:.40} is not known. Try the one in the question.", text=text)
            )
        power = int(factor[3] or 1) * (-1 if factor[1] == "/" else 1)
        unit_size, (f, ell, t) = _UNITS[factor[2]]
        size *= unit_size**power
        force, length, time = force + power * f, length + power * ell, time + power * t
        rest = rest[factor.end() :]
    return size, (force, length, time)
