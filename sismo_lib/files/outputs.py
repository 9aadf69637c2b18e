"""Writes results so that no input, and no other file of the user's, is ever lost."""

from __future__ import annotations

import os
import secrets
import zipfile
from collections.abc import Iterable, Mapping
from pathlib import Path

from sismo_lib.files.text import system_reason
from sismo_lib.inputs import InputError
from sismo_lib.language import tr

SIGNATURE = "Written by sismo analyse"  # Marks a file that a later run may replace.


def check_output(path: Path, suffixes: tuple[str, ...], inputs: Iterable[Path]) -> None:
    if path.exists() and any(map(path.samefile, inputs)):
        raise InputError(
            tr("{path} is the input, which is never overwritten. Name another file.", path=path)
        )
    if path.is_dir():
        raise InputError(
            tr(
                "{path} is a folder. Name a file ending in {suffix}.",
                path=path,
                suffix=suffixes[0],
            )
        )
    if path.suffix.lower() not in suffixes:
        raise InputError(tr("The name {path} must end in {suffix}.", path=path, suffix=suffixes[0]))
    if not path.parent.is_dir():
        raise InputError(
            tr(
                "There is no folder {parent} to write {name} in.",
                parent=path.parent,
                name=path.name,
            )
        )
    if path.exists() and not _is_replaceable(path):
        raise InputError(
            tr("{path} exists and is not an earlier result. Name another file.", path=path)
        )


def write_whole(contents: Mapping[Path, bytes]) -> None:
    """Each file takes its place in one step, and only once all of them are on the disk."""
    drafts = {path: path.resolve().with_name(f".{secrets.token_hex(6)}.part") for path in contents}
    try:
        for path, draft in drafts.items():
            draft.write_bytes(contents[path])
        for path, draft in drafts.items():
            os.replace(draft, path.resolve())
    except OSError as error:
        advice = tr(" Is it open in another program?") if isinstance(error, PermissionError) else ""
        raise InputError(
            tr(
                "Cannot write {path}: {reason}.{advice}",
                path=path,
                reason=system_reason(error),
                advice=advice,
            )
        ) from error
    finally:
        for draft in drafts.values():
            if draft.exists():
                draft.unlink()


def write_new(contents: Mapping[Path, bytes]) -> None:
    """Create all of these files and their folders, or none. One that exists is an error."""
    made: list[Path] = []
    try:
        for path, content in contents.items():
            for folder in (folder for folder in reversed(path.parents) if not folder.exists()):
                folder.mkdir()
                made.append(folder)
            with path.open("xb") as file:
                made.append(path)
                file.write(content)
    except BaseException:
        for path in reversed(made):
            path.rmdir() if path.is_dir() else path.unlink()
        raise


def _is_replaceable(path: Path) -> bool:
    if not path.is_file():
        return False
    try:
        with zipfile.ZipFile(path) as archive, archive.open("docProps/core.xml") as properties:
            start = properties.read(4096)
    except (zipfile.BadZipFile, KeyError):
        with path.open("rb") as file:
            start = file.read(4096)
    return not start or SIGNATURE.encode() in start
