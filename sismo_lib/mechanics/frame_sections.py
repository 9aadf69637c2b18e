"""From the sizes of rectangular columns and walls to a plane frame."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.inputs import Array, InputError, as_array, number, one_or_series, series
from sismo_lib.language import tr
from sismo_lib.mechanics.plane_frame import PlaneFrame
from sismo_lib.mechanics.storeys import sum_above
from sismo_lib.mechanics.unit_slips import check_units

_LEAST_MODULUS = 5e7  # Pa: below any wall's, but above concrete's bare number in kN/m²


@dataclass(frozen=True, eq=False, init=False)
class Sections:
    """What the frames of a building share: storey `heights` and sizes in m, and moduli in Pa.

    `column_depth` lies in the frame's plane, and `column_width` across it. These two,
    `wall_thickness` and `beam_I` (m⁴) each take one number, one per storey from the ground up,
    or a grid with a row per storey and an entry per column line (per bay, for beams).
    """

    heights: Array
    column_depth: Array
    column_width: Array
    wall_thickness: Array
    beam_I: Array
    E: float
    G: float

    def __init__(
        self,
        heights: ArrayLike,
        column_depth: ArrayLike,
        column_width: ArrayLike,
        wall_thickness: ArrayLike,
        beam_I: ArrayLike,
        E: float,
        G: float,
    ) -> None:
        h = series(heights, tr("storey height"), "m")
        vars(self).update(
            heights=h,
            column_depth=_by_storey(column_depth, tr("column depth"), "m", len(h)),
            column_width=_by_storey(column_width, tr("column width"), "m", len(h)),
            wall_thickness=_by_storey(wall_thickness, tr("wall thickness"), "m", len(h)),
            beam_I=_by_storey(beam_I, tr("beams' I"), "m⁴", len(h)),
            E=number(E, tr("modulus E"), "Pa"),
            G=number(G, tr("shear modulus G"), "Pa"),
        )
        if not 1 <= self.E / self.G <= 100:
            raise InputError(
                tr("E is {E:.3g} times G. Give both in the same unit.", E=self.E / self.G)
            )
        if self.E < _LEAST_MODULUS:
            raise InputError(tr("E is only {E:g} Pa. Give its unit, such as tf / m**2.", E=self.E))
        if self.column_depth.max() >= h.max():
            raise InputError(
                tr(
                    "A column is {column_depth:g} m deep, in storeys of {h:g} m at most. Check "
                    "its unit, or give it as a wall.",
                    column_depth=self.column_depth.max(),
                    h=h.max(),
                )
            )
        check_units(thickness=self.column_width)
        check_units(thickness=self.wall_thickness)

    def frame(
        self, bays: ArrayLike, walls: ArrayLike = 0.0, axial: bool = False, beams: float = 1.0
    ) -> PlaneFrame:
        """`walls` is the length in m of the wall centred on each column line, or 0 for a column.

        Only walls deform in shear, on A/1.2, and only they make beams rigid. With `axial`,
        columns and walls shorten and stretch. `beams` multiplies the beams' I.
        """
        lines = as_array(bays, tr("bay width")).size + 1
        lengths = one_or_series(
            walls, tr("wall length"), lines, "m", "column line", "zero or positive"
        )
        is_wall = lengths > 0
        for name, grid, count in (
            (tr("column depth"), self.column_depth, lines),
            (tr("column width"), self.column_width, lines),
            (tr("wall thickness"), self.wall_thickness, lines),
            (tr("beams' I"), self.beam_I, lines - 1),
        ):
            if grid.shape[1] not in (1, count):
                raise InputError(
                    tr(
                        "The {name} has rows of {shape}; they need {count}.",
                        name=name,
                        shape=grid.shape[1],
                        count=count,
                    )
                )
        depth = np.where(is_wall, lengths, self.column_depth)
        area = depth * np.where(is_wall, self.wall_thickness, self.column_width)
        return PlaneFrame(
            bays,
            self.heights,
            column_EI=self.E * area * depth**2 / 12,
            beam_EI=self.E * self.beam_I * beams,
            column_EA=self.E * area if axial else None,
            column_GA=np.where(is_wall, self.G * area / 1.2, np.inf),
            column_widths=depth * is_wall,
        )

    def storey_shears(self, forces: ArrayLike) -> Array:
        """[storey] in N, from one force per level. Every storey must carry a positive shear."""
        P = series(forces, tr("floor force"), "N", "level", "zero or positive", len(self.heights))
        return series(sum_above(P), tr("storey shear"), "N")


def _by_storey(values: ArrayLike, name: str, unit: str, storeys: int) -> Array:
    """[storey, 1] or [storey, line]."""
    array = as_array(values, name)
    columns = array.T if array.ndim == 2 else [array]
    return as_array(np.transpose([one_or_series(c, name, storeys, unit) for c in columns]), name)
