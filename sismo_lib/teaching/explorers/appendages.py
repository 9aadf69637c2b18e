"""The explorer of chapter 04."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from sismo_lib.codes.ntc1987.appendages import Appendage, static_forces
from sismo_lib.codes.ntc1987.period import rayleigh_period
from sismo_lib.codes.ntc1987.spectrum import zone_coefficients
from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.teaching.explorer import Explorer, choice, slider
from sismo_lib.teaching.figures.appendages import reduction_and_appendages
from sismo_lib.teaching.style import Illustration


def appendage_explorer(
    weights: Array,
    elevations: Array,
    stiffness: Array,
    zone: str,
    Q: float,
    appendages: Sequence[Appendage],
    period: float | None = None,
    c_by_zone: Mapping[str, float] | None = None,
) -> Explorer:
    """Sliders for the stiffness, Q and the level of the last appendage, and a choice of zone.

    `period` is the building's as it stands, Rayleigh's by default. `c_by_zone` defaults to
    group B's coefficients.
    """
    start = rayleigh_period(weights, elevations, stiffness) if period is None else period
    c = c_by_zone or zone_coefficients(zone)

    def draw(factor: float, Q: float, zone: str, level: int = 0) -> Illustration:
        placed = [*appendages[:-1], *(replace(last, level=level) for last in appendages[-1:])]
        period = start / factor**0.5
        full, reduced = (
            static_forces(weights, elevations, zone, Q, placed, T, c=c[zone])
            for T in (None, period)
        )
        return reduction_and_appendages(elevations, placed, full, reduced, period, zone)

    factors = [0.125, 0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4, 8, 16, 32, 64]
    controls = {"factor": slider(tr("Stiffness, times"), factors, 1, digits="g")}
    for last in appendages[-1:]:
        controls["level"] = slider(
            tr("Level of {name}", name=last.name), range(len(weights) + 1), last.level
        )
    return Explorer(
        draw,
        **controls,
        Q=slider(tr("Behaviour factor Q"), [1, 1.5, 2, 3, 4], Q, digits="g"),
        zone=choice(tr("Zone"), {name: name for name in c}, zone),
    )
