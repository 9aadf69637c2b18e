"""Figures of chapter 25: gravity on a leaning storey, and the road to collapse."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.mechanics.building_response import BuildingResponse
from sismo_lib.mechanics.inelastic_frame import FramePath
from sismo_lib.mechanics.trilinear_building import TrilinearBuilding
from sismo_lib.teaching.display_units import label, quantity, shown
from sismo_lib.teaching.figures.drafting import arrow, blank, dimension, ground, note
from sismo_lib.teaching.figures.storey_springs import storey_index
from sismo_lib.teaching.style import (
    AMBER,
    BLUE,
    COLOURS,
    DASHES,
    GREY,
    INK,
    ORANGE,
    PALE,
    Illustration,
    figure,
)

_LINES = list(zip((*COLOURS, AMBER), (*DASHES, "-"), strict=True))


def leaning_storey(building: TrilinearBuilding, storey: int) -> Illustration:
    """One storey, counted from 1, under the weight above it, and what is left of its backbone."""
    picture, (sketch, ax) = figure(
        tr("Storey {storey} leaning under the weight above it. Gravity's shear grows with the "
        "drift, and takes ever more of the backbone until nothing is left.", storey=storey),
        columns=2, size=(9.4, 3.9), width_ratios=[1, 1.35],
    )  # fmt: skip
    i = storey_index(building, storey)
    gravity, last = -building.geometric_stiffness[i], building.instability_drift[i]
    weight = building.elastic.layout.carried_weights[i]
    _leaning_sketch(sketch, storey, weight, weight / gravity)
    corners = [0, building.cracking_drift[i], building.yield_drift[i]]
    drifts = np.array([*corners, 1.12 * max(min(last, weight / gravity), corners[-1])])
    shears = np.array([0, building.cracking_shear[i], *[building.yield_shear[i]] * 2])
    shears[-1] += (building.yielded_ratio * building.stiffness)[i] * (drifts[-1] - corners[-1])
    x, pushed = shown(drifts, "cm"), gravity * drifts
    ax.plot(x, shown(shears, "tf"), "--", color=GREY, label=tr("Backbone"))
    ax.plot(x, shown(pushed, "tf"), ":", color=ORANGE, label=tr("Gravity's shear"))
    ax.plot(x, shown(shears - pushed, "tf"), "-", color=BLUE, label=tr("What is left"))
    if last < drifts[-1]:
        ax.plot(shown(last, "cm"), 0, "o", color=BLUE, mfc="white", ms=8, clip_on=False, zorder=5)
        note(ax, (float(shown(last, "cm")), 0), quantity(last, "cm", 0), (1, 7), color=BLUE)
    ax.set(xlabel=label(tr("Drift [cm]")), ylabel=label(tr("Shear [tf]")), xlim=(0, x[-1]))
    ax.set_ylim(0, 1.15 * shown(shears[-1], "tf"))
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3, columnspacing=1, handlelength=2)
    return picture


def drift_histories(
    runs: Mapping[str, BuildingResponse], storey: int | None = None
) -> Illustration:
    """One storey's drift in each run, up to any collapse; by default, the last run's worst."""
    i = int([*runs.values()][-1].peak_drift.argmax()) if storey is None else storey - 1
    picture, ax = figure(
        tr("The drift of storey {i} against time: {names}.", i=i + 1, names='; '.join(runs)),
        size=(9.0, 3.6), margins={"left": 0.1, "right": 0.98, "bottom": 0.16, "top": 0.88},
    )  # fmt: skip
    for (name, run), (colour, dashes) in zip(runs.items(), _LINES[1::-1], strict=False):
        fall, sound = run.collapse_time.min(), _until_collapse(run)
        times, drifts = run.times[sound], shown(run.drift[sound, i], "cm")
        peak = tr("peak {drift}", drift=quantity(np.abs(run.drift[sound, i]).max(), "cm", 1))
        outcome = tr("collapse at {fall:.1f} s", fall=fall) if np.isfinite(fall) else peak
        ax.plot(times, drifts, color=colour, ls=dashes, lw=1.8, label=f"{name}: {outcome}")
        if np.isfinite(fall):
            ax.plot(times[-1], drifts[-1], "X", color=colour, ms=10)
    ax.axhline(0, color=GREY, linestyle="-", linewidth=0.8)
    ax.set(xlabel=tr("Time [s]"), ylabel=label(tr("Drift of storey {i} [cm]", i=i + 1)))
    ax.set_xlim(0, run.times[-1])
    ax.locator_params(nbins=5)
    ax.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=2, borderaxespad=0)
    return picture


def loops_compared(runs: Mapping[str, BuildingResponse], storey: int) -> Illustration:
    """One storey's own shear against its drift, a panel to each run, up to any collapse."""
    picture, axes = figure(
        tr(
            "Shear against drift in storey {storey}: {names}.",
            storey=storey,
            names=tr(" and ").join(runs),
        ),
        columns=len(runs),
        size=(9.2, 3.6),
        sharex=True,
        sharey=True,
    )
    for ax, (name, run) in zip(axes, runs.items(), strict=True):
        place = _until_collapse(run), storey - 1
        drifts, shears = shown(run.drift[place], "cm"), shown(run.shear[place], "tf")
        ax.plot(drifts, shears, "-", color=BLUE, linewidth=1.3)
        ax.set(title=name, xlabel=label(tr("Drift [cm]")))
    axes[0].set_ylabel(label(tr("Shear of storey {storey} [tf]", storey=storey)))
    return picture


def intensity_curves(
    peaks: Array, panels: Mapping[str, Mapping[str, BuildingResponse]]
) -> Illustration:
    """Each run is a batch at the ground's `peaks`. A curve ends at its first collapse."""
    picture, grid = figure(
        tr(
            "The worst storey's peak drift against the peak ground acceleration, for {names}. A "
            "cross marks the last run before a collapse.",
            names="; ".join(next(iter(panels.values()))),
        ),
        columns=len(panels),
        size=(9.6, 4.9),
        sharex=True,
        sharey=True,
        squeeze=False,
    )
    for ax, (title, runs) in zip(grid[0], panels.items(), strict=True):
        for place, (name, run) in enumerate(runs.items()):
            standing = np.logical_and.accumulate(np.isinf(run.collapse_time).all(axis=1))
            x = shown(np.append(0, peaks[standing]), "gal")
            y = shown(np.append(0, run.peak_drift[standing].max(axis=1)), "cm")
            colour, dashes = _LINES[place % len(_LINES)]
            ax.plot(x, y, color=colour, linestyle=dashes, linewidth=1.9, label=name)
            if not standing.all():
                ax.plot(x[-1], y[-1], "X", color=colour, ms=11, mec="white", zorder=5)
        ax.set(title=title, xlabel=label(tr("Peak ground acceleration [gal]")))
        ax.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
    grid[0, 0].set(ylabel=label(tr("Worst peak drift [cm]")), xlim=(0, None), ylim=(0, None))
    picture.legend(*grid[0, 0].get_legend_handles_labels(), loc="outside lower center", ncols=3)
    return picture


def frame_pushovers(pushes: Mapping[str, FramePath]) -> Illustration:
    """Two pushovers, and the floors' displacements where each ends."""
    picture, (curves, shapes) = figure(
        tr(
            "Base shear against roof displacement, and the last shape: {names}.",
            names=tr(" and ").join(pushes),
        ),
        columns=2,
        size=(9.2, 3.6),
        width_ratios=[1.7, 1],
    )
    for (name, push), (colour, dashes) in zip(pushes.items(), _LINES, strict=False):
        floors = shown(push.displacements, "cm")
        line = {"color": colour, "linestyle": dashes}
        curves.plot(floors[:, -1], shown(push.shears[:, 0], "tf"), label=name, **line)
        shapes.plot(np.append(0, floors[-1]), range(floors.shape[1] + 1), marker="o", **line)
    curves.set(
        xlabel=label(tr("Roof [cm]")), ylabel=label(tr("Base shear [tf]")), title=tr("With P-Δ")
    )
    curves.set(xlim=(0, None), ylim=(0, None))
    curves.legend(loc="upper right")
    shapes.set(
        xlabel=label(tr("Displacement [cm]")), ylabel=tr("Level"), title=tr("When nothing is left")
    )
    shapes.yaxis.set_major_locator(MaxNLocator(integer=True))
    return picture


def _leaning_sketch(ax: Axes, storey: int, weight: float, height: float) -> None:
    blank(ax, (-0.95, 2.1), (-0.3, 1.95), tr("Storey {storey}, drift not to scale", storey=storey))
    ground(ax, -0.15, 1.7, 0.08)
    ax.plot([0, 0, 1.3, 1.3], [0, 1, 1, 0], ":", color=GREY, linewidth=1)
    ax.plot([0, 0.4, 1.7, 1.3], [0, 0.92, 0.92, 0], "-o", color=BLUE, mfc="white", zorder=4)
    ax.fill([0.35, 1.75, 1.75, 0.35], [0.92, 0.92, 1.12, 1.12], fc=PALE, ec=INK, zorder=3)
    arrow(ax, (1.05, 1.65), (1.05, 1.12), ORANGE)
    note(ax, (1.05, 1.65), f"W = {quantity(weight, 'tf', 0)}", (0, 3), color=ORANGE)
    dimension(ax, (-0.2, 0), (-0.2, 1), f"h =\n{quantity(height, 'm', 2)}")
    dimension(ax, (0, 1.25), (0.4, 1.25), "d", side=1)


def _until_collapse(run: BuildingResponse) -> slice:
    return slice(np.count_nonzero(run.times <= run.collapse_time.min()))


def leaning_storey_sketch() -> Illustration:
    picture, (sketch, ax) = figure(
        tr("A storey of height h leans by d under a shear V and a weight W. Beside it, its "
        "spring's backbone, with slopes k, βk and zero."),
        columns=2, size=(5.2, 2.6),
    )  # fmt: skip
    blank(sketch, (-1.2, 4.4), (-0.5, 4.9))
    ground(sketch, -0.4, 3.6, 0.3)
    sketch.plot([0, 0.9, 3.9, 3], [0, 3, 3, 0], "-", color=INK, linewidth=2.5)
    sketch.plot([3, 3], [0, 3.5], ":", color=GREY, linewidth=1.2)
    for tail, head, name in (((2.1, 4.3), (2.1, 3.1), "$W$"), ((-0.4, 3), (0.8, 3), "$V$")):
        arrow(sketch, tail, head, ORANGE)
        note(sketch, tail, name, (0, 4), color=ORANGE)
    dimension(sketch, (-0.7, 0), (-0.7, 3), "$h$")
    dimension(sketch, (3, 3.4), (3.9, 3.4), "$d$", 1)
    blank(ax, (-0.9, 4.7), (-0.5, 4.9))
    ax.plot([0, 0.4, 2.8, 4.2], [0, 1.4, 3.4, 3.4], "-", color=BLUE)
    for head, name, offset in (((4.3, 0), "$d$", (3, 0)), ((0, 4.3), "$P$", (0, 3))):
        arrow(ax, (0, 0), head, GREY, linewidth=1, mutation_scale=9)
        note(ax, head, name, offset)
    for x, y, name, slope in (
        (0.4, 1.4, "$P_A$", (0.2, 0.7, "$k$")),
        (2.8, 3.4, "$P_F$", (1.6, 2.4, "$βk$")),
    ):
        ax.plot([0, x], [y, y], ":", color=GREY, linewidth=1.2)
        note(ax, (0, y), name, (-3, 0))
        note(ax, slope[:2], slope[2], (5, -1), color=BLUE)
    return picture
