"""A problem whose numbers are drawn from a seed. Its parts are ordinary exercises."""

from __future__ import annotations

import random
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from string import ascii_lowercase
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.teaching.display_units import source_units
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.teaching.style import Illustration
from sismo_lib.teaching.tables import Table

T = TypeVar("T")
STATED_G = 9.81  # m/s², as the statements give it, so that the worked steps match to the last digit
_ATTEMPTS = 500
_MARGIN = 0.03  # from any threshold
_APART = 2.5  # tolerances, between an answer and each of its mistakes


@dataclass(frozen=True)
class Problem:
    """A `statement` in plain text, its `data`, and `parts` in the order of a hand calculation.

    Each part has a `question`, and its `why` is that step worked in numbers. The `sketch` shows
    symbols and no data, since one drawing serves every variant.
    """

    title: str
    statement: str
    data: Sequence[Table]
    parts: Sequence[Exercise]
    sketch: Callable[[], Illustration] | None = None

    def lettered(self) -> Iterator[tuple[str, Exercise]]:
        """Each part, after its letter."""
        return zip(ascii_lowercase, self.parts, strict=False)


class _Unsuitable(Exception):
    """These numbers would make an unfair problem."""


class Draw:
    """Round numbers from a seed. They rest on `random()` alone, which Python keeps stable."""

    def __init__(self, seed: str) -> None:
        self._random = random.Random(seed).random

    def choice(self, options: Sequence[T]) -> T:
        return options[int(self._random() * len(options))]

    def number(self, low: float, high: float, step: float = 1) -> float:
        """From `low` to `high`, both included, in whole steps. Multiply by the unit afterwards."""
        return round(low + step * self.choice(range(round((high - low) / step) + 1)), 10) * 1.0

    def numbers(self, count: int, low: float, high: float, step: float = 1) -> Array:
        return np.array([self.number(low, high, step) for _ in range(count)])

    def falling(self, count: int, low: float, high: float, step: float = 1) -> Array:
        """Like `numbers`, largest first: as weights and stiffnesses are, from the ground up."""
        return np.sort(self.numbers(count, low, high, step))[::-1]

    def require(self, holds: object) -> None:
        """Draw again unless this is true."""
        if not holds:
            raise _Unsuitable

    def clear_of(self, values: ArrayLike, *thresholds: float) -> None:
        """Draw again if a value is within 3% of a threshold, where rounding would decide."""
        limits = np.array(thresholds)
        self.require((np.abs(np.ravel(values)[:, None] - limits) > _MARGIN * np.abs(limits)).all())


Maker = Callable[[Draw], Problem]


def variant(make: Maker, seed: str) -> Problem:
    """The first fair problem that `seed` gives, worded in the sources' units."""
    draw = Draw(seed)
    for _ in range(_ATTEMPTS):
        try:
            with source_units():
                problem = make(draw)
                draw.require(all(map(_is_fair, problem.parts)))
        except _Unsuitable:
            continue
        return replace(problem, parts=[_with_minus_signs(part) for part in problem.parts])
    raise RuntimeError(
        tr(
            "{name} found no fair problem in {attempts} attempts.",
            name=make.__name__,
            attempts=_ATTEMPTS,
        )
    )


def _with_minus_signs(part: Exercise) -> Exercise:
    """Python formats a negative number with a hyphen."""
    return replace(part, why=re.sub(r"(?<![\w.])-(?=\d)", "−", part.why))


def _is_fair(part: Exercise) -> bool:
    """Whether marking can tell the answer and each of its usual mistakes from one another."""
    results = [part.answer, *part.mistakes.values()]
    if isinstance(part.answer, str):
        return len(set(results)) == len(results)
    numbers, gap = [float(result) for result in results], _APART * part.tolerance
    apart = all(abs(a - b) > gap * max(abs(a), abs(b)) for a, b in combinations(numbers, 2))
    return apart and bool(numbers[0]) and not any(map(part.could_be_read_as_right, numbers[1:]))
