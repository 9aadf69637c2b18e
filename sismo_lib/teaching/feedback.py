"""What `check` and `solution` show."""

from __future__ import annotations

from dataclasses import dataclass
from html import escape

from sismo_lib.language import later, tr
from sismo_lib.teaching.style import GREEN, GREY, ORANGE


@dataclass(frozen=True, repr=False)
class Feedback:
    """A verdict on an answer, and a sentence or two about it."""

    verdict: str
    detail: str
    colour: str
    folded: bool = False

    @property
    def is_right(self) -> bool:
        return self.colour == GREEN

    def __repr__(self) -> str:
        return f"{self.verdict} {self.detail}"

    def _repr_html_(self) -> str:
        verdict, detail = escape(self.verdict), escape(self.detail)
        style = tr('style="border-left:4px solid {colour};padding:4px 10px"', colour=self.colour)
        if self.folded:
            return f"<details {style}><summary>{verdict}</summary>{detail}</details>"
        return f"<div {style}><b>{verdict}</b> {detail}</div>"


UNANSWERED = Feedback(
    later("Not answered yet."), later("Replace the dots and run the cell again."), GREY
)


def right(detail: str) -> Feedback:
    return Feedback(tr("✓ Right."), detail, GREEN)


def not_yet(detail: str) -> Feedback:
    return Feedback(tr("✗ Not yet."), detail, ORANGE)


def nearly(detail: str) -> Feedback:
    return Feedback(tr("Nearly."), detail, ORANGE)


def unreadable(detail: str) -> Feedback:
    return Feedback(tr("Cannot mark that."), detail, ORANGE)
