"""Takizawa's member, whose flexibility varies as a parabola along it.

Equations are those of Chávez Zegarra (1977), sections 2.2.2 and 2.3. A flexibility f is the end
rotation per unit end moment that the whole member shows when bent antisymmetrically: f0 while
it is elastic, more once it has cracked or yielded. `shear` is 6EI/(GA′L²), or 0 for none.
"""

from __future__ import annotations

import math

import numpy as np

from sismo_lib.inputs import Array, InputError
from sismo_lib.language import tr

# End moments to the moments at end A, at midspan (sagging) and at end B.
SECTION_MOMENTS = np.array([[1.0, 0.0], [-0.5, 0.5], [0.0, 1.0]])


def parabolic_flexibility(
    fA: float, fB: float, f0: float, sense: int = 1, shear: float = 0.0
) -> Array:
    """The 2×2 matrix from end moments to end rotations (equation 9), both counter-clockwise.

    It has the unit of the flexibilities: rad per N·m in SI.
    `sense` is +1 in double curvature, when both end moments turn the same way, and −1 otherwise.
    """
    _check(f0, shear, (sense,), A=fA, B=fB)
    alpha, beta = 1.5 / (9 + 10 * shear), 1.5 / (1 + 2 * shear)
    fAB = sense * math.sqrt(fA - f0) * math.sqrt(fB - f0)
    shared = (beta - 8 * alpha - 0.5) * f0 - (3 * alpha + 0.5) * fAB
    f11 = (9 * alpha + 0.5) * fA + (0.5 - alpha) * fB + shared
    f22 = (9 * alpha + 0.5) * fB + (0.5 - alpha) * fA + shared
    f12 = (0.5 - 6 * alpha) * (fA + fB) + (12 * alpha - beta - 0.5) * f0 + (7 * alpha - 0.5) * fAB
    return np.array([[f11, f12], [f12, f22]])


def two_segment_flexibility(
    fA: float,
    fM: float,
    fB: float,
    f0: float,
    senses: tuple[int, int] = (1, 1),
    shear: float = 0.0,
) -> Array:
    """A loaded beam as two parabolic halves: 3×3, on the moments at A, at midspan and at B.

    With T = SECTION_MOMENTS, TᵀΦT is the 2×2 flexibility of the beam's ends. `senses` is the
    `sense` of each half. The midspan moment is sagging, and the unit is that of the flexibilities.
    """
    _check(f0, shear, senses, A=fA, M=fM, B=fB)
    # A half has the sections of the whole, half its length and so four times its shear ratio.
    elastic = f0 / 2 * (1 + 8 * shear) / (1 + 2 * shear)
    share = (9 + 40 * shear) / (9 + 10 * shear) / 2
    A, M, B = (elastic + share * (f - f0) for f in (fA, fM, fB))
    sections = np.zeros((3, 3))
    sections[:2, :2] = parabolic_flexibility(A, M, elastic, senses[0], 4 * shear)
    # A sagging moment turns the right half's first end clockwise.
    flip = np.array([[1, -1], [-1, 1]])
    sections[1:, 1:] += flip * parabolic_flexibility(M, B, elastic, senses[1], 4 * shear)
    return sections


def _check(f0: float, shear: float, senses: tuple[int, ...], **flexibilities: float) -> None:
    if not 0 < f0 < math.inf:
        raise InputError(tr("The elastic flexibility f0 is {f0:g}; it must be positive.", f0=f0))
    if not 0 <= shear < math.inf:
        raise InputError(
            tr("The shear ratio is {shear:g}; it must be zero or positive.", shear=shear)
        )
    if not set(senses) <= {1, -1}:
        raise InputError(
            tr("The sense is {names}; it must be 1 or -1.", names=", ".join(map(str, senses)))
        )
    for name, value in flexibilities.items():
        if not f0 <= value < math.inf:
            raise InputError(
                tr(
                    "The flexibility f{name} is {value:g}; it must be finite, and no less than "
                    "the elastic f0 = {f0:g}.",
                    name=name,
                    value=value,
                    f0=f0,
                )
            )
