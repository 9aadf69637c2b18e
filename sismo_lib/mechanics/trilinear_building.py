"""A shear building whose storeys crack and yield."""

from __future__ import annotations

import warnings

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sismo_lib.inputs import Array, InputError, check_choice, number, one_or_series, series
from sismo_lib.language import tr
from sismo_lib.mechanics.building_response import BuildingResponse
from sismo_lib.mechanics.hysteresis import MasingSprings, PeakOrientedSprings, TrilinearSprings
from sismo_lib.mechanics.linear_building import Foundation, LinearBuilding
from sismo_lib.mechanics.newmark import integrate
from sismo_lib.mechanics.record import Record
from sismo_lib.mechanics.response_checks import warn_of_coarse_step, warn_of_early_end

_ASSUMED_HEIGHT = 3.5  # m
_COLLAPSE_RATIO = 0.1  # without P-Δ, where nothing can fall
_LOOPS: dict[str, type[TrilinearSprings]] = {
    "masing": MasingSprings,
    "peak-oriented": PeakOrientedSprings,
}


class CollapseWarning(UserWarning):
    """A storey lost its stability or, without P-Δ, drifted so far that the model means little."""


class AssumedHeightWarning(UserWarning):
    """P-Δ was asked of a building with no `heights`, so each storey was taken as 3.5 m high."""


class TrilinearBuilding:
    """One value per storey, from the ground up; all but `masses` may be one number for all.

    `masses` are in kg, `stiffness` in N/m, the two shears in N and `heights` in m. After cracking,
    a storey keeps `cracked_ratio` of its stiffness, and after yield `yielded_ratio`. A cracking
    shear equal to the yield shear makes it bilinear. `loops` is ``"masing"``, or
    ``"peak-oriented"`` for storeys that soften with each new peak of drift.

    `cracking_drift` and `yield_drift` are [storey], in m. `elastic` is the same building with
    springs that never crack.
    """

    def __init__(
        self,
        masses: ArrayLike,
        stiffness: ArrayLike,
        cracking_shear: ArrayLike,
        yield_shear: ArrayLike,
        cracked_ratio: ArrayLike,
        *,
        yielded_ratio: ArrayLike = 0.0,
        heights: ArrayLike | None = None,
        foundation: Foundation | None = None,
        loops: str = "masing",
    ) -> None:
        check_choice(loops, _LOOPS, tr("rule for the loops"))
        self.loops = loops
        self.masses = series(masses, tr("mass"), "kg", per="level")
        n = len(self.masses)
        self.stiffness = one_or_series(stiffness, tr("stiffness"), n, "N/m")
        self.cracking_shear = one_or_series(cracking_shear, tr("cracking shear"), n, "N")
        self.yield_shear = one_or_series(yield_shear, tr("yield shear"), n, "N")
        self.cracked_ratio = one_or_series(cracked_ratio, tr("cracked ratio"), n)
        self.yielded_ratio = one_or_series(
            yielded_ratio, tr("yielded ratio"), n, sign="zero or positive"
        )
        self.heights = None if heights is None else one_or_series(heights, tr("height"), n, "m")
        self.elastic = LinearBuilding(self.masses, self.stiffness, self.heights, foundation)
        springs = self._springs()
        self.cracking_drift = springs.cracking_deformation[:n]
        self.yield_drift = springs.yield_deformation[:n]

    @property
    def geometric_stiffness(self) -> Array:
        """Gravity's spring in each storey, −ΣW/h, in N/m. Without `heights`, h is 3.5 m."""
        if self.heights is None:
            warnings.warn(
                tr(
                    "P-Δ needs the storey heights, and {assumed_height} m was assumed. Give them "
                    "with TrilinearBuilding(..., heights=[...]).",
                    assumed_height=_ASSUMED_HEIGHT,
                ),
                AssumedHeightWarning,
                stacklevel=2,
            )
        return -self.elastic.layout.carried_weights / self._heights

    @property
    def instability_drift(self) -> Array:
        """Where gravity's shear has used up each storey's backbone, in m; infinite if never."""
        return self._instability_drift(-self.geometric_stiffness)

    def respond(
        self,
        record: Record,
        damping: float = 0.05,
        scale: ArrayLike = 1.0,
        *,
        p_delta: bool = False,
        modes: tuple[int, ...] = (1,),
        dampers: ArrayLike | None = None,
        beta: float = 0.25,
        collapse_ratio: float | None = None,
        check: bool = True,
    ) -> BuildingResponse:
        """The response from rest to `scale` times the record; `scale` may be a batch.

        Damping follows the initial stiffness, with the ratio `damping` in mode 1. Two `modes`, such
        as ``(1, 2)``, give Rayleigh's C = αM + λK. `dampers` adds a dashpot to each storey, in
        N·s/m. β is Newmark's: ¼ for average acceleration, ⅙ for linear.

        `p_delta` adds the `geometric_stiffness`, undamped; the damping is set without it. A storey
        then collapses at its `instability_drift`, and a case lies still once a drift equals the
        storey's height. Without `p_delta`, collapse is a drift of 0.1 of the height.
        `collapse_ratio` replaces that 0.1, or adds a limit to P-Δ's. A CollapseWarning gives the
        time.

        With `check`, a doubtful run is repeated in shorter steps, or past the record's end. If a
        peak drift moves by over 5%, a CoarseStepWarning or an EarlyEndWarning gives the remedy.
        """
        layout, C = self.elastic.layout, self.elastic.damping_matrix(damping, dampers, modes)
        check_choice(p_delta, (True, False), tr("choice of p_delta"))
        usual = 1.0 if p_delta else _COLLAPSE_RATIO
        ratio = usual if collapse_ratio is None else number(collapse_ratio, tr("collapse ratio"))
        limit, geometric = ratio * self._heights, None
        if p_delta:
            gravity = self.geometric_stiffness
            geometric = self._geometric_matrix(gravity)
            limit = np.minimum(limit, np.minimum(self._instability_drift(-gravity), self._heights))

        def run(record: Record, scale: ArrayLike) -> BuildingResponse:
            storeys = _Storeys(self._springs(), layout.stretch, geometric, self._heights)
            history = integrate(
                storeys, layout.masses, C, record, layout.influence, scale, beta,
                fallen=storeys.fallen if p_delta else None,
            )  # fmt: skip
            ground = np.multiply.outer(scale, record.acceleration)
            return BuildingResponse(layout, history, C, ground, self._springs, limit, geometric)

        response = run(record, scale)
        if check:
            warn_of_coarse_step(response, run, record, scale, layout, self.elastic.modes, C)
            warn_of_early_end(response, run, record, scale, self.elastic.modes)
        _warn_of_collapse(response.collapse_time.reshape(-1, len(limit)), np.ravel(scale), limit)
        return response

    @property
    def _heights(self) -> Array:
        return np.full(len(self.masses), _ASSUMED_HEIGHT) if self.heights is None else self.heights

    def _instability_drift(self, gravity: Array) -> Array:
        """The backbone is the least of three lines, and gravity's line crosses one first."""
        slopes = self.stiffness * [self.cracked_ratio, self.yielded_ratio]
        corners = np.array([self.cracking_drift, self.yield_drift])
        at_no_drift = [self.cracking_shear, self.yield_shear] - slopes * corners
        gains = gravity - slopes
        crossings = np.divide(at_no_drift, gains, out=np.full_like(gains, np.inf), where=gains > 0)
        return np.where(gravity < self.stiffness, crossings.min(axis=0), 0.0)

    def _geometric_matrix(self, gravity: Array) -> Array:
        layout = self.elastic.layout
        # A storey leans by its drift and by the base's rocking together.
        lean = layout.stretch[: layout.storeys] * layout.influence
        geometric = lean.T * gravity @ lean
        if np.linalg.eigvalsh(self.elastic.stiffness_matrix + geometric)[0] <= 0:
            ratios = -gravity / self.stiffness
            cause = tr(
                "ΣW/(k·h) is {ratios:.3g} in storey {ratios_2}",
                ratios=ratios.max(),
                ratios_2=ratios.argmax() + 1,
            )
            raise InputError(
                tr(
                    "The building buckles under its own weight, before any earthquake: {cause}. "
                    "Check the units of the masses, stiffnesses and heights.",
                    cause=cause if ratios.max() >= 1 else tr("its foundation rocks too easily"),
                )
            )
        return geometric

    def _springs(self) -> TrilinearSprings:
        """The storeys, then the soil: a spring with three equal slopes is linear."""
        k = np.diag(self.elastic.layout.springs)
        rest = (self.cracking_shear, self.yield_shear, self.cracked_ratio, self.yielded_ratio)
        PA, PF, cracked, yielded = (np.append(x, np.ones(len(k) - len(x))) for x in rest)
        return _LOOPS[self.loops](k, PA, PF, cracked, yielded, per="storey")


class _Storeys:
    def __init__(
        self, springs: TrilinearSprings, stretch: Array, geometric: Array | None, heights: Array
    ) -> None:
        self._springs, self._stretch, self._gather = springs, stretch, stretch.T.copy()
        self._geometric = geometric
        self._drift_ratios = self._gather[:, : len(heights)] / heights

    def resist(self, displacement: Array) -> Array:
        self._shears = self._springs.resist(displacement.dot(self._gather))
        forces = self._shears.dot(self._stretch)
        return forces if self._geometric is None else forces + displacement.dot(self._geometric)

    def tangent(self) -> Array:
        springs = self._gather * self._springs.tangent()[..., None, :] @ self._stretch
        return springs if self._geometric is None else springs + self._geometric

    def fallen(self, displacement: Array) -> NDArray[np.bool_]:
        return np.abs(displacement.dot(self._drift_ratios)).max(axis=-1) >= 1

    def commit(self) -> Array:
        self._springs.commit()
        return self._shears


def _warn_of_collapse(times: Array, scales: Array, limit: Array) -> None:
    fallen = np.flatnonzero(np.isfinite(times).any(axis=1))
    if not fallen.size:
        return
    case = fallen[np.abs(scales[fallen]).argmin()]
    storey = times[case].argmin()
    batch = tr(
        " in {size} of {size_2} cases, the mildest at scale {scales:g}",
        size=fallen.size,
        size_2=scales.size,
        scales=scales[case],
    )
    warnings.warn(
        tr(
            "Collapse{batch}: storey {storey} passed a drift of {limit:.3g} m at t = {times:.6g} "
            "s. What follows that time is not physical; see collapse_time.",
            batch=batch if scales.size > 1 else "",
            storey=storey + 1,
            limit=limit[storey],
            times=times[case, storey],
        ),
        CollapseWarning,
        stacklevel=3,
    )
