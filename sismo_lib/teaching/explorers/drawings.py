"""The explorer of chapter 26."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.mechanics.member_building import MemberBuilding
from sismo_lib.mechanics.member_layout import Member
from sismo_lib.mechanics.regularity import wall_shares
from sismo_lib.teaching.explorer import Explorer, round_stops, slider
from sismo_lib.teaching.figures.drawings import draw_stiffness, draw_wall_shares
from sismo_lib.teaching.style import Illustration, figure
from sismo_lib.units import cm


def hand_stiffness(building: MemberBuilding, axis: str) -> Array:
    """[storey] in N/m: the chapter's formulas, for gross sections on centre lines. The frame has
    a beam in every bay and a column at every crossing, alike in all storeys."""
    pieces = [piece for piece in building.pieces[axis] if piece.storey == 0]
    columns, beams = ([p for p in pieces if p.kind == kind] for kind in ("column", "beam"))
    h, spans = building.storey_heights, np.diff(sorted(p.start for p in columns))
    kc = sum(p.b * p.h**3 / 12 for p in columns) / h
    rho = (beams[0].b * beams[0].h ** 3 / 12 / spans).sum() / kc
    a = rho / (1 + rho)
    a[0] = (1 + 6 * rho[0]) / (4 + 6 * rho[0]) if len(h) > 1 else 1 - 3 / (4 + 12 * rho[0])
    return a * 12 * building.modelling.E * kc / h**2


def members_explorer(building: MemberBuilding) -> Explorer:
    """The first frame along x without its walls, by hand and by the matrix, beside the walls'
    share of the shear. The beams are all alike, and so are the walls."""
    beam = next(member for member in building.members if member.kind == "beam")
    walls = [member for member in building.members if member.kind == "wall"]
    axes = {axis.name: axis for axis in building.axes}
    name = next(axis.name for axis in building.axes if axis.direction == "x")
    direction = axes[walls[0].axis].direction if walls else "y"
    floors = building.weights, building.elevations, building.mass_centres, building.plan_sizes

    def draw(depth: float, cracked: float, rigid: float, length: float = 0.0) -> Illustration:
        sizes = {"beam": depth, "wall": length}
        members = [replace(m, h=sizes.get(m.kind, m.h)) for m in building.members]
        modelling = replace(building.modelling, cracked_beams=cracked, rigid_zones=rigid)

        def built(chosen: list[Member]) -> MemberBuilding:
            return MemberBuilding(*floors, building.axes, chosen, modelling)

        bare = built([member for member in members if member.kind != "wall"])
        shares = wall_shares(built(members) if walls else bare, direction)
        fig, (left, right) = figure(
            tr(
                "The storey stiffness of frame {name}, by hand and by the matrix. Along "
                "{direction}, the walls take {shares:.1%} of the base shear.",
                name=name,
                direction=direction,
                shares=shares[0],
            ),
            columns=2,
            size=(10, 4.4),
            margins={"left": 0.08, "right": 0.98, "bottom": 0.23, "top": 0.92, "wspace": 0.24},
        )
        matrix = bare.stiffness[:, bare.frame_index(name)]
        series = {tr("By the matrix"): matrix, tr("By hand, gross"): hand_stiffness(bare, name)}
        draw_stiffness(left, building.elevations, series)
        left.set_title(tr("Frame {name}", name=name))
        draw_wall_shares(right, building.elevations, shares)
        right.set_title(
            tr(
                "Along {direction}, walls take {shares:.1%} at the base",
                direction=direction,
                shares=shares[0],
            )
        )
        return fig

    depth = (beam.h or 0.0) / cm
    deepest = min(2 * depth, 0.6 * building.storey_heights.min() / cm)
    controls = {"depth": slider(tr("Depth of the beams [cm]"), round_stops(20, deepest, 12), depth)}
    if walls:
        room = min(abs(axes[w.end].position - axes[w.start].position) for w in walls)
        stops = round_stops(2 * walls[0].b, room, 20)
        controls["length"] = slider(tr("Length of the walls [m]"), stops, walls[0].h or room, 1)
    modelling = building.modelling
    cracked, rigid = 100 * modelling.cracked_beams, 100 * modelling.rigid_zones
    controls["cracked"] = slider(tr("Beams' inertia kept [%]"), range(30, 101, 10), cracked)
    controls["rigid"] = slider(tr("Rigid part of each joint [%]"), range(0, 101, 25), rigid)
    return Explorer(draw, **controls)
