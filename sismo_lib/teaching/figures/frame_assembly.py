"""Figures of chapter 09: a frame's motions, its matrix, and the shortening of its columns."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from numpy.typing import ArrayLike

from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.mechanics.plane_frame import FrameResponse, PlaneFrame
from sismo_lib.teaching.display_units import format_number, shown, shown_unit
from sismo_lib.teaching.figures.drafting import arrow, blank, dimension, ground, note, turning_arrow
from sismo_lib.teaching.figures.plane_frame import draw_deflected, draw_frame
from sismo_lib.teaching.figures.storey_plots import storey_steps
from sismo_lib.teaching.style import BLUE, GREEN, INK, ORANGE, PALE, Illustration, figure

_MEMBER = "#C4C4C4"
_MOST_WRITTEN = 15  # rows of a matrix whose numbers still fit the page


def element_sketch() -> Illustration:
    """The six degrees of freedom of a column, and the four of a beam."""
    fig, (column, beam) = figure(
        tr("A column with its six degrees of freedom, and a beam with its four."),
        columns=2,
        size=(9, 3.4),
        width_ratios=(1, 1.6),
    )
    blank(column, (-2.4, 2.6), (-0.8, 4.8), tr("Column"))
    column.plot([0, 0], [0, 3], "-", color=_MEMBER, linewidth=6, solid_capstyle="butt")
    dimension(column, (-1.6, 0), (-1.6, 3), "$h$")
    for y, end in ((0, "b"), (3, "t")):
        _draw_joint(column, 0, y, 1.3, rf"$\theta_{end}$", f"$v_{end}$")
        arrow(column, (0, y), (1.6, y), BLUE)
        note(column, (1.6, y), f"$u_{end}$", (4, 0), color=BLUE, fontsize=13)
    blank(beam, (-1.5, 6.5), (-2.3, 3.3), tr("Beam"))
    beam.plot([0, 5], [0, 0], "-", color=_MEMBER, linewidth=6, solid_capstyle="butt")
    dimension(beam, (0, -1), (5, -1), r"$\ell$")
    for x, end in ((0, "1"), (5, "2")):
        _draw_joint(beam, x, 0, 1.3, rf"$\theta_{end}$", f"$v_{end}$")
    return fig


def freedom_sketch(frame: PlaneFrame) -> Illustration:
    """The frame with each motion named: lines are lettered from the left, levels numbered."""
    x, y = np.cumsum([0.0, *frame.bays]), frame.storey_heights.cumsum()
    step = min([*frame.bays, *frame.storey_heights])
    inches = min(1.25 / step, 10 / (x[-1] + 2 * step), 10 / (y[-1] + step))
    fig, ax = figure(
        tr("The frame, with a sway at each floor, and a rotation and a rise at each joint."),
        size=(inches * (x[-1] + 2 * step) + 0.6, inches * (y[-1] + step) + 0.3),
    )
    draw_frame(ax, frame, faint=True)
    ax.set(xlim=(-0.7 * step, x[-1] + 1.3 * step), ylim=(-0.4 * step, y[-1] + 0.6 * step))
    size = min(12.0, 12 * inches * step)
    for line, at in enumerate(x):
        letter = chr(ord("A") + line)
        note(ax, (at, -0.025 * max(x[-1], y[-1])), letter, (0, -4), fontsize=size)
        for level, up in enumerate(y, 1):
            _draw_joint(ax, at, up, 0.36 * step, f"θ{level}{letter}", f"v{level}{letter}", size)
    for level, up in enumerate(y, 1):
        arrow(ax, (x[-1] + 0.3 * step, up), (x[-1] + 0.8 * step, up), BLUE)
        note(ax, (x[-1] + 0.8 * step, up), f"u{level}", (4, 0), color=BLUE, fontsize=size)
    return fig


def matrix_figure(
    K: Array, names: Sequence[str], own: Sequence[str], member: Array
) -> Illustration:
    """A matrix in SI whose rows have these `names`, tinted where one `member` matrix adds to it.

    `own` names that matrix's rows. A large matrix shows only where its entries are not zero.
    """
    count, written = len(names), len(names) <= _MOST_WRITTEN
    fig, ax = figure(
        tr("The frame's stiffness matrix, with the entries that one member adds to tinted."),
        size=(max(5.0, 0.8 * count + 0.8), 0.36 * count + 1) if written else (6.5, 6.5),
    )
    filled, places = np.abs(K) > 1e-12 * np.abs(K).max(), np.array(names)[:, None] == own
    colours = ListedColormap([PALE, "#A9D3EE", "#F6C9A8"])
    tints = np.where(places @ member @ places.T, 2, filled)
    ax.pcolormesh(tints, cmap=colours, vmin=0, vmax=2, edgecolor="white", linewidth=0.4)
    kinds = np.array([name[0] for name in names])
    for edge in np.flatnonzero(kinds[1:] != kinds[:-1]) + 1:
        ax.axhline(edge, color=INK, linewidth=1, linestyle="-")
        ax.axvline(edge, color=INK, linewidth=1, linestyle="-")
    for i, j in np.argwhere(filled & written):
        text = format_number(float(shown(K[i, j], "tf")), 0)
        ax.text(j + 0.5, i + 0.5, text, ha="center", va="center", fontsize=10)
    labels = np.array(names) if written else kinds
    ticks = {label: np.flatnonzero(labels == label).mean() + 0.5 for label in labels}
    for axis in (ax.xaxis, ax.yaxis):
        axis.set_ticks(list(ticks.values()), list(ticks))
    title = (
        tr("K, in {shown_unit}, m and rad", shown_unit=shown_unit("tf"))
        if written
        else tr("Entries that are not zero")
    )
    ax.set(ylim=(count, 0), title=title)
    ax.grid(False)
    ax.tick_params(length=0)
    ax.spines[:].set_visible(False)
    return fig


def shape_and_drifts(rigid: FrameResponse, axial: FrameResponse) -> Illustration:
    """One frame under one load, with columns that keep their length and columns that do not."""
    frame = axial.frame
    fig, (shape, drifts) = figure(
        tr("The deflected frame, and its drifts without and with column shortening."),
        columns=2,
        size=(9.5, 4.4),
        margins={"left": 0.01, "right": 0.97, "bottom": 0.14, "top": 0.91, "wspace": 0.12},
    )
    extra = axial.floor_displacements[-1] / rigid.floor_displacements[-1] - 1
    draw_frame(shape, frame, faint=True, room=(0.2, 0.3))
    draw_deflected(shape, frame, axial.displacements)
    series = {
        name: np.diff(response.floor_displacements, prepend=0.0)
        for name, response in ((tr("With shortening"), axial), (tr("Without"), rigid))
    }
    storey_steps(drifts, frame.storey_heights.cumsum(), series, tr("Drift [cm]"))
    drifts.set_title(tr("Shortening adds {extra:.1%} at the roof", extra=extra))
    drifts.legend(loc="lower left")
    return fig


def shortening_sweep(storeys: ArrayLike, changes: Mapping[str, ArrayLike]) -> Illustration:
    """Named relative changes that shortening makes, against the number of storeys."""
    fig, ax = figure(tr("What shortening changes, against the number of storeys."), size=(8, 3.6))
    for name, change in changes.items():
        ax.plot(storeys, shown(change, "%"), label=name)
    ax.set(xlabel=tr("Storeys"), ylabel=tr("Change from shortening [%]"))
    ax.locator_params(axis="x", integer=True)
    ax.legend()
    return fig


def _draw_joint(
    ax: Axes, x: float, y: float, length: float, turn: str, rise: str, size: float = 13
) -> None:
    turning_arrow(ax, (x, y), 0.4 * length, ORANGE)
    note(ax, (x - 0.3 * length, y + 0.3 * length), turn, (-2, 2), color=ORANGE, fontsize=size)
    arrow(ax, (x, y), (x, y + length), GREEN)
    note(ax, (x, y + length), rise, (6, 0), color=GREEN, fontsize=size)


def portal_sketch() -> Illustration:
    """For the problems: a portal under a force, in symbols."""
    fig, ax = figure(tr("A portal of height h and span ℓ, pushed by a force P."), size=(5.2, 2.9))
    _draw_bay(ax, {"$h$": (0, 4)}, "$P$")
    for x in (0, 6):
        turning_arrow(ax, (x, 4), 0.5, BLUE, clockwise=True)
        note(ax, (x, 4.5), r"$\theta$", (0, 3), color=BLUE)
    return fig


def held_floor_sketch() -> Illustration:
    """For the problems: two storeys with the roof pushed and level 1 held, in symbols."""
    fig, ax = figure(
        tr("A frame of two storeys, with its roof pushed by Δ and level 1 held."), size=(5.2, 2.9)
    )
    _draw_bay(ax, {"$h_1$": (0, 3.2), "$h_2$": (3.2, 5.8)}, r"$\Delta$")
    arrow(ax, (-0.6, 3.2), (-2.2, 3.2), ORANGE)
    note(ax, (-1.4, 3.2), tr("held"), (0, 5), color=ORANGE)
    for level, y in enumerate((3.2, 5.8), 1):
        for x in (0, 6):
            turning_arrow(ax, (x, y), 0.5, BLUE, clockwise=True)
        note(ax, (0.5, y), rf"$\theta_{level}$", (4, 4), color=BLUE)
    return fig


def _draw_bay(ax: Axes, storeys: Mapping[str, tuple[float, float]], push: str) -> None:
    for name, (foot, head) in storeys.items():
        ax.plot([0, 0, 6, 6], [foot, head, head, foot], "-", color=INK, linewidth=3)
        dimension(ax, (7.2, foot), (7.2, head), name, side=1)
    blank(ax, (-2.6, 8.4), (-1.6, head + 1.2))
    ground(ax, -0.8, 6.8, 0.3)
    dimension(ax, (0, -0.7), (6, -0.7), r"$\ell$")
    arrow(ax, (-2.2, head), (-0.6, head), ORANGE)
    note(ax, (-1.4, head), push, (0, 5), color=ORANGE)
