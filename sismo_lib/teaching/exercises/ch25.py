import numpy as np

from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.mechanics.hysteresis import MasingSprings, PeakOrientedSprings
from sismo_lib.mechanics.newmark import rayleigh_coefficients
from sismo_lib.mechanics.trilinear_building import TrilinearBuilding
from sismo_lib.teaching.construction import Construction
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.teaching.figures.collapse import leaning_storey_sketch
from sismo_lib.teaching.problem import Draw, Problem
from sismo_lib.teaching.tables import storey_table, values
from sismo_lib.units import cm, g, tf


def exercises() -> dict[str, Exercise | Construction]:
    return {
        "25.1": _instability(),
        "25.2": _push_and_return(),
        "25.3": _softened_damping(),
        "25.4": Exercise(
            answer="a",
            why=tr(
                "The checks show that each model was solved correctly, not that it is the "
                "building. Residual drift turns on the loops, the damping and the record, so give "
                "a range, and say what was assumed."
            ),
            hint=tr('Answer "a", "b" or "c".'),
            mistakes={
                tr("Both runs have passed that test already. They differ in the model."): "b",
                tr(
                    "Peak-oriented loops are nearer to concrete, but one record and one choice of "
                    "damping still decide that number."
                ): "c",
            },
        ),
        "25.5": _lateral_strength(),
    }


def _instability() -> Exercise:
    masses = np.array([200, 200, 200, 150]) * tf / g
    building = TrilinearBuilding(masses, 150 * tf / cm, 30 * tf, 90 * tf, 0.25, heights=4.5)
    return Exercise(
        answer=building.instability_drift[0],
        unit="cm",
        digits=1,
        why=tr(
            "That is 12% of the height, the same as the storey's strength over the weight above "
            "it. Its stiffness plays no part."
        ),
        hint=tr("Set gravity's shear, W·d/h, equal to the strength."),
        mistakes={
            tr("The storey carries all four floors, not only its own."): 90 / 200 * 4.5,
            tr("The storey can resist PF, long after it cracks."): 30 / 750 * 4.5,
            tr("That is the yield drift. Yielding is not yet falling."): building.yield_drift[0],
        },
    )


def _push_and_return() -> Exercise:
    spring, path = (50 * tf / cm, 20 * tf, 60 * tf, 0.2), [8 * cm, 0.0]
    return Exercise(
        answer=PeakOrientedSprings(*spring).follow(path)[-1, 0],
        unit="tf",
        why=tr(
            "The shear is zero at 6.8 cm, and the line from there aims at the cracking point, "
            "(−0.4 cm, −20 tf)."
        ),
        hint=tr(
            "Unload with slope k to zero shear. Then draw a line to the furthest point on the "
            "negative side."
        ),
        mistakes={
            tr("That is Masing's rule."): MasingSprings(*spring).follow(path)[-1, 0],
            tr("It has never been to the negative side: aim at cracking there, not at yield."): (
                -60 * tf * 6.8 / (6.8 + 4.4)
            ),
            tr("At zero drift it is still short of the cracking point."): -20 * tf,
        },
    )


def _softened_damping() -> Exercise:
    alpha, lam = rayleigh_coefficients(2 * np.pi / np.array([0.8, 0.25]), 0.05, (1, 2))
    omega = 2 * np.pi / 2.4
    return Exercise(
        answer=alpha / (2 * omega),
        unit="%",
        digits=1,
        why=tr(
            "The mass term alone more than doubles the 5% that was asked for, just when the "
            "building is damaged. No choice of damping is neutral."
        ),
        hint=tr("Find α from the two elastic frequencies. Its share of the ratio is α/(2ω)."),
        mistakes={
            tr("Use the new frequency in α/(2ω); α itself stays."): alpha * 0.8 / (4 * np.pi),
            tr("The question asks for the mass term alone."): alpha / (2 * omega) + lam * omega / 2,
            tr("The ratio is α/(2ω), not α/ω."): alpha / omega,
        },
    )


def _lateral_strength() -> Construction:
    def left_at_corners(k: float, PA: float, PF: float, beta: float, W: float, h: float) -> Array:
        spring = MasingSprings(k, PA, PF, beta)
        corners = np.append(spring.cracking_deformation, spring.yield_deformation)
        return spring.follow(corners)[:, 0] - W / h * corners

    cases = [
        (50.0, 20.0, 70.0, 0.2, 600.0, 300.0),
        (40.0, 30.0, 50.0, 0.05, 1200.0, 400.0),
        (120.0, 30.0, 110.0, 0.3, 2000.0, 350.0),
        (25.0, 18.0, 40.0, 0.1, 1500.0, 450.0),
    ]
    names = ("k", "PA", "PF", "beta", "W", "h")
    return Construction(
        answer=lambda k, PA, PF, beta, W, h: max(left_at_corners(k, PA, PF, beta, W, h)),
        trials=[dict(zip(names, case, strict=True)) for case in cases],
        answer_text=tr(
            "the greater of PA − W·dA/h and PF − W·dF/h, where dA and dF are the cracking and "
            "yield drifts"
        ),
        why=tr("If W/h exceeds β·k, the storey is at its strongest when it cracks."),
        hint=tr(
            "Subtract W·d/h from the backbone. What is left is straight between the corners, so "
            "its highest point is one of them."
        ),
        mistakes={
            tr("Under a heavy load the second branch slopes down. Try the other corner too."): (
                lambda k, PA, PF, beta, W, h: left_at_corners(k, PA, PF, beta, W, h)[1]
            ),
            tr("The yield drift is not PF/k: the storey cracks on the way."): (
                lambda k, PA, PF, beta, W, h: PF - W / h * PF / k
            ),
            tr("Gravity's shear has already taken some of PF."): lambda k, PA, PF, beta, W, h: PF,
        },
    )


def _leaning_storey(draw: Draw) -> Problem:
    floors, storey = draw.falling(4, 150, 300, 10) * tf, draw.choice([1, 2])
    h, k = draw.number(3, 4.5, 0.25), draw.number(50, 120, 5) * tf / cm
    PA, PF = draw.number(24, 48, 2) * tf, draw.number(80, 150, 5) * tf
    beta = draw.number(0.16, 0.3, 0.02)
    building, i = TrilinearBuilding(floors / g, k, PA, PF, beta, heights=h), storey - 1
    gravity, dF = -building.geometric_stiffness[i], building.yield_drift[i]
    W, theta, unstable = gravity * h, gravity / k, building.instability_drift[i]
    draw.require(theta < beta / 2 and dF < 0.025 * h and PF < 0.22 * W)
    left, own = PF - gravity * dF, floors[i] / W
    return Problem(
        title=tr("What gravity takes from a storey"),
        statement=tr(
            "One storey of a shear building of four floors is pushed slowly sideways by a shear "
            "V. The table says which: storey 1 lies under level 1, and storey 2 under level 2. "
            "The storey has height h and stiffness k until it cracks at a shear PA, then βk until "
            "it yields at PF, and none after that. The weight W that it carries acts through its "
            "drift d."
        ),
        data=[
            storey_table({tr("Weight [tf]"): floors}, "g", index=tr("Level")),
            values(
                {
                    tr("Storey"): storey,
                    "h [m]": h,
                    "k [tf/cm]": k,
                    "PA [tf]": PA,
                    "PF [tf]": PF,
                    "β": beta,
                },
                "g",
            ),
        ],
        sketch=leaning_storey_sketch,
        parts=[
            Exercise(
                question=tr("What is its stability coefficient θ?"),
                answer=theta,
                digits=".4g",
                why=tr(
                    "It carries W = {W:g} tf, so W/h = {W:g}/{h:g} = {gravity:.3f} tf/cm, and θ = "
                    "W/(k·h) = {theta:.4g}.",
                    W=W / tf,
                    h=h / cm,
                    gravity=gravity / (tf / cm),
                    theta=theta,
                ),
                hint=tr(
                    "θ = W/(k·h), with h in cm, and W the weight of all the floors above the "
                    "storey."
                ),
                mistakes={
                    tr("The storey carries every floor above it, not only its own."): theta * own,
                    tr("θ uses the elastic stiffness k, not βk."): theta / beta,
                },
            ),
            Exercise(
                question=tr("At what drift does it yield?"),
                answer=dF,
                unit="cm",
                why=tr(
                    "dF = PA/k + (PF − PA)/(βk) = {dA:.3f} + {rest:.3f} = {dF:.3f} cm. Gravity "
                    "does not change it.",
                    dA=PA / k / cm,
                    rest=(dF - PA / k) / cm,
                    dF=dF / cm,
                ),
                hint=tr("Add the drift up to cracking and the drift along the cracked branch."),
                mistakes={
                    tr("The yield drift is not PF/k: the storey cracks on the way."): PF / k,
                    tr("The slope is βk only after cracking."): PF / (beta * k),
                    tr("Add the drift at cracking."): dF - PA / k,
                },
            ),
            Exercise(
                question=tr("What is the largest shear V that it can take, with P-Δ?"),
                answer=left,
                unit="tf",
                why=tr(
                    "W/h is less than βk, so V rises until yield. There V = PF − W·dF/h = {PF:g} "
                    "− {gravity:.3f} × {dF:.3f} = {V:.2f} tf.",
                    PF=PF / tf,
                    gravity=gravity / (tf / cm),
                    dF=dF / cm,
                    V=left / tf,
                ),
                hint=tr(
                    "Subtract gravity's shear, W·d/h, from the backbone at each of its corners."
                ),
                mistakes={
                    tr("The factor 1 − θ holds only while the storey is elastic."): PF
                    * (1 - theta),
                    tr("Gravity pushes the same way as V, so it leaves less for V."): PF
                    + gravity * dF,
                },
            ),
            Exercise(
                question=tr("At what drift does it fall under its weight alone?"),
                answer=unstable,
                unit="cm",
                why=tr(
                    "Gravity's shear equals PF at d = PF·h/W = {PF:g}/{gravity:.3f} = {d:.2f} cm. "
                    "Strength sets this limit, and stiffness plays no part.",
                    PF=PF / tf,
                    gravity=gravity / (tf / cm),
                    d=unstable / cm,
                ),
                hint=tr("Set gravity's shear, W·d/h, equal to the strength."),
                mistakes={
                    tr("The storey carries every floor above it, not only its own."): unstable
                    / own,
                    tr("That is the drift after yield. Give the whole drift."): unstable - dF,
                    tr("The storey can resist PF, long after it cracks."): PA / gravity,
                },
            ),
        ],
    )


def _one_cycle(draw: Draw) -> Problem:
    W, h = draw.number(600, 1100, 50) * tf, draw.number(3, 4, 0.25)
    k, beta = draw.number(50, 80, 5) * tf / cm, draw.number(0.2, 0.3, 0.02)
    PA, PF = draw.number(26, 40, 2) * tf, draw.number(80, 120, 5) * tf
    d1, d2, d3 = (draw.number(a, b, 0.5) * cm for a, b in ((8, 14), (2.5, 4.5), (3, 6)))
    spring, gravity = (k, PA, PF, beta), W / h
    storey = PeakOrientedSprings(*spring)
    dA, dF = storey.cracking_deformation[0], storey.yield_deformation[0]
    draw.require(1.1 * d2 < dF < 0.9 * d1 and gravity * d1 < 0.45 * PF)
    top, back, again = np.abs(storey.follow([d1, -d2, d3])[:, 0])
    masing = MasingSprings(*spring).follow([d1, -d2, d3])[-1, 0]
    slip, theta, start = d1 - top / k, gravity / k, d2 - back / k
    residual, V = slip / (1 - theta), again - gravity * d3
    return Problem(
        title=tr("One cycle of a leaning storey"),
        statement=tr(
            "A storey of height h carries a weight W, which acts through its drift. Its spring "
            "has stiffness k until it cracks at PA, then βk until it yields at PF, and none after "
            "that. The loops are peak-oriented. The spring unloads with slope k to zero shear. "
            "From there it aims at the furthest point yet reached on the other side, at first the "
            "cracking point, and past that point it follows the backbone.\n\nA jack applies the "
            "shear V, slowly. It pushes the undamaged storey to a drift d₁, and is eased off "
            "until V is zero. It then pulls the storey to a drift of −d₂, and at last pushes it "
            "to +d₃."
        ),
        data=[
            values(
                {"W [tf]": W, "h [m]": h, "k [tf/cm]": k, "PA [tf]": PA, "PF [tf]": PF, "β": beta},
                "g",
            ),
            values({"d₁ [cm]": d1, "d₂ [cm]": d2, "d₃ [cm]": d3}, "g"),
        ],
        sketch=leaning_storey_sketch,
        parts=[
            Exercise(
                question=tr("What shear V holds the storey at d₁?"),
                answer=top - gravity * d1,
                unit="tf",
                why=tr(
                    "It yields at {dF:.2f} cm, so at d₁ the spring gives PF. With W/h = "
                    "{gravity:.3f} tf/cm, V = {PF:g} − {gravity:.3f} × {d:g} = {V:.2f} tf.",
                    dF=dF / cm,
                    gravity=gravity / (tf / cm),
                    PF=PF / tf,
                    d=d1 / cm,
                    V=(top - gravity * d1) / tf,
                ),
                hint=tr("The spring balances V and gravity's shear, W·d/h, together."),
                mistakes={
                    tr("That is the spring's shear. Gravity supplies part of it."): top,
                    tr("Gravity pushes the same way as V, so it leaves less for V."): top
                    + gravity * d1,
                },
            ),
            Exercise(
                question=tr("What drift remains when the jack has been eased off?"),
                answer=residual,
                unit="cm",
                why=tr(
                    "The spring's shear would vanish at d₁ − PF/k = {slip:.3f} cm, but it still "
                    "holds gravity's: k(d − {slip:.3f}) = W·d/h. With θ = W/(k·h) = {theta:.4f}, "
                    "d = {slip:.3f}/(1 − θ) = {d:.3f} cm.",
                    slip=slip / cm,
                    theta=theta,
                    d=residual / cm,
                ),
                hint=tr("Go down the line of slope k until the spring's shear equals W·d/h."),
                mistakes={
                    tr(
                        "There the spring's shear is zero. But it must still hold gravity's shear."
                    ): slip,
                    tr("It unloads with slope k, so it recovers less than its yield drift."): d1
                    - dF,
                },
            ),
            Exercise(
                question=tr("What is the size of the spring's own shear at −d₂?"),
                answer=back,
                unit="tf",
                why=tr(
                    "The spring aims at the cracking point, at −{dA:.3f} cm, and then follows the "
                    "backbone: {PA:g} + {slope:g} × ({d:g} − {dA:.3f}) = {P:.2f} tf.",
                    dA=dA / cm,
                    PA=PA / tf,
                    slope=beta * k / (tf / cm),
                    d=d2 / cm,
                    P=back / tf,
                ),
                hint=tr(
                    "This side is new, so past its cracking point the spring is on the backbone."
                ),
                mistakes={
                    tr("The cracked branch starts at the cracking drift, not at zero."): PA
                    + beta * k * d2,
                    tr("That is the jack's pull. The spring holds gravity's shear too."): back
                    - gravity * d2,
                },
            ),
            Exercise(
                question=tr("What shear V holds the storey at d₃?"),
                answer=V,
                unit="tf",
                why=tr(
                    "The spring unloads to zero shear at −d₂ + {back:.2f}/k = −{start:.3f} cm, "
                    "and aims at (d₁, PF). At d₃ it gives {PF:g} × ({d3:g} + {start:.3f})/({d1:g} "
                    "+ {start:.3f}) = {P:.2f} tf. Less gravity's {lost:.2f} tf, V = {V:.2f} tf.",
                    back=back / tf,
                    start=start / cm,
                    PF=PF / tf,
                    d3=d3 / cm,
                    d1=d1 / cm,
                    P=again / tf,
                    lost=gravity * d3 / tf,
                    V=V / tf,
                ),
                hint=tr(
                    "Unload with slope k to zero shear, aim at the furthest point on the positive "
                    "side, and take off gravity's shear."
                ),
                mistakes={
                    tr("That is the spring's shear. Gravity supplies part of it."): again,
                    tr("The line starts where the spring's shear is zero, not at the origin."): (
                        top / d1 - gravity
                    )
                    * d3,
                    tr("That is Masing's rule. Aim at the furthest point reached."): masing
                    - gravity * d3,
                },
            ),
        ],
    )


PROBLEMS = {"A": _leaning_storey, "B": _one_cycle}
