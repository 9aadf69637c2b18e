"""The static method: lateral forces (clause 8.1), torsion (8.6) and two components (8.8)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.codes.ntc1987.coefficients import behaviour_factor
from sismo_lib.inputs import Array, InputError, number, rising_elevations, series
from sismo_lib.language import tr
from sismo_lib.mechanics.building import Building, Direction, as_direction
from sismo_lib.mechanics.storeys import floor_forces, resultant_above, sum_above
from sismo_lib.mechanics.torsion import StoreyTorsion, storey_torsion, torque_of

HEIGHT_LIMIT = 60.0  # m, clause 2.1
ORTHOGONAL_FRACTION = 0.3


@dataclass(frozen=True, eq=False)
class StoreyLoads:
    """What an earthquake along one direction does to each storey, in N, m and N·m."""

    shears: Array
    eccentricity: Array  # from the centre of torsion to the shear's line
    design_eccentricities: Array  # [storey, (e1, e2)]
    torques: Array  # [storey, (e1, e2)], counter-clockwise positive

    @property
    def forces(self) -> Array:
        """[level]: the floor forces that give the shears, in N."""
        return floor_forces(self.shears)


@dataclass(frozen=True, eq=False)
class FrameShears:
    """Storey shears shared among frames, with no load factor. Arrays are [storey, frame], in N.

    `torsional` is negative where the twist relieves a frame.
    """

    building: Building
    torsion: StoreyTorsion
    x: StoreyLoads
    y: StoreyLoads
    direct: Array  # from the earthquake along the frame
    torsional: Array  # from the worse of that earthquake's two torques
    orthogonal: Array  # from the larger torque of the earthquake across the frame

    @property
    def total(self) -> Array:
        """Direct plus torsional shear; negative if the twist reverses it."""
        return self.direct + self.torsional

    @property
    def combinations(self) -> tuple[Array, Array]:
        """100% along the frame with 30% across it, and the reverse."""
        along, across = np.abs(self.total), self.orthogonal
        return along + ORTHOGONAL_FRACTION * across, ORTHOGONAL_FRACTION * along + across

    @property
    def design(self) -> Array:
        """The larger of the two `combinations`, in N."""
        return np.maximum(*self.combinations)

    def loads(self, direction: str) -> StoreyLoads:
        """The storeys' shears and torques under the earthquake along "x" or "y"."""
        return self.x if as_direction(direction) == "x" else self.y


def check_static_scope(building: Building) -> None:
    """Raise an InputError if the building is too tall for the method, or overflows its plan."""
    if building.elevations[-1] > HEIGHT_LIMIT:
        raise InputError(
            tr(
                "The building is {elevations:g} m high, and clause 2.1 allows the static method "
                "up to {height_limit:g} m.",
                elevations=building.elevations[-1],
                height_limit=HEIGHT_LIMIT,
            )
        )
    for place, quantity, fault in building.plan_problems()[:1]:
        raise InputError(
            tr(
                "Check {quantity} at level {place}: {fault}.",
                quantity=quantity,
                place=place + 1,
                fault=fault,
            )
        )


def lateral_forces(weights: ArrayLike, elevations: ArrayLike, c: float, Q: float) -> Array:
    """[level], in N: forces in proportion to `weights` (N) times `elevations` (m).

    They add up to c/Q of the weight.
    """
    weights = series(weights, tr("weight"), "N", per="level")
    moments = weights * rising_elevations(elevations, len(weights))
    base_shear = number(c, tr("seismic coefficient c")) / behaviour_factor(Q) * weights.sum()
    return base_shear * moments / moments.sum()


def design_eccentricities(eccentricity: ArrayLike, width: ArrayLike) -> Array:
    """1.5 e + 0.1 b and e − 0.1 b on a last axis, with 0.1 b taking the sign of e."""
    e = np.asarray(eccentricity, dtype=float)
    accidental = np.where(e < 0, -0.1, 0.1) * np.asarray(width, dtype=float)
    return np.stack([1.5 * e + accidental, e - accidental], axis=-1)


def static_analysis(building: Building, c: float, Qx: float, Qy: float) -> FrameShears:
    """The whole static method, with no reduction for the period.

    `c` is the seismic coefficient, and `Qx` and `Qy` divide it along x and y.
    """
    shears_x, shears_y = (
        sum_above(lateral_forces(building.weights, building.elevations, c, Q))
        for Q in (behaviour_factor(Qx, "Qx"), behaviour_factor(Qy, "Qy"))
    )
    return distribute_shears(building, shears_x, shears_y)


def distribute_shears(building: Building, shears_x: ArrayLike, shears_y: ArrayLike) -> FrameShears:
    """Share storey shears (N, from the ground up) from any method among the frames."""
    torsion = storey_torsion(building)
    x = _storey_loads(building, torsion, shears_x, "x")
    y = _storey_loads(building, torsion, shears_y, "y")
    along_x = building.along("x")
    direct = torsion.direct_share * np.where(along_x, x.shears[:, None], y.shears[:, None])
    # [eccentricity, storey, frame]
    from_x, from_y = (loads.torques.T[..., None] * torsion.torque_share for loads in (x, y))
    first, second = np.where(along_x, from_x, from_y)
    # Compare sizes: in a storey that twists easily, torsion can reverse a frame's shear.
    torsional = np.where(np.abs(direct + first) >= np.abs(direct + second), first, second)
    orthogonal = np.abs(np.where(along_x, from_y, from_x)).max(axis=0)
    return FrameShears(building, torsion, x, y, direct, torsional, orthogonal)


def _storey_loads(
    building: Building, torsion: StoreyTorsion, shears: ArrayLike, direction: Direction
) -> StoreyLoads:
    shears = series(
        shears, tr("shear along {direction}", direction=direction), "N", count=building.storeys
    )
    across = 1 if direction == "x" else 0
    line = resultant_above(floor_forces(shears), building.mass_centres[:, across])
    eccentricity = line - torsion.centres[:, across]
    # Otherwise rounding noise would choose the side of 0.1 b in a symmetric storey.
    eccentricity[np.abs(eccentricity) < 1e-9] = 0.0
    design = design_eccentricities(eccentricity, building.plan_sizes[:, across])
    return StoreyLoads(shears, eccentricity, design, torque_of(shears[:, None], design, direction))
