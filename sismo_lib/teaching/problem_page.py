"""A problem as HTML, for practice and for the printed sheets."""

from __future__ import annotations

from html import escape

from sismo_lib.language import tr
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.teaching.problem import Problem


def asked(part: Exercise) -> str:
    """Its question, with the form that the answer takes."""
    if isinstance(part.answer, str) or not part.unit:
        return part.question
    return f"{part.question} " + tr("Answer in {unit}.", unit=part.unit)


def statement_html(problem: Problem) -> str:
    paragraphs = "".join(f"<p>{escape(text)}</p>" for text in problem.statement.split("\n\n"))
    tables = "".join(table._repr_html_() for table in problem.data)
    layout = "display:flex;flex-wrap:wrap;gap:0 2.5em;align-items:flex-start"
    return f'{paragraphs}<div style="{layout}">{tables}</div>'
