"""Plots with the building's height on the vertical axis."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike

from sismo_lib.language import tr
from sismo_lib.teaching.display_units import label, shown, split_heading
from sismo_lib.teaching.style import COLOURS, DASHES, MARKERS


def storey_steps(
    ax: Axes, elevations: ArrayLike, series: Mapping[str, ArrayLike], heading: str
) -> None:
    """Values that are constant over each storey, such as shears and drifts."""
    edges = np.append(0.0, elevations)
    for index, (name, values) in enumerate(series.items()):
        steps = np.repeat(shown(values, split_heading(heading)[1]), 2)
        ax.plot(steps, np.repeat(edges, 2)[1:-1], label=name, **_line(index))
    _finish(ax, edges, heading, legend=len(series) > 1)


def level_lines(
    ax: Axes, elevations: ArrayLike, series: Mapping[str, ArrayLike], heading: str
) -> None:
    """Values at the base and at each level, such as displacements and moments."""
    edges = np.append(0.0, elevations)
    for index, (name, values) in enumerate(series.items()):
        marker = MARKERS[index % len(MARKERS)] if len(edges) <= 21 else ""
        x = shown(values, split_heading(heading)[1])
        ax.plot(x, edges, label=name, marker=marker, clip_on=False, **_line(index))
    _finish(ax, edges, heading, legend=len(series) > 1)


def _line(index: int) -> dict[str, Any]:
    return {"color": COLOURS[index % len(COLOURS)], "linestyle": DASHES[index % len(DASHES)]}


def _finish(ax: Axes, edges: np.ndarray, heading: str, legend: bool) -> None:
    ax.set(xlabel=label(heading), ylabel=tr("Elevation [m]"), ylim=(0, edges[-1] * 1.03))
    if len(edges) <= 11:
        ax.set_yticks(edges, [f"{edge:g}" for edge in edges])
    ax.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
    if ax.dataLim.x1 > 1e5:
        ax.ticklabel_format(axis="x", scilimits=(-5, 5), useMathText=True)
    if ax.dataLim.x0 >= 0:
        ax.set_xlim(0, 1.08 * ax.dataLim.x1 or 1.0)
    if legend:
        ax.legend()
