"""The explorer of chapter 01."""

from __future__ import annotations

import numpy as np

from sismo_lib.codes.ntc1987.masonry import Wall
from sismo_lib.codes.ntc1987.simplified import House, simplified_method
from sismo_lib.language import tr
from sismo_lib.mechanics.building import DIRECTIONS
from sismo_lib.mechanics.storeys import sum_above
from sismo_lib.teaching.explorer import Explorer, round_stops, slider
from sismo_lib.teaching.figures.masonry import storey_check
from sismo_lib.teaching.style import Illustration


def house_explorer(house: House, reduced_c: float, storey: int = 1) -> Explorer:
    """The walls of the storey's weaker direction change in proportion. Storeys come and go under
    the same roof. A wall's load grows with its length and with the weight above."""
    i, count = house.storey_index(storey), len(house.weights)
    direction = simplified_method(house, reduced_c).weaker_direction(storey)
    longest = max(wall.length[i] for wall in house.walls_in(storey, direction))
    room = house.plan_size[DIRECTIONS.index(direction)]

    def draw(length: float, storeys: int, c: float) -> Illustration:
        like = np.minimum(np.arange(storeys), count - 1)  # the storey that each one copies
        floors = np.minimum(like[:-1], max(count - 2, 0))
        weights = np.append(house.weights[floors], house.weights[-1])
        growth = sum_above(weights) / sum_above(house.weights)[like]

        def resized(wall: Wall) -> Wall:
            scale = length / longest if wall.direction == direction else 1.0
            lengths = np.minimum(scale * wall.length[like], room if scale > 1 else np.inf)
            loads = wall.loads[like] * scale * growth
            return Wall(wall.name, wall.direction, lengths, wall.thickness, loads, wall.end_wall)

        changed = House(
            weights, np.cumsum(house.storey_heights[like]), house.plan_size,
            [resized(wall) for wall in house.walls], house.v_star, house.share_on_walls,
        )  # fmt: skip
        return storey_check(changed, simplified_method(changed, c), storey)

    lengths = round_stops(min(room / 8, longest / 2), room, most=80)
    coefficients = round_stops(reduced_c / 2, 3 * reduced_c)
    return Explorer(
        draw,
        length=slider(
            tr("Longest wall along {direction} [m]", direction=direction),
            lengths,
            longest,
            digits=1,
        ),
        storeys=slider(tr("Storeys"), range(i + 1, max(5, count + 1) + 1), count),
        c=slider(tr("Reduced coefficient"), coefficients, reduced_c, digits=2),
    )
