"""Finds a building's sheets in a workbook, or among CSV files."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from pathlib import Path

from sismo_lib.files import text
from sismo_lib.files.building_layout import (
    AXES_SHEET,
    FRAMES_SHEET,
    MAX_BYTES,
    MAX_CELLS,
    MAX_MEMBERS,
    MEMBERS_SHEET,
    SHEETS,
    Name,
    key,
)
from sismo_lib.files.headed_table import Sheet
from sismo_lib.files.sheets import is_workbook, workbook_cells
from sismo_lib.inputs import InputError
from sismo_lib.language import later, tr

_TEXT_SUFFIXES = (".csv", ".tsv", ".txt")
_EXPECTED = later(
    "Give an .xlsx workbook, or a folder with settings.csv, levels.csv and frames.csv."
)


def input_files(path: Path) -> list[Path]:
    """The workbook itself, or the folder's tables."""
    if path.is_dir():
        files = {file.name: file for file in sorted(path.iterdir()) if _is_table(file.name)}
        names = _three_of(files, str(path), "file") + _matches(files, MEMBERS_SHEET, "file")
        return [files[name] for name in names]
    if not path.exists():
        raise InputError(tr("There is no {path}. {expected}", path=path, expected=tr(_EXPECTED)))
    return [path]


def three_sheets(files: Mapping[str, bytes]) -> list[Sheet]:
    """Settings, levels and frames, from the content of one workbook or of three CSV files."""
    for name, data in files.items():
        text.check_size(len(data), name, MAX_BYTES)
    if len(files) != 1:
        tables = _three_of(filter(_is_table, files), tr("The upload"), "file")
        return [_csv_sheet(name, files[name]) for name in tables]
    ((name, data),) = files.items()
    if not is_workbook(data):
        text.decode(data, name)  # says so if this is an old .xls
        raise InputError(
            tr("{name} is not a workbook. {expected}", name=name, expected=tr(_EXPECTED))
        )
    sheets = workbook_cells(data, name, MAX_CELLS, lambda titles: _three_of(titles, name, "sheet"))
    return [Sheet(title, rows) for title, rows in sheets.items()]


def members_sheet(files: Mapping[str, bytes]) -> Sheet | None:
    """Read apart from the rest, since a file of storey stiffnesses may hold any other sheet."""

    def only(names: Iterable[str], kind: str) -> list[str]:
        if len(matches := _matches(names, MEMBERS_SHEET, kind)) > 1:
            raise InputError(
                tr("There are both {names}, where one is needed.", names=tr(" and ").join(matches))
            )
        return matches

    if len(files) != 1:
        return next((_csv_sheet(n, files[n]) for n in only(filter(_is_table, files), "file")), None)
    ((name, data),) = files.items()
    sheets = workbook_cells(data, name, MAX_CELLS, lambda titles: only(titles, "sheet"))
    return next((Sheet(title, rows) for title, rows in sheets.items()), None)


def _is_table(name: str) -> bool:
    return name.lower().endswith(_TEXT_SUFFIXES) and not name.startswith((".", "~"))


def _matches(names: Iterable[str], sheet: Name, kind: str) -> list[str]:
    stems = {name: Path(name).stem if kind == "file" else name for name in names}
    matches = [name for name, stem in stems.items() if key(stem) in sheet.keys]
    if not matches and kind == "file":
        # A spreadsheet exports each sheet as "workbook-sheet.csv".
        return [name for name, stem in stems.items() if key(stem.split("-")[-1]) in sheet.keys]
    return matches


def _three_of(names: Iterable[str], source: str, kind: str) -> list[str]:
    names, found, faults = list(names), [], []
    for sheet in SHEETS:
        matches = _matches(names, sheet, kind)
        if not matches and sheet is FRAMES_SHEET:
            matches = _matches(names, AXES_SHEET, kind)
        found += matches
        if not matches:
            spellings = {"english": sheet.english, "spanish": sheet.spellings[1]}
            faults.append(
                tr("no file named {english}.csv or {spanish}.csv", **spellings)
                if kind == "file"
                else tr("no sheet named {english} or {spanish}", **spellings)
            )
        elif len(matches) > 1:
            faults.append(tr("both {names}, where it needs one", names=tr(" and ").join(matches)))
    if faults:
        raise InputError(tr("{source} has {faults}.", source=source, faults="; ".join(faults)))
    return found


def _csv_sheet(name: str, data: bytes) -> Sheet:
    content = text.decode(data, name)
    delimiter = text.find_delimiter(content) or ","
    end = content.find("\n", len(content.rstrip(f"\n {delimiter}")))
    content = content[:end] if end >= 0 else content  # less the empty rows that pad the end
    rows = content.count("\n") + 1
    if rows > 2 * MAX_MEMBERS or content.count(delimiter) > MAX_CELLS:
        raise InputError(
            tr(
                "{name} is beyond the limit of {max_members:,} rows or {max_cells:,} cells.",
                name=name,
                max_members=2 * MAX_MEMBERS,
                max_cells=MAX_CELLS,
            )
        )
    cells = text.split_cells(content, name, delimiter)
    for number, row in enumerate(cells, 1):
        if len(row) > 2**14:
            raise InputError(
                tr(
                    "{name}, row {number}: there are more columns than a sheet can hold.",
                    name=name,
                    number=number,
                )
            )
        if any("\n" in cell and cell.count(delimiter) > 3 for cell in row):
            raise InputError(
                tr("{name}, row {number}: a quotation mark is left open.", name=name, number=number)
            )
    return Sheet(name, cells, delimiter)
