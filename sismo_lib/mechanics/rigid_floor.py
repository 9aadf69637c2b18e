"""How a floor that is rigid in its plane moves the elements that hold it."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.inputs import Array, InputError
from sismo_lib.language import tr


def floor_transformation(angle: ArrayLike, x: ArrayLike, y: ArrayLike) -> Array:
    """Each element's displacement along its own line per unit (u, v, θ) of the floor.

    An element passes through (x, y), measured from the point whose motion is (u, v, θ), at
    `angle` to the x axis. The arguments broadcast; the result has a last axis of three.
    """
    cos, sin = np.cos(angle), np.sin(angle)
    lever_arm = np.multiply(x, sin) - np.multiply(y, cos)
    return np.stack(np.broadcast_arrays(cos, sin, lever_arm), axis=-1)


def check_plan(points: Array, mass_centre: ArrayLike, size: ArrayLike) -> None:
    """Refuse a plan `size` (Lx, Ly) too small for `points` [point, (x, y)] and its mass, in m."""
    spans, with_mass = np.ptp(points, axis=0), np.ptp(np.vstack([points, mass_centre]), axis=0)
    for axis, length, span, reach in zip("xy", np.asarray(size), spans, with_mass, strict=True):
        if span > 1.01 * length:
            raise InputError(
                tr(
                    "The plan measures {length:g} m along {axis}, but its supports span "
                    "{span:.4g} m.",
                    length=length,
                    axis=axis,
                    span=span,
                )
            )
        if reach > 1.01 * length:
            raise InputError(
                tr(
                    "A plan of {length:g} m along {axis} cannot hold both the structure and the "
                    "centre of mass. Measure them from the same origin.",
                    length=length,
                    axis=axis,
                )
            )


def plan_corner(points: Array, mass_centre: ArrayLike, size: Array) -> Array:
    """The lower left corner of the plan that holds `points`, as nearly centred on its mass as
    they allow."""
    centred = np.asarray(mass_centre) - size / 2
    return np.clip(centred, points.max(axis=0) - size, points.min(axis=0))


def check_radians(angle: float, owner: str) -> None:
    """Refuse more than a full turn, which is nearly always an angle left in degrees."""
    if abs(angle) > 2 * np.pi + 1e-9:
        raise InputError(
            tr(
                "The angle of {owner} is {angle:g} rad. For degrees, write {angle:g} * deg.",
                owner=owner,
                angle=angle,
            )
        )
