import numpy as np

from sismo_lib.codes.ntc1987.appendages import Appendage, static_forces
from sismo_lib.codes.ntc1987.coefficients import ZONES
from sismo_lib.codes.ntc1987.period import long_period_factors, rayleigh_period
from sismo_lib.codes.ntc1987.spectrum import spectral_ordinate
from sismo_lib.codes.ntc1987.static import lateral_forces
from sismo_lib.examples.martinez.office import APPENDAGES, ELEVATIONS, STIFFNESS, WEIGHTS, ZONE, Q
from sismo_lib.language import tr
from sismo_lib.mechanics.storeys import sum_above
from sismo_lib.teaching.construction import Construction
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.teaching.figures.appendages import roof_tank_sketch
from sismo_lib.teaching.problem import STATED_G, Draw, Problem
from sismo_lib.teaching.tables import storey_table, values
from sismo_lib.units import cm, tf


def exercises() -> dict[str, Exercise | Construction]:
    return {
        "4.1": _sign(),
        "4.2": _cracked(),
        "4.3": _short_period(),
        "4.4": _which_stiffness(),
        "4.5": _long_period_shear(),
    }


def _sign() -> Exercise:
    result = static_forces(WEIGHTS, ELEVATIONS, ZONE, Q, [*APPENDAGES, Appendage("", 2 * tf, 3)])
    force, amplification = result.appendage_forces[-1], result.amplifications[-1]
    return Exercise(
        answer=force,
        unit="tf",
        digits=3,
        why=tr("At level 3, c′ is close to c/4, so the sign takes twice its force on the ground."),
        hint=tr("Find c′ = β h at level 3, then multiply (c/Q) W by 1 + 4c′/c."),
        mistakes={
            tr("That is its force on the ground. Amplify it."): force / amplification,
            tr("That treats it as part of the floor."): result.coefficients[2] * 2 * tf,
            tr("On the ground it would take c/Q of its weight, not c."): Q * force,
            tr("In 1 + 4c′/c, c is 0.16, not c/Q."): force * (Q - (Q - 1) / amplification),
        },
    )


def _cracked() -> Exercise:
    period = rayleigh_period(WEIGHTS, ELEVATIONS, STIFFNESS)
    return Exercise(
        answer=rayleigh_period(WEIGHTS, ELEVATIONS, STIFFNESS / 2),
        unit="s",
        why=tr("Every displacement doubles, so the period grows by √2."),
        hint=tr("See what doubling every displacement does to each sum in the formula."),
        mistakes={
            tr("The formula has a square root."): 2 * period,
            tr("A softer building has a longer period."): period / 2**0.5,
            tr("The size of the forces cancels, but the stiffness does not."): period,
        },
    )


def _short_period() -> Exercise:
    a = float(spectral_ordinate(0.3, "III"))
    return Exercise(
        answer=static_forces([1.0], [1.0], "III", 2, period=0.3).shears[0],
        digits=3,
        why=tr("Below Ta both a and Q′ fall, to 0.25 and 1.5. The saving is only a sixth."),
        hint=tr("The period is below Ta = 0.6 s. Find a and Q′, and divide."),
        mistakes={
            tr("That is c/Q, the value on the plateau."): 0.4 / 2,
            tr("Below Ta, divide by Q′, which is less than Q."): a / 2,
            tr("That is a. Divide it by Q′."): a,
            tr("Below Ta, a is less than c."): 0.4 / 1.5,
        },
    )


def _which_stiffness() -> Exercise:
    return Exercise(
        answer="b",
        why=tr(
            "Beyond Tb a longer period lowers the forces, so ignoring stiffness is unsafe for "
            "strength. Here the true period is on the plateau, and no reduction is due."
        ),
        hint=tr('Answer "a", "b" or "c".'),
        mistakes={
            tr("The bare frame has the longer period. What does that do to a beyond Tb?"): "a",
            tr("The forces depend on the period once clause 8.2 is used."): "c",
        },
    )


def _long_period_shear() -> Construction:
    return Construction(
        answer=lambda q, r: q * (1 + r * (1 - q) / 2),
        trials=[{"q": q, "r": r} for q, r in [(0.8, 1 / 2), (0.55, 2 / 3), (0.3, 1.0), (0.9, 1.0)]],
        answer_text="q·[1 + r·(1 − q)/2]",
        why=tr(
            "The weights and elevations cancel. The result is a little more than q, the "
            "spectrum's own reduction: the term in h² adds more than K1 gives up."
        ),
        hint=tr("Add W·(K1·h + K2·h²) over the levels. Each sum cancels the one under K1 or K2."),
        mistakes={
            tr(
                "That is the spectrum's reduction alone. Did you keep the 1.5 in K2?"
            ): lambda q, r: q,
            tr("That is the part from K1. Add the part from K2."): lambda q, r: (
                q * (1 - r * (1 - q))
            ),
            tr("That is the part from K2. Add the part from K1."): lambda q, r: (
                1.5 * r * q * (1 - q)
            ),
        },
    )


def _roof_tank(draw: Draw) -> Problem:
    W, w = draw.falling(3, 70, 140, 5) * tf, draw.number(7, 14, 0.5) * tf
    h = draw.number(3, 4.5, 0.5) + draw.number(2.8, 3.2, 0.2) * np.arange(3)
    zone, Q = draw.choice(list(ZONES)), draw.choice([2, 3, 4])
    c, result = ZONES[zone].c, static_forces(W, h, zone, Q, [Appendage("", w, 3)])
    V, roof, force = result.shears, result.coefficients[2], result.appendage_forces[0]
    amplification, on_ground = result.amplifications[0], c / Q * w
    return Problem(
        title=tr("A tank on the roof"),
        statement=tr(
            "A tank of weight w stands on the roof of a building of three storeys. The floors' "
            "weights W leave it out. By the 1987 code, a floor at the elevation h takes c′ = β·h "
            "times its weight, and the tank takes (c/Q)·w·(1 + 4c′/c), with the c′ of the roof. "
            "Together, these forces make a base shear of c/Q times the whole weight. Take no "
            "reduction for the period, and no load factor."
        ),
        data=[
            storey_table({"W [tf]": W, "h [m]": h}, "g", index=tr("Level")),
            values({"w [tf]": w, "c": c, "Q": Q}, "g"),
        ],
        sketch=roof_tank_sketch,
        parts=[
            Exercise(
                question=tr("What is the base shear?"),
                answer=V[0],
                unit="tf",
                why=tr(
                    "V = (c/Q)(ΣW + w) = ({c:g}/{Q}) × {W:g} = {V:.2f} tf.",
                    c=c,
                    Q=Q,
                    W=(W.sum() + w) / tf,
                    V=V[0] / tf,
                ),
                hint=tr("It is c/Q of the whole weight."),
                mistakes={
                    tr("Divide c by Q."): Q * V[0],
                    tr("The whole weight includes the tank's."): V[0] - on_ground,
                },
            ),
            Exercise(
                question=tr("What is c′ at the roof?"),
                answer=roof,
                digits=4,
                why=tr(
                    "In tf and m, the floors take {Wh:.1f} β and the tank {ground:.4g} + "
                    "{extra:.4g} β. These add up to {V:.2f}, so β = {beta:.4g} per metre, and c′ "
                    "= β·h = {roof:.4g}.",
                    Wh=W @ h / tf,
                    ground=on_ground / tf,
                    extra=4 * w * h[2] / Q / tf,
                    V=V[0] / tf,
                    beta=roof / h[2],
                    roof=roof,
                ),
                hint=tr(
                    "Write all four forces in terms of β, and set their sum equal to the base "
                    "shear."
                ),
                mistakes={
                    tr("That is β. Multiply it by the roof's elevation."): roof / h[2],
                    tr("The tank takes part of the base shear. Put its force in the sum."): V[0]
                    * h[2]
                    / (W @ h),
                    tr("That leaves the tank out. Its force depends on β too."): c
                    / Q
                    * W.sum()
                    * h[2]
                    / (W @ h),
                },
            ),
            Exercise(
                question=tr("What is the force on the tank?"),
                answer=force,
                unit="tf",
                digits=3,
                why=tr(
                    "On the ground it would take {ground:.4g} tf. The roof amplifies that by 1 + "
                    "4c′/c = {factor:.3f}, to {force:.3f} tf.",
                    ground=on_ground / tf,
                    factor=amplification,
                    force=force / tf,
                ),
                hint=tr("Multiply its force on the ground by 1 + 4c′/c."),
                mistakes={
                    tr("That is its force on the ground. Amplify it."): on_ground,
                    tr("That treats it as part of the floor."): roof * w,
                    tr("In 1 + 4c′/c, divide by c, not by c/Q."): on_ground + 4 * roof * w,
                },
            ),
            Exercise(
                question=tr("What is the shear in storey 3?"),
                answer=V[2],
                unit="tf",
                why=tr(
                    "The roof takes c′·W = {roof:.2f} tf. With the tank's force, that makes "
                    "{V:.2f} tf.",
                    roof=result.floor_forces[2] / tf,
                    V=V[2] / tf,
                ),
                hint=tr("Storey 3 carries the roof and the tank."),
                mistakes={
                    tr("The tank's force goes down through this storey too."): V[2] - force,
                    tr("Add the tank's amplified force, not c′ times its weight."): roof
                    * (W[2] + w),
                },
            ),
        ],
    )


def _period_and_saving(draw: Draw) -> Problem:
    W, K = draw.falling(3, 160, 300, 10) * tf, draw.falling(3, 35, 80, 5) * tf / cm
    h = draw.number(3.5, 4.5, 0.5) + draw.number(3, 3.6, 0.2) * np.arange(3)
    site, Q, T = ZONES["I"], draw.choice([2, 3, 4]), rayleigh_period(W, h, K, STATED_G)
    draw.require(1.25 * site.Tb < T)
    P = lateral_forces(W, h, site.c, Q)
    drifts = sum_above(P) / K
    u, (q, K1, K2) = np.cumsum(drifts), long_period_factors(W, h, T, "I")
    reduced = static_forces(W, h, "I", Q, period=T).floor_forces
    linear = K1 * h * W * site.c / Q
    return Problem(
        title=tr("What the period saves"),
        statement=tr(
            "A flexible frame of three storeys stands on firm ground. Each row gives a level's "
            "weight W and elevation h, and the stiffness K of the storey below it. Estimate the "
            "period by Rayleigh's method, with 6.3 for 2π and g = 981 cm/s². Then reduce the "
            "forces by clause 8.2 of the 1987 code. Take no load factor."
        ),
        data=[
            storey_table({"W [tf]": W, "h [m]": h, "K [tf/cm]": K}, "g", index=tr("Level")),
            values({"c": site.c, "Q": Q, "Ta [s]": site.Ta, "Tb [s]": site.Tb, "r": site.r}, "g"),
        ],
        parts=[
            Exercise(
                question=tr(
                    "How far does the roof move under the forces of clause 8.1, which add up to "
                    "c/Q of the weight? Do not multiply by Q."
                ),
                answer=u[2],
                unit="cm",
                digits=3,
                why=tr(
                    "From the ground up, the forces are {P[0]:.2f}, {P[1]:.2f} and {P[2]:.2f} tf. "
                    "Adding the drifts V/K gives u = {u[0]:.4g}, {u[1]:.4g} and {u[2]:.4g} cm.",
                    P=P / tf,
                    u=u / cm,
                ),
                hint=tr("Divide each storey's shear by its stiffness, and add the three drifts."),
                mistakes={
                    tr("That is the top storey's drift. Add those below it."): drifts[2],
                    tr("A drift comes from the storey's shear, not one floor's force."): (
                        P / K
                    ).sum(),
                    tr("Do not multiply by Q here."): Q * u[2],
                },
            ),
            Exercise(
                question=tr("What is the period?"),
                answer=T,
                unit="s",
                digits=3,
                why=tr(
                    "ΣW·u² = {Wu:.1f} tf·cm² and ΣP·u = {Pu:.2f} tf·cm, so T = 6.3 "
                    "√({Wu:.1f}/(981 × {Pu:.2f})) = {T:.3f} s.",
                    Wu=W @ u**2 / (tf * cm**2),
                    Pu=P @ u / (tf * cm),
                    T=T,
                ),
                hint=tr("Use T = 6.3 √(ΣW·u²/(g ΣP·u))."),
                mistakes={
                    tr("With u in cm, g is 981 cm/s², not 9.81."): 10 * T,
                    tr("Use the floor forces in ΣP·u, not the storey shears."): float(
                        T * np.sqrt(P @ u / (sum_above(P) @ u))
                    ),
                },
            ),
            Exercise(
                question=tr("What is the spectrum's ordinate at that period, as a fraction of c?"),
                answer=q,
                digits=3,
                why=tr(
                    "T is beyond Tb, so a/c = q = √({Tb:g}/{T:.3f}) = {q:.4f}.",
                    Tb=site.Tb,
                    T=T,
                    q=q,
                ),
                hint=tr("See which of the three ranges holds the period."),
                mistakes={
                    tr("Raise Tb/T to the power r."): site.Tb / T,
                    tr("The period is beyond the plateau."): 1.0,
                    tr("That is a. Divide it by c."): q * site.c,
                },
            ),
            Exercise(
                question=tr("What is the force at the roof by clause 8.2?"),
                answer=reduced[2],
                unit="tf",
                why=tr(
                    "K1 = {K1:.4g} per m and K2 = {K2:.4g} per m², so P = W (K1·h + K2·h²) c/Q = "
                    "{P:.2f} tf, where clause 8.1 gave {before:.2f} tf.",
                    K1=K1,
                    K2=K2,
                    P=reduced[2] / tf,
                    before=P[2] / tf,
                ),
                hint=tr("K1 = q [1 − r (1 − q)] ΣW/ΣW·h, and K2 = 1.5 r q (1 − q) ΣW/ΣW·h²."),
                mistakes={
                    tr("The forces change shape too. Use K1 and K2, not q alone."): q * P[2],
                    tr("That is the part from K1. Add the part from K2."): linear[2],
                },
            ),
            Exercise(
                question=tr("What is the base shear by clause 8.2?"),
                answer=reduced.sum(),
                unit="tf",
                why=tr(
                    "The forces are {P[0]:.2f}, {P[1]:.2f} and {P[2]:.2f} tf. They add up to "
                    "{V:.2f} tf, where clause 8.1 gave {before:.2f} tf.",
                    P=reduced / tf,
                    V=reduced.sum() / tf,
                    before=P.sum() / tf,
                ),
                hint=tr("Find the other two forces as you did the roof's, and add all three."),
                mistakes={
                    tr("The forces add up to a little more than q times the old shear."): q
                    * P.sum(),
                    tr("That is the part from K1. Add the part from K2."): linear.sum(),
                },
            ),
        ],
    )


PROBLEMS = {"A": _roof_tank, "B": _period_and_saving}
