"""Figures of chapter 26: the load take-off, and storey stiffness by hand and by the matrix."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise, product

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
from numpy.typing import ArrayLike

from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.teaching.display_units import label, quantity, shown
from sismo_lib.teaching.figures.drafting import arrow, blank, dimension, ground, note
from sismo_lib.teaching.figures.storey_plots import storey_steps
from sismo_lib.teaching.style import BLUE, GREY, INK, ORANGE, PALE, Illustration, figure

FRAMES_UP_TO, WALLS_FROM = 0.2, 0.7  # the walls' share of the base shear, in E.030's table 8


def take_off_figure(
    elevations: ArrayLike, parts: Mapping[str, ArrayLike], level: int
) -> Illustration:
    """The slice of the building that a `level`, counted from 1, carries, and the weight of each
    of its `parts`, which are [level] in N."""
    fig, (section, bars) = figure(
        tr(
            "A section with the slice that belongs to level {level} shaded, from mid-storey to "
            "mid-storey, beside bars for the parts of its weight.",
            level=level,
        ),
        columns=2,
        size=(10, 4),
        width_ratios=(1, 1.25),
    )
    levels = np.append(0.0, elevations)
    top, middles = levels[-1], np.append((levels[1:] + levels[:-1]) / 2, levels[-1])
    width, gap = 0.7 * top, 0.05 * top
    blank(section, (-2 * gap, 2.1 * width), (-gap, top + gap), tr("What a level carries"))
    slices = (
        (0.0, middles[0], PALE, tr("Goes to the ground")),
        (middles[level - 1], middles[level], "#F6C9A8", tr("Level {level}", level=level)),
    )
    for low, high, colour, text in slices:
        section.add_patch(Rectangle((-gap, low), width + 2 * gap, high - low, fc=colour))
        note(section, (width + gap, (low + high) / 2), text, (6, 0))
    section.vlines(np.linspace(0, width, 4), 0, top, INK, linewidth=2)
    section.hlines(levels[1:], 0, width, INK, linewidth=3.5)
    ground(section, -2 * gap, width + 2 * gap, 0.6 * gap)

    weights = np.array([np.asarray(part)[level - 1] for part in parts.values()])
    drawn = bars.barh(list(parts), shown(weights, "tf"), color=BLUE, height=0.65)
    bars.bar_label(drawn, [f"{share:.0%}" for share in weights / weights.sum()], padding=4)
    bars.set(xlabel=label(tr("Weight [tf]")), xlim=(0, 1.15 * shown(weights.max(), "tf")))
    bars.set_title(
        tr("Level {level} weighs {weights}", level=level, weights=quantity(weights.sum(), "tf", 1))
    )
    bars.invert_yaxis()
    bars.grid(axis="y", visible=False)
    return fig


def sway_sketch() -> Illustration:
    """One bay of one storey with the same drift three times: with rigid beams, with flexible
    ones, and on a fixed base."""
    fig, axes = figure(
        tr(
            "A storey sways three ways. With rigid beams no joint turns. With flexible beams all "
            "turn by θ. In storey 1 only the upper joints turn."
        ),
        columns=3,
        size=(10, 2.4),
    )
    s, span, drift, turn = np.linspace(0, 1, 40), 1.5, 0.36, 0.26
    cases = {
        tr("Rigid beams"): (0, 0),
        tr("Flexible beams"): (turn, turn),
        tr("Storey 1"): (0, turn),
    }
    first, second = s * (1 - s) ** 2, -(s**2) * (1 - s)  # the shapes for a unit end rotation
    for place, (ax, (title, (foot, head))) in enumerate(zip(axes, cases.items(), strict=True)):
        blank(ax, (-0.45, span + 0.75), (-0.2, 1.4), title)
        ax.add_patch(Rectangle((0, 0), span, 1, fill=False, ec=GREY, ls=":"))
        column = drift * s**2 * (3 - 2 * s) + foot * first + head * second
        for x in (0, span):
            ax.plot(x + column, s, "-", color=BLUE, linewidth=3)
        for x, y, angle in ((drift, 1, head), (0, 0, foot))[: 1 if place == 2 else 2]:
            beam = y - angle * span * (first + second)
            ax.plot(x + span * s, beam, "-", color=INK, linewidth=3 if angle else 6)
            if angle:
                ax.plot([x + span, x + span + 0.3 * angle], [y, y + 0.3], "-", color=ORANGE)
                ax.plot([x + span] * 2, [y, y + 0.3], "-", color=ORANGE, linewidth=0.8)
                note(ax, (x + span + 0.08, y + 0.2), "θ", (5, 0), color=ORANGE, fontsize=13)
        if place == 2:
            ground(ax, -0.2, span + 0.2, 0.1)
        arrow(ax, (-0.4, 1), (-0.03, 1), ORANGE)
        note(ax, (-0.25, 1), "V", (0, 6), color=ORANGE, fontsize=13)
        arrow(ax, (0, 1.14), (drift, 1.14), GREY, arrowstyle="<|-|>", lw=0.9, mutation_scale=9)
        note(ax, (drift / 2, 1.14), "Δ", (0, 4), fontsize=13)
    return fig


def draw_stiffness(ax: Axes, elevations: ArrayLike, series: Mapping[str, ArrayLike]) -> None:
    """Each series is [storey] in N/m. The legend goes under the plot."""
    storey_steps(ax, elevations, series, tr("Shear over drift [tf/cm]"))
    ax.legend(loc="upper center", bbox_to_anchor=(0.5, -0.18), ncols=2, columnspacing=1)


def stiffness_profiles(
    elevations: ArrayLike, panels: Mapping[str, Mapping[str, ArrayLike]]
) -> Illustration:
    """A plot under each title, of named storey stiffnesses in N/m."""
    fig, axes = figure(
        tr("Storey stiffness against elevation: {names}.", names="; ".join(panels)),
        columns=len(panels),
        size=(10, 4.4),
        squeeze=False,
    )
    for ax, (title, series) in zip(axes[0], panels.items(), strict=True):
        draw_stiffness(ax, elevations, series)
        ax.set_title(title)
    return fig


def draw_wall_shares(ax: Axes, elevations: Array, shares: Array) -> None:
    """The walls' share of each storey's shear, with table 8's classes across storey 1."""
    storey_steps(ax, elevations, {tr("Walls"): shares}, tr("Walls' share of the shear [%]"))
    ax.set_xlim(min(-2.0, 100 * shares.min() - 5), max(102.0, 100 * shares.max() + 5))
    classes = {tr("Frames"): (0, FRAMES_UP_TO), tr("Dual"): (FRAMES_UP_TO, WALLS_FROM)}
    for name, (low, high) in (classes | {tr("Walls"): (WALLS_FROM, 1)}).items():
        corner, width = (100 * low, 0), 100 * (high - low)
        ax.add_patch(Rectangle(corner, width, elevations[0], fc=PALE, ec=GREY, lw=0.8))
        note(ax, (50 * (low + high), elevations[0] / 2), name, color=GREY, fontsize=10.5)


def grid_sketch() -> Illustration:
    """For the problems: a plan of three bays by two, and a section, in symbols."""
    fig, ax = figure(
        tr(
            "Plan of three bays of Lx by two of Ly, with twelve columns, beside a section of "
            "three storeys."
        ),
        size=(5.2, 2.9),
    )
    blank(ax, (-2.8, 22.6), (-2.6, 9.6))
    xs, ys = np.linspace(0, 12, 4), np.linspace(0, 7, 3)
    ax.add_patch(Rectangle((-0.35, -0.35), 12.7, 7.7, fc=PALE, ec=GREY, lw=0.8))
    ax.vlines(xs, 0, 7, GREY, linewidth=3, linestyle="-")
    ax.hlines(ys, 0, 12, GREY, linewidth=3, linestyle="-")
    for x, y in product(xs, ys):
        ax.add_patch(Rectangle((x - 0.35, y - 0.35), 0.7, 0.7, fc=INK, zorder=3))
    dimension(ax, (0, -1), (4, -1), "$L_x$")
    dimension(ax, (-1, 0), (-1, 3.5), "$L_y$")
    _three_storeys(ax, np.linspace(16.5, 22, 3))
    note(ax, (6, 7.6), tr("Plan"), (0, 5))
    note(ax, (19.25, 7.6), tr("Section"), (0, 5))
    return fig


def frame_sketch() -> Illustration:
    """For the problems: a frame of three bays and three storeys, in symbols."""
    fig, ax = figure(
        tr(
            "A frame on fixed feet, with spans L1, L2 and L3. Storey 1 is h1 tall, and the two "
            "above it are h2."
        ),
        size=(5.2, 2.9),
    )
    blank(ax, (-2.5, 14), (-2.1, 7.6))
    lines = np.array([0, 4.6, 8.2, 13])
    _three_storeys(ax, lines)
    for bay, (left, right) in enumerate(pairwise(lines), 1):
        dimension(ax, (left, -0.9), (right, -0.9), f"$L_{bay}$")
    return fig


def _three_storeys(ax: Axes, lines: Array) -> None:
    levels = [0, 3, 5.1, 7.2]
    ax.vlines(lines, 0, levels[-1], INK, linewidth=2.5, linestyle="-")
    ax.hlines(levels[1:], lines[0], lines[-1], INK, linewidth=2.5, linestyle="-")
    ground(ax, lines[0] - 0.5, lines[-1] + 0.5, 0.35)
    for (low, high), name in zip(pairwise(levels), ("$h_1$", "$h_2$", "$h_2$"), strict=True):
        dimension(ax, (lines[0] - 0.9, low), (lines[0] - 0.9, high), name)
