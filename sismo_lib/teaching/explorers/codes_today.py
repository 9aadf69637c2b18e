"""The explorer of chapter 27."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from sismo_lib.codes.procedure import design
from sismo_lib.codes.rules.e030_2026 import Peru2026
from sismo_lib.language import later, tr
from sismo_lib.mechanics.building import Building, as_direction
from sismo_lib.teaching.explorer import Explorer, choice, slider
from sismo_lib.teaching.figures.design import design_summary
from sismo_lib.teaching.style import Illustration

_SYSTEMS = (later("concrete frames"), later("concrete dual"), later("concrete walls"))


def e030_explorer(building: Building, code: Peru2026, direction: str = "y") -> Explorer:
    """Controls for the system, the ground, and the softer outermost frame along `direction`."""
    direction = as_direction(direction)
    outer = map(building.frame_index, building.outer_frames(direction))
    softer = min(outer, key=lambda place: building.stiffness[0, place])

    def draw(system: str, Vs30: float, share: float) -> Illustration:
        stiffness = building.stiffness
        stiffness[:, softer] *= share
        changed = replace(code, system_x=system, system_y=system, Vs30=Vs30, soil=None)
        result = design(building.with_stiffness(stiffness), changed)
        picture = design_summary(result, direction)
        picture.axes[0].set_title(tr("Spectrum, R = {R:.3g}", R=result.rules(direction).R))
        return picture

    own = code.of("system", direction)
    name = building.frame_names[softer]
    return Explorer(
        draw,
        system=choice(tr("System"), {tr(system): system for system in (*_SYSTEMS, own)}, tr(own)),
        Vs30=slider("Vs30 [m/s]", np.arange(200, 851, 50), code.Vs30 or 400),
        share=slider(tr("Stiffness of {name} [%]", name=name), np.arange(50, 201, 10), 100),
    )
