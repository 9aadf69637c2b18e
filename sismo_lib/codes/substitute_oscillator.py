"""The linear stand-in for one yielding oscillator, measured from its time history.

Chávez Zegarra (1977), section 3.3.2 and equation 4, after Gulkan and Sozen.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.inputs import Array, InputError, as_array, damping_ratio, number, series
from sismo_lib.language import tr
from sismo_lib.mechanics.record import Record, checked_record
from sismo_lib.mechanics.spectrum import oscillator_response, response_spectrum
from sismo_lib.mechanics.trilinear_building import TrilinearBuilding

_STEPS_PER_PERIOD = 50
_LEAST_DAMPING = 0.01


@dataclass(frozen=True, eq=False)
class SubstituteOscillator:
    """A yielding oscillator's histories, and the linear oscillator that stands for it.

    `record` is the ground's motion as it was run, in shorter steps and followed by rest. At its
    samples, `displacement` (m) and `velocity` (m/s) are relative to the ground, and `force` is
    the spring's, in N per kg. `ductility` is the peak displacement over that at yield. `period`,
    in s, is that of the secant to the peak, and `damping` is equation 4's, as a fraction.
    """

    record: Record
    displacement: Array
    velocity: Array
    force: Array
    ductility: float
    period: float
    damping: float

    def linear_displacement(self, damping: float | None = None) -> Array:
        """The stand-in's history, in m, with its own damping ratio or another."""
        ratio = self.damping if damping is None else damping
        return oscillator_response(self.record, self.period, ratio)[0]


def substitute_oscillators(
    record: Record,
    period: float,
    reductions: ArrayLike,
    damping: float = 0.02,
    loops: str = "masing",
) -> list[SubstituteOscillator]:
    """One for each of `reductions`: the elastic peak force over the oscillator's strength.

    `period` (s) and `damping` (a fraction) are those before yield, and the force is level after
    it. `loops` is ``"masing"``, which is then elastoplastic, or ``"peak-oriented"``. Each is run
    at 50 steps to a period, and on after the record until its swing has died away.
    """
    T, ratio = number(period, tr("period"), "s"), damping_ratio(damping)
    given = np.atleast_1d(as_array(reductions, tr("strength reduction")))
    R = series(given, tr("strength reduction"), per="oscillator")
    if ratio < _LEAST_DAMPING:
        raise InputError(
            tr(
                "The damping ratio is {ratio:g}. Equation 4 needs the oscillator to come to rest, "
                "so give {least_damping} or more.",
                ratio=ratio,
                least_damping=_LEAST_DAMPING,
            )
        )
    if not checked_record(record).peak:
        raise InputError(tr("The record is 0 throughout, so it sets no strength."))
    omega = 2 * math.pi / T
    longer = record.followed_by_rest(T * max(0.5 / ratio, R.max()))
    elastic = float(response_spectrum(longer, T, ratio, between_samples=True).displacement)
    fine = longer.refined(max(1, math.ceil(_STEPS_PER_PERIOD * record.dt / T - 1e-9)))
    # R times the record on the elastic strength is R times the motion on 1/R of that strength,
    # so one batch serves every reduction. An oscillator has no height to collapse at.
    strength = omega**2 * elastic
    model = TrilinearBuilding([1.0], omega**2, strength, strength, 1.0, loops=loops)
    run = model.respond(fine, ratio, R, collapse_ratio=1e12, check=False)
    u, v, force = (x[..., 0] / R[:, None] for x in (run.displacement, run.velocity, run.shear))
    ductility = run.peak_drift[:, 0] / elastic
    secant = omega / np.sqrt(np.maximum(ductility, 1.0))
    # The velocity is nil at both ends, so plain sums are the trapezoidal rule.
    measured = -(v @ fine.acceleration) / (2 * secant * (v**2).sum(axis=1))
    cases = zip(u, v, force, ductility, 2 * np.pi / secant, measured, strict=True)
    return [SubstituteOscillator(fine, *case) for case in cases]
