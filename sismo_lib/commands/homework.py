"""The command `sismo homework`."""

from __future__ import annotations

import argparse
import math
import secrets
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from sismo_lib.inputs import InputError
from sismo_lib.language import tr

if TYPE_CHECKING:
    from sismo_lib.teaching.homework.answer_key import AnswerKey
    from sismo_lib.teaching.homework.assignment import Sheet

MAX_PARTS = 40_000  # students times parts: what the key's reader takes with room to spare


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "chapters",
        nargs="+",
        metavar=tr("CHAPTER"),
        help=tr("02 for all of a chapter's problems, or 02A for one"),
    )
    parser.add_argument(
        "--roster",
        type=Path,
        required=True,
        metavar="F",
        help=tr("a .csv or .xlsx with a column of names, and perhaps one of ids"),
    )
    parser.add_argument(
        "--out",
        type=Path,
        required=True,
        metavar=tr("FOLDER"),
        help=tr("where to write students/, sheets.html and key.xlsx"),
    )
    again = parser.add_mutually_exclusive_group()
    again.add_argument(
        "--key",
        type=Path,
        metavar="F.xlsx",
        help=tr("an earlier key, to make its set again or extend it for a late student"),
    )
    again.add_argument(
        "--seed", help=tr("any text; the same seed gives each student the same numbers")
    )


def run(options: argparse.Namespace) -> int:
    # Imported here, so that the other commands and --help do not wait for scipy and matplotlib.
    from sismo_lib.files.headed_table import as_text
    from sismo_lib.files.outputs import write_new
    from sismo_lib.files.roster import read_roster
    from sismo_lib.teaching.checker import chosen_problems
    from sismo_lib.teaching.homework import handouts
    from sismo_lib.teaching.homework.answer_key import key_bytes, read_key
    from sismo_lib.teaching.homework.assignment import set_sheets

    folder: Path = options.out
    if folder.exists() and not folder.is_dir():
        raise InputError(tr("{path} is a file. Name a folder.", path=folder))
    for path in (folder / name for name in ("key.xlsx", "sheets.html", "students")):
        if path.exists() or path.is_symlink():
            raise InputError(
                tr("{path} exists, and is never overwritten. Name a new folder.", path=path)
            )
    makers, roster = chosen_problems(options.chapters), read_roster(options.roster)
    earlier = read_key(options.key) if options.key else None
    seed = earlier.seed if earlier else as_text(options.seed or "") or secrets.token_hex(8)
    [sample] = set_sheets(roster.students[:1], makers, seed)
    parts = sum(len(problem.parts) for problem in sample.problems.values())
    if parts * len(roster.students) > MAX_PARTS:
        raise InputError(
            tr(
                "That makes {count} answers in all; the limit is {limit}. Set fewer problems at a "
                "time.",
                count=parts * len(roster.students),
                limit=MAX_PARTS,
            )
        )
    sheets, sketches = set_sheets(roster.students, makers, seed), handouts.sketches_of(sample)
    if earlier:
        _check_same(earlier, sheets)
    contents = {folder / "students" / s.file_name: handouts.notebook(s, sketches) for s in sheets}
    contents[folder / "sheets.html"] = handouts.printable(sheets, sketches)
    contents[folder / "key.xlsx"] = key_bytes(sheets, seed)
    write_new(contents)
    for notice in roster.notices:
        print(tr("sismo: note: {notice}", notice=notice), file=sys.stderr)
    print(
        tr(
            "Students: {count}. Problems: {problems}, with {parts} parts in all.",
            count=len(sheets),
            problems=", ".join(makers),
            parts=parts,
        )
    )
    print(
        tr(
            "Hand out the notebooks in {students}, or print {page}.",
            students=folder / "students",
            page=folder / "sheets.html",
        )
    )
    print(tr("Keep {key} to yourself: it holds the answers.", key=folder / "key.xlsx"))
    for sheet in (sheet for sheet in sheets if earlier and sheet.code not in earlier.students):
        print(tr("New: {file}", file=sheet.file_name))
    return 0


def _check_same(earlier: AnswerKey, sheets: list[Sheet]) -> None:
    """The new key must mark every sheet that the earlier one did, and in the same way."""
    numbers = sorted({number for parts in earlier.parts.values() for number, _ in parts})
    if numbers != sorted(sheets[0].problems):
        raise InputError(
            tr(
                "That key is for problems {problems}. Name the same ones.",
                problems=" ".join(numbers),
            )
        )
    by_code = {sheet.code: sheet for sheet in sheets}
    for code, student in earlier.students.items():
        if code not in by_code:
            raise InputError(
                tr(
                    "{name} is in that key, but not in the roster with the same name or id. Add "
                    "late students to the whole list.",
                    name=student.name,
                )
            )
        now = {
            (n, a): part.answer
            for n, p in by_code[code].problems.items()
            for a, part in p.lettered()
        }
        if now.keys() != earlier.parts[code].keys() or not all(
            _is_same(now[p], e.answer) for p, e in earlier.parts[code].items()
        ):
            raise InputError(
                tr(
                    "The answers for {name} are no longer those in the key: it was edited, or the "
                    "problems have changed. Set a separate sheet for the late student.",
                    name=student.name,
                )
            )


def _is_same(first: float | str, second: float | str) -> bool:
    if isinstance(first, str) or isinstance(second, str):
        return first == second
    return math.isclose(first, second, rel_tol=1e-6)
