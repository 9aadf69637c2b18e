"""The linear oscillator, solved exactly for a record that is straight between its samples.

With λ a root of λ² + 2ζωλ + ω² = 0, the equation of motion splits into two of first order,
q′ = λq − ground, and u = (q₁ − q₂)/(λ₁ − λ₂). One step of each is a recursive filter.
"""

from __future__ import annotations

import cmath
import math
import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sismo_lib.inputs import (
    Array,
    checked_periods,
    damping_ratio,
    number,
)
from sismo_lib.language import tr
from sismo_lib.mechanics.history_checks import NOTICEABLE, EarlyEndWarning, excess
from sismo_lib.mechanics.progress import progress
from sismo_lib.mechanics.record import Record, checked_record

_RIGID = 1e-9  # steps a period
_SHORT = 10  # Below this many steps a period, the samples can miss a peak by more than 5%.
_POINTS_PER_PERIOD = 64  # which miss it by 0.12% at most
_MOST_POINTS_PER_STEP = 128


@dataclass(frozen=True, eq=False)
class Spectrum:
    """Peaks without sign, each with the shape of `periods`, which are in s.

    `displacement` is relative to the ground, in m. `pseudo_acceleration` is ω² times it, in m/s².
    """

    periods: Array
    displacement: Array
    pseudo_acceleration: Array

    @property
    def pseudo_velocity(self) -> Array:
        """ω times the peak displacement, in m/s."""
        return np.sqrt(self.displacement * self.pseudo_acceleration)


def response_spectrum(
    record: Record,
    periods: ArrayLike,
    damping: float = 0.05,
    *,
    between_samples: bool = False,
    free_vibration: bool = False,
) -> Spectrum:
    """The peaks of oscillators that start from rest. Periods are in s; 0.05 is 5% damping.

    Peaks are read at the record's samples, as in published tables. Periods shorter than ten steps
    are also searched between samples; `between_samples` does that for every period. A period of 0
    gives the peak ground acceleration.

    `free_vibration` also counts the swing after the last sample. Without it, an EarlyEndWarning
    says when that swing is more than 5% higher.
    """
    T = checked_periods(periods)
    during, after = peak_displacements(record, T.ravel(), damping, between_samples)
    if not free_vibration:
        _warn_of_later_peaks(T.ravel(), during, after)
    displacement = (np.maximum(during, after) if free_vibration else during).reshape(T.shape)
    rigid = _RIGID * record.dt > T
    omega = 2 * math.pi / np.where(rigid, 1.0, T)
    return Spectrum(T, displacement, np.where(rigid, record.peak, omega**2 * displacement))


def peak_displacements(
    record: Record, periods: Array, damping: float, between_samples: bool
) -> tuple[Array, Array]:
    """Each oscillator's peak while the record lasts, and its first crest afterwards, in m."""
    record, ratio = checked_record(record), damping_ratio(damping)
    flat = periods.tolist()
    during, after = np.zeros((2, len(flat)))
    for i in progress(range(len(flat)), tr("Periods")):
        steps = flat[i] / record.dt
        if steps < _RIGID:
            continue
        root = 2 * math.pi / flat[i] * complex(-ratio, math.sqrt(1 - ratio**2))
        if between_samples or steps < _SHORT - 1e-9:
            points = min(math.ceil(_POINTS_PER_PERIOD / steps), _MOST_POINTS_PER_STEP)
            during[i], last = _peak_between_samples(record, root, points)
        else:
            during[i], last = _peak_at_samples(record, root)
        until_crest = -cmath.phase(root * last) % math.pi / root.imag
        after[i] = abs((last * cmath.exp(root * until_crest)).imag) / root.imag
    return during, after


def oscillator_response(
    record: Record, period: float, damping: float = 0.05
) -> tuple[Array, Array]:
    """Displacement (m) and velocity (m/s) relative to the ground, at each sample.

    The period is in s. The damping ratio may exceed 1.
    """
    omega = 2 * math.pi / number(period, tr("period"), "s")
    ratio = number(damping, tr("damping ratio"), sign="zero or positive")
    # At critical damping the two roots meet, and are parted by a hair.
    spread = omega * (complex(ratio**2 - 1) ** 0.5 or 1e-6)
    first, second = -ratio * omega + spread, -ratio * omega - spread
    q1, q2 = (_first_order(checked_record(record), root) for root in (first, second))
    return ((q1 - q2) / (2 * spread)).real, ((first * q1 - second * q2) / (2 * spread)).real


def _warn_of_later_peaks(periods: Array, during: Array, after: Array) -> None:
    missed = excess(after, during)
    if late := np.count_nonzero(missed > NOTICEABLE):
        worst = missed.argmax()
        count = (
            tr(" So do {late} more of the {count} periods.", late=late - 1, count=len(periods))
            if late > 1
            else ""
        )
        warnings.warn(
            tr(
                "The oscillator of {periods:.3g} s peaks after the record ends, at {after:.3g} m "
                "instead of {during:.3g} m.{count} Pass free_vibration=True to count those peaks.",
                periods=periods[worst],
                after=after[worst],
                during=during[worst],
                count=count,
            ),
            EarlyEndWarning,
            stacklevel=3,
        )


def _step(root: complex, dt: float, share: float = 1.0) -> tuple[complex, complex, complex]:
    """The weights in q, a share of the way through a step, of q₀, ground₀ and ground₁."""
    z = root * dt * share
    if abs(z) < 1e-2:
        ramp = 1 / 2 + z * (1 / 6 + z * (1 / 24 + z * (1 / 120 + z * (1 / 720 + z / 5040))))
    else:
        ramp = (np.expm1(z) - z) / z**2
    level = 1 + z * ramp if abs(z) < 1 else np.expm1(z) / z
    return np.exp(z), -dt * share * (level - share * ramp), -dt * share**2 * ramp


def _first_order(record: Record, root: complex) -> NDArray[np.complexfloating[Any]]:
    from scipy.signal import lfilter  # Slow to import, and few chapters need it.

    decay, old, new = _step(root, record.dt)
    ground = record.acceleration
    return lfilter([new, old], [1, -decay], ground, zi=[-new * ground[0]])[0]


def _peak_at_samples(record: Record, root: complex) -> tuple[float, complex]:
    """The peak and the last q, by one real filter: several times faster than `_first_order`."""
    from scipy.signal import lfilter

    decay, old, new = _step(root, record.dt)
    mirror, ground = decay.conjugate(), record.acceleration
    weights = [new.imag, (old - new * mirror).imag, -(old * mirror).imag]
    at_rest = [-new.imag * ground[0], (new * mirror).imag * ground[0]]
    q = lfilter(weights, [1, -2 * decay.real, abs(decay) ** 2], ground, zi=at_rest)[0]
    # The last step's imaginary part gives away the real part that it started from.
    forced = old * ground[-2] + new * ground[-1]
    real = (q[-1] - forced.imag - decay.real * q[-2]) / decay.imag
    return max(q.max(), -q.min()) / root.imag, decay * complex(real, q[-2]) + forced


def _peak_between_samples(record: Record, root: complex, points: int) -> tuple[float, complex]:
    q, ground = _first_order(record, root), record.acceleration
    starts = np.array([q.real[:-1], q.imag[:-1], ground[:-1], ground[1:]])
    peak = 0.0
    for point in range(1, points + 1):
        decay, old, new = _step(root, record.dt, point / points)
        peak = max(peak, np.abs([decay.imag, decay.real, old.imag, new.imag] @ starts).max())
    return peak / root.imag, q[-1]
