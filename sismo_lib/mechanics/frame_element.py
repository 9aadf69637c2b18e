"""The frame element: a prismatic member that may deform in shear and may have rigid ends.

Its degrees of freedom are (v1, θ1, v2, θ2): at each joint, the displacement to the left of a
walker from end 1 to end 2, and the counter-clockwise rotation. Arguments broadcast, and the
matrices fill the last two axes. `GA` is the shear modulus times the effective shear area.
Lengths are in m, EI in N·m² and GA in N.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.inputs import Array, InputError, as_array
from sismo_lib.language import tr


def shear_parameter(EI: ArrayLike, length: ArrayLike, GA: ArrayLike = np.inf) -> Array:
    """α = 12 EI / (GA L²): shear over bending deflection when neither end can rotate."""
    rigidity = _checked(EI, tr("flexural rigidity EI"), may_be_zero=True)
    shear_rigidity = _checked(GA, tr("shear rigidity GA"), may_be_infinite=True)
    return 12 * rigidity / (shear_rigidity * _checked(length, tr("member length")) ** 2)


def end_moment_stiffness(EI: ArrayLike, length: ArrayLike, GA: ArrayLike = np.inf) -> Array:
    """2 × 2: the end moments per unit rotation of each end from the chord."""
    alpha = shear_parameter(EI, length, GA)[..., None, None]
    scale = np.divide(EI, length)[..., None, None] / (1 + alpha)
    return scale * (np.array([[4, 2], [2, 4]]) + alpha * np.array([[1, -1], [-1, 1]]))


def chord_transformation(
    length: ArrayLike, rigid_start: ArrayLike = 0.0, rigid_end: ArrayLike = 0.0
) -> Array:
    """2 × 4: from (v1, θ1, v2, θ2) to the rotations of the clear length's ends from its chord.

    `length` runs from joint to joint, and includes the two rigid zones.
    """
    clear = _clear_length(length, rigid_start, rigid_end)
    start, end = np.divide(rigid_start, clear), np.divide(rigid_end, clear)
    minus_chord = np.stack(np.broadcast_arrays(1 / clear, start, -1 / clear, end), axis=-1)
    return minus_chord[..., None, :] + np.array([[0, 1, 0, 0], [0, 0, 0, 1]])


def bending_stiffness(
    EI: ArrayLike,
    length: ArrayLike,
    GA: ArrayLike = np.inf,
    rigid_start: ArrayLike = 0.0,
    rigid_end: ArrayLike = 0.0,
) -> Array:
    """4 × 4: end forces (N) and moments (N·m) per unit (v1, θ1, v2, θ2).

    v is to the left of a walker from end 1 to end 2, and θ is counter-clockwise. `length`, in m,
    includes the two rigid zones. EI is in N·m² and GA in N.
    """
    T = chord_transformation(length, rigid_start, rigid_end)
    clear = _clear_length(length, rigid_start, rigid_end)
    return T.swapaxes(-1, -2) @ end_moment_stiffness(EI, clear, GA) @ T


def _clear_length(length: ArrayLike, rigid_start: ArrayLike, rigid_end: ArrayLike) -> Array:
    start, end = (
        _checked(zone, tr("rigid zone"), may_be_zero=True) for zone in (rigid_start, rigid_end)
    )
    total, rigid = np.broadcast_arrays(_checked(length, tr("member length")), start + end)
    for index in np.flatnonzero(rigid >= total)[:1]:
        raise InputError(
            tr(
                "The rigid zones take {flat:g} m of a member {flat_2:g} m long, so nothing is "
                "left to bend.",
                flat=rigid.flat[index],
                flat_2=total.flat[index],
            )
        )
    return np.asarray(total - rigid)


def _checked(
    values: ArrayLike, name: str, may_be_zero: bool = False, may_be_infinite: bool = False
) -> Array:
    array = as_array(values, name)
    valid = (array >= 0 if may_be_zero else array > 0) & (np.isfinite(array) | may_be_infinite)
    for value in array[~valid][:1]:
        sign = tr("zero or positive") if may_be_zero else tr("positive")
        raise InputError(
            tr("The {name} is {value:g}; it must be {sign}.", name=name, value=value, sign=sign)
        )
    return array
