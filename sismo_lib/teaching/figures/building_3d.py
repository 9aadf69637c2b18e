"""Figures of chapters 10 and 20: a building of plane frames, at rest and deformed."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import ListedColormap, to_rgba
from matplotlib.patches import Polygon, Rectangle
from scipy.spatial import ConvexHull

from sismo_lib.codes.rcdf1976 import SeismicAnalysis
from sismo_lib.inputs import Array, InputError
from sismo_lib.language import tr
from sismo_lib.mechanics.building_3d import Building3D, PlaneSystem
from sismo_lib.mechanics.equivalent_frame import EquivalentFrame
from sismo_lib.mechanics.modes import Modes
from sismo_lib.mechanics.plane_frame import PlaneFrame
from sismo_lib.mechanics.rigid_floor import plan_corner
from sismo_lib.teaching.display_units import label, quantity, shown, shown_unit
from sismo_lib.teaching.figures.building import mark_mass_centre
from sismo_lib.teaching.figures.drafting import arrow, blank, dimension, note
from sismo_lib.teaching.figures.plane_frame import (
    draw_frame,
    draw_moments,
    largest_ends,
    panel_height,
    wall_members,
)
from sismo_lib.teaching.figures.storey_plots import storey_steps
from sismo_lib.teaching.style import BLUE, GREY, INK, ORANGE, PALE, SKY, Illustration, figure

_VIEW = np.array([[0.62, -0.26], [0.9, 0.2]])  # where a unit of x and a unit of y go on the page


def plan_sketch(building: Building3D, title: str) -> Illustration:
    """Storey 1 in plan. The dotted rectangle has the size that the torsion rule uses."""
    fig, ax = figure(tr("Dimensioned plan with the systems, walls and columns."), size=(8.5, 4.5))
    outline = _outline(building, 0)
    size = building.plan_sizes[0]
    corner = plan_corner(_storey(building, 0)[0], building.mass_centres[0], size)
    (left, bottom), (right, top) = (
        np.minimum(corner, outline.min(axis=0)),
        np.maximum(corner + size, outline.max(axis=0)),
    )
    gap = 0.06 * max(right - left, 1.6 * (top - bottom))
    ax.add_patch(Rectangle(tuple(corner), *size, fill=False, ec=GREY, linestyle=":"))
    blank(ax, (left - 3 * gap, right + 2 * gap), (bottom - 2.4 * gap, top + 1.5 * gap), title)
    ax.add_patch(Polygon(outline, facecolor=PALE))
    for system in building.systems:
        feet, walls = _columns(system, 0)
        direction = np.array([np.cos(system.angle), np.sin(system.angle)])
        ax.plot(*feet.T, "-s", color=GREY, linewidth=1, markersize=5, mfc=INK, mec=INK)
        end = max([*feet, *walls.reshape(-1, 2)], key=lambda point: point @ direction)
        tip, offset = end + 0.7 * gap * direction, 4 * direction.round()
        arrow(ax, tuple(end), tuple(tip), BLUE, linewidth=1.2)
        note(ax, tuple(tip), system.name, tuple(offset), color=BLUE, parse_math=False)
        for wall in walls:
            ax.plot(*wall.T, "-", color=INK, linewidth=7, solid_capstyle="butt")
            inwards = np.sign((building.mass_centres[0] - wall.mean(axis=0)).round(6))
            text = f"{np.linalg.norm(wall[1] - wall[0]):.3g} m"
            note(ax, tuple(wall.mean(axis=0)), text, tuple(np.where(inwards, 7 * inwards, 4)))
    dimension(
        ax, (corner[0], bottom - gap), (corner[0] + size[0], bottom - gap), f"{size[0]:.4g} m"
    )
    dimension(ax, (left - gap, corner[1]), (left - gap, corner[1] + size[1]), f"{size[1]:.4g} m")
    mark_mass_centre(ax, building.mass_centres[0])
    note(ax, tuple(building.mass_centres[0]), "CM", (6, 5), color=ORANGE)
    origin = np.array([left - 2.7 * gap, bottom - 2.1 * gap])
    for name, unit in zip("xy", np.eye(2), strict=True):
        arrow(ax, tuple(origin), tuple(origin + gap * unit), linewidth=1.2, mutation_scale=10)
        note(ax, tuple(origin + gap * unit), f"${name}$", tuple(3 * unit))
    return fig


def matrix_pattern(building: Building3D) -> Illustration:
    """Which entries of the building's matrix are not zero."""
    fig, ax = figure(tr("The entries of the building's matrix that are not zero."), size=(4.2, 4.2))
    K, n = building.stiffness, building.storeys
    filled = np.abs(K) > 1e-9 * np.sqrt(np.outer(K.diagonal(), K.diagonal()))
    ax.pcolormesh(filled, cmap=ListedColormap([PALE, BLUE]), edgecolor="white", linewidth=0.4)
    for edge in (n, 2 * n):
        ax.axhline(edge, color="white", linewidth=3)
        ax.axvline(edge, color="white", linewidth=3)
    ticks = n * np.array([0.5, 1.5, 2.5])
    ax.set(xticks=ticks, yticks=ticks, xticklabels=list("uvθ"), yticklabels=list("uvθ"))
    ax.set(aspect="equal", ylim=(3 * n, 0), title=tr("Entries that are not zero"))
    ax.grid(False)
    ax.tick_params(length=0)
    ax.spines[:].set_visible(False)
    return fig


def torque_figure(result: SeismicAnalysis, title: str, direction: str = "y") -> Illustration:
    """The direct and the two design torques of each storey."""
    fig, ax = figure(
        tr("Storey torques under the earthquake along {direction}.", direction=direction),
        size=(7.5, 3.8),
    )
    quake = result.earthquake(direction)
    first, second = quake.design_torques
    series = {
        tr("Combination 1"): first,
        tr("Direct"): quake.direct_torques,
        tr("Combination 2"): second,
    }
    storey_steps(ax, _elevations(result.building), series, tr("Storey torque [tf·m]"))
    ax.axvline(0, color=INK, linewidth=0.8)
    ax.set_title(title)
    return fig


def deformed_building(building: Building3D, motions: Array, title: str) -> Illustration:
    """The building and its roof under `motions` [(u, v, θ), level], magnified."""
    fig, (view, roof) = figure(
        tr("The deformed building from above one corner, and its roof in plan."),
        columns=2,
        size=(10, 5),
        width_ratios=(1.15, 1),
    )
    scale = _magnification(building, motions)
    _draw_deformed(view, building, scale * motions, title)
    _draw_roof(roof, building, scale * motions, tr("Roof, motion × {scale:g}", scale=scale))
    return fig


def design_moments(result: SeismicAnalysis, names: Sequence[str], caption: str) -> Illustration:
    """The named systems' moments, with the largest beam moment of each level written."""
    responses = [result.design_response(name) for name in names]
    width = 10.2 / max(len(names), 2)
    fig, axes = figure(
        tr("Moment diagrams under the design drifts, at one scale, with the walls' left out."),
        columns=len(names),
        size=(width * len(names), 0.3 + max(panel_height(r.frame, width, 4.9) for r in responses)),
        squeeze=False,
    )
    fig.supxlabel(caption, fontsize=11, color=GREY)
    diagrams = [shown(r.end_moments, "tf·m") * ~wall_members(r.frame)[:, None] for r in responses]
    largest = max(np.abs(moments).max() for moments in diagrams)
    for ax, name, response, moments in zip(axes.flat, names, responses, diagrams, strict=True):
        members, title = (
            response.frame.members,
            tr("System {name} [{shown_unit}]", name=name, shown_unit=shown_unit("tf·m")),
        )
        draw_frame(ax, response.frame, title, faint=True, room=(0.08, 0.08))
        labelled = largest_ends(response.frame, moments, ~members.is_column)
        draw_moments(ax, response.frame, moments, largest, labelled)
    return fig


def mode_plans(building: Building3D, modes: Modes, caption: str, count: int = 3) -> Illustration:
    """The roof in each of the first `count` modes."""
    fig, axes = figure(tr("The roof in each of the first modes."), columns=count, size=(10.5, 2.8))
    fig.supxlabel(caption, fontsize=11, color=GREY)
    for index, ax in enumerate(axes):
        motions = modes.shapes[:, index].reshape(3, -1)
        title = tr(
            "Mode {index}: T = {periods:.3f} s", index=index + 1, periods=modes.periods[index]
        )
        _draw_roof(ax, building, _magnification(building, motions) * motions, title)
    return fig


def building_and_drifts(
    result: SeismicAnalysis, names: Sequence[str], direction: str
) -> Illustration:
    """Combination 1 of one earthquake, and the named systems' design drifts."""
    fig, (view, drifts) = figure(
        tr(
            "The deformed building, and the design drifts of {names}.",
            names=tr(" and ").join(names),
        ),
        columns=2,
        size=(10, 4.6),
        margins={"left": 0.01, "right": 0.97, "bottom": 0.13, "top": 0.92, "wspace": 0.15},
    )
    building, motions = result.building, result.earthquake(direction).motions[0]
    scale = _magnification(building, motions)
    _draw_deformed(
        view,
        building,
        scale * motions,
        tr("Along {direction}, motion × {scale:g}", direction=direction, scale=scale),
    )
    series = {
        tr(
            "System {name}: base shear {shear}",
            name=name,
            shear=quantity(result.shear_envelope(name)[0], "tf", 1),
        ): result.design_drifts(name)
        for name in names
    }
    storey_steps(drifts, _elevations(building), series, tr("Design drift [cm]"))
    drifts.set_ylim(top=1.25 * _elevations(building)[-1])
    drifts.legend(loc="upper left")
    return fig


def wall_sweep(results: Mapping[float, SeismicAnalysis], names: Sequence[str]) -> Illustration:
    """`results` maps each length of the wall in the first of `names` to its analysis."""
    fig, (drift, shear) = figure(
        tr(
            "Largest design drifts and base shears against the length of the wall in {names}.",
            names=names[0],
        ),
        columns=2,
        size=(10, 3.7),
    )
    for name in names:
        drifts = [result.design_drifts(name).max() for result in results.values()]
        shears = [result.shear_envelope(name)[0] for result in results.values()]
        drift.plot(list(results), shown(drifts, "cm"), label=tr("System {name}", name=name))
        shear.plot(list(results), shown(shears, "tf"))
    for ax, heading in (
        (drift, tr("Largest design drift [cm]")),
        (shear, tr("Design base shear [tf]")),
    ):
        ax.set(
            xlabel=tr("Length of the wall in {names} [m]", names=names[0]), ylabel=label(heading)
        )
        ax.set_ylim(0, 1.1 * ax.dataLim.y1)
    drift.legend()
    return fig


def _frame(system: PlaneSystem) -> PlaneFrame:
    if isinstance(system.model, np.ndarray):
        raise InputError(
            tr("System {name} is only a matrix, so it cannot be drawn.", name=system.name)
        )
    return system.model.frame if isinstance(system.model, EquivalentFrame) else system.model


def _elevations(building: Building3D) -> Array:
    return _frame(max(building.systems, key=lambda system: system.storeys)).storey_heights.cumsum()


def _columns(system: PlaneSystem, storey: int) -> tuple[Array, Array]:
    """In plan: the columns' axes [column, (x, y)], and the walls [wall, edge, (x, y)]."""
    frame, direction = _frame(system), np.array([np.cos(system.angle), np.sin(system.angle)])
    along, widths = np.cumsum([0.0, *frame.bays]), frame.column_widths[storey]
    edges = (along[:, None] + widths[:, None] * [-0.5, 0.5])[widths > 0]
    return system.column_points(storey), system.start + edges[..., None] * direction


def _storey(building: Building3D, storey: int) -> tuple[Array, Array]:
    parts = [_columns(system, storey) for system in building.systems if storey < system.storeys]
    return np.concatenate([part[0] for part in parts]), np.concatenate([part[1] for part in parts])


def _outline(building: Building3D, level: int) -> Array:
    points = np.concatenate([part.reshape(-1, 2) for part in _storey(building, level)])
    return points[ConvexHull(points).vertices]


def _moved(building: Building3D, motions: Array, level: int, points: Array) -> Array:
    if level < 0:
        return points
    arms = points - building.mass_centres[level]
    return points + motions[:2, level] + motions[2, level] * arms[..., ::-1] * [-1, 1]


def _magnification(building: Building3D, motions: Array) -> float:
    roof = _outline(building, building.storeys - 1)
    largest = np.abs(_moved(building, motions, building.storeys - 1, roof) - roof).max()
    return float(f"{0.16 * building.plan_sizes.max() / (largest or 1.0):.1g}")


def _draw_roof(ax: Axes, building: Building3D, motions: Array, title: str) -> None:
    level, room = building.storeys - 1, 0.24 * building.plan_sizes.max()
    outline = _outline(building, level)
    low, high = outline.min(axis=0) - room, outline.max(axis=0) + room
    blank(ax, (low[0], high[0]), (low[1], high[1]), title)
    ax.add_patch(Polygon(outline, fill=False, ec=GREY, linestyle="--"))
    moved = _moved(building, motions, level, outline)
    ax.add_patch(Polygon(moved, fc=to_rgba(SKY, 0.35), ec=BLUE, linewidth=1.5))
    walls = _moved(building, motions, level, _storey(building, level)[1])
    ax.add_collection(LineCollection(list(walls), colors=ORANGE, linewidths=4))


def _draw_deformed(ax: Axes, building: Building3D, motions: Array, title: str) -> None:
    elevations = np.append(0.0, _elevations(building))

    def page(level: int, points: Array) -> Array:
        return _moved(building, motions, level, points) @ _VIEW + [0, elevations[level + 1]]

    # Painted from the ground up, so that each floor veils what is under it.
    shapes = [(page(-1, _outline(building, 0)), to_rgba(GREY, 0.25), GREY)]
    for level in range(building.storeys):
        feet, walls = _storey(building, level)
        shapes += [
            (ends, to_rgba("none"), GREY)
            for ends in np.stack([page(level - 1, feet), page(level, feet)], axis=1)
        ]
        panels = np.concatenate([page(level - 1, walls), page(level, walls)[:, ::-1]], axis=1)
        shapes += [(panel, to_rgba(ORANGE, 0.75), INK) for panel in panels]
        shapes.append((page(level, _outline(building, level)), to_rgba("#CFE8F7", 0.8), BLUE))
    paths, fills, edges = zip(*shapes, strict=True)
    ax.add_collection(PolyCollection(paths, fc=fills, ec=edges, linewidths=0.8))
    at_rest = _outline(building, building.storeys - 1) @ _VIEW + [0, elevations[-1]]
    ax.add_patch(Polygon(at_rest, fill=False, ec=INK, linestyle="--", zorder=3))
    points = np.concatenate([*paths, at_rest])
    low, high = points.min(axis=0) - 0.5, points.max(axis=0) + 0.5
    blank(ax, (low[0] - 3, high[0] + 3), (low[1], high[1]), title)
    for system in building.systems:
        outwards = -np.array([np.cos(system.angle), np.sin(system.angle)]) @ _VIEW
        if outwards[1] < 0:
            note(ax, tuple(system.start @ _VIEW), system.name, (-4, -2), parse_math=False)


def four_systems_sketch() -> Illustration:
    """For the problems: one storey with a system on each edge, in symbols."""
    fig, ax = figure(
        tr("Plan with systems a and e along y, on the left and right, and I and II along x."),
        size=(5.2, 2.9),
    )
    blank(ax, (-9, 8), (-5.6, 4.2))
    ax.add_patch(Rectangle((-6, -3.5), 12, 7, facecolor=PALE))
    ax.vlines([-6, 6], -2.5, 2.5, color=INK, linewidth=[3, 6], linestyle="-")
    ax.hlines([-3.5, 3.5], -4, 4, color=INK, linewidth=4, linestyle="-")
    for name, point in {"a": (-5.3, 0), "e": (6.8, 0), "I": (-2, -2.8), "II": (-2, 2.7)}.items():
        note(ax, point, name)
    for name, tip in (("$x$", (2.2, 0)), ("$y$", (0, 2.2))):
        arrow(ax, (0, 0), tip, GREY, linewidth=1)
        note(ax, tip, name, (6, 0), color=GREY)
    mark_mass_centre(ax, (0, 0))
    dimension(ax, (-6, -4.3), (6, -4.3), "$L_x$")
    dimension(ax, (-6.9, -3.5), (-6.9, 3.5), "$L_y$")
    return fig
