"""The distribution matrix: how one rigid floor shares its loads among elements at any angle."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.inputs import Array, InputError, as_array, check_choice, series
from sismo_lib.language import tr
from sismo_lib.mechanics.rigid_floor import check_plan, check_radians, floor_transformation


@dataclass(frozen=True, eq=False, init=False)
class Floor:
    """Element i is a spring of `stiffness[i]` (N/m) through `points[i]` (x, y in m), at
    `angles[i]` (rad, counter-clockwise from x).

    The floor keeps its points, and gives every position, measured from `mass_centre`. An
    element's force is positive when it resists a push along its angle.
    """

    stiffness: Array
    angles: Array
    points: Array

    def __init__(
        self,
        stiffness: ArrayLike,
        angles: ArrayLike,
        points: ArrayLike,
        mass_centre: ArrayLike = (0, 0),
    ) -> None:
        k = series(stiffness, tr("stiffness"), "N/m", per="element", sign="zero or positive")
        places = as_array(points, tr("points"))
        if places.shape != (len(k), 2):
            raise InputError(
                tr("The points must be {count} pairs (x, y), one per element.", count=len(k))
            )
        for axis, coordinates in zip("xy", places.T, strict=True):
            series(
                coordinates, tr("{axis} coordinate", axis=axis), "m", per="element", sign="finite"
            )
        origin = series(mass_centre, tr("mass centre"), "m", "coordinate", "finite", 2)
        vars(self).update(
            stiffness=k,
            angles=series(angles, tr("angle"), "rad", per="element", sign="finite", count=len(k)),
            points=as_array(places - origin, tr("points")),
        )
        names = [str(index + 1) for index in np.flatnonzero(k)]
        refuse_mechanism(
            self.compatibility()[k > 0], names, tr("The floor"), tr("elements"), origin
        )

    def check_plan(self, size: ArrayLike) -> None:
        """Refuse a plan of `size` (Lx, Ly), in m, that cannot hold the points, and angles that
        were left in degrees."""
        check_plan(
            self.points, (0, 0), series(size, tr("plan size"), "m", per="direction", count=2)
        )
        for number, angle in enumerate(self.angles, 1):
            check_radians(angle, tr("element {number}", number=number))

    def with_element(
        self, element: int, angle: float | None = None, stiffness: float | None = None
    ) -> Floor:
        """A copy with one element, counted from 1, turned about its point or given a stiffness."""
        k, angles, index = self.stiffness.copy(), self.angles.copy(), self.element_index(element)
        k[index] = k[index] if stiffness is None else stiffness
        angles[index] = angles[index] if angle is None else angle
        return Floor(k, angles, self.points)

    def element_index(self, element: int) -> int:
        """Where an element, counted from 1, stands in the arrays."""
        check_choice(element, range(1, len(self.stiffness) + 1), tr("element"))
        return int(element) - 1

    def compatibility(self, about: ArrayLike = (0.0, 0.0)) -> Array:
        """[element, 3]: each element's stretch per unit (u, v, θ) of the point `about`."""
        return floor_transformation(self.angles, *(self.points - np.asarray(about)).T)

    def stiffness_matrix(self, about: ArrayLike = (0.0, 0.0)) -> Array:
        """3 × 3: (Vx, Vy, torque), in N and N·m, per unit (u, v, θ) of the point `about`."""
        B = self.compatibility(about)
        return B.T @ (self.stiffness[:, None] * B)

    @property
    def centre_of_rigidity(self) -> Array:
        """(x, y) in m from the centre of mass: a shear through it does not turn the floor."""
        K = self.stiffness_matrix()
        minus_y, x = np.linalg.solve(K[:2, :2], K[:2, 2])
        return np.array([x, -minus_y])

    @property
    def distribution(self) -> Array:
        """[element, 3]: forces per unit (Vx, Vy, torque), applied at the centre of rigidity."""
        centre = self.centre_of_rigidity
        forces = self.stiffness[:, None] * self.compatibility(centre)
        return np.linalg.solve(self.stiffness_matrix(centre), forces.T).T


def load_cases(shears: ArrayLike, eccentricities: ArrayLike) -> Array:
    """[(Vx, Vy, torque), case]: the shear along x at two positions, then the shear along y.

    `shears` is (Vx, Vy) in N. `eccentricities` is [(x, y), position], in m from the centre of
    rigidity. Torques are in N·m, counter-clockwise positive.
    """
    Vx, Vy = series(shears, tr("shear"), "N", per="direction", sign="finite", count=2)
    offsets = as_array(eccentricities, tr("eccentricities"))
    if offsets.shape != (2, 2) or not np.isfinite(offsets).all():
        raise InputError(tr("The eccentricities must be two finite values in x, and two in y."))
    return np.array([[Vx, Vx, 0, 0], [0, 0, Vy, Vy], [*(-Vx * offsets[1]), *(Vy * offsets[0])]])


def refuse_mechanism(
    rows: Array, names: Sequence[str], place: str, kind: str, origin: ArrayLike = (0.0, 0.0)
) -> None:
    """`rows` is the floor transformation about `origin` of everything that holds one floor."""
    if not len(rows):
        raise InputError(tr("{place} is a mechanism: no {kind} hold it.", place=place, kind=kind))
    subject = {"place": place, "kind": kind, "names": ", ".join(names)}
    (minus_y, x), _, rank, _ = np.linalg.lstsq(rows[:, :2], rows[:, 2], rcond=1e-6)
    if rank < 2:
        raise InputError(
            tr(
                "{place} is a mechanism: its {kind} ({names}) are all parallel, so nothing "
                "resists a push across them.",
                **subject,
            )
        )
    if np.abs(rows @ [minus_y, x, -1]).max() < 1e-6:
        point = ", ".join(f"{value:zg}" for value in np.add(origin, (x, -minus_y)).round(4))
        raise InputError(
            tr(
                "{place} is a mechanism: its {kind} ({names}) all pass through ({point}) m, so "
                "nothing resists a twist.",
                point=point,
                **subject,
            )
        )
