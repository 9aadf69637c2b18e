"""A class list, from a CSV file or a workbook as a lecturer saves it."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from sismo_lib.files import text
from sismo_lib.files.building_layout import key
from sismo_lib.files.headed_table import as_text
from sismo_lib.files.sheets import is_workbook, workbook_cells
from sismo_lib.inputs import InputError
from sismo_lib.language import tr

MAX_STUDENTS = 2000
MAX_BYTES = 5_000_000
_LONGEST = 200
_NAME_WORD = (
    "(?:full|first|last|given|family|sur|students?)?names?|students?|nombres?(?:completos?)?"
    "|(?:primer|segundo)?apellidos?(?:paterno|materno)?|alumn[oa]s?a?|estudiantes?"
)
_NAME = re.compile(rf"(?:{_NAME_WORD})(?:(?:y|and|del?|dela|of)?(?:{_NAME_WORD}))*")
_ID = re.compile(
    r"(?:student|n(?:o|ro|um|umero)?(?:de)?)?"
    r"(?:id|cod|codigo|code|matricula|dni|legajo|cuenta|carne|carnet|cedula|rut|boleta|padron"
    r"|registro|control|documento|identificacion)(?:number|universitario|(?:del?)?(?:alumno|estudiante))?"
    r"|student(?:number|no)"
)
_SUMMARY = re.compile(r"(total|promedio|average)(de|del|alumnos|estudiantes|students|\d)*")


@dataclass(frozen=True)
class Student:
    name: str
    id: str = ""


@dataclass(frozen=True)
class Roster:
    students: list[Student]
    notices: list[str]


def read_roster(path: Path) -> Roster:
    """Names may be in several columns, which are joined. Other columns are ignored."""
    sheets = _sheets(text.read_bytes(path, MAX_BYTES), path.name)
    headed = [rows for rows in sheets if _heading_row(rows) is not None]
    rows, notices = next(iter(headed or sheets), []), []
    if len(headed) > 1:
        notices.append(
            tr("{file} has several sheets of names; only the first was read.", file=path.name)
        )
    top = _heading_row(rows)
    if top is None:
        top, (names, ids) = -1, _guessed_columns(rows, path.name)
        notices.append(
            tr(
                "{file} has no column headed Name, so every row was read as a student.",
                file=path.name,
            )
        )
    else:
        names, ids = (
            [i for i, c in enumerate(rows[top]) if kind.fullmatch(key(c))] for kind in (_NAME, _ID)
        )
        if max(names) == len(rows[top]) - 1:  # An unquoted "García, María" spills over.
            names += range(len(rows[top]), max(map(len, rows)))
    students, id_rows = [], dict[str, int]()
    for number, row in enumerate(rows[top + 1 :], top + 2):
        name = " ".join(dict.fromkeys(row[i] for i in names if i < len(row) and row[i]))
        own_id = next((row[i] for i in ids[:1] if i < len(row)), "")
        own_id = re.sub(r"^(\d+)[.,]0{1,2}$", r"\1", own_id)  # as a number format leaves it
        place = {"file": path.name, "row": number}
        if (
            (not name and not own_id)
            or (top >= 0 and row == rows[top])
            or _SUMMARY.fullmatch(key(name or own_id))
        ):
            continue
        if not name:
            raise InputError(tr("{file}, row {row}: there is an id, but no name.", **place))
        if len(name + own_id) > _LONGEST:
            raise InputError(
                tr(
                    "{file}, row {row}: this is too long for a name. Is a quotation mark left "
                    "open?",
                    **place,
                )
            )
        if text.is_garbled(name):
            fault = tr(
                "{file}, row {row}: the name reads as {name}, so the file's encoding is not a "
                "Western one. Save it as CSV UTF-8, or as .xlsx.",
                name=name,
                **place,
            )
            raise InputError(fault)
        if own_id and (first := id_rows.setdefault(own_id, number)) != number:
            fault = tr(
                "{file}, row {row}: the id {id} is repeated from row {first}.",
                id=own_id,
                first=first,
                **place,
            )
            raise InputError(fault)
        students.append(Student(name, own_id))
    if not students:
        raise InputError(
            tr(
                "{file} lists no students. Give a column headed Name, with a row for each.",
                file=path.name,
            )
        )
    if len(students) > MAX_STUDENTS:
        raise InputError(
            tr(
                "{file} lists {count} students; the limit is {limit}.",
                file=path.name,
                count=len(students),
                limit=MAX_STUDENTS,
            )
        )
    return Roster(students, notices)


def _sheets(data: bytes, name: str) -> list[list[list[str]]]:
    sheets: Sequence[Sequence[Sequence[text.Cell]]]
    if is_workbook(data):
        sheets = list(workbook_cells(data, name, 250_000).values())
    else:
        content = re.sub(r'(?i)^"?sep=.?"?\n', "\n", text.decode(data, name))
        sheets = [text.split_cells(content, name, text.find_delimiter(content) or ",")]
    return [[_cells(row) for row in rows] for rows in sheets if any(map(any, rows))]


def _cells(row: Sequence[text.Cell]) -> list[str]:
    cells = [unicodedata.normalize("NFC", as_text(cell)) for cell in row]
    while cells and not cells[-1]:
        cells.pop()
    return [] if cells and cells[0].startswith("# ") else cells


def _heading_row(rows: list[list[str]]) -> int | None:
    """A title may hold such a word too, as in "Nombre del curso", but then as part of more."""
    scores = [
        sum(bool(_NAME.fullmatch(k) or _ID.fullmatch(k)) for k in keys)
        * any(map(_NAME.fullmatch, keys))
        for keys in ({key(cell[:60]) for cell in row[:100]} for row in rows[:50])
    ]
    return scores.index(max(scores)) if any(scores) else None


def _guessed_columns(rows: list[list[str]], name: str) -> tuple[list[int], list[int]]:
    """With no headings: the columns without digits are the name, and one with digits the id."""
    filled = [row for row in rows if row]
    columns = [
        [row[i] for row in filled if i < len(row) and row[i]]
        for i in range(max(map(len, filled), default=0))
    ]
    names, ids = list[int](), list[int]()
    for index, cells in enumerate(columns):
        with_digits = sum(any(map(str.isdigit, cell)) for cell in cells)
        if not cells or cells == [str(n + 1) for n in range(len(cells))] or "@" in cells[0]:
            continue
        (ids if 2 * with_digits >= len(cells) else names).append(index)
    if (
        len(names) > 2
        or len(ids) > 1
        or (filled and not names)
        or (ids and len(columns[ids[0]]) < len(filled))
    ):
        raise InputError(
            tr(
                "{file} has no column headed Name (Nombre). Add that heading, and Id over any ids.",
                file=name,
            )
        )
    return names, ids
