"""The reduced overturning moment of clause 8.5."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.inputs import Array, rising_elevations, series
from sismo_lib.language import tr
from sismo_lib.mechanics.storeys import overturning_moments, resultant_above


@dataclass(frozen=True, eq=False)
class Overturning:
    """Values at the foot of each storey: index 0 is the base. Moments are in N·m, arms in m."""

    moments: Array
    relative_height: Array  # z
    reduction: Array  # j = 0.8 + 0.2 z
    gravity_arm: Array  # up to the centre of gravity of all that stands above
    lower_bound: Array

    @property
    def reduced(self) -> Array:
        """j M, in N·m."""
        return self.reduction * self.moments

    @property
    def design(self) -> Array:
        """The larger of j M and its lower bound, in N·m."""
        return np.maximum(self.reduced, self.lower_bound)


def overturning(shears: ArrayLike, weights: ArrayLike, elevations: ArrayLike) -> Overturning:
    """For a frame or a whole building, from storey `shears` (N) and floor `elevations` (m).

    Arrays run from the ground up. Only the proportions of `weights` matter.
    """
    weights = series(weights, tr("weight"), "N", per="level")
    elevations = rising_elevations(elevations, len(weights))
    shears = series(shears, tr("shear"), "N", sign="zero or positive", count=len(weights))
    feet = np.append(0.0, elevations[:-1])
    relative_height = feet / elevations[-1]
    gravity_arm = resultant_above(weights, elevations) - feet
    return Overturning(
        moments=overturning_moments(shears, elevations - feet),
        relative_height=relative_height,
        reduction=0.8 + 0.2 * relative_height,
        gravity_arm=gravity_arm,
        lower_bound=shears * gravity_arm,
    )
