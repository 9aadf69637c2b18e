"""Ratios between storeys, and their grading against a code's limits."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from sismo_lib.codes.checks import exceeds
from sismo_lib.codes.code import GRADES, Irregularity
from sismo_lib.inputs import Array
from sismo_lib.language import later
from sismo_lib.mechanics import floor_motions as floors
from sismo_lib.mechanics.building import Building
from sismo_lib.mechanics.member_building import MemberBuilding
from sismo_lib.mechanics.regularity import plan_notches
from sismo_lib.mechanics.storeys import sum_above

CRACKED = 0.9  # An inertia factor above this is only a section's shape, as for a round column.


def storey_stiffness(building: Building, direction: str, forces: Array) -> Array:
    """[storey] in N/m: shear over drift at the centre of mass, under these floor `forces`."""
    centres = building.mass_centres[:, [1 - floors.axis_of(direction)]]
    motions = floors.pushed(building, direction, forces)
    drifts = floors.line_motions(building, direction, centres, motions)[1][:, 0, 0]
    return sum_above(forces) / np.abs(drifts)


def over_those_above(values: Array, count: int = 1) -> Array:
    """Each storey's value over the mean of the `count` above it, for those that have so many."""
    return np.array([v / values[i + 1 :][:count].mean() for i, v in enumerate(values[:-count])])


def over_neighbours(values: Array) -> Array:
    """Each storey's value over the smaller of its neighbours'."""
    padded = np.pad(values, 1, constant_values=np.inf)
    return values / np.minimum(padded[:-2], padded[2:]) if len(values) > 1 else values[:0]


def graded(
    name: str,
    clause: str,
    rule: str,
    measures: Mapping[Any, Array],
    limits: Sequence[float],
    below: bool = False,
) -> Irregularity:
    """`measures` are [storey], by direction. Past the first limit it is present, and past the
    second extreme."""
    sign, candidates = -1 if below else 1, []
    for direction, values in measures.items():
        candidates += [(float(v), storey, direction) for storey, v in enumerate(values, 1) if v]
    if not candidates:
        return Irregularity(name, clause, rule, "no", "computed")
    value, storey, direction = max(candidates, key=lambda found: round(sign * found[0], 9))
    passed = exceeds(limits, value) if below else exceeds(value, limits)
    return Irregularity(
        name, clause, rule, GRADES[passed.sum()], "computed", value, storey, direction
    )


def declared(name: str, clause: str, rule: str, grade: str | None) -> Irregularity:
    return Irregularity(name, clause, rule, grade, "declared")


def unless_declared_worse(computed: Irregularity, grade: str | None) -> Irregularity:
    """The user may know of one that the model does not hold."""
    own = declared(*computed[:3], grade)
    return own if own.rank > computed.rank else computed


def rank(found: Sequence[Irregularity], name: str) -> int:
    """0, 1 or 2 for the irregularity of this name; 0 before any has been graded."""
    return max((item.rank for item in found if item.name == name), default=0)


def corners(
    building: Building,
    clause: str,
    rule: str,
    side: Callable[..., Array],
    limit: float,
    grade: str | None,
) -> Irregularity:
    """`side` picks the share of the plan that counts, of each notch's two: np.min or np.max."""
    name = later("Re-entrant corners")
    notches = plan_notches(building) if isinstance(building, MemberBuilding) else None
    if notches is None:
        return declared(name, clause, rule, grade)
    sizes = np.zeros(building.storeys)
    np.maximum.at(sizes, notches[:, 0].astype(int), side(notches[:, 1:], axis=1))
    computed = graded(name, clause, rule, {None: sizes}, [limit])
    # A slab may fill what the beams leave open, so here the user's word settles it.
    return computed if grade in (None, computed.grade) else declared(name, clause, rule, grade)
