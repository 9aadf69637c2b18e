"""Figures of overturning, drift and the second-order test."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from sismo_lib.codes.checks import exceeds
from sismo_lib.codes.ntc1987.drift import DriftCheck
from sismo_lib.codes.ntc1987.overturning import Overturning
from sismo_lib.codes.ntc1987.static import FrameShears
from sismo_lib.inputs import Array
from sismo_lib.language import tr, tr_count
from sismo_lib.mechanics.storeys import floor_forces
from sismo_lib.teaching.display_units import quantity, shown
from sismo_lib.teaching.figures.building import draw_storeys, plan_corners
from sismo_lib.teaching.figures.drafting import arrow, blank, dimension, ground, note
from sismo_lib.teaching.figures.storey_plots import level_lines, storey_steps
from sismo_lib.teaching.style import BLUE, GREY, INK, ORANGE, PALE, Illustration, figure


def loaded_frame(result: FrameShears, name: str) -> Illustration:
    """The design shears of one frame, and the floor loads that give them."""
    fig, ax = figure(
        tr(
            "Elevation of frame {name}, with the force at each floor and the shear in each storey.",
            name=name,
        ),
        size=(8, max(4.2, 0.36 * result.building.storeys)),
    )
    building = result.building
    index = building.frame_index(name)
    crossing = ~building.along(building.frames[index].direction)
    lines, height = np.unique(building.positions[crossing]), building.elevations[-1]
    if len(lines) == 1:
        lines = plan_corners(building)[::2, int(building.frames[index].direction == "y")]
    shears = result.design[:, index]
    forces, right = floor_forces(shears), lines[-1]
    title = tr("Frame {name}: storey shears and floor loads", name=name)
    size = max(height, 0.6 * (right - lines[0]))
    blank(ax, (lines[0] - 0.3 * size, right + 0.75 * size), (-0.17 * size, 1.05 * height), title)
    draw_storeys(ax, building.elevations, lines)
    dimension(ax, (lines[0], -0.08 * size), (right, -0.08 * size), f"{right - lines[0]:g} m")
    middles = building.elevations - building.storey_heights / 2
    for force, shear, level, middle in zip(
        forces, shears, building.elevations, middles, strict=True
    ):
        length = 0.4 * size * force / np.abs(forces).max()
        arrow(ax, (right, level), (right + length, level), BLUE)
        note(ax, (right + max(length, 0), level), quantity(force, "tf"), (5, 0), color=BLUE)
        note(ax, ((lines[0] + right) / 2, middle), f"V = {quantity(shear, 'tf')}")
    return fig


def draw_overturning(ax: Axes, moments: Overturning, elevations: Array) -> None:
    curves = {
        tr("Static moment $M$"): moments.moments,
        tr("Lower bound $V\\,Y_g$"): moments.lower_bound,
        tr("Reduced $j\\,M$"): moments.reduced,
    }
    at_levels = {name: np.append(values, 0.0) for name, values in curves.items()}
    level_lines(ax, elevations, at_levels, tr("Overturning moment [tf·m]"))


def overturning_diagram(moments: Overturning, elevations: Array) -> Illustration:
    """The static and reduced moments and their lower bound, against `elevations` (m)."""
    fig, ax = figure(
        tr(
            "The static overturning moment, its reduced value and its lower bound against "
            "elevation."
        ),
        size=(7.5, 4),
    )
    draw_overturning(ax, moments, elevations)
    return fig


def leaning_storey() -> Illustration:
    """Why the weight above a drifting storey adds to its moment."""
    fig, ax = figure(
        tr(
            "A storey of height h leans by a drift Δ under shear V, and the weight W above it "
            "gains the lever arm Δ."
        ),
        size=(6.5, 3.2),
    )
    width, height, drift = 5.0, 3.0, 1.0
    blank(ax, (-2.2, 7.5), (-1.1, 5.1))
    ground(ax, -0.5, width + 1, 0.25)
    rise = np.linspace(0, 1, 30)
    for foot in (0, width):
        ax.plot([foot, foot], [0, height], ":", color=GREY, linewidth=1.2)
        ax.plot(foot + drift * rise**2 * (3 - 2 * rise), height * rise, "-", color=INK)
    ax.add_patch(Rectangle((drift - 0.2, height), width + 0.4, 0.4, fc=PALE, ec=INK, lw=1.5))
    middle = width / 2
    arrow(ax, (-1.2, height + 0.2), (drift - 0.2, height + 0.2), BLUE)
    note(ax, (-0.4, height + 0.2), "$V$", (0, 5), color=BLUE, fontsize=14)
    arrow(ax, (middle + drift, height + 1.9), (middle + drift, height + 0.4), ORANGE)
    note(ax, (middle + drift, height + 1.4), tr("$W$, all that is above"), (7, 0), color=ORANGE)
    ax.vlines([middle, middle + drift], 1.2, height, color=GREY, linewidth=0.9, linestyle=":")
    dimension(ax, (middle, 1.3), (middle + drift, 1.3), "$\\Delta$")
    dimension(ax, (-0.9, 0), (-0.9, height), "$h_s$")
    note(ax, (middle, -0.75), tr("Moment to resist: $V h_s + W \\Delta$"), fontsize=12)
    return fig


def draw_drift_test(
    ax: Axes, check: DriftCheck, elevations: Array, bound: Array, name: str
) -> None:
    """Drift ratios against a bound, with the storeys that exceed it shaded."""
    series = {tr("Drift ratio"): check.ratios, name: bound}
    storey_steps(ax, elevations, series, tr("Drift over height [%]"))
    edges, failing = np.append(0.0, elevations), np.flatnonzero(exceeds(check.ratios, bound))
    ax.fill_betweenx(
        np.repeat(edges, 2)[1:-1],
        shown(np.repeat(bound, 2), "%"),
        shown(np.repeat(check.ratios, 2), "%"),
        where=np.repeat(exceeds(check.ratios, bound), 2),
        fc="#F6C9A8",
        ec=ORANGE,
        hatch="//",
        lw=0,
    )
    count = tr_count("{count} storey fails", "{count} storeys fail", len(failing))
    outcome = count if len(failing) else tr("all pass")
    ax.set_title(f"{name}: {outcome}")


def drift_tests(check: DriftCheck, elevations: Array, reach: float = 0.0) -> Illustration:
    """`reach` is the least drift ratio that the axes show, to hold them still under a slider."""
    fig, axes = figure(
        tr(
            "Each storey's drift ratio against the drift limit, and against the second-order "
            "threshold. Storeys that exceed either are hatched."
        ),
        columns=2,
        size=(10, 4),
        margins={"left": 0.08, "right": 0.98, "bottom": 0.14, "top": 0.9, "wspace": 0.22},
    )
    bounds = {
        tr("Drift limit"): np.full_like(check.ratios, check.limit),
        "0.08 V/W": check.second_order_threshold,
    }
    reach = max(reach, 1.6 * check.ratios.max(), *(1.05 * bound.max() for bound in bounds.values()))
    for ax, (name, bound) in zip(axes, bounds.items(), strict=True):
        draw_drift_test(ax, check, elevations, bound, name)
        ax.set_xlim(0, shown(reach, "%"))
        ax.legend(loc="lower right", handlelength=1.8)
    return fig


def one_bay_sketch() -> Illustration:
    """For the problems: a frame of one bay and four storeys, in symbols."""
    fig, ax = figure(
        tr(
            "A frame of width B on two pins, with a weight W and a lateral load P at each of four "
            "levels."
        ),
        size=(5.2, 2.9),
    )
    blank(ax, (-7, 12), (-3.2, 13.8))
    ground(ax, -1, 8, 0.5, level=-0.3)
    ax.vlines([0, 7], 0, 13, color=INK, linewidth=2, linestyle="-")
    ax.plot([0, 7], [0, 0], "o", color=INK, markerfacecolor="white")
    for level, h in enumerate((4, 7, 10, 13), 1):
        ax.plot([0, 7], [h, h], "-", color=INK, linewidth=3)
        arrow(ax, (-1 - h / 4, h), (0, h), BLUE)
        note(ax, (-1 - h / 4, h), f"$P_{level}$", (-3, 0), color=BLUE)
        note(ax, (3.5, h), f"$W_{level}$", (0, -4))
    dimension(ax, (0, -1.5), (7, -1.5), "$B$")
    dimension(ax, (8.7, 0), (8.7, 7), "$h_2$", side=1)
    return fig
