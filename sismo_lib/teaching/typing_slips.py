"""Slips that Python would let through or explain badly, caught before a notebook's cell runs."""

from __future__ import annotations

import ast
import re
from collections.abc import Iterator

from IPython import get_ipython

from sismo_lib import units
from sismo_lib.language import later, tr

_UNIT_NAMES = {
    "m": later("the metre"),
    "cm": later("the centimetre"),
    "mm": later("the millimetre"),
    "inch": later("the inch"),
    "s": later("the second"),
    "kg": later("the kilogram"),
    "N": later("the newton"),
    "kN": later("the kilonewton"),
    "kgf": later("the kilogram-force"),
    "tf": later("the tonne-force"),
    "kip": later("the kip"),
    "MPa": later("the megapascal"),
    "gal": later("the gal"),
    "deg": later("the degree"),
    "g": later("standard gravity"),
}
_UNQUOTED = re.compile(r"""^(check\(\s*["'][\w.]+["']\s*,\s*)(-?\d+,\d+[\w\s*/%·²°]*)\)""")
_OWN_SCOPE = (ast.Lambda, ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)


def catch_slips() -> None:
    """From now on, in this notebook:

    - a cell that would overwrite an imported unit, as ``m = 500`` does, stops with an InputError;
    - so does ``[3, 4] * m``, saying that a list needs ``np.array`` to take a unit;
    - ``check("2.1", 0,05)`` reads its decimal comma, which is not valid Python.

    Outside IPython it does nothing.
    """
    shell = get_ipython()
    if shell is None:
        return
    imported = {name for name in _UNIT_NAMES if shell.user_ns.get(name) is getattr(units, name)}
    others = [item for item in shell.ast_transformers if not isinstance(item, _UnitGuard)]
    shell.ast_transformers[:] = [*others, _UnitGuard(imported)]
    if _quote_decimal_commas not in shell.input_transformers_post:
        shell.input_transformers_post.append(_quote_decimal_commas)


class _UnitGuard(ast.NodeTransformer):
    def __init__(self, names: set[str]) -> None:
        self.names = names

    def visit_Module(self, cell: ast.Module) -> ast.Module:
        for line, problem in self._slips(cell):
            message = problem + " " + tr("Nothing in this cell was run.")
            # IPython drops a transformer that raises, so the cell is made to raise instead.
            refusal = ast.parse(f"raise __import__('sismo_lib').InputError({message!r})")
            return ast.increment_lineno(refusal, line - 1)
        return cell

    def _slips(self, cell: ast.Module) -> Iterator[tuple[int, str]]:
        for name, line in assigned_names(cell):
            if name in self.names:
                problem = tr(
                    "Line {line} would overwrite {name}, which is {unit}, and every later use of "
                    "{name} would be wrong. Give your variable another name.",
                    line=line,
                    name=name,
                    unit=tr(_UNIT_NAMES[name]),
                )
                yield line, problem
        statements = (item for item in cell.body if not isinstance(item, ast.FunctionDef))
        for node in (node for statement in statements for node in ast.walk(statement)):
            match node:
                case ast.BinOp(ast.List() | ast.Tuple(), ast.Mult(), ast.Name(name)):
                    if name in self.names:
                        problem = tr(
                            "Line {line} multiplies a plain list by a unit. Write np.array([...]) "
                            "* {name}.",
                            line=node.lineno,
                            name=name,
                        )
                        yield node.lineno, problem


def assigned_names(node: ast.AST) -> Iterator[tuple[str, int]]:
    """Each name that this code binds at its top level, other than by import, with its line."""
    if isinstance(node, ast.Name) and not isinstance(node.ctx, ast.Load):
        yield node.id, node.lineno
    elif isinstance(node, ast.FunctionDef | ast.ClassDef):
        yield node.name, node.lineno
    elif not isinstance(node, _OWN_SCOPE):
        for child in ast.iter_child_nodes(node):
            yield from assigned_names(child)


def _quote_decimal_commas(lines: list[str]) -> list[str]:
    return [_UNQUOTED.sub(r'\1"\2")', line) for line in lines]
