"""Coulomb's wedge behind a vertical plane, under level, dry ground with no tension crack.

Forces are per metre of wall. `kh` is the horizontal inertia force per unit weight.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import minimize_scalar

from sismo_lib.inputs import Array, InputError, as_array, number
from sismo_lib.language import tr
from sismo_lib.units import deg


@dataclass(frozen=True)
class Soil:
    """A fill: its `unit_weight` in N/m³, `friction` angle φ in rad and `cohesion` in Pa.

    `back_friction` (δ) and `back_cohesion` act on the vertical plane. Where that plane runs
    through the soil, they may be as large as `friction` and `cohesion`.
    """

    unit_weight: float
    friction: float
    cohesion: float = 0.0
    back_friction: float = 0.0
    back_cohesion: float = 0.0

    def __post_init__(self) -> None:
        number(self.unit_weight, tr("soil's unit weight"), "N/m³")
        phi = number(self.friction, tr("friction angle"), "rad", "zero or positive")
        delta = number(self.back_friction, tr("back friction angle"), "rad", "zero or positive")
        cohesion = number(self.cohesion, tr("cohesion"), "Pa", "zero or positive")
        if number(self.back_cohesion, tr("back cohesion"), "Pa", "zero or positive") > cohesion:
            raise InputError(
                tr(
                    "The back cohesion, {back_cohesion:g} Pa, exceeds the soil's {cohesion:g} Pa.",
                    back_cohesion=self.back_cohesion,
                    cohesion=cohesion,
                )
            )
        if delta > phi or phi >= math.pi / 2:
            raise InputError(
                tr(
                    "The friction angle is {phi:.4g}° and the back friction {delta:.4g}°. The "
                    "second cannot exceed the first, and both must be below 90°. Write angles as "
                    "30 * deg.",
                    phi=phi / deg,
                    delta=delta / deg,
                )
            )


@dataclass(frozen=True, eq=False)
class Wedge:
    """The forces on a wedge about to slide, in N/m. Each has the shape of `angle`, in rad.

    `weight` acts down and `inertia` towards the wall. `slip_cohesion` and `back_cohesion` act up
    their planes, and `thrust` is the wall's push on the wedge. A wedge no steeper than φ + δ − 90°
    is locked by friction, and its thrust is −∞.
    """

    angle: Array  # of the slip plane, from the horizontal
    weight: Array
    inertia: Array
    slip_cohesion: Array  # C
    back_cohesion: Array  # C′
    thrust: Array  # at δ to the normal; negative if the wedge stands unaided


def trial_wedge(height: float, soil: Soil, kh: float, angle: ArrayLike) -> Wedge:
    """The wedge behind a plane `height` m high that slips at `angle` rad: one, or an array."""
    H, kh = (
        number(height, tr("height"), "m"),
        number(kh, tr("coefficient kh"), sign="zero or positive"),
    )
    beta = as_array(angle, tr("wedge angle"))
    for wrong in beta[~((beta > 0) & (beta < math.pi / 2))][:1]:
        raise InputError(
            tr(
                "The wedge angle is {wrong:.4g}°; it must lie between 0° and 90°.",
                wrong=wrong / deg,
            )
        )
    W = soil.unit_weight * H**2 / (2 * np.tan(beta))
    C, C_back = soil.cohesion * H / np.sin(beta), np.full_like(W, soil.back_cohesion * H)
    excess = beta - soil.friction
    push = (W - C_back) * np.sin(excess) + kh * W * np.cos(excess) - C * np.cos(soil.friction)
    lean = np.cos(excess - soil.back_friction)
    return Wedge(beta, W, kh * W, C, C_back, np.where(lean > 0, push / lean, -np.inf)[()])


def active_wedge(height: float, soil: Soil, kh: float) -> Wedge:
    """The trial wedge with the largest thrust, behind a plane `height` m high."""
    _require_standing(height, soil, kh)
    _require_finite_thrust(height, soil, kh)
    angle = _least(lambda beta: -trial_wedge(height, soil, kh, beta).thrust, math.pi / 2)
    return trial_wedge(height, soil, kh, angle)


def passive_thrust(depth: float, soil: Soil, kh: float) -> float:
    """The least push, in N/m, with which a smooth plane `depth` m deep lifts a wedge. The
    wedge's inertia acts with the push."""
    _require_standing(depth, soil, kh)
    phi = soil.friction

    def push(beta: Array) -> Array:
        wedge = trial_wedge(depth, soil, kh, beta)
        cohesion = wedge.slip_cohesion * np.cos(phi) / np.cos(beta + phi)
        return wedge.weight * np.tan(beta + phi) - wedge.inertia + cohesion

    return float(push(np.array(_least(push, math.pi / 2 - phi))))


def mononobe_okabe(soil: Soil, kh: float) -> float:
    """K in the closed form ½ K γ H² of the active thrust, for soil with no cohesion."""
    if soil.cohesion:
        raise InputError(
            tr("Mononobe–Okabe needs a cohesion of 0; got {cohesion:g} Pa.", cohesion=soil.cohesion)
        )
    _require_standing(1.0, soil, kh)
    _require_finite_thrust(1.0, soil, kh)
    phi, delta, psi = soil.friction, soil.back_friction, math.atan(kh)
    root = math.sqrt(math.sin(phi + delta) * math.sin(phi - psi) / math.cos(delta + psi))
    return math.cos(phi - psi) ** 2 / (math.cos(psi) * math.cos(delta + psi) * (1 + root) ** 2)


def _require_standing(height: float, soil: Soil, kh: float) -> None:
    cohesive = 2 * soil.cohesion / (soil.unit_weight * number(height, tr("height"), "m"))
    limit = math.tan(soil.friction) + cohesive
    if number(kh, tr("coefficient kh"), sign="zero or positive") >= limit:
        raise InputError(
            tr(
                "The soil cannot stand at kh = {kh:.3g}: from kh = {limit:.3g} the level ground "
                "itself slides, and ever flatter wedges push ever harder. No wall can hold it.",
                kh=kh,
                limit=limit,
            )
        )


def _require_finite_thrust(height: float, soil: Soil, kh: float) -> None:
    """At β = φ + δ − 90° the thrust is in line with the reaction, and cannot hold a wedge."""
    in_line = soil.friction + soil.back_friction - math.pi / 2
    if in_line > 0 and trial_wedge(height, soil, kh, in_line + 1e-9).thrust > 0:
        raise InputError(
            tr(
                "At kh = {kh:.3g}, no thrust that leans at δ = {back_friction:.4g}° can hold the "
                "wedge. Take a smaller back friction.",
                kh=kh,
                back_friction=soil.back_friction / deg,
            )
        )


def _least(function: Callable[[Array], Array], upper: float) -> float:
    """The angle between 0 and `upper` at which `function` is least: a scan, then a refinement."""
    angles = np.linspace(0, upper, 91)
    best = 1 + int(np.argmin(function(angles[1:-1])))
    bounds = angles[best - 1], angles[best + 1]
    return float(minimize_scalar(function, bounds=bounds, options={"xatol": 1e-9}).x)
