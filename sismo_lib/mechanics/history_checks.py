"""Two ways in which a time history is wrong and looks right: a coarse step, and an early end.

A cheap estimate picks out the doubtful runs. Only a repeated run that differs earns a warning.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from sismo_lib.inputs import Array
from sismo_lib.language import tr

NOTICEABLE = 0.05  # the error in a peak that earns a warning
_SETTLED = 0.015
_HARMLESS_DOUBT = 0.08
_MOST_PARTS = 64
_CORNER = 12.0  # rad/s: where a usual spectrum turns from level to falling


class CoarseStepWarning(UserWarning):
    """The same run in shorter steps gives a peak that differs by more than 5%."""


class EarlyEndWarning(UserWarning):
    """A peak more than 5% higher comes in the free vibration after the record's last sample."""


@dataclass(frozen=True, eq=False)
class Refinement:
    """What shorter steps showed."""

    errors: Array  # each peak over its value at the shortest step tried, less 1
    parts: int  # to cut each step into, so that the peaks settle

    @property
    def worst(self) -> tuple[int, ...]:
        """The index of the largest error."""
        return tuple(map(int, np.unravel_index(np.abs(self.errors).argmax(), self.errors.shape)))

    def __str__(self) -> str:
        error = self.errors[self.worst]
        if error > 0:
            return tr("about {error:.0%} too high", error=error)
        return tr("about {error:.0%} too low", error=abs(error))


def step_doubt(omegas: Array | float, damping: Array | float, dt: float, duration: float) -> Array:
    """A generous estimate of the error in each oscillator's peak, as a fraction up to 1.

    Newmark's step stretches a period by (ω·Δt)²/12. The phase that is lost builds up for as many
    radians as the oscillator remembers, which is 1/ζ, or the whole record. Yielding and peaks
    that fall between samples count as a few radians more.
    """
    remembered = 1 / (damping + 1 / (omegas * duration)) + 5
    return np.minimum((omegas * dt) ** 2 / 12 * remembered, 1.0)


def drift_doubt(drifts: Array, omegas: Array, doubts: Array) -> Array:
    """The worst storey's doubt: each mode's, weighted by its likely share of that storey's drift.

    `drifts` are [storey, mode], from each mode's shape times its participation.
    """
    shares = np.abs(drifts) / (omegas * np.maximum(omegas, _CORNER))
    return (shares @ doubts / shares.sum(axis=1)).max()


def needed_refinement(
    peaks: Array, rerun: Callable[[int], Array], doubt: Callable[[int], Array]
) -> Refinement | None:
    """Halves the step until it is beyond doubt, or the peaks have stood still twice running.

    `rerun` and `doubt` take the number of parts in a step. None means that `peaks` will do.
    """
    found, parts = {1: peaks}, 1

    def settled_since(start: int) -> bool:
        later = (value for key, value in found.items() if key >= start)
        return all(np.abs(excess(value, found[parts])).max() < _SETTLED for value in later)

    while doubt(parts) > _HARMLESS_DOUBT and parts < _MOST_PARTS:
        parts *= 2
        found[parts] = rerun(parts)
        if parts >= 4 and settled_since(parts // 4):
            break
    errors = excess(peaks, found[parts])
    if np.abs(errors).max() <= NOTICEABLE:
        return None
    return Refinement(errors, next(filter(settled_since, found)))


def excess(peaks: Array, reference: Array) -> Array:
    """Each peak over its reference, less 1; or 0 where nothing moved."""
    return (peaks - reference) / np.where(reference > 0, reference, np.inf)
