"""Buildings of members, as plain data that the library and a 3D reference model both read."""

from sismo_lib import Axis, Member, MemberBuilding, Modelling
from sismo_lib.units import cm, kgf, tf

E = 217_000 * kgf / cm**2


def case(xs, ys, storeys, members, floors=None, heights=None, weights=None, **modelling):
    """Axes 1, 2... stand at `xs`, and A, B... at `ys`. `floors` maps a first level to its plan."""
    heights = heights or [3.6] + [3.0] * (storeys - 1)
    plans, plan = [], (xs[0], xs[-1], ys[0], ys[-1])
    for level in range(1, storeys + 1):
        plan = (floors or {}).get(level, plan)
        plans.append(plan)
    sizes = [(x1 - x0, y1 - y0) for x0, x1, y0, y1 in plans]
    return {
        "weights": weights or [tf * Lx * Ly for Lx, Ly in sizes],
        "elevations": [sum(heights[: level + 1]) for level in range(storeys)],
        "mass_centres": [((x0 + x1) / 2, (y0 + y1) / 2) for x0, x1, y0, y1 in plans],
        "plan_sizes": sizes,
        "axes": [Axis(chr(65 + i), "x", y) for i, y in enumerate(ys)]
        + [Axis(str(i), "y", x) for i, x in enumerate(xs, 1)],
        "members": members,
        "modelling": Modelling(E, **modelling),
    }


def bays(letters, numbers, storeys=None, column=(0.5, 0.5), beam=(0.3, 0.6)):
    """Columns and beams over the whole of this part of the grid."""
    return [
        *(Member("column", a, numbers[0], numbers[-1], *column, storeys) for a in letters),
        *(Member("beam", a, numbers[0], numbers[-1], *beam, storeys) for a in letters),
        *(Member("beam", n, letters[0], letters[-1], *beam, storeys) for n in numbers),
    ]


def wall(axis, start, end, h=None, storeys=None, b=0.25, **more):
    return Member("wall", axis, start, end, b, h, storeys, **more)


def offices(**modelling):
    members = [
        Member("column", "A", "1", "4", 0.4, 0.6),
        Member("column", "B", "1", "4", 0.5, 0.65, (1, 2)),
        Member("column", "B", "1", "4", 0.45, 0.55, (3, 4)),
        Member("column", "C", "1", "4", 0.4, 0.6),
        *(Member("beam", a, "1", "4", 0.3, 0.6) for a in "ABC"),
        *(Member("beam", n, "A", "C", 0.3, 0.55) for n in "1234"),
        wall("1", "A", "B", 3.0),
        wall("4", "A", "B", 2.5, b=0.2),
    ]
    weights = [w * tf for w in (205, 195, 190, 140)]
    heights = [3.8, 3, 3, 3]
    return case((0, 6, 11, 17), (0, 6, 11), 4, members, None, heights, weights, **modelling)


X, Y, LOW, HIGH = (0, 6, 11, 17), (0, 5, 11, 16), range(1, 4), range(4, 7)
GRID = bays("ABCD", "1234")
CASES = {
    "offices": offices(),
    "cracked, with rigid zones": offices(
        cracked_columns=0.7, cracked_beams=0.35, cracked_walls=0.5, rigid_zones=1.0
    ),
    "setback": case(
        X, Y, 6, bays("ABCD", "1234", LOW, (0.6, 0.5)) + bays("ABC", "123", HIGH, (0.45, 0.4)),
        {4: (0, 11, 0, 11)},
    ),
    "L plan": case(
        X, Y, 5,
        [
            *bays("AB", "1234"),
            *(Member(kind, a, "1", "2", *size) for a in "CD"
              for kind, size in (("column", (0.5, 0.5)), ("beam", (0.3, 0.6)))),
            *(Member("beam", n, "B", "D", 0.3, 0.6) for n in "12"),
        ],
    ),
    "missing beams": case(
        X, Y, 5,
        [m for m in GRID if (m.kind, m.axis) not in (("beam", "B"), ("beam", "4"))]
        + [Member("beam", "B", "1", "2", 0.3, 0.6)]
        + [Member("beam", "4", "A", "D", 0.3, 0.6, (2, 4))],
    ),
    "walls off centre, and shorter above": case(
        X, Y, 6,
        [
            *GRID,
            wall("1", "A", "B", 3.0, LOW, offset=1.0),
            wall("1", "A", "B", 2.0, HIGH, offset=1.0),
            wall("D", "4", "3", 2.5, range(1, 5), offset=1.2),
        ],
    ),
    "walls that fill a bay": case(X, Y, 5, [*GRID, wall("1", "B", "C"), wall("A", "2", "3")]),
    "walls in place of columns": case(
        X, Y, 5,
        [
            *(Member("column", n, "A", "D", 0.5, 0.5) for n in "23"),
            *(Member("column", n, a, a, 0.5, 0.5) for n in "14" for a in "AD"),
            *(m for m in GRID if m.kind == "beam"),
            wall("1", "B", "C"),
            wall("4", "B", "C"),
        ],
    ),
    "wall on columns": case(X, Y, 5, [*GRID, wall("1", "B", "C", None, range(2, 6))]),
    "20 storeys": case(X, Y, 20, bays("ABCD", "1234", None, (0.7, 0.7), (0.35, 0.7))),
    "15 storeys, walls that fill a bay": case(
        X, Y, 15, [*GRID, wall("1", "B", "C"), wall("4", "B", "C")]
    ),
    "narrow tube": case(
        (0, 3, 6, 9), (0, 3, 6, 9), 20,
        [m for m in bays("ABCD", "1234", None, (0.6, 0.6), (0.4, 0.9)) if m.axis in "AD14"]
        + [Member("column", n, "B", "C", 0.6, 0.6) for n in "14"],
    ),
    "L-shaped wall": case(X, Y, 8, [*GRID, wall("1", "A", "B"), wall("A", "1", "2")]),
    "closed core": case(
        X, Y, 10,
        [*GRID, wall("2", "B", "C"), wall("3", "B", "C"), wall("B", "2", "3"), wall("C", "2", "3")],
    ),
}  # fmt: skip


def built(name, **changes):
    return MemberBuilding(**CASES[name] | changes)
