import numpy as np

from sismo_lib.examples.bazan.stand_in import BEAM_I, E, G
from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.mechanics.frame_element import (
    bending_stiffness,
    end_moment_stiffness,
    shear_parameter,
)
from sismo_lib.teaching.construction import Construction
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.teaching.figures.frames_and_walls import wall_and_beams_sketch
from sismo_lib.teaching.problem import Draw, Problem
from sismo_lib.teaching.tables import values
from sismo_lib.units import cm, tf


def exercises() -> dict[str, Exercise | Construction]:
    return {"19.1": _spring(), "19.2": _release(), "19.3": _margin(), "19.4": _component()}


def _spring() -> Exercise:
    EI = E * BEAM_I

    def mean_end_moment(first_arm: float, second_arm: float) -> float:
        K = bending_stiffness(EI, 7, rigid_start=first_arm, rigid_end=second_arm)
        return K[1::2, 1::2].sum() / 2

    return Exercise(
        answer=mean_end_moment(1.5, 1),
        unit="tf·m",
        digits=0,
        why=tr(
            "The arms take about a third of the span, and make the spring nearly four times as "
            "stiff. That is why a short beam between two walls attracts so much force."
        ),
        hint=tr("Half of each wall is a rigid arm. Find λ, then 6 EI / (ℓ λ³)."),
        mistakes={
            tr("That leaves out the rigid arms."): mean_end_moment(0, 0),
            tr("Each arm is half of its wall's length, not all of it."): mean_end_moment(3, 2),
            tr("That is a plain beam on the clear span. The arms also tilt its chord."): 6
            * EI
            / 4.5,
        },
    )


def _release() -> Exercise:
    change = -(60 + 40) * tf * 5 / (5 + 3 + 2)
    return Exercise(
        answer=30 * tf + change * (2 - 6) / (4 + 6),
        unit="tf·m",
        digits=1,
        why=tr("The wall's carry-over factor is −0.4, so relieving its head loads its foot."),
        hint=tr(
            "The lower wall takes its share of the unbalanced moment, with the opposite sign. "
            "Carry (2 − α)/(4 + α) of that change to its foot."
        ),
        mistakes={
            tr("One half is a slender column's carry-over factor."): 30 * tf + change / 2,
            tr("That is what arrives. Add it to the moment that was there."): -0.4 * change,
            tr("Both the change and the carry-over factor are negative."): 30 * tf + 0.4 * change,
            tr("The upper wall's moment unbalances the joint too."): 30 * tf - 0.4 * 0.6 * change,
        },
    )


def _margin() -> Exercise:
    return Exercise(
        answer="a",
        why=tr(
            "With shortening, this frame's largest drift is over a quarter more than the "
            "simplified method's, so it fails. The paper's 3% measures only the merging of "
            "columns."
        ),
        hint=tr('Answer "a", "b" or "c".'),
        mistakes={
            tr("That covers the merging of columns. What do both of those methods leave out?"): "b",
            tr("R rescales the moments. It changes no displacement."): "c",
        },
    )


def _component() -> Construction:
    def stiffness(EI: float, h: float, alpha: float, spring: float) -> float:
        K = bending_stiffness(EI, h, 12 * EI / (alpha * h**2))[2:, 2:]
        return K[0, 0] - K[0, 1] ** 2 / (K[1, 1] + spring)

    cases = [(9e5, 3, 3.9, 6e4), (2e5, 4, 0.7, 9e4), (8e3, 2.8, 0.1, 1.4e4)]
    return Construction(
        answer=stiffness,
        trials=[dict(zip(("EI", "h", "alpha", "spring"), case, strict=True)) for case in cases],
        answer_text=tr("12·c/h² − (6·c/h)² / [(4 + α)·c + spring], with c = EI / [(1 + α)·h]"),
        why=tr(
            "With no spring it is a cantilever, 12 EI / [(4 + α) h³]. With a rigid one it is 12 "
            "EI / [(1 + α) h³]. So the squatter the wall, the less its beams can add."
        ),
        hint=tr("Keep the rows of the top's sway and rotation, add the spring, and condense."),
        mistakes={
            tr("That is a cantilever. Add the spring to the rotation's diagonal entry."): (
                lambda EI, h, alpha, spring: stiffness(EI, h, alpha, 0)
            ),
            tr("That holds the top against turning. Condense the rotation."): (
                lambda EI, h, alpha, spring: 12 * EI / ((1 + alpha) * h**3)
            ),
            tr("That leaves out the shear deformation, α."): (
                lambda EI, h, alpha, spring: stiffness(EI, h, 1e-9, spring)
            ),
        },
    )


def _wall_rigidities(length: float, thickness: float) -> tuple[float, float]:
    """EI and GΩ."""
    return E * thickness * length**3 / 12, G * thickness * length / 1.2


def _two_components(draw: Draw) -> Problem:
    h, span, P = draw.number(3.5, 4.5, 0.25), draw.number(4, 6, 0.5), draw.number(20, 60, 5) * tf
    length, t, side = (
        draw.number(1.5, 2.2, 0.1),
        draw.number(15, 25, 5) * cm,
        draw.number(40, 50, 5) * cm,
    )
    beam_I = draw.number(0.004, 0.009, 0.0005)
    (EI, GA), column, beam = _wall_rigidities(length, t), E * side**4 / 12, E * beam_I
    draw.require(EI / column > 9)  # or they would be one component
    alpha, clear = float(shear_parameter(EI, h, GA)), span - length / 2
    spring = bending_stiffness(beam, span, rigid_start=length / 2)[1::2, 1::2].sum() / 2
    wall, columns = bending_stiffness([EI, 2 * column], h, [GA, np.inf])[:, 2:, 2:]

    def condensed(K: Array, springs: int) -> float:
        return K[0, 0] - K[0, 1] ** 2 / (K[1, 1] + springs * spring)

    Kw, Kc = condensed(wall, 2), condensed(columns, 2)
    return Problem(
        title=tr("A wall and two columns, by the simplified method"),
        statement=tr(
            "A frame of one storey has a wall of length L and thickness t between two square "
            "columns, all fixed at the base. Two equal beams span ℓ between axes. They are rigid "
            "inside the wall, but not inside the columns. E is 2,000,000 tf/m², E/G is 2.4, and "
            "the wall's shear area is its area over 1.2. The columns and beams are slender (α = "
            "0).\n\nA force P pushes the floor sideways. Use Bazán's simplified method, with the "
            "wall as one basic component and the two columns as the other."
        ),
        data=[
            values(
                {
                    "h [m]": h,
                    "ℓ [m]": span,
                    "L [m]": length,
                    "t [cm]": t,
                    tr("Side of the columns [cm]"): side,
                    tr("I of a beam [m⁴]"): beam_I,
                    "P [tf]": P,
                },
                "g",
            )
        ],
        sketch=wall_and_beams_sketch,
        parts=[
            Exercise(
                question=tr("What is the wall's α?"),
                answer=alpha,
                digits=3,
                why=tr(
                    "EI = {EI:.0f} tf·m² and GΩ = {GA:.0f} tf, so α = 12 EI/(GΩ·h²) = {alpha:.4f}.",
                    EI=EI / tf,
                    GA=GA / tf,
                    alpha=alpha,
                ),
                hint=tr("Use α = 12 EI/(GΩ·h²), with I = t·L³/12."),
                mistakes={tr("The shear area is A/1.2, not A."): alpha / 1.2},
            ),
            Exercise(
                question=tr("What spring, per radian, stands for each end of a beam?"),
                answer=spring,
                unit="tf·m",
                digits=0,
                why=tr(
                    "λ = (ℓ − L/2)/ℓ = {share:.4f}, so 6 EI/(ℓ·λ³) = {spring:.0f} tf·m.",
                    share=clear / span,
                    spring=spring / tf,
                ),
                hint=tr("Half of the wall is a rigid arm. Find λ, then 6 EI/(ℓ·λ³)."),
                mistakes={
                    tr("That leaves out the rigid arm."): 6 * beam / span,
                    tr("The arm also tilts the chord of the clear span: cube λ."): 6 * beam / clear,
                },
            ),
            Exercise(
                question=tr("What is the lateral stiffness of the wall's component?"),
                answer=Kw,
                unit="tf/cm",
                digits=1,
                why=tr(
                    "With c = EI/[(1 + α) h], Kuu = 12 c/h² = {Kuu:.0f} tf/m and Kuθ = 6 c/h = "
                    "{Kut:.0f} tf. Two springs join (4 + α) c to make Kθθ = {Ktt:.0f} tf·m. So "
                    "Kuu − Kuθ²/Kθθ = {K:.1f} tf/cm.",
                    Kuu=wall[0, 0] / tf,
                    Kut=-wall[0, 1] / tf,
                    Ktt=(wall[1, 1] + 2 * spring) / tf,
                    K=Kw / (tf / cm),
                ),
                hint=tr("Add the springs to the rotation's diagonal entry, and condense."),
                mistakes={
                    tr("That is a cantilever. The beams hold its top."): condensed(wall, 0),
                    tr("Two beams meet the wall, so it has two springs."): condensed(wall, 1),
                    tr("That holds the top against turning. Condense the rotation."): wall[0, 0],
                },
            ),
            Exercise(
                question=tr("What shear does the columns' component take?"),
                answer=P * Kc / (Kw + Kc),
                unit="tf",
                why=tr(
                    "It has EI = {EI:.0f} tf·m², α = 0 and two springs, and condenses to {Kc:.2f} "
                    "tf/cm. Both components sway alike, so it takes {P:g} × {Kc:.2f}/({Kc:.2f} + "
                    "{Kw:.1f}) = {V:.3f} tf.",
                    EI=2 * column / tf,
                    Kc=Kc / (tf / cm),
                    Kw=Kw / (tf / cm),
                    P=P / tf,
                    V=P * Kc / (Kw + Kc) / tf,
                ),
                hint=tr("Merge the columns, condense as for the wall, and share P by stiffness."),
                mistakes={
                    tr("Share by lateral stiffness, not by EI."): P
                    * 2
                    * column
                    / (EI + 2 * column),
                    tr("The columns' heads turn too."): P * columns[0, 0] / (Kw + columns[0, 0]),
                },
            ),
        ],
    )


def _roof_release(draw: Draw) -> Problem:
    h, span, drift = (
        draw.number(2.8, 3.4, 0.2),
        draw.number(4.5, 6, 0.5),
        draw.number(0.1, 0.3, 0.01) * cm,
    )
    length, t = draw.number(2.8, 4.2, 0.1), draw.number(15, 25, 5) * cm
    beam_I = draw.number(0.0025, 0.006, 0.0005)
    EI, GA = _wall_rigidities(length, t)
    alpha, (own, far) = float(shear_parameter(EI, h, GA)), end_moment_stiffness(EI, h, GA)[0]
    draw.require(alpha > 2.5)
    locked, clear = (own + far) * drift / h, span - length / 2
    beam = bending_stiffness(E * beam_I, span, rigid_start=length / 2)[1, 1]
    change = -locked * own / (own + 2 * beam)
    draw.require(locked + change > 0.07 * locked)
    foot = locked + change * far / own
    return Problem(
        title=tr("Releasing the top of a wall"),
        statement=tr(
            "In the top storey of a frame, a wall of length L and thickness t meets two equal "
            "slender beams, which span ℓ between axes. They are rigid inside the wall, but not "
            "inside the columns. E is 2,000,000 tf/m², E/G is 2.4, and the wall's shear area is "
            "its area over 1.2.\n\nMoment distribution starts with every joint locked and the "
            "storey pushed to its drift Δ. Take the wall's locked moments as positive. The joint "
            "at the top of the wall is then released once, while all the others stay locked."
        ),
        data=[
            values(
                {
                    "h [m]": h,
                    "ℓ [m]": span,
                    "L [m]": length,
                    "t [cm]": t,
                    tr("I of a beam [m⁴]"): beam_I,
                    "Δ [cm]": drift,
                },
                "g",
            )
        ],
        sketch=wall_and_beams_sketch,
        parts=[
            Exercise(
                question=tr("What is the locked moment at each end of the wall?"),
                answer=locked,
                unit="tf·m",
                digits=1,
                why=tr(
                    "EI = {EI:.0f} tf·m² and α = 12 EI/(GΩ·h²) = {alpha:.3f}, so 6 EI·Δ/[(1 + α) "
                    "h²] = {M:.1f} tf·m.",
                    EI=EI / tf,
                    alpha=alpha,
                    M=locked / tf,
                ),
                hint=tr("Find α, then 6 EI·Δ/[(1 + α) h²], with Δ in metres."),
                mistakes={
                    tr("That leaves out the shear deformation, α."): locked * (1 + alpha),
                    tr("The shear area is A/1.2, not A."): locked * (1 + alpha) / (1 + alpha / 1.2),
                },
            ),
            Exercise(
                question=tr("What is one beam's stiffness factor, per radian, at the wall's axis?"),
                answer=beam,
                unit="tf·m",
                digits=0,
                why=tr(
                    "The arm is γ·ℓ = {arm:g} m, and λ·ℓ = {clear:g} m bends. So (4 + 12 γ/λ + 12 "
                    "γ²/λ²) EI/(λ·ℓ) = {K:.0f} tf·m.",
                    arm=length / 2,
                    clear=clear,
                    K=beam / tf,
                ),
                hint=tr("Take the diagonal entry of the beam with a rigid arm of half the wall."),
                mistakes={
                    tr("That leaves out the rigid arm."): 4 * E * beam_I / span,
                    tr("The arm also tilts the chord of the clear span."): 4 * E * beam_I / clear,
                    tr("That is the simplified method's spring. Here the far end is locked."): 6
                    * E
                    * beam_I
                    * span**2
                    / clear**3,
                },
            ),
            Exercise(
                question=tr("What is the moment at the top of the wall after the release?"),
                answer=locked + change,
                unit="tf·m",
                why=tr(
                    "The wall's factor is (4 + α) EI/[(1 + α) h] = {own:.0f} tf·m. It keeps what "
                    "the two beams hold: {locked:.1f} × {beams:.0f}/({own:.0f} + {beams:.0f}) = "
                    "{M:.2f} tf·m.",
                    own=own / tf,
                    locked=locked / tf,
                    beams=2 * beam / tf,
                    M=(locked + change) / tf,
                ),
                hint=tr("Share the unbalanced moment among three members, by stiffness factor."),
                mistakes={
                    tr("That is what the wall sheds. Give what is left."): -change,
                    tr("Two beams meet the wall."): locked * beam / (own + beam),
                },
            ),
            Exercise(
                question=tr(
                    "What is the moment at the wall's foot in this storey, after the carry-over?"
                ),
                answer=foot,
                unit="tf·m",
                digits=1,
                why=tr(
                    "The top changed by −{change:.1f} tf·m, and the carry-over factor is (2 − "
                    "α)/(4 + α) = −{factor:.4f}. So the foot rises to {locked:.1f} + {factor:.4f} "
                    "× {change:.1f} = {M:.1f} tf·m.",
                    change=-change / tf,
                    factor=-far / own,
                    locked=locked / tf,
                    M=foot / tf,
                ),
                hint=tr("Carry (2 − α)/(4 + α) of the change at the top, and add it to the foot."),
                mistakes={
                    tr("One half is a slender column's carry-over factor."): locked + change / 2,
                    tr("Both the change and the carry-over factor are negative."): 2 * locked
                    - foot,
                    tr("That is what arrives. Add it to the locked moment."): foot - locked,
                },
            ),
        ],
    )


PROBLEMS = {"A": _two_components, "B": _roof_release}
