"""Tables that look the same at every run, so that the tests can compare them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from html import escape
from typing import TYPE_CHECKING, Any

import numpy as np

from sismo_lib.inputs import InputError
from sismo_lib.language import later, tr
from sismo_lib.teaching.display_units import format_number, label, shown, split_heading

if TYPE_CHECKING:
    import pandas as pd

Digits = int | str | Sequence[int | str]


@dataclass(frozen=True, repr=False)
class Table:
    """Cells are finished text: neither HTML nor maths in them is interpreted."""

    headings: list[str]
    rows: list[list[str]]
    numeric: list[bool]
    caption: str = ""
    unrounded: list[list[Any]] | None = None  # the rows again, as values

    def to_frame(self) -> pd.DataFrame:
        """As a pandas DataFrame: unrounded, in the units of its headings and the order shown."""
        import pandas as pd  # slow to load, and few readers need it

        headings = self.headings if any(self.headings) else [tr("Quantity"), tr("Value")]
        return pd.DataFrame(self.unrounded or self.rows, columns=headings)

    def __repr__(self) -> str:
        lines = [self.headings, *self.rows] if any(self.headings) else self.rows
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        text = ["  ".join(map(str.rjust, line, widths)) for line in lines]
        return "\n".join([self.caption, *text]).strip("\n")

    def _repr_html_(self) -> str:
        caption = escape(self.caption)
        parts = ['<table class="sismo-table mathjax_ignore tex2jax_ignore" style="margin-left:0">']
        if caption:
            style = "caption-side:top;text-align:left;font-weight:bold;white-space:nowrap"
            parts.append(f'<caption style="{style}">{caption}</caption>')
        if any(self.headings):
            parts.append(f"<thead>{self._html_row(self.headings, 'th')}</thead>")
        body = "".join(self._html_row(row, "td") for row in self.rows)
        return "".join([*parts, f"<tbody>{body}</tbody></table>"])

    def _html_row(self, cells: list[str], tag: str) -> str:
        html = (
            f'<{tag} style="text-align:{"right" if numeric else "left"}">{escape(cell)}</{tag}>'
            for cell, numeric in zip(cells, self.numeric, strict=True)
        )
        return f"<tr>{''.join(html)}</tr>"


def table(columns: Mapping[str, Iterable[Any]], digits: Digits = 2, caption: str = "") -> Table:
    """Columns of SI values under headings such as ``"Shear [tf]"``.

    `digits` is one count of decimals (or a format such as ``".3g"``), or a list with one per
    column. Text passes through, truth values read yes or no, and None is a dash.
    """
    data = [list(column) for column in columns.values()]
    for heading, column in zip(columns, data, strict=True):
        if len(column) != len(data[0]):
            raise InputError(
                tr(
                    "Column {heading!r} has {count} values, not {wanted}.",
                    heading=heading,
                    count=len(column),
                    wanted=len(data[0]),
                )
            )
    units, places = [split_heading(heading)[1] for heading in columns], _each(digits, len(data))
    unrounded = [list(map(_in_unit, row, units)) for row in zip(*data, strict=True)]
    return Table(
        headings=[label(heading) for heading in columns],
        rows=[list(map(_cell, row, places)) for row in unrounded],
        numeric=[not any(isinstance(value, str) for value in column) for column in data],
        caption=caption,
        unrounded=unrounded,
    )


def storey_table(
    columns: Mapping[str, Iterable[Any]],
    digits: Digits = 2,
    caption: str = "",
    index: str = later("Storey"),
    start: int = 1,
) -> Table:
    """Like `table`, for arrays that run from the ground up: numbers the rows, roof first."""
    plain = table(columns, digits, caption)
    rows = [[str(count), *row] for count, row in enumerate(plain.rows, start)]
    exact = [[count, *row] for count, row in enumerate(plain.unrounded or [], start)]
    return Table(
        [tr(index), *plain.headings], rows[::-1], [True, *plain.numeric], caption, exact[::-1]
    )


def values(named: Mapping[str, Any], digits: Digits = 2, caption: str = "") -> Table:
    """Single results, one to a line."""
    exact = [[label(key), _in_unit(value, split_heading(key)[1])] for key, value in named.items()]
    lines = zip(exact, _each(digits, len(named)), strict=True)
    rows = [[name, _cell(value, places)] for (name, value), places in lines]
    return Table(["", ""], rows, [False, True], caption, exact)


def _each(digits: Digits, count: int) -> Sequence[int | str]:
    if isinstance(digits, int | str):
        return [digits] * count
    if len(digits) != count:
        raise InputError(
            tr("digits has {count} entries; it needs {wanted}.", count=len(digits), wanted=count)
        )
    return digits


def _in_unit(value: Any, unit: str) -> Any:
    is_count = isinstance(value, int | np.integer) and not unit
    if value is None or is_count or isinstance(value, str | bool | np.bool_):
        return value
    return float(shown(value, unit))


def _cell(value: Any, digits: int | str) -> str:
    if value is None:
        return "–"
    if isinstance(value, bool | np.bool_):
        return tr("yes") if value else tr("no")
    return format_number(value, digits) if isinstance(value, float) else str(value)
