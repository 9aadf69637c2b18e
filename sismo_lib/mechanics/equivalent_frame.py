"""Bazán's simplified method: a frame reduced to one column for each group of similar columns."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.inputs import Array, InputError, number, series
from sismo_lib.language import tr
from sismo_lib.mechanics.frame_element import bending_stiffness
from sismo_lib.mechanics.plane_frame import FrameResponse, PlaneFrame
from sismo_lib.mechanics.storeys import sum_above

_MOST_CYCLES = 20_000


@dataclass(frozen=True, eq=False)
class BasicComponent:
    """One column with a rotational spring at each level. It is as tall as its tallest line.

    `EI` (N·m²), `GA` (N) and `springs` (N·m/rad) are sums over its `lines`, storey by storey.
    """

    lines: tuple[int, ...]  # from 0
    storey_heights: Array
    EI: Array
    GA: Array
    springs: Array  # moment per unit rotation, for all the beam ends that meet these lines

    @property
    def lateral_stiffness(self) -> Array:
        """[level, level] in N/m, with the rotations condensed out."""
        # Half of a symmetric portal, whose beam holds each joint with 6 EI / L.
        portal = PlaneFrame(
            [6.0],
            self.storey_heights,
            self.EI[:, None],
            self.springs[:, None],
            column_GA=self.GA[:, None],
        )
        return portal.lateral_stiffness / 2


@dataclass(frozen=True, eq=False, init=False)
class EquivalentFrame:
    """Stands in for `frame`, whose columns it takes to keep their length.

    In no storey is a column's EI more than `ratio` times that of another in its group.
    """

    frame: PlaneFrame
    components: tuple[BasicComponent, ...]

    def __init__(self, frame: PlaneFrame, ratio: float = 8.0) -> None:
        if number(ratio, tr("ratio of EI within a group")) < 1:
            raise InputError(
                tr(
                    "The ratio of EI within a group is {ratio:g}; it must be 1 or more.",
                    ratio=ratio,
                )
            )
        frame = replace(frame, column_EA=None)
        _check_scope(frame)
        springs = _joint_springs(frame)
        components = (_component(frame, lines, springs) for lines in _groups(frame, ratio))
        vars(self).update(frame=frame, components=tuple(components))

    @property
    def storey_heights(self) -> Array:
        """[storey] in m."""
        return self.frame.storey_heights

    @cached_property
    def lateral_stiffness(self) -> Array:
        """[level, level] in N/m: the sum of the `components`' matrices."""
        matrices = [component.lateral_stiffness for component in self.components]
        total = np.sum([np.pad(K, (0, self.frame.storeys - len(K))) for K in matrices], axis=0)
        total.flags.writeable = False
        return total

    def storey_corrections(self, distributed: FrameResponse) -> Array:
        """R: the shear that this frame's matrix gives, over the shear in the columns."""
        wanted = sum_above(self.lateral_stiffness @ distributed.floor_displacements)
        found = distributed.column_shears.sum(axis=1)
        # With next to no shear in a storey, the ratio would be noise.
        has_shear = np.abs(found) > 1e-8 * np.abs(distributed.column_shears).max()
        return np.divide(wanted, found, out=np.ones_like(found), where=has_shear)

    def displace(self, floor_displacements: ArrayLike) -> FrameResponse:
        """Moment distribution on the real frame at these displacements (m), times R."""
        response = distribute_moments(self.frame, floor_displacements)
        R, members = self.storey_corrections(response), self.frame.members
        at_levels = (R + np.append(R[1:], R[-1])) / 2
        factors = np.where(members.is_column, R[members.storey], at_levels[members.storey])
        return replace(response, end_moments=response.end_moments * factors[:, None])

    def push(self, floor_forces: ArrayLike) -> FrameResponse:
        """The response to one force per level, in N to the right, from the ground up."""
        count = self.frame.storeys
        forces = series(floor_forces, tr("floor force"), "N", "level", "finite", count)
        return self.displace(np.linalg.solve(self.lateral_stiffness, forces))


def distribute_moments(frame: PlaneFrame, floor_displacements: ArrayLike) -> FrameResponse:
    """Cross's method with the floors held displaced. Each cycle balances every joint at once."""
    frame, n = frame if frame.column_EA is None else replace(frame, column_EA=None), frame.storeys
    _check_scope(frame)
    floors = series(floor_displacements, tr("floor displacement"), "m", "level", "finite", n)
    K, motion = frame.assemble(), np.append(floors, np.zeros(frame.dof_count - n))
    tolerance = 1e-12 * np.abs(K[n:, :n] * floors).max()
    for _ in range(_MOST_CYCLES):
        moments = np.einsum("mij,mj->mi", frame.end_stiffness, frame.chord_rotations(motion))
        unbalanced = frame.joint_forces(moments)[n:]
        if np.abs(unbalanced).max() <= tolerance:
            return FrameResponse(frame, motion, moments)
        motion[n:] -= unbalanced / K.diagonal()[n:]
    raise InputError(
        tr(
            "Moment distribution has not settled after {most_cycles} cycles, because a carry-over "
            "factor is too near to ±1. Use the general method, PlaneFrame.",
            most_cycles=_MOST_CYCLES,
        )
    )


def joint_rotation_index(frame: PlaneFrame) -> Array:
    """ρ, [storey, (floor below, floor above)]: Σ EI/L of the beams over that of the columns.

    The fixed base counts as an infinitely stiff beam.
    """
    beams = (frame.beam_EI / frame.bays).sum(axis=1)
    columns = frame.column_EI.sum(axis=1) / frame.storey_heights
    return np.column_stack([np.append(np.inf, beams[:-1]), beams]) / columns[:, None]


def _groups(frame: PlaneFrame, ratio: float) -> list[list[int]]:
    EI = frame.column_EI
    groups: list[list[int]] = []
    for line in sorted(np.flatnonzero(EI[0]).tolist(), key=lambda line: EI[0, line]):
        for group in groups:
            joined = EI[:, [*group, line]]
            softest = np.where(joined > 0, joined, np.inf).min(axis=1)
            if (joined.max(axis=1) <= ratio * softest * (1 + 1e-12)).all():
                group.append(line)
                break
        else:
            groups.append([line])
    return groups


def _joint_springs(frame: PlaneFrame) -> Array:
    """[level, line]. A beam whose ends turn alike gives each the mean, 6 EI / (ℓ λ³)."""
    members = frame.members
    beam = ~members.is_column
    at = members.storey[beam], members.place[beam]
    K = bending_stiffness(
        frame.beam_EI[at], members.lengths[beam], frame.beam_GA[at], *members.rigid_zones[beam].T
    )
    each_end = np.zeros(frame.beam_EI.shape)
    each_end[at] = K[:, 1::2, 1::2].sum(axis=(1, 2)) / 2
    return np.pad(each_end, ((0, 0), (1, 0))) + np.pad(each_end, ((0, 0), (0, 1)))


def _component(frame: PlaneFrame, lines: list[int], springs: Array) -> BasicComponent:
    present = frame.column_EI[:, lines] > 0
    top = present.any(axis=1).sum()
    EI, GA, spring = (
        grid[:, lines].sum(axis=1, where=present)[:top]
        for grid in (frame.column_EI, frame.column_GA, springs)
    )
    return BasicComponent(tuple(sorted(lines)), frame.storey_heights[:top], EI, GA, spring)


def _check_scope(frame: PlaneFrame) -> None:
    present, beams = frame.column_EI > 0, np.pad(frame.beam_EI > 0, ((0, 0), (1, 1)))
    is_joint = beams[:, :-1] | beams[:, 1:] | np.pad(present[1:], ((0, 1), (0, 0)))
    for level, line in np.argwhere(is_joint & ~present)[:1]:
        raise InputError(
            tr(
                "The joint at level {level}, line {line} has no column beneath it. The simplified "
                "method lets no joint sink; use the general method, PlaneFrame.",
                level=level + 1,
                line=line + 1,
            )
        )
    if frame.beam_depths.any():
        raise InputError(
            tr(
                "The simplified method has no rigid zones in columns. Leave out beam_depths, or "
                "use the general method, PlaneFrame."
            )
        )
