"""The peak response of each mode of a building to a spectrum."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.inputs import Array, InputError, series
from sismo_lib.language import tr
from sismo_lib.mechanics.modes import Modes
from sismo_lib.mechanics.storeys import sum_above


@dataclass(frozen=True, eq=False)
class ModalResponse:
    """Signed peaks under `accelerations` [mode], in m/s². Combine a response last: the drifts of
    combined displacements are not the combined drifts.

    `displacements` (m, relative to the ground) and inertia `forces` (N) are [degree of freedom,
    mode]. For a plane structure that is [level, mode], and `direction` is None. For a 3D building
    it is every u, then every v, then every θ (rad and N·m).
    """

    modes: Modes
    accelerations: Array
    displacements: Array
    forces: Array
    direction: str | None = None

    @property
    def drifts(self) -> Array:
        """[storey, mode] in m. A 3D building's are refused, since each system has its own."""
        if self.modes.floors:
            raise InputError(
                tr("The foundation moves, so the displacements do not give the drifts.")
            )
        if self.direction is not None:
            raise InputError(
                tr(
                    "The floors turn, so each system has its own drifts. Use "
                    "building.system_response(name, response).drifts."
                )
            )
        return np.diff(self.displacements, axis=0, prepend=0.0)

    @property
    def shears(self) -> Array:
        """[storey, mode] in N, along the direction of shaking."""
        if self.modes.floors or self.direction is None:
            return sum_above(self.forces[: self.modes.floors])
        return sum_above(self.forces[self.modes.influences[self.direction] != 0])


def modal_response(
    modes: Modes, accelerations: ArrayLike, direction: str | None = None
) -> ModalResponse:
    """`accelerations` are the spectrum's pseudo-accelerations, in m/s², at the modes' periods.

    The modes of a `Building3D` need the `direction` of shaking, "x" or "y". Any others must have
    one degree of freedom per level, from the ground up.
    """
    A = series(
        accelerations,
        tr("spectral acceleration"),
        "m/s²",
        "mode",
        "zero or positive",
        len(modes.omegas),
    )
    at_levels = modes.shapes * modes.participation(direction=direction) * A
    forces = modes.masses[:, None] * at_levels
    return ModalResponse(modes, A, at_levels / modes.omegas**2, forces, direction)
