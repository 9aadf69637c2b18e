"""A building's response by the static or the modal method, with accidental torsion and both
directions combined as a code's `Rules` ask."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from sismo_lib.codes.checks import Check, by_storey
from sismo_lib.codes.code import Rules
from sismo_lib.inputs import Array, InputError
from sismo_lib.language import tr
from sismo_lib.mechanics import floor_motions as floors
from sismo_lib.mechanics.building import DIRECTIONS, Building, Direction, as_direction
from sismo_lib.mechanics.member_building import MemberBuilding
from sismo_lib.mechanics.modal_response import modal_response
from sismo_lib.mechanics.modes import cqc
from sismo_lib.mechanics.storeys import floor_forces, overturning_moments, sum_above
from sismo_lib.mechanics.torsion import torque_of

Quantity = Callable[[Array], Array]  # linear, from motions [(u, v, θ), level, case]


@dataclass(frozen=True, eq=False)
class Case:
    """The earthquake along one direction, with the masses in one position.

    `motions` are [(u, v, θ), level, mode], with one mode and no `periods` in the static method.
    `twist` is the motion under accidental torques that are added to the modes' combination.
    `scale` lifts its forces to the least base shear allowed.
    """

    motions: Array
    periods: Array | None = None
    twist: Array | None = None
    base_shear: float = 0.0
    scale: float = 1.0

    def peak(self, quantity: Quantity) -> Array:
        """The size of a quantity, before any scaling. Modes are combined by CQC."""
        values = quantity(self.motions)
        size = np.abs(values[..., 0]) if self.periods is None else cqc(values, self.periods)
        return size if self.twist is None else size + np.abs(quantity(self.twist)[..., 0])


@dataclass(frozen=True, eq=False)
class Analysis:
    """`method` is "static" or "modal". Results are in N and m, and run from the ground up."""

    building: Building
    rules: Mapping[Direction, Rules]
    method: str

    @cached_property
    def cases(self) -> dict[Direction, tuple[Case, Case, Case]]:
        """For each direction: without accidental torsion, and then with it each way."""
        make = _static_cases if self.method == "static" else _modal_cases
        return {d: make(self.building, d, self.rules[d]) for d in DIRECTIONS}

    def shears(self, direction: str) -> Array:
        """[storey]: with the masses where they were put, and before any scaling."""
        along = as_direction(direction)
        return self.cases[along][0].peak(partial(floors.storey_shears, self.building, along))

    def scale(self, direction: str) -> float:
        """The factor that lifts those shears to the code's minimum."""
        return self.cases[as_direction(direction)][0].scale

    def base_moment(self, direction: str) -> float:
        """The largest overturning moment at the base, scaled, in N·m."""
        building = self.building

        def moment(motions: Array) -> Array:
            shears = floors.storey_shears(building, direction, motions)
            return overturning_moments(shears, building.storey_heights)[:1]

        return max(c.scale * float(c.peak(moment)[0]) for c in self.cases[as_direction(direction)])

    def displacements(self, direction: str, at: str = "edge") -> Array:
        """[level] in m, amplified as the code asks, at the worse "edge" or the "centre"."""
        return self._moved(direction, at, 0)

    def drift_ratios(self, direction: str, at: str = "edge") -> Array:
        """[storey]: like `displacements`, for the drift over the storey's height."""
        return self._moved(direction, at, 1) / self.building.storey_heights

    def edge_drifts(self, direction: str) -> tuple[Array, Array]:
        """The larger drift of the two edges and their mean, [sign of torsion, storey], in m.

        They are elastic, under that direction's earthquake alone.
        """
        drifts = self._line_quantity(direction, "edge", 1)
        cases = self.cases[as_direction(direction)][1:]
        if self.method == "static":  # An edge that moves backwards lowers the mean.
            edges = np.array([drifts(case.motions)[..., 0] for case in cases])
        else:
            edges = np.array([case.peak(drifts) for case in cases])
        largest = np.abs(edges).max(axis=-1)
        return largest, np.maximum(np.abs(edges.mean(axis=-1)), 1e-6 * largest)

    def stability(self, direction: str) -> Array:
        """[storey]: θ, the weight above times the elastic drift of the worse edge, over V h."""
        return self._stability[as_direction(direction)]

    def second_order(self, direction: str) -> Array:
        """[storey]: 1/(1 − θ) if the code amplifies this building's results, and else 1."""
        index = self.stability(direction)
        applies = index.max() >= self.rules[as_direction(direction)].amplify_from
        # Any code has refused the building long before one half.
        return 1 / (1 - np.minimum(index, 0.5) * applies)

    @cached_property
    def frame_shears(self) -> Array:
        """[storey, frame] in N: the envelope, scaled, with no load factor."""
        return self._forces(partial(floors.frame_shears, self.building), np.s_[:, None])

    def member_moments(self, frame: str) -> Array:
        """[member, end] in N·m: the envelope, scaled, for the members of that frame's
        `building.axis_frames`. Gravity loads are not in it."""
        storeys = self._members().axis_frames[self.building.frame_index(frame)].member_storeys
        return self._forces(self.moments_of(frame), np.s_[storeys, None])

    def moments_of(self, frame: str) -> Quantity:
        """From the floors' motions to that frame's end moments, [member, end, case]."""
        building, place = self._members(), self.building.frame_index(frame)
        unit = building.axis_frames[place].unit_moments
        return lambda motions: unit @ floors.frame_displacements(building, place, motions)

    def _members(self) -> MemberBuilding:
        if not isinstance(self.building, MemberBuilding):
            raise InputError(
                tr("This building is given by storey stiffnesses, so it has no members.")
            )
        return self.building

    @cached_property
    def _stability(self) -> dict[Direction, Array]:
        weights, heights = sum_above(self.building.weights), self.building.storey_heights
        drifts = {d: self.edge_drifts(d)[0].max(axis=0) for d in DIRECTIONS}
        return {d: weights * drifts[d] / (self.shears(d) * heights) for d in DIRECTIONS}

    def _line_quantity(self, direction: str, at: str, part: int) -> Quantity:
        building, across = self.building, 1 - floors.axis_of(direction)
        edges, centres = floors.floor_edges(building, direction), building.mass_centres[:, [across]]
        if at not in ("edge", "centre"):
            raise InputError(tr("The place is {at!r}; it must be 'edge' or 'centre'.", at=at))
        lines = edges if at == "edge" else centres
        return lambda motions: floors.line_motions(building, direction, lines, motions)[part]

    def _moved(self, direction: str, at: str, part: int) -> Array:
        def factor(along: Direction, _: Case) -> Array:
            rules, gravity = self.rules[along], self.second_order(along)[:, None]
            relief = rules.static_relief if self.method == "static" else 1.0
            return rules.displacement_factor * relief * (gravity if part else gravity.max())

        return self._envelope(self._line_quantity(direction, at, part), factor).max(axis=1)

    def _forces(self, quantity: Quantity, storeys: tuple[Any, ...]) -> Array:
        return self._envelope(quantity, lambda d, case: case.scale * self.second_order(d)[storeys])

    def _envelope(self, quantity: Quantity, factor: Callable[[Direction, Case], Array]) -> Array:
        whole, share = {}, {}
        for direction, (centred, *twisted) in self.cases.items():
            sizes = [factor(direction, case) * case.peak(quantity) for case in twisted]
            whole[direction] = share[direction] = np.maximum(*sizes)
            if not self.rules[direction].orthogonal_torsion:
                share[direction] = factor(direction, centred) * centred.peak(quantity)
        combinations = []
        for direction, other in (DIRECTIONS, DIRECTIONS[::-1]):
            rules = self.rules[direction]
            add = np.hypot if rules.root_sum and self.method == "modal" else np.add
            combinations.append(add(whole[direction], rules.orthogonal * share[other]))
        return np.maximum(*combinations)


def edge_drift_check(analysis: Analysis, direction: Direction, clause: str) -> Iterator[Check]:
    """The worse edge's drift against the limit in the code's `Rules`, if they set one."""
    if limit := analysis.rules[direction].drift_limit:
        name = tr("Drift along {direction}", direction=direction)
        remedy = tr("Stiffen the storeys that fail.")
        yield by_storey(name, clause, analysis.drift_ratios(direction), limit, remedy)


def _static_cases(
    building: Building, direction: Direction, rules: Rules
) -> tuple[Case, Case, Case]:
    forces, first, second = rules.forces, rules.eccentricity, -rules.eccentricity
    if rules.storey_torques:
        static = floors.static_eccentricities(building, direction, forces)
        first = np.where(static < 0, -first, first)
        arms = (first + (rules.amplification - 1) * static, -first)
        moments = [floor_forces(torque_of(sum_above(forces), arm, direction)) for arm in arms]
    else:
        moments = [torque_of(forces, arm, direction) for arm in (first, second)]
    centred, one, other = (
        Case(floors.pushed(building, direction, forces, moment), base_shear=float(forces.sum()))
        for moment in [0 * forces, *moments]
    )
    return centred, one, other


def _modal_cases(building: Building, direction: Direction, rules: Rules) -> tuple[Case, Case, Case]:
    shears = partial(floors.storey_shears, building, direction)

    def shaken(sign: int) -> Case:
        shifts = np.zeros((building.storeys, 2))
        shifts[:, 1 - floors.axis_of(direction)] = sign * rules.eccentricity
        modes = floors.coupled_modes(building, shifts)
        response = modal_response(modes, rules.spectrum(modes.periods), direction)
        case = Case(floors.unshifted(building, response.displacements, shifts), modes.periods)
        base = float(case.peak(shears)[0])
        return replace(case, base_shear=base, scale=max(1.0, rules.least_modal_shear / base))

    centred = shaken(0)
    if not rules.storey_torques:
        return centred, shaken(1), shaken(-1)
    moments = floor_forces(centred.peak(shears) * rules.eccentricity)
    twisted = replace(centred, twist=floors.pushed(building, direction, 0.0, moments))
    return centred, twisted, twisted
