"""A building of rigid floors, held by frames and walls along x and y."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sismo_lib.inputs import (
    Array,
    InputError,
    as_array,
    number,
    pair_per_level,
    rising_elevations,
    series,
)
from sismo_lib.language import tr
from sismo_lib.mechanics.building_3d import Building3D, PlaneSystem
from sismo_lib.mechanics.shear_building import shear_building_matrix

Direction = Literal["x", "y"]
DIRECTIONS: tuple[Direction, Direction] = ("x", "y")


class PlanProblem(NamedTuple):
    """A floor that does not cover what it holds, and the input to suspect."""

    place: int  # the level's, from 0
    quantity: str  # Lx, Ly, xm or ym
    fault: str


def as_direction(value: str, name: str = "") -> Direction:
    for direction in DIRECTIONS:
        if str(value).lower() == direction:
            return direction
    name = name or tr("direction")
    raise InputError(tr("The {name} is {value!r}; it must be 'x' or 'y'.", name=name, value=value))


@dataclass(frozen=True, eq=False, init=False)
class Frame:
    """A frame or wall that resists force only along `direction`, "x" or "y".

    `position` (m) is its y if it runs along x, and its x if it runs along y. `stiffness` has one
    value per storey, in N/m, from the ground up; zero means that it is absent from that storey.
    """

    name: str
    direction: Direction
    position: float
    stiffness: Array

    def __init__(self, name: str, direction: str, position: float, stiffness: ArrayLike) -> None:
        vars(self).update(
            name=str(name),
            direction=as_direction(direction, tr("direction of frame {name}", name=name)),
            position=number(position, tr("position of frame {name}", name=name), "m", "finite"),
            stiffness=series(
                stiffness,
                tr("stiffness of frame {name}", name=name),
                "N/m",
                sign="zero or positive",
            ),
        )


@dataclass(frozen=True, eq=False, init=False)
class Building:
    """Levels from the ground up, and the frames that hold them. Storey i lies under level i.

    `weights` are in N (write ``180 * tf``), and `elevations` in m above the base. `mass_centres`
    (x, y) and `plan_sizes` (along x, along y) are in m, and take one pair for the whole building,
    or one pair per level.
    """

    weights: Array
    elevations: Array
    mass_centres: Array
    plan_sizes: Array
    frames: tuple[Frame, ...]

    def __init__(
        self,
        weights: ArrayLike,
        elevations: ArrayLike,
        mass_centres: ArrayLike,
        plan_sizes: ArrayLike,
        frames: Sequence[Frame],
    ) -> None:
        weights = series(weights, tr("weight"), "N", per="level")
        vars(self).update(
            weights=weights,
            elevations=rising_elevations(elevations, len(weights)),
            mass_centres=pair_per_level(mass_centres, tr("mass centre"), "finite", len(weights)),
            plan_sizes=pair_per_level(plan_sizes, tr("plan size"), "positive", len(weights)),
            frames=tuple(frames),
        )
        self._check_frames()
        self._check_stability()

    @property
    def storeys(self) -> int:
        """How many there are."""
        return len(self.weights)

    @property
    def storey_heights(self) -> Array:
        """[storey], in m."""
        return np.diff(self.elevations, prepend=0.0)

    @property
    def frame_names(self) -> list[str]:
        """In the order of `frames`, which every [frame] axis follows."""
        return [frame.name for frame in self.frames]

    @property
    def positions(self) -> Array:
        """[frame], in m: each one's coordinate across its direction."""
        return np.array([frame.position for frame in self.frames])

    @property
    def stiffness(self) -> Array:
        """[storey, frame], in N/m. A copy, which may be changed."""
        return np.column_stack([frame.stiffness for frame in self.frames])

    @cached_property
    def model(self) -> Building3D:
        """The same frames, as matrices joined by floors that slide and turn."""
        systems = [
            PlaneSystem(
                frame.name,
                shear_building_matrix(frame.stiffness),
                start=(0, frame.position) if frame.direction == "x" else (frame.position, 0),
                angle=0 if frame.direction == "x" else np.pi / 2,
            )
            for frame in self.frames
        ]
        return Building3D(systems, self.mass_centres, self.plan_sizes)

    def along(self, direction: str) -> NDArray[np.bool_]:
        """Which frames run along this direction."""
        direction = as_direction(direction)
        return np.array([frame.direction == direction for frame in self.frames], dtype=bool)

    def storey_stiffness(self, direction: str) -> Array:
        """[storey], in N/m: the sum over the frames along "x" or "y"."""
        return self.stiffness[:, self.along(direction)].sum(axis=1)

    def frame_index(self, name: str) -> int:
        """The place of the frame with this name, from 0."""
        if name not in self.frame_names:
            known = ", ".join(self.frame_names)
            raise InputError(
                tr("There is no frame {name!r}. The frames are {known}.", name=name, known=known)
            )
        return self.frame_names.index(name)

    def with_stiffness(self, stiffness: ArrayLike) -> Building:
        """A copy with new stiffnesses, [storey, frame]."""
        values = as_array(stiffness, tr("stiffness"))
        if values.shape != self.stiffness.shape:
            raise InputError(
                tr(
                    "The stiffness has shape {shape}; it needs {shape_2}, a row per storey and a "
                    "column per frame.",
                    shape=values.shape,
                    shape_2=self.stiffness.shape,
                )
            )
        frames = [
            Frame(frame.name, frame.direction, frame.position, column)
            for frame, column in zip(self.frames, values.T, strict=True)
        ]
        return Building(self.weights, self.elevations, self.mass_centres, self.plan_sizes, frames)

    def plan_problems(self) -> list[PlanProblem]:
        """The lowest floor too small for its frames, and for its centre of mass, each way.

        A wrong unit, or x and y swapped, shows like this.
        """
        problems = []
        for axis, (name, across) in enumerate(zip("xy", "yx", strict=True)):
            lines = np.where((self.stiffness > 0) & self.along(across), self.positions, np.nan)
            low, high = np.nanmin(lines, axis=1), np.nanmax(lines, axis=1)
            size, centre = self.plan_sizes[:, axis], self.mass_centres[:, axis]
            for index in np.flatnonzero(high - low > 1.02 * size)[:1]:
                fault = tr(
                    "the frames under this floor span {span:g} m, more than the floor does",
                    span=high[index] - low[index],
                )
                problems.append(PlanProblem(index, f"L{name}", fault))
            for index in np.flatnonzero((centre > low + size) | (centre < high - size))[:1]:
                fault = tr(
                    "a floor of this size cannot hold both this centre of mass and its frames"
                )
                problems.append(PlanProblem(index, f"{name}m", fault))
        return problems

    def outer_frames(self, direction: str, storey: int = 1) -> list[str]:
        """The names of the frames along `direction` at the two edges of a storey, lowest first."""
        present = np.flatnonzero(self.along(direction) & (self.stiffness[storey - 1] > 0))
        in_order = present[np.argsort(self.positions[present], kind="stable")]
        return list(dict.fromkeys(self.frames[index].name for index in in_order[[0, -1]]))

    def storey_index(self, storey: int) -> int:
        """The place in an array of a storey counted from 1."""
        if storey not in range(1, self.storeys + 1):
            raise InputError(
                tr(
                    "There is no storey {storey!r}. The building has {storeys}.",
                    storey=storey,
                    storeys=self.storeys,
                )
            )
        return int(storey) - 1

    def _check_frames(self) -> None:
        if not all(isinstance(frame, Frame) for frame in self.frames):
            raise InputError(tr('Give each frame as Frame("1X", "x", position, stiffness).'))
        for name, uses in Counter(self.frame_names).items():
            if uses > 1:
                raise InputError(
                    tr(
                        "{uses} frames are named {name}; give each its own name.",
                        uses=uses,
                        name=name,
                    )
                )
        for frame in self.frames:
            if len(frame.stiffness) != self.storeys:
                raise InputError(
                    tr(
                        "The stiffness of frame {name} has {count} values; it needs {storeys}, "
                        "one per storey.",
                        name=frame.name,
                        count=len(frame.stiffness),
                        storeys=self.storeys,
                    )
                )
        for direction in DIRECTIONS:
            if not self.along(direction).any():
                raise InputError(
                    tr(
                        "No frame runs along {direction}, so nothing resists that shear.",
                        direction=direction,
                    )
                )

    def _check_stability(self) -> None:
        positions, along = self.positions, [self.along(direction) for direction in DIRECTIONS]
        for storey, present in enumerate(self.stiffness > 0):
            lines = [positions[present & parallel] for parallel in along]
            for direction, line in zip(DIRECTIONS, lines, strict=True):
                if not line.size:
                    raise InputError(
                        tr(
                            "Storey {storey} has no frame along {direction}: every stiffness "
                            "there is 0.",
                            storey=storey + 1,
                            direction=direction,
                        )
                    )
            if max(np.ptp(line) for line in lines) <= 1e-6 * self.plan_sizes[storey].max():
                raise InputError(
                    tr(
                        "Storey {storey} has no torsional stiffness: all its frames pass through "
                        "the point ({lines:g}, {lines_2:g}) m. Add one away from that point.",
                        storey=storey + 1,
                        lines=lines[1][0],
                        lines_2=lines[0][0],
                    )
                )
