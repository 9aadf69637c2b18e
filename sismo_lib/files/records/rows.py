"""Finds the block of numbers in an accelerogram file, between its titles and its footer."""

from __future__ import annotations

import math
import re
import unicodedata
from dataclasses import dataclass

import numpy as np

from sismo_lib.files import text
from sismo_lib.files.records.agencies import unknown_format
from sismo_lib.files.records.opening import count_and_step, doubt_about_start
from sismo_lib.inputs import Array, InputError
from sismo_lib.language import tr

_COMMENT = re.compile(r'\s*"?(#(?![A-Z¡¿/0]+[!?]|N/[AD])|%|//|!|\$)')
_NUMERIC = re.compile(r"['+−–-]*[.,]?\d[\d.,]*([ed][+−-]?\d+)?", re.I)
_MISSING = re.compile(r"[+-]?(nan|inf\w*)|n/?a|null|none|-|\?|\*+|#\S+|=.+", re.I)
_FIGURES = re.compile(r"""[\s;|,"]*[+-]?[.,]?\d[-+\d.,eE\s;|"]*""")
_CLOCK = re.compile(r"(\d\d?):(\d\d):(\d\d)(?:[.,](\d+)|:(\d{3}))?Z?$")
_STAMP = re.compile(
    r"""\W*(\d{1,4}[-/.]\d\d?[-/.]\d{1,4}[\s;|,"T]+)?\d\d?:\d\d:\d\d([.:]\d+)?Z?[\s;|,"]+(?=\S)"""
)
_BLANK = ' \t;|,"\u00a0\x0c'
_LONGEST_TITLE = 30  # lines; more than that is some agency's header
_MOST_LINES = 1_000_000
_MOST_CELLS = 5_000_000
_ABSURD = 1e100  # Sums of larger values could overflow.


@dataclass(frozen=True, eq=False)
class Rows:
    titles: list[str]  # the lines above the numbers
    delimiter: str | None
    cells: list[list[str]]
    lines: list[int]  # of each row in the file, from 1
    values: Array  # [row, column]; NaN where a cell is empty or is no number
    columns: list[int]  # without those that are empty, or hold remarks
    clock: int | None  # the column that was written as hours, minutes and seconds
    opening: tuple[int, float] | None  # a count and a step that stood above the numbers
    doubt: str  # a reason to think that the first sample was lost


def check_length(lines: list[str], name: str) -> None:
    if len(lines) > _MOST_LINES + 1:
        raise InputError(
            tr(
                "{name} is beyond the limit of {most_lines:,} lines.",
                name=name,
                most_lines=_MOST_LINES,
            )
        )


def number_rows(lines: list[str], start: int, name: str) -> Rows:
    lines = [line if line.isascii() else unicodedata.normalize("NFKC", line) for line in lines]
    filled = [i for i in range(start, len(lines)) if lines[i].strip(_BLANK)]
    content = [i for i in filled if not _COMMENT.match(lines[i])]
    figures = [lines[i] for i in content[:600] + content[600:][-300:] if _is_data(lines[i])]
    if not figures:
        raise InputError(tr("{name} holds no rows of numbers.", name=name))
    first, last = _block(lines, content, name)
    if first > _LONGEST_TITLE:
        raise unknown_format(name, tr("It has {first} lines of header", first=first))
    kept = content[first : last + 1]
    titles = [lines[i] for i in filled if i < kept[0]]
    cells, delimiter = _split([lines[i] for i in kept], _delimiter(figures[-600:], name), name)
    if len(cells) != len(kept):
        raise InputError(tr("{name} has a quotation mark left open among its numbers.", name=name))
    width = max(map(len, cells))
    if width * len(cells) > _MOST_CELLS:
        raise InputError(
            tr(
                "{name} is beyond the limit of {most_cells:,} values.",
                name=name,
                most_cells=_MOST_CELLS,
            )
        )
    sample = [cell for row in cells[:200] + cells[-200:] for cell in row[:50]]
    mark = text.decimal_mark(sample) or ("." if any("." in cell for cell in sample) else ",")
    values = np.full((len(cells), width), np.nan)
    for row, line in zip(values, cells, strict=True):
        row[: len(line)] = [_value(cell, mark) for cell in line]
    values[np.abs(values) > _ABSURD] = np.nan
    opening, skipped = count_and_step(values, kept[0] + 1, name)
    cells, kept = cells[skipped:], kept[skipped:]
    values = values[skipped:, : max(map(len, cells))]
    used = np.isfinite(values).any(axis=0)
    used[: len(cells[0])] |= [bool(_MISSING.fullmatch(cell)) for cell in cells[0]]
    columns = np.flatnonzero(used).tolist() or [0]
    clock = next((i for i, cell in enumerate(cells[0][:3]) if _CLOCK.search(cell)), None)
    if clock is not None and titles and _STAMP.match(titles[-1] + "0"):
        line_above = filled[len(titles) - 1] + 1
        raise InputError(
            tr(
                "{name}, line {line_above}: {titles!r:.60} is not a row of numbers.",
                name=name,
                line_above=line_above,
                titles=titles[-1],
            )
        )
    doubt = "" if opening else doubt_about_start(lines, kept, delimiter, len(cells[0]), name)
    numbers = [i + 1 for i in kept]
    return Rows(titles, delimiter, cells, numbers, values, columns, clock, opening, doubt)


def _is_data(line: str) -> bool:
    """It opens with a number, or a mark for a missing one, and is at least half numbers."""
    if ":" in line and (stamp := _STAMP.match(line)):
        line = line[stamp.end() :]
    if _FIGURES.fullmatch(line):
        return not re.fullmatch(r"\W*\d+-\d+-\d+\W*", line)  # a date
    words = re.findall(r'[^\s;|,"]+', _parted(line[:2000]))
    numeric = [bool(_NUMERIC.fullmatch(word) or _MISSING.fullmatch(word)) for word in words]
    return bool(words) and numeric[0] and 2 * sum(numeric) >= len(words)


def _block(lines: list[str], content: list[int], name: str) -> tuple[int, int]:
    """The first and last rows of numbers, as positions in `content`."""
    data = np.flatnonzero([_is_data(lines[i]) for i in content])
    if len(data) > 1 and not lines[content[data[0]]].strip(_BLANK + "-"):
        data = data[1:]  # a ruler, or a row of units with none given
    breaks = np.flatnonzero(np.diff(data) > 1)
    # A year or a count among the titles is not the start of the data, but a row like the rest is.
    for at in breaks[breaks < 3]:
        shapes = {_shape(lines[content[data[i]]]) for i in (0, at + 1)}
        if len(shapes) == 2 and _is_label(lines[content[data[at + 1] - 1]]):
            data, breaks = data[at + 1 :], breaks[breaks > at] - at - 1
            break
    for at in breaks[:1]:
        stray = content[data[at] + 1]
        raise InputError(
            tr(
                "{name}, line {stray}: {lines!r:.60} is not a row of numbers, yet more numbers "
                "follow. Mend it, or if it opens another block (a second channel, velocity, "
                "displacement), keep one block of accelerations to a file.",
                name=name,
                stray=stray + 1,
                lines=lines[stray].strip(),
            )
        )
    return data[0], data[-1]


def _shape(line: str) -> int:
    return len(re.findall(r"\d+(?:\.\d+)?(?:e[-+]?\d+)?", line, re.I))


def _is_label(line: str) -> bool:
    return not re.match(r"\W*\d", line)


def _delimiter(figures: list[str], name: str) -> str | None:
    sample = "\n".join(figures)
    delimiter = text.find_delimiter(sample)
    if delimiter != "," or "." in sample or '"' in sample:
        return delimiter
    # With no decimal point in sight, the commas may be decimal marks.
    if re.search(r"\d\s+[-+−]?,?\d", sample.replace("\n", ";")):
        return None
    if all(re.fullmatch(r"\s*[-+−]?\d*(,\d+)?(e[-+]?\d+)?\s*", x, re.I) for x in figures):
        wholes = [line.split(",")[0].strip() for line in figures]
        counting = all(x.isdecimal() for x in wholes) and len(set(wholes)) == len(wholes) > 3
        return "," if counting else None
    if re.search(r",0\d", sample):
        raise InputError(
            tr(
                "{name} seems to use commas both as decimal marks and between columns. Save it "
                "with semicolons between the columns.",
                name=name,
            )
        )
    return ","


def _split(
    lines: list[str], delimiter: str | None, name: str
) -> tuple[list[list[str]], str | None]:
    """The cells, and the delimiter that really parts them."""
    if delimiter in (None, "\t"):
        words = [_parted(line).replace('"', " ").split() for line in lines]
        # Tabs that only align are spaces; where rows differ, they show which cell is empty.
        if delimiter is None or len(set(map(len, words))) == 1:
            return words, None
    return text.split_cells("\n".join(lines), name, delimiter), delimiter


def _parted(line: str) -> str:
    """Fixed-width fields touch where a minus sign fills the gap."""
    return re.sub(r"(?<=\d)-(?=\d*[.,]\d)", " -", line) if "-" in line else line


def _value(cell: str, mark: text.Mark) -> float:
    try:
        value = float(cell.replace(",", ".") if mark == "," else cell)
    except ValueError:
        if clock := _CLOCK.search(cell):
            hours, minutes, seconds = map(int, clock.groups()[:3])
            return 3600 * hours + 60 * minutes + float(f"{seconds}.{clock[4] or clock[5] or 0}")
        try:
            return text.parse_number(cell, mark) if cell else math.nan
        except InputError:
            return math.nan
    return value if "_" not in cell else math.nan
