"""Explorers of chapters 11 and 13."""

from __future__ import annotations

import warnings
from collections.abc import Mapping

import numpy as np

from sismo_lib.language import tr
from sismo_lib.mechanics.record import Record
from sismo_lib.mechanics.trilinear_building import CollapseWarning, TrilinearBuilding
from sismo_lib.teaching.explorer import Explorer, choice, round_stops, slider
from sismo_lib.teaching.figures.ground_motion import yielding_history
from sismo_lib.teaching.figures.storey_springs import storey_loops
from sismo_lib.teaching.style import Illustration
from sismo_lib.units import gal

_DAMPINGS = [0, 2, 5, 10, 20]


def yielding_explorer(
    records: Mapping[str, Record], period: float = 1.0, reduction: float = 4, damping: float = 0.05
) -> Explorer:
    """A yielding oscillator and its elastic twin. The sliders start at these values."""
    periods = [0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.7, 1, 1.5, 2, 3]
    return Explorer(
        yielding_history,
        period=slider(tr("Period [s]"), periods, period, 2),
        reduction=slider(tr("Strength reduction R"), [1, 1.5, 2, 3, 4, 6, 8], reduction, digits=1),
        damping=slider(tr("Damping [%]"), _DAMPINGS, 100 * damping),
        record=choice(tr("Record"), records),
    )


def weak_storey_explorer(
    building: TrilinearBuilding, record: Record, storey: int = 2, damping: float = 0.05
) -> Explorer:
    """One storey's cracking and yield shears are scaled together. The step is the record's."""

    def draw(peak: float, strength: float, damping: float) -> Illustration:
        factors = np.where(np.arange(len(building.masses)) == storey - 1, strength, 1.0)
        changed = TrilinearBuilding(
            building.masses,
            building.stiffness,
            building.cracking_shear * factors,
            building.yield_shear * factors,
            building.cracked_ratio,
            yielded_ratio=building.yielded_ratio,
            heights=building.heights,
        )
        # The figure names a collapse and its time.
        with warnings.catch_warnings(action="ignore", category=CollapseWarning):
            run = changed.respond(record.scaled_to(peak), damping, check=False)
        return storey_loops(changed, run)

    own = record.peak / gal
    return Explorer(
        draw,
        peak=slider(tr("Peak acceleration [gal]"), round_stops(own / 6, 4 * own), own, ".4g"),
        strength=slider(
            tr("Strength of storey {storey} [%]", storey=storey), range(50, 260, 10), 100
        ),
        damping=slider(tr("Damping [%]"), _DAMPINGS, 100 * damping),
    )
