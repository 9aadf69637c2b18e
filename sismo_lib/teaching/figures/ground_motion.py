"""Figures of chapter 11: records, spectra and the yielding oscillator."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
from matplotlib.ticker import LogLocator, StrMethodFormatter
from numpy.typing import ArrayLike

from sismo_lib.inputs import Array, InputError, damping_ratio, number, series
from sismo_lib.language import tr
from sismo_lib.mechanics.record import Record, checked_record
from sismo_lib.mechanics.spectrum import oscillator_response, response_spectrum
from sismo_lib.mechanics.yielding_oscillator import yielding_oscillators
from sismo_lib.teaching.display_units import label, quantity, shown
from sismo_lib.teaching.figures.drafting import arrow, blank, dimension, ground, note
from sismo_lib.teaching.style import (
    BLUE,
    COLOURS,
    GREEN,
    GREY,
    INK,
    MARKERS,
    ORANGE,
    PALE,
    Illustration,
    figure,
)
from sismo_lib.units import g

_PERIODS = np.append(0.0, np.geomspace(0.04, 4, 160))


def oscillator_and_record(
    record: Record, period: float, damping: float, weight: float | None = None
) -> Illustration:
    """A sketch of the oscillator, beside the record. Refuses inputs that have no meaning."""
    number(period, tr("period"), "s")
    damping_ratio(damping)
    load = (
        ""
        if weight is None
        else ", W = " + quantity(number(weight, tr("weight"), "N"), "tf", ".4g")
    )
    if not checked_record(record).peak:
        raise InputError(tr("The record is 0 throughout, so it shakes nothing."))
    picture, (sketch, ax) = figure(
        tr(
            "A mass on two swaying columns with a dashpot, beside the ground acceleration of "
            "{name}, which peaks at {peak:.3g} g.",
            name=record.name or tr("the record"),
            peak=record.peak / g,
        ),
        columns=2,
        size=(9.4, 3.5),
        width_ratios=[1, 1.9],
    )
    blank(sketch, (-1.3, 4.6), (-1.3, 4.9), f"T = {period:g} s, ζ = {damping * 100:g}%")
    ground(sketch, -0.7, 3.7, 0.3)
    y, sway = np.linspace(0, 1, 30), 0.8
    for x in (0, 3):
        sketch.plot(x + sway * y**2 * (3 - 2 * y), 3 * y, "-", color=BLUE)
    sketch.plot([0, 0], [0, 4.4], ":", color=GREY, linewidth=1)
    sketch.add_patch(Rectangle((sway, 3), 3, 0.7, facecolor=PALE, edgecolor=INK))
    sketch.plot([0, 3 + sway], [0, 3], "-", color=INK, linewidth=1.2)
    sketch.plot([1.55, 2.25], [1.22, 1.78], "-", color=INK, linewidth=9, solid_capstyle="butt")
    note(sketch, (sway + 1.5, 3.35), f"m{load}" if load else tr("mass m"), fontsize=11)
    note(sketch, (1.9, 1.5), "c", (-5, 7))
    note(sketch, (3.4, 1.3), "k", (7, 0), color=BLUE)
    dimension(sketch, (0, 4.1), (sway, 4.1), "u", side=1)
    arrow(sketch, (-0.7, -0.8), (0.7, -0.8), ORANGE)
    note(sketch, (0.7, -0.8), tr("ground"), (5, 0), color=ORANGE)
    _record(ax, record)
    return picture


def ground_histories(record: Record) -> Illustration:
    """The ground's acceleration, velocity and displacement. A bad baseline bends the last."""
    picture, axes = figure(
        tr("The ground's acceleration, velocity and displacement against time."),
        rows=3, size=(9.4, 4.6), sharex=True,
    )  # fmt: skip
    histories = {
        tr("Acceleration"): (record.acceleration, "g"),
        tr("Velocity"): (record.velocity, "cm/s"),
        tr("Displacement"): (record.displacement, "cm"),
    }
    for ax, (name, (history, unit)) in zip(axes, histories.items(), strict=True):
        ax.plot(record.times, shown(history, unit), linewidth=1.1)
        ax.set_title(label(f"{name} [{unit}]"))
        peak, last = (quantity(value, unit, ".3g") for value in (abs(history).max(), history[-1]))
        ending = tr(", ends at {last}", last=last) if unit != "g" else ""
        ax.set_title(
            tr("peak {peak}{ending}", peak=peak, ending=ending),
            loc="right",
            fontweight="normal",
            fontsize=11,
        )
    axes[-1].set(xlabel=tr("Time [s]"), xlim=(0, record.duration))
    return picture


def record_and_spectrum(record: Record, damping: float = 0.05) -> Illustration:
    """A record, beside its pseudo-acceleration spectrum."""
    picture, (left, right) = figure(
        tr("The ground acceleration of {name}, and its response spectrum.", name=record.name),
        2,
        size=(9.4, 3.3),
    )
    _record(left, record)
    spectrum = response_spectrum(record, _PERIODS, damping, free_vibration=True)
    right.plot(_PERIODS, spectrum.pseudo_acceleration / g)
    right.set_title(tr("Spectrum, ζ = {damping:g}%", damping=damping * 100))
    _period_axes(right, tr("Pseudo-acceleration [g]"))
    return picture


def spectrum_point_by_point(
    record: Record, periods: Sequence[float], damping: float
) -> Illustration:
    """The histories of up to six oscillators, each marked on the displacement spectrum."""
    periods = series(periods, tr("period"), "s", per="oscillator").tolist()
    # Of a long list, six are drawn, from the first to the last.
    periods = [periods[round(i)] for i in np.linspace(0, len(periods) - 1, min(len(periods), 6))]
    picture, grid = figure(
        tr("Displacement histories of oscillators of several periods. The peak of each is one "
        "point on the displacement spectrum beside them."),
        columns=2, rows=len(periods), size=(9.4, 2.1 + 0.9 * len(periods)), sharex="col",
        sharey="col", squeeze=False,
    )  # fmt: skip
    place = grid[0, 1].get_gridspec()[:, 1]
    for unused in grid[:, 1]:
        unused.remove()
    right = picture.add_subplot(place)
    T = np.linspace(0, 1.5 * max(periods), 301)
    spectrum = response_spectrum(record, np.union1d(T, periods), damping, free_vibration=True)
    right.plot(spectrum.periods, shown(spectrum.displacement, "cm"), color=GREY)
    for ax, period, colour, marker in zip(grid[:, 0], periods, COLOURS, MARKERS, strict=False):
        fine = record.refined(min(math.ceil(20 * record.dt / period), 20))
        u = shown(oscillator_response(fine, period, damping)[0], "cm")
        step = np.abs(u).argmax()
        ax.plot(fine.times, u, "-", color=colour, linewidth=1.1)
        for axes, x, y in ((ax, fine.times[step], u[step]), (right, period, abs(u[step]))):
            axes.plot(x, y, marker, color=colour, markersize=9, markeredgecolor=INK)
        ax.set(title=f"T = {period:g} s", ylabel=label("u [cm]"), xlim=(0, record.duration))
        ax.margins(y=0.12)
    grid[-1, 0].set_xlabel(tr("Time [s]"))
    right.set(title=tr("One peak per period, ζ = {damping:g}%", damping=damping * 100))
    _period_axes(right, label(tr("Peak displacement [cm]")))
    return picture


def damped_spectra(record: Record, dampings: Iterable[float]) -> Illustration:
    """Displacement and pseudo-acceleration spectra, one per damping ratio."""
    picture, (left, right) = figure(
        tr("Displacement and pseudo-acceleration spectra. More damping lowers and smooths both."), 2
    )
    for damping in dampings:
        spectrum = response_spectrum(record, _PERIODS, damping, free_vibration=True)
        left.plot(_PERIODS, shown(spectrum.displacement, "cm"), label=f"ζ = {damping * 100:g}%")
        right.plot(_PERIODS, spectrum.pseudo_acceleration / g, linewidth=1.8)
    left.legend()
    left.set_title(tr("How far it moves"))
    right.set_title(tr("How much force it feels"))
    _period_axes(left, label(tr("Peak displacement [cm]")))
    _period_axes(right, tr("Pseudo-acceleration [g]"))
    return picture


def spectra_compared(periods: Array, accelerations: Mapping[str, ArrayLike]) -> Illustration:
    """Named spectra, in m/s², on one pair of axes."""
    picture, ax = figure(tr("Acceleration spectra: {names}.", names="; ".join(accelerations)))
    for name, ordinates in accelerations.items():
        ax.plot(periods, shown(ordinates, "g"), label=name)
    ax.legend()
    _period_axes(ax, tr("Pseudo-acceleration [g]"))
    return picture


def two_rules(reduction: float) -> Illustration:
    """The equal-displacement and equal-energy rules, for one strength reduction."""
    picture, axes = figure(
        tr("An elastic line and an elastoplastic one. On the left they end at the same "
        "displacement; on the right they enclose the same area."),
        columns=2, size=(9.0, 3.5), sharey=True,
    )  # fmt: skip
    R = number(reduction, tr("strength reduction R"))
    if R < 1:
        raise InputError(
            tr("R is {R:g}. It must be 1 or more, or the spring would never yield.", R=R)
        )
    by_energy = (R**2 + 1) / 2
    rules = {tr("Equal displacement"): R, tr("Equal energy"): by_energy}
    for ax, (name, ductility) in zip(axes, rules.items(), strict=True):
        ax.plot([0, R], [0, R], "--o", color=ORANGE, markevery=[1], label=tr("Elastic"))
        ax.plot([0, 1, ductility], [0, 1, 1], "-s", color=BLUE, markevery=[2], label=tr("Yielding"))
        ax.set(
            title=f"{name}: μ = {ductility:.3g}", xlabel=tr("Displacement over yield displacement")
        )
        ax.set(xlim=(0, by_energy + 0.5), ylim=(0, 1.35 * R))
    axes[0].plot([R, R], [1, R], ":", color=GREY)
    axes[1].fill([1, R, R], [1, R, 1], facecolor="none", edgecolor=ORANGE, hatch="///", lw=0)
    axes[1].fill_between([R, ductility], 1, facecolor="none", edgecolor=BLUE, hatch="///", lw=0)
    if R > 1:
        axes[1].text(
            0.02,
            0.97,
            tr("the two hatched\nareas are equal"),
            va="top",
            transform=axes[1].transAxes,
        )
    axes[0].set_ylabel(tr("Force over strength"))
    axes[0].legend(loc="upper center", ncols=2)
    return picture


def yielding_history(
    record: Record, period: float, reduction: float, damping: float
) -> Illustration:
    """One yielding oscillator beside its elastic twin, and its loops."""
    steps = 80 if damping else 200  # Without damping, an error in the period never fades.
    run = yielding_oscillators(
        record, [period], reduction, damping, steps_per_period=steps, check=False
    )
    record = record.refined(round(record.dt / run.times[1]))
    picture, (left, right) = figure(
        tr("The displacement of a yielding oscillator and of its elastic twin against time, and "
        "the yielding one's loops of force against displacement."),
        columns=2, size=(9.0, 3.5), width_ratios=[1.8, 1],
        margins={"left": 0.1, "right": 0.97, "bottom": 0.16, "top": 0.9, "wspace": 0.36},
    )  # fmt: skip
    u, ductility = shown(run.displacement[:, 0], "cm"), run.ductility[0]
    elastic = shown(oscillator_response(record, period, damping)[0], "cm")
    left.plot(record.times, elastic, "--", color=ORANGE, linewidth=0.9, label=tr("Elastic"))
    left.plot(run.times, u, "-", color=BLUE, linewidth=1.3, label=tr("Yielding"))
    reach = 1.1 * max(np.abs(u).max(), np.abs(elastic).max())
    left.set(
        xlabel=tr("Time [s]"), ylabel=label(tr("Displacement [cm]")), xlim=(0, record.duration)
    )
    left.set(
        title=tr("Peak: {ductility:.1f} times the elastic", ductility=ductility / reduction),
        ylim=(-reach, 1.3 * reach),
    )
    left.legend(loc="upper right", ncols=2, borderaxespad=0)
    right.plot(u, run.force[:, 0] / g, "-", color=BLUE, linewidth=1.2)
    right.set(xlabel=label(tr("Displacement [cm]")), ylabel=tr("Force over weight"))
    right.set_title(tr("Ductility μ = {ductility:.1f}", ductility=ductility))
    strength, furthest = np.abs(run.force).max() / g, 1.1 * np.abs(u).max()
    left.set(xticks=[0, *_two_ticks(record.duration)], yticks=three_ticks(reach))
    right.set(xlim=(-furthest, furthest), xticks=three_ticks(furthest))
    right.set(ylim=(-1.15 * strength, 1.15 * strength), yticks=three_ticks(1.1 * strength))
    return picture


def three_ticks(reach: float) -> list[float]:
    """Zero, and a round number within `reach` on each side. Ticks are most of a redraw's cost."""
    power = 10 ** np.floor(np.log10(reach))
    tick = float(reach // power * power)
    return [-tick, 0, tick]


def _two_ticks(reach: float) -> list[float]:
    half = three_ticks(reach / 2)[-1]
    return [half, 2 * half]


def rules_on_records(
    periods: Array, ductilities: Array, reduction: float, marked: str = ""
) -> Illustration:
    """`ductilities` is [record, period]. `marked` names the first record, to pick it out."""
    picture, ax = figure(
        tr(
            "Ductility demand against period for several records, with their median and the rules "
            "of equal displacement and equal energy."
        ),
        size=(9.0, 4.3),
    )
    lines = ax.plot(periods, ductilities.T, "-", color=GREY, linewidth=0.8, alpha=0.7)
    lines[0].set_label(tr("Each of {count} records", count=len(ductilities)))
    if marked:
        ax.plot(periods, ductilities[0], "-", color=INK, linewidth=1.4, label=marked[:36])
    ax.plot(periods, np.median(ductilities, axis=0), "-o", color=BLUE, label=tr("Median"))
    ax.axhline((reduction**2 + 1) / 2, color=ORANGE, linestyle="--", label=tr("Equal energy"))
    ax.axhline(reduction, color=GREEN, linestyle="-.", label=tr("Equal displacement"))
    ax.set(xscale="log", yscale="log", xlabel=tr("Period [s]"), ylabel=tr("Ductility demand μ"))
    ax.set_title(tr("Strength cut by R = {reduction:g}", reduction=reduction))
    low, high = ax.get_ylim()
    ax.set_ylim(min(low, reduction / 1.5), max(high, 1.5 * reduction))
    ax.minorticks_off()
    for axis, values in ((ax.xaxis, periods), (ax.yaxis, ductilities)):
        spread = values.max() / values.min()
        subs = range(1, 10) if spread < 6 else (1, 2, 5) if spread < 1000 else (1,)
        axis.set_major_locator(LogLocator(subs=list(subs)))
        axis.set_major_formatter(StrMethodFormatter("{x:g}"))
    ax.legend()
    return picture


def _record(ax: Axes, record: Record) -> None:
    ax.plot(record.times, record.acceleration / g, "-", color=INK, linewidth=0.8)
    peak = record.acceleration[np.abs(record.acceleration).argmax()] / g
    ax.plot(record.peak_time, peak, "o", color=ORANGE)
    side = 8 if record.peak_time < record.duration / 2 else -8
    words = tr(
        "{peak} at {time:.2f} s", peak=quantity(record.peak, "g", ".3g"), time=record.peak_time
    )
    note(ax, (record.peak_time, peak), words, (side, np.sign(peak)), color=ORANGE)
    ax.set(xlabel=tr("Time [s]"), ylabel=tr("Ground acceleration [g]"), xlim=(0, record.duration))
    ax.margins(y=0.14)
    ax.set_title(record.name[:36], parse_math=False)


def _period_axes(ax: Axes, heading: str) -> None:
    ax.set(xlabel=tr("Period [s]"), ylabel=heading, xlim=(0, ax.dataLim.x1), ylim=(0, None))
