"""Measures of a building's shape and load path. A code sets the limits on them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from sismo_lib.inputs import Array
from sismo_lib.mechanics.building import DIRECTIONS, Building
from sismo_lib.mechanics.floor_motions import frame_displacements, frame_shears, slid
from sismo_lib.mechanics.member_building import MemberBuilding
from sismo_lib.mechanics.member_layout import TOUCH, Piece
from sismo_lib.mechanics.storeys import sum_above


class Break(NamedTuple):
    """A column, wall or frame that does not run straight on into the storey beneath."""

    storey: int  # from 0
    direction: str
    frame: str
    shares: dict[tuple[int, float], float]  # of the shear, by storey and place, up to its top
    offset: float  # of its axis, over its length: infinite if it stops or turns
    stops: bool
    grows: bool = False  # whether it is larger than the one beneath

    @property
    def share(self) -> float:
        """The most that it takes of any storey's shear."""
        return max(self.shares.values())


def system_sizes(building: Building) -> Array:
    """[storey, (x, y)] in m: the extent of the columns and walls, or else of the floor."""
    if not isinstance(building, MemberBuilding):
        return building.plan_sizes
    ends = (building.footprints(storey, ("column", "wall")) for storey in range(building.storeys))
    return np.maximum([np.ptp(points.reshape(-1, 2), axis=0) for points in ends], TOUCH)


def plan_notches(building: MemberBuilding) -> Array | None:
    """[notch, (level from 0, x share, y share)], as fractions of the rectangle around the floor.

    A floor is what its beams and walls enclose. If they leave a column or wall outside it, as on
    a flat slab, its outline is not known, and the result is None.
    """
    xs, ys = (np.sort([a.position for a in building.axes if a.direction == d]) for d in "yx")
    notches = []
    for level in range(building.storeys):
        # Even places are the grid's lines, and odd ones the bays between, with a margin around.
        fences = np.zeros((2 * len(xs) + 1, 2 * len(ys) + 1), dtype=bool)
        for (x0, y0), (x1, y1) in building.footprints(level, ("beam", "wall")):
            fences[_covered(xs, x0, x1), _covered(ys, y0, y1)] = True
        regions = _regions(~fences)
        floor = (regions != regions[0, 0])[::2, ::2]
        centres = building.footprints(level, ("column", "wall")).mean(axis=1)
        i, j = (
            [np.searchsorted(at, c + s * TOUCH) for s in (-1, 1)]
            for at, c in zip((xs, ys), centres.T, strict=True)
        )
        if not np.any([floor[a, b] for a, b in product(i, j)], axis=0).all():
            return None
        box = _box(floor)
        edges = [at[side.start - 1 : side.stop] for at, side in zip((xs, ys), box, strict=True)]
        gaps = _regions(~floor[box])
        for gap in (_box(gaps == label) for label in np.unique(gaps[~floor[box]])):
            sizes = (
                (at[s.stop] - at[s.start]) / np.ptp(at) for at, s in zip(edges, gap, strict=True)
            )
            notches.append((level, *sizes))
    return np.array(notches).reshape(-1, 3)


def _regions(is_open: NDArray[np.bool_]) -> NDArray[np.intp]:
    """A label for each cell, shared by open cells side by side. scipy.ndimage is slow to load."""
    cells = np.arange(is_open.size).reshape(is_open.shape)
    pairs = np.hstack([[c[:-1].ravel(), c[1:].ravel()] for c in (cells, cells.T)])
    pairs = pairs[:, is_open.ravel()[pairs].all(axis=0)].astype(np.int32)
    graph = sparse.coo_array((np.ones(pairs.shape[1]), tuple(pairs)), (cells.size, cells.size))
    return np.reshape(connected_components(graph, directed=False)[1], is_open.shape)


def _box(cells: NDArray[np.bool_]) -> tuple[slice, ...]:
    return tuple(slice(places.min(), places.max() + 1) for places in np.nonzero(cells))


def _covered(lines: Array, start: float, end: float) -> slice:
    """The places, in the doubled grid, from the first line that a member reaches to the last."""
    first, after = np.searchsorted(lines, (start - TOUCH, end + TOUCH))
    return slice(2 * first + 1, 2 * after)


def wall_shares(building: MemberBuilding, direction: str) -> Array:
    """[storey]: the part of the shear in the walls and the columns within them."""
    shares = np.zeros(building.storeys)
    for place, upright in _upright_shares(building, direction).items():
        shares[: len(upright)] += (upright * building.axis_frames[place].is_wall).sum(axis=1)
    return shares


def resisting_bays(building: Building, direction: str) -> int:
    """The most bays between the supports of any frame in storey 1; 0 without members."""
    counts = [0]
    for built in building.axis_frames if isinstance(building, MemberBuilding) else ():
        if built.axis.direction == direction:
            centres = {p.centre for p in built.pieces if p.kind == "column" and not p.storey}
            walls = [p for p in built.pieces if p.kind == "wall" and not p.storey]
            ends = {end for wall in walls for end in (wall.start, wall.end)}
            crossings = building.positions[~building.along(direction)]
            held = {np.abs(crossings - point).argmin() for point in centres | ends}
            counts.append(len(held) - 1)
    return max(counts)


def breaks(building: Building) -> list[Break]:
    """Shares are under forces in proportion to weight times height, while no floor turns."""
    found: list[Break] = []
    for direction in DIRECTIONS:
        if isinstance(building, MemberBuilding):
            found += _member_breaks(building, direction)
            continue
        forces, present = building.weights * building.elevations, building.stiffness > 0
        shears = frame_shears(building, slid(building, direction, forces))[..., 0]
        shares = shears / sum_above(forces)[:, None]
        for below, frame in np.argwhere(present[1:] & ~present[:-1] & building.along(direction)):
            above = below + 1 + np.flatnonzero(np.cumprod(present[below + 1 :, frame]))
            own = {(storey, 0.0): shares[storey, frame] for storey in above}
            found.append(
                Break(below + 1, direction, building.frame_names[frame], own, np.inf, True)
            )
    return found


def broken_shares(building: Building, found: Iterable[Break]) -> dict[str, Array]:
    """[storey] for each direction: the part of the shear that these elements take together."""
    shares: dict[str, Array] = {direction: np.zeros(building.storeys) for direction in DIRECTIONS}
    # An element that breaks twice counts once.
    taken = {(b.direction, b.frame, *place): v for b in found for place, v in b.shares.items()}
    for (direction, _, storey, _), share in taken.items():
        shares[direction][storey] += share
    return shares


def wall_aspect(building: Building, direction: str) -> float:
    """The least height over length of the walls that stand on the base; 0 if none is known."""
    aspects = []
    for built in building.axis_frames if isinstance(building, MemberBuilding) else ():
        walls = [p for p in built.pieces if p.kind == "wall" and built.axis.direction == direction]
        for foot in (wall for wall in walls if not wall.storey):
            top = max(wall.storey for wall in walls if wall.touches(foot.centre, foot.centre))
            # Walls typed bay by bay work as one.
            joined = built.frame.beam_EI[0].astype(bool) & ~built.bends[0]
            runs = np.cumsum(np.append(0, ~joined))
            ends = [
                p[2:4]
                for p in walls
                if not p.storey and runs[built.line(p.centre)] == runs[built.line(foot.centre)]
            ]
            aspects.append(building.elevations[top] / np.ptp(ends))
    return float(min(aspects, default=0.0))


def _upright_shares(building: MemberBuilding, direction: str) -> dict[int, Array]:
    """[storey, line] for each frame along `direction`, by its place."""
    forces = building.weights * building.elevations
    motions, shears = slid(building, direction, forces), sum_above(forces)[:, None]
    shares: dict[int, Array] = {}
    for place in np.flatnonzero(building.along(direction)).tolist():
        sway = frame_displacements(building, place, motions)[:, 0]
        response = building.axis_frames[place].frame.displace(sway)
        shares[place] = response.column_shears / shears[: len(sway)]
    return shares


def _member_breaks(building: MemberBuilding, direction: str) -> Iterator[Break]:
    for place, shares in _upright_shares(building, direction).items():
        built, standing = building.axis_frames[place], defaultdict(list)
        for piece in built.pieces:
            standing[piece.storey, piece.kind, piece.kind == "column" and piece.start].append(piece)
        for (storey, kind, line), pieces in list(standing.items()):
            for piece in pieces if storey and kind != "beam" else ():
                under = [p for p in standing[storey - 1, kind, line] if p.touches(*piece[2:4])]
                if not under and kind == "column":
                    continue  # It stands on a wall.
                offset = min((_offset(piece, below) for below in under), default=np.inf)
                grows = not any(p.b >= piece.b - TOUCH and p.h >= piece.h - TOUCH for p in under)
                if offset > 1e-6 or grows:
                    own, carried = {}, [piece]
                    while carried:
                        for p in carried:
                            within = slice(built.line(p.start), built.line(p.end) + 1)
                            own[p.storey, p.centre] = abs(shares[p.storey, within].sum())
                        above = standing[carried[0].storey + 1, kind, line]
                        carried = [p for p in above if any(p.touches(*c[2:4]) for c in carried)]
                    yield Break(storey, direction, built.axis.name, own, offset, not under, grows)


def _offset(piece: Piece, below: Piece) -> float:
    if piece.kind == "column":
        return np.inf if (piece.h - piece.b) * (below.h - below.b) < 0 else 0.0
    return abs(piece.centre - below.centre) / max(piece.h, below.h)
