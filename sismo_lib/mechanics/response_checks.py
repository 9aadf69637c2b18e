"""The checks of `history_checks`, on the peak drifts of a building."""

from __future__ import annotations

import math
import warnings
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.mechanics.building_response import BuildingResponse, Layout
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
from sismo_lib.mechanics.newmark import MOST_VALUES
from sismo_lib.mechanics.record import Record

Run = Callable[[Record, ArrayLike], BuildingResponse]  # of a record and its scale

_MOST_CASES = 12


def warn_of_coarse_step(
    response: BuildingResponse,
    run: Run,
    record: Record,
    scale: ArrayLike,
    layout: Layout,
    modes: Modes,
    damping_matrix: Array | None,
) -> None:
    """Of a large batch, only a dozen cases are tried, spread from the mildest to the strongest.

    An exact run gives no `damping_matrix`: its errors do not build up, but its samples can still
    straddle a peak.
    """
    scales, omegas, shapes = np.ravel(scale), modes.omegas, modes.shapes
    ratios = np.ones_like(omegas)
    if damping_matrix is not None:
        ratios = (shapes * (damping_matrix @ shapes)).sum(axis=0) / (
            2 * omegas * modes.modal_masses
        )
    drifts = layout.stretch[: layout.storeys] @ shapes * modes.participation(layout.influence)

    def doubt(parts: int) -> Array:
        each = step_doubt(omegas, ratios, record.dt / parts, record.duration)
        return drift_doubt(drifts, omegas, each)

    ranks = np.linspace(0, len(scales) - 1, min(len(scales), _MOST_CASES)).round().astype(int)
    cases = np.abs(scales).argsort()[ranks]
    needed = needed_refinement(
        response.peak_drift.reshape(len(scales), -1)[cases],
        lambda parts: _peak_drifts(run, record.refined(parts), scales[cases], len(shapes)),
        doubt,
    )
    if needed:
        case, storey = needed.worst
        warnings.warn(
            tr(
                "The time step of {dt:g} s is too coarse for a period of {periods:.3g} s: "
                "{storey} is {needed}. Use record.refined({parts}).",
                dt=record.dt,
                periods=modes.periods[0],
                storey=_place(storey, scales, cases[case]),
                needed=needed,
                parts=needed.parts,
            ),
            CoarseStepWarning,
            stacklevel=3,
        )


def warn_of_early_end(
    response: BuildingResponse, run: Run, record: Record, scale: ArrayLike, modes: Modes
) -> None:
    """Runs on into the free vibration if a storey peaked late, and still moves fast."""
    scales = np.ravel(scale)
    peaks = response.peak_drift.reshape(len(scales), -1)
    before, last = np.moveaxis(response.drift[..., -2:, :], -2, 0).reshape(2, *peaks.shape)
    # Half a period at its last speed: three times an elastic swing, to allow for softening.
    reach = np.abs(last) + np.abs(last - before) / record.dt * modes.periods[0] / 2
    early = record.duration - response.times >= 2 * modes.periods[0]
    before_then = np.abs(response.drift[..., : early.sum(), :]).max(axis=-2, initial=0.0)
    late = peaks > before_then.reshape(peaks.shape)
    doubts = (excess(reach, peaks) * late).max(axis=1)
    cases = np.argsort(-doubts)[: min(np.count_nonzero(doubts > NOTICEABLE), _MOST_CASES)]
    if not cases.size:
        return
    rest = math.ceil(3 * modes.periods[0])
    later = _peak_drifts(run, record.followed_by_rest(rest), scales[cases], len(modes.shapes))
    missed = excess(later, peaks[cases])
    if missed.max() > NOTICEABLE:
        case, storey = divmod(int(missed.argmax()), peaks.shape[1])
        warnings.warn(
            tr(
                "After the record ends, {storey} grows by {missed:.0%}. Use "
                "record.followed_by_rest({rest}).",
                storey=_place(storey, scales, cases[case]),
                missed=missed.max(),
                rest=rest,
            ),
            EarlyEndWarning,
            stacklevel=3,
        )


def _peak_drifts(run: Run, record: Record, scales: Array, freedoms: int) -> Array:
    """[case, storey], in as many batches as memory asks for."""
    if len(scales) == 1:
        return run(record, scales[0]).peak_drift[None]
    batches = math.ceil(len(scales) * len(record.acceleration) * freedoms / (MOST_VALUES / 4))
    groups = np.array_split(scales, min(batches, len(scales)))
    return np.concatenate([run(record, group).peak_drift for group in groups])


def _place(storey: int, scales: Array, case: int) -> str:
    batch = tr(" at scale {scales:g}", scales=scales[case]) if len(scales) > 1 else ""
    return tr("the peak drift of storey {storey}{batch}", storey=storey + 1, batch=batch)
