"""The slider that chapter 00 uses to check that widgets work."""

from __future__ import annotations

import numpy as np

from sismo_lib.codes.ntc1987.static import lateral_forces
from sismo_lib.language import tr
from sismo_lib.teaching.display_units import quantity
from sismo_lib.teaching.explorer import Explorer, slider
from sismo_lib.teaching.figures.torsion import draw_floor_forces
from sismo_lib.teaching.style import Illustration, figure
from sismo_lib.units import m, tf


def first_explorer() -> Explorer:
    """The static forces on a building of equal floors, with their number on a slider."""

    def draw(storeys: int) -> Illustration:
        fig, ax = figure(
            tr("Earthquake forces on a building of equal floors grow in proportion to elevation."),
            size=(7, 3.2),
        )
        elevations = 3 * m * np.arange(1, storeys + 1)
        forces = lateral_forces(np.full(storeys, 100 * tf), elevations, c=0.4, Q=4)
        draw_floor_forces(ax, elevations, forces)
        ax.set_title(
            tr("Floors of {tf}, pushed by 10% of their weight", tf=quantity(100 * tf, "tf", 0))
        )
        return fig

    return Explorer(draw, storeys=slider(tr("Number of storeys"), range(1, 9), 4))
