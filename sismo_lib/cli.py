"""The `sismo` command."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Sequence

import sismo_lib
from sismo_lib.commands import analyse, homework, mark, new, reproduce
from sismo_lib.files.text import system_reason
from sismo_lib.inputs import InputError
from sismo_lib.language import LANGUAGES, language, later, set_language, tr

# argparse's own texts, which it passes through its gettext function.
_ARGPARSE = (
    later("usage: "),
    later("options"),
    later("positional arguments"),
    later("show this help message and exit"),
    later("the following arguments are required: %s"),
    later("unrecognized arguments: %s"),
    later("expected one argument"),
    later("ambiguous option: %(option)s could match %(matches)s"),
    later("ignored explicit argument %r"),
    later("not allowed with argument %s"),
    later("argument %(argument_name)s: %(message)s"),
    later("invalid choice: %(value)r (choose from %(choices)s)"),
)
_COMMANDS = {
    new: later(
        "Copy the chapters and the building templates into a folder. Existing files are kept."
    ),
    analyse: later(
        "Analyse your building under its code, and print a verdict. Exit 0 even if a check fails."
    ),
    homework: later(
        "Set homework with different numbers for each student. Nothing is overwritten."
    ),
    mark: later("Mark returned homework against its key. The notebooks are read, and never run."),
    reproduce: later(
        "Recompute every result that the sources print. Exit 1 if a row's status does not hold."
    ),
}


def main(arguments: Sequence[str] | None = None) -> int:
    # The language is read first, so that the help and the errors of parsing follow it too.
    chooser = argparse.ArgumentParser(prog="sismo", add_help=False)
    chooser.add_argument("--lang", choices=LANGUAGES, default="en")
    before = language(), vars(argparse)["_"]
    set_language(chooser.parse_known_args(arguments)[0].lang)
    vars(argparse)["_"] = lambda text: tr(text) if text in _ARGPARSE else text
    try:
        return _run(_parser().parse_args(arguments))
    finally:
        set_language(before[0])
        vars(argparse)["_"] = before[1]


def _parser() -> argparse.ArgumentParser:
    about = tr("A workbook on the seismic analysis of buildings.")
    parser = argparse.ArgumentParser(prog="sismo", description=about)
    version = f"sismo {sismo_lib.__version__}"
    parser.add_argument(
        "--version", action="version", version=version, help=tr("print the version")
    )
    commands, parsers = parser.add_subparsers(required=True, metavar=tr("COMMAND")), [parser]
    for command, summary in _COMMANDS.items():
        name = command.__name__.rpartition(".")[2]
        parsers.append(commands.add_parser(name, help=tr(summary), description=tr(summary)))
        command.add_arguments(parsers[-1])
        parsers[-1].set_defaults(run=command.run)
    for each in parsers:
        each.add_argument("--lang", choices=LANGUAGES, help=tr("es for Spanish; en by default"))
    return parser


def _run(options: argparse.Namespace) -> int:
    if hasattr(sys.stdout, "reconfigure"):
        # A legacy Windows console cannot print every Greek letter.
        sys.stdout.reconfigure(errors="replace")
    try:
        return options.run(options)
    except InputError as error:
        print(f"sismo: {error}", file=sys.stderr)
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        print(f"sismo: {place}{system_reason(error)}", file=sys.stderr)
    return 2


if __name__ == "__main__":
    sys.exit(main())
