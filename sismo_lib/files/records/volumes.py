"""The V1 and V2 files of Chile's RENADIC and California's CSMIP: a header and data per channel."""

from __future__ import annotations

import re
from itertools import pairwise

import numpy as np

from sismo_lib.files import text
from sismo_lib.files.records.agencies import fixed_fields, line_of
from sismo_lib.files.records.columns import Channel
from sismo_lib.files.records.statements import NUMBER, WIDEST, as_float, as_prose, plain_header
from sismo_lib.inputs import Array, InputError
from sismo_lib.language import tr
from sismo_lib.units import g

_OPENING = re.compile(r"\W*(un)?corrected\W+accelerogram", re.I)
_EVEN_DATA = r"^\W*(\d{1,9})\W+(points\W+of\W+accel|accelerogram\W+points)"
_PAIRS = r"UNITS\W+OF\W+UNCOR\W+ACCEL\W+ARE\W+SEC\W+AND\W+([\w/]+)"
_NUMERIC_HEADER = 14  # lines: seven of integers, then seven of reals


def volume_channels(lines: list[str], name: str) -> list[Channel]:
    """None of them, unless this is such a file."""
    head = [line[:WIDEST] for line in lines[:200]]
    if not any(map(_OPENING.match, head[:20])) or line_of(f"{_EVEN_DATA}|{_PAIRS}", head) is None:
        return []
    starts = [
        place
        for place, line in enumerate(lines)
        if _OPENING.match(line) and not any(map(_OPENING.match, lines[max(place - 12, 0) : place]))
    ]
    blocks = pairwise([*starts, len(lines)])
    return [_channel(lines, *block, count, name) for count, block in enumerate(blocks, 1)]


def _channel(lines: list[str], start: int, end: int, count: int, name: str) -> Channel:
    rows = [(place + 1, lines[place]) for place in range(start, end) if as_prose(lines[place])]
    head = [as_prose(line[:WIDEST]) for _, line in rows[:100]]
    prose, times, step = "\n".join(head), None, None
    if (at := line_of(_EVEN_DATA, head)) is not None:
        layout = re.search(r"\df([1-9]\d?)[.,]", head[at], re.I)
        values, places = _numbers(rows[at + 1 :], int(layout[1]) if layout else 10, name)
        units = re.search(r"(?:units of|units:|\bin(?! units)) ([\w/]+)", head[at], re.I)
        declared = re.search(_EVEN_DATA, head[at], re.I)
        step = next(iter(plain_header([head[at].replace(" ,", " 0,")]).steps), None)
    elif (at := line_of(r"^(-?\d+[ ,]+){12}", head)) is not None:
        pairs, places = _numbers(rows[at + _NUMERIC_HEADER :], 7, name)
        if len(pairs) % 2:
            raise InputError(
                tr(
                    "{name}, line {places}: a time has no acceleration beside it.",
                    name=name,
                    places=places[-1],
                )
            )
        times, values, places = pairs[::2], pairs[1::2], places[1::2]
        units = re.search(_PAIRS, prose, re.I | re.M)
        declared = re.search(r"NO\W+OF\W+POINTS\W+(\d{1,9})", prose, re.I)
    else:
        raise InputError(
            tr(
                "{name}, line {start}: this channel has no accelerations.",
                name=name,
                start=start + 1,
            )
        )
    label = re.search(r"\bchan\W+\d+ ?: ?([^(\n]*)", prose, re.I)
    title = (label[1].strip() if label else "") or tr("channel {count}", count=count)
    peak = re.search(rf"\bMAX ?= ?-?({NUMBER}) ?G\b", prose, re.I)
    return Channel(
        name=title,
        label=title,
        values=values,
        lines=places,
        units=units[1] if units else "",
        dt=step,
        count=int(declared[1]) if declared else None,
        other_motion="",
        times=times,
        peak=as_float(peak[1]) * g if peak else None,
    )


def _numbers(rows: list[tuple[int, str]], width: int, name: str) -> tuple[Array, list[int]]:
    """The values up to the next block or the channel's end, and the line of each."""
    values: list[float] = []
    places: list[int] = []
    widths = []
    for place, line in rows:
        if re.search(r"points\W+of|/&|end\W+of\W+data", line, re.I):
            break
        cells = fixed_fields(line, width) or re.sub(r"(?<=\d)-", " -", as_prose(line)).split()
        try:
            values += [text.parse_number(cell, "," if "," in cell else ".") for cell in cells]
        except InputError as error:
            raise InputError(
                tr("{name}, line {place}: {error}.", name=name, place=place, error=error)
            ) from error
        places += [place] * len(cells)
        widths.append((place, len(cells)))
    for place, count in widths[:-1]:
        if count != widths[0][1]:
            raise InputError(
                tr(
                    "{name}, line {place}: this row's length leaves a gap in the record.",
                    name=name,
                    place=place,
                )
            )
    return np.array(values), places
