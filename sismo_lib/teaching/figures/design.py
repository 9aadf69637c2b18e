"""Figures of a building under a code: its coupled modes, spectra, shears and drifts."""

from __future__ import annotations

import numpy as np
from matplotlib.patches import Polygon

from sismo_lib.codes.procedure import Design
from sismo_lib.language import tr
from sismo_lib.mechanics.building import DIRECTIONS
from sismo_lib.mechanics.floor_motions import floor_edges
from sismo_lib.teaching.display_units import quantity, shown
from sismo_lib.teaching.figures.drafting import blank, note
from sismo_lib.teaching.figures.storey_plots import storey_steps
from sismo_lib.teaching.style import BLUE, GREY, INK, PALE, Illustration, figure

_BELOW = {"loc": "upper center", "bbox_to_anchor": (0.5, -0.19), "ncols": 3, "fontsize": 10}
_TIGHT = {"columnspacing": 0.8, "handlelength": 1.9, "handletextpad": 0.4}


def coupled_mode_plans(result: Design) -> Illustration:
    """The roof's motion in each of the first three modes."""
    building, modes, fractions = result.building, result.modes, result.mass_fractions()
    (left, right), (bottom, top) = (floor_edges(building, d)[-1] for d in "yx")
    corners = np.array([(left, bottom), (right, bottom), (right, top), (left, top)])
    room, arms = 0.14 * max(right - left, top - bottom), corners - building.mass_centres[-1]
    fig, axes = figure(
        tr("The roof's plan at rest and displaced, in each of the first three modes."),
        columns=3,
        size=(
            10,
            float(np.clip(0.9 + 3 * (top - bottom + 2 * room) / (right - left + 2 * room), 2, 3.8)),
        ),
        margins={"left": 0.02, "right": 0.98, "bottom": 0.12, "top": 0.87, "wspace": 0.08},
    )
    for mode, ax in enumerate(axes):
        u, v, turn = modes.shapes[:, mode].reshape(3, -1)[:, -1]
        moves = np.array([u, v]) + turn * arms[:, ::-1] * [-1, 1]
        moved = corners + 0.9 * room * moves / (np.abs(moves).max() or 1.0)
        title = tr(
            "Mode {mode}: {periods}", mode=mode + 1, periods=quantity(modes.periods[mode], "s", 3)
        )
        blank(ax, (left - room, right + room), (bottom - room, top + room), title)
        ax.add_patch(Polygon(corners, facecolor=PALE, edgecolor=GREY))
        ax.add_patch(Polygon(moved, fill=False, edgecolor=BLUE, linewidth=2.2))
        along_x, along_y, about_z = fractions[mode]
        text = tr("x {x:.0%}, y {y:.0%}, rotation {turn:.0%}", x=along_x, y=along_y, turn=about_z)
        note(ax, ((left + right) / 2, bottom - room), text, (0, -3))
    return fig


def design_summary(result: Design, direction: str) -> Illustration:
    """Along one direction: the spectrum with the modes on it, the storey shears, and the drifts."""
    fig, (spectrum, shears, drifts) = figure(
        tr(
            "Along {direction}: the design spectrum with the modes that move most mass, the "
            "storey shears of both methods, and their drifts at the worse edge against the limit.",
            direction=direction,
        ),
        columns=3,
        size=(10.5, 4),
        margins={"left": 0.075, "right": 0.98, "bottom": 0.24, "top": 0.91, "wspace": 0.36},
    )
    rules, elevations, modal = result.rules(direction), result.building.elevations, result.modal
    fractions = result.mass_fractions()[:, DIRECTIONS.index(direction)]
    marked = result.modes.periods[fractions >= min(0.05, fractions.max())]
    T = np.union1d(np.linspace(0, max(2.5, 1.3 * marked[0]), 200), marked)
    marks = np.searchsorted(T, marked).tolist()
    spectrum.plot(T, shown(rules.spectrum(T), "g"), marker="o", markevery=marks)
    spectrum.set(
        xlim=(0, T[-1]),
        ylim=(0, 1.12 * spectrum.dataLim.y1),
        title=tr("Spectrum along {direction}", direction=direction),
    )
    spectrum.set(xlabel=tr("Period [s]"), ylabel=tr("Design ordinate [g]"))
    spectrum.locator_params(nbins=4)

    curves = {tr("Static"): result.static.shears(direction), tr("Modal"): modal.shears(direction)}
    if modal.scale(direction) > 1:
        curves[tr("Scaled")] = modal.scale(direction) * modal.shears(direction)
    storey_steps(shears, elevations, curves, tr("Shear [tf]"))
    shears.set_title(tr("Storey shears"))
    shears.locator_params(axis="x", nbins=3)
    shears.legend(**_BELOW, **_TIGHT)

    curves = {
        tr("Static"): result.static.drift_ratios(direction),
        tr("Modal"): modal.drift_ratios(direction),
    }
    storey_steps(drifts, elevations, curves, tr("Drift ratio [%]"))
    if rules.drift_limit:
        drifts.axvline(100 * rules.drift_limit, color=INK, linestyle=":", label=tr("Limit"))
        drifts.set_xlim(0, max(drifts.get_xlim()[1], 110 * rules.drift_limit))
    drifts.set_title(tr("Drift at the worse edge"))
    drifts.legend(**_BELOW, **_TIGHT)
    return fig
