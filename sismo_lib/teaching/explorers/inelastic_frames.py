"""Explorers of chapters 14 and 24."""

from __future__ import annotations

from dataclasses import replace
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.inputs import InputError
from sismo_lib.language import tr
from sismo_lib.mechanics.frame_history import FrameHistory, time_history
from sismo_lib.mechanics.inelastic_frame import FramePath, InelasticFrame
from sismo_lib.mechanics.pushover import pushover
from sismo_lib.mechanics.record import Record
from sismo_lib.teaching.explorer import Explorer, round_stops, slider

# Released copies of chapter 12 import it from here.
from sismo_lib.teaching.explorers.substitute_structure import damage_explorer as damage_explorer
from sismo_lib.teaching.figures.inelastic_frame import joints_and_beams, pushed_to
from sismo_lib.teaching.style import Illustration
from sismo_lib.units import cm, m, tf


def with_columns(model: InelasticFrame, factor: float) -> InelasticFrame:
    """The same frame, with the strength of its columns scaled."""
    scale = np.where(model.frame.members.is_column, factor, 1.0)[:, None]
    cracking = None if model.cracking_moments is None else scale * model.cracking_moments
    return replace(model, yield_moments=scale * model.yield_moments, cracking_moments=cracking)


def pushover_explorer(model: InelasticFrame, pattern: ArrayLike) -> Explorer:
    """The frame at each point of its pushover, with other columns and other loads on its beams."""
    members = model.frame.members
    whole = pushover(replace(model, hardening=np.zeros(()), yielding="hinge"), pattern, steps=1)
    roofs = round_stops(0, 1.3 * whole.displacements[-1, -1] / cm, 50)
    # The load that would collapse the weakest beam by itself, between fixed ends.
    fixed_ends = (4 * model.yield_moments @ [1, 2, 1] / members.clear_lengths**2)[
        ~members.is_column
    ]
    loads = round_stops(0, 0.7 * fixed_ends.min() / (tf / m), 14)

    @cache
    def push(columns: float, load: float) -> FramePath:
        changed = replace(with_columns(model, columns), gravity_loads=np.asarray(load))
        return pushover(changed, pattern, roofs[-1] * cm, steps=1)

    largest = 1.1 * push(1.2, 0.0).shears[-1, 0]

    def draw(roof: float, columns: float, load: float) -> Illustration:
        return pushed_to(push(columns, load), roof, largest)

    return Explorer(
        draw,
        roof=slider(tr("Roof displacement [cm]"), roofs, roofs[2 * len(roofs) // 5], digits=1),
        columns=slider(tr("Columns' strength [%]"), range(20, 130, 10), 100),
        load=slider(tr("Load on the beams [tf/m]"), loads, model.gravity_loads.max() / (tf / m), 2),
    )


def with_panels(model: InelasticFrame, yield_stress: float) -> InelasticFrame:
    """The same frame, with its panels' curve scaled to yield at `yield_stress`, in Pa."""
    if (panels := model.panels) is None:
        raise InputError(tr("The frame has rigid joints. Give it panels=JointPanels(...)."))
    factor, cracking = np.divide(yield_stress, panels.yield_stress), panels.cracking_stress
    cracking = None if cracking is None else factor * cracking
    weaker = replace(panels, yield_stress=yield_stress, cracking_stress=cracking)
    return replace(model, panels=weaker)


def panel_explorer(
    model: InelasticFrame, masses: ArrayLike, record: Record, damping: float, demand: float
) -> Explorer:
    """The earthquake on a frame whose panels yield at a share of the shear stress `demand`."""

    @cache
    def shake(strength: float) -> FrameHistory:
        changed = with_panels(model, strength * demand)
        return time_history(
            changed, masses, record, damping, substeps=2, collapse_ratio=1.0, check=False
        )

    ends = shake(0.4), shake(2.0)
    drift = 1.3 * max((run.peak_drift / model.frame.storey_heights).max() for run in ends)
    damage = 1.3 * max(run.damage_ratios[~model.frame.members.is_column].max() for run in ends)

    def draw(strength: float) -> Illustration:
        return joints_and_beams(shake(strength), drift, damage)

    stops = [40, 50, 60, 70, 80, 90, 110, 150, 200]
    return Explorer(draw, strength=slider(tr("Panels' strength over demand [%]"), stops, 200))
