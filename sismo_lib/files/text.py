"""The one place where a user's file becomes text, cells and numbers."""

from __future__ import annotations

import codecs
import csv
import io
import math
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Literal

from sismo_lib.inputs import InputError
from sismo_lib.language import later, tr

Cell = str | float  # An empty cell is "". Only a workbook gives floats.
Mark = Literal[".", ","]

MB = 1_000_000

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ("cp1252", "cp850", "mac_roman")  # Excel's three kinds of CSV
_UPPER_HALVES = "".join(bytes(range(128, 256)).decode(page, "replace") for page in _CODE_PAGES)
_SPANISH = "áéíóúüñÁÉÍÓÚÑ°²"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1b-\x1f]")
_PADDED = re.compile(r"(?<!\t)\t+[;|,]\t*|[;|,]\t+")
_PADDED_FIELD = re.compile(r"(:[^\r\n\x00:]*)\x00+(?=[ \t;,]*[\r\n])")  # as a C program leaves it
_SAMPLE = 20_000
_FITTING_LETTER = re.compile(
    "(?<=[a-z])[àâãçèêëîïôõ]|[àâãçèêëîïôõ](?=[a-z])"
)  # as in other Latin names

_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.ASCII)
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
_GROUPED = re.compile(r"([+-]?[1-9]\d{0,2}([., '])\d{3}(?:\2\d{3})*)((?!\2)[.,]\d*)?", re.ASCII)
_RESPELL = str.maketrans("−–\u00a0\u202f\u2009’EdD", "--   'eee")

_SYSTEM_REASONS = (
    later("No such file or directory"),
    later("Permission denied"),
    later("Not a directory"),
    later("Is a directory"),
    later("File exists"),
    later("File name too long"),
    later("No space left on device"),
    later("Read-only file system"),
)


def system_reason(error: OSError) -> str:
    """The system's own words, translated if they are among the usual ones."""
    reason = error.strerror or str(error)
    return tr(reason) if reason in _SYSTEM_REASONS else reason


def read_bytes(path: str | Path, limit: int) -> bytes:
    """A file's content, unless it is missing or longer than `limit` bytes."""
    path = Path(path)
    if path.is_dir():
        raise InputError(tr("{path} is a folder. Name a file.", path=path))
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except OSError as error:
        raise InputError(
            tr("Cannot read {path}: {reason}.", path=path, reason=system_reason(error))
        ) from error
    check_size(len(data), path.name, limit)
    return data


def check_size(size: int, name: str, limit: int) -> None:
    if size > limit:
        raise InputError(
            tr("{name} is larger than the limit of {limit:g} MB.", name=name, limit=limit / MB)
        )


def decode(data: bytes, name: str) -> str:
    """The text of a file in any usual encoding, with every line ended by a line feed."""
    if data.startswith(_OLD_OFFICE):
        raise InputError(
            tr(
                "{name} is an old .xls workbook, or has a password. Save it as a plain .xlsx.",
                name=name,
            )
        )
    text = _characters(data, name).replace("\ufeff", "").rstrip("\x00\x1a")
    if "\x00" in text:
        text = _PADDED_FIELD.sub(r"\1", text[:_SAMPLE]) + text[_SAMPLE:]
    if "\x00" in text or len(_CONTROL.findall(text[:_SAMPLE])) > 5:
        raise InputError(
            tr("{name} is not a text file. Save it as CSV, plain text or .xlsx.", name=name)
        )
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text


def _characters(data: bytes, name: str) -> str:
    if encoding := _wide_encoding(data):
        try:
            return data.decode(encoding)
        except UnicodeDecodeError as error:
            raise InputError(
                tr("{name} is cut short, or is not a text file.", name=name)
            ) from error
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        nearly = data.decode("utf-8", "replace")
        if len(re.findall("[À-ÿ]", nearly)) > 2 * nearly.count(
            "\ufffd"
        ):  # UTF-8, with a stray byte
            return nearly
        return data.decode(max(_CODE_PAGES, key=lambda page: _likeness(data, page)), "replace")


def _likeness(data: bytes, page: str) -> tuple[int, int]:
    """No byte names a code page, so take the one that reads most like a Latin language."""
    accented = data.translate(None, bytes(range(128)))[:_SAMPLE].decode(page, "replace")
    fitting = _FITTING_LETTER.findall(data[: 10 * _SAMPLE].decode(page, "replace"))
    spanish = sum(letter in _SPANISH for letter in accented)
    return len(fitting) + spanish, spanish


def is_garbled(text: str) -> bool:
    """Whether this is another alphabet read in a Western code page: no word in a Latin language
    has four accented letters in a row."""
    return bool(re.search(f"[{_UPPER_HALVES}]{{4}}", text))


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    # With no mark, UTF-16 shows as a zero in every other byte.
    even, odd = data[:200:2].count(0), data[1:200:2].count(0)
    if max(even, odd) > len(data[:200]) / 4 > 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def find_delimiter(text: str) -> str | None:
    """What separates the cells: a tab, ``;``, ``|`` or ``,``; None for spaces or one column.

    A comma counts only where no other delimiter does, since it may be a decimal mark. A line
    such as ``0,02`` still reads as two cells: a caller that takes one column must settle that.
    """
    if declared := re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE):
        return declared[1]
    sample = text if len(text) < 2 * _SAMPLE else text[:_SAMPLE] + "\n" + text[-_SAMPLE:]
    lines = [
        re.sub(r'"[^"]*"', "q", line)
        for line in sample.split("\n")
        if line.strip() and not line.lstrip().startswith("#")
    ]
    counts = {mark: sum(mark in line.strip(" ") for line in lines) for mark in "\t;|,"}
    if not any(counts.values()):
        return None
    # Tabs that only pad another delimiter separate nothing.
    counts["\t"] = sum("\t" in _PADDED.sub("", line.strip()) for line in lines)
    enough = max(len(lines) / 3, 2 / 3 * max(counts.values()))
    return next((mark for mark, count in counts.items() if count >= enough), None)


def split_cells(text: str, name: str, delimiter: str | None) -> list[list[str]]:
    """The trimmed cells of each row, with blank rows kept so that rows can be counted."""
    if delimiter is None:
        return [line.split() for line in text.split("\n")]
    rows = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        return [[cell.strip() for cell in row] for row in rows]
    except csv.Error as error:
        raise InputError(
            tr(
                "{name}, line {line}: a cell is too long. Is a quotation mark left open?",
                name=name,
                line=rows.line_num,
            )
        ) from error


def decimal_mark(cells: Iterable[Cell]) -> Mark | None:
    """The decimal mark that these cells prove, or None if they show neither or both."""
    marks: set[Mark] = set()
    for cell in cells:
        if isinstance(cell, str) and ("." in cell or "," in cell):
            spelling = _respelled(cell)
            if not _EITHER.fullmatch(spelling) and _value(spelling) is not None:
                last: Mark = "." if spelling.rfind(".") > spelling.rfind(",") else ","
                other: Mark = "," if last == "." else "."
                marks.add(last if spelling.count(last) == 1 else other)
    return marks.pop() if len(marks) == 1 else None


def parse_number(cell: Cell, mark: Mark | None = None) -> float:
    """A finite number, however it is spelled: ``3,5``, ``1 234.5``, ``−1.2D-03``.

    Only `mark` can settle ``1,234`` or ``1.234``; without it they are refused. The message of
    the InputError names the value, and leaves the place to the caller.
    """
    value = _text_value(cell, mark) if isinstance(cell, str) else cell
    if value is None or not math.isfinite(value):
        if str(cell).startswith("="):
            raise InputError(
                tr(
                    "the formula {cell!r:.40} has no saved result. Open the file in a spreadsheet "
                    "program and save it, or type the number",
                    cell=cell,
                )
            )
        raise InputError(tr("{cell!r:.40} is not a number", cell=cell))
    return value


def _text_value(cell: str, mark: Mark | None) -> float | None:
    spelling = _respelled(cell)
    if not _EITHER.fullmatch(spelling):
        return _value(spelling)
    small, large = spelling.replace(",", "."), re.sub("[.,]", "", spelling)
    if mark is None:
        raise InputError(
            tr(
                "{cell!r} is ambiguous. Write {large} for the whole number, or {spelling}0 for "
                "the decimal",
                cell=cell,
                large=large,
                spelling=spelling,
            )
        )
    return float(small if mark in spelling else large)


def _respelled(cell: str) -> str:
    return cell.strip().lstrip("'").translate(_RESPELL)


def _value(spelling: str) -> float | None:
    if _PLAIN.fullmatch(plain := spelling.replace(",", ".")):
        return float(plain)
    if grouped := _GROUPED.fullmatch(spelling):
        return float(grouped[1].replace(grouped[2], "") + "." + (grouped[3] or "")[1:])
    return None
