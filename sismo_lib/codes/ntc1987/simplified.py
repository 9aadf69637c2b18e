"""The simplified method for low buildings on load-bearing walls (clause 2.2)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.codes.ntc1987.coefficients import LOAD_FACTOR
from sismo_lib.codes.ntc1987.masonry import Wall, wall_strength
from sismo_lib.codes.ntc1987.static import lateral_forces
from sismo_lib.inputs import Array, InputError, number, rising_elevations, series
from sismo_lib.language import later, tr
from sismo_lib.mechanics.building import DIRECTIONS
from sismo_lib.mechanics.storeys import sum_above
from sismo_lib.mechanics.unit_slips import check_units

_REQUIRED = {
    "above": later("above {limit:g}"),
    "below": later("below {limit:g}"),
    "at most": later("at most {limit:g}"),
}
_UNMET = {
    "above": later("{name} is {value:.3g}; it must be above {limit:g}."),
    "below": later("{name} is {value:.3g}; it must be below {limit:g}."),
    "at most": later("{name} is {value:.3g}; it must be at most {limit:g}."),
}


@dataclass(frozen=True, eq=False, init=False)
class House:
    """A building on load-bearing walls.

    `weights` (N) and `elevations` (m) have one value per level, from the ground up. `plan_size`
    is in m. `v_star` is the masonry's design shear stress, in Pa. `share_on_walls` is the fraction
    of the vertical load that `walls` carry: 1 if there are no columns.
    """

    weights: Array
    elevations: Array
    plan_size: Array  # along x, along y
    walls: tuple[Wall, ...]
    v_star: float
    share_on_walls: float

    def __init__(
        self,
        weights: ArrayLike,
        elevations: ArrayLike,
        plan_size: ArrayLike,
        walls: Sequence[Wall],
        v_star: float,
        share_on_walls: float = 1.0,
    ) -> None:
        weights = series(weights, tr("weight"), "N", per="level")
        vars(self).update(
            weights=weights,
            elevations=rising_elevations(elevations, len(weights)),
            plan_size=series(plan_size, tr("plan size"), "m", per="direction", count=2),
            walls=tuple(walls),
            v_star=number(v_star, tr("design shear stress v*"), "Pa"),
            share_on_walls=number(share_on_walls, tr("share on walls"), sign="zero or positive"),
        )
        if self.share_on_walls > 1:
            raise InputError(
                tr(
                    "The share on walls is {share_on_walls:g}; it must be 1 or less.",
                    share_on_walls=share_on_walls,
                )
            )
        if not self.walls:
            raise InputError(tr("The house has no walls."))
        if not all(isinstance(wall, Wall) for wall in self.walls):
            raise InputError(tr('Give each wall as Wall("A", "x", length, thickness, loads).'))
        for wall in self.walls:
            series(
                wall.loads,
                tr("load on wall {name}", name=wall.name),
                sign="finite",
                count=len(weights),
            )
            room = self.plan_size[DIRECTIONS.index(wall.direction)]
            if wall.length.max() > room * (1 + 1e-9):
                raise InputError(
                    tr(
                        "Wall {name} is {length:g} m long, but the plan measures {room:g} m along "
                        "{direction}.",
                        name=wall.name,
                        length=wall.length.max(),
                        room=room,
                        direction=wall.direction,
                    )
                )
            if wall.thickness > self.plan_size.min() / 2:
                raise InputError(
                    tr(
                        "Wall {name} is {thickness:g} m thick, which fills over half of the plan. "
                        "Write a thickness as 14 * cm.",
                        name=wall.name,
                        thickness=wall.thickness,
                    )
                )

    @property
    def storey_heights(self) -> Array:
        """In m, from the ground up."""
        return np.diff(self.elevations, prepend=0.0)

    def storey_index(self, storey: int) -> int:
        """The place in an array of a storey counted from 1."""
        if storey not in range(1, len(self.weights) + 1):
            raise InputError(
                tr(
                    "There is no storey {storey!r}. The house has {count}.",
                    storey=storey,
                    count=len(self.weights),
                )
            )
        return int(storey) - 1

    def walls_in(self, storey: int, direction: str | None = None) -> list[Wall]:
        """The walls that stand in a storey counted from 1: all, or those along `direction`."""
        i = self.storey_index(storey)
        return [w for w in self.walls if w.length[i] and direction in (None, w.direction)]


@dataclass(frozen=True)
class Condition:
    """One condition of the method: its `name`, and a `value` in some `relation` to a `limit`."""

    name: str
    value: float
    relation: Literal["above", "below", "at most"]
    limit: float

    @property
    def passes(self) -> bool:
        """Whether the house meets it."""
        value, limit = round(self.value, 9), self.limit
        outcomes = {"above": value > limit, "below": value < limit, "at most": value <= limit}
        return outcomes[self.relation]

    @property
    def requirement(self) -> str:
        """The relation and the limit in words, such as "at most 2"."""
        return tr(_REQUIRED[self.relation], limit=self.limit)


@dataclass(frozen=True, eq=False)
class SimplifiedCheck:
    """Storey `shears`, the `wall_strengths` and their sums, `strengths`: in N, ground up."""

    shears: Array  # [storey], with no load factor
    wall_strengths: Array  # [storey, wall]
    strengths: Array  # [storey, (x, y)]

    @property
    def factored_shears(self) -> Array:
        """The shears times the load factor, [storey], in N."""
        return LOAD_FACTOR * self.shears

    @property
    def ratios(self) -> Array:
        """Strength over factored shear, [storey, (x, y)]."""
        return self.strengths / self.factored_shears[:, None]

    @property
    def passes(self) -> bool:
        """Whether every storey is strong enough, both ways."""
        return bool(np.all(self.ratios >= 1))

    def weaker_direction(self, storey: int) -> str:
        """Of the directions that have walls in a storey counted from 1, the weaker."""
        strengths = self.strengths[int(storey) - 1]
        return DIRECTIONS[int(np.argmin(np.where(strengths > 0, strengths, np.inf)))]


def check_house_units(house: House) -> None:
    """Raise an InputError if a weight, a wall's load or v* seems to have lost its unit."""
    loads = np.array([wall.loads for wall in house.walls])
    check_units(floor_weight=house.weights, wall_load=loads, shear_stress=house.v_star)
    carried, weight = loads.sum(axis=0).max(), house.weights.sum()
    if carried > 2 * weight:  # not once, since the floors' weights may leave out the walls' own
        raise InputError(
            tr(
                "The walls carry {carried:.0f} N, but the whole house weighs {weight:.0f} N. "
                "Check the units of both: write 51.2 * tf, or 8300 * kgf.",
                carried=carried,
                weight=weight,
            )
        )
    check_units(weight_per_unit_area=house.weights / house.plan_size.prod())


def simplified_conditions(house: House) -> list[Condition]:
    """The five conditions of clause 2.2, each with the house's value."""
    short, long = sorted(house.plan_size.tolist())
    height = float(house.elevations[-1])
    return [
        Condition(tr("Share of the vertical load on walls"), house.share_on_walls, "above", 0.75),
        Condition(
            tr("Shorter of two end walls over the long side"), _ends(house) / long, "above", 0.5
        ),
        Condition(tr("Long side over short side"), long / short, "at most", 2.0),
        Condition(tr("Height in metres"), height, "below", 13.0),
        Condition(tr("Height over short side"), height / short, "at most", 1.5),
    ]


def simplified_method(house: House, reduced_c: float) -> SimplifiedCheck:
    """Check every storey both ways, or raise an InputError that names each failed condition.

    `reduced_c` comes from the norms' table 7.1, and is not divided by Q.
    """
    failures = [
        tr(_UNMET[rule.relation], name=rule.name, value=rule.value, limit=rule.limit)
        for rule in simplified_conditions(house)
        if not rule.passes
    ]
    if failures and not any(wall.end_wall for wall in house.walls):
        failures.append(tr("No wall is marked with end_wall=True."))
    if failures:
        raise InputError(" ".join([tr("The simplified method does not apply."), *failures]))
    forces = lateral_forces(house.weights, house.elevations, reduced_c, Q=1)
    strengths = np.column_stack(
        [wall_strength(wall, house.storey_heights, house.v_star).design for wall in house.walls]
    )
    along = np.array([[wall.direction == axis for axis in DIRECTIONS] for wall in house.walls])
    return SimplifiedCheck(sum_above(forces), strengths, strengths @ along)


def _ends(house: House) -> float:
    """The shorter wall of the best parallel pair of end walls, in the worst storey."""
    best = np.zeros(len(house.weights))
    for direction in DIRECTIONS:
        ends = [
            wall.length for wall in house.walls if wall.end_wall and wall.direction == direction
        ]
        if len(ends) >= 2:
            best = np.maximum(best, np.sort(ends, axis=0)[-2])
    return float(best.min())
