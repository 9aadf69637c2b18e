"""A building of our own, to test the thesis's conclusions on real walls and frames."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.inputs import InputError, number, series
from sismo_lib.language import later, tr
from sismo_lib.mechanics.diaphragm import storey_count
from sismo_lib.mechanics.frame_sections import Sections
from sismo_lib.mechanics.plane_frame import PlaneFrame
from sismo_lib.mechanics.slab import Slab
from sismo_lib.units import cm, kgf, m


@dataclass(frozen=True, eq=False)
class WalledBuilding:
    """Each axis is a frame of two equal spans, whose middle column may be a wall. Sizes are in m.

    Attributes:
        storey_heights: [storey], from the ground up.
        wall_lengths: [axis]; 0 for a bare frame.
        wall_thickness: of every wall.
        column_side: of the square columns.
        beam_size: the beams' width and depth.
        bay: from one axis to the next.
        depth: the plan's size along the earthquake, which is a frame's two spans.
        thickness: the slab's.
        modulus: E of all the members, in Pa.
        poisson: their Poisson's ratio.
    """

    storey_heights: ArrayLike
    wall_lengths: ArrayLike
    wall_thickness: float
    column_side: float
    beam_size: ArrayLike
    bay: float
    depth: float
    thickness: float
    modulus: float
    poisson: float

    def frames(self) -> list[PlaneFrame]:
        """One per axis. Columns keep their length, and of the members only walls shear."""
        depth, E = (
            number(self.depth, tr("plan's depth"), "m"),
            number(self.modulus, tr("modulus"), "Pa"),
        )
        walls = series(self.wall_lengths, tr("wall length"), "m", "axis", "zero or positive")
        if walls.max() >= depth:
            raise InputError(
                tr(
                    "A wall is {walls:g} m long, in a plan only {depth:g} m deep.",
                    walls=walls.max(),
                    depth=depth,
                )
            )
        width, height = series(self.beam_size, tr("beams' size"), "m", per="side", count=2)
        for size, name, too_thick in (
            (
                max(width, height),
                tr("beam's thickness"),
                later("A beam is {size:g} m thick. Check its unit."),
            ),
            (
                self.wall_thickness,
                tr("wall's thickness"),
                later("A wall is {size:g} m thick. Check its unit."),
            ),
            (
                self.thickness,
                tr("slab's thickness"),
                later("A slab is {size:g} m thick. Check its unit."),
            ),
        ):
            if number(size, name, "m") >= depth / 2:
                raise InputError(tr(too_thick, size=size))
        G = E / (2 + 2 * number(self.poisson, tr("Poisson's ratio"), sign="zero or positive"))
        side, beam_I = self.column_side, width * height**3 / 12
        sections = Sections(self.storey_heights, side, side, self.wall_thickness, beam_I, E, G)
        kinds = {wall: sections.frame([depth / 2] * 2, [0, wall, 0]) for wall in set(walls)}
        return [kinds[wall] for wall in walls]

    def slab(self) -> Slab:
        """The floor, on those frames."""
        return Slab(self.frames(), self.bay, self.depth, self.thickness, self.modulus, self.poisson)

    def with_storeys(self, storeys: int) -> WalledBuilding:
        """Cut down to this many storeys, or raised by repeating the top one."""
        heights, count = np.asarray(self.storey_heights), storey_count(storeys)
        return replace(self, storey_heights=heights[np.arange(count).clip(max=len(heights) - 1)])


END_WALLS = WalledBuilding(
    storey_heights=[3 * m] * 5,
    wall_lengths=[3.5 * m, 0, 0, 0, 3.5 * m],
    wall_thickness=20 * cm,
    column_side=40 * cm,
    beam_size=(25 * cm, 50 * cm),
    bay=4.7 * m,
    depth=9 * m,
    thickness=10 * cm,
    modulus=220_000 * kgf / cm**2,
    poisson=0.2,
)
# Its storey shears on axes A, B and C by OpenSeesPy, in W·L from the ground up, as
# benchmarks/diaphragm_frames.py prints them.
OPENSEES_SHEARS = np.array(
    [
        [1.8337198, 0.1094699, 0.1136205],
        [1.6615369, 0.1364325, 0.1373945],
        [1.3698824, 0.1531976, 0.1538400],
        [0.9802756, 0.1455673, 0.1483143],
        [0.4611986, 0.1378573, 0.1352216],
    ]
)
