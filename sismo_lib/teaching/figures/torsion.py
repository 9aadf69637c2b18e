"""Figures of the static method: forces, eccentricities, and the twisting plan."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.patches import Polygon

from sismo_lib.codes.ntc1987.static import FrameShears, static_analysis
from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.mechanics.building import Building
from sismo_lib.mechanics.rigid_floor import floor_transformation
from sismo_lib.teaching.display_units import format_number, label, quantity, shown
from sismo_lib.teaching.figures.building import (
    draw_frames,
    frame_ends,
    mark_mass_centre,
    mark_torsion_centre,
    plan_bounds,
    plan_corners,
    short_name,
    spaced,
)
from sismo_lib.teaching.figures.drafting import arrow, blank, dimension, note
from sismo_lib.teaching.figures.storey_plots import storey_steps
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

_RELIEF: dict[str, Any] = {"facecolor": GREEN, "edgecolor": INK, "linewidth": 0.6, "hatch": "..."}


def draw_floor_forces(ax: Axes, elevations: Array, forces: Array) -> None:
    lengths = shown(forces, "tf")
    if np.diff(elevations, prepend=0).min() >= elevations[-1] / 15:
        for length, elevation in zip(lengths, elevations, strict=True):
            arrow(ax, (0, elevation), (length, elevation), BLUE)
            note(ax, (max(length, 0), elevation), format_number(length, 2), (5, 0))
        ax.set_yticks([0, *elevations])
    else:
        ax.hlines(elevations, 0, lengths, color=BLUE, linewidth=min(2, 90 / len(elevations)))
    ax.set_xlim(min(0, 1.1 * lengths.min()), 1.25 * lengths.max())
    ax.set(
        ylim=(0, 1.06 * elevations[-1]), xlabel=label(tr("Force [tf]")), ylabel=tr("Elevation [m]")
    )
    ax.grid(visible=False)


def forces_and_shears(result: FrameShears) -> Illustration:
    """The floor forces along x, and the storey shears both ways."""
    fig, (left, right) = figure(
        tr("Floor forces along x, and storey shears along x and y, which grow towards the base."),
        columns=2,
    )
    elevations = result.building.elevations
    draw_floor_forces(left, elevations, result.x.forces)
    shears = {tr("Along x"): result.x.shears, tr("Along y"): result.y.shears}
    storey_steps(right, elevations, shears, tr("Shear [tf]"))
    left.set_title(tr("Floor forces along x"))
    right.set(title=tr("Storey shears"), ylim=left.get_ylim())
    return fig


def eccentricity_sketch(result: FrameShears, storey: int = 1) -> Illustration:
    """The shear along y on the plan of one storey, at each design eccentricity."""
    fig, axes = figure(
        tr(
            "The shear along y placed at each design eccentricity from the centre of torsion, "
            "with the frames that each position loads more."
        ),
        columns=2,
        size=(10, 3.6),
    )
    building, index = result.building, storey - 1
    (left, bottom), (right, top) = plan_bounds(building, storey)
    xt, yt = result.torsion.centres[index]
    width, depth = right - left, top - bottom
    for case, ax in enumerate(axes):
        e = result.y.design_eccentricities[index, case]
        title = (
            tr("$e_{case}$ adds shear on the right", case=case + 1)
            if e > 0
            else tr("$e_{case}$ adds shear on the left", case=case + 1)
        )
        reach = (min(left, xt + e) - 0.05 * width, max(right, xt + e) + 0.05 * width)
        blank(ax, reach, (bottom - 0.14 * depth, top + 0.05 * depth), title)
        ax.add_patch(Polygon(plan_corners(building, storey), facecolor=PALE, edgecolor=GREY))
        parallel = building.along("y") & (building.stiffness[index] > 0)
        ends = frame_ends(building, storey)[parallel]
        draw_frames(ax, ends, building.stiffness[index, parallel])
        for name, line in zip(np.array(building.frame_names)[parallel], ends, strict=True):
            note(ax, tuple(line[0]), name, (0, -4), parse_math=False)
        mark_torsion_centre(ax, (xt, yt))
        mark_mass_centre(ax, building.mass_centres[index])
        high = yt + 0.25 * depth
        ax.vlines([xt, xt + e], yt - 0.1 * depth, high, color=GREY, lw=0.9, linestyle=":")
        arrow(ax, (xt + e, yt - 0.45 * depth), (xt + e, yt - 0.08 * depth), ORANGE, linewidth=3)
        note(ax, (xt + e, yt - 0.35 * depth), "$V_y$", (-6 if e > 0 else 6, 0), color=ORANGE)
        dimension(ax, (xt, high), (xt + e, high), "", side=1)
        text = f"$e_{case + 1}$ = {quantity(e, 'm')}"
        note(ax, (xt + e / 2, high), text, (0, 7), bbox={"fc": PALE, "ec": "none", "pad": 1.5})
    fig.legend(*axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=2)
    return fig


def draw_frame_shears(ax: Axes, result: FrameShears, storey: int = 1) -> None:
    """Each frame's design shear, as three steps: direct shear, torsion, the other direction."""
    direct, total, design = (
        shown(np.abs(part[storey - 1]), "tf")
        for part in (result.direct, result.total, result.design)
    )
    places, relieved = np.arange(len(design)), total < direct * (1 - 1e-9)
    every = np.ones_like(relieved)
    steps = {
        tr("Direct"): (every, -0.44, -0.04, 0 * direct, direct, BARS[0]),
        tr("Torsion adds"): (~relieved, -0.04, 0.2, direct, total, BARS[1]),
        tr("Torsion relieves"): (relieved, -0.04, 0.2, direct, total, _RELIEF),
        tr("Other direction"): (every, 0.2, 0.44, total, design, BARS[2]),
    }
    for name, (drawn, left, right, start, end, look) in steps.items():
        if drawn.any():
            x = places[:, None] + [left, right, right, left]
            corners = np.dstack([x, np.column_stack([start, start, end, end])])
            ax.add_collection(PolyCollection(list(corners[drawn]), label=name, **look))
    ax.hlines(design, places + 0.14, places + 0.5, INK, "solid", label=tr("Design"), linewidth=2.2)
    tops = np.maximum(design, direct)
    if len(design) * len(f"{design.max():.0f}") <= 36:
        for place, top, value in zip(places, tops, design, strict=True):
            text = f"{value:.0f}" if design.max() >= 20 else f"{value:.2g}"
            note(ax, (place + 0.1, top), text, (0, 3), fontsize=10.5)
    frames, step = [short_name(name) for name in result.building.frame_names], len(design) // 22 + 1
    upright = len(frames) * (1 + max(map(len, frames))) > 40
    style: dict[str, Any] = {"rotation": 90, "fontsize": 10} if upright else {}
    ax.set_xticks(places[::step], frames[::step], parse_math=False, **style)
    ax.set(
        ylabel=label(tr("Shear [tf]")), xlim=(-0.7, len(design) - 0.3), ylim=(0, 1.36 * tops.max())
    )
    ax.grid(axis="x", visible=False)
    ax.legend(loc="upper center", ncols=3, handlelength=1.1, columnspacing=0.8, fontsize=10)


def draw_twisted_plan(
    ax: Axes, result: FrameShears, storey: int = 1, magnification: float | None = None
) -> None:
    """The storey's drift under the shear along y, at the design eccentricity e1."""
    building, index = result.building, storey - 1
    centre, corners = result.torsion.centres[index], plan_corners(building, storey)
    slide = result.y.shears[index] / building.storey_stiffness("y")[index]
    twist = result.y.torques[index, 0] / result.torsion.torsional_stiffness[index]

    def drift(points: Array) -> Array:
        offsets = points - centre
        rows = floor_transformation([0, np.pi / 2], offsets[..., :1], offsets[..., 1:])
        return rows @ [0, slide, twist]

    size = building.plan_sizes[index].max()
    largest = 0.16 * size / np.abs(drift(corners)).max()
    scale = largest if magnification is None else min(magnification, largest)
    ends = frame_ends(building, storey)
    (left, bottom), (right, top) = plan_bounds(building, storey)
    x_limits = (left - 0.1 * size, right + 0.1 * size)
    y_limits = (bottom - 0.2 * size, top + 0.18 * size)
    blank(
        ax, x_limits, y_limits, tr("Drift under the shear along y at e₁, ×{scale:.0f}", scale=scale)
    )
    ax.add_patch(Polygon(corners + scale * drift(corners), facecolor=PALE, edgecolor=GREY))
    ax.add_patch(Polygon(corners, fill=False, edgecolor=GREY, linestyle="--"))
    draw_frames(ax, ends + scale * drift(ends), building.stiffness[index])
    along_y = np.flatnonzero(building.along("y") & (building.stiffness[index] > 0))
    names = [short_name(building.frames[column].name) for column in along_y]
    room = 0.035 * size * (1 + max(map(len, names)))
    for place in spaced(building.positions[along_y], room):
        note(ax, tuple(ends[along_y[place], 0]), names[place], (0, -5), color=INK, parse_math=False)
    mass_centre = building.mass_centres[index]
    mark_torsion_centre(ax, centre + scale * drift(centre))
    mark_mass_centre(ax, mass_centre + scale * drift(mass_centre))
    ax.legend(loc="lower center", ncols=2, handlelength=1, columnspacing=1, borderaxespad=-0.6)


def twist_and_shears(
    result: FrameShears, storey: int = 1, magnification: float | None = None
) -> Illustration:
    fig, (plan, bars) = figure(
        tr(
            "The plan slides and twists under the earthquake along y. Beside it, each frame's "
            "design shear is split into direct shear, torsion and the other direction's share."
        ),
        columns=2,
        size=(10, 4),
        margins={"left": 0.01, "right": 0.99, "bottom": 0.1, "top": 0.9, "wspace": 0.2},
    )
    draw_twisted_plan(plan, result, storey, magnification)
    draw_frame_shears(bars, result, storey)
    eccentricity = quantity(result.y.eccentricity[storey - 1], "m")
    bars.set_title(
        tr(
            "Storey {storey}: static eccentricity {eccentricity}",
            storey=storey,
            eccentricity=eccentricity,
        )
    )
    return fig


def wall_sweep(
    building: Building, name: str, c: float, Qx: float, Qy: float, storey: int = 1
) -> Illustration:
    """The direct and design shears of one frame, as its stiffness in one storey changes."""
    fig, ax = figure(
        tr(
            "The direct shear and the design shear of {name} in storey {storey}, against its "
            "stiffness.",
            name=name,
            storey=storey,
        ),
        size=(7.5, 3.6),
    )
    place = building.storey_index(storey), building.frame_index(name)
    stiffness = building.stiffness
    as_built = stiffness[place]
    trials, results = as_built * np.linspace(0.25, 2.5, 46), []
    for trial in trials:
        stiffness[place] = trial
        results.append(static_analysis(building.with_stiffness(stiffness), c, Qx, Qy))
    x = shown(trials, "tf/cm")
    ax.plot(x, shown([r.design[place] for r in results], "tf"), label=tr("Design shear"))
    ax.plot(x, shown([r.direct[place] for r in results], "tf"), label=tr("Direct shear alone"))
    ax.axvline(shown(as_built, "tf/cm"), color=GREY, linestyle=":", lw=1.5, label=tr("As built"))
    ax.set(
        xlabel=label(tr("Stiffness of {name} [tf/cm]", name=name)),
        ylabel=label(tr("Shear [tf]")),
        ylim=0,
    )
    ax.legend(loc="lower right")
    return fig


def storey_plan_sketch() -> Illustration:
    """For the problems: one storey with three frames along y and two along x, in symbols."""
    fig, ax = figure(
        tr(
            "Plan of a storey with frames 1, 2 and 3 along y, frames A and B along x, and the "
            "shear V along y through its centre of mass."
        ),
        size=(5.2, 2.9),
    )
    blank(ax, (-2.6, 14.5), (-2.4, 8))
    ax.add_patch(Polygon([(0, 0), (12, 0), (12, 6.5), (0, 6.5)], facecolor=PALE))
    ax.vlines([0, 4, 12], 0, 6.5, color=INK, linewidth=3.5, linestyle="-")
    ax.hlines([0, 6.5], 0, 12, color=INK, linewidth=2, linestyle="-")
    for name, point, offset in (
        ("1", (0, 6.5), (0, 4)),
        ("2", (4, 6.5), (0, 4)),
        ("3", (12, 6.5), (0, 4)),
        ("A", (12, 0), (6, 0)),
        ("B", (12, 6.5), (6, 0)),
    ):
        note(ax, point, name, offset)
    arrow(ax, (6, 3.25), (6, 5.7), ORANGE)
    mark_mass_centre(ax, (6, 3.25))
    note(ax, (6, 4.8), "$V$", (6, 0), color=ORANGE)
    dimension(ax, (0, -0.8), (12, -0.8), "$L_x$")
    dimension(ax, (-0.8, 0), (-0.8, 6.5), "$L_y$")
    return fig
