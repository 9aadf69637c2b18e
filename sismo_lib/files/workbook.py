"""Writes sheets in one plain style, in which text is never taken for a formula."""

from __future__ import annotations

import io
from collections.abc import Iterable, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter


def empty_workbook() -> Any:
    workbook = Workbook()
    workbook.remove(workbook.active)
    workbook.properties.creator = "Sismo"
    return workbook


def add_sheet(
    workbook: Any,
    title: str,
    headings: Sequence[str],
    rows: Iterable[Sequence[object]],
    widths: Sequence[float] = (),
) -> Any:
    """Columns beyond `widths` are as wide as their headings need."""
    sheet = workbook.create_sheet(title)
    for number, values in enumerate([headings, *rows], 1):
        sheet.append(values)
        for column, value in enumerate(values, 1):
            if isinstance(value, str) and value.startswith(("=", "#")):
                cell = sheet.cell(number, column)
                cell.data_type, cell.quotePrefix = "s", True
    for index, cell in enumerate(sheet[1]):
        cell.font = Font(bold=True)
        cell.fill = PatternFill("solid", fgColor="DDE6EE")
        cell.alignment = Alignment(horizontal="center", vertical="center", wrap_text=True)
        width = widths[index] if index < len(widths) else min(max(len(cell.value) + 3, 11), 28)
        sheet.column_dimensions[get_column_letter(index + 1)].width = width
    sheet.freeze_panes = "B2"
    return sheet


def workbook_bytes(workbook: Any) -> bytes:
    buffer = io.BytesIO()
    workbook.save(buffer)
    return buffer.getvalue()
