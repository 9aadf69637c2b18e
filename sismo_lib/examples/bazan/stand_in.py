"""The six-storey building of figure 8, on a STAND-IN plan.

Heights, sections, moduli and loads are Bazán's. The drawing is lost, so bays and walls are
ours. The plan's size reads his moments as 0.1 b times his forces. The walls' lengths were
chosen to give roof displacements near those of his table 1, so that likeness proves nothing.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Literal

import numpy as np

from sismo_lib.inputs import Array, InputError
from sismo_lib.language import tr
from sismo_lib.mechanics.building_3d import Building3D, PlaneSystem
from sismo_lib.mechanics.equivalent_frame import EquivalentFrame
from sismo_lib.mechanics.frame_sections import Sections
from sismo_lib.mechanics.plane_frame import PlaneFrame
from sismo_lib.units import deg, m, tf

E, G = 2_000_000 * tf / m**2, 833_333 * tf / m**2
HEIGHTS = np.array([4, 3, 3, 3, 3, 3]) * m
COLUMN_SIDES = np.array([0.4, 0.4, 0.4, 0.3, 0.3, 0.3]) * m
WALL_THICKNESS = 0.15 * m
BEAM_I = 0.00255 * m**4
FORCES = np.array([4.51, 7.89, 11.27, 14.65, 18.03, 21.41]) * tf
MOMENTS = {
    "x": np.array([4.059, 7.101, 10.143, 13.185, 16.227, 19.269]) * tf * m,
    "y": np.array([8.479, 14.833, 21.188, 27.542, 33.896, 40.251]) * tf * m,
}

# From here on, the stand-in.
BAYS_X, BAYS_Y = np.full(4, 4.7 * m), np.full(2, 4.5 * m)
PLAN = np.array([BAYS_X.sum(), BAYS_Y.sum()])
WALLS = {"I": 4.5 * m, "III": 4.5 * m, "a": 3.5 * m, "e": 4.5 * m}

Method = Literal["general", "axial", "simplified"]


def sections(storeys: int = 6) -> Sections:
    """Bazán's sections. With other than six `storeys`, the lower half has the larger columns."""
    side = np.where(np.arange(storeys) < storeys / 2, COLUMN_SIDES[0], COLUMN_SIDES[-1])
    heights = [HEIGHTS[0], *[HEIGHTS[1]] * (storeys - 1)]
    return Sections(heights, side, side, WALL_THICKNESS, BEAM_I, E, G)


def wall_frame(
    wall: float, bays: Array = BAYS_Y, storeys: int = 6, axial: bool = False, beams: float = 1.0
) -> PlaneFrame:
    """A wall of this length replaces the middle column; 0 keeps the column.

    Only the wall deforms in shear. `beams` multiplies the beams' I.
    """
    walls = wall * (np.arange(len(bays) + 1) == len(bays) // 2)
    return sections(storeys).frame(bays, walls, axial, beams)


def stand_in_building(method: Method = "general", walls: Mapping[str, float] = WALLS) -> Building3D:
    """``"axial"`` is the general method with columns that shorten and stretch."""
    if method not in ("general", "axial", "simplified"):
        raise InputError(
            tr("The method is {method!r}; it must be general, axial or simplified.", method=method)
        )
    places = {name: (BAYS_X, (0, i * BAYS_Y[0]), 0) for i, name in enumerate(["I", "II", "III"])}
    places |= {name: (BAYS_Y, (i * BAYS_X[0], 0), 90) for i, name in enumerate("abcde")}
    for name in sorted(walls.keys() - places.keys())[:1]:
        raise InputError(
            tr(
                "There is no system {name!r}. The systems are {names}.",
                name=name,
                names=", ".join(places),
            )
        )
    systems = []
    for name, (bays, start, angle) in places.items():
        frame = wall_frame(walls.get(name, 0.0), bays, axial=method == "axial")
        model = EquivalentFrame(frame) if method == "simplified" else frame
        systems.append(PlaneSystem(name, model, start, angle * deg))
    return Building3D(systems, PLAN / 2, PLAN)


def table_1_displacements(building: Building3D) -> dict[str, Array]:
    """System III under the loads along x, and system a under those along y.

    The moments turn clockwise, which is the sense that adds to these two systems.
    """
    none = np.zeros_like(FORCES)
    cases = {"III": [FORCES, none, -MOMENTS["x"]], "a": [none, FORCES, -MOMENTS["y"]]}
    return {
        name: building.system_displacements(name, building.solve(loads))
        for name, loads in cases.items()
    }
