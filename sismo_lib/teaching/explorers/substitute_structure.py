"""Explorers of the substitute-structure method."""

from __future__ import annotations

from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.codes.substitute_oscillator import SubstituteOscillator, substitute_oscillators
from sismo_lib.codes.substitute_structure import SubstituteAnalysis, substitute_analysis
from sismo_lib.language import tr
from sismo_lib.mechanics.plane_frame import PlaneFrame
from sismo_lib.mechanics.record import Record
from sismo_lib.teaching.explorer import Explorer, choice, round_stops, slider
from sismo_lib.teaching.figures.linear_stand_in import LOOPS, beside_its_stand_in
from sismo_lib.teaching.figures.substitute_structure import strengths_and_drifts
from sismo_lib.teaching.style import Illustration


def damage_explorer(
    cracked: PlaneFrame,
    masses: ArrayLike,
    peak: float,
    damage_ratios: ArrayLike | None = None,
    limit: float = 0.01,
) -> Explorer:
    """Each slider sets the largest of its members' `damage_ratios`, and the rest keep in step.

    Without them it starts from the thesis's choice, 6 for beams and 1 for columns.
    """
    is_column = cracked.members.is_column
    own = np.where(is_column, 1.0, 6.0) if damage_ratios is None else np.asarray(damage_ratios)
    own_columns, own_beams = own[is_column].max(), own[~is_column].max()
    most_columns, most_beams = max(6, own_columns), max(12, own_beams)

    def analyse(beams: float, columns: float) -> SubstituteAnalysis:
        ratios = own * np.where(is_column, columns / own_columns, beams / own_beams)
        return substitute_analysis(cracked, masses, np.maximum(ratios, 1), peak)

    corners = [analyse(b, c) for b in (1, most_beams) for c in (1, most_columns)]
    largest = 1.2 * max(corner.design_moments.max() for corner in corners)
    drift = 1.1 * max(limit, *((c.drifts / cracked.storey_heights).max() for c in corners))

    def draw(beams: float, columns: float) -> Illustration:
        return strengths_and_drifts(analyse(beams, columns), largest, drift, limit)

    return Explorer(
        draw,
        beams=slider(tr("Beams' damage ratio"), round_stops(1, most_beams), own_beams, 1),
        columns=slider(
            tr("Columns' damage ratio"), round_stops(1, most_columns, 12), own_columns, 1
        ),
    )


def stand_in_explorer(record: Record, period: float, reduction: float, damping: float) -> Explorer:
    """A yielding oscillator and its linear stand-in. The sliders start at these values."""
    weakening = slider(tr("Strength reduction R"), [1, 1.5, 2, 3, 4, 5, 6, 8], reduction, digits=1)
    reductions = [value for _, value in weakening.options]

    @cache
    def batch(period: float, loops: str) -> list[SubstituteOscillator]:
        return substitute_oscillators(record, period, reductions, damping, loops)

    def draw(loops: str, reduction: float, period: float) -> Illustration:
        return beside_its_stand_in(batch(period, loops)[reductions.index(reduction)], record)

    return Explorer(
        draw,
        loops=choice(tr("Loops"), {tr(name): loops for name, loops in LOOPS.items()}),
        reduction=weakening,
        period=slider(tr("Period [s]"), [0.2, 0.3, 0.4, 0.5, 0.7, 1, 1.5, 2], period, 2),
    )
