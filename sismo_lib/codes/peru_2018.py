"""The design spectrum of Peru's norm E.030, 2018 edition.

The spectrum only, from three secondary sources that agree. The edition of May 2026, in
`rules.e030_2026`, replaced it.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.codes.design_spectrum import check_reduction
from sismo_lib.inputs import Array, check_choice, checked_periods
from sismo_lib.language import tr
from sismo_lib.units import g

_Z = {1: 0.10, 2: 0.25, 3: 0.35, 4: 0.45}
_U = {"A": 1.5, "B": 1.3, "C": 1.0}
_S = {
    "S0": {1: 0.80, 2: 0.80, 3: 0.80, 4: 0.80},
    "S1": {1: 1.00, 2: 1.00, 3: 1.00, 4: 1.00},
    "S2": {1: 1.60, 2: 1.20, 3: 1.15, 4: 1.05},
    "S3": {1: 2.00, 2: 1.40, 3: 1.20, 4: 1.10},
}
_TP_TL = {"S0": (0.3, 3.0), "S1": (0.4, 2.5), "S2": (0.6, 2.0), "S3": (1.0, 1.6)}


@dataclass(frozen=True, kw_only=True)
class PeruSpectrum:
    """Z U C S / R. Take `R` from the code, with any penalty for irregularity."""

    zone: int
    soil: str
    category: str
    R: float

    def __post_init__(self) -> None:
        check_choice(self.zone, _Z, tr("zone"))
        check_choice(self.soil, _S, tr("soil"))
        check_choice(self.category, _U, tr("category"))
        check_reduction(self.R)

    def elastic(self, periods: ArrayLike) -> Array:
        """Z U C S, in m/s²."""
        T, (Tp, TL) = checked_periods(periods), _TP_TL[self.soil]
        C = 2.5 * Tp / np.maximum(T, Tp) * TL / np.maximum(T, TL)
        return _Z[self.zone] * _U[self.category] * C * _S[self.soil][self.zone] * g

    def design(self, periods: ArrayLike) -> Array:
        """The reduced ordinates in m/s², in the shape of `periods` (s)."""
        return self.elastic(periods) / self.R
