"""Every problem over many seeds, and the practice panel."""

import math
import re
from functools import cache

import pytest
from support import CHAPTERS

from sismo_lib import InputError
from sismo_lib.teaching import practice, use_units
from sismo_lib.teaching.checker import chosen_problems
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.teaching.problem import Draw, Problem, variant
from sismo_lib.units import size_of

NUMBERS = [path.name[:2] for path in CHAPTERS[1:]]
SEEDS = 100
every_chapter = pytest.mark.parametrize("chapter", NUMBERS)


@cache
def variants(chapter):
    return [
        [variant(make, f"test {seed}") for seed in range(SEEDS)]
        for make in chosen_problems([chapter]).values()
    ]


def typed(value, part, figures=".4g"):
    return value if isinstance(value, str) else format(value / size_of(part.unit), figures)


@every_chapter
def test_each_variant_has_an_answer_and_no_usual_mistake_is_marked_right(chapter):
    assert len(variants(chapter)) >= 2
    for part in (part for problems in variants(chapter) for p in problems for part in p.parts):
        assert isinstance(part.answer, str) or math.isfinite(part.answer)
        assert part.mark(part.answer_text).is_right, part
        assert part.bound or part.mark(f"{typed(part.answer, part)} {part.unit}").is_right, part
        assert part.question and part.mistakes and not re.search(r"\bnan\b|np\.|[{}]", part.why)
        for hint, wrong in part.mistakes.items():
            assert part.mark(wrong).detail == hint, part
            assert not part.mark(typed(wrong, part)).is_right, part


@every_chapter
def test_the_data_are_round_and_differ_and_the_wording_holds_none(chapter):
    for problems in variants(chapter):
        assert len({repr(problem.data) for problem in problems}) >= 0.97 * SEEDS
        assert len({problem.parts[-1].answer for problem in problems}) > 1
        wording = {
            (p.title, p.statement, p.sketch, *((x.question, x.unit) for x in p.parts))
            for p in problems
        }
        assert len(wording) == 1, "the key records only the tables of data"
        assert len(problems[0].parts) >= 3
        hints = {hint for p in problems for part in p.parts for hint in part.mistakes}
        assert len(hints) <= 8 * len(problems[0].parts), "the class's tally groups them by text"
        for table in (table for problem in problems for table in problem.data):
            for shown, exact in zip(table.rows, table.unrounded, strict=True):
                for text, value in zip(shown, exact, strict=True):
                    if isinstance(value, float):
                        assert float(text.replace("−", "-")) == pytest.approx(value, 1e-9), table
                        assert float(f"{value:.4g}") == pytest.approx(value, 1e-9), table


@every_chapter
def test_a_choice_offers_its_answer_and_does_not_letter_it_like_a_part(chapter):
    for part in (part for problems in variants(chapter) for p in problems for part in p.parts):
        if isinstance(part.answer, str):
            assert f'"{part.answer}"' in part.question
            assert not re.search(r"\([a-e]\)", part.question + part.why)


@every_chapter
def test_each_sketch_draws(chapter):
    pictures = [problems[0].sketch() for problems in variants(chapter) if problems[0].sketch]
    assert all(picture.description and picture.png() for picture in pictures)


@pytest.mark.parametrize("seed", range(3))
def test_the_working_takes_gravity_as_stated(seed):
    tank = practice("11B", seed).problem
    given = dict(tank.data[0].unrounded)
    assert "g = 981" in tank.statement
    period = 2 * math.pi * math.sqrt(given["W [tf]"] / (981 * given["k [tf/cm]"]))
    assert tank.parts[0].answer == pytest.approx(period, 1e-9)

    floor = practice("20B", seed).problem
    (_, T, turn), given = floor.data[0].unrounded[0], dict(floor.data[1].unrounded)
    Gamma = 1 / (1 + turn**2 * (given["bx [m]"] ** 2 + given["by [m]"] ** 2) / 12)
    centre = Gamma * given["A/g"] * 9.81 * (T / (2 * math.pi)) ** 2
    assert floor.parts[1].answer == pytest.approx(centre * (1 + turn * given["bx [m]"] / 2), 1e-9)


def test_a_seed_gives_the_same_numbers_in_every_release():
    assert Draw("seed").numbers(4, 100, 200, 5).tolist() == [110, 120, 190, 130]


def test_numbers_on_a_threshold_or_near_a_mistake_are_drawn_again():
    def make(draw):
        x = draw.number(90, 110)
        draw.clear_of(x, 100)
        return Problem("", "", [], [Exercise(x, "", "", "cm", {"near": 92, "in metres": 11000})])

    answers = {variant(make, str(seed)).parts[0].answer for seed in range(200)}
    assert answers == {95, 96, 104, 105, 106, 107, 108}


def test_practice_marks_hints_and_shows_the_steps():
    use_units("SI")
    panel = practice("2A", seed=1)
    first = panel.problem.parts[0]
    assert "Weight [tf]" in repr(panel) and first.why not in panel.box.children[0].value
    for text, says in (
        (first.mistakes["Divide c by Q."], "Divide c by Q"),
        (first.answer, "Right"),
    ):
        panel.answers["a"].value = typed(text, first).replace(".", ",") + " tf"
        assert says in panel.replies["a"].value
    panel.buttons[1].click()
    assert "tf" in panel.replies["c"].value and "Storey 2 carries" in panel.replies["c"].value
    before = repr(panel)
    panel.buttons[2].click()
    assert repr(panel) != before == repr(practice("02a", seed=1))
    assert not panel.replies["a"].value
    assert {practice(2, seed).number for seed in range(4)} == {"2A", "2B"}


def test_a_choice_is_read_in_any_quotes_and_a_storeys_number_is_not_marked_wrong():
    panel = practice("13B", seed=1)
    letter = panel.problem.parts[0].answer
    for text in (f"“{letter}”", f"«{letter.upper()}»", f"({letter})"):
        assert panel.check("a", text).is_right
    for text in ("2", "storey 2", ""):
        assert "Give a letter" in repr(panel.check("a", text))
    assert f'(a) "{letter}".' in repr(panel.steps()[0])


@pytest.mark.parametrize("which", ["0", "99", "2Z", "two"])
def test_an_unknown_problem_is_named(which):
    with pytest.raises(InputError, match="no problem"):
        practice(which)
