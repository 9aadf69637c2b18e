from dataclasses import replace

import numpy as np

from sismo_lib.examples.garcia.regressions import envelope_fit
from sismo_lib.examples.garcia.study import DUAL, HEIGHTS, Study, run_study
from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.mechanics.diaphragm import flexible_diaphragm, relative_stiffness
from sismo_lib.mechanics.diaphragm_layouts import layout_eccentricity
from sismo_lib.teaching.construction import Construction
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.teaching.figures.diaphragm_sketches import shear_point_sketch
from sismo_lib.teaching.problem import Draw, Problem
from sismo_lib.teaching.tables import table, values
from sismo_lib.units import cm, tf


def exercises() -> dict[str, Exercise | Construction]:
    dual = run_study(DUAL)
    return {
        "21.1": _failures(dual),
        "21.2": _true_exponent(dual),
        "21.3": _average(),
        "21.4": _envelope_line(),
    }


def _failures(dual: Study) -> Exercise:
    true, thesis = (dual.worst_errors(1, exact)[DUAL.psis.index(10)] for exact in (True, False))
    failing = true[dual.at(0)] > 0.1
    return Exercise(
        answer=failing.mean(),
        unit="%",
        digits=1,
        why=tr(
            "So in one storey, the thesis's threshold lets many layouts through, not a rare one."
        ),
        hint=tr(
            "Select e == 0, storeys == 1 and psi == 10, and take the mean of true_error > 0.1."
        ),
        mistakes={
            tr("That measures against ψ = 20. Use true_error."): (thesis[dual.at(0)] > 0.1).mean(),
            tr("That has every eccentricity. Keep e == 0."): (true > 0.1).mean(),
            tr("That is the share that passes."): 1 - failing.mean(),
        },
    )


def _true_exponent(dual: Study) -> Exercise:
    def exponent(exact: bool, psis: int = 5) -> float:
        envelopes = [dual.worst_errors(n, exact)[:psis, dual.at(0)].max(1) for n in HEIGHTS[1:]]
        return np.polyfit(np.log(dual.psis[:psis]), np.log(envelopes).T, 1)[0].mean()

    return Exercise(
        answer=exponent(True),
        digits=3,
        why=tr(
            "The true error falls more slowly than equation 4.8 says. Measuring against ψ = 20 "
            "forces the error to zero there, which steepens the fit."
        ),
        hint=tr("Change the column in both places: where you take the max, and in y."),
        mistakes={
            tr("That is still the thesis's measure. Use true_error."): exponent(False),
            tr("That includes ψ = 20. Keep the same twenty points."): exponent(True, 6),
        },
    )


def _average() -> Exercise:
    return Exercise(
        answer="a",
        why=tr(
            "A threshold is a promise about every layout, so it needs the envelope. For one "
            "building, compute its own error."
        ),
        hint=tr('Answer "a", "b" or "c".'),
        mistakes={
            tr("Nobody builds the average of a grid. How large is the worst layout's error?"): "b",
            tr("The median passes too, and half of the layouts lie above it."): "c",
        },
    )


def _envelope_line() -> Construction:
    def line(psi: Array, force: Array) -> Array:
        stops = np.unique(psi)
        return envelope_fit(stops, np.where(psi == stops[:, None], force, -np.inf))

    def table(stops: list[float], count: int) -> dict[str, Array]:
        psi = np.resize(stops, count)
        return {"psi": psi, "force": (1 + 0.1 * np.log(psi) + 0.3 * np.sin(range(count))).round(3)}

    return Construction(
        answer=line,
        trials=[table([4, 0.5, 1], 10), table([0.2, 10, 1, 5], 14), table([20, 2, 0.5, 4, 1], 23)],
        answer_text=tr("Group by ψ, take each group's largest, and fit with the terms (ln ψ, 1)"),
        why=tr("On the centred dual layouts' shears in one storey, it gives equation 4.2."),
        hint=tr("Reduce to one point for each ψ before you fit."),
        mistakes={
            tr("That fits every case, so it runs through the middle. Fit the largest at each ψ."): (
                lambda psi, force: np.polyfit(np.log(psi), force, 1)
            ),
            tr("Return a, the slope, first."): lambda psi, force: line(psi, force)[::-1],
            tr("Use the natural logarithm, np.log."): (
                lambda psi, force: line(psi, force) * [np.log(10), 1]
            ),
            tr("This is no power law: take the logarithm of ψ only."): (
                lambda psi, force: line(psi, np.log(force))
            ),
        },
    )


def _four_layouts(draw: Draw) -> Array:
    """[layout, axis]: three centred layouts with stiff ends, and an eccentric one among them."""
    inner, eccentric = draw.numbers(8, 0.3, 0.9, 0.1).reshape(4, 2), draw.choice(range(4))
    inner[eccentric] = draw.numbers(2, 0.1, 0.3, 0.1)
    alphas = np.column_stack([(5 - inner @ [2, 1]) / 2, inner])[:, [0, 1, 2, 1, 0]]
    alphas[eccentric] += draw.choice([0.25, 0.5]) * np.array([-1, 0, 0, 0, 1])
    draw.require(len(np.unique(inner, axis=0)) == 4)
    return alphas


def _fitted_envelope(draw: Draw) -> Problem:
    alphas, N, limit = (
        _four_layouts(draw),
        draw.choice([3, 4, 5]),
        draw.choice([0.08, 0.1, 0.12, 0.15]),
    )
    psis = np.array([draw.choice([0.4, 0.5, 0.6]), draw.choice([1.5, 2]), draw.choice([4, 5, 6])])
    study = flexible_diaphragm(psis, alphas[:, None], N)
    errors = np.abs(study.error).max(axis=-1).round(3)  # [layout, ψ, storey]
    e = np.abs(layout_eccentricity(alphas)).round(2)
    tops = errors[e == 0, :, -1]
    envelope, x = tops.max(axis=0), np.log(psis)
    y = np.log(envelope)
    c, ln_a = np.polyfit(x, y, 1)
    a = np.exp(ln_a)
    needed = (limit / a) ** (1 / c)
    draw.require(psis[0] < needed < psis[-1])
    rows = errors[:, :, [-1, 0]].transpose(1, 0, 2).reshape(3, 8)
    cases = {
        tr("Layout"): np.repeat(range(1, 5), 2).tolist(),
        "e/B": np.repeat(e, 2),
        tr("Storey"): [N, 1] * 4,
    }
    cases |= {f"ψ = {psi:g} [%]": row for psi, row in zip(psis, rows, strict=True)}
    return Problem(
        title=tr("Select, reduce and fit"),
        statement=tr(
            "The table holds the error of a rigid analysis in the top and bottom storeys of four "
            "layouts, at three values of ψ. Select the top storey of the centred layouts (e/B = "
            "0), and take their envelope at each ψ.\n\nFit error = a·ψᶜ to those three points, by "
            "least squares on x = ln ψ and y = ln(error), with the error as a fraction. The line "
            "has the slope (3·Σxy − Σx·Σy)/(3·Σx² − (Σx)²), and passes through the means of x and "
            "y."
        ),
        data=[
            table(cases, "g", tr("Largest error in the storey")),
            values({tr("Tolerable error [%]"): limit}, "g"),
        ],
        parts=[
            Exercise(
                question=tr("What is the envelope at the least ψ?"),
                answer=envelope[0],
                unit="%",
                digits=1,
                why=tr(
                    "Of the top storeys with e/B = 0, the largest errors are {first:.1%}, "
                    "{second:.1%} and {third:.1%}, from the least ψ up.",
                    first=envelope[0],
                    second=envelope[1],
                    third=envelope[2],
                ),
                hint=tr("Keep the rows of the top storey with e/B = 0, and take their largest."),
                mistakes={
                    tr("That layout is eccentric. Keep e/B = 0."): errors[e > 0, 0, -1][0],
                    tr("That is the mean. An envelope takes the largest."): tops[:, 0].mean(),
                    tr("That is storey 1. Keep the top storey."): errors[e == 0, 0, 0].max(),
                },
            ),
            Exercise(
                question=tr("What is the exponent c, with its sign?"),
                answer=c,
                digits=4,
                why=tr(
                    "Σx = {x:.4f}, Σy = {y:.4f}, Σx² = {xx:.4f} and Σxy = {xy:.4f}. The slope is "
                    "c = {c:.4f}.",
                    x=x.sum(),
                    y=y.sum(),
                    xx=x @ x,
                    xy=x @ y,
                    c=c,
                ),
                hint=tr("Take natural logarithms of the three points, and form the four sums."),
                mistakes={
                    tr("A power law needs the logarithm of the error too."): envelope_fit(
                        psis, tops.T
                    )[0],
                    tr("A power law needs the logarithm of ψ too."): np.polyfit(psis, y, 1)[0],
                },
            ),
            Exercise(
                question=tr("What is a, the fitted error at ψ = 1?"),
                answer=a,
                unit="%",
                why=tr("ln a = (Σy − c·Σx)/3 = {ln_a:.4f}, so a = {a:.2%}.", ln_a=ln_a, a=a),
                hint=tr("The line's height at x = 0 is ln a."),
                mistakes={
                    tr("That is the fit at the mean of x. Follow the line back to x = 0."): np.exp(
                        y.mean()
                    ),
                    tr(
                        "These are natural logarithms: undo them with exp, not with a power of 10."
                    ): 10**ln_a,
                },
            ),
            Exercise(
                question=tr("At what ψ does the fit give the tolerable error?"),
                answer=needed,
                digits=3,
                why=tr(
                    "ψ = ({limit:g}/{a:.4f})^(1/c) = {psi:.3f}. The fit runs through the points, "
                    "not above them, so this is an estimate and not a bound.",
                    limit=limit,
                    a=a,
                    psi=needed,
                ),
                hint=tr("Solve a·ψᶜ = the tolerable error, with both in the same unit."),
                mistakes={
                    tr("Raise the ratio to 1/c, not to c."): (limit / a) ** c,
                    tr("c is negative: a smaller error needs a larger ψ."): 1 / needed,
                },
            ),
        ],
    )


def _slab_peaks(draw: Draw) -> Problem:
    k = np.array([draw.number(60, 400, 20) for _ in range(3)])[[0, 1, 2, 1, 0]] * tf / cm
    psi, L, W = (
        draw.choice([0.2, 0.5, 1.0, 2.0]),
        draw.number(5, 8, 0.5),
        draw.number(2, 5, 0.1) * tf,
    )
    floor, WL = flexible_diaphragm(psi, relative_stiffness(k)), W * L
    A, B = (floor.reactions[0, :2] * WL / tf).round(2) * tf
    # The statics of the forces as printed, so that their rounding is no part of the problem.
    over_axes = np.array([0, A - WL / 2, 2 * A + B - 2 * WL]) / WL
    printed = replace(floor, axis_moments=over_axes[None, [0, 1, 2, 1, 0]])
    shears = WL * printed.slab_shear()[0, :2].ravel()
    moment, rigid = (WL * L * case.axis_moments[0, 2] for case in (printed, floor.rigid))
    second, peak = np.sort(np.abs(shears))[-2:]
    draw.clear_of(second, peak)
    draw.require(shears[2] > 0.1 * WL and min(abs(moment), abs(rigid)) > 0.2 * WL * L)
    place, stiff = "abcd"[np.abs(shears).argmax()], WL * floor.rigid.reactions[0]
    places = {
        tr("The shear need not peak at the end. Find it beside every axis."): "a",
        tr("Point 2 has the force of A less one bay's load. Another point has more."): "b",
        tr("Point 3 has the forces of A and B less one bay's load. Another point has more."): "c",
        tr("Point 4 has half of the force of C. Another point has more."): "d",
    }
    return Problem(
        title=tr("Where the slab's forces peak"),
        statement=tr(
            "The roof of one storey rests on five axes, A to E, L apart and symmetric about C, "
            "and carries the uniform load W in its own plane. A program has found the forces R on "
            "axes A and B under this flexible slab. From left to right, shear points 1 and 2 are "
            "just inside the ends of bay AB, and 3 and 4 just inside those of bay BC.\n\nWork "
            "from A. The shear at a point is the forces R to its left, less the load to its left. "
            "The moment is positive where that of the forces R exceeds that of the load."
        ),
        data=[
            table({tr("Axis"): list("ABCDE"), tr("Stiffness [tf/cm]"): k}, "g"),
            values(
                {
                    tr("Bay L [m]"): L,
                    "W [tf/m]": W,
                    tr("Force on A [tf]"): A,
                    tr("Force on B [tf]"): B,
                },
                "g",
            ),
        ],
        sketch=shear_point_sketch,
        parts=[
            Exercise(
                question=tr("What is the slab's shear at point 3?"),
                answer=shears[2],
                unit="tf",
                why=tr(
                    "Point 3 is past A, B and one bay: {A:g} + {B:g} − {WL:g} = {V:.2f} tf.",
                    A=A / tf,
                    B=B / tf,
                    WL=WL / tf,
                    V=shears[2] / tf,
                ),
                hint=tr("Cut the slab just to the right of B."),
                mistakes={
                    tr("That is point 2. Point 3 is past axis B."): shears[1],
                    tr("Take away the load on bay AB."): A + B,
                },
            ),
            Exercise(
                question=tr(
                    'Where is the shear largest in size? Answer "a" for point 1, "b" for 2, "c" '
                    'for 3, or "d" for 4.'
                ),
                answer=place,
                why=tr(
                    "The shear falls by W·L along each bay, so the four points have {one:.2f}, "
                    "{two:.2f}, {three:.2f} and {four:.2f} tf.",
                    one=shears[0] / tf,
                    two=shears[1] / tf,
                    three=shears[2] / tf,
                    four=shears[3] / tf,
                ),
                hint=tr("Find all four shears, and compare them without their signs."),
                mistakes={hint: letter for hint, letter in places.items() if letter != place},
            ),
            Exercise(
                question=tr("What is the slab's moment over axis C, with its sign?"),
                answer=moment,
                unit="tf·m",
                why=tr(
                    "M = {A:g} × {span:g} + {B:g} × {L:g} − {W:g} × {span:g}²/2 = {M:.2f} tf·m.",
                    A=A / tf,
                    B=B / tf,
                    span=2 * L,
                    L=L,
                    W=W / tf,
                    M=moment / tf,
                ),
                hint=tr("Take moments about C of everything to its left."),
                mistakes={
                    tr("The force of B has a moment about C too."): moment - B * L,
                    tr("The load on the two bays acts at their middle, one bay from C."): moment
                    - 2 * WL * L,
                },
            ),
            Exercise(
                question=tr("What would that moment be under a rigid slab, with its sign?"),
                answer=rigid,
                unit="tf·m",
                why=tr(
                    "A rigid slab shares 4·W·L by stiffness, giving A {A:.3f} tf and B {B:.3f} "
                    "tf. The same sum of moments is then {M:.2f} tf·m.",
                    A=stiff[0] / tf,
                    B=stiff[1] / tf,
                    M=rigid / tf,
                ),
                hint=tr("Share the whole load by stiffness, and take moments again."),
                mistakes={
                    tr("A rigid floor shares by stiffness, not equally."): 0.4 * WL * L,
                    tr("Five axes have four bays between them, not five."): rigid
                    + (2 * stiff[0] + stiff[1]) * L / 4,
                },
            ),
        ],
    )


PROBLEMS = {"A": _fitted_envelope, "B": _slab_peaks}
