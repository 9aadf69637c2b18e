"""Newmark's method (γ = ½) with equilibrium iteration, for any structure that can resist."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Protocol

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.linalg.lapack import dgetrf, dgetrs

from sismo_lib.inputs import Array, InputError, as_array, damping_ratio, number, series
from sismo_lib.language import tr
from sismo_lib.mechanics.modes import natural_modes
from sismo_lib.mechanics.progress import progress
from sismo_lib.mechanics.record import Record, checked_record

_MOST_ITERATIONS = 60
MOST_VALUES = 50_000_000  # in one history: 400 MB


class Structure(Protocol):
    """Displacements are [dof], or [case, dof] when the record's scale is a batch."""

    def resist(self, displacement: Array) -> Array:
        """The forces at a trial displacement, reached straight from the last committed one."""

    def tangent(self) -> Array:
        """The stiffness [..., dof, dof] at the last trial displacement."""

    def commit(self) -> Array:
        """Accepts the last trial, and returns what to keep of it, such as member forces."""


@dataclass(frozen=True, eq=False)
class History:
    """Motion relative to the ground at `times` (s), as [..., time, dof], in m, m/s and m/s².

    `kept` holds what the structure's `commit` returned at each step.
    """

    times: Array
    displacement: Array
    velocity: Array
    acceleration: Array
    kept: Array  # [..., time, *shape of what the structure's commit returned for one case]


class AnalysisStopped(InputError):
    """A step found no equilibrium, or the structure collapsed. `history` runs up to there."""

    def __init__(self, reason: str, time: float, history: History) -> None:
        super().__init__(
            tr("The analysis stopped at t = {time:.6g} s: {reason}.", time=time, reason=reason)
        )
        self.time, self.history = time, history


def integrate(
    structure: Structure,
    masses: ArrayLike,
    damping: ArrayLike,
    record: Record,
    influence: ArrayLike = 1.0,
    scale: ArrayLike = 1.0,
    beta: float = 0.25,
    collapse: Callable[[Array], str | None] | None = None,
    tolerance: float = 1e-9,
    fallen: Callable[[Array], NDArray[np.bool_]] | None = None,
) -> History:
    """Solves M·a + C·v + resist(u) = −M·influence·scale·ground, from rest, at the record's step.

    Masses are lumped and may be 0. `damping` is the matrix C. `resist` must be 0 at rest, so a
    structure under gravity returns its forces less the gravity load. β is ¼ for average
    acceleration and ⅙ for linear. `collapse` sees each step's displacement, and returns a reason
    to stop or None. `tolerance` is the unbalanced force over the peak earthquake load. `fallen`
    sees the displacement too, and marks the cases that are to lie still while the others go on.
    """
    m = series(masses, tr("mass"), per="degree of freedom", sign="zero or positive")
    C, scales = as_array(damping, tr("damping matrix")), as_array(scale, tr("scale"))
    dt = checked_record(record).dt
    if C.shape != (len(m), len(m)) or not np.isfinite(C).all():
        raise InputError(
            tr("The damping matrix must hold {count} × {count} finite numbers.", count=len(m))
        )
    series(scales.ravel(), tr("scale"), per="case", sign="finite")
    ground, dofs = record.acceleration, len(m)
    if scales.size * len(ground) * len(m) > MOST_VALUES:
        raise InputError(
            tr(
                "{size} cases of {count} steps and {count_2} degrees of freedom are more than the "
                "{most_values:,} values that a history may hold. Run fewer at a time.",
                size=scales.size,
                count=len(ground),
                count_2=len(m),
                most_values=MOST_VALUES,
            )
        )
    cases = scales.ravel() if scales.ndim else scales
    drive = -np.broadcast_to(influence, m.shape) * (m > 0)
    u: Array = np.zeros((*cases.shape, dofs))
    force = structure.resist(u)
    initial = structure.tangent()[(0,) * (structure.tangent().ndim - 2)]
    _check_stability(initial, m, beta, dt)
    dynamic = np.diag(m) / (beta * dt**2) + C / (2 * beta * dt)
    slack = tolerance * record.peak * np.multiply.outer(cases, drive * m)
    step = _Equilibrium(structure, initial, dynamic, slack)
    coasting, moving, loading = _step_matrices(m, C, drive, beta, dt)
    kept = structure.commit()
    U, KEPT = np.zeros((len(ground), *u.shape)), np.empty((len(ground), *np.shape(kept)))
    # Each row holds v, a and the next step's ground acceleration, so one product gives its load.
    rows = np.zeros((len(ground), *cases.shape, 2 * dofs + 1))
    rates, V, A = rows[..., :-1], rows[..., :dofs], rows[..., dofs:-1]
    rows[:-1, ..., -1] = np.multiply.outer(ground[1:], cases)
    A[0], KEPT[0] = np.multiply.outer(cases, drive * ground[0]), kept

    def history(count: int) -> History:
        def by_case(x: Array) -> Array:
            shaped = x[:count].reshape(count, *scales.shape, *x.shape[1 + cases.ndim :])
            return np.moveaxis(shaped, 0, scales.ndim)

        return History(record.times[:count], *map(by_case, (U, V, A, KEPT)))

    for n in progress(range(1, len(ground)), tr("Time steps")):
        before = rows[n - 1]
        solved = step.solve(u, force, before.dot(loading))
        if solved is None:
            reason = tr(
                "no equilibrium in {most_iterations} iterations; try a smaller time step",
                most_iterations=_MOST_ITERATIONS,
            )
            raise AnalysisStopped(reason, n * dt, history(n))
        change, u, force = solved
        U[n], rates[n], KEPT[n] = u, before.dot(coasting) + change.dot(moving), structure.commit()
        if collapse and (why := collapse(u)):
            raise AnalysisStopped(why, n * dt, history(n + 1))
        if fallen and (down := fallen(u)).any():
            step.standing = 1.0 - down[..., None]
            rates[n] *= step.standing
    return history(len(ground))


def _step_matrices(m: Array, C: Array, drive: Array, beta: float, dt: float) -> tuple[Array, ...]:
    """From a row (v, a, ground): the next (v, a) if nothing moved. From Δu: what it adds to them.
    From the row again: the load that Δu and the structure must balance."""
    still = [[1 - 0.5 / beta, -1 / (beta * dt)], [dt * (1 - 0.25 / beta), 1 - 0.5 / beta]]
    coasting = np.kron(still, np.eye(len(m)))
    moving = np.kron([0.5 / (beta * dt), 1 / (beta * dt**2)], np.eye(len(m)))
    loading = np.vstack([-coasting @ np.vstack([C.T, np.diag(m)]), drive * m])
    return np.vstack([coasting, np.zeros(2 * len(m))]), moving, loading


def rayleigh_coefficients(
    omegas: Array, damping: float, modes: tuple[int, ...]
) -> tuple[float, float]:
    """α (1/s) and λ (s) of C = αM + λK, with the ratio `damping` in two `modes`, counted from 1.

    One mode alone gives α = 0.
    """
    ratio = damping_ratio(damping)
    chosen = series(np.atleast_1d(modes), tr("damped mode"), per="entry")
    if len(omegas) == 1 and chosen.tolist() == [1, 2]:
        chosen = chosen[:1]
    if len(chosen) > 2 or (chosen % 1).any() or chosen.max() > len(omegas):
        raise InputError(
            tr(
                "The damped modes are {modes}; give one or two, from 1 to {count}.",
                modes=modes,
                count=len(omegas),
            )
        )
    w = omegas[chosen.astype(int) - 1]
    return 2 * ratio * w.prod() / w.sum() * (len(w) - 1), 2 * ratio / w.sum()


def work_done(forces: Array, displacements: Array) -> Array:
    """The running total [..., time], by trapezoids, of histories [..., time, dof]."""
    means = (forces[..., 1:, :] + forces[..., :-1, :]) / 2
    steps = (means * np.diff(displacements, axis=-2)).sum(axis=-1)
    return np.insert(steps.cumsum(axis=-1), 0, 0.0, axis=-1)


class _Equilibrium:
    """Newton's method on dynamic·Δu + resist(u + Δu) = load, reusing a matrix while it serves."""

    def __init__(self, structure: Structure, initial: Array, dynamic: Array, slack: Array) -> None:
        self._structure, self._dynamic = structure, dynamic.T.copy()
        # A trace of the initial stiffness holds a massless joint whose members have all yielded.
        self._base = dynamic + 1e-12 * initial
        inverse = np.linalg.inv(dynamic + initial).T.copy()
        self._move: Callable[[Array], Array] = lambda residual: residual.dot(inverse)
        self._weights = np.abs(np.diag(inverse))  # puts forces and moments on one scale
        self._allowed = slack**2 @ self._weights + 1e-300
        self._batch = slack.ndim > 1
        self.standing: Array | None = None  # 0 for a case that is held still, and 1 for the rest

    def solve(self, u: Array, force: Array, load: Array) -> tuple[Array, Array, Array] | None:
        """Δu, u + Δu and the forces there. On small arrays, ``dot`` is quicker than ``@``."""
        standing, residual, before = self.standing, load - force, np.inf
        if standing is not None:
            residual *= standing
        change = self._move(residual)
        for iteration in range(_MOST_ITERATIONS):
            trial = u + change
            force = self._structure.resist(trial)
            unresisted = load - change.dot(self._dynamic)
            residual = unresisted - force
            if standing is not None:
                residual *= standing
            error = (residual * residual).dot(self._weights) / self._allowed
            worst = error[error.argmax()] if self._batch else error
            if worst <= 1:
                return change, trial, force
            # Inverting a matrix per case costs more than a few iterations with a shared, stale one.
            stale = not self._batch or worst > 0.01 * before
            if not worst < np.inf or (stale and not self._refresh()):
                break
            move, before = self._move(residual), worst
            if iteration >= 5:
                move = self._shortened(move, residual, trial, unresisted)
            change = change + move
        return None

    def _refresh(self) -> bool:
        """Takes up the structure's present tangent, unless the matrix is singular."""
        matrix = self._base + self._structure.tangent()
        if not self._batch:
            factors, pivots, singular = dgetrf(matrix)
            self._move = lambda residual: dgetrs(factors, pivots, residual)[0]
            return not singular
        try:
            self._move = partial(np.einsum, "...ij,...j->...i", np.linalg.inv(matrix))
        except np.linalg.LinAlgError:
            return False
        return True

    def _shortened(self, move: Array, residual: Array, u: Array, load: Array) -> Array:
        """Halves a move that overshoots, since Newton's method can circle a backbone's corner."""
        start = np.abs((move * residual).sum(axis=-1, keepdims=True))
        share = np.ones_like(start)
        for _ in range(45):
            left = load - (share * move) @ self._dynamic - self._structure.resist(u + share * move)
            overshoots = (move * left).sum(axis=-1, keepdims=True) < -0.1 * start
            if not overshoots.any():
                break
            share[overshoots] /= 2
        return share * move


def _check_stability(stiffness: Array, masses: Array, beta: float, dt: float) -> None:
    omegas = natural_modes(stiffness, masses).omegas
    if number(beta, tr("Newmark's β")) >= 0.25:
        return
    if not masses.all():
        raise InputError(
            tr("With β = {beta:.3g}, a massless degree of freedom is unstable; use ¼.", beta=beta)
        )
    longest = 1 / (omegas[-1] * np.sqrt(0.25 - beta))
    if dt >= longest:
        raise InputError(
            tr(
                "With β = {beta:.3g}, the time step of {dt:g} s is unstable. Refine it to below "
                "{longest:.3g} s, or use β = ¼.",
                beta=beta,
                dt=dt,
                longest=longest,
            )
        )
