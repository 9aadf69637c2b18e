"""The lecturer's key. Marking needs nothing else, so a later release marks it as this one does.

Format 1 has the five sheets below, each with its columns in a fixed order under one heading row.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from sismo_lib.files import text
from sismo_lib.files.headed_table import as_text
from sismo_lib.files.roster import Student
from sismo_lib.files.sheets import is_workbook, workbook_cells
from sismo_lib.files.workbook import add_sheet, empty_workbook, workbook_bytes
from sismo_lib.inputs import InputError
from sismo_lib.language import language, tr
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.teaching.homework.assignment import Sheet
from sismo_lib.teaching.problem import Problem
from sismo_lib.units import size_of

FORMAT = 1
MAX_BYTES, MAX_CELLS = 50_000_000, 3_000_000
_TITLES = {
    "en": ("About", "Students", "Answers", "Mistakes", "Data"),
    "es": ("Resumen", "Estudiantes", "Respuestas", "Errores", "Datos"),
}
_SPANISH_BOUNDS: dict[Any, str] = {"least": "mínimo", "greatest": "máximo"}
Part = tuple[str, str]  # the problem's number, and the part's letter


@dataclass(frozen=True)
class AnswerKey:
    """`students` and `parts` are by each sheet's code."""

    seed: str
    students: dict[str, Student]
    parts: dict[str, dict[Part, Exercise]]


def key_bytes(sheets: Sequence[Sheet], seed: str) -> bytes:
    workbook, titles = empty_workbook(), _TITLES[language()]
    about = [
        (tr("Format"), FORMAT),
        (tr("Seed"), seed),
        (tr("Problems"), " ".join(sheets[0].problems)),
        (
            tr("Note"),
            tr("Keep this file from the students. You may change a tolerance, or sort the rows."),
        ),
    ]
    add_sheet(workbook, titles[0], [tr("Item"), tr("Value")], about, (14, 80))
    sheet_, name, problem_, part_ = tr("Sheet"), tr("Name"), tr("Problem"), tr("Part")
    listed = [(s.code, s.student.name, s.student.id, s.file_name) for s in sheets]
    add_sheet(workbook, titles[1], [sheet_, name, tr("Id"), tr("File")], listed, (15, 36, 14, 60))
    bounds = {b: own if language() == "es" else b for b, own in _SPANISH_BOUNDS.items()}
    answers, mistakes, data = [], [], []
    for sheet in sheets:
        for number, problem in sheet.problems.items():
            data.append((sheet.code, number, "; ".join(_data(problem))))
            for letter, part in problem.lettered():
                place, answer = (sheet.code, number, letter), in_unit(part.answer, part.unit)
                answers.append(
                    (
                        *place,
                        answer,
                        part.unit,
                        part.tolerance,
                        bounds.get(part.bound or ""),
                        sheet.student.name,
                        part.why,
                    )
                )
                mistakes += [
                    (*place, in_unit(v, part.unit), hint) for hint, v in part.mistakes.items()
                ]
    headings = [
        sheet_,
        problem_,
        part_,
        tr("Answer"),
        tr("Unit"),
        tr("Tolerance"),
        tr("Bound"),
        name,
        tr("Working"),
    ]
    add_sheet(workbook, titles[2], headings, answers, (15, 10, 7, 12, 10, 11, 9, 30, 100))
    headings = [sheet_, problem_, part_, tr("Value"), tr("Usual mistake")]
    add_sheet(workbook, titles[3], headings, mistakes, (15, 10, 7, 12, 100))
    add_sheet(workbook, titles[4], [sheet_, problem_, tr("Data")], data, (15, 10, 200))
    return workbook_bytes(workbook)


def in_unit(value: float | str, unit: str) -> float | str:
    """An answer in SI, as the sheet asks for it. A letter stays as it is."""
    return value if isinstance(value, str) else float(value) / size_of(unit)


def _data(problem: Problem) -> Iterator[str]:
    for table in problem.data:
        headed = (
            zip(table.headings, *table.rows, strict=True) if any(table.headings) else table.rows
        )
        yield from (f"{name} = {', '.join(values)}" for name, *values in headed)


def read_key(path: Path) -> AnswerKey:
    data = text.read_bytes(path, MAX_BYTES)
    not_a_key = InputError(tr("{file} is not a key that sismo homework wrote.", file=path.name))
    if not is_workbook(data):
        raise not_a_key

    def choose(titles: list[str]) -> list[str]:
        return next(
            ([t for t in own[:4] if t in titles] for own in _TITLES.values() if own[0] in titles),
            [],
        )

    sheets = workbook_cells(data, path.name, MAX_CELLS, choose)
    tables = {title: [[*row, *[""] * 7] for row in rows] for title, rows in sheets.items()}
    about = next(iter(tables.values()), [])
    if len(about) < 3 or not isinstance(version := about[1][1], float):
        raise not_a_key
    if version != FORMAT:
        fault = tr(
            "{file} is a key of format {found:g}, and this release reads format {known}. Update "
            "Sismo.",
            file=path.name,
            found=version,
            known=FORMAT,
        )
        raise InputError(fault)
    if len(tables) < 4:
        raise InputError(
            tr("{file} has lost one of its sheets, or it was renamed.", file=path.name)
        )
    _, listed, answers, mistakes = tables.items()
    students = {
        str(code): Student(as_text(n), as_text(i)) for code, n, i, *_ in listed[1][1:] if code
    }
    parts = _parts(path.name, answers, mistakes)
    if not students or any(code not in parts for code in students):
        raise InputError(
            tr("{file} has lost the rows of some students or their answers.", file=path.name)
        )
    return AnswerKey(as_text(about[2][1]), students, parts)


def _parts(
    file: str, answers: tuple[str, list[list[Any]]], mistakes: tuple[str, list[list[Any]]]
) -> dict[str, dict[Part, Exercise]]:
    wrong = defaultdict(list)
    for code, number, letter, value, hint, *_ in mistakes[1][1:]:
        wrong[code, number, letter].append((str(hint), value))
    parts: dict[str, dict[Part, Exercise]] = defaultdict(dict)
    for row, (code, number, letter, answer, unit, tolerance, bound, *_) in enumerate(
        answers[1][1:], 2
    ):
        if not code:
            continue
        bound = next((b for b, own in _SPANISH_BOUNDS.items() if own == bound), bound)
        is_letter = isinstance(answer, str) and len(answer) == 1 and answer.isalpha()
        is_number = isinstance(answer, float) and isinstance(tolerance, float) and 0 < tolerance < 1
        if not (is_letter or is_number) or bound not in ("", "least", "greatest"):
            fault = tr(
                "{file}, {sheet}, row {row}: the answer must be a number or a letter, with a "
                "tolerance between 0 and 1.",
                file=file,
                sheet=answers[0],
                row=row,
            )
            raise InputError(fault)
        size = size_of(str(unit))
        own = {
            h: v if is_letter else v * size
            for h, v in wrong[code, number, letter]
            if type(v) is type(answer)
        }
        parts[code][str(number), str(letter)] = Exercise(
            answer if is_letter else answer * size,
            "",
            "",
            str(unit),
            own,
            tolerance,
            bound=bound or None,
        )
    return dict(parts)
