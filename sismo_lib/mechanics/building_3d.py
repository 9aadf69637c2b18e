"""A building of plane systems at any angle, joined only by rigid floors.

Floor motions and loads are arrays [(u, v, θ), level], taken at each floor's centre of mass.
The building's matrix follows that order: every u, then every v, then every θ.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy import linalg

from sismo_lib.inputs import Array, InputError, as_array, number, pair_per_level, series
from sismo_lib.language import tr
from sismo_lib.mechanics.distribution import refuse_mechanism
from sismo_lib.mechanics.equivalent_frame import EquivalentFrame
from sismo_lib.mechanics.modal_response import ModalResponse
from sismo_lib.mechanics.modes import Modes, natural_modes
from sismo_lib.mechanics.plane_frame import FrameResponse, PlaneFrame
from sismo_lib.mechanics.rigid_floor import check_plan, check_radians, floor_transformation


@dataclass(frozen=True, eq=False, init=False)
class PlaneSystem:
    """A frame whose first column line stands at `start` (x, y) and which runs at `angle` to x.

    `model` is a `PlaneFrame`, an `EquivalentFrame`, or just a lateral stiffness matrix. It may
    have fewer storeys than the building. `start` is in m, and `angle` in rad, counter-clockwise.
    """

    name: str
    model: PlaneFrame | EquivalentFrame | Array
    start: Array
    angle: float

    def __init__(
        self,
        name: str,
        model: PlaneFrame | EquivalentFrame | ArrayLike,
        start: ArrayLike,
        angle: float,
    ) -> None:
        is_frame = isinstance(model, PlaneFrame | EquivalentFrame)
        vars(self).update(
            name=str(name),
            model=model if is_frame else _lateral_matrix(model, name),
            start=series(
                start, tr("start of system {name}", name=name), "m", "coordinate", "finite", 2
            ),
            angle=number(angle, tr("angle of system {name}", name=name), "rad", "finite"),
        )

    @cached_property
    def lateral_stiffness(self) -> Array:
        """[level, level] in N/m, along its own line."""
        try:
            K = self.model if isinstance(self.model, np.ndarray) else self.model.lateral_stiffness
        except InputError as error:
            raise InputError(tr("System {name}: {error}", name=self.name, error=error)) from None
        return as_array(K, tr("lateral stiffness"))

    @property
    def storeys(self) -> int:
        """The number of storeys that it reaches."""
        return len(self.lateral_stiffness)

    def column_points(self, storey: int) -> Array:
        """[column, (x, y)] in m, in a storey counted from 0. A bare matrix has none."""
        if isinstance(self.model, np.ndarray):
            return np.empty((0, 2))
        frame = self.model.frame if isinstance(self.model, EquivalentFrame) else self.model
        along = np.cumsum([0.0, *frame.bays])[frame.column_EI[storey] > 0]
        return self.start + np.outer(along, [np.cos(self.angle), np.sin(self.angle)])

    def displace(self, floor_displacements: ArrayLike) -> FrameResponse:
        """Its member forces under one displacement per level, in m along its own line."""
        if isinstance(self.model, np.ndarray):
            raise InputError(
                tr("System {name} is only a matrix, so it has no members.", name=self.name)
            )
        return self.model.displace(floor_displacements)


@dataclass(frozen=True, eq=False, init=False)
class Building3D:
    """`mass_centres` and `plan_sizes` take one (x, y) pair in m, or one pair per level.

    Motions and loads are [(u, v, θ), level] at the centres of mass, in m and rad or N and N·m.
    Rotations and moments are counter-clockwise.
    """

    systems: tuple[PlaneSystem, ...]
    mass_centres: Array
    plan_sizes: Array

    def __init__(
        self, systems: Sequence[PlaneSystem], mass_centres: ArrayLike, plan_sizes: ArrayLike
    ) -> None:
        levels = max((system.storeys for system in systems), default=1)
        vars(self).update(
            systems=tuple(systems),
            mass_centres=pair_per_level(mass_centres, tr("mass centre"), "finite", levels),
            plan_sizes=pair_per_level(plan_sizes, tr("plan size"), "positive", levels),
        )
        self._check_systems()
        self._check_floors()

    @property
    def storeys(self) -> int:
        """The number of storeys of the tallest system."""
        return len(self.mass_centres)

    @property
    def names(self) -> list[str]:
        """The systems' names, in order."""
        return [system.name for system in self.systems]

    def system(self, name: str) -> PlaneSystem:
        """The system of this name."""
        if name not in self.names:
            known = ", ".join(self.names)
            raise InputError(
                tr("There is no system {name!r}. The systems are {known}.", name=name, known=known)
            )
        return self.systems[self.names.index(name)]

    def select(self, names: Sequence[str]) -> list[PlaneSystem]:
        """The systems of these names, of which there must be one or more."""
        if isinstance(names, str) or not len(names):
            raise InputError(
                tr("List at least one system, such as [{names!r}].", names=self.names[0])
            )
        return [self.system(name) for name in names]

    def check_plan(self) -> None:
        """Refuse plan sizes that cannot hold the columns, and angles that were left in degrees."""
        for system in self.systems:
            check_radians(system.angle, tr("system {name}", name=system.name))
        for level, centre in enumerate(self.mass_centres):
            points = [s.column_points(level) for s in self.systems if level < s.storeys]
            if len(columns := np.concatenate(points)):
                check_plan(columns, centre, self.plan_sizes[level])

    @cached_property
    def stiffness(self) -> Array:
        """The square matrix for every u, then every v, then every θ, in SI."""
        n = self.storeys
        K = np.zeros((3, n, 3, n))
        for system in self.systems:
            b, top = self._rows(system), system.storeys
            K[:, :top, :, :top] += np.einsum("ia,ij,jb->aibj", b, system.lateral_stiffness, b)
        return as_array(K.reshape(3 * n, 3 * n), tr("stiffness"))

    def solve(self, loads: ArrayLike) -> Array:
        """The floors' motions under forces along x, forces along y and moments."""
        vector = self._per_floor(loads, tr("loads"), 3).ravel()
        return linalg.cho_solve((self._factor, False), vector).reshape(3, -1)

    def slide(self, forces: ArrayLike) -> tuple[Array, Array]:
        """Push with forces [(x, y), level] while no floor may turn (Bazán's C.2 to C.4).

        Gives the floors' motions, and the moments that would turn the floors if they were let go.
        """
        S, split = self._factor, 2 * self.storeys
        vector = self._per_floor(forces, tr("forces"), 2).ravel()
        Y = linalg.solve_triangular(S[:split, :split], vector, trans="T")
        translations = linalg.solve_triangular(S[:split, :split], Y)
        motions = np.append(translations, np.zeros(self.storeys)).reshape(3, -1)
        return motions, -S[:split, split:].T @ Y

    def twist(self, moments: ArrayLike) -> Array:
        """The floors' motions under a moment at each level (Bazán's C.6 and C.7)."""
        S, split = self._factor, 2 * self.storeys
        vector = series(moments, tr("moment"), "N·m", "level", "finite", self.storeys)
        turns = linalg.cho_solve((S[split:, split:], False), vector)
        translations = linalg.solve_triangular(S[:split, :split], -S[:split, split:] @ turns)
        return np.append(translations, turns).reshape(3, -1)

    def system_displacements(self, name: str, motions: ArrayLike) -> Array:
        """One system's displacement at each of its levels, along its own line."""
        system, floors = self.system(name), self._per_floor(motions, tr("motions"), 3)
        return (self._rows(system) * floors.T[: system.storeys]).sum(axis=1)

    def modes(self, masses: ArrayLike, inertias: ArrayLike | None = None) -> Modes:
        """Coupled modes, from a mass (kg) and a polar inertia (kg·m²) per level.

        Without `inertias`, each floor's mass is spread evenly over its plan. Their participation,
        effective masses and `modal_response` need a `direction`.
        """
        mass = series(masses, tr("mass"), "kg", per="level", count=self.storeys)
        if inertias is None:
            inertias = mass * (self.plan_sizes**2).sum(axis=1) / 12
        polar = series(
            inertias, tr("polar inertia"), "kg·m²", "level", "zero or positive", len(mass)
        )
        modes = natural_modes(self.stiffness, np.concatenate([mass, mass, polar]))
        x, y, _ = np.eye(3).repeat(self.storeys, axis=1)
        return replace(modes, influences={"x": x, "y": y})

    def system_response(self, name: str, response: ModalResponse) -> ModalResponse:
        """One system's part in this building's `modal_response`: its displacements, drifts,
        forces and shears, [storey, mode], along its own line."""
        if response.direction is None or len(response.displacements) != 3 * self.storeys:
            raise InputError(tr("Give the modal response of this building's own modes."))
        motions = response.displacements.T.reshape(-1, 3, self.storeys)
        along = np.column_stack([self.system_displacements(name, mode) for mode in motions])
        forces = self.system(name).lateral_stiffness @ along
        return replace(response, displacements=along, forces=forces, direction=None)

    @cached_property
    def _factor(self) -> Array:
        """S, upper triangular, with K = SᵀS. Every solution reuses it."""
        S, failed_at = linalg.lapack.dpotrf(self.stiffness)
        lost = np.flatnonzero(S.diagonal() ** 2 < 1e-13 * self.stiffness.diagonal())
        if failed_at or lost.size:
            motion, level = divmod(failed_at - 1 if failed_at else lost[0], self.storeys)
            moves = tr("slide along x"), tr("slide along y"), tr("turn")
            raise InputError(
                tr(
                    "The building is a mechanism: level {level} can {move} freely. In that "
                    "storey or one below, the systems that have stiffness are all parallel or "
                    "meet at a point.",
                    level=level + 1,
                    move=moves[motion],
                )
            )
        return S

    def _rows(self, system: PlaneSystem) -> Array:
        arms = system.start - self.mass_centres[: system.storeys]
        return floor_transformation(system.angle, *arms.T)

    def _per_floor(self, values: ArrayLike, name: str, rows: int) -> Array:
        array = as_array(values, name)
        if array.shape != (rows, self.storeys) or not np.isfinite(array).all():
            raise InputError(
                tr(
                    "The {name} must be {rows} rows of {storeys} finite numbers, one per level.",
                    name=name,
                    rows=rows,
                    storeys=self.storeys,
                )
            )
        return array

    def _check_systems(self) -> None:
        for name, uses in Counter(self.names).items():
            if uses > 1:
                raise InputError(
                    tr(
                        "{uses} systems are named {name}; give each its own name.",
                        uses=uses,
                        name=name,
                    )
                )
        first_seen: dict[int, tuple[str, float]] = {}
        for system in self.systems:
            for storey, height in enumerate(getattr(system.model, "storey_heights", ())):
                other, expected = first_seen.setdefault(storey, (system.name, height))
                if abs(height - expected) > 1e-6 * expected:
                    raise InputError(
                        tr(
                            "Storey {storey} is {height:g} m high in system {name}, but "
                            "{expected:g} m in system {other}. They share their floors.",
                            storey=storey + 1,
                            height=height,
                            name=system.name,
                            expected=expected,
                            other=other,
                        )
                    )

    def _check_floors(self) -> None:
        rows = [self._rows(system) for system in self.systems]
        for level, centre in enumerate(self.mass_centres):
            holding = [j for j, system_rows in enumerate(rows) if level < len(system_rows)]
            names = [self.systems[j].name for j in holding]
            floor = np.array([rows[j][level] for j in holding])
            refuse_mechanism(
                floor, names, tr("Storey {level}", level=level + 1), tr("systems"), centre
            )


def _lateral_matrix(values: object, system: str) -> Array:
    name = tr("lateral stiffness of system {system}", system=system)
    K = as_array(np.asarray(values, dtype=object), name)
    if K.ndim != 2 or K.shape[0] != K.shape[1] or not K.size or not np.isfinite(K).all():
        raise InputError(tr("The {name} must be a square matrix of finite numbers.", name=name))
    noise = 1e-9 * np.abs(K).max()
    if np.abs(K - K.T).max() > noise or np.linalg.eigvalsh(K)[0] < -noise:
        raise InputError(tr("The {name} must be symmetric, with no negative stiffness.", name=name))
    return K
