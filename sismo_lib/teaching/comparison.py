"""The ledger as a chapter shows it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import asdict, fields
from typing import TYPE_CHECKING

from sismo_lib.examples.catalogue import all_rows
from sismo_lib.examples.ledger import STATUSES, Row, totals
from sismo_lib.language import tr
from sismo_lib.teaching.tables import Table, table

if TYPE_CHECKING:
    import pandas as pd


def ledger_counts(rows: Iterable[Row]) -> Table:
    """How many printed results have each status, by what their computed values rest on."""
    rows = list(rows)
    for row in (row for row in rows if not row.holds):
        raise AssertionError(tr("Self-check failed. {fault}", fault=row.fault))
    lines = totals(rows)
    columns: dict[str, Iterable[object]] = {tr("Computed from"): [tr(basis) for basis in lines]}
    columns[tr("Printed results")] = map(sum, lines.values())
    headings = (tr(status).capitalize() for status in STATUSES)
    return table(columns | dict(zip(headings, zip(*lines.values(), strict=True), strict=True)))


def ledger_table(rows: Iterable[Row], notes: bool = False) -> Table:
    """Rows stay in the source's own units, whatever the unit switch says."""
    headings = [
        tr("Where"),
        tr("Quantity"),
        tr("Printed"),
        tr("Computed"),
        tr("Unit"),
        tr("Status"),
        tr("Note"),
    ]
    cells = [
        [
            row.where,
            row.quantity,
            _printed(row).replace("-", "−"),
            row.computed_text.replace("-", "−"),
            row.unit,
            tr(row.status),
            row.note,
        ]
        for row in rows
    ]
    kept = headings if notes else headings[:-1]
    numeric = [place in (2, 3) for place in range(len(kept))]
    return Table(kept, [line[: len(kept)] for line in cells], numeric)


def ledger_frame(rows: Iterable[Row] | None = None) -> pd.DataFrame:
    """These rows, or the whole ledger, as a pandas DataFrame. Values are in each row's `unit`.

    Its column names, statuses and bases are the same in every language.
    """
    import pandas as pd  # slow to load, and few readers need it

    rows = all_rows() if rows is None else list(rows)
    frame = pd.DataFrame(map(asdict, rows), columns=[field.name for field in fields(Row)])
    numbers = dict.fromkeys(("printed", "corrected", "computed", "repeated", "reference"), float)
    return frame.astype(numbers).assign(holds=[row.holds for row in rows])


def _printed(row: Row) -> str:
    return (
        tr("{printed}, for {corrected}", printed=row.printed, corrected=row.corrected)
        if row.corrected
        else row.printed
    )
