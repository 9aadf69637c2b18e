"""A building from a workbook, or from a folder of CSV files."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from sismo_lib.codes.code import Code
from sismo_lib.codes.ntc1987.assessment import Settings
from sismo_lib.codes.procedure import MAX_STOREYS
from sismo_lib.files import building_layout as layout
from sismo_lib.files.building_levels import Level, read_levels
from sismo_lib.files.building_members import read_members
from sismo_lib.files.building_settings import SettingsSheet
from sismo_lib.files.building_sheets import input_files, members_sheet, three_sheets
from sismo_lib.files.headed_table import Findings, HeadedTable
from sismo_lib.files.text import decimal_mark, read_bytes
from sismo_lib.inputs import InputError
from sismo_lib.language import later, tr
from sismo_lib.mechanics.axis_frame import Modelling
from sismo_lib.mechanics.building import Building, Frame
from sismo_lib.mechanics.member_building import MemberBuilding
from sismo_lib.mechanics.member_layout import Axis, LayoutError
from sismo_lib.units import N, kN

_ABSENT = ("", "-", "–", "—")  # An accounting format shows zero as a dash.
_DIRECTION = re.compile(r"(?:eje|dir|direccion|direction|sentido|along|en)?([xy])\1?")
_COLUMNS = (
    layout.SETTING_COLUMNS,
    layout.LEVEL_COLUMNS + layout.OTHER_LEVEL_COLUMNS + layout.LIVE_COLUMNS,
    layout.FRAME_COLUMNS + layout.OTHER_FRAME_COLUMNS,
    layout.MEMBER_COLUMNS + layout.OPTIONAL_MEMBER_COLUMNS,
)
_FRAMES_LAYOUT = later(
    "each frame needs a row, and each storey a column of stiffnesses, like this:\n    frame  "
    "direction  position [m]  k1 [tf/cm]  k2 [tf/cm]\n    A      X          0             40      "
    "    30\n    1      Y          6             25          20\n  Or leave out the stiffnesses, "
    "and list the columns, beams and walls in a sheet named members."
)


@dataclass(frozen=True, eq=False)
class BuildingFile:
    """A building and its settings as read, in SI, with `notices` of what was skipped or assumed.

    `building` is a `MemberBuilding` if the file lists members. `assess` takes either kind.
    """

    building: Building
    settings: Settings | Code
    level_names: tuple[str, ...]  # from the ground up
    title: str
    author: str
    in_newtons: bool  # whether the weights were typed in kN or N
    notices: tuple[str, ...]  # what was skipped or assumed, or looks like a slip


def read_building(path: str | Path) -> BuildingFile:
    """Raises one InputError that lists every problem, each with its sheet, row and column."""
    path = Path(path)
    files = {file.name: read_bytes(file, layout.MAX_BYTES) for file in input_files(path)}
    return building_from_bytes(files, path.resolve().name)


def building_from_bytes(files: Mapping[str, bytes], source: str) -> BuildingFile:
    """`files` maps names to contents: one workbook, or a CSV file for each sheet."""
    findings = Findings()
    tables = [
        HeadedTable(sheet, _recogniser(columns), findings)
        for sheet, columns in zip(three_sheets(files), _COLUMNS, strict=False)
    ]
    has_stiffness = bool(tables[2].units.keys() - {"position"})
    if not has_stiffness and (sheet := members_sheet(files)):
        tables.append(HeadedTable(sheet, _recogniser(_COLUMNS[3]), findings))
    shared_mark = decimal_mark(cell for table in tables for cell in table.number_cells())
    for table in tables:
        table.settle_decimal_mark(shared_mark)
    settings_table, levels_table, frames_table, *members_table = tables

    sheet_of_settings = SettingsSheet(settings_table)
    settings = sheet_of_settings.code()
    modelling = sheet_of_settings.modelling() if members_table else None
    sheet_of_settings.finish()
    title = sheet_of_settings.label("title", re.sub(r"(?i)\.xlsx$", "", source))
    author = sheet_of_settings.label("author", "")
    levels = read_levels(levels_table, getattr(settings, "live_shares", lambda _: None))
    if len(levels) > MAX_STOREYS and (members_table or isinstance(settings, Code)):
        raise InputError(
            tr(
                "{source} has {count} levels; the limit is {max_storeys}.",
                source=source,
                count=len(levels),
                max_storeys=MAX_STOREYS,
            )
        )
    if has_stiffness and sheet_of_settings.format > 1 and (unused := members_sheet(files)):
        fault = tr(
            "there are stiffnesses here, and members in {name}. Remove one or the other",
            name=unused.name,
        )
        frames_table.problem(frames_table.heading_row, None, fault)

    if members_table:
        building = _of_members(levels, tables, modelling, source)
    else:
        building = _of_stiffnesses(levels, frames_table, source)
    assert settings is not None  # or a problem would have been raised
    for place, column, fault in building.plan_problems():
        levels_table.notice(levels[place].row, fault, column)
    return BuildingFile(
        building=building,
        settings=settings,
        level_names=tuple(level.name for level in levels),
        title=title,
        author=author,
        in_newtons=levels_table.units["weight"] in (N, kN),
        notices=tuple(findings.notices),
    )


def _floors(levels: Sequence[Level]) -> dict[str, Any]:
    return {
        "weights": [level.weight for level in levels],
        "elevations": [level.elevation for level in levels],
        "mass_centres": [(level.xm, level.ym) for level in levels],
        "plan_sizes": [(level.Lx, level.Ly) for level in levels],
    }


def _of_stiffnesses(levels: Sequence[Level], table: HeadedTable, source: str) -> Building:
    frames = _read_frames(table, len(levels))
    table.findings.raise_problems(source)
    try:
        return Building(**_floors(levels), frames=frames)
    except InputError as error:
        raise InputError(f"{source}, {table.sheet.name}: {error}") from error


def _of_members(
    levels: Sequence[Level], tables: Sequence[HeadedTable], modelling: Modelling | None, source: str
) -> Building:
    _, levels_table, axes_table, members_table = tables
    axes_table.require(layout.FRAME_COLUMNS)
    axes, names = _read_axes(axes_table), [level.name for level in levels]
    members = read_members(members_table, [name for name, _, _ in axes.values()], names)
    members_table.findings.raise_problems(source)
    if any(name.isdecimal() and int(name) != place for place, name in enumerate(names, 1)):
        advice = tr("storeys are counted from 1 at the ground, not by the levels' own numbers")
        members_table.notice(members_table.heading_row, advice, "storeys")
    assert modelling is not None
    grid = [Axis(*axis) for axis in axes.values()]
    try:
        return MemberBuilding(
            **_floors(levels), axes=grid, members=[*members.values()], modelling=modelling
        )
    except LayoutError as error:
        places = {
            "member": (members_table, list(members)),
            "axis": (axes_table, list(axes)),
            "storey": (levels_table, [level.row for level in levels]),
        }
        for of, place, text, other in dict.fromkeys(error.faults):
            table, rows = places[of]
            rival = tr("row {other_row}", other_row=rows[other] + 1) if of == "member" else ""
            table.problem(rows[place], None, text.replace("{other}", rival))
        members_table.findings.raise_problems(source)
        raise


def _recogniser(columns: Sequence[layout.Name]) -> Callable[[str], layout.Name | None]:
    by_key = {spelling: column for column in columns for spelling in column.keys}

    def recognise(key: str) -> layout.Name | None:
        if columns is _COLUMNS[2]:
            if storey := layout.STIFFNESS_KEY.fullmatch(key):
                return layout.stiffness_column(int(storey[1]))
            if storey := layout.STOREY_KEY.fullmatch(key):
                return layout.Name(key, key, kind="stiffness", stands_for=f"k{int(storey[1])}")
        return by_key.get(key)

    return recognise


def _read_frames(table: HeadedTable, storeys: int) -> list[Frame]:
    """The frames, or none once there is a problem."""
    if not table.units.keys() - {"position"}:
        table.findings.problems.append(f"{table.sheet.name}: {tr(_FRAMES_LAYOUT)}")
        return []
    needed = [layout.stiffness_column(storey) for storey in range(1, storeys + 1)]
    table.require([*layout.FRAME_COLUMNS, *needed])
    rows = _read_axes(table)
    columns = [column.english for column in needed]
    for spare in [c for c in table.units if c != "position" and c not in columns and storeys]:
        if any(_stiffness(table, row, spare) for row in rows):
            fault = tr(
                "there are {storeys} levels above the base, so the last stiffness is k{storeys}",
                storeys=storeys,
            )
            table.problem(table.heading_row, spare, fault)
    frames = []
    for row, (name, direction, position) in rows.items():
        stiffness = [_stiffness(table, row, column) for column in columns]
        if not any(stiffness):
            table.notice(row, tr("frame {name:.40} has no stiffness in any storey", name=name))
        if not table.findings.problems:
            frames.append(Frame(name, direction, position, stiffness))
    return frames


def _read_axes(table: HeadedTable) -> dict[int, tuple[str, str, float]]:
    """The name, direction and position in each row."""
    rows = list(table.records("frame", whole_if=("direction", "position")))
    rows, axes = table.limited(rows, layout.MAX_FRAMES, "frame"), {}
    for row, name in zip(rows, table.names(rows, "frame"), strict=True):
        typed = table.text(row, "direction")
        direction = _DIRECTION.fullmatch(layout.key(typed))
        if typed and not direction:
            table.problem(
                row, "direction", tr("the direction is {typed!r:.20}, not X or Y", typed=typed)
            )
        axes[row] = name, direction[1] if direction else "", table.number(row, "position")
    return axes


def _stiffness(table: HeadedTable, row: int, column: str) -> float:
    if table.cell(row, column) in _ABSENT:
        return 0.0
    stiffness = table.number(row, column)
    if stiffness < 0:
        table.problem(row, column, tr("a stiffness cannot be negative"))
    return stiffness
