"""Figures of chapter 13: the stick of trilinear springs, and its response."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
from matplotlib.ticker import MaxNLocator

from sismo_lib.inputs import Array, InputError
from sismo_lib.language import tr
from sismo_lib.mechanics.building_response import BuildingResponse
from sismo_lib.mechanics.trilinear_building import TrilinearBuilding
from sismo_lib.teaching.display_units import label, quantity, shown
from sismo_lib.teaching.figures.building import draw_storeys
from sismo_lib.teaching.figures.drafting import blank, dimension, ground, note
from sismo_lib.teaching.figures.ground_motion import three_ticks
from sismo_lib.teaching.style import (
    BLUE,
    COLOURS,
    DASHES,
    GREY,
    INK,
    PALE,
    SKY,
    Illustration,
    figure,
)
from sismo_lib.units import g

_MOST_STOREYS = 6  # that get a panel or a curve of their own


def storey_index(building: TrilinearBuilding, storey: int) -> int:
    """The place in an array of a storey that the reader counts from 1."""
    count = len(building.masses)
    if storey not in range(1, count + 1):
        raise InputError(
            tr(
                "There is no storey {storey!r}; they run from 1 to {count}.",
                storey=storey,
                count=count,
            )
        )
    return int(storey) - 1


def frame_and_stick(building: TrilinearBuilding, bays: int = 3, storey: int = 1) -> Illustration:
    """The frame, its stack of springs, and the backbone of one storey, counted from 1."""
    count, chosen = len(building.masses), storey_index(building, storey)
    picture, (sketch, ax) = figure(
        tr("A frame, the stack of masses and storey springs that stands for it, and the three "
        "straight branches of the spring of storey {storey}.", storey=storey),
        columns=2, size=(9.6, float(np.clip(0.5 * count + 1, 3.9, 6))), width_ratios=[1.55, 1],
    )  # fmt: skip
    if building.heights is None:
        raise InputError(tr("The sketch needs the storey heights."))
    levels = np.append(0, building.heights.cumsum())
    unit = max(
        levels[-1] / 10.5 * 2.9 / (picture.get_figheight() - 1), building.heights.mean() / 3.5
    )
    width, low = 3.6 * bays * unit, building.heights.min()
    stick, half = width + 4 * unit, min(0.4 * unit, 0.15 * low)
    extent = (-3.8 * unit, stick + 7 * unit), (-2 * unit, levels[-1] + unit)
    blank(sketch, *extent, tr("The frame and its model"))
    roomy, lines = low > 1.75 * unit, np.linspace(0, width, bays + 1)
    draw_storeys(sketch, levels[1:] if roomy else levels[-1:], lines)
    sketch.hlines(levels[1:], 0, width, color=INK, linewidth=1.5, linestyle="-")
    ground(sketch, stick - 1.6 * unit, stick + 1.6 * unit, 0.33 * unit)
    note(
        sketch,
        (width / 2, -0.5 * unit),
        tr("spans not to scale"),
        (0, -6),
        color=GREY,
        fontsize=10.5,
    )
    for i, (foot, head) in enumerate(pairwise(levels)):
        zigzag = stick + 0.5 * unit * np.array([0, 0, 1, -1, 1, -1, 0, 0])
        along = foot + (head - foot) * np.array([0, 0.26, 0.32, 0.44, 0.56, 0.68, 0.74, 1])
        sketch.plot(zigzag, along, "-", color=BLUE, linewidth=1.8 if roomy else 1)
        corner = (stick - 1.3 * unit, head - half)
        sketch.add_patch(Rectangle(corner, 2.6 * unit, 2 * half, fc=PALE, ec=INK, zorder=3))
        if roomy or i == count - 1:
            weight = quantity(building.masses[i] * g, "tf", 0)
            note(sketch, (stick + 1.3 * unit, head), weight, (5, 0))
        if roomy or i == 0:
            stiffness = quantity(building.stiffness[i], "tf/cm", 1)
            note(sketch, (stick + 1.3 * unit, (foot + head) / 2), stiffness, (5, 0), color=BLUE)
    x, y = _backbone(building, chosen, 1.35 * building.yield_drift[chosen])
    ax.plot(x, y, "-o", color=BLUE, markevery=[1, 2])
    note(ax, (x[2], y[2]), tr("yields at $P_F$"), (0, 7))
    note(ax, (x[1] / 3, y[1] / 3), tr("slope $k$"), (10, 0), color=BLUE)
    if y[1] < y[2]:
        note(ax, (x[1], y[1]), tr("cracks at $P_A$"), (9, -1))
    if y[1] < 0.75 * y[2]:
        note(ax, (x[1:3].mean(), y[1:3].mean()), tr("slope $\\beta k$"), (6, -4), color=BLUE)
    ax.set(
        xlabel=label(tr("Drift [cm]")),
        ylabel=label(tr("Shear [tf]")),
        title=tr("Storey {storey}", storey=storey),
    )
    ax.set(xlim=(0, x[-1]), ylim=(0, 1.15 * y[-1]))
    return picture


def parts_and_sum(drifts: Array, parts: Array) -> Illustration:
    """`parts` holds the two elastoplastic springs' forces, as [point, part]."""
    picture, axes = figure(
        tr("Two elastoplastic springs taken through the same cycles. Their sum has a trilinear "
        "backbone and Masing's loops."),
        columns=3, size=(9.4, 3.4), sharey=True, sharex=True,
    )  # fmt: skip
    curves = {
        tr("Slips at cracking"): parts[:, 0],
        tr("Slips at yield"): parts[:, 1],
        tr("Sum"): parts.sum(1),
    }
    for ax, (title, forces), colour in zip(axes, curves.items(), (GREY, GREY, BLUE), strict=True):
        ax.plot(shown(drifts, "cm"), shown(forces, "tf"), "-", color=colour, linewidth=1.8)
        ax.set(title=title, xlabel=label(tr("Drift [cm]")))
    axes[0].set_ylabel(label(tr("Shear [tf]")))
    return picture


def roof_and_shear(runs: Mapping[str, BuildingResponse]) -> Illustration:
    """Roof displacement and base shear against time, for each named run."""
    picture, (top, bottom) = figure(
        tr("Roof displacement and base shear against time: {names}.", names=tr(" and ").join(runs)),
        rows=2, size=(9.0, 4.8), sharex=True,
    )  # fmt: skip
    for (name, run), colour, dashes in zip(runs.items(), COLOURS, DASHES, strict=False):
        line = {"color": colour, "linestyle": dashes, "linewidth": 2 if dashes == "-" else 1.3}
        top.plot(run.times, shown(run.displacement[:, -1], "cm"), label=name, **line)
        bottom.plot(run.times, shown(run.shear[:, 0], "tf"), **line)
    top.set(ylabel=label(tr("Roof [cm]")), xlim=(0, run.times[-1]))
    top.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=len(runs), borderaxespad=0)
    bottom.set(ylabel=label(tr("Base shear [tf]")), xlabel=tr("Time [s]"))
    return picture


def storey_loops(building: TrilinearBuilding, run: BuildingResponse) -> Illustration:
    """Each storey's loops over its backbone; of a tall building, the six most damaged."""
    storeys = _most_damaged(building, run.peak_drift)
    rows = 1 if len(storeys) <= 4 else 2
    columns, height = math.ceil(len(storeys) / rows), 0.5 + 3 * rows
    some = len(storeys) < len(building.masses)
    picture, grid = figure(
        tr("The loops of shear against drift, over the dashed backbone, of the six most damaged "
           "storeys.")
        if some
        else tr("The loops of shear against drift, over the dashed backbone, of each storey."),
        columns=columns, rows=rows, size=(9.0 if columns > 1 else 6.0, height), squeeze=False,
        margins={
            "left": 0.11 if columns > 1 else 0.16, "right": 0.985, "bottom": 0.56 / height,
            "top": 1 - 0.56 / height, "wspace": 0.08, "hspace": 0.55,
        },
    )  # fmt: skip
    for spare in grid.flat[len(storeys) :]:
        spare.remove()
    reach = 1.15 * max(run.peak_drift.max(), building.yield_drift.max())
    strongest = float(shown(max(run.peak_shear.max(), building.yield_shear.max()), "tf"))
    for i, ax in zip(storeys, grid.flat, strict=False):
        x, y = _backbone(building, i, reach)
        ax.plot([*-x[::-1], *x], [*-y[::-1], *y], "--", color=GREY, linewidth=1.2)
        ax.plot(shown(run.drift[:, i], "cm"), shown(run.shear[:, i], "tf"), "-", color=BLUE, lw=1.3)
        drift, fall = run.peak_drift[i], run.collapse_time[i]
        state = tr("cracked") if drift > building.cracking_drift[i] else tr("uncracked")
        state = tr("yielded") if drift > building.yield_drift[i] else state
        state = tr("collapse at {fall:.2f} s", fall=fall) if np.isfinite(fall) else state
        ax.set_title(
            tr(
                "Storey {i}: {drift}\n{state}",
                i=i + 1,
                drift=quantity(drift, "cm", "#.3g"),
                state=state,
            )
        )
        ax.set(
            xlabel=label(tr("Drift [cm]")), xlim=(-x[-1], x[-1]), xticks=three_ticks(0.9 * x[-1])
        )
        ax.set(ylim=(-1.1 * strongest, 1.1 * strongest), yticks=[])
        ax.axhline(0, color=PALE, linestyle="-", linewidth=1, zorder=0)
    for ax in grid[:, 0]:
        ax.set(ylabel=label(tr("Shear [tf]")), yticks=three_ticks(1.1 * strongest))
        ax.yaxis.grid(False)
    return picture


def energy_balance(run: BuildingResponse) -> Illustration:
    """Where a run's input energy went, against time."""
    picture, ax = figure(
        tr(
            "Energy against time. Hysteresis, viscous damping and the energy of vibration add up "
            "to the input."
        ),
        size=(9.0, 3.7),
    )
    energy = run.energy
    stored = energy.kinetic + energy.strain
    draw_energy(ax, run.times, energy.input, [energy.hysteretic, energy.damping, stored])
    ax.legend(loc="upper left", reverse=True)
    return picture


def draw_energy(ax: Axes, times: Array, supplied: Array, spent: Sequence[Array]) -> None:
    """`spent` is the energy in hysteresis, in damping, and in motion and strain."""
    ax.stackplot(
        times, shown(spent, "tf·m"), labels=[tr("Hysteresis"), tr("Damping"), tr("Motion, strain")],
        colors=[SKY, "#F6C9A8", "#D5D5D5"], hatch=["", "////", ""], ec=GREY,
    )  # fmt: skip
    ax.plot(times, shown(supplied, "tf·m"), "-", color=INK, linewidth=1.5, label=tr("Input"))
    ax.set(xlabel=tr("Time [s]"), ylabel=label(tr("Energy [tf·m]")), xlim=(0, times[-1]))


def drift_against_intensity(
    peaks: Array, cases: Mapping[str, tuple[TrilinearBuilding, Array]]
) -> Illustration:
    """Each case is a building and its peak drifts, as [intensity, storey]."""
    picture, grid = figure(
        tr("Peak drift of each storey against peak ground acceleration, with first yield marked."),
        columns=len(cases), size=(9.4, 4.0), sharey=True, squeeze=False,
        margins={"left": 0.09, "right": 0.97, "bottom": 0.14, "top": 0.91, "wspace": 0.13},
    )  # fmt: skip
    first, its_drifts = next(iter(cases.values()))
    named = _most_damaged(first, its_drifts.max(axis=0))
    for ax, (title, (building, drifts)) in zip(grid[0], cases.items(), strict=True):
        _intensity_curves(ax, shown(peaks, "gal"), drifts, building.yield_drift, named)
        ax.set(title=title, xlabel=label(tr("Peak ground acceleration [gal]")))
    grid[0, 0].set(ylabel=label(tr("Peak drift [cm]")), ylim=(0, None))
    grid[0, 0].yaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
    grid[0, 0].plot([], [], "o", color=INK, linestyle="none", mfc="white", label=tr("First yield"))
    grid[0, 0].legend(loc="upper left")
    return picture


def _most_damaged(building: TrilinearBuilding, peak_drifts: Array) -> list[int]:
    return sorted(np.argsort(-peak_drifts / building.yield_drift)[:_MOST_STOREYS].tolist())


def _intensity_curves(
    ax: Axes, peaks: Array, drifts: Array, yield_drifts: Array, named: list[int]
) -> None:
    for other in np.delete(drifts, named, axis=1).T:
        ax.plot(peaks, shown(other, "cm"), "-", color="#BBBBBB", linewidth=0.8)
    for storey, colour, dashes in zip(named, COLOURS, DASHES, strict=False):
        curve, limit = drifts[:, storey], yield_drifts[storey]
        ax.plot(
            peaks,
            shown(curve, "cm"),
            color=colour,
            ls=dashes,
            label=tr("Storey {storey}", storey=storey + 1),
        )
        for i in np.flatnonzero(curve > limit)[:1]:
            ax.plot(peaks[i], shown(curve[i], "cm"), "o", color=colour, mfc="white", ms=8)
    ax.set_xlim(0, peaks[-1])


def _backbone(building: TrilinearBuilding, storey: int, reach: float) -> tuple[Array, Array]:
    drifts = [0, building.cracking_drift[storey], building.yield_drift[storey], reach]
    last_slope = (building.yielded_ratio * building.stiffness)[storey]
    PA, PF = building.cracking_shear[storey], building.yield_shear[storey]
    return shown(drifts, "cm"), shown([0, PA, PF, PF + last_slope * (reach - drifts[2])], "tf")


def two_bay_sketch() -> Illustration:
    """For the problems: the lowest storey of a frame of two bays, in symbols."""
    picture, ax = figure(
        tr(
            "The lowest storey of a frame, of height h, with two outer columns, an inner one and "
            "two beams. The columns go on into storey 2."
        ),
        size=(5.2, 2.9),
    )
    blank(ax, (-2, 12.6), (-0.7, 6.2))
    ground(ax, -0.7, 11.7, 0.35)
    lines = [0, 5.5, 11]
    ax.vlines(lines, 0, 3.8, color=INK, linewidth=3.5, linestyle="-")
    ax.vlines(lines, 3.8, 6, color=GREY, linewidth=3.5, linestyle="-")
    ax.hlines(3.8, 0, 11, color=BLUE, linewidth=3.5, linestyle="-")
    note(ax, (0, 1.9), tr("outer"), (6, 0))
    note(ax, (5.5, 1.9), tr("inner"), (6, 0))
    note(ax, (11, 1.9), tr("outer"), (-6, 0))
    for x in (2.75, 8.25):
        note(ax, (x, 3.8), tr("beam"), (0, 5), color=BLUE)
    dimension(ax, (-1.1, 0), (-1.1, 3.8), "$h$")
    return picture
