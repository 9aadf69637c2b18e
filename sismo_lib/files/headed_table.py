"""A sheet read by its headings. Problems are gathered with their places, not raised one by one."""

from __future__ import annotations

import difflib
import math
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from sismo_lib.files.building_layout import (
    FRAMES_SHEET,
    LEVELS_SHEET,
    MEMBERS_SHEET,
    UNITS,
    USUAL_UNITS,
    Name,
    column_name,
    key,
)
from sismo_lib.files.text import Cell, Mark, decimal_mark, parse_number
from sismo_lib.inputs import InputError
from sismo_lib.language import later, tr, tr_count

_TITLE_ROWS = 50
_LISTED_PROBLEMS = 100
_LONGEST_TEXT = 200
_BRACKETED = re.compile(r"(.*)[\[({]([^][(){}]*)[])}]\W*", re.DOTALL)
_TRAILING = re.compile(r"(.*?)(?:[\s,_:]+(?:en|in))?[\s,_:]+([a-z]+(?:\s*/\s*[a-z]+[2²]?)?)", re.I)
_TOTAL = re.compile(
    r"(grand?|sub|peso)?(total(es|s)?|sum(as?|s|atoria)?|σ)([xyw]|weight|general|total)?"
)
_BOTH_MARKS = re.compile(r"\d[.,]\d{3}[.,]\d")
_WITH_UNIT = re.compile(r"([^a-zA-Z]*[\d.,])\s*([a-zA-Z].*)")
_LEVEL_MARK = re.compile(r"^N\.?(P\.?T\.?)?\s*(?=[-+−±])±?", re.I)  # N+4.00, as on a drawing
_RECORDS = {
    "level": (LEVELS_SHEET, later("there is no level under these headings")),
    "frame": (FRAMES_SHEET, later("there is no frame under these headings")),
    "member": (MEMBERS_SHEET, later("there is no member under these headings")),
}
_ANY_UNIT = {unit for units in UNITS.values() for unit in units}


@dataclass
class Findings:
    """Problems stop the reading. Notices say what was skipped or assumed."""

    problems: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)

    def raise_problems(self, source: str) -> None:
        if count := len(self.problems):
            lines = [f"  {problem}" for problem in self.problems[:_LISTED_PROBLEMS]]
            if count > _LISTED_PROBLEMS:
                lines.append(tr("  ... and {count} more.", count=count - _LISTED_PROBLEMS))
            heading = tr_count(
                "{source} has {count} problem:",
                "{source} has {count} problems:",
                count,
                source=source,
            )
            raise InputError("\n".join([heading, *lines]))


@dataclass(frozen=True)
class Sheet:
    name: str
    rows: Sequence[Sequence[Cell]]
    delimiter: str | None = None  # of a CSV file


def as_text(cell: Cell) -> str:
    """On one line, and with no character that a workbook cannot store."""
    text = cell if isinstance(cell, str) else f"{cell:.15g}"
    return "".join(filter(str.isprintable, " ".join(text.split())))


def _is_number(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(re.fullmatch(r"[-+]?[.,]?\d[\d.,]*", cell))


def unit_key(text: str) -> str:
    return re.sub(r"[\s.·*^\[\](){}-]", "", text).casefold().replace("²", "2").replace("seg", "s")


def _number_and_unit(cell: Cell) -> tuple[Cell, str]:
    if not isinstance(cell, str):
        return cell, ""
    cell = _LEVEL_MARK.sub("", cell)
    parts = _WITH_UNIT.fullmatch(cell[:_LONGEST_TEXT])
    return (parts[1], parts[2]) if parts and unit_key(parts[2]) in _ANY_UNIT else (cell, "")


def _is_spare(column: Name, others: Sequence[Name | None]) -> bool:
    """Whether a plainer heading gives the same: the usual one, or a stand-in's longer name."""
    rivals = (x for x in others if x and column.stands_for in (x.english, x.stands_for))
    return bool(column.stands_for) and any(
        not rival.stands_for or len(rival.english) > len(column.english) for rival in rivals
    )


def _name_and_unit(heading: str) -> tuple[str, str]:
    if parts := _BRACKETED.fullmatch(heading):
        return key(parts[1]), parts[2].strip()
    if (parts := _TRAILING.fullmatch(heading)) and unit_key(parts[2]) in _ANY_UNIT:
        return key(parts[1]), parts[2]
    return key(heading), ""


class HeadedTable:
    """`recognise` gives the column that a heading's key names, if it names one."""

    def __init__(
        self, sheet: Sheet, recognise: Callable[[str], Name | None], findings: Findings
    ) -> None:
        self.sheet, self.findings = sheet, findings
        self.columns: dict[str, int] = {}
        self.given_as: dict[str, Name] = {}  # for each column, the name that its heading has
        self.units: dict[str, float] = {}
        self.mark: Mark | None = None
        self.groups_thousands = False
        filled = [row for row, cells in enumerate(sheet.rows) if any(c != "" for c in cells)]

        def known_headings(row: int) -> int:
            keys = (_name_and_unit(text)[0] for text in self._headings(row)[:200])
            return len(set(map(recognise, keys)) - {None})

        self.heading_row = max(filled[:_TITLE_ROWS], key=known_headings, default=0)
        self.has_headings = bool(filled) and known_headings(self.heading_row) >= 2
        self._body = [row for row in filled if row > self.heading_row]
        if self.has_headings:
            self._read_headings(recognise)

    def require(self, columns: Sequence[Name]) -> None:
        absent = [column for column in columns if column.english not in self.columns]
        missing = [column.shown for column in absent]
        listed = ", ".join(missing if len(missing) <= 8 else [*missing[:6], "...", missing[-1]])
        if not self.has_headings:
            self.findings.problems.append(
                tr("{name}: no row has the headings {listed}.", name=self.sheet.name, listed=listed)
            )
        elif missing:
            self.problem(
                self.heading_row,
                None,
                tr("no column is headed {listed}", listed=listed) + self._nearest(absent),
            )

    def _nearest(self, absent: Sequence[Name]) -> str:
        """For each heading that is not known, the closest of those that are missing."""
        spellings = {key(name): name.strip() for c in absent[:50] for name in c.spellings}
        guesses = [
            tr(
                ". {heading!r:.40} is not known; the closest is {spellings!r}",
                heading=heading,
                spellings=spellings[closest],
            )
            for index, heading in enumerate(self._headings(self.heading_row)[:200])
            if index not in self.columns.values()
            for closest in difflib.get_close_matches(_name_and_unit(heading)[0], spellings, 1, 0.45)
        ]
        return "".join(guesses[:8])

    def rows(self) -> Iterator[int]:
        """The rows under the headings, less blank ones and # comments."""
        for row in self._body if self.has_headings else ():
            cells = self.sheet.rows[row]
            is_comment = str(cells[0]).startswith("#") and not any(map(_is_number, cells))
            if not is_comment and cells != self.sheet.rows[self.heading_row]:
                yield row

    def records(self, name_column: str, whole_if: Sequence[str] = ()) -> Iterator[int]:
        """The rows that are not totals or remarks. A row named like a total is still a record
        if it fills every column in `whole_if`."""
        for row in self.rows():
            filled = [cell for cell in self.sheet.rows[row] if cell != ""]
            whole = whole_if and all(self.cell(row, column) != "" for column in whole_if)
            if _TOTAL.fullmatch(key(self.cell(row, name_column) or filled[0])) and not whole:
                continue
            if not self.skip_remark(row):
                self.check_length(row)
                yield row

    def limited(self, rows: list[int], limit: int, kind: str) -> list[int]:
        plural, none = _RECORDS[kind]
        if len(rows) > limit:
            raise InputError(
                tr(
                    "{name} has {count:,} {records}; the limit is {limit:,}.",
                    name=self.sheet.name,
                    count=len(rows),
                    records=plural.shown,
                    limit=limit,
                )
            )
        if self.has_headings and not rows:
            self.problem(self.heading_row, None, tr(none))
        return rows

    def names(self, rows: list[int], column: str) -> list[str]:
        names = [self.text(row, column) for row in rows]
        if column == "level":  # A number format can turn level 1 into 1.00.
            names = [re.sub(r"^(\d+)[.,]0+$", r"\1", name) for name in names]
        first_rows: dict[str, int] = {}
        for row, name in zip(rows, names, strict=True):
            if name and (first := first_rows.setdefault(name, row)) != row:
                self.problem(
                    row,
                    column,
                    tr(
                        "{column} {name:.40} is repeated from row {first}",
                        column=column_name(column),
                        name=name,
                        first=first + 1,
                    ),
                )
        return names

    def skip_remark(self, row: int) -> bool:
        """Whether the row holds one piece of text and nothing else."""
        first, *others = {cell for cell in self.sheet.rows[row] if cell != ""}
        if others or _is_number(first):
            return False
        self.notice(row, tr("this row holds only {first!r:.40}, and was skipped", first=first))
        return True

    def number_cells(self) -> list[Cell]:
        columns = self.units or ["value"]
        return [_number_and_unit(self.cell(row, c))[0] for row in self._body for c in columns]

    def settle_decimal_mark(self, elsewhere: Mark | None) -> None:
        cells = [cell for cell in self.number_cells() if isinstance(cell, str)]
        self.mark = decimal_mark(cells) or ("." if self.sheet.delimiter == "," else elsewhere)
        self.groups_thousands = any(map(_BOTH_MARKS.search, cells))

    def cell(self, row: int, column: str) -> Cell:
        cells, index = self.sheet.rows[row], self.columns.get(column)
        return cells[index] if index is not None and index < len(cells) else ""

    def text(self, row: int, column: str) -> str:
        text = as_text(self.cell(row, column))
        if len(text) > _LONGEST_TEXT:
            self.problem(
                row,
                column,
                tr("the text is longer than {longest_text} characters", longest_text=_LONGEST_TEXT),
            )
        elif not text and column in self.columns:
            self.problem(row, column, tr("the cell is empty"))
        return text

    def number(self, row: int, column: str, cell: Cell | None = None) -> float:
        """In SI. NaN once the problem has been noted, so that no later test notes another."""
        cell = self.cell(row, column) if cell is None else cell
        if cell == "":
            if column in self.columns:
                self.problem(row, column, tr("the cell is empty"))
            return math.nan
        size = self.units.get(column, 1.0)
        if column in self.units:
            (cell, unit), kind = _number_and_unit(cell), self.given_as[column].kind
            size = UNITS[kind].get(unit_key(unit), 0.0) if unit else size
            if not size:
                self.problem(
                    row, column, tr("{unit!r} is not a unit of {kind}", unit=unit, kind=tr(kind))
                )
                return math.nan
        # Among decimal commas, 1.280 may as well be a slip of the hand as a thousand and more.
        trusted = self.groups_thousands or (self.mark and self.mark in str(cell))
        try:
            value = parse_number(cell, self.mark if trusted else None)
        except InputError as error:
            self.problem(row, column, str(error))
            return math.nan
        if abs(value) > 1e15 or (
            0 < value < 1e-15 and column not in ("position", "xm", "ym", "offset")
        ):
            self.problem(
                row, column, tr("{value:g} is beyond the range of any building", value=value)
            )
            return math.nan
        return value * size

    def problem(self, row: int, column: str | int | None, message: str) -> None:
        self.findings.problems.append(f"{self._place(row, column)}: {message}.")

    def notice(self, row: int, message: str, column: str | int | None = None) -> None:
        self.findings.notices.append(f"{self._place(row, column)}: {message}.")

    def _place(self, row: int, column: str | int | None) -> str:
        place = tr("{name}, row {row}", name=self.sheet.name, row=row + 1)
        if column is None:
            return place
        index = self.columns[column] if isinstance(column, str) else column
        headings = self.sheet.rows[self.heading_row]
        heading = as_text(headings[index]) if index < len(headings) else ""
        place += tr(", column {index}", index=_column_letter(index + 1))
        return f"{place} ({heading:.30})" if heading else place

    def _headings(self, row: int) -> list[str]:
        return [as_text(cell)[:100] for cell in self.sheet.rows[row]]

    def _read_headings(self, recognise: Callable[[str], Name | None]) -> None:
        row, units_below = self.heading_row, self._take_unit_row()
        parted = [_name_and_unit(heading) for heading in self._headings(row)]
        named = [recognise(name) for name, _ in parted]
        for index, (column, (name, unit)) in enumerate(zip(named, parted, strict=True)):
            if column is None or _is_spare(column, named):
                if name and name not in ("note", "notes", "nota", "notas"):
                    self.notice(row, tr("this column is not used"), index)
            elif (english := column.stands_for or column.english) in self.columns:
                first = _column_letter(self.columns[english] + 1)
                self.problem(
                    row,
                    index,
                    tr(
                        "column {first} already gives {heading}",
                        first=first,
                        heading=column_name(english),
                    ),
                )
            else:
                self.columns[english], self.given_as[english] = index, column
                below = units_below.get(index, unit)
                if column.kind:
                    self._read_unit(english, column.kind, unit or below)
                if column.kind and unit and unit_key(unit) != unit_key(below):
                    self.problem(
                        row, index, tr("the row beneath gives another unit, {below!r}", below=below)
                    )

    def _take_unit_row(self) -> dict[int, str]:
        """Units may stand in a row of their own, under the headings."""
        if not self._body:
            return {}
        above, below = self._headings(self.heading_row), self._headings(self._body[0])
        # A heading merged over both rows shows twice.
        units = {i: text for i, text in enumerate(below) if unit_key(text) and text not in above}
        if not units or not all(unit_key(text) in _ANY_UNIT for text in units.values()):
            return {}
        del self._body[0]
        return units

    def _read_unit(self, column: str, kind: str, unit: str) -> None:
        size = UNITS[kind].get(unit_key(unit))
        if not unit:  # Every cell may have its own.
            cells = [_number_and_unit(self.cell(row, column)) for row in self._body]
            own = [unit for value, unit in cells if _is_number(value) and str(value).strip("0.,")]
            size = UNITS[kind].get(unit_key(own[0])) if own and all(own) else None
        self.units[column] = size or math.nan
        if size is None:
            fault = (
                tr("{unit!r} is not a unit of {kind}", unit=unit, kind=tr(kind))
                if unit
                else tr("the unit is missing")
            )
            advice = tr(
                "Put {usual_units} in brackets after the heading", usual_units=tr(USUAL_UNITS[kind])
            )
            self.problem(self.heading_row, column, f"{fault}. {advice}")

    def check_length(self, row: int) -> None:
        """In a CSV file, a stray or lost delimiter shifts every cell after it."""
        if not self.sheet.delimiter:
            return
        cells, headings = self.sheet.rows[row], self.sheet.rows[self.heading_row]
        last = max(index for index, heading in enumerate(headings) if heading != "")
        for index in range(last + 1, len(cells)):
            if _is_number(cells[index]):
                self.problem(
                    row,
                    index,
                    tr(
                        "{cell!r:.20} has no heading. Has a decimal comma split a number in two? "
                        "Separate the cells with ; instead",
                        cell=cells[index],
                    ),
                )
                return
        if len(cells) <= max(self.columns.values()):
            self.notice(
                row, tr("this row stops short of the last column; the rest is taken as empty")
            )


def _column_letter(number: int) -> str:
    from openpyxl.utils import get_column_letter  # slow to load, and only a message needs it

    return get_column_letter(number)
