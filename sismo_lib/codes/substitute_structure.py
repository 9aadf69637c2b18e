"""Shibata and Sozen's substitute structure, as set out by Chávez Zegarra (1977), chapter III.

Equation numbers are the thesis's. Arrays over members follow the order of `frame.members`.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.codes.smoothed_spectrum import smoothed_spectrum
from sismo_lib.inputs import Array, InputError, as_array, number, one_or_series, series
from sismo_lib.language import later, tr, tr_count
from sismo_lib.mechanics.linear_building import LinearBuilding
from sismo_lib.mechanics.modal_response import ModalResponse, modal_response
from sismo_lib.mechanics.modes import natural_modes, srss
from sismo_lib.mechanics.plane_frame import PlaneFrame
from sismo_lib.mechanics.progress import progress
from sismo_lib.mechanics.record import Record

COLUMN_FACTOR = 1.2  # section 3.3.3
_TOO_LONG = 100.0  # m
_MOST_ITERATIONS = 2000
_LARGEST_DAMAGE = 1000.0
_TOLERANCE = 1e-5  # on a yielded member's moment over its strength


def rectangular_frame(
    bays: ArrayLike,
    heights: ArrayLike,
    E: float,
    column_size: ArrayLike,
    beam_size: ArrayLike,
    shares: ArrayLike = (1.0, 1.0),
) -> PlaneFrame:
    """A frame of rectangular members on their centre lines. Lengths are in m, and E in Pa.

    A size is (width, depth in the frame's plane): one pair, or a pair per storey. `shares` are
    the parts of the gross EI that the columns and the beams keep, as when they are cracked.
    """
    spans, h = (
        series(bays, tr("bay width"), "m", per="bay"),
        series(heights, tr("storey height"), "m"),
    )
    if (longest := max(spans.max(), h.max())) >= _TOO_LONG:
        raise InputError(
            tr(
                "A bay or a storey measures {longest:g} m. Multiply it by its unit.",
                longest=longest,
            )
        )
    kept = series(shares, tr("share of the gross EI"), per=later("kind of member"), count=2)
    if kept.max() > 1:
        raise InputError(
            tr("A share of the gross EI is {kept:g}; it cannot exceed 1.", kept=kept.max())
        )
    modulus = number(E, tr("modulus E"), "Pa")
    if modulus < 1e8:
        raise InputError(
            tr(
                "The modulus E is {modulus:g} Pa, far too low. Multiply it by its unit.",
                modulus=modulus,
            )
        )
    columns = _second_moments(column_size, tr_count("column", "columns", 1), h)
    beams = _second_moments(beam_size, tr("beam"), np.full_like(h, spans.min()))
    return PlaneFrame(spans, h, modulus * kept[0] * columns, modulus * kept[1] * beams)


def _second_moments(size: ArrayLike, kind: str, lengths: Array) -> Array:
    pairs, count = as_array(size, tr("{kind} size", kind=kind)), len(lengths)
    if pairs.shape not in ((2,), (count, 2)):
        raise InputError(
            tr(
                "The {kind} size must be one (width, depth) pair, or {count} pairs, one per "
                "storey.",
                kind=kind,
                count=count,
            )
        )
    width = one_or_series(pairs[..., 0], tr("{kind} width", kind=kind), count, "m")
    depth = one_or_series(pairs[..., 1], tr("{kind} depth", kind=kind), count, "m")
    for storey in np.flatnonzero(np.maximum(width, depth) >= lengths)[:1]:
        raise InputError(
            tr(
                "A {kind} of storey {storey} is {width:g} × {depth:g} m, and only {lengths:g} m "
                "long. Multiply each size by its unit.",
                kind=kind,
                storey=storey + 1,
                width=width[storey],
                depth=depth[storey],
                lengths=lengths[storey],
            )
        )
    return (width * depth**3 / 12)[:, None]


def substitute_damping(damage_ratios: ArrayLike) -> Array:
    """The viscous damping, as a fraction, that stands for a member's hysteresis (equation 3)."""
    ratios = as_array(damage_ratios, tr("damage ratio"))
    for ratio in ratios[~(np.isfinite(ratios) & (ratios >= 1))][:1]:
        raise InputError(tr("A damage ratio is {ratio:g}; it must be 1 or more.", ratio=ratio))
    return 0.02 + 0.2 * (1 - 1 / np.sqrt(ratios))


def mean_of_srss_and_sum(responses: ArrayLike) -> Array:
    """The mean of the SRSS and the absolute sum, over the last axis (equation 7)."""
    return (srss(responses) + np.abs(responses).sum(axis=-1)) / 2


combine_modes = mean_of_srss_and_sum  # Its name in version 0.1, shared with the 1987 code's rule.


@dataclass(frozen=True, eq=False)
class SubstituteAnalysis:
    """The response of a substitute frame to the smoothed spectrum, in N, m and s.

    `frame` has the softened members, and `damage_ratios` [member] what softened them.
    `energy_shares` [member, mode] add up to 1 in each mode, and weigh its `damping` [mode], a
    fraction. `response` holds the modes and their floor motions. `modal_moments`
    [member, end, mode] are in N·m, counter-clockwise on the member.
    """

    frame: PlaneFrame
    damage_ratios: Array
    energy_shares: Array
    damping: Array
    response: ModalResponse
    modal_moments: Array

    @property
    def end_moments(self) -> Array:
        """[member, end], in N·m, without sign: each end's modes are combined on their own."""
        return mean_of_srss_and_sum(self.modal_moments)

    @property
    def design_moments(self) -> Array:
        """[member], in N·m: the larger end moment, times 1.2 in a column."""
        return _design_moments(self.frame, self.end_moments)

    @property
    def displacements(self) -> Array:
        """[level], in m, without sign: the modes combined."""
        return mean_of_srss_and_sum(self.response.displacements)

    @property
    def drifts(self) -> Array:
        """[storey], in m, without sign: each mode's drifts, combined."""
        return mean_of_srss_and_sum(self.response.drifts)


def substitute_analysis(
    cracked: PlaneFrame, masses: ArrayLike, damage_ratios: ArrayLike, peak_acceleration: float
) -> SubstituteAnalysis:
    """From the damage accepted in each member to the strength that it needs.

    `cracked` has the EI of cracked sections, and `masses` [level] are in kg. `damage_ratios` is
    one number or one per member, each 1 or more. The ground's `peak_acceleration` is in m/s².
    """
    ratios = _per_member(cracked, damage_ratios, tr("damage ratio"), least=1.0)
    m = series(masses, tr("mass"), "kg", per="level", count=cracked.storeys)
    columns, beams = cracked.column_EI.copy(), cracked.beam_EI.copy()
    columns[columns > 0] /= ratios[cracked.members.is_column]
    beams[beams > 0] /= ratios[~cracked.members.is_column]
    frame = replace(cracked, column_EI=columns, beam_EI=beams)

    modes = natural_modes(frame.lateral_stiffness, m)
    shapes = [frame.displace(shape) for shape in modes.shapes.T]
    moments = np.stack([shape.end_moments for shape in shapes], axis=-1)
    rotations = np.stack([frame.chord_rotations(s.displacements) for s in shapes], axis=-1)
    energies = (moments * rotations).sum(axis=1) / 2
    shares = energies / energies.sum(axis=0)
    damping = substitute_damping(ratios) @ shares
    response = modal_response(modes, smoothed_spectrum(modes.periods, peak_acceleration, damping))
    amplitudes = modes.participation() * response.accelerations / modes.omegas**2
    return SubstituteAnalysis(frame, ratios, shares, damping, response, moments * amplitudes)


@dataclass(frozen=True, eq=False)
class SubstituteHistory:
    """A substitute frame under one record. Peaks have no sign.

    `drift` is [time, storey], in m, at `times`, in s, and `drifts` [storey] are its peaks.
    `end_moments` [member, end] are peaks, in N·m. `design_moments` [member] take the larger end,
    times 1.2 in a column.
    """

    times: Array
    drift: Array
    drifts: Array
    end_moments: Array
    design_moments: Array


def substitute_history(analysis: SubstituteAnalysis, record: Record) -> SubstituteHistory:
    """The method with a record in place of the spectrum (section 3.3).

    The frame and each mode's damping are those of `analysis`. The modes are added at each
    sample, so no rule combines them. The warnings are those of `LinearBuilding.respond`.
    """
    frame = analysis.frame
    building = LinearBuilding(analysis.response.modes.masses, frame.lateral_stiffness)
    run = building.respond_by_modes(record, analysis.damping)
    per_sway = np.stack([frame.displace(unit).end_moments for unit in np.eye(frame.storeys)], 1)
    peaks = np.array([np.abs(run.displacement @ member).max(axis=0) for member in per_sway])
    design = _design_moments(frame, peaks)
    return SubstituteHistory(run.times, run.drift, run.peak_drift, peaks, design)


def iterate_damage(
    cracked: PlaneFrame, masses: ArrayLike, strengths: ArrayLike, peak_acceleration: float
) -> list[SubstituteAnalysis]:
    """From the members' yield moments to the damage that they suffer (section 3.2.4).

    `strengths` [member] are in N·m; the other arguments are those of `substitute_analysis`.
    Starts undamaged, and multiplies each damage ratio by the member's moment over its strength.
    Returns every pass. In the last, each member is at its strength, or is undamaged and below it.
    """
    yield_moments = _per_member(cracked, strengths, tr("strength"))
    ratios, passes = np.ones(len(yield_moments)), []
    for _ in progress(range(_MOST_ITERATIONS), tr("Passes")):
        passes.append(substitute_analysis(cracked, masses, ratios, peak_acceleration))
        updated = np.maximum(ratios * passes[-1].end_moments.max(axis=1) / yield_moments, 1.0)
        change, ratios = np.abs(updated / ratios - 1), updated
        if change.max() < _TOLERANCE:
            return passes
        if ratios.max() > _LARGEST_DAMAGE:
            raise InputError(
                tr(
                    "The damage ratio of the {names} passes {largest_damage:g}: it is far too "
                    "weak for this earthquake. Is its strength, {yield_moments:g}, in N·m?",
                    names=cracked.members.names[ratios.argmax()],
                    largest_damage=_LARGEST_DAMAGE,
                    yield_moments=yield_moments[ratios.argmax()],
                )
            )
    raise InputError(
        tr(
            "The damage ratios did not settle in {most_iterations} passes. That of the {names} is "
            "{ratios:.3g}, so far.",
            most_iterations=_MOST_ITERATIONS,
            names=cracked.members.names[change.argmax()],
            ratios=ratios[change.argmax()],
        )
    )


def _design_moments(frame: PlaneFrame, end_moments: Array) -> Array:
    return np.where(frame.members.is_column, COLUMN_FACTOR, 1.0) * end_moments.max(axis=1)


def _per_member(frame: PlaneFrame, values: ArrayLike, name: str, least: float = 0.0) -> Array:
    array = one_or_series(values, name, len(frame.members), per="member")
    for member in np.flatnonzero(array < least)[:1]:
        raise InputError(
            tr(
                "The {name} is {array:g} in the {names}; it must be {least:g} or more.",
                name=name,
                array=array[member],
                names=frame.members.names[member],
                least=least,
            )
        )
    return array
