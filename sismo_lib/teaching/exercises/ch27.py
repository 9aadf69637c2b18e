from functools import partial

import numpy as np

from sismo_lib.codes.code import Irregularity
from sismo_lib.codes.procedure import design
from sismo_lib.codes.rules.e030_2026 import SYSTEMS, ZONE_FACTORS, Peru2026
from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.mechanics.building import DIRECTIONS, Building, Frame
from sismo_lib.teaching.construction import Construction
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.teaching.figures.codes_today import edge_drifts_sketch
from sismo_lib.teaching.problem import Draw, Problem
from sismo_lib.teaching.tables import storey_table, table, values
from sismo_lib.units import cm, tf


def exercises() -> dict[str, Exercise | Construction]:
    return {
        "27.1": _base_shear(),
        "27.2": _drift(),
        "27.3": _remedy(),
        "27.4": _forces_function(),
    }


def _base_shear() -> Exercise:
    frames = [
        Frame(f"{direction}{position}", direction, position, np.full(7, 900 * tf / cm))
        for direction in DIRECTIONS
        for position in (0, 20)
    ]
    building = Building(np.full(7, 300 * tf), 4 * np.arange(1, 8), (10, 10), (20, 20), frames)

    def shear(Vs30: float = 450, category: str = "B", system: str = "concrete frames") -> float:
        code = Peru2026(zone=3, Vs30=Vs30, category=category, system_x=system, system_y=system)
        return float(design(building, code).rules("x").forces.sum())

    return Exercise(
        answer=shear(),
        unit="tf",
        digits=1,
        why=tr("T = 0.8 s is beyond TP = 0.5 s, so C has fallen to 1.56. C/R is still above 0.11."),
        hint=tr("Interpolate S and TP in Vs30. Then find T = hn/CT, C, and V = Z U S (C/R) P."),
        mistakes={
            tr("The period is beyond TP, so C is below 2.5."): shear() * 0.8 / 0.5,
            tr("Category B has U = 1.3."): shear(category="C"),
            tr("Vs30 is known, so interpolate S and TP between 350 and 550 m/s."): shear(Vs30=350),
            tr("Divide by R."): 8 * shear(),
        },
    )


def _drift() -> Exercise:
    R, elastic = 6 * 0.9, 0.42 * cm / 3
    return Exercise(
        answer=0.85 * R * elastic,
        unit="%",
        digits=3,
        why=tr("It is within 0.7%. Scaled like the forces, it would have seemed to fail."),
        hint=tr(
            "Find R = R0 Ia Ip, multiply the drift by 0.85 R, and divide by the storey's height."
        ),
        mistakes={
            tr("The scale factor is for forces. Displacements do not take it."): (
                0.85 * R * elastic * 1.15
            ),
            tr("The building is irregular, so the factor is 0.85 R."): 0.75 * R * elastic,
            tr("Use the R that divided the forces: R0 Ia Ip."): 0.85 * 6 * elastic,
            tr("That is the drift under the reduced forces. Multiply it by 0.85 R."): elastic,
        },
    )


def _remedy() -> Exercise:
    return Exercise(
        answer="c",
        why=tr(
            "Frame D is where the drift is. Stiffening it also ends the torsional irregularity, "
            "so 0.85 R becomes 0.75 R, and the forces fall too."
        ),
        hint=tr('Answer "a", "b" or "c".'),
        mistakes={
            tr(
                "A larger R lowers the forces, but the displacements are multiplied by it again."
            ): "a",
            tr(
                "That drags the centre of torsion further from the mass, and edge D gains little."
            ): "b",
        },
    )


def _forces_function() -> Construction:
    def forces(
        P: Array, h: Array, T: float, V: float, least: float = 1.0, most: float = 2.0
    ) -> Array:
        shape = P * h ** np.clip(0.75 + 0.5 * T, least, most)
        return V * shape / shape.sum()

    rng = np.random.default_rng(27)
    trials = [
        {
            "P": rng.integers(150, 400, levels).astype(float),
            "h": np.cumsum(rng.integers(3, 6, levels)).astype(float),
            "T": T,
            "V": float(rng.integers(80, 400)),
        }
        for levels, T in [(3, 0.2), (6, 0.9), (8, 1.6), (12, 3.1)]
    ]
    return Construction(
        answer=forces,
        trials=trials,
        answer_text=tr("V·P·h^k/Σ(P·h^k), with k = 0.75 + 0.5 T, from 1 to 2"),
        why=tr("A longer period moves force towards the roof, where the higher modes add shear."),
        hint=tr("Find k first. The forces must add up to V."),
        mistakes={
            tr("That is k = 1 at every period. Beyond 0.5 s, k grows."): partial(forces, most=1),
            tr("Up to 0.5 s, k is 1."): partial(forces, least=0),
            tr("The exponent k stops at 2."): partial(forces, most=np.inf),
        },
    )


def _box(P: Array, h: Array, Lx: float = 20.0, Ly: float = 15.0) -> Building:
    """For the rules that take no notice of the frames."""
    k = np.full(len(P), 900 * tf / cm)
    frames = [Frame("1", "x", 0, k), Frame("2", "x", Ly, k), Frame("A", "y", 0, k)]
    return Building(P, h, (Lx / 2, Ly / 2), (Lx, Ly), frames)


def _static_method(draw: Draw) -> Problem:
    zone, category = draw.choice([(2, "B"), (2, "C"), (3, "B"), (3, "C"), (4, "C")])
    Vs30, system = draw.number(410, 490, 5), "concrete frames"
    Lx, Ly, weight = draw.number(22, 28), draw.number(12, 16), draw.number(0.9, 1.1, 0.05)
    P = 5 * np.round(Lx * Ly * weight * np.append(np.ones(7), 0.75) / 5) * tf
    h = draw.number(4, 4.5, 0.5) + draw.number(3.1, 3.5, 0.1) * np.arange(8)
    at = partial(Peru2026, zone=zone, category=category, system_x=system, system_y=system)
    code, soft, firm = at(Vs30=Vs30), at(Vs30=350).site, at(Vs30=550).site
    rules, (_, S, TP, _) = code.rules(_box(P, h, Lx, Ly), "y", ()), code.site
    steps = {step.symbol: float(step.value) for step in rules.steps}
    Z, U, T, C, R, V, k = (steps[symbol] for symbol in ("Z", "U", "T", "C", "R", "V", "k"))
    F, e = rules.forces[-1], rules.eccentricity[-1]
    draw.clear_of(T, TP, 0.5)
    draw.clear_of(C / R, 0.11)
    parts = [
        Exercise(
            question=tr("What is the soil factor S?"),
            answer=S,
            digits=3,
            why=tr(
                "Vs30 lies {part:g} of the way from 350 to 550 m/s, so S = {soft:g} − {part:g} × "
                "{step:g} = {S:.4g}.",
                part=(Vs30 - 350) / 200,
                soft=soft.S,
                step=soft.S - firm.S,
                S=S,
            ),
            hint=tr("Interpolate in a straight line between the table's two rows."),
            mistakes={
                tr("That is the softer end of the range. Interpolate in Vs30."): soft.S,
                tr("That is the firmer end of the range. Interpolate in Vs30."): firm.S,
            },
        ),
        Exercise(
            question=tr("What is the amplification factor C?"),
            answer=C,
            digits=3,
            why=tr(
                "Likewise TP = {TP:g} s. T = {h:g}/{CT:g} = {T:.4f} s lies between TP and TL, so "
                "C = 2.5 × {TP:g}/{T:.4f} = {C:.3f}.",
                TP=TP,
                h=h[-1],
                CT=SYSTEMS[system].CT,
                T=T,
                C=C,
            ),
            hint=tr("Interpolate TP, find T = hn/CT, and compare them."),
            mistakes={
                tr("The period is beyond TP, so C is below 2.5."): float(code.amplification(TP)),
                tr("Interpolate TP in Vs30, as you did S."): C * soft.TP / TP,
            },
        ),
        Exercise(
            question=tr("What is the base shear?"),
            answer=V,
            unit="tf",
            digits=1,
            why=tr(
                "The building is regular, so R = R0, and C/R = {ratio:.4f} is above 0.11. V = "
                "{Z:g} × {U:g} × {S:.4g} × {ratio:.4f} × {P:g} = {V:.1f} tf.",
                ratio=C / R,
                Z=Z,
                U=U,
                S=S,
                P=P.sum() / tf,
                V=V / tf,
            ),
            hint=tr("V = Z·U·S·(C/R)·ΣP, with the weight of all eight levels."),
            mistakes={
                tr("Divide by R."): V * R,
                tr("0.11 is only a floor on C/R. Take the larger of the two."): V * 0.11 * R / C,
                tr("Multiply by the soil factor S."): V / S,
            },
        ),
        Exercise(
            question=tr("What is the force at the roof?"),
            answer=F,
            unit="tf",
            why=tr(
                "k = 0.75 + 0.5 × {T:.4f} = {k:.4f}. In tf and m, ΣP·hᵏ = {total:.0f}, of which "
                "the roof has {roof:.0f}. So F = {V:.1f} × {roof:.0f}/{total:.0f} = {F:.2f} tf.",
                T=T,
                k=k,
                total=P @ h**k / tf,
                roof=P[-1] * h[-1] ** k / tf,
                V=V / tf,
                F=F / tf,
            ),
            hint=tr("Find k first, and share the base shear in proportion to P·hᵏ."),
            mistakes={
                tr("That takes k = 1. Beyond 0.5 s, k grows."): V * P[-1] * h[-1] / (P @ h),
                tr("The roof is lighter than the floors. Keep P in the sum."): V
                * h[-1] ** k
                / (h**k).sum(),
            },
        ),
        Exercise(
            question=tr("What is the size of the accidental torque at the roof?"),
            answer=F * e,
            unit="tf·m",
            why=tr(
                "Across the force the plan measures Lx, so e = 0.05 × {Lx:g} = {e:g} m, and the "
                "torque is {F:.2f} × {e:g} = {M:.2f} tf·m.",
                Lx=Lx,
                e=e,
                F=F / tf,
                M=F * e / tf,
            ),
            hint=tr("Multiply the roof's force by its accidental eccentricity."),
            mistakes={
                tr("Measure the plan across the force: that is Lx."): F * e * Ly / Lx,
                tr("E.030 takes 5% of the plan, not the 10% of the 1987 code."): 2 * F * e,
                tr("Use the roof's own force, not the base shear."): V * e,
            },
        ),
    ]
    given = {"Z": Z, "U": U, "Vs30 [m/s]": Vs30, "R0": R, "CT": SYSTEMS[system].CT}
    ends = {"Vs30 [m/s]": [350.0, 550.0], "S": [soft.S, firm.S], "TP [s]": [soft.TP, firm.TP]}
    return Problem(
        title=tr("The static method of E.030, from the site to the roof"),
        statement=tr(
            "A regular building of concrete frames has eight storeys, on a plan of Lx by Ly. Its "
            "levels weigh P, at elevations h. The earthquake acts along y. Follow E.030-2026, and "
            "interpolate the site's values in Vs30.\n\nThe period is T = hn/CT, where hn is the "
            "roof's elevation in metres. C is 2.5 up to TP, and 2.5·TP/T from there to TL. The "
            "base shear is V = Z·U·S·(C/R)·ΣP, with C/R at least 0.11. The levels share it in "
            "proportion to P·hᵏ, where k is 1 up to T = 0.5 s, and then 0.75 + 0.5·T. Each force "
            "may miss the centre of mass by 5% of the plan's size across it."
        ),
        data=[
            storey_table({"P [tf]": P, "h [m]": h}, "g", index=tr("Level")),
            values(given | {"Lx [m]": Lx, "Ly [m]": Ly}, "g"),
            table(ends | {"TL [s]": [soft.TL, firm.TL]}, "g"),
        ],
        parts=parts,
    )


def _found_irregular(draw: Draw) -> Problem:
    zone, soil = draw.choice([2, 3, 4]), draw.choice(["S1", "S2", "S3"])
    system = draw.choice(["concrete frames", "concrete dual", "concrete walls"])
    storey, most = draw.number(2.8, 3.2, 0.1), draw.number(0.29, 0.42, 0.01)
    least = round(most * draw.number(0.39, 0.48, 0.01), 3) * cm
    roof, most = round(most * draw.number(3.6, 4.2, 0.1), 2) * cm, most * cm
    twist = 2 * most / (most + least)
    draw.clear_of(twist, 1.3, 1.5)
    code = Peru2026(zone=zone, soil=soil, category="C", system_x=system, system_y=system)
    building = _box(np.full(5, draw.number(220, 340, 5)) * tf, storey * np.arange(1, 6))
    names = ["Torsion", *draw.choice([[], ["Weight"], ["Soft storey"]])]
    found = [Irregularity(name, "", "", "yes", "declared") for name in names]
    first, rules = code.rules(building, "y", ()), code.rules(building, "y", found)
    Ia, Ip = (float(step.value) for step in rules.steps if step.symbol in ("Ia", "Ip"))
    static = round(first.forces.sum() / tf) * tf
    modal = round(static / tf * draw.number(0.72, 0.86, 0.01)) * tf
    assert first.R and rules.R and rules.setback
    R0, R, growth = first.R, rules.R, first.R / rules.R
    V = static * growth * rules.least_modal_shear / rules.forces.sum()
    factor, Z, S = rules.displacement_factor * growth, ZONE_FACTORS[zone], code.site.S
    drift, regular_drift = factor * most / storey, first.displacement_factor * most / storey
    draw.require(regular_drift > 0.55 * SYSTEMS[system].drift_limit)
    own, half = 2 / 3 * factor * roof, rules.setback(np.zeros(5))[-1]
    setback = rules.setback(np.full(5, factor * roof))[-1]
    draw.clear_of(own, half)
    parts = [
        Exercise(
            question=tr("What is the larger edge drift over the mean of both?"),
            answer=twist,
            digits=3,
            why=tr(
                "The mean is {mean:g} cm, and {most:g}/{mean:g} = {twist:.3f}.",
                mean=(most + least) / 2 / cm,
                most=most / cm,
                twist=twist,
            ),
            hint=tr("Divide ΔD by the mean of ΔA and ΔD."),
            mistakes={tr("Divide by the mean of both edges, not by the other edge."): most / least},
        ),
        Exercise(
            question=tr("What is the true R?"),
            answer=R,
            digits=3,
            why=tr(
                "The ratio lies between 1.3 and 1.5, so Ip = {Ip:g}, and R = {R0:g} × {Ia:g} × "
                "{Ip:g} = {R:.4g}.",
                Ip=Ip,
                R0=R0,
                Ia=Ia,
                R=R,
            ),
            hint=tr("Find Ip from the test of torsion. Then R = R0·Ia·Ip."),
            mistakes={
                tr("The building is irregular in torsion. Multiply by Ip."): R / Ip,
                tr("The ratio is below 1.5, so the irregularity is not extreme."): R / Ip * 0.6,
            },
        ),
        Exercise(
            question=tr("With the true R, what is the modal base shear after any scaling?"),
            answer=V,
            unit="tf",
            digits=1,
            why=tr(
                "Forces grow by R0/R = {growth:.3f}, to {static:.1f} tf static and {modal:.1f} tf "
                "modal. That is below 90% of the static shear, so it is scaled by {scale:.3f}, to "
                "{V:.1f} tf.",
                growth=growth,
                static=static * growth / tf,
                modal=modal * growth / tf,
                scale=V / modal / growth,
                V=V / tf,
            ),
            hint=tr("Bring both shears to the true R, and then apply the minimum."),
            mistakes={
                tr("The first run divided by R0. With the true R, every force grows."): V / growth,
                tr("The building is irregular, so the minimum is 90% of the static shear."): static
                * growth
                * first.least_modal_shear
                / first.forces.sum(),
                tr("That is below the minimum. Scale it up."): modal * growth,
            },
        ),
        Exercise(
            question=tr("What drift ratio do you compare with the limit?"),
            answer=drift,
            unit="%",
            digits=3,
            why=tr(
                "With the true R, edge D drifts {most:g} × {growth:.3f} = {new:.4f} cm, with no "
                "scaling. Times 0.85 R, and over {h:g} cm, that is {drift:.3f}%. R has cancelled: "
                "0.85·R0 times the first run gives the same.",
                most=most / cm,
                growth=growth,
                new=most * growth / cm,
                h=storey / cm,
                drift=100 * drift,
            ),
            hint=tr("Bring the worse edge's drift to the true R, and then multiply by 0.85 R."),
            mistakes={
                tr("The first run divided by R0. A lower R cannot lower the drift."): drift
                / growth,
                tr("The building is irregular, so the factor is 0.85 R."): regular_drift,
                tr("The scale factor is for forces. Displacements do not take it."): drift
                * V
                / modal
                / growth,
            },
        ),
        Exercise(
            question=tr("How far must the roof stand back from the boundary?"),
            answer=setback,
            unit="cm",
            why=tr(
                "The roof moves 0.85 × {R0:g} × {roof:g} = {u:.2f} cm, and two thirds of that is "
                "{own:.2f} cm. The joint is s = 0.02 × {Z:g} × {S:g} × {h:g} = {s:.2f} cm, and "
                "half is {half:.2f} cm. The larger governs.",
                R0=R0,
                roof=roof / cm,
                u=factor * roof / cm,
                own=own / cm,
                Z=Z,
                S=S,
                h=5 * storey / cm,
                s=2 * half / cm,
                half=half / cm,
            ),
            hint=tr("Multiply the roof's displacement as you did the drift, and try both rules."),
            mistakes={
                tr("Both rules must hold, so take the larger distance."): min(own, half),
                tr("That is the whole joint. The neighbour leaves half of it."): 2 * half,
                tr("Take two thirds of the displacement."): factor * roof,
            },
        ),
    ]
    run = {
        tr("Static base shear [tf]"): static,
        tr("Modal base shear [tf]"): modal,
        "ΔA [cm]": least,
        "ΔD [cm]": most,
        tr("Roof's largest displacement [cm]"): roof,
    }
    return Problem(
        title=tr("What an irregularity costs"),
        statement=tr(
            "A concrete building has five storeys of equal height. A first run took it as "
            "regular, with R = R0. Its results are not scaled or multiplied. ΔA and ΔD are the "
            "drifts of the two edges in the worst storey, where the drift is large enough for the "
            "test of torsion to count. The tests in height have since given Ia. Correct the run "
            "by E.030-2026; C/R stays above 0.11.\n\nR = R0·Ia·Ip. Ip is 0.75 if an edge drifts "
            "over 1.3 times the mean of both, and 0.60 beyond 1.5. The modal base shear must "
            "reach 80% of the static one, or 90% if the building is irregular. Displacements are "
            "multiplied by 0.75 R, or 0.85 R if it is irregular.\n\nAt an elevation h, the joint "
            "is s = 0.02·Z·S·h, and at least 3 cm. The building stands back by at least s/2, and "
            "by at least two thirds of its displacement. The neighbour has left its own half."
        ),
        data=[
            values({"Z": Z, "S": S, "R0": R0, "Ia": Ia, tr("Storey height [m]"): storey}, "g"),
            values(run, "g", tr("First run")),
        ],
        parts=parts,
        sketch=edge_drifts_sketch,
    )


PROBLEMS = {"A": _static_method, "B": _found_irregular}
