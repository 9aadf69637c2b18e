"""Torsion and two components under Mexico City's 1976 code, by section 4 of Bazán (1977)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.codes.ntc1987.static import ORTHOGONAL_FRACTION
from sismo_lib.inputs import Array, check_choice, series
from sismo_lib.language import tr
from sismo_lib.mechanics.building_3d import Building3D
from sismo_lib.mechanics.plane_frame import FrameResponse
from sismo_lib.mechanics.storeys import floor_forces, sum_above


@dataclass(frozen=True, eq=False)
class Earthquake:
    """Step b, for one direction: storey `shears` in N, torques in N·m, `motions` in m and rad.

    Torques act on storeys, and are counter-clockwise positive.
    """

    shears: Array
    direct_torques: Array
    design_torques: Array  # [combination, storey]
    motions: Array  # [combination, (u, v, θ), level]


@dataclass(frozen=True, eq=False)
class SeismicAnalysis:
    """Results carry no load factor, and drifts are elastic: they are not multiplied by Q.

    `x` and `y` are the two earthquakes. Methods take the name of one of `building`'s systems.
    """

    building: Building3D
    x: Earthquake
    y: Earthquake

    def earthquake(self, direction: str) -> Earthquake:
        """The results along ``"x"`` or ``"y"``."""
        check_choice(direction, ("x", "y"), tr("direction"))
        return self.x if direction == "x" else self.y

    def displacements(self, name: str) -> Array:
        """One system's floor displacements along itself, in m: [earthquake, combination, level]."""
        along = self.building.system_displacements
        return np.array([[along(name, U) for U in quake.motions] for quake in (self.x, self.y)])

    def design_drifts(self, name: str) -> Array:
        """[storey] in m: the size of one system's drifts, after steps b.8 and c."""
        return _worst(np.diff(self.displacements(name), prepend=0.0))

    def design_response(self, name: str) -> FrameResponse:
        """The paper's step c: member forces with the design drifts imposed all together."""
        return self.building.system(name).displace(self.design_drifts(name).cumsum())

    def shear_envelope(self, name: str) -> Array:
        """[storey] in N: one system's shears, with step c applied to each shear itself."""
        forces = self.displacements(name) @ self.building.system(name).lateral_stiffness
        return _worst(sum_above(forces.T).T)

    def moment_envelope(self, name: str) -> Array:
        """[member, end], in N·m: each end moment's size, with step c applied to the moment."""
        displace = self.building.system(name).displace
        cases = [[displace(D).end_moments for D in quake] for quake in self.displacements(name)]
        return _worst(np.array(cases))


def seismic_analysis(
    building: Building3D, forces_x: ArrayLike, forces_y: ArrayLike
) -> SeismicAnalysis:
    """Both earthquakes. Forces, in N, act at each floor's centre of mass, from the ground up."""
    return SeismicAnalysis(
        building, _earthquake(building, forces_x, 0), _earthquake(building, forces_y, 1)
    )


def _earthquake(building: Building3D, forces: ArrayLike, axis: int) -> Earthquake:
    loads = np.zeros((2, building.storeys))
    name = tr("force along {value}", value="xy"[axis])
    loads[axis] = series(forces, name, "N", "level", "finite", building.storeys)
    sliding, moments = building.slide(loads)
    shears, direct = sum_above(loads[axis]), sum_above(moments)
    size = 0.1 * building.plan_sizes[:, 1 - axis] * np.abs(shears)
    accidental = size * _signs(direct, noise=1e-6 * size.max())
    torques = np.array([1.5 * direct + accidental, direct - accidental])
    motions = np.array([sliding + building.twist(floor_forces(case)) for case in torques])
    return Earthquake(shears, direct, torques, motions)


def _signs(torques: Array, noise: float) -> Array:
    """A storey with no direct torque follows the largest, so that noise cannot choose for it."""
    real = np.where(np.abs(torques) > noise, torques, 0.0)
    largest = real[np.argmax(np.abs(real))] or 1.0
    return np.sign(np.where(real == 0, largest, real))


def _worst(cases: Array) -> Array:
    """Steps b.8 and c, on values [earthquake, combination, ...]."""
    x, y = np.abs(cases).max(axis=1)
    return np.maximum(x + ORTHOGONAL_FRACTION * y, ORTHOGONAL_FRACTION * x + y)
