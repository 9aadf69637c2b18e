"""Explorers of chapters 02 and 03."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from sismo_lib.codes.ntc1987.drift import DETACHED_PARTITIONS_LIMIT, DriftCheck, drift_check
from sismo_lib.codes.ntc1987.static import static_analysis
from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.mechanics.building import Building, as_direction
from sismo_lib.teaching.explorer import Control, Explorer, round_stops, slider
from sismo_lib.teaching.figures.overturning import drift_tests
from sismo_lib.teaching.figures.torsion import twist_and_shears
from sismo_lib.teaching.style import Illustration
from sismo_lib.units import cm, tf


def torsion_explorer(
    building: Building,
    c: float,
    Qx: float,
    Qy: float,
    walls: Sequence[str] | None = None,
    storey: int = 1,
) -> Explorer:
    """One storey, with sliders for the centre of mass and for the stiffness of two `walls`:
    by default, the outermost frames along y."""
    index = building.storey_index(storey)
    columns = [building.frame_index(name) for name in walls or building.outer_frames("y", storey)]
    as_built = static_analysis(building, c, Qx, Qy)
    slide = as_built.y.shears[index] / building.storey_stiffness("y")[index]
    magnification = float(f"{0.07 * building.plan_sizes[index].max() / slide:.1g}")

    def draw(xm: float, ym: float, **wall_stiffness: float) -> Illustration:
        stiffness = building.stiffness
        stiffness[index, columns] = list(wall_stiffness.values())
        frames = building.with_stiffness(stiffness).frames
        centres = building.mass_centres - building.mass_centres[index] + (xm, ym)
        changed = Building(
            building.weights, building.elevations, centres, building.plan_sizes, frames
        )
        return twist_and_shears(static_analysis(changed, c, Qx, Qy), storey, magnification)

    def stiffness_slider(column: int) -> Control:
        start = building.stiffness[index, column] / (tf / cm)
        step = building.stiffness[index, columns].max() / (tf / cm) / 16
        name = building.frame_names[column]
        return slider(tr("Stiffness of {name} [tf/cm]", name=name), step * np.arange(33), start)

    def position_slider(axis: int) -> Control:
        start, size = building.mass_centres[index, axis], building.plan_sizes[index, axis]
        stops = start + size * np.linspace(-0.25, 0.25, 21)
        return slider(tr("Centre of mass, {axis} [m]", axis="xy"[axis]), stops, start, digits=2)

    wall_sliders = dict(zip(("first", "second"), map(stiffness_slider, columns), strict=False))
    return Explorer(draw, **wall_sliders, xm=position_slider(0), ym=position_slider(1))


def drift_explorer(
    building: Building,
    c: float,
    Qx: float,
    Qy: float,
    direction: str = "x",
    limit: float = DETACHED_PARTITIONS_LIMIT,
) -> Explorer:
    """The frames along `direction`, stiffened in the lower half of the storeys and in the rest."""
    along_x, split = as_direction(direction) == "x", (building.storeys + 1) // 2
    own_Q = Qx if along_x else Qy

    def checked(factors: Array, Q: float) -> DriftCheck:
        scale = np.where(building.along(direction), factors[:, None], 1.0)
        stiffened = building.with_stiffness(building.stiffness * scale)
        result = static_analysis(stiffened, c, *((Q, Qy) if along_x else (Qx, Q)))
        return drift_check(result, direction, Q, limit)

    as_built = checked(np.ones(building.storeys), own_Q)

    def draw(lower: float, Q: float, upper: float = 1.0) -> Illustration:
        check = checked(np.where(np.arange(building.storeys) < split, lower, upper), Q)
        return drift_tests(check, building.elevations, reach=1.9 * as_built.ratios.max())

    # Far enough each way for the building to change its verdict.
    needed = 100 * as_built.stiffness_needed.max()
    stops = round_stops(min(80, 0.8 * needed), max(200, 1.2 * needed))
    lowest = tr("storey 1") if split == 1 else tr("storeys 1 to {split}", split=split)
    controls = {"lower": slider(tr("Stiffness, {lowest} [%]", lowest=lowest), stops, 100)}
    if building.storeys > 1:
        controls["upper"] = slider(tr("Stiffness, storeys above [%]"), stops, 100)
    return Explorer(
        draw, **controls, Q=slider(tr("Behaviour factor Q"), [1, 1.5, 2, 3, 4], own_Q, 1)
    )
