"""The panel where beams meet columns, as a part of the frame that shears, cracks and yields.

A panel is a rectangle that shears into a parallelogram. Its level edges turn with the joint and
carry the columns. Its upright edges turn counter-clockwise by the shear strain γ more, and carry
the beams. So each panel adds one unknown, γ, and the moment that works on it is τ times the
panel's volume. Chávez Zegarra (1977) names the panel among the frame's members (sections 2.1 and
2.4), but assembles rigid joints only.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.inputs import Array, InputError, Sign, as_array, number
from sismo_lib.language import tr
from sismo_lib.mechanics.concrete_backbone import cracked_ratio
from sismo_lib.mechanics.plane_frame import PlaneFrame


@dataclass(frozen=True, eq=False)
class JointPanels:
    """Each property is one number, or a grid [level, line] as in a `PlaneFrame`.

    A panel is as wide as the frame's `column_widths` and as deep as its `beam_depths`, and its
    `thickness` is in m. The modulus and the shear stresses are in Pa. The curve is trilinear with
    Masing's loops, or bilinear without a `cracking_stress`. `secant_ratio` and `hardening` are the
    slopes from the origin to yield and beyond it, over the elastic one.
    """

    thickness: ArrayLike
    shear_modulus: ArrayLike
    yield_stress: ArrayLike
    cracking_stress: ArrayLike | None = None
    secant_ratio: ArrayLike = 1.0
    hardening: ArrayLike = 0.0


@dataclass(frozen=True, eq=False)
class PanelPath:
    """The panels along a pushover or a time history. A joint with no panel has zeros.

    Shear `stresses` (Pa) and `strains` (rad) are [point, level, line], positive under a load to
    the right. `cracked_at` and `yielded_at` [level, line] are as for the members.
    """

    stresses: Array
    strains: Array
    cracked_at: Array
    yielded_at: Array


class PanelSprings:
    """A frame's panels as springs between moment and shear strain. Arrays are flat over panels.

    `limits` [2, panel] are the moments at cracking and yield, `flexibility` is the elastic one,
    and `slopes` [2, panel] follow cracking and yield, over the elastic slope. `levers`
    [member, end, panel] is the chord rotation that a unit strain gives.
    """

    def __init__(self, frame: PlaneFrame, panels: JointPanels) -> None:
        if not isinstance(panels, JointPanels):
            raise InputError(
                tr("The panels are of type {name}; use JointPanels.", name=type(panels).__name__)
            )
        members, self._frame = frame.members, frame
        upright = members.is_column[:, None]
        level = members.storey[:, None] + upright * [-1, 0]
        line = members.place[:, None] + ~upright * [0, 1]
        # A spare last row takes the columns' feet, whose level is −1.
        sizes = np.zeros((2, frame.storeys + 1, len(frame.bays) + 1))
        sizes[upright * 1, level, line] = 2 * members.rigid_zones
        areas = sizes.prod(axis=0)[:-1]
        self._present = areas > 0
        if not self._present.any():
            raise InputError(
                tr("Joint panels need a size: give the frame both column_widths and beam_depths.")
            )
        levels, lines = np.nonzero(self._present)
        at_end = (level[..., None] == levels) & (line[..., None] == lines)
        tilts = (members.rigid_zones / members.clear_lengths[:, None])[..., None] * at_end
        self.levers = np.where(upright[..., None], tilts.sum(axis=1, keepdims=True), at_end)
        self.volumes = areas[self._present] * self._each(panels.thickness, tr("thickness"))
        self.flexibility = 1 / (
            self.volumes * self._each(panels.shear_modulus, tr("shear modulus"))
        )
        self._set_curves(panels)
        self._turns = frame.chord_rotations(np.eye(frame.dof_count)).reshape(frame.dof_count, -1)

    def assemble(self, end_stiffness: Array, flexibility: Array) -> Array:
        """The frame's whole matrix, with the panels' strains as its last unknowns."""
        moments = (end_stiffness @ self.levers).reshape(-1, len(flexibility))
        coupling = self._turns @ moments
        own = self.levers.reshape(moments.shape).T @ moments + np.diag(1 / flexibility)
        return np.block([[self._frame.assemble(end_stiffness), coupling], [coupling.T, own]])

    def path(self, moments: Array, strains: Array, reached: Array) -> PanelPath:
        """From histories [point, panel], and the clock [2, panel] at cracking and yield."""

        def on_grid(values: Array, elsewhere: float) -> Array:
            grid = np.full((len(values), *self._present.shape), elsewhere)
            grid[:, self._present] = values
            return grid

        stresses = moments / self.volumes
        return PanelPath(on_grid(stresses, 0.0), on_grid(strains, 0.0), *on_grid(reached, np.inf))

    def _set_curves(self, panels: JointPanels) -> None:
        yielding = self._each(panels.yield_stress, tr("yield stress"))
        secant = self._each(panels.secant_ratio, tr("secant ratio"))
        hardening = self._each(panels.hardening, tr("hardening"), "zero or positive")
        self._refuse(secant > 1, tr("secant ratio cannot exceed 1"))
        if panels.cracking_stress is None:
            self._refuse(secant < 1, tr("secant ratio is below 1, so it needs a cracking stress"))
            cracking, cracked = yielding + np.inf, secant
        else:
            cracking = self._each(panels.cracking_stress, tr("cracking stress"))
            self._refuse(cracking >= yielding, tr("cracking stress must be below its yield stress"))
            cracked = cracked_ratio(cracking, yielding, secant)
        self._refuse(hardening >= cracked, tr("hardening must be below the slope before it"))
        self.limits = np.array([cracking, yielding]) * self.volumes
        self.slopes = np.array([cracked, hardening])

    def _each(self, values: ArrayLike, name: str, sign: Sign = "positive") -> Array:
        array, shape = as_array(values, tr("panels' {name}", name=name)), self._present.shape
        fits = array.ndim == 2 and all(array.shape[i] in (1, shape[i]) for i in (0, 1))
        if array.ndim and not fits:
            raise InputError(
                tr(
                    "The panels' {name} has shape {shape}; it needs one number, or a grid "
                    "{shape_2} with a row per level and a column per line.",
                    name=name,
                    shape=array.shape,
                    shape_2=shape,
                )
            )
        grid = np.broadcast_to(array, shape)
        for i, j in np.argwhere(self._present):
            number(
                grid[i, j],
                tr("{name} of the panel at level {i}, line {j}", name=name, i=i + 1, j=j + 1),
                sign=sign,
            )
        return grid[self._present]

    def _refuse(self, bad: ArrayLike, rule: str) -> None:
        for i, j in np.argwhere(self._present)[np.asarray(bad)][:1]:
            raise InputError(
                tr("At level {i}, line {j}, the panel's {rule}.", i=i + 1, j=j + 1, rule=rule)
            )
