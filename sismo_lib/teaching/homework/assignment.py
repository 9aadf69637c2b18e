"""Which numbers each student gets. They follow from the seed and the student, and nothing else."""

from __future__ import annotations

import hashlib
import re
import unicodedata
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from sismo_lib.files.building_layout import key
from sismo_lib.files.roster import Student
from sismo_lib.teaching.problem import Maker, Problem, variant

SHEET_CODE = re.compile(r"\bS-[0-9A-F]{10}\b")


@dataclass(frozen=True)
class Sheet:
    """`code` identifies it, whatever its file is later called."""

    student: Student
    code: str
    problems: dict[str, Problem]

    @property
    def file_name(self) -> str:
        """Only plain letters and digits of the name are kept, so that it cannot choose a path."""
        letters = (
            unicodedata.normalize("NFKD", self.student.name).encode("ascii", "ignore").decode()
        )
        stem = "_".join(re.findall("[A-Za-z0-9]+", letters))[:40]
        return f"{stem}_{self.code}.ipynb".lstrip("_")


def answer_name(number: str, letter: str) -> str:
    """The variable that a student sets. It is the same in every language."""
    return f"answer_{number}_{letter}"


def set_sheets(students: Sequence[Student], makers: Mapping[str, Maker], seed: str) -> list[Sheet]:
    sheets, seen = [], Counter[str]()
    for student in students:
        # A spreadsheet drops an id's leading zeros, and a list is retyped with other accents.
        identity = f"id {student.id.lstrip('0')}" if student.id else f"name {key(student.name)}"
        seen[identity] += 1
        own = f"{seed} {identity} {seen[identity]}"
        code = hashlib.sha256(f"{own} {sorted(makers)}".encode()).hexdigest()[:10].upper()
        problems = {number: variant(make, f"{own} {number}") for number, make in makers.items()}
        sheets.append(Sheet(student, f"S-{code}", problems))
    return sheets
