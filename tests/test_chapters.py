"""The form of the committed notebooks. nbval checks their results."""

import ast
import re

import nbformat
import pytest
from own_numbers import bound_names, run_cell, tags
from support import CHAPTERS

from sismo_lib.teaching import check
from sismo_lib.teaching.checker import chapter_exercises
from sismo_lib.teaching.construction import Construction

pytestmark = pytest.mark.parametrize("chapter", CHAPTERS, ids=lambda path: path.stem)


def cells(chapter, kind):
    return [cell for cell in nbformat.read(chapter, 4).cells if cell.cell_type == kind]


def prose(chapter):
    return "\n".join(cell.source for cell in cells(chapter, "markdown"))


def worked(chapter):
    if chapter.name.startswith("00"):
        pytest.skip("chapter 00 has no worked example")
    return cells(chapter, "code")


def test_saved_outputs_are_complete_and_clean(chapter):
    assert "widgets" not in nbformat.read(chapter, 4).metadata
    code = cells(chapter, "code")
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    for output in (output for cell in code for output in cell.outputs):
        assert output.output_type != "error" and output.get("name") != "stderr"
        text = output.get("text") or output.data["text/plain"]
        assert not re.search(r"/(home|root|tmp|Users)/|\bnan\b|np\.float64| at 0x", text)
        if "image/png" in output.get("data", {}):
            assert output.metadata["image/png"]["alt"]


def test_only_widget_cells_escape_strict_comparison(chapter):
    for cell in cells(chapter, "code"):
        assert "NBVAL" not in cell.source
        if any(tag.startswith("nbval") for tag in tags(cell)):
            assert tags(cell) & {"explorer", "practice"}
            assert "nbval-skip" not in tags(cell)


def test_links_lead_to_chapters(chapter):
    targets = set(re.findall(r"\]\(([^)#]+\.ipynb)", prose(chapter)))
    assert targets
    assert targets <= {path.name for path in CHAPTERS}


def test_each_exercise_is_asked_and_has_a_folded_solution(chapter):
    numbers = set(chapter_exercises(int(chapter.name[:2])))
    code = cells(chapter, "code")
    solutions = [cell for cell in code if "solution" in tags(cell)]
    asked = re.findall(r'\bcheck\("([^"]+)", ', "\n".join(cell.source for cell in code))
    solved = re.findall(r'solution\(\s*"([^"]+)"', "".join(cell.source for cell in solutions))
    assert set(asked) == set(solved) == numbers
    assert len(numbers) >= (1 if chapter.name.startswith("00") else 3)
    assert all(cell.metadata["jupyter"]["source_hidden"] for cell in solutions)


def test_each_usual_mistake_earns_its_own_hint(chapter):
    for number, exercise in chapter_exercises(int(chapter.name[:2])).items():
        assert exercise.mistakes
        for hint, wrong in exercise.mistakes.items():
            assert check(number, wrong).detail == hint


def test_one_cell_holds_the_inputs_and_each_is_used(chapter):
    code = worked(chapter)
    [inputs] = [cell for cell in code if "parameters" in tags(cell)]
    assert not inputs.outputs, "a script that replaces the cell would lose what it shows"
    assert "catch_slips()" in code[0].source
    names = bound_names(inputs.source)
    others = "\n".join(cell.source for cell in code if cell is not inputs)
    assert not names & bound_names(others), "an input is given another value"
    used = {node.id for node in ast.walk(ast.parse(others)) if isinstance(node, ast.Name)}
    assert not names - used, "an input changes nothing"
    assert "The prose quotes the stock numbers" in prose(chapter)


def test_solutions_neither_read_nor_change_the_readers_variables(chapter):
    imports, *code = cells(chapter, "code")
    solutions = [cell.source for cell in code if "solution" in tags(cell)]
    lesson = [cell.source for cell in code if not re.search(r"\b(check|solution)\(", cell.source)]
    exercises = [cell.source for cell in code if cell.source not in lesson]
    assert not bound_names("\n".join(lesson)) & bound_names("\n".join(exercises))
    for source in solutions:
        namespace = {}
        run_cell(imports.source, namespace)
        assert run_cell(source, namespace)[-1].folded


def test_an_untouched_exercise_is_unanswered(chapter):
    for cell in cells(chapter, "code"):
        if re.search(r'\bcheck\("', cell.source):
            assert cell.outputs[-1].data["text/plain"].startswith("Not answered yet.")


def test_one_exercise_builds_something_that_is_tried_on_unseen_inputs(chapter):
    worked(chapter)
    exercises = chapter_exercises(int(chapter.name[:2])).values()
    constructions = [item for item in exercises if isinstance(item, Construction)]
    assert constructions
    assert all(len(item.trials) >= 3 for item in constructions)


def test_the_answer_to_each_prediction_is_folded(chapter):
    worked(chapter)
    _, *predictions = prose(chapter).split("**Predict first.**")
    assert predictions
    for passage in predictions:
        assert "<details>\n<summary>Show the answer</summary>\n\n" in passage.split("\n## ")[0]


def test_self_checks_raise_instead_of_saying_no(chapter):
    source = "\n".join(cell.source for cell in worked(chapter))
    assert "agree(" in source
    assert not re.search(r"np\.(allclose|isclose)\(.*\n?.*values\(", source)


def test_one_call_gives_practice(chapter):
    calls = [cell.source for cell in worked(chapter) if "practice" in tags(cell)]
    assert calls == [f'practice("{int(chapter.name[:2])}")']
