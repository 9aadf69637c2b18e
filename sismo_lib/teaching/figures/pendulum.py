"""Figures of the umbrella roof and its column."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Polygon, Rectangle

from sismo_lib.codes.ntc1987.inverted_pendulum import PendulumForces
from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.mechanics.pendulum import Pendulum
from sismo_lib.teaching.display_units import label, quantity, shown
from sismo_lib.teaching.figures.drafting import arrow, blank, dimension, ground, note, turning_arrow
from sismo_lib.teaching.style import (
    BLUE,
    COLOURS,
    DASHES,
    GREY,
    INK,
    ORANGE,
    PALE,
    SKY,
    Illustration,
    figure,
)


def umbrella_sketch(half_width: float, rise: float, height: float) -> Illustration:
    """The roof in perspective, and in elevation with its dimensions."""
    fig, (view, side) = figure(
        tr(
            "An umbrella roof of four warped panels on one column, in perspective and in elevation."
        ),
        columns=2,
        size=(10, 3.9),
    )
    a, top = half_width, height + max(rise, 0)
    size = max(a, 0.6 * top)
    limits = (-1.55 * size, 1.55 * size), (-0.12 * size, top + 0.56 * size)
    blank(view, *limits, tr("Four hyperbolic paraboloids"))
    for fixed in np.linspace(-1, 1, 13):
        along = np.array([-1.0, 0.0, 1.0])
        for x, y in ((along, fixed), (fixed, along)):
            z = height + rise * (1 - (1 - abs(x)) * (1 - abs(y)))
            rib = round(abs(fixed), 6) in (0, 1)
            style = {"color": INK if rib else SKY, "linewidth": 1.6 if rib else 0.9}
            view.plot(
                a * (x + 0.45 * y), z + a * (0.42 * y - 0.1 * x), "-", zorder=2 + rib, **style
            )
    blank(side, *limits, tr("Elevation"))
    _draw_umbrella(side, a, rise, height)
    view.plot([0, 0], [0, height], "-", color=INK, linewidth=5, solid_capstyle="butt")
    ground(view, -0.3 * height, 0.3 * height, 0.07 * height)
    note(side, (0, height), "O", (8, -3))
    above, beside = top + 0.12 * size, a + 0.1 * size
    dimension(side, (-a, above), (a, above), f"2a = {2 * a:g} m", side=1)
    dimension(side, (-beside, 0), (-beside, height), f"H = {height:g} m")
    if rise:
        dimension(side, (beside, height), (beside, height + rise), f"f = {rise:g} m", side=1)
    return fig


def moment_diagram(forces: PendulumForces) -> Illustration:
    """The rule's loads on the column, and their bending moment."""
    fig, (loads, moments) = figure(
        tr(
            "The shear and the couple on the column, and its moment diagram: a rectangle from the "
            "couple plus a triangle from the shear."
        ),
        columns=2,
        size=(9, 3.8),
    )
    H = forces.height
    blank(loads, (-0.8 * H, 0.8 * H), (-0.1 * H, 1.4 * H), tr("Loads on the column"))
    loads.plot([0, 0], [0, H], "-", color=INK, linewidth=5, solid_capstyle="butt")
    ground(loads, -0.3 * H, 0.3 * H, 0.07 * H)
    arrow(loads, (0, H), (0.5 * H, H), BLUE)
    note(loads, (0.5 * H, H), f"V = {quantity(forces.shear, 'tf')}", (0, -8), color=BLUE)
    turning_arrow(loads, (0, H), 0.2 * H, ORANGE, clockwise=True)
    note(loads, (0, 1.2 * H), f"M = {quantity(forces.top_couple, 'tf·m')}", (0, 4), color=ORANGE)
    top, base = shown([forces.top_couple, forces.base_moment], "tf·m")
    moments.fill_betweenx([0, H], 0, top, fc="#F6C9A8", ec=INK, hatch="//", label=tr("Couple"))
    moments.fill_betweenx([0, H], top, [base, top], fc=BLUE, ec=INK, label=tr("Shear"))
    note(moments, (top, H), quantity(forces.top_couple, "tf·m"), (6, 0))
    note(moments, (base, 0), quantity(forces.base_moment, "tf·m"), (2, 6))
    moments.set(xlim=(0, 1.4 * base), ylim=(0, 1.08 * H), xlabel=label(tr("Moment [tf·m]")))
    moments.set(ylabel=tr("Height [m]"), title=tr("Bending moment"))
    moments.legend(loc="center right")
    return fig


def pendulum_modes(pendulum: Pendulum, half_width: float, rise: float) -> Illustration:
    """Each mode, magnified, over the dotted outline of the roof at rest."""
    fig, axes = figure(
        tr(
            "The two modes of the umbrella: in the first the roof leans with the sway, and in the "
            "second against it."
        ),
        columns=2,
        size=(9, 3.6),
    )
    modes, H = pendulum.modes, pendulum.height
    for index, ax in enumerate(axes):
        sway, tilt = modes.shapes[:, index]
        sway -= pendulum.offset * tilt
        scale = np.copysign(0.16 * H / max(abs(sway), abs(tilt) * half_width), sway)
        reach = max(1.4 * half_width, half_width + 0.4 * H)
        limits = (-reach, reach), (-0.1 * H, 1.25 * H + max(rise, 0))
        blank(
            ax,
            *limits,
            tr("Mode {index}: T = {periods:.2f} s", index=index + 1, periods=modes.periods[index]),
        )
        outline = [(0, 0), (0, H), (-half_width, H + rise), (half_width, H + rise), (0, H)]
        ax.plot(*np.transpose(outline), ":", color=GREY, linewidth=1.2)
        _draw_umbrella(ax, half_width, rise, H, scale * sway, scale * tilt)
    return fig


def moment_lines(heights: Array, moments: Mapping[str, Array], title: str) -> Illustration:
    """The explorer's picture: each named moment diagram, with its end values."""
    fig, ax = figure(
        tr(
            "The column's bending moment over its height, by the code's rule and by modal analysis."
        ),
        size=(9, 3.8),
        margins={"left": 0.08, "right": 0.6, "bottom": 0.16, "top": 0.9},
    )
    for name, moment in moments.items():
        text = tr(
            "{name}\nTop: {top}\nBase: {base}",
            name=name,
            top=quantity(moment[-1], "tf·m"),
            base=quantity(moment[0], "tf·m"),
        )
        ax.plot(shown(moment, "tf·m"), heights, label=text)
    ax.set(
        xlim=0, ylim=(0, heights[-1]), xlabel=label(tr("Moment [tf·m]")), ylabel=tr("Height [m]")
    )
    ax.locator_params(nbins=5)
    ax.set_title(title)
    ax.legend(loc="center left", bbox_to_anchor=(1.02, 0.5), labelspacing=1.1)
    return fig


def ratio_sweep(widths: Array, ratios: Mapping[str, Array], marked: float) -> Illustration:
    """Each of `ratios` is [width, (base, top)]. A dotted line shows the `marked` width."""
    largest = max(ratio.max() for ratio in ratios.values())
    most = max(1.3, 1.15 * largest)
    fig, axes = figure(
        tr(
            "Modal moment over the code's moment against the roof's width, at the base and the "
            "top of the column. It reaches {largest:.1f}.",
            largest=largest,
        ),
        columns=2,
        size=(10, 4),
        sharey=True,
    )
    titles = tr("At the base of the column"), tr("At the top of the column")
    for index, (ax, title) in enumerate(zip(axes, titles, strict=True)):
        # The first style is the rule's in `moment_lines`, so each curve keeps its look.
        for style, (name, ratio) in enumerate(ratios.items(), 1):
            ax.plot(widths, ratio[:, index], label=name, color=COLOURS[style], ls=DASHES[style])
        ax.axhspan(1, most, color=PALE, zorder=0)
        ax.axvline(marked, color=GREY, linestyle=":", linewidth=1.4, ymax=1 / most)
        ax.set(xlabel=tr("Width of the roof, 2a [m]"), xlim=(widths[0], widths[-1]))
        ax.set_title(title)
    axes[0].set(ylabel=tr("Modal moment over the code's"), ylim=(0, most))
    note(axes[0], (widths[-1], most), tr("The code's rule gives too little"), (-6, -6))
    fig.legend(*axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=2)
    return fig


def _draw_umbrella(
    ax: Axes, a: float, rise: float, H: float, sway: float = 0.0, tilt: float = 0.0
) -> None:
    s = np.linspace(0, 1, 21)
    bent = sway * s**2 * (3 - 2 * s) + tilt * H * s**2 * (s - 1)
    ax.plot(bent, H * s, "-", color=INK, linewidth=5, solid_capstyle="butt")
    turn = np.array([[np.cos(tilt), -np.sin(tilt)], [np.sin(tilt), np.cos(tilt)]])
    roof = np.array([(0, 0), (a, rise), (-a, rise)]) @ turn + (sway, H)
    ax.add_patch(Polygon(roof, facecolor=PALE, edgecolor=INK, linewidth=1.6))
    ground(ax, -0.3 * H, 0.3 * H, 0.07 * H)


def umbrella_outline() -> Illustration:
    """For the problems: the umbrella in elevation, in symbols."""
    fig, ax = figure(
        tr("An umbrella of side 2a and rise f, which meets its column of height H at O."),
        size=(5.2, 2.9),
    )
    blank(ax, (-7, 7), (-0.6, 8.4))
    _draw_umbrella(ax, 5, 1.8, 5)
    note(ax, (0, 5), "O", (8, -3))
    dimension(ax, (-5, 7.4), (5, 7.4), "$2a$", side=1)
    dimension(ax, (-5.6, 0), (-5.6, 5), "$H$")
    dimension(ax, (5.6, 5), (5.6, 6.8), "$f$", side=1)
    return fig


def canopy_sketch() -> Illustration:
    """For the problems: a flat canopy on a footing that turns, in symbols."""
    fig, ax = figure(
        tr(
            "A flat canopy of length Lx under the shear V, on a column of height H whose footing "
            "has the rotational stiffness k."
        ),
        size=(5.2, 2.9),
    )
    blank(ax, (-6.5, 7.5), (-1.1, 6.8))
    ground(ax, -2.5, 2.5, 0.4, level=-0.5)
    ax.add_patch(Rectangle((-1.6, -0.5), 3.2, 0.5, fc=PALE, ec=INK))
    ax.add_patch(Rectangle((-5, 4.9), 10, 0.25, fc=PALE, ec=INK))
    ax.plot([0, 0], [0, 4.9], "-", color=INK, linewidth=5, solid_capstyle="butt")
    turning_arrow(ax, (0, 0.4), 0.8, ORANGE)
    note(ax, (0.8, 0.8), "$k$", (6, 0), color=ORANGE)
    note(ax, (0, 3), "$EI$", (7, 0))
    arrow(ax, (5, 5), (7, 5), BLUE)
    note(ax, (6, 5), "$V$", (0, -6), color=BLUE)
    dimension(ax, (-5, 5.7), (5, 5.7), "$L_x$", side=1)
    dimension(ax, (-5.6, 0), (-5.6, 5), "$H$")
    return fig
