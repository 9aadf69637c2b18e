"""An inelastic frame pushed sideways by floor forces that keep their proportions."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.inputs import Array, InputError, number, series
from sismo_lib.language import tr
from sismo_lib.mechanics._frame_events import (
    Drive,
    EventStepper,
    State,
    Stuck,
    Tangent,
    why_stopped,
)
from sismo_lib.mechanics.inelastic_frame import FramePath, InelasticFrame
from sismo_lib.mechanics.progress import progress
from sismo_lib.mechanics.shear_building import drift_matrix

_OVERRUN = 1.4  # of the roof's travel to collapse, so that the path shows its level end
_RETRIES = 12  # in one step of a pushover with P-Δ
_LEVEL = 1e-4  # of the steepest slope


def pushover(
    model: InelasticFrame,
    pattern: ArrayLike,
    roof_displacement: float | None = None,
    steps: int = 100,
    *,
    p_delta: bool = False,
    masses: ArrayLike | None = None,
) -> FramePath:
    """Gravity first, then forces in proportion to `pattern` until the roof has moved so far.

    The path has a point at each of the equal `steps`, and one more at each event, so its corners
    are exact. `pattern` is [level], to any scale. `roof_displacement` is in m, and a negative one
    pushes to the left. Without it the frame is pushed to the right, past its collapse load.

    With `p_delta`, the weight of the `masses` [level], in kg, acts through the drifts as storey
    springs of −ΣW/h. The load then falls once there is a mechanism. If it falls to zero, the
    frame can no longer stand by itself, and the path ends there.
    """
    n = model.frame.storeys
    if p_delta and masses is None:
        raise InputError(tr("P-Δ needs the weight of the floors: give masses=[...], in kg."))
    m = None if masses is None else series(masses, tr("mass"), "kg", per="level", count=n)
    if roof_displacement is None:
        roof_displacement = _OVERRUN * _roof_at_collapse(model, pattern)
    shares = series(pattern, tr("force pattern"), per="level", sign="zero or positive", count=n)
    target = number(roof_displacement, tr("roof displacement"), "m", "finite")
    if not shares.any() or not target:
        raise InputError(
            tr("A pushover needs a force pattern and a roof displacement other than 0.")
        )
    if number(steps, tr("number of steps")) % 1:
        raise InputError(tr("The number of steps is {steps:g}; it must be whole.", steps=steps))
    stepper = EventStepper(model, m if p_delta else None)
    loads = -shares / shares.max() * model.frame.lateral_stiffness[-1, -1]
    push = _Push(stepper, loads, target / steps)
    states = [push.state]
    try:
        for state in push.states(int(steps), model.frame.storey_heights):
            before = states[-1]
            share = _share_to_end(before, state, target) if p_delta else 1.0
            if share < 1:
                states.append(_part_way(before, state, share))
                break
            states.append(state)
    except (Stuck, np.linalg.LinAlgError) as error:
        raise InputError(
            tr(
                "The pushover stopped with the roof at {displacements:.4g} m: {error}.",
                displacements=states[-1].displacements[-1],
                error=why_stopped(error),
            )
        ) from None
    results = np.array([stepper.member_results(state) for state in states])
    return FramePath(
        model,
        np.array([state.displacements for state in states]),
        np.array([state.forces for state in states]),
        **stepper.member_fields(results, states[-1]),
    )


class _Push:
    """Moves the frame by equal increments of the roof's displacement, or of a storey's drift."""

    def __init__(self, stepper: EventStepper, loads: Array, increment: float) -> None:
        self._stepper, self._loads, self._increment = stepper, loads, increment
        self.state = stepper.under_gravity()

    def states(self, steps: int, heights: Array) -> Iterator[State]:
        """Under P-Δ a failing storey can let the others spring back faster than it gives way, so
        that the roof retreats. That storey's drift is then driven instead."""
        drifts = drift_matrix(len(heights))
        try:
            for step in progress(range(1, steps + 1), tr("Pushover steps")):
                yield from self._advance(drifts.sum(axis=0), abs(self._increment) * step)
            return
        except Stuck:
            if not self._stepper.geometric.any():
                raise
        for storey in np.argsort(-np.abs(drifts @ self.state.displacements) / heights):
            with suppress(Stuck):
                for _ in range(10 * steps):
                    yield from self._advance(
                        drifts[storey], self.state.clock + abs(self._increment)
                    )
        raise Stuck(tr("no storey can be pushed further"))

    def _advance(self, control: Array, clock: float) -> Iterator[State]:
        """When P-Δ makes one mechanism give way to another, many hinges must close at once, and
        the stepper's search misses them. They are found with P-Δ taken as a known load."""
        geometric, leaning = self._stepper.geometric, 0 * control
        for retries_left in reversed(range(_RETRIES if geometric.any() else 1)):
            travel = np.sign(self._increment) * (clock - self.state.clock)
            drive = self._driving(control, travel, 0 * geometric, 0 * leaning)
            try:
                for state in self._stepper.move(self.state, drive, clock):
                    self.state = state
                    yield state
                return
            except Stuck:
                if not retries_left:
                    raise
            for _ in range(2):
                guide = self._driving(control, self._increment, geometric, leaning)
                self.state, motion = self._stepper.aimed(self.state, guide)
                leaning = geometric @ motion[:-1]

    def _driving(self, control: Array, travel: float, added: Array, leaning: Array) -> Drive:
        """`control` times the floors' motion is `travel`, and the load factor is one more unknown.
        The stiffness gains the matrix `added`, and the loads gain `leaning`."""
        n, scale = len(control), np.abs(self._loads).max()
        system, known = np.zeros((n + 1, n + 1)), np.append(leaning, scale * travel)
        system[:n, n], system[n, :n] = self._loads, scale * control

        def drive(tangent: Tangent) -> Array:
            system[:n, :n] = tangent.stiffness + added
            return np.append(np.linalg.solve(system, known)[:n], 0.0)

        return drive


def _share_to_end(before: State, after: State, target: float) -> float:
    """How far between two states the load falls to zero, or the roof passes its target."""
    loads = np.array([before.forces.sum(), after.forces.sum()]) * np.sign(target)
    room = 1 + 1e-9 - np.array([before.displacements[-1], after.displacements[-1]]) / target
    return min((a / (a - b) for a, b in (loads, room) if a > 0 > b), default=1.0)


def _part_way(before: State, after: State, share: float) -> State:
    """Between two events all is linear, and no section reaches a new branch."""
    linear = ("clock", "displacements", "forces", "moments", "rotations", "chords")
    fields = {x: (1 - share) * getattr(before, x) + share * getattr(after, x) for x in linear}
    return after._replace(first_reached=before.first_reached, **fields)


def _roof_at_collapse(model: InelasticFrame, pattern: ArrayLike) -> float:
    springs = model.panel_springs
    if model.hardening.any() or (springs and springs.slopes[1].any()):
        raise InputError(tr("A frame that hardens has no collapse load. Give a roof displacement."))
    height = model.frame.storey_heights.sum()
    path = pushover(model, pattern, height, steps=1)
    roof, shear = path.displacements[:, -1], path.shears[:, 0]
    slopes = np.diff(shear) / np.maximum(np.diff(roof), 1e-300)
    rising = (slopes > _LEVEL * slopes.max()) & (np.diff(shear) > _LEVEL * shear[-1])
    reached = float(roof[1:][rising].max(initial=roof[1]))
    if reached > height / 2:
        raise InputError(
            tr(
                "The frame forms no mechanism before its roof has moved by half its height. Are "
                "the yield moments in N·m?"
            )
        )
    return reached
