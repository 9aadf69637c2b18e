"""A plane frame of any bays and storeys, with walls as wide columns, on a fixed base.

The floors do not stretch, so each has one displacement, positive to the right. These are the
first degrees of freedom. The joints' rotations (counter-clockwise) and rises follow.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy import linalg, sparse

from sismo_lib.inputs import Array, InputError, as_array, series
from sismo_lib.language import later, tr
from sismo_lib.mechanics.frame_element import end_moment_stiffness
from sismo_lib.mechanics.frame_members import HELD, Indices, Members, lay_out
from sismo_lib.mechanics.storeys import sum_above


@dataclass(frozen=True, eq=False, init=False)
class PlaneFrame:
    """Column properties are grids [storey, line] and beam properties [level, bay].

    One number serves a whole grid, one row `[[a, b]]` every storey, and one column
    `[[a], [b]]` every line or bay. An EI of 0 leaves that member out. Without `column_EA` the
    columns keep their length; without a GA there is no shear deformation. A beam is rigid
    inside `column_widths`, and a column inside `beam_depths`: a wall is a column with a width.
    `dataclasses.replace` makes a changed copy.

    `bays` run from the left and `storey_heights` from the ground up. Lengths are in m, EI in
    N·m², and EA and GA in N.
    """

    bays: Array
    storey_heights: Array
    column_EI: Array
    beam_EI: Array
    column_EA: Array | None
    column_GA: Array
    beam_GA: Array
    column_widths: Array
    beam_depths: Array

    def __init__(
        self,
        bays: ArrayLike,
        storey_heights: ArrayLike,
        column_EI: ArrayLike,
        beam_EI: ArrayLike,
        *,
        column_EA: ArrayLike | None = None,
        column_GA: ArrayLike = np.inf,
        beam_GA: ArrayLike = np.inf,
        column_widths: ArrayLike = 0.0,
        beam_depths: ArrayLike = 0.0,
    ) -> None:
        spans = as_array(bays, tr("bay width"))
        spans = spans if spans.shape == (0,) else series(spans, tr("bay width"), "m", per="bay")
        heights = series(storey_heights, tr("storey height"), "m")
        columns = _grid(column_EI, later("column EI"), np.ones((len(heights), len(spans) + 1)))
        beams = _grid(beam_EI, later("beam EI"), np.ones((len(heights), len(spans))))
        vars(self).update(
            bays=spans,
            storey_heights=heights,
            column_EI=columns,
            beam_EI=beams,
            column_EA=None if column_EA is None else _grid(column_EA, later("column EA"), columns),
            column_GA=_grid(column_GA, later("column GA"), columns),
            beam_GA=_grid(beam_GA, later("beam GA"), beams),
            column_widths=_grid(column_widths, later("column width"), columns),
            beam_depths=_grid(beam_depths, later("beam depth"), beams),
        )
        self._check_geometry()

    @property
    def storeys(self) -> int:
        """The number of storeys."""
        return len(self.storey_heights)

    @cached_property
    def members(self) -> Members:
        """The geometry and order of the members: columns, then beams."""
        return lay_out(
            self.bays,
            self.storey_heights,
            self.column_EI > 0,
            self.beam_EI > 0,
            self.column_widths,
            self.beam_depths,
            axial=self.column_EA is not None,
        )

    @cached_property
    def dof_count(self) -> int:
        """The number of degrees of freedom: the floors' and the joints'."""
        return int(max(self.members.dofs.max(), self.members.axial_dofs.max())) + 1

    @cached_property
    def end_stiffness(self) -> Array:
        """[member, 2, 2]: elastic end moments per unit chord end rotation, on the clear length."""
        EI = self.members.pick(self.column_EI, self.beam_EI)
        GA = self.members.pick(self.column_GA, self.beam_GA)
        return end_moment_stiffness(EI, self.members.clear_lengths, GA)

    def assemble(self, end_stiffness: ArrayLike | None = None) -> Array:
        """The whole stiffness matrix, from the elastic `end_stiffness` or from a tangent one.

        The columns' axial stiffness, if they have one, is always elastic and always included.
        """
        rows, columns, entries = self._entries(end_stiffness)
        size = self.dof_count
        return np.bincount(rows * size + columns, entries, size**2).reshape(size, size) * 1.0

    def sparse_stiffness(self) -> sparse.csr_array:
        """The elastic matrix that `assemble` gives, for a frame too large to hold it whole."""
        rows, columns, entries = self._entries(None)
        # By way of COO, since csr_array leaves repeated entries unsummed in scipy 1.13.0.
        return sparse.coo_array((entries, (rows, columns))).tocsr()

    def chord_rotations(self, displacements: ArrayLike) -> Array:
        """[..., member, end], from the displacements [..., degree of freedom]."""
        motion = np.asarray(displacements, dtype=float)
        if motion.shape[-1:] != (self.dof_count,):
            raise InputError(
                tr("The displacements need a last axis of {dof_count}.", dof_count=self.dof_count)
            )
        return np.einsum("mij,...mj->...mi", self._transformation, motion[..., self.members.dofs])

    def joint_forces(self, end_moments: ArrayLike) -> Array:
        """The loads on the degrees of freedom that these moments [member, end] balance."""
        moments = self._per_member(end_moments, tr("end moments"), (2,))
        forces = np.einsum("mij,mi->mj", self._transformation, moments)
        slots = self.members.dofs.ravel() % self.dof_count
        return np.bincount(slots, forces.ravel(), self.dof_count) * 1.0

    @property
    def lateral_stiffness(self) -> Array:
        """[level, level] in N/m: the matrix left when the joints' motions are condensed out."""
        return self._condensed[0].copy()

    def displace(self, floor_displacements: ArrayLike) -> FrameResponse:
        """The response to one displacement per level, in m to the right, from the ground up."""
        floors = self._per_level(floor_displacements, tr("floor displacement"), "m")
        displacements = np.concatenate([floors, self._condensed[1] @ floors])
        moments = np.einsum("mij,mj->mi", self.end_stiffness, self.chord_rotations(displacements))
        return FrameResponse(self, displacements, moments)

    def unit_moments(self) -> Array:
        """[member, end, level] in N·m/m: the end moments per unit displacement of each floor."""
        motions = np.vstack([np.eye(self.storeys), self._condensed[1]])
        return self.end_stiffness @ self._transformation @ motions[self.members.dofs]

    def push(self, floor_forces: ArrayLike) -> FrameResponse:
        """The response to one force per level, in N to the right, from the ground up."""
        forces = self._per_level(floor_forces, tr("floor force"), "N")
        return self.displace(np.linalg.solve(self.lateral_stiffness, forces))

    @cached_property
    def _transformation(self) -> Array:
        return self.members.transformation() * (self.members.dofs != HELD)[:, None]

    def _entries(self, end_stiffness: ArrayLike | None) -> tuple[Indices, Indices, Array]:
        given = self.end_stiffness if end_stiffness is None else end_stiffness
        k, T = self._per_member(given, tr("end stiffness"), (2, 2)), self._transformation
        blocks = [(self.members.dofs, T.swapaxes(1, 2) @ k @ T)]
        if self.column_EA is not None:
            springs = (self.column_EA / self.storey_heights[:, None])[self.column_EI > 0]
            ends = self.members.axial_dofs[self.members.is_column]
            blocks.append((ends, springs[:, None, None] * [[1, -1], [-1, 1]]))
        rows = np.concatenate([dofs.repeat(dofs.shape[1]) for dofs, _ in blocks])
        columns = np.concatenate([np.tile(dofs, dofs.shape[1]).ravel() for dofs, _ in blocks])
        entries = np.concatenate([matrices.ravel() for _, matrices in blocks])
        free = (rows != HELD) & (columns != HELD)
        return rows[free], columns[free], entries[free]

    @cached_property
    def _condensed(self) -> tuple[Array, Array]:
        """The lateral matrix, and the joints' motions per unit displacement of each floor."""
        K, n = self.sparse_stiffness(), self.storeys
        joints, coupling = sparse.tril(K[n:, n:]), K[n:, :n]
        # Joints are numbered level by level, so their matrix is a narrow band.
        band = np.zeros(((joints.row - joints.col).max() + 1, joints.shape[0]))
        band[joints.row - joints.col, joints.col] = joints.data
        try:
            factor = linalg.cholesky_banded(band, lower=True)
            motions = -linalg.cho_solve_banded((factor, True), coupling.toarray())
            lateral = K[:n, :n].toarray() + coupling.T @ motions
            pivots = np.append(np.diag(linalg.cholesky(lateral)), factor[0])
            if (pivots**2 < 1e-13 * K.diagonal()).any():
                raise linalg.LinAlgError
        except linalg.LinAlgError:
            raise InputError(
                tr(
                    "The frame is a mechanism: some of its members are not joined to the base. "
                    "Check the members whose EI is 0 or nearly 0."
                )
            ) from None
        return (lateral + lateral.T) / 2, motions

    def _per_level(self, values: ArrayLike, name: str, unit: str) -> Array:
        return series(values, name, unit, per="level", sign="finite", count=self.storeys)

    def _per_member(self, values: ArrayLike, name: str, shape: tuple[int, ...]) -> Array:
        array, needed = np.asarray(values, dtype=float), (len(self.members), *shape)
        if array.shape != needed:
            raise InputError(
                tr(
                    "The {name} must have shape {needed}; got {shape}.",
                    name=name,
                    needed=needed,
                    shape=array.shape,
                )
            )
        return array

    def _check_geometry(self) -> None:
        present = self.column_EI > 0
        for storey in np.flatnonzero(~present.any(axis=1))[:1]:
            raise InputError(
                tr("Storey {storey} has no column: every column EI there is 0.", storey=storey + 1)
            )
        x, half = np.cumsum([0.0, *self.bays]), self.column_widths / 2
        gaps = x - x[:, None] - half[:, :, None] - half[:, None]
        touching = np.triu(gaps <= 1e-9 * x[-1], 1) & present[:, :, None] & present[:, None]
        for storey, *pair in np.argwhere(touching)[:1]:
            narrow, wide = sorted(pair, key=lambda line: half[storey, line])
            raise InputError(
                tr(
                    "In storey {storey} the wall on line {wide}, {half:g} m wide, overlaps the "
                    "column on line {narrow}, {x:g} m from its axis.",
                    storey=storey + 1,
                    wide=wide + 1,
                    half=2 * half[storey, wide],
                    narrow=narrow + 1,
                    x=abs(x[wide] - x[narrow]),
                )
            )
        members = self.members
        for member in np.flatnonzero(members.clear_lengths <= 1e-9 * members.lengths)[:1]:
            raise InputError(
                tr(
                    "The rigid zones of the {names} take {rigid_zones:g} m of its {lengths:g} m.",
                    names=members.names[member],
                    rigid_zones=members.rigid_zones[member].sum(),
                    lengths=members.lengths[member],
                )
            )


@dataclass(frozen=True, eq=False)
class FrameResponse:
    """A frame's `displacements` (m and rad) and `end_moments` (N·m). Forces are in N.

    End moments act on the clear length of each member, counter-clockwise positive.
    """

    frame: PlaneFrame
    displacements: Array  # [degree of freedom]
    end_moments: Array  # [member, end]

    @property
    def floor_displacements(self) -> Array:
        """[level] in m, positive to the right."""
        return self.displacements[: self.frame.storeys]

    @property
    def column_moments(self) -> Array:
        """[storey, line, (foot, head)] in N·m, counter-clockwise on the column."""
        return self._on_grid(self.end_moments, columns=True)

    @property
    def beam_moments(self) -> Array:
        """[level, bay, (left, right)] in N·m, counter-clockwise on the beam."""
        return self._on_grid(self.end_moments, columns=False)

    @property
    def column_shears(self) -> Array:
        """[storey, line]: positive when the column resists a load towards the right."""
        return self._on_grid(self._shears, columns=True)

    @property
    def beam_shears(self) -> Array:
        """[level, bay]: the upward force on the beam's left end."""
        return self._on_grid(self._shears, columns=False)

    @property
    def column_axial_forces(self) -> Array:
        """[storey, line], tension positive: what the beams above hand down."""
        return sum_above(-np.diff(self.beam_shears, axis=1, prepend=0.0, append=0.0))

    @property
    def _shears(self) -> Array:
        return self.end_moments.sum(axis=1) / self.frame.members.clear_lengths

    def _on_grid(self, values: Array, columns: bool) -> Array:
        present = (self.frame.column_EI if columns else self.frame.beam_EI) > 0
        grid = np.zeros(present.shape + values.shape[1:])
        grid[present] = values[self.frame.members.is_column == columns]
        return grid


def _grid(values: ArrayLike, quantity: str, members: Array) -> Array:
    """A property of every column or beam, checked wherever `members` is not 0."""
    name, of_columns = tr(quantity), quantity.startswith("column")
    array = as_array(values, name)
    # A flat list is refused: with as many storeys as lines it could mean either.
    fits = array.ndim == 2 and all(array.shape[i] in (1, members.shape[i]) for i in (0, 1))
    if array.ndim and not fits:
        raise InputError(
            tr(
                "The {name} has shape {shape}; it needs one number, or a grid {needed} with "
                "{layout}. Write [[a, b]] to repeat a row.",
                name=name,
                shape=array.shape,
                needed=members.shape,
                layout=tr("a row per storey and a column per line")
                if of_columns
                else tr("a row per level and a column per bay"),
            )
        )
    grid = np.broadcast_to(array, members.shape)
    may_be_zero = not quantity.endswith(("EA", "GA"))
    valid = (grid >= 0 if may_be_zero else grid > 0) & (np.isfinite(grid) | quantity.endswith("GA"))
    for i, j in np.argwhere(~valid & (members > 0))[:1]:
        raise InputError(
            tr(
                "The {name} is {value:g} at {place}; it must be {sign}.",
                name=name,
                value=grid[i, j],
                place=tr("storey {storey}, line {line}", storey=i + 1, line=j + 1)
                if of_columns
                else tr("level {level}, bay {bay}", level=i + 1, bay=j + 1),
                sign=tr("zero or positive") if may_be_zero else tr("positive"),
            )
        )
    kept = valid & ((members > 0) | (not may_be_zero))
    return as_array(np.where(kept, grid, 0.0), name)
