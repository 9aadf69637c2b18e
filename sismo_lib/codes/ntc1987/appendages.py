"""Static forces with appendages (clauses 8.1 and 8.4), reduced for the period if asked (8.2)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.codes.ntc1987.coefficients import ZONES, behaviour_factor
from sismo_lib.codes.ntc1987.period import long_period_factors
from sismo_lib.codes.ntc1987.spectrum import design_acceleration, zone_coefficients
from sismo_lib.inputs import Array, InputError, number, rising_elevations, series
from sismo_lib.language import tr
from sismo_lib.mechanics.storeys import sum_above
from sismo_lib.units import g


@dataclass(frozen=True)
class Appendage:
    """A tank, parapet or sign of `weight`, in N, that stands on `level`, counted from 1.

    Level 0 is the ground.
    """

    name: str
    weight: float
    level: int

    def __post_init__(self) -> None:
        number(self.weight, tr("weight of appendage {name}", name=self.name), "N")
        if not isinstance(self.level, int | np.integer) or self.level < 0:
            raise InputError(
                tr(
                    "Appendage {name} stands on level {level!r}; that must be a whole number, 0 "
                    "or more.",
                    name=self.name,
                    level=self.level,
                )
            )


@dataclass(frozen=True, eq=False)
class StaticForces:
    """Sizes of the lateral forces, with no load factor. Levels and storeys run from the ground up.

    Attributes:
        coefficients: [level] c′, the force per unit weight.
        floor_forces: [level] in N, without the appendages' own.
        amplifications: [appendage] 1 + 4 c′/c.
        appendage_forces: [appendage] in N.
        shears: [storey] in N, appendages included.
    """

    coefficients: Array
    floor_forces: Array
    amplifications: Array
    appendage_forces: Array
    shears: Array


def static_forces(
    weights: ArrayLike,
    elevations: ArrayLike,
    zone: str,
    Q: float,
    appendages: Sequence[Appendage] = (),
    period: float | None = None,
    group: str = "B",
    c: float | None = None,
) -> StaticForces:
    """The forces on floors of `weights` (N) at `elevations` (m), and on their appendages.

    With no `period` (s) there is no reduction. A `c` replaces the coefficient of the zone and
    group. On the ground an appendage would take c/Q of its weight, whatever the building's
    period; one that stands there does not load the building.
    """
    W = series(weights, tr("weight"), "N", per="level")
    h = rising_elevations(elevations, len(W))
    c, Q = zone_coefficients(zone, group, c)[zone], behaviour_factor(Q)
    T = ZONES[zone].Tb if period is None else number(period, tr("period"), "s")
    on_level = _placement(appendages, len(W))
    w = np.array([appendage.weight for appendage in appendages], dtype=float)
    carried = w @ on_level

    if ZONES[zone].Tb < T:
        _, K1, K2 = long_period_factors(W, h, T, zone)
        coefficients = (K1 * h + K2 * h**2) * c / Q
    else:
        base_shear = design_acceleration(T, zone, Q, c=c) / g * (W + carried).sum()
        beta = (base_shear - c / Q * carried.sum()) / ((W + 4 / Q * carried) @ h)
        if beta <= 0:
            raise InputError(
                tr(
                    "The appendages alone would take the whole base shear. They are too heavy to "
                    "be appendages: model them as levels."
                )
            )
        coefficients = beta * h
    amplifications = 1 + 4 * (on_level @ coefficients) / c
    forces, appendage_forces = coefficients * W, c / Q * w * amplifications
    shears = sum_above(forces + appendage_forces @ on_level)
    return StaticForces(coefficients, forces, amplifications, appendage_forces, shears)


def _placement(appendages: Sequence[Appendage], levels: int) -> Array:
    """[appendage, level]: 1 where it stands."""
    if isinstance(appendages, Appendage | None) or not all(
        isinstance(item, Appendage) for item in appendages
    ):
        raise InputError(
            tr('The appendages must be a list of Appendage("name", weight, level), or [].')
        )
    for appendage in appendages:
        if appendage.level > levels:
            raise InputError(
                tr(
                    "Appendage {name} stands on level {level}, but the roof is level {levels}.",
                    name=appendage.name,
                    level=appendage.level,
                    levels=levels,
                )
            )
    return np.eye(levels + 1)[[appendage.level for appendage in appendages], 1:]
