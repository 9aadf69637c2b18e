"""Storey drift against its limit (articles 207 and 209) and the second-order test (clause 8.7)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from sismo_lib.codes.checks import exceeds
from sismo_lib.codes.ntc1987.coefficients import behaviour_factor
from sismo_lib.codes.ntc1987.static import FrameShears
from sismo_lib.inputs import Array, InputError, number
from sismo_lib.language import tr
from sismo_lib.mechanics.storeys import sum_above

DETACHED_PARTITIONS_LIMIT = 0.012
SECOND_ORDER_FRACTION = 0.08


@dataclass(frozen=True, eq=False)
class DriftCheck:
    """Drifts in one direction, already multiplied by Q. Arrays are [storey].

    `drifts` are in m. The rest are fractions of the storey's height.
    """

    drifts: Array  # at the centre of torsion, from the direct shear
    ratios: Array  # drift over storey height
    worst_frame_ratios: Array  # of the frame that drifts most under its design shear
    limit: float
    second_order_threshold: Array

    @property
    def within_limit(self) -> NDArray[np.bool_]:
        """[storey]: whether the drift at the centre of torsion passes."""
        return ~exceeds(self.ratios, self.limit)

    @property
    def needs_second_order(self) -> NDArray[np.bool_]:
        """[storey]: whether the drift ratio exceeds 0.08 V/W."""
        return exceeds(self.ratios, self.second_order_threshold)

    @property
    def stiffness_needed(self) -> Array:
        """The least factor on each storey's stiffness with which it passes both tests."""
        return self.ratios / np.minimum(self.limit, self.second_order_threshold)


def second_order_threshold(shears: Array, weights: Array) -> Array:
    """The drift ratio above which second-order effects count: 0.08 V over the weight above."""
    return SECOND_ORDER_FRACTION * shears / sum_above(weights)


def drift_check(
    shears: FrameShears, direction: str, Q: float, limit: float = DETACHED_PARTITIONS_LIMIT
) -> DriftCheck:
    """Both tests of drift, for every storey, along "x" or "y".

    `Q` is the factor by which those forces were divided. `limit` is a fraction of the height.
    """
    building, Q = shears.building, behaviour_factor(Q)
    storey_shears = shears.loads(direction).shears
    drifts = Q * storey_shears / building.storey_stiffness(direction)
    if number(limit, tr("drift limit")) >= 0.1:
        raise InputError(
            tr("The drift limit is {limit:g}. Give it as a fraction: 0.012 for 1.2%.", limit=limit)
        )
    stiffness = building.stiffness
    present = building.along(direction) & (stiffness > 0)
    frame_drifts = Q * np.divide(
        shears.design, stiffness, out=np.zeros_like(stiffness), where=present
    )
    return DriftCheck(
        drifts=drifts,
        ratios=drifts / building.storey_heights,
        worst_frame_ratios=frame_drifts.max(axis=1) / building.storey_heights,
        limit=float(limit),
        second_order_threshold=second_order_threshold(storey_shears, building.weights),
    )
