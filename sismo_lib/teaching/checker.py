"""Finds an exercise by its number, and marks a reader's answer to it."""

from __future__ import annotations

import importlib
import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cache
from importlib.util import find_spec
from types import ModuleType
from typing import TYPE_CHECKING, Any

from sismo_lib.inputs import InputError
from sismo_lib.language import language, tr
from sismo_lib.teaching.construction import Construction
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.teaching.feedback import UNANSWERED, Feedback
from sismo_lib.teaching.problem import Maker
from sismo_lib.teaching.style import GREY

if TYPE_CHECKING:
    from sismo_lib.teaching.practice_panel import Practice


def check(number: str, answer: Any, *decimals: Any) -> Feedback:
    """Mark `answer` to exercise `number`, such as ``"2.1"``. Leave ``...`` to skip it.

    Give a number in the unit asked for (``39.62``), or with any unit (``39.62 * tf``,
    ``"388,5 kN"``); a fraction (``"1/6"``); a letter (``"b"``); or the function, formula or
    matrix that the exercise asks for. `decimals` catches the second half of an unquoted ``39,62``.
    """
    exercise = _find(number)
    if answer is Ellipsis or answer is None:
        return UNANSWERED
    return exercise.mark((answer, *decimals) if decimals else answer)


def solution(number: str, answer: Any) -> Feedback:
    """End a solution cell: fail if its answer is wrong, else show it folded."""
    exercise = _find(number)
    # A worked solution may carry rounded data, and so land a hair on a bound's failing side.
    marker = replace(exercise, bound=None) if isinstance(exercise, Exercise) else exercise
    if not marker.mark(answer).is_right:
        raise InputError(
            tr(
                "The solution to {number} gives {answer}, which is not the answer.",
                number=number,
                answer=answer,
            )
        )
    detail = f"{exercise.answer_text}. {exercise.why}"
    return Feedback(tr("Answer to {number}", number=number), detail, GREY, folded=True)


def chapter_exercises(chapter: int) -> Mapping[str, Exercise | Construction]:
    return _exercises(chapter, language())


def practice(which: str | int, seed: int | None = None) -> Practice:
    """A problem with new numbers, from a chapter ("2") or of one kind ("2A").

    Type each answer as `check` takes it. The same `seed` gives the same problem again.
    """
    from sismo_lib.teaching.practice_panel import Practice  # It loads the widgets, which is slow.

    return Practice(which, seed)


@cache
def _exercises(chapter: int, _language: str) -> Mapping[str, Exercise | Construction]:
    module = _module(chapter)
    return module.exercises() if module else {}


def chosen_problems(choices: Iterable[str]) -> dict[str, Maker]:
    """By number, such as "2A". Each choice is such a number, or a chapter for all of its own."""
    chosen: dict[str, Maker] = {}
    for choice in choices:
        parts = re.fullmatch(r"(\d{1,3})\.?([A-Z]?)", choice.strip(" ,").upper())
        own = getattr(_module(int(parts[1])), "PROBLEMS", {}) if parts else {}
        if not parts or not own:
            raise InputError(
                tr(
                    "There are no problems for chapter {choice!r:.30}. Give a chapter from 01 on, "
                    "such as 02, or one problem, such as 02A.",
                    choice=choice,
                )
            )
        if parts[2] and parts[2] not in own:
            raise InputError(
                tr(
                    "Chapter {chapter} has no problem {letter}. It has {letters}.",
                    chapter=parts[1],
                    letter=parts[2],
                    letters=", ".join(own),
                )
            )
        chosen |= {f"{int(parts[1])}{letter}": own[letter] for letter in parts[2] or own}
    return chosen


def _module(chapter: int) -> ModuleType | None:
    name = f"sismo_lib.teaching.exercises.ch{chapter:02}"
    return importlib.import_module(name) if find_spec(name) else None


def _find(number: str) -> Exercise | Construction:
    if parts := re.fullmatch(r"(\d{1,3})\.\d+[a-z]?", str(number)):
        chapter = int(parts[1])
        # An exercise that went to another chapter still answers to its old number.
        if new_number := getattr(_module(chapter), "MOVED", {}).get(parts[0]):
            return _find(new_number)
        if exercise := chapter_exercises(chapter).get(parts[0]):
            return exercise
    raise InputError(
        tr('There is no exercise {number!r}. Exercises are numbered like "2.1".', number=number)
    )
