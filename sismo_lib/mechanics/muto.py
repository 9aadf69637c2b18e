"""Muto's hand method for the shear at which each storey of a frame cracks or yields."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sismo_lib.inputs import Array, InputError, as_array, number, series
from sismo_lib.language import tr


@dataclass(frozen=True, eq=False)
class StoreyStrengths:
    """The storey `shears`, in N, and the `moments` that the column ends reach, in N·m.

    `moments` and `beams_govern` are [storey, line, (foot, head)].
    """

    shears: Array  # [storey]
    moments: Array  # what each column end can reach, [storey, line, (foot, head)]
    beams_govern: NDArray[np.bool_]  # [storey, line, (foot, head)]


def frame_strengths(
    columns: ArrayLike, beams: ArrayLike, heights: ArrayLike, column_zone: float, beam_zone: float
) -> StoreyStrengths:
    """`storey_strengths` from moments at the joints' faces, in N·m, for equally stiff columns.

    Both are [storey, line]; `beams` sums those that meet at the column's head. A zone is the rigid
    share of a member's length. The base has none. Heights are in m.
    """
    h = series(heights, tr("height"), "m")
    faces, centres = [], []
    for name, zone_name, given, zone in (
        (tr("column moments"), tr("columns' rigid zone"), columns, column_zone),
        (tr("beam moments"), tr("beams' rigid zone"), beams, beam_zone),
    ):
        moments = as_array(given, tr("{name}, in rows of equal length,", name=name))
        if moments.ndim != 2 or len(moments) != len(h):
            raise InputError(
                tr(
                    "The {name} need {count} rows, one per storey, with a value per "
                    "column line; got the shape {shape}.",
                    name=name,
                    count=len(h),
                    shape=list(moments.shape),
                )
            )
        if number(zone, zone_name, sign="zero or positive") >= 1:
            raise InputError(
                tr("The {name} is {zone:g}; it must be below 1.", name=zone_name, zone=zone)
            )
        faces.append(moments)
        centres.append(moments / (1 - zone))
    heads, joints = centres
    feet = np.vstack([faces[0][:1], heads[1:]])
    return storey_strengths(np.stack([feet, heads], axis=-1), joints, h)


def storey_strengths(
    columns: ArrayLike, beams: ArrayLike, heights: ArrayLike, column_stiffness: ArrayLike = 1.0
) -> StoreyStrengths:
    """Give cracking moments for the cracking shears, or yield moments for the yield shears.

    `columns` is [storey, line, (foot, head)]. `beams` is [level, line]: the sum over the beams
    that meet at each joint. Both are taken at the joints' centres. Where the beams are the weaker,
    the columns share their sum in proportion to `column_stiffness`, [storey, line].
    """
    h, own = series(heights, tr("height"), "m"), as_array(columns, tr("column moments"))
    joints = as_array(beams, tr("beam moments"))
    if joints.ndim != 2 or len(joints) != len(h) or own.shape != (*joints.shape, 2):
        raise InputError(
            tr(
                "For {count} storeys the beam moments must be [{count}, lines] and the column "
                "moments [{count}, lines, 2]; got {shape} and {shape_2}.",
                count=len(h),
                shape=list(joints.shape),
                shape_2=list(own.shape),
            )
        )
    k = as_array(column_stiffness, tr("column stiffness"))
    if k.shape not in ((), joints.shape):
        raise InputError(
            tr("The column stiffness must be one number, or {shape}.", shape=list(joints.shape))
        )
    k = np.broadcast_to(k, joints.shape)
    for name, values in (
        (tr("column moment"), own),
        (tr("beam moment"), joints),
        (tr("column stiffness"), k),
    ):
        for storey, row in enumerate(values, 1):
            series(
                row.ravel(), tr("{name} of storey {storey}", name=name, storey=storey), per="entry"
            )

    def next_up(values: Array) -> Array:
        return np.append(values[1:], 0 * values[:1], axis=0)

    feet, heads = own[..., 0], own[..., 1]
    weak_beams = joints < heads + next_up(feet)
    per_stiffness = np.where(weak_beams, joints / (k + next_up(k)), np.inf)
    below = np.append(np.full_like(joints[:1], np.inf), per_stiffness[:-1], axis=0)
    offered = np.stack([below * k, per_stiffness * k], axis=-1)
    moments = np.minimum(own, offered)
    return StoreyStrengths(moments.sum(axis=(1, 2)) / h, moments, offered < own)
