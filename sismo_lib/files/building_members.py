"""Reads a building's members sheet."""

from __future__ import annotations

import re
from collections.abc import Sequence

from sismo_lib.files import building_layout as layout
from sismo_lib.files.headed_table import HeadedTable, as_text
from sismo_lib.language import tr
from sismo_lib.mechanics.member_layout import Member

_KINDS = {key: name.english for name in layout.MEMBER_KINDS for key in name.keys}
_ALL = ("all", "todos", "todas", "todo")
_EMPTY = ("", "-", "–", "—")
_RANGE = re.compile(r"(?i)(.+?)(?:\s*(?:[-–—−:]|\.\.+|…)\s*|\s+(?:a|al|to|hasta)\s+)(.+)")
_MONTHS = "ene|jan|feb|mar|abr|apr|may|jun|jul|ago|aug|sep|set|oct|nov|dic|dec"
_DATE = re.compile(
    rf"(?i).*\d[-/. ]*(de )?({_MONTHS}).*|({_MONTHS})[a-z.]*[-/ ]*\d.*|\d+/\d+.*"
    r"|\d+[-.]\d+[-.]\d+.*|[3-6]\d{4}|\d+:\d+:\d+.*"
)


def read_members(
    table: HeadedTable, axes: Sequence[str], level_names: Sequence[str]
) -> dict[int, Member]:
    """By row. A row with a problem is left out."""
    table.require(layout.MEMBER_COLUMNS)
    if any(column.english not in table.columns for column in layout.MEMBER_COLUMNS):
        return {}
    members = {}
    for row in table.limited(list(table.records("type")), layout.MAX_MEMBERS, "member"):
        before, typed = len(table.findings.problems), table.text(row, "type")
        kind = _KINDS.get(layout.key(typed), "")
        if typed and not kind:
            table.problem(
                row,
                "type",
                tr("the type is {typed!r:.30}; it must be column, beam or wall", typed=typed),
            )
        axis, start = (_axis(table, row, column, axes) for column in ("axis", "from"))
        end = start if table.cell(row, "to") in _EMPTY else _axis(table, row, "to", axes)
        storeys, b = _storeys(table, row, level_names), table.number(row, "b")
        h, offset, E, factor = (
            None if table.cell(row, column) in _EMPTY else table.number(row, column)
            for column in ("h", "offset", "E", "inertia factor")
        )
        if len(table.findings.problems) == before:
            factor = 1.0 if factor is None else factor
            members[row] = Member(kind, axis, start, end, b, h, storeys, offset, E, factor)
    return members


def _plain(name: str) -> str:
    """Without what a spreadsheet or a keyboard changes. A and A′ still differ."""
    name = re.sub(r"^(\d+)[.,]0+$", r"\1", name).casefold()
    return re.sub("[’′´`]", "'", re.sub(r"^(eje|axis)\s+", "", name))


def _axis(table: HeadedTable, row: int, column: str, names: Sequence[str]) -> str:
    typed = table.text(row, column)
    alike = [typed] if typed in names else [n for n in names if _plain(n) == _plain(typed)]
    if typed and names and len(alike) != 1:
        fault = tr(
            "there is no axis {typed!r:.40}. The axes are {names:.200}",
            typed=typed,
            names=", ".join(names),
        )
        table.problem(row, column, fault)
    return alike[0] if alike else typed


def _storeys(table: HeadedTable, row: int, level_names: Sequence[str]) -> tuple[int, ...]:
    typed, count = table.text(row, "storeys"), len(level_names)
    if layout.key(typed) in _ALL or not typed:
        return tuple(range(1, count + 1))
    named = {name.casefold(): place for place, name in enumerate(level_names, 1)}

    def storey(text: str) -> int | None:
        return int(text) if text.isdecimal() and len(text) < 5 else named.get(text.casefold())

    found: list[int] = []
    # In a workbook, a number such as 1.3 may be the list 1,3 typed with decimal commas.
    for part in re.split(r"\s*[,;]\s*|\s+(?:y|and)\s+", re.sub(r"^(\d+)[.,]0+$", r"\1", typed)):
        ends = _RANGE.fullmatch(part) if storey(part) is None else None
        first, last = (storey(text) for text in (ends.groups() if ends else (part, part)))
        if first is None or last is None:
            table.problem(row, "storeys", _unreadable(as_text(typed)))
            return ()
        found += range(min(first, last), max(first, last) + 1)
    for beyond in [number for number in found if count and not 1 <= number <= count][:1]:
        fault = tr(
            "there is no storey {beyond}: they are counted from 1 at the ground up to {count}",
            beyond=beyond,
            count=count,
        )
        table.problem(row, "storeys", fault)
    return tuple(sorted(set(found)))


def _unreadable(typed: str) -> str:
    if _DATE.fullmatch(typed):
        return tr(
            "{typed!r:.30} is a date: the spreadsheet changed a range such as 1-4. Type 1 to 4 (1 "
            "a 4), or format the column as text and type it again",
            typed=typed.removesuffix(" 00:00:00"),
        )
    return tr("{typed!r:.30} names no storeys. Write 2, or 1-4, or 1; 3, or all", typed=typed)
