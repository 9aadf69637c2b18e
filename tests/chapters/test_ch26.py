from io import BytesIO

import numpy as np
import pytest
from openpyxl import load_workbook
from own_numbers import run_with
from support import try_extremes

from sismo_lib import Axis, InputError, Member, MemberBuilding, Modelling, design, read_building
from sismo_lib.files.building_template import members_template_bytes
from sismo_lib.teaching import practice
from sismo_lib.teaching.explorers.drawings import hand_stiffness
from sismo_lib.units import cm, tf

SCHOOL = """
bays_x, bays_y, heights = [4, 5, 4.5, 4], [7], [4.2, 3.3, 3.3]
column_size, beam_size, wall_size = (0.3, 0.6), (0.25, 0.5), (0.2, 1.2)
walls, slab, category, zone = [("A", "2", "3"), ("B", "2", "3")], 0.12, "A2", 3
"""
EDITS = {
    "school": (SCHOOL, "dual", "frames"),
    "no walls": ("walls, partitions = [], 0", "frames", "frames"),
    "one storey": ("heights = [3]", "frames", "walls"),
    "tall, on flat beams": ("heights, beam_size = [3] * 12, (0.6, 0.2)", "frames", "walls"),
}


@pytest.fixture(scope="module")
def stock():
    return run_with("26", "")


@pytest.mark.parametrize("name", EDITS)
def test_the_hand_calculation_follows_the_inputs(name):
    edit, *systems = EDITS[name]
    run = run_with("26", edit, everything_changes=name == "school")
    assert run.k_hand == pytest.approx(hand_stiffness(run.bare, "A"))
    assert list(run.system.values()) == [f"concrete {kind}" for kind in systems]
    shares = [c for c in design(run.building, run.chosen).checks if c.clause == "table 8"]
    assert [c.finding.split()[-1] for c in shares] == systems
    try_extremes(*run.explorers)


def test_the_take_off_counts_each_piece_of_concrete_once():
    # A box 4.5 m square and 3 m high, less its room and its four openings, and the feet of its
    # columns. The beams are as wide as the columns.
    edit = "bays_x = bays_y = [4]; heights, walls, beam_size = [3], [], (0.5, 0.6)"
    volume = 4.5**2 * 3 - 3.5**2 * 2.85 - 4 * 3.5 * 0.5 * 2.4 - 4 * 0.25 * 2.85 / 2
    expected = 2.4 * volume + 4.5**2 * (0.1 + 0.25 * 0.1)
    assert run_with("26", edit).W / tf == pytest.approx([expected])


def test_the_sheets_as_shown_give_the_same_building(stock, tmp_path):
    book = load_workbook(BytesIO(members_template_bytes()))
    for shown in (stock.levels_sheet, stock.frames_sheet, stock.members_sheet):
        sheet = book[shown.caption]
        assert [cell.value for cell in sheet[1]][: len(shown.headings)] == shown.headings
        sheet.delete_rows(2, sheet.max_row)
        for row in shown.rows:
            sheet.append(row)
    given = {"zone": 4, "soil": "S1", "Vs30": None, "category": "C"}
    given |= {f"system {d}": name for d, name in stock.system.items()}
    for name, value, *_ in book["settings"]:
        value.value = given.get(str(name.value).split(" [")[0], value.value)
    book.save(tmp_path / "my_members.xlsx")
    file = read_building(tmp_path / "my_members.xlsx")
    typed, result = file.building, design(file.building, file.settings)
    drift = next(check for check in result.checks if check.name == "Drift along x")
    assert (round(100 * drift.value, 2), drift.limit) == (0.68, 0.007) and result.verdict != "fails"
    assert typed.weights == pytest.approx(stock.W, rel=1e-4)
    assert typed.stiffness == pytest.approx(stock.building.stiffness, rel=1e-4)


def test_the_explorer_bears_out_the_answer(stock):
    [explorer] = stock.explorers
    assert "78.4%" in explorer.caption.value
    explorer.inputs["length"].value = 1.5
    assert "49.1%" in explorer.caption.value
    matrix, hand = stock.sweep["Beams half as deep"].values()
    assert (hand / matrix - 1)[:2] == pytest.approx([0.48, -0.38], abs=0.005)
    try_extremes(explorer)


def test_the_cantilever_has_its_closed_form():
    run = run_with("26", "heights = [3]")
    assert run.K_wall / (tf / cm) == pytest.approx(np.array([[3 * 21_700 * 0.5625 / 27]]))


@pytest.mark.parametrize(
    ("edit", "says"),
    [
        ("heights = [3, -3]", "storey height is -3 m"),
        ("bays_x = [600, 600]", "length is 600 m"),
        ("live = 250", "load is too small"),
        ("partitions = 150", "load is too small"),
        ("finishes = -100 * kgf / m**2", "zero or positive"),
        ("concrete = 2.4", "unit weight is 2.4"),
        ("E = 217_000", "modulus is 217000 Pa"),
        ("slab = 0.8", "slab is thicker"),
        ("column_size = (50, 50)", "Check its unit"),
        ("walls = [('7', 'B', 'C')]", "no axis '7'"),
        ("wall_size = (0.25, 8)", "does not fit"),
        ("category = 'D'", "category"),
    ],
)
def test_impossible_inputs_say_why(edit, says):
    with pytest.raises(InputError, match=says):
        run_with("26", edit)


@pytest.mark.parametrize("seed", range(4))
def test_problem_b_has_the_stiffnesses_of_the_explorer(seed):
    problem = practice("26B", seed).problem
    given = dict(problem.data[0].unrounded)
    column, beam = (np.array(row[1:]) * cm for row in problem.data[1].unrounded)
    xs = np.cumsum([0, *(given[f"L{bay} [m]"] for bay in "123")])
    axes = [Axis("A", "x", 0), Axis("B", "x", 5), *map(Axis, "1234", "yyyy", xs)]
    members = [Member("column", name, "1", "4", *column) for name in "AB"]
    members += [Member("beam", name, "1", "4", *beam) for name in "AB"]
    members += [Member("beam", name, "A", "B", *beam) for name in "1234"]
    h, model = (
        given["h1 [m]"] + given["h2 [m]"] * np.arange(3),
        Modelling(given["E [tf/cm²]"] * tf / cm**2),
    )
    building = MemberBuilding(
        [80 * tf] * 3, h, (xs[-1] / 2, 2.5), (xs[-1], 5), axes, members, model
    )
    answers = [problem.parts[3].answer, problem.parts[2].answer]
    assert answers == pytest.approx(hand_stiffness(building, "A")[:2])
