"""Flexible floors on real walls and frames, beside the same floors on storey springs."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from sismo_lib.examples.garcia.real_frames import WalledBuilding
from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.mechanics.diaphragm import DiaphragmResponse
from sismo_lib.mechanics.slab import Slab
from sismo_lib.teaching.display_units import label, shown
from sismo_lib.teaching.figures.diaphragm import (
    decades,
    percent_log_axis,
    psi_axis,
    say_why_no_curve,
    shift_heading,
)
from sismo_lib.teaching.figures.diaphragm_sketches import axis_names, draw_walled_plan
from sismo_lib.teaching.figures.drafting import arrow, blank, dimension, ground, note
from sismo_lib.teaching.figures.plane_frame import draw_frame
from sismo_lib.teaching.style import GREY, INK, ORANGE, PALE, Illustration, figure


def building_sketch(building: WalledBuilding) -> Illustration:
    """The plan, and the elevation of the axis with the longest wall."""
    walls = np.asarray(building.wall_lengths, dtype=float)
    name = axis_names(len(walls))[walls.argmax()]
    fig, (plan, elevation) = figure(
        tr("A plan on {count} axes, {walls} of them with a wall, and the elevation of axis "
        "{name}.", count=len(walls), walls=np.count_nonzero(walls), name=name),
        columns=2, size=(9.4, 4), width_ratios=(1.7, 1),
    )  # fmt: skip
    draw_walled_plan(plan, walls, building.bay, building.depth)
    frame = building.frames()[walls.argmax()]
    draw_frame(
        elevation, frame, tr("Axis {name}", name=name), frame.storeys <= 12, room=(0.05, 0.3)
    )
    return fig


def floor_transfers(slab: Slab, axis: int, bay_load: float) -> Illustration:
    """What each floor hands to one axis, and its slab's moment. `bay_load` is W·L, in N."""
    name = axis_names(len(slab.alphas))[axis]
    fig, (forces, moments) = figure(
        tr("The force that each floor puts on axis {name}, and the largest moment in its slab, "
        "on real frames and on storey springs.", name=name),
        columns=2, size=(9, 4.1), sharey=True,
    )  # fmt: skip
    for (model, response), marker in zip(_models(slab).items(), "os", strict=True):
        handed = -np.diff(response.reactions[:, axis], append=0.0) * bay_load
        _profile(forces, shown(handed, "tf"), marker, model)
        _profile(moments, shown(response.peak_moment * bay_load * slab.bay, "tf·m"), marker, model)
    forces.axvline(0, color=INK, linestyle="-", linewidth=0.9)
    forces.set(
        xlabel=label(tr("Force from the floor on axis {name} [tf]", name=name)), ylabel=tr("Level")
    )
    moments.set(xlabel=label(tr("Largest moment in the slab [tf·m]")), xlim=(0, None))
    fig.legend(*forces.get_legend_handles_labels(), loc="outside lower center", ncols=2)
    return fig


def storey_errors(slab: Slab) -> Illustration:
    """The largest error and shift in each storey."""
    models = _models(slab)
    errors = np.abs(next(iter(models.values())).error).max(axis=1)
    fig, axes = figure(
        tr("The largest error and shift in each storey, on real frames and on storey springs."),
        columns=2, size=(9, 4.1), sharey=True,
        margins={"left": 0.07, "right": 0.98, "bottom": 0.24, "top": 0.92, "wspace": 0.1},
    )  # fmt: skip
    headings = {"error": tr("Largest error [%]"), "shift": shift_heading()}
    for ax, (measure, heading) in zip(axes, headings.items(), strict=True):
        for (model, response), marker in zip(models.items(), "os", strict=True):
            _profile(ax, 100 * np.abs(getattr(response, measure)).max(axis=1), marker, model)
        ax.axvline(10, color=GREY, linestyle="-", linewidth=1)
        ax.set(xlabel=heading, xlim=(0, 1.1 * max(ax.dataLim.x1, 10)))
    worst = errors.round(9).argmax()
    title = tr("Worst: {errors:.1%}, in storey {worst}", errors=errors[worst], worst=worst + 1)
    axes[0].set(ylabel=tr("Storey"), title=title if errors[worst] > 1e-9 else tr("No error"))
    fig.legend(*axes[0].get_legend_handles_labels(), loc="lower center", ncols=2)
    return fig


def height_curves(building: WalledBuilding) -> Illustration:
    """The largest error in any storey, as the building is cut down or raised."""
    fig, ax = figure(
        tr(
            "The largest error against the number of storeys, on real frames and on storey springs."
        ),
        size=(8.6, 3.9),
    )
    heights = [1, 2, 3, 4, 5, 6, 8, 10, 15]
    cases = [_models(building.with_storeys(storeys).slab()) for storeys in heights]
    errors = 100 * np.array([[np.abs(one.error).max() for one in case.values()] for case in cases])
    psi_axis(ax, heights)
    limits = np.clip(errors.min() / 1.5, 1e-3, 1), np.clip(1.5 * errors.max(), 20, 1e5)
    percent_log_axis(ax, decades(*limits), tr("Largest error [%]"))
    for model, curve, marker in zip(cases[0], errors.T, "os", strict=True):
        ax.plot(heights, curve, marker=marker, label=model)
    ax.axhline(10, color=INK, linestyle="-", linewidth=0.9)
    ax.set(xlabel=tr("Storeys"), ylim=limits)
    say_why_no_curve(ax, errors)
    ax.legend()
    return fig


def _models(slab: Slab) -> dict[str, DiaphragmResponse]:
    real = slab.respond()
    springs = replace(slab, stiffness=slab.storey_stiffness[0], loads=real.loads)
    return {tr("Real frames"): real, tr("Springs as stiff as storey 1"): springs.respond()}


def _profile(ax: Axes, values: Array, marker: str, name: str) -> None:
    ax.plot(values, np.arange(1, len(values) + 1), marker=marker, label=name, clip_on=False)
    ax.set_ylim(0.6, len(values) + 0.4)
    ax.yaxis.set_major_locator(MaxNLocator(8, integer=True, min_n_ticks=1))
    ax.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))


def two_storey_wall_sketch() -> Illustration:
    """For the problems: a cantilever wall with a force at each of two levels, in symbols."""
    fig, ax = figure(
        tr("A cantilever wall of length ℓ, with the forces P₁ and P₂ at the elevations z₁ and z₂."),
        size=(5.2, 2.9),
    )
    blank(ax, (-4.5, 8.5), (-0.6, 7.4))
    ax.fill([0, 3, 3, 0], [0, 0, 6, 6], facecolor=PALE, edgecolor=INK)
    ground(ax, -1, 6, 0.4)
    for level, z in enumerate((3.2, 6), 1):
        ax.hlines(z, 0, 3 + level, GREY, ":", linewidth=1)
        arrow(ax, (-0.5 - level, z), (0, z), ORANGE)
        note(ax, (-0.5 - level, z), f"$P_{level}$", (-4, 0), color=ORANGE)
        dimension(ax, (2.4 + 1.3 * level, 0), (2.4 + 1.3 * level, z), f"$z_{level}$", side=1)
    dimension(ax, (0, 6.4), (3, 6.4), r"$\ell$", side=1)
    return fig
