"""One component of ground acceleration, sampled at equal steps."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.inputs import Array, InputError, number, series
from sismo_lib.language import tr


@dataclass(frozen=True, eq=False, init=False, repr=False)
class Record:
    """Ground `acceleration` [sample] in m/s², every `dt` seconds, with a `name` for titles.

    The first sample is at t = 0, and the acceleration varies linearly between samples.
    """

    acceleration: Array  # m/s²
    dt: float  # s
    name: str

    def __init__(self, acceleration: ArrayLike, dt: float, name: str = "") -> None:
        samples = series(acceleration, tr("acceleration"), "m/s²", per="sample", sign="finite")
        if len(samples) < 2:
            raise InputError(tr("A record needs at least two samples; got 1."))
        object.__setattr__(self, "acceleration", samples)
        object.__setattr__(self, "dt", number(dt, tr("time step"), "s"))
        object.__setattr__(self, "name", name)

    def __repr__(self) -> str:
        return tr(
            "<Record {name!r}: {count} samples at {dt:g} s, peak {peak:.3g} m/s² at {time:g} s>",
            name=self.name,
            count=len(self.acceleration),
            dt=self.dt,
            peak=self.peak,
            time=self.peak_time,
        )

    @property
    def times(self) -> Array:
        """The time of each sample, in s."""
        return np.arange(len(self.acceleration)) * self.dt

    @property
    def duration(self) -> float:
        """The time of the last sample, in s."""
        return (len(self.acceleration) - 1) * self.dt

    @property
    def peak(self) -> float:
        """The largest acceleration, without its sign, in m/s²."""
        return float(np.abs(self.acceleration).max())

    @property
    def peak_time(self) -> float:
        """When the peak first comes, in s."""
        return float(np.abs(self.acceleration).argmax() * self.dt)

    @property
    def velocity(self) -> Array:
        """The ground's at each sample, in m/s, from rest. No baseline is corrected."""
        a = self.acceleration
        return np.append(0.0, np.cumsum((a[:-1] + a[1:]) / 2 * self.dt))

    @property
    def displacement(self) -> Array:
        """The ground's at each sample, in m, from rest. No baseline is corrected."""
        a, dt = self.acceleration, self.dt
        return np.append(0.0, np.cumsum(self.velocity[:-1] * dt + (a[:-1] / 3 + a[1:] / 6) * dt**2))

    def scaled_to(self, peak: float) -> Record:
        """The same motion, multiplied so that its peak is `peak`, in m/s²."""
        if not self.peak:
            raise InputError(tr("The record is 0 throughout, so it cannot be scaled to a peak."))
        factor = number(peak, tr("peak acceleration"), "m/s²") / self.peak
        return Record(self.acceleration * factor, self.dt, self.name)

    def first(self, duration: float) -> Record:
        """The opening seconds, or the whole record if it is shorter."""
        steps = int(min(number(duration, tr("duration"), "s"), self.duration) / self.dt + 1e-6)
        return Record(self.acceleration[: steps + 1], self.dt, self.name)

    def followed_by_rest(self, duration: float) -> Record:
        """The same motion, then at least `duration` seconds without acceleration."""
        steps = number(duration, tr("duration"), "s", "zero or positive") / self.dt
        stillness = np.zeros(math.ceil(steps - 1e-6))
        return Record(np.append(self.acceleration, stillness), self.dt, self.name)

    def refined(self, substeps: int) -> Record:
        """The same motion with each step divided into equal parts."""
        if number(substeps, tr("number of substeps")) % 1:
            raise InputError(
                tr("The number of substeps is {substeps:g}; it must be whole.", substeps=substeps)
            )
        samples = self.acceleration
        between = samples[:-1, None] + np.diff(samples)[:, None] * np.arange(substeps) / substeps
        return Record(np.append(between, samples[-1]), self.dt / substeps, self.name)


def checked_record(record: Record) -> Record:
    """The record itself, or an InputError that says how to make one."""
    if not isinstance(record, Record):
        raise InputError(
            tr(
                "The record is of type {name}. Make one with Record(acceleration, dt) or "
                "read_record(path).",
                name=type(record).__name__,
            )
        )
    return record
