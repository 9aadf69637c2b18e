"""Every table of a building's results, as an .xlsx with unrounded numbers."""

from __future__ import annotations

from typing import Any

import numpy as np

from sismo_lib.codes.checks import Check
from sismo_lib.codes.ntc1987.assessment import Assessment
from sismo_lib.codes.procedure import Design
from sismo_lib.files.building_file import BuildingFile
from sismo_lib.files.outputs import SIGNATURE
from sismo_lib.files.workbook import add_sheet, empty_workbook, workbook_bytes
from sismo_lib.language import later, tr
from sismo_lib.mechanics.member_building import MemberBuilding
from sismo_lib.teaching.display_units import label, shown, shown_unit, split_heading
from sismo_lib.teaching.report.design_tables import design_tables, member_moments, moment_tables
from sismo_lib.teaching.report.result_tables import ResultTable, result_tables, shear_parts
from sismo_lib.teaching.report.verdict import headline, outcome

# The names of the tables. Translated, each must fit the 31 characters of a sheet's title.
SHEETS = (
    later("Settings"),
    later("Levels"),
    later("Frames"),
    later("Stiffness"),
    later("Members"),
    later("Steps"),
    later("Forces"),
    later("Centres"),
    later("Torsion"),
    later("Modes"),
    later("Modal shears"),
    later("Scaling"),
    later("Irregularities"),
    later("Stability"),
    later("Separation"),
    later("Design shears"),
    later("Factored shears"),
    later("Shear parts"),
    later("Frame moments"),
    later("Column moments"),
    later("Beam moments"),
    later("Wall moments"),
    later("Member moments"),
    later("Torsion x"),
    later("Torsion y"),
    later("Overturning x"),
    later("Overturning y"),
    later("Elastic x"),
    later("Elastic y"),
    later("Drift x"),
    later("Drift y"),
    later("Modes x"),
    later("Modes y"),
    later("Modal x"),
    later("Modal y"),
)


def results_workbook(file: BuildingFile, result: Assessment | Design) -> bytes:
    """The content of the .xlsx file, for the result of `assess` on that file."""
    workbook, building = empty_workbook(), result.building
    workbook.properties.description = SIGNATURE
    if isinstance(result, Design):
        tables = design_tables(file, result)
        if isinstance(building, MemberBuilding):
            tables |= moment_tables(building, member_moments(result))
        basis = [
            (tr("Code"), tr(result.code.TITLE)),
            *((tr("For the design"), text) for text in result.demands),
        ]
        basis += [(tr("Not applied"), text) for text in result.not_applied]
    else:
        tables, settings = result_tables(file, result), result.settings
        tables["Shear parts"] = shear_parts(result, range(building.storeys, 0, -1))
        site = tr(
            "NTC-1987, zone {zone}, group {group}, c = {c:g}",
            zone=settings.zone,
            group=settings.group,
            c=settings.c,
        )
        basis = [
            (tr("Settings"), site),
            ("Q", tr("{Qx:g} along x, {Qy:g} along y", Qx=settings.Qx, Qy=settings.Qy)),
        ]
    summary = [
        (tr("Title"), file.title),
        (tr("Verdict"), headline(result)),
        *((tr("Caution"), caution) for caution in result.cautions),
        *basis,
        *((tr("Notice"), notice) for notice in file.notices),
        *((tr("Sheet {name}", name=tr(name)), table.caption) for name, table in tables.items()),
        *((tr("Not covered"), clause) for clause in result.not_covered),
    ]
    add_sheet(workbook, tr("Summary"), [tr("Item"), tr("Text")], summary, (24, 120))
    checks = [
        (
            *(check.name, check.clause, check.storey),
            *_check_values(check),
            *(shown_unit(check.unit), outcome(check)),
        )
        for check in result.checks
    ]
    headings = [
        tr("Check"),
        tr("Rule"),
        tr("Worst storey"),
        tr("Value"),
        tr("Limit"),
        tr("Unit"),
        tr("Result"),
    ]
    add_sheet(workbook, tr("Checks"), headings, checks, (30, 12, 14, 11, 11, 7, 30))
    for name, table in tables.items():
        _add_table(workbook, tr(name), table)
    return workbook_bytes(workbook)


def _check_values(check: Check) -> list[Any]:
    if check.value is None or check.limit is None:
        return [check.finding, None]
    return list(shown([check.value, check.limit], check.unit).tolist())


def _add_table(workbook: Any, name: str, table: ResultTable) -> None:
    columns = [_shown(heading, values) for heading, values in table.columns.items()]
    headings = [label(heading) for heading in table.columns]
    sheet = add_sheet(workbook, name, headings, zip(*columns, strict=True))
    places = np.broadcast_to(table.digits, len(columns))
    for cells, digits in zip(sheet.iter_cols(min_row=2), places, strict=True):
        for cell in cells:
            if isinstance(cell.value, float):
                cell.number_format = f"{0:.{digits}f}"


def _shown(heading: str, values: Any) -> list[Any]:
    unit = split_heading(heading)[1]
    if not unit:
        return [v.item() if isinstance(v, np.generic) else v for v in values]
    return [None if np.isnan(value) else value for value in shown(values, unit).tolist()]
