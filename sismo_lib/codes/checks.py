"""One rule of a code, applied to a building, and the verdict that follows from all of them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sismo_lib.inputs import Array

Verdict = Literal["passes", "passes with cautions", "fails"]


def exceeds(values: ArrayLike, limits: ArrayLike) -> NDArray[np.bool_]:
    """A value that equals its limit passes, in whatever units it was typed."""
    return np.asarray(values) > np.asarray(limits) * (1 + 1e-12)


@dataclass(frozen=True)
class Check:
    """`value` and `limit`, in SI, are those of the `storey` that uses most of its limit.

    A rule that is simply met or not has neither, and gives its `finding` in words.
    """

    name: str
    clause: str
    value: float | None
    limit: float | None
    unit: str  # to show them in
    passes: bool
    remedy: str
    storey: int | None = None
    failing_storeys: tuple[int, ...] = ()
    finding: str = ""


def at_most(name: str, clause: str, value: float, limit: float, unit: str, remedy: str) -> Check:
    return Check(name, clause, float(value), float(limit), unit, not exceeds(value, limit), remedy)


def by_storey(name: str, clause: str, ratios: Array, bound: ArrayLike, remedy: str) -> Check:
    limits = np.broadcast_to(np.asarray(bound, dtype=float), ratios.shape)
    worst = int(np.argmax(ratios / limits))
    failing = tuple((np.flatnonzero(exceeds(ratios, limits)) + 1).tolist())
    value, limit = float(ratios[worst]), float(limits[worst])
    return Check(name, clause, value, limit, "%", not failing, remedy, worst + 1, failing)


def condition(name: str, clause: str, holds: bool, finding: str, remedy: str) -> Check:
    return Check(name, clause, None, None, "", bool(holds), remedy, finding=finding)


def verdict_of(checks: Sequence[Check], cautions: Sequence[str]) -> Verdict:
    if not all(check.passes for check in checks):
        return "fails"
    return "passes with cautions" if cautions else "passes"
