from itertools import product

import numpy as np

from sismo_lib.examples.chavez.one_bay_frame import SPAN, STOREY_HEIGHTS
from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.mechanics.storeys import sum_above
from sismo_lib.mechanics.takizawa import parabolic_flexibility
from sismo_lib.teaching.construction import Construction
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.teaching.figures.inelastic_frame import held_member_sketch, mechanisms_sketch
from sismo_lib.teaching.problem import Draw, Problem
from sismo_lib.teaching.tables import storey_table, table, values
from sismo_lib.units import m, size_of, tf

MOVED = {"14.3": "24.1"}


def exercises() -> dict[str, Exercise | Construction]:
    return {
        "14.1": _rotation(),
        "14.2": _loaded_portal(),
        "14.4": _span_hinge(),
        "14.5": _strengthening(),
    }


def _mechanism_load(Mc: float, Mb: float, w: float, L: float, h: float, x: float) -> float:
    """A portal with hinges at its feet, at the beam's right end, and at x from its left end."""
    return (2 * Mc + 2 * Mb * L / (L - x) - w * L * x / 2) / h


def _rotation() -> Exercise:
    mrad = size_of("mrad")
    F = parabolic_flexibility(5, 1, 1) * mrad
    return Exercise(
        answer=F[0].sum(),
        unit="mrad",
        why=tr("The parabola returns the test curve only when both ends are equally soft."),
        hint=tr("With fB = f0, fAB is 0. The rotation at A is F₁₁ + F₁₂."),
        mistakes={
            tr("That is fA, which holds only when both ends are alike."): 5 * mrad,
            tr("That is F₁₁. The moment at B turns end A too."): F[0, 0],
            tr("That is the rotation at B."): F[1].sum(),
            tr("Both moments are counter-clockwise, so add F₁₂, which is negative."): F[0]
            @ [1, -1],
        },
    )


def _loaded_portal() -> Exercise:
    h, w = STOREY_HEIGHTS[0], 4 * tf / m
    sway, combined = (
        _mechanism_load(20 * tf * m, 18 * tf * m, w, SPAN, h, x) for x in (0, SPAN / 2)
    )
    return Exercise(
        answer=combined,
        unit="tf",
        why=tr(
            "Gravity does part of the work, so the frame takes less lateral load than it did. A "
            "guessed mechanism can only overstate the load: exercise 14.4 finds the worst one."
        ),
        hint=tr("V·hs·θ + (wL²/4)·θ equals the sum, over the hinges, of strength times rotation."),
        mistakes={
            tr("That is the sway mechanism. This one gives less, so it governs."): sway,
            tr("Include the work of the load on the beam."): combined + w * SPAN**2 / 4 / h,
            tr("Each hinge in the beam turns through 2θ."): sway - w * SPAN**2 / 4 / h,
        },
    )


def _strengthening() -> Exercise:
    return Exercise(
        answer="a",
        why=tr(
            "Only the hinges of the mechanism do work: six in the beams and two at the feet. "
            "Stronger beams raise the collapse load by 12%, and the other two choices by nothing."
        ),
        hint=tr("Which strengths appear in the virtual work of step 3?"),
        mistakes={
            tr(
                "Those columns have no hinge in the mechanism, so their strength does no work."
            ): "b",
            tr("Stiffness changes when the hinges form, but not the work that they absorb."): "c",
        },
    )


def _span_hinge() -> Construction:
    def peak(Mb: float, w: float, L: float) -> float:
        return L - 2 * (Mb / w) ** 0.5

    cases = [(30, 18, 4, 7, 3), (25, 12, 2, 6.5, 3.5), (40, 30, 1, 6, 4), (22, 9, 3.5, 5, 2.8)]
    return Construction(
        answer=lambda Mc, Mb, w, L, h: _mechanism_load(Mc, Mb, w, L, h, max(peak(Mb, w, L), 0)),
        trials=[dict(zip(("Mc", "Mb", "w", "L", "h"), map(float, c), strict=True)) for c in cases],
        answer_text=tr(
            "[2Mc + 2Mb·L/(L − x) − wLx/2]/h, with x = L − 2√(Mb/w), or 0 if that is less"
        ),
        why=tr(
            "That x is where the beam's moment peaks. Gravity lowers the collapse load once wL² "
            "passes 4Mb. For the portal of exercise 14.2, x is 3.06 m and the load 17.37 tf."
        ),
        hint=tr("Write V for any x by virtual work, and set dV/dx to zero."),
        mistakes={
            tr("That puts the hinge at midspan. Another place gives less."): (
                lambda Mc, Mb, w, L, h: _mechanism_load(Mc, Mb, w, L, h, L / 2)
            ),
            tr("That is the sway mechanism, which governs only under a light load."): (
                lambda Mc, Mb, w, L, h: _mechanism_load(Mc, Mb, w, L, h, 0)
            ),
            tr("Under a light load your x is negative. The hinge then stays at the end, x = 0."): (
                lambda Mc, Mb, w, L, h: _mechanism_load(Mc, Mb, w, L, h, peak(Mb, w, L))
            ),
        },
    )


def _cracked_member(draw: Draw) -> Problem:
    L, EI = draw.number(5, 8, 0.5), draw.number(12000, 36000, 1000) * tf * m**2
    beta = np.array([draw.number(0.16, 0.26, 0.02), draw.number(0.28, 0.4, 0.02)])
    My = np.array([draw.number(26, 44), draw.number(16, 28)]) * tf * m
    M = np.array([draw.number(12, 26), draw.number(10, 22)]) * tf * m
    draw.require(((0.4 * My < M) & (0.85 * My > M)).all())
    f0, (fA, fB), per_mrad = L / (6 * EI), 1 / beta, size_of("tf·m/mrad")
    F, single = parabolic_flexibility(fA, fB, 1), parabolic_flexibility(fA, fB, 1, -1)
    fAB = ((fA - 1) * (fB - 1)) ** 0.5
    carried, k = -F[0, 1] / F[1, 1], np.linalg.inv(F * f0)[0, 0]
    room = (My - M) / [1, carried]
    draw.clear_of(room[0], room[1])
    turn = room.min() / k
    return Problem(
        title=tr("A cracked member, to its next event"),
        statement=tr(
            "Both ends of a beam have cracked, and neither has yielded. Its end moments are both "
            "counter-clockwise, and it carries no load along its span. Each end is on a branch "
            "whose slope is β times the elastic one, so its flexibility is f = f0/β, with f0 = "
            "L/(6EI). End A is now turned further counter-clockwise, while end B is held against "
            "any more rotation.\n\nUse Takizawa's parabola, with no shear deformation: F₁₁ = 2fA "
            "+ fB/3 − f0/3 − fAB, F₂₂ = 2fB + fA/3 − f0/3 − fAB and F₁₂ = 2fAB/3 − (fA + fB)/2. "
            "Here fAB = s√((fA − f0)(fB − f0)), with s = +1 in double curvature and −1 in single."
        ),
        data=[
            table(
                {
                    tr("End"): list("AB"),
                    "β": beta,
                    tr("Moment now [tf·m]"): M,
                    tr("Yield moment [tf·m]"): My,
                },
                "g",
            ),
            values({"L [m]": L, "EI [tf·m²]": EI}, "g"),
        ],
        sketch=held_member_sketch,
        parts=[
            Exercise(
                question=tr("What is F₁₁/f0?"),
                answer=F[0, 0],
                digits=3,
                why=tr(
                    "In units of f0, fA = {fA:.3f} and fB = {fB:.3f}. The curvature is double, so "
                    "fAB = +{fAB:.3f}. Then F₁₁ = 2 × {fA:.3f} + {fB:.3f}/3 − 1/3 − {fAB:.3f} = "
                    "{F:.3f}.",
                    fA=fA,
                    fB=fB,
                    fAB=fAB,
                    F=F[0, 0],
                ),
                hint=tr("Work in units of f0, in which each end's flexibility is 1/β."),
                mistakes={
                    tr(
                        "End moments that turn the same way bend the beam into an S: s = +1."
                    ): single[0, 0],
                    tr("Both ends have cracked, so fAB is not zero."): F[0, 0] + fAB,
                    tr("That is F₂₂. In F₁₁ it is fA that is doubled."): F[1, 1],
                },
            ),
            Exercise(
                question=tr("What is the carry-over factor, ΔMB/ΔMA?"),
                answer=carried,
                digits=3,
                why=tr(
                    "In units of f0, F₁₂ = −{F12:.3f} and F₂₂ = {F22:.3f}. End B does not turn, "
                    "so F₁₂·ΔMA + F₂₂·ΔMB = 0, and ΔMB/ΔMA = {F12:.3f}/{F22:.3f} = {c:.4f}.",
                    F12=-F[0, 1],
                    F22=F[1, 1],
                    c=carried,
                ),
                hint=tr("Write the change of rotation at B, and set it to zero."),
                mistakes={
                    tr("One half is the factor of an elastic member."): 0.5,
                    tr("It is end B that is held, so divide by F₂₂."): -F[0, 1] / F[0, 0],
                },
            ),
            Exercise(
                question=tr("What is the tangent stiffness at end A, ΔMA/ΔθA?"),
                answer=k,
                unit="tf·m/mrad",
                digits=3,
                why=tr(
                    "f0 = L/(6EI) = {f0:.5f} mrad per tf·m. ΔθA/ΔMA = ({F11:.3f} − {F12:.3f} × "
                    "{c:.4f}) f0, and its inverse is {k:.3f} tf·m/mrad.",
                    f0=f0 * per_mrad,
                    F11=F[0, 0],
                    F12=-F[0, 1],
                    c=carried,
                    k=k / per_mrad,
                ),
                hint=tr("ΔθA = F₁₁·ΔMA + F₁₂·ΔMB. One radian is 1000 mrad."),
                mistakes={
                    tr("1/F₁₁ is the stiffness when end B is free to turn."): 1 / (F[0, 0] * f0),
                    tr("That is 4EI/L, the stiffness before any cracking."): 4 * EI / L,
                    tr("F₁₂ is negative: the moment at B turns end A back."): 1
                    / (F[0] @ [1, -carried] * f0),
                },
            ),
            Exercise(
                question=tr("How much further does end A turn before either end yields?"),
                answer=turn,
                unit="mrad",
                digits=3,
                why=tr(
                    "End A yields when MA has grown by {A:g} tf·m, and end B when MA has grown by "
                    "{left:g}/{c:.4f} = {B:.2f} tf·m. The lesser comes first: ΔθA = "
                    "{least:.2f}/{k:.3f} = {turn:.3f} mrad.",
                    A=room[0] / tf,
                    left=(My - M)[1] / tf,
                    c=carried,
                    B=room[1] / tf,
                    least=room.min() / tf,
                    k=k / per_mrad,
                    turn=turn / size_of("mrad"),
                ),
                hint=tr("Find the ΔMA that yields each end. The beam is linear up to the lesser."),
                mistakes={
                    tr("The other end yields sooner. Try both."): room.max() / k,
                    tr(
                        "Each end has used some of its strength already. Take off its moment now."
                    ): (My / [1, carried]).min() / k,
                },
            ),
        ],
    )


def _least_base_shear(Mc: Array, Mb: Array, drift_work: Array) -> float:
    """Of a one-bay frame, over every set of storeys that may sway. Each joint turns or stays,
    whichever takes less work. `drift_work` is each storey's height times its share of the shear."""
    leans = np.array(list(product((0, 1), repeat=len(Mc)))[1:])
    below, above = leans * Mc, np.zeros(leans.shape)
    above[:, :-1] = below[:, 1:]
    staying = below + above
    turning = Mb + Mc + np.append(Mc[1:], 0) - staying
    work = 2 * (below[:, 0] + np.minimum(staying, turning).sum(axis=1))
    return float((work / (leans @ drift_work)).min())


def _weak_storey(draw: Draw) -> Problem:
    W = draw.falling(3, 30, 60, 2) * tf
    hs = np.array([draw.number(3.4, 5, 0.2), *[draw.number(2.8, 3.4, 0.2)] * 2])
    Mc = np.array([draw.number(22, 40), draw.number(13, 22), draw.number(12, 18)]) * tf * m
    Mb = np.array([*draw.falling(2, 22, 44), draw.number(7, 11)]) * tf * m
    draw.require((np.diff(Mc) <= 0).all())
    h = hs.cumsum()
    shares = W * h / (W @ h)
    carried, lever, work = sum_above(shares), shares @ h, 2 * (Mc[0] + Mb.sum())
    alone = 4 * Mc / (hs * carried)
    loads = np.array([work / lever, *alone[:2]])
    least, second, _ = np.sort(loads)
    draw.clear_of(second, least)
    draw.require(_least_base_shear(Mc, Mb, hs * carried) > least * (1 - 1e-9))
    needed = loads[0] * carried[1] * hs[1] / 4
    return Problem(
        title=tr("The whole frame, or one weak storey?"),
        statement=tr(
            "A frame of one bay and three storeys is pushed by floor forces in proportion to "
            "weight times elevation. The table gives each storey's height, the yield moment Mc of "
            "each of its two columns, and the weight and the beam's yield moment Mb at the floor "
            "above it. Hinges form at the centre lines, with the same strength for both signs. "
            "Leave out gravity's moments and P-Δ.\n\nThree mechanisms compete. In the first the "
            "whole frame sways, with hinges at both feet and at both ends of every beam. In the "
            "others, storey 1 or storey 2 sways alone, with hinges at both ends of its columns."
        ),
        data=[
            storey_table(
                {tr("Height [m]"): hs, "Mc [tf·m]": Mc, tr("Weight [tf]"): W, "Mb [tf·m]": Mb},
                "g",
                index=tr("Storey"),
            )
        ],
        sketch=mechanisms_sketch,
        parts=[
            Exercise(
                question=tr("At what elevation does the resultant of the floor forces act?"),
                answer=lever,
                unit="m",
                digits=3,
                why=tr(
                    "The elevations are {h[0]:g}, {h[1]:g} and {h[2]:g} m, so the floors take "
                    "{p[0]:.4f}, {p[1]:.4f} and {p[2]:.4f} of the base shear. Σ(share × "
                    "elevation) = {lever:.3f} m.",
                    h=h,
                    p=shares,
                    lever=lever,
                ),
                hint=tr("Share a unit base shear by W·h, and take moments about the ground."),
                mistakes={
                    tr("That is the centre of the weights. The forces follow W·h."): W @ h / W.sum()
                },
            ),
            Exercise(
                question=tr("What base shear makes the whole frame sway?"),
                answer=loads[0],
                unit="tf",
                why=tr(
                    "All eight hinges turn through θ, and absorb (2 × {Mc:g} + 2 × {Mb:g}) θ. The "
                    "forces do V × {lever:.3f} θ, so V = {V:.2f} tf.",
                    Mc=Mc[0] / tf,
                    Mb=Mb.sum() / tf,
                    lever=lever,
                    V=loads[0] / tf,
                ),
                hint=tr("Equate the work of the floor forces to that of the eight hinges."),
                mistakes={
                    tr("The hinges at the feet do work too."): 2 * Mb.sum() / lever,
                    tr("Each beam has two hinges."): (work - Mb.sum()) / lever,
                    tr("The forces do not all act at the roof. Use their resultant."): work / h[-1],
                },
            ),
            Exercise(
                question=tr("What base shear makes storey 2 sway alone?"),
                answer=alone[1],
                unit="tf",
                why=tr(
                    "Its four hinges resist a shear of 4 × {Mc:g}/{hs:g} = {shear:.2f} tf. It "
                    "carries {share:.4f} of the base shear, so V = {V:.2f} tf.",
                    Mc=Mc[1] / tf,
                    hs=hs[1],
                    shear=4 * Mc[1] / hs[1] / tf,
                    share=carried[1],
                    V=alone[1] / tf,
                ),
                hint=tr("Only the forces at levels 2 and 3 do work, each over the storey's drift."),
                mistakes={
                    tr(
                        "That is the shear in storey 2. The base also carries level 1's force."
                    ): alone[1] * carried[1],
                    tr("Two columns, with a hinge at each end, make four hinges."): alone[1] / 2,
                    tr("Level 3 moves with level 2, so its force does work too."): alone[1]
                    * carried[1]
                    / shares[1],
                },
            ),
            Exercise(
                question=tr(
                    'Which mechanism forms? Answer "a" for the whole frame, "b" for storey 1 '
                    'alone, or "c" for storey 2 alone.'
                ),
                answer="abc"[loads.argmin()],
                why=tr(
                    "Storey 1 alone needs 4 × {Mc:g}/{hs:g} = {V[1]:.2f} tf, against {V[0]:.2f} "
                    "for the whole frame and {V[2]:.2f} for storey 2. The least is the collapse "
                    "load.",
                    Mc=Mc[0] / tf,
                    hs=hs[0],
                    V=loads / tf,
                ),
                hint=tr("Find the base shear for storey 1 alone too, and compare the three."),
                mistakes={
                    tr("That one needs the most load. The frame fails at the least."): "abc"[
                        loads.argmax()
                    ]
                },
            ),
            Exercise(
                question=tr(
                    "With what Mc in storey 2 would that storey alone need the same base shear as "
                    "the whole frame?"
                ),
                answer=needed,
                unit="tf·m",
                why=tr(
                    "Storey 2 then carries {share:.4f} × {V:.2f} = {shear:.2f} tf, so Mc = "
                    "{shear:.2f} × {hs:g}/4 = {Mc:.2f} tf·m. A design would keep well above that.",
                    share=carried[1],
                    V=loads[0] / tf,
                    shear=carried[1] * loads[0] / tf,
                    hs=hs[1],
                    Mc=needed / tf,
                ),
                hint=tr(
                    "Find the shear in storey 2 when the whole frame sways. It equals 4Mc over "
                    "the storey's height."
                ),
                mistakes={
                    tr("Storey 2 carries only part of the base shear."): needed / carried[1],
                    tr("Four hinges share the storey's moment."): 2 * needed,
                },
            ),
        ],
    )


PROBLEMS = {"A": _cracked_member, "B": _weak_storey}
