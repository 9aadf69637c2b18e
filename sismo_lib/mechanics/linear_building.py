"""An elastic building with one mass per floor, on a fixed or a swaying and rocking base."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike
from scipy.linalg import block_diag

from sismo_lib.inputs import Array, InputError, as_array, damping_ratio, number, series
from sismo_lib.language import tr
from sismo_lib.mechanics.building_response import BuildingResponse, Layout
from sismo_lib.mechanics.modes import natural_modes
from sismo_lib.mechanics.newmark import History, integrate, rayleigh_coefficients
from sismo_lib.mechanics.record import Record, checked_record
from sismo_lib.mechanics.response_checks import warn_of_coarse_step, warn_of_early_end
from sismo_lib.mechanics.shear_building import drift_matrix
from sismo_lib.mechanics.spectrum import oscillator_response
from sismo_lib.mechanics.storeys import sum_above


@dataclass(frozen=True)
class Foundation:
    """Linear soil springs and dashpots under a rigid base. An infinite stiffness is fixed.

    `sway_stiffness` is in N/m and `rocking_stiffness` in N·m/rad; the dampers are in N·s/m and
    N·m·s/rad. `mass` is the base's, in kg. `inertia`, in kg·m², adds each floor's about its own
    centre to the base's.
    """

    sway_stiffness: float = np.inf  # N/m
    rocking_stiffness: float = np.inf  # N·m/rad
    mass: float = 0.0  # kg
    inertia: float = 0.0  # kg·m²: the base's, plus each floor's about its own centre
    sway_damper: float = 0.0  # N·s/m
    rocking_damper: float = 0.0  # N·m·s/rad

    def __post_init__(self) -> None:
        names = {
            "sway_stiffness": tr("foundation's sway stiffness"),
            "rocking_stiffness": tr("foundation's rocking stiffness"),
            "mass": tr("foundation's mass"),
            "inertia": tr("foundation's inertia"),
            "sway_damper": tr("foundation's sway damper"),
            "rocking_damper": tr("foundation's rocking damper"),
        }
        for field, value in vars(self).items():
            name = names[field]
            if not field.endswith("stiffness"):
                number(value, name, sign="zero or positive")
            elif not np.array_equal(value, np.inf):
                number(value, name)


class LinearBuilding:
    """`masses` (kg) and storey `heights` (m) run from the ground up.

    `stiffness` (N/m) is one spring per storey, or the full lateral matrix on a fixed base. The
    degrees of freedom of `modes` and `stiffness_matrix` are the floors' displacements relative to
    the ground, then the base's sway and its counter-clockwise rocking, where those are free.
    """

    def __init__(
        self,
        masses: ArrayLike,
        stiffness: ArrayLike,
        heights: ArrayLike | None = None,
        foundation: Foundation | None = None,
    ) -> None:
        floors, base = series(masses, tr("mass"), "kg", per="level"), foundation or Foundation()
        n, given = len(floors), as_array(stiffness, tr("stiffness"))
        h = None if heights is None else series(heights, tr("height"), "m", count=n)
        if h is None and base.rocking_stiffness < np.inf:
            raise InputError(tr("A rocking foundation needs the storey heights."))
        if given.ndim == 2:
            natural_modes(given, floors)
            storeys = sum_above(sum_above(given).T)  # shears per unit drift
        else:
            storeys = np.diag(series(given, tr("stiffness"), "N/m", count=n))
        soil = np.array([base.sway_stiffness, base.rocking_stiffness])
        free = np.flatnonzero(np.append(np.ones(n), np.isfinite(soil)))
        stretch = block_diag(drift_matrix(n), np.eye(2))
        stretch[0, n], stretch[:n, n + 1] = -1.0, 0.0 if h is None else h
        self.layout = Layout(
            masses=np.append(floors, [base.mass, base.inertia])[free],
            influence=(free <= n) * 1.0,
            stretch=stretch[np.ix_(free, free)],
            springs=block_diag(storeys, np.diag(soil))[np.ix_(free, free)],
            storeys=n,
            heights=h,
        )
        self._soil_dampers = np.array([base.sway_damper, base.rocking_damper])[free[n:] - n]
        self.stiffness_matrix = self.layout.stretch.T @ self.layout.springs @ self.layout.stretch
        self.modes = natural_modes(self.stiffness_matrix, self.layout.masses)
        if len(free) > n:
            rocking = {} if self.layout.influence.all() else {"x": self.layout.influence}
            self.modes = replace(self.modes, influences=rocking, floors=n)

    def damping_matrix(
        self, damping: float = 0.05, dampers: ArrayLike | None = None, modes: tuple[int, ...] = (1,)
    ) -> Array:
        """In N·s/m: C = αM + λK, with the ratio `damping` in two `modes`, plus dashpots.

        One mode alone gives C = λK.
        """
        alpha, lam = rayleigh_coefficients(self.modes.omegas, damping, modes)
        n, stretch = self.layout.storeys, self.layout.stretch
        given = np.zeros(n) if dampers is None else dampers
        storeys = series(given, tr("damper"), "N·s/m", sign="zero or positive", count=n)
        dashpots = stretch.T * np.append(storeys, self._soil_dampers) @ stretch
        return alpha * np.diag(self.layout.masses) + lam * self.stiffness_matrix + dashpots

    def respond(
        self,
        record: Record,
        damping: float = 0.05,
        scale: ArrayLike = 1.0,
        *,
        modes: tuple[int, ...] = (1,),
        dampers: ArrayLike | None = None,
        beta: float = 0.25,
        check: bool = True,
    ) -> BuildingResponse:
        """Step by step, so the storey `dampers` (N·s/m) need not be in proportion to anything.

        The arguments and the warnings are those of `TrilinearBuilding.respond`.
        """
        layout, C = self.layout, self.damping_matrix(damping, dampers, modes)

        def run(record: Record, scale: ArrayLike) -> BuildingResponse:
            structure = _Elastic(self.stiffness_matrix, layout.springs @ layout.stretch)
            history = integrate(structure, layout.masses, C, record, layout.influence, scale, beta)
            ground = np.multiply.outer(scale, record.acceleration)
            return BuildingResponse(layout, history, C, ground)

        response = run(record, scale)
        if check:
            warn_of_coarse_step(response, run, record, scale, layout, self.modes, C)
            warn_of_early_end(response, run, record, scale, self.modes)
        return response

    def respond_by_modes(self, record: Record, damping: ArrayLike = 0.05) -> BuildingResponse:
        """The sum of all modes, exact at the record's samples, with the warnings of `respond`.

        One damping ratio is mode 1's, and the others follow in proportion to the stiffness; a list
        gives each mode its own.
        """

        def run(record: Record, _scale: ArrayLike) -> BuildingResponse:
            return self._sum_of_modes(record, damping)

        response = run(record, 1.0)
        warn_of_coarse_step(response, run, record, 1.0, self.layout, self.modes, None)
        warn_of_early_end(response, run, record, 1.0, self.modes)
        return response

    def _sum_of_modes(self, record: Record, damping: ArrayLike) -> BuildingResponse:
        if self._soil_dampers.any():
            raise InputError(
                tr("Soil dashpots couple the modes. Use respond, which goes by steps.")
            )
        layout, modes, ground = self.layout, self.modes, checked_record(record).acceleration
        omegas, given = modes.omegas, as_array(damping, tr("damping ratio"))
        if given.ndim:
            ratios = series(given, tr("damping ratio"), "", "mode", "zero or positive", len(omegas))
        else:
            ratios = damping_ratio(float(given)) * omegas / omegas[0]
        each = zip(modes.periods, ratios, strict=True)
        q, rate = np.transpose([oscillator_response(record, *mode) for mode in each], (1, 2, 0))
        shapes = (modes.shapes * modes.participation(layout.influence)).T
        u, v = q @ shapes, rate @ shapes
        a = -(ground[:, None] + 2 * ratios * omegas * rate + omegas**2 * q) @ shapes
        inertia = layout.masses[:, None] * modes.shapes
        C = inertia * (2 * ratios * omegas / modes.modal_masses) @ inertia.T
        history = History(record.times, u, v, a, u @ (layout.springs @ layout.stretch).T)
        return BuildingResponse(layout, history, C, ground)


def first_mode_springs(stiffness: ArrayLike, masses: ArrayLike) -> Array:
    """The storey springs (N/m) with the first period and shape of a full lateral matrix.

    The matrix is in N/m and the masses in kg, from the ground up.
    """
    modes = natural_modes(stiffness, series(masses, tr("mass"), "kg", per="level"))
    shape = modes.shapes[:, 0]
    shears, drifts = (
        modes.omegas[0] ** 2 * sum_above(modes.masses * shape),
        np.diff(shape, prepend=0),
    )
    for storey in np.flatnonzero(shears * drifts <= 0)[:1]:
        raise InputError(
            tr(
                "In mode 1, storey {storey} does not drift along with its shear, so no spring can "
                "stand for it.",
                storey=storey + 1,
            )
        )
    return shears / drifts


class _Elastic:
    def __init__(self, stiffness: Array, spring_forces: Array) -> None:
        self._stiffness, self._spring_forces = stiffness, spring_forces

    def resist(self, displacement: Array) -> Array:
        self._displacement = displacement
        return displacement @ self._stiffness

    def tangent(self) -> Array:
        return self._stiffness

    def commit(self) -> Array:
        return self._displacement @ self._spring_forces.T
