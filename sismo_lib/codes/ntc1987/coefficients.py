"""Seismic zones and the factors that set the size of the design earthquake."""

from __future__ import annotations

from dataclasses import dataclass

from numpy.typing import ArrayLike

from sismo_lib.inputs import Array, InputError, check_choice, number, series
from sismo_lib.language import tr

LOAD_FACTOR = 1.1  # article 194
UNIFORMITY_LIMIT = 0.35  # section 5, for Q = 4


@dataclass(frozen=True)
class Zone:
    """The coefficient for group B, and the corner periods and exponent of the spectrum."""

    c: float
    Ta: float
    Tb: float
    r: float


# Zone I, and c for zone III, are in Martínez Reyes (1993). The rest is at second hand, from
# the STAAD.Pro technical reference.
ZONES = {
    "I": Zone(c=0.16, Ta=0.2, Tb=0.6, r=1 / 2),
    "II": Zone(c=0.32, Ta=0.3, Tb=1.5, r=2 / 3),
    "III": Zone(c=0.40, Ta=0.6, Tb=3.9, r=1.0),
}
GROUP_FACTORS = {"A": 1.5, "B": 1.0}


def seismic_coefficient(zone: str, group: str = "B") -> float:
    """c, for zone "I", "II" or "III" and group "A" or "B" (article 206)."""
    check_choice(zone, ZONES, tr("zone"))
    check_choice(group, GROUP_FACTORS, tr("group"))
    return ZONES[zone].c * GROUP_FACTORS[group]


def behaviour_factor(value: float, name: str = "Q") -> float:
    factor = number(value, tr("behaviour factor {name}", name=name))
    if factor < 1:
        raise InputError(
            tr(
                "The behaviour factor {name} is {factor:g}; it must be 1 or more.",
                name=name,
                factor=factor,
            )
        )
    return factor


@dataclass(frozen=True, eq=False)
class StrengthUniformity:
    """By storey: `factored_shears` in N, and the `ratios` of strength to them."""

    factored_shears: Array
    ratios: Array  # strength over factored shear, per storey

    @property
    def spread(self) -> float:
        """How far the mean ratio lies above the least, as a fraction of the least."""
        return float(self.ratios.mean() / self.ratios.min() - 1)

    @property
    def passes(self) -> bool:
        """Whether the spread is 35% or less."""
        return self.spread <= UNIFORMITY_LIMIT


def strength_uniformity(strengths: ArrayLike, shears: ArrayLike) -> StrengthUniformity:
    """Section 5's condition for Q = 4: no storey much weaker than the rest.

    `strengths` and unfactored `shears` are [storey], in N.
    """
    factored = LOAD_FACTOR * series(shears, tr("shear"), "N")
    ratios = series(strengths, tr("strength"), "N", count=len(factored)) / factored
    return StrengthUniformity(factored, ratios)
