"""The shear strength of a confined masonry wall (masonry norms, clauses 4.1.3 and 4.3.2)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.inputs import Array, InputError, as_array, number, series
from sismo_lib.language import tr
from sismo_lib.mechanics.building import Direction, as_direction

RESISTANCE_FACTOR = 0.7
SLENDERNESS_LIMIT = 1.33


@dataclass(frozen=True, eq=False, init=False)
class Wall:
    """A confined wall, which resists along its `direction`, "x" or "y", only.

    `loads` is the unfactored vertical load in each storey, in N, from the ground up. `length` is
    one number, or one per storey with zero where the wall is absent; it and `thickness` are in m.
    An `end_wall` closes one side of the plan.
    """

    name: str
    direction: Direction
    length: Array
    thickness: float
    loads: Array
    end_wall: bool

    def __init__(
        self,
        name: str,
        direction: str,
        length: ArrayLike,
        thickness: float,
        loads: ArrayLike,
        end_wall: bool = False,
    ) -> None:
        loads = series(loads, tr("load on wall {name}", name=name), "N", sign="zero or positive")
        length = as_array(length, tr("length of wall {name}", name=name))
        length = length if length.ndim else np.full(len(loads), length)
        vars(self).update(
            name=str(name),
            direction=as_direction(direction, tr("direction of wall {name}", name=name)),
            length=series(
                length,
                tr("length of wall {name}", name=name),
                "m",
                sign="zero or positive",
                count=len(loads),
            ),
            thickness=number(thickness, tr("thickness of wall {name}", name=name), "m"),
            loads=loads,
            end_wall=bool(end_wall),
        )


@dataclass(frozen=True, eq=False)
class WallStrength:
    """One value per storey: the formula's `uncapped` strength and its `cap`, in N, and the
    `slenderness_factor`, from 0 to 1."""

    uncapped: Array
    cap: Array
    slenderness_factor: Array

    @property
    def design(self) -> Array:
        """The lesser of formula and cap, times the slenderness factor, in N."""
        return self.slenderness_factor * np.minimum(self.uncapped, self.cap)


def wall_strength(wall: Wall, storey_heights: ArrayLike, v_star: float) -> WallStrength:
    """`storey_heights` are in m. `v_star` is the masonry's design shear stress v*, in Pa."""
    heights = series(storey_heights, tr("storey height"), "m")
    if len(heights) != len(wall.loads):
        raise InputError(
            tr(
                "Wall {name} has {count} loads, but there are {count_2} storeys.",
                name=wall.name,
                count=len(wall.loads),
                count_2=len(heights),
            )
        )
    bond = number(v_star, tr("design shear stress v*"), "Pa") * wall.length * wall.thickness
    return WallStrength(
        uncapped=RESISTANCE_FACTOR * (0.5 * bond + 0.3 * wall.loads),
        cap=1.5 * RESISTANCE_FACTOR * bond,
        slenderness_factor=np.minimum(SLENDERNESS_LIMIT * wall.length / heights, 1) ** 2,
    )
