"""Marks a folder of returned notebooks against a key."""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from sismo_lib.files.headed_table import as_text
from sismo_lib.files.workbook import add_sheet, empty_workbook, workbook_bytes
from sismo_lib.inputs import InputError
from sismo_lib.language import later, tr
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.teaching.feedback import unreadable
from sismo_lib.teaching.homework.answer_key import AnswerKey, Part, in_unit
from sismo_lib.teaching.homework.assignment import answer_name
from sismo_lib.teaching.homework.returned import Returned, read_returned, value_of

MAX_FILES = 10_000
MARKED, MISSING, REPEATED = later("marked"), later("missing"), later("repeated")
DAMAGED, FOREIGN, UNREADABLE = later("damaged"), later("foreign"), later("unreadable")
_OWN_FILES = (".xlsx", ".csv")  # the key, the marks or the roster may lie in the same folder


class Mark(NamedTuple):
    """`remark` says why a wrong answer is wrong, where that is known."""

    typed: str
    is_right: bool
    remark: str = ""
    is_usual_mistake: bool = False
    is_unreadable: bool = False


class Trouble(NamedTuple):
    kind: str
    who: str  # a file, or a student
    detail: str


@dataclass(frozen=True)
class Marks:
    """`files` and `marks` are by the code of each sheet that could be marked."""

    key: AnswerKey
    files: dict[str, str]
    marks: dict[str, dict[Part, Mark]]
    statuses: dict[str, str]
    troubles: list[Trouble]

    def total(self, code: str) -> int:
        return sum(mark.is_right for mark in self.marks[code].values())

    def commonest(self) -> list[tuple[tuple[Part, str], int]]:
        """Each usual mistake that was made, with how many made it."""
        made = (
            (p, m.remark)
            for own in self.marks.values()
            for p, m in own.items()
            if m.is_usual_mistake
        )
        return Counter(made).most_common()


def mark_folder(folder: Path, key: AnswerKey) -> Marks:
    troubles, by_code = [], defaultdict[str, dict[str, Returned]](dict)
    for path in _candidates(folder):
        name = as_text(path.relative_to(folder).as_posix())
        try:
            returned = read_returned(path)
        except InputError as error:
            troubles.append(Trouble(DAMAGED, name, as_text(str(error))))
            continue
        if len(known := returned.codes & key.students.keys()) == 1:
            by_code[min(known)][name] = returned
        elif known:
            names = "; ".join(key.students[code].name for code in sorted(known))
            troubles.append(
                Trouble(FOREIGN, name, tr("It mixes the sheets of: {names}.", names=names))
            )
        else:
            troubles.append(Trouble(FOREIGN, name, tr("It is not a sheet of this key.")))

    result = Marks(key, {}, {}, {}, troubles)
    for code, student in key.students.items():
        copies = by_code[code]
        # A copy with no answers is the one that was handed out.
        filled = {name: r for name, r in copies.items() if any(r.answers.values())} or copies
        agree = all(r.answers == filled[min(filled)].answers for r in filled.values())
        result.statuses[code] = MISSING if not copies else MARKED if agree else REPEATED
        if not copies:
            troubles.append(
                Trouble(
                    MISSING, student.name, tr("No readable notebook is sheet {code}.", code=code)
                )
            )
        elif not agree:
            detail = tr(
                "These copies differ, so none was marked: {files}.", files="; ".join(filled)
            )
            troubles.append(Trouble(REPEATED, student.name, detail))
        else:
            result.files[code], answers = min(filled), filled[min(filled)].answers
            result.marks[code] = {
                part: _mark(exercise, answers.get(answer_name(*part).lower(), []))
                for part, exercise in key.parts[code].items()
            }
            if unread := [
                _label(p) for p, mark in result.marks[code].items() if mark.is_unreadable
            ]:
                detail = tr(
                    "These answers could not be read, and got 0: {parts}.", parts=", ".join(unread)
                )
                troubles.append(Trouble(UNREADABLE, student.name, detail))
            if len(copies) > 1:
                detail = tr(
                    "It came {count} times; {file} was marked.", count=len(copies), file=min(filled)
                )
                troubles.append(Trouble(REPEATED, student.name, detail))
    return result


def _candidates(folder: Path) -> list[Path]:
    """Every file at any depth, since a course's site may give each student a folder."""
    if not folder.is_dir():
        raise InputError(
            tr("There is no folder {folder}. If it is a .zip, unpack it first.", folder=folder)
        )
    paths = []
    for path in folder.rglob("*"):
        hidden = any(
            part.startswith((".", "~$", "__MACOSX")) for part in path.relative_to(folder).parts
        )
        is_ours = path.suffix.lower() in _OWN_FILES or path.name == "sheets.html"
        if path.is_file() and not hidden and not is_ours:
            paths.append(path)
        if len(paths) > MAX_FILES:
            raise InputError(
                tr(
                    "{folder} holds over {limit} files. Name the folder of the notebooks.",
                    folder=folder,
                    limit=MAX_FILES,
                )
            )
    return sorted(paths)


def _mark(exercise: Exercise, typed: list[str]) -> Mark:
    if not typed:
        return Mark("", False, tr("Not answered."))
    if len(typed) > 1:
        return Mark(
            " | ".join(typed[:4]),
            False,
            tr("Two cells give different answers."),
            is_unreadable=True,
        )
    feedback = exercise.mark(value_of(typed[0]))
    usual, unread = feedback.detail in exercise.mistakes, feedback.verdict == unreadable("").verdict
    return Mark(typed[0], feedback.is_right, feedback.detail.strip(), usual, unread)


def marks_bytes(result: Marks) -> bytes:
    workbook, key = empty_workbook(), result.key
    parts = sorted(
        {part for own in key.parts.values() for part in own}, key=lambda p: (len(p[0]), p)
    )
    rows, details = [], []
    for code, student in key.students.items():
        own = result.marks.get(code, {})
        points = [int(own[part].is_right) if part in own else None for part in parts]
        usual = "; ".join(
            f"{_label(part)}: {m.remark}" for part, m in own.items() if m.is_usual_mistake
        )
        total, status = result.total(code) if own else None, tr(result.statuses[code])
        rows.append(
            (
                student.name,
                student.id,
                status,
                total,
                len(key.parts[code]),
                *points,
                usual,
                result.files.get(code),
            )
        )
        for part, mark in own.items():
            exercise = key.parts[code][part]
            details.append(
                (
                    student.name,
                    student.id,
                    _label(part),
                    mark.typed,
                    in_unit(exercise.answer, exercise.unit),
                    exercise.unit,
                    int(mark.is_right),
                    mark.remark,
                )
            )
    who, part_ = [tr("Name"), tr("Id")], tr("Part")
    headings = [
        *who,
        tr("Status"),
        tr("Total"),
        tr("Out of"),
        *map(_label, parts),
        tr("Usual mistakes"),
        tr("File"),
    ]
    add_sheet(workbook, tr("Marks"), headings, rows, (34, 13, 11, 8, 9, *[7] * len(parts), 80, 50))
    headings = [*who, part_, tr("Typed"), tr("Answer"), tr("Unit"), tr("Mark"), tr("Remark")]
    add_sheet(workbook, tr("Answers"), headings, details, (34, 13, 8, 18, 12, 9, 8, 90))
    commonest = [(_label(part), count, hint) for (part, hint), count in result.commonest()]
    add_sheet(
        workbook,
        tr("Commonest mistakes"),
        [part_, tr("Students"), tr("Usual mistake")],
        commonest,
        (8, 12, 100),
    )
    troubles = [(tr(kind), who, detail) for kind, who, detail in result.troubles]
    add_sheet(
        workbook,
        tr("To look into"),
        [tr("Status"), tr("File or student"), tr("Remark")],
        troubles,
        (12, 50, 100),
    )
    return workbook_bytes(workbook)


def summary(result: Marks, with_totals: bool) -> str:
    key = result.key
    lines = [
        tr("Marked {count} of {total} sheets.", count=len(result.marks), total=len(key.students))
    ]
    for code in result.marks if with_totals else ():
        lines.append(
            f"  {result.total(code):3} / {len(key.parts[code])}  {key.students[code].name}"
        )
    if commonest := result.commonest()[:5]:
        lines += [
            tr("The commonest mistakes:"),
            *(f"  {n:3} × {_label(p)}: {hint}" for (p, hint), n in commonest),
        ]
    if result.troubles:
        lines += [
            tr("To look into:"),
            *(f"  {tr(kind)}: {who}. {why}" for kind, who, why in result.troubles),
        ]
    return "\n".join(lines)


def _label(part: Part) -> str:
    return "{}({})".format(*part)
