"""A grid of axes, the columns, beams and walls on it, and where each of them stands."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from sismo_lib.inputs import InputError, check_choice, number
from sismo_lib.language import later, tr
from sismo_lib.mechanics.building import as_direction

KINDS = ("column", "beam", "wall")
_A_KIND = {"column": later("a column"), "beam": later("a beam"), "wall": later("a wall")}
TOUCH = 0.002  # m: two members this close are in contact
_SIZES = (0.04, 4.0)  # m: any size of a section but a wall's length
_MODULI = (5e7, 3e11)  # Pa: from earth to steel
_WALL_OVERHANG = 1.0  # m: a wall measured between the outer faces of its end columns


@dataclass(frozen=True)
class Axis:
    """A grid line along `direction`. `position` (m) is its y if that is "x", and else its x."""

    name: str
    direction: str
    position: float

    def __post_init__(self) -> None:
        vars(self).update(
            name=str(self.name),
            direction=as_direction(self.direction, tr("direction of axis {name}", name=self.name)),
            position=number(
                self.position, tr("position of axis {name}", name=self.name), "m", "finite"
            ),
        )


@dataclass(frozen=True)
class Member:
    """Rectangular columns, beams or a wall on `axis`, between the crossing axes `start` and `end`.

    Columns stand at every crossing, ends included, and beams span every bay. `storeys` are counted
    from 1, and None means all; a beam is at the top of its storey. `b` is the size across the axis
    and `h` the size in its plane, in m. A wall with no `h` fills the distance. It is centred,
    unless it begins `offset` (m) from `start`. `E` (Pa) replaces the building's modulus, and
    `inertia_factor` multiplies the moment of inertia.
    """

    kind: str
    axis: str
    start: str
    end: str
    b: float
    h: float | None = None
    storeys: Sequence[int] | None = None
    offset: float | None = None
    E: float | None = None
    inertia_factor: float = 1.0

    def __post_init__(self) -> None:
        check_choice(self.kind, KINDS, tr("kind of member"))
        vars(self).update(axis=str(self.axis), start=str(self.start), end=str(self.end))


class Piece(NamedTuple):
    """A member in one storey of one axis. `start` and `end` are coordinates along the axis."""

    kind: str
    storey: int  # from 0
    start: float
    end: float
    b: float
    h: float
    member: int  # its place in the list

    @property
    def centre(self) -> float:
        """Its middle along the axis, in m."""
        return (self.start + self.end) / 2

    def touches(self, start: float, end: float) -> bool:
        """Whether it reaches any point between these coordinates, in m."""
        return self.start <= end + TOUCH and start <= self.end + TOUCH


_FAULT_LINES = {
    "member": later("Member {number}: {fault}."),
    "axis": later("Axis {number}: {fault}."),
    "storey": later("Storey {number}: {fault}."),
}


class Fault(NamedTuple):
    """What is wrong with the member, axis or storey at `place`, counted from 0.

    `{other}` in the text stands for the member at that place.
    """

    of: str
    place: int
    text: str
    other: int = 0


class LayoutError(InputError):
    """Its `faults` let a reader of files name each one's row."""

    def __init__(self, faults: Sequence[Fault]) -> None:
        self.faults = tuple(faults)
        lines = []
        for of, place, text, other in self.faults[:20]:
            fault = text.replace("{other}", tr("member {number}", number=other + 1))
            lines.append(tr(_FAULT_LINES[of], number=place + 1, fault=fault))
        super().__init__("\n".join(lines))


def place_members(
    axes: Sequence[Axis], members: Sequence[Member], storey_heights: Sequence[float]
) -> dict[str, list[Piece]]:
    """The pieces on each axis, by its name. A column is on both axes that cross at it."""
    _refuse(_axis_faults(axes))
    named = {axis.name: axis for axis in axes}
    _refuse(
        Fault("member", place, text)
        for place, member in enumerate(members)
        for text in _member_faults(member, named, storey_heights)
    )
    pieces: dict[str, list[Piece]] = {axis.name: [] for axis in axes}
    for place, member in enumerate(members):
        storeys = range(1, len(storey_heights) + 1) if member.storeys is None else member.storeys
        for name, *shape in _shapes(member, named):
            start, end, b, h = shape
            pieces[name] += [Piece(member.kind, s - 1, start, end, b, h, place) for s in storeys]
    _refuse(_clashes(pieces, named))
    _refuse(_floating_columns(pieces, named))
    return pieces


def _refuse(faults: Iterator[Fault]) -> None:
    first: dict[tuple[str, int], Fault] = {}
    for fault in faults:
        first.setdefault((fault.of, fault.place), fault)
    if first:
        raise LayoutError(sorted(first.values()))


def _axis_faults(axes: Sequence[Axis]) -> Iterator[Fault]:
    for place, axis in enumerate(axes):
        for other in axes[:place]:
            if other.name == axis.name:
                yield Fault("axis", place, tr("two axes are named {name}", name=axis.name))
            elif other.direction == axis.direction and abs(other.position - axis.position) < 0.01:
                yield Fault(
                    "axis",
                    place,
                    tr("axis {name} lies on axis {name_2}", name=axis.name, name_2=other.name),
                )


def _member_faults(
    member: Member, axes: dict[str, Axis], heights: Sequence[float]
) -> Iterator[str]:
    if unknown := [n for n in (member.axis, member.start, member.end) if n not in axes]:
        yield tr(
            "there is no axis {unknown!r:.40}. The axes are {names:.200}",
            unknown=unknown[0],
            names=", ".join(axes),
        )
        return
    axis, start, end = axes[member.axis], axes[member.start], axes[member.end]
    for crossing in (start, end):
        if crossing.direction == axis.direction:
            others = ", ".join(a.name for a in axes.values() if a.direction != axis.direction)
            yield tr(
                "axis {name} does not cross axis {name_2}. These do: {others:.200}",
                name=crossing.name,
                name_2=axis.name,
                others=others,
            )
    storeys = range(1, len(heights) + 1)
    for storey in storeys if member.storeys is None else member.storeys:
        if storey not in storeys:
            yield tr(
                "there is no storey {storey}: the building has {count}",
                storey=storey,
                count=len(heights),
            )
        elif member.kind == "beam" and (member.h or 0) >= heights[storey - 1]:
            yield tr(
                "a beam {h:g} m deep fills storey {storey}. Check the unit of h",
                h=member.h,
                storey=storey,
            )
    yield from _size_faults(member, abs(end.position - start.position))


def _size_faults(member: Member, distance: float) -> Iterator[str]:
    is_wall, (least, most) = member.kind == "wall", _SIZES
    for name, size in (("b", member.b), ("h", member.h))[: 1 if is_wall else 2]:
        if size is None:
            yield tr("{a_kind} needs its size {name}", a_kind=tr(_A_KIND[member.kind]), name=name)
        elif not least <= size <= most:
            yield tr(
                "{name} is {size:g} m; it must be from {least:g} to {most:g} m. Check its unit",
                name=name,
                size=size,
                least=least,
                most=most,
            )
    if member.E is not None and (fault := modulus_fault(member.E)):
        yield fault
    if not 0.01 <= member.inertia_factor <= 100:
        yield tr(
            "the inertia factor is {inertia_factor:g}; it must be from 0.01 to 100",
            inertia_factor=member.inertia_factor,
        )
    if member.offset is not None and not is_wall:
        yield tr(
            "only a wall takes an offset; {a_kind} stands on its axes",
            a_kind=tr(_A_KIND[member.kind]),
        )
    if not distance and (member.kind == "beam" or (is_wall and member.h is None)):
        yield tr(
            "{this_kind} begins and ends on axis {start}, so it has no length",
            this_kind=tr("this wall") if is_wall else tr("this beam"),
            start=member.start,
        )
    if is_wall:
        offset = member.offset or 0.0
        length = distance - offset if member.h is None else member.h
        if not length >= 1.5 * member.b:
            yield (
                tr(
                    "this wall is {length:g} m long and {b:g} m thick. Its thickness is b, and "
                    "its length is h",
                    length=length,
                    b=member.b,
                )
            )
        elif not -_WALL_OVERHANG <= offset <= (distance or length) + _WALL_OVERHANG - length:
            yield (
                tr(
                    "a wall {length:g} m long{with_offset} does not fit the {distance:g} m from "
                    "axis {start} to axis {end}",
                    length=length,
                    with_offset=tr(", with an offset of {offset:g} m,", offset=offset)
                    if offset
                    else "",
                    distance=distance,
                    start=member.start,
                    end=member.end,
                )
            )


def modulus_fault(E: float) -> str:
    """Why no material has this modulus, in Pa; or nothing."""
    if _MODULI[0] <= E <= _MODULI[1]:
        return ""
    return tr(
        "E is {E:g} MPa, where concrete has about 22,000 and steel 200,000. Check its unit",
        E=E / 1000000.0,
    )


def _shapes(
    member: Member, axes: dict[str, Axis]
) -> Iterator[tuple[str, float, float, float, float]]:
    """The axis, start, end, b and h of each piece in one storey."""
    axis, first, last = axes[member.axis], axes[member.start].position, axes[member.end].position
    low, high, offset = min(first, last), max(first, last), member.offset
    h = high - low - (offset or 0.0) if member.h is None else member.h
    if member.kind == "beam":
        yield axis.name, low, high, member.b, h
    elif member.kind == "wall":
        sense = 1 if last >= first else -1
        centre = (low + high) / 2 if offset is None else first + sense * (offset + h / 2)
        yield axis.name, centre - h / 2, centre + h / 2, member.b, h
    else:
        for crossing in axes.values():
            if crossing.direction != axis.direction and low <= crossing.position <= high:
                yield axis.name, crossing.position, crossing.position, member.b, h
                yield crossing.name, axis.position, axis.position, h, member.b


def _clashes(pieces: dict[str, list[Piece]], axes: dict[str, Axis]) -> Iterator[Fault]:
    for name, on_axis in pieces.items():
        for a, b in pairwise(sorted(on_axis)):
            if (a.kind, a.storey) != (b.kind, b.storey):
                continue
            if a.start == b.start or b.start < a.end - TOUCH:
                where = _place_name(b, axes[name], axes)
                text = tr(
                    "{{other}} already has {a_kind} {where} in storey {storey}",
                    a_kind=tr(_A_KIND[a.kind]),
                    where=where,
                    storey=a.storey + 1,
                )
                if a.kind == "column":
                    text += tr(". List a column once: it serves both axes that cross at it")
                yield Fault("member", max(a.member, b.member), text, min(a.member, b.member))


def _floating_columns(pieces: dict[str, list[Piece]], axes: dict[str, Axis]) -> Iterator[Fault]:
    walls, columns = defaultdict(list), set()
    for name, on_axis in pieces.items():
        for piece in on_axis:
            if piece.kind == "wall":
                walls[name, piece.storey].append(piece)
            elif piece.kind == "column":
                columns.add((name, piece.storey, piece.start))
    along_y = {axis.position: axis for axis in axes.values() if axis.direction == "y"}
    for axis in (axis for axis in axes.values() if axis.direction == "x"):
        for piece in pieces[axis.name]:
            below = piece.storey - 1
            if piece.kind != "column" or below < 0 or (axis.name, below, piece.start) in columns:
                continue
            lines = ((axis.name, piece.start), (along_y[piece.start].name, axis.position))
            if not any(wall.touches(at, at) for name, at in lines for wall in walls[name, below]):
                yield Fault(
                    "member",
                    piece.member,
                    tr(
                        "the column {where} is floating in storey {below}: no column or wall "
                        "stands under it. Plane frames cannot model a column that rests on beams",
                        where=_place_name(piece, axis, axes),
                        below=below + 2,
                    ),
                )


def _place_name(piece: Piece, axis: Axis, axes: dict[str, Axis]) -> str:
    if piece.kind != "column":
        return tr("there, on axis {name},", name=axis.name)
    crossing = (a for a in axes.values() if a.direction != axis.direction)
    other = next(a.name for a in crossing if a.position == piece.start)
    return tr("at {axis}-{crossing}", axis=axis.name, crossing=other)
