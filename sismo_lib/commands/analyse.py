"""The command `sismo analyse`."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from sismo_lib.language import tr


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "building",
        type=Path,
        metavar=tr("BUILDING"),
        help=tr(
            "an .xlsx like the my_members.xlsx or my_building.xlsx that `sismo new` writes, or a "
            "folder with a .csv for each of its sheets"
        ),
    )
    parser.add_argument("--json", action="store_true", help=tr("print all results as JSON, in SI"))
    parser.add_argument(
        "--report", type=Path, metavar="F.html", help=tr("write a calculation report")
    )
    parser.add_argument("--xlsx", type=Path, metavar="F.xlsx", help=tr("write the tables"))


def run(options: argparse.Namespace) -> int:
    # Imported here, so that the other commands and --help do not wait for scipy and matplotlib.
    from sismo_lib.codes.procedure import assess
    from sismo_lib.files.building_file import read_building
    from sismo_lib.files.building_sheets import input_files
    from sismo_lib.files.outputs import check_output, write_whole
    from sismo_lib.files.results_json import results_json

    for path, suffixes in ((options.report, (".html", ".htm")), (options.xlsx, (".xlsx",))):
        if path:
            check_output(path, suffixes, input_files(options.building))
    file = read_building(options.building)
    result = assess(file.building, file.settings)
    for notice in file.notices:
        print(tr("sismo: note: {notice}", notice=notice), file=sys.stderr)

    from sismo_lib.teaching import use_units
    from sismo_lib.teaching.report.html_report import html_report
    from sismo_lib.teaching.report.results_workbook import results_workbook
    from sismo_lib.teaching.report.verdict import verdict

    use_units("SI" if file.in_newtons else "source")
    text = results_json(file, result) if options.json else verdict(file.title, result)
    contents = {}
    if options.report:
        contents[options.report] = html_report(file, result).encode()
    if options.xlsx:
        contents[options.xlsx] = results_workbook(file, result)
    write_whole(contents)
    print(text)
    for path in contents:
        print(tr("Wrote {path}.", path=path), file=sys.stderr if options.json else sys.stdout)
    return 0
