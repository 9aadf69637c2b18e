"""Runs a chapter in this process, with a reader's numbers typed into its cell of inputs."""

import ast
import os
import re
from contextlib import redirect_stdout
from io import StringIO
from pathlib import Path
from types import SimpleNamespace

import nbformat
from support import CHAPTERS

from sismo_lib.teaching.display_units import shown_unit
from sismo_lib.teaching.explorer import Explorer
from sismo_lib.teaching.feedback import Feedback
from sismo_lib.teaching.self_check import SELF_CHECK_CAPTION
from sismo_lib.teaching.style import FoldedFigure, Illustration
from sismo_lib.teaching.tables import Table
from sismo_lib.teaching.typing_slips import assigned_names


def tags(cell):
    return set(cell.metadata.get("tags", []))


def bound_names(source):
    return {name for name, _ in assigned_names(ast.parse(source))}


def run_cell(source, namespace):
    """All that a notebook would show: what the cell displays or prints, and its last value."""
    tree, results = ast.parse(source), []
    last = tree.body.pop() if tree.body and isinstance(tree.body[-1], ast.Expr) else None
    namespace["display"] = lambda *items: results.extend(items)
    with redirect_stdout(StringIO()) as printed:
        exec(compile(tree, "<cell>", "exec"), namespace)
        value = last and eval(compile(ast.Expression(last.value), "<cell>", "eval"), namespace)
    return [item for item in (printed.getvalue() or None, *results, value) if item is not None]


def run_with(number, edit, everything_changes=False):
    """Run chapter `number` with the code `edit` at the end of its cell of inputs.

    Returns the chapter's variables, with `shown`, every cell's result, `explorers`, and `text`,
    the words and labels that follow the inputs.
    Cells tagged `stock` or `solution` must give what they gave before. With
    `everything_changes`, no other table may. Set SISMO_FIGURES to a folder to keep the figures.
    """
    [path] = [path for path in CHAPTERS if path.name.startswith(number)]
    namespace, shown, words = {"__name__": "__main__"}, [], []
    for place, cell in enumerate(nbformat.read(path, 4).cells):
        if cell.cell_type != "code" or "practice" in tags(cell):
            continue
        results = run_cell(cell.source, namespace)
        if "parameters" in tags(cell):
            inputs = bound_names(cell.source)
            assert bound_names(edit) <= inputs, f"not inputs: {bound_names(edit) - inputs}"
            run_cell(edit, namespace)
        saved = [output.get("data", {}).get("text/plain") for output in cell.outputs]
        stays = bool(tags(cell) & {"stock", "solution"})
        for result in results:
            text = words_of(result, place)
            assert not re.search(r"\bnan\b|np\.float64", text), f"cell {place} shows {text}"
            if stays and isinstance(result, Table | Feedback) and shown_unit("tf") == "tf":
                assert text in saved, f"cell {place} should stay on the stock example:\n{text}"
            elif everything_changes and not stays and isinstance(result, Table):
                follows = text not in saved or result.caption == SELF_CHECK_CAPTION
                assert follows, f"cell {place} still shows the stock numbers:\n{text}"
            shown.append(result)
            words += [] if stays else [text]
    explorers = [result for result in shown if isinstance(result, Explorer)]
    extras = {"shown": shown, "text": "\n".join(words), "explorers": explorers}
    return SimpleNamespace(**namespace | extras)


def words_of(result, place):
    """Draws a figure too, since most of a figure's faults appear only then."""
    if isinstance(result, FoldedFigure):
        result = result.picture
    if isinstance(result, Explorer):
        assert not result.message.value, f"cell {place}: {result.message.value}"
        _keep(bytes(result.image.value), place)
        return "\n".join(control.name for control in result.controls.values())
    if not isinstance(result, Illustration):
        return str(result)
    if "SISMO_FIGURES" in os.environ:
        _keep(result.png(), place)
    else:
        result.draw_without_rendering()
    texts = [text.get_text() for text in result.findobj(lambda item: hasattr(item, "get_text"))]
    return "\n".join([result.description, *filter(None, texts)])


def _keep(png, place):
    if folder := os.environ.get("SISMO_FIGURES"):
        test = re.sub(r"\W+", "_", os.environ.get("PYTEST_CURRENT_TEST", "").split("/")[-1])
        Path(folder).mkdir(parents=True, exist_ok=True)
        Path(folder, f"{test[:90]}{place:02}.png").write_bytes(png)
