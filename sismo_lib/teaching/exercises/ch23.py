from itertools import permutations

import numpy as np

from sismo_lib.codes.smoothed_spectrum import damping_correction
from sismo_lib.codes.substitute_structure import substitute_damping
from sismo_lib.language import tr
from sismo_lib.teaching.construction import Construction
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.teaching.figures.linear_stand_in import loop_sketch
from sismo_lib.teaching.problem import STATED_G, Draw, Problem
from sismo_lib.teaching.tables import table, values
from sismo_lib.units import cm, mm, tf


def exercises() -> dict[str, Exercise | Construction]:
    return {"23.1": _measured(), "23.2": _soft_ground(), "23.3": _sudden_push(), "23.4": _loop()}


def _measured() -> Exercise:
    def damping(omega: float) -> float:
        return 0.45 / (2 * omega * 0.25)

    omega = 2 * np.pi / 0.6
    return Exercise(
        answer=damping(omega / np.sqrt(3)),
        unit="%",
        digits=1,
        why=tr("The energy is the real oscillator's, but the frequency is the stand-in's."),
        hint=tr("Find the secant's frequency, in rad/s, and then use equation 4."),
        mistakes={
            tr("That uses the frequency before yield. The stand-in is softer."): damping(omega),
            tr("The stiffness falls with μ, so the frequency falls with √μ."): damping(omega / 3),
            tr("A dashpot's force per unit mass is 2ζω·v. Keep the 2."): damping(omega / 12**0.5),
            tr("That is equation 3, which knows nothing of this run."): 0.22 - 0.2 / np.sqrt(3),
        },
    )


def _soft_ground() -> Exercise:
    return Exercise(
        answer="a",
        why=tr(
            "Beside a sway of 2 s, 0.2 s is a very short period: the building rides with the "
            "ground. Under ten such cycles it needs 85% of its elastic force."
        ),
        hint=tr('Answer "a", "b" or "c".'),
        mistakes={
            tr(
                "That is equal energy. It suits 0.2 s under El Centro, whose pulses are short."
            ): "b",
            tr("That is equal displacement, the rule for long periods."): "c",
        },
    )


def _sudden_push() -> Exercise:
    mu = 3
    return Exercise(
        answer=2 - 1 / mu,
        why=tr("R = 2 − 1/μ never reaches 2: no ductility makes up for a strength below the push."),
        hint=tr(
            "At the peak the mass is still, so the push's work, m·a·μ·uy, equals the area under "
            "the spring's curve. Solve for the strength, and divide 2·m·a by it."
        ),
        mistakes={
            tr("That is equal energy, which suits a blow that is over at once."): np.sqrt(
                2 * mu - 1
            ),
            tr("That is equal displacement."): mu,
            tr("The elastic peak force is 2·m·a, not m·a."): 1 - 0.5 / mu,
            tr("That is the strength over m·a. R is the elastic force over it."): mu / (mu - 0.5),
        },
    )


def _loop() -> Construction:
    return Construction(
        answer=lambda mu, p: (1 - mu ** (p - 1)) / np.pi,
        trials=[{"mu": mu, "p": p} for mu, p in [(4.0, 0.5), (6.0, 0.0), (2.5, 0.4), (9.0, 0.8)]],
        answer_text="ζ = (1 − μ^(p − 1))/π",
        why=tr(
            "With p = ½ it is 0.32·(1 − 1/√μ), the very shape of equation 3, whose factor is 0.2."
        ),
        hint=tr(
            "Draw the loop in units of the yield point. Its corners are the two peaks and the two "
            "points of zero force. Divide its area by 2πμ."
        ),
        mistakes={
            tr("That is the elastoplastic loop."): lambda mu, p: 2 * (1 - 1 / mu) / np.pi,
            tr("That unloads with the first slope, whatever p is."): lambda mu, p: (
                (1 - 1 / mu) / np.pi
            ),
            tr("That is half of the loop: it has a triangle on each side of the axis."): (
                lambda mu, p: (1 - mu ** (p - 1)) / (2 * np.pi)
            ),
            tr("That is the loop's area. Divide it by 2πμ."): lambda mu, p: 2 * (mu - mu**p),
        },
    )


def _three_dampings(draw: Draw) -> Problem:
    W, k = draw.number(40, 120, 5) * tf, draw.number(6, 20) * tf / cm
    strength, peak = draw.number(10, 30) * tf, draw.number(3.5, 8, 0.1) * cm
    uy, omega = strength / k, np.sqrt(k * STATED_G / W)
    mu = peak / uy
    draw.require(2.5 < mu < 6 and 0.12 < strength / W < 0.4)
    secant = omega / np.sqrt(mu)
    squares = float(f"{draw.number(1.8, 3, 0.1) * (secant * peak) ** 2:.3g}")
    work = float(f"{2 * draw.number(0.16, 0.24, 0.01) * secant * squares:.3g}")
    Ts, loop = 2 * np.pi / secant, 4 * strength * (peak - uy)
    steady, measured = loop / (2 * np.pi * strength * peak), work / (2 * secant * squares)
    design = float(substitute_damping(mu))
    ratio = float(damping_correction(design) / damping_correction(measured))
    return Problem(
        title=tr("Three dampings for one stand-in"),
        statement=tr(
            "An elastoplastic structure of one storey has the weight W, the first stiffness k and "
            "the strength Vy. In an earthquake its peak displacement is um. The table also gives "
            "two integrals of its velocity v, from start to rest: the ground's work on each unit "
            "of mass, −∫ag·v dt, and ∫v² dt. Take g = 981 cm/s².\n\nIts linear stand-in has the "
            "secant stiffness to that peak. Compare three values for the stand-in's damping: from "
            "one steady cycle, from the whole history, and from the design formula, 0.02 + 0.2·(1 "
            "− 1/√μ)."
        ),
        data=[
            values(
                {
                    "W [tf]": W,
                    "k [tf/cm]": k,
                    "Vy [tf]": strength,
                    "um [cm]": peak,
                    "−∫ag·v dt [m²/s²]": work,
                    "∫v² dt [m²/s]": squares,
                },
                "g",
            )
        ],
        sketch=loop_sketch,
        parts=[
            Exercise(
                question=tr("What is the stand-in's period?"),
                answer=Ts,
                unit="s",
                digits=3,
                why=tr(
                    "uy = Vy/k = {uy:.3f} cm, so μ = {mu:.3f}. Before yield ω = √(k·g/W) = "
                    "{w:.2f} rad/s, so ωs = ω/√μ = {ws:.3f} rad/s, and the period is {T:.3f} s.",
                    uy=uy / cm,
                    mu=mu,
                    w=omega,
                    ws=secant,
                    T=Ts,
                ),
                hint=tr("The secant stiffness is Vy/um, and the mass is W/g."),
                mistakes={
                    tr("That is the period before yield. The stand-in is softer."): 2
                    * np.pi
                    / omega,
                    tr("The stiffness falls with μ, so the period grows with √μ."): 2
                    * np.pi
                    / omega
                    * mu,
                },
            ),
            Exercise(
                question=tr(
                    "How much energy would the loop spend in one steady cycle between ±um?"
                ),
                answer=loop,
                unit="tf·cm",
                digits=1,
                why=tr(
                    "The parallelogram is 2·Vy high, and each flat side is 2·(um − uy) long: 4 × "
                    "{Vy:g} × ({um:g} − {uy:.3f}) = {E:.1f} tf·cm.",
                    Vy=strength / tf,
                    um=peak / cm,
                    uy=uy / cm,
                    E=loop / (tf * cm),
                ),
                hint=tr("It is the area of the parallelogram."),
                mistakes={
                    tr("The elastic part of the swing spends nothing. Take uy from um."): 4
                    * strength
                    * peak,
                    tr("That is half a cycle. The spring yields both ways."): loop / 2,
                    tr("That is one push from rest. Take the whole loop."): loop / 4,
                },
            ),
            Exercise(
                question=tr(
                    "What damping would spend as much in that cycle? Count the loop alone."
                ),
                answer=steady,
                unit="%",
                digits=1,
                why=tr(
                    "The dashpot spends 2π·ζ·(k/μ)·um² = 2π·ζ·Vy·um. So ζ = {E:.1f}/(2π × {Vy:g} "
                    "× {um:g}) = {zeta:.2f}%.",
                    E=loop / (tf * cm),
                    Vy=strength / tf,
                    um=peak / cm,
                    zeta=100 * steady,
                ),
                hint=tr("In a cycle, the stand-in's dashpot spends 2π·ζ·um² times its stiffness."),
                mistakes={
                    tr("Use the secant stiffness, not the first one."): steady / mu,
                    tr("That is half: the dashpot spends 2π·ζ·Vy·um, not twice that."): steady / 2,
                },
            ),
            Exercise(
                question=tr("What is the substitute damping, from the whole history?"),
                answer=measured,
                unit="%",
                digits=1,
                why=tr(
                    "ζs = {work:g}/(2 × {ws:.3f} × {squares:g}) = {zeta:.2f}%. It is far below "
                    "the steady cycle's, since most swings are smaller than the peak.",
                    work=work,
                    ws=secant,
                    squares=squares,
                    zeta=100 * measured,
                ),
                hint=tr(
                    "The dashpot must spend all the ground's work: 2·ζs·ωs·∫v² dt = −∫ag·v dt."
                ),
                mistakes={
                    tr("That uses the frequency before yield. The stand-in is softer."): measured
                    / np.sqrt(mu),
                    tr("A dashpot's force per unit mass is 2ζω·v. Keep the 2."): 2 * measured,
                },
            ),
            Exercise(
                question=tr(
                    "Suppose that the stand-in's peak is in proportion to 8/(6 + 100ζ). What is "
                    "its peak with the design formula's damping, over its peak with the history's?"
                ),
                answer=ratio,
                why=tr(
                    "The design formula gives {design:.2f}%. The ratio is (6 + {measured:.2f})/(6 "
                    "+ {design:.2f}) = {ratio:.3f}, so the formula errs on the safe side.",
                    design=100 * design,
                    measured=100 * measured,
                    ratio=ratio,
                ),
                hint=tr("Find the design formula's damping at this μ, and divide the two factors."),
                mistakes={
                    tr("That is upside down. Less damping gives the larger peak."): 1 / ratio,
                    tr("That is the ratio of the dampings. Keep the 6 in each factor."): measured
                    / design,
                },
            ),
        ],
    )


def _three_rules(draw: Draw) -> Problem:
    T = np.array(
        [draw.number(0.02, 0.04, 0.01), draw.number(0.1, 0.2, 0.01), draw.number(0.5, 1.5, 0.1)]
    )
    draw.clear_of(T, 0.05, 0.25)
    gains = [draw.number(1, 1.2, 0.1), draw.number(2, 3, 0.1), draw.number(1, 1.5, 0.1) / T[2]]
    Sa = (draw.number(0.25, 0.45, 0.05) * np.array(gains)).round(2)
    W = (
        np.array([draw.number(20, 60, 5), draw.number(150, 400, 10), draw.number(300, 900, 20)])
        * tf
    )
    mu, order = draw.numbers(3, 2.5, 6, 0.5), list(draw.choice(list(permutations(range(3)))))
    elastic = W * Sa
    reductions = np.array([np.ones(3), np.sqrt(2 * mu - 1), mu])  # [rule, structure]
    rules = [
        tr("Its period is very short, so it keeps its force: R = 1."),
        tr("Its period is short, so it keeps its energy: R = √(2μ − 1)."),
        tr("Its period is long, so it keeps its displacement: R = μ."),
    ]
    wrong_rules = [
        tr("That is the whole elastic force, which only a very short period needs."),
        tr("That is equal energy, the rule for short periods."),
        tr("That is equal displacement, the rule for long periods."),
    ]

    def strength(place: int, i: int) -> Exercise:
        R = reductions[i, i]
        return Exercise(
            question=tr("What strength does structure {place} need?", place=place),
            answer=elastic[i] / R,
            unit="tf",
            digits=1,
            why=tr(
                "{rule} The elastic force is {Sa:g} × {W:g} = {V:.1f} tf, and the strength "
                "{V:.1f}/{R:.4g} = {Vy:.2f} tf.",
                rule=rules[i],
                Sa=Sa[i],
                W=W[i] / tf,
                V=elastic[i] / tf,
                R=R,
                Vy=elastic[i] / R / tf,
            ),
            hint=tr("Choose the rule by the period, and divide W·Sa/g by its R."),
            mistakes={wrong_rules[j]: elastic[i] / reductions[j, i] for j in range(3) if j != i},
        )

    Sd, R, allowed = Sa[1] * STATED_G * (T[1] / (2 * np.pi)) ** 2, reductions[1, 1], mu[1]
    demand = (allowed**2 + 1) / 2
    return Problem(
        title=tr("What ductility buys at three periods"),
        statement=tr(
            "Three structures on one site are each an elastoplastic oscillator. The table gives "
            "each one's elastic pseudo-acceleration, and the ductility μ that it may reach. Use "
            "Newmark's three rules, of equal force, equal energy and equal displacement. On this "
            "site, take a period as very short below 0.05 s, short from there to 0.25 s, and long "
            "beyond. Take g = 981 cm/s²."
        ),
        data=[
            table(
                {
                    tr("Structure"): [1, 2, 3],
                    "W [tf]": W[order],
                    "T [s]": T[order],
                    "Sa/g": Sa[order],
                    "μ": mu[order],
                },
                "g",
            )
        ],
        parts=[
            *(strength(place, i) for place, i in enumerate(order, 1)),
            Exercise(
                question=tr(
                    "With that strength, how far does the structure of the middle period move?"
                ),
                answer=allowed * Sd / R,
                unit="mm",
                why=tr(
                    "Elastic, it would move Sa/ω² = {Sd:.3f} mm. It yields at 1/R of that, "
                    "{uy:.3f} mm, and goes μ times as far: {peak:.2f} mm.",
                    Sd=Sd / mm,
                    uy=Sd / R / mm,
                    peak=allowed * Sd / R / mm,
                ),
                hint=tr("The displacement at yield is Sa/ω², over R. Multiply it by μ."),
                mistakes={
                    tr("That is the elastic peak, which only a long period keeps."): Sd,
                    tr("That is the displacement at yield. Multiply it by μ."): Sd / R,
                    tr("μ multiplies the displacement at yield, not the elastic peak."): allowed
                    * Sd,
                },
            ),
            Exercise(
                question=tr(
                    "By mistake, that structure is given only its elastic force over μ. What "
                    "ductility does the rule for its period then demand?"
                ),
                answer=demand,
                why=tr(
                    "Now R = {R:g}, and equal energy demands (R² + 1)/2 = {demand:.4g}, where "
                    "{R:g} was allowed.",
                    R=allowed,
                    demand=demand,
                ),
                hint=tr("Set R to the allowed ductility, and solve R = √(2μ − 1) for the demand."),
                mistakes={
                    tr("That is equal displacement, the rule for long periods."): allowed,
                    tr("√(2μ − 1) gives R from μ. Solve the other way round."): R,
                },
            ),
        ],
    )


PROBLEMS = {"A": _three_dampings, "B": _three_rules}
