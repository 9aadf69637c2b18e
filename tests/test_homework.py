"""Setting homework, and marking what comes back."""

import json
import shutil

import nbformat
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook, load_workbook
from support import ROOT

from sismo_lib import InputError
from sismo_lib.cli import main
from sismo_lib.files.roster import Student, read_roster
from sismo_lib.teaching.homework import returned
from sismo_lib.teaching.homework.answer_key import read_key
from sismo_lib.teaching.homework.marking import mark_folder
from sismo_lib.units import kN, size_of, tf

NAMES = ["María Núñez", "María Núñez", "../../CON", "=1+1", "<b>$x$ *Li*</b>", "李"]


def set_homework(folder, names=NAMES, *more, out="hw", problems="02"):
    (folder / "class.csv").write_text("\n".join(["Nombre", *names]), encoding="utf-8")
    options = ["--roster", str(folder / "class.csv"), "--out", str(folder / out)]
    return main(["homework", problems, *options, *(more or ("--seed", "7"))])


@pytest.fixture(scope="module")
def homework(tmp_path_factory):
    folder = tmp_path_factory.mktemp("course")
    assert set_homework(folder) == 0
    return folder / "hw"


def filled(homework, place, answers=None):
    """That student's notebook, with the right answers but for these."""
    key = read_key(homework / "key.xlsx")
    code = list(key.students)[place]
    [path] = homework.glob(f"students/*{code}.ipynb")
    notebook = json.loads(path.read_text(encoding="utf-8"))
    for (number, letter), part in key.parts[code].items():
        name = f"answer_{number}_{letter}"
        text = (answers or {}).get(name, "{:.4g}")
        text = text.format(part.answer / size_of(part.unit), si=part.answer / kN)
        [cell] = [cell for cell in notebook["cells"] if cell["source"].startswith(name)]
        cell["source"] = f"{name} = {text}"
    return notebook


def save(folder, name, notebook, encoding="utf-8"):
    (folder / name).parent.mkdir(parents=True, exist_ok=True)
    (folder / name).write_text(json.dumps(notebook), encoding=encoding)


def test_each_student_gets_a_valid_sheet_with_other_numbers_and_no_answers(homework):
    key, paths = read_key(homework / "key.xlsx"), list(homework.glob("students/*"))
    assert [student.name for student in key.students.values()] == NAMES
    assert sorted(p.name for p in homework.parent.iterdir()) == ["class.csv", "hw"]
    assert len(paths) == len({parts["2B", "d"].answer for parts in key.parts.values()}) == 6
    page = (homework / "sheets.html").read_text(encoding="utf-8")
    assert page.count("<article>") == 6 and page.count("base64") == 1 and "<b>$x" not in page
    for code, parts in key.parts.items():
        [path] = [path for path in paths if code in path.name]
        notebook = nbformat.read(path, 4)
        nbformat.validate(notebook)
        sources = "\n".join(cell.source for cell in notebook.cells)
        exec("\n".join(cell.source for cell in notebook.cells if cell.cell_type == "code"), {})
        assert "check" not in sources and "<b>" not in sources and "$x$" not in sources
        assert f"{parts['2B', 'd'].answer / tf:.2f}" not in sources + page


def test_the_key_agrees_with_a_calculation_from_the_sheet(homework):
    code, _, data = next(
        load_workbook(homework / "key.xlsx")["Data"].iter_rows(2, values_only=True)
    )
    W, h, [c], [Q] = (json.loads(f"[{item.split('=')[1]}]") for item in data.split(";")[1:])
    moments = [weight * elevation for weight, elevation in zip(W, h, strict=True)]
    roof = c / Q * sum(W) * moments[0] / sum(moments)
    assert read_key(homework / "key.xlsx").parts[code]["2A", "b"].answer == pytest.approx(roof * tf)


def test_nothing_is_overwritten_and_a_set_is_extended(tmp_path, homework, capsys):
    earlier = ["--key", str(homework / "key.xlsx")]
    assert set_homework(tmp_path, ["Zoe Late", *NAMES], *earlier) == 0
    assert capsys.readouterr().out.count("New: Zoe_Late") == 1
    for path in homework.glob("students/*"):
        assert (tmp_path / "hw/students" / path.name).read_bytes() == path.read_bytes()
    before = (tmp_path / "hw/key.xlsx").read_bytes()
    assert set_homework(tmp_path) == 2 and (tmp_path / "hw/key.xlsx").read_bytes() == before
    assert set_homework(tmp_path, NAMES[2:], *earlier, out="b") == 2
    assert set_homework(tmp_path, NAMES, *earlier, out="b", problems="2A") == 2
    assert not (tmp_path / "b").exists()
    errors = capsys.readouterr().err
    assert all(t in errors for t in ("never overwritten", "not in the roster", "problems 2A 2B"))


@pytest.mark.parametrize(
    ("text", "says"),
    [
        *(
            (right, "")
            for right in ("{:.2f} * tf", '"{si:.1f} kN"', "{:.2f} tf  # listo", "“{:.2f} t”")
        ),
        ("{:.4f} * 2 / 2;", ""),
        ("...{:.4f} * 2^2 / 4", ""),
        ("1\nanswer_2A_a = {:.2f}", ""),
        ("...\n{:.2f}", ""),
        ("...  # abajo\n\n{:.2f} * tf  # listo", ""),
        ("{:.2f}\n3 * 4", ""),
        ("round({:.4f}, 2)", ""),
        ("abs(-np.sqrt({:.4f}**2)) * math.pi / pi", ""),
        ("...\nV = {:.2f}\nprint(V)", "one finite number"),
        ("...\n# no sé", "Not answered"),
        ("sqrt(1, 2)", "one finite number"),
        ("1.1 * {:.4f}", "load factor"),
        ("...", "Not answered"),
        ("V", "one finite number"),
        ("9**9**9**9", "is not known"),
        ("open('ran', 'w')", "one finite number"),
    ],
)
def test_answers_as_students_type_them(homework, tmp_path, monkeypatch, text, says):
    monkeypatch.chdir(tmp_path)
    save(tmp_path, "a.ipynb", filled(homework, 0, {"answer_2A_a": text}))
    [marks] = mark_folder(tmp_path, read_key(homework / "key.xlsx")).marks.values()
    assert marks["2A", "a"].is_right == (not says) and says in marks["2A", "a"].remark
    assert sum(mark.is_right for mark in marks.values()) == 6 + (not says)
    assert not (tmp_path / "ran").exists()


def test_a_decimal_comma_keeps_its_zero():
    assert [returned.value_of(text) for text in ("39,05", "39,5", "1/8")] == [
        "39,05",
        "39,5",
        0.125,
    ]


@given(st.text(max_size=30) | st.text("0123456789.,/ -+e*()[]tfm'\"", max_size=20))
def test_no_text_breaks_the_reading(text):
    assert isinstance(returned.value_of(text), str | float)


def test_a_whole_class_with_every_kind_of_trouble(homework, tmp_path, monkeypatch, capsys):
    back, slip = tmp_path / "back", {"answer_2A_a": "1.1 * {:.4f}"}
    rewritten = filled(homework, 0, slip)
    rewritten["metadata"] = {}
    rewritten["cells"] = [
        {"cell_type": c["cell_type"], "source": c["source"].splitlines(True)}
        for c in rewritten["cells"][::-1]
    ]
    save(back, "tarea (1).ipynb.txt", rewritten, "utf-16")
    save(back, "Núñez_123/final.ipynb", filled(homework, 1, slip | {"answer_2B_a": "=cmd|x"}))
    save(back, "Núñez_123/.ipynb_checkpoints/final.ipynb", filled(homework, 1))
    save(back, "first.ipynb", filled(homework, 2))
    save(back, "second.ipynb", filled(homework, 2, slip))
    save(back, "mine.ipynb", filled(homework, 3))
    shutil.copy(next(homework.glob("students/1_1_*")), back)
    (back / "cut.ipynb").write_text(json.dumps(filled(homework, 4))[:900])
    save(back, "big.ipynb", filled(homework, 5) | {"padding": "x" * 200_000})
    save(back, "list.ipynb", [1])
    shutil.copy(ROOT / "notebooks/00_start_here.ipynb", back)
    monkeypatch.setattr(returned, "MAX_BYTES", 200_000)

    command = [
        "mark",
        str(back),
        "--key",
        str(homework / "key.xlsx"),
        "--xlsx",
        str(tmp_path / "m.xlsx"),
    ]
    assert main(command) == 0
    assert "Marked 3 of 6" in capsys.readouterr().out
    book = load_workbook(tmp_path / "m.xlsx")
    marks, _, commonest, troubles = (list(s.iter_rows(2, values_only=True)) for s in book)
    assert [row[2:4] for row in marks] == [
        ("marked", 6), ("marked", 5), ("repeated", None), ("marked", 7),
        ("missing", None), ("missing", None),
    ]  # fmt: skip
    assert marks[1][5:9] == (0, 1, 1, 0) and "2A(a): Leave out the load factor" in marks[1][-2]
    assert commonest == [("2A(a)", 2, "Leave out the load factor here.")]
    kinds = {who: kind for kind, who, _ in troubles}
    assert [kinds[f"{n}.ipynb"] for n in ("cut", "big", "list", "00_start_here")] == [
        *["damaged"] * 3,
        "foreign",
    ]
    assert (
        "unreadable",
        NAMES[1],
        "These answers could not be read, and got 0: 2B(a).",
    ) in troubles
    assert all(cell.data_type != "f" for sheet in book for row in sheet for cell in row)
    assert main(command) == 2


def test_the_first_format_of_key_still_marks(tmp_path):
    cell = {"source": 'sheet = "S-8DE6F6A70B"\nanswer_2A_a = 121.00\nanswer_2A_b = 1'}
    save(tmp_path, "a.ipynb", {"cells": [cell]})
    result = mark_folder(tmp_path, read_key(ROOT / "tests/data/key_format_1.xlsx"))
    assert [result.total(code) for code in result.marks] == [1]


@pytest.mark.parametrize(
    ("sheet", "cell", "value", "says"),
    [
        ("About", "B2", 2, "Update Sismo"),
        ("About", "B2", None, "not a key"),
        ("Answers", "D3", "x y", "row 3"),
    ],
)
def test_a_later_or_spoiled_key_is_named(homework, tmp_path, sheet, cell, value, says):
    book = load_workbook(homework / "key.xlsx")
    book[sheet][cell] = value
    book.save(tmp_path / "key.xlsx")
    with pytest.raises(InputError, match=says):
        read_key(tmp_path / "key.xlsx")


PAIR = [Student("García Ruiz María", "007"), Student("Peña José", "12")]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("name,id\nGarcía Ruiz María,007\nPeña José,12\n", "utf-8-sig"),
        (
            "Sismos 2026;;\r\nN°;Código;Apellidos y nombres\r\n1;007;García Ruiz "
            "María\r\n;;\r\n2;12;Peña José\r\n",
            "cp1252",
        ),
        (
            "Apellido(s)\tNombre\tNúmero de ID\tCorreo\nGarcía "
            "Ruiz\tMaría\t007\tm@x\nPeña\tJosé\t12\tj@x",
            "utf-16",
        ),
        ("007,García Ruiz María\n12,Peña José", "mac_roman"),
        ("Matrícula,Alumno\n007,García Ruiz, María\n12,Peña, José\nTotal: 2", "utf-8"),
    ],
)
def test_rosters_as_lecturers_save_them(tmp_path, text, encoding):
    (tmp_path / "r.csv").write_bytes(text.encode(encoding))
    assert read_roster(tmp_path / "r.csv").students == PAIR


@pytest.mark.parametrize("encoding", ["cp1252", "mac_roman", "cp850"])
@pytest.mark.parametrize("name", ["João Conceição", "LÓPEZ MUÑOZ", "Ángel Peña"])
def test_a_name_keeps_its_accents_in_any_western_code_page(tmp_path, name, encoding):
    (tmp_path / "r.csv").write_bytes(f"name,id\n{name},12.0".encode(encoding))
    assert read_roster(tmp_path / "r.csv").students == [Student(name, "12")]


@pytest.mark.parametrize(
    ("name", "encoding"), [("Иван Петров", "cp1251"), ("Γιώργος", "cp1253"), ("王小明", "gbk")]
)
def test_another_alphabet_is_read_as_unicode_and_refused_in_its_code_page(tmp_path, name, encoding):
    (tmp_path / "r.csv").write_bytes(f"name\nAna\n{name}".encode())
    assert read_roster(tmp_path / "r.csv").students[1] == Student(name)
    (tmp_path / "r.csv").write_bytes(f"name\nAna\n{name}".encode(encoding))
    with pytest.raises(InputError, match=r"row 3.*UTF-8"):
        read_roster(tmp_path / "r.csv")


def test_a_roster_in_a_workbook(tmp_path):
    book = Workbook()
    book.active.append(["Syllabus"])
    sheet = book.create_sheet()
    for row in (["Nombre del curso", "Sismos"], ["Student ID", "Student name"], [20231234, "Ana"]):
        sheet.append(row)
    book.save(tmp_path / "r.xlsx")
    assert read_roster(tmp_path / "r.xlsx").students == [Student("Ana", "20231234")]


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("", "no students"),
        ("name,id\nA,1\nB,1", "row 3: the id 1 is repeated"),
        ("name,id\n,5", "no name"),
        ("id\n5\n6", "no column headed Name"),
        ("a,b,c\nd,e,f", "no column headed Name"),
    ],
)
def test_a_faulty_roster_is_named(tmp_path, text, says):
    (tmp_path / "r.csv").write_text(text)
    with pytest.raises(InputError, match=says):
        read_roster(tmp_path / "r.csv")
