"""Figures of the simplified method: the house, a wall's strength, and the check."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from textwrap import fill

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from sismo_lib.codes.ntc1987.masonry import SLENDERNESS_LIMIT, Wall, wall_strength
from sismo_lib.codes.ntc1987.simplified import House, SimplifiedCheck
from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.mechanics.building import DIRECTIONS
from sismo_lib.teaching.display_units import label, quantity, shown
from sismo_lib.teaching.figures.building import draw_storeys
from sismo_lib.teaching.figures.drafting import (
    Point,
    arrow,
    blank,
    dimension,
    ground,
    note,
)
from sismo_lib.teaching.style import BLUE, GREY, INK, ORANGE, PALE, Illustration, figure


def house_sketch(
    house: House, centres: Mapping[str, Point] | None = None, storey: int = 1
) -> Illustration:
    """Plan and elevation. A wall whose midpoint is not in `centres` gets an illustrative one."""
    fig, (plan, elevation) = figure(
        tr(
            "Illustrative plan of the walls of storey {storey}, and elevation with each floor's "
            "weight.",
            storey=storey,
        ),
        columns=2,
        size=(10, 4.4),
    )
    (width, depth), gap = house.plan_size, 0.1 * house.plan_size.max()
    crowded = len(house.walls_in(storey, "y")) > 0.5 * width / gap
    limits = (-2.8 * gap, width + 3 * gap), (-1.7 * gap, depth + (3.4 if crowded else 1.8) * gap)
    blank(plan, *limits, tr("Storey {storey} (wall positions are illustrative)", storey=storey))
    plan.add_patch(Rectangle((0, 0), width, depth, facecolor=PALE, edgecolor=GREY))
    for wall, midpoint in _spread_out(house, storey):
        x, y = (centres or {}).get(wall.name, midpoint)
        half = wall.length[house.storey_index(storey)] / 2
        if wall.direction == "x":
            ends, tag, colour = ([x - half, x + half], [y, y]), (width + 0.4 * gap, y), ORANGE
            text, offset, turn = f"{wall.name}: {2 * half:g} m", (3, 0), 0
        else:
            ends, tag, colour = ([x, x], [y - half, y + half]), (x, depth + 0.4 * gap), BLUE
            text = wall.name + (": " if crowded else "\n") + f"{2 * half:g} m"
            offset, turn = (0, 3), 90 * crowded
        plan.plot([x, tag[0]], [y, tag[1]], ":", color=colour, linewidth=0.9)
        plan.plot(*ends, "-", color=colour, linewidth=6, solid_capstyle="butt")
        note(plan, tag, text, offset, color=colour, rotation=turn, parse_math=False)
    dimension(plan, (0, -0.7 * gap), (width, -0.7 * gap), tr("{width:g} m along x", width=width))
    dimension(plan, (-0.7 * gap, 0), (-0.7 * gap, depth), tr("{depth:g} m\nalong y", depth=depth))

    limits = (-2.2 * gap, width + 2.6 * gap), (-gap, house.elevations[-1] + gap)
    blank(elevation, *limits, tr("Elevation, with floor weights"))
    draw_storeys(elevation, house.elevations, np.array([0, width]))
    for weight, level in zip(house.weights, house.elevations, strict=True):
        note(elevation, (width, level), quantity(weight, "tf", 1), (6, 0))
    return fig


def strength_rules(house: House, storey: int = 1) -> Illustration:
    """The cap and the slenderness factor, with the walls of one storey marked."""
    fig, (by_load, by_shape) = figure(
        tr(
            "A wall's strength per unit area rises with its vertical stress up to a cap, and "
            "falls once the wall is slender. The walls of storey {storey} are marked on both "
            "curves.",
            storey=storey,
        ),
        columns=2,
        size=(10, 3.8),
    )
    i, walls = house.storey_index(storey), house.walls_in(storey)
    own_stresses = np.array([wall.loads[i] / (wall.length[i] * wall.thickness) for wall in walls])
    own_ratios = np.array([house.storey_heights[i] / wall.length[i] for wall in walls])

    def by_stress(stresses: Array) -> Array:
        squat = wall_strength(Wall("", "x", 1, 1, stresses), np.ones_like(stresses), house.v_star)
        return shown([stresses, squat.design], "kgf/cm²")

    def factors(ratios: Array) -> Array:
        tall = wall_strength(Wall("", "x", 1, 1, 0 * ratios), ratios, house.v_star)
        return tall.slenderness_factor

    curve = by_stress(np.linspace(0, max(5 * house.v_star, 1.1 * own_stresses.max()), 241))
    by_load.plot(*curve)
    note(by_load, tuple(curve[:, -25]), tr("Cap"), (0, -8))
    by_load.plot(
        *by_stress(own_stresses),
        "o",
        color=ORANGE,
        label=tr("Walls of storey {storey}", storey=storey),
    )
    by_load.legend(loc="lower right")
    ratios = np.linspace(0.05, max(3, 1.2 * own_ratios.max()), 241)
    by_shape.plot(ratios, factors(ratios))
    by_shape.plot(own_ratios, factors(own_ratios), "o", color=ORANGE)
    for group in _neighbours(own_ratios, 0.08 * ratios[-1]):
        ratio, names = own_ratios[group].mean(), ", ".join(walls[n].name for n in sorted(group))
        point = (ratio, factors(own_ratios[group]).max())
        offset, width = ((7, 2), 24) if ratio > SLENDERNESS_LIMIT else ((0, -8), 5)
        text = fill(names, width, break_long_words=False)
        text = text if len(group) <= 6 else tr("{count} walls", count=len(group))
        note(by_shape, point, text, offset, parse_math=False)
    by_load.set(
        xlabel=label(tr("Vertical stress P/A [kgf/cm²]")), title=tr("Load helps, up to a cap")
    )
    by_load.set(ylabel=label(tr("Strength per area [kgf/cm²]")), xlim=0, ylim=0)
    by_shape.set(xlabel=tr("Height over length, H/L"), ylabel=tr("Slenderness factor"), xlim=0)
    by_shape.set(ylim=(0, 1.08), title=tr("Slender walls count for less"))
    return fig


def storey_check(house: House, check: SimplifiedCheck, storey: int = 1) -> Illustration:
    """One storey's walls, end to end in each direction, against its factored shear."""
    fig, ax = figure(
        tr("The walls' strengths, stacked along x and along y, against the factored storey shear."),
        size=(9, 3.1),
        margins={"left": 0.16, "right": 0.97, "bottom": 0.19, "top": 0.88},
    )
    i = house.storey_index(storey)
    strengths = shown(check.wall_strengths[i], "tf")
    demand = float(shown(check.factored_shears[i], "tf"))
    reach = 1.05 * max(demand, float(shown(check.strengths[i].max(), "tf")))
    ticks = []
    for row, direction in enumerate(DIRECTIONS):
        along = np.array([wall.direction == direction for wall in house.walls])
        names = np.array([wall.name for wall in house.walls])[along]
        _stack(ax, row, names, strengths[along], reach, demand)
        ratio = check.ratios[i, row]
        ticks.append(
            tr("Along {direction}\n{ratio:.2f}: passes", direction=direction, ratio=ratio)
            if ratio >= 1
            else tr("Along {direction}\n{ratio:.2f}: FAILS", direction=direction, ratio=ratio)
        )
    ax.axvline(demand, color=ORANGE, linestyle="--")
    text = f"1.1 V = {quantity(check.factored_shears[i], 'tf')}"
    note(ax, (demand, -0.55), text, (6 if demand < 0.7 * reach else -6, 0), color=ORANGE)
    ax.set_yticks([0, 1], ticks)
    ax.set(xlim=(0, reach), ylim=(1.6, -0.8), xlabel=label(tr("Shear strength [tf]")))
    ax.set_title(tr("Storey {storey}: strength against factored shear", storey=storey))
    ax.locator_params(axis="x", nbins=6)
    ax.grid(visible=False)
    return fig


def length_sweep(house: House, check: SimplifiedCheck, storey: int = 1) -> Illustration:
    """A storey's walls in its weaker direction, cut in proportion, each at its own stress."""
    i, direction = house.storey_index(storey), check.weaker_direction(storey)
    fig, ax = figure(
        tr(
            "Strength along {direction} against wall length: in proportion for long walls, but as "
            "the cube of the length for slender ones.",
            direction=direction,
        )
    )
    walls, height = house.walls_in(storey, direction), house.storey_heights[i]
    longest, corner = max(wall.length[i] for wall in walls), height / SLENDERNESS_LIMIT
    ratio = check.ratios[i, DIRECTIONS.index(direction)]
    scales = np.linspace(0, 1.15 * max(1, corner / longest, 1 / ratio), 161)
    design, squat = np.zeros((2, len(scales)))
    for wall in walls:
        trial = Wall("", "x", wall.length[i] * scales, wall.thickness, wall.loads[i] * scales)
        strength = wall_strength(trial, np.full_like(scales, height), house.v_star)
        design += strength.design
        squat += np.minimum(strength.uncapped, strength.cap)
    lengths, demand = longest * scales, float(shown(check.factored_shears[i], "tf"))
    ax.plot(lengths, shown(design, "tf"), label=tr("With the slenderness factor"))
    ax.plot(lengths, shown(squat, "tf"), label=tr("Without it"))
    ax.axhline(demand, color=INK, linestyle=":", label=tr("Factored shear"))
    ax.plot(longest, demand * ratio, "o", color=INK, label=tr("This house"))
    ax.axvspan(0, corner, color=PALE, zorder=0, label=tr("Every wall is slender"))
    ax.set(
        xlabel=tr(
            "Longest wall along {direction}, with the others in proportion [m]", direction=direction
        ),
        ylim=0,
    )
    ax.set(
        ylabel=label(tr("Strength along {direction} [tf]", direction=direction)),
        xlim=(0, lengths[-1]),
    )
    ax.set_title(tr("Strength falls fast once the walls are slender"))
    ax.legend(loc="center left", bbox_to_anchor=(1, 0.5))
    return fig


def _spread_out(house: House, storey: int) -> Iterator[tuple[Wall, Point]]:
    """Each direction's walls, evenly spaced, with its end walls outermost."""
    for axis, direction in enumerate(DIRECTIONS):
        walls = sorted(house.walls_in(storey, direction), key=lambda wall: not wall.end_wall)
        walls = walls[:1] + walls[2:] + walls[1:2]
        room, across = house.plan_size[axis], house.plan_size[1 - axis]
        for wall, share in zip(walls, np.linspace(0, 1, len(walls)), strict=True):
            length = wall.length[house.storey_index(storey)]
            along = length / 2 + share * (room - length)
            yield wall, (share * across, along) if axis else (along, share * across)


def _neighbours(values: Array, reach: float) -> list[np.ndarray]:
    """The indices of `values`, in groups that are too close for a label each."""
    order = np.argsort(values)
    return np.split(order, np.flatnonzero(np.diff(values[order]) > reach) + 1)


def _stack(
    ax: Axes, row: int, names: np.ndarray, widths: Array, reach: float, demand: float
) -> None:
    ends = np.cumsum(widths)
    bars = list(zip(ends - widths, widths, strict=True))
    ax.broken_barh(bars, (row - 0.31, 0.62), facecolor=BLUE, edgecolor="white", linewidth=2)
    for name, (start, width) in zip(names, bars, strict=True):
        # The name takes the wider side of the dashed line, so that the line never strikes it.
        cut = np.clip(demand, start, start + width)
        left, right = max((start, cut), (cut, start + width), key=np.ptp)
        if right - left > 0.014 * reach * (len(name) + 0.5):
            note(ax, ((left + right) / 2, row), name, color="white", parse_math=False)


def doorway_sketch() -> Illustration:
    """For the problems: a wall with a doorway, in symbols."""
    fig, ax = figure(
        tr(
            "Elevation of a wall of length L and height H under the load P. A doorway of width d "
            "lies at a distance a from its left end."
        ),
        size=(5.2, 2.9),
    )
    blank(ax, (-0.9, 5.9), (-1, 4))
    ground(ax, -0.2, 5.2, 0.15)
    for left, width in ((0, 1.4), (2.4, 2.6)):
        ax.add_patch(Rectangle((left, 0), width, 2.7, fc=PALE, ec=INK, lw=1.5))
    ax.add_patch(Rectangle((0, 2.7), 5, 0.18, fc=GREY, ec=INK))
    arrow(ax, (2.5, 3.8), (2.5, 2.9), ORANGE)
    note(ax, (2.5, 3.5), "$P$", (6, 0), color=ORANGE)
    dimension(ax, (0, 1.1), (1.4, 1.1), "$a$", side=1)
    dimension(ax, (1.4, 1.1), (2.4, 1.1), "$d$", side=1)
    dimension(ax, (0, -0.45), (5, -0.45), "$L$")
    dimension(ax, (-0.4, 0), (-0.4, 2.7), "$H$")
    return fig
