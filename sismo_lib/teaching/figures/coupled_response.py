"""Figures of chapter 20: a building in three dimensions under a spectrum."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
from numpy.typing import ArrayLike

from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.teaching.display_units import label, quantity, shown
from sismo_lib.teaching.figures.building import mark_mass_centre
from sismo_lib.teaching.figures.drafting import arrow, blank, dimension, note, turning_arrow
from sismo_lib.teaching.figures.storey_plots import storey_steps
from sismo_lib.teaching.style import BARS, BLUE, COLOURS, GREY, INK, PALE, Illustration, figure


def rule_curves(eccentricities: Array, shears: Mapping[str, ArrayLike]) -> Illustration:
    """The base shear of the one-storey case by each named rule, as a share of m A."""
    fig, ax = figure(
        tr("As the eccentricity vanishes, CQC gives the whole shear and SRSS only 71% of it."),
        size=(7.5, 3.3),
    )
    for name, shear in shears.items():
        ax.plot(eccentricities, shear, label=name)
    ax.axhline(1, color=GREY, linestyle=":", linewidth=1.2)
    ax.set(xlabel=tr("Eccentricity ε"), ylabel=tr("Base shear / mA"), ylim=(0.6, 1.05))
    ax.set_xlim(0, eccentricities[-1])
    ax.legend()
    return fig


def mass_bars(periods: Array, shares: Mapping[str, Array], most: int = 9) -> Illustration:
    """Each mode's share of the mass, for each named motion of the ground."""
    fig, ax = figure(
        tr("The effective masses of the first modes, along x, y and θ."), size=(9.5, 3.5)
    )
    names = [f"{mode}\n{T:.3f}" for mode, T in enumerate(periods[:most], 1)]
    _bars(ax, names, {name: shown(share[:most], "%") for name, share in shares.items()})
    ax.set(xlabel=tr("Mode, and its period [s]"), ylabel=tr("Effective mass [%]"))
    ax.legend()
    return fig


def system_profiles(
    elevations: Array, static: Mapping[str, Array], modal: Mapping[str, Array], heading: str
) -> Illustration:
    """A panel for each system: one value per storey, by the static method and by the modes."""
    fig, axes = figure(
        tr(
            "{heading} of systems {names}, static and by CQC.",
            heading=label(heading),
            names=", ".join(modal),
        ),
        columns=len(modal),
        size=(min(10.5, 1 + 4 * len(modal)), 3.9),
        squeeze=False,
        sharex=True,
    )
    for ax, name in zip(axes.flat, modal, strict=True):
        storey_steps(ax, elevations, {"CQC": modal[name], tr("Static"): abs(static[name])}, heading)
        ax.set_title(tr("System {name}", name=name), parse_math=False)
        ax.get_legend().remove()
        ax.label_outer()
    axes[0, 0].set_xlim(0, 1.08 * max(ax.dataLim.x1 for ax in axes.flat) or 1.0)
    fig.legend(*axes[0, 0].get_legend_handles_labels(), loc="outside lower center", ncols=2)
    return fig


def base_shear_bars(names: Sequence[str], static: Array, modal: Array, T: float) -> Illustration:
    """The base shears of the named systems, and last of the building, whose first period is T."""
    fig, ax = figure(
        tr("The base shear of each system and of the building, static and by CQC."),
        size=(9.5, 3.8),
        margins={"left": 0.09, "right": 0.98, "bottom": 0.15, "top": 0.9},
    )
    series = {"CQC": shown(modal, "tf"), tr("Static"): shown(abs(static), "tf")}
    _bars(ax, [*names, tr("Building")], series)
    title = tr(
        "First period {T:.3f} s, base shear {modal} by CQC", T=T, modal=quantity(modal[-1], "tf", 1)
    )
    ax.set(xlabel=tr("System"), ylabel=label(tr("Base shear [tf]")), title=title)
    ax.set_ylim(top=1.2 * ax.dataLim.y1)
    ax.legend(loc="upper left", ncols=2)
    return fig


def offset_sweep(
    offsets: Array, names: Sequence[str], static: Array, modal: Array, axis: str
) -> Illustration:
    """Base shears [offset, name] against the movement of the mass along `axis`."""
    fig, ax = figure(tr("Base shears against the position of the centre of mass."), size=(8.5, 3.9))
    for index, (name, colour) in enumerate(zip(names, COLOURS, strict=False)):
        ax.plot(offsets, shown(modal[:, index], "tf"), "-", color=colour, label=f"{name}, CQC")
        sizes = shown(abs(static[:, index]), "tf")
        ax.plot(
            offsets, sizes, ":", color=colour, linewidth=1.6, label=tr("{name}, static", name=name)
        )
    ax.set(
        xlabel=tr("Mass moved along {axis} [m]", axis=axis),
        ylabel=label(tr("Base shear [tf]")),
        ylim=(0, None),
    )
    fig.legend(loc="outside right center")
    return fig


def _bars(ax: Axes, names: Sequence[str], series: Mapping[str, Array]) -> None:
    places, width = np.arange(len(names)), 0.8 / len(series)
    for index, (name, heights) in enumerate(series.items()):
        ax.bar(places - 0.4 + (index + 0.5) * width, heights, width, label=name, **BARS[index])
    ax.set_xticks(places, names, parse_math=False)
    ax.grid(False, axis="x")


def coupled_floor_sketch() -> Illustration:
    """For the problems: a floor's plan and its two coupled motions, in symbols."""
    fig, ax = figure(
        tr(
            "A plan of bx by by, which slides by v along y and turns counter-clockwise by θ. Its "
            "stiff edge is on the right."
        ),
        size=(5.2, 2.9),
    )
    blank(ax, (-8.6, 8), (-5.6, 4.2))
    ax.add_patch(Rectangle((-6, -3.5), 12, 7, facecolor=PALE))
    ax.vlines(6, -3.5, 3.5, color=INK, linewidth=4, linestyle="-")
    note(ax, (6, 0), tr("stiff edge"), (6, 0), rotation=90)
    arrow(ax, (0, 0), (3.5, 0), GREY, linewidth=1)
    note(ax, (3.5, 0), "$x$", (3, 0), color=GREY)
    arrow(ax, (0, 0), (0, 2.9), BLUE)
    note(ax, (0, 2.6), "$v$", (7, 0), color=BLUE)
    turning_arrow(ax, (0, 0), 1.3, BLUE)
    note(ax, (-1.3, 0.4), r"$\theta$", (-6, 0), color=BLUE)
    mark_mass_centre(ax, (0, 0))
    dimension(ax, (-6, -4.3), (6, -4.3), "$b_x$")
    dimension(ax, (-6.9, -3.5), (-6.9, 3.5), "$b_y$")
    return fig
