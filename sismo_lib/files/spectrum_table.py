"""A design spectrum from a user's table: periods in one column, ordinates in another."""

from __future__ import annotations

import math
import re
import warnings
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path

import numpy as np

from sismo_lib.codes.design_spectrum import TabulatedSpectrum
from sismo_lib.files import text
from sismo_lib.files.acceleration_units import CHOICES, unit_size
from sismo_lib.files.building_layout import MAX_BYTES, MAX_CELLS, key
from sismo_lib.files.sheets import is_workbook, workbook_cells
from sismo_lib.inputs import InputError
from sismo_lib.language import later, tr
from sismo_lib.units import g

_Row = list[text.Cell]
_NUMBER = re.compile(r"[-+−]?[.,]?\d[\d.,eE+-]*")
_PERIOD = re.compile(r"(t[ne]?|t?period(o?s?)(natural|fundamental|estructural)?(t[ne]?)?)(s|seg)?")
_FREQUENCY = re.compile("^fre|hz", re.I)
_BRACKETED = re.compile(r"[\[(]([^][()]*)[])]\s*$")


@dataclass(frozen=True)
class _Table:
    place: str  # the file, and perhaps the sheet
    headings: list[str]
    points: dict[int, _Row]  # by row number
    delimiter: str | None

    @property
    def columns(self) -> list[int]:
        """Those that hold numbers, and not remarks."""
        rows = self.points.values()
        return [
            index
            for index in range(len(self.headings))
            if 2 * sum(_numbers(row[index : index + 1]) for row in rows) >= len(rows)
        ]

    @property
    def period_columns(self) -> list[int]:
        return [i for i in self.columns if _PERIOD.fullmatch(key(_bare(self.headings[i])))]

    def numbers(self, index: int) -> list[float]:
        mark = text.decimal_mark(cell for row in self.points.values() for cell in row)
        mark = mark or ("." if self.delimiter == "," else None)
        values, width = [], len(self.headings)
        for number, row in self.points.items():
            try:
                # Between spaces, a short row does not show which cell it lacks.
                if _numbers(row[width : width + 1]) or len(row) <= self.columns[-1]:
                    raise InputError(
                        tr(
                            "it has {count} cells, where the table has {width}",
                            count=len(row),
                            width=width,
                        )
                    )
                if row[index] == "":
                    raise InputError(tr("column {index} is empty", index=index + 1))
                values.append(text.parse_number(row[index], mark))
            except InputError as error:
                raise InputError(
                    tr(
                        "{place}, row {number}: {error}.",
                        place=self.place,
                        number=number,
                        error=error,
                    )
                ) from error
        return values

    def named(self, wanted: str | int, among: list[int]) -> list[int]:
        """The columns that a heading, or a number from 1, picks out."""
        if not isinstance(wanted, str):
            return [index for count, index in enumerate(among, 1) if count == wanted]
        spellings = {i: (self.headings[i], _bare(self.headings[i])) for i in among}
        exact = [i for i in among if wanted.casefold() == self.headings[i].casefold()]
        return exact or [i for i in among if key(wanted) in map(key, spellings[i])]

    def ask(self, question: str, among: list[int]) -> InputError:
        options = ", ".join(repr(self.headings[i] or count) for count, i in enumerate(among, 1))
        return InputError(tr(question, place=self.place, options=options))


def read_spectrum(
    path: str | Path,
    column: str | int | None = None,
    units: str | None = None,
    *,
    period_column: str | int | None = None,
    sheet: str | None = None,
) -> TabulatedSpectrum:
    """From text, CSV or an .xlsx, with periods in s under a heading such as T or Periodo.

    `column` is the ordinates' heading, or their number from 1 with the periods not counted. `units`
    is "g", "m/s2", "cm/s2" or "gal", and is needed unless the heading gives it in brackets.
    `period_column` (a heading, or a number from 1) and `sheet` are asked for where in doubt.
    """
    table = _table(text.read_bytes(path, MAX_BYTES), Path(path).name, sheet, column)
    period = _period_index(table, period_column)
    others = [index for index in table.columns if index != period]
    if column is None and len(others) > 1:
        others = [index for index in others if not _counts(table, index)]
    chosen = others if column is None else table.named(column, others)
    if len(chosen) != 1:
        raise table.ask(
            later("Say which column of {place} to read: column= one of {options}."),
            [index for index in table.columns if index != period],
        )
    periods, ordinates = table.numbers(period), table.numbers(chosen[0])
    size = _unit_size(table.headings[chosen[0]], units, table.place)
    if (peak := max(ordinates) * size) > 10 * g:
        raise InputError(
            tr("{place} reaches {peak:.3g} g. Check its units.", place=table.place, peak=peak / g)
        )
    points: list[tuple[float, float]] = []
    for row, T, ordinate in zip(table.points, periods, ordinates, strict=True):
        if points and points[-1][0] == T:  # a corner, listed for the branch on each side of it
            if not math.isclose(ordinate * size, points[-1][1], rel_tol=0.01):
                raise InputError(
                    tr(
                        "{place}, row {row}: {T:g} s has two different ordinates.",
                        place=table.place,
                        row=row,
                        T=T,
                    )
                )
            continue
        points.append((T, ordinate * size))
    try:
        return TabulatedSpectrum(*np.transpose(points))
    except InputError as error:
        raise InputError(f"{table.place}: {error}") from error


def _table(data: bytes, name: str, sheet: str | None, column: str | int | None) -> _Table:
    if not is_workbook(data):
        found = _text_table(text.decode(data, name), name)
        tables = [found] if found else []
    else:

        def choose(titles: list[str]) -> list[str]:
            if sheet is not None and sheet not in titles:
                raise InputError(
                    tr(
                        "{name} has no sheet {sheet!r}. It has {names}.",
                        name=name,
                        sheet=sheet,
                        names=", ".join(titles),
                    )
                )
            return titles if sheet is None else [sheet]

        sheets = workbook_cells(data, name, MAX_CELLS, choose).items()
        tables = [
            t
            for title, rows in sheets
            if (t := _find(rows, tr("{name}, sheet {title}", name=name, title=title), None))
        ]
        tables = [table for table in tables if table.period_columns] or tables
        if isinstance(column, str):
            tables = [table for table in tables if table.named(column, table.columns)] or tables
    if not tables:
        raise InputError(
            tr("{name} needs two rows or more, each with a period and an ordinate.", name=name)
        )
    if len(tables) > 1:
        message = tr(
            "Several sheets hold a table, and {place} was read. Choose with sheet=.",
            place=tables[0].place,
        )
        warnings.warn(message, stacklevel=3)
    return tables[0]


def _text_table(content: str, name: str) -> _Table | None:
    delimiter = text.find_delimiter(content)
    if delimiter == "," and re.search(r"(?m)^ *\d+,\d+ +\d", content):
        delimiter = None  # decimal commas, between spaces
    rows: list[_Row] = [list(row) for row in text.split_cells(content, name, delimiter)]
    lines = content.split("\n")[:100] if delimiter is None else []
    for index, line in enumerate(lines):
        if re.search(r"[(\[]|  ", line.strip()) and not _numbers(rows[index]):
            rows[index] = [*_spaced_headings(line.strip("# "))]
    return _find(rows, name, delimiter)


def _spaced_headings(line: str) -> list[str]:
    """A heading may have spaces of its own, so wide gaps or closing brackets part them."""
    ways = (re.split(gap, line) for gap in (r"\s{2,}", r"(?<=[)\]])\s+", r"\s+(?![(\[])"))
    return next((words for words in ways if len(words) > 1), [line])


def _find(cells: list[_Row], place: str, delimiter: str | None) -> _Table | None:
    rows = {n: row for n, row in enumerate(cells, 1) if row and str(row[0]).split(" ")[0] != "#"}
    whole = [n for n, row in rows.items() if _numbers(row) >= 2]
    if len(whole) < 2:
        return None
    filled = [index for index, cell in enumerate(rows[whole[-1]]) if _numbers([cell])]
    across = {n: [row[i] for i in filled if i < len(row)] for n, row in rows.items()}
    first = next(n for n in whole if _numbers(across[n]) == len(filled))
    above = [n for n in rows if n < first and len(across[n]) == len(filled) and any(across[n])]
    # A row with a number is a point with a bad cell, unless it opens with a word and is the only
    # heading, as in "T, 0.02, 0.05".
    titles = [n for n in above if not _numbers(across[n]) and sum(map(bool, across[n])) > 1]
    titles = titles or [n for n in above if re.match(r"[^\W\d][^\d]*$", str(across[n][0]))]
    headings = [str(cell) for cell in rows[titles[-1]]] if titles else [""] * len(rows[whole[-1]])
    if len(titles) > 1 and any(heading == "-" or unit_size(heading) for heading in headings):
        units = (unit.strip("[]()") for unit in headings)
        pairs = zip_longest(rows[titles[-2]], units, fillvalue="")
        headings = [f"{name} [{unit}]" if unit.strip("-") else str(name) for name, unit in pairs]
    start = titles[-1] + 1 if titles else min([*above, first])
    points = {n: row for n, row in rows.items() if n >= start and _numbers(across[n])}
    return _Table(place, headings, points, delimiter)


def _numbers(row: _Row) -> int:
    return sum(bool(_NUMBER.fullmatch(str(cell))) for cell in row)


def _bare(heading: str) -> str:
    return _BRACKETED.sub("", heading)


def _counts(table: _Table, index: int) -> bool:
    """Whether the column numbers the rows."""
    cells = [str(row[index]) if index < len(row) else "" for row in table.points.values()]
    whole = [re.sub(r"[.,]0+$", "", cell) for cell in cells]
    return all(map(str.isdecimal, whole)) and bool((np.diff(np.array(whole, float)) == 1).all())


def _period_index(table: _Table, wanted: str | int | None) -> int:
    columns = table.columns
    if len(columns) < 2:
        raise InputError(
            tr("{place} needs a column of periods and a column of ordinates.", place=table.place)
        )
    found = table.period_columns if wanted is None else table.named(wanted, columns)
    in_hertz = _FREQUENCY.search(table.headings[columns[0]])
    if wanted is None and not found and (in_hertz or not _counts(table, columns[0])):
        found = columns[:1]
    if len(found) != 1:
        raise table.ask(
            later(
                "Say which column of {place} holds the periods: period_column= one of {options}."
            ),
            columns,
        )
    heading = table.headings[found[0]]
    unit = _BRACKETED.search(heading)
    if _FREQUENCY.search(heading) or (unit and key(unit[1])[:1] not in ("s", "t")):
        raise InputError(
            tr(
                "{place} needs periods in s; its column is headed {heading!r}.",
                place=table.place,
                heading=heading,
            )
        )
    return found[0]


def _unit_size(heading: str, units: str | None, name: str) -> float:
    bracketed = _BRACKETED.search(heading)
    stated = unit_size(bracketed[1]) if bracketed else None
    size = stated if units is None else unit_size(units, any_factor=True)
    if size is None:
        raise InputError(
            tr("Give the units of {name}: units={choices}.", name=name, choices=tr(CHOICES))
        )
    if stated is not None and not math.isclose(size, stated):
        raise InputError(
            tr(
                "The units are {units!r}, but {name} heads that column {heading!r}.",
                units=units,
                name=name,
                heading=heading,
            )
        )
    return size
