"""Checks that turn what a reader typed into arrays, or say what is wrong and where."""

from __future__ import annotations

import linecache
import traceback
from collections.abc import Callable, Collection
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sismo_lib.language import later, tr

Array = NDArray[np.floating[Any]]
Sign = Literal["positive", "zero or positive", "finite"]

_HAS_SIGN: dict[Sign, Callable[[Array], NDArray[np.bool_]]] = {
    "positive": lambda values: np.isfinite(values) & (values > 0),
    "zero or positive": lambda values: np.isfinite(values) & (values >= 0),
    "finite": np.isfinite,
}

# What callers pass as `sign` and `per`, in English: the messages here translate them.
_WORDS = (
    later("positive"), later("zero or positive"), later("finite"),
    later("axis"), later("bay"), later("bound"), later("case"),
    later("column line"), later("coordinate"), later("degree of freedom"), later("direction"),
    later("element"), later("entry"), later("frame"), later("kind of member"),
    later("level"), later("member"), later("mode"), later("oscillator"),
    later("point"), later("sample"), later("section"), later("side"),
    later("spectrum"), later("spring"), later("storey"),
)  # fmt: skip


class InputError(ValueError):
    """The input has no answer. The message names the value and its place."""

    def _render_traceback_(self) -> list[str]:
        """What a notebook shows: the reader's own lines and the message, not the library's."""
        lines = [
            tr(
                "Line {line}: {code}",
                line=line,
                code=linecache.getline(frame.f_code.co_filename, line).strip(),
            )
            for frame, line in traceback.walk_tb(self.__traceback__)
            if frame.f_globals.get("__name__") == "__main__"
        ]
        return [*lines, f"\x1b[1;31mInputError\x1b[0m: {self}"]


def as_array(values: ArrayLike, name: str) -> Array:
    """A read-only copy, so that a frozen input cannot change after it was checked."""
    try:
        array = np.array(values, dtype=float)
    except (TypeError, ValueError) as error:
        raise InputError(
            tr("The {name} must be given in numbers; got {values!r:.80}.", name=name, values=values)
        ) from error
    array.flags.writeable = False
    return array


def number(value: ArrayLike, name: str, unit: str = "", sign: Sign = "positive") -> float:
    """`value` as a float, or an InputError that calls it by `name`."""
    array = as_array(value, name)
    if array.ndim:
        raise InputError(
            tr("The {name} must be one number; got {size}.", name=name, size=array.size)
        )
    if not _HAS_SIGN[sign](array):
        needed = sign if np.isfinite(array) else "finite"
        raise InputError(
            tr(
                "The {name} is {value}; it must be {needed}.",
                name=name,
                value=_with_unit(float(array), unit),
                needed=tr(needed),
            )
        )
    return float(array)


def series(
    values: ArrayLike,
    name: str,
    unit: str = "",
    per: str = "storey",
    sign: Sign = "positive",
    count: int | None = None,
) -> Array:
    """One checked value per storey, level, mode..., which messages count from 1."""
    array = as_array(values, name)
    if array.ndim != 1 or not array.size:
        raise InputError(
            tr("The {name} must be a list with one number per {per}.", name=name, per=tr(per))
        )
    if count is not None and array.size != count:
        raise InputError(
            tr(
                "The {name} has {size} values; it needs {count}, one per {per}.",
                name=name,
                size=array.size,
                count=count,
                per=tr(per),
            )
        )
    for index in np.flatnonzero(~_HAS_SIGN[sign](array))[:1]:
        value = _with_unit(array[index], unit)
        raise InputError(
            tr(
                "The {name} is {value} at {per} {index}; it must be {sign}.",
                name=name,
                value=value,
                per=tr(per),
                index=index + 1,
                sign=tr(sign),
            )
        )
    return array


def one_or_series(
    values: ArrayLike,
    name: str,
    count: int,
    unit: str = "",
    per: str = "storey",
    sign: Sign = "positive",
) -> Array:
    """Like `series`, where one number stands for all `count` of them."""
    array = as_array(values, name)
    return series(array if array.ndim else np.full(count, array), name, unit, per, sign, count)


def rising_elevations(values: ArrayLike, count: int | None = None) -> Array:
    elevations = series(values, tr("elevation"), "m", per="level", count=count)
    for index in np.flatnonzero(np.diff(elevations) <= 0)[:1]:
        raise InputError(
            tr(
                "Level {upper} at {high:g} m is not above level {lower} at {low:g} m. List "
                "elevations from the ground up, measured from the base.",
                upper=index + 2,
                high=elevations[index + 1],
                lower=index + 1,
                low=elevations[index],
            )
        )
    return elevations


def pair_per_level(values: ArrayLike, name: str, sign: Sign, levels: int) -> Array:
    pairs = as_array(values, name)
    if pairs.shape not in ((2,), (levels, 2)):
        raise InputError(
            tr(
                "The {name} must be one (x, y) pair, or {levels} pairs, one per level; got shape "
                "{shape}.",
                name=name,
                levels=levels,
                shape=pairs.shape,
            )
        )
    pairs = np.broadcast_to(pairs, (levels, 2))
    for direction, column in zip("xy", pairs.T, strict=True):
        label = tr("{name} in {direction}", name=name, direction=direction)
        series(column, label, "m", per="level", sign=sign)
    return pairs


def checked_periods(periods: ArrayLike) -> Array:
    T = as_array(periods, tr("period"))
    series(T.ravel(), tr("period"), "s", per="entry", sign="zero or positive")
    return T


def damping_ratio(damping: ArrayLike) -> float:
    ratio = number(damping, tr("damping ratio"), sign="zero or positive")
    if ratio >= 1:
        raise InputError(
            tr("The damping ratio is {ratio:g}; it must be below 1 (0.05 for 5%).", ratio=ratio)
        )
    return ratio


def check_choice(value: object, options: Collection[object], name: str) -> None:
    """Raise an InputError that lists the `options`, unless `value` is one of them."""
    if value not in list(options):
        *others, last = map(repr, options)
        raise InputError(
            tr(
                "The {name} is {value!r}; it must be {names} or {last}.",
                name=name,
                value=value,
                names=", ".join(others),
                last=last,
            )
        )


def _with_unit(value: float, unit: str) -> str:
    return f"{value:g} {unit}".strip()
