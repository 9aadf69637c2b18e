"""The floors of chapter 5 and appendices A and B."""

from __future__ import annotations

import math

import numpy as np

from sismo_lib.inputs import number
from sismo_lib.language import tr
from sismo_lib.mechanics.slab import Slab
from sismo_lib.units import cm, kgf, m


def concrete_modulus(strength: float) -> float:
    """14,000 √f'c, with both in kgf/cm²."""
    return 14_000 * math.sqrt(strength / (kgf / cm**2)) * kgf / cm**2


def _equivalent_depth(inertia: float, thickness: float) -> float:
    """The sections of figures 5.2 and 5.6 are lost, so a rectangle of the same I stands in."""
    return (12 * inertia / thickness) ** (1 / 3)


CONCRETE = 221_359.44 * kgf / cm**2  # as printed, for a strength of 250 kgf/cm²

FRAME_EXAMPLE = Slab(
    stiffness=np.full(4, 175_609.76) * kgf / cm,
    bay=15 * m,
    depth=_equivalent_depth(2.088e10 * cm**4, 12 * cm),
    thickness=12 * cm,
    modulus=CONCRETE,
)

# As printed these add up to 4.99, so they are scaled to keep the printed mean stiffness.
_DUAL_ALPHAS = np.array([1.21, 0.68, 1.21, 0.68, 1.21])
DUAL_EXAMPLE = Slab(
    stiffness=_DUAL_ALPHAS / _DUAL_ALPHAS.mean() * 935_077.45 * kgf / cm,
    bay=6 * m,
    depth=_equivalent_depth(2.433e9 * cm**4, 10 * cm),
    thickness=10 * cm,
    modulus=CONCRETE,
)


def thickness_example(period: float) -> Slab:
    """Section 5.2: three storeys on five axes, with k_m from equation 5.11.

    The thickness is what that section looks for; 10 cm only stands in until `thickness_for`.
    """
    storeys, axes, side, gravity = 3, 5, 7 * m, 981 * cm
    mass = storeys * 800 * kgf / m**2 * (axes - 1) * side * side / gravity
    mean_stiffness = (2 * np.pi / number(period, tr("period"), "s")) ** 2 * mass / axes
    modulus = concrete_modulus(300 * kgf / cm**2)
    return Slab(np.full(axes, mean_stiffness), side, side, 10 * cm, modulus)


# Appendix A gives these two stiffnesses, but its member sizes were in a lost figure.
BARE_FRAME, WALLED_FRAME = 175_780.30 * kgf / cm, 3_899_081.10 * kgf / cm

# Appendix B: five timber floors on square concrete columns, fixed at both ends.
TIMBER_STOREYS, TIMBER_PSI = 5, 0.2
TIMBER_ALPHAS = np.array([1.175, 0.825, 0.825, 1.175])
COLUMN_SIDE, COLUMN_HEIGHT = 50 * cm, 3 * m
COLUMN_INERTIA = COLUMN_SIDE**4 / 12
_COLUMNS = TIMBER_ALPHAS * 12 * CONCRETE * COLUMN_INERTIA / COLUMN_HEIGHT**3
_TIMBER = {"bay": 6 * m, "depth": 4 * m, "modulus": 55_000 * kgf / cm**2}
TIMBER_FLOOR = Slab(
    _COLUMNS, thickness=Slab(_COLUMNS, thickness=1, **_TIMBER).thickness_for(TIMBER_PSI), **_TIMBER
)
# W, for c = Q = 1: the weight of the five slabs per unit length.
TIMBER_LOAD = TIMBER_STOREYS * 680 * kgf / m**3 * TIMBER_FLOOR.depth * TIMBER_FLOOR.thickness
# SAP2000's columns also deform in shear. The thesis gives no Poisson's ratio; we take 0.2.
COLUMN_SHEAR_FLEXIBILITY = 2 * (1 + 0.2) * 6 / 5 * (COLUMN_SIDE / COLUMN_HEIGHT) ** 2
# Table B.5: SAP2000's forces on axes A and B, as printed, from the ground up.
SAP_REACTIONS = (
    kgf
    * np.array(
        [
            [5072.29, 4718.64, 4016.06, 2975.26, 1620.08],
            [4063.84, 3901.43, 3372.99, 2566.52, 1458.38],
        ]
    ).T
)
