"""Reads a building's levels sheet."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise

from sismo_lib.codes.cautions import STOREY_HEIGHTS
from sismo_lib.files import building_layout as layout
from sismo_lib.files.headed_table import HeadedTable
from sismo_lib.inputs import Array
from sismo_lib.language import tr

_NUMBERED_LEVEL = re.compile(r"(?:n|l|p|nivel|level|piso|floor|storey|story)?[ -]*(\d+)", re.I)
_NAMED_LEVELS = dict.fromkeys(("pb", "plantabaja", "ground", "groundfloor"), 0.0)
_NAMED_LEVELS |= dict.fromkeys(("azotea", "techo", "cubierta", "roof"), math.inf)
_BASE = ("base", "cimentacion", "suelo", "terreno")


@dataclass(frozen=True)
class Level:
    row: int
    name: str
    elevation: float
    weight: float
    xm: float
    ym: float
    Lx: float
    Ly: float


def read_levels(table: HeadedTable, live_shares: Callable[[int], Array | None]) -> list[Level]:
    """From the ground up. `live_shares` gives the code's, for so many levels, if it fixes them."""
    levels = _placed_levels(table)
    if "weight" not in table.columns or table.given_as["weight"].english != "dead load":
        for column in (c.english for c in layout.LIVE_COLUMNS if c.english in table.columns):
            table.notice(table.heading_row, tr("this column is not used"), column)
        return levels
    table.require(layout.LIVE_COLUMNS[:1])
    by_code = live_shares(max(len(levels), 1))
    return [
        replace(level, weight=level.weight + _live_weight(table, level.row, by_code, place))
        for place, level in enumerate(levels)
    ]


def _live_weight(table: HeadedTable, row: int, by_code: Array | None, place: int) -> float:
    live, cell = table.number(row, "live load"), str(table.cell(row, "live share"))
    if cell.endswith("%"):
        share = table.number(row, "live share", cell[:-1]) / 100
    else:
        share = table.number(row, "live share") if cell else math.nan
    if not cell and by_code is not None:
        share = by_code[place]
    elif not cell:
        fault = tr(
            "the code's share of the live load depends on the floor's use. Give it in a column "
            "headed 'live share', such as 0.25"
        )
        table.problem(row, None, fault)
    if share < 0 or share > 1:
        table.problem(
            row, "live share", tr("the share is {share:g}; it must be from 0 to 1", share=share)
        )
    elif live < 0:
        table.problem(row, "live load", tr("a load cannot be negative"))
    return live * share


def _placed_levels(table: HeadedTable) -> list[Level]:
    table.require(layout.LEVEL_COLUMNS)
    rows = [row for row in table.records("level") if not _is_unnamed_total(table, row)]
    if bases := [row for row in rows if _is_base(table, row)]:
        table.notice(bases[0], tr("this is the base, which does not move, so the row was skipped"))
        rows.remove(bases[0])
    rows = table.limited(rows, layout.MAX_LEVELS, "level")
    levels = []
    for row, name in zip(rows, table.names(rows, "level"), strict=True):
        values = {c.english: table.number(row, c.english) for c in layout.LEVEL_COLUMNS[1:]}
        for column in ("elevation", "weight", "Lx", "Ly"):
            if values[column] <= 0:
                advice = (
                    tr(". List only the floors above the base") if column == "elevation" else ""
                )
                table.problem(
                    row,
                    column,
                    tr("the {column} must be more than zero", column=layout.column_name(column))
                    + advice,
                )
        levels.append(Level(row, name, **values))
    if levels and all(level.elevation > 0 for level in levels) and _are_heights(table, levels):
        return _stacked(table, levels)
    placed = [level for level in levels if not math.isnan(level.elevation)]
    placed.sort(key=lambda level: level.elevation)
    _check_order(table, placed)
    return placed if len(placed) == len(levels) else levels


def _is_base(table: HeadedTable, row: int) -> bool:
    elevation = str(table.cell(row, "elevation"))
    if elevation in ("", "-"):
        return layout.key(table.cell(row, "level")) in _BASE
    return bool(re.fullmatch(r"[NPT.\s+±-]*0[0.,]*(e\+?0+)?\s*[a-z]*", elevation, re.I))


def _are_heights(table: HeadedTable, levels: list[Level]) -> bool:
    """Whether the column of elevations holds each storey's own height."""
    heading = table.given_as["elevation"].english
    if heading != "height" or len(levels) == 1:
        return heading == "storey height"
    (lowest, tallest), order = STOREY_HEIGHTS, _ground_up(levels)
    values = [level.elevation for level in order or sorted(levels, key=lambda x: x.elevation)]
    could_be_heights = lowest <= min(values) and max(values) <= tallest
    could_be_elevations = all(high - low >= lowest for low, high in pairwise([0.0, *values]))
    if could_be_heights == could_be_elevations:
        table.problem(
            table.heading_row,
            "elevation",
            tr(
                "this altura or height may be each floor's above the base, or each storey's own. "
                "Head it 'elevation' (elevación) or 'storey height' (altura de entrepiso)"
            ),
        )
        return True  # so that repeated heights raise no more problems
    meaning = (
        tr("each storey's own height") if could_be_heights else tr("the height above the base")
    )
    table.notice(
        table.heading_row,
        tr("from its numbers, this was read as {meaning}", meaning=meaning),
        "elevation",
    )
    return could_be_heights


def _ground_up(levels: list[Level]) -> list[Level]:
    """In the order that their names prove; none if they prove none."""
    ranks = [_rank(level.name) for level in levels]
    known = [rank for rank in ranks if not math.isnan(rank)]
    if len(set(known)) == len(levels) or len(levels) == 1:
        return sorted(levels, key=lambda level: _rank(level.name))
    # Other names leave it to the order of the rows.
    if ranks[0] == 0 or ranks[-1] == math.inf or (len(known) > 1 and known[0] < known[-1]):
        return levels if known == sorted(known) else []
    if ranks[-1] == 0 or ranks[0] == math.inf or (len(known) > 1 and known[0] > known[-1]):
        return levels[::-1] if known == sorted(known, reverse=True) else []
    return []


def _rank(name: str) -> float:
    number = _NUMBERED_LEVEL.fullmatch(name)
    return float(number[1]) if number else _NAMED_LEVELS.get(layout.key(name), math.nan)


def _stacked(table: HeadedTable, levels: list[Level]) -> list[Level]:
    order = _ground_up(levels)
    if not order and not table.findings.problems:
        fault = tr(
            "storey heights need the order of the levels. Number them 1, 2, 3 from the ground"
        )
        table.problem(table.heading_row, "level", fault)
    elevations = accumulate(level.elevation for level in order or levels)
    return [replace(x, elevation=h) for x, h in zip(order or levels, elevations, strict=True)]


def _is_unnamed_total(table: HeadedTable, row: int) -> bool:
    filled = [column for column in table.columns if table.cell(row, column) != ""]
    if filled == ["weight"]:
        table.notice(row, tr("this row holds only a weight, and was skipped as a total"))
    return filled == ["weight"]


def _check_order(table: HeadedTable, levels: list[Level]) -> None:
    """Both slips are what storey heights look like when they are typed as elevations."""
    advice = tr("Give each floor's height above the base, not the height of its storey")
    repeats = [(a, b) for a, b in pairwise(levels) if math.isclose(a.elevation, b.elevation)]
    for first, second in repeats:
        fault = tr("this elevation is repeated from row {row}", row=first.row + 1)
        table.problem(second.row, "elevation", f"{fault}. {advice}")
    numbered = [(int(n[1]), lv) for lv in levels if (n := _NUMBERED_LEVEL.fullmatch(lv.name))]
    for (low_number, low), (high_number, high) in pairwise([] if repeats else numbered):
        if low_number > high_number:
            fault = tr(
                "level {name} lies below level {other}, of row {row}",
                name=low.name,
                other=high.name,
                row=high.row + 1,
            )
            table.problem(low.row, "elevation", f"{fault}. {advice}")
