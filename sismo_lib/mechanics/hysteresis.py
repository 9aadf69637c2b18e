"""Trilinear springs, and two rules for their loops: Masing's, and the peak-oriented one."""

from __future__ import annotations

from abc import ABC, abstractmethod

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.inputs import Array, InputError, as_array, one_or_series, series
from sismo_lib.language import tr


class TrilinearSprings(ABC):
    """A set of springs with slope k to cracking, β·k to yield, and a last slope beyond.

    A cracking force equal to the yield force makes a bilinear spring. Deformations are
    [..., spring], so one object can follow a batch of histories. Any consistent units will do.
    """

    def __init__(
        self,
        stiffness: ArrayLike,
        cracking_force: ArrayLike,
        yield_force: ArrayLike,
        cracked_ratio: ArrayLike,
        yielded_ratio: ArrayLike = 0.0,
        per: str = "spring",
    ) -> None:
        k = series(np.atleast_1d(as_array(stiffness, tr("stiffness"))), tr("stiffness"), per=per)
        cracking = one_or_series(cracking_force, tr("cracking force"), len(k), per=per)
        yielding = one_or_series(yield_force, tr("yield force"), len(k), per=per)
        cracked = one_or_series(cracked_ratio, tr("cracked ratio"), len(k), per=per)
        last = one_or_series(
            yielded_ratio, tr("yielded ratio"), len(k), "", per, "zero or positive"
        )
        for name, values, bound, bounds in (
            (tr("cracking force"), cracking, tr("the yield force, "), yielding),
            (tr("cracked ratio"), cracked, "", np.ones(len(k))),
            (tr("yielded ratio"), last, tr("the cracked ratio, "), cracked),
        ):
            for i in np.flatnonzero(values > bounds)[:1]:
                raise InputError(
                    tr(
                        "The {name} is {values:g} at {per} {i}; it cannot exceed "
                        "{bound}{bounds:g}.",
                        name=name,
                        values=values[i],
                        per=tr(per),
                        i=i + 1,
                        bound=bound,
                        bounds=bounds[i],
                    )
                )
        self.cracking_deformation = cracking / k
        self.yield_deformation = (cracking + (yielding - cracking) / cracked) / k
        # The backbone is three parts side by side. One slips at cracking, and one at yield.
        self._slopes = np.array([1 - cracked, cracked - last, last]) * k
        self._reaches = np.array([self.cracking_deformation, self.yield_deformation, np.inf * k])
        self._shape: tuple[int, ...] = k.shape
        self._start()

    @abstractmethod
    def _start(self) -> None:
        """Puts the springs at rest, with no past."""

    @abstractmethod
    def resist(self, deformation: Array) -> Array:
        """The forces at a trial deformation, reached straight from the last committed one."""

    @abstractmethod
    def tangent(self) -> Array:
        """The slopes at the last trial deformation."""

    @abstractmethod
    def commit(self) -> None:
        """Makes the last trial deformation part of the springs' past."""

    @abstractmethod
    def stored_energy(self) -> Array:
        """The strain energy at the last committed deformation."""

    def _spread(self, shape: tuple[int, ...], *stacks: Array) -> list[Array]:
        """A copy of each [part, spring] for every case: numpy is slow to repeat a short row."""
        self._shape = np.broadcast_shapes(shape, self._shape)
        return [np.array([np.broadcast_to(row, self._shape) for row in each]) for each in stacks]

    def follow(self, path: ArrayLike) -> Array:
        """The forces [point, spring] along a path of deformations, committing each point."""
        forces = []
        for deformation in np.asarray(path, dtype=float):
            forces.append(self.resist(deformation))
            self.commit()
        return np.array(forces)


class MasingSprings(TrilinearSprings):
    """Each of the backbone's parts is elastoplastic, so a branch that leaves a reversal is the
    backbone at twice its size. The springs never soften with use."""

    def _start(self) -> None:
        parts = 3 if self._slopes[2].any() else 2
        self._slopes, self._high = self._slopes[:parts], self._reaches[:parts]
        self._low, self._slips, self._stretches = -self._high, 0 * self._slopes, 0 * self._slopes
        self._deformation = self._slips[0]

    def resist(self, deformation: Array) -> Array:
        """The forces at a trial deformation, reached straight from the last committed one."""
        deformation = np.asarray(deformation)
        if deformation.shape != self._shape:
            self._slopes, self._low, self._high, self._slips = self._spread(
                deformation.shape, self._slopes, self._low, self._high, self._slips
            )
        self._deformation = deformation
        self._stretches = np.minimum(np.maximum(deformation - self._slips, self._low), self._high)
        forces = self._slopes * self._stretches
        return forces[0] + forces[1] if len(forces) == 2 else forces.sum(axis=0)

    def tangent(self) -> Array:
        """The slopes at the last trial deformation."""
        return (self._slopes * (np.abs(self._stretches) < self._high)).sum(axis=0)

    def commit(self) -> None:
        """Makes the last trial deformation part of the springs' past."""
        self._slips = self._deformation - self._stretches

    def stored_energy(self) -> Array:
        """The strain energy in the parts."""
        return (self._slopes * self._stretches**2).sum(axis=0) / 2


class PeakOrientedSprings(TrilinearSprings):
    """They unload with slope k. From zero force they aim at the furthest point yet reached on the
    other side, or at its cracking point. After a partial unloading they climb back with slope k
    to the line that they left.

    The state is [side, ..., spring], with the negative side mirrored.
    """

    def _start(self) -> None:
        self._stiffness = self._slopes.sum(axis=0)
        self._peaks = np.array([self.cracking_deformation] * 2)
        self._origins, self._aims = 0 * self._peaks, np.array([self._stiffness] * 2)
        self._slip = 0 * self._stiffness
        self.resist(self._slip)

    def resist(self, deformation: Array) -> Array:
        """The forces at a trial deformation, reached straight from the last committed one."""
        deformation = np.asarray(deformation)
        if deformation.shape != self._shape:
            stacks = self._slopes, self._reaches, self._peaks, self._origins, self._aims
            spread = self._spread(deformation.shape, *stacks)
            self._slopes, self._reaches, self._peaks, self._origins, self._aims = spread
            self._stiffness = self._slopes.sum(axis=0)
            deformation = np.broadcast_to(deformation, self._shape)
        self._sides = sides = np.array([deformation, -deformation])
        lines = np.maximum(self._aims * (sides - self._origins), 0.0)
        self._bounds = np.where(sides > self._peaks, self._backbone(np.abs(deformation)), lines)
        self._elastic = self._stiffness * (deformation - self._slip)
        self._force = np.maximum(np.minimum(self._elastic, self._bounds[0]), -self._bounds[1])
        return self._force

    def tangent(self) -> Array:
        """The slopes at the last trial deformation."""
        backbone = (self._slopes * (np.abs(self._sides[0]) < self._reaches)).sum(axis=0)
        along = np.where(self._sides > self._peaks, backbone, self._aims)
        bounded = np.where(self._elastic > 0, along[0], along[1])
        return np.where(self._force == self._elastic, self._stiffness, bounded)

    def commit(self) -> None:
        """Makes the last trial deformation part of the springs' past."""
        self._slip = self._sides[0] - self._force / self._stiffness
        self._peaks = np.maximum(self._peaks, self._sides)
        opposed = np.array([self._force <= 0, self._force >= 0])
        self._origins = np.where(opposed, np.array([self._slip, -self._slip]), self._origins)
        targets = np.array([self._backbone(peak) for peak in self._peaks])
        self._aims = targets / (self._peaks - self._origins)

    def stored_energy(self) -> Array:
        """What unloading to zero force would give back."""
        return self._force**2 / self._stiffness / 2

    def _backbone(self, size: Array) -> Array:
        parts = self._slopes * np.minimum(size, self._reaches)
        return parts[0] + parts[1] + parts[2]
