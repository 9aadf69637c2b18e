"""Figures of chapter 12."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from sismo_lib.codes.smoothed_spectrum import smoothed_spectrum
from sismo_lib.codes.substitute_structure import SubstituteAnalysis, substitute_damping
from sismo_lib.language import tr
from sismo_lib.mechanics.plane_frame import PlaneFrame
from sismo_lib.teaching.display_units import label, quantity, shown, shown_unit
from sismo_lib.teaching.figures.drafting import arrow, blank, dimension, ground, note
from sismo_lib.teaching.figures.plane_frame import draw_frame, draw_moments
from sismo_lib.teaching.figures.storey_plots import storey_steps
from sismo_lib.teaching.style import (
    BLUE,
    COLOURS,
    GREY,
    INK,
    MARKERS,
    ORANGE,
    Illustration,
    figure,
)

_MOST_MODES = 3
_MOST_LINES = 6


def frame_and_damage_ratio(
    frame: PlaneFrame,
    weight: ArrayLike,
    column: ArrayLike,
    beam: ArrayLike,
    damage_ratio: float = 6.0,
) -> Illustration:
    """The weight and each (width, depth) are given once, or for each storey."""
    n = frame.storeys
    fig, (left, right) = figure(
        tr(
            "The frame, with its sizes and weights. Beside it, a member's curve of moment against "
            "rotation, with the cracked stiffness and the lower substitute stiffness as secants."
        ),
        columns=2,
        size=(9.0, max(4.4, 0.55 * n)),
        width_ratios=[1.2, 1],
    )
    draw_frame(left, frame, tr("The frame"), dimensions=True, room=(0.3, 0.25))
    for y, each in zip(frame.storey_heights.cumsum(), np.broadcast_to(weight, n), strict=True):
        note(left, (0, y), quantity(each, "tf", 0), (-6, 0), color=BLUE)
    sizes = tr("Columns {column}\nBeams {beam}", column=_sizes(column), beam=_sizes(beam))
    middle = frame.bays.sum() / 2
    note(left, (middle, left.get_ylim()[0]), sizes, (0, -6), color=GREY)

    end = 1.1 * max(damage_ratio, 2)
    right.plot([0, 0.11, 1, end], [0, 0.33, 1, 1], "-", color=INK, label=tr("The member"))
    right.plot([0, 1.2], [0, 1.2], "--", color=BLUE, label=tr("Cracked: EI"))
    right.plot([0, 1.1 * damage_ratio], [0, 1.1], "-.", color=ORANGE, label=tr("Substitute: EI/μ"))
    right.plot([1, damage_ratio], [1, 1], "o", color=INK)
    if damage_ratio >= 2:
        note(right, (damage_ratio, 1), tr("largest rotation"), (-4, 6))
    note(right, (1, 1), tr("yield"), (5, -5))
    right.set(
        title=tr("A damage ratio of {damage_ratio:g}", damage_ratio=damage_ratio), xlim=(0, end)
    )
    right.set(ylim=(0, 1.25), yticks=[0, 0.5, 1])
    right.set(xlabel=tr("End rotation / yield rotation"), ylabel=tr("End moment / yield moment"))
    right.legend(loc="lower right")
    return fig


def modal_moments(frame: PlaneFrame, moments: ArrayLike) -> Illustration:
    """`moments` are [member, end, mode]. The first three modes are drawn, each to its own scale."""
    by_mode = np.moveaxis(shown(moments, "tf·m"), -1, 0)[:_MOST_MODES]
    fig, (axes,) = figure(
        tr(
            "Bending moments in the lowest modes, with the larger end moment of each beam in the "
            "first bay."
        ),
        columns=len(by_mode),
        size=(max(3.2 * len(by_mode), 5.0), max(3.7, 0.55 * frame.storeys)),
        squeeze=False,
    )
    for mode, (ax, diagram) in enumerate(zip(axes, by_mode, strict=True), 1):
        draw_frame(
            ax,
            frame,
            tr("Mode {mode} [{shown_unit}]", mode=mode, shown_unit=shown_unit("tf·m")),
            room=(0.25, 0.15),
        )
        labelled = np.zeros(diagram.shape, dtype=bool)
        labelled[0, 0] = True
        draw_moments(ax, frame, diagram, labelled=labelled)
        for beam in np.flatnonzero(~frame.members.is_column & (frame.members.place == 0)):
            middle, size = frame.members.joints[beam].mean(axis=0), np.abs(diagram[beam]).max()
            note(ax, tuple(middle), f"±{size:.1f}", (0, 4), color=ORANGE, fontsize=9.5)
    return fig


def damping_and_spectrum(analysis: SubstituteAnalysis, peak: float, g: float) -> Illustration:
    fig, (left, right) = figure(
        tr(
            "Substitute damping rises with the damage ratio. Each mode reads the smoothed "
            "spectrum at its own period and damping."
        ),
        columns=2,
        size=(9.0, 3.8),
        width_ratios=[2, 3],
    )
    is_column, periods = analysis.frame.members.is_column, analysis.response.modes.periods
    columns, beams = (analysis.damage_ratios[kind].max() for kind in (is_column, ~is_column))
    ratios = np.linspace(1, max(12, 1.5 * max(columns, beams)), 100)
    left.plot(ratios, 100 * substitute_damping(ratios), color=INK)
    marks = (
        {tr("all members"): beams}
        if beams == columns
        else {tr("columns"): columns, tr("beams"): beams}
    )
    for name, ratio in marks.items():
        left.plot(ratio, 100 * substitute_damping(ratio), "o", color=INK)
        note(left, (ratio, 100 * float(substitute_damping(ratio))), name, (8, -2))
    left.set(title=tr("A member's damping"), xlabel=tr("Damage ratio μ"), ylabel=tr("Damping [%]"))
    left.set(xlim=(0, ratios[-1]), ylim=(0, 20), yticks=range(0, 21, 5))

    T = np.union1d(np.linspace(0, max(1.5, 1.3 * periods[0]), 151), [0.15, 0.4, *periods])
    right.plot(T, smoothed_spectrum(T, peak) / g, "-", color=GREY, linewidth=1.2, label="2%")
    for j, (period, damping) in enumerate(
        zip(periods[:_MOST_LINES], analysis.damping, strict=False)
    ):
        right.plot(
            T, smoothed_spectrum(T, peak, damping) / g, color=COLOURS[j],
            marker=MARKERS[j], markersize=9, markevery=np.equal(T, period), linewidth=1.6,
            label=tr("Mode {j}: {damping:.2%}", j=j + 1, damping=damping),
        )  # fmt: skip
    right.set(title=tr("The smoothed spectrum"), xlabel=tr("Period [s]"), ylabel="Sa [g]")
    right.set(xlim=(0, T[-1]), ylim=(0, None))
    right.legend()
    return fig


def strengths_and_drifts(
    analysis: SubstituteAnalysis, largest: float, largest_drift: float, limit: float
) -> Illustration:
    """`largest` and `largest_drift` end the axes of moments and of drift ratios."""
    members, heights = analysis.frame.members, analysis.frame.storey_heights
    tall = max(3.5, 0.9 + 0.42 * len(heights))
    fig, (left, right) = figure(
        tr("The largest design moments of each storey's beams and columns, and the drift ratios "
        "beside the limit of {limit:g}%.", limit=100 * limit),
        columns=2,
        size=(9.0, tall),
        margins={
            "left": 0.12, "right": 0.98, "bottom": 0.56 / tall, "top": 1 - 0.35 / tall,
            "wspace": 0.28,
        },
    )  # fmt: skip
    columns, beams = members.worst(analysis.design_moments)
    for row, (chosen, colour) in enumerate(((columns, BLUE), (beams, ORANGE))):
        moments = shown(analysis.design_moments[chosen], "tf·m")
        bars = left.barh(2 * members.storey[chosen] + row, moments, color=colour)
        left.bar_label(bars, fmt="%.1f", padding=3, fontsize=11)
    names = [f"{kind} {n + 1}" for n in range(len(heights)) for kind in (tr("Column"), tr("Beam"))]
    left.set_yticks(range(len(names)), names)
    left.set(xlabel=label(tr("Design moment [tf·m]")), xlim=(0, shown(largest, "tf·m")), xticks=[])
    left.grid(False)
    period, damping = analysis.response.modes.periods[0], analysis.damping[0]
    left.set_title(
        tr("Mode 1: {period:.2f} s, damping {damping:.1%}", period=period, damping=damping)
    )
    storey_steps(
        right, heights.cumsum(), {tr("Drift"): analysis.drifts / heights}, tr("Drift ratio [%]")
    )
    right.axvline(100 * limit, color=GREY, linestyle=":")
    right.set(title=tr("Drift"), xlim=(0, 100 * largest_drift))
    return fig


def damage_sweep(
    design: Callable[[float], SubstituteAnalysis], limit: float = 0.01
) -> Illustration:
    """`design` gives the analysis for a damage ratio of the beams. `limit` is a drift ratio."""
    fig, (left, right) = figure(
        tr(
            "The design moments of the lowest columns and the strongest beam, and the drift "
            "ratios, as the beams' damage ratio grows."
        ),
        columns=2,
        size=(9.0, 3.8),
    )
    ratios = np.arange(1, 12.5, 0.5)
    analyses = [design(ratio) for ratio in ratios]
    moments = shown([analysis.design_moments for analysis in analyses], "tf·m")
    members = analyses[0].frame.members
    left.plot(
        ratios,
        moments[:, members.is_column & (members.storey == 0)].max(axis=1),
        label=tr("Column 1"),
    )
    left.plot(ratios, moments[:, ~members.is_column].max(axis=1), label=tr("Strongest beam"))
    left.set(title=tr("Strength needed"), ylabel=label(tr("Design moment [tf·m]")))
    drifts = np.array([100 * a.drifts / a.frame.storey_heights for a in analyses])
    for storey in _some(drifts.shape[1], _MOST_LINES):
        right.plot(ratios, drifts[:, storey], label=tr("Storey {storey}", storey=storey + 1))
    right.axhline(100 * limit, color=GREY, linestyle=":")
    right.set(title=tr("The price"), ylabel=tr("Drift ratio [%]"))
    for ax in (left, right):
        _finish(ax, tr("Beams' damage ratio"))
    return fig


def iteration_plot(passes: Sequence[SubstituteAnalysis]) -> Illustration:
    fig, ax = figure(
        tr(
            "The damage ratios of a storey's worst beam and column, pass by pass, until they "
            "settle."
        ),
        size=(9, 3.6),
    )
    members = passes[0].frame.members
    ratios = np.array([analysis.damage_ratios for analysis in passes])
    worst = np.array(members.worst(ratios[-1]))
    for member in worst[:, _some(worst.shape[1], _MOST_LINES // 2)].ravel()[::-1]:
        kind = tr("Column") if members.is_column[member] else tr("Beam")
        name = f"{kind} {members.storey[member] + 1}"
        ax.plot(
            np.arange(1, len(passes) + 1),
            ratios[:, member],
            label=name,
            marker="o" if len(passes) == 1 else "",
        )
    ax.set_xscale("log")
    ticks = [tick for tick in (1, 2, 5, 10, 20, 50, 100, 200, 500) if tick <= len(passes)]
    ax.set_xticks(ticks, map(str, ticks))
    ax.set(xlabel=tr("Pass"), ylabel=tr("Damage ratio"), ylim=(0, 1.05 * ratios.max()))
    ax.margins(x=0)
    ax.legend(loc="center left", bbox_to_anchor=(1, 0.5))
    return fig


def _some(count: int, most: int) -> list[int]:
    """Storeys, from 0, evenly spread from the lowest to the highest."""
    return [round(storey) for storey in np.linspace(0, count - 1, min(count, most))]


def _sizes(size: ArrayLike) -> str:
    pairs = np.atleast_2d(shown(size, "cm"))
    lowest, highest = (f"{width:.4g} × {depth:.4g}" for width, depth in pairs[[0, -1]])
    span = tr("{lowest} to {highest}", lowest=lowest, highest=highest)
    return f"{lowest if lowest == highest else span} {shown_unit('cm')}"


def _finish(ax: Axes, heading: str) -> None:
    ax.set(xlabel=heading, ylim=(0, None), xticks=[1, 3, 6, 9, 12])
    ax.legend()


def portal_sketch() -> Illustration:
    """For the problems: a portal with fixed feet, in symbols."""
    fig, ax = figure(
        tr(
            "A portal of span L and height h, with fixed feet, under the shear V. The beam "
            "carries the weight W."
        ),
        size=(5.2, 2.9),
    )
    blank(ax, (-2.2, 9), (-1.4, 4.8))
    ground(ax, -0.7, 7.7, 0.3)
    ax.vlines([0, 7], 0, 3.8, color=INK, linewidth=3.5, linestyle="-")
    ax.hlines(3.8, 0, 7, color=BLUE, linewidth=3.5, linestyle="-")
    arrow(ax, (-1.6, 3.8), (-0.1, 3.8), ORANGE)
    note(ax, (-1, 3.8), "$V$", (0, 5), color=ORANGE)
    note(ax, (3.5, 3.8), "$W$", (0, 5))
    note(ax, (3.5, 3.8), r"$EI_b,\ \mu$", (0, -6), color=BLUE)
    note(ax, (0, 1.9), "$EI_c$", (6, 0))
    note(ax, (7, 1.9), "$EI_c$", (-6, 0))
    dimension(ax, (0, -0.7), (7, -0.7), "$L$")
    dimension(ax, (8.1, 0), (8.1, 3.8), "$h$", side=1)
    return fig
