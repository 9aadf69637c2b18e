"""Empirical cracking and yield points of reinforced-concrete beams, columns and joint panels.

As given by Chávez Zegarra (1977), section 2.2.1, after Umemura, Aoyama and Takizawa. Arguments
and results are in SI, and steel ratios are fractions. The formulas were fitted in kgf/cm², and
some take the steel in per cent; each converts for itself.
"""

from __future__ import annotations

import warnings
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.inputs import Array, InputError, number
from sismo_lib.language import tr
from sismo_lib.units import cm, kgf

_KSC = kgf / cm**2


@dataclass(frozen=True)
class Backbone:
    """The `cracking` and `yielding` points: N·m for a member, Pa for a panel.

    `secant_ratio` is α: the slope from the origin to yield, over the elastic slope.
    """

    cracking: float
    yielding: float
    secant_ratio: float  # α: the slope from the origin to yield, over the elastic slope

    def __post_init__(self) -> None:
        if self.cracking > self.yielding:
            raise InputError(
                tr(
                    "Cracking, at {cracking:.4g}, would come after yield, at {yielding:.4g} (SI "
                    "units). Such a member is brittle, and has no backbone.",
                    cracking=self.cracking,
                    yielding=self.yielding,
                )
            )

    @property
    def cracked_ratio(self) -> float:
        """β: the slope from cracking to yield, over the elastic slope."""
        return float(cracked_ratio(self.cracking, self.yielding, self.secant_ratio))


@dataclass(frozen=True)
class ConcreteSection:
    """A rectangle, with sizes in m and the strengths `fc` and `fy` in Pa.

    Steel ratios are fractions of width × effective depth for a beam, and of the gross area for a
    column. `modular_ratio` is the steel's modulus over the concrete's.
    """

    width: float
    depth: float
    effective_depth: float
    tension_steel: float
    compression_steel: float
    fc: float
    fy: float
    modular_ratio: float = 10.0

    def __post_init__(self) -> None:
        names = {
            "width": tr("width"),
            "depth": tr("depth"),
            "effective_depth": tr("effective depth"),
            "tension_steel": tr("tension steel"),
            "compression_steel": tr("compression steel"),
            "modular_ratio": tr("modular ratio"),
        }
        for field, value in vars(self).items():
            optional = field == "compression_steel"
            name = names.get(field, field)
            number(value, name, sign="zero or positive" if optional else "positive")
            if field.endswith("steel") and value > 0.08:
                raise InputError(
                    tr(
                        "The {name} is {value:g}; give a fraction (0.01 for 1%).",
                        name=name,
                        value=value,
                    )
                )
        if not self.depth / 2 < self.effective_depth < self.depth:
            raise InputError(
                tr(
                    "The effective depth is {effective_depth:g} m; it must lie between the depth "
                    "of {depth:g} m and half of that.",
                    effective_depth=self.effective_depth,
                    depth=self.depth,
                )
            )

    def as_beam(self) -> Backbone:
        """The moments at cracking and yield, in N·m, with no axial force."""
        pt, pc = 100 * self.tension_steel, 100 * self.compression_steel
        lever = 1 - 0.0043 * pt * (1 - 0.3 * pc) * self.fy / self.fc
        moment = 0.0095 * lever * pt * self.fy * self.width * self.effective_depth**2
        return self._backbone(0.0, moment)

    def as_column(self, axial_force: float) -> Backbone:
        """The same for symmetric steel, under an axial force in N, compression positive."""
        force = number(axial_force, tr("axial force"), "N", sign="zero or positive")
        load = force / (self.width * self.depth * self.fc)
        if load >= 1:
            raise InputError(
                tr("The axial force is {load:.2f} of B·D·f′c; it must be less than 1.", load=load)
            )
        if load > 0.4:
            warnings.warn(
                tr(
                    "The axial force is {load:.2f} of B·D·f′c. Above 0.4 the concrete crushes "
                    "before the steel yields, and the formula overstates the strength.",
                    load=load,
                ),
                stacklevel=2,
            )
        between_layers = 2 * self.effective_depth / self.depth - 1
        steel = between_layers * self.tension_steel * self.fy / self.fc
        moment = (steel + 0.5 * load * (1 - load)) * self.fc * self.width * self.depth**2
        return self._backbone(force, moment)

    def _backbone(self, axial_force: float, yield_moment: float) -> Backbone:
        pt, pc, n = self.tension_steel, self.compression_steel, self.modular_ratio
        area = self.width * self.depth * (1 + 2 * n * pt)
        modulus = (1 + 100 * (0.15 * pt + 0.2 * pc)) * self.width * self.depth**2 / 6
        rupture = 2 * (self.fc * _KSC) ** 0.5
        secant = min(3.5 * n * pt, 0.48) * (self.effective_depth / self.depth) ** 3
        return Backbone((rupture + axial_force / area) * modulus, yield_moment, secant)


def joint_panel(
    fc: float, axial_stress: float, shear_modulus: float, yield_strain: float
) -> Backbone:
    """Shear stresses at cracking and yield. Stresses and the modulus are in Pa.

    Compression is positive. The source gives no formula for the shear strain at yield.
    """
    strength = number(fc, tr("concrete strength"), "Pa") / _KSC
    if strength < 1:
        raise InputError(
            tr(
                "The concrete strength is {fc:g} Pa. Give it with its unit, as 210 * kgf / cm**2.",
                fc=fc,
            )
        )
    tension = 1.8 * strength**0.5 * _KSC
    pressure = number(axial_stress, tr("axial stress"), "Pa", sign="zero or positive")
    # The parabola turns down at 232 kgf/cm², just after it meets its cap.
    rising = min(strength, 0.65 / 0.0028)
    yielding = min(0.65 * rising - 0.0014 * rising**2, 75) * _KSC
    elastic = number(shear_modulus, tr("shear modulus"), "Pa") * number(
        yield_strain, tr("yield strain")
    )
    if elastic < yielding:
        raise InputError(
            tr(
                "The yield strain is {yield_strain:g}, less than the elastic strain.",
                yield_strain=yield_strain,
            )
        )
    return Backbone((tension**2 + tension * pressure) ** 0.5, yielding, yielding / elastic)


def cracked_ratio(cracking: ArrayLike, yielding: ArrayLike, secant_ratio: ArrayLike) -> Array:
    """β: the slope from cracking to yield, over the elastic slope."""
    share, alpha = np.divide(cracking, yielding), np.asarray(secant_ratio, dtype=float)
    return alpha * (1 - share) / (1 - alpha * share)
