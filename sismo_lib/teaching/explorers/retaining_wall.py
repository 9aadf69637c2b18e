"""The explorer of chapter 07."""

from __future__ import annotations

from dataclasses import replace

from sismo_lib.language import tr
from sismo_lib.mechanics.earth_pressure import Soil
from sismo_lib.mechanics.retaining_wall import RetainingWall, wall_stability
from sismo_lib.teaching.explorer import Explorer, round_stops, slider
from sismo_lib.teaching.figures.retaining_wall import SAFE, wall_and_safety
from sismo_lib.teaching.style import Illustration


def wall_explorer(wall: RetainingWall, soil: Soil, kh: float, target: float = SAFE) -> Explorer:
    """The base grows at the heel, under an unchanged ground surface."""

    def draw(width: float, key_depth: float, kh: float) -> Illustration:
        changed = replace(wall, heel=wall.heel + width - wall.width, key_depth=key_depth)
        return wall_and_safety(changed, wall_stability(changed, soil, kh), target)

    narrowest = wall.width - wall.heel + max(wall.fill_run, wall.heel / 2)
    widths = round_stops(narrowest, 2.5 * wall.width, most=70)
    depths = round_stops(0, max(0.3 * wall.height, 1.5 * wall.key_depth))
    return Explorer(
        draw,
        width=slider(tr("Width of the base [m]"), widths, wall.width, digits=1),
        key_depth=slider(tr("Depth of the key [m]"), depths, wall.key_depth, digits=1),
        kh=slider(tr("Coefficient kh"), round_stops(0, max(0.75, 1.5 * kh), most=16), kh, digits=3),
    )
