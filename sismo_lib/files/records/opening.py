"""Where an accelerogram's samples begin: the lines on either side of that place can mislead."""

from __future__ import annotations

import re

import numpy as np

from sismo_lib.files import text
from sismo_lib.files.records.statements import LONGEST_STEP
from sismo_lib.inputs import Array, InputError
from sismo_lib.language import tr

_NOT_A_ROW = re.compile(r"[:=]|\d[-/.]\d+[-/]\d|^\W*[#%$!](?![A-Z¡¿/0]+[!?])")
_ONE_NUMBER = re.compile(r"(?!dt)[a-z.]* ?[-−]?\d+[.,]\d\w*", re.I)


def count_and_step(values: Array, line: int, name: str) -> tuple[tuple[int, float] | None, int]:
    """A count and a step above the data, and the rows that they take. The count is the proof."""
    if len(values) <= 10:
        return None, 0
    filled = np.isfinite(values)
    for taken in (1, 2):
        top = np.sort(values[:taken][filled[:taken]])
        counted = len(top) == 2 and top[1] in (len(values) - taken, filled[taken:].sum())
        if counted and 0 < top[0] <= LONGEST_STEP:
            return (int(top[1]), float(top[0])), taken
    top, rest = values[:2][filled[:2]], np.nan_to_num(values[2:, filled[2].cumsum().argmax()])
    near = np.abs(top[:, None] - [filled.sum(), len(values)]).min(axis=1) <= 3
    unlike_the_rest = (top > 2 * np.abs(rest).max()) | ((rest % 1 != 0).mean() > 0.9)
    if (near & (top % 1 == 0) & unlike_the_rest).any():
        raise InputError(
            tr(
                "{name}, line {line}: the opening numbers look like a count of samples, not like "
                "data. Remove such lines, or start each with #.",
                name=name,
                line=line,
            )
        )
    return None, 0


def doubt_about_start(
    lines: list[str], data: list[int], delimiter: str | None, width: int, name: str
) -> str:
    """Why the first sample may be lost, if it may. A damaged first row is refused.

    `data` are the places in `lines` of the rows of numbers.
    """
    above = [place for place in range(data[0]) if lines[place].strip(' \t;|,"')][-2:]
    title = lines[above[-1]].strip(' \t"') if above else ""
    is_heading = bool(title) and not _NOT_A_ROW.search(title)
    if is_heading and _is_damaged_row([lines[place] for place in above], delimiter, width):
        raise InputError(
            tr(
                "{name}, line {above}: {title!r:.60} is not a row of numbers. Mend it, or if it "
                "is a title, start it with #.",
                name=name,
                above=above[-1] + 1,
                title=title,
            )
        )
    if is_heading and _ONE_NUMBER.fullmatch(title):
        return tr("{title!r:.60} was taken for a title, not for a row of data", title=title)
    one_blank_line = data[0] == 1 + (above[-1] + 1 if above else 0)
    single_spaced = data[1:2] == [data[0] + 1]
    if width == 1 and one_blank_line and single_spaced and (is_heading or not above):
        return tr(
            "line {data} is empty; if it is a lost sample, the rest come a step early", data=data[0]
        )
    return ""


def _is_damaged_row(lines: list[str], delimiter: str | None, width: int) -> bool:
    """The last line has a row's width and a decimal number, and is no title of words."""
    *before, cells = (text.split_cells(line[:2000], "", delimiter)[0] for line in lines)
    if len(cells) != width or not any(re.search(r"\d[.,]\w*\d", cell) for cell in cells):
        return False
    if not any(re.search(r"[^\W\d]{2}|[(\[]|^[^\W\d]$", cell) for cell in cells):
        return True
    under_headings = width > 1 and [len(row) for row in before] == [width]
    numbers = sum(bool(re.fullmatch(r"[-+]?[\d.,]+([eE][-+]?\d+)?", cell)) for cell in cells)
    return under_headings and numbers >= width - 1
