"""What a code's checks pass over, but a designer should be told. The thresholds are our own."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from sismo_lib.codes.checks import exceeds
from sismo_lib.inputs import Array
from sismo_lib.language import later, tr
from sismo_lib.mechanics.building import Building
from sismo_lib.mechanics.member_building import MemberBuilding
from sismo_lib.units import tf

STOREY_HEIGHTS = (2.0, 9.0)  # m
FLOOR_LOADS = (0.15 * tf, 4 * tf)  # N/m²: the least for the building, the most for one floor
HEIGHT_OVER_PERIOD = (5.0, 150.0)  # m/s
STIFFEST_CONCRETE, SOLID_WIDTH = 8e10, 0.15  # Pa, and m: no steel section is so thick
SOFT_STOREY = 0.7  # of the stiffness of the storey above
TWIST = 1.3  # times the mean drift of the two edges
PERIOD_ERROR = 0.02  # in any of the first three modes
RELIEF = 0.8  # of the direct shear
MODAL_EXCESS = 1.1  # times the static shear


def doubtful_inputs(building: Building, periods: dict[str, float]) -> Iterator[str]:
    """Signs of a slip in typing, with its likely cause. `periods` are the first, by direction."""
    doubts = [
        *_doubtful_heights(building),
        *_doubtful_weights(building),
        *_doubtful_moduli(building),
    ]
    for place, quantity, fault in building.plan_problems()[:1]:
        doubts.append(
            tr(
                "Check {quantity} at level {place}, and its unit: {fault}.",
                quantity=quantity,
                place=place + 1,
                fault=fault,
            )
        )
    # A wrong height or weight spoils the period too, and would get the stiffness blamed.
    yield from doubts or _doubtful_periods(building, periods)


def plane_frame_limits(periods: Array, shared: Array) -> Iterator[str]:
    """The `periods` of frames joined by their floors, against those with their joints `shared`."""
    errors = periods[:3] / shared[:3] - 1
    if abs(errors[mode := np.abs(errors).argmax()]) > PERIOD_ERROR:
        yield (
            tr(
                "Mode {mode} has a period of {periods:.3f} s here, but {shared:.3f} s "
                "({errors:+.0%}) if the frames also share their columns' and walls' shortening, "
                "as in a 3D program. Joined plane frames do not suit slender buildings, tubes, or "
                "walls that meet as an L or a core.",
                mode=mode + 1,
                periods=periods[mode],
                shared=shared[mode],
                errors=1 / (1 + errors[mode]) - 1,
            )
        )


def twisting(direction: str, largest: Array, mean: Array) -> Iterator[str]:
    """`largest` and `mean` are the drifts of the two edges, [case, storey]."""
    ratios = (largest / mean).max(axis=0)
    if ratios.max() > TWIST:
        yield (
            tr(
                "Along {direction}, an edge of storey {storey} drifts {ratio:.2f} times the "
                "mean of both edges. Is the building really regular?",
                direction=direction,
                storey=ratios.argmax() + 1,
                ratio=ratios.max(),
            )
        )


def soft_storeys(direction: str, stiffness: Array) -> Iterator[str]:
    ratios = stiffness[:-1] / stiffness[1:]
    if ratios.size and ratios.min() < SOFT_STOREY:
        yield (
            tr(
                "Storey {storey} is a soft storey along {direction}, with {ratio:.0%} of the "
                "stiffness of the one above. Damage gathers in such a storey, which an elastic "
                "analysis does not show.",
                storey=ratios.argmin() + 1,
                direction=direction,
                ratio=ratios.min(),
            )
        )


def edge_drift(direction: str, centre: Array, edge: Array, limit: float) -> Iterator[str]:
    """`centre` and `edge` are drift ratios by storey: without torsion, and of the worst frame."""
    overlooked = np.where(exceeds(centre, limit), 0.0, edge)
    if exceeds(overlooked.max(), limit):
        yield (
            tr(
                "Along {direction}, the drift passes at the centre of torsion, but with torsion a "
                "frame reaches {overlooked:.2%} in storey {storey}, above the limit of "
                "{limit:.2%}.",
                direction=direction,
                overlooked=overlooked.max(),
                storey=overlooked.argmax() + 1,
                limit=limit,
            )
        )


def modal_excess(direction: str, modal: Array, static: Array) -> Iterator[str]:
    ratios = modal / static
    if ratios.max() > MODAL_EXCESS:
        yield (
            tr(
                "Along {direction}, the modal shear in storey {storey} is {ratio:.2f} times "
                "the static one, from which the frames' shears are taken.",
                direction=direction,
                storey=ratios.argmax() + 1,
                ratio=ratios.max(),
            )
        )


def relieved_frames(building: Building, direct: Array, design: Array) -> Iterator[str]:
    """`direct` and `design` are shears, [storey, frame]."""
    ratios = np.divide(design, direct, out=np.ones_like(direct), where=direct > 0)
    if count := int((ratios.min(axis=0) < RELIEF).sum()):
        storey, frame = np.unravel_index(ratios.argmin(), ratios.shape)
        others = tr(" It is the worst of {count} such frames.", count=count) if count > 1 else ""
        yield (
            tr(
                "Torsion cuts the design shear of frame {name} to {ratios:.0%} of its "
                "direct shear, in storey {storey}.{others} If the floor twists less than assumed, "
                "the frame takes more: design it for its direct shear.",
                name=building.frame_names[frame],
                ratios=ratios.min(),
                storey=storey + 1,
                others=others,
            )
        )


def interrupted_frames(building: Building) -> Iterator[str]:
    present = building.stiffness > 0
    for column in np.flatnonzero((present[1:] & ~present[:-1]).any(axis=0)):
        yield (
            tr(
                "Frame {name} is absent below a storey where it stands. The floor and the "
                "columns there must carry its shear and its moment.",
                name=building.frame_names[column],
            )
        )


def _doubtful_heights(building: Building) -> Iterator[str]:
    heights, (lowest, tallest) = building.storey_heights, STOREY_HEIGHTS
    for index in np.flatnonzero((heights < lowest) | (heights > tallest))[:1]:
        if heights.min() > tallest or (heights.max() < lowest and len(heights) > 1):
            cause = tr("Is the unit of the elevations right, and are they measured from the base?")
        elif index == 0:
            cause = tr("Are the elevations measured from the base, and not from another datum?")
        elif heights[index] < lowest:
            cause = tr(
                "Were storey heights typed as elevations? An elevation counts from the base."
            )
        else:
            cause = tr("Is a level missing, or its elevation mistyped?")
        yield tr(
            "Storey {index} is {heights:.3g} m high, which is unusual. {cause}",
            index=index + 1,
            heights=heights[index],
            cause=cause,
        )


def _doubtful_weights(building: Building) -> Iterator[str]:
    areas, (lightest, heaviest) = building.plan_sizes.prod(axis=1), FLOOR_LOADS
    loads, mean = building.weights / areas, building.weights.sum() / areas.sum()
    if loads.max() > heaviest:
        slip = "kg" if loads.max() > 100 * tf else "kN"
        yield (
            tr(
                "Level {level} weighs {load}, which is unusually heavy. Are the weights in "
                "{slip} under a heading of tonnes, or is the plan too small?",
                level=loads.argmax() + 1,
                load=_per_area(loads.max()),
                slip=slip,
            )
        )
    elif mean < lightest:
        yield (
            tr(
                "The floors weigh {mean}, which is unusually light. Are they masses, or tonnes "
                "under a heading of kN or kg, or is the plan too large?",
                mean=_per_area(mean),
            )
        )


def _doubtful_moduli(building: Building) -> Iterator[str]:
    if not isinstance(building, MemberBuilding):
        return
    solid = (m for m in building.members if m.inertia_factor == 1 and m.b >= SOLID_WIDTH)
    if (E := max((m.E or building.modelling.E for m in solid), default=0)) > STIFFEST_CONCRETE:
        yield tr(
            "E is {E:g} MPa, which is for steel, but the members are solid rectangles. Is it in "
            "kgf/cm² under a heading of MPa?",
            E=E / 1e6,
        )


def _doubtful_periods(building: Building, periods: dict[str, float]) -> Iterator[str]:
    height, (slowest, fastest) = building.elevations[-1], HEIGHT_OVER_PERIOD
    for direction, period in periods.items():
        if not slowest <= height / period <= fastest:
            short = height / period > fastest
            typed, heading = ("m", "cm") if short else ("cm", "m")
            cause = (
                tr("Are E and the members' sizes in the units that their headings name?")
                if isinstance(building, MemberBuilding)
                else tr(
                    "Are the stiffnesses per {typed} under a heading per {heading}, or in another "
                    "unit of force?",
                    typed=typed,
                    heading=heading,
                )
            )
            text = (
                later(
                    "The period along {direction} is {period:.2g} s, unusually short for a height "
                    "of {height:g} m. {cause}"
                )
                if short
                else later(
                    "The period along {direction} is {period:.2g} s, unusually long for a height "
                    "of {height:g} m. {cause}"
                )
            )
            yield tr(text, direction=direction, period=period, height=height, cause=cause)


def _per_area(load: float) -> str:
    return f"{load / tf:.3g} tf/m² ({load / 1000:.3g} kN/m²)"
