"""Natural modes of a structure with lumped masses, and rules that combine modal peaks."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike
from scipy import linalg

from sismo_lib.inputs import Array, InputError, as_array, series
from sismo_lib.language import tr


@dataclass(frozen=True, eq=False)
class Modes:
    """From the longest period down: `omegas` in rad/s, and `shapes` [degree of freedom, mode].

    Each shape has +1 as its largest entry. `masses` are in kg, or kg·m² for a rotation.
    `influences` is empty if every degree of freedom moves along one direction. If not, it holds
    each one's motion per unit motion of the ground, for each direction that can be shaken.
    `floors` is given if a foundation's degrees of freedom follow that many floors.
    """

    omegas: Array
    shapes: Array
    masses: Array
    influences: Mapping[str, Array] = field(default_factory=dict)
    floors: int | None = None

    @property
    def periods(self) -> Array:
        """[mode] in s."""
        return 2 * np.pi / self.omegas

    @property
    def modal_masses(self) -> Array:
        """[mode]: φᵀMφ, which depends on the scale of the shapes."""
        return self.masses @ self.shapes**2

    def participation(
        self, influence: ArrayLike | None = None, *, direction: str | None = None
    ) -> Array:
        """[mode]: Γ, with its sign. The modes of a 3D building need a `direction`, "x" or "y".

        Or give `influence`: each degree of freedom's motion per unit motion of the ground.
        """
        motion = self._ground_motion(influence, direction)
        return (self.masses * motion) @ self.shapes / self.modal_masses

    def effective_masses(
        self, influence: ArrayLike | None = None, *, direction: str | None = None
    ) -> Array:
        """[mode] in kg: base shear per unit acceleration. Arguments as for `participation`."""
        return self.participation(influence, direction=direction) ** 2 * self.modal_masses

    def mass_shares(self, *, direction: str | None = None) -> Array:
        """[mode]: the effective masses, as fractions of the mass that the ground shakes."""
        shaken = (self.masses * self._ground_motion(None, direction) ** 2).sum()
        return self.effective_masses(direction=direction) / shaken

    def _ground_motion(self, influence: ArrayLike | None, direction: str | None) -> Array:
        known = tr(" or ").join(f'direction="{name}"' for name in self.influences)
        if direction is not None:
            if influence is not None:
                raise InputError(tr("Give a direction or an influence, not both."))
            if not self.influences:
                raise InputError(
                    tr(
                        "These modes know no directions. Leave the direction out for a plane "
                        "structure; for a building in three dimensions, use Building3D.modes."
                    )
                )
            if not isinstance(direction, str) or direction not in self.influences:
                raise InputError(
                    tr(
                        "The direction is {direction!r}; give {known}.",
                        direction=direction,
                        known=known,
                    )
                )
            return self.influences[direction]
        if isinstance(influence, str):
            raise InputError(
                tr('Give a direction by name: direction="{influence}".', influence=influence)
            )
        motion = _finite(1.0 if influence is None else influence, tr("influence"))
        if self.influences and not motion.ndim:
            raise InputError(
                tr(
                    "These modes mix translations and rotations, which the ground does not shake "
                    "together. Give {known}.",
                    known=known,
                )
            )
        if motion.ndim and motion.shape[-1] != len(self.masses):
            raise InputError(
                tr("The influence needs {count} values, one per mass.", count=len(self.masses))
            )
        return motion


def natural_modes(stiffness: ArrayLike, masses: ArrayLike) -> Modes:
    """All modes of a square `stiffness` (N/m) with one mass (kg) per degree of freedom.

    Massless degrees of freedom are condensed, and recovered in the shapes. The result takes
    them all to move along one direction; if they do not, give its methods an `influence`.
    """
    masses = series(masses, tr("mass"), per="degree of freedom", sign="zero or positive")
    K = _symmetric_matrix(stiffness, len(masses))
    heavy = masses > 0
    if not heavy.any():
        raise InputError(tr("Every mass is 0, so there are no modes."))
    # Taken before condensing, which can leave a mechanism nothing but rounding noise.
    scale = (np.diag(K)[heavy] / masses[heavy]).max()
    expansion = np.eye(len(masses))[:, heavy]
    try:
        if not heavy.all():
            factor = linalg.cho_factor(K[np.ix_(~heavy, ~heavy)])
            expansion[~heavy] = -linalg.cho_solve(factor, K[np.ix_(~heavy, heavy)])
            K = expansion.T @ K @ expansion
        squares, vectors = linalg.eigh(K, np.diag(masses[heavy]))
        if squares[0] <= 1e-14 * max(squares[-1], scale):
            raise linalg.LinAlgError
    except linalg.LinAlgError:
        raise InputError(
            tr("The structure is a mechanism: some motion meets no stiffness, so it has no period.")
        ) from None
    shapes = expansion @ vectors
    # Of two entries equal in size, the upper one sets the sign, whatever the rounding noise.
    sizes = np.abs(shapes)
    largest = len(shapes) - 1 - np.argmax(sizes[::-1] >= (1 - 1e-9) * sizes.max(axis=0), axis=0)
    return Modes(np.sqrt(squares), shapes / shapes[largest, np.arange(len(squares))], masses)


def srss(responses: ArrayLike) -> Array:
    """The square root of the sum of squares over the last axis, which is the mode."""
    return np.linalg.norm(np.atleast_1d(_finite(responses, tr("responses"))), axis=-1)


def modal_correlation(periods: ArrayLike, damping: float = 0.05) -> Array:
    """[mode, mode]: Der Kiureghian's correlation, for `periods` in s and equal damping."""
    periods = series(periods, tr("period"), "s", per="mode")
    if not 0 < damping < 1:
        raise InputError(
            tr("The damping ratio is {damping:g}; it must lie between 0 and 1.", damping=damping)
        )
    r, z = periods[:, None] / periods, damping
    return 8 * z**2 * (1 + r) * r**1.5 / ((1 - r**2) ** 2 + 4 * z**2 * r * (1 + r) ** 2)


def cqc(responses: ArrayLike, periods: ArrayLike, damping: float = 0.05) -> Array:
    """The complete quadratic combination over the last axis, which is the mode."""
    signed, correlation = _finite(responses, tr("responses")), modal_correlation(periods, damping)
    if signed.shape[-1:] != correlation.shape[:1]:
        raise InputError(
            tr("The responses need a last axis of {count}, one per mode.", count=len(correlation))
        )
    return np.sqrt(np.maximum((signed @ correlation * signed).sum(axis=-1), 0.0))


def _finite(values: ArrayLike, name: str) -> Array:
    array = as_array(values, name)
    for wrong in array[~np.isfinite(array)][:1]:
        raise InputError(
            tr("The {name} must be finite; one value is {wrong}.", name=name, wrong=wrong)
        )
    return array


def _symmetric_matrix(stiffness: ArrayLike, size: int) -> Array:
    K = as_array(stiffness, tr("stiffness matrix"))
    if K.shape != (size, size):
        raise InputError(
            tr(
                "The stiffness matrix has shape {shape}, but there are {size} masses.",
                shape=K.shape,
                size=size,
            )
        )
    for row, column in np.argwhere(~np.isfinite(K))[:1]:
        raise InputError(
            tr(
                "The stiffness is {K} at row {row}, column {column}.",
                K=K[row, column],
                row=row + 1,
                column=column + 1,
            )
        )
    for row, column in np.argwhere(np.abs(K - K.T) > 1e-9 * np.abs(K).max())[:1]:
        raise InputError(
            tr(
                "The stiffness is not symmetric at row {row}, column {column}.",
                row=row + 1,
                column=column + 1,
            )
        )
    return K
