"""The Spanish catalogue, and all that the commands show in Spanish."""

import ast
import html
import json
import re
from string import Formatter

import nbformat
import pytest
from building_tables import FRAMES, LEVELS, save_folder
from english import english_words
from openpyxl import load_workbook
from support import CHAPTERS, ROOT
from test_member_files import CODES, PERU, TABLES

from sismo_lib import Frame, InputError
from sismo_lib.cli import main
from sismo_lib.examples.catalogue import all_rows
from sismo_lib.teaching import check, ledger_table, practice, use_language
from sismo_lib.teaching.checker import chapter_exercises
from tools.translations import KEYWORDS, PACKAGE, marked_texts, saved_translations


def placeholders(text):
    fields = {(name, spec, how) for _, name, spec, how in Formatter().parse(text) if name}
    return fields | set(re.findall(r"%\(\w+\)\w|\[[^][]*\]$", text))


def test_every_text_is_translated_and_keeps_its_placeholders():
    translations = saved_translations()
    assert translations.keys() == marked_texts().keys(), "run python tools/translations.py"
    for text, translation in translations.items():
        forms = (
            [(text, translation)] if isinstance(text, str) else zip(text, translation, strict=True)
        )
        for english, spanish in forms:
            assert spanish and placeholders(spanish) == placeholders(english), english


def test_no_sentence_in_the_library_is_left_unmarked():
    unmarked = []
    for path in PACKAGE.rglob("*.py"):
        tree, exempt = ast.parse(path.read_text(encoding="utf-8")), set()
        for node in ast.walk(tree):
            if isinstance(node, ast.Expr):  # a docstring
                exempt.add(node.value)
            elif isinstance(node, ast.Call) and getattr(node.func, "id", "") in KEYWORDS:
                assert not isinstance(node.args[0], ast.JoinedStr | ast.BinOp), (path, node.lineno)
                exempt.update(node.args[:2])
            elif isinstance(node, ast.keyword) and node.arg == "per":  # `series` translates it
                exempt.add(node.value)
        for node in set(ast.walk(tree)) - exempt:
            text = node.value if isinstance(node, ast.Constant) else None
            if isinstance(text, str) and re.search(r"(?i)(^| )(the|is|of|must|has|than) ", text):
                unmarked.append(f"{path.name}:{node.lineno}")
    assert not unmarked


def test_the_switch_works_both_ways_and_changes_no_answer():
    def said():
        with pytest.raises(InputError) as error:
            Frame("A", "x", 0, [-1])
        return str(error.value), repr(check("2.1", 1)), repr(ledger_table(all_rows()[:40], True))

    english = said()
    use_language("es")
    assert not english_words(" ".join(said())) and check("2.1", "39,62").is_right
    use_language("en")
    assert said() == english
    with pytest.raises(InputError, match="'en' or 'es'"):
        use_language("fr")


def test_the_whole_ledger_is_in_spanish_and_still_holds():
    use_language("es")
    rows = all_rows()
    assert all(row.holds for row in rows)
    assert not english_words(repr(ledger_table(rows, notes=True)))


@pytest.mark.parametrize("chapter", [int(path.name[:2]) for path in CHAPTERS[1:]])
def test_exercises_and_problems_are_in_spanish_with_the_same_numbers(chapter):
    def look():
        exercises = list(chapter_exercises(chapter).values())
        problems = [practice(chapter, seed) for seed in range(4)]
        exercises += [part for panel in problems for part in panel.problem.parts]
        texts = [text for e in exercises for text in (e.why, e.hint, e.answer_text, *e.mistakes)]
        numbers = [(e.answer, len(e.mistakes)) for e in exercises if not callable(e.answer)]
        return numbers, " ".join([*texts, *map(repr, problems)])

    numbers, _ = look()
    use_language("es")
    spanish_numbers, text = look()
    assert spanish_numbers == numbers and not english_words(text)


def page_text(path):
    page = re.sub(r"(?s)<style>.*?</style>", "", path.read_text(encoding="utf-8"))
    return html.unescape(re.sub(r'<[^>]*?(?:(?:alt|label)="([^"]*)"[^>]*)?>', r" \1 ", page))


def workbook_text(path):
    book = load_workbook(path)
    cells = [cell for sheet in book for row in sheet for cell in row]
    notes = [cell.comment.text for cell in cells if cell.comment]
    return " ".join([*book.sheetnames, *notes, *(str(cell.value or "") for cell in cells)])


def numbers_and_keys(document):
    if isinstance(document, dict):
        return {key: numbers_and_keys(value) for key, value in document.items()}
    if isinstance(document, list):
        return list(map(numbers_and_keys, document))
    return "" if isinstance(document, str) else document


@pytest.mark.parametrize("code", [*CODES, "format 1"])
def test_the_report_is_in_spanish_and_the_json_keeps_its_keys(code, tmp_path, capsys):
    tables = {"levels": LEVELS, "frames": FRAMES}
    if code in CODES:
        tables = TABLES | {"settings": TABLES["settings"].replace(PERU, CODES[code])}
    folder = str(save_folder(tmp_path / "torre", **tables))
    documents = []
    for language in ("en", "es"):
        main(["analyse", folder, "--json", "--lang", language])
        documents.append(json.loads(capsys.readouterr().out))
    assert numbers_and_keys(documents[1]) == numbers_and_keys(documents[0])
    assert all(documents[1][key] == documents[0][key] for key in ("verdict", "settings"))
    report, results = tmp_path / "r.html", tmp_path / "r.xlsx"
    assert (
        main(["analyse", folder, "--lang", "es", "--report", str(report), "--xlsx", str(results)])
        == 0
    )
    assert '<html lang="es">' in report.read_text(encoding="utf-8")
    assert not english_words(
        " ".join([*capsys.readouterr(), page_text(report), workbook_text(results)])
    )


def test_new_homework_and_mark_in_spanish(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "clase.csv").write_text("Nombre\nAna\nLuis")
    commands = (
        "new libro --student",
        "homework 02 06 --roster clase.csv --out tarea",
        "mark tarea --key tarea/key.xlsx --xlsx notas.xlsx",
        "analyse libro/my_members.xlsx",
    )
    assert [main([*command.split(), "--lang", "es"]) for command in commands] == [0] * 4
    title = nbformat.read(tmp_path / "libro" / CHAPTERS[2].name, 4).cells[0].source
    assert title == nbformat.read(ROOT / "notebooks/es" / CHAPTERS[2].name, 4).cells[0].source
    sheet = nbformat.read(next(tmp_path.glob("tarea/students/*")), 4)
    texts = [cell.source for cell in sheet.cells if cell.cell_type == "markdown"]
    texts += [
        *map(workbook_text, tmp_path.rglob("*.xlsx")),
        page_text(tmp_path / "tarea/sheets.html"),
    ]
    assert not english_words(" ".join([*texts, *capsys.readouterr()]))
    assert main(["mark", "tarea", "--key", "tarea/key.xlsx"]) == 0
    assert "Marked 2 of 2" in capsys.readouterr().out
