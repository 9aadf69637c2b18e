"""The explorer of chapter 25."""

from __future__ import annotations

import warnings

from sismo_lib.language import tr
from sismo_lib.mechanics.record import Record
from sismo_lib.mechanics.trilinear_building import CollapseWarning, TrilinearBuilding
from sismo_lib.teaching.explorer import Explorer, choice, round_stops, slider
from sismo_lib.teaching.figures.collapse import drift_histories
from sismo_lib.teaching.style import Illustration
from sismo_lib.units import gal


def collapse_explorer(building: TrilinearBuilding, record: Record, damping: float) -> Explorer:
    """The worst storey's drift with and without P-Δ, as all the storeys change together."""

    def draw(peak: float, stiffness: float, strength: float, loops: str) -> Illustration:
        changed = TrilinearBuilding(
            building.masses,
            building.stiffness * stiffness,
            building.cracking_shear * strength,
            building.yield_shear * strength,
            building.cracked_ratio,
            yielded_ratio=building.yielded_ratio,
            heights=building.heights,
            loops=loops,
        )
        shaking = record.scaled_to(peak)
        # The figure names a collapse and its time.
        with warnings.catch_warnings(action="ignore", category=CollapseWarning):
            upright = changed.respond(shaking, damping, collapse_ratio=1e6, check=False)
            leaning = changed.respond(shaking, damping, p_delta=True, check=False)
        return drift_histories({tr("Without P-Δ"): upright, tr("With P-Δ"): leaning})

    own, shares = record.peak / gal, range(50, 225, 25)
    return Explorer(
        draw,
        peak=slider(tr("Peak acceleration [gal]"), round_stops(own / 4, 2.5 * own), own, ".4g"),
        stiffness=slider(tr("Stiffness [%]"), shares, 100),
        strength=slider(tr("Strength [%]"), shares, 100),
        loops=choice(tr("Loops"), {"Masing": "masing", tr("Peak-oriented"): "peak-oriented"}),
    )
