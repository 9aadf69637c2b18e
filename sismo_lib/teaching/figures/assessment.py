"""Figures of a whole building's results, for any number of storeys and frames."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from sismo_lib.codes.design_spectrum import DesignSpectrum, TabulatedSpectrum, spectral_shears
from sismo_lib.codes.ntc1987.assessment import Assessment
from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.mechanics.building import DIRECTIONS
from sismo_lib.mechanics.modes import Modes
from sismo_lib.teaching.display_units import label, quantity, shown
from sismo_lib.teaching.figures.overturning import draw_overturning
from sismo_lib.teaching.figures.storey_plots import level_lines, storey_steps
from sismo_lib.teaching.figures.torsion import draw_frame_shears, draw_twisted_plan
from sismo_lib.teaching.style import COLOURS, DASHES, GREY, MARKERS, Illustration, figure

_MODES_SHOWN = 3
_LEAST_SHARE = 0.05  # of the mass, for a coupled mode to be marked


def torsion_summary(result: Assessment) -> Illustration:
    """How storey 1 twists, and the steps to each frame's design shear."""
    fig, (plan, bars) = figure(
        tr(
            "The plan of storey 1 slides and twists under the earthquake along y. Beside it is "
            "each frame's design shear."
        ),
        columns=2,
        size=(10, 4),
    )
    draw_twisted_plan(plan, result.static)
    draw_frame_shears(bars, result.static)
    bars.set_title(tr("Design shears in storey 1"))
    return fig


def overturning_both_ways(result: Assessment) -> Illustration:
    fig, axes = figure(
        tr("The building's overturning moment, its reduced value and its lower bound, each way."),
        columns=2,
        size=(10, 3.8),
        margins={"left": 0.08, "right": 0.98, "bottom": 0.15, "top": 0.91, "wspace": 0.22},
    )
    for ax, direction in zip(axes, DIRECTIONS, strict=True):
        draw_overturning(ax, result.along(direction).overturning, result.building.elevations)
        ax.set_title(tr("Earthquake along {direction}", direction=direction))
    return fig


def modal_summary(result: Assessment, direction: str) -> Illustration:
    """The first modes along `direction`, their place on the spectrum, and the storey shears."""
    fig, (shapes, spectrum, shears) = figure(
        tr(
            "The first modes along {direction}, their periods on the design spectrum, and the "
            "modal storey shears beside the static ones.",
            direction=direction,
        ),
        columns=3,
        size=(10.5, 4),
        margins={"left": 0.075, "right": 0.98, "bottom": 0.23, "top": 0.91, "wspace": 0.36},
    )
    sway, elevations = result.along(direction), result.building.elevations
    first = sway.modes.shapes.T[:_MODES_SHOWN]
    curves = {
        tr("Mode {number}", number=number): np.append(0.0, shape)
        for number, shape in enumerate(first, 1)
    }
    level_lines(shapes, elevations, curves, tr("Shape"))
    shapes.set(title=tr("Modes along {direction}", direction=direction), xlim=(-1.1, 1.1))
    below = {"loc": "upper center", "bbox_to_anchor": (0.5, -0.2), "ncols": 3, "columnspacing": 0.8}
    shapes.legend(handlelength=1.8, handletextpad=0.3, fontsize=10, **below)
    _draw_spectra(spectrum, {"1987": sway.spectrum}, sway.modes.periods)
    spectrum.set_title(tr("Design spectrum"))
    both = {tr("Static"): sway.loads.shears, tr("Modal"): sway.modal_shears}
    storey_steps(shears, elevations, both, tr("Shear [tf]"))
    shears.set_title(tr("Storey shears"))
    shears.legend(**below)
    shears.locator_params(axis="x", nbins=3)
    return fig


def code_comparison(
    modes: Modes,
    elevations: Array,
    spectra: Mapping[str, DesignSpectrum],
    reach: float = 0.0,
    *,
    direction: str | None = None,
) -> Illustration:
    """`reach` is the least shear that the axis shows, to hold it still under a slider.

    Coupled modes need a `direction`, and those that move most mass along it are marked.
    """
    fig, (left, right) = figure(
        tr(
            "The building's main periods marked on each design spectrum, and the storey shears "
            "that each spectrum demands."
        ),
        columns=2,
        size=(10, 4.5),
        margins={"left": 0.08, "right": 0.98, "bottom": 0.27, "top": 0.92, "wspace": 0.22},
    )
    shears = {name: spectral_shears(modes, each, direction) for name, each in spectra.items()}
    if direction is None:
        periods, title = (
            modes.periods,
            tr("First period: {periods}", periods=quantity(modes.periods[0], "s")),
        )
    else:
        shares = modes.mass_shares(direction=direction)
        order = np.argsort(-shares)
        periods = modes.periods[order[shares[order] >= min(_LEAST_SHARE, shares.max())]]
        title = tr(
            "Main period along {direction}: {periods}",
            direction=direction,
            periods=quantity(periods[0], "s"),
        )
    _draw_spectra(left, spectra, periods, 4.5 if direction is None else 3.0)
    left.set_title(title)
    storey_steps(right, elevations, shears, tr("Shear [tf]"))
    right.set(title=tr("Storey shears"), xlim=(0, max(right.get_xlim()[1], shown(reach, "tf"))))
    if legend := right.get_legend():
        legend.remove()
    _legend_below(fig, left, list(spectra))
    return fig


def stiffness_sweep(
    modes: Modes, spectra: Mapping[str, DesignSpectrum], *, direction: str | None = None
) -> Illustration:
    """The base shear under each spectrum, as every stiffness is multiplied by one factor.

    Coupled modes need a `direction`.
    """
    fig, ax = figure(
        tr(
            "The base shear that each spectrum demands, as every stiffness is multiplied by one "
            "factor."
        ),
        size=(9, 4.3),
        margins={"left": 0.1, "right": 0.97, "bottom": 0.28, "top": 0.96},
    )
    for spectrum in spectra.values():
        factors = np.geomspace(0.25, 4, 49)
        if isinstance(spectrum, TabulatedSpectrum):  # as far as the table reaches
            longest, shortest = modes.periods[[0, -1], None] / np.sqrt(factors)
            factors = factors[(shortest > spectrum.periods[0]) & (longest < spectrum.periods[-1])]
        shears = [spectral_shears(stiffened(modes, f), spectrum, direction)[0] for f in factors]
        ax.plot(factors, shown(shears, "tf"))
    ax.axvline(1, color=GREY, linewidth=1)
    ax.set_xscale("log")
    ax.set_xticks([0.25, 0.5, 1, 2, 4], ["¼", "½", tr("as given"), "2", "4"])
    ax.minorticks_off()
    ax.set(xlabel=tr("Factor on every stiffness"), ylabel=label(tr("Base shear [tf]")), ylim=0)
    _legend_below(fig, ax, list(spectra))
    return fig


def stiffened(modes: Modes, factor: float) -> Modes:
    """One factor on every stiffness leaves the shapes as they were."""
    return replace(modes, omegas=modes.omegas * np.sqrt(factor))


def _draw_spectra(
    ax: Axes, spectra: Mapping[str, DesignSpectrum], periods: Array, reach: float = 4.5
) -> None:
    marked, longest = periods[:_MODES_SHOWN], max(reach, 1.15 * periods.max())
    curve = np.linspace(0, longest, 300)
    for index, spectrum in enumerate(spectra.values()):
        T = spectrum.periods if isinstance(spectrum, TabulatedSpectrum) else curve
        colour, dash, marker = (
            styles[index % len(COLOURS)] for styles in (COLOURS, DASHES, MARKERS)
        )
        # One line with its marks, so that the legend shows both.
        T = np.union1d(T, marked)
        marks = np.searchsorted(T, marked).tolist()
        ordinates = shown(spectrum.design(T), "g")
        ax.plot(T, ordinates, color=colour, linestyle=dash, marker=marker, markevery=marks)
    top = 1.12 * ax.dataLim.y1 or 1.0
    ax.vlines(marked, 0, top, color=GREY, linewidth=0.8, linestyle="-", zorder=1)
    ax.set(
        xlim=(0, longest), ylim=(0, top), xlabel=tr("Period [s]"), ylabel=tr("Design ordinate [g]")
    )
    ax.yaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))


def _legend_below(fig: Illustration, ax: Axes, names: Sequence[str]) -> None:
    columns = 2 if len(names) <= 4 else 3
    legend = fig.legend(ax.lines[: len(names)], names, loc="lower center", ncols=columns)
    for text in legend.get_texts():
        text.set_parse_math(False)
