import numpy as np

from sismo_lib.codes.ntc1987.coefficients import seismic_coefficient
from sismo_lib.codes.ntc1987.drift import SECOND_ORDER_FRACTION, drift_check
from sismo_lib.codes.ntc1987.overturning import overturning
from sismo_lib.codes.ntc1987.static import static_analysis
from sismo_lib.examples.martinez.five_storey import BUILDING, GROUP, QX, QY, ZONE
from sismo_lib.language import tr
from sismo_lib.mechanics.building import Building, Frame
from sismo_lib.mechanics.storeys import sum_above
from sismo_lib.teaching.construction import Construction
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.teaching.figures.overturning import one_bay_sketch
from sismo_lib.teaching.problem import Draw, Problem
from sismo_lib.teaching.tables import storey_table, values
from sismo_lib.units import cm, m, tf


def exercises() -> dict[str, Exercise | Construction]:
    result = static_analysis(BUILDING, seismic_coefficient(ZONE, GROUP), QX, QY)
    shears = result.design[:, BUILDING.frame_index("4Y")]
    wall = overturning(shears, BUILDING.weights, BUILDING.elevations)
    along_x, along_y = drift_check(result, "x", QX), drift_check(result, "y", QY)
    stiffness = BUILDING.storey_stiffness("x")[1]
    for_drift = stiffness * along_x.ratios[1] / along_x.limit
    return {
        "3.1": Exercise(
            answer=wall.design[0],
            unit="tf·m",
            digits=0,
            why=tr("The lower bound V·Yg governs again."),
            hint=tr("Take the larger of 0.8 ΣV·h and V·Yg, with Yg = 9.09 m."),
            mistakes={
                tr("That is the static moment. The code lets you reduce it."): wall.moments[0],
                tr("That is 0.8 M. Now check the lower bound V·Yg."): wall.reduced[0],
            },
        ),
        "3.2": Exercise(
            answer=along_y.drifts[0],
            unit="cm",
            why=tr("That is 0.44% of the height, well inside both tests: the walls do their job."),
            hint=tr("Use Δ = Q·V/K with the storey's total shear and stiffness along y."),
            mistakes={
                tr("Multiply by Q: the forces were reduced, the drift is not."): along_y.drifts[0]
                / QY,
                tr("Along y, Q is 2."): along_y.drifts[0] * QX / QY,
            },
        ),
        "3.3": Exercise(
            answer=for_drift,
            unit="tf/cm",
            digits=1,
            bound="least",
            why=tr(
                "The drift limit governs: it asks for 50% more stiffness, the second-order test "
                "for 24% more."
            ),
            hint=tr("Solve Q·V/(K·h) = 0.012 and Q·W/(K·h) = 0.08 for K, and take the larger."),
            mistakes={
                tr("That passes the second-order test, but not the drift limit."): (
                    stiffness * along_x.ratios[1] / along_x.second_order_threshold[1]
                ),
                tr("The drift is Q times V/K."): for_drift / QX,
                tr("That is the stiffness to add. Give the total."): for_drift - stiffness,
            },
        ),
        "3.4": Exercise(
            answer="b",
            why=tr(
                "V doubles and Q halves, so Q·V/K is unchanged and storeys 1 to 4 still fail. "
                "Q·W/(K·h) halves: a stronger building is less troubled by its own weight."
            ),
            hint=tr('Answer "a", "b" or "c".'),
            mistakes={
                tr("The forces double as Q halves. What happens to Q·V/K?"): "a",
                tr("Look at θ = Q·W/(K·h): Q does not cancel there."): "c",
            },
        ),
        "3.5": _firm_ground(),
        "3.6": _amplified_drift(),
    }


def _firm_ground() -> Exercise:
    weight, height, Q = 900 * tf, 3.5 * m, 3
    for_stability = Q * weight / (SECOND_ORDER_FRACTION * height)
    return Exercise(
        answer=for_stability,
        unit="tf/cm",
        digits=1,
        bound="least",
        why=tr(
            "The second-order test governs this time. A mild earthquake asks little of the drift "
            "limit, but the weight leans just as hard."
        ),
        hint=tr("The base shear is c/Q of the weight. Find K from each test, and take the larger."),
        mistakes={
            tr("That passes the drift limit. Now try the second-order test."): (
                seismic_coefficient("I") * weight / (0.012 * height)
            ),
            tr("The stiffness that counts is K/Q, so θ = Q·W/(K·h)."): for_stability / Q,
        },
    )


def _amplified_drift() -> Construction:
    cases = [(90, 500, 3.0, 4, 0.012), (35, 800, 4.5, 2, 0.006), (210, 640, 2.8, 3, 0.015)]
    return Construction(
        answer=lambda V, W, h_s, Q, limit: Q * (V / limit + W) / h_s,
        trials=[dict(zip(("V", "W", "h_s", "Q", "limit"), case, strict=True)) for case in cases],
        answer_text="K = Q·V/(limit·hs) + Q·W/hs",
        why=tr(
            "The first term is the stiffness that the drift limit asks for. The second gives back "
            "what the leaning weight takes away."
        ),
        hint=tr(
            "Set Q·V/(K·hs)/(1 − θs) equal to the limit, with θs = Q·W/(K·hs), and solve for K."
        ),
        mistakes={
            tr("That leaves out the amplification."): lambda V, W, h_s, Q, limit: (
                Q * V / limit / h_s
            ),
            tr("θs has a Q in it too."): lambda V, W, h_s, Q, limit: (Q * V / limit + W) / h_s,
            tr("The weight adds to the drift, so it calls for more stiffness, not less."): (
                lambda V, W, h_s, Q, limit: Q * (V / limit - W) / h_s
            ),
        },
    )


def _tipping_frame(draw: Draw) -> Problem:
    W, B = draw.falling(4, 30, 45) * tf, draw.number(5, 8, 0.5)
    h = draw.number(3, 4.5, 0.5) + draw.number(2.8, 3.2, 0.2) * np.arange(4)
    ranges = (1.6, 3), (3.1, 5), (5.1, 7), (6.5, 10)
    P = np.array([draw.number(low, high, 0.1) for low, high in ranges]) * tf
    V = sum_above(P)
    result = overturning(V, W, h)
    M, Yg, design = result.moments, result.gravity_arm, result.design
    draw.clear_of((result.reduced / result.lower_bound)[[0, 2]], 1)

    def design_moment(level: int, question: str) -> Exercise:
        reduced, bound = result.reduced[level], result.lower_bound[level]
        return Exercise(
            question=question,
            answer=design[level],
            unit="tf·m",
            digits=1,
            why=tr(
                "j·M = {j:.4g} × {M:.2f} = {reduced:.2f} tf·m, and V·Yg = {V:g} × {Yg:.3f} = "
                "{bound:.2f} tf·m. The larger governs.",
                j=result.reduction[level],
                M=M[level] / tf,
                reduced=reduced / tf,
                V=V[level] / tf,
                Yg=Yg[level],
                bound=bound / tf,
            ),
            hint=tr(
                "Find M, V and Yg from what stands above this level, with arms measured from it."
            ),
            mistakes={
                tr("That is the static moment. The code lets you reduce it."): M[level],
                tr("Work out both j·M and V·Yg, and keep the larger."): min(reduced, bound),
            },
        )

    return Problem(
        title=tr("A frame that tries to tip"),
        statement=tr(
            "A frame of one bay, of width B, takes the lateral loads P at its four levels. W is "
            "the weight that rests on it at each, and h is the elevation. The 1987 code reduces "
            "the overturning moment by j = 0.8 + 0.2 z, where z is the level's elevation over the "
            "roof's, but not below V·Yg. V is the sum of the loads above the level, and Yg is the "
            "height, from that level, of the centre of gravity of the weights above it. Take no "
            "load factor."
        ),
        data=[
            storey_table({"h [m]": h, "W [tf]": W, "P [tf]": P}, "g", index=tr("Level")),
            values({"B [m]": B}, "g"),
        ],
        sketch=one_bay_sketch,
        parts=[
            Exercise(
                question=tr("What is the static overturning moment at the base?"),
                answer=M[0],
                unit="tf·m",
                digits=1,
                why=tr(
                    "M = ΣP·h = {m[0]:.2f} + {m[1]:.2f} + {m[2]:.2f} + {m[3]:.2f} = {M:.2f} tf·m.",
                    m=P * h / tf,
                    M=M[0] / tf,
                ),
                hint=tr("Add the moment of each load about the base."),
                mistakes={
                    tr("Multiply loads by elevations, or shears by storey heights."): float(V @ h),
                    tr("Each load's arm is its elevation, not its storey's height."): P
                    @ np.diff(h, prepend=0),
                },
            ),
            Exercise(
                question=tr("What is Yg at the base?"),
                answer=Yg[0],
                unit="m",
                why=tr(
                    "Yg = ΣW·h/ΣW = {Wh:.1f}/{W:g} = {Yg:.3f} m.",
                    Wh=W @ h / tf,
                    W=W.sum() / tf,
                    Yg=Yg[0],
                ),
                hint=tr("It is the height of the centre of gravity of the four weights."),
                mistakes={
                    tr("That is where the loads' resultant acts. Use the weights."): M[0] / V[0]
                },
            ),
            design_moment(0, tr("What is the design overturning moment at the base?")),
            design_moment(2, tr("What is the design overturning moment at level 2?")),
            Exercise(
                question=tr(
                    "The columns stand on pins. What axial force does the design moment at the "
                    "base put on each, leaving out gravity?"
                ),
                answer=design[0] / B,
                unit="tf",
                why=tr(
                    "The columns make a couple, so N = {M:.2f}/{B:g} = {N:.2f} tf: tension in "
                    "one, and compression in the other.",
                    M=design[0] / tf,
                    B=B,
                    N=design[0] / B / tf,
                ),
                hint=tr("Two equal and opposite forces, B apart, balance the moment."),
                mistakes={
                    tr("Use the design moment, not the static one."): M[0] / B,
                    tr("The couple's arm is the whole of B."): 2 * design[0] / B,
                    tr("Do not halve it: the two forces make one couple."): design[0] / B / 2,
                },
            ),
        ],
    )


def _leaning_storey(draw: Draw) -> Problem:
    W, hs = draw.falling(4, 120, 240, 5) * tf, draw.number(2.8, 3.4, 0.2)
    h = draw.number(3.6, 4.6, 0.5) + hs * np.arange(4)
    c, Q = draw.choice([(0.16, 2), (0.24, 3), (0.32, 3), (0.4, 3), (0.4, 4), (0.48, 3), (0.6, 4)])
    above = W[1:].sum()
    # Size the frames so that second-order effects count, but the storey is far from buckling.
    target = Q * above / (draw.number(0.09, 0.13, 0.005) * hs)
    inner = round(target / draw.number(5, 7, 0.5) / (tf / cm)) * tf / cm
    outer = round((target / 2 - inner) / (tf / cm)) * tf / cm
    K, k = 2 * (outer + inner), [outer, inner, inner, outer]
    frames = [Frame(f"x{i}", "x", 4.0 * i, [k[i]] * 4) for i in range(4)]
    building = Building(W, h, (8, 6), (16, 12), [*frames, Frame("y", "y", 8.0, [K] * 4)])
    result = static_analysis(building, c, Q, Q)
    check = drift_check(result, "x", Q)
    V, drift, ratio = result.x.shears, check.drifts[1], check.ratios[1]
    theta, needed = ratio * above / V[1], K * check.stiffness_needed[1]
    for_drift, for_theta = K * ratio / check.limit, K * theta / SECOND_ORDER_FRACTION
    draw.clear_of(for_drift, for_theta)
    return Problem(
        title=tr("Is the storey stiff enough?"),
        statement=tr(
            "A building of four storeys is designed by the static method of the 1987 code, with "
            "no reduction for the period, no torsion and no load factor. Along the shaking, "
            "storey 2 has two outer frames and two inner ones. Its drift may reach 0.012 of its "
            "height, and second-order effects count once the stability coefficient θs exceeds "
            "0.08."
        ),
        data=[
            storey_table({tr("Weight [tf]"): W, tr("Elevation [m]"): h}, "g", index=tr("Level")),
            values({tr("Seismic coefficient c"): c, tr("Behaviour factor Q"): Q}, "g"),
            values(
                {
                    tr("Stiffness of each outer frame [tf/cm]"): outer,
                    tr("Stiffness of each inner frame [tf/cm]"): inner,
                },
                "g",
            ),
        ],
        parts=[
            Exercise(
                question=tr("What is the shear in storey 2?"),
                answer=V[1],
                unit="tf",
                why=tr(
                    "The base shear is (c/Q) ΣW = {base:.2f} tf. Levels 2 to 4 have {share:.4f} "
                    "of ΣWh, which gives {V:.2f} tf.",
                    base=V[0] / tf,
                    share=V[1] / V[0],
                    V=V[1] / tf,
                ),
                hint=tr("Share the base shear by W·h, and add the forces at levels 2, 3 and 4."),
                mistakes={
                    tr("That is the base shear, in storey 1."): V[0],
                    tr("Divide c by Q."): Q * V[1],
                    tr("Share the base shear by W·h, not by W."): c / Q * above,
                },
            ),
            Exercise(
                question=tr(
                    "What drift of storey 2 do you compare with the limit, before second-order "
                    "effects?"
                ),
                answer=drift,
                unit="cm",
                why=tr(
                    "Δ = Q·V/K = {Q} × {V:.2f}/{K:g} = {drift:.3f} cm, where {allowed:.2f} cm is "
                    "allowed.",
                    Q=Q,
                    V=V[1] / tf,
                    K=K / (tf / cm),
                    drift=drift / cm,
                    allowed=check.limit * hs / cm,
                ),
                hint=tr("Use Δ = Q·V/K, with the stiffness of all four frames."),
                mistakes={
                    tr("Multiply by Q: the forces were reduced, the drift is not."): drift / Q,
                    tr("There are two frames of each kind."): 2 * drift,
                },
            ),
            Exercise(
                question=tr("What is θs in storey 2?"),
                answer=theta,
                digits=4,
                why=tr(
                    "θs = Q·W/(K·hs) = {Q} × {W:g}/({K:g} × {hs:g}) = {theta:.4f}, with hs in cm.",
                    Q=Q,
                    W=above / tf,
                    K=K / (tf / cm),
                    hs=hs / cm,
                    theta=theta,
                ),
                hint=tr("Set all the weight above the storey against all of its stiffness."),
                mistakes={
                    tr("The stiffness that counts is K/Q."): theta / Q,
                    tr("W is the weight of levels 2 to 4, not of one floor."): theta * W[1] / above,
                    tr("Level 1 does not rest on storey 2."): theta * W.sum() / above,
                },
            ),
            Exercise(
                question=tr("What is that drift once second-order effects amplify it?"),
                answer=drift / (1 - theta),
                unit="cm",
                why=tr(
                    "Δ/(1 − θs) = {drift:.3f}/{rest:.4f} = {amplified:.3f} cm.",
                    drift=drift / cm,
                    rest=1 - theta,
                    amplified=drift / (1 - theta) / cm,
                ),
                hint=tr("The amplification is 1/(1 − θs)."),
                mistakes={
                    tr("The weight adds to the drift: divide by 1 − θs."): drift * (1 - theta),
                    tr("That is the drift before amplification."): drift,
                },
            ),
            Exercise(
                question=tr(
                    "With what total stiffness would storey 2 just pass both tests, that of the "
                    "drift and that of θs? Use the drift without amplification."
                ),
                answer=needed,
                unit="tf/cm",
                digits=1,
                why=tr(
                    "The drift limit asks for Q·V/(0.012 hs) = {drift:.1f} tf/cm, and the "
                    "second-order test for Q·W/(0.08 hs) = {theta:.1f} tf/cm. The larger governs.",
                    drift=for_drift / (tf / cm),
                    theta=for_theta / (tf / cm),
                ),
                hint=tr("Solve each test for K."),
                mistakes={
                    tr("That passes only one test. Solve both for K, and keep the larger."): min(
                        for_drift, for_theta
                    ),
                    tr("That is the stiffness to add. Give the total."): needed - K,
                },
            ),
        ],
    )


PROBLEMS = {"A": _tipping_frame, "B": _leaning_storey}
