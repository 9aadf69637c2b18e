"""Clause 8.3: the couple that stands for the rocking of a mass on a single column."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.codes.ntc1987.static import lateral_forces
from sismo_lib.inputs import Array, InputError, number
from sismo_lib.language import tr

# Both as Martínez Reyes (1993, chapter III) applies them; the second is from article 203.
PENDULUM_ORTHOGONAL_FRACTION = 0.5
SINGLE_COLUMN_FACTOR = 0.8


@dataclass(frozen=True)
class PendulumForces:
    """What the column carries, with no load factor. All the moments bend it the same way.

    Attributes:
        height: of the column, in m.
        shear: at its top, in N.
        top_couple: in N·m.
    """

    height: float
    shear: float
    top_couple: float

    @property
    def base_moment(self) -> float:
        """The couple plus the shear times the height, in N·m."""
        return self.top_couple + self.shear * self.height

    @property
    def orthogonal_moment(self) -> float:
        """At the base, in the other plane, at the same time, if the structure is square: N·m."""
        return PENDULUM_ORTHOGONAL_FRACTION * self.base_moment

    def moments(self, heights: ArrayLike) -> Array:
        """The bending moment, in N·m, at each of `heights` above the base, in m."""
        return self.base_moment - self.shear * np.asarray(heights, dtype=float)


def pendulum_forces(
    weight: float,
    height: float,
    gyration_squared: float,
    c: float,
    Q: float,
    tilt_per_sway: float | None = None,
) -> PendulumForces:
    """The forces on a column `height` m high, under a mass of `weight` N.

    `gyration_squared` is r0², in m², about the top of the column. `tilt_per_sway`, in rad/m under
    a force at the top, defaults to the 3/(2H) of a uniform column with a fixed base.
    """
    H = number(height, tr("column height"), "m")
    shear = float(lateral_forces([number(weight, tr("weight"), "N")], [H], c, Q)[0])
    r2 = number(gyration_squared, tr("squared radius of gyration"), "m²", "zero or positive")
    ratio = (
        1.5 / H if tilt_per_sway is None else number(tilt_per_sway, tr("tilt per sway"), "rad/m")
    )
    return PendulumForces(H, shear, 1.5 * shear * r2 * ratio)


def single_column_resistance_factor(usual: float) -> float:
    """A section's `usual` resistance factor, cut by 20% since one column takes all the shear."""
    if number(usual, tr("resistance factor")) > 1:
        raise InputError(tr("The resistance factor is {usual:g}; it cannot exceed 1.", usual=usual))
    return SINGLE_COLUMN_FACTOR * usual
