import numpy as np

from sismo_lib.codes.mexico_city_2017 import MexicoCitySpectrum
from sismo_lib.codes.ntc1987.assessment import Settings, assess
from sismo_lib.codes.rules.e030_2026 import SYSTEMS, USE_FACTORS, ZONE_FACTORS, Peru2026
from sismo_lib.examples.martinez.five_storey import BUILDING, GROUP, QX, QY, ZONE
from sismo_lib.examples.mexico_city_site import SOFT_SITE
from sismo_lib.language import tr
from sismo_lib.mechanics.modes import srss
from sismo_lib.teaching.construction import Construction
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.teaching.problem import STATED_G, Draw, Problem
from sismo_lib.teaching.tables import table, values
from sismo_lib.units import g, tf


def exercises() -> dict[str, Exercise | Construction]:
    ordinate = _ordinate_in_peru("A2", 0.8)
    mexico = MexicoCitySpectrum(**SOFT_SITE, Q=1.5)
    elastic = float(mexico.elastic(2.0))
    reduction, overstrength = float(mexico.ductility_reduction(2.0)), 1.75
    drift = assess(BUILDING, Settings(ZONE, GROUP, QX, QY)).x.drift
    return {
        "17.1": Exercise(
            answer=ordinate,
            unit="g",
            digits=3,
            why=tr("At twice TP the ordinate is half that of the plateau."),
            hint=tr("The period lies between TP and TL, so C = 2.5 TP/T."),
            mistakes={
                tr("That is the plateau. At 0.8 s you are past TP."): _ordinate_in_peru("A2", 0.2),
                tr("That is the elastic ordinate. Divide by R."): ordinate * 8,
                tr("Category A2 takes U = 1.5."): _ordinate_in_peru("C", 0.8),
            },
        ),
        "17.2": Exercise(
            answer=float(mexico.design(2.0)),
            unit="g",
            digits=3,
            why=tr("On this soft site Q′ is 2.27, well above Q."),
            hint=tr("On the plateau p = 1, so Q′ = 1 + (Q − 1)/√k, and R = R0."),
            mistakes={
                tr("Divide by Q′, not by Q."): elastic / (mexico.Q * overstrength),
                tr("Divide by the overstrength R as well."): elastic / reduction,
                tr("With Q below 3, R0 is 1.75."): elastic / (reduction * 2),
            },
        ),
        "17.3": Exercise(
            answer=drift.ratios.max() / drift.limit,
            bound="least",
            why=tr(
                "Static drift in storey 2 governs. The static forces do not depend on the "
                "stiffness, so every drift falls by just this factor."
            ),
            hint=tr("Find the failing check with the largest value over its limit."),
            mistakes={
                tr("That cures the second-order test, but the static drift still fails."): (
                    (drift.ratios / drift.second_order_threshold).max()
                ),
                tr("That is the factor on the drift. The stiffness needs its inverse."): (
                    drift.limit / drift.ratios.max()
                ),
            },
        ),
        "17.4": Exercise(
            answer="c",
            why=tr(
                "The period falls to 0.79 s, where Peru's spectrum is higher. The base shear "
                "rises from 54 to 65 tf, by less than the stiffness, so the drift still falls."
            ),
            hint=tr('Answer "a", "b" or "c".'),
            mistakes={
                tr("That holds on the flat spectrum of 1987. Is Peru's flat near 1 s?"): "a",
                tr("The shear rises as the square root of the stiffness. And V/K?"): "b",
            },
        ),
        "17.5": _stiffness_in_peru(),
        "17.6": _mexican_reduction(),
    }


def _ordinate_in_peru(category: str, period: float) -> float:
    system = "steel EBF"  # R0 = 8, and allowed in category A2
    code = Peru2026(zone=4, soil="S1", category=category, system_x=system, system_y=system)
    return float(code.rules(BUILDING, "x", ()).spectrum(np.array(period)))


def _stiffness_in_peru() -> Exercise:
    # On the branch where the ordinate goes as 1/T, the drift goes as T.
    factor = (1.0 / 0.7) ** 2
    return Exercise(
        answer=factor,
        bound="least",
        why=tr(
            "The period falls to 0.84 s, still on the same branch. Stiffness attracts force "
            "there, so a drift 43% too large takes twice the stiffness to cure."
        ),
        hint=tr("With a factor f, how do T, the ordinate, the shear and then V/K change?"),
        mistakes={
            tr("That would do if the shear stayed the same. It grows as the period falls."): 1
            / 0.7,
            tr("That is the factor on the period. The stiffness goes as 1/T²."): 0.7,
        },
    )


def _mexican_reduction() -> Construction:
    def reduction(T: float, Ta: float, Tb: float, k: float, Q: float) -> float:
        spectrum = MexicoCitySpectrum(a0=0.1 * g, c=g, Ta=Ta, Tb=Tb, k=k, Q=Q)
        return float(spectrum.ductility_reduction(T))

    cases = [(0.3, 0.8, 1.7, 0.45, 3), (1.4, 1.1, 2.2, 0.25, 2), (3.1, 0.9, 1.9, 0.35, 4)]
    cases += [(0.1, 0.35, 1.4, 1.5, 2), (2.0, 0.35, 1.4, 1.5, 3)]
    return Construction(
        answer=reduction,
        trials=[dict(zip(("T", "Ta", "Tb", "k", "Q"), case, strict=True)) for case in cases],
        answer_text="Q′ = 1 + (Q − 1)·√(p/k)·min(T/Ta, 1)",
        why=tr("A rigid building cannot use its ductility, so Q′ starts from 1."),
        hint=tr("There are three ranges of period: below Ta, up to Tb, and beyond."),
        mistakes={
            tr("Below Ta, Q′ falls in a straight line to 1 at T = 0."): (
                lambda T, Ta, Tb, k, Q: reduction(max(T, Ta), Ta, Tb, k, Q)
            ),
            tr("Beyond Tb, p is no longer 1."): (
                lambda T, Ta, Tb, k, Q: reduction(min(T, Tb), Ta, Tb, k, Q)
            ),
        },
    )


def _site_spectrum(draw: Draw) -> Problem:
    a0, c = draw.number(0.14, 0.22, 0.01) * g, draw.number(0.55, 0.85, 0.01) * g
    Ta, Tb, k = (
        draw.number(0.7, 0.9, 0.05),
        draw.number(1.2, 1.5, 0.05),
        draw.number(0.35, 0.6, 0.05),
    )
    Q, k1 = draw.choice([2, 3, 4]), draw.choice([1.0, 1.25])
    first, W = draw.number(1.5, 2.1, 0.05), draw.number(5000, 9000, 100) * tf
    T = np.array([first, round(first * draw.number(0.28, 0.34, 0.01), 2)])
    shares = np.array([draw.number(72, 80), draw.number(11, 16)]) / 100
    draw.require(T[0] > Tb and T[1] < Ta)
    draw.clear_of(T, Ta, Tb)
    site = MexicoCitySpectrum(a0=a0, c=c, Ta=Ta, Tb=Tb, k=k, Q=Q, k1=k1)
    a, Qp, R, A = site.elastic(T), site.ductility_reduction(T), site.overstrength(T), site.design(T)
    V, decay = shares * W * A / g, (Tb / first) ** 2
    p, total = a[0] / (c * decay), float(srss(V))
    parts = [
        Exercise(
            question=tr("What is the elastic ordinate a of mode 1?"),
            answer=a[0],
            unit="g",
            digits=4,
            why=tr(
                "T is beyond Tb, with (Tb/T)² = {decay:.4f} and p = {p:.4f}. So a = {c:g} × "
                "{p:.4f} × {decay:.4f} = {a:.4f} g.",
                decay=decay,
                p=p,
                c=c / g,
                a=a[0] / g,
            ),
            hint=tr("Compare the period with Ta and Tb, and find p first."),
            mistakes={
                tr("That is the plateau. This period is beyond Tb."): c,
                tr("Beyond Tb, p is no longer 1."): a[0] / p,
                tr("Multiply by (Tb/T)² as well as by p."): c * p,
            },
        ),
        Exercise(
            question=tr("What is Q′ for mode 1?"),
            answer=Qp[0],
            digits=3,
            why=tr("Q′ = 1 + ({Q} − 1) × √({p:.4f}/{k:g}) = {Qp:.3f}.", Q=Q, p=p, k=k, Qp=Qp[0]),
            hint=tr("Use the same p as in the ordinate."),
            mistakes={
                tr("Unlike that of 1987, this Q′ can exceed Q."): Q,
                tr("Beyond Tb, p is no longer 1."): float(site.ductility_reduction(Tb)),
            },
        ),
        Exercise(
            question=tr("What is the design base shear of mode 1?"),
            answer=V[0],
            unit="tf",
            digits=1,
            why=tr(
                "Here k2 = 0, so R = k1·R0 = {R:.4g}, and a/(Q′R) = {A:.4g} g. So V = {share:g} × "
                "{W:g} × {A:.4g} = {V:.1f} tf.",
                R=R[0],
                A=A[0] / g,
                share=shares[0],
                W=W / tf,
                V=V[0] / tf,
            ),
            hint=tr("Multiply the weight that the mode moves by a/(Q′R)."),
            mistakes={
                tr("Divide by the overstrength R as well."): V[0] * R[0],
                tr("The mode moves only its share of the weight."): V[0] / shares[0],
            },
        ),
        Exercise(
            question=tr("What is the design ordinate of mode 2?"),
            answer=A[1],
            unit="g",
            digits=".4g",
            why=tr(
                "T/Ta = {t:.4f} is below 1, so a = {a:.4f} g, Q′ = {Qp:.3f} and R = {R0:.4g} + "
                "{k2:.4f} = {R:.3f}. Then a/(Q′R) = {A:.4g} g.",
                t=T[1] / Ta,
                a=a[1] / g,
                Qp=Qp[1],
                R0=R[0],
                k2=R[1] - R[0],
                R=R[1],
                A=A[1] / g,
            ),
            hint=tr("Below Ta, all three of a, Q′ and R depend on T/Ta."),
            mistakes={
                tr("Below Ta, R includes k2."): A[1] * R[1] / R[0],
                tr("Each mode takes Q′ at its own period."): A[1] * Qp[1] / Qp[0],
                tr("Divide by the overstrength R as well."): A[1] * R[1],
            },
        ),
        Exercise(
            question=tr("What is the design base shear, with both modes combined?"),
            answer=total,
            unit="tf",
            digits=1,
            why=tr(
                "Mode 2 gives {share:g} × {W:g} × {A:.4g} = {V[1]:.1f} tf. So V = √({V[0]:.1f}² + "
                "{V[1]:.1f}²) = {total:.1f} tf.",
                share=shares[1],
                W=W / tf,
                A=A[1] / g,
                V=V / tf,
                total=total / tf,
            ),
            hint=tr("Find the base shear of mode 2 as you did that of mode 1, and combine them."),
            mistakes={
                tr("The peaks do not coincide. Use SRSS."): V.sum(),
                tr("That is mode 1 alone. Mode 2 moves less mass, but at a higher ordinate."): V[0],
            },
        ),
    ]
    parameters = {"a0 [g]": a0, "c [g]": c, "Ta [s]": Ta, "Tb [s]": Tb, "k": k, "Q": Q, "k1": k1}
    return Problem(
        title=tr("A program's modes, on a site in Mexico City"),
        statement=tr(
            "A program lists the two main modes along x of a tall concrete building of weight W, "
            "and the share UX of the mass that each moves. Check its base shear by hand. Leave "
            "out the other modes, combine by SRSS, and apply no minimum and no factor for "
            "importance.\n\nThe elastic ordinate a rises in a straight line from a0 at T = 0 to c "
            "at Ta, and stays there until Tb. Beyond Tb, a = c·p·(Tb/T)², with p = k + (1 − "
            "k)·(Tb/T)². Up to Tb, p = 1.\n\nThe design ordinate is a/(Q′R). From Ta on, Q′ = 1 + "
            "(Q − 1)·√(p/k); below Ta, multiply its second term by T/Ta. R = k1·R0 + k2, where R0 "
            "is 2 if Q ≥ 3 and otherwise 1.75. Below Ta, k2 = 0.5·(1 − √(T/Ta)); from Ta on it is "
            "0."
        ),
        data=[
            table({tr("Mode"): [1, 2], "T [s]": T, "UX [%]": shares}, "g"),
            values({"W [tf]": W} | parameters, "g"),
        ],
        parts=parts,
    )


def _make_it_pass(draw: Draw) -> Problem:
    zone, soil, category = draw.choice([3, 4]), draw.choice(["S1", "S2"]), draw.choice("BC")
    T, h, sway = (
        draw.number(0.66, 1.0, 0.02),
        draw.number(2.8, 3.2, 0.1),
        draw.number(0.22, 0.34, 0.01),
    )
    W, share, system = (
        draw.number(1200, 2400, 50) * tf,
        draw.number(78, 86) / 100,
        "concrete frames",
    )
    code = Peru2026(zone=zone, soil=soil, category=category, system_x=system, system_y=system)
    rules, (_, S, TP, TL) = code.rules(BUILDING, "x", ()), code.site
    A, limit, R = (
        float(rules.spectrum(np.array(T))),
        SYSTEMS[system].drift_limit,
        SYSTEMS[system].R0,
    )
    reduced = sway * A / g * STATED_G * (T / (2 * np.pi)) ** 2
    drift = rules.displacement_factor * reduced / h
    draw.require(1.15 < drift / limit < 1.9)
    if_falling, if_level = T * limit / drift, T * np.sqrt(limit / drift)
    draw.clear_of([T, if_falling], TP)
    needed = if_falling if if_falling > TP else np.sqrt(if_falling * TP)
    factor, after = (T / needed) ** 2, float(rules.spectrum(np.array(needed)))
    V, before = share * W * after / g, share * W * A / g
    slips = {tr("That would do if the ordinate stayed the same. It grows as T falls."): if_level}
    if if_falling > TP:
        working = tr(
            "Beyond TP the ordinate goes as 1/T, so the drift goes as T. The period must fall to "
            "{T:g} × {limit:g}/{drift:.4f} = {needed:.4f} s, which is still beyond TP.",
            T=T,
            limit=100 * limit,
            drift=100 * drift,
            needed=needed,
        )
    else:
        slips[tr("That is below TP, where the ordinate stops growing.")] = if_falling
        working = tr(
            "Beyond TP the drift goes as T, so at TP it is still {corner:.4f}%. On the plateau it "
            "goes as T², so the period must fall to {TP:g} × √({limit:g}/{corner:.4f}) = "
            "{needed:.4f} s.",
            corner=100 * drift * TP / T,
            TP=TP,
            limit=100 * limit,
            needed=needed,
        )
    parts = [
        Exercise(
            question=tr("What is the design ordinate Sa, as the building stands?"),
            answer=A,
            unit="g",
            digits=4,
            why=tr(
                "C = 2.5 × {TP:g}/{T:g} = {C:.3f}, so Sa = Z·U·C·S/R = {A:.4f} g.",
                TP=TP,
                T=T,
                C=float(code.amplification(T)),
                A=A / g,
            ),
            hint=tr("Compare the period with TP to find C."),
            mistakes={
                tr("That is the plateau. This period is beyond TP."): A * T / TP,
                tr("That is the elastic ordinate. Divide by R."): A * R,
            },
        ),
        Exercise(
            question=tr("What drift ratio do you compare with the limit?"),
            answer=drift,
            unit="%",
            digits=3,
            why=tr(
                "Sa/ω² = {D:.3f} cm, so the storey drifts {sway:g} × {D:.3f} = {reduced:.4f} cm. "
                "Times 0.75 R, and over its height, that is {drift:.4f}%. It fails.",
                D=100 * reduced / sway,
                sway=sway,
                reduced=100 * reduced,
                drift=100 * drift,
            ),
            hint=tr("Turn Sa into cm/s², divide by ω² = (2π/T)², and follow the statement."),
            mistakes={
                tr("That is under the reduced forces. Multiply by 0.75 R."): reduced / h,
                tr("Multiply by 0.75 R, not by R."): R * reduced / h,
            },
        ),
        Exercise(
            question=tr("At what period would the drift ratio just equal the limit?"),
            answer=needed,
            unit="s",
            digits=3,
            why=working,
            hint=tr("The drift goes as Sa·T². See on which branch of the spectrum you end."),
            mistakes=slips,
        ),
        Exercise(
            question=tr("What factor on every stiffness gives that period?"),
            answer=factor,
            digits=3,
            why=tr(
                "The stiffness goes as 1/T², so the factor is ({T:g}/{needed:.4f})² = "
                "{factor:.3f}.",
                T=T,
                needed=needed,
                factor=factor,
            ),
            hint=tr("The period goes as one over the square root of the stiffness."),
            mistakes={
                tr("That is the factor on the frequency. Square it."): T / needed,
                tr("The stiffness must grow. Invert the ratio."): 1 / factor,
            },
        ),
        Exercise(
            question=tr("What is the mode's base shear after that stiffening?"),
            answer=V,
            unit="tf",
            digits=1,
            why=tr(
                "Now C = {C:.3f} and Sa = {A:.4f} g, so V = {share:g} × {W:g} × {A:.4f} = {V:.1f} "
                "tf. It was {before:.1f} tf: stiffness attracts force.",
                C=float(code.amplification(needed)),
                A=after / g,
                share=share,
                W=W / tf,
                V=V / tf,
                before=before / tf,
            ),
            hint=tr("Read the spectrum again, at the new period."),
            mistakes={
                tr("That is the shear before stiffening. The ordinate has changed."): before,
                tr("The mode moves only its share of the weight."): V / share,
            },
        ),
    ]
    building = {"W [tf]": W, "T [s]": T, "UX [%]": share, "Γ·Δφ": sway, "h [m]": h}
    site = {"Z": ZONE_FACTORS[zone], "U": USE_FACTORS[category], "S": S, "TP [s]": TP, "TL [s]": TL}
    return Problem(
        title=tr("Make it pass"),
        statement=tr(
            "A regular building of concrete frames in Peru fails its check of drift. It weighs W. "
            "Consider its first mode alone, which has the period T and moves the share UX of the "
            "mass. Its worst storey, of height h, drifts Γ·Δφ·Sa/ω² under the reduced forces. The "
            "code multiplies that by 0.75 R.\n\nSa = Z·U·C·S/R, in g = 981 cm/s². C is 2.5 on the "
            "plateau, up to TP, and 2.5·TP/T from there to TL. Apply no minimum shear.\n\nThe "
            "cure is to multiply every stiffness by one factor. The weights, the mode's shape and "
            "R stay as they are."
        ),
        data=[values(building | {tr("Drift limit [%]"): limit}, "g"), values(site | {"R": R}, "g")],
        parts=parts,
    )


PROBLEMS = {"A": _site_spectrum, "B": _make_it_pass}
