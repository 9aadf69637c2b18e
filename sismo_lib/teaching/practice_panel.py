"""A fresh problem in a notebook, with a box for each answer and the worked steps on request."""

from __future__ import annotations

import secrets
from html import escape
from itertools import count
from typing import Any

import ipywidgets as widgets

from sismo_lib.inputs import check_choice
from sismo_lib.language import tr
from sismo_lib.teaching.checker import chosen_problems
from sismo_lib.teaching.display_units import source_units
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.teaching.feedback import Feedback
from sismo_lib.teaching.problem import variant
from sismo_lib.teaching.problem_page import asked, statement_html
from sismo_lib.teaching.style import GREY

_TEXT = '<div class="mathjax_ignore jp-RenderedHTMLCommon" style="line-height:1.5">{}</div>'


class Practice:
    """Shows one `problem` at a time. `check` and `steps` do what its boxes and buttons do."""

    def __init__(self, which: str | int, seed: int | None = None) -> None:
        self._makers = list(chosen_problems([str(which)]).items())
        self._seeds = count(secrets.randbelow(10**5) if seed is None else seed)
        self.box = widgets.VBox().add_class("sismo-practice")
        self.another()

    def another(self, _button: object = None) -> None:
        """Show the chapter's next problem, with new numbers."""
        self.seed = next(self._seeds)
        self.number, make = self._makers[self.seed % len(self._makers)]
        self.problem = variant(make, f"practice {self.number} {self.seed}")
        self.answers = {letter: _answer_box(letter) for letter, _ in self.problem.lettered()}
        self.replies = {letter: widgets.HTML() for letter in self.answers}
        rows = [widgets.HTML(_TEXT.format(self._statement()))]
        for letter, part in self.problem.lettered():
            self.answers[letter].observe(lambda _, letter=letter: self._mark(letter), "value")
            question = widgets.HTML(_TEXT.format(f"<b>({letter})</b> {escape(asked(part))}"))
            rows += [question, self.answers[letter], self.replies[letter]]
        actions = {
            tr("Check my answers"): self._mark_all,
            tr("Show the steps"): self._show_steps,
            tr("Another problem"): self.another,
        }
        self.buttons = [
            widgets.Button(description=name, layout={"width": "190px"}) for name in actions
        ]
        for button, action in zip(self.buttons, actions.values(), strict=True):
            button.on_click(action)
        self.box.children = [*rows, widgets.HBox(self.buttons)]

    def check(self, part: str, answer: Any) -> Feedback:
        """Mark `answer` to the `part` with this letter. It is typed as for any exercise."""
        parts = dict(self.problem.lettered())
        check_choice(part, parts, tr("part"))
        return parts[part].mark(answer)

    def steps(self) -> list[Feedback]:
        """Each part's answer, with its working."""
        with source_units():
            return [
                Feedback(f"({letter}) {_as_typed(part)}.", part.why, GREY)
                for letter, part in self.problem.lettered()
            ]

    def _mark(self, letter: str) -> None:
        typed = self.answers[letter].value.strip().strip("\"'")
        self.replies[letter].value = (
            _TEXT.format(self.check(letter, typed)._repr_html_()) if typed else ""
        )

    def _mark_all(self, _button: object) -> None:
        for letter in self.answers:
            self._mark(letter)

    def _show_steps(self, _button: object) -> None:
        for reply, step in zip(self.replies.values(), self.steps(), strict=True):
            reply.value = _TEXT.format(step._repr_html_())

    def _heading(self) -> str:
        return tr("Problem {number}: {title}", number=self.number, title=self.problem.title)

    def _statement(self) -> str:
        sketch = self.problem.sketch().html() if self.problem.sketch else ""
        return f"<p><b>{escape(self._heading())}</b></p>{statement_html(self.problem)}{sketch}"

    def __repr__(self) -> str:
        questions = [f"({letter}) {asked(part)}" for letter, part in self.problem.lettered()]
        tables = map(repr, self.problem.data)
        return "\n\n".join([self._heading(), self.problem.statement, *tables, "\n".join(questions)])

    def _repr_mimebundle_(self, **_: object) -> dict[str, Any]:
        # A saved notebook keeps only this line: the next reader must get numbers of their own.
        still = tr("Run this cell for a problem with new numbers.")
        return self.box._repr_mimebundle_() | {"text/plain": still}


def _answer_box(letter: str) -> widgets.Text:
    name = tr("Answer ({letter})", letter=letter)
    return widgets.Text(
        description=name, continuous_update=False, style={"description_width": "110px"}
    )


def _as_typed(part: Exercise) -> str:
    """A choice goes in quotes, since brackets name the parts."""
    return f'"{part.answer}"' if isinstance(part.answer, str) else part.answer_text
