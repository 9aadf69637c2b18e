"""One flexible floor: how it bends, and what that does to its frames."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.ticker import MaxNLocator, NullLocator
from numpy.typing import ArrayLike

from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.mechanics.diaphragm import DiaphragmResponse, flexible_diaphragm
from sismo_lib.teaching.display_units import label, shown
from sismo_lib.teaching.figures.diaphragm_sketches import axis_names
from sismo_lib.teaching.style import BARS, BLUE, GREY, INK, Illustration, figure

_POINTS = np.linspace(0, 1, 21)
_RIGID: dict[str, Any] = {"color": GREY, "linestyle": "--", "linewidth": 1.6}


def psi_axis(ax: Axes, ticks: ArrayLike) -> None:
    """A logarithmic horizontal axis, in plain numbers."""
    ax.set(xscale="log", xlabel="ψ")
    ax.set_xticks(ticks, [f"{tick:g}" for tick in np.asarray(ticks)])
    ax.xaxis.set_minor_locator(NullLocator())


def percent_log_axis(ax: Axes, ticks: ArrayLike, heading: str) -> None:
    """A logarithmic vertical axis from the first tick to the last, in plain numbers."""
    stops = np.asarray(ticks)
    ax.set_ylim(stops[0], stops[-1])  # first, or errors that are all zero would set the scale
    ax.set(yscale="log", ylabel=heading)
    ax.set_yticks(stops, [f"{tick:g}" for tick in stops])
    ax.yaxis.set_minor_locator(NullLocator())


def shift_heading() -> str:
    """Its unit is in words, which are translated too."""
    name, unit = tr("Largest shift"), tr("% of mean force")
    return f"{name} [{unit}]"


def decades(low: float, high: float) -> Array:
    """The powers of ten in view, six at most: each tick costs time at every redraw."""
    powers = np.arange(np.ceil(np.log10(low) - 1e-3), np.floor(np.log10(high) + 1e-3) + 1)
    return 10.0 ** powers[:: 1 + len(powers) // 7]


def psi_range(psi: float) -> Array:
    """From 0.1 to 100, and further if that would leave out `psi`."""
    return np.geomspace(min(0.1, psi / 1.5), max(100, psi * 1.5), 40)


def say_why_no_curve(ax: Axes, errors: Array) -> None:
    """`errors` are the largest at each ψ, in per cent."""
    if errors.max() < 1e-6:
        text = tr("No error at any ψ")
    elif np.isinf(errors).all():
        text = tr("A rigid floor gives one frame no force,\nso its error has no bound")
    else:
        return
    ax.text(0.5, 0.45, text, transform=ax.transAxes, ha="center", backgroundcolor="white")


def reaction_bars(
    ax: Axes, response: DiaphragmResponse, most_labels: int = 6, storey: int = -1
) -> None:
    """One storey's reactions beside the rigid ones, each marked with its error."""
    places, errors = np.arange(len(response.alphas)), response.error[storey]
    flexible, rigid = response.reactions[storey], response.rigid.reactions[storey]
    for left, heights, name, style in (
        (-0.36, rigid, tr("Rigid floor"), BARS[2]),
        (0, flexible, tr("This floor"), BARS[0]),
    ):
        x = np.add.outer(places + left, [0, 0, 0.36, 0.36])
        corners = np.stack([x, np.outer(heights, [0, 1, 1, 0])], axis=-1)
        ax.add_collection(PolyCollection(list(corners), label=name, **style))
    ax.set_xlim(-0.6, len(places) - 0.4)
    tops = np.maximum(flexible, rigid).clip(min=0)
    # More labels would collide, so a long floor shows only its worst.
    for x in places if len(places) <= most_labels else [np.abs(errors).round(9).argmax()]:
        top, error = tops[x], errors[x]
        text = f"{error:+z.0%}".replace("-", "−") if np.isfinite(error) else tr("from 0")
        ax.text(int(x), top + 0.02 * tops.max(), text, ha="center", va="bottom", fontsize=10.5)
    ax.set_ylim(1.1 * min(0, flexible.min(), rigid.min()), 1.2 * tops.max())
    _axis_ticks(ax, len(places))


def floor_diagrams(response: DiaphragmResponse) -> Illustration:
    """The roof of one building. Its three diagrams share one sheet, which is quick to redraw."""
    fig, (sheet, bars) = figure(
        tr("At ψ = {psi:.3g}: the slab's displacement, shear and moment, and the reactions, each "
        "beside those of a rigid floor.", psi=response.psi),
        columns=2, size=(9, 4.6), width_ratios=(1.25, 1),
        margins={"left": 0.02, "right": 0.99, "bottom": 0.07, "top": 0.92, "wspace": 0.18},
    )  # fmt: skip
    bays = len(response.alphas) - 1
    sheet.set(xlim=(0, bays), ylim=(0, 2.8))
    sheet.set_axis_off()
    for foot, name, unit, diagram in (
        (2.05, tr("Displacement"), "WL/kₘ", DiaphragmResponse.slab_displacement),
        (1.05, tr("Shear"), "WL", DiaphragmResponse.slab_shear),
        (0.05, tr("Moment"), "WL²", DiaphragmResponse.slab_moment),
    ):
        both = np.array([diagram(one, _POINTS)[-1] for one in (response, response.rigid)])
        peak, rigid_peak = np.abs(both).max(axis=(1, 2))
        text = tr(
            "{name}: peak {peak:.2f} {unit} (dashed, rigid: {rigid_peak:.2f})",
            name=name,
            peak=peak,
            unit=unit,
            rigid_peak=rigid_peak,
        )
        sheet.text(0, foot + 0.78, text, fontsize=11)
        scale = 0.7 / (both.max(initial=0) - both.min(initial=0))
        zero = foot - scale * both.min(initial=0)
        _diagram(sheet, scale * both[0], scale * both[1], zero)
        sheet.vlines(range(bays + 1), foot, foot + 0.7, "#CCCCCC", lw=0.8, zorder=0, clip_on=False)
    for x, name in enumerate(axis_names(bays + 1)):
        sheet.text(x, -0.05, name, ha="center", va="top")
    reaction_bars(bars, response)
    bars.set(title=tr("Reactions [WL]"), ylim=(None, 1.1 * bars.get_ylim()[1]))
    bars.legend(loc="upper center", ncols=2, borderaxespad=0, handlelength=1.2)
    return fig


def reaction_curves(
    psis: Array, lines: Mapping[int, Array], dots: Mapping[int, Array]
) -> Illustration:
    """Reactions [ψ, axis] of symmetric floors, by their number of axes."""
    fig, axes = figure(
        tr("The library's reactions lie on sympy's curves. On five axes, the middle frame's "
        "rises above both of its limits."),
        columns=len(lines), sharey=True,
    )  # fmt: skip
    for ax, count in zip(axes, lines, strict=True):
        for index, name in enumerate(axis_names((count + 1) // 2)):
            (line,) = ax.plot(psis, lines[count][:, index], label=tr("Axis {name}", name=name))
            ax.plot(psis, dots[count][:, index], "o", color=line.get_color(), ms=4, mfc="white")
        psi_axis(ax, [0.001, 0.01, 0.1, 1, 10, 100, 1000])
        ax.tick_params(axis="x", labelsize=11)
        ax.set(title=tr("{count} axes: lines sympy, dots library", count=count), ylim=(0.3, 1.2))
        ax.legend(loc="lower right")
    axes[0].set_ylabel(tr("Reaction [WL]"))
    return fig


def three_floors(alphas: ArrayLike, psis: tuple[float, float, float]) -> Illustration:
    """One storey's displacement and reactions at each ψ, beside a rigid floor's."""
    names = ", ".join(f"{psi:.3g}" for psi in psis)
    fig, axes = figure(
        tr("The slab's shape and its reactions at ψ = {names}.", names=names),
        columns=3, rows=2, size=(9.4, 4.8), sharey="row",
    )  # fmt: skip
    for (shape, bars), psi in zip(axes.T, psis, strict=True):
        floor = flexible_diaphragm(psi, alphas)
        _diagram(shape, *(one.slab_displacement(_POINTS)[0] for one in (floor, floor.rigid)))
        _axis_ticks(shape, len(floor.alphas))
        shape.set_title(f"ψ = {psi:.3g}")
        reaction_bars(bars, floor, most_labels=5)
    extents = np.array([ax.dataLim.intervaly for ax in axes[1]])
    axes[1, 0].set_ylim(1.1 * extents.min(), 1.2 * extents.max())
    axes[0, 0].set_ylabel(tr("Displacement\n[WL/kₘ]"))
    axes[1, 0].set_ylabel(tr("Reaction [WL]"))
    fig.legend(*axes[1, 0].get_legend_handles_labels(), loc="outside lower center", ncols=2)
    return fig


def error_curves(
    layouts: Mapping[str, ArrayLike | DiaphragmResponse],
    shear_flexibility: ArrayLike = 0.0,
    storeys: int = 1,
    marked: Mapping[str, float] | None = None,
) -> Illustration:
    """The largest error against ψ, for each set of α or each solved building. Each curve may
    have its own φ, and a ψ that is `marked`."""
    fig, ax = figure(
        tr("The largest error in a reaction against ψ, for: {names}.", names="; ".join(layouts)),
        size=(9, 4),
    )
    marked = marked or {}
    psis = np.unique([psi_range(psi) for psi in (1, *marked.values())])
    phis = np.broadcast_to(shear_flexibility, len(layouts))
    curves, points = [], [2.0, 250.0]

    def largest(psi: ArrayLike, layout: ArrayLike | DiaphragmResponse, phi: float) -> Array:
        if not isinstance(layout, DiaphragmResponse):
            layout = flexible_diaphragm(1, layout, storeys)
        return 100 * np.abs(layout.with_psi(psi, phi).error).max(axis=(-2, -1))

    for (name, alphas), phi in zip(layouts.items(), phis, strict=True):
        curves.append(largest(psis, alphas, phi))
        (line,) = ax.plot(psis, curves[-1], label=name)
        if name in marked:
            points.append(float(largest(marked[name], alphas, phi)))
            ax.plot(marked[name], points[-1], "D", color=line.get_color(), markersize=8)
    ax.axhline(10, color=INK, linestyle="-", linewidth=0.9)
    limits = max(min(points) / 2, 1e-3), min(2 * max(points), 1e5)
    psi_axis(ax, decades(psis[0], psis[-1]))
    percent_log_axis(ax, decades(*limits), tr("Largest error [%]"))
    ax.set(xlim=psis[[0, -1]], ylim=limits)
    say_why_no_curve(ax, np.array(curves))
    fig.legend(loc="outside right center")
    return fig


def thickness_curves(
    periods: Array, curves: Mapping[str, Array], marked: tuple[float, float], psi: float = 10
) -> Illustration:
    """The thickness that gives `psi`. `marked` is a period, and the library's thickness for it."""
    fig, ax = figure(
        tr("The thickness that gives ψ = {psi:g} falls as the period grows.", psi=psi),
        size=(8, 3.7),
    )
    for name, thickness in curves.items():
        ax.plot(periods, shown(thickness, "cm"), label=name)
    ax.plot(
        marked[0],
        shown(marked[1], "cm"),
        "o",
        color=INK,
        label=tr("Library, at {marked:g} s", marked=marked[0]),
    )
    ax.set(xlabel=tr("Period [s]"), ylabel=label(tr("Thickness for ψ = {psi:g} [cm]", psi=psi)))
    ax.set_ylim(0, float(shown(2 * marked[1], "cm")))
    ax.legend(loc="upper right")
    return fig


def _diagram(ax: Axes, flexible: Array, rigid: Array, zero: float = 0.0) -> None:
    """Both are [bay, point], and are drawn up from `zero`."""
    x = np.add.outer(np.arange(len(flexible)), _POINTS).ravel()
    ax.plot(x, zero + rigid.ravel(), **_RIGID)
    ax.plot(x, zero + flexible.ravel(), "-", color=BLUE)
    ax.fill_between(x, zero, zero + flexible.ravel(), color=BLUE, alpha=0.12, linewidth=0)


def _axis_ticks(ax: Axes, count: int) -> None:
    ax.set_xticks(range(count), axis_names(count))
    ax.yaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10]))
