"""The plan and elevation of a `Building`."""

from __future__ import annotations

from collections.abc import Collection
from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Polygon

from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.mechanics.building import Building
from sismo_lib.mechanics.floor_motions import floor_edges
from sismo_lib.teaching.display_units import quantity, shown, shown_unit
from sismo_lib.teaching.figures.drafting import Point, arrow, blank, dimension, ground, note
from sismo_lib.teaching.style import BLUE, GREY, INK, ORANGE, PALE, Illustration, figure


def short_name(name: str, length: int = 9) -> str:
    """Names in a series often differ only at the end, so the middle is what goes."""
    return name if len(name) <= length else f"{name[: length - 4]}…{name[-3:]}"


def spaced(places: Array, least: float) -> list[int]:
    """The indices of as many labels as fit `least` apart, from the highest place down."""
    kept: list[int] = []
    for index in np.argsort(-places, kind="stable"):
        if not kept or places[kept[-1]] - places[index] >= least:
            kept.append(int(index))
    return kept[::-1]


def plan_bounds(building: Building, storey: int = 1) -> tuple[Array, Array]:
    """The floor's lower-left and upper-right corners: the edges at which drift is checked."""
    low, high = np.transpose([floor_edges(building, along)[storey - 1] for along in "yx"])
    return low, high


def _labelled_frames(building: Building, storey: int, direction: str, room: float) -> list[int]:
    """Those that stand in this storey and whose labels fit, with `room` m for each."""
    present = np.flatnonzero(building.along(direction) & (building.stiffness[storey - 1] > 0))
    return present[spaced(building.positions[present], room)].tolist()


def plan_corners(building: Building, storey: int = 1) -> Array:
    (left, bottom), (right, top) = plan_bounds(building, storey)
    return np.array([(left, bottom), (right, bottom), (right, top), (left, top)])


def frame_ends(building: Building, storey: int = 1) -> Array:
    """[frame, end, (x, y)]"""
    ends = np.array([plan_bounds(building, storey)] * len(building.frames))
    for line, frame in zip(ends, building.frames, strict=True):
        line[:, 1 if frame.direction == "x" else 0] = frame.position
    return ends


def draw_frames(ax: Axes, ends: Array, stiffness: Array) -> None:
    """Stiffer frames are drawn thicker."""
    thickest = 6 * min(1, 14 / len(ends))
    for line, relative in zip(ends, stiffness / stiffness.max(), strict=True):
        if relative:
            width = 0.6 + thickest * relative
            ax.plot(*line.T, "-", color=INK, linewidth=width, solid_capstyle="butt")


def mark_mass_centre(ax: Axes, point: Point | Array) -> None:
    ax.plot(*point, "o", color=ORANGE, ms=10, mec="white", zorder=6, label=tr("Centre of mass"))


def mark_torsion_centre(ax: Axes, point: Point | Array) -> None:
    ax.plot(*point, "X", color=BLUE, ms=12, mec="white", zorder=6, label=tr("Centre of torsion"))


def draw_plan(ax: Axes, building: Building, storey: int = 1, walls: Collection[str] = ()) -> None:
    (left, bottom), (right, top) = plan_bounds(building, storey)
    gap = 0.06 * max(right - left, top - bottom)
    title = tr(
        "Plan of storey {storey}, stiffness in {shown_unit}",
        storey=storey,
        shown_unit=shown_unit("tf/cm"),
    )
    blank(ax, (left - 3.2 * gap, right + 3.6 * gap), (bottom - 2.6 * gap, top + 2.6 * gap), title)
    ax.add_patch(Polygon(plan_corners(building, storey), facecolor=PALE, edgecolor=GREY))
    ends, stiffness = frame_ends(building, storey), building.stiffness[storey - 1]
    draw_frames(ax, ends, stiffness)
    _label_frames(ax, building, storey, walls, gap)
    for a, b in _bays(building, storey, "y", 2.2 * gap):
        dimension(ax, (a, bottom - gap), (b, bottom - gap), f"{b - a:.4g} m")
    for a, b in _bays(building, storey, "x", 1.2 * gap):
        dimension(ax, (left - 0.8 * gap, a), (left - 0.8 * gap, b), f"{b - a:.4g} m")
    mark_mass_centre(ax, building.mass_centres[storey - 1])
    backing = {"fc": PALE, "ec": "none", "pad": 1} if len(building.frames) > 8 else None
    note(ax, tuple(building.mass_centres[storey - 1]), "CM", (8, 0), color=ORANGE, bbox=backing)
    origin = (left - 2.8 * gap, bottom - 2.4 * gap)
    for name, (dx, dy) in {"x": (1, 0), "y": (0, 1)}.items():
        tip = (origin[0] + 1.4 * gap * dx, origin[1] + 1.4 * gap * dy)
        arrow(ax, origin, tip, linewidth=1.2, mutation_scale=10)
        note(ax, tip, f"${name}$", (3 * dx, 3 * dy))


def _label_frames(
    ax: Axes, building: Building, storey: int, walls: Collection[str], gap: float
) -> None:
    ends, stiffness = frame_ends(building, storey), shown(building.stiffness[storey - 1], "tf/cm")
    names = [
        tr("Wall {name}", name=name) if name in walls else short_name(name)
        for name in building.frame_names
    ]
    values = [f"{k:.0f}" if k >= 10 or _is_whole(k) else f"{k:.2g}" for k in stiffness]
    for index in _labelled_frames(building, storey, "x", 1.1 * gap):
        text = f"{names[index]}: {values[index]}"
        note(ax, tuple(ends[index, 1]), text, (8, 0), parse_math=False)
    widest = max(map(len, [*names, *values]))
    for index in _labelled_frames(building, storey, "y", (0.4 + 0.55 * widest) * gap):
        text = f"{names[index]}\n{values[index]}"
        note(ax, tuple(ends[index, 1]), text, (0, 5), parse_math=False)


def _is_whole(value: float) -> bool:
    return bool(np.isclose(value, round(value), atol=0))


def _bays(building: Building, storey: int, direction: str, room: float) -> list[Point]:
    """The gaps between this storey's frames, or their whole span if one is too narrow to label."""
    present = building.along(direction) & (building.stiffness[storey - 1] > 0)
    lines = np.unique(building.positions[present])
    return list(pairwise(lines if (np.diff(lines) >= room).all() else lines[[0, -1]]))


def draw_storeys(ax: Axes, elevations: Array, column_lines: Array) -> None:
    """Floors and columns on the ground, with storey heights dimensioned on the left."""
    left, right, height = column_lines.min(), column_lines.max(), elevations[-1]
    gap = 0.06 * max(right - left, height)
    ax.vlines(column_lines, 0, height, color=GREY, linewidth=1.5, linestyle="-")
    ax.hlines(elevations, left, right, color=INK, linewidth=3.5, linestyle="-")
    ground(ax, left - gap / 2, right + gap / 2, gap / 2)
    for low, high in pairwise([0.0, *elevations]):
        dimension(ax, (left - gap, low), (left - gap, high), f"{high - low:g} m")


def draw_elevation(ax: Axes, building: Building) -> None:
    """Seen along y. Each floor spans the frames under and over it, so setbacks show."""
    elevations, along_y = building.elevations, building.along("y")
    lines, height = building.positions[along_y], elevations[-1]
    columns = np.where(building.stiffness[:, along_y] > 0, lines, np.nan)
    lefts, rights = np.nanmin(columns, axis=1), np.nanmax(columns, axis=1)
    lone = (lefts == rights) * building.plan_sizes[:, 0] / 2
    lefts, rights = lefts - lone, rights + lone
    lefts[:-1], rights[:-1] = np.minimum(lefts[:-1], lefts[1:]), np.maximum(rights[:-1], rights[1:])
    left, right = lefts.min(), rights.max()
    gap = 0.06 * float(max(right - left, height))
    title = tr("Elevation, with floor weights")
    blank(ax, (left - 3.6 * gap, right + 5 * gap), (-gap, height + gap), title)

    edges, weight = np.append(0.0, elevations), min(1, 12 / max(building.storeys, len(lines)))
    for line, present in zip(lines, np.isfinite(columns).T, strict=True):
        runs = edges[np.flatnonzero(np.diff(present, prepend=False, append=False))]
        ax.vlines(line, runs[::2], runs[1::2], color=GREY, linewidth=1.5 * weight, linestyle="-")
    ax.hlines(elevations, lefts, rights, color=INK, linewidth=3.5 * weight, linestyle="-")
    ground(ax, left - gap / 2, right + gap / 2, gap / 2)
    roomy = building.storey_heights.min() >= 1.2 * gap
    for low, high in pairwise(edges if roomy else edges[[0, -1]]):
        dimension(ax, (left - gap, low), (left - gap, high), f"{high - low:.4g} m")
    for index in spaced(elevations, 1.2 * gap):
        digits = 0 if shown(building.weights[index], "tf") >= 10 else ".2g"
        text = quantity(building.weights[index], "tf", digits)
        note(ax, (rights[index], elevations[index]), text, (6, 0))


def building_sketch(
    building: Building, storey: int = 1, walls: Collection[str] = ()
) -> Illustration:
    """The plan of one storey and the elevation. Frames named in `walls` are labelled as walls."""
    length = building.plan_sizes[:, 0].max()
    flatness = max(building.plan_sizes[:, 1].max(), building.elevations[-1]) / length
    fig, (plan, elevation) = figure(
        tr("Dimensioned plan with each frame's stiffness, and elevation with each floor's weight."),
        columns=2,
        size=(10, min(3.9, 1.7 + 4 * flatness)),
        width_ratios=(1.25, 1),
    )
    draw_plan(plan, building, storey, walls)
    draw_elevation(elevation, building)
    return fig
