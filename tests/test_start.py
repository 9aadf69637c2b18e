import subprocess
import sys

import pytest

import start
from sismo_lib.language import catalogue


@pytest.fixture
def project(tmp_path, monkeypatch):
    """A project whose environment is real but has no pip, and whose installs are only noted."""
    for name in ("pyproject.toml", "constraints.txt"):
        (tmp_path / name).write_text("")
    installs = []
    monkeypatch.setattr(start.venv.EnvBuilder, "_setup_pip", lambda *_: None)
    monkeypatch.setattr(start, "has_working_pip", lambda folder: start.python_in(folder).exists())
    monkeypatch.setattr(start, "install", lambda root, extras: installs.append(extras))
    return tmp_path, installs


def test_installs_once_and_again_only_when_needed(project):
    root, installs = project
    for extras in ("", "", "[test]", "", "[test]"):
        start.set_up(root, extras)
    assert installs == ["", "[test]"]
    (root / "constraints.txt").write_text("numpy==2.0")
    (root / ".venv" / "added by the user").touch()
    start.set_up(root, "")
    assert installs == ["", "[test]", ""]
    assert (root / ".venv" / "added by the user").exists()


def test_an_interrupted_install_starts_afresh(project, monkeypatch):
    root, installs = project

    def interrupted(root, extras):
        (root / ".venv" / "half a package").touch()
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(start, "install", interrupted)
        start.set_up(root, "")
    start.set_up(root, "")
    assert installs == [""]
    assert not (root / ".venv" / "half a package").exists()


def test_a_folder_that_is_not_ours_is_left_alone(project):
    root, _ = project
    (root / ".venv").mkdir()
    (root / ".venv" / "thesis.txt").touch()
    with pytest.raises(start.SetupError, match="was not made by"):
        start.set_up(root, "")
    assert (root / ".venv" / "thesis.txt").exists()


def test_options_reach_jupyterlab_and_none_weakens_it():
    command, folder = start.command_for(["--port=9000"], start.ROOT)
    opening = "--LabApp.default_url=/lab/tree/00_start_here.ipynb"
    assert command[1:] == ["-m", "jupyterlab", "--port=9000", opening]
    assert (folder / start.FIRST_CHAPTER).is_file()


def test_needs_only_the_standard_library():
    command = [sys.executable, "-S", "-I", start.__file__, "--help"]
    assert "start.py test" in subprocess.run(command, capture_output=True, text=True).stdout


@pytest.mark.parametrize(
    ("pip_says", "advice"),
    [
        ("connection broken by 'NewConnectionError'\nNo matching distribution", "internet"),
        ("ERROR: Failed building wheel for argon2-cffi-bindings", "no ready build"),
        ("OSError: [Errno 28] No space left on device", "disk is full"),
        ("Something new", "Mend that"),
    ],
)
def test_the_connection_is_blamed_only_when_it_is_the_cause(pip_says, advice, tmp_path, capsys):
    status, output = start.run_aloud([sys.executable, "-c", f"exit({pip_says!r})"], tmp_path)
    assert status == 1 and pip_says in capsys.readouterr().out
    assert advice in start.advice_for(output)
    assert ("internet" in start.advice_for(output)) == (advice == "internet")


def test_set_up_ends_by_importing_the_library(tmp_path, monkeypatch):
    start.venv.create(tmp_path / ".venv")
    monkeypatch.setattr(start, "run_aloud", lambda *_: (0, ""))
    monkeypatch.chdir(start.ROOT)
    with pytest.raises(start.SetupError, match=r"does not load.*No module named 'sismo_lib'"):
        start.install(tmp_path, "")


def test_spanish_is_chosen_and_remembered(tmp_path):
    assert start.choose_language(["--port=9000"], tmp_path) == ("en", ["--port=9000"])
    assert start.choose_language(["--lang", "es", "--no-browser"], tmp_path) == (
        "es",
        ["--no-browser"],
    )
    assert start.choose_language(["test", "-k", "a b"], tmp_path) == ("es", ["test", "-k", "a b"])
    command, folder = start.command_for([], start.ROOT, "es")
    assert (
        folder / command[-1].split("/lab/tree/")[1]
    ) == start.ROOT / "notebooks/es" / start.FIRST_CHAPTER
    assert (
        start.choose_language(["--lang=en"], tmp_path)
        == start.choose_language([], tmp_path)
        == ("en", [])
    )


def test_its_own_reading_of_the_catalogue_agrees_with_babels():
    ours = start.read_spanish(start.ROOT)
    assert {text: ours[text] for _, text in start.CAUSES}.items() <= catalogue("es").items()
