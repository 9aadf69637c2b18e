"""The geometry of a rectangular frame: its members, and the numbering of its joints' motions."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sismo_lib.inputs import Array, one_or_series
from sismo_lib.language import tr
from sismo_lib.mechanics.frame_element import chord_transformation

Indices = NDArray[np.intp]
HELD = -1  # The number of a motion that the supports prevent.


@dataclass(frozen=True, eq=False)
class Members:
    """Columns, then beams; each from the ground up and from the left. Every array has the
    member as its first axis. End 1 is a column's foot and a beam's left end. Lengths are
    in m, with x to the right of the first line of columns and y above the base.
    """

    is_column: NDArray[np.bool_]
    storey: Indices  # From 0. A beam belongs to the storey beneath it.
    place: Indices  # From 0: a column's line, a beam's bay.
    joints: Array  # [member, end, (x, y)]
    rigid_zones: Array  # [member, end]
    dofs: Indices  # [member, 4]: the numbers of (sideways motion, rotation) at each end
    axial_dofs: Indices  # [member, end]

    def __len__(self) -> int:
        return len(self.storey)

    @property
    def names(self) -> list[str]:
        """Such as "beam of level 2, bay 1", counted from 1."""
        return [
            tr("column of storey {storey}, line {place}", storey=storey + 1, place=place + 1)
            if is_column
            else tr("beam of level {storey}, bay {place}", storey=storey + 1, place=place + 1)
            for is_column, storey, place in zip(
                self.is_column, self.storey, self.place, strict=True
            )
        ]

    @property
    def lengths(self) -> Array:
        """[member], in m, from joint to joint."""
        return np.ptp(self.joints, axis=1).sum(axis=1)

    @property
    def clear_lengths(self) -> Array:
        """[member], in m, between the rigid zones."""
        return self.lengths - self.rigid_zones.sum(axis=1)

    @property
    def faces(self) -> Array:
        """[member, end, (x, y)]: the ends of the clear length."""
        axis = np.column_stack([~self.is_column, self.is_column])
        return self.joints + (self.rigid_zones * [1, -1])[:, :, None] * axis[:, None]

    def transformation(self) -> Array:
        """[member, 2, 4]: from the motions numbered in `dofs` to the chord end rotations."""
        # A floor that moves to the right moves a column towards its negative v.
        signs = np.where(self.is_column[:, None, None], [-1, 1, -1, 1], 1)
        return chord_transformation(self.lengths, *self.rigid_zones.T) * signs

    def pick(self, columns: Array, beams: Array) -> Array:
        """One entry per member, from grids [storey, line, ...] and [level, bay, ...]."""
        at, up = (self.storey, self.place), self.is_column
        return np.concatenate([columns[at[0][up], at[1][up]], beams[at[0][~up], at[1][~up]]])

    def by_storey(self, columns: ArrayLike, beams: ArrayLike, name: str = "") -> Array:
        """One positive entry per member. Each kind is given as one number, or one per storey."""
        count, name = self.storey.max() + 1, name or tr("value")
        of_columns = one_or_series(columns, tr("columns' {name}", name=name), count)
        of_beams = one_or_series(beams, tr("beams' {name}", name=name), count, per="level")
        return np.where(self.is_column, of_columns[self.storey], of_beams[self.storey])

    def worst(self, values: ArrayLike) -> tuple[Indices, Indices]:
        """The numbers of each storey's column, and of each level's beam, with the largest of
        `values` [member]. Of equals, the one on the left."""
        sizes = np.asarray(values, dtype=float)
        order = np.argsort(-(sizes / (np.abs(sizes).max() or 1.0)).round(9), kind="stable")
        columns, beams = (
            kind[np.unique(self.storey[kind], return_index=True)[1]]
            for kind in (order[self.is_column[order]], order[~self.is_column[order]])
        )
        return columns, beams


def lay_out(
    bays: Array,
    storey_heights: Array,
    has_column: NDArray[np.bool_],
    has_beam: NDArray[np.bool_],
    column_widths: Array,
    beam_depths: Array,
    axial: bool,
) -> Members:
    """Number the floors' displacements first, then each joint's rotation and rise."""
    storeys = len(storey_heights)
    columns = np.pad(has_column, ((1, 1), (0, 0)))
    beams = np.pad(has_beam, ((1, 0), (1, 1)))
    # Joint grids are [level, line], with the base as level 0.
    on_column = columns[:-1]
    free = on_column | columns[1:] | beams[:, :-1] | beams[:, 1:]
    free[0] = False
    own_rise = free if axial else free & ~on_column
    wanted = np.stack([free, own_rise], axis=-1)
    numbers = np.where(wanted, storeys - 1 + wanted.cumsum().reshape(wanted.shape), HELD)
    rotation, rise = numbers[..., 0], numbers[..., 1]
    for level in range(1, 0 if axial else storeys + 1):
        rise[level] = np.where(on_column[level], rise[level - 1], rise[level])
    sway = np.broadcast_to(np.arange(HELD, storeys)[:, None], rise.shape)

    widths = np.pad(column_widths * has_column, ((1, 1), (0, 0)))
    depths = np.pad(beam_depths * has_beam, ((1, 0), (1, 1)))
    half_width = np.maximum(widths[:-1], widths[1:]) / 2
    half_depth = np.maximum(depths[:, :-1], depths[:, 1:]) / 2

    storey, place = np.concatenate([np.argwhere(has_column), np.argwhere(has_beam)]).T
    is_column = np.arange(len(storey)) < has_column.sum()
    level_of = np.column_stack([storey + ~is_column, storey + 1])
    line_of = np.column_stack([place, place + ~is_column])
    ends, upright = (level_of, line_of), is_column[:, None]
    x, y = np.cumsum([0.0, *bays]), np.cumsum([0.0, *storey_heights])
    sideways = np.where(upright, sway[ends], rise[ends])
    return Members(
        is_column=is_column,
        storey=storey,
        place=place,
        joints=np.stack([x[line_of], y[level_of]], axis=-1),
        rigid_zones=np.where(upright, half_depth[ends], half_width[ends]),
        dofs=np.stack([sideways, rotation[ends]], axis=-1).reshape(-1, 4),
        axial_dofs=np.where(upright, rise[ends], sway[ends]),
    )
