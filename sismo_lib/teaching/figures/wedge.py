"""Figures of Coulomb's wedge: its forces, their polygon, and the search for the worst angle."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Arc, Polygon

from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.mechanics.earth_pressure import Soil, Wedge, active_wedge, trial_wedge
from sismo_lib.teaching.display_units import label, quantity, shown
from sismo_lib.teaching.figures.drafting import (
    Point,
    arrow,
    blank,
    dimension,
    note,
)
from sismo_lib.teaching.style import BLUE, GREEN, GREY, INK, ORANGE, Illustration, figure
from sismo_lib.units import deg

EARTH = "#F1E4C8"
_COLOURS = {"W": INK, "kh W": ORANGE, "C": GREEN, "C′": GREEN, "R": GREY, "E": BLUE}


def wedge_sketch(height: float, soil: Soil, wedge: Wedge) -> Illustration:
    """The directions of the six forces on a wedge, not to scale."""
    fig, ax = figure(
        tr(
            "A triangular wedge of soil with its weight, inertia, two cohesion forces, the "
            "reaction of the soil below and the thrust of the wall."
        ),
        size=(7, 4.4),
    )
    H, beta = height, float(wedge.angle)
    corner = np.array([H / np.tan(beta), H])
    blank(
        ax, (-0.62 * H, corner[0] + 0.35 * H), (-0.05 * H, 1.05 * H), tr("Forces on a trial wedge")
    )
    ax.add_patch(
        Polygon([(0, 0), (0, H), (corner[0], H)], facecolor=EARTH, edgecolor=INK, linewidth=1.5)
    )
    ax.plot([0, 0.3 * H], [0, 0], ":", color=GREY, linewidth=1.2)
    ax.add_patch(Arc((0, 0), 0.36 * H, 0.36 * H, theta2=beta / deg, color=GREY))
    note(ax, (0.17 * H, 0.08 * H), "β", (4, 0))
    dimension(ax, (-0.42 * H, 0), (-0.42 * H, H), f"H = {H:g} m")
    centroid, back, slip = np.array([corner[0], 2 * H]) / 3, np.array([0, H / 3]), 0.45 * corner
    along = _directions(soil, beta)
    for name, tail, offset in (
        ("W", centroid, (7, 0)),
        ("kh W", centroid, (2, 7)),
        ("C", 0.66 * corner + (0.05 * H, 0), (8, -6)),
        ("C′", np.array([-0.04 * H, 0.62 * H]), (-7, -6)),
    ):
        head = tail + 0.22 * H * along[name]
        arrow(ax, tuple(tail), tuple(head), _COLOURS[name])
        note(ax, tuple(head), name, offset, color=_COLOURS[name])
    for name, head, normal, angle, lean in (
        ("E", back, np.array([1.0, 0.0]), "δ", soil.back_friction),
        ("R", slip, np.array([-np.sin(beta), np.cos(beta)]), "φ", soil.friction),
    ):
        tail, foot = head - 0.3 * H * along[name], head - 0.3 * H * normal
        arrow(ax, tuple(tail), tuple(head), _COLOURS[name])
        ax.plot(*np.transpose([foot, head]), ":", color=GREY, linewidth=1.2)
        note(ax, tuple(tail), name, (0, -3), color=_COLOURS[name])
        if lean > 18 * deg:
            note(ax, tuple(0.3 * head + 0.35 * (tail + foot)), angle)
        else:
            beside = (0, 5) if name == "E" else (5, 5)
            note(ax, tuple(0.3 * head + 0.7 * foot), f"{angle} = {lean / deg:.3g}°", beside)
    return fig


def force_polygon(soil: Soil, wedge: Wedge) -> Illustration:
    """The wedge's forces, head to tail."""
    fig, ax = figure(
        tr("The forces on the wedge, head to tail and to scale. They close."), size=(7, 4.8)
    )
    along = _directions(soil, float(wedge.angle))
    sizes = {"W": wedge.weight, "kh W": wedge.inertia, "C": wedge.slip_cohesion}
    sizes |= {"C′": wedge.back_cohesion}
    rest = sum(size * along[name] for name, size in sizes.items()) + wedge.thrust * along["E"]
    sizes |= {"R": -rest @ along["R"], "E": wedge.thrust}
    # In this order the short sides stay clear of the long ones.
    order = ("kh W", "W", "C", "E", "C′", "R")
    steps = np.array([sizes[name] * along[name] for name in order]) / wedge.weight
    points = np.vstack([(0, 0), np.cumsum(steps, axis=0)])
    rows = []
    for name, tail, head in zip(order, points, points[1:], strict=False):
        if sizes[name]:
            arrow(ax, tuple(tail), tuple(head), _COLOURS[name])
            text = f"{name} = {quantity(float(sizes[name]), 'tf', 1)}"
            if name == "W" or (name == "kh W" and sizes["R"] > 0):
                offset = (-6, 0) if name == "W" else (0, 5)
                note(ax, tuple((tail + head) / 2), text, offset, color=_COLOURS[name])
            else:
                rows.append((tuple((tail + head) / 2), text, _COLOURS[name]))
    side_labels(ax, rows, points[:, 0].max() + 0.08, spacing=0.07 * np.ptp(points[:, 1]))
    (left, bottom), (right, top) = points.min(axis=0), points.max(axis=0)
    title = tr("Force polygon at β = {angle}", angle=quantity(float(wedge.angle), "°", 1))
    blank(ax, (left - 0.45, right + 0.55), (bottom - 0.06, top + 0.1), title)
    return fig


def thrust_curves(height: float, cases: Mapping[str, tuple[Soil, float]]) -> Illustration:
    """Each case is a soil and its kh."""
    fig, ax = figure(
        tr("Thrust against wedge angle for each case, with each curve's maximum marked.")
    )
    worst = [active_wedge(height, soil, kh) for soil, kh in cases.values()]
    peaks = np.array([(wedge.angle / deg, shown(wedge.thrust, "tf")) for wedge in worst])
    angles = np.linspace(min(10, peaks[:, 0].min() / 2), 89.5, 160)
    for (name, (soil, kh)), wedge, peak in zip(cases.items(), worst, peaks, strict=True):
        thrusts = shown(trial_wedge(height, soil, kh, angles * deg).thrust, "tf")
        thrust = quantity(float(wedge.thrust), "tf", 1)
        text = f"{name}\n" + tr("{thrust} at {angle:.1f}°", thrust=thrust, angle=peak[0])
        (line,) = ax.plot(angles, thrusts, label=text)
        ax.plot(*peak, "o", color=line.get_color())
    low, high = min(0, 1.5 * peaks[:, 1].min()), max(0, 1.15 * peaks[:, 1].max())
    ax.set(xlim=(angles[0], 90), ylim=(low, high), xlabel=tr("Wedge angle β [°]"))
    ax.set(
        ylabel=label(tr("Thrust per metre [tf]")), title=tr("The wall must hold the worst wedge")
    )
    ax.legend(loc="center left", bbox_to_anchor=(1, 0.5))
    return fig


def side_labels(ax: Axes, rows: list[tuple[Point, str, str]], x: float, spacing: float) -> None:
    """A column at `x` of each row's text, in its colour, with a line to its point."""
    y = -np.inf
    for point, text, colour in sorted(rows, key=lambda row: row[0][1]):
        y = max(point[1], y + spacing)
        ax.plot([point[0], x], [point[1], y], "-", color=GREY, linewidth=0.6, clip_on=False)
        note(ax, (x, y), text, (3, 0), color=colour)


def _directions(soil: Soil, beta: float) -> dict[str, Array]:
    angles = {"W": -90 * deg, "kh W": 180 * deg, "C": beta, "C′": 90 * deg}
    angles |= {"R": 90 * deg + beta - soil.friction, "E": soil.back_friction}
    return {name: np.array([np.cos(angle), np.sin(angle)]) for name, angle in angles.items()}


def trial_wedge_sketch() -> Illustration:
    """For the problems: a wedge and its known forces, in symbols."""
    fig, ax = figure(
        tr(
            "A wedge of height H slips at β from the horizontal. On it act its weight, its "
            "inertia, the cohesions C and C′, the reaction R, and the thrust E at δ."
        ),
        size=(5.2, 2.9),
    )
    blank(ax, (-0.7, 1.1), (-0.04, 1.04))
    ax.add_patch(Polygon([(0, 0), (0, 1), (0.84, 1)], fc=EARTH, ec=INK, lw=1.5))
    ax.hlines([0, 0.33], [0, -0.36], [0.35, 0], color=GREY, linewidth=1.2, linestyle=":")
    ax.add_patch(Arc((0, 0), 0.36, 0.36, theta2=50, color=GREY))
    note(ax, (0.17, 0.09), "β", (4, 0))
    note(ax, (-0.31, 0.275), "δ")
    for name, tail, head, place in (
        ("W", (0.28, 0.7), (0.28, 0.46), (0.35, 0.62)),
        ("kh W", (0.28, 0.7), (0.06, 0.7), (0.18, 0.78)),
        ("C", (0.6, 0.63), (0.77, 0.83), (0.76, 0.68)),
        ("C′", (-0.05, 0.6), (-0.05, 0.85), (-0.13, 0.7)),
        ("R", (0.5, 0.16), (0.39, 0.46), (0.55, 0.24)),
        ("E", (-0.34, 0.17), (0, 0.33), (-0.2, 0.15)),
    ):
        arrow(ax, tail, head, _COLOURS[name])
        note(ax, place, name, color=_COLOURS[name])
    dimension(ax, (-0.52, 0), (-0.52, 1), "$H$")
    return fig
