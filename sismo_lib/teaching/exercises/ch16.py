import numpy as np
from scipy.optimize import brentq

from sismo_lib.examples.garcia.study import DUAL
from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.mechanics.diaphragm import flexible_diaphragm, relative_stiffness
from sismo_lib.mechanics.diaphragm_layouts import layout_eccentricity, stiffness_layouts
from sismo_lib.teaching.construction import Construction
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.teaching.figures.diaphragm_sketches import three_bay_sketch
from sismo_lib.teaching.problem import Draw, Problem
from sismo_lib.teaching.tables import table, values
from sismo_lib.units import cm, tf


def exercises() -> dict[str, Exercise | Construction]:
    return {
        "16.1": _reach(),
        "16.2": _threshold(),
        "16.3": _alarm(),
        "16.4": _equal_loads(),
        "16.5": _last_two(),
    }


def _reach() -> Exercise:
    e = float(layout_eccentricity([0.4, 0.4, 1.6, 1.6]))
    return Exercise(
        answer=e,
        digits=3,
        bound="greatest",
        why=tr(
            "So the study's largest eccentricity needs one frame four times as stiff as another."
        ),
        hint=tr("Put 0.4 on A and B and 1.6 on C and D, at −1/2, −1/6, 1/6 and 1/2 of the length."),
        mistakes={
            tr("Divide by the sum of the α, which is 4."): 4 * e,
            tr("That is e/L. The floor is three bays long."): 3 * e,
            tr("Move B and C to their bounds too."): float(layout_eccentricity([0.4, 1, 1, 1.6])),
        },
    )


def _threshold() -> Exercise:
    centred = stiffness_layouts(DUAL.axes, 0, DUAL.bounds, DUAL.step)

    def needed(storeys: int, reference: float) -> float:
        rigid = flexible_diaphragm(reference, centred, storeys).reactions

        def excess(psi: float) -> float:
            reactions = flexible_diaphragm(psi, centred, storeys).reactions
            return np.abs(reactions / rigid - 1).max() - 0.1

        return brentq(excess, 1, min(reference, 100), xtol=1e-3)

    return Exercise(
        answer=needed(1, np.inf),
        digits=1,
        tolerance=0.04,
        bound="least",
        why=tr(
            "That is nearly three times the thesis's threshold, and beyond its reference of 20."
        ),
        hint=tr("Raise ψ until the largest size of .error over the centred layouts falls to 0.1."),
        mistakes={
            tr("That measures against ψ = 20. Use .error, whose floor is rigid."): needed(1, 20),
            tr("That is for three storeys. One storey is worse."): needed(3, np.inf),
        },
    )


def _alarm() -> Exercise:
    return Exercise(
        answer="b",
        why=tr(
            "Frame E's force changes by 10% of the mean, which is real but modest. The rigid "
            "analysis gave it almost nothing, so design it for the flexible floor's force."
        ),
        hint=tr('Answer "a", "b" or "c".'),
        mistakes={
            tr("Look at the forces themselves: the frame still carries less than any other."): "a",
            tr("The change is real. A frame designed for the rigid force would be too weak."): "c",
        },
    )


def _equal_loads() -> Exercise:
    return Exercise(
        answer="a",
        why=tr(
            "Equal loads bow the floors much alike, so the springs between them feel little of "
            "it. Only storey 1 joins a bowed floor to something straight, the ground."
        ),
        hint=tr('Answer "a", "b" or "c".'),
        mistakes={
            tr(
                "That holds when the loads grow with height. A spring feels the difference "
                "between the bows above and below it: where is there a difference now?"
            ): "b",
            tr("The floors do bow almost alike. But what lies below the springs of storey 1?"): "c",
        },
    )


def _last_two() -> Construction:
    def last_two(chosen: Array, e: float, mean: float = 1.0) -> Array:
        axes = len(chosen) + 2
        conditions = np.array([np.ones(axes), np.linspace(-0.5, 0.5, axes)])
        remainder = mean * axes * np.array([1, e]) - conditions[:, :-2] @ chosen
        return np.linalg.solve(conditions[:, -2:], remainder)

    cases = [
        ([0.7], 0.08),
        ([1.1, 0.6], 0.03),
        ([0.5, 1.3, 0.9], 0.06),
        ([1.4, 1, 0.8, 1.1], -0.05),
    ]
    return Construction(
        answer=last_two,
        trials=[{"chosen": np.array(chosen), "e": e} for chosen, e in cases],
        answer_text=tr("Solve Σα = n and Σα·x = n·e for the last two, with x from −1/2 to 1/2"),
        why=tr(
            "Two conditions fix two α on any number of axes, so a study of n axes steps through "
            "only n − 2 of them."
        ),
        hint=tr("There are n = len(chosen) + 2 axes, at np.linspace(-0.5, 0.5, n)."),
        mistakes={
            tr("The centroid is Σα·x/Σα, so Σα·x is n·e."): (
                lambda chosen, e: last_two(chosen, e / (len(chosen) + 2))
            ),
            tr("e is a fraction of the floor's length, not of one bay."): (
                lambda chosen, e: last_two(chosen, e / (len(chosen) + 1))
            ),
            tr("Measure x from the middle of the floor."): lambda chosen, e: last_two(
                chosen, e - 0.5
            ),
            tr("e is positive towards the last axis."): lambda chosen, e: last_two(chosen, -e),
            tr("The α average 1, so they add up to n."): (
                lambda chosen, e: last_two(chosen, e, mean=1 / (len(chosen) + 2))
            ),
        },
    )


def _lopsided_layout(draw: Draw) -> Problem:
    first, second, e = (
        draw.number(0.4, 1.1, 0.05),
        draw.number(0.2, 0.7, 0.05),
        draw.number(0.08, 0.2, 0.01),
    )
    psi, V = draw.choice([0.2, 0.4, 0.5, 0.6, 1.0]), draw.number(60, 240, 5) * tf
    last = 2 * first + second + 12 * e - 2
    alphas, x = (
        np.array([first, second, 4 - first - second - last, last]),
        np.linspace(-0.5, 0.5, 4),
    )
    draw.require(alphas.min() > 0.19 and alphas.max() < 2.2)
    floor = flexible_diaphragm(psi, alphas)
    R, rigid = (
        round(V / tf * floor.reactions[0, 1] / 3, 1) * tf,
        V * floor.rigid.reactions[0, 1] / 3,
    )
    draw.require(1.15 * rigid < R)
    J, direct, error, shift = (
        alphas @ (x - e) ** 2,
        V * second / 4,
        R / rigid - 1,
        4 * (R - rigid) / V,
    )
    return Problem(
        title=tr("One layout of the study"),
        statement=tr(
            "One storey has four axes, A to D, at x = −1/2, −1/6, 1/6 and 1/2 of the floor's "
            "length from its middle. Their relative stiffnesses α average 1, and their centroid, "
            "the centre of torsion, is at x = e. The uniform load W adds up to V. No frames run "
            "across the earthquake, and there is no accidental eccentricity.\n\nUnder a rigid "
            "floor, an axis takes V·α·[1/4 − e·(x − e)/J], where J = Σα·(x − e)². A program has "
            "found the force on axis B under the real, flexible floor."
        ),
        data=[
            values(
                {
                    tr("α of axis A"): first,
                    tr("α of axis B"): second,
                    tr("e, over the floor's length"): e,
                    "V [tf]": V,
                    tr("Force on B, flexible floor [tf]"): R,
                },
                "g",
            )
        ],
        sketch=three_bay_sketch,
        parts=[
            Exercise(
                question=tr("What is the α of axis D?"),
                answer=last,
                digits=3,
                why=tr(
                    "Σα = 4 and Σα·x = 4e. Eliminating C gives 2 × {A:g} + {B:g} + 12 × {e:g} − 2 "
                    "= {D:.2f} for D, which leaves {C:.2f} for C.",
                    A=first,
                    B=second,
                    e=e,
                    D=last,
                    C=alphas[2],
                ),
                hint=tr(
                    "Write the two conditions, on the mean and on the centroid, and solve for C "
                    "and D."
                ),
                mistakes={
                    tr("That is axis C."): alphas[2],
                    tr("The centroid is Σα·x/Σα, so Σα·x is 4e."): last - 9 * e,
                },
            ),
            Exercise(
                question=tr("What force does a rigid floor give axis B?"),
                answer=rigid,
                unit="tf",
                why=tr(
                    "J = {J:.4f}, so R = {V:g} × {B:g} × [1/4 + {e:g} × {arm:.4f}/{J:.4f}] = "
                    "{R:.4g} tf.",
                    J=J,
                    V=V / tf,
                    B=second,
                    e=e,
                    arm=e - x[1],
                    R=rigid / tf,
                ),
                hint=tr("Find J over all four axes, about the centre of torsion."),
                mistakes={
                    tr("That is the direct share alone. The floor also twists."): direct,
                    tr("B is on the flexible side: x − e is negative, and the twist loads it."): 2
                    * direct
                    - rigid,
                },
            ),
            Exercise(
                question=tr("What is the error of the rigid analysis on axis B, R/R(rigid) − 1?"),
                answer=error,
                unit="%",
                why=tr(
                    "The error is {R:g}/{rigid:.4g} − 1 = {error:.2%}.",
                    R=R / tf,
                    rigid=rigid / tf,
                    error=error,
                ),
                hint=tr("Compare the flexible floor's force with the rigid floor's."),
                mistakes={
                    tr("Divide the difference by the rigid floor's force."): 1 - rigid / R,
                    tr("That is the ratio of the forces. Take 1 from it."): R / rigid,
                },
            ),
            Exercise(
                question=tr(
                    "What is the shift on axis B: the same difference, over the axes' mean force?"
                ),
                answer=shift,
                unit="%",
                why=tr(
                    "The mean force is V/4 = {mean:g} tf, so the shift is ({R:g} − "
                    "{rigid:.4g})/{mean:g} = {shift:.2%}. Unlike the error, it does not grow when "
                    "the rigid force is small.",
                    mean=V / 4 / tf,
                    R=R / tf,
                    rigid=rigid / tf,
                    shift=shift,
                ),
                hint=tr("Divide the force that the rigid analysis misses by the mean of the four."),
                mistakes={
                    tr("That is the error. Divide by the mean force."): error,
                    tr("Divide by the mean force, not by the whole of V."): shift / 4,
                },
            ),
        ],
    )


def _taller_building(draw: Draw) -> Problem:
    k = (
        np.array([draw.number(400, 900, 20), draw.number(60, 200, 10), draw.number(60, 200, 10)])[
            [0, 1, 2, 1, 0]
        ]
        * tf
        / cm
    )
    N, psi, V = draw.choice(range(3, 7)), draw.number(2.5, 5, 0.5), draw.number(150, 600, 10) * tf
    alphas, limit = relative_stiffness(k), draw.choice([0.05, 0.08, 0.1])
    single = round(flexible_diaphragm(10, alphas).error[0, 2], 3)
    error = 10 * single / (N * psi)
    draw.require(1.2 * limit < error < 0.4)
    building = flexible_diaphragm(psi, alphas, N)
    draw.require(abs(error / building.error[-1, 2] - 1) < 0.15)
    shares = building.rigid.reactions / 4
    top, rigid, needed = V * shares[-1].sum(), V * shares[-1, 2], psi * error / limit
    return Problem(
        title=tr("From one storey to many"),
        statement=tr(
            "A building of N storeys has five equally spaced axes, each a chain of equal storey "
            "springs. Its floors are alike and only bend, and their loads go as 1, 2, …, N from "
            "the ground up.\n\nA study gives the error of a rigid analysis, R/R(rigid) − 1, on "
            "axis C of this layout with one storey and ψ = 10. Estimate from it, taking the error "
            "in the top storey as proportional to 1/(N·ψ)."
        ),
        data=[
            table({tr("Axis"): list("ABCDE"), tr("Stiffness [tf/cm]"): k}, "g"),
            values(
                {
                    tr("Storeys N"): N,
                    "ψ": psi,
                    tr("Base shear [tf]"): V,
                    tr("Error on C, one storey and ψ = 10 [%]"): single,
                    tr("Tolerable error [%]"): limit,
                },
                "g",
            ),
        ],
        parts=[
            Exercise(
                question=tr("What shear do rigid floors give axis C in the top storey?"),
                answer=rigid,
                unit="tf",
                digits=".4g",
                why=tr(
                    "The top storey carries {N}/{total} of the base shear, or {top:.2f} tf. The "
                    "layout is centred, so C takes {k:g}/{sum:g} of that: {R:.4g} tf.",
                    N=N,
                    total=N * (N + 1) // 2,
                    top=top / tf,
                    k=k[2] * cm / tf,
                    sum=k.sum() * cm / tf,
                    R=rigid / tf,
                ),
                hint=tr("Find the roof's load, and share it by stiffness."),
                mistakes={
                    tr("That is storey 1. The top storey carries only the roof's load."): V
                    * shares[0, 2],
                    tr("The floors' loads are not equal: they grow with height."): V
                    * shares[0, 2]
                    / N,
                    tr("A rigid floor shares by stiffness, not equally."): top / 5,
                },
            ),
            Exercise(
                question=tr("What is the estimated error on axis C in the top storey?"),
                answer=error,
                unit="%",
                why=tr(
                    "N·ψ goes from 10 to {product:g}, so the error is {single:.1%} × "
                    "10/{product:g} = {error:.2%}.",
                    product=N * psi,
                    single=single,
                    error=error,
                ),
                hint=tr("The product of the error, N and ψ stays the same."),
                mistakes={
                    tr("That is for one storey. Divide by N too."): error * N,
                    tr("That is for ψ = 10. This floor is more flexible."): single / N,
                },
            ),
            Exercise(
                question=tr("What, then, is the shear on axis C in the top storey?"),
                answer=rigid * (1 + error),
                unit="tf",
                digits=".4g",
                why=tr(
                    "R = {rigid:.4g} × (1 + {error:.4f}) = {R:.4g} tf.",
                    rigid=rigid / tf,
                    error=error,
                    R=rigid * (1 + error) / tf,
                ),
                hint=tr("Correct the rigid floors' shear by the error."),
                mistakes={
                    tr("A positive error is force that the rigid analysis misses. Add it."): rigid
                    * (1 - error),
                    tr(
                        "That is only the force that was missed. Add the rigid floors' shear."
                    ): rigid * error,
                },
            ),
            Exercise(
                question=tr(
                    "By the same rule, what ψ would bring the error down to the tolerable one?"
                ),
                answer=needed,
                digits=".4g",
                why=tr(
                    "ψ = {psi:g} × {error:.2%}/{limit:.0%} = {needed:.4g}. The rule rests on "
                    "equal storey springs, and real walls can break it.",
                    psi=psi,
                    error=error,
                    limit=limit,
                    needed=needed,
                ),
                hint=tr("In one building, the product of the error and ψ stays the same."),
                mistakes={
                    tr("That is for one storey. Divide by N too."): needed * N,
                    tr("A smaller error needs a larger ψ."): psi * limit / error,
                },
            ),
        ],
    )


PROBLEMS = {"A": _lopsided_layout, "B": _taller_building}
