from collections.abc import Callable
from functools import partial

import numpy as np
from scipy.optimize import brentq

from sismo_lib.codes.ntc1987.coefficients import LOAD_FACTOR
from sismo_lib.codes.ntc1987.masonry import (
    RESISTANCE_FACTOR,
    SLENDERNESS_LIMIT,
    Wall,
    WallStrength,
    wall_strength,
)
from sismo_lib.codes.ntc1987.static import lateral_forces
from sismo_lib.examples.martinez.house import HOUSE
from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.mechanics.storeys import sum_above
from sismo_lib.teaching.construction import Construction
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.teaching.figures.masonry import doorway_sketch
from sismo_lib.teaching.problem import Draw, Problem
from sismo_lib.teaching.tables import storey_table, table, values
from sismo_lib.units import cm, kgf, m, tf


def exercises() -> dict[str, Exercise | Construction]:
    return {
        "1.1": _third_storey(),
        "1.2": _pier(),
        "1.3": _loaded_wall(),
        "1.4": _door(),
        "1.5": _shortest_pier(),
        "1.6": _wall_density(),
    }


def _strength(length: float, load: float) -> WallStrength:
    return wall_strength(Wall("", "x", length, 14 * cm, [load]), [2.8 * m], HOUSE.v_star)


def _third_storey() -> Exercise:
    weights = HOUSE.weights[[0, 0, 1]]
    forces = lateral_forces(weights, np.array([2.8, 5.6, 8.4]) * m, 0.1, Q=1)
    return Exercise(
        answer=LOAD_FACTOR * forces[1:].sum(),
        unit="tf",
        why=tr("Storey 2 carries levels 2 and 3, which take most of the base shear."),
        hint=tr("Share 0.10 ΣW by W·h, add the forces of levels 2 and 3, and multiply by 1.1."),
        mistakes={
            tr("Multiply by the load factor, 1.1."): forces[1:].sum(),
            tr("That is level 2 alone. The storey also carries the roof."): LOAD_FACTOR * forces[1],
            tr("That is the base shear, in storey 1."): LOAD_FACTOR * forces.sum(),
            tr("Share the base shear by W·h, not by W."): LOAD_FACTOR * 0.1 * weights[1:].sum(),
        },
    )


def _pier() -> Exercise:
    pier = _strength(1.5 * m, 3 * tf)
    design, factor = pier.design[0], pier.slenderness_factor[0]
    return Exercise(
        answer=design,
        unit="tf",
        why=tr("With H/L = 1.87, the slenderness factor takes away half of the strength."),
        hint=tr("Find 0.7 (0.5 v* A + 0.3 P), compare it with the cap, then look at H/L."),
        mistakes={
            tr("H/L is above 1.33, so the slenderness factor applies."): pier.uncapped[0],
            tr("The slenderness factor is squared."): pier.uncapped[0] * factor**0.5,
            tr("Multiply by the resistance factor, 0.7."): design / RESISTANCE_FACTOR,
            tr("The cap is an upper limit, and this wall is below it."): factor * pier.cap[0],
        },
    )


def _loaded_wall() -> Exercise:
    wall = _strength(3.5 * m, 70 * tf)
    return Exercise(
        answer=wall.design[0],
        unit="tf",
        why=tr(
            "The vertical stress is above 10 v*/3, so the cap governs and more load adds nothing."
        ),
        hint=tr("Work out both sides of the inequality, and keep the smaller."),
        mistakes={
            tr("That is above the cap."): wall.uncapped[0],
            tr("The cap includes the resistance factor, 0.7."): wall.cap[0] / RESISTANCE_FACTOR,
        },
    )


def _door() -> Exercise:
    return Exercise(
        answer="c",
        why=tr(
            "A door at the end leaves one wall of 2.5 m, which is not slender. A door in the "
            "middle leaves two piers with 35% of that strength between them."
        ),
        hint=tr('Answer "a", "b" or "c".'),
        mistakes={
            tr("The area is the same, but the slenderness factor is not."): "a",
            tr("That leaves two piers of 1.25 m. Work out their H/L."): "b",
        },
    )


def _shortest_pier() -> Exercise:
    def least(rule: Callable[[WallStrength], Array]) -> float:
        return brentq(lambda L: rule(_strength(L, 20 * tf / m * L))[0] - 6 * tf, 0.1 * m, 8 * m)

    return Exercise(
        answer=least(lambda pier: pier.design),
        unit="m",
        bound="least",
        why=tr("The cap governs and the pier is slender, so its strength goes as the cube of L."),
        hint=tr(
            "The vertical stress does not depend on L, so settle the cap first. Then suppose that "
            "the pier is slender, solve for L, and see whether it is."
        ),
        mistakes={
            tr("A pier that short is slender. Apply the factor."): least(lambda pier: pier.cap),
            tr("At this vertical stress the cap governs."): (
                least(lambda pier: pier.slenderness_factor * pier.uncapped)
            ),
            tr("Both the cap and the slenderness factor apply."): least(lambda pier: pier.uncapped),
            tr("The slenderness factor is squared."): (
                least(lambda pier: pier.slenderness_factor**0.5 * pier.cap)
            ),
        },
    )


def _wall_density() -> Construction:
    def density(
        n: int,
        w: float,
        c: float,
        v: float,
        f: float,
        capped: bool = True,
        load: float = LOAD_FACTOR,
    ) -> float:
        demand = load * c * n * w / RESISTANCE_FACTOR
        by_formula = (demand - 0.3 * f * n * w) / (0.5 * v)
        return max(by_formula, demand / (1.5 * v)) if capped else by_formula

    cases = [(2, 0.75, 0.08, 35, 0.15), (4, 0.9, 0.19, 30, 0.4), (3, 0.8, 0.1, 25, 0.5)]
    cases += [(1, 0.6, 0.13, 20, 0.0), (4, 1.0, 0.09, 35, 0.7)]
    return Construction(
        answer=density,
        trials=[dict(zip("nwcvf", case, strict=True)) for case in cases],
        answer_text=tr("(n·w/v) × the larger of (1.1 c/0.7 − 0.3 f)/0.5 and 1.1 c/(0.7 × 1.5)"),
        why=tr(
            "The wall that a house needs grows in proportion to its storeys, and its plan's area "
            "drops out. That lets you size the walls before you have drawn them."
        ),
        hint=tr(
            "For a plan of unit area, the walls have A = d and P = f n w, and V = c n w. Solve "
            "both the formula and the cap for d."
        ),
        mistakes={
            tr("The cap must reach the factored shear too."): partial(density, capped=False),
            tr("Multiply the shear by the load factor, 1.1."): partial(density, load=1.0),
            tr("The load on the walls helps: add 0.3 P."): lambda n, w, c, v, f: density(
                n, w, c, v, 0
            ),
            tr("The ground storey carries all n floors."): lambda n, w, c, v, f: density(
                1, w, c, v, f
            ),
        },
    )


def _enough_wall(draw: Draw) -> Problem:
    W, H = draw.falling(3, 45, 85) * tf, draw.number(2.4, 3, 0.1)
    c, v = draw.number(0.1, 0.19, 0.01), draw.number(2.5, 3.5, 0.5) * kgf / cm**2
    t, counts = draw.choice([12, 14, 15]) * cm, [2, draw.choice([2, 3, 4])]
    L = draw.number(4.2, 6.5, 0.1), draw.number(1.2, 1.9, 0.1)
    P = draw.number(7, 15, 0.5) * tf, draw.number(2, 5, 0.5) * tf
    draw.require(H / L[1] > 1.45)
    long, pier = (wall_strength(Wall("", "x", L[i], t, [P[i]]), [H], v) for i in (0, 1))
    forces = lateral_forces(W, H * np.arange(1, 4), c, Q=1)
    Vu, A, B = LOAD_FACTOR * sum_above(forces)[1], long.design[0], pier.design[0]
    total, factor = counts[0] * A + counts[1] * B, pier.slenderness_factor[0]
    draw.clear_of(total / Vu, 1)
    return Problem(
        title=tr("Is there enough wall?"),
        statement=tr(
            "A house of confined masonry has three storeys, each of height H, and meets the "
            "conditions of the simplified method. Check storey 2 along x, where it has walls of "
            "two types. Each wall has the thickness t and carries the vertical load P. The "
            "seismic coefficient c is already reduced, and v* is the masonry's design shear "
            "stress. The load factor is 1.1, and the resistance factor 0.7."
        ),
        data=[
            storey_table({tr("Weight [tf]"): W}, "g", index=tr("Level")),
            table({tr("Type"): ["A", "B"], tr("Walls"): counts, "L [m]": L, "P [tf]": P}, "g"),
            values({"H [m]": H, "t [cm]": t, "v* [kgf/cm²]": v, "c": c}, "g"),
        ],
        parts=[
            Exercise(
                question=tr("What is the factored shear in storey 2?"),
                answer=Vu,
                unit="tf",
                why=tr(
                    "The base shear is c ΣW = {V:.2f} tf. Levels 2 and 3 have {share:.4f} of ΣWh, "
                    "so 1.1 × {share:.4f} × {V:.2f} = {Vu:.2f} tf.",
                    V=forces.sum() / tf,
                    share=forces[1:].sum() / forces.sum(),
                    Vu=Vu / tf,
                ),
                hint=tr("Share c ΣW by W·h, add levels 2 and 3, and multiply by 1.1."),
                mistakes={
                    tr("Multiply by the load factor, 1.1."): Vu / LOAD_FACTOR,
                    tr("That is level 2 alone. Add the roof."): LOAD_FACTOR * forces[1],
                    tr("That is the base shear, in storey 1."): LOAD_FACTOR * forces.sum(),
                },
            ),
            Exercise(
                question=tr("What is the shear strength of one wall of type A?"),
                answer=A,
                unit="tf",
                why=tr(
                    "v*·L·t = {bond:.2f} tf, so VR = 0.7 (0.5 × {bond:.2f} + 0.3 × {P:g}) = "
                    "{A:.3f} tf. That is below the cap, and H/L is below 1.33.",
                    bond=v * L[0] * t / tf,
                    P=P[0] / tf,
                    A=A / tf,
                ),
                hint=tr("Find 0.7 (0.5 v*·L·t + 0.3 P), with both terms in the same unit."),
                mistakes={
                    tr("Multiply by the resistance factor, 0.7."): A / RESISTANCE_FACTOR,
                    tr("The cap is an upper limit, and this wall is below it."): long.cap[0],
                },
            ),
            Exercise(
                question=tr("What is the shear strength of one wall of type B?"),
                answer=B,
                unit="tf",
                digits=3,
                why=tr(
                    "The formula gives {formula:.3f} tf, below the cap. The wall is slender, so "
                    "multiply by (1.33 L/H)² = {factor:.4f}: VR = {B:.3f} tf.",
                    formula=pier.uncapped[0] / tf,
                    factor=factor,
                    B=B / tf,
                ),
                hint=tr("Work as for type A, then look at H/L."),
                mistakes={
                    tr("H/L is above 1.33, so the slenderness factor applies."): B / factor,
                    tr("The slenderness factor is squared."): B / factor**0.5,
                },
            ),
            Exercise(
                question=tr("What is the ratio of the storey's strength to its factored shear?"),
                answer=total / Vu,
                digits=3,
                why=tr(
                    "(2 × {A:.3f} + {n} × {B:.3f})/{Vu:.2f} = {ratio:.3f}. The storey passes only "
                    "if that is 1 or more.",
                    A=A / tf,
                    n=counts[1],
                    B=B / tf,
                    Vu=Vu / tf,
                    ratio=total / Vu,
                ),
                hint=tr("Add the strengths of all the walls, and divide by the factored shear."),
                mistakes={
                    tr("Count every wall, not one of each type."): (A + B) / Vu,
                    tr("Divide by the factored shear, with its 1.1."): LOAD_FACTOR * total / Vu,
                },
            ),
        ],
    )


def _doorway(draw: Draw) -> Problem:
    L, d, a = draw.number(4.2, 5.6, 0.1), draw.number(0.9, 1.2, 0.1), draw.number(1.1, 1.7, 0.1)
    H, t = draw.number(2.5, 3, 0.1), draw.choice([12, 14, 15]) * cm
    v, P = draw.number(2, 3, 0.5) * kgf / cm**2, draw.number(25, 55) * tf
    b, lengths = L - d - a, np.array([L, a, L - d - a, L - d])
    loads = P * np.array([1, a / (a + b), b / (a + b), 1])
    walls = wall_strength(Wall("", "x", lengths, t, loads), np.full(4, H), v)
    draw.require(b > a + 0.05 and H / a > 1.45)
    draw.clear_of(walls.uncapped / walls.cap, 1)
    draw.clear_of(H / lengths, SLENDERNESS_LIMIT)
    VR, factors = walls.design, walls.slenderness_factor
    larger = factors * np.maximum(walls.uncapped, walls.cap)
    keep_smaller = tr("Work out both the formula and its cap, and keep the smaller.")

    def worked(i: int) -> str:
        return tr(
            "A length of {L:g} m carries {P:.2f} tf. The formula gives {formula:.3f} tf, and its "
            "cap is {cap:.3f} tf. The slenderness factor is {factor:.4g}, so VR = {VR:.3f} tf.",
            L=lengths[i],
            P=loads[i] / tf,
            formula=walls.uncapped[i] / tf,
            cap=walls.cap[i] / tf,
            factor=factors[i],
            VR=VR[i] / tf,
        )

    gain = VR[3] / VR[1:3].sum()
    return Problem(
        title=tr("A doorway through a loaded wall"),
        statement=tr(
            "A confined wall of length L, height H and thickness t carries the vertical load P. A "
            "doorway of width d is to be cut from floor to ceiling, at a distance a from one end. "
            "The two piers that are left will be confined again, and will share the whole of P in "
            "proportion to their lengths. The masonry's design shear stress is v*, and the "
            "resistance factor is 0.7."
        ),
        data=[
            values({"L [m]": L, "H [m]": H, "t [cm]": t, "d [m]": d, "a [m]": a}, "g"),
            values({"P [tf]": P, "v* [kgf/cm²]": v}, "g"),
        ],
        sketch=doorway_sketch,
        parts=[
            Exercise(
                question=tr("What is the wall's shear strength before the doorway is cut?"),
                answer=VR[0],
                unit="tf",
                why=worked(0),
                hint=tr("Compare 0.7 (0.5 v*·L·t + 0.3 P) with the cap, 1.5 × 0.7 v*·L·t."),
                mistakes={
                    keep_smaller: larger[0],
                    tr("Multiply by the resistance factor, 0.7."): VR[0] / RESISTANCE_FACTOR,
                },
            ),
            Exercise(
                question=tr("What is the shear strength of the pier of length a?"),
                answer=VR[1],
                unit="tf",
                digits=3,
                why=worked(1),
                hint=tr("It carries P·a/(L − d). Check the cap again, then look at H/a."),
                mistakes={
                    keep_smaller: larger[1],
                    tr("This pier is slender, so the slenderness factor applies."): VR[1]
                    / factors[1],
                },
            ),
            Exercise(
                question=tr("What is the shear strength of the other pier?"),
                answer=VR[2],
                unit="tf",
                digits=3,
                why=worked(2),
                hint=tr("Its length is L − d − a, and it carries the rest of P."),
                mistakes={
                    keep_smaller: larger[2],
                    tr("Each pier has its own slenderness factor."): VR[1] * b / a,
                },
            ),
            Exercise(
                question=tr(
                    "The doorway could go at one end instead, and leave one wall under the whole "
                    "of P. What is the ratio of that wall's strength to that of the two piers "
                    "together?"
                ),
                answer=gain,
                digits=3,
                why=tr(
                    "One wall of {L:g} m is not slender, and its strength is {VR:.3f} tf. The "
                    "piers add up to {piers:.3f} tf, so the ratio is {gain:.3f}.",
                    L=a + b,
                    VR=VR[3] / tf,
                    piers=VR[1:3].sum() / tf,
                    gain=gain,
                ),
                hint=tr("Find the strength of one wall of length L − d."),
                mistakes={
                    tr("The area is the same, but the slenderness factor is not."): 1.0,
                    tr("Divide the single wall's strength by the piers', not the reverse."): 1
                    / gain,
                },
            ),
        ],
    )


PROBLEMS = {"A": _enough_wall, "B": _doorway}
