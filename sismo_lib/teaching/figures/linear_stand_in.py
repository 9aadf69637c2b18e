"""Figures of chapter 23."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
from matplotlib.ticker import LogLocator, StrMethodFormatter
from numpy.typing import ArrayLike

from sismo_lib.codes.substitute_oscillator import SubstituteOscillator, substitute_oscillators
from sismo_lib.codes.substitute_structure import (
    SubstituteAnalysis,
    SubstituteHistory,
    substitute_damping,
)
from sismo_lib.inputs import Array
from sismo_lib.language import later, tr
from sismo_lib.mechanics.record import Record
from sismo_lib.teaching.display_units import label, shown
from sismo_lib.teaching.figures.drafting import arrow, blank, note
from sismo_lib.teaching.figures.ground_motion import three_ticks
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
from sismo_lib.units import g

LOOPS = {later("Elastoplastic"): "masing", later("Peak-oriented"): "peak-oriented"}


def three_rules(
    periods: Array, elastic: Array, reductions: Array, ductility: float, peak: float
) -> Illustration:
    """`elastic` [period] and the ground's `peak` are in m/s². `reductions` give `ductility`."""
    picture, (left, right) = figure(
        tr("The elastic spectrum and the strength needed for a ductility of {ductility:g}. "
        "Beside them their ratio, with the rules of equal force, equal energy and equal "
        "displacement.", ductility=ductility),
        columns=2, size=(9.4, 4.1),
    )  # fmt: skip
    left.plot(periods, elastic / g, "--", color=ORANGE, label=tr("Elastic"))
    left.plot(periods, elastic / reductions / g, "-", color=BLUE, label=f"μ = {ductility:g}")
    left.axhline(peak / g, color=GREY, linestyle=":", linewidth=1.5, label=tr("The ground's peak"))
    left.set(title=tr("The strength needed"), ylabel=tr("Strength over weight"), yscale="log")
    wide = elastic.max() / (elastic / reductions).min() > 1000
    left.yaxis.set_major_locator(LogLocator(subs=[1] if wide else [1, 2, 5]))
    left.yaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
    left.legend(loc="lower left")

    right.plot(periods, reductions, "-o", color=BLUE, markersize=4, zorder=3)
    for name, level, colour, dash in (
        (tr("Equal displacement"), ductility, GREEN, "-."),
        (tr("Equal energy"), np.sqrt(2 * ductility - 1), ORANGE, "--"),
        (tr("Equal force"), 1.0, INK, ":"),
    ):
        right.axhline(level, color=colour, linestyle=dash, linewidth=1.6, label=name)
    top = 1.4 * max(reductions.max(), ductility)
    right.set(title=tr("What ductility buys"), ylabel=tr("Strength reduction R"), ylim=(0, top))
    right.legend(loc="upper left")
    for ax in (left, right):
        ax.set(xscale="log", xlabel=tr("Period [s]"), xlim=(periods.min(), periods.max()))
        ax.xaxis.set_major_locator(LogLocator(subs=[1, 3]))
        ax.xaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
        ax.minorticks_off()
    return picture


def beside_its_stand_in(real: SubstituteOscillator, record: Record) -> Illustration:
    """The histories are drawn until the `record` ends, or a little after the peak."""
    picture, (left, right) = figure(
        tr("The displacement of a yielding oscillator and of its linear stand-in against time, "
        "and the yielding one's loops, with the secant to its peak."),
        columns=2, size=(9.0, 3.6), width_ratios=[1.8, 1],
        margins={"left": 0.1, "right": 0.97, "bottom": 0.16, "top": 0.9, "wspace": 0.36},
    )  # fmt: skip
    times, u = real.record.times, shown(real.displacement, "cm")
    linear, step = shown(real.linear_displacement(), "cm"), np.abs(u).argmax()
    end = max(record.duration, times[step] + 3 * real.period)
    left.plot(times, u, "-", color=BLUE, linewidth=1.4, label=tr("Yielding"))
    left.plot(times, linear, "--", color=ORANGE, linewidth=1.2, label=tr("Stand-in"))
    furthest, other = abs(u[step]), np.abs(linear).max()
    reach = 1.1 * max(furthest, other)
    left.set(
        title=tr("Stand-in's peak: {other:.2f} of the real one", other=other / furthest),
        xlabel=tr("Time [s]"),
    )
    left.set(ylabel=label(tr("Displacement [cm]")), xlim=(0, end), ylim=(-reach, 1.35 * reach))
    left.set_yticks(three_ticks(reach))
    left.locator_params("x", nbins=4)
    left.legend(loc="upper right", ncols=2, borderaxespad=0)

    strength = np.abs(real.force).max() / g
    right.plot(u, real.force / g, "-", color=BLUE, linewidth=1.1)
    right.plot([-furthest, furthest], [-strength, strength], "--", color=ORANGE)
    right.set(title=f"μ = {real.ductility:.1f}, ζ = {real.damping:.1%}")
    right.set(xlabel=label(tr("Displacement [cm]")), ylabel=tr("Force over weight"))
    right.set(xlim=(-1.1 * furthest, 1.1 * furthest), xticks=three_ticks(1.1 * furthest))
    right.set(ylim=(-1.15 * strength, 1.15 * strength), yticks=three_ticks(1.1 * strength))
    return picture


def damping_by_ductility(record: Record, period: float, damping: float) -> Illustration:
    """Equation 4 for ever weaker oscillators with each kind of loop, beside equation 3."""
    picture, ax = figure(
        tr(
            "The damping measured by equation 4 against ductility, for elastoplastic and for "
            "peak-oriented loops, beside the design formula of equation 3."
        )
    )
    largest = 2.0
    for (name, loops), style in zip(LOOPS.items(), ("o", "s"), strict=True):
        runs = substitute_oscillators(record, period, np.geomspace(1, 9, 20), damping, loops)
        mu, zeta = np.array([(run.ductility, run.damping) for run in runs]).T
        ax.plot(mu[mu <= 12], 100 * zeta[mu <= 12], style, linestyle="", label=tr(name))
        largest = max(largest, min(mu.max(), 12))
    mu = np.linspace(1, 1.05 * largest, 100)
    ax.plot(mu, 100 * substitute_damping(mu), "-", color=INK, label=tr("Equation 3"))
    ax.set(title=f"T = {period:g} s", xlabel=tr("Ductility μ"), ylabel=tr("Substitute damping [%]"))
    ax.set(xlim=(0, mu[-1]), ylim=(0, None))
    ax.legend()
    return picture


def drift_history(run: SubstituteHistory, design: SubstituteAnalysis) -> Illustration:
    """The storey with the largest drift ratio, between the limits that the spectrum gave."""
    heights = design.frame.storey_heights
    storey = (run.drifts / heights).argmax()
    picture, ax = figure(
        tr(
            "The drift ratio of storey {storey} of the substitute frame against time, with the "
            "value from the smoothed spectrum on each side.",
            storey=storey + 1,
        ),
        size=(9.0, 3.3),
    )
    ratio, bound = (100 * x[..., storey] / heights[storey] for x in (run.drift, design.drifts))
    step = np.abs(ratio).argmax()
    ax.plot(run.times, ratio, "-", color=BLUE, linewidth=1.3, label=tr("The record"))
    ax.axhline(
        bound, color=ORANGE, linestyle="--", linewidth=1.6, label=tr("The smoothed spectrum")
    )
    ax.axhline(-bound, color=ORANGE, linestyle="--", linewidth=1.6)
    ax.plot(run.times[step], ratio[step], "o", color=INK)
    note(ax, (run.times[step], ratio[step]), f"{abs(ratio[step]):.2f}%", (8, 0))
    reach = 1.15 * max(abs(ratio[step]), bound)
    ax.set(xlabel=tr("Time [s]"), ylabel=tr("Drift ratio [%]"), xlim=(0, run.times[-1]))
    ax.set(title=tr("Storey {storey}", storey=storey + 1), ylim=(-reach, 1.3 * reach))
    ax.legend(loc="upper right", ncols=2, borderaxespad=0)
    return picture


def record_by_record(ratios: Mapping[str, ArrayLike]) -> Illustration:
    """Each record's design moments [member], over those from the spectrum."""
    picture, ax = figure(
        tr(
            "For each record, the range over the members of its design moments, as a multiple of "
            "those from the smoothed spectrum."
        ),
        size=(9.0, 1.2 + 0.36 * len(ratios)),
    )
    low, high = np.array([(np.min(each), np.max(each)) for each in ratios.values()]).T
    places = np.arange(len(ratios))
    ax.barh(places, high - low, 0.55, low, **BARS[0])
    ax.plot([*low, *high], [*places, *places], "|", color=INK, linestyle="", markersize=16)
    ax.axvline(1, color=ORANGE, linestyle="--")
    ax.set_yticks(places, [name[:32] for name in ratios], parse_math=False)
    ax.set(
        xlabel=tr("Design moment by the record / by the spectrum"), ylim=(len(ratios) - 0.4, -0.6)
    )
    ax.set(title=tr("From the least to the greatest member"), xlim=(0, 1.08 * max(high.max(), 1)))
    return picture


def loop_sketch() -> Illustration:
    """For the problems: one steady elastoplastic loop and its secant, in symbols."""
    picture, ax = figure(
        tr(
            "An elastoplastic loop between plus and minus the peak displacement, with the first "
            "slope k and the secant to the peak."
        ),
        size=(5.2, 2.9),
    )
    blank(ax, (-4.8, 5.4), (-2.5, 3))
    ax.fill([4, 1.6, -4, -1.6], [2, -2, -2, 2], facecolor=PALE, edgecolor=BLUE, linewidth=2)
    arrow(ax, (-4.6, 0), (5, 0), GREY, linewidth=0.9)
    arrow(ax, (0, -2.4), (0, 2.9), GREY, linewidth=0.9)
    ax.plot([0, 1.2], [0, 2], "-", color=BLUE, linewidth=1.4)
    ax.plot([-4, 4], [-2, 2], "--", color=ORANGE)
    ax.vlines([1.2, 4], 0, 2, color=GREY, linewidth=1, linestyle=":")
    note(ax, (1.2, 0), "$u_y$", (0, -4))
    note(ax, (4, 0), "$u_m$", (0, -4))
    note(ax, (0, 2), "$V_y$", (-5, 3))
    note(ax, (0.75, 1.3), "$k$", (-4, 1), color=BLUE)
    note(ax, (2.3, 1.15), r"$k/\mu$", (-1, 4), color=ORANGE)
    return picture
