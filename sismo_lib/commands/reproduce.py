"""The command `sismo reproduce`."""

from __future__ import annotations

import argparse
import csv
from pathlib import Path

from sismo_lib.examples.catalogue import all_rows
from sismo_lib.examples.ledger import BASES, STATUSES, Row, totals
from sismo_lib.inputs import InputError
from sismo_lib.language import tr

_COLUMNS = ("source", "where", "quantity", "unit", "printed", "computed", "status", "note", "basis")
_HEADINGS = ("", ",".join(_COLUMNS), ",".join(_COLUMNS[:-1]))  # Version 0.1 wrote no basis.


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--csv", type=Path, metavar="F", help=tr("also write every row to F"))


def run(options: argparse.Namespace) -> int:
    if options.csv:
        _refuse_other_file(options.csv)
    rows = all_rows()
    if options.csv:
        _write_csv(rows, options.csv)
    _print_totals(rows)
    broken = [row for row in rows if not row.holds]
    for row in broken:
        print(row.fault)
    print(
        tr(
            "\n{count} of {total} rows hold their status.",
            count=len(rows) - len(broken),
            total=len(rows),
        )
    )
    return 1 if broken else 0


def _print_totals(rows: list[Row]) -> None:
    heading, statuses = tr("Computed from"), [tr(status) for status in STATUSES]
    width = max(len(heading) - 2, *(len(tr(basis)) for basis in BASES))
    print(f"{heading:{width + 2}}", *statuses, sep="  ")
    for source in [*dict.fromkeys(row.source for row in rows), None]:
        print(tr("All") if source is None else source)
        for basis, counts in totals(row for row in rows if source in (row.source, None)).items():
            cells = (f"{n:{len(status)}}" for n, status in zip(counts, statuses, strict=True))
            print(f"  {tr(basis):{width}}", *cells, sep="  ")


def _refuse_other_file(path: Path) -> None:
    if path.is_file():
        with path.open(encoding="utf-8-sig", errors="replace") as file:
            if file.readline(200).rstrip("\n") not in _HEADINGS:
                raise InputError(
                    tr("{path} exists and is not an earlier ledger. Name another file.", path=path)
                )


def _write_csv(rows: list[Row], path: Path) -> None:
    # The byte-order mark lets Excel read the accents.
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(_COLUMNS)
        writer.writerows([getattr(row, column) for column in _COLUMNS] for row in rows)
