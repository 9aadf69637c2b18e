"""Chapter 05's comparison of the code's rule with modal analysis, moving and still."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from sismo_lib.codes.ntc1987.coefficients import ZONES, behaviour_factor, seismic_coefficient
from sismo_lib.codes.ntc1987.inverted_pendulum import pendulum_forces
from sismo_lib.codes.ntc1987.modal import combine_modes
from sismo_lib.codes.ntc1987.spectrum import design_acceleration
from sismo_lib.inputs import Array, InputError, number
from sismo_lib.language import later, tr
from sismo_lib.mechanics.pendulum import Pendulum, umbrella_inertia
from sismo_lib.teaching.explorer import Explorer, choice, round_stops, slider
from sismo_lib.teaching.figures.pendulum import moment_lines, ratio_sweep
from sismo_lib.teaching.style import Illustration
from sismo_lib.units import g

_RULE = later("Clause 8.3")


@dataclass(frozen=True)
class UmbrellaStudy:
    """A roof of hyperbolic paraboloids that weighs `load` per unit of plan area.

    All in SI. `c_by_zone` defaults to group B's coefficients.
    """

    load: float
    half_width: float
    rise: float
    height: float
    EI: float
    zone: str
    Q: float
    c_by_zone: Mapping[str, float] | None = None

    def __post_init__(self) -> None:
        number(self.load, tr("roof's load"), "Pa")
        behaviour_factor(self.Q)
        self._pendulum()
        if self.rise <= -self.height:
            raise InputError(
                tr("With a rise of {rise:g} m, the roof's edges reach the ground.", rise=self.rise)
            )

    def explorer(self) -> Explorer:
        """Sliders for the roof's width and rise and the column's EI, and a choice of zone."""

        def draw(width: float, rise: float, factor: float, zone: str) -> Illustration:
            changed = replace(self, half_width=width / 2, rise=rise, EI=factor * self.EI, zone=zone)
            heights = np.linspace(0, self.height, 21)
            title = tr("First period {periods:.2f} s", periods=changed._pendulum().modes.periods[0])
            return moment_lines(heights, changed._moments(heights), title)

        width = 2 * self.half_width
        widths = round_stops(0.2 * width, 1.4 * width, 14)
        rises = round_stops(min(self.rise, 0), max(2 * self.rise, 0.2 * width), 10)
        return Explorer(
            draw,
            width=slider(tr("Width of the roof [m]"), widths, width, "g"),
            rise=slider(tr("Rise [m]"), rises, self.rise, "g"),
            factor=slider(tr("Column's EI, times"), [0.125, 0.25, 0.5, 1, 2, 4, 8], 1, "g"),
            zone=choice(tr("Zone"), {name: name for name in ZONES}, self.zone),
        )

    def width_sweep(self) -> Illustration:
        """Modal moments over the rule's, from 0.2 to 1.4 times the roof's width."""
        widths, ends = 2 * self.half_width * np.linspace(0.2, 1.4, 49), np.array([0, self.height])
        cases = [replace(self, half_width=width / 2)._moments(ends) for width in widths]
        rule = tr(_RULE)
        names = [name for name in cases[0] if name != rule]
        ratios = {name: np.array([case[name] / case[rule] for case in cases]) for name in names}
        return ratio_sweep(widths, ratios, 2 * self.half_width)

    def _pendulum(self) -> Pendulum:
        inertia = umbrella_inertia(self.half_width, self.rise)
        return Pendulum(self.load * (2 * self.half_width) ** 2 / g, self.height, self.EI, *inertia)

    def _moments(self, heights: Array) -> dict[str, Array]:
        real = self._pendulum()
        c = self.c_by_zone[self.zone] if self.c_by_zone else seismic_coefficient(self.zone)
        rule = pendulum_forces(real.mass * g, self.height, real.gyration_squared, c, self.Q)
        moments = {tr(_RULE): rule.moments(heights)}
        models = {
            tr("Modal, mass centred at O"): replace(real, offset=0),
            tr("Modal, true centre"): real,
        }
        for name, model in models.items():
            periods = model.modes.periods
            accelerations = design_acceleration(periods, self.zone, self.Q, c=c)
            _, modal = model.modal_actions(accelerations, heights)
            moments[name] = combine_modes(modal, periods)
        return moments
