"""Figures of chapters 09 and 19."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
from matplotlib.transforms import offset_copy
from numpy.typing import ArrayLike

from sismo_lib.inputs import Array
from sismo_lib.language import tr, tr_count
from sismo_lib.mechanics.equivalent_frame import EquivalentFrame, joint_rotation_index
from sismo_lib.mechanics.plane_frame import FrameResponse, PlaneFrame
from sismo_lib.teaching.display_units import quantity, shown, shown_unit
from sismo_lib.teaching.figures.drafting import arrow, blank, dimension, ground, note, turning_arrow
from sismo_lib.teaching.figures.plane_frame import (
    draw_deflected,
    draw_frame,
    draw_frame_loads,
    draw_moments,
    largest_ends,
    panel_height,
    wall_members,
)
from sismo_lib.teaching.figures.storey_plots import storey_steps
from sismo_lib.teaching.style import BLUE, GREY, INK, MARKERS, ORANGE, PALE, Illustration, figure


def frame_sketch(frame: PlaneFrame, forces: ArrayLike, title: str) -> Illustration:
    """The dimensioned elevation, with one force per level."""
    width = 6.5 if frame.bays.sum() < frame.storey_heights.sum() else 9.5
    fig, ax = figure(
        tr("Dimensioned elevation of the frame, with its floor forces."),
        size=(width, panel_height(frame, 0.8 * width, 5) + 0.4 * (width > 7)),
    )
    draw_frame(ax, frame, title, dimensions=True, room=(0.4, 0.25))
    draw_frame_loads(ax, frame, forces, [quantity(force, "tf") for force in np.asarray(forces)])
    x, top = np.cumsum([0.0, *frame.bays]), frame.storey_heights.sum() + 0.6
    for axis, width in zip(x, frame.column_widths[-1], strict=True):
        if width:
            dimension(ax, (axis - width / 2, top), (axis + width / 2, top), f"{width:g} m", side=1)
    ax.set_ylim(top=top + 0.11 * max(top, x[-1]))
    return fig


def member_sketch() -> Illustration:
    """The degrees of freedom of a wide column and of a beam with rigid ends."""
    fig, (column, beam) = figure(
        tr("A column and a beam with rigid ends, each with its four degrees of freedom."),
        columns=2,
        size=(9.5, 3.1),
        width_ratios=(1, 2.2),
    )
    blank(column, (-2.2, 2.8), (-0.8, 4), tr("Wide column"))
    column.add_patch(Rectangle((-0.8, 0), 1.6, 3, facecolor=PALE))
    column.plot([0, 0], [0, 3], "-", color=INK)
    dimension(column, (-1.4, 0), (-1.4, 3), "$h$")
    for y, end in ((0, "b"), (3, "t")):
        arrow(column, (0, y), (1.7, y), BLUE)
        note(column, (1.7, y), f"$u_{end}$", (4, 0), color=BLUE, fontsize=13)
        _draw_rotation(column, 0, y, rf"$\theta_{end}$")
    blank(beam, (-1.4, 9.4), (-2.4, 2.4), tr("Beam with rigid ends"))
    faces = [0, 2, 6.7, 8]
    for x, half, end in ((0, 2, "1"), (8, -1.3, "2")):
        beam.add_patch(Rectangle((x, -0.8), half, 1.6, facecolor=PALE))
        beam.plot([x, x + half], [0, 0], "-", color=INK, linewidth=6, solid_capstyle="butt")
        arrow(beam, (x, 0), (x, 1.6), BLUE)
        note(beam, (x, 1.6), f"$v_{end}$", (0, 3), color=BLUE, fontsize=13)
        _draw_rotation(beam, x, 0, rf"$\theta_{end}$")
    beam.plot([0, 8], [0, 0], "-", color=INK)
    for (a, b), name in zip(pairwise(faces), ("gamma", "lambda", "beta"), strict=True):
        dimension(beam, (a, -1.05), (b, -1.05), rf"$\{name}\,\ell$")
    dimension(beam, (0, -1.8), (8, -1.8), r"$\ell$")
    return fig


def portal_curve(indices: Array, stiffness: Array) -> Illustration:
    """A portal's stiffness, in EI/h³, against its joint-rotation index."""
    fig, ax = figure(
        tr("A portal's stiffness rises from 6 to 24 as its beam stiffens."), size=(8, 3.5)
    )
    ax.semilogx(indices, stiffness)
    for limit, text, offset in ((6, tr("two cantilevers"), -4), (24, tr("rigid beam"), 4)):
        ax.axhline(limit, color=GREY, linestyle=":", linewidth=1.2)
        note(ax, (1, limit), text, (0, offset), color=GREY)
    ax.set(xlabel=tr("Joint-rotation index ρ"), ylabel=tr("Stiffness, in $EI/h^3$"), ylim=(0, 28))
    ax.set_yticks([0, 6, 12, 18, 24])
    ax.xaxis.set_major_formatter("{x:g}")
    return fig


def response_figure(response: FrameResponse) -> Illustration:
    """The deflected shape and the moments, with each storey's largest in a beam and in a column.

    Walls, if any, have a panel and a scale of their own.
    """
    frame, members, unit = response.frame, response.frame.members, shown_unit("tf·m")
    is_wall, moments = wall_members(frame), shown(response.end_moments, "tf·m")
    titles = [
        tr(
            "Roof moves {floor_displacements}",
            floor_displacements=quantity(response.floor_displacements[-1], "cm"),
        )
    ]
    titles += [tr("Wall moments [{unit}]", unit=unit)] * int(is_wall.any())
    titles += [tr("Frame moments [{unit}]", unit=unit)] * int(not is_wall.all())
    fig, axes = _panels(
        tr("The deflected frame and its moment diagrams, with any walls at their own scale."),
        frame,
        len(titles),
        (10.5, 5.4),
    )
    for ax, title in zip(axes, titles, strict=True):
        draw_frame(ax, frame, title, faint=True, room=(0.1, 0.14))
    draw_deflected(axes[0], frame, response.displacements)
    if is_wall.any():
        wall = moments * is_wall[:, None]
        largest = np.abs(wall).max()
        draw_moments(axes[1], frame, wall, largest / 3, is_wall[:, None], int(largest < 50))
    if not is_wall.all():
        beams = largest_ends(frame, moments, ~members.is_column)
        columns = largest_ends(frame, moments, members.is_column & ~is_wall)
        if frame.storeys > 10:  # There is room only for the largest of all.
            beams, columns = (
                e & (abs(moments) == abs(moments * e).max()) for e in (beams, columns)
            )
        labelled = beams | columns
        draw_moments(axes[-1], frame, moments * ~is_wall[:, None], labelled=labelled)
    return fig


def components_sketch(equivalent: EquivalentFrame) -> Illustration:
    """The frame beside its basic components."""
    frame, count = equivalent.frame, len(equivalent.components)
    fig, (real, reduced) = figure(
        tr("The frame, and its basic components tied together at every floor."),
        columns=2,
        size=(8, panel_height(frame, 4, 4.3)),
    )
    draw_frame(real, frame, tr("The frame"))
    levels = frame.storey_heights.cumsum()
    step = max(
        0.36 * levels[-1], np.ptp(real.get_xlim()) / (count + 0.4) * (frame.bays.sum() > levels[-1])
    )
    blank(reduced, (-0.4 * step, count * step), real.get_ylim(), tr("Its basic components"))
    ground(reduced, -0.2 * step, (count - 0.3) * step, 0.025 * levels[-1])
    stiffest = max(component.EI.max() for component in equivalent.components)
    for index, component in enumerate(equivalent.components):
        x, floors = index * step, levels[: len(component.EI)]
        width = 2 + 6 * component.EI.max() / stiffest
        reduced.plot([x, x], [0, floors[-1]], "-", color=INK, lw=width, solid_capstyle="butt")
        reduced.hlines(floors, x, x + 0.45 * step, color=INK, linewidth=1.8)
        below = offset_copy(reduced.transData, fig, y=-4, units="points")
        rollers = np.full_like(floors, x + 0.45 * step)
        reduced.plot(rollers, floors, "o", color=INK, mfc="w", transform=below)
        if index:
            reduced.hlines(floors, x - 0.5 * step, x, color=BLUE, linestyle=":", linewidth=1.8)
        is_wall = frame.column_widths[:, list(component.lines)].any()
        lines = len(component.lines)
        name = tr_count("wall", "walls", lines) if is_wall else tr_count("column", "columns", lines)
        note(reduced, (x, floors[-1]), name, (0, 5))
    return fig


def behaviour_figure(responses: Mapping[str, FrameResponse]) -> Illustration:
    """The deflected shape and the joint-rotation index of each named response."""
    fig, axes = _panels(
        tr("With stiff beams a column bends in an S in each storey; with weak ones, in one curve."),
        next(iter(responses.values())).frame,
        len(responses),
        (10, 4.6),
    )
    for ax, (name, response) in zip(axes, responses.items(), strict=True):
        frame = response.frame
        draw_frame(ax, frame, f"{name}: {_index_text(frame)}", faint=True, room=(0.06, 0.22))
        sway = 0.2 * frame.storey_heights.sum() / response.floor_displacements[-1]
        draw_deflected(ax, frame, response.displacements, sway)
    return fig


def shape_and_shares(response: FrameResponse, line: int) -> Illustration:
    """The deflected shape, and the share of each storey's shear on `line`, counted from 0."""
    fig, (shape, shares) = figure(
        tr("The deflected frame, and the shares of each storey's shear in one line and the rest."),
        columns=2,
        size=(9.5, 4.4),
        margins={"left": 0.01, "right": 0.97, "bottom": 0.14, "top": 0.91, "wspace": 0.12},
    )
    frame, share = response.frame, _share(response, line)
    title = tr(
        "Roof {floor_displacements}, {frame}",
        floor_displacements=quantity(response.floor_displacements[-1], "cm"),
        frame=_index_text(frame),
    )
    draw_frame(shape, frame, title, faint=True, room=(0.2, 0.3))
    draw_deflected(shape, frame, response.displacements)
    kind = tr("Wall") if frame.column_widths[0, line] else tr("Column")
    series = {tr("{kind} on line {line}", kind=kind, line=line): share, tr("The rest"): 1 - share}
    storey_steps(shares, frame.storey_heights.cumsum(), series, tr("Share of the storey shear [%]"))
    shares.set_xlim(
        min(0, 105 * np.min([share, 1 - share])), max(100, 105 * np.max([share, 1 - share]))
    )
    shares.legend(loc="lower center", bbox_to_anchor=(0.5, 0.98), ncols=2)
    return fig


def share_sweep(walls: ArrayLike, responses: list[FrameResponse], line: int) -> Illustration:
    """The share of the shear on `line`, from one response for each length in `walls`."""
    fig, ax = figure(tr("The wall's share of the shear against its length."), size=(8.5, 3.8))
    shares = np.array([_share(response, line) for response in responses])
    by_EI = [r.frame.column_EI[-1, line] / r.frame.column_EI[-1].sum() for r in responses]
    ax.plot(walls, 100 * shares[:, 0], label=tr("Storey 1"))
    ax.plot(walls, 100 * shares[:, -1], label=tr("Top storey"))
    ax.plot(walls, 100 * np.array(by_EI), ":", color=INK, label=tr("Top storey, if shared by EI"))
    ax.set(xlabel=tr("Length of the wall [m]"), ylabel=tr("Wall's share of the shear [%]"))
    ax.set_ylim(min(0, 104 * shares.min()), 104 * max(1, shares.max()))
    ax.legend()
    return fig


def error_figure(
    storeys: ArrayLike, rigid: Mapping[str, Array], axial: Mapping[str, Array]
) -> Illustration:
    """Named errors against the number of storeys, without and with column shortening."""
    fig, axes = figure(
        tr(
            "The simplified method's error against the number of storeys, without and with "
            "shortening."
        ),
        columns=2,
        size=(10, 3.9),
    )
    titles = tr("Columns keep their length"), tr("Columns shorten and stretch")
    for ax, title, errors in zip(axes, titles, (rigid, axial), strict=True):
        for marker, (name, values) in zip(MARKERS, errors.items(), strict=False):
            ax.plot(storeys, 100 * values, marker=marker, label=name)
        ax.axhspan(0, 3, color=PALE, zorder=0, label=tr("Within 3%"))
        ax.set(title=title, xlabel=tr("Storeys"), ylabel=tr("Largest error [%]"), xticks=storeys)
        ax.set_ylim(bottom=0)
    fig.legend(*axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=4)
    return fig


def _panels(
    description: str, frame: PlaneFrame, count: int, size: tuple[float, float]
) -> tuple[Illustration, Any]:
    """Side by side, or one above another for a frame that is much wider than it is high."""
    if frame.bays.sum() > 1.5 * frame.storey_heights.sum():
        return figure(description, rows=count, size=(8, count * panel_height(frame, 7, 3)))
    return figure(description, count, size=(size[0], panel_height(frame, size[0] / count, size[1])))


def _index_text(frame: PlaneFrame) -> str:
    index = joint_rotation_index(frame)[(frame.storeys - 1) // 2, 1]
    return "ρ = " + np.format_float_positional(index, 2, fractional=False, trim="-")


def _share(response: FrameResponse, line: int) -> Array:
    return response.column_shears[:, line] / response.column_shears.sum(axis=1)


def _draw_rotation(ax: Axes, x: float, y: float, name: str) -> None:
    turning_arrow(ax, (x, y), 0.5, ORANGE)
    note(ax, (x - 0.4, y + 0.4), name, (-2, 2), color=ORANGE, fontsize=13)


def wall_and_beams_sketch() -> Illustration:
    """For the problems: one storey of a wall between two columns, in symbols."""
    fig, ax = figure(
        tr(
            "A wall of length L and height h, joined to a column on each side by a beam that "
            "spans ℓ between axes."
        ),
        size=(5.2, 2.9),
    )
    blank(ax, (-6.6, 5.8), (-1.3, 5.2))
    ax.add_patch(Rectangle((-1.3, 0), 2.6, 3.6, facecolor=PALE, edgecolor=GREY))
    ax.plot([-5, -5, 5, 5], [0, 3.6, 3.6, 0], "-", color=INK, linewidth=2.2)
    ax.plot([0, 0], [0, 4.3], "-.", color=GREY, linewidth=1)
    ax.plot([-1.3, 1.3], [3.6, 3.6], "-", color=BLUE, linewidth=6, solid_capstyle="butt")
    ax.plot([-5.4, 5.4], [0, 0], ":", color=GREY, linewidth=1)
    note(ax, (1.3, 3.6), tr("rigid arms"), (4, -5), color=BLUE)
    for end in (-5, 5):
        dimension(ax, (0, 4.3), (end, 4.3), r"$\ell$", side=1)
    dimension(ax, (-1.3, -0.4), (1.3, -0.4), "$L$")
    dimension(ax, (-5.7, 0), (-5.7, 3.6), "$h$")
    return fig
