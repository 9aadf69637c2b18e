"""The `sismo` command."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Sequence

import sismo_lib
from sismo_lib.commands import analyse, homework, mark, new, reproduce
from sismo_lib.inputs import InputError


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="sismo", description="A workbook on the seismic analysis of buildings."
    )
    parser.add_argument("--version", action="version", version=f"sismo {sismo_lib.__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for command in (new, analyse, homework, mark, reproduce):
        name = command.__name__.rpartition(".")[2]
        subparser = commands.add_parser(name, help=command.__doc__, description=command.__doc__)
        command.add_arguments(subparser)
        subparser.set_defaults(run=command.run)
    options = parser.parse_args(arguments)
    if hasattr(sys.stdout, "reconfigure"):
        # A legacy Windows console cannot print every Greek letter.
        sys.stdout.reconfigure(errors="replace")
    try:
        return options.run(options)
    except InputError as error:
        print(f"sismo: {error}", file=sys.stderr)
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        print(f"sismo: {place}{error.strerror or error}", file=sys.stderr)
    return 2


if __name__ == "__main__":
    sys.exit(main())
