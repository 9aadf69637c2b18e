import numpy as np

from sismo_lib.language import tr
from sismo_lib.mechanics.diaphragm import flexible_diaphragm, relative_stiffness
from sismo_lib.mechanics.slab import Slab
from sismo_lib.teaching.construction import Construction
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.teaching.figures.diaphragm_sketches import three_bay_sketch, two_bay_sketch
from sismo_lib.teaching.problem import Draw, Problem
from sismo_lib.teaching.tables import Table, values
from sismo_lib.units import cm, kgf, m, tf


def exercises() -> dict[str, Exercise | Construction]:
    slab = Slab(np.full(4, 200 * tf / cm), 8 * m, 6 * m, 10 * cm, 220_000 * kgf / cm**2)
    return {
        "15.1": _psi(slab),
        "15.2": _inner_force(slab),
        "15.3": _three_axes(),
        "15.4": _cure(),
        "15.5": _middle_frame_formula(),
    }


def _psi(slab: Slab) -> Exercise:
    return Exercise(
        answer=slab.psi,
        digits=3,
        why=tr(
            "A solid concrete slab, and yet far from rigid: it is shallow and its walls are stiff."
        ),
        hint=tr("In kgf and cm: I = t·b³/12, then ψ = EI/(kₘ·L³)."),
        mistakes={
            tr("kₘ is the mean stiffness of one axis, not the sum."): slab.psi / 4,
            tr("L is one bay, not the floor's length."): slab.psi / 27,
            tr("I = t·b³/12: divide by 12."): slab.psi * 12,
            tr("The slab bends in its own plane, so it is b that is cubed, not t."): (
                slab.psi * (slab.thickness / slab.depth) ** 2
            ),
        },
    )


def _inner_force(slab: Slab) -> Exercise:
    floor, bay_load = slab.respond(shear=False), 2 * tf / m * slab.bay
    end, inner = bay_load * floor.reactions[0, :2]
    return Exercise(
        answer=inner,
        unit="tf",
        why=tr("A rigid floor would give it 12 tf, so that analysis misses a fifth of its force."),
        hint=tr("Put ψ in RB = (18ψ + 11)/(2(12ψ + 5)), and multiply by W·L."),
        mistakes={
            tr("That is an end wall."): end,
            tr("That is R/WL. Multiply it by the load on one bay."): floor.reactions[0, 1] * tf,
            tr("That is the rigid floor's answer."): bay_load * floor.rigid.reactions[0, 1],
            tr("That is the tributary load, W·L."): bay_load,
            tr("The reactions are in units of W times one bay, not the whole length."): 3 * inner,
        },
    )


def _three_axes() -> Exercise:
    floor = flexible_diaphragm(1e-12, np.ones(3))
    return Exercise(
        answer=floor.reactions[0, 1],
        why=tr("It is the middle reaction of a two-span beam, 5/4: nearly twice the rigid 2/3."),
        hint=tr("Pass [km] * 3 to spring_forces. The second row of limits is the limp slab."),
        mistakes={
            tr("That is the rigid limit. Let ψ tend to 0."): floor.rigid.reactions[0, 1],
            tr("That is an end axis."): floor.reactions[0, 0],
            tr(
                "That is the tributary load. The slab is continuous, so the middle takes more."
            ): 1.0,
        },
    )


def _cure() -> Exercise:
    return Exercise(
        answer="b",
        why=tr("ψ goes with the cube of the depth: 1.5³ = 3.4, against 2 for the thickness."),
        hint=tr('Answer "a", "b" or "c".'),
        mistakes={
            tr("That doubles ψ, and the slab's weight. Another choice does more."): "a",
            tr("Stiffer walls halve ψ: the same slab is now more flexible beside them."): "c",
        },
    )


def _middle_frame_formula() -> Construction:
    def reaction(psi: float, r: float, axis: int = 1) -> float:
        return flexible_diaphragm(psi, relative_stiffness([r, 1, r])).reactions[0, axis]

    return Construction(
        answer=reaction,
        trials=[{"psi": psi, "r": r} for psi, r in [(0.05, 3), (0.4, 0.5), (1.3, 8), (6, 1.7)]],
        answer_text=tr(
            "(5/(24ψ) + 1/αₑ) / (1/(6ψ) + 1/(2αₑ) + 1/αₘ), with αₘ = 3/(2r + 1) in the middle and "
            "αₑ = r·αₘ at the ends"
        ),
        why=tr("At r = 3/10, the ratio of a two-span beam's reactions, it is 5/4 for every ψ."),
        hint=tr("The springs are r·k, k and r·k, with k chosen so that their mean is kₘ."),
        mistakes={
            tr("kₘ is the mean of the three stiffnesses, not the middle one."): (
                lambda psi, r: reaction(psi * 3 / (2 * r + 1), r)
            ),
            tr("That is an end frame."): lambda psi, r: reaction(psi, r, axis=0),
            tr("That is for equal frames. Bring in r."): lambda psi, r: reaction(psi, 1),
            tr("It is the ends that are r times as stiff."): lambda psi, r: reaction(psi, 1 / r),
        },
    )


def _drawn_slab(draw: Draw, stiffness: list[float]) -> Slab:
    L, b, t = draw.number(6, 9, 0.5), draw.number(5, 9, 0.5), draw.number(8, 12) * cm
    return Slab(
        np.array(stiffness) * tf / cm, L, b, t, draw.number(200, 250, 10) * 1000 * kgf / cm**2
    )


def _slab_data(slab: Slab, W: float) -> Table:
    return values(
        {
            tr("Bay L [m]"): slab.bay,
            tr("Depth b [m]"): slab.depth,
            tr("Thickness t [cm]"): slab.thickness,
            "E [kgf/cm²]": slab.modulus,
            "W [tf/m]": W,
        },
        "g",
    )


def _psi_part(slab: Slab) -> Exercise:
    axes = len(slab.alphas)
    return Exercise(
        question=tr("What is ψ = EI/(kₘ·L³)?"),
        answer=slab.psi,
        digits=".4g",
        why=tr(
            "I = t·b³/12 = {I:.4g} m⁴, so EI = {EI:.0f} tf·m². With kₘ = {k:.0f} tf/m, ψ = "
            "{EI:.0f}/({k:.0f} × {L:g}³) = {psi:.4g}.",
            I=slab.inertia,
            EI=slab.modulus * slab.inertia / tf,
            k=slab.mean_stiffness / tf,
            L=slab.bay,
            psi=slab.psi,
        ),
        hint=tr("Work in tf and m: 1 kgf/cm² is 10 tf/m², and 1 tf/cm is 100 tf/m."),
        mistakes={
            tr("kₘ is the mean stiffness of one axis, not the sum."): slab.psi / axes,
            tr("L is one bay, not the floor's length."): slab.psi / (axes - 1) ** 3,
            tr("I = t·b³/12: divide by 12."): 12 * slab.psi,
        },
    )


def _error_part(force: float, rigid: float) -> Exercise:
    return Exercise(
        question=tr("What is the error of a rigid analysis on axis B, R/R(rigid) − 1?"),
        answer=force / rigid - 1,
        unit="%",
        why=tr(
            "A rigid floor shares the whole load by stiffness, and gives B {rigid:.4g} tf. So the "
            "error is {R:.4g}/{rigid:.4g} − 1 = {error:.2%}, on the unsafe side.",
            rigid=rigid / tf,
            R=force / tf,
            error=force / rigid - 1,
        ),
        hint=tr("A rigid floor shares the whole load in proportion to the stiffnesses."),
        mistakes={
            tr("Divide the difference by the rigid floor's force."): 1 - rigid / force,
            tr("That is the ratio of the forces. Take 1 from it."): force / rigid,
        },
    )


def _four_walls(draw: Draw) -> Problem:
    k, W, limit = (
        draw.number(100, 400, 10),
        draw.number(1.5, 4, 0.1) * tf,
        draw.choice([0.08, 0.1, 0.12]),
    )
    slab = _drawn_slab(draw, [k] * 4)
    needed = (7 / (3 * limit) - 5) / 12
    t, WL = slab.thickness_for(needed), W * slab.bay
    draw.require(1.2 * slab.thickness < t < 30 * cm)
    floor = slab.respond(shear=False)
    (end, inner), rigid = WL * floor.reactions[0, :2], WL * floor.rigid.reactions[0, 1]
    return Problem(
        title=tr("A slab on four equal walls"),
        statement=tr(
            "The roof of one storey rests on four equal walls, A to D, and carries the uniform "
            "load W in its own plane. The slab only bends. The force on an inner wall is then "
            "W·L·(18ψ + 11)/(2(12ψ + 5)), and a rigid analysis errs on it by 7/(3(12ψ + 5))."
        ),
        data=[
            _slab_data(slab, W),
            values(
                {
                    tr("Stiffness of each wall [tf/cm]"): k * tf / cm,
                    tr("Tolerable error [%]"): limit,
                },
                "g",
            ),
        ],
        sketch=three_bay_sketch,
        parts=[
            _psi_part(slab),
            Exercise(
                question=tr("What is the force on wall B?"),
                answer=inner,
                unit="tf",
                why=tr(
                    "The formula gives R/WL = {share:.4f}, and WL = {WL:g} tf. So R = {R:.2f} tf.",
                    share=inner / WL,
                    WL=WL / tf,
                    R=inner / tf,
                ),
                hint=tr("Put ψ in the formula, and multiply by the load on one bay."),
                mistakes={
                    tr("That is the rigid floor's answer."): rigid,
                    tr("The reactions are in units of W times one bay, not the whole length."): 3
                    * inner,
                },
            ),
            Exercise(
                question=tr("What is the force on wall A?"),
                answer=end,
                unit="tf",
                why=tr(
                    "By symmetry, A and B carry half of the load: R = 1.5 × {WL:g} − {inner:.2f} "
                    "= {R:.2f} tf.",
                    WL=WL / tf,
                    inner=inner / tf,
                    R=end / tf,
                ),
                hint=tr("The four forces add up to the load on three bays."),
                mistakes={
                    tr("That is the tributary load. The slab is continuous over the walls."): WL
                    / 2,
                    tr("Four walls have three bays between them, not four."): 2 * WL - inner,
                },
            ),
            _error_part(inner, rigid),
            Exercise(
                question=tr("What thickness would bring that error down to the tolerable one?"),
                answer=t,
                unit="cm",
                why=tr(
                    "The error is {limit:g} at ψ = (7/(3 × {limit:g}) − 5)/12 = {needed:.4g}. ψ "
                    "goes with the thickness, so t = {old:g} × {needed:.4g}/{psi:.4g} = {t:.2f} "
                    "cm.",
                    limit=limit,
                    needed=needed,
                    old=slab.thickness / cm,
                    psi=slab.psi,
                    t=t / cm,
                ),
                hint=tr("Solve the error's formula for ψ, and scale the thickness."),
                mistakes={
                    tr(
                        "ψ goes with t, not with its cube: the slab bends in its own plane."
                    ): slab.thickness * (needed / slab.psi) ** (1 / 3),
                    tr(
                        "The error is not simply inverse to ψ. Keep the 5 in its formula."
                    ): slab.thickness * floor.error[0, 1] / limit,
                },
            ),
        ],
    )


def _frame_between_walls(draw: Draw) -> Problem:
    ends, middle, W = (
        draw.number(200, 600, 20),
        draw.number(40, 120, 5),
        draw.number(1.5, 4, 0.1) * tf,
    )
    slab = _drawn_slab(draw, [ends, middle, ends])
    floor, L, EI = slab.respond(shear=False), slab.bay, slab.modulus * slab.inertia
    draw.require(floor.error[0, 1] > 0.2)
    R, rigid = W * L * floor.reactions[0, 1], W * L * floor.rigid.reactions[0, 1]
    wall, frame = ends * tf / cm, middle * tf / cm
    sag, drift = 5 * W * (2 * L) ** 4 / (384 * EI), W * L / wall
    bends, gives, gap = (2 * L) ** 3 / (48 * EI), 1 / (2 * wall), sag + drift
    return Problem(
        title=tr("A frame between two walls"),
        statement=tr(
            "The roof of one storey rests on equal walls at A and C, and on a frame at B. It "
            "carries the uniform load W in its own plane, and only bends. Take the frame's force "
            "as the redundant. A simply supported beam of span S sags at its middle by "
            "5·W·S⁴/(384·EI) under W, and by P·S³/(48·EI) under a force P there."
        ),
        data=[
            _slab_data(slab, W),
            values(
                {
                    tr("Stiffness of each wall [tf/cm]"): wall,
                    tr("Stiffness of the frame [tf/cm]"): frame,
                },
                "g",
            ),
        ],
        sketch=two_bay_sketch,
        parts=[
            _psi_part(slab),
            Exercise(
                question=tr(
                    "With the frame taken away, how far does the slab move at B, from the ground?"
                ),
                answer=gap,
                unit="cm",
                digits=".4g",
                why=tr(
                    "Each wall takes W·L and drifts {drift:.4g} cm. Over S = {S:g} m the slab "
                    "sags {sag:.4g} cm more, which makes {gap:.4g} cm.",
                    drift=drift / cm,
                    S=2 * L,
                    sag=sag / cm,
                    gap=gap / cm,
                ),
                hint=tr("Add the walls' drift to the sag of a beam that spans both bays."),
                mistakes={
                    tr("That is the sag alone. The walls move too."): sag,
                    tr("Without the frame, the span is two bays."): drift + sag / 16,
                    tr("Each wall takes half of the load."): sag + 2 * drift,
                },
            ),
            Exercise(
                question=tr("What is the force on frame B?"),
                answer=R,
                unit="tf",
                why=tr(
                    "Each tf in the frame bends the slab back by {bends:.4g} cm, relieves the "
                    "walls by {gives:.4g} cm and moves the frame by {own:.4g} cm. Together they "
                    "close the gap: R = {gap:.4g}/{total:.4g} = {R:.4g} tf.",
                    bends=bends * tf / cm,
                    gives=gives * tf / cm,
                    own=tf / cm / frame,
                    gap=gap / cm,
                    total=gap / R * tf / cm,
                    R=R / tf,
                ),
                hint=tr(
                    "The slab at B, pushed back by R, must move as far as the frame does: R/k."
                ),
                mistakes={
                    tr("The frame is a spring, not a fixed support. Add its own 1/k."): gap
                    / (bends + gives),
                    tr("The frame's force also unloads the walls, each by half of it."): gap
                    / (bends + 1 / frame),
                    tr("The frame pushes the slab back, so it moves less than the free slab."): gap
                    * frame,
                },
            ),
            _error_part(R, rigid),
        ],
    )


PROBLEMS = {"A": _four_walls, "B": _frame_between_walls}
