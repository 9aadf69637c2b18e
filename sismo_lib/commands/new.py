"""The command `sismo new`."""

from __future__ import annotations

import argparse
import json
from pathlib import Path

from sismo_lib.inputs import InputError
from sismo_lib.language import language, tr

_PACKAGE = Path(__file__).resolve().parents[1]


def chapter_files() -> list[Path]:
    """The chapters that the wheel carries, or those of the checkout, in the current language."""
    edition = "" if language() == "en" else language()
    for folder in (_PACKAGE / "chapters", _PACKAGE.parent / "notebooks"):
        if chapters := sorted((folder / edition).glob("[0-9][0-9]_*.ipynb")):
            return chapters
    raise InputError(tr("This installation holds no chapters. Install the project again."))


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar=tr("FOLDER"))
    parser.add_argument("--student", action="store_true", help=tr("leave out the solutions"))


def run(options: argparse.Namespace) -> int:
    # Imported here, since openpyxl is slow to load.
    from sismo_lib.files.building_template import members_template_bytes, template_bytes

    folder: Path = options.folder
    if folder.exists() and not folder.is_dir():
        raise InputError(tr("{folder} is a file. Name a folder for the chapters.", folder=folder))
    contents = {chapter.name: chapter.read_bytes() for chapter in chapter_files()}
    if options.student:
        contents = {name: _without_solutions(content) for name, content in contents.items()}
    contents["my_building.xlsx"] = template_bytes()
    contents["my_members.xlsx"] = members_template_bytes()
    folder.mkdir(parents=True, exist_ok=True)
    kept = [name for name, content in contents.items() if not _create(folder / name, content)]
    print(tr("Wrote {count} files to {folder}.", count=len(contents) - len(kept), folder=folder))
    if kept:
        print(
            tr(
                "Kept {count} that were already there: {names}.",
                count=len(kept),
                names=", ".join(kept),
            )
        )
        if options.student:
            print(tr("The files that were kept may still hold solutions."))
    print(tr('Open the workbook with: jupyter lab "{folder}"', folder=folder))
    return 0


def _without_solutions(chapter: bytes) -> bytes:
    notebook = json.loads(chapter)
    notebook["cells"] = [
        cell for cell in notebook["cells"] if "solution" not in cell["metadata"].get("tags", [])
    ]
    return (json.dumps(notebook, indent=1, ensure_ascii=False) + "\n").encode()


def _create(path: Path, content: bytes) -> bool:
    try:
        file = path.open("xb")
    except FileExistsError:
        return False
    try:
        with file:
            file.write(content)
    except BaseException:
        path.unlink()  # The next run would keep a half-written file as the user's own.
        raise
    return True
