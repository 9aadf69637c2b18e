"""Figures of a retaining wall: its section, its forces and its safety."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Polygon

from sismo_lib.language import tr
from sismo_lib.mechanics.earth_pressure import Soil
from sismo_lib.mechanics.retaining_wall import RetainingWall, Stability, wall_stability
from sismo_lib.teaching.display_units import label, quantity, shown
from sismo_lib.teaching.figures.drafting import arrow, blank, dimension, note
from sismo_lib.teaching.figures.wedge import EARTH, side_labels
from sismo_lib.teaching.style import (
    BARS,
    BLUE,
    GREEN,
    GREY,
    INK,
    ORANGE,
    PALE,
    Illustration,
    figure,
)

SAFE = 1.5
_CONCRETE, _REACTION = "#C5CBD0", "#8E3B76"


def wall_sketch(wall: RetainingWall) -> Illustration:
    """The section, with its dimensions."""
    fig, ax = figure(tr("Dimensioned section of the retaining wall and its fill."), size=(8, 5.2))
    H, B, top = wall.height, wall.width, wall.back_height
    gap, face = 0.07 * top, wall.toe + wall.stem
    _draw_section(ax, wall, B + 0.6 * top)
    blank(ax, (-5 * gap, B + 0.6 * top + 3 * gap), (-2 * gap - wall.key_depth, top + 0.3 * gap))
    ax.set_title(tr("Section through the wall"))
    dimension(ax, (-2.6 * gap, 0), (-2.6 * gap, H), f"{H:g} m")
    if wall.fill_rise:
        dimension(ax, (-2.6 * gap, H), (-2.6 * gap, top), f"{wall.fill_rise:g} m")
    dimension(
        ax, (B + 0.6 * gap, 0), (B + 0.6 * gap, top), tr("Virtual back: {top:g} m", top=top), side=1
    )
    below = -0.8 * gap - wall.key_depth
    dimension(
        ax,
        (0, below),
        (B, below),
        tr("Base: {B:g} × {base_thickness:g} m", B=B, base_thickness=wall.base_thickness),
    )
    shelf = wall.base_thickness + 0.5 * gap
    dimension(ax, (face, shelf), (B, shelf), tr("Heel\n{heel:g} m", heel=wall.heel), side=1)
    note(ax, (wall.toe, shelf + gap / 2), tr("Toe\n{toe:g} m", toe=wall.toe), (-5, 0), color=GREY)
    if wall.key_depth:
        key = tr("Key: {key_depth:g} m", key_depth=wall.key_depth)
        note(ax, (face, -wall.key_depth / 2), key, (5, -1), color=GREY)
    note(ax, (wall.toe, 0.6 * H), tr("Stem\n{stem:g} m", stem=wall.stem), (-5, 0), color=GREY)
    note(ax, (0, 0), "O", (-3, -2))
    return fig


def wall_forces(wall: RetainingWall, result: Stability) -> Illustration:
    """The free body in two halves, each with the ground's reaction. Arrows are not to scale."""
    fig, (sideways, upright) = figure(
        tr(
            "The free body: the horizontal forces, balanced by friction under the base, and the "
            "vertical forces, balanced by the ground's normal reaction."
        ),
        columns=2,
        size=(10, 4.8),
    )
    B, top = wall.width, wall.back_height
    size = max(top, B)
    length, under = 0.13 * size, -0.04 * size
    for ax, title in ((sideways, tr("Horizontal forces")), (upright, tr("Vertical forces"))):
        _draw_section(ax, wall, B + 0.02 * size)
        rows = []
        for name, force in result.forces.items():
            value = force.outward if ax is sideways else force.downward
            x, y = force.x, force.y + (0.38 * top if name == "Back cohesion" else 0)
            colours = {"Thrust": BLUE, "inertia": ORANGE, "cohesion": GREEN, "weight": INK}
            [colour] = [colour for word, colour in colours.items() if word in name]
            if value:
                arrow(ax, (x, y), (x - length, y) if ax is sideways else (x, y - length), colour)
                ax.plot(x, y, "o", color=colour, markersize=4, zorder=6)
                rows.append(((x, y), f"{tr(name)}: {quantity(value, 'tf', 1)}", colour))
        if ax is sideways:
            tail, head = (B - length, under), (B, under)
            if result.sliding >= 1:
                name = tr("Friction and key") if wall.key_depth else tr("Base friction")
            elif wall.key_depth:
                name = tr("Friction and key needed")
            else:
                name = tr("Base friction needed")
            text = f"{name}: {quantity(result.driving_force, 'tf', 1)}"
        else:
            # No reaction can balance a wall that overturns; it then pivots on its toe.
            x = max(result.reaction_arm, 0)
            tail, head = (x, -1.3 * length), (x, 0)
            text = tr(
                "Base reaction N: {normal_force}",
                normal_force=quantity(result.normal_force, "tf", 1),
            )
        arrow(ax, tail, head, _REACTION, linewidth=3)
        rows.append((head if ax is sideways else tail, text, _REACTION))
        side_labels(ax, rows, B + 0.07 * size, spacing=0.09 * size)
        bottom = -max(0.22 * size, 1.05 * wall.key_depth)
        blank(ax, (-0.15 * size, B + 0.9 * size), (bottom, 1.03 * top), title)
        note(ax, (0, 0), "O", (-4, -3))
    return fig


def base_pressure(result: Stability) -> Illustration:
    """The pressure of the ground on the base, with its resultant and the middle third."""
    fig, ax = figure(
        tr("The pressure under the base, with the place of its resultant and the middle third."),
        size=(8, 3),
    )
    B, contact, arm = result.width, result.contact_length, result.reaction_arm
    ax.axvspan(B / 3, 2 * B / 3, color=PALE, zorder=0, label=tr("Middle third"))
    ax.axvline(
        arm, color=_REACTION, linestyle="--", label=tr("N, at {arm}", arm=quantity(arm, "m"))
    )
    if contact:
        start = 0 if arm < B / 2 else B - contact
        pressures = shown(result.base_pressures, "tf/m²")
        ax.fill_between([start, start + contact], pressures, alpha=0.3, color=BLUE, linewidth=0)
        ax.plot([start, start + contact], pressures, "-", color=BLUE, label=tr("Pressure"))
        part = tr("The base bears over {contact:.2f} m of its {B:g} m", contact=contact, B=B)
        title = part if contact < B else tr("The whole base bears")
    else:
        ax.set_yticks([])
        title = tr("N falls outside the base: the wall overturns")
    ax.set(xlim=(min(0, arm - 0.05 * B), B), ylim=0, xlabel=tr("Distance from the toe [m]"))
    ax.set(ylabel=label(tr("Pressure [tf/m²]")), title=title)
    ax.legend(loc="center left", bbox_to_anchor=(1, 0.5))
    return fig


def compare_safety(cases: Mapping[str, tuple[float, float]]) -> Illustration:
    """Each case is its factor against overturning and against sliding."""
    fig, axes = figure(
        tr(
            "Safety factors against overturning and sliding, as forces are added to the "
            "calculation."
        ),
        columns=2,
        size=(10, 3.3),
        sharey=True,
    )
    factors = np.array(list(cases.values())).T
    for ax, title, values in zip(axes, (tr("Overturning"), tr("Sliding")), factors, strict=True):
        _draw_factors(ax, list(cases), values, SAFE, reach=max(2.3, 1.1 * factors.max()))
        ax.set_title(title)
    return fig


def wall_and_safety(wall: RetainingWall, result: Stability, target: float = SAFE) -> Illustration:
    """The section with its critical wedge, beside its two safety factors."""
    fig, (section, bars) = figure(
        tr(
            "The wall with its critical wedge, and its safety factors against a target of "
            "{target:g}.",
            target=target,
        ),
        columns=2,
        size=(9.5, 3.6),
        margins={"left": 0.01, "right": 0.98, "bottom": 0.17, "top": 0.9, "wspace": 0.3},
        width_ratios=(1.8, 1),
    )
    top, B, wedge = wall.back_height, wall.width, result.wedge
    reach = max(2.1 * top, B + 1.1 * top)
    _draw_section(section, wall, reach)
    section.plot([B, B + top / np.tan(wedge.angle)], [0, top], "-", color=ORANGE)
    title = tr("Thrust {thrust} per metre", thrust=quantity(max(float(wedge.thrust), 0), "tf", 1))
    blank(section, (-0.1 * top, reach), (-max(0.3 * top, wall.key_depth), 1.03 * top), title)
    factors = np.array([result.overturning, result.sliding])
    _draw_factors(
        bars, [tr("Overturning"), tr("Sliding")], factors, target, reach=max(4, 1.5 * target)
    )
    bars.set_title(
        tr("Both reach {target:g}", target=target)
        if factors.min() >= target
        else tr("Short of {target:g}", target=target)
    )
    return fig


def remedies(wall: RetainingWall, soil: Soil, kh: float, target: float = SAFE) -> Illustration:
    """The two safety factors as the heel grows, and as a key deepens."""
    fig, (by_width, by_key) = figure(
        tr("Safety factors against the width of the base, and against the depth of a key."),
        columns=2,
        size=(10, 3.9),
        sharey=True,
    )
    extra = np.linspace(0, wall.width, 25)
    depths = np.linspace(0, max(0.3 * wall.height, 1.5 * wall.key_depth), 25)
    for ax, x, walls in (
        (by_width, wall.width + extra, [replace(wall, heel=wall.heel + more) for more in extra]),
        (by_key, depths, [replace(wall, key_depth=depth) for depth in depths]),
    ):
        results = [wall_stability(trial, soil, kh) for trial in walls]
        ax.plot(x, [result.sliding for result in results], label=tr("Sliding"))
        ax.plot(x, [result.overturning for result in results], label=tr("Overturning"))
        ax.axhline(target, color=INK, linestyle=":", label=tr("Target, {target:g}", target=target))
        ax.set_xlim(x[0], x[-1])
    by_width.set(xlabel=tr("Width of the base [m]"), title=tr("A longer heel"))
    now = wall_stability(wall, soil, kh)
    highest = max(2 * target, 1.3 * max(now.overturning, now.sliding))
    by_width.set(ylabel=tr("Safety factor"), ylim=(0, highest if now.driving_force else 2 * target))
    by_key.set(xlabel=tr("Depth of the key [m]"), title=tr("A key under the base"))
    by_key.legend(loc="center left", bbox_to_anchor=(1, 0.5))
    return fig


def _draw_factors(
    ax: Axes, names: list[str], factors: np.ndarray, target: float, reach: float
) -> None:
    for row, factor in enumerate(factors):
        length = min(factor, 0.97 * reach)
        ax.barh(row, length, 0.6, **BARS[0 if factor >= target else 1])
        box = {"facecolor": "white", "edgecolor": "none", "pad": 1.5}
        note(ax, (0, row), f"{factor:.2f}", (8, 0), bbox=box)
    ax.axvline(target, color=INK, linestyle=":")
    ax.set_yticks(range(len(names)), names)
    ax.set(xlim=(0, reach), ylim=(len(names) - 0.4, -0.6), xlabel=tr("Safety factor"))
    ticks = sorted([target, *(n for n in range(int(reach) + 1) if abs(n - target) > reach / 10)])
    ax.set_xticks(ticks, [f"{tick:g}" for tick in ticks])
    ax.grid(visible=False)


def _draw_section(ax: Axes, wall: RetainingWall, reach: float) -> None:
    H, B, top, t = wall.height, wall.width, wall.back_height, wall.base_thickness
    toe, face, key = wall.toe, wall.toe + wall.stem, -wall.key_depth
    fill = [(face, 0), (face, H), (face + wall.fill_run, top), (reach, top), (reach, 0)]
    ax.add_patch(Polygon(fill, facecolor=EARTH, edgecolor="none"))
    ax.plot(*np.transpose(fill[1:4]), "-", color=INK, linewidth=1.2)
    ax.plot([-0.12 * top, reach], [0, 0], "-", color=GREY, linewidth=1, zorder=0.5)
    above = [(B, 0), (B, t), (face, t), (face, H), (toe, H), (toe, t), (0, t), (0, 0)]
    below = [(toe, 0), (toe, key), (face, key), (face, 0)]
    ax.add_patch(Polygon(above + below, facecolor=_CONCRETE, edgecolor=INK, linewidth=1.2))
    ax.plot([B, B], [t, top], "--", color=GREY, linewidth=1.2)


def level_wall_sketch() -> Illustration:
    """For the problems: a wall with a level fill and its thrust, in symbols."""
    fig, ax = figure(
        tr(
            "Section of a cantilever wall of height H, with its toe at O. The thrust E leans at "
            "δ, and acts at H/3 on the vertical plane through the end of the heel."
        ),
        size=(5.2, 2.9),
    )
    blank(ax, (-1.6, 8.6), (-1.2, 6.2))
    ax.add_patch(Polygon([(1.8, 0.6), (5, 0.6), (5, 0), (8.4, 0), (8.4, 6), (1.8, 6)], fc=EARTH))
    outline = [(0, 0), (5, 0), (5, 0.6), (1.8, 0.6), (1.8, 6), (1.2, 6), (1.2, 0.6), (0, 0.6)]
    ax.add_patch(Polygon(outline, fc=_CONCRETE, ec=INK, lw=1.5))
    ax.plot([5, 5], [0.6, 6], "--", color=GREY, linewidth=1.2)
    ax.plot([5, 7.4], [2, 2], ":", color=GREY, linewidth=1.2)
    arrow(ax, (7.2, 3.3), (5, 2), BLUE)
    note(ax, (7.2, 3.3), "$E$", (3, 2), color=BLUE)
    note(ax, (6.6, 2.4), "δ")
    note(ax, (0, 0), "O", (-3, -2))
    dimension(ax, (-0.9, 0), (-0.9, 6), "$H$")
    dimension(ax, (5.4, 0), (5.4, 2), "$H/3$", side=1)
    dimension(ax, (0, -0.35), (1.2, -0.35), tr("Toe"))
    dimension(ax, (1.8, -0.35), (5, -0.35), tr("Heel"))
    note(ax, (1.5, 3.3), "$t$")
    return fig
