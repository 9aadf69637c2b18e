"""Figures of modal analysis: shapes, modal shears and their combination."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes

from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.mechanics.modal_response import ModalResponse
from sismo_lib.mechanics.modes import Modes, modal_correlation
from sismo_lib.teaching.display_units import format_number, label, quantity, shown
from sismo_lib.teaching.figures.drafting import blank, ground, note
from sismo_lib.teaching.figures.storey_plots import level_lines, storey_steps
from sismo_lib.teaching.style import BLUE, GREY, INK, PALE, Illustration, figure

MOST_MODES = 4


def swayed_column(shape: Array, elevations: Array) -> tuple[Array, Array]:
    """Points along a column that is held against turning at every floor."""
    s = np.linspace(0, 1, 13)
    sways, feet = np.append(0.0, shape), np.append(0.0, elevations)
    x = sways[:-1, None] + np.outer(np.diff(sways), s**2 * (3 - 2 * s))
    return x.ravel(), (feet[:-1, None] + np.outer(np.diff(feet), s)).ravel()


def mode_shapes(modes: Modes, elevations: Array) -> Illustration:
    """The first four at most, numbered with level 1 as the unit if there is room."""
    count = min(len(modes.omegas), MOST_MODES)
    fig, axes = figure(
        tr("The building drawn in each mode. Each mode changes direction once more than the last."),
        columns=count,
        size=(3.2 * count if count < 4 else 11, 3.6),
        squeeze=False,
    )
    height = elevations[-1]
    for index, ax in enumerate(axes[0]):
        shape = modes.shapes[:, index] * np.copysign(1, modes.shapes[0, index])
        x, y = swayed_column(shape, elevations)
        for side in (-1.6, 1.6):
            ax.plot([side, side], [0, height], ":", color=GREY, linewidth=1.2)
            ax.plot(x + side, y, "-", color=BLUE)
        ax.hlines(
            elevations,
            shape - 1.6,
            shape + 1.6,
            color=INK,
            linewidth=min(5, 40 / len(shape)),
            linestyle="-",
        )
        if len(elevations) <= 8:
            for sway, level in zip(shape, elevations, strict=True):
                ratio = sway / shape[0]
                text = format_number(ratio, 2 if abs(ratio) < 100 else ".3g")
                note(ax, (sway, level), text, (0, -6))
        ground(ax, -2.2, 2.2, 0.05 * height)
        ax.set(xlim=(-3, 3), ylim=(-0.06 * height, 1.06 * height))
        ax.set_title(
            tr("Mode {index}: T = {periods:.3f} s", index=index + 1, periods=modes.periods[index]),
            loc="center",
        )
        ax.set_axis_off()
    return fig


def modal_shears(
    response: ModalResponse, elevations: Array, totals: Mapping[str, Array]
) -> Illustration:
    """The storey shears of the first four modes at most, beside the named `totals`."""
    fig, (left, right) = figure(
        tr("Each mode's storey shears with their signs, and the combined and static shears."),
        columns=2,
    )
    each = {tr("Mode {n}", n=n): V for n, V in enumerate(response.shears.T[:MOST_MODES], 1)}
    storey_steps(left, elevations, each, tr("Shear [tf]"))
    left.axvline(0, color=GREY, linewidth=1, linestyle="-")
    storey_steps(right, elevations, totals, tr("Shear [tf]"))
    left.set_title(tr("Mode by mode"))
    right.set_title(tr("Modal against static"))
    return fig


def shapes_and_shears(
    modes: Modes, elevations: Array, modal: Array, static: Array, rule: str
) -> Illustration:
    """The explorer's picture. `rule` names how the modes were combined."""
    fig, (left, right) = figure(
        tr("The first two mode shapes, and the modal storey shears beside the static ones."),
        columns=2,
        margins={"left": 0.09, "right": 0.98, "bottom": 0.24, "top": 0.9, "wspace": 0.12},
    )
    shapes = {
        f"T = {period:.2f} s": np.append(0.0, shape)
        for period, shape in zip(modes.periods[:2], modes.shapes.T, strict=False)
    }
    level_lines(left, elevations, shapes, tr("Shape"))
    left.set(
        xlim=(-1.1, 1.1),
        xticks=[-1, 0, 1],
        title=tr("Modes 1 and 2") if len(modal) > 1 else tr("Mode 1"),
    )
    storey_steps(
        right,
        elevations,
        {tr("Modal, {rule}", rule=rule): modal, tr("Static"): static},
        tr("Shear [tf]"),
    )
    right.set(
        ylabel="", title=tr("Top storey: {modal:.2f} times static", modal=modal[-1] / static[-1])
    )
    right.tick_params(labelleft=False)
    for ax in (left, right):
        ax.legend(loc="upper center", bbox_to_anchor=(0.5, -0.2), ncols=2)
    return fig


def top_storey_ratios(stiffnesses: Array, ratios: Array, roof_weight: float) -> Illustration:
    """`ratios` is modal over static shear, [stiffness, storey]."""
    fig, ax = figure(
        tr(
            "Modal over static shear against the stiffness of a light top storey. That storey's "
            "ratio reaches {ratios:.1f}.",
            ratios=ratios[:, -1].max(),
        )
    )
    for storey in dict.fromkeys((ratios.shape[1], 1)):
        ax.plot(
            shown(stiffnesses, "tf/cm"),
            ratios[:, storey - 1],
            label=tr("Storey {storey}", storey=storey),
        )
    most = max(1.3, 1.15 * ratios[:, [0, -1]].max())
    ax.axhspan(1, most, color=PALE, zorder=0)
    right = float(shown(stiffnesses[-1], "tf/cm"))
    note(ax, (right, most), tr("The static method gives too little"), (-6, -6))
    ax.set(xlim=(0, right), ylim=(0, most), xlabel=label(tr("Stiffness of the top storey [tf/cm]")))
    ax.set(
        ylabel=tr("Modal shear over static"),
        title=tr("With a roof of {roof_weight}", roof_weight=quantity(roof_weight, "tf", ".4g")),
    )
    fig.legend(loc="outside lower center", ncols=2)
    return fig


def close_modes(
    periods: Array, elevations: Array, shears: Mapping[str, Array], damping: float = 0.05
) -> Illustration:
    """The correlation of the first two modes, beside the named storey shears."""
    fig, (left, right) = figure(
        tr(
            "The correlation of two modes rises to one as their periods meet. Beside it are the "
            "storey shears by SRSS and by CQC."
        ),
        columns=2,
    )
    _draw_correlation(left, periods, damping)
    storey_steps(right, elevations, shears, tr("Shear [tf]"))
    right.legend(loc="lower left")
    right.set_title(tr("Storey shears"))
    return fig


def _draw_correlation(ax: Axes, periods: Array, damping: float) -> None:
    point = (periods[1] / periods[0], modal_correlation(periods, damping)[0, 1])
    ratios = np.linspace(1, min(0.5, 0.9 * point[0]), 201)
    ax.plot(ratios, modal_correlation(ratios, damping)[0])
    ax.axvspan(0.9, 1, color=PALE, zorder=0, label=tr("SRSS not allowed"))
    ax.plot(*point, "o", color=INK, label=tr("Modes 1 and 2"), clip_on=False)
    ax.legend(loc="upper left")
    ax.set(xlim=(ratios[-1], 1), ylim=(0, 1.03), xlabel=tr("Shorter period over longer"))
    ax.set(
        ylabel=tr("Correlation ρ"),
        title=tr("Correlation at {damping:g}% damping", damping=100 * damping),
    )


def two_storey_sketch() -> Illustration:
    """For the problems: a shear building of two storeys and its modes, in symbols."""
    description = tr("A shear building of two storeys, beside the shapes of its two modes.")
    return _building_and_modes(description, [[0.45, 1], [0.7, -0.8]])


def three_storey_sketch() -> Illustration:
    """For the problems: a shear building of three storeys and its modes, in symbols."""
    description = tr("A shear building of three storeys, beside the shapes of its three modes.")
    return _building_and_modes(description, [[0.4, 0.7, 1], [0.5, 0.45, -1], [0.8, -0.7, 0.3]])


def _building_and_modes(description: str, shapes: list[list[float]]) -> Illustration:
    fig, ax = figure(description, size=(5.2, 2.9))
    count = len(shapes)
    levels = np.linspace(0, 6, count + 1)[1:]
    blank(ax, (-0.6, 13.4), (-1.3, 6.6))
    ax.vlines([0, 3], 0, 6, color=GREY, linewidth=1.5, linestyle="-")
    ax.hlines(levels, 0, 3, color=INK, linewidth=4, linestyle="-")
    ground(ax, -0.4, 13.2, 0.3)
    places = np.linspace(4.2, 13.4, 2 * count + 1)[1::2]
    for n, (level, x, shape) in enumerate(zip(levels, places, shapes, strict=True), 1):
        note(ax, (3, level), f"$W_{n}$", (5, 0))
        note(ax, (1.5, level - levels[0] / 2), f"$k_{n}$", color=BLUE)
        sway, height = swayed_column(np.array(shape), levels)
        ax.vlines(x, 0, 6, color=GREY, linewidth=1, linestyle=":")
        ax.plot(x + sway, height, "-", color=BLUE)
        ax.plot(x + np.array(shape), levels, "o", color=INK)
        note(ax, (x, -0.3), tr("Mode {number}", number=n), (0, -4))
    return fig
