"""A building given by its members: a plane frame on each axis, joined by rigid floors."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.inputs import Array, InputError, rising_elevations, series
from sismo_lib.language import tr
from sismo_lib.mechanics.axis_frame import AxisFrame, Modelling, axis_frame, rigidities
from sismo_lib.mechanics.building import DIRECTIONS, Building, Frame
from sismo_lib.mechanics.building_3d import Building3D, PlaneSystem
from sismo_lib.mechanics.member_layout import (
    KINDS,
    Axis,
    Fault,
    LayoutError,
    Member,
    Piece,
    place_members,
)
from sismo_lib.mechanics.storeys import sum_above


@dataclass(frozen=True, eq=False, init=False)
class MemberBuilding(Building):
    """Levels as in `Building`, held by `members` on a grid of `axes`.

    `model` joins the frames' whole matrices. `frames` holds only what a hand calculation would use:
    each frame's shear over its drift, alone, under forces in proportion to weight times height.
    An axis with no column or wall has no frame.
    """

    axes: tuple[Axis, ...]
    members: tuple[Member, ...]
    modelling: Modelling
    pieces: dict[str, list[Piece]]  # on each axis, by its name
    axis_frames: tuple[AxisFrame, ...]  # in the order of `frames`

    def __init__(
        self,
        weights: ArrayLike,
        elevations: ArrayLike,
        mass_centres: ArrayLike,
        plan_sizes: ArrayLike,
        axes: Sequence[Axis],
        members: Sequence[Member],
        modelling: Modelling,
    ) -> None:
        W = series(weights, tr("weight"), "N", per="level")
        h = rising_elevations(elevations, len(W))
        heights = np.diff(h, prepend=0.0)
        pieces = place_members(axes, members, heights.tolist())
        vars(self).update(
            axes=tuple(axes), members=tuple(members), modelling=modelling, pieces=pieces
        )
        self._refuse_mechanisms(len(W))
        built, frames, props = [], [], self._props()
        faults: list[Fault] = []
        for place, axis in enumerate(axes):
            if all(piece.kind == "beam" for piece in pieces[axis.name]):
                continue
            try:
                on_axis = pieces[axis.name]
                built.append(
                    axis_frame(axis, on_axis, props[axis.name], members, heights, modelling)
                )
                frames.append(_as_springs(built[-1], W * h))
            except LayoutError as error:
                faults += error.faults
            except InputError as error:
                cause = str(error).partition(". ")[0].rstrip(".")
                faults.append(
                    Fault("axis", place, tr("on axis {name}: {cause}", name=axis.name, cause=cause))
                )
        if faults:
            raise LayoutError(faults)
        vars(self).update(axis_frames=tuple(built))
        super().__init__(W, h, mass_centres, plan_sizes, frames)

    @cached_property
    def model(self) -> Building3D:
        """The plane frames, joined by the floors."""
        systems = []
        for built in self.axis_frames:
            axis, first = built.axis, built.lines[0]
            along_x = axis.direction == "x"
            start = (first, axis.position) if along_x else (axis.position, first)
            systems.append(PlaneSystem(axis.name, built.frame, start, 0 if along_x else np.pi / 2))
        return Building3D(systems, self.mass_centres, self.plan_sizes)

    def frames_to_join(self) -> Iterator[AxisFrame]:
        """The frames again, made to share their joints' rises with those that cross them."""
        props = self._props()
        for axis in (built.axis for built in self.axis_frames):
            crossings = [other.position for other in self.axes if other.direction != axis.direction]
            on_axis = self.pieces[axis.name], props[axis.name]
            yield axis_frame(
                axis, *on_axis, self.members, self.storey_heights, self.modelling, crossings
            )

    def footprints(self, storey: int, kinds: Sequence[str] = KINDS) -> Array:
        """[piece, end, (x, y)] in m: where these kinds of member lie in a storey counted from 0."""
        ends = [end for kind in kinds for end in self._footprints[storey, kind]]
        return np.array(ends).reshape(-1, 2, 2)

    @cached_property
    def _footprints(self) -> dict[tuple[int, str], list[tuple[float, ...]]]:
        found: dict[tuple[int, str], list[tuple[float, ...]]] = defaultdict(list)
        for axis in self.axes:
            at, along_x = axis.position, axis.direction == "x"
            for kind, storey, start, end, *_ in self.pieces[axis.name]:
                found[storey, kind].append(
                    (start, at, end, at) if along_x else (at, start, at, end)
                )
        return found

    def _props(self) -> dict[str, list[tuple[int, float, float]]]:
        """A wall holds up the frames that cross it, and they share its axial stiffness."""
        props = defaultdict(list)
        for axis in self.axes:
            across = [other for other in self.axes if other.direction != axis.direction]
            for wall in (piece for piece in self.pieces[axis.name] if piece.kind == "wall"):
                crossed = [
                    other for other in across if wall.touches(other.position, other.position)
                ]
                EA = rigidities(wall, self.members[wall.member], self.modelling)[1]
                for other in crossed:
                    props[other.name].append((wall.storey, axis.position, EA / len(crossed)))
        return props

    def _refuse_mechanisms(self, storeys: int) -> None:
        held = {a: {p.storey for p in self.pieces[a.name] if p.kind != "beam"} for a in self.axes}
        faults = []
        for storey in range(storeys):
            x, y = ([a for a in held if a.direction == d and storey in held[a]] for d in DIRECTIONS)
            if not x and not y:
                cause = tr("it has no column or wall")
            elif not x or not y:
                cause = tr(
                    "it has no column, and no wall along {direction}", direction="y" if x else "x"
                )
            elif len(x) == len(y) == 1:
                cause = tr(
                    "it can turn about the crossing {name}-{name_2}",
                    name=x[0].name,
                    name_2=y[0].name,
                )
            else:
                continue
            faults.append(
                Fault(
                    "storey",
                    storey,
                    tr("storey {storey} is a mechanism: {cause}", storey=storey + 1, cause=cause),
                )
            )
        if faults:
            raise LayoutError(faults)


def _as_springs(built: AxisFrame, forces: Array) -> Frame:
    axis, top = built.axis, built.frame.storeys
    drifts = np.diff(np.linalg.solve(built.frame.lateral_stiffness, forces[:top]), prepend=0.0)
    stiffness = np.zeros(len(forces))
    stiffness[:top] = np.abs(sum_above(forces[:top]) / drifts) * built.is_upright.any(axis=1)
    return Frame(axis.name, axis.direction, axis.position, stiffness)
