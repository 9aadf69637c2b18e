"""The design spectrum of Mexico City's seismic norms of 2017 to 2023, for 5% damping.

The spectrum only, from extracts of the 2023 text and a summary of the 2020 edition.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.codes.ntc1987.coefficients import behaviour_factor
from sismo_lib.inputs import Array, InputError, checked_periods, number
from sismo_lib.language import tr
from sismo_lib.units import g


@dataclass(frozen=True, kw_only=True)
class MexicoCitySpectrum:
    """`a0` and `c` (in m/s²), `Ta`, `Tb` and `k` come from the city's SASID service.

    `k1` is 0.8 with fewer than three bays, 1.25 for a dual system, and otherwise 1.
    `importance` multiplies every ordinate; take it from the code.
    """

    a0: float
    c: float
    Ta: float
    Tb: float
    k: float
    Q: float
    k1: float = 1.0
    masonry: bool = False
    importance: float = 1.0

    def __post_init__(self) -> None:
        for name in ("a0", "c", "Ta", "Tb", "k", "k1", "importance"):
            number(getattr(self, name), tr("parameter {name}", name=name))
        behaviour_factor(self.Q)
        if self.Tb < self.Ta:
            raise InputError(
                tr("Tb is {Tb:g} s; it cannot be below Ta, {Ta:g} s.", Tb=self.Tb, Ta=self.Ta)
            )
        if not self.a0 <= self.c <= 10 * g:
            raise InputError(
                tr(
                    "a0 is {a0:g} m/s² and c is {c:g} m/s². The plateau c must lie between a0 and "
                    "10 g. Write the unit, as in 320 * gal or 0.33 * g.",
                    a0=self.a0,
                    c=self.c,
                )
            )

    def elastic(self, periods: ArrayLike) -> Array:
        """a times the importance, in m/s², in the shape of `periods` (s)."""
        T = checked_periods(periods)
        rising = self.a0 + (self.c - self.a0) * np.minimum(T / self.Ta, 1)
        return self.importance * rising * self._p(T) * self._decay(T)

    def ductility_reduction(self, periods: ArrayLike) -> Array:
        """Q′ at each of `periods` (s)."""
        T = checked_periods(periods)
        return 1 + (self.Q - 1) * np.sqrt(self._p(T) / self.k) * np.minimum(T / self.Ta, 1)

    def overstrength(self, periods: ArrayLike) -> Array:
        """R at each of `periods` (s)."""
        R0 = 2.0 if self.masonry or self.Q >= 3 else 1.75
        k2 = 0.5 * (1 - np.sqrt(checked_periods(periods) / self.Ta))
        return self.k1 * R0 + np.maximum(k2, 0)

    def design(self, periods: ArrayLike) -> Array:
        """The reduced ordinates in m/s², in the shape of `periods` (s)."""
        reduction = self.ductility_reduction(periods) * self.overstrength(periods)
        return self.elastic(periods) / reduction

    def _decay(self, T: Array) -> Array:
        """(Tb/T)² beyond Tb, and 1 up to there."""
        return (self.Tb / np.maximum(T, self.Tb)) ** 2

    def _p(self, T: Array) -> Array:
        return self.k + (1 - self.k) * self._decay(T)
