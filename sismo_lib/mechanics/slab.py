"""A rectangular slab in real dimensions, and the numbers that `flexible_diaphragm` needs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.inputs import Array, InputError, as_array, number, series
from sismo_lib.language import tr
from sismo_lib.mechanics.diaphragm import (
    DiaphragmResponse,
    axis_count,
    diaphragm_on_frames,
    flexible_diaphragm,
    lateral_matrices,
    load_shares,
    storey_count,
    storey_stiffnesses,
)
from sismo_lib.mechanics.modes import natural_modes
from sismo_lib.mechanics.plane_frame import PlaneFrame
from sismo_lib.mechanics.shear_building import shear_building_matrix

_SHEAR_AREA = 5 / 6  # of a rectangle's area


@dataclass(frozen=True, eq=False)
class Slab:
    """A solid rectangular floor on equally spaced axes, the same at every level.

    An axis is one number, its stiffness in every storey; or a real frame, as a `PlaneFrame` or
    as its lateral stiffness matrix from the ground up. All axes must be numbers, or none.
    The floors' loads go as their elevations: a `PlaneFrame`'s, or else 1, 2, 3...

    Attributes:
        stiffness: one entry per axis, in N/m.
        bay: L, from one axis to the next, in m.
        depth: b, the plan's size along the earthquake, in m.
        thickness: t, in m.
        modulus: the slab's E, in Pa.
        poisson: its Poisson's ratio.
        loads: [level], other loads for the floors. Only their ratios count.
    """

    stiffness: ArrayLike | Sequence[PlaneFrame | ArrayLike]
    bay: float
    depth: float
    thickness: float
    modulus: float
    poisson: float = 0.2
    loads: ArrayLike | None = None
    _stiffness: Array = field(init=False, repr=False)  # [axis], or [axis, level, level]
    _loads: Array | None = field(init=False, repr=False)

    def __post_init__(self) -> None:
        stiffness, elevations = _axes(self.stiffness)
        loads = elevations
        if self.loads is not None:
            count = stiffness.shape[1] if stiffness.ndim == 3 else None
            loads = series(self.loads, tr("floor load"), per="level", count=count)
        vars(self).update(_stiffness=stiffness, _loads=loads)
        if elevations is None:  # frames stay as given, so that a changed copy keeps their heights
            object.__setattr__(self, "stiffness", stiffness)
        for size, name, unit in (
            ("bay", tr("slab's bay"), "m"),
            ("depth", tr("slab's depth"), "m"),
            ("thickness", tr("slab's thickness"), "m"),
            ("modulus", tr("slab's modulus"), "Pa"),
        ):
            object.__setattr__(self, size, number(getattr(self, size), name, unit))
        poisson = number(self.poisson, tr("Poisson's ratio"), sign="zero or positive")
        if poisson > 0.5:
            raise InputError(
                tr("Poisson's ratio is {poisson:g}; it must not exceed 0.5.", poisson=poisson)
            )
        object.__setattr__(self, "poisson", poisson)

    @property
    def on_frames(self) -> bool:
        """Whether the axes are real frames, and not storey springs."""
        return self._stiffness.ndim == 3

    @property
    def storey_stiffness(self) -> Array:
        """[storey, axis], in N/m: each axis's shear over its drift, when it takes the floors'
        loads alone. Storey springs have one row."""
        if not self.on_frames:
            return self._stiffness[None]
        return storey_stiffnesses(self._stiffness, load_shares(self._loads, self._storeys(None)))

    @property
    def mean_stiffness(self) -> float:
        """k_m, in N/m: the mean of the axes in storey 1."""
        return float(self.storey_stiffness[0].mean())

    @property
    def alphas(self) -> Array:
        """α, [axis]: each axis's stiffness in storey 1, over k_m."""
        return self.storey_stiffness[0] / self.mean_stiffness

    @property
    def inertia(self) -> float:
        """I = t·b³/12, for bending in the floor's plane, in m⁴."""
        return self.thickness * self.depth**3 / 12

    @property
    def psi(self) -> float:
        """ψ = EI/(k_m·L³), which has no unit."""
        return self.modulus * self.inertia / (self.mean_stiffness * self.bay**3)

    @property
    def shear_flexibility(self) -> float:
        """φ = 12·EI/(G·A_s·L²), in which the thickness and the modulus cancel."""
        return 2 * (1 + self.poisson) / _SHEAR_AREA * (self.depth / self.bay) ** 2

    def check_units(self) -> None:
        """Refuse values that no building has, which a forgotten unit gives."""
        softest = self.storey_stiffness[0].min()
        for wrong, finding in (
            (
                self.thickness > self.depth / 2,
                tr("The slab is {thickness:g} m thick", thickness=self.thickness),
            ),
            (self.modulus < 1e7, tr("The modulus is only {modulus:g} Pa", modulus=self.modulus)),
            (softest < 1e4, tr("An axis has a stiffness of only {softest:g} N/m", softest=softest)),
        ):
            if wrong:
                raise InputError(
                    tr("{finding}: check the units, and that each value has one.", finding=finding)
                )

    def thickness_for(self, psi: float) -> float:
        """The thickness, in m, at which this slab would have that ψ."""
        return self.thickness * number(psi, tr("target psi (ψ)")) / self.psi

    def matrices(self, storeys: int | None = None) -> Array:
        """[axis, level, level], in N/m: each axis's lateral stiffness, from the ground up."""
        K, count = self._stiffness, self._storeys(storeys)
        return K if self.on_frames else np.multiply.outer(K, shear_building_matrix(np.ones(count)))

    def respond(self, storeys: int | None = None, shear: bool = True) -> DiaphragmResponse:
        """A building of these floors, with forces in W·L. With ``shear=False`` they only bend.

        Real frames or `loads` fix the number of storeys. Otherwise it is 1 unless given.
        """
        phi, count = self.shear_flexibility if shear else 0.0, self._storeys(storeys)
        if self.on_frames:
            matrices = self.matrices() / self.mean_stiffness
            return diaphragm_on_frames(self.psi, matrices, phi, self._loads)
        return flexible_diaphragm(self.psi, self.alphas, count, phi, self._loads)

    def _storeys(self, storeys: int | None) -> int:
        if not self.on_frames:
            default = 1 if self._loads is None else len(self._loads)
            return default if storeys is None else storey_count(storeys)
        levels = self._stiffness.shape[1]
        if storeys is not None and storey_count(storeys) != levels:
            raise InputError(
                tr(
                    "The number of storeys is {storeys:g}, but the frames have {levels}.",
                    storeys=storeys,
                    levels=levels,
                )
            )
        return levels


def _axes(given: Any) -> tuple[Array, Array | None]:
    """The stiffnesses, and the floors' elevations if a `PlaneFrame` gives them."""
    elevations = None
    if isinstance(given, list | tuple) or getattr(given, "dtype", None) == np.dtype(object):
        frames = [axis for axis in given if isinstance(axis, PlaneFrame)]
        given = [
            axis.lateral_stiffness
            if isinstance(axis, PlaneFrame)
            else as_array(axis, tr("stiffness"))
            for axis in given
        ]
        if len({axis.shape for axis in given}) > 1:
            raise InputError(
                tr(
                    "Give every axis as one number, or every axis as a frame or matrix with the "
                    "same number of storeys."
                )
            )
        for frame in frames:
            elevations = np.cumsum(frame.storey_heights)
            if not np.allclose(frame.storey_heights, frames[0].storey_heights):
                raise InputError(
                    tr("The frames share their floors, so their storey heights must agree.")
                )
    stiffness = as_array(given, tr("stiffness"))
    if stiffness.ndim == 3:
        return lateral_matrices(stiffness), elevations
    if stiffness.ndim == 2:
        raise InputError(
            tr(
                "The stiffness must be one number, frame or matrix per axis. For springs that "
                "differ by storey, give each axis as shear_building_matrix(its springs)."
            )
        )
    if len(series(stiffness, tr("stiffness"), "N/m", per="axis")) < 2:
        raise InputError(tr("A floor needs at least two axes, with one stiffness each; got 1."))
    return stiffness, None


def slab_for_period(
    period: float,
    psi: float,
    storeys: int,
    axes: int,
    bay: float,
    depth: float,
    mass_per_area: float,
    modulus: float,
) -> Slab:
    """The slab thick enough to have this ψ, on equal frames that give the building this period.

    The period, in s, is the first of a shear building with equal storeys and rigid floors.
    `bay` and `depth` are in m, `mass_per_area` in kg/m² of one floor, and `modulus` in Pa.
    """
    floors, frames = np.ones(storey_count(storeys)), np.ones(axis_count(axes))
    unit_slab = Slab(frames, bay, depth, 1.0, modulus)
    area = (len(frames) - 1) * unit_slab.bay * unit_slab.depth
    mass = number(mass_per_area, tr("floor's mass per area"), "kg/m²") * area
    unit_omega = natural_modes(shear_building_matrix(floors), floors).omegas[0]
    storey_stiffness = mass * (2 * np.pi / number(period, tr("period"), "s") / unit_omega) ** 2
    slab = replace(unit_slab, stiffness=frames * storey_stiffness / len(frames))
    return replace(slab, thickness=slab.thickness_for(psi))
