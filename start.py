"""Set up .venv if needed, then open the workbook or run its tests."""

# This file must parse on an old Python, so that it can say the Python is too old.
from __future__ import annotations

import argparse
import ast
import contextlib
import hashlib
import os
import re
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
FIRST_CHAPTER = "00_start_here.ipynb"
LANGUAGE_FILE = ".sismo-language"
OLDEST_PYTHON = (3, 11)
NEWEST_PINNED_PYTHON = (3, 14)
# Written inside .venv. It holds UNFINISHED during a first install, and fingerprints after it.
STATE_FILE = "sismo-install.txt"
UNFINISHED = "unfinished"
SPANISH: dict[str, str] = {}  # filled if that language is chosen


def later(text: str) -> str:
    """Marks a text for the catalogue, where it is defined before `tr` can translate it."""
    return text


def tr(text: str, **values: object) -> str:
    return SPANISH.get(text, text).format(**values)


USAGE = later("""Set up .venv if needed, then open the workbook or run its tests.

python start.py [JupyterLab options]     open chapter 00 in JupyterLab
python start.py --lang es                en español; the choice is remembered
python start.py test [pytest options]    run the tests and every notebook

If there is no command "python", use "py" on Windows, or "python3" on macOS and Linux.
""")

# What pip says, and what to do. The first that fits is shown: a lost connection also makes pip
# say that it found no version.
CAUSES = [
    ("No space left|not enough space", later("The disk is full. Free some space, and try again.")),
    (
        "Long Path",
        later("The folder's path is too long for Windows. Move it nearer the drive's root."),
    ),
    (
        "Permission denied|Access is denied|WinError (5|32)\\b",
        later(
            "A file could not be written. Close JupyterLab, or move the project to a folder of "
            "yours."
        ),
    ),
    (
        "ConnectionError|ConnectTimeout|ReadTimeout|ProxyError|SSLError|IncompleteRead"
        "|connection broken|Connection reset",
        later("pip could not reach its server. Check the internet connection, and try again."),
    ),
    (
        "No matching distribution|ResolutionImpossible|Failed.{1,9}build|metadata.generation",
        later(
            "A package has no ready build for this Python on this computer. Try a 64-bit Python "
            "3.12 or 3.13, or the conda route in docs/install.md."
        ),
    ),
]


def read_spanish(root: Path) -> dict[str, str]:
    """The library's catalogue, read without Babel, which may not be installed yet."""
    content = (root / "sismo_lib/locale/es/LC_MESSAGES/sismo.po").read_text(encoding="utf-8")
    lines = r'((?:".*"\n)+)'
    pairs = re.findall(f"^msgid {lines}msgstr {lines}", content, re.MULTILINE)
    return {ast.literal_eval(f"({text})"): ast.literal_eval(f"({own})") for text, own in pairs}


def choose_language(arguments: list[str], root: Path) -> tuple[str, list[str]]:
    """The language asked for, or else the last one; and the other arguments."""
    memory, parser = (
        root / LANGUAGE_FILE,
        argparse.ArgumentParser(add_help=False, allow_abbrev=False),
    )
    parser.add_argument("--lang", choices=("en", "es"))
    chosen, others = parser.parse_known_args(arguments)
    with contextlib.suppress(OSError):  # A folder that cannot be written to just forgets.
        if chosen.lang:
            memory.write_text(chosen.lang)
        elif memory.read_bytes().strip() == b"es":
            return "es", others
    return chosen.lang or "en", others


class SetupError(Exception):
    """Set-up cannot go on; the message says what to do."""


def python_in(environment: Path) -> Path:
    return environment / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def fingerprint(root: Path, extras: str) -> str:
    """Changes when the requirements change or the folder moves."""
    digest = hashlib.sha256(os.fsencode(root) + extras.encode())
    for name in ("pyproject.toml", "constraints.txt"):
        digest.update((root / name).read_bytes())
    return digest.hexdigest()


def has_working_pip(environment: Path) -> bool:
    try:
        command = [str(python_in(environment)), "-c", "import pip"]
        return subprocess.run(command, capture_output=True).returncode == 0
    except OSError:
        return False


def create_environment(environment: Path) -> None:
    print(tr("[1/3] Making a private Python environment in .venv"), flush=True)
    builder = venv.EnvBuilder(with_pip=True, symlinks=os.name != "nt")
    environment.mkdir(exist_ok=True)
    builder.clear_directory(str(environment))
    (environment / STATE_FILE).write_text(UNFINISHED)
    try:
        builder.create(environment)
    except (subprocess.CalledProcessError, SystemExit) as error:
        raise SetupError(
            tr(
                "Python could not make an environment with pip. On Debian or Ubuntu, "
                "install the package python3-venv and run this again."
            )
        ) from error


def install(root: Path, extras: str) -> None:
    print(tr("[2/3] Installing packages. The first time takes a few minutes."), flush=True)
    command = [str(python_in(root / ".venv")), "-m", "pip", "install", "-e", "." + extras]
    if sys.version_info[:2] <= NEWEST_PINNED_PYTHON:
        command += ["-c", "constraints.txt"]
    else:
        print(
            tr("      This Python is newer than the tested versions: taking the latest packages.")
        )
    status, output = run_aloud([*command, "--disable-pip-version-check"], root)
    if status:
        raise SetupError(
            tr("The install failed; pip's reason is above.") + f" {advice_for(output)}"
        )
    check_import(root)


def run_aloud(command: list[str], folder: Path) -> tuple[int, str]:
    """Shows the program's output as it comes, and returns its status and that output."""
    lines = []
    with subprocess.Popen(
        command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, errors="replace"
    ) as program:
        for line in program.stdout or ():
            lines.append(line)
            print(line.encode("ascii", "replace").decode(), end="", flush=True)
    return program.returncode, "".join(lines)


def advice_for(pip_output: str) -> str:
    causes = (advice for signs, advice in CAUSES if re.search(signs, pip_output, re.IGNORECASE))
    otherwise = later("Mend that, and run the same command again.")
    return tr(next(causes, otherwise))


def check_import(root: Path) -> None:
    # -I keeps the current folder off the path, where it would hide a broken install.
    command = [str(python_in(root / ".venv")), "-I", "-c", "import sismo_lib.teaching"]
    attempt = subprocess.run(command, capture_output=True, errors="replace")
    if attempt.returncode:
        reason = "".join(attempt.stderr.strip().splitlines()[-1:])
        raise SetupError(
            tr(
                "The packages are installed, but the library does not load: {reason}\nDelete "
                "{folder}, and run the same command again.",
                reason=reason,
                folder=root / ".venv",
            )
        )


def set_up(root: Path, extras: str) -> None:
    environment = root / ".venv"
    state_file = environment / STATE_FILE
    ours = state_file.is_file()
    state = state_file.read_text().split() if ours else []
    usable = UNFINISHED not in state and has_working_pip(environment)
    if usable and fingerprint(root, extras) in state:
        return
    if not usable:
        occupied = environment.exists() and (environment.is_file() or any(environment.iterdir()))
        if occupied and not ours:
            raise SetupError(
                tr(
                    "{folder} was not made by start.py and has no working pip. Rename or delete "
                    "it, and run this again.",
                    folder=environment,
                )
            )
        create_environment(environment)
    install(root, extras)
    state_file.write_text("\n".join({fingerprint(root, ""), fingerprint(root, extras)}))


def command_for(arguments: list[str], root: Path, language: str = "en") -> tuple[list[str], Path]:
    """The program to run once set-up is done, and the folder to run it in."""
    python = str(python_in(root / ".venv"))
    if arguments[:1] == ["test"]:
        two_workers = ["-n", "2", "--dist=loadgroup", "--no-loadscope-reorder"]
        return [python, "-m", "pytest", *two_workers, *arguments[1:]], root
    command = [python, "-m", "jupyterlab", *arguments]
    if not any("default_url" in argument for argument in arguments):
        edition = "" if language == "en" else f"{language}/"
        command.append(f"--LabApp.default_url=/lab/tree/{edition}{FIRST_CHAPTER}")
    return command, root / "notebooks"


def run(command: list[str], folder: Path) -> int:
    scripts = str(Path(command[0]).parent)
    os.environ["PATH"] = scripts + os.pathsep + os.environ.get("PATH", "")
    # Otherwise a "python3" kernel in the user's home folder could shadow the one in .venv.
    os.environ["JUPYTER_PREFER_ENV_PATH"] = "1"
    os.chdir(folder)
    if os.name != "nt":
        os.execv(command[0], command)
    child = subprocess.Popen(command)
    while True:
        try:
            return child.wait()
        except KeyboardInterrupt:
            continue  # The child got the Ctrl+C too, and stops in its own time.


def main(arguments: list[str]) -> int:
    language, arguments = choose_language(arguments, ROOT)
    SPANISH.clear()
    SPANISH.update(read_spanish(ROOT) if language == "es" else {})
    if arguments in (["-h"], ["--help"]):
        print(tr(USAGE))
        return 0
    if sys.version_info[:2] < OLDEST_PYTHON:
        print(
            tr(
                "The workbook needs Python 3.11 or newer; this is {version}.",
                version=sys.version.split()[0],
            )
        )
        return 1
    testing = arguments[:1] == ["test"]
    try:
        set_up(ROOT, "[test]" if testing else "")
    except (SetupError, OSError) as error:
        print(tr("Set-up stopped: {error}", error=error), file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print(tr("\nSet-up was interrupted. Run the same command to try again."), file=sys.stderr)
        return 130
    step = tr("Running the tests") if testing else tr("Opening JupyterLab. Ctrl+C here stops it.")
    print(f"[3/3] {step}", flush=True)
    return run(*command_for(arguments, ROOT, language))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
