from functools import partial

import numpy as np

from sismo_lib.codes.rules.e030_2026 import SYSTEMS, Peru2026
from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.teaching.construction import Construction
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.teaching.figures.drawings import frame_sketch, grid_sketch
from sismo_lib.teaching.problem import Draw, Problem
from sismo_lib.teaching.tables import table, values
from sismo_lib.units import cm, kgf, m, tf


def exercises() -> dict[str, Exercise | Construction]:
    return {
        "26.1": _school_floor(),
        "26.2": _flat_beams(),
        "26.3": _reduction(),
        "26.4": _remedy(),
        "26.5": _stiffness_function(),
    }


def _school_floor() -> Exercise:
    dead, live, per_metre = 200 * 0.62 * tf, 200 * 0.30 * tf, 3.0 * 2.4 * tf
    uprights = per_metre * (4.0 + 3.0) / 2
    return Exercise(
        answer=dead + uprights + 0.5 * live,
        unit="tf",
        why=tr("That is 0.90 tf/m², which passes the check of size."),
        hint=tr(
            "Add the dead load, half of the columns and walls of each storey, and the share of "
            "the live load that article 31 gives to category A."
        ),
        mistakes={
            tr("A school is in category A, which takes 50% of the live load."): (
                dead + uprights + 0.25 * live
            ),
            tr("Only a share of the live load counts."): dead + uprights + live,
            tr("Add the share of the live load."): dead + uprights,
            tr("The level takes half of each storey, not all of the one below."): (
                dead + 4.0 * per_metre + 0.5 * live
            ),
            tr("Add the columns and walls."): dead + 0.5 * live,
        },
    )


def _typical_storey(
    E: float, Ic: Array, Ib: Array, spans: Array, h: float, beams: float = 1.0
) -> float:
    kc, kb = Ic.sum() / h, beams * (Ib / spans).sum()
    return float(12 * E / h**2 / (1 / kc + 1 / kb))


def _flat_beams() -> Exercise:
    E, Ic = 217_000 * kgf / cm**2, np.full(4, 0.5**4 / 12)

    def stiffness(b: float, depth: float, beams: float = 1.0) -> float:
        Ib = np.full(3, b * depth**3 / 12)
        return _typical_storey(E, Ic, Ib, np.full(3, 6.0), 3.0, beams)

    return Exercise(
        answer=stiffness(0.6, 0.3),
        unit="tf/cm",
        why=tr("The same concrete, laid flat, leaves less than a third of the stiffness."),
        hint=tr("Find the sums of I/h and of I/L, then ρ, then a = ρ/(1 + ρ)."),
        mistakes={
            tr("That takes the beams as rigid. Multiply by a."): stiffness(0.6, 0.3, np.inf),
            tr("The depth is cubed, and it is now 30 cm."): stiffness(0.3, 0.6),
            tr("Four columns have three beams between them."): stiffness(0.6, 0.3, 4 / 3),
        },
    )


def _reduction() -> Exercise:
    return Exercise(
        answer=7 * 0.75 * 0.75,
        why=tr("The forces are 78% larger than those of a regular dual building."),
        hint=tr("Take R0 from the walls' share. Ia and Ip are each the least of either direction."),
        mistakes={
            tr("The soft storey along x lowers R along y too."): 7 * 0.9 * 0.75,
            tr("Take the least factor in height, not their product."): 7 * 0.75 * 0.9 * 0.75,
            tr("With 55% on the walls, the system is dual."): 6 * 0.75 * 0.75,
            tr("Multiply by both Ia and Ip."): 7 * 0.75,
            tr("That is R0. Multiply it by Ia and Ip."): 7.0,
        },
    )


def _remedy() -> Exercise:
    return Exercise(
        answer="b",
        why=tr("Columns and beams are springs in series, so the softer of the two governs."),
        hint=tr('Answer "a", "b" or "c".'),
        mistakes={
            tr(
                "The columns are already the stiffer spring. Even rigid ones would add only 39%."
            ): "a",
            tr("Stiffness grows only in step with E, so that adds 15%."): "c",
        },
    )


def _stiffness_function() -> Construction:
    rng = np.random.default_rng(26)
    trials = [
        {
            "E": float(rng.integers(20, 30)) * 1e9,
            "Ic": rng.integers(20, 90, bays + 1) / 1e4,
            "Ib": rng.integers(20, 90, bays) / 1e4,
            "spans": rng.integers(4, 9, bays).astype(float),
            "h": h,
        }
        for bays, h in [(1, 3.0), (2, 2.8), (4, 3.5), (3, 4.0)]
    ]
    return Construction(
        answer=_typical_storey,
        trials=trials,
        answer_text="12 E / (h² (1/Σkc + 1/Σkb))",
        why=tr("Written so, the columns and the beams are plainly two springs in series."),
        hint=tr("Σkc is the sum of Ic/h, and Σkb is the sum of Ib/L."),
        mistakes={
            tr("That takes the beams as rigid. Multiply by a."): partial(
                _typical_storey, beams=np.inf
            ),
            tr("Count each beam once: a storey has half of those above and half of those below."): (
                partial(_typical_storey, beams=2)
            ),
        },
    )


def _take_off(draw: Draw) -> Problem:
    Lx, Ly, side = draw.number(5, 7, 0.25), draw.number(4, 6, 0.25), draw.number(45, 60, 5) * cm
    h1, h2 = draw.number(3.8, 4.6, 0.2), draw.number(2.8, 3.2, 0.1)
    b, d, t = draw.number(25, 35, 5) * cm, draw.number(55, 65, 5) * cm, draw.number(15, 18) * cm
    loads = [(80, 120, 10), (100, 180, 10), (200, 350, 50), (100, 150, 50)]
    finishes, partitions, live, roof_live = (draw.number(*load) * kgf / m**2 for load in loads)
    category, concrete, system = draw.choice("BC"), 2.4 * tf / m**3, "concrete frames"
    code = Peru2026(zone=3, soil="S1", category=category, system_x=system, system_y=system)
    share, _, roof_share = code.live_shares(3)
    area, length = (3 * Lx + side) * (2 * Ly + side), 9 * (Lx - side) + 8 * (Ly - side)
    slab, beams = concrete * t * area, concrete * b * (d - t) * length
    per_metre, carried = concrete * 12 * side**2, (h1 + h2) / 2 - t
    columns, top_columns = per_metre * carried, per_metre * (h2 - t) / 2
    dead = slab + beams + columns + (finishes + partitions) * area
    W = dead + share * live * area
    roof = slab + beams + top_columns + (finishes + roof_share * roof_live) * area
    parts = [
        Exercise(
            question=tr("What do the beams of one level weigh?"),
            answer=beams,
            unit="tf",
            why=tr(
                "Between faces there are 9 × {x:g} + 8 × {y:g} = {length:g} m of beam. Below the "
                "slab they weigh 2.4 × {b:g} × {depth:g} × {length:g} = {beams:.2f} tf.",
                x=Lx - side,
                y=Ly - side,
                length=length,
                b=b,
                depth=d - t,
                beams=beams / tf,
            ),
            hint=tr("There are nine beams along x and eight along y. Count no concrete twice."),
            mistakes={
                tr("The slab is counted apart. Take only the depth below it."): beams * d / (d - t),
                tr("Measure the beams between the columns' faces."): beams
                * (9 * Lx + 8 * Ly)
                / length,
            },
        ),
        Exercise(
            question=tr("What weight of columns belongs to level 1?"),
            answer=columns,
            unit="tf",
            why=tr(
                "The level takes ({below:g} + {above:g})/2 = {carried:g} m of each of 12 columns: "
                "2.4 × 12 × {side:g}² × {carried:g} = {columns:.2f} tf.",
                below=h1 - t,
                above=h2 - t,
                carried=carried,
                side=side,
                columns=columns / tf,
            ),
            hint=tr("Take half of the storey below and half of the storey above."),
            mistakes={
                tr("The level takes half of each storey, not all of the one below."): per_metre
                * (h1 - t),
                tr("Add half of the storey above."): per_metre * (h1 - t) / 2,
                tr("Take the slab's thickness off each storey's height."): per_metre
                * (h1 + h2)
                / 2,
            },
        ),
        Exercise(
            question=tr("What is the seismic weight of level 1?"),
            answer=W,
            unit="tf",
            digits=1,
            why=tr(
                "The slab has {area:.2f} m², and weighs {slab:.2f} tf. Add {beams:.2f} of beams, "
                "{columns:.2f} of columns, {rest:.2f} of finishes and partitions, and {share:.0%} "
                "of the live load, or {live:.2f}. That makes {W:.1f} tf, or {check:.2f} tf/m².",
                area=area,
                slab=slab / tf,
                beams=beams / tf,
                columns=columns / tf,
                rest=(finishes + partitions) * area / tf,
                share=share,
                live=(W - dead) / tf,
                W=W / tf,
                check=W / area / tf,
            ),
            hint=tr(
                "Add the slab, beams, columns, finishes, partitions and a share of the live load."
            ),
            mistakes={
                tr("Only a share of the live load counts."): dead + live * area,
                tr("Add the share of the live load."): dead,
                tr("Take the share of the live load for this building's category."): dead
                + (0.25 if category == "B" else 0.5) * live * area,
            },
        ),
        Exercise(
            question=tr("What is the seismic weight of the roof?"),
            answer=roof,
            unit="tf",
            digits=1,
            why=tr(
                "The slab and beams weigh {floor:.2f} tf again. Add {columns:.2f} for half a "
                "storey of columns, {finishes:.2f} of finishes, and {share:.0%} of the roof's "
                "live load, or {live:.2f}. That makes {W:.1f} tf, or {check:.2f} tf/m².",
                floor=(slab + beams) / tf,
                columns=top_columns / tf,
                finishes=finishes * area / tf,
                share=roof_share,
                live=roof_share * roof_live * area / tf,
                W=roof / tf,
                check=roof / area / tf,
            ),
            hint=tr("The roof has its own live load, no partitions, and no storey above."),
            mistakes={
                tr("The roof has no partitions."): roof + partitions * area,
                tr("The roof takes only half a storey of columns."): roof + top_columns,
            },
        ),
    ]
    sizes = {"Lx [m]": Lx, "Ly [m]": Ly, "h1 [m]": h1, "h2 [m]": h2, tr("Column's side [cm]"): side}
    sizes |= {tr("Beam's width [cm]"): b, tr("Beam's depth, with the slab [cm]"): d}
    given = {
        tr("Category"): category,
        tr("Finishes [kgf/m²]"): finishes,
        tr("Partitions [kgf/m²]"): partitions,
        tr("Live load on a floor [kgf/m²]"): live,
        tr("Live load on the roof [kgf/m²]"): roof_live,
    }
    return Problem(
        title=tr("From the drawings to the seismic weights"),
        statement=tr(
            "A concrete building of three storeys has three bays of Lx by two of Ly, between "
            "axes. A square column stands at every crossing, and a beam spans every bay. From "
            "floor to floor, storey 1 is h1 tall, and storeys 2 and 3 are h2. Concrete weighs 2.4 "
            "tf/m³.\n\nThe solid slab, and the loads on it, reach the columns' outer faces. "
            "Columns and beams count only below the slab, and beams only between the columns' "
            "faces. Each level takes half of the columns of the storeys that it joins. The roof "
            "has finishes but no partitions. E.030 adds 50% of a floor's live load in category B, "
            "25% in category C, and 25% on any roof."
        ),
        data=[values(sizes | {tr("Slab's thickness [cm]"): t}, "g"), values(given, "g")],
        parts=parts,
        sketch=grid_sketch,
    )


def _tall_ground_storey(draw: Draw) -> Problem:
    spans, E = draw.numbers(3, 4, 7, 0.5), draw.number(200, 250, 5) * tf / cm**2
    h1, h2 = draw.number(4, 5, 0.1), draw.number(2.8, 3.2, 0.1)
    bc, hc = draw.number(30, 40, 5) * cm, draw.number(45, 60, 5) * cm
    bb, hb = draw.number(25, 30, 5) * cm, draw.number(50, 65, 5) * cm
    Ic, Ib, Ip = bc * hc**3 / 12, bb * hb**3 / 12, draw.choice([1.0, 0.9, 0.75])
    kb, kc = (Ib / spans).sum(), 4 * Ic / h2
    rho, rho1 = kb / kc, kb * h1 / (4 * Ic)
    rigid, rigid1 = 48 * E * Ic / h2**3, 48 * E * Ic / h1**3
    a1 = (1 + 6 * rho1) / (4 + 6 * rho1)
    k1, k2 = a1 * rigid1, _typical_storey(E, np.full(4, Ic), np.full(3, Ib), spans, h2)
    draw.require(rho > 0.2)
    draw.clear_of(k1 / k2, 0.6, 0.7)
    Ia = 0.5 if k1 / k2 < 0.6 else 0.75 if k1 / k2 < 0.7 else 1.0
    R0, unit = SYSTEMS["concrete frames"].R0, tf / cm
    grades = {
        tr("This ground storey is soft. Compare k1/k2 with both limits."): 1.0,
        tr("Ia is 0.75 only if k1/k2 lies between the two limits."): 0.75,
        tr(
            "This ground storey is not extremely soft. Use the stiffnesses with flexible beams."
        ): 0.5,
    }
    parts = [
        Exercise(
            question=tr("What would the stiffness of storey 2 be, if the beams were rigid?"),
            answer=rigid,
            unit="tf/cm",
            digits=1,
            why=tr(
                "Ic = {b:g} × {d:g}³/12 = {Ic:.0f} cm⁴, so Σ12·E·Ic/h³ = 4 × 12 × {E:g} × "
                "{Ic:.0f}/{h:g}³ = {k:.1f} tf/cm.",
                b=bc / cm,
                d=hc / cm,
                Ic=Ic / cm**4,
                E=E / (tf / cm**2),
                h=h2 / cm,
                k=rigid / unit,
            ),
            hint=tr("Add 12·E·Ic/h³ over the columns, in tf and cm."),
            mistakes={
                tr("That is one column. The frame has four."): rigid / 4,
                tr("Cube the column's depth, which lies in the frame's plane."): rigid
                * (bc / hc) ** 2,
            },
        ),
        Exercise(
            question=tr("What is ρ for storey 2?"),
            answer=rho,
            digits=4,
            why=tr(
                "Ib = {Ib:.0f} cm⁴. Three beams give ΣIb/L = {kb:.1f} cm³, and four columns give "
                "ΣIc/h = {kc:.1f} cm³. So ρ = {rho:.4f}.",
                Ib=Ib / cm**4,
                kb=kb / cm**3,
                kc=kc / cm**3,
                rho=rho,
            ),
            hint=tr("Add I/L over one floor's beams, and I/h over the storey's columns."),
            mistakes={
                tr("The beams go above the line, and the columns below."): 1 / rho,
                tr("Count the beams of one floor, once each."): 2 * rho,
            },
        ),
        Exercise(
            question=tr("What is the stiffness of storey 2?"),
            answer=k2,
            unit="tf/cm",
            why=tr(
                "a = ρ/(1 + ρ) = {a:.4f}, so k2 = {a:.4f} × {rigid:.1f} = {k:.2f} tf/cm.",
                a=k2 / rigid,
                rigid=rigid / unit,
                k=k2 / unit,
            ),
            hint=tr("Multiply the stiffness with rigid beams by a."),
            mistakes={
                tr("That takes the beams as rigid. Multiply by a."): rigid,
                tr("That factor is for storey 1, whose feet are fixed."): rigid
                * (1 + 6 * rho)
                / (4 + 6 * rho),
            },
        ),
        Exercise(
            question=tr("What is the stiffness of storey 1?"),
            answer=k1,
            unit="tf/cm",
            why=tr(
                "With h1, rigid beams give {rigid:.2f} tf/cm, and ρ = {rho:.4f}. So a = (1 + "
                "6ρ)/(4 + 6ρ) = {a:.4f}, and k1 = {k:.2f} tf/cm.",
                rigid=rigid1 / unit,
                rho=rho1,
                a=a1,
                k=k1 / unit,
            ),
            hint=tr("Start again with the height h1, and use the factor for fixed feet."),
            mistakes={
                tr("The feet are fixed, so storey 1 has its own formula for a."): rigid1
                * rho1
                / (1 + rho1),
                tr("ρ depends on the storey's height. Find it again with h1."): rigid1
                * (1 + 6 * rho)
                / (4 + 6 * rho),
                tr("That takes the beams as rigid. Multiply by a."): rigid1,
            },
        ),
        Exercise(
            question=tr("What is the reduction factor R?"),
            answer=R0 * Ia * Ip,
            why=tr(
                "k1/k2 = {ratio:.3f}, so Ia = {Ia:g}, and R = {R0:g} × {Ia:g} × {Ip:g} = {R:g}.",
                ratio=k1 / k2,
                Ia=Ia,
                R0=R0,
                Ip=Ip,
                R=R0 * Ia * Ip,
            ),
            hint=tr("Find Ia from k1/k2, and multiply R0 by both Ia and Ip."),
            mistakes={hint: R0 * wrong * Ip for hint, wrong in grades.items() if wrong != Ia},
        ),
    ]
    lengths = {f"L{bay} [m]": span for bay, span in enumerate(spans, 1)}
    sections: dict[str, list[str | float]] = {
        tr("Member"): [tr("Column"), tr("Beam")],
        tr("Width [cm]"): [bc, bb],
        tr("Depth [cm]"): [hc, hb],
    }
    return Problem(
        title=tr("Is the ground storey soft?"),
        statement=tr(
            "A building of three storeys has identical concrete frames, each of three bays, on "
            "fixed feet. Storey 1 is h1 tall, and the others h2. Work on one frame. Use gross "
            "sections on centre lines, in bending only. Each section's depth lies in the frame's "
            "plane.\n\nA storey's stiffness is k = a·Σ12·E·Ic/h³, with ρ = Σ(Ib/L)/Σ(Ic/h) over "
            "its columns and one floor's beams. In storey 1, a = (1 + 6ρ)/(4 + 6ρ); above it, a = "
            "ρ/(1 + ρ).\n\nE.030 takes R = R0·Ia·Ip. Ia is 0.75 if storey 1 has less than 70% of "
            "the stiffness of storey 2, and 0.50 if less than 60%. Otherwise it is 1. No other "
            "irregularity in height is present, in either direction."
        ),
        data=[
            values(
                lengths | {"h1 [m]": h1, "h2 [m]": h2, "E [tf/cm²]": E, "R0": R0, "Ip": Ip}, "g"
            ),
            table(sections, "g"),
        ],
        parts=parts,
        sketch=frame_sketch,
    )


PROBLEMS = {"A": _take_off, "B": _tall_ground_storey}
