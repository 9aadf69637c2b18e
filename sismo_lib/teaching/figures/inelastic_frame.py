"""Figures of chapters 14 and 24."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.mechanics.frame_history import FrameHistory
from sismo_lib.mechanics.hysteresis import MasingSprings
from sismo_lib.mechanics.inelastic_frame import FramePath, InelasticFrame
from sismo_lib.mechanics.storeys import sum_above
from sismo_lib.teaching.display_units import label, quantity, shown
from sismo_lib.teaching.figures.drafting import arrow, blank, dimension, ground, note, turning_arrow
from sismo_lib.teaching.figures.plane_frame import draw_frame, draw_frame_loads
from sismo_lib.teaching.figures.storey_plots import level_lines, storey_steps
from sismo_lib.teaching.figures.storey_springs import draw_energy
from sismo_lib.teaching.style import BLUE, GREY, INK, ORANGE, PALE, Illustration, figure
from sismo_lib.units import g


def member_sketch(secant_ratio: float = 1 / 3, cracking: float = 1 / 3) -> Illustration:
    fig, (left, right) = figure(
        tr(
            "A trilinear curve with a Masing loop. Beside it, the parabola of flexibility along a "
            "member: it dips to the elastic value in double curvature, and not in single "
            "curvature."
        ),
        columns=2,
        size=(9.0, 3.9),
    )
    cracked = secant_ratio * (1 - cracking) / (1 - secant_ratio * cracking)
    spring = MasingSprings(1 / secant_ratio, cracking, 1.0, cracked)
    path = np.interp(np.linspace(0, 3, 901), range(4), [0, 2, -2, 2])
    moments = spring.follow(path[:, None])[:, 0]
    left.plot(path[300:], moments[300:], "--", color=BLUE, linewidth=1.5)
    note(left, (0.3, -1), tr("Masing's loop"), (8, 2), color=BLUE)
    left.plot(path[:301], moments[:301], "-", color=INK)
    corners = [(cracking * secant_ratio, cracking), (1.0, 1.0)]
    left.plot(*zip(*corners, strict=True), "o", color=INK)
    note(left, corners[0], tr("cracking"), (6, -3))
    note(left, corners[1], tr("yield"), (0, 6))
    left.set(
        title=tr("One end"),
        xlabel=tr("Rotation / yield rotation"),
        ylabel=tr("Moment / yield moment"),
    )
    left.set(ylim=(-1.2, 1.3), yticks=[-1, 0, 1])

    x = np.linspace(0, 1, 60)
    for sense, name in ((1, tr("Double curvature, s = +1")), (-1, tr("Single curvature, s = −1"))):
        right.plot(x, 1 + (3 * (1 - x) - sense * 2 * x) ** 2, label=name)
    right.axhline(1, color=GREY, linestyle=":")
    right.set(title=tr("Along the member"), ylabel=tr("Flexibility / elastic value"), xlim=(0, 1))
    right.set(ylim=(0, 13), yticks=[1, 5, 10])
    right.set_xticks([0, 0.5, 1], [tr("End A"), tr("Midspan"), tr("End B")])
    right.legend(loc="upper right")
    return fig


def frame_with_strengths(model: InelasticFrame, weights: ArrayLike) -> Illustration:
    """The frame to scale, with its floors' `weights` and its members' yield moments."""
    frame, members = model.frame, model.frame.members
    fig, ax = figure(
        tr("The frame's dimensions, the weight of each floor and the yield moment of each member."),
        size=(8.0, max(4.2, 0.75 * frame.storeys)),
    )
    draw_frame(ax, frame, label(tr("Yield moments [tf·m]")), dimensions=True, room=(0.4, 0.3))
    strengths = shown(model.yield_moments.min(axis=1), "tf·m")
    middles = members.joints.mean(axis=1)
    for middle, strength, upright in zip(middles, strengths, members.is_column, strict=True):
        last = middle[0] > frame.bays.sum() * (1 - 1e-9)
        offset, colour = ((-5 if last else 5, 0), BLUE) if upright else ((0, 3), ORANGE)
        note(ax, tuple(middle), f"{strength:.1f}", offset, color=colour, fontsize=10)
    for y, weight in zip(frame.storey_heights.cumsum(), np.asarray(weights), strict=True):
        note(ax, (0, y), quantity(weight, "tf", 1), (-8, 0), fontsize=10)
    return fig


def portal_pushovers(paths: Mapping[str, FramePath], by_hand: float) -> Illustration:
    """The first path is drawn on the frame."""
    fig, (left, right) = figure(
        tr(
            "A portal with its hinges, and its pushover curves beside the collapse load found by "
            "hand."
        ),
        columns=2,
        size=(9.0, 3.8),
    )
    first = next(iter(paths.values()))
    draw_frame(left, first.model.frame, tr("Order of yielding"), dimensions=True, room=(0.3, 0.25))
    draw_frame_loads(left, first.model.frame, [1.0], ["V"])
    left.set_anchor("C")
    _draw_order(left, first, first.yielded_at, ORANGE)
    for name, path in paths.items():
        _draw_curve(right, path, label=name)
    right.axhline(float(shown(by_hand, "tf")), color=INK, linestyle=":", label=tr("By hand"))
    highest = max(by_hand, *(path.shears[-1, 0] for path in paths.values()))
    right.set(ylim=(0, 1.2 * shown(highest, "tf")))
    right.legend(loc="lower right")
    return fig


def order_of_damage(path: FramePath) -> Illustration:
    fig, (left, middle, right) = figure(
        tr(
            "The order in which the ends of the members crack, and then yield, and the pushover "
            "curve with each yielding marked."
        ),
        columns=3,
        size=(9.8, _height(path)),
        width_ratios=[1, 1, 1.35 if len(path.model.frame.bays) == 1 else 0.9],
    )
    for ax, title, reached, colour, when in (
        (left, tr("Order of cracking"), path.cracked_at, BLUE, 0),
        (middle, tr("Order of yielding"), path.yielded_at, ORANGE, -1),
    ):
        draw_frame(ax, path.model.frame, title, room=(0.07, 0.07))
        _draw_order(ax, path, reached, colour, when)
    _draw_curve(right, path, color=INK)
    events = np.unique(path.yielded_at[np.isfinite(path.yielded_at)].round(9))
    labelled = -np.inf
    for rank, roof in enumerate(events, 1):
        point = _mark(right, path, roof)
        along = point[0] / right.get_xlim()[1] + point[1] / right.get_ylim()[1]
        if along - labelled > 0.07:
            note(right, point, str(rank), (7, -3), color=ORANGE, fontweight="bold")
            labelled = along
    return fig


def pushed_to(path: FramePath, roof: float, largest: float) -> Illustration:
    """The damage when the roof has reached `roof`. `largest` is the top of the axis of shear."""
    fig, (left, right) = figure(
        tr("The frame's cracked and yielded sections at one point of its pushover curve."),
        columns=2,
        size=(9.0, _height(path)),
        margins={"left": 0.02, "right": 0.97, "bottom": 0.15, "top": 0.9, "wspace": 0.2},
    )
    draw_frame(left, path.model.frame, tr("Cracks, and hinges in order"), room=(0.1, 0.1))
    cracked = _places(path)[(path.cracked_at <= roof) & (path.yielded_at > roof)]
    left.plot(*cracked.T, "o", color=BLUE, markerfacecolor="white", markersize=7, zorder=4)
    point = min(int(np.searchsorted(path.displacements[:, -1], roof)), len(path.forces) - 1)
    hinges = np.where(path.yielded_at <= roof, path.yielded_at, np.inf)
    _draw_order(left, path, hinges, ORANGE, point)
    _draw_curve(right, path, color=INK)
    _mark(right, path, roof)
    shear = np.interp(roof, path.displacements[:, -1], path.shears[:, 0])
    right.set(
        title=tr("Base shear {shear}", shear=quantity(shear, "tf", 1)),
        ylim=(0, shown(largest, "tf")),
    )
    right.locator_params(nbins=4)
    return fig


def mechanisms(paths: Mapping[float, FramePath]) -> Illustration:
    """Each pushover is keyed by the factor on its columns' strength."""
    fig, axes = figure(
        tr("The hinges at collapse, with columns of different strengths."),
        columns=len(paths),
        size=(9.6, _height(next(iter(paths.values())))),
    )
    for ax, (factor, path) in zip(axes, paths.items(), strict=True):
        title = tr(
            "Columns {factor:.0%}: {shears}",
            factor=factor,
            shears=quantity(path.shears[-1, 0], "tf", 1),
        )
        draw_frame(ax, path.model.frame, title, room=(0.12, 0.12))
        _draw_order(ax, path, path.yielded_at, ORANGE)
    return fig


def history_plots(history: FrameHistory, member: int) -> Illustration:
    fig, axes = figure(
        tr(
            "The roof's displacement in time, the loops at one end of a beam, and where the "
            "energy goes."
        ),
        columns=2,
        rows=2,
        size=(9.0, 6.0),
    )
    (roof, spare), (loops, energy) = axes
    spare.remove()
    roof.set_subplotspec(roof.get_gridspec()[0, :])
    t = history.times
    roof.plot(t, shown(history.displacements[:, -1], "cm"), linewidth=1.5)
    roof.set(title=tr("The roof"), xlabel=tr("Time [s]"), ylabel=label(tr("Displacement [cm]")))
    rotations, moments = history.rotations[:, member, 0], history.moments[:, member, 0]
    loops.plot(shown(rotations, "mrad"), shown(moments, "tf·m"), color=ORANGE, linewidth=1.2)
    loops.set(xlabel=tr("Rotation [mrad]"), ylabel=label(tr("Moment [tf·m]")))
    loops.set_title(history.model.frame.members.names[member].capitalize())
    parts = history.energy
    stored = parts.kinetic + parts.strain
    draw_energy(energy, t, parts.input, [parts.hysteretic, parts.damping, stored])
    energy.set(title=tr("Energy"), ylim=(0, 1.55 * shown(parts.input.max(), "tf·m")))
    energy.legend(loc="upper left", ncols=2, fontsize=9.5, handlelength=1.3, columnspacing=1)
    roof.set_xlim(0, t[-1])
    return fig


def floor_demands(history: FrameHistory, pushed: FramePath) -> Illustration:
    """Peak accelerations, and peak shear coefficients beside those at the end of a pushover."""
    fig, (left, right) = figure(
        tr(
            "The peak acceleration of the ground and of each floor. Beside it, each storey's peak "
            "shear coefficient in the earthquake and at the end of the pushover."
        ),
        columns=2,
        size=(9.0, 3.9),
    )
    elevations = history.model.frame.storey_heights.cumsum()
    felt = np.column_stack([history.ground_acceleration, history.absolute_accelerations])
    level_lines(
        left, elevations, {tr("Floors"): np.abs(felt).max(axis=0)}, tr("Peak acceleration [g]")
    )
    coefficients = {
        tr("Earthquake"): np.abs(history.shear_coefficients).max(axis=0),
        tr("Pushover"): pushed.column_shears[-1] / (g * sum_above(history.masses)),
    }
    storey_steps(right, elevations, coefficients, tr("Shear coefficient"))
    return fig


def panel_sketch() -> Illustration:
    """The forces on the panel of an outer joint, and its shear strain."""
    fig, (left, right) = figure(
        tr(
            "An outer joint: the beam's moment acts as a pair of forces, against the columns' "
            "shears. Beside it, the panel sheared into a parallelogram, which turns the beam from "
            "the column."
        ),
        columns=2,
        size=(9.0, 3.9),
    )
    box = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * [0.5, 0.6]
    for ax, title, strain in (
        (left, tr("Forces on the panel"), 0.0),
        (right, tr("Its shear strain"), 0.3),
    ):
        blank(ax, (-2.0, 2.9), (-1.9, 1.9), title)
        corners = box - strain * box[:, 1:] * [1, 0]
        along = np.array([np.cos(np.arctan(strain)), np.sin(np.arctan(strain))])
        for a, b, reach in ((0, 1, (0, -1.0)), (3, 2, (0, 1.0)), (1, 2, 1.6 * along)):
            outline = [corners[a], corners[b], corners[b] + reach, corners[a] + reach]
            ax.fill(*np.transpose(outline), fc="white", ec=GREY, lw=1.2, ls="-")
        ax.fill(*corners.T, fc=PALE, ec=INK, lw=1.8, ls="-")
    for sign in (1, -1):
        arrow(left, (0.5 * -sign, 0.85 * sign), (0.5 * sign, 0.85 * sign), BLUE)
        note(left, (0, 0.85 * sign), "$V_c$", (0, 5 * sign), color=BLUE)
        ends = [(1.4, 0.5 * sign), (0.55, 0.5 * sign)][::sign]
        arrow(left, ends[0], ends[1], ORANGE)
        note(left, (1.0, 0.6 * sign), "$M_b/d$", (2, 3 * sign), color=ORANGE)
    turning_arrow(left, (2.5, 0), 0.27, ORANGE)
    note(left, (2.5, 0.3), "$M_b$", (0, 3), color=ORANGE)
    dimension(left, (-0.85, -0.6), (-0.85, 0.6), "$d$")
    dimension(left, (-0.5, -1.75), (0.5, -1.75), "$b$")
    right.plot([-0.32, -0.32], [-0.6, 0.6], ":", color=INK, linewidth=1.2)
    note(right, (-0.48, 0.42), "γ", (0, 0))
    right.plot([0.68, 2.4], [-0.6, -0.6], ":", color=INK, linewidth=1.2)
    note(right, (2.0, -0.42), "γ", (0, 0))
    return fig


def joints_and_beams(
    history: FrameHistory, largest_drift: float, largest_damage: float
) -> Illustration:
    """A frame with panels after an earthquake. The limits are those of the two axes."""
    fig, (left, middle, right) = figure(
        tr(
            "The hinges and the panels that yielded, each storey's peak drift ratio, and the "
            "damage ratio of each level's worst beam."
        ),
        columns=3,
        size=(9.6, _height(history)),
        margins={"left": 0.02, "right": 0.97, "bottom": 0.15, "top": 0.9, "wspace": 0.3},
        width_ratios=[1.4, 1, 1],
    )
    frame = history.model.frame
    _draw_yielded(left, history, tr("Yielded: hinges ●, panels ■"))
    elevations, beams = frame.storey_heights.cumsum(), frame.members.worst(history.damage_ratios)[1]
    drifts = {tr("Drift"): history.peak_drift / frame.storey_heights}
    storey_steps(middle, elevations, drifts, tr("Peak drift ratio [%]"))
    middle.set_xlim(0, shown(largest_drift, "%"))
    right.barh(elevations, history.damage_ratios[beams], 0.08 * elevations[-1], color=ORANGE)
    right.set(xlabel=tr("Beams' damage ratio"), xlim=(0, largest_damage), yticks=[])
    for ax in (middle, right):
        ax.set_ylim(0, 1.06 * elevations[-1])
    return fig


def yielded_parts(histories: Mapping[str, FrameHistory]) -> Illustration:
    """What yielded in each of several earthquakes on frames with panels, keyed by their titles."""
    first = next(iter(histories.values()))
    slenderness = first.model.frame.storey_heights.sum() / first.model.frame.bays.sum()
    fig, axes = figure(
        tr(
            "The hinges, as circles, and the panels that yielded, as squares, with panels of "
            "different strengths."
        ),
        columns=len(histories),
        size=(9.6, min(1.0 + 3.0 * slenderness, 0.5 + _height(first))),
    )
    for ax, (name, run) in zip(axes, histories.items(), strict=True):
        frame = run.model.frame
        drift = quantity((run.peak_drift / frame.storey_heights).max(), "%", 2)
        damage = run.damage_ratios[~frame.members.is_column].max()
        _draw_yielded(
            ax,
            run,
            tr("{name}\nDrift {drift}, beams {damage:.1f}", name=name, drift=drift, damage=damage),
        )
    return fig


def three_models(heights: ArrayLike, drifts: Mapping[str, ArrayLike]) -> Illustration:
    fig, ax = figure(
        tr("The peak drift ratio of each storey, from three models."),
        size=(9.0, 3.8),
    )
    ratios = {name: np.divide(values, heights) for name, values in drifts.items()}
    storey_steps(ax, np.cumsum(heights), ratios, tr("Peak drift ratio [%]"))
    ax.legend(loc="center left", bbox_to_anchor=(1, 0.5))
    return fig


def _height(path: FramePath) -> float:
    """In inches: enough for the marks on a column to stay apart."""
    return max(3.9, 0.75 * path.model.frame.storeys)


def _places(path: FramePath, point: int = 0) -> Array:
    """[member, section, (x, y)], drawn in from the joints so that the marks stay apart."""
    members = path.model.frame.members
    start, end = members.faces[:, :1], members.faces[:, 1:]
    inset = np.minimum(0.08 * members.joints.max() / members.clear_lengths, 0.25)[:, None]
    along = 0.5 + (0.5 - inset) * [-1, 0, 1]
    along[:, 1] = np.clip(path.hinge_places[point], along[:, 0], along[:, 2])
    return start + along[..., None] * (end - start)


def _draw_order(ax: Axes, path: FramePath, reached: Array, colour: str, point: int = -1) -> None:
    """Sections that get there together share a number. Those that gravity takes there have 0."""
    done = np.isfinite(reached)
    clocks, ranks = np.unique(reached[done].round(9), return_inverse=True)
    places = _places(path, point)[done]
    scale = 1.0 if len(path.model.frame.bays) == 1 else 0.8
    ax.plot(*places.T, "o", color=colour, markersize=13 * scale, zorder=4, clip_on=False)
    for (x, y), rank in zip(places, ranks + (clocks[:1] > 0), strict=True):
        style = {"ha": "center", "va": "center_baseline", "fontweight": "bold", "zorder": 5}
        ax.text(x, y, str(rank), style, color="white", fontsize=scale * (9.5 if rank < 10 else 8))


def _draw_yielded(ax: Axes, path: FramePath, title: str) -> None:
    frame = path.model.frame
    draw_frame(ax, frame, title, room=(0.1, 0.1))
    hinges = _places(path, -1)[np.isfinite(path.yielded_at)]
    ax.plot(*hinges.T, "o", color=ORANGE, markersize=9, zorder=4)
    if path.panels:
        level, line = np.nonzero(np.isfinite(path.panels.yielded_at))
        x, y = np.cumsum([0.0, *frame.bays])[line], frame.storey_heights.cumsum()[level]
        ax.plot(x, y, "s", color=BLUE, markersize=12, zorder=4)


def _draw_curve(ax: Axes, path: FramePath, **style: str) -> None:
    roof = shown(path.displacements[:, -1], "cm")
    ax.plot(roof, shown(path.shears[:, 0], "tf"), **style)  # type: ignore[arg-type]
    ax.set(title=tr("Pushover"), xlim=(0, roof[-1]), ylim=(0, None))
    ax.set(xlabel=label(tr("Roof displacement [cm]")), ylabel=label(tr("Base shear [tf]")))


def _mark(ax: Axes, path: FramePath, roof: float) -> tuple[float, float]:
    shear = np.interp(roof, path.displacements[:, -1], path.shears[:, 0])
    point = float(shown(roof, "cm")), float(shown(shear, "tf"))
    ax.plot(*point, "o", color=ORANGE, markersize=8, clip_on=False)
    return point


def held_member_sketch() -> Illustration:
    fig, ax = figure(
        tr("A beam of length L, with counter-clockwise moments at its ends A and B."),
        size=(5.2, 2.2),
    )
    blank(ax, (-1.6, 11.6), (-2.4, 2.2))
    x = np.linspace(0, 1, 50)
    ax.plot([0, 10], [0, 0], ":", color=GREY, linewidth=1.2)
    ax.plot(10 * x, x * (1 - x) * (5 - 8 * x), "-", color=INK, linewidth=3)
    for at, end in ((0, "A"), (10, "B")):
        turning_arrow(ax, (at, 0), 0.9, ORANGE)
        note(ax, (at, 0.9), f"$M_{end}$", (0, 4), color=ORANGE)
        note(ax, (at, 0), end, (0, -8))
    dimension(ax, (0, -1.5), (10, -1.5), "$L$")
    return fig


def mechanisms_sketch() -> Illustration:
    fig, ax = figure(
        tr(
            "Three mechanisms of a frame of three storeys: (a) the whole frame sways, (b) storey "
            "1 sways alone, and (c) storey 2 sways alone."
        ),
        size=(5.2, 2.9),
    )
    blank(ax, (-0.5, 10.6), (-1.1, 4.7))
    y = 1.4 * np.arange(4)
    for left, name, leans in (
        (0, "a", [0.2] * 3),
        (3.8, "b", [0.5, 0, 0]),
        (7.4, "c", [0, 0.5, 0]),
    ):
        x = left + np.cumsum([0, *leans])
        ground(ax, left - 0.3, left + 2.5, 0.2)
        ax.hlines(y[1:], x[1:], x[1:] + 2.2, color=INK, linewidth=2, linestyle="-")
        for side, inwards in ((x, 0.25), (x + 2.2, -0.25)):
            ax.plot(side, y, "-", color=INK, linewidth=2)
            if name == "a":
                hinges = side + inwards * (y > 0), y
            else:
                levels = y[np.argmax(leans)] + np.array([0.18, 1.22])
                hinges = np.interp(levels, y, side), levels
            ax.plot(*hinges, "o", color=ORANGE, markersize=7, zorder=4)
        note(ax, (left + 1.1, -0.3), f'"{name}"', (0, -3))
    return fig


def inner_joint_sketch() -> Illustration:
    fig, ax = figure(
        tr(
            "An inner joint, cut at the middle of its two beams and two columns. The beams' "
            "moments turn the panel against the columns' shears."
        ),
        size=(5.2, 2.9),
    )
    blank(ax, (-5.6, 5.6), (-3.3, 2.9))
    for x, y, fill in ((4.3, 0.5, "white"), (0.5, 2.2, "white"), (0.5, 0.5, PALE)):
        ax.fill([-x, x, x, -x], [-y, -y, y, y], fc=fill, ec=INK, lw=1.3, ls="-")
    for sign, name in ((1, "$M_1$"), (-1, "$M_2$")):
        arrow(ax, (-1.9 * sign, 2.2 * sign), (-0.5 * sign, 2.2 * sign), BLUE)
        note(ax, (-1.9 * sign, 2.2 * sign), "$V_c$", (-4 * sign, 0), color=BLUE)
        turning_arrow(ax, (-1.1 * sign, -0.05), 0.36, ORANGE)
        note(ax, (-1.5 * sign, 0), name, (-4 * sign, 0), color=ORANGE)
    dimension(ax, (-4.3, -2.6), (4.3, -2.6), "$L$")
    dimension(ax, (-4.8, -2.2), (-4.8, 2.2), "$h$")
    dimension(ax, (4.7, -0.5), (4.7, 0.5), "$d$", 1)
    dimension(ax, (-0.5, 1.1), (0.5, 1.1), "$b$", 1)
    return fig
