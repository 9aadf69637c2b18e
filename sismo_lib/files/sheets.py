"""The cells of an .xlsx workbook, as a person sees them."""

from __future__ import annotations

import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable
from typing import Any
from xml.etree import ElementTree

from sismo_lib.files.text import MB, Cell
from sismo_lib.inputs import InputError
from sismo_lib.language import later, tr

_MERGED = re.compile(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_NO_CELLS = b'<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"/>'
_OTHER_KINDS = {
    "mimetype": later("an OpenDocument file (.ods)"),
    "xl/workbook.bin": later("a binary .xlsb"),
}


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def workbook_cells(
    data: bytes,
    name: str,
    max_cells: int,
    choose: Callable[[list[str]], Iterable[str]] = list,
) -> dict[str, list[list[Cell]]]:
    """The rows of the sheets that `choose` picks by title. Only they count towards `max_cells`.

    Rows differ in length. A merged cell fills its range. A formula gives its saved result, or else
    its own text, so that it is never taken for an empty cell. Dates and error codes come as text.
    """
    import openpyxl  # A quarter of a second that text files need not pay.

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            slim, sheets = _chosen_sheets(archive, name, max_cells, choose)
            results, formulas = (
                openpyxl.load_workbook(slim, read_only=True, data_only=only, keep_links=False)
                for only in (True, False)
            )
            return {
                title: _sheet_cells(results[title], formulas[title], xml, name, max_cells)
                for title, xml in sheets.items()
            }
    except InputError:
        raise
    except Exception as error:  # A damaged archive raises a dozen unrelated kinds.
        raise InputError(
            tr("{name} is damaged, or is not an .xlsx workbook. Save it again as .xlsx.", name=name)
        ) from error


def _chosen_sheets(
    archive: zipfile.ZipFile,
    name: str,
    max_cells: int,
    choose: Callable[[list[str]], Iterable[str]],
) -> tuple[io.BytesIO, dict[str, bytes]]:
    """A copy of the workbook with its other sheets emptied, and the XML of those chosen."""
    for part, kind in _OTHER_KINDS.items():
        if part in archive.namelist():
            raise InputError(
                tr(
                    "{name} is {kind}, which this reader does not open. Save it as .xlsx.",
                    name=name,
                    kind=tr(kind),
                )
            )
    budget = 100 * max_cells + MB

    def read(part: str) -> bytes:
        nonlocal budget
        if (budget := budget - archive.getinfo(part).file_size) < 0:
            raise _too_many_cells(name, max_cells)
        # Strict Open XML differs from the usual kind only in these names.
        strict = rb"http://purl\.oclc\.org/ooxml/(\w+)/"
        return re.sub(strict, rb"http://schemas.openxmlformats.org/\1/2006/", archive.read(part))

    paths = _sheet_paths(read("xl/workbook.xml"), read("xl/_rels/workbook.xml.rels"))
    sheets = {title: read(paths[title]) for title in choose(list(paths))}
    if sum(xml.count(b"</c>") for xml in sheets.values()) > max_cells:
        raise _too_many_cells(name, max_cells)
    contents = {path: sheets.get(title, _NO_CELLS) for title, path in paths.items()}
    slim = io.BytesIO()
    with zipfile.ZipFile(slim, "w") as copy:
        for part in archive.namelist():
            if not re.search("/(media|pivotCache|calcChain)", part):
                copy.writestr(part, contents.get(part) or read(part))
    return slim, sheets


def _sheet_paths(workbook: bytes, relations: bytes) -> dict[str, str]:
    targets = {
        relation.get("Id"): "xl/" + relation.attrib["Target"].removeprefix("/xl/")
        for relation in ElementTree.fromstring(relations)
        if relation.attrib["Type"].endswith("/worksheet")
    }
    return {
        sheet.attrib["name"]: targets[value]
        for sheet in ElementTree.fromstring(workbook).iterfind(".//{*}sheet")
        for attribute, value in sheet.items()
        if attribute.endswith("}id") and value in targets
    }


def _too_many_cells(name: str, max_cells: int) -> InputError:
    return InputError(
        tr("{name} is beyond the limit of {max_cells:,} cells.", name=name, max_cells=max_cells)
    )


def _sheet_cells(
    sheet: Any, with_formulas: Any, xml: bytes, name: str, max_cells: int
) -> list[list[Cell]]:
    sheet.reset_dimensions()  # Some programs declare the wrong size.
    with_formulas.reset_dimensions()
    formulas = with_formulas.iter_rows(values_only=True) if re.search(rb"[<:]f[ >]", xml) else None
    rows: list[list[Cell]] = []
    count = 0
    for cells in sheet.iter_rows():
        count += len(cells)
        if count > 4 * max_cells or len(rows) > 2**20:
            raise _too_many_cells(name, max_cells)
        typed = next(formulas) if formulas else [None] * len(cells)
        row = [_cell(cell, formula) for cell, formula in zip(cells, typed, strict=True)]
        while row and row[-1] == "":
            row.pop()
        rows.append(row)
    while rows and not rows[-1]:
        rows.pop()
    _fill_merged(rows, _MERGED.findall(xml), name, max_cells)
    return rows


def _cell(cell: Any, formula: Any) -> Cell:
    if cell.value is None:
        uncomputed = formula is not None and cell.data_type == "n"
        return str(getattr(formula, "text", formula)) if uncomputed else ""
    return float(cell.value) if type(cell.value) in (int, float) else str(cell.value).strip()


def _fill_merged(rows: list[list[Cell]], ranges: list[bytes], name: str, max_cells: int) -> None:
    from openpyxl.utils import range_boundaries

    filled = 0
    for reference in ranges:
        left, top, right, bottom = range_boundaries(reference.decode())
        if top > len(rows) or left > len(rows[top - 1]):
            continue
        value = rows[top - 1][left - 1]
        for row in rows[top - 1 : bottom]:
            if (filled := filled + right) > 4 * max_cells:
                raise _too_many_cells(name, max_cells)
            row.extend([""] * (right - len(row)))
            row[left - 1 : right] = [value] * (right - left + 1)
