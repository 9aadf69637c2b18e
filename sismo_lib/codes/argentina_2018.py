"""The design spectrum of Argentina's INPRES-CIRSOC 103, part I, 2018 edition.

From the code's own text. `rules.cirsoc103_2018` has the rest.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.codes.design_spectrum import check_reduction
from sismo_lib.inputs import Array, check_choice, checked_periods, number
from sismo_lib.language import tr
from sismo_lib.units import g

_CA_CV = {  # by zone, then by site type
    1: {1: (0.09, 0.13), 2: (0.12, 0.18), 3: (0.19, 0.26)},
    2: {1: (0.18, 0.25), 2: (0.22, 0.32), 3: (0.30, 0.50)},
    3: {1: (0.29, 0.39), 2: (0.32, 0.47), 3: (0.35, 0.74)},
    4: {1: (0.37, 0.51), 2: (0.40, 0.59), 3: (0.36, 0.90)},
}
_T3 = {1: 3.0, 2: 5.0, 3: 8.0, 4: 13.0}
RISK_FACTORS = {"Ao": 1.5, "A": 1.3, "B": 1.0, "C": 0.8}


@dataclass(frozen=True, kw_only=True)
class ArgentinaSpectrum:
    """Sa γr / R. Take `R` from the code.

    `Na` and `Nv` count in zones 3 and 4. Our copy of the code does not show whether 1 and 1.2
    are their values or their least values.
    """

    zone: int
    site_type: int
    group: str
    R: float
    Na: float = 1.0
    Nv: float = 1.2

    def __post_init__(self) -> None:
        check_choice(self.zone, _CA_CV, tr("zone"))
        check_choice(self.site_type, _CA_CV[self.zone], tr("site type"))
        check_choice(self.group, RISK_FACTORS, tr("group"))
        check_reduction(self.R)
        number(self.Na, tr("factor Na"))
        number(self.Nv, tr("factor Nv"))

    @property
    def coefficients(self) -> tuple[float, float, float]:
        """Ca and Cv, in g, and T2 in s."""
        Ca, Cv = _CA_CV[self.zone][self.site_type]
        if self.zone >= 3:
            Ca, Cv = Ca * self.Na, Cv * self.Nv
        return Ca, Cv, Cv / (2.5 * Ca)

    def elastic(self, periods: ArrayLike) -> Array:
        """Sa γr, in m/s²."""
        T, T3 = checked_periods(periods), _T3[self.zone]
        Ca, _, T2 = self.coefficients
        rising = Ca * (1 + 1.5 * np.minimum(T / (0.2 * T2), 1))
        falling = T2 / np.maximum(T, T2) * T3 / np.maximum(T, T3)
        return RISK_FACTORS[self.group] * rising * falling * g

    def design(self, periods: ArrayLike) -> Array:
        """The reduced ordinates in m/s², in the shape of `periods` (s)."""
        return self.elastic(periods) / self.R
