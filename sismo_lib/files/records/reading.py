"""Chooses an accelerogram's channel, and settles its step and units with the reader's arguments."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from sismo_lib.files import text
from sismo_lib.files.acceleration_units import CHOICES, unit_size
from sismo_lib.files.records.agencies import read_header
from sismo_lib.files.records.columns import WRAPPED, Channel, find_channels
from sismo_lib.files.records.rows import check_length, number_rows
from sismo_lib.files.records.statements import is_other_motion
from sismo_lib.files.records.times import at_equal_steps
from sismo_lib.files.records.volumes import volume_channels
from sismo_lib.files.sheets import is_workbook, workbook_cells
from sismo_lib.inputs import InputError, number
from sismo_lib.language import later, tr
from sismo_lib.mechanics.record import Record
from sismo_lib.units import g, gal

MAX_BYTES = 20 * text.MB
MAX_CELLS = 500_000
_PEAK_AGREEMENT = 1.3  # Agencies often state the peak of another processing of the same record.


def read_record(
    path: str | Path,
    channel: str | int | None = None,
    dt: float | None = None,
    units: str | None = None,
) -> Record:
    """One channel of a PEER, ASA, CISMID, RENAC, ESM, V1, V2, text, CSV or .xlsx file.

    `channel` is its name, or its number from 1 with time not counted. `dt` is in seconds.
    `units` is "g", "m/s2", "cm/s2", "gal" or "mm/s2", perhaps scaled: "g/10", "0.1 gal". Each is
    needed only where the file leaves it open, and must not contradict the file.
    """
    if not isinstance(path, str | Path):
        raise InputError(
            tr("The path must be text, such as 'record.txt'; got {path!r:.60}.", path=path)
        )
    data = text.read_bytes(path, MAX_BYTES)
    record, notes = record_from_bytes(data, Path(path).name, channel, dt, units)
    for note in notes:
        warnings.warn(note, stacklevel=2)
    return record


def record_from_bytes(
    data: bytes, name: str, channel: str | int | None, dt: float | None, units: str | None
) -> tuple[Record, list[str]]:
    """`read_record` on a file's content. Returns the record, and what to warn of."""
    step = None if dt is None else number(dt, tr("time step"), "s")
    size = None if units is None else unit_size(str(units), any_factor=True)
    if units is not None and size is None:
        fault = (
            later(
                "The units {units!r} measure velocity or displacement. Give acceleration, in "
                "{choices}."
            )
            if is_other_motion(f"({units})")
            else later(
                "The units {units!r} measure something unknown. Give acceleration, in {choices}."
            )
        )
        raise InputError(tr(fault, units=units, choices=tr(CHOICES)))

    channels = _channels(data, name)
    chosen = _choose(channels, channel, name)
    _ask(channels, chosen, name, need_step=step is None, need_units=size is None)
    assert chosen is not None
    stated = unit_size(chosen.units)
    if size and stated and not np.isclose(size, stated) and not chosen.factor:
        raise InputError(
            tr(
                "{name} states its units as {units}, but units={given!r}.",
                name=name,
                units=chosen.units,
                given=units,
            )
        )
    samples, step, notes = at_equal_steps(chosen, step, name)
    title = name if len(channels) == 1 or chosen.name == WRAPPED else f"{name}, {chosen.name}"
    record = Record(samples * (size or stated or 1.0), step, title)
    if chosen.factor and size in (stated, unit_size(re.sub(r"^[\d.]+|/10+$", "", str(units)))):
        notes.append(
            tr("it says {factor!r:.60}, and that factor was not applied", factor=chosen.factor)
        )
    return record, [f"{name}: {note}." for note in [*notes, *_doubts(record, chosen.peak)]]


def _doubts(record: Record, stated_peak: float | None) -> Iterator[str]:
    peak = f"{record.peak / gal:.4g} gal ({record.peak / g:.3g} g)"
    if stated_peak and not 1 / _PEAK_AGREEMENT < record.peak / stated_peak < _PEAK_AGREEMENT:
        yield tr(
            "its header states a peak of {stated_peak:.4g} gal, but its data reach {peak}",
            stated_peak=stated_peak / gal,
            peak=peak,
        )
    if record.peak > 5 * g:
        yield tr("its peak is {peak}, which is not plausible. Check the units", peak=peak)
    if record.peak and record.acceleration.min() * record.acceleration.max() >= 0:
        yield tr("it never changes sign, unlike an earthquake. It may be a spectrum, or raw counts")


def _channels(data: bytes, name: str) -> list[Channel]:
    if name.lower().endswith((".vt2", ".dt2")):
        raise InputError(tr("{name} holds velocity or displacement. Use the .AT2 file.", name=name))
    if not is_workbook(data):
        return _channels_of(text.decode(data, name).split("\n"), name)
    found, refusals = {}, []
    for title, rows in workbook_cells(data, name, MAX_CELLS).items():
        lines = ["\t".join(" ".join(str(cell).split()) for cell in row) for row in rows]
        try:
            found[title] = _channels_of(lines, tr("{name}, sheet {title}", name=name, title=title))
        except InputError as error:
            refusals.append((len(lines), str(error)))
    # A short sheet of notes or results may stand beside the record; a faulty record may not.
    longest = max((len(each[0].values) for each in found.values()), default=0)
    if not found or (refusals and max(refusals)[0] >= longest):
        raise InputError(max(refusals, default=(0, tr("{name} has no sheets.", name=name)))[1])
    for title, channels in found.items() if len(found) > 1 else ():
        for each in channels:
            each.name = title if len(channels) == 1 else f"{title} {each.name}"
    return [each for channels in found.values() for each in channels]


def _channels_of(lines: list[str], name: str) -> list[Channel]:
    check_length(lines, name)
    if channels := volume_channels(lines, name):
        return channels
    header = read_header(lines, name)
    return find_channels(number_rows(lines, header.end, name), header, name)


def _choose(channels: list[Channel], wanted: str | int | None, name: str) -> Channel | None:
    if wanted is None:
        usable = [each for each in channels if not each.other_motion] or channels[:1]
        matches = usable if len(usable) == 1 else [each for each in usable if each.likely]
        matches = matches if len(matches) == 1 else []
    else:
        key = _channel_key(str(wanted).strip())
        matches = [c for c in channels if key in map(_channel_key, (c.name, c.label))]
        if isinstance(wanted, int | np.integer) or not matches:
            matches = [c for i, c in enumerate(channels, 1) if key == str(i)]
        if len(matches) != 1:
            fault = (
                later("{name} has more than one channel {wanted!r}.")
                if matches
                else later("{name} has no channel {wanted!r}.")
            )
            raise InputError(f"{tr(fault, name=name, wanted=wanted)} {_offer(channels)}")
    if matches and matches[0].other_motion:
        raise InputError(
            tr(
                "{name} holds velocity or displacement, not acceleration: it says "
                "{other_motion!r:.80}.",
                name=name,
                other_motion=matches[0].other_motion,
            )
        )
    return matches[0] if matches else None


def _channel_key(name: str) -> str:
    """A channel with no heading answers to its default name in either language."""
    name = re.sub(r"\bcolumna(?= \d+$)", "column", name.casefold())
    return re.sub(r"\bcanal(?= \d+$)", "channel", name)


def _offer(channels: list[Channel]) -> str:
    columns = [each.name for each in channels if each.name != WRAPPED or len(channels) == 1]
    listed = ", ".join(f"{i} ({column:.30})" for i, column in enumerate(columns[:24], 1))
    more = tr(", and more") if len(columns) > 24 else ""
    across = tr(', or "{wrapped}" for one channel that runs across each row', wrapped=WRAPPED)
    return tr(
        "Its channels are {listed}.",
        listed=listed + more + (across if len(columns) < len(channels) else ""),
    )


def _ask(
    channels: list[Channel], chosen: Channel | None, name: str, need_step: bool, need_units: bool
) -> None:
    """Asks for everything that is missing at once."""
    candidates = [chosen] if chosen else [each for each in channels if not each.other_motion]
    questions = []
    if need_units and (factor := next((each.factor for each in candidates if each.factor), "")):
        questions.append(
            tr(
                "It says {factor!r:.60}, which may mean to multiply or to divide. "
                "Give what one unit "
                'of its numbers is worth, as in units="0.1 gal" or units="g/10".',
                factor=factor,
            )
        )
    elif need_units and any(unit_size(each.units) is None for each in candidates):
        peak = max(np.abs(np.nan_to_num(each.values)).max(initial=0) for each in candidates)
        questions.append(
            tr(
                "Give units={choices}: it states none of these, and peaks at {peak:.4g}.",
                choices=tr(CHOICES),
                peak=peak,
            )
        )
    if need_step and any(each.times is None and each.dt is None for each in candidates):
        questions.append(
            tr("Give dt, the time step in seconds: it has no times and states no step.")
        )
    if chosen is None:
        questions.append(
            tr("Give channel, by name or number. {channels}", channels=_offer(channels))
        )
    if questions:
        raise InputError(" ".join([tr("{name} leaves something open.", name=name), *questions]))
