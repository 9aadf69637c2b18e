"""Moves an inelastic frame from event to event. Between events it is linear.

An event is a section that cracks or yields, or a moment that changes sign and so flips its
member's parabola. No moment overshoots a corner of its curve, however long the move.

Masing's rule is kept as two ranges of moment that a section drags along with it: one 2·Mc wide
and one 2·My wide. While the moment pushes at the edge of a range, that range is active and adds
its flexibility. Arrays are flat over the members' points (see `_member_tangent`), then the joints'
panels; those with a first axis of 2 hold the cracking range, then the yield range.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from sismo_lib.inputs import Array, InputError
from sismo_lib.language import tr
from sismo_lib.mechanics._member_tangent import Flags, MemberLaws, added_flexibilities
from sismo_lib.mechanics.frame_members import HELD
from sismo_lib.mechanics.inelastic_frame import InelasticFrame
from sismo_lib.mechanics.shear_building import shear_building_matrix
from sismo_lib.mechanics.storeys import sum_above
from sismo_lib.units import g

_TINY = 1e-9
_MOST_RETURNS = 20  # to one set of active ranges, before the search counts as a circle
_CACHED = 10_000_000  # numbers kept in old tangents: 80 MB
_GRAVITY_ROTATION = 0.1  # rad: beyond this, the frame has not carried its weight


class Stuck(Exception):
    """No choice of loading and unloading sections lets the frame move on."""


def why_stopped(error: Exception) -> str:
    """For the middle of a sentence. NumPy's own message is in English."""
    text = str(error).lower()
    return tr("singular matrix") if text == "singular matrix" else text


class Tangent(NamedTuple):
    """Rates per unit of each floor's displacement and, in the last column, of gravity load.

    The four kinds of `rates` are a point's moment, that moment within its yield range, and the
    rotations that cracking and yielding add.
    """

    forces: Array  # [level, level + 1]
    chords: Array  # [member, end, level + 1]
    rates: Array  # [kind, point, level + 1]
    turning: Array  # [2, point, level + 1]: a rotation whose sign says which way a range is pushed
    watched: Flags  # [point]: whether a change in its moment's sign flips a parabola
    hinge_places: Array  # [member]: 0 where no hinge turns in the span

    @property
    def stiffness(self) -> Array:
        return self.forces[:, :-1]


class State(NamedTuple):
    clock: float
    displacements: Array
    forces: Array
    work: float  # of the lateral forces
    moments: Array
    rotations: Array
    chords: Array
    hinge_places: Array
    positive: Flags  # the sign that each moment has, or is about to have
    offsets: Array  # [2, point]: the moment, from the middle of each range
    active: Flags  # [2, point]
    first_reached: Array  # [2, point]: the clock when each range was first dragged
    tangent: Tangent


# From a tangent to the whole move: the floors' displacements, then the share of gravity load.
Drive = Callable[[Tangent], Array]


class EventStepper:
    """With `masses` [level], their weight acts through the drifts: every tangent loses
    `geometric`, the matrix of storey springs of ΣW/h."""

    def __init__(self, model: InelasticFrame, masses: Array | None = None) -> None:
        self._model, self._frame, laws = model, model.frame, MemberLaws(model)
        heights = model.frame.storey_heights
        self._gravity_stiffness = 0 * heights if masses is None else sum_above(masses) * g / heights
        self.geometric = shear_building_matrix(self._gravity_stiffness)
        _, self._count, self._points = laws.limits.shape
        self._limits = laws.limits.reshape(2, -1)
        self._nudge = _TINY * laws.limits.min(axis=(0, 2)).repeat(self._points)
        self._elastic = np.outer(model.elastic_flexibility, np.arange(self._points) < 3).ravel()
        self._owners, self._in_members = laws.owners, len(self._elastic)
        self._panels = panels = model.panel_springs
        if panels:
            self._limits = np.hstack([self._limits, panels.limits])
            self._nudge = np.append(self._nudge, _TINY * panels.limits.min(axis=0))
            self._elastic = np.append(self._elastic, panels.flexibility)
            self._panels_added = added_flexibilities(panels.flexibility, *panels.slopes)
        self._edges = self._limits * (1 - _TINY)
        self._joint_loads = _joint_loads(model)
        self._member = lru_cache(4096)(laws.tangent)
        size = 3 * self._limits.size * (self._frame.storeys + 1)
        self._tangent = lru_cache(min(512, 8 + _CACHED // size))(self._make_tangent)

    def at_rest(self) -> State:
        floors, points = np.zeros(self._frame.storeys), np.zeros(self._limits.shape[1])
        offsets, chords = np.zeros(self._limits.shape), np.zeros((self._count, 2))
        positive, active = points >= 0, offsets > 0
        return State(
            0.0, floors, floors, 0.0, points, points, chords, np.full(self._count, 0.5), positive,
            offsets, active, offsets + np.inf, self._tangent_for(active, positive),
        )  # fmt: skip

    def under_gravity(self) -> State:
        def drive(tangent: Tangent) -> Array:
            return np.append(-np.linalg.solve(tangent.stiffness, tangent.forces[:, -1]), 1.0)

        state = rest = self.at_rest()
        if self.geometric.any() and np.linalg.eigvalsh(rest.tangent.stiffness)[0] <= 0:
            raise InputError(
                tr(
                    "The frame buckles under its own weight: P-Δ takes more than its elastic "
                    "stiffness. Are the masses in kg?"
                )
            )
        if not self._model.gravity_loads.any():
            return state
        try:
            *_, state = self.move(rest, drive, 0.0)
        except Stuck as error:
            raise InputError(
                tr("The analysis stopped under gravity load: {error}.", error=error)
            ) from None
        worst = int(np.abs(state.rotations).argmax())
        if abs(state.rotations[worst]) > _GRAVITY_ROTATION:
            names = self._frame.members.names
            where = (
                tr("the {member}", member=names[worst // self._points])
                if worst < self._in_members
                else tr("a joint")
            )
            raise InputError(
                tr(
                    "The frame collapses under its gravity load alone, at {where}. Lighten the "
                    "load, or strengthen the member.",
                    where=where,
                )
            )
        return state._replace(displacements=rest.displacements, forces=rest.forces, work=0.0)

    def move(self, state: State, drive: Drive, clock: float) -> Iterator[State]:
        """The state at each event on the way, and at the end, when the clock reads `clock`."""
        left, span = 1.0, clock - state.clock
        held = np.zeros(self._limits.shape, dtype=bool)
        may_flip = ~held[0]
        for _ in range(50 + 5 * held.size):
            at_edge = np.abs(state.offsets) >= self._edges
            active, tangent, motion = self._settle(state, at_edge, held, drive)
            all_rates = tangent.rates @ motion
            rates, in_ranges, flows = all_rates[0], all_rates[:2], all_rates[2:]
            direction, speed = np.sign(rates), np.abs(in_ranges) + 1e-200
            room = self._limits - state.offsets * np.sign(in_ranges)
            room[at_edge & (room <= self._limits)] = np.inf
            share = min(left, (room / speed).min())
            flipping = tangent.watched & may_flip & (state.moments * direction < -self._nudge)
            if flipping.any():
                to_zero = np.where(flipping, np.abs(state.moments) / speed[0], np.inf)
                share = min(share, to_zero.min())
                may_flip = may_flip & (to_zero > share)
            left -= share

            change, now = share * rates, clock - left * span
            step, gained = share * motion[:-1], share * (tangent.forces @ motion)
            moments = state.moments + change
            offsets = state.offsets + share * in_ranges
            offsets = np.minimum(np.maximum(offsets, -self._limits), self._limits)
            # A held section is soft, but follows its curve only while it drags its range.
            inelastic = (flows * (at_edge & (flows * offsets > 0))).sum(axis=0)
            reached = np.where(np.abs(offsets) >= self._edges, now, np.inf)
            state = State(
                now,
                state.displacements + step,
                state.forces + gained,
                state.work + (state.forces + gained / 2) @ step,
                moments,
                state.rotations + self._elastic * change + share * inelastic,
                state.chords + share * (tangent.chords @ motion),
                np.where(tangent.hinge_places, tangent.hinge_places, state.hinge_places),
                moments + self._nudge * direction >= 0,
                offsets,
                active,
                np.minimum(state.first_reached, reached),
                tangent,
            )
            yield state
            if left <= 0:
                return
        raise Stuck(tr("sections crack and close without end"))

    def aimed(self, state: State, drive: Drive) -> tuple[State, Array]:
        """The same state, with the ranges active that `drive` would push; and that motion."""
        at_edge = np.abs(state.offsets) >= self._edges
        active, _, motion = self._settle(state, at_edge, np.zeros_like(at_edge), drive)
        return state._replace(active=active), motion

    def member_results(self, state: State) -> Array:
        """For each member three moments, three rotations, two chord rotations and the hinge's
        place; then the panels' moments, and their strains."""
        end = self._in_members
        moments = state.moments[:end].reshape(self._count, -1)[:, :3]
        rotations = state.rotations[:end].reshape(self._count, -1) @ self._owners
        members = np.concatenate([moments, rotations, state.chords, state.hinge_places[:, None]], 1)
        return np.concatenate([members.ravel(), state.moments[end:], state.rotations[end:]])

    def member_fields(self, results: Array, last: State) -> dict[str, Any]:
        """The fields of a FramePath that concern members, from `member_results` at each point."""
        results, in_panels = np.split(results, [9 * self._count], axis=1)
        results = results.reshape(len(results), self._count, 9)
        moments, strains = np.split(in_panels, 2, axis=1)
        reached, by_panels = np.split(last.first_reached, [self._in_members], axis=1)
        reached = reached.reshape(2, self._count, -1, 1)
        cracked, yielded = np.where(self._owners, reached, np.inf).min(axis=2)
        return {
            "moments": results[..., :3],
            "rotations": results[..., 3:6],
            "chord_rotations": results[..., 6:8],
            "hinge_places": results[..., 8],
            "cracked_at": cracked,
            "yielded_at": yielded,
            "gravity_stiffness": self._gravity_stiffness,
            "panels": self._panels and self._panels.path(moments, strains, by_panels),
        }

    def _settle(
        self, state: State, at_edge: Flags, held: Flags, drive: Drive
    ) -> tuple[Flags, Tangent, Array]:
        """Decides which ranges are active: those, and only those, that the move pushes outwards.

        For hinges such a choice exists. For a parabola it may not: softening one end changes
        the whole member, and can turn that end's moment back. Such an end is marked in `held`,
        and stays soft to the end of the move, so its moment hovers at the edge as moves shrink.
        """
        free = at_edge & ~held
        active = (state.active & at_edge) | held
        outwards = np.sign(state.offsets) * free
        switches = np.zeros(active.shape, dtype=int)
        tried: Counter[bytes] = Counter()
        for attempt in range(100 + 10 * active.size):
            tangent = self._tangent_for(active, state.positive)
            motion = drive(tangent)
            turning = tangent.turning @ motion
            slack = _TINY * np.abs(turning).max()
            pushing = outwards * turning
            wrong = np.where(active, pushing < -slack, pushing > slack)
            if not wrong.any():
                return active, tangent, motion
            if attempt >= 6:
                tried[key := active.tobytes()] += 1
                if tried[key] > _MOST_RETURNS:
                    break
                # Switching all at once can go round in circles. One at a time, hinges first, ends.
                wrong.flat[: np.flatnonzero(wrong)[-1]] = False
            active = active ^ wrong
            switches += wrong
            undecided = active & (switches > 3)
            undecided[1] &= self._model.yielding == "spread"
            held |= undecided
            outwards[undecided] = 0
        raise Stuck(tr("no set of yielding sections is consistent with the motion"))

    def _tangent_for(self, active: Flags, positive: Flags) -> Tangent:
        return self._tangent(active.tobytes(), (positive & (active[0] | active[1])).tobytes())

    def _make_tangent(self, active_bytes: bytes, positive_bytes: bytes) -> Tangent:
        frame, n, count = self._frame, self._frame.storeys, self._count
        flags = np.frombuffer(active_bytes + positive_bytes, np.uint8).reshape(3, -1)
        codes, panels = flags[:, : self._in_members].reshape(3, count, -1), self._panels
        parts = [self._member(i, codes[:, i].tobytes()) for i in range(count)]
        stiffness, fixed_end, own_rates, flexibility, watched, places = map(
            np.array, zip(*parts, strict=True)
        )
        gravity = self._joint_loads - frame.joint_forces(fixed_end)
        if panels:
            added = self._panels_added * flags[:2, self._in_members :]
            softness = panels.flexibility + added.sum(axis=0)
            K = panels.assemble(stiffness, softness)
            gravity = np.append(gravity, -np.tensordot(fixed_end, panels.levers))
        else:
            K = frame.assemble(stiffness)
        motions = np.eye(len(K), n + 1)
        motions[n:] = np.linalg.solve(K[n:, n:], np.column_stack([-K[n:, :n], gravity[n:]]))
        forces = K[:n] @ motions
        forces[:, :-1] -= self.geometric
        forces[:, -1] -= gravity[:n]
        joints, strains = motions[: frame.dof_count], motions[frame.dof_count :]
        chords = frame.chord_rotations(joints.T).transpose(1, 2, 0)
        if panels:
            chords = chords + panels.levers @ strains
        drivers = np.zeros((count, 3, n + 1))
        drivers[:, :2] = stiffness @ chords
        drivers[:, :2, -1] += fixed_end
        drivers[:, 2, -1] = 1
        rates = (own_rates.swapaxes(0, 1) @ drivers).reshape(4, -1, n + 1)
        if panels:
            moments = strains / softness[:, None]
            rates = np.hstack([rates, [moments, moments, *(added[..., None] * moments)]])
            flexibility = np.append(flexibility, softness)
            watched = np.append(watched, np.zeros(len(strains), dtype=bool))
        turning = rates[:2] * flexibility.reshape(-1, 1)
        yielding = flags[1] > 0
        turning[1, yielding] = rates[3, yielding]
        return Tangent(forces, chords, rates, turning, watched.ravel(), places)


def _joint_loads(model: InelasticFrame) -> Array:
    """What the beams, simply supported at their faces, and the rigid zones put on the joints."""
    members = model.frame.members
    w, zones = model.gravity_loads[:, None], members.rigid_zones
    half_span = members.clear_lengths[:, None] / 2
    ends = np.stack([-w * (half_span + zones), w * zones * (half_span + zones / 2) * [-1, 1]], -1)
    free = members.dofs != HELD
    return np.bincount(members.dofs[free], ends.reshape(-1, 4)[free], model.frame.dof_count) * 1.0
