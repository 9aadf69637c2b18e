"""The sign conventions of chapter 00."""

from __future__ import annotations

import numpy as np
from matplotlib.patches import Rectangle

from sismo_lib.language import tr
from sismo_lib.teaching.figures.drafting import arrow, blank, ground, note, turning_arrow
from sismo_lib.teaching.style import BLUE, GREY, INK, ORANGE, PALE, Illustration, figure


def sign_conventions() -> Illustration:
    """The book's axes, signs, levels and storeys."""
    fig, (plan, side) = figure(
        tr(
            "In plan, x points right, y points up and rotation is counter-clockwise. In "
            "elevation, storey 1 lies between the base and level 1, and both are counted upwards."
        ),
        columns=2,
        size=(9.5, 3.7),
    )
    blank(plan, (-1.5, 12), (-1.5, 8.5), tr("Plan: positive directions"))
    plan.add_patch(Rectangle((0, 0), 10, 6.5, facecolor=PALE, edgecolor=GREY))
    for tip, name, offset in (((11.3, 0.0), "$x$", (4, 0)), ((0.0, 7.7), "$y$", (0, 3))):
        arrow(plan, (0, 0), tip, linewidth=1.3)
        note(plan, tip, name, offset, fontsize=13)
    centre = (4.2, 2.4)
    for tip, name, offset in (
        ((7.6, 2.4), "$u,\\ V_x$", (4, 0)),
        ((4.2, 5.3), "$v,\\ V_y$", (0, 3)),
    ):
        arrow(plan, centre, tip, BLUE)
        note(plan, tip, name, offset, color=BLUE, fontsize=13)
    turning_arrow(plan, centre, 1.4, ORANGE)
    note(plan, (2.8, 3.1), "$\\theta,\\ M_t$", (-3, 0), color=ORANGE, fontsize=13)

    blank(side, (-3.5, 10.5), (-1.5, 8.5), tr("Elevation: counting upwards"))
    levels = np.array([2.6, 5.2, 7.8])
    ground(side, -0.5, 5.5, 0.4)
    side.vlines([0, 5], 0, levels[-1], color=GREY, linewidth=1.5, linestyle="-")
    side.hlines(levels, 0, 5, color=INK, linewidth=3.5, linestyle="-")
    note(side, (5.5, 0), tr("base (level 0)"), (5, 0))
    for index, level in enumerate(levels):
        note(
            side,
            (5.5, level),
            tr("level {level}", level=index + 1) + f": W[{index}]",
            (5, 0),
        )
        note(
            side,
            (2.5, level - 1.3),
            tr("storey {storey}", storey=index + 1) + f": k[{index}]",
        )
        arrow(side, (-1.2 - 0.6 * index, level), (0, level), BLUE)
        note(side, (-1.2 - 0.6 * index, level), f"$P_{index + 1}$", (-3, 0), color=BLUE)
    return fig
