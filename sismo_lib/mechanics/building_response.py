"""What a building of storey springs did during a record: histories, peaks and energy."""

from __future__ import annotations

import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sismo_lib.inputs import Array, InputError
from sismo_lib.language import tr
from sismo_lib.mechanics.history_checks import NOTICEABLE, EarlyEndWarning
from sismo_lib.mechanics.hysteresis import TrilinearSprings
from sismo_lib.mechanics.modes import natural_modes
from sismo_lib.mechanics.newmark import History, work_done
from sismo_lib.mechanics.storeys import sum_above
from sismo_lib.units import g

_HISTORIES = (
    "displacement", "velocity", "relative_acceleration", "absolute_acceleration", "drift",
    "shear", "total_shear", "overturning", "total_overturning", "shear_coefficients",
    "total_shear_coefficients",
)  # fmt: skip


@dataclass(frozen=True, eq=False)
class Layout:
    """The springs are the storeys, then the soil's, and there is one per degree of freedom."""

    masses: Array
    influence: Array  # 1 for a displacement, 0 for the rocking
    stretch: Array  # [spring, degree of freedom]
    springs: Array  # elastic force per stretch, [spring, spring]
    storeys: int
    heights: Array | None

    @property
    def carried_weights(self) -> Array:
        """The weight of the floors above each storey, in N, under standard gravity."""
        return g * sum_above(self.masses[: self.storeys])


@dataclass(frozen=True, eq=False)
class Peak:
    """An extreme `value`, with its sign and in its history's unit, and its `time`, in s."""

    value: Array  # with its sign
    time: Array


@dataclass(frozen=True, eq=False)
class Energy:
    """Running totals [..., time], in J, in the frame of the moving ground.

    `input` is the earthquake's work. It is held as `kinetic` and `strain` energy, or spent in
    `damping` and in the `hysteretic` loops. With P-Δ, `strain` is less the work that the weights
    have done in sinking, and may be negative.
    """

    input: Array
    kinetic: Array
    strain: Array
    damping: Array
    hysteretic: Array

    @property
    def imbalance(self) -> Array:
        """The largest amount unaccounted for, over the largest input."""
        left = self.input - self.kinetic - self.strain - self.damping - self.hysteretic
        return np.abs(left).max(axis=-1) / np.maximum(self.input.max(axis=-1), 1e-300)


@dataclass(frozen=True, eq=False, repr=False)
class BuildingResponse:
    """Histories are [..., time, storey], from the ground up; leading axes are those of `scale`.

    Motion is relative to the ground unless named, and positive along the record's positive
    acceleration. A shear has the sign of the drift that would cause it elastically.
    """

    _layout: Layout
    _history: History
    _damping: Array
    ground_acceleration: Array  # [..., time], as scaled
    _new_springs: Callable[[], TrilinearSprings] | None = None
    _collapse_drift: Array | float = np.inf
    _geometric: Array | None = None  # gravity's stiffness matrix

    def __repr__(self) -> str:
        return tr(
            "<Response of {storeys} storeys over {duration:g} s>",
            storeys=self._layout.storeys,
            duration=self.times[-1],
        )

    @property
    def times(self) -> Array:
        """The time of each step, in s."""
        return self._history.times

    @property
    def displacement(self) -> Array:
        """Of each floor, in m."""
        return self._floors(self._history.displacement)

    @property
    def velocity(self) -> Array:
        """Of each floor, in m/s."""
        return self._floors(self._history.velocity)

    @property
    def relative_acceleration(self) -> Array:
        """Of each floor, in m/s²."""
        return self._floors(self._history.acceleration)

    @property
    def absolute_acceleration(self) -> Array:
        """What each floor feels, the ground's acceleration included, in m/s²."""
        return self.relative_acceleration + self.ground_acceleration[..., None]

    @property
    def drift(self) -> Array:
        """The stretch of each storey's spring, in m, without the part due to a rocking base."""
        return self._floors(self._stretches)

    @property
    def shear(self) -> Array:
        """The force in each storey's spring, in N."""
        return self._floors(self._history.kept)

    @property
    def total_shear(self) -> Array:
        """Spring, damping and any P-Δ forces, in N: they balance the floors' inertia above."""
        return -sum_above((self._floors(self._layout.masses) * self.absolute_acceleration).T).T

    @property
    def shear_coefficients(self) -> Array:
        """`shear` over the weight that each storey carries. `peak` gives their extremes."""
        return self.shear / self._layout.carried_weights

    @property
    def total_shear_coefficients(self) -> Array:
        """`total_shear` over the weight that each storey carries."""
        return self.total_shear / self._layout.carried_weights

    @property
    def overturning(self) -> Array:
        """The moment of `shear` about the foot of each storey, in N·m, with the shear's sign."""
        return self._moments(self.shear)

    @property
    def total_overturning(self) -> Array:
        """The moment of `total_shear` about the foot of each storey, in N·m."""
        return self._moments(self.total_shear)

    @property
    def sway(self) -> Array:
        """The base's displacement, [..., time], in m."""
        return self._base(influence=1.0)

    @property
    def rocking(self) -> Array:
        """The base's counter-clockwise rotation, [..., time], in rad."""
        return self._base(influence=0.0)

    @property
    def peak_drift(self) -> Array:
        """The largest drift without its sign, [..., storey], in m."""
        return np.abs(self.drift).max(axis=-2)

    @property
    def peak_shear(self) -> Array:
        """The largest spring force without its sign, [..., storey], in N."""
        return np.abs(self.shear).max(axis=-2)

    @property
    def residual_drift(self) -> Array:
        """The drift that is left at the end, with its sign, [..., storey], in m.

        An EarlyEndWarning says if the building still swings by over 5% of its peak drift.
        """
        layout = self._layout
        K = layout.stretch.T @ layout.springs @ layout.stretch
        last = self.times >= self.times[-1] - natural_modes(K, layout.masses).periods[0]
        swings = np.ptp(self.drift[..., last, :], axis=-2).max(axis=-1) / 2
        if (swings > NOTICEABLE * self.peak_drift.max(axis=-1)).any():
            warnings.warn(
                tr(
                    "The building is still moving when the run ends, so its last drift is not yet "
                    "the residual one. Add some seconds with record.followed_by_rest(seconds)."
                ),
                EarlyEndWarning,
                stacklevel=2,
            )
        return self.drift[..., -1, :].copy()

    def peak(self, name: str) -> Peak:
        """The extreme of a history such as ``"overturning"``, and when it first came."""
        if name not in _HISTORIES:
            raise InputError(
                tr(
                    "There is no history {name!r}. Choose from {names}.",
                    name=name,
                    names=", ".join(_HISTORIES),
                )
            )
        history = getattr(self, name)
        sizes = np.abs(history)
        # A yielding storey reaches the same shear many times, but for rounding noise.
        steps = (sizes >= (1 - 1e-12) * sizes.max(-2, keepdims=True)).argmax(-2, keepdims=True)
        return Peak(np.take_along_axis(history, steps, -2)[..., 0, :], self.times[steps[..., 0, :]])

    @cached_property
    def collapse_time(self) -> Array:
        """When each storey first passed the collapse drift, [..., storey]; infinite if never."""
        beyond = np.abs(self.drift) > self._collapse_drift
        return np.where(beyond.any(axis=-2), self.times[beyond.argmax(axis=-2)], np.inf)

    @cached_property
    def energy(self) -> Energy:
        """Work is summed by trapezoids, so only average acceleration balances it exactly."""
        layout, history = self._layout, self._history
        u, v, forces = history.displacement, history.velocity, history.kept
        load = -self.ground_acceleration[..., None] * layout.masses * layout.influence
        stored = forces * self._stretches / 2
        if self._new_springs is not None:
            springs = self._new_springs()
            for step in range(len(self.times)):
                springs.resist(self._stretches[..., step, :])
                springs.commit()
                stored[..., step, :] = springs.stored_energy()
        strain = stored.sum(axis=-1)
        sinking = 0.0 if self._geometric is None else (u @ self._geometric * u).sum(axis=-1) / 2
        return Energy(
            input=work_done(load, u),
            kinetic=v**2 @ layout.masses / 2,
            strain=strain + sinking,
            damping=work_done(v @ self._damping, u),
            hysteretic=work_done(forces, self._stretches) - strain,
        )

    @cached_property
    def _stretches(self) -> Array:
        # Time runs slowest in memory, as it was stored, which makes peaks quick to find.
        by_time = np.moveaxis(self._history.displacement, -2, 0)
        return np.moveaxis(by_time @ self._layout.stretch.T.copy(), 0, -2)

    def _floors(self, values: Array) -> Array:
        return values[..., : self._layout.storeys]

    def _base(self, influence: float) -> Array:
        n = self._layout.storeys
        return self._history.displacement[..., n:] @ (self._layout.influence[n:] == influence)

    def _moments(self, shears: Array) -> Array:
        if self._layout.heights is None:
            raise InputError(tr("Overturning moments need the storey heights: pass heights=[...]."))
        return sum_above((shears * self._layout.heights).T).T
