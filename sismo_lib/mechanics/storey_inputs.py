"""A shear building as a problem states it: lists by storey, and frames as shares of them."""

from __future__ import annotations

from collections.abc import Sequence

from numpy.typing import ArrayLike

from sismo_lib.inputs import Array, InputError, rising_elevations, series
from sismo_lib.language import tr
from sismo_lib.mechanics.building import Building, Frame
from sismo_lib.mechanics.unit_slips import check_storeys_stand, check_units


def checked_storeys(
    weights: ArrayLike, elevations: ArrayLike, stiffness: ArrayLike
) -> tuple[Array, Array, Array]:
    """Floor weights (N), elevations (m) and storey stiffnesses (N/m), from the ground up, as
    arrays of one length. Raises an InputError if they describe no building, or lack a unit."""
    W = series(weights, tr("weight"), "N", per="level")
    h = rising_elevations(elevations, len(W))
    k = series(stiffness, tr("stiffness"), "N/m", count=len(W))
    check_units(floor_weight=W, length=h, stiffness=k)
    check_storeys_stand(W, h, k)
    return W, h, k


def building_from_shares(
    weights: Array,
    elevations: Array,
    stiffness: Array,
    mass_centre: ArrayLike,
    plan_size: ArrayLike,
    shares: Sequence[tuple[str, str, float, float]],
) -> Building:
    """Give a shear building a plan, in m, with the same storey stiffnesses along x and along y.

    Each of `shares` is a frame's name, direction, position, and fraction of every storey's
    stiffness. The fractions must add up to 1 each way.
    """
    if not shares or any(not isinstance(row, tuple | list) or len(row) != 4 for row in shares):
        raise InputError(
            tr('Give each frame as in ("1X", "x", 0 * m, 0.35), ending with its share.')
        )
    fractions = series([row[3] for row in shares], tr("share"), per="frame")
    frames = [
        Frame(*row[:3], part * stiffness) for row, part in zip(shares, fractions, strict=True)
    ]
    building = Building(weights, elevations, mass_centre, plan_size, frames)
    for direction in "xy":
        total = fractions[building.along(direction)].sum()
        if abs(total - 1) > 0.011:  # three shares of 0.33 will do
            raise InputError(
                tr(
                    "The shares along {direction} add up to {total:g}, not to 1.",
                    direction=direction,
                    total=total,
                )
            )
    for _, quantity, fault in building.plan_problems()[:1]:
        raise InputError(tr("Check {quantity}: {fault}.", quantity=quantity, fault=fault))
    return building
