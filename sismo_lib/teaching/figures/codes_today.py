"""Figures of chapter 27: E.030's amplification, and several designs of one building."""

from __future__ import annotations

from collections.abc import Callable, Mapping

import numpy as np
from matplotlib.patches import Polygon

from sismo_lib.codes.procedure import Design
from sismo_lib.codes.rules.e030_2026 import Peru2026
from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.teaching.display_units import quantity, shown
from sismo_lib.teaching.figures.drafting import arrow, blank, note
from sismo_lib.teaching.figures.storey_plots import storey_steps
from sismo_lib.teaching.style import GREY, INK, MARKERS, ORANGE, PALE, Illustration, figure

Spectrum = Callable[[Array], Array]  # in m/s², at periods in s


def amplification_curve(code: Peru2026, period: float, R: float) -> Illustration:
    """C against the period (s), for the modes and for the static shear, which is marked."""
    fig, ax = figure(
        tr(
            "The factor C against the period. The static shear keeps the plateau at short "
            "periods, and has a floor at long ones. A dot marks the building."
        ),
        size=(9, 3.9),
    )
    TP, TL = code.site.TP, code.site.TL
    T = np.union1d(np.linspace(0, max(TL + 1, 1.2 * period), 400), [0.2 * TP, TP, TL, period])
    static = np.maximum(code.amplification(np.maximum(T, TP)), 0.11 * R)
    ax.plot(T, code.amplification(T), label=tr("For the modes"))
    ax.plot(T, static, label=tr("For the static shear: C/R is 0.11 at least"))
    ax.plot(period, np.interp(period, T, static), "o", color=INK, label=tr("This building"))
    for name, corner in {"TP": TP, "TL": TL}.items():
        ax.axvline(corner, color=GREY, linestyle=":", linewidth=1.2)
        note(ax, (corner, 0), f"{name} = {quantity(corner, 's', '.4g')}", (4, 3), color=GREY)
    ax.set(xlabel=tr("Period [s]"), ylabel="C", xlim=(0, T[-1]), ylim=(0, 2.8))
    fig.legend(loc="outside lower center", ncols=3)
    return fig


def spectra_side_by_side(
    elastic: Mapping[str, Spectrum], reduced: Mapping[str, Spectrum], period: float
) -> Illustration:
    """Each code's spectrum before and after its reduction, with a dot at `period` (s)."""
    fig, axes = figure(
        tr(
            "Each code's elastic spectrum and its design spectrum. Dots mark the building's period."
        ),
        columns=2,
        size=(9.5, 4.1),
    )
    T = np.union1d(np.linspace(0, max(3, 1.3 * period), 300), [period])
    dot = [int(np.searchsorted(T, period))]
    for ax, title, spectra in zip(
        axes, (tr("Elastic"), tr("Design")), (elastic, reduced), strict=True
    ):
        for (name, spectrum), marker in zip(spectra.items(), MARKERS, strict=False):
            ax.plot(T, shown(spectrum(T), "g"), label=name, marker=marker, markevery=dot)
        ax.set(title=title, xlabel=tr("Period [s]"), ylabel=tr("Ordinate [g]"), xlim=(0, T[-1]))
        ax.set_ylim(bottom=0)
    fig.legend(*axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=len(elastic))
    return fig


def shears_and_drifts(designs: Mapping[str, Design], direction: str) -> Illustration:
    """The scaled modal shears of several designs of one building, and their drifts' use of the
    limit."""
    fig, (shears, drifts) = figure(
        tr(
            "Along {direction}, for each design: the modal storey shears, and the drift at the "
            "worse edge as a percentage of its limit.",
            direction=direction,
        ),
        columns=2,
        size=(9.5, 4.3),
    )
    elevations = next(iter(designs.values())).building.elevations
    scaled = {n: r.modal.scale(direction) * r.modal.shears(direction) for n, r in designs.items()}
    used = {
        name: result.modal.drift_ratios(direction) / (result.rules(direction).drift_limit or np.inf)
        for name, result in designs.items()
    }
    storey_steps(shears, elevations, scaled, tr("Shear [tf]"))
    storey_steps(drifts, elevations, used, tr("Drift over its limit [%]"))
    drifts.axvline(100, color=GREY, linestyle="-", linewidth=1.2)
    drifts.set_xlim(0, max(drifts.get_xlim()[1], 110))
    for ax, title in ((shears, tr("Storey shears")), (drifts, tr("Drift at the worse edge"))):
        ax.set_title(title)
        ax.legend().remove()
    fig.legend(*shears.get_legend_handles_labels(), loc="outside lower center", ncols=len(designs))
    return fig


def edge_drifts_sketch() -> Illustration:
    """For the problems: a floor that slides and turns, with the drifts of its edges in symbols."""
    fig, ax = figure(
        tr(
            "Plan of a floor that slides and turns over the one below, so that edge D drifts more "
            "than edge A."
        ),
        size=(5.2, 2.9),
    )
    blank(ax, (-2.2, 14.2), (-0.6, 8.4))
    ax.add_patch(Polygon([(0, 1.1), (12, 2.5), (11.36, 8), (-0.64, 6.6)], fc=PALE, ec=INK))
    ax.add_patch(Polygon([(0, 0), (12, 0), (12, 5.5), (0, 5.5)], fill=False, ec=GREY, ls="--"))
    for x, drift, name, side in ((0, 1.1, "A", -1), (12, 2.5, "D", 1)):
        arrow(ax, (x, 0), (x, drift), ORANGE)
        note(ax, (x, drift / 2), rf"$\Delta_{name}$", (7 * side, 0), color=ORANGE)
        note(ax, (x + 0.3 * side, 4), name, (5 * side, 0))
    return fig
