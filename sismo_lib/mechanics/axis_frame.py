"""From the members on one axis to its plane frame.

The frame has a line at each column, at each wall's centre, and wherever a rigid length ends.
A wall is a wide column, whose arms are stretches of beam too stiff to bend.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from sismo_lib.inputs import Array, InputError, number
from sismo_lib.language import tr
from sismo_lib.mechanics.frame_members import Indices
from sismo_lib.mechanics.member_layout import (
    Axis,
    Fault,
    LayoutError,
    Member,
    Piece,
    modulus_fault,
)
from sismo_lib.mechanics.plane_frame import PlaneFrame

Mask = NDArray[np.bool_]
_RIGID = 1e5  # times the stiffest member: its error in a period is below 0.01%
_PINNED = 1e-7  # times the most flexible member
_SHEAR_MODULUS = 1 / 2.4 / 1.2  # G = E/2.4, on an area of A/1.2


@dataclass(frozen=True)
class Modelling:
    """The modulus `E`, in Pa, and what the frames allow for.

    The cracked factors multiply moments of inertia only. `rigid_zones` is the fraction of each
    joint that is rigid, from 0 for centre lines to 1.
    """

    E: float
    cracked_columns: float = 1.0
    cracked_beams: float = 1.0
    cracked_walls: float = 1.0
    rigid_zones: float = 0.0
    shear_deformation: bool = True
    column_shortening: bool = True

    def __post_init__(self) -> None:
        if fault := modulus_fault(number(self.E, tr("modulus E"), "Pa")):
            raise InputError(f"{fault}.")
        kinds = {"columns": tr("columns"), "beams": tr("beams"), "walls": tr("walls")}
        for kind, name in kinds.items():
            if not 0.01 <= (factor := number(getattr(self, f"cracked_{kind}"), tr("factor"))) <= 1:
                raise InputError(
                    tr(
                        "The cracked {kind} factor is {factor:g}; give 0.01 to 1.",
                        kind=name,
                        factor=factor,
                    )
                )
        if number(self.rigid_zones, tr("rigid zones"), sign="zero or positive") > 1:
            raise InputError(
                tr(
                    "The rigid zones are {rigid_zones:g}; give 0 to 1.",
                    rigid_zones=self.rigid_zones,
                )
            )

    def cracked(self, kind: str) -> float:
        """The factor of a "column", "beam" or "wall"."""
        return float(getattr(self, f"cracked_{kind}s"))


@dataclass(frozen=True, eq=False)
class AxisFrame:
    """The `frame` on an `axis`, with its `lines` at these coordinates, in m.

    Its own members are the columns and walls, from the ground up, and then each span of beam.
    """

    axis: Axis
    pieces: tuple[Piece, ...]
    frame: PlaneFrame
    lines: Array
    is_upright: Mask  # [storey, line]: a column or wall of this axis
    is_wall: Mask  # [storey, line]: a wall, or a column within one
    bends: Mask  # [level, stretch between lines]: a beam that is not rigid there

    def line(self, coordinate: float) -> int:
        """The place of the line at this coordinate."""
        return int(np.abs(self.lines - coordinate).argmin())

    @cached_property
    def _ends(self) -> tuple[Indices, Indices]:
        """The numbers, in `frame.members`, of the first and the last part of each own member."""
        parts = self.frame.members
        starts, ends = self.bends.copy(), self.bends.copy()
        held = (self.frame.column_EI > 0) | np.pad(self.is_upright[1:], ((0, 1), (0, 0)))
        runs_on = self.bends[:, 1:] & self.bends[:, :-1] & ~held[:, 1:-1]
        starts[:, 1:] &= ~runs_on
        ends[:, :-1] &= ~runs_on
        first, last = (
            np.flatnonzero(parts.pick(self.is_upright * 1.0, m * 1.0)) for m in (starts, ends)
        )
        return first, last

    @property
    def member_storeys(self) -> Indices:
        """[member], from 0."""
        return self.frame.members.storey[self._ends[0]]

    @property
    def member_kinds(self) -> NDArray[np.str_]:
        """[member]: column, wall or beam."""
        kinds = np.full(len(self._ends[0]), "beam", dtype="<U6")
        grid = np.full(self.is_upright.shape, "column")
        for piece in self.pieces:
            if piece.kind == "wall":
                grid[piece.storey, self.line(piece.centre)] = "wall"
        kinds[: self.is_upright.sum()] = grid[self.is_upright]
        return kinds

    @property
    def member_faces(self) -> Array:
        """[member, end, (coordinate, elevation)] in m: the foot and head, or left and right."""
        faces, (first, last) = self.frame.members.faces, self._ends
        return np.stack([faces[first, 0], faces[last, 1]], axis=1) + np.array([self.lines[0], 0])

    @cached_property
    def unit_moments(self) -> Array:
        """[member, end, level] in N·m/m: end moments per unit displacement of each floor."""
        moments, (first, last) = self.frame.unit_moments(), self._ends
        return np.stack([moments[first, 0], moments[last, 1]], axis=1)


def rigidities(piece: Piece, member: Member, modelling: Modelling) -> tuple[float, float, float]:
    """EI, EA and GA."""
    EA = (member.E or modelling.E) * piece.b * piece.h
    factor = modelling.cracked(piece.kind) * member.inertia_factor
    return factor * EA * piece.h**2 / 12, EA, EA * _SHEAR_MODULUS


def axis_frame(
    axis: Axis,
    pieces: Sequence[Piece],
    props: Sequence[tuple[int, float, float]],
    members: Sequence[Member],
    storey_heights: Array,
    modelling: Modelling,
    shared_at: Sequence[float] = (),
) -> AxisFrame:
    """`props` are the storey, coordinate and EA of each crossing wall, which only holds it up.

    A frame whose joints will be `shared_at` the crossing axes has a line at each, and only its own
    part of the axial stiffness there.
    """
    storeys = max(piece.storey for piece in pieces if piece.kind != "beam") + 1
    pieces = [piece for piece in pieces if piece.storey < storeys]
    props = [prop for prop in props if prop[0] < storeys]
    reaches = [_reach(piece, modelling.rigid_zones) for piece in pieces]
    centres = [piece.centre for piece in pieces if piece.kind != "beam"]
    marks = [*centres, *(end for reach in reaches for end in reach), *(p[1] for p in props)]
    millimetres = sorted({round(1000 * mark) for mark in (*marks, *shared_at)})
    places, lines = {at: line for line, at in enumerate(millimetres)}, np.array(millimetres) / 1000

    def line(coordinate: float) -> int:
        return places[round(1000 * coordinate)]

    uprights, beams = np.zeros((3, storeys, len(lines))), np.zeros((3, storeys, len(lines) - 1))
    is_wall, depths = np.zeros(uprights.shape[1:], dtype=bool), np.zeros(beams.shape[1:])
    arms, joints = np.zeros((2, *depths.shape), dtype=bool)
    for piece, (start, end) in zip(pieces, reaches, strict=True):
        values = rigidities(piece, members[piece.member], modelling)
        storey, stretch = piece.storey, slice(line(start), line(end))
        if piece.kind == "beam":
            beams[:, storey, stretch] = np.array(values)[:, None]
            depths[storey, stretch] = modelling.rigid_zones * piece.h
            continue
        own = (1, 0.5, 1) if shared_at and piece.kind == "column" else 1
        uprights[:, storey, line(piece.centre)] += np.multiply(values, own)
        (arms if piece.kind == "wall" else joints)[max(storey - 1, 0) : storey + 1, stretch] = True
        is_wall[storey, stretch.start : stretch.stop + 1] |= piece.kind == "wall"
    EI, EA, GA = uprights
    is_upright, stiffest = (
        EI > 0,
        _RIGID * np.maximum(*(a.max((1, 2), initial=0) for a in (uprights, beams))),
    )
    for storey, coordinate, stiffness in props:
        EA[storey, line(coordinate)] += stiffness * (_PINNED if shared_at else 1)
    if not modelling.column_shortening:
        EA = np.where(is_wall, EA, _RIGID * EA)

    joined = _supported((beams[0] > 0) | arms, EA > 0, pieces, line)
    rigid = (arms | joints) & joined
    sheared = modelling.shear_deformation
    frame = PlaneFrame(
        np.diff(lines),
        storey_heights[:storeys],
        column_EI=np.where(is_upright, EI, _PINNED * EI[is_upright].min() * (EA > 0)),
        beam_EI=np.where(rigid, stiffest[0], beams[0] * joined),
        column_EA=EA,
        column_GA=np.where(is_upright & sheared, GA, np.inf),
        beam_GA=np.where(rigid, stiffest[2], beams[2] if sheared else np.inf),
        beam_depths=depths * ~arms,
    )
    return AxisFrame(
        axis, tuple(pieces), frame, lines, is_upright, is_wall & is_upright, joined & ~rigid
    )


def _reach(piece: Piece, rigid_zones: float) -> tuple[float, float]:
    half = rigid_zones * piece.h / 2 if piece.kind == "column" else 0.0
    return piece.start - half, piece.end + half


def _supported(
    beams: Mask, held: Mask, pieces: Sequence[Piece], line: Callable[[float], int]
) -> Mask:
    """The beams and arms that reach a support. Others rest on crossing beams, and carry no sway."""
    runs = np.cumsum(np.pad(~beams, ((0, 0), (1, 0)), constant_values=True)).reshape(held.shape)
    standing = np.isin(runs, runs[held])
    floating = [
        Fault(
            "member",
            piece.member,
            tr(
                "this wall is floating in storey {storey}: on its axis, no column, wall or "
                "supported beam stands under it",
                storey=piece.storey + 1,
            ),
        )
        for piece in pieces
        if piece.kind == "wall" and piece.storey
        if not standing[piece.storey - 1, line(piece.centre)]
    ]
    if floating:
        raise LayoutError(floating)
    return beams & standing[:, 1:]
