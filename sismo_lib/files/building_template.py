"""The workbooks that a user starts from: one of storey stiffnesses, and one of members."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import MISSING
from typing import Any

from openpyxl.comments import Comment
from openpyxl.styles import Alignment
from openpyxl.worksheet.datavalidation import DataValidation

from sismo_lib.codes.options import Option, spelled
from sismo_lib.codes.procedure import known_codes
from sismo_lib.files import building_layout as layout
from sismo_lib.files.building_settings import (
    Options,
    code_options,
    model_options,
    setting_name,
)
from sismo_lib.files.workbook import add_sheet, empty_workbook, workbook_bytes
from sismo_lib.language import language, later, tr

_UNITS = {
    "length": "m",
    "force": "tf",
    "stiffness": "tf/cm",
    "stress": "kgf/cm2",
    "velocity": "m/s",
    "time": "s",
    "acceleration": "g",
}
_NOTES = layout.Name(
    "note", "nota", later("For you to read. Any sheet may have a column of notes.")
)
_SPARE_ROWS = 500

_LEVELS = [(n, 1 + 3 * n, W, 10, 5.5, 20, 11) for n, W in enumerate((180, 150, 150, 120, 90), 1)]
_FRAMES = [
    ("1X", "X", 0, 20, 20, 20, 12, 12),
    ("2X", "X", 3.5, 12, 12, 12, 8, 8),
    ("3X", "X", 7.5, 12, 12, 12, 8, 8),
    ("4X", "X", 11, 24, 24, 24, 16, 16),
    ("1Y", "Y", 0, 128, 128, 128, 108, 108),
    ("2Y", "Y", 6.5, 6, 6, 6, 6, 6),
    ("3Y", "Y", 13.5, 6, 6, 6, 6, 6),
    ("4Y", "Y", 20, 96, 96, 96, 86, 86),
]
_FLOORS = [(n, 0.4 + 3 * n, W, 10, 6, 20, 12) for n, W in enumerate((235, 230, 225, 180), 1)]
_AXES = [
    *((name, "X", y) for name, y in zip("ABC", (0, 7, 12), strict=True)),
    *((str(number), "Y", 5 * (number - 1)) for number in range(1, 6)),
]
_MEMBERS = [
    ("column", "A", "1", "5", "all", 40, 70),
    ("column", "B", "1", "5", "1-2", 45, 75),
    ("column", "B", "1", "5", "3-4", 40, 70),
    ("column", "C", "1", "5", "all", 40, 70),
    *(("beam", axis, "1", "5", "all", 30, 70) for axis in "ABC"),
    *(("beam", axis, "A", "C", "all", 30, 60) for axis in "12345"),
    ("wall", "1", "A", "B", "all", 25, 350),
    ("wall", "5", "A", "B", "all", 25, 300, 1.5),
]


def template_bytes() -> bytes:
    """The content of an .xlsx file of storey stiffnesses, with the building of chapter 02."""
    book = _Template()
    labels = {"format": 1, "title": tr("Five-storey building"), "code": "NTC-1987"}
    book.settings("", labels, {"zone": "III", "group": "A", "Qx": 4, "Qy": 2}, {})
    book.table(layout.LEVELS_SHEET, layout.LEVEL_COLUMNS, _LEVELS)
    storeys = map(layout.stiffness_column, range(1, len(_LEVELS) + 1))
    frames = book.table(layout.FRAMES_SHEET, [*layout.FRAME_COLUMNS, *storeys], _FRAMES)
    _offer(frames, f"B2:B{layout.MAX_FRAMES + 1}", ["X", "Y"])
    return workbook_bytes(book.workbook)


def members_template_bytes() -> bytes:
    """The content of an .xlsx file of members under E.030, with a sheet of settings to copy for
    each other code."""
    book, codes = _Template(), known_codes()
    labels = {"format": 2, "title": tr("Four-storey offices"), "code": "E.030-2026"}
    model = {"E": 217_000 * layout.UNITS["stress"]["kgf/cm2"]}
    book.settings("", labels, codes["E.030-2026"].EXAMPLE | model, model_options())
    book.table(layout.LEVELS_SHEET, layout.LEVEL_COLUMNS, _FLOORS)
    axes = book.table(layout.FRAMES_SHEET, layout.FRAME_COLUMNS, _AXES)
    _offer(axes, f"B2:B{layout.MAX_FRAMES + 1}", ["X", "Y"])

    words = {kind.english: kind.shown for kind in layout.MEMBER_KINDS}
    kinds = list(words.values())
    words["all"] = "todos" if language() == "es" else "all"
    rows = [[words.get(str(cell), cell) for cell in row] for row in _MEMBERS]
    columns = layout.MEMBER_COLUMNS + layout.OPTIONAL_MEMBER_COLUMNS
    members = book.table(layout.MEMBERS_SHEET, columns, rows, {"b": "cm", "h": "cm"})
    _offer(members, f"A2:A{_SPARE_ROWS}", kinds)
    for letter in "BCDE":  # As text, so that 1-4 is not taken for a date.
        members.column_dimensions[letter].number_format = "@"
        for cell in members[letter][1:]:
            cell.number_format = "@"
    for name, code in codes.items():
        if name != labels["code"]:
            book.settings(name, labels | {"code": name}, code.EXAMPLE | model, model_options())
    return workbook_bytes(book.workbook)


class _Template:
    def __init__(self) -> None:
        self.workbook = empty_workbook()

    def table(
        self,
        title: layout.Name,
        columns: Sequence[layout.Name],
        rows: Sequence[Sequence[object]],
        units: Mapping[str, str] | None = None,
        widths: Sequence[float] = (),
    ) -> Any:
        headings = [
            _headed(column.shown, (units or {}).get(column.english, _UNITS.get(column.kind)))
            for column in columns
        ]
        sheet = add_sheet(self.workbook, title.shown, headings, rows, widths)
        for cell, column in zip(sheet[1], columns, strict=True):
            unit = (
                tr("\nUnit: {units}.", units=tr(layout.USUAL_UNITS[column.kind]))
                if column.kind
                else ""
            )
            cell.comment = Comment(tr(column.note) + unit, "Sismo", height=130, width=320)
        return sheet

    def settings(
        self, title: str, labels: Mapping[str, Any], values: Mapping[str, Any], model: Options
    ) -> None:
        """With a `title`, it is a spare sheet that is not read."""
        codes = known_codes()
        options = {**code_options(codes[labels["code"]]), **model}
        rows: list[list[Any]] = [
            [name.shown, labels.get(name.english), tr(name.note)] for name in layout.LABELS
        ]
        if model:
            rows[-1][2] += tr(" To change it, copy that code's sheet over the sheet of settings.")
        rows += [
            self._setting(field, spec, values.get(field, default))
            for field, (spec, default) in options.items()
        ]
        name = layout.Name(title, title) if title else layout.SETTINGS_SHEET
        sheet = self.table(name, [*layout.SETTING_COLUMNS, _NOTES], rows, widths=(30, 26, 90))
        for _, value, note in sheet.iter_rows(min_row=2):
            value.alignment = Alignment(horizontal="left", vertical="top")
            note.alignment = Alignment(wrap_text=True, vertical="top")
        for row, (spec, _) in enumerate(options.values(), len(layout.LABELS) + 2):
            _offer(sheet, f"B{row}", [self._choice(spec, value) for value in spec.choices])

    def _setting(self, field: str, spec: Option, value: Any) -> list[Any]:
        unit, note = _UNITS.get(spec.kind), tr(spec.note)
        if value is MISSING or value is None:
            value = None
        elif spec.choices:
            value = self._choice(spec, value)
        elif unit:
            value = float(f"{value / layout.SETTING_UNITS[spec.kind][unit]:.10g}")
        if len(spec.choices) > 5:
            note += tr(
                " One of: {names}.",
                names="; ".join(spelled(spec.choices, name) for name in spec.choices),
            )
        return [_headed(setting_name(field, spec), unit), value, note]

    def _choice(self, spec: Option, value: Any) -> Any:
        return spelled(spec.choices, value) if isinstance(value, str | bool) else value


def _headed(name: str, unit: str | None) -> str:
    return f"{name} [{unit}]" if unit else name


def _offer(sheet: Any, cells: str, options: Sequence[object]) -> None:
    listed = ",".join(map(str, options))
    if 0 < len(listed) < 255:  # A spreadsheet's limit.
        choices = DataValidation(type="list", formula1=f'"{listed}"', allow_blank=True)
        choices.add(cells)
        sheet.add_data_validation(choices)
