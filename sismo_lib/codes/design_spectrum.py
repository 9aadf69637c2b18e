"""What every design spectrum offers, a spectrum given as a table, and the shears they demand."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Protocol

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.codes.ntc1987.modal import combine_modes
from sismo_lib.inputs import Array, InputError, checked_periods, number, series
from sismo_lib.language import tr
from sismo_lib.mechanics.modal_response import modal_response
from sismo_lib.mechanics.modes import Modes


class DesignSpectrum(Protocol):
    """Any spectrum that gives its reduced ordinates by `design`."""

    def design(self, periods: ArrayLike) -> Array:
        """The reduced pseudo-acceleration in m/s², in the shape of `periods`."""


def check_reduction(R: float) -> None:
    if number(R, tr("reduction factor R")) < 1:
        raise InputError(tr("The reduction factor R is {R:g}; it must be 1 or more.", R=R))


@dataclass(frozen=True, eq=False, init=False)
class TabulatedSpectrum:
    """Design ordinates in m/s², already reduced, joined by straight lines and never extended."""

    periods: Array
    accelerations: Array

    def __init__(self, periods: ArrayLike, accelerations: ArrayLike) -> None:
        T = series(periods, tr("period"), "s", per="point", sign="zero or positive")
        A = series(accelerations, tr("acceleration"), "m/s²", "point", "zero or positive", len(T))
        if len(T) < 2:
            raise InputError(tr("A spectrum needs two points or more."))
        for index in np.flatnonzero(np.diff(T) <= 0)[:1]:
            raise InputError(
                tr(
                    "The period is {T:g} s at point {index}, after {T_2:g} s. Periods must rise.",
                    T=T[index + 1],
                    index=index + 2,
                    T_2=T[index],
                )
            )
        vars(self).update(periods=T, accelerations=A)

    def design(self, periods: ArrayLike) -> Array:
        """The reduced ordinates in m/s², in the shape of `periods` (s)."""
        T, first, last = checked_periods(periods), self.periods[0], self.periods[-1]
        for outside in T[(first > T) | (last < T)][:1]:
            raise InputError(
                tr(
                    "The table runs from {first:g} to {last:g} s, so it has no ordinate at "
                    "{outside:.3g} s. Extend it.",
                    first=first,
                    last=last,
                    outside=outside,
                )
            )
        return np.interp(T, self.periods, self.accelerations)


def spectral_shears(modes: Modes, spectrum: DesignSpectrum, direction: str | None = None) -> Array:
    """[storey], in N, from all the modes: by SRSS, or CQC if two are close.

    The modes of a 3D building need the `direction` of shaking.
    """
    response = modal_response(modes, spectrum.design(modes.periods), direction)
    return combine_modes(response.shears, modes.periods)
