"""Reads the answers out of a returned notebook, as text. Nothing in it is ever run."""

from __future__ import annotations

import ast
import json
import math
import operator
import re
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from sismo_lib import units
from sismo_lib.files import text
from sismo_lib.files.headed_table import as_text
from sismo_lib.inputs import InputError
from sismo_lib.language import tr
from sismo_lib.teaching.homework.assignment import SHEET_CODE

MAX_BYTES = 20_000_000  # of each notebook
_LONGEST = 200  # characters of an answer
_ANSWER = re.compile(
    r"^[ \t]*(answer_\d{1,3}[a-z]_[a-z])[ \t]*=(?!=)(.*)$", re.MULTILINE | re.IGNORECASE
)
_QUOTES = str.maketrans("“”„‘’\u00a0", '"""\'\' ')
_BLANKS = ("", "None", '""', "''")
_CONSTANTS = {n: size for n, size in vars(units).items() if isinstance(size, float)} | {
    "pi": math.pi
}
_OPERATORS: dict[type, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}
_FUNCTIONS: dict[str, Callable[..., float]] = {
    "abs": abs,
    "sqrt": math.sqrt,
    "round": lambda value, digits=0: round(value, int(digits)),
}
_MODULE = re.compile(r"\b(?:math|np|numpy)\.(?=[a-z])")


@dataclass(frozen=True)
class Returned:
    """The sheets' `codes` that it names, and what was typed for each answer, in lower-case names.

    An answer has more than one text only if separate cells disagree, since their order may not
    be the one in which they were written.
    """

    codes: frozenset[str]
    answers: dict[str, list[str]]


def read_returned(path: Path) -> Returned:
    """Raises an InputError that says how the file is damaged."""
    content = text.decode(text.read_bytes(path, MAX_BYTES), path.name)
    try:
        document = json.loads(content)
        sources = ["".join(cell.get("source") or "") for cell in document["cells"]]
        labelled = str((document.get("metadata") or {}).get("sismo", ""))
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
        raise InputError(tr("It is cut short, or is not a notebook.")) from error
    answers: dict[str, list[str]] = {}
    beside: dict[str, list[str]] = {}
    for source in sources:
        last = {name.lower(): _typed(value) for name, value in _ANSWER.findall(source)}
        for name, typed in last.items():
            if typed not in _BLANKS and typed not in answers.setdefault(name, []):
                answers[name].append(typed)
        if len(last) == 1 and (rest := _other_lines(source)):
            beside[min(last)] = [rest]
    codes = frozenset(SHEET_CODE.findall("\n".join([labelled, *sources])))
    return Returned(codes, beside | answers)


def _other_lines(source: str) -> str:
    """What else an answer's cell holds. Where the dots were left, a lone number or letter there
    is the answer; anything longer is unreadable, which brings it to the lecturer's notice."""
    lines = map(_typed, _ANSWER.sub("", source).splitlines())
    return _typed("; ".join(line for line in lines if line not in _BLANKS))


def _typed(value: str) -> str:
    typed = as_text(value[: 10 * _LONGEST].translate(_QUOTES).partition("#")[0]).rstrip("; ")
    typed = re.sub(r"^(\.\.\.|…)\s*|\s*(\.\.\.|…)$", "", typed)  # the dots were left in
    return typed if len(typed) <= _LONGEST else typed[:_LONGEST] + "…"


def value_of(typed: str) -> Any:
    """What `check` would be given: a number, from arithmetic on numbers and units, or else text."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            node = ast.parse(_MODULE.sub("", typed).replace("^", "**"), mode="eval").body
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            return node.value
        return typed if isinstance(node, ast.Name) else _arithmetic(node)
    except (SyntaxError, ValueError, TypeError, ArithmeticError, RecursionError, MemoryError):
        return typed  # Such as 39,62 or 39.62 tf, which Python refuses and `check` reads.


def _arithmetic(node: ast.expr) -> float:
    if isinstance(node, ast.Constant) and type(node.value) in (int, float):
        return float(node.value)  # type: ignore[arg-type]
    if isinstance(node, ast.Name) and node.id in _CONSTANTS:
        return _CONSTANTS[node.id]
    if isinstance(node, ast.Call) and not node.keywords and ast.unparse(node.func) in _FUNCTIONS:
        return _FUNCTIONS[ast.unparse(node.func)](*map(_arithmetic, node.args))
    if isinstance(node, ast.UnaryOp) and type(node.op) in _OPERATORS:
        return _OPERATORS[type(node.op)](_arithmetic(node.operand))
    if isinstance(node, ast.BinOp) and type(node.op) in _OPERATORS:
        return _OPERATORS[type(node.op)](_arithmetic(node.left), _arithmetic(node.right))
    raise ValueError
