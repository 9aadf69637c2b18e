"""The checks of `history_checks`, on the peak drifts of an inelastic frame."""

from __future__ import annotations

import math
import warnings
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import TYPE_CHECKING

import numpy as np

from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.mechanics.history_checks import (
    NOTICEABLE,
    CoarseStepWarning,
    EarlyEndWarning,
    drift_doubt,
    excess,
    needed_refinement,
    step_doubt,
)
from sismo_lib.mechanics.modes import Modes
from sismo_lib.mechanics.newmark import AnalysisStopped
from sismo_lib.mechanics.record import Record

if TYPE_CHECKING:
    from sismo_lib.mechanics.frame_history import FrameHistory

Run = Callable[[int, Record], "FrameHistory"]  # of the substeps and the record

_LARGE = 0.8  # of a storey's peak drift
_MILD = 0.08, 0.5  # doubts
_CLOSE = 0.02


def warn_of_coarse_step(
    history: FrameHistory, run: Run, record: Record, substeps: int, modes: Modes
) -> None:
    """A repeat is dear, so three things spare it. The doubt counts on the damping that the run
    showed, hysteresis included. A repeat ends after the last large swing. And a mild doubt is
    dropped if one repeat agrees, in longer steps where the record allows it."""
    energy, omegas, dt = history.energy, modes.omegas, history.times[1]
    if not history.peak_drift.any():
        return
    spent = energy.damping[-1] + energy.hysteretic[-1]
    ratio = max(spent / (4 * omegas[0] * energy.kinetic.sum() * dt), 0.0)
    drifts = np.diff(modes.shapes, axis=0, prepend=0.0) * modes.participation(np.ones(len(omegas)))

    def doubt(parts: int) -> Array:
        each = step_doubt(omegas, ratio, dt / parts, history.times[-1])
        return drift_doubt(drifts, omegas, each)

    peaks = history.peak_drift
    last_swing = history.times[(np.abs(history.drifts) > _LARGE * peaks).any(axis=1)][-1]
    strong_part = record.first(last_swing + modes.periods[0] + record.dt)

    @cache
    def repeat(count: int) -> Array:
        return run(count, strong_part).peak_drift

    if _MILD[0] < doubt(1) < _MILD[1]:
        with suppress(AnalysisStopped):
            other = repeat(2 * substeps if substeps % 2 else substeps // 2)
            if np.abs(excess(other, peaks)).max() < _CLOSE:
                return
    try:
        needed = needed_refinement(peaks, lambda parts: repeat(substeps * parts), doubt)
        finding = needed and (
            tr(
                "the peak drift of storey {worst} is {needed}. Use substeps={substeps}, or leave "
                "it out.",
                worst=needed.worst[0] + 1,
                needed=needed,
                substeps=substeps * needed.parts,
            )
        )
    except AnalysisStopped as stop:
        finding = tr("a run in shorter steps does not reach the end. {stop}", stop=stop)
    if finding:
        warnings.warn(
            tr(
                "The time step of {dt:g} s is too coarse for a period of {periods:.3g} s: "
                "{finding}",
                dt=dt,
                periods=modes.periods[0],
                finding=finding,
            ),
            CoarseStepWarning,
            stacklevel=3,
        )


def warn_of_early_end(
    history: FrameHistory, run: Run, record: Record, substeps: int, modes: Modes
) -> None:
    """Runs on into the free vibration if a storey peaked late, and still moves fast."""
    peaks, drifts, period = history.peak_drift, history.drifts, modes.periods[0]
    # Half a period at its last speed: three times an elastic swing, to allow for softening.
    reach = np.abs(drifts[-1]) + np.abs(np.diff(history.velocities[-1], prepend=0.0)) * period / 2
    late = record.duration - history.times[np.abs(drifts).argmax(axis=0)] < 2 * period
    if (excess(reach, peaks) * late).max() <= NOTICEABLE:
        return
    rest = math.ceil(3 * period)
    try:
        missed = excess(run(substeps, record.followed_by_rest(rest)).peak_drift, peaks)
        if missed.max() <= NOTICEABLE:
            return
        finding = tr(
            "the peak drift of storey {missed} grows by {missed_2:.0%}.",
            missed=missed.argmax() + 1,
            missed_2=missed.max(),
        )
    except AnalysisStopped as stop:
        finding = tr("the frame does not come to rest. {stop}", stop=stop)
    warnings.warn(
        tr(
            "After the record ends, {finding} Use record.followed_by_rest({rest}).",
            finding=finding,
            rest=rest,
        ),
        EarlyEndWarning,
        stacklevel=3,
    )
