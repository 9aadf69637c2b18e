"""Tells an accelerogram's channels from its time column, and from one channel wrapped in rows."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

import numpy as np

from sismo_lib.files import text
from sismo_lib.files.acceleration_units import unit_size
from sismo_lib.files.records.agencies import unknown_format
from sismo_lib.files.records.rows import Rows
from sismo_lib.files.records.statements import Header, is_other_motion, plain_header
from sismo_lib.inputs import Array, InputError
from sismo_lib.language import tr

WRAPPED = "wrapped"
_TIME = re.compile(r"(t|times?|tiempos?|secs?|seconds|seg|segundos)(?![a-z])", re.I)
_SPECTRUM = re.compile(r"(per[ií]od|freq|frec|p?sa\b)", re.I)
_SCALED = re.compile(r"[x×*/] ?10+(?!\d)|10 ?(\^|\*\*)|\de[-+]?\d|[(\[]0?[.,]0*1 ?[a-z]", re.I)
_OTHER_UNIT = re.compile(r"[(\[].*|m?s|se[cg]|c?m(/s)?|-?")
_UNIT = re.compile(r"(.*?)[\s_,]*(?:[(\[](.*)[)\]]|(?<=[\s_,])(\S+))")


@dataclass(eq=False)
class Channel:
    name: str
    label: str  # as the file has it, with its unit
    values: Array
    lines: list[int]  # of each value in the file
    units: str
    dt: float | None
    count: int | None  # as the header declares it
    other_motion: str
    times: Array | None = None
    peak: float | None = None  # m/s², as the header states it
    factor: str = ""  # the words that show that its numbers are scaled
    likely: bool = False  # to be read if no channel is named
    fault: str = ""  # a reason to refuse this channel, though not the others
    notes: list[str] = field(default_factory=list)


def find_channels(rows: Rows, header: Header, name: str) -> list[Channel]:
    header = header if header.end else plain_header(rows.titles)
    if rows.opening:
        header.counts, header.steps = [rows.opening[0]], [rows.opening[1]]
    used = rows.columns
    labels = dict(zip(used, _labels(rows), strict=True))
    if any(_SPECTRUM.match(label) for label in labels.values()):
        raise InputError(tr("{name} holds a spectrum, not a history of acceleration.", name=name))
    if len(used) == 1 and _TIME.match(labels[used[0]]) and (np.diff(rows.values.T[used]) > 0).all():
        raise InputError(tr("{name} holds times, but no accelerations.", name=name))
    size, tall = np.isfinite(rows.values).sum(), len(rows.lines)
    # The declared count tells one channel in rows from one value per row.
    across = [abs(count - size) < abs(count - tall) for count in header.counts[:1]]
    counted = across == [True] and abs(header.counts[0] - size) <= len(used)
    if header.wrapped and not (len(used) == 2 and across == [False]):
        return [_wrapped(rows, used, header)]

    times, columns = _clock(rows, labels, name) if not header.names else (None, used)
    if header.names and len(header.names) != len(columns):
        raise InputError(
            tr(
                "{name} declares {count} channels, but has {columns} columns.",
                name=name,
                count=len(header.names),
                columns=len(columns),
            )
        )
    channels = [
        _column(rows, column, labels[column], header, i, times) for i, column in enumerate(columns)
    ]
    if len(header.peaks) == len(channels):
        for channel, peak in zip(channels, header.peaks, strict=True):
            channel.peak = peak
    if len(columns) < len(used) or len(used) == 1 or header.end:
        return channels
    wrapped, named = _wrapped(rows, used, header), any(labels.values())
    short_end = np.isnan(rows.values[-1, used[-1]]) and not wrapped.fault
    if counted or tall == 1:
        return [wrapped]
    if _runs_across(rows.values[:-1, used]) or (short_end and len(used) >= 5 and not named):
        wrapped.likely = True
        wrapped.notes.append(
            tr("it was read as one channel that runs across rows of {count}", count=len(used))
        )
        for channel in channels:
            channel.notes.append(
                tr(
                    'its rows seem to be one channel; if so, give channel="{wrapped}"',
                    wrapped=WRAPPED,
                )
            )
        return [*channels, wrapped]
    return channels if named else [*channels, wrapped]


def _labels(rows: Rows) -> list[str]:
    """Column headings from the last title line, or from a row of names over a row of units."""
    titles = [line for line in rows.titles if re.search(r"\w", line)][-2:]
    above, last = [None, None, *(_headings(line, rows) for line in titles)][-2:]
    if above and last and all(unit_size(x) or _OTHER_UNIT.fullmatch(x) for x in last):
        return [f"{top} ({unit.strip('()[]')})" for top, unit in zip(above, last, strict=True)]
    return last or [""] * len(rows.columns)


def _headings(line: str, rows: Rows) -> list[str] | None:
    """The line as one heading per column, if it can be read that way."""
    line, used = line.lstrip("#%!$").removeprefix("//")[:2000], rows.columns
    cells = next(iter(text.split_cells(line, "", rows.delimiter or "\t")), [])
    filled = [cell for cell in cells if cell]
    if len(filled) == len(used):
        return filled
    in_step = rows.delimiter or len(cells) == len(used)
    if in_step and len(cells) > used[-1] and sum(bool(cells[i]) for i in used) >= min(2, len(used)):
        return [cells[i] for i in used]
    for gap in (r"\s*[\t;|,]\s*", r"\s{2,}", r"\s+(?![\s(\[])"):
        if len(words := re.split(gap, line.replace('"', "").strip())) == len(used):
            return words
        if rows.clock is not None and len(words) == rows.values.shape[1]:
            return [words[i] for i in used]
    return None


def _clock(rows: Rows, labels: dict[int, str], name: str) -> tuple[Array | None, list[int]]:
    """The times in seconds, if any, and the columns left once times and counters are set aside."""
    columns, times = list(rows.columns), None
    if rows.clock in columns[:-1]:
        seconds = rows.values[:, rows.clock]
        for row in np.flatnonzero(np.isnan(seconds))[:1]:
            raise InputError(
                tr(
                    "{name}, line {lines}: the clock time cannot be read.",
                    name=name,
                    lines=rows.lines[row],
                )
            )
        elapsed = np.round(np.unwrap(seconds, period=86_400) - seconds[0], 9)
        # A clock of whole seconds gives no step.
        return elapsed if (elapsed % 1).any() else None, columns[columns.index(rows.clock) + 1 :]
    while len(columns) > 1 and times is None:
        column = next((c for c in columns if _TIME.match(labels[c])), columns[0])
        found = rows.values[:, column]
        if not (_TIME.match(labels[column]) or _rises(found)):
            break
        for row in np.flatnonzero(np.isnan(found))[:1]:
            raise InputError(
                tr(
                    "{name}, line {lines}: {fault}",
                    name=name,
                    lines=rows.lines[row],
                    fault=_fault(rows, row, column),
                )
            )
        columns.remove(column)
        if re.search(r"(?<![a-z])(ms|mil)", labels[column], re.I):
            found = found / 1000
        # Steps of a second or more count samples, or measure time in some other unit.
        times = found if len(found) > 1 and np.median(np.diff(found)) < 1 else None
    if times is None or len(columns) == 1:
        return times, columns
    if (np.diff(rows.values[:, columns[0]]) == 1).all():  # row numbers beside the times
        del columns[0]
    repeats = rows.values[:, columns[1::2]].T
    if len(repeats) and len(columns) % 2 and len(times) > 4 and all(map(_rises, repeats)):
        if not (repeats == times).all():
            raise unknown_format(name, tr("Times and accelerations alternate along its rows"))
        columns = columns[::2]  # Each channel came with its own copy of the times.
    return times, columns


def _rises(column: Array) -> bool:
    """Nearly always, so that a faulty time column is still taken for one and refused."""
    steps = np.diff(column)
    return bool((steps < 0).sum() <= len(steps) / 8 < (steps > 0).sum())


def _column(
    rows: Rows, column: int, label: str, header: Header, index: int, times: Array | None
) -> Channel:
    parts = _UNIT.fullmatch(label)
    unit = next(
        (x for x in (parts[2] or parts[3] if parts else "", label) if unit_size(x or "")), ""
    )
    if parts and parts[3] and re.search(r"[\d%]\W*$", parts[1]):
        unit = ""  # "PGA 0.32 g" is a title
    short = parts[1] if parts and (unit or parts[2]) else label
    other = "" if unit else label if is_other_motion(label) else header.other_motion
    values, end = rows.values[:, column], len(rows.lines)
    while end > 1 and not _cell(rows, end - 1, column):
        end -= 1
    channel = Channel(
        name=header.names[index]
        if header.names
        else short or tr("column {column}", column=column + 1),
        label=label,
        values=values[:end],
        lines=rows.lines[:end],
        units=unit or header.units,
        dt=header.steps[min(index, len(header.steps) - 1)] if header.steps else None,
        count=header.counts[min(index, len(header.counts) - 1)] if header.counts else None,
        other_motion=other,
        times=None if times is None else times[:end],
        factor=label if _SCALED.search(label.replace(unit, "")) else header.factor,
    )
    for row in np.flatnonzero(np.isnan(channel.values))[:1]:
        channel.fault = tr(
            "line {lines}: {fault}", lines=rows.lines[row], fault=_fault(rows, row, column)
        )
    # Between spaces, nothing shows which value a short row lacks.
    widths = np.array([len(cells) for cells in rows.cells[:-1] or rows.cells])
    for row in np.flatnonzero(widths != np.median(widths))[:1] if rows.delimiter is None else ():
        channel.fault = tr(
            "line {lines}: this row has {widths} values and most have {usual:g}, so the data "
            "have a gap or are not plain columns.",
            lines=rows.lines[row],
            widths=widths[row],
            usual=np.median(widths),
        )
    if end < len(values):
        channel.notes.append(
            tr("the channel ends at line {lines}, before the file does", lines=rows.lines[end - 1])
        )
    if rows.doubt and not header.end and channel.count != end:
        channel.notes.append(rows.doubt)
    skips = np.flatnonzero(np.diff(rows.lines) > 1)
    if rows.values.shape[1] == 1 and 0 < len(skips) < end - 1 and channel.count != end:
        channel.notes.append(
            tr(
                "line {lines} holds no number and was skipped; if it is a lost sample, the rest "
                "come a step early",
                lines=rows.lines[skips[0]] + 1,
            )
        )
    return channel


def _wrapped(rows: Rows, used: list[int], header: Header) -> Channel:
    width, values = len(used), rows.values[:, used].ravel()
    end = len(values)
    while end > 1 and not _cell(rows, (end - 1) // width, used[(end - 1) % width]):
        end -= 1
    channel = Channel(
        name=WRAPPED,
        label="",
        values=values[:end],
        lines=np.repeat(rows.lines, width)[:end].tolist(),
        units=header.units,
        dt=next(iter(header.steps), None),
        count=next(iter(header.counts), None),
        other_motion=header.other_motion,
        peak=header.peaks[0] if len(header.peaks) == 1 else None,
        factor=header.factor,
    )
    for at in np.flatnonzero(np.isnan(channel.values))[:1]:
        channel.fault = tr(
            "line {lines}: {fault}",
            lines=channel.lines[at],
            fault=_fault(rows, at // width, used[at % width]),
        )
    return channel


def _runs_across(values: Array) -> bool:
    """Whether each row carries on from the end of the last, far better than each column does."""
    if len(values) < 12 or np.isnan(values).all():
        return False
    values = np.nan_to_num(values)
    down = np.abs(np.diff(values, axis=0)).mean()
    along, around = np.abs(np.diff(values)).mean(), np.abs(values[1:, 0] - values[:-1, -1]).mean()
    return bool(max(along, around) < 0.7 * down and around < 2 * along)


def _cell(rows: Rows, row: int, column: int) -> str:
    return "".join(rows.cells[row][column : column + 1])


def _fault(rows: Rows, row: int, column: int) -> str:
    if cell := _cell(rows, row, column):
        try:
            text.parse_number(cell)
        except InputError as error:
            return f"{error}."
        return tr("{cell!r:.40} is too large to be a sample.", cell=cell)
    return tr("column {column} has no value, which leaves a gap in the record.", column=column + 1)
