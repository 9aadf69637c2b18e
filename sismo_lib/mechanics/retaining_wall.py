"""Overturning, sliding and base pressure of a cantilever retaining wall, per metre of its length.

The origin is the bottom of the toe; x runs towards the fill and y upwards.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from sismo_lib.inputs import InputError, number
from sismo_lib.language import later, tr
from sismo_lib.mechanics.earth_pressure import Soil, Wedge, active_wedge, passive_thrust


@dataclass(frozen=True)
class RetainingWall:
    """A `stem` on a base, which has a `toe` in front and a `heel` behind. Lengths are in m.

    `height` includes the `base_thickness`. `unit_weight` is in N/m³, and `base_friction` is the
    coefficient μ. From the top of the stem the fill climbs `fill_rise` over `fill_run`, within the
    heel, and is then level. A key reaches `key_depth` below the base.
    """

    height: float
    stem: float
    toe: float
    heel: float
    base_thickness: float
    unit_weight: float
    base_friction: float  # μ
    fill_rise: float = 0.0
    fill_run: float = 0.0
    key_depth: float = 0.0

    def __post_init__(self) -> None:
        sizes = {
            "height": tr("wall's height"),
            "stem": tr("wall's stem"),
            "heel": tr("wall's heel"),
            "base_thickness": tr("wall's base_thickness"),
        }
        optional = {
            "toe": tr("wall's toe"),
            "fill_rise": tr("wall's fill_rise"),
            "fill_run": tr("wall's fill_run"),
            "key_depth": tr("wall's key_depth"),
        }
        for field, name in sizes.items():
            number(getattr(self, field), name, "m")
        for field, name in optional.items():
            number(getattr(self, field), name, "m", "zero or positive")
        number(self.unit_weight, tr("wall's unit_weight"), "N/m³")
        number(self.base_friction, tr("wall's base_friction"))
        if self.base_thickness >= self.height:
            raise InputError(
                tr(
                    "The base is {base_thickness:g} m thick, which leaves no stem in a wall "
                    "{height:g} m high.",
                    base_thickness=self.base_thickness,
                    height=self.height,
                )
            )
        if self.fill_run > self.heel * (1 + 1e-9):
            raise InputError(
                tr(
                    "The fill climbs over {fill_run:g} m, but the heel is {heel:g} m long. The "
                    "wedge needs level ground behind the heel.",
                    fill_run=self.fill_run,
                    heel=self.heel,
                )
            )

    @property
    def width(self) -> float:
        """Of the base, in m."""
        return self.toe + self.stem + self.heel

    @property
    def back_height(self) -> float:
        """Of the vertical plane through the end of the heel, in m."""
        return self.height + self.fill_rise


class Force(NamedTuple):
    """Its `outward` and `downward` parts, in N/m, and its place (`x`, `y`), in m."""

    outward: float  # away from the fill
    downward: float
    x: float
    y: float


@dataclass(frozen=True, eq=False)
class Stability:
    """The critical `wedge` and the named `forces` that load the wall, with the ground's reaction.

    Forces are in N/m, and moments in N·m/m about the toe. A safety factor is infinite if nothing
    drives that failure.
    """

    wedge: Wedge
    forces: Mapping[str, Force]
    base_friction: float
    key_resistance: float  # counts against sliding only
    width: float  # of the base

    @property
    def overturning_moment(self) -> float:
        """Of the horizontal forces."""
        return sum(force.outward * force.y for force in self.forces.values())

    @property
    def resisting_moment(self) -> float:
        """Of the vertical forces."""
        return sum(force.downward * force.x for force in self.forces.values())

    @property
    def driving_force(self) -> float:
        """The sum of the horizontal forces, which the base's friction and any key must balance."""
        return sum(force.outward for force in self.forces.values())

    @property
    def normal_force(self) -> float:
        """The ground's upward reaction: the sum of the vertical forces."""
        return sum(force.downward for force in self.forces.values())

    @property
    def resisting_force(self) -> float:
        """The most that the base's friction and any key can give."""
        return self.base_friction * self.normal_force + self.key_resistance

    @property
    def reaction_arm(self) -> float:
        """From the toe to the normal force, in m. Zero or less means that the wall overturns."""
        return (self.resisting_moment - self.overturning_moment) / self.normal_force

    @property
    def contact_length(self) -> float:
        """How much of the base bears, in m, under a linear pressure with no tension."""
        nearer_edge = min(self.reaction_arm, self.width - self.reaction_arm)
        return min(max(3 * nearer_edge, 0.0), self.width)

    @property
    def base_pressures(self) -> tuple[float, float]:
        """At the toe and at the heel, in Pa. The first is infinite if the wall overturns."""
        if not self.contact_length:
            return math.inf, 0.0
        mean = self.normal_force / self.contact_length
        tilt = min(max(3 - 6 * self.reaction_arm / self.width, -1.0), 1.0)
        return float(mean * (1 + tilt)), float(mean * (1 - tilt))

    @property
    def overturning(self) -> float:
        """The safety factor: resisting over overturning moment."""
        moment = self.overturning_moment
        return self.resisting_moment / moment if moment else math.inf

    @property
    def sliding(self) -> float:
        """The safety factor: resisting over driving force."""
        return self.resisting_force / self.driving_force if self.driving_force else math.inf

    def without(self, *names: str) -> Stability:
        """The same wall with some forces left out, to see what each is worth."""
        for name in set(names) - set(self.forces):
            raise InputError(
                tr(
                    "There is no force {name!r}. The forces are {forces}.",
                    name=name,
                    forces=list(self.forces),
                )
            )
        return replace(self, forces={n: f for n, f in self.forces.items() if n not in names})


# The keys of `Stability.forces`, which stay in English. Show one with `tr`.
_FORCE_NAMES = (
    later("Stem weight"),
    later("Stem inertia"),
    later("Base weight"),
    later("Base inertia"),
    later("Heel soil weight"),
    later("Heel soil inertia"),
    later("Thrust, horizontal"),
    later("Thrust, vertical"),
    later("Back cohesion"),
)


def wall_stability(
    wall: RetainingWall, soil: Soil, kh: float, increment_height: float | None = None
) -> Stability:
    """The wall and the soil on its heel move as one body, with an inertia of `kh` times its weight.

    The thrust acts at a third of the height of the plane behind them. `increment_height` moves
    the earthquake's part of it to another fraction of that height. A key bears on the same soil,
    with no overburden.
    """
    wedge = active_wedge(wall.back_height, soil, kh)
    forces = {}
    for name, (weight, x, y) in _bodies(wall, soil).items():
        forces[f"{name} weight"] = Force(0.0, weight, x, y)
        forces[f"{name} inertia"] = Force(kh * weight, 0.0, x, y)
    # Soil that stands unaided neither pulls the wall nor hangs on it.
    thrust, drag = (float(wedge.thrust), float(wedge.back_cohesion)) if wedge.thrust > 0 else (0, 0)
    level = 1 / 3
    if increment_height is not None:
        if number(increment_height, tr("increment's height")) > 1:
            raise InputError(
                tr(
                    "The increment's height is {increment_height:g}; it is a fraction of the "
                    "virtual back's height, so it must be 1 or less.",
                    increment_height=increment_height,
                )
            )
        static = max(float(active_wedge(wall.back_height, soil, 0).thrust), 0)
        level += (increment_height - level) * (1 - static / thrust) if thrust else 0
    back, delta = (wall.width, level * wall.back_height), soil.back_friction
    forces["Thrust, horizontal"] = Force(thrust * math.cos(delta), 0.0, *back)
    forces["Thrust, vertical"] = Force(0.0, thrust * math.sin(delta), *back)
    forces["Back cohesion"] = Force(0.0, drag, *back)
    key = passive_thrust(wall.key_depth, soil, kh) if wall.key_depth else 0.0
    return Stability(wedge, forces, wall.base_friction, key, wall.width)


def _bodies(wall: RetainingWall, soil: Soil) -> dict[str, tuple[float, float, float]]:
    """Each body's weight and centroid."""
    t, face, rise, run = wall.base_thickness, wall.toe + wall.stem, wall.fill_rise, wall.fill_run
    stem_height, depth = wall.height - t, wall.back_height - t
    # The soil on the heel is a rectangle less the triangle above the slope.
    areas = np.array([wall.heel * depth, -rise * run / 2])
    centroids = [(face + wall.heel / 2, t + depth / 2), (face + run / 3, t + depth - rise / 3)]
    x, y = np.average(centroids, axis=0, weights=areas)
    concrete = wall.unit_weight
    return {
        "Stem": (concrete * wall.stem * stem_height, face - wall.stem / 2, t + stem_height / 2),
        "Base": (concrete * wall.width * t, wall.width / 2, t / 2),
        "Heel soil": (soil.unit_weight * areas.sum(), x, y),
    }
