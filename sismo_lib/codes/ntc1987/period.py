"""Clause 8.2: the static method's estimate of the period, and its forces beyond Tb."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.codes.ntc1987.coefficients import ZONES, seismic_coefficient
from sismo_lib.codes.ntc1987.spectrum import spectral_ordinate
from sismo_lib.codes.ntc1987.static import lateral_forces
from sismo_lib.inputs import InputError, number, rising_elevations, series
from sismo_lib.language import tr
from sismo_lib.mechanics.storeys import sum_above
from sismo_lib.units import g


def rayleigh_period(
    weights: ArrayLike, elevations: ArrayLike, stiffness: ArrayLike, gravity: float = g
) -> float:
    """The period in s, from the sway under the static forces, with the clause's 6.3 for 2π.

    Weights (N), elevations (m) and storey stiffnesses (N/m) run from the ground up.
    """
    W = series(weights, tr("weight"), "N", per="level")
    P = lateral_forces(W, elevations, c=1, Q=1)  # their size cancels
    u = np.cumsum(sum_above(P) / series(stiffness, tr("stiffness"), "N/m", count=len(W)))
    gravity = number(gravity, tr("acceleration of gravity"), "m/s²")
    return float(6.3 * np.sqrt(W @ u**2 / (gravity * P @ u)))


def long_period_factors(
    weights: ArrayLike, elevations: ArrayLike, period: float, zone: str
) -> tuple[float, float, float]:
    """q, K1 (1/m) and K2 (1/m²). A level takes W (K1 h + K2 h²) c/Q. Like a/c, q stops at 1/4."""
    W = series(weights, tr("weight"), "N", per="level")
    h = rising_elevations(elevations, len(W))
    q = float(spectral_ordinate(number(period, tr("period"), "s"), zone)) / seismic_coefficient(
        zone
    )
    r, Tb = ZONES[zone].r, ZONES[zone].Tb
    if period < Tb:
        raise InputError(
            tr(
                "The period is {period:g} s; K1 and K2 apply only from Tb = {Tb:g} s.",
                period=period,
                Tb=Tb,
            )
        )
    K1 = q * (1 - r * (1 - q)) * W.sum() / (W @ h)
    K2 = 1.5 * r * q * (1 - q) * W.sum() / (W @ h**2)
    return q, float(K1), float(K2)
