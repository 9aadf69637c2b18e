"""The command `sismo mark`."""

from __future__ import annotations

import argparse
from pathlib import Path

from sismo_lib.inputs import InputError
from sismo_lib.language import tr


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "folder",
        type=Path,
        metavar=tr("FOLDER"),
        help=tr("the returned notebooks, under any names"),
    )
    parser.add_argument(
        "--key",
        type=Path,
        required=True,
        metavar="F.xlsx",
        help=tr("the key that sismo homework wrote"),
    )
    parser.add_argument(
        "--xlsx", type=Path, metavar="F.xlsx", help=tr("write the marks to this new file")
    )


def run(options: argparse.Namespace) -> int:
    # Imported here, so that the other commands and --help do not wait for scipy and matplotlib.
    from sismo_lib.files.outputs import check_output, write_new
    from sismo_lib.teaching.homework.answer_key import read_key
    from sismo_lib.teaching.homework.marking import mark_folder, marks_bytes, summary

    if options.xlsx:
        if options.xlsx.exists():  # A lecturer may have changed a mark in it.
            raise InputError(
                tr("{path} exists, and is never overwritten. Name a new file.", path=options.xlsx)
            )
        check_output(options.xlsx, (".xlsx",), [])
    result = mark_folder(options.folder, read_key(options.key))
    if options.xlsx:
        write_new({options.xlsx: marks_bytes(result)})
    print(summary(result, with_totals=not options.xlsx))
    if options.xlsx:
        print(tr("Wrote {path}.", path=options.xlsx))
    return 0
