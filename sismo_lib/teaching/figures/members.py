"""The plan and the frames' elevations of a building of members, to scale."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.mechanics.floor_motions import axis_of, floor_edges
from sismo_lib.mechanics.member_building import MemberBuilding
from sismo_lib.mechanics.member_layout import KINDS, Piece
from sismo_lib.teaching.display_units import format_number, shown, shown_unit
from sismo_lib.teaching.figures.building import mark_mass_centre, short_name, spaced
from sismo_lib.teaching.figures.drafting import blank, dimension, ground, note
from sismo_lib.teaching.style import BLUE, GREY, INK, ORANGE, PALE, Illustration, figure

_FILLS = {"beam": "#B9C2C9", "wall": BLUE, "column": INK}
_FAINT = {"beam": "#D5DADE", "wall": "#BBD9EB", "column": "#B9C2C9"}
_BUBBLE = {"boxstyle": "circle,pad=0.2", "fc": "white", "ec": GREY, "lw": 0.8}


def _boxes(ax: Axes, bounds: Sequence[Sequence[float]], colour: str, order: float = 2) -> None:
    """Each is (left, right, bottom, top)."""
    corners = np.reshape(bounds, (-1, 4))[:, [[0, 2], [1, 2], [1, 3], [0, 3]]]
    _shapes(ax, corners, fc=colour, ec="none", zorder=order)


def _shapes(ax: Axes, corners: Array, **style: Any) -> None:
    """As one path: a tall building's thousands of polygons are slow to write one by one."""
    if len(corners):
        ax.add_artist(PathPatch(Path.make_compound_path_from_polys(corners), **style))


def _extent(piece: Piece) -> tuple[float, float]:
    half = piece.h / 2 if piece.kind == "column" else 0.0
    return piece.start - half, piece.end + half


def _crossings(building: MemberBuilding, direction: str) -> tuple[Array, list[str]]:
    axes = sorted((a.position, a.name) for a in building.axes if a.direction != direction)
    return np.array([at for at, _ in axes]), [short_name(name, 5) for _, name in axes]


def draw_member_plan(ax: Axes, building: MemberBuilding, storey: int = 1, title: str = "") -> None:
    """The columns and walls of a storey counted from 1, under the beams of its top."""
    place = building.storey_index(storey)
    (xs, x_names), (ys, y_names) = _crossings(building, "x"), _crossings(building, "y")
    x_edges, y_edges = floor_edges(building, "y"), floor_edges(building, "x")
    (left, right), (bottom, top) = (
        (min(e.min(), at.min()), max(e.max(), at.max())) for e, at in ((x_edges, xs), (y_edges, ys))
    )
    gap = 0.06 * max(right - left, top - bottom)
    limits = (left - 3.2 * gap, right + 2.4 * gap), (bottom - 2.4 * gap, top + 2.4 * gap)
    blank(ax, *limits, title or tr("Plan of storey {storey}", storey=storey))
    _boxes(ax, [(*x_edges[place], *y_edges[place])], PALE, 0)
    grid = [[(x, bottom), (x, top + gap)] for x in xs] + [[(left, y), (right + gap, y)] for y in ys]
    ax.add_collection(LineCollection(grid, colors=GREY, linewidths=0.5, linestyles="-.", zorder=1))
    for kind in _FILLS:
        bounds = []
        for axis in building.axes:
            for piece in (p for p in building.pieces[axis.name] if p[:2] == (kind, place)):
                across = axis.position - piece.b / 2, axis.position + piece.b / 2
                sides = (_extent(piece), across)[:: 1 if axis.direction == "x" else -1]
                bounds.append([*sides[0], *sides[1]])
        _boxes(ax, bounds, _FILLS[kind])
    for index in spaced(xs, 1.3 * gap):
        note(ax, (xs[index], top + 1.4 * gap), x_names[index], bbox=_BUBBLE, parse_math=False)
    for index in spaced(ys, 1.3 * gap):
        note(ax, (right + 1.4 * gap, ys[index]), y_names[index], bbox=_BUBBLE, parse_math=False)
    for a, b in _gaps(xs, 2.2 * gap):
        dimension(ax, (a, bottom - gap), (b, bottom - gap), f"{b - a:.4g} m")
    for a, b in _gaps(ys, 1.2 * gap):
        dimension(ax, (left - gap, a), (left - gap, b), f"{b - a:.4g} m")
    mark_mass_centre(ax, building.mass_centres[place])
    note(ax, tuple(building.mass_centres[place]), "CM", (6, -5), color=ORANGE, zorder=7)


def _gaps(lines: Array, room: float) -> list[tuple[float, float]]:
    return list(pairwise(lines if (np.diff(lines) >= room).all() else lines[[0, -1]]))


def draw_axis(
    ax: Axes, building: MemberBuilding, name: str, moments: Array | None = None, most: float = 0.0
) -> None:
    """The members on one axis. `moments` are [member, end] in N·m, counter-clockwise, and `most`
    is the size that is drawn a third of a storey wide."""
    built = building.axis_frames[building.frame_index(name)]
    (lines, names), levels = (
        _crossings(building, built.axis.direction),
        np.append(0, building.elevations),
    )
    left, right, height = lines[0], lines[-1], levels[-1]
    gap = 0.06 * max(right - left, height)
    side = max(1.2 * gap, 1.5)
    blank(
        ax,
        (left - side - 2 * gap * (moments is None), right + side),
        (-2.2 * gap, height + max(gap, 1.2)),
    )
    ax.set_title(tr("Axis {name}", name=short_name(name, 20)), parse_math=False)
    for kind in KINDS[::-1]:
        bounds = [
            (
                *_extent(p),
                levels[p.storey + 1] - p.h if kind == "beam" else levels[p.storey],
                levels[p.storey + 1],
            )
            for p in building.pieces[name]
            if p.kind == kind
        ]
        _boxes(ax, bounds, (_FILLS if moments is None else _FAINT)[kind], 1 + (kind == "wall"))
    ground(ax, left - gap, right + gap, gap / 2)
    for index in spaced(lines, 1.6 * gap):
        note(ax, (lines[index], -1.4 * gap), names[index], parse_math=False, fontsize=10)
    if moments is None:
        for low, high in _gaps(levels, 1.2 * gap):
            dimension(ax, (left - side, low), (left - side, high), f"{high - low:.4g} m")
        return
    kinds, faces = built.member_kinds, built.member_faces
    outward = np.where((kinds == "beam")[:, None], [0, 1], [-1, 0])[:, None]
    for group in (kinds == "wall", kinds != "wall"):  # A wall's would hide all the rest.
        if group.any():
            sizes = np.abs(moments[group])
            full = max(sizes.max(), most * (kinds[group][0] != "wall"), 1e-9)
            offsets = moments[group] * [1, -1] * building.storey_heights.mean() / 3 / full
            tips = faces[group] + offsets[..., None] * outward[group]
            shapes = np.stack([faces[group, 0], tips[:, 0], tips[:, 1], faces[group, 1]], axis=1)
            _shapes(ax, shapes, fc=(ORANGE, 0.3), ec=ORANGE, lw=0.7, zorder=3)
    for kind in (kind for kind in KINDS if (kinds == kind).any()):
        sizes = (np.abs(moments) * (kinds == kind)[:, None]).round()
        member, end = np.unravel_index(sizes.argmax(), sizes.shape)
        text = format_number(float(shown(sizes.max(), "tf·m")), 1)
        backing = {"fc": "white", "ec": "none", "pad": 0.8, "alpha": 0.85}
        spot = faces[member, end] * 0.8 + faces[member, 1 - end] * 0.2
        note(ax, tuple(spot), text, (0, 4), fontsize=9.5, bbox=backing, zorder=6)


def member_sketch(building: MemberBuilding, storey: int = 1, axis: str = "") -> Illustration:
    """The plan of one storey, and the elevation of one axis: by default, the stiffest."""
    fig, (plan, elevation) = figure(
        tr(
            "Dimensioned plan with columns in black, walls in blue and beams in grey, beside the "
            "elevation of one axis."
        ),
        columns=2,
        size=(10, 4.2),
        margins={"left": 0.02, "right": 0.98, "bottom": 0.01, "top": 0.92, "wspace": 0.08},
        width_ratios=(1.25, 1),
    )
    draw_member_plan(plan, building, storey)
    draw_axis(elevation, building, axis or building.frame_names[building.stiffness[0].argmax()])
    return fig


def member_plans(building: MemberBuilding, storeys: Mapping[int, str]) -> Illustration:
    """One or two plans side by side: each storey, counted from 1, under its title."""
    flatness = building.plan_sizes[:, 1].max() / building.plan_sizes[:, 0].max()
    width = 10 / len(storeys) if len(storeys) > 1 else 7
    fig, axes = figure(
        tr("Dimensioned plans, with columns in black, walls in blue and beams in grey."),
        columns=len(storeys),
        size=(10, float(np.clip(0.4 + width * (0.75 * flatness + 0.22), 2.5, 5.5))),
        margins={"left": 0.02, "right": 0.98, "bottom": 0.01, "top": 0.91, "wspace": 0.06},
        squeeze=False,
    )
    for ax, (storey, title) in zip(axes[0], storeys.items(), strict=True):
        draw_member_plan(ax, building, storey, title)
    return fig


def frame_elevations(
    building: MemberBuilding, names: Sequence[str], moments: Mapping[str, Array] | None = None
) -> Illustration:
    """A row of axes, with their `moments` [member, end] in N·m if these are given."""
    directions = {building.frames[building.frame_index(name)].direction for name in names}
    span = max(np.ptp(_crossings(building, direction)[0]) for direction in directions)
    across = max(len(names), *(elevations_across(building, d) for d in directions))
    height = float(np.clip(0.5 + 10 / across * (building.elevations[-1] + 3) / (span + 4), 2, 6.5))
    description = tr("Elevations of axes {names}", names=", ".join(names))
    if moments:
        description += tr(
            ", with their bending moments. The largest are given in {shown_unit}",
            shown_unit=shown_unit("tf·m"),
        )
    fig, axes = figure(
        f"{description}.",
        columns=across,
        size=(10, height),
        margins={
            "left": 0.03,
            "right": 0.99,
            "bottom": 0.01,
            "top": 1 - 0.35 / height,
            "wspace": 0.08,
        },
        squeeze=False,
    )
    most = 0.0
    for name, values in (moments or {}).items():
        kinds = building.axis_frames[building.frame_index(name)].member_kinds
        most = max(most, np.abs(values[kinds != "wall"]).max(initial=0))
    for ax, name in zip(axes[0], names, strict=False):
        draw_axis(ax, building, name, moments[name] if moments else None, most)
    for ax in axes[0][len(names) :]:
        ax.remove()
    return fig


def elevations_across(building: MemberBuilding, direction: str) -> int:
    """How many elevations of frames along `direction` fit a page's width."""
    length = building.plan_sizes[:, axis_of(direction)].max()
    return int(np.clip(1.5 + 2 * building.elevations[-1] / length, 2, 4))
