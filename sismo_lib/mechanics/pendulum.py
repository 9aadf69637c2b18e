"""An inverted pendulum: a rigid body that sways and rocks on one massless, fixed-base column."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.inputs import Array, InputError, number, series
from sismo_lib.language import tr
from sismo_lib.mechanics.modes import Modes, natural_modes


@dataclass(frozen=True)
class Pendulum:
    """A rigid body on one column.

    Attributes:
        mass: of the body, in kg.
        height: of the column, in m.
        EI: its bending stiffness, in N·m².
        gyration_squared: the body's r0² about the top of the column, in m².
        offset: of the centre of mass above that point, in m.
    """

    mass: float
    height: float
    EI: float
    gyration_squared: float
    offset: float = 0.0

    def __post_init__(self) -> None:
        number(self.mass, tr("mass"), "kg")
        number(self.height, tr("column height"), "m")
        number(self.EI, tr("bending stiffness EI"), "N·m²")
        number(self.gyration_squared, tr("squared radius of gyration"), "m²", "zero or positive")
        if number(self.offset, tr("offset"), "m", "finite") ** 2 > self.gyration_squared:
            raise InputError(
                tr(
                    "The offset is {offset:g} m; it cannot exceed the radius of gyration about "
                    "the top of the column, {gyration_squared:g} m.",
                    offset=self.offset,
                    gyration_squared=self.gyration_squared**0.5,
                )
            )

    @property
    def modes(self) -> Modes:
        """In the sway of the centre of mass and the tilt, positive when leaning with the sway.

        The ground shakes only the sway, so give their methods ``direction="x"``.
        """
        H = self.height
        column = self.EI / H**3 * np.array([[12, -6 * H], [-6 * H, 4 * H**2]])
        to_top = np.array([[1, -self.offset], [0, 1]])
        rotary_inertia = self.mass * (self.gyration_squared - self.offset**2)
        modes = natural_modes(to_top.T @ column @ to_top, [self.mass, rotary_inertia])
        return replace(modes, influences={"x": np.array([1.0, 0.0])})

    def modal_actions(self, accelerations: ArrayLike, heights: ArrayLike) -> tuple[Array, Array]:
        """The column's shear in N, [mode], and its moment in N·m at `heights` above the base,
        [height, mode], for the spectrum's accelerations (m/s²) at the periods of `modes`.

        A positive shear gives a positive moment below it.
        """
        modes = self.modes
        count = len(modes.omegas)
        A = series(
            accelerations, tr("spectral acceleration"), "m/s²", "mode", "zero or positive", count
        )
        z = series(heights, tr("height"), "m", "section", "zero or positive")
        if z.max() > self.height:
            raise InputError(
                tr(
                    "The column is {height:g} m high; got a section at {z:g} m.",
                    height=self.height,
                    z=z.max(),
                )
            )
        shear, couple = modes.masses[:, None] * modes.shapes * modes.participation([1, 0]) * A
        return shear, couple + np.outer(self.height + self.offset - z, shear)


def umbrella_inertia(half_width: float, rise: float) -> tuple[float, float]:
    """r0² (m²) and the offset (m) of a square roof of four hyperbolic paraboloids, with level
    edges `rise` above the top of the column and its mass spread evenly over the plan."""
    a, f = number(half_width, tr("half width"), "m"), number(rise, tr("rise"), "m", "finite")
    return a**2 / 3 + 11 * f**2 / 18, 3 * f / 4
