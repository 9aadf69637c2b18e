"""Figures of the period reduction and of appendages."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
from matplotlib.ticker import NullLocator

from sismo_lib.codes.ntc1987.appendages import Appendage, StaticForces, static_forces
from sismo_lib.codes.ntc1987.coefficients import ZONES
from sismo_lib.codes.ntc1987.spectrum import zone_coefficients
from sismo_lib.inputs import Array, InputError
from sismo_lib.language import tr
from sismo_lib.teaching.display_units import label, quantity, shown
from sismo_lib.teaching.figures.drafting import blank, dimension, ground, note
from sismo_lib.teaching.figures.storey_plots import level_lines, storey_steps
from sismo_lib.teaching.style import (
    BARS,
    GREY,
    INK,
    MARKERS,
    ORANGE,
    PALE,
    Illustration,
    figure,
)


def compare_forces(elevations: Array, cases: Mapping[str, StaticForces]) -> Illustration:
    """c′ and the storey shears of each named case."""
    fig, (left, right) = figure(
        tr("Force per unit weight and storey shear over the height, for each way of finding them."),
        columns=2,
    )
    coefficients = {name: np.append(0.0, case.coefficients) for name, case in cases.items()}
    level_lines(left, elevations, coefficients, tr("Force over weight, c′"))
    storey_steps(right, elevations, {n: case.shears for n, case in cases.items()}, tr("Shear [tf]"))
    left.set_title(tr("How hard each level is shaken"))
    right.set_title(tr("Storey shears"))
    return fig


def reduction_and_appendages(
    elevations: Array,
    appendages: Sequence[Appendage],
    full: StaticForces,
    reduced: StaticForces,
    period: float,
    zone: str,
) -> Illustration:
    """The explorer's picture: shears by both clauses, and amplifications by clause 8.2."""
    fig, (left, right) = figure(
        tr(
            "Storey shears with and without the period reduction, and each appendage's "
            "amplification."
        ),
        columns=2,
        margins={"left": 0.09, "right": 0.98, "bottom": 0.24, "top": 0.9, "wspace": 0.12},
        width_ratios=(1.5, 1),
    )
    shears = {
        tr(
            "Clause {clause}: {shears}", clause=clause, shears=quantity(forces.shears[0], "tf", 1)
        ): forces.shears
        for clause, forces in (("8.1", full), ("8.2", reduced))
    }
    storey_steps(left, elevations, shears, tr("Shear [tf]"))
    left.legend(loc="upper center", bbox_to_anchor=(0.5, -0.2), ncols=2, columnspacing=1)
    site = ZONES[zone]
    case = (
        tr("below Ta")
        if period < site.Ta
        else tr("beyond Tb")
        if period > site.Tb
        else tr("on the plateau")
    )
    left.set_title(f"T = {period:.2f} s, {case}")
    _draw_amplifications(right, appendages, reduced.amplifications)
    return fig


def _draw_amplifications(ax: Axes, appendages: Sequence[Appendage], amplifications: Array) -> None:
    if not appendages:
        ax.set_axis_off()
        return
    ax.barh(range(len(appendages)), amplifications, 0.35, **BARS[0])
    for place, (item, factor) in enumerate(zip(appendages, amplifications, strict=True)):
        text = (
            tr("{name}, on level {level}", name=item.name, level=item.level)
            if item.level
            else tr("{name}, on the ground", name=item.name)
        )
        note(ax, (0, place + 0.18), text, (3, 2), parse_math=False)
        note(ax, (factor, place), f"× {factor:.2f}", (4, 0))
    ax.set(xlim=(0, max(3.6, 1.3 * amplifications.max())), ylim=(-0.5, len(appendages) - 0.2))
    ax.set(yticks=[], xlabel=tr("Amplification, 1 + 4c′/c"), title=tr("Appendages, clause 8.2"))
    ax.locator_params(axis="x", nbins=4, integer=True)
    ax.grid(visible=False)


def period_sweep(
    weights: Array,
    elevations: Array,
    Q: float,
    appendages: Sequence[Appendage],
    period: float,
    c_by_zone: Mapping[str, float] | None = None,
) -> Illustration:
    """The base shear by clause 8.2 at every period, in each zone. Group B's by default."""
    fig, ax = figure(
        tr("Base shear against period in the three zones, with this building's period marked."),
    )

    def base_shear(zone: str, c: float, T: float) -> float:
        try:
            return static_forces(weights, elevations, zone, Q, appendages, T, c=c).shears[0]
        except InputError:  # heavy appendages leave the rule no answer at the shortest periods
            return np.nan

    span = min(0.05, period / 1.5), max(6, 1.8 * period)
    for marker, (zone, c) in zip(
        MARKERS, (c_by_zone or zone_coefficients("I")).items(), strict=False
    ):
        Ta, Tb = ZONES[zone].Ta, ZONES[zone].Tb
        # With appendages, the shear jumps just past Tb.
        periods = np.union1d(np.geomspace(*span, 70), [Ta, Tb, 1.001 * Tb, period])
        shears = np.array([base_shear(zone, c, T) for T in periods])
        here = int(np.searchsorted(periods, period))
        name = tr("Zone {zone}, c = {c:.3g}", zone=zone, c=c)
        if np.isfinite(shears[here]):
            name += f": {quantity(shears[here], 'tf', 1)}"
        ax.semilogx(periods, shown(shears, "tf"), label=name, marker=marker, markevery=[here], ms=8)
    ax.axvline(period, color=GREY, linestyle=":", linewidth=1.4)
    ticks = [0.01, 0.05, 0.1, 0.2, 0.3, 0.6, 1.5, 3.9, 10]
    ax.set_xticks(ticks, [f"{tick:g}" for tick in ticks])
    ax.xaxis.set_minor_locator(NullLocator())
    ax.set(xlim=span, ylim=(0, 1.1 * ax.dataLim.y1), xlabel=tr("Period [s], logarithmic"))
    ax.set(ylabel=label(tr("Base shear [tf]")))
    ax.set_title(
        tr("Clause 8.2 with Q = {Q:g}; the marks are at T = {period:.2f} s", Q=Q, period=period)
    )
    fig.legend(loc="outside lower center", ncols=3, columnspacing=1, fontsize=10.5)
    return fig


def roof_tank_sketch() -> Illustration:
    """For the problems: three storeys with a tank on the roof, in symbols."""
    fig, ax = figure(
        tr(
            "A building of three levels, each with its weight W, and a tank of weight w on its "
            "roof."
        ),
        size=(5.2, 2.9),
    )
    blank(ax, (-3, 14), (-0.7, 13))
    ground(ax, -1, 11, 0.5)
    ax.vlines([0, 10], 0, 10, color=INK, linewidth=2, linestyle="-")
    for level, h in enumerate((4, 7, 10), 1):
        ax.plot([0, 10], [h, h], "-", color=INK, linewidth=3)
        note(ax, (5, h), f"$W_{level}$", (0, -4))
    ax.vlines([6.3, 8.2], 10, 11, color=INK, linewidth=1.5, linestyle="-")
    ax.add_patch(Rectangle((6, 11), 2.5, 1.7, fc=PALE, ec=ORANGE, lw=2))
    note(ax, (7.25, 11.85), "$w$")
    dimension(ax, (11.5, 0), (11.5, 10), "$h_3$", side=1)
    return fig
