"""Figures of chapter 08: one rigid floor on elements at any angle."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import suppress

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.patches import Rectangle
from numpy.typing import ArrayLike

from sismo_lib.examples.sentinelli.four_elements import code_loads
from sismo_lib.inputs import Array, InputError
from sismo_lib.language import tr
from sismo_lib.mechanics.distribution import Floor
from sismo_lib.mechanics.rigid_floor import plan_corner
from sismo_lib.teaching.display_units import label, quantity, shown, shown_unit
from sismo_lib.teaching.figures.building import mark_mass_centre, mark_torsion_centre
from sismo_lib.teaching.figures.drafting import arrow, blank, dimension, note, turning_arrow
from sismo_lib.teaching.style import (
    BARS,
    BLUE,
    GREEN,
    GREY,
    INK,
    MARKERS,
    ORANGE,
    PALE,
    Illustration,
    figure,
)
from sismo_lib.units import deg

_MOST_LABELS = 4  # More elements are only numbered on the plan, and listed beside it.


def floor_sketch(floor: Floor, plan: ArrayLike) -> Illustration:
    """The dimensioned plan, with each element's number, stiffness and any skew angle."""
    fig, ax = figure(
        tr("Dimensioned plan of the floor, with each element's stiffness."), size=(8, 4.4)
    )
    named = len(floor.angles) <= _MOST_LABELS
    texts = [
        (tr("Element {element}", element=number) + "\n" if named else "")
        + f"k = {shown(k, 'tf/cm'):.4g}"
        + (
            tr(" at {angle}", angle=quantity(angle, "°", ".3g"))
            if abs(np.sin(2 * angle)) > 1e-9
            else ""
        )
        for number, (k, angle) in enumerate(zip(floor.stiffness, floor.angles, strict=True), 1)
    ]
    size = np.asarray(plan, dtype=float)
    title = tr("Plan, stiffness in {shown_unit}", shown_unit=shown_unit("tf/cm"))
    _draw_floor(ax, floor, size, texts, title, (0.6, 0.29) if named else (0.15, 0.2))
    (left, bottom), gap = plan_corner(floor.points, (0, 0), size), _scale(size)
    right, top = size + np.array([left, bottom])
    under, beside = (0.21 * gap, right + 0.45 * gap) if named else (0.1 * gap, left - 0.1 * gap)
    dimension(ax, (left, bottom - under), (right, bottom - under), f"{size[0]:g} m")
    dimension(ax, (beside, bottom), (beside, top), f"{size[1]:g} m", 1 if named else -1)
    _draw_axes(ax, 0.12 * gap, {"$x$": (1, 0), "$y$": (0, 1)})
    note(ax, (0, 0), "CM", (-6, -6), color=ORANGE)
    return fig


def sign_sketch(floor: Floor, plan: Array) -> Illustration:
    """The workbook's signs beside the paper's, on a floor with no skew element."""
    fig, axes = figure(
        tr("The same plan twice. In the paper's equations, positive X points against the x axis."),
        columns=2,
        size=(10, 3.1),
    )
    conventions = (
        (tr("This workbook"), 1, "u", "v", "θ"),
        (tr("The paper's equations"), -1, "X", "Y", "Z"),
    )
    for ax, (title, sense, first, second, turn) in zip(axes, conventions, strict=True):
        along_x = f"{first} {'−' if sense > 0 else '+'} y {turn}"
        texts = [along_x if abs(np.cos(a)) > 0.5 else f"{second} + x {turn}" for a in floor.angles]
        _draw_floor(ax, floor, plan, texts, title, (0.3, 0.125))
        _draw_axes(ax, 0.2 * plan[0], {first: (sense, 0), second: (0, 0.75)})
        turning_arrow(ax, (-0.25 * sense * plan[0], -0.1 * plan[1]), 0.07 * plan[0], GREEN)
        note(ax, (-0.25 * sense * plan[0], -0.1 * plan[1]), turn, color=GREEN)
    return fig


def load_case_sketch(floor: Floor, plan: ArrayLike, loads: Array) -> Illustration:
    """One plan for each of the four columns of `loads`, with the force in every element."""
    fig, axes = figure(
        tr("Four plans, each with one position of the shear and the force in every element."),
        columns=2,
        rows=2,
        size=(10, 5.8),
    )
    centre, size = floor.centre_of_rigidity, np.asarray(plan, dtype=float)
    middle = plan_corner(floor.points, (0, 0), size) + size / 2
    for case, (ax, load) in enumerate(zip(axes.flat, loads.T, strict=True), 1):
        texts = [quantity(force, "tf", 1) for force in floor.distribution @ load]
        title = tr("Case {case}: torque {load}", case=case, load=quantity(load[2], "tf·m", 1))
        _draw_floor(
            ax, floor, size, texts, title, (0.3 if len(texts) <= _MOST_LABELS else 0.08, 0.12)
        )
        mark_torsion_centre(ax, centre)
        _include(ax, centre, size)
        if shear := np.hypot(*load[:2]):
            reach = 0.38 * size * load[:2] / shear
            point = centre + load[2] * np.array([load[1], -load[0]]) / shear**2
            point = np.where(reach == 0, point, middle)
            arrow(ax, tuple(point - reach), tuple(point + reach), GREEN)
            _include(ax, point, size)
    fig.legend(ax.lines[-2:], [tr("Centre of mass"), tr("Centre of rigidity")], ncols=2,
               loc="outside lower center")  # fmt: skip
    return fig


def rule_comparison(floor: Floor, shear: float, rules: Mapping[str, Array]) -> Illustration:
    """`rules` gives each rule's two eccentricities for the shear along y."""
    fig, ax = figure(
        tr(
            "Element forces against the position of the shear along y, with each rule's two "
            "positions."
        ),
        size=(8.5, 3.9),
    )
    A, ends = floor.distribution, np.concatenate(list(rules.values()))
    elements, span = np.flatnonzero(abs(A[:, 1]) > 1e-9), np.array([ends.min() - 1, ends.max() + 1])

    def forces(eccentricities: Array) -> Array:
        return shown(shear * (A[elements, 1:2] + A[elements, 2:] * eccentricities), "tf")

    lines = forces(span)
    ax.plot(span, lines.T, "-", color=GREY, linewidth=1.5)
    height = -np.inf
    for end, element in sorted(zip(lines[:, 1], elements, strict=True)):
        height = max(
            float(end), height + 0.07 * float(np.ptp(lines))
        )  # so that no two names overlap
        note(ax, (span[1], height), tr("Element {element}", element=element + 1), (5, 0))
    for (name, e), marker, size in zip(rules.items(), "so", (13, 8), strict=False):
        ax.plot(np.tile(e, len(elements)), forces(e).ravel(), marker, ms=size, label=name)
    ax.set(xlabel=tr("Position of the shear from the centre of rigidity [m]"), xlim=span)
    ax.set_ylabel(label(tr("Force [tf]")))
    ax.legend(loc="upper center", ncols=2, bbox_to_anchor=(0.5, 1.14))
    return fig


def floor_and_forces(floor: Floor, plan: Array, loads: Mapping[str, Array]) -> Illustration:
    """The plan, and each element's largest force under each named matrix of load cases."""
    fig, (ax, bars) = figure(
        tr(
            "The plan with its centre of rigidity, and each element's largest force under two "
            "rules."
        ),
        columns=2,
        size=(10, 3.9),
        margins={"left": 0.01, "right": 0.99, "bottom": 0.15, "top": 0.9, "wspace": 0.2},
    )
    numbers, (x, y) = np.arange(1, len(floor.stiffness) + 1), floor.centre_of_rigidity
    title = tr("Centre of rigidity at ({x}, {y}) m", x=quantity(x, "", 1), y=quantity(y, "", 1))
    _draw_floor(ax, floor, plan, [str(number) for number in numbers], title, (0.2, 0.2))
    mark_torsion_centre(ax, (x, y))
    _include(ax, np.array([x, y]), plan)
    for (name, cases), style, shift in zip(loads.items(), BARS, (-0.2, 0.2), strict=False):
        largest = shown(np.abs(floor.distribution @ cases).max(axis=1), "tf")
        drawn = bars.bar(numbers + shift, largest, 0.4, label=name, **style)
        turned = {"rotation": 90, "padding": 2} if len(numbers) > 5 else {}
        bars.bar_label(drawn, fmt="%.1f" if largest.max() < 100 else "%.0f", fontsize=10, **turned)
    bars.set(xticks=numbers, xlabel=tr("Element"), ylabel=label(tr("Largest force [tf]")))
    bars.set_ylim(0, 1.4 * bars.dataLim.y1 or 1.0)
    bars.locator_params(axis="y", nbins=4)
    bars.legend(ncols=2, loc="upper center")
    return fig


def element_sweep(floor: Floor, plan: ArrayLike, shears: ArrayLike, element: int) -> Illustration:
    """Every element's largest force, under Sentinelli's rule, as one is turned about its point."""
    floor.element_index(element)
    return angle_sweep(
        lambda angle: floor.with_element(element, angle),
        lambda turned: code_loads(turned, np.asarray(plan), np.asarray(shears)),
        element,
    )


def angle_sweep(
    floor_at: Callable[[float], Floor], loads: Callable[[Floor], Array], element: int = 4
) -> Illustration:
    """`floor_at` gives the floor with `element` at an angle. Mechanisms are left out."""
    fig, ax = figure(
        tr("Each element's largest force as element {element} is turned.", element=element),
        size=(8.5, 3.9),
    )
    floors = {}
    for angle in range(0, 181, 3):
        with suppress(InputError):
            floors[angle] = floor_at(angle * deg)
    largest = shown([np.abs(f.distribution @ loads(f)).max(axis=1) for f in floors.values()], "tf")
    for index, forces in enumerate(largest.T):
        marker = MARKERS[(index + index // len(MARKERS)) % len(MARKERS)]
        ax.plot(
            list(floors),
            forces,
            marker=marker,
            markevery=10,
            label=tr("Element {element}", element=index + 1),
        )
    ax.set(
        xlabel=tr("Angle of element {element} from x [°]", element=element),
        ylabel=label(tr("Largest force [tf]")),
    )
    # Next to a mechanism the forces have no bound.
    top = min(1.05 * largest.max(), 4 * np.median(largest.max(axis=1)))
    ax.set(xticks=range(0, 181, 30), xlim=(0, 180), ylim=(0, top or 1.0))
    fig.legend(loc="outside right center")
    return fig


def _scale(plan: Array) -> float:
    """The length against which room for text is measured, on a sheet twice as wide as high."""
    return float(max(plan[0], 2 * plan[1]))


def _include(ax: Axes, point: Array, plan: Array) -> None:
    near = point + 0.04 * _scale(plan) * np.array([[-1], [1]])
    corners = np.vstack([np.transpose([ax.get_xlim(), ax.get_ylim()]), near])
    low, high = corners.min(axis=0), corners.max(axis=0)
    ax.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]))


def _draw_floor(
    ax: Axes, floor: Floor, plan: Array, texts: list[str], title: str, room: tuple[float, float]
) -> None:
    corner, margin = plan_corner(floor.points, (0, 0), plan), _scale(plan) * np.array(room)
    low, high = corner - margin, corner + plan + margin
    blank(ax, (low[0], high[0]), (low[1], high[1]), title)
    ax.add_patch(Rectangle(tuple(corner), *plan, facecolor=PALE, edgecolor=GREY))
    along = np.column_stack([np.cos(floor.angles), np.sin(floor.angles)])
    halves = plan.min() * min(0.25, 1.2 / len(along)) * along
    ends = np.stack([floor.points - halves, floor.points + halves], axis=1)
    widths = 1 + 6 * floor.stiffness / floor.stiffness.max()
    ax.add_collection(LineCollection(list(ends), colors=INK, linewidths=widths, capstyle="butt"))
    numbers = [str(number) for number in range(1, len(texts) + 1)]
    if len(texts) > _MOST_LABELS and texts != numbers:
        listed = "\n".join(map(": ".join, zip(numbers, texts, strict=True)))
        note(ax, (high[0], (low[1] + high[1]) / 2), listed, (4, 0), fontsize=10)
        texts = numbers
    for point, (cos, sin), text in zip(floor.points, along, texts, strict=True):
        normal = np.array([-sin, cos]).round(6)
        outwards = normal if normal @ (point - corner - plan / 2) >= 0 else -normal
        note(ax, tuple(point), text, tuple(8 * outwards * (abs(outwards) > 0.15)))
    mark_mass_centre(ax, (0, 0))


def _draw_axes(ax: Axes, length: float, directions: Mapping[str, tuple[float, float]]) -> None:
    for name, (dx, dy) in directions.items():
        arrow(ax, (0, 0), (length * dx, length * dy), BLUE, linewidth=1.5)
        note(ax, (length * dx, length * dy), name, (4 * dx or 7, 0), color=BLUE)


def skew_wall_sketch() -> Illustration:
    """For the problems: three elements on the edges of a floor and a skew one, in symbols."""
    fig, ax = figure(
        tr("Plan with elements 1 and 2 along x, element 3 along y, and element 4 at an angle φ."),
        size=(5.2, 2.9),
    )
    blank(ax, (-11, 11), (-6.5, 6.5))
    ax.add_patch(Rectangle((-9, -5), 18, 10, facecolor=PALE))
    walls = [[(-3, 5), (3, 5)], [(-3, -5), (3, -5)], [(-9, -2.5), (-9, 2.5)], [(4.5, -4), (7.5, 0)]]
    ax.add_collection(LineCollection(list(np.array(walls)), colors=INK, linewidths=4))
    for name, point in zip("1234", [(0, 5.9), (0, -6), (-9.9, 0), (7.9, 0.8)], strict=True):
        note(ax, point, name)
    for name, tip in (("$x$", (3, 0)), ("$y$", (0, 3))):
        arrow(ax, (0, 0), tip, GREY, linewidth=1)
        note(ax, tip, name, (3, 3), color=GREY)
    mark_mass_centre(ax, (0, 0))
    ax.plot([6, 8.8], [-2, -2], "o--", color=ORANGE, linewidth=1, markevery=[0])
    note(ax, (7.6, -1.3), r"$\varphi$", color=ORANGE)
    note(ax, (6, -2), "$(x, y)$", (-7, 0), color=ORANGE)
    return fig
