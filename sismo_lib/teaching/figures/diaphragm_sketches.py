"""Sketches of a floor as a beam on springs. The load points up the page."""

from __future__ import annotations

from itertools import pairwise
from string import ascii_uppercase

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.mechanics.diaphragm import DiaphragmResponse
from sismo_lib.mechanics.slab import Slab
from sismo_lib.teaching.display_units import quantity
from sismo_lib.teaching.figures.drafting import arrow, blank, dimension, ground, note, turning_arrow
from sismo_lib.teaching.style import BLUE, GREY, INK, ORANGE, PALE, Illustration, figure


def axis_names(count: int) -> list[str]:
    """Letters, or numbers where the alphabet runs out."""
    return list(ascii_uppercase[:count]) if count <= 26 else [str(n + 1) for n in range(count)]


def model_sketch(axes: int = 4) -> Illustration:
    """A floor on equal frames, in symbols, beside its model."""
    fig, (plan, model) = figure(
        tr("A floor on {axes} frames in plan, and its model: a beam on {axes} springs, with a "
        "displacement and a rotation at each.", axes=axes),
        columns=2, size=(9.4, 3.3),
    )  # fmt: skip
    bays, depth = axes - 1, 0.8
    blank(plan, (-0.55, bays + 0.3), (-0.9, 1.4), tr("The floor, in plan"))
    _plan(plan, np.ones(axes), 1, depth, "L", "b", gap=0.04 * bays)
    note(plan, (0.5, depth / 2), tr("slab, EI"))
    _load(plan, bays, -0.5, 0.4)
    note(plan, (bays / 2, -0.5), tr("W per unit length"), (0, -5), color=ORANGE)

    blank(model, (-0.4, bays + 0.45), (-1.3, 1.0), tr("Its model"))
    _storey(model, np.ones(axes), -0.85, 0)
    ground(model, -0.25, bays + 0.25, 0.12, -0.85)
    for x, name in enumerate(axis_names(axes)):
        arrow(model, (x, 0), (x, 0.62), BLUE)
        turning_arrow(model, (x, 0), 0.2, BLUE)
        note(model, (x, 0.62), f"$v_{name}$", (0, 2), color=BLUE, fontsize=13)
        note(model, (x + 0.18, 0.18), rf"$\theta_{name}$", (2, 1), color=BLUE, fontsize=13)
        note(model, (x + 0.08, -0.48), "$k_m$", (3, 0), fontsize=13)
    return fig


def stack_sketch(response: DiaphragmResponse) -> Illustration:
    """One building. Its storeys are drawn one above another, like their springs; a tall one
    shows only its two lowest and two highest floors."""
    alphas, loads = response.alphas, response.loads
    count, bays = len(loads), len(alphas) - 1
    levels = list(range(1, count + 1)) if count <= 5 else [1, 2, count - 1, count]
    fig, ax = figure(
        tr(
            "{count} floors, each a beam on the springs of the storey below, under loads that "
            "grow with height.",
            count=count,
        )
        if count > 1
        else tr("One floor, a beam on the springs of its storey."),
        size=(min(3.4 + 0.9 * bays, 9.4), 1.7 + 0.8 * len(levels)),
    )
    stretch = max(1, bays / 6.5)  # keeps the heights on the page as the bays narrow
    rise = 0.72 * stretch
    blank(ax, (-stretch, bays + 1.5 * stretch), (-0.95 * stretch, rise * (len(levels) + 0.6)))
    ground(ax, -0.25, bays + 0.25, 0.1 * stretch)
    for row, level in enumerate(levels, 1):
        y = row * rise
        if level - 1 in (0, *levels):
            _storey(ax, alphas, y - rise, y)
        else:
            ax.vlines(range(bays + 1), y - rise, y, GREY, ":")
            ax.plot([0, bays], [y, y], "-", color=GREY, linewidth=5)
        tip = y + max(0.55 * level / count, 0.15) * rise
        for x in np.add.outer(np.arange(bays), [0.3, 0.5, 0.7] if bays < 7 else [0.5]).ravel():
            arrow(ax, (x, y), (x, tip), ORANGE, lw=1.2, mutation_scale=8)
        note(ax, (-0.15, y), tr("Level {level}", level=level), (-4, 0))
        share = (
            tr("load {level}W/{loads:.0f}", level=level, loads=1 / loads[0])
            if count > 1
            else tr("load W")
        )
        note(ax, (bays + 0.15, y), share, (4, 0), color=ORANGE)
    for x, (name, alpha) in enumerate(zip(axis_names(bays + 1), alphas, strict=True)):
        value = f"α = {alpha:.3g}" if bays < 7 else f"{alpha:.2g}"
        note(ax, (x, -0.1 * stretch), f"{name}\n{value}", (0, -4), fontsize=10.5)
    for x in range(bays):
        dimension(ax, (x, -0.72 * stretch), (x + 1, -0.72 * stretch), "L")
    return fig


def point_places(axes: int) -> tuple[Array, Array]:
    """The thesis's shear points and moment points, in bays from axis A. Shear points stand a
    little inside their bay, so that the two sides of an axis can be told apart."""
    starts = np.arange(axes - 1.0)
    return np.add.outer(starts, [0.13, 0.87]).ravel(), np.append(starts + 0.5, starts[1:])


def point_sketch(axes: int) -> Illustration:
    """Where the thesis reads the slab's shear and moment."""
    fig, ax = figure(
        tr("A slab on {axes} springs. Shear points are at both ends of each bay, and moment "
        "points at the middle of each bay and over the inner axes.", axes=axes), size=(8.6, 2.9),
    )  # fmt: skip
    blank(ax, (-1.15, axes - 0.7), (-1.05, 0.6))
    _storey(ax, np.ones(axes), -0.5, 0)
    ground(ax, -0.25, axes - 0.75, 0.07, -0.5)
    for places, name, y, colour in zip(
        point_places(axes),
        (tr("Shear points"), tr("Moment points")),
        (0.15, 0.42),
        (BLUE, ORANGE),
        strict=True,
    ):
        ax.vlines(places, 0, y, colour, "-", linewidth=0.9)
        note(ax, (-0.1, y), name, (-4, 2), color=colour)
        for point, x in enumerate(places, 1):
            note(ax, (x, y), str(point), (0, 2), color=colour)
    for x, name in enumerate(axis_names(axes)):
        note(ax, (x, -0.57), name, (0, -3), fontweight="bold")
    for x in range(axes - 1):
        dimension(ax, (x, -0.86), (x + 1, -0.86), "L")
    return fig


def slab_plans(slabs: dict[str, Slab]) -> Illustration:
    """Each to its own scale, with a thicker line for a stiffer axis."""
    fig, axes = figure(
        tr("Plans with their dimensions: {names}.", names=', '.join(slabs)),
        columns=len(slabs), size=(max(4.7 * len(slabs), 7), 3.7), squeeze=False,
    )  # fmt: skip
    for ax, (name, slab) in zip(axes[0], slabs.items(), strict=True):
        length = slab.bay * (len(slab.alphas) - 1)
        gap = max(0.05 * length, 0.17 * slab.depth)
        blank(ax, (-2.4 * gap, length + gap), (-2.2 * gap, slab.depth + 2.6 * gap), name)
        sizes = quantity(slab.bay, "m", ".3g"), quantity(slab.depth, "m", ".3g")
        _plan(ax, slab.alphas, slab.bay, slab.depth, *sizes, gap=0.45 * gap)
        _load(ax, length, -1.1 * gap, 0.9 * gap)
        mean, thickness = slab.mean_stiffness, quantity(slab.thickness, "cm", ".4g")
        text = tr(
            "slab {thickness} thick; mean stiffness {mean}",
            thickness=thickness,
            mean=quantity(mean, "tf/cm", ".5g"),
        )
        text += tr(" in storey 1") if slab.on_frames else ""
        note(ax, (length / 2, -1.1 * gap), text, (0, -6), fontsize=10.5)
    return fig


def draw_walled_plan(ax: Axes, walls: Array, bay: float, depth: float) -> None:
    """A plan whose axes have walls of these lengths at mid-depth, or 0 for none."""
    places = bay * np.arange(len(walls))
    gap = max(0.05 * places[-1], 0.17 * depth)
    blank(ax, (-2.4 * gap, places[-1] + gap), (-1.5 * gap, depth + 2.2 * gap), tr("Plan"))
    sizes = quantity(bay, "m", ".3g"), quantity(depth, "m", ".3g")
    _plan(ax, np.full(len(walls), 0.5), bay, depth, *sizes, gap=0.45 * gap)
    _load(ax, places[-1], -1.2 * gap, 0.9 * gap)
    for x, wall in zip(places, walls, strict=True):
        columns = [0, depth] if wall else [0, depth / 2, depth]
        ax.plot([x] * len(columns), columns, "s", color=INK, markersize=5)
        if wall:
            ax.vlines(x, (depth - wall) / 2, (depth + wall) / 2, BLUE, "-", linewidth=6, zorder=3)
            side = -6 if x == places[-1] else 6
            note(ax, (x, depth / 2), quantity(wall, "m", ".3g"), (side, 0), color=BLUE, rotation=90)


def _plan(
    ax: Axes, alphas: Array, bay: float, depth: float, bay_text: str, text: str, gap: float
) -> None:
    places = bay * np.arange(len(alphas))
    ax.add_patch(Rectangle((0, 0), places[-1], depth, facecolor=PALE, edgecolor=GREY))
    widths = np.clip(3.5 * alphas**2, 0.8, 8)
    ax.vlines(places, 0, depth, INK, "-", linewidths=widths)
    for x, name in zip(places, axis_names(len(alphas)), strict=True):
        note(ax, (x, depth + 1.5 * gap), name, (0, 8 if len(places) < 8 else 16), fontweight="bold")
    spans = list(pairwise(places))
    if len(spans) > 6:
        spans, bay_text = [(0, places[-1])], f"{len(spans)} × {bay_text}"
    for left, right in spans:
        dimension(ax, (left, depth + gap), (right, depth + gap), bay_text, side=1)
    dimension(ax, (-1.3 * gap, 0), (-1.3 * gap, depth), text)


def _load(ax: Axes, length: float, level: float, height: float) -> None:
    ax.plot([0, length], [level, level], "-", color=ORANGE, linewidth=1.2)
    for x in np.linspace(0, length, 13):
        arrow(ax, (x, level), (x, level + height), ORANGE, linewidth=1.2, mutation_scale=10)


def _storey(ax: Axes, alphas: Array, foot: float, level: float) -> None:
    across = 0.07 * np.array([0, 0, 1, -1, 1, -1, 1, -1, 0, 0])
    along = np.array([0, 0.25, 0.3, 0.39, 0.48, 0.57, 0.66, 0.75, 0.8, 1])
    for x, alpha in enumerate(alphas):
        ax.plot(x + across, level + along * (foot - level), "-", color=INK, lw=min(0.5 + alpha, 3))
    ax.plot([0, len(alphas) - 1], [level, level], "-", color=GREY, linewidth=5)


def one_bay_sketch() -> Illustration:
    """For the problems: a floor on two axes, in symbols."""
    return _symbolic_plan(2)


def two_bay_sketch() -> Illustration:
    """For the problems: a floor on three axes, in symbols."""
    return _symbolic_plan(3)


def three_bay_sketch() -> Illustration:
    """For the problems: a floor on four axes, in symbols."""
    return _symbolic_plan(4)


def shear_point_sketch() -> Illustration:
    """For the problems: the forces on a slab of four bays, and the shear points of one half."""
    fig, ax = figure(
        tr(
            "A slab under the load W, held back by the forces R of axes A to E. Shear points 1 "
            "and 2 are at the ends of bay AB, and 3 and 4 at the ends of bay BC."
        ),
        size=(5.2, 2.9),
    )
    blank(ax, (-0.45, 4.45), (-1.2, 1.2))
    ax.plot([0, 4], [0, 0], "-", color=GREY, linewidth=5)
    _load(ax, 4, -0.45, 0.38)
    note(ax, (0, -0.3), "$W$", (-6, 0), color=ORANGE)
    for x, name in enumerate(axis_names(5)):
        arrow(ax, (x, 0.8), (x, 0.06))
        note(ax, (x, 0.8), f"$R_{name}$", (0, 3))
    for point, at in enumerate((0.2, 0.8, 1.2, 1.8), 1):
        ax.vlines(at, 0, 0.2, BLUE, "-", linewidth=1.2)
        note(ax, (at, 0.2), str(point), (0, 2), color=BLUE)
    for x in range(4):
        dimension(ax, (x, -0.75), (x + 1, -0.75), "$L$")
    return fig


def _symbolic_plan(axes: int) -> Illustration:
    fig, ax = figure(
        tr(
            "Plan of a floor of depth b on {axes} axes, L apart, under a uniform load W.", axes=axes
        ),
        size=(5.2, 2.9),
    )
    blank(ax, (-0.7, 6.5), (-0.9, 2.9))
    _plan(ax, np.ones(axes), 6 / (axes - 1), 1.9, "$L$", "$b$", gap=0.22)
    _load(ax, 6, -0.65, 0.55)
    note(ax, (0, -0.4), "$W$", (-6, 0), color=ORANGE)
    return fig
