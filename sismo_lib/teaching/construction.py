"""An exercise whose answer is a function, a formula or a matrix, tried on unseen inputs."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from sismo_lib.inputs import Array, InputError
from sismo_lib.language import tr
from sismo_lib.teaching.feedback import UNANSWERED, Feedback, not_yet, right, unreadable

if TYPE_CHECKING:
    import sympy as sp

Trial = Mapping[str, Any]


@dataclass(frozen=True)
class Construction:
    """`answer` and each of `mistakes` is a function of the inputs that every trial names.

    The reader gives a function, which gets a trial's values in their order, or a sympy expression
    or matrix, whose symbols are matched to them by name. `answer_text` is what the solution shows.
    """

    answer: Callable[..., Any]
    trials: Sequence[Trial]
    answer_text: str
    why: str
    hint: str
    mistakes: Mapping[str, Callable[..., Any]] = field(default_factory=dict)
    tolerance: float = 1e-3

    def mark(self, answer: Any) -> Feedback:
        try:
            function = self._as_function(answer)
            given = [_result(function, trial) for trial in self.trials]
        except _NotStarted:
            return UNANSWERED
        except InputError as error:
            return unreadable(str(error))
        failed = self._failed(given, self.answer)
        if not failed:
            return right(
                tr("It holds on {count} sets of inputs. {why}", count=len(given), why=self.why)
            )
        for hint, wrong in self.mistakes.items():
            if not self._failed(given, wrong):
                return not_yet(hint)
        trial, value = self.trials[failed[0]], given[failed[0]]
        wanted = _result(self.answer, trial).shape
        if value.shape != wanted:
            return not_yet(
                tr(
                    "Yours gives {shape}, where {wanted} is wanted.",
                    shape=_size(value.shape),
                    wanted=_size(wanted),
                )
            )
        return not_yet(
            tr(
                "It holds on {count} of {total} sets of inputs. With {trial}, yours gives "
                "{value}, which is wrong. {hint}",
                count=len(given) - len(failed),
                total=len(given),
                trial=_described(trial),
                value=_numbers(value),
                hint=self.hint,
            )
        )

    def _failed(self, given: list[Array], reference: Callable[..., Any]) -> list[int]:
        expected = (_result(reference, trial) for trial in self.trials)
        pairs = enumerate(zip(given, expected, strict=True))
        return [index for index, (ours, theirs) in pairs if not self._same(ours, theirs)]

    def _same(self, given: Array, expected: Array) -> bool:
        # A matrix's entries differ widely in size, so each is held to its own.
        noise = 1e-9 * np.abs(expected).max()
        return given.shape == expected.shape and np.allclose(given, expected, self.tolerance, noise)

    def _as_function(self, answer: Any) -> Callable[..., Any]:
        import sympy as sp  # slow to load, and the commands never need it

        names = list(self.trials[0])
        if isinstance(answer, sp.Equality):
            answer = answer.rhs
        if isinstance(answer, list | tuple | np.ndarray):
            answer = _as_matrix(answer)
        if isinstance(answer, sp.Expr | sp.MatrixBase):
            return _evaluator(answer, names)
        if not callable(answer):
            raise InputError(
                tr("Give a function or a sympy expression of {names}.", names=", ".join(names))
            )
        try:
            inspect.signature(answer).bind(*names)
        except (TypeError, ValueError) as error:
            raise InputError(
                tr("The function must take {names}, in order.", names=", ".join(names))
            ) from error
        return answer


class _NotStarted(Exception):
    """The function still returns the dots that the chapter gave it."""


def _as_matrix(rows: Any) -> sp.Matrix:
    import sympy as sp

    entries = np.array(rows, dtype=object)
    if any(entry is Ellipsis for entry in entries.flat):
        raise _NotStarted
    try:
        return sp.Matrix(entries.tolist()).applyfunc(sp.expand)
    except (TypeError, ValueError, AttributeError) as error:
        raise InputError(
            tr("A matrix needs rows of equal length, of numbers and symbols.")
        ) from error


def _evaluator(expression: sp.Expr | sp.MatrixBase, names: list[str]) -> Callable[..., Any]:
    symbols = list(expression.free_symbols)
    if unknown := sorted(str(symbol) for symbol in symbols if str(symbol) not in names):
        raise InputError(
            tr(
                "Write it in {names} alone; it has {others}.",
                names=", ".join(names),
                others=", ".join(unknown),
            )
        )

    def evaluate(*values: Any) -> Any:
        return expression.subs({s: values[names.index(str(s))] for s in symbols}).doit()

    return evaluate


def _result(function: Callable[..., Any], trial: Trial) -> Array:
    try:
        with np.errstate(all="ignore"):
            value = function(*deepcopy(list(trial.values())))
    except Exception as error:
        problem = f"{type(error).__name__}: {error}"
        raise InputError(
            tr("With {trial}, yours stops with {problem}", trial=_described(trial), problem=problem)
        ) from error
    if value is Ellipsis:
        raise _NotStarted
    if value is None:
        raise InputError(tr("The function returns nothing. End it with a return line."))
    try:
        return np.squeeze(np.array(value, dtype=float))
    except (TypeError, ValueError) as error:
        raise InputError(
            tr("Yours gives {value!r:.60}, where numbers are wanted.", value=value)
        ) from error


def _described(trial: Trial) -> str:
    return ", ".join(f"{name} = {_numbers(value)}" for name, value in trial.items())


def _numbers(value: Any) -> str:
    if isinstance(value, str):
        return repr(value)
    text = np.array2string(
        np.asarray(value), separator=", ", threshold=16, formatter={"float": "{:.4g}".format}
    )
    return " ".join(text.split())


def _size(shape: tuple[int, ...]) -> str:
    if len(shape) < 2:
        return tr("a list of {count} numbers", count=shape[0]) if shape else tr("one number")
    return tr("a {size} matrix", size=" × ".join(map(str, shape)))
