"""What the students get: a notebook each, and one page to print. Neither holds an answer."""

from __future__ import annotations

import base64
import json
import re
from collections.abc import Mapping, Sequence
from html import escape
from typing import Any, NamedTuple

from jinja2 import Environment, PackageLoader, StrictUndefined

from sismo_lib.language import language, tr
from sismo_lib.teaching.homework.assignment import Sheet, answer_name
from sismo_lib.teaching.problem_page import asked, statement_html
from sismo_lib.teaching.tables import Table

_KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}


class Sketch(NamedTuple):
    png: str  # in base 64
    description: str
    shape: float  # width over height


def sketches_of(sheet: Sheet) -> dict[str, Sketch]:
    """By the problem's number. They serve every sheet."""
    drawn = {number: p.sketch() for number, p in sheet.problems.items() if p.sketch}
    sketches = {}
    for number, picture in drawn.items():
        picture.set_dpi(80)
        shape = picture.get_figwidth() / picture.get_figheight()
        sketches[number] = Sketch(
            base64.b64encode(picture.png()).decode(), picture.description, shape
        )
    return sketches


def _literal(text: str) -> str:
    """Text that Markdown, HTML and MathJax all leave alone."""
    text = escape(text, quote=False).replace("$", "<span>&#36;</span>")
    return re.sub(
        r"[\\`*_\[\]|~@]|(?<=\w):(?=/)|(?<=www)\.", lambda mark: f"&#{ord(mark[0])};", text
    )


def _markdown_table(table: Table) -> str:
    headings = table.headings if any(table.headings) else [tr("Quantity"), tr("Value")]
    rule = "|" + "".join("--:|" if numeric else ":--|" for numeric in table.numeric)
    first, *rows = ("| " + " | ".join(map(_literal, row)) + " |" for row in (headings, *table.rows))
    caption = f"**{_literal(table.caption)}**\n\n" if table.caption else ""
    return caption + "\n".join([first, rule, *rows])


def _label(sheet: Sheet) -> str:
    return f"{sheet.student.name} ({sheet.student.id})" if sheet.student.id else sheet.student.name


def notebook(sheet: Sheet, sketches: Mapping[str, Sketch]) -> bytes:
    cells: list[dict[str, Any]] = []

    def add(kind: str, source: str, **more: Any) -> None:
        more |= {"execution_count": None, "outputs": []} if kind == "code" else {}
        cells.append(
            {"cell_type": kind, "id": f"c{len(cells)}", "metadata": {}, "source": source, **more}
        )

    instructions = tr(
        "These numbers are yours alone. Replace each `...` with your answer: a number in the unit "
        'asked for (`12.5`), a number with any unit (`"12,5 tf"`), or a letter (`"b"`). Give four '
        "figures. You may add cells for your working, but type each answer itself: this notebook "
        "will be read and not run, so a variable's name is no answer. Save it, and hand in the "
        ".ipynb file."
    )
    heading = tr("Homework, sheet {code}", code=sheet.code)
    add("markdown", f"# {heading}\n\n**{_literal(_label(sheet))}**\n\n{instructions}")
    keep = tr("Leave this line as it is.")
    add(
        "code",
        f'sheet = "{sheet.code}"  # {keep}\nfrom sismo_lib.units import cm, g, kN, m, mm, s, tf',
    )
    for number, problem in sheet.problems.items():
        title = tr("Problem {number}: {title}", number=number, title=problem.title)
        texts = [f"## {_literal(title)}", _literal(problem.statement)]
        add("markdown", "\n\n".join([*texts, *map(_markdown_table, problem.data)]))
        if sketch := sketches.get(number):
            image = f"![{_literal(sketch.description)}](attachment:sketch.png)"
            add("markdown", image, attachments={"sketch.png": {"image/png": sketch.png}})
        for letter, part in problem.lettered():
            add("markdown", f"**({letter})** {_literal(asked(part))}")
            add("code", f"{answer_name(number, letter)} = ...")
    metadata = {"kernelspec": _KERNEL, "sismo": {"sheet": sheet.code}}
    document = {"cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 5}
    return (json.dumps(document, indent=1, ensure_ascii=False) + "\n").encode()


def printable(sheets: Sequence[Sheet], sketches: Mapping[str, Sketch]) -> bytes:
    """Every sheet, each from a new page."""
    environment = Environment(
        loader=PackageLoader(__package__, "."), autoescape=True, undefined=StrictUndefined
    )
    page = environment.get_template("sheets.html").render(
        sheets=sheets,
        sketches=sketches,
        label=_label,
        asked=asked,
        statement_html=statement_html,
        tr=tr,
        language=language(),
    )
    return page.encode()
