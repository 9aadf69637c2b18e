"""Refuses a size that no real structure has, which is how a forgotten unit shows.

The chapters call these on what a reader types. The solvers do not, so they take any scale.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.inputs import Array, InputError, as_array, check_choice
from sismo_lib.language import later, tr
from sismo_lib.mechanics.building import DIRECTIONS, Building
from sismo_lib.mechanics.storeys import sum_above

# The SI unit, the least and the most that are believable, and how to type one.
_SIZES = {
    "floor_weight": ("N", 1e4, 1e9, "np.array([180, 150]) * tf"),
    "storey_strength": ("N", 1e4, 1e10, "np.array([145, 140]) * tf"),
    "appendage_weight": ("N", 100, 1e8, "5 * tf"),
    "force": ("N", 1e3, 1e10, "20 * tf"),
    "wall_load": ("N", 1e3, 1e7, "8300 * kgf"),
    "stiffness": ("N/m", 1e5, np.inf, "np.array([200, 120]) * tf / cm"),
    "weight_per_unit_area": ("Pa", 1500, 1e6, later("51.2 * tf, for a whole floor")),
    "roof_load": ("Pa", 240, 1e6, "150 * kgf / m**2"),
    "shear_stress": ("Pa", 1e4, 1e7, "3.5 * kgf / cm**2"),
    "cohesion": ("Pa", 200, 1e7, "1 * tf / m**2"),
    "elastic_modulus": ("Pa", 1e9, 1e12, "2.2e6 * tf / m**2"),
    "unit_weight": ("N/m³", 3e3, 1e5, "1.8 * tf / m**3"),
    "second_moment": ("m⁴", 1e-8, 1e3, "(55 * cm) ** 4 / 12"),
    "length": ("m", 0.05, 450, later("5 * m or 500 * cm")),
    "thickness": ("m", 0.05, 10, "70 * cm"),
    "peak_acceleration": ("m/s²", 0, 50, later("300 * gal or 0.3 * g")),
    "gravity": ("m/s²", 9, 11, "981 * cm / s**2"),
    "seismic_coefficient": ("", 0, 3, "0.16"),
    "friction_coefficient": ("", 0, 3, "0.45"),
}
# The same kinds, as messages name them.
_NAMES = (
    later("floor weight"), later("storey strength"), later("appendage weight"),
    later("force"), later("wall load"), later("stiffness"),
    later("weight per unit area"), later("roof load"), later("shear stress"),
    later("cohesion"), later("elastic modulus"), later("unit weight"),
    later("second moment"), later("length"), later("thickness"),
    later("peak acceleration"), later("gravity"), later("seismic coefficient"),
    later("friction coefficient"),
)  # fmt: skip


def check_units(**quantities: ArrayLike | None) -> None:
    """Raise an InputError if a value, in SI, is far too small or too large for its kind.

    Each keyword names a kind, as in ``check_units(floor_weight=W, gravity=g)``, and takes a number
    or an array. None, zero and negative values are left to the method's own checks.
    """
    for kind, given in quantities.items():
        check_choice(kind, _SIZES, tr("kind of quantity"))
        unit, least, most, example = _SIZES[kind]
        words = kind.replace("_", " ")
        name = tr(words)
        sizes = as_array([] if given is None else given, name)
        sizes = sizes[sizes > 0]
        if not sizes.size:
            continue
        if sizes.max() > most:
            value, fault = sizes.max(), tr("too large")
        # One light level or slight frame may stand among ordinary ones.
        elif sizes.max() < least or sizes.min() < least / 10:
            value, fault = sizes.min(), tr("too small")
        else:
            continue
        shown = f"{value:g} {unit}".strip()
        advice = (
            tr("Is its unit missing or wrong? Write it as in {example}.", example=tr(example))
            if unit
            else tr("Write it as a fraction, as in {example}.", example=example)
        )
        raise InputError(
            tr(
                "The {name} is {value}, which is {fault} to be meant. {advice}",
                name=name,
                value=shown,
                fault=fault,
                advice=advice,
            )
        )


def check_storeys_stand(weights: Array, elevations: Array, stiffness: Array) -> None:
    """Refuse a storey whose K·h is no more than the weight above, as when ``/ cm`` is left out."""
    buckles = sum_above(weights) >= stiffness * np.diff(elevations, prepend=0.0)
    for index in np.flatnonzero(buckles)[:1]:
        raise InputError(
            tr(
                "Storey {index}, with a stiffness of {stiffness:g} N/m, would buckle under the "
                "weight above it. Check the units: write 400 * tf, and 200 * tf / cm.",
                index=index + 1,
                stiffness=stiffness[index],
            )
        )


def check_building_units(building: Building) -> None:
    """Raise an InputError if a weight, stiffness or plan size seems to have lost its unit."""
    check_units(
        floor_weight=building.weights, stiffness=building.stiffness, length=building.plan_sizes
    )
    for direction in DIRECTIONS:
        stiffness = building.storey_stiffness(direction)
        check_storeys_stand(building.weights, building.elevations, stiffness)
