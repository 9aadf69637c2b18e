import math
from dataclasses import replace

from sismo_lib.codes.ntc1987.coefficients import seismic_coefficient
from sismo_lib.codes.ntc1987.retaining import wall_coefficient
from sismo_lib.examples.martinez.retaining_wall import SOIL, WALL, ZONE
from sismo_lib.language import tr
from sismo_lib.mechanics.earth_pressure import Soil, active_wedge, mononobe_okabe, trial_wedge
from sismo_lib.mechanics.retaining_wall import Force, Stability, wall_stability
from sismo_lib.teaching.construction import Construction
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.teaching.figures.retaining_wall import level_wall_sketch
from sismo_lib.teaching.figures.wedge import trial_wedge_sketch
from sismo_lib.teaching.problem import Draw, Problem
from sismo_lib.teaching.tables import values
from sismo_lib.units import deg, m, tf


def exercises() -> dict[str, Exercise | Construction]:
    return {
        "7.1": _one_wedge(),
        "7.2": _limit(),
        "7.3": _rankine(),
        "7.4": _remedy(),
        "7.5": _toe_pressure(),
        "7.6": _least_weight(),
    }


def _one_wedge() -> Exercise:
    def thrust(kh: float, height: float = WALL.back_height, soil: Soil = SOIL) -> float:
        return float(trial_wedge(height, soil, kh, 60 * deg).thrust)

    kh, bare_back = wall_coefficient(ZONE), replace(SOIL, back_cohesion=0)
    return Exercise(
        answer=thrust(kh),
        unit="tf",
        why=tr("It is less than the 33.9 tf of the critical wedge, as every other wedge must be."),
        hint=tr("Find W, C and C′ at 60°, and put them in the formula for E."),
        mistakes={
            tr("Add the inertia force kh W."): thrust(0),
            tr("kh is c/3, not c."): thrust(3 * kh),
            tr("The wedge is as high as the virtual back, 12 m."): thrust(kh, WALL.height),
            tr("The cohesion C′ on the virtual back holds the wedge too."): thrust(
                kh, soil=bare_back
            ),
            tr("Subtract the two cohesion terms."): thrust(kh, soil=replace(bare_back, cohesion=0)),
        },
    )


def _limit() -> Exercise:
    return Exercise(
        answer=math.tan(35 * deg),
        why=tr("Beyond kh = tan φ, level sand slides on a level plane, and no wall can help."),
        hint=tr("Look at sin(φ − ψ) under the root, with tan ψ = kh."),
        mistakes={
            tr("That is ψ in radians. kh is its tangent."): 35 * deg,
            tr("That is ψ in degrees. kh is its tangent."): 35,
            tr("kh is the tangent of ψ, not its sine."): math.sin(35 * deg),
            tr("That is c. The question asks for kh."): 3 * math.tan(35 * deg),
        },
    )


def _rankine() -> Exercise:
    def thrust(friction: float) -> float:
        return float(active_wedge(6 * m, Soil(SOIL.unit_weight, friction), 0).thrust)

    fluid = SOIL.unit_weight * (6 * m) ** 2 / 2
    return Exercise(
        answer=thrust(36 * deg),
        unit="tf",
        why=tr("With no cohesion, back friction or earthquake, the worst wedge is Rankine's."),
        hint=tr("Use ½ K γ H² with K = tan²(45° − φ/2)."),
        mistakes={
            tr("The tangent is squared."): fluid * math.tan(27 * deg),
            tr("The pressure is triangular: include the half."): 2 * thrust(36 * deg),
            tr("That is the passive thrust. Use 45° − φ/2."): fluid * math.tan(63 * deg) ** 2,
            tr("K = 1/3 holds only for φ = 30°."): thrust(30 * deg),
        },
    )


def _remedy() -> Exercise:
    return Exercise(
        answer="c",
        why=tr(
            "Added weight brings friction μ W but also inertia kh W, so it can only move the "
            "factor towards μ/kh, here 1.29. A key adds resistance with almost no mass."
        ),
        hint=tr('Answer "a", "b" or "c".'),
        mistakes={
            tr("The soil on a longer heel has inertia too. What is μ/kh?"): "a",
            tr("Concrete has inertia too. What is μ/kh?"): "b",
        },
    )


def _toe_pressure() -> Exercise:
    normal, width, arm = 72 * tf, 3.6 * m, (160 - 95) / 72 * m
    forces = {"Resultant": Force(0.0, normal, arm, 0.0)}
    result = replace(wall_stability(WALL, SOIL, 0), forces=forces, width=width)
    return Exercise(
        answer=result.base_pressures[0],
        unit="tf/m²",
        digits=1,
        why=tr("A quarter of the base lifts, though the factor against overturning is 1.68."),
        hint=tr("Find where N acts, and see whether that is within the middle third."),
        mistakes={
            tr("That is the mean over the whole base. N is off centre."): normal / width,
            tr("N is outside the middle third, so that formula has the ground pull on the heel."): (
                normal / width * (4 - 6 * arm / width)
            ),
            tr("That is the mean over the part that bears. A triangle's peak is twice its mean."): (
                normal / result.contact_length
            ),
        },
    )


def _least_weight() -> Construction:
    def weight(E: float, delta: float, mu: float, kh: float, F: float) -> float:
        return E * (F * math.cos(delta) - mu * math.sin(delta)) / (mu - F * kh)

    cases = [(30, 0.5, 0.45, 0.13, 1.5), (12, 0.3, 0.6, 0.2, 1.2), (8, 0, 0.5, 0.05, 2)]
    cases += [(21, 0.4, 0.55, 0, 1.5)]
    return Construction(
        answer=weight,
        trials=[dict(zip(("E", "delta", "mu", "kh", "F"), case, strict=True)) for case in cases],
        answer_text=tr("E·(F·cos δ − μ·sin δ)/(μ − F·kh)"),
        why=tr("The weight grows without limit as kh nears μ/F. Beyond that, only a key can help."),
        hint=tr(
            "Write the sliding factor with the weight W as its unknown. W appears both above and "
            "below the line."
        ),
        mistakes={
            tr("The weight has an inertia, kh W, which drives the wall too."): (
                lambda E, delta, mu, kh, F: weight(E, delta, mu, 0, F)
            ),
            tr("The thrust's vertical part adds to the friction."): (
                lambda E, delta, mu, kh, F: weight(E * math.cos(delta), 0, mu, kh, F)
            ),
            tr("The factor F multiplies the inertia as well as the thrust."): (
                lambda E, delta, mu, kh, F: weight(E, delta, mu, kh / F, F)
            ),
        },
    )


def _soaked_fill(draw: Draw) -> Problem:
    H, gamma = draw.number(6, 10, 0.5), draw.number(1.6, 1.9, 0.1) * tf
    phi, delta, beta = (
        draw.number(26, 34) * deg,
        draw.number(16, 24, 2) * deg,
        draw.number(48, 56) * deg,
    )
    c0, site = draw.number(0.3, 0.8, 0.1) * tf, (draw.choice(["II", "III"]), draw.choice("AB"))
    kh, soil, sand = (
        wall_coefficient(*site),
        Soil(gamma, phi, c0, delta, c0),
        Soil(gamma, phi, 0, delta),
    )
    wedge = trial_wedge(H, soil, kh, beta)
    W, E, K, fluid = (
        float(wedge.weight),
        float(wedge.thrust),
        mononobe_okabe(sand, kh),
        gamma * H**2 / 2,
    )
    lean = math.cos(beta - phi - delta)

    def thrust(fill: Soil, coefficient: float) -> float:
        return float(trial_wedge(H, fill, coefficient, beta).thrust)

    draw.require(thrust(sand, kh) < 2 * E)
    return Problem(
        title=tr("A wedge, with and without its cohesion"),
        statement=tr(
            "A level fill of unit weight γ and friction angle φ stands behind a vertical back of "
            "height H, on which the thrust leans at δ from the horizontal. The cohesion c0 acts "
            "over the whole of both the slip plane and the back. Every mass takes a horizontal "
            "force of kh = c/3 times its weight, where c is the seismic coefficient. Work with "
            "one metre of wall, and start with the trial wedge whose slip plane is at β from the "
            "horizontal."
        ),
        data=[
            values(
                {"H [m]": H, "γ [tf/m³]": gamma, "c0 [tf/m²]": c0, "c": seismic_coefficient(*site)},
                "g",
            ),
            values({"φ [°]": phi, "δ [°]": delta, "β [°]": beta}, "g"),
        ],
        sketch=trial_wedge_sketch,
        parts=[
            Exercise(
                question=tr("What is the weight of the trial wedge?"),
                answer=W,
                unit="tf",
                why=tr(
                    "W = γH²/(2 tan β) = {fluid:.2f}/{tan:.4f} = {W:.2f} tf.",
                    fluid=fluid / tf,
                    tan=math.tan(beta),
                    W=W / tf,
                ),
                hint=tr("It is a triangle of height H and width H/tan β."),
                mistakes={
                    tr("β is measured from the horizontal, so divide by tan β."): fluid
                    * math.tan(beta),
                    tr("The wedge is a triangle: include the half."): 2 * W,
                },
            ),
            Exercise(
                question=tr("What is its thrust E in the earthquake?"),
                answer=E,
                unit="tf",
                why=tr(
                    "With kh = {kh:.4g}, W [sin(β − φ) + kh cos(β − φ)] = {drives:.2f} tf. With C "
                    "= {C:.3f} tf and C′ = {back:.3f} tf, C cos φ + C′ sin(β − φ) = {holds:.3f} "
                    "tf. Their difference over cos(β − φ − δ) = {lean:.4f} is {E:.2f} tf.",
                    kh=kh,
                    drives=thrust(sand, kh) * lean / tf,
                    C=wedge.slip_cohesion / tf,
                    back=c0 * H / tf,
                    holds=(thrust(sand, kh) - E) * lean / tf,
                    lean=lean,
                    E=E / tf,
                ),
                hint=tr("Find C = c0·H/sin β and C′ = c0·H, and put them in the formula for E."),
                mistakes={
                    tr("Add the inertia force kh W."): thrust(soil, 0),
                    tr("kh is c/3, not c."): thrust(soil, 3 * kh),
                    tr("The cohesion C′ on the back holds the wedge too."): thrust(
                        replace(soil, back_cohesion=0), kh
                    ),
                },
            ),
            Exercise(
                question=tr(
                    "The fill loses all its cohesion, and keeps its weight and friction. What is "
                    "K by Mononobe–Okabe, in the same earthquake?"
                ),
                answer=K,
                digits=3,
                why=tr(
                    "ψ = arctan kh = {psi:.3f}°. The square root is {root:.4f}, and cos²(φ − ψ) = "
                    "{top:.4f}, so K = {K:.4f}.",
                    psi=math.atan(kh) / deg,
                    root=_root(phi, delta, math.atan(kh)),
                    top=math.cos(phi - math.atan(kh)) ** 2,
                    K=K,
                ),
                hint=tr("Find ψ = arctan kh first, and keep every angle in the same unit."),
                mistakes={
                    tr("That is K with no earthquake. Put in ψ."): mononobe_okabe(sand, 0),
                    tr("The bracket in the denominator is squared."): K
                    * (1 + _root(phi, delta, math.atan(kh))),
                },
            ),
            Exercise(
                question=tr("What is the horizontal part of the active thrust then?"),
                answer=K * fluid * math.cos(delta),
                unit="tf",
                why=tr(
                    "The thrust is ½ K γ H² = {E:.2f} tf, against {before:.2f} tf from the "
                    "cohesive wedge. Its horizontal part is E cos δ = {part:.2f} tf.",
                    E=K * fluid / tf,
                    before=E / tf,
                    part=K * fluid * math.cos(delta) / tf,
                ),
                hint=tr("The thrust ½ K γ H² leans at δ from the horizontal."),
                mistakes={
                    tr("That is the whole thrust. Multiply by cos δ."): K * fluid,
                    tr("That is the vertical part."): K * fluid * math.sin(delta),
                },
            ),
        ],
    )


def _root(phi: float, delta: float, psi: float) -> float:
    return math.sqrt(math.sin(phi + delta) * math.sin(phi - psi) / math.cos(delta + psi))


def _free_body(draw: Draw) -> Problem:
    H, toe, t = draw.number(4.5, 7, 0.5), draw.number(0.5, 1, 0.1), draw.number(0.4, 0.6, 0.1)
    heel, mu = round(H * draw.number(0.2, 0.5, 0.05), 1), draw.number(0.45, 0.6, 0.05)
    gamma, concrete, delta = draw.number(1.6, 1.9, 0.1) * tf, 2.4 * tf, draw.number(28, 34) * deg
    site = draw.choice(["II", "III"]), draw.choice("AB")
    kh, sand, B = wall_coefficient(*site), Soil(gamma, delta, 0, delta), toe + t + heel
    E = round(mononobe_okabe(sand, kh) * gamma * H**2 / 2 / tf, 1) * tf
    W = [concrete * t * (H - t), concrete * B * t, gamma * heel * (H - t)]
    x, y = [toe + t / 2, B / 2, B - heel / 2], [(H + t) / 2, t / 2, (H + t) / 2]
    forces = {f"weight {i}": Force(0, W[i], x[i], y[i]) for i in range(3)}
    forces |= {f"inertia {i}": Force(kh * W[i], 0, x[i], y[i]) for i in range(3)}
    forces |= {
        "push": Force(E * math.cos(delta), 0, B, H / 3),
        "lean": Force(0, E * math.sin(delta), B, H / 3),
    }
    # The thrust is given, so no wedge is searched for: this one only fills the field.
    wall = Stability(trial_wedge(H, sand, kh, 45 * deg), forces, mu, 0, B)
    N, Mo, Mr, arm = (
        wall.normal_force,
        wall.overturning_moment,
        wall.resisting_moment,
        wall.reaction_arm,
    )
    draw.require(wall.overturning > 1.5 and arm < 0.45 * B)
    draw.clear_of(arm, B / 3)
    still, pressure = (
        wall.without("inertia 0", "inertia 1", "inertia 2"),
        wall.base_pressures[0],
    )
    no_heel, upright = wall.without("inertia 2"), wall.without("lean")
    heel_hint, own_hint = (
        tr("The soil on the heel has inertia too."),
        tr("Add the inertia of the stem, the base and the soil on the heel."),
    )
    lean_hint = tr("The thrust's vertical part, E sin δ, presses the wall down.")
    wrong_pressures = {tr("That is the mean over the whole base. N is off centre."): N / B}
    if arm > B / 3:
        why = tr(
            "N acts {arm:.3f} m from O, so e = {e:.3f} m, within the middle third. The toe has "
            "(N/B)(1 + 6e/B) = {p:.2f} tf/m².",
            arm=arm,
            e=B / 2 - arm,
            p=pressure / tf,
        )
        wrong_pressures[tr("That is the pressure under the heel.")] = wall.base_pressures[1]
    else:
        why = tr(
            "N acts {arm:.3f} m from O, outside the middle third, so the heel lifts. The toe has "
            "2N/(3 × {arm:.3f}) = {p:.2f} tf/m².",
            arm=arm,
            p=pressure / tf,
        )
        wrong_pressures[tr("A triangle's peak is twice its mean.")] = pressure / 2
    return Problem(
        title=tr("Will it slide, or tip?"),
        statement=tr(
            "A concrete wall of 2.4 tf/m³ holds back level sand of unit weight γ. Its stem and "
            "base are both t thick, and H includes the base. The toe and the heel are measured "
            "from the faces of the stem, and O is the bottom edge of the toe. The thrust E "
            "already includes the earthquake: it acts on the virtual back at H/3, and leans at δ "
            "from the horizontal. The stem, the base and the soil on the heel each take a "
            "horizontal force of kh = c/3 times their weight, where c is the seismic coefficient. "
            "The base has the coefficient of friction μ, and no key. No soil covers the toe. Work "
            "with one metre of wall."
        ),
        data=[
            values(
                {"H [m]": H, "t [m]": t, tr("Toe [m]"): toe, tr("Heel [m]"): heel, "μ": mu}, "g"
            ),
            values(
                {"γ [tf/m³]": gamma, "E [tf]": E, "δ [°]": delta, "c": seismic_coefficient(*site)},
                "g",
            ),
        ],
        sketch=level_wall_sketch,
        parts=[
            Exercise(
                question=tr("What is the ground's normal reaction N?"),
                answer=N,
                unit="tf",
                why=tr(
                    "The stem weighs {W[0]:.3f} tf, the base {W[1]:.3f} and the soil on the heel "
                    "{W[2]:.3f}. With E sin δ = {lean:.3f} tf, N = {N:.2f} tf.",
                    W=[w / tf for w in W],
                    lean=forces["lean"].downward / tf,
                    N=N / tf,
                ),
                hint=tr("Add the three weights and the thrust's vertical part."),
                mistakes={
                    lean_hint: upright.normal_force,
                    tr("The soil on the heel is part of the free body."): N - W[2],
                },
            ),
            Exercise(
                question=tr("What is the safety factor against sliding?"),
                answer=wall.sliding,
                digits=3,
                why=tr(
                    "E cos δ + kh ΣW = {drives:.2f} tf drives the wall, and μN = {holds:.2f} tf "
                    "holds it: a factor of {factor:.3f}.",
                    drives=wall.driving_force / tf,
                    holds=wall.resisting_force / tf,
                    factor=wall.sliding,
                ),
                hint=tr("Divide μN by the sum of the horizontal forces."),
                mistakes={
                    heel_hint: no_heel.sliding,
                    own_hint: still.sliding,
                    lean_hint: upright.sliding,
                },
            ),
            Exercise(
                question=tr(
                    "What is the overturning moment: that of the horizontal forces about O?"
                ),
                answer=Mo,
                unit="tf·m",
                why=tr(
                    "E cos δ at H/3 gives {thrust:.2f} tf·m. The inertia of the stem and the soil "
                    "acts {high:g} m up, and the base's {low:g} m up. In all, {Mo:.2f} tf·m.",
                    thrust=still.overturning_moment / tf,
                    high=y[0],
                    low=y[1],
                    Mo=Mo / tf,
                ),
                hint=tr("Each inertia force acts at its own body's centroid."),
                mistakes={
                    heel_hint: no_heel.overturning_moment,
                    own_hint: still.overturning_moment,
                },
            ),
            Exercise(
                question=tr(
                    "What is the safety factor against overturning? Count every vertical load as "
                    "resisting."
                ),
                answer=wall.overturning,
                digits=3,
                why=tr(
                    "The three weights act {x[0]:g}, {x[1]:g} and {x[2]:g} m from O, and E sin δ "
                    "at {B:g} m. They resist with {Mr:.2f} tf·m: a factor of {factor:.3f}.",
                    x=x,
                    B=B,
                    Mr=Mr / tf,
                    factor=wall.overturning,
                ),
                hint=tr(
                    "Divide the moment of the vertical loads about O by the overturning moment."
                ),
                mistakes={lean_hint: upright.overturning, heel_hint: no_heel.overturning},
            ),
            Exercise(
                question=tr(
                    "What is the pressure under the toe? It varies in a straight line, and the "
                    "ground cannot pull."
                ),
                answer=pressure,
                unit="tf/m²",
                why=why,
                hint=tr("Find where N acts, and see whether that is within the middle third."),
                mistakes=wrong_pressures,
            ),
        ],
    )


PROBLEMS = {"A": _soaked_fill, "B": _free_body}
