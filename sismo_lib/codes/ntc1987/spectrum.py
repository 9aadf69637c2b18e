"""The design spectrum (section 3) and its reduction for ductility (section 4).

Periods are in s. They may have any shape, and the result has the same.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.codes.ntc1987.coefficients import ZONES, behaviour_factor, seismic_coefficient
from sismo_lib.inputs import Array, checked_periods, number
from sismo_lib.language import tr
from sismo_lib.units import g


def zone_coefficients(zone: str, group: str = "B", c: float | None = None) -> dict[str, float]:
    """The seismic coefficient of every zone for `group`. A `c` replaces that of `zone` alone."""
    by_code = seismic_coefficient(zone, group)
    own = by_code if c is None else number(c, tr("seismic coefficient c"))
    return {name: seismic_coefficient(name, group) for name in ZONES} | {zone: own}


def spectral_ordinate(
    periods: ArrayLike, zone: str, group: str = "B", c: float | None = None
) -> Array:
    """a, in g: from c/4 up to c at Ta, level to Tb, then falling, but not below c/4.

    A `c` replaces the coefficient of the zone and group; the zone still sets Ta, Tb and r.
    """
    c, T, site = zone_coefficients(zone, group, c)[zone], checked_periods(periods), ZONES[zone]
    rising = (1 + 3 * T / site.Ta) / 4
    falling = (site.Tb / np.maximum(T, site.Tb)) ** site.r
    return c * np.maximum(np.minimum(rising, falling), 1 / 4)


def reduction_factor(periods: ArrayLike, zone: str, Q: float) -> Array:
    """Q′: from 1 for a rigid structure up to Q at Ta."""
    seismic_coefficient(zone)
    return 1 + (behaviour_factor(Q) - 1) * np.minimum(checked_periods(periods) / ZONES[zone].Ta, 1)


def design_acceleration(
    periods: ArrayLike,
    zone: str,
    Q: float,
    group: str = "B",
    gravity: float = g,
    c: float | None = None,
) -> Array:
    """a g / Q′, in m/s². `c` is as in `spectral_ordinate`."""
    reduced = spectral_ordinate(periods, zone, group, c) / reduction_factor(periods, zone, Q)
    return reduced * number(gravity, tr("acceleration of gravity"), "m/s²")


@dataclass(frozen=True)
class Spectrum1987:
    """The reduced spectrum of one zone ("I", "II" or "III"), group ("A" or "B") and Q."""

    zone: str
    group: str
    Q: float

    def design(self, periods: ArrayLike) -> Array:
        """a g / Q′ in m/s², in the shape of `periods` (s)."""
        return design_acceleration(periods, self.zone, self.Q, self.group)
