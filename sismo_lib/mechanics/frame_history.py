"""An inelastic frame under a ground motion, member by member."""

from __future__ import annotations

import math
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.inputs import Array, InputError, check_choice, number, series
from sismo_lib.language import tr
from sismo_lib.mechanics._frame_checks import warn_of_coarse_step, warn_of_early_end
from sismo_lib.mechanics._frame_events import EventStepper, State, Stuck, why_stopped
from sismo_lib.mechanics.building_response import Energy
from sismo_lib.mechanics.inelastic_frame import FramePath, InelasticFrame
from sismo_lib.mechanics.modes import natural_modes
from sismo_lib.mechanics.newmark import (
    AnalysisStopped,
    History,
    integrate,
    rayleigh_coefficients,
    work_done,
)
from sismo_lib.mechanics.record import Record, checked_record
from sismo_lib.mechanics.storeys import sum_above
from sismo_lib.units import g

_STEPS_PER_PERIOD = 50
_FULL_TRIALS = 5
_MOST_HALVINGS = 5
_TOLERANCE = 0.02
_MOST = 35_000_000  # moments in one history, which then takes some 800 MB
_RUNAWAY = 2.0  # a yielded end's rotation, over what its beam's chord and sag can account for


class RatchetWarning(UserWarning):
    """Yielding that spreads has given a beam's end a rotation that the beam never had."""


class FrameEnergy(Energy, dict[str, Array]):
    """An `Energy` that is also a dict of its parts: ``energy["input"]`` is ``energy.input``."""

    def __init__(self, **parts: Array) -> None:
        Energy.__init__(self, **parts)
        self.update(parts)


@dataclass(frozen=True, eq=False)
class FrameHistory(FramePath):
    """A path whose points are the `times`, in s. Motion is relative to the ground.

    `velocities` (m/s) and `accelerations` (m/s²) are [time, level]. `ground_acceleration` is
    [time], and `masses` [level] are in kg. In `energy`, the strain is what unloading the floors
    would give back, less the work that their weight has done through P-Δ.
    """

    times: Array
    velocities: Array
    energy: FrameEnergy
    accelerations: Array
    ground_acceleration: Array
    masses: Array

    @property
    def absolute_accelerations(self) -> Array:
        """[time, level], in m/s²: what each floor feels, the ground's acceleration included."""
        return self.accelerations + self.ground_acceleration[:, None]

    @property
    def shear_coefficients(self) -> Array:
        """[time, storey]: `column_shears` over the weight that each storey carries."""
        return self.column_shears / (g * sum_above(self.masses))

    @property
    def total_shear_coefficients(self) -> Array:
        """[time, storey]: the inertia of the floors above over their weight, damping included."""
        inertia = -self.masses * self.absolute_accelerations
        return sum_above(inertia.T).T / (g * sum_above(self.masses))

    @property
    def energy_error(self) -> float:
        """The largest gap in the energy balance, over the largest input."""
        return float(self.energy.imbalance)


def time_history(
    model: InelasticFrame,
    masses: ArrayLike,
    record: Record,
    damping: float = 0.05,
    *,
    modes: tuple[int, ...] = (1, 2),
    damping_stiffness: Literal["initial", "tangent"] = "initial",
    substeps: int | None = None,
    collapse_ratio: float | None = None,
    p_delta: bool = False,
    check: bool = True,
) -> FrameHistory:
    """Gravity, then the record, by average acceleration. `masses` [level] are in kg.

    Rayleigh's C = αM + λK gives `damping` in the two elastic `modes`; one mode alone gives
    C = λK. K is the lateral stiffness, so no damper acts on a joint.

    With `p_delta`, the floors' weight acts through the drifts as undamped storey springs of
    −ΣW/h. The damping is set without them. FrameCollapse gives the time at which the frame loses
    its stability, or a drift ratio passes `collapse_ratio`. That is 0.1 without P-Δ, and 1 with it.

    The step starts at a fiftieth of the first period, and is halved until two runs agree within
    2% in their peak drifts and rotations. Given `substeps` per step of the record, there is one
    run. AnalysisStopped gives the time of a broken energy balance, or at which ever finer runs
    part. A RatchetWarning says that a beam's rotation, and so its damage ratio, is an artefact
    of yielding that spreads.

    With `check`, a doubtful run is repeated in more `substeps`, or past the record's end. If a
    peak drift moves by over 5%, a CoarseStepWarning or an EarlyEndWarning gives the remedy.
    """
    m = series(masses, tr("mass"), "kg", per="level", count=model.frame.storeys)
    checked_record(record)
    check_choice(damping_stiffness, ("initial", "tangent"), tr("damping stiffness"))
    if collapse_ratio is None:
        collapse_ratio = 1.0 if p_delta else 0.1
    limit = number(collapse_ratio, tr("collapse drift ratio"))
    elastic = natural_modes(model.lateral_stiffness, m)
    omegas = elastic.omegas
    rayleigh = rayleigh_coefficients(omegas, damping, modes)
    follows = damping_stiffness == "tangent"
    stepper = EventStepper(model, m if p_delta else None)

    def run(parts: int, record: Record = record) -> FrameHistory:
        if (
            number(parts, tr("number of substeps")) * record.times.size * model.yield_moments.size
            > _MOST
        ):
            raise InputError(
                tr(
                    "{parts} substeps for each of {size} samples are too many to keep for this "
                    "frame. Shorten the record, or give fewer substeps.",
                    parts=parts,
                    size=record.times.size,
                )
            )
        return _run(model, m, record.refined(parts), rayleigh, follows, limit, stepper)

    first = math.ceil(record.dt * omegas[0] / (2 * np.pi) * _STEPS_PER_PERIOD)
    history = _converged(run, first) if substeps is None else run(substeps)
    if check:
        parts = round(record.dt / history.times[1])
        if substeps is not None:
            warn_of_coarse_step(history, run, record, parts, elastic)
        warn_of_early_end(history, run, record, parts, elastic)
    if model.yielding == "spread":
        _warn_of_ratchet(history)
    return history


def _warn_of_ratchet(history: FrameHistory) -> None:
    """A section that yields softens its whole parabola, so the beam turns with little change of
    moment elsewhere. On the way back the beam is stiff. Under gravity the two ways differ, so each
    cycle pumps an end's moment further along its last branch, from which its rotation is read.
    A yielding midspan does this most, since it softens both halves."""
    peaks = np.abs(history.rotations).max(axis=0)
    reported = (peaks * np.isfinite(history.yielded_at))[:, ::2].max(axis=1)
    real = np.abs(history.chord_rotations).max(axis=(0, 2))
    loaded = history.model.gravity_loads > 0
    runaways = np.flatnonzero(loaded & (reported > _RUNAWAY * (real + peaks[:, 1])))
    if runaways.size:
        worst = runaways[np.argmax(reported[runaways] / real[runaways])]
        others = tr(" (and {size} more)", size=runaways.size - 1) if runaways.size > 1 else ""
        warnings.warn(
            tr(
                "The {names}{others} reports an end rotation of {reported:.2g}, but its ends turn "
                "by only {real:.2g} from its chord. Under gravity, yielding that spreads pumps up "
                "the end moments in each cycle, so do not trust this beam's moments or damage "
                "ratio. Use yielding='hinge'.",
                names=history.model.frame.members.names[worst],
                others=others,
                reported=reported[worst],
                real=real[worst],
            ),
            RatchetWarning,
            stacklevel=3,
        )


class FrameCollapse(AnalysisStopped):
    """The frame lost its stability, or passed the drift ratio that counts as collapse."""


class EnergyImbalance(AnalysisStopped):
    """A time history broke its energy balance. A shorter step usually mends it."""


def _converged(run: Callable[[int], FrameHistory], substeps: int) -> FrameHistory:
    coarse: FrameHistory | None = None
    for halvings in range(_MOST_HALVINGS + 1):
        try:
            fine = run(substeps * 2**halvings)
        except EnergyImbalance:
            if halvings >= _MOST_HALVINGS - 1:
                raise
            coarse = None
            continue
        if coarse is not None:
            gaps = np.maximum(
                _peak_gaps(coarse.drifts, fine.drifts[::2]),
                _peak_gaps(coarse.rotations, fine.rotations[::2]),
            )
            if gaps[-1] <= _TOLERANCE:
                return fine
        coarse = fine
    step = 2 * int(np.argmax(gaps > _TOLERANCE))
    reason = tr(
        "the response does not settle as the step shrinks to {times:.2g} s. Yielding that spreads "
        "can do this when its branch is nearly flat",
        times=fine.times[1],
    )
    motion = (fine.times, fine.displacements, fine.velocities, fine.accelerations, fine.moments)
    raise AnalysisStopped(reason, float(fine.times[step]), History(*(x[:step] for x in motion)))


def _peak_gaps(coarse: Array, fine: Array) -> Array:
    """At each time, the worst gap between the peaks so far, over the largest peak of all."""
    a, b = (np.maximum.accumulate(np.abs(x).reshape(len(x), -1)) for x in (coarse, fine))
    return np.abs(a - b).max(axis=1) / (b.max() or 1.0)


def _run(
    model: InelasticFrame,
    m: Array,
    record: Record,
    rayleigh: tuple[float, float],
    follows_tangent: bool,
    drift_limit: float,
    stepper: EventStepper,
) -> FrameHistory:
    frame, K, (alpha, lam) = model.frame, model.lateral_stiffness, rayleigh
    C = alpha * np.diag(m) + (0 if follows_tangent else lam) * K
    allowed_drifts = drift_limit * frame.storey_heights
    structure = _Floors(stepper, record.dt, lam if follows_tangent else 0.0, allowed_drifts)
    try:
        run = integrate(structure, m, C, record, collapse=structure.reason_to_stop)
    except AnalysisStopped as stop:
        if structure.collapse:
            raise FrameCollapse(structure.collapse, stop.time, stop.history) from None
        raise

    n, u, v = frame.storeys, run.displacement, run.velocity
    work, forces, dampers, results = np.split(run.kept, [1, 1 + n, 1 + 2 * n], axis=1)
    leaning = u @ stepper.geometric
    in_members = forces + leaning
    strain = (in_members * np.linalg.solve(K, in_members.T).T - leaning * u).sum(axis=1) / 2

    energy = FrameEnergy(
        input=work_done(-np.outer(record.acceleration, m), u),
        kinetic=v**2 @ m / 2,
        damping=work_done(v @ C + dampers, u),
        strain=strain,
        hysteretic=work[:, 0] - strain,
    )
    allowed = _TOLERANCE * energy.input.max()
    created = -energy.hysteretic > allowed
    gap = energy.input - energy.kinetic - energy.damping - work[:, 0]
    for step in np.flatnonzero(created | (np.abs(gap) > allowed))[:1]:
        reason = (
            tr("the members gave back more energy than they took, as a parabolic flexibility can")
            if created[step]
            else tr(
                "the energy balance is out by over {tolerance:.0%}; use more substeps",
                tolerance=_TOLERANCE,
            )
        )
        sound = History(*(values[:step] for values in vars(run).values()))
        raise EnergyImbalance(reason, float(run.times[step]), sound)
    fields = stepper.member_fields(results, structure.state)
    return FrameHistory(
        model,
        u,
        forces,
        **fields,
        times=run.times,
        velocities=v,
        energy=energy,
        accelerations=run.acceleration,
        ground_acceleration=record.acceleration,
        masses=m,
    )


class _Floors:
    """The frame as the integrator sees it: floor forces from floor displacements.

    Takizawa's matrix jumps, so a step may have no exact equilibrium for Newton's method to find.
    After a few trials the forces are taken as linear about the last one. The members still go
    through every event on their way to the result, and the next step starts from their true
    forces. The energy balance measures what this costs.
    """

    def __init__(self, stepper: EventStepper, dt: float, lam: float, allowed_drifts: Array) -> None:
        self.stepper, self._dt, self._lam = stepper, dt, lam
        self._allowed_drifts, self._p_delta = allowed_drifts, stepper.geometric.any()
        self.collapse: str | None = None
        self.state = self._trial = self.stepper.under_gravity()
        self._trials, self._steps, self._failure = 0, 0, ""
        self._target = self._velocity = self._dampers = self._step = self.state.displacements
        self._damping = lam * (self.state.tangent.stiffness + stepper.geometric)

    def resist(self, displacement: Array) -> Array:
        self._target = displacement
        self._trials += 1
        if self._trials <= _FULL_TRIALS:
            self._trial = self._moved_to(displacement)
        trial = self._trial
        forces = trial.forces + trial.tangent.stiffness @ (displacement - trial.displacements)
        return forces + self._damping @ self._end_velocity() if self._lam else forces

    def tangent(self) -> Array:
        return self._trial.tangent.stiffness + 2 / self._dt * self._damping

    def commit(self) -> Array:
        state = self._trial if self._trials <= _FULL_TRIALS else self._moved_to(self._target)
        if self._lam:
            self._velocity = self._end_velocity()
            self._dampers = self._damping @ self._velocity
            self._damping = self._lam * (state.tangent.stiffness + self.stepper.geometric)
        self._step = state.displacements - self.state.displacements
        self.state, self._trials, self._steps = state, 0, self._steps + 1
        return np.concatenate(
            [[state.work], state.forces, self._dampers, self.stepper.member_results(state)]
        )

    def reason_to_stop(self, displacement: Array) -> str | None:
        drifts = displacement.copy()
        drifts[1:] -= displacement[:-1]
        beyond = np.abs(drifts) > self._allowed_drifts
        if beyond.any():
            storey = beyond.argmax()
            allowed = self._allowed_drifts[storey]
            self.collapse = tr(
                "storey {storey} collapsed, with a drift beyond {allowed:.3g} m",
                storey=storey + 1,
                allowed=allowed,
            )
        elif self._p_delta and self._topples():
            storey = np.abs(drifts / self._allowed_drifts).argmax()
            self.collapse = tr(
                "the frame lost its stability and collapsed, with a drift of {drifts:.3g} m in "
                "storey {storey}",
                drifts=abs(drifts[storey]),
                storey=storey + 1,
            )
        return self.collapse or self._failure or None

    def _topples(self) -> bool:
        """Whether a mechanism sways outwards, and its weight pushes it on harder than its
        members hold it back: the point at which a pushover's load would pass zero."""
        state = self.state
        if not state.active.any():
            return False
        stiffnesses, shapes = np.linalg.eigh(state.tangent.stiffness)
        if stiffnesses[0] >= 0:
            return False
        u = state.displacements
        outwards = shapes[:, 0] * (u @ shapes[:, 0])
        push = -state.forces @ outwards
        if self._step @ outwards <= 0 or not 0 < push < u @ self.stepper.geometric @ outwards:
            return False
        # Higher modes can undo the members' hold for a moment. If so, swaying on restores it.
        return bool(-self._moved_to(u + outwards).forces @ outwards > push)

    def _end_velocity(self) -> Array:
        return 2 / self._dt * (self._target - self.state.displacements) - self._velocity

    def _moved_to(self, displacement: Array) -> State:
        motion = np.append(displacement - self.state.displacements, 0.0)
        try:
            *_, state = self.stepper.move(self.state, lambda _: motion, self._steps * self._dt)
        except (Stuck, np.linalg.LinAlgError) as error:
            self._failure = tr("{error}; try more substeps", error=why_stopped(error))
            return self._trial
        return state
