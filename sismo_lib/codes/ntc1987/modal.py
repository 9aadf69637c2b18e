"""Modal analysis (clause 9.1): when SRSS may combine the modes, and what to do when it may not."""

from __future__ import annotations

import warnings
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.codes.ntc1987.spectrum import design_acceleration
from sismo_lib.inputs import Array, InputError, as_array, check_choice, number, series
from sismo_lib.language import tr
from sismo_lib.mechanics.modal_response import ModalResponse, modal_response
from sismo_lib.mechanics.modes import cqc, natural_modes, srss
from sismo_lib.mechanics.shear_building import shear_building_matrix
from sismo_lib.units import g

MINIMUM_SPACING = 0.10


class CloseModesWarning(UserWarning):
    """SRSS was asked for where clause 9.1 does not allow it."""


def period_spacing(periods: ArrayLike) -> Array:
    """From the longest period down, how much shorter the next is, as a fraction of the longer."""
    T = np.sort(series(periods, tr("period"), "s", per="mode"))[::-1]
    return 1 - T[1:] / T[:-1]


def well_spaced(periods: ArrayLike) -> bool:
    """Whether all periods differ by 10% or more."""
    # 1 − 0.9/1 falls a hair short of 0.1 in floating point.
    return bool(np.all(period_spacing(periods) >= MINIMUM_SPACING - 1e-12))


def combine_modes(
    responses: ArrayLike,
    periods: ArrayLike,
    rule: Literal["auto", "srss", "cqc"] = "auto",
    damping: float = 0.05,
) -> Array:
    """Combine signed modal peaks over the last axis: by SRSS if `well_spaced`, else by CQC.

    The clause asks only that close modes' coupling be allowed for; CQC is our choice. Forcing
    ``rule="srss"`` on close modes warns.
    """
    check_choice(rule, ("auto", "srss", "cqc"), tr("rule"))
    spaced, signed = well_spaced(periods), as_array(responses, tr("responses"))
    if signed.shape[-1:] != np.shape(periods):
        raise InputError(
            tr(
                "The responses need a last axis of {periods}, one per mode.",
                periods=np.size(periods),
            )
        )
    if rule == "cqc" or (rule == "auto" and not spaced):
        return cqc(signed, periods, damping)
    if not spaced:
        warnings.warn(
            tr(
                "Two periods differ by only {periods:.1%}, and SRSS needs {minimum_spacing:.0%}. "
                "Use CQC.",
                periods=period_spacing(periods).min(),
                minimum_spacing=MINIMUM_SPACING,
            ),
            CloseModesWarning,
            stacklevel=2,
        )
    return srss(signed)


def modal_analysis(
    weights: ArrayLike,
    stiffness: ArrayLike,
    zone: str,
    Q: float,
    group: str = "B",
    gravity: float = g,
    c: float | None = None,
) -> ModalResponse:
    """Every mode of a shear building under the reduced spectrum, not yet combined.

    Weights (N) and storey stiffnesses (N/m) run from the ground up. A `c` replaces the
    coefficient of the zone and group.
    Displacements are those of the reduced forces, and no minimum base shear is applied.
    """
    weights = series(weights, tr("weight"), "N", per="level")
    stiffness = series(stiffness, tr("stiffness"), "N/m", count=len(weights))
    masses = weights / number(gravity, tr("acceleration of gravity"), "m/s²")
    modes = natural_modes(shear_building_matrix(stiffness), masses)
    return modal_response(modes, design_acceleration(modes.periods, zone, Q, group, gravity, c))
