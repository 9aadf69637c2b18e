"""Figures drawn from a study's table of cases, as `Study.to_frame` gives it."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import LogLocator, MaxNLocator, NullLocator

from sismo_lib.inputs import Array
from sismo_lib.language import later, tr
from sismo_lib.teaching.figures.diaphragm import psi_axis
from sismo_lib.teaching.figures.diaphragm_sketches import point_places
from sismo_lib.teaching.style import BLUE, GREEN, INK, MARKERS, ORANGE, Illustration, figure

_HEADINGS = {"shear": later("Slab shear [WL]"), "moment": later("Slab moment [WL²]")}


def level_curves(families: Mapping[str, pd.DataFrame], *columns: str) -> Illustration:
    """The largest of each column at each level, for the first, a middle and the last useful ψ.
    Each family's cases must have one number of storeys."""
    words = {"error": tr("error"), "shear": tr("shear"), "moment": tr("moment")}
    measures = tr(" and ").join(words.get(column, column) for column in columns)
    fig, axes = figure(
        tr(
            "The largest {measures} at each level, for {names}.",
            measures=measures,
            names=tr(" and ").join(families),
        ),
        columns=len(families),
        rows=len(columns),
        size=(9, 0.7 + 2.9 * len(columns)),
        squeeze=False,
    )
    for panels, (name, cases) in zip(axes.T, families.items(), strict=True):
        for ax, column in zip(panels, columns, strict=True):
            largest = cases.groupby(["level", "psi"])[column].max().unstack()
            is_error = column not in _HEADINGS
            psis = largest.columns[:-1] if is_error else largest.columns
            for marker, psi in zip(MARKERS, psis[[0, len(psis) // 2, -1]].unique(), strict=False):
                values = largest[psi] * (100 if is_error else 1)
                ax.plot(values, largest.index, marker=marker, label=f"ψ = {psi:g}")
            heading = tr("Largest error [%]") if is_error else tr(_HEADINGS[column])
            ax.set(xlabel=heading, yticks=largest.index)
            ax.set(xlim=(0, 1.08 * ax.dataLim.x1), ylabel=tr("Storey") if is_error else tr("Level"))
            ax.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
        panels[0].set_title(name)
        panels[0].legend(loc="lower right")
    return fig


def ratio_clouds(panels: Mapping[str, tuple[pd.DataFrame, str]]) -> Illustration:
    """Each panel has cases of one ψ and height, and the axis whose α divides axis A's."""
    fig, axes = figure(
        tr("Each layout's error on an inner axis and on an end axis, against a ratio of "
        "stiffnesses."),
        columns=len(panels), size=(9.4, 4.6),
    )  # fmt: skip
    for ax, (title, (cases, other)) in zip(axes, panels.items(), strict=True):
        names, top = _names(cases), cases.level.max()
        inner, end = (names[(len(names) - 1) // 2], other) if other == names[-1] else (other, "A")
        for name, colour, marker in ((inner, BLUE, "o"), (end, ORANGE, "s")):
            for level in sorted({1, top}, reverse=True):
                rows = cases[cases.level == level]
                ax.plot(
                    rows.alpha_A / rows[f"alpha_{other}"], 100 * rows[f"error_{name}"], marker,
                    color=colour if level == top else INK, ms=4 if level == top else 1.8,
                    alpha=0.6, label=tr("Axis {name}, storey {level}", name=name, level=level),
                )  # fmt: skip
        ax.axhline(0, color=INK, linestyle="-", linewidth=0.9)
        ax.set(title=title, xlabel=rf"$\alpha_A/\alpha_{other}$")
        ax.legend(loc="upper center", bbox_to_anchor=(0.5, -0.2), fontsize=10)
    axes[0].set_ylabel(tr("Error [%]"))
    return fig


def peak_places(families: Mapping[str, pd.DataFrame]) -> Illustration:
    """Each layout's largest shear and moment, where it falls, at the least and the greatest ψ."""
    fig, axes = figure(
        tr("Each layout's largest slab shear and moment, drawn where it occurs along the floor."),
        columns=len(families), rows=2, size=(9, 6), squeeze=False,
    )  # fmt: skip
    for panels, (name, cases) in zip(axes.T, families.items(), strict=True):
        for ax, force in zip(panels, _HEADINGS, strict=True):
            for psi, nudge, style in (
                (cases.psi.min(), -0.05, {"color": BLUE, "marker": "o"}),
                (cases.psi.max(), 0.05, {"color": ORANGE, "marker": "s"}),
            ):
                x, y = _peaks(cases[cases.psi == psi], force)
                ax.plot(x + nudge, y, ls="", ms=3.5, alpha=0.5, label=f"ψ = {psi:g}", **style)
            _along_slab(ax, cases, force)
        panels[0].set_title(name)
        panels[0].legend(loc="lower center", ncols=2, markerscale=1.8, handlelength=1)
    return fig


def roof_peaks(cases: pd.DataFrame) -> Illustration:
    """The same for one ψ, with a diamond on the largest of all."""
    fig, axes = figure(
        tr("Where the roof slab's shear and moment peak in {count} layouts.", count=len(cases)),
        columns=2, size=(9, 3.6),
        margins={"left": 0.085, "right": 0.99, "bottom": 0.1, "top": 0.9, "wspace": 0.24},
    )  # fmt: skip
    for ax, force in zip(axes, _HEADINGS, strict=True):
        x, y = _peaks(cases, force)
        ax.plot(x, y, "o", color=BLUE, ms=4, alpha=0.4)
        ax.plot(x[y.argmax()], y.max(), "D", color=ORANGE, ms=9)
        _along_slab(ax, cases, force)
        point = cases[f"{force}_point"].iloc[y.argmax()]
        ax.set_title(tr("Largest: {y:.2f}, at point {point}", y=y.max(), point=point))
    return fig


def power_fit(points: pd.DataFrame, a: float, b: float, c: float) -> Illustration:
    """The `error` of each row against its `psi`, beside a·N^b·ψ^c."""
    fig, ax = figure(
        tr("On logarithmic axes, each height's errors lie near a line."), size=(8.4, 3.9)
    )
    groups = zip(points.groupby("storeys"), MARKERS, (BLUE, ORANGE, GREEN, INK), strict=False)
    for (storeys, rows), marker, colour in groups:
        ax.plot(
            rows.psi,
            100 * rows.error,
            marker,
            color=colour,
            label=tr("{storeys} storeys", storeys=storeys),
        )
        ax.plot(rows.psi, 100 * a * storeys**b * rows.psi**c, "-", color=colour, linewidth=1)
    psi_axis(ax, points.psi.unique())
    ax.set(
        yscale="log", ylabel=tr("Largest error [%]"), title=tr("Points: the study. Lines: the fit")
    )
    ax.yaxis.set(major_locator=LogLocator(subs=(1, 2, 5)), minor_locator=NullLocator())
    ax.yaxis.set_major_formatter("{x:g}")
    fig.legend(loc="outside right center")
    return fig


def _names(cases: pd.DataFrame) -> list[str]:
    return [column[-1] for column in cases.columns if column.startswith("alpha_")]


def _peaks(cases: pd.DataFrame, force: str) -> tuple[Array, Array]:
    places = point_places(len(_names(cases)))[force == "moment"]
    return places[cases[f"{force}_point"] - 1], np.asarray(cases[force])


def _along_slab(ax: Axes, cases: pd.DataFrame, force: str) -> None:
    names = _names(cases)
    ax.set_xticks(range(len(names)), names)
    ax.set(xlim=(-0.1, len(names) - 0.9), ylim=(0, 1.1 * cases[force].max()))
    ax.set_ylabel(tr(_HEADINGS[force]))
    ax.yaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
