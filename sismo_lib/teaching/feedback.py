"""What `check` and `solution` show."""

from __future__ import annotations

from dataclasses import dataclass
from html import escape

from sismo_lib.language import later, tr
from sismo_lib.teaching.style import GREEN, GREY, ORANGE


@dataclass(frozen=True, repr=False)
class Feedback:
    """A verdict on an answer, and a sentence or two about it.

    `verdict` stays in English, for programs to compare. It is translated as it is shown.
    """

    verdict: str
    detail: str
    colour: str
    folded: bool = False

    @property
    def is_right(self) -> bool:
        return self.colour == GREEN

    def __repr__(self) -> str:
        return f"{tr(self.verdict)} {tr(self.detail)}"

    def _repr_html_(self) -> str:
        verdict, detail = escape(tr(self.verdict)), escape(tr(self.detail))
        style = f'style="border-left:4px solid {self.colour};padding:4px 10px"'
        if self.folded:
            return f"<details {style}><summary>{verdict}</summary>{detail}</details>"
        return f"<div {style}><b>{verdict}</b> {detail}</div>"


UNANSWERED = Feedback(
    later("Not answered yet."), later("Replace the dots and run the cell again."), GREY
)


def right(detail: str) -> Feedback:
    return Feedback(later("✓ Right."), detail, GREEN)


def not_yet(detail: str) -> Feedback:
    return Feedback(later("✗ Not yet."), detail, ORANGE)


def nearly(detail: str) -> Feedback:
    return Feedback(later("Nearly."), detail, ORANGE)


def unreadable(detail: str) -> Feedback:
    return Feedback(later("Cannot mark that."), detail, ORANGE)
