"""Elastoplastic oscillators, each a given number of times weaker than its elastic demand."""

from __future__ import annotations

import math
import warnings
from dataclasses import dataclass, replace
from functools import cache
from itertools import count

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.inputs import Array, InputError, as_array, number, series
from sismo_lib.language import tr
from sismo_lib.mechanics.history_checks import (
    NOTICEABLE,
    CoarseStepWarning,
    EarlyEndWarning,
    Refinement,
    excess,
    needed_refinement,
    step_doubt,
)
from sismo_lib.mechanics.newmark import MOST_VALUES
from sismo_lib.mechanics.progress import progress
from sismo_lib.mechanics.record import Record
from sismo_lib.mechanics.spectrum import peak_displacements

_WEAKENING = 0.98
_MOST_DUCTILITY = 50


@dataclass(frozen=True, eq=False)
class YieldingResponse:
    """Histories at `times`, in s, as [time, period].

    `displacement` is relative to the ground, in m, and `force` is the spring's, in N per kg.
    `yield_displacement` is [period], in m.
    """

    times: Array
    displacement: Array
    force: Array
    yield_displacement: Array

    @property
    def ductility(self) -> Array:
        """The peak displacement over the yield displacement, [period]."""
        return np.abs(self.displacement).max(axis=0) / self.yield_displacement


def yielding_oscillators(
    record: Record,
    periods: ArrayLike,
    reduction: float,
    damping: float = 0.05,
    *,
    steps_per_period: float = 20,
    check: bool = True,
) -> YieldingResponse:
    """Each strength is the elastic peak force over `reduction`. Periods are in s.

    The record's step is divided until the shortest period has `steps_per_period`. With `check`,
    a CoarseStepWarning or an EarlyEndWarning says when a ductility is more than 5% off.
    """
    T = series(periods, tr("period"), "s", per="oscillator")
    elastic, elastic_after = peak_displacements(record, T, damping, between_samples=True)
    if not record.peak:
        raise InputError(tr("The record is 0 throughout, so it sets no strength."))
    yielding = elastic / number(reduction, tr("strength reduction"))
    fine = _refined(record, T, steps_per_period)
    oscillators = [
        _Oscillator(2 * math.pi / period, float(damping), limit)
        for period, limit in zip(T.tolist(), yielding.tolist(), strict=True)
    ]
    runs = [each.follow(fine) for each in progress(oscillators, tr("Periods"))]
    u, force = np.transpose(runs, (1, 2, 0))
    if check:
        _warn_of_coarse_step(oscillators, T, fine, np.abs(u).max(axis=0))
        _warn_of_early_end(oscillators, T, fine, u, excess(elastic_after, elastic))
    return YieldingResponse(fine.times, u, force, yielding)


def strength_reductions(
    record: Record,
    periods: ArrayLike,
    ductility: ArrayLike,
    damping: float = 0.05,
    *,
    steps_per_period: float = 50,
) -> Array:
    """A constant-ductility spectrum: the elastic peak force over the strength that is needed.

    Periods are in s. The result is [period], or [ductility, period] for a list of ductilities.
    Several strengths may give one ductility. This is the greatest that is met on the way down
    from the elastic force, in steps of 2%. The free vibration after the record counts.
    A CoarseStepWarning says when the steps miss the exact elastic peak by more than 5%.
    """
    T = series(periods, tr("period"), "s", per="oscillator")
    given = as_array(ductility, tr("ductility"))
    targets = series(np.atleast_1d(given), tr("ductility"), per="spectrum")
    if not 1 <= targets.min() <= targets.max() <= _MOST_DUCTILITY:
        raise InputError(
            tr(
                "A ductility must be from 1 to {most_ductility}; got {given}.",
                most_ductility=_MOST_DUCTILITY,
                given=given,
            )
        )
    elastic = np.maximum(*peak_displacements(record, T, damping, between_samples=True))
    if not record.peak:
        raise InputError(tr("The record is 0 throughout, so it sets no strength."))
    found = np.empty((len(targets), len(T)))
    for i in progress(range(len(T)), tr("Periods")):
        longer = record.followed_by_rest(T[i] * math.sqrt(targets.max()))
        fine = _refined(longer, T[i : i + 1], steps_per_period)
        strongest = _Oscillator(2 * math.pi / float(T[i]), float(damping), float(elastic[i]))
        found[:, i] = _first_reductions(strongest, fine, targets.tolist())
    return found if given.ndim else found[0]


def _first_reductions(strongest: _Oscillator, record: Record, targets: list[float]) -> list[float]:
    from scipy.optimize import brentq  # Slow to import, and few chapters need it.

    @cache
    def demand(steps_down: float) -> float:
        limit = strongest.yield_displacement * _WEAKENING**steps_down
        return float(replace(strongest, yield_displacement=limit).peak(record)[0]) / limit

    if abs(demand(0) - 1) > NOTICEABLE:
        warnings.warn(
            tr(
                "The time step is too coarse: at {pi:g} s even the elastic peak is {demand:.0%} "
                "off. Use record.refined(4), and more steps_per_period.",
                pi=2 * math.pi / strongest.omega,
                demand=abs(demand(0) - 1),
            ),
            CoarseStepWarning,
            stacklevel=3,
        )

    def reduction(target: float) -> float:
        if target == 1 or demand(0) >= target:
            return 1.0
        beyond = next(steps for steps in count(1) if demand(steps) >= target)
        steps = brentq(lambda steps: demand(steps) - target, beyond - 1, beyond, xtol=1e-3)
        return float(_WEAKENING**-steps)

    return [reduction(target) for target in targets]


def _refined(record: Record, periods: Array, steps_per_period: float) -> Record:
    shortest = periods.min()
    parts = math.ceil(
        number(steps_per_period, tr("steps per period")) * record.dt / shortest - 1e-9
    )
    if parts * len(record.acceleration) * len(periods) > MOST_VALUES:
        raise InputError(
            tr(
                "A period of {shortest:g} s needs {parts} steps to each of the record's, which "
                "makes more than the {most_values:,} values that a history may hold. Run it "
                "alone, or on a shorter record.",
                shortest=shortest,
                parts=parts,
                most_values=MOST_VALUES,
            )
        )
    return record.refined(max(parts, 1))


@dataclass(frozen=True)
class _Oscillator:
    omega: float
    damping: float
    yield_displacement: float

    def follow(self, record: Record) -> Array:
        """Displacement and force, by average acceleration.

        One elastoplastic spring needs no iteration, so this is far faster than `integrate`.
        """
        k, c, rate = self.omega**2, 2 * self.damping * self.omega, 2 / record.dt
        strength, dynamic, memory = k * self.yield_displacement, rate * (rate + c), 2 * rate
        u = v = force = 0.0
        displacements, forces = [u], [force]
        for load in (-record.acceleration[:-1] - record.acceleration[1:]).tolist():
            push = load + memory * v - force
            force += k * (push - force) / (dynamic + k)
            if force > strength:
                force = strength
            elif force < -strength:
                force = -strength
            change = (push - force) / dynamic
            u, v = u + change, rate * change - v
            displacements.append(u)
            forces.append(force)
        return np.array([displacements, forces])

    def peak(self, record: Record) -> Array:
        return np.abs(self.follow(record)[0]).max(keepdims=True)


def _warn_of_coarse_step(
    oscillators: list[_Oscillator], periods: Array, record: Record, peaks: Array
) -> None:
    def refinement(each: _Oscillator, peak: Array) -> Refinement | None:
        return needed_refinement(
            peak,
            lambda parts: each.peak(record.refined(parts)),
            lambda parts: step_doubt(each.omega, each.damping, record.dt / parts, record.duration),
        )

    found = zip(periods, map(refinement, oscillators, peaks[:, None]), strict=True)
    if coarse := [(period, needed) for period, needed in found if needed]:
        period, worst = max(coarse, key=lambda pair: abs(pair[1].errors[0]))
        steps = max(needed.parts for _, needed in coarse) * periods.min() / record.dt
        warnings.warn(
            tr(
                "The time step is too coarse: at {period:g} s the ductility is {worst}. Pass "
                "steps_per_period={steps}.",
                period=period,
                worst=worst,
                steps=math.ceil(steps - 1e-09),
            ),
            CoarseStepWarning,
            stacklevel=3,
        )


def _warn_of_early_end(
    oscillators: list[_Oscillator],
    periods: Array,
    record: Record,
    u: Array,
    elastic_excess: Array,
) -> None:
    """Tries only those that peak in their last period: any cut in mid-motion leaves a jolt."""
    strengths = np.array([each.omega**2 * each.yield_displacement for each in oscillators])
    stopping = np.abs(u[-1] - u[-2]) / record.dt / strengths
    rest = math.ceil((periods + stopping).max())
    late = record.duration - record.dt * np.abs(u).argmax(axis=0) < periods
    missed = np.zeros(len(periods))
    for i in np.flatnonzero(late):
        later = oscillators[i].peak(record.followed_by_rest(rest))
        missed[i] = max(elastic_excess[i], excess(later, np.abs(u[:, i]).max())[0])
    if missed.max() > NOTICEABLE:
        warnings.warn(
            tr(
                "The oscillator of {periods:g} s, or the elastic one that sets its strength, "
                "peaks {missed:.0%} higher after the record ends. Use "
                "record.followed_by_rest({rest}).",
                periods=periods[missed.argmax()],
                missed=missed.max(),
                rest=rest,
            ),
            EarlyEndWarning,
            stacklevel=3,
        )
