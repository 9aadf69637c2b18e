"""An exercise whose answer is a number or a letter, and how it is marked."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from sismo_lib.inputs import InputError
from sismo_lib.language import tr
from sismo_lib.teaching.display_units import format_number, quantity, shown_unit, si_unit
from sismo_lib.teaching.feedback import Feedback, nearly, not_yet, right, unreadable
from sismo_lib.teaching.typed_answers import TypedNumber, is_rounded_from, read_number
from sismo_lib.units import size_of

_NOISE = 1e-9
_AROUND_A_LETTER = "(). \"'“”‘’«»"


@dataclass(frozen=True)
class Exercise:
    """`answer` is a number in SI, or the letter of a choice. `mistakes` maps each hint to the
    wrong answer that earns it. `bound` marks a question that asks for the least or the greatest
    value that passes a test: a value on the failing side is refused, however close. A part of a
    `Problem` carries its own `question`; a chapter's exercise has it in the chapter."""

    answer: float | str
    why: str
    hint: str
    unit: str = ""
    mistakes: Mapping[str, float | str] = field(default_factory=dict)
    tolerance: float = 0.01
    digits: int | str = 2
    bound: Literal["least", "greatest"] | None = None
    question: str = ""

    @property
    def answer_text(self) -> str:
        if isinstance(self.answer, str):
            return f"({self.answer})"
        value = self.answer
        if self.bound and isinstance(self.digits, int):
            step = size_of(shown_unit(self.unit)) / 10**self.digits
            to_safe_side = math.ceil if self.bound == "least" else math.floor
            value = step * to_safe_side(round(value / step, 6))
        return quantity(value, self.unit, self.digits)

    def mark(self, answer: Any) -> Feedback:
        if isinstance(self.answer, str):
            return self._mark_letter(answer)
        try:
            typed = read_number(answer, self.unit)
        except InputError as error:
            return unreadable(str(error))
        return self._mark_number(typed, self.answer)

    def could_be_read_as_right(self, value: float) -> bool:
        """Whether `value`, in SI, would pass if typed in the unit asked for, or in SI's."""
        sizes = {1.0, size_of(self.unit), size_of(si_unit(self.unit))}
        readings = (value / typed_in * read_as for typed_in in sizes for read_as in sizes)
        return any(self._near(reading, float(self.answer)) for reading in readings)

    def _mark_letter(self, answer: Any) -> Feedback:
        letter = answer.strip(_AROUND_A_LETTER).lower() if isinstance(answer, str) else ""
        if len(letter) != 1 or not letter.isalpha():
            return unreadable(tr('Give a letter in quotes, such as "a".'))
        if letter == self.answer:
            return right(self.why)
        hints = (hint for hint, wrong in self.mistakes.items() if letter == wrong)
        return not_yet(next(hints, self.hint))

    def _mark_number(self, typed: TypedNumber, exact: float) -> Feedback:
        asked, shown = size_of(self.unit), size_of(shown_unit(self.unit))
        sizes = [typed.unit_size] if typed.unit_size else [1.0, asked, shown]
        readings = [value * size for value in typed.values for size in sizes]
        if close := [value for value in readings if self._near(value, exact)]:
            return self._within_bound(close[0], exact, self.why)
        if hint := self._usual_mistake(readings, _NOISE):
            return not_yet(hint)
        # 0.16 * tf was typed in tf, though it arrives in N.
        scales = [typed.unit_size] if typed.unit_size else [asked, shown]
        if any(is_rounded_from(value / k, exact / k) for value in readings for k in scales):
            share = format_number(100 * self.tolerance, "g")
            return nearly(
                tr(
                    "That is rounded too far to mark within {share}%. Give more digits.",
                    share=share,
                )
            )
        if hint := self._usual_mistake(readings, self.tolerance):
            return not_yet(hint)
        other = si_unit(self.unit)
        for value in () if typed.unit_size else typed.values:
            if self._near(value * size_of(other), exact):
                remark = tr(
                    "That is, if you mean {value:g} {other}. Watch the units: the question asks "
                    "for {unit}, in which it is {converted:.4g}.",
                    value=value,
                    other=other,
                    unit=self.unit,
                    converted=value * size_of(other) / asked,
                )
                return self._within_bound(value * size_of(other), exact, f"{remark} {self.why}")
        return not_yet(self._slip(readings, exact))

    def _near(self, value: float, expected: float, tolerance: float | None = None) -> bool:
        return abs(value - expected) <= (tolerance or self.tolerance) * abs(expected)

    def _within_bound(self, value: float, exact: float, praise: str) -> Feedback:
        if self.bound and not self._near(value, exact, _NOISE):
            least = self.bound == "least"
            if (value < exact) == least:
                return nearly(
                    tr("That value just fails the test. Round the least value up.")
                    if least
                    else tr("That value just fails the test. Round the greatest value down.")
                )
        return right(praise)

    def _usual_mistake(self, readings: list[float], tolerance: float) -> str | None:
        for hint, wrong in self.mistakes.items():
            if any(self._near(value, float(wrong), tolerance) for value in readings):
                return hint
        return None

    def _slip(self, readings: list[float], exact: float) -> str:
        if any(self._near(-value, exact) for value in readings):
            return tr("The size is right; check the sign.")
        scales = [10.0**power for power in (-3, -2, -1, 1, 2, 3)]
        if any(self._near(value * scale, exact) for value in readings for scale in scales):
            return tr("You are off by about a power of ten; check the units.")
        return self.hint
