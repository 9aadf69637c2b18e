import numpy as np

from sismo_lib.examples.bazan.stand_in import BEAM_I, WALL_THICKNESS, E, G, wall_frame
from sismo_lib.language import tr
from sismo_lib.mechanics.equivalent_frame import joint_rotation_index
from sismo_lib.mechanics.frame_element import end_moment_stiffness, shear_parameter
from sismo_lib.mechanics.plane_frame import PlaneFrame
from sismo_lib.teaching.construction import Construction
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.teaching.figures.frame_assembly import held_floor_sketch, portal_sketch
from sismo_lib.teaching.problem import Draw, Problem
from sismo_lib.teaching.tables import storey_table, values
from sismo_lib.units import cm, tf


def exercises() -> dict[str, Exercise | Construction]:
    return {
        "9.1": _carry_over(),
        "9.2": _portal(),
        "9.3": _index(),
        "9.4": _method(),
        "9.5": _shortening(),
        "9.6": _diagonal_entry(),
    }


def _carry_over() -> Exercise:
    area = WALL_THICKNESS * 4.5
    EI, GA = E * area * 4.5**2 / 12, G * area / 1.2
    right, gross = (end_moment_stiffness(EI, 3, rigidity)[0] for rigidity in (GA, 1.2 * GA))
    return Exercise(
        answer=right[1] / right[0],
        digits=3,
        why=tr("In a squat wall α exceeds 2, so the carried-over moment changes sign."),
        hint=tr("Find α = 12 EI / (G Ω h²), then (2 − α)/(4 + α)."),
        mistakes={
            tr("That is a slender column's. This wall deforms in shear."): 0.5,
            tr("The shear area is A/1.2, not A."): gross[1] / gross[0],
            tr("That is α. Now find the carry-over factor."): float(shear_parameter(EI, 3, GA)),
        },
    )


def _portal() -> Exercise:
    column, beam = E * 0.4**4 / 12, E * BEAM_I
    right, doubled = (
        PlaneFrame([6], [3], column, EI).lateral_stiffness[0, 0] for EI in (beam, 2 * beam)
    )
    return Exercise(
        answer=right,
        unit="tf/cm",
        why=tr("An ordinary beam leaves the portal with about 60% of the rigid-beam stiffness."),
        hint=tr(
            "Find ρ = (Ib/ℓ) / (2 Ic/h), then use the portal's formula, 6 EI (12ρ + 1) / (h³ (3ρ "
            "+ 1)), with a column's EI."
        ),
        mistakes={
            tr("That takes the beam as rigid."): 24 * column / 27,
            tr("That leaves the beam out."): 6 * column / 27,
            tr("The denominator of ρ adds both columns."): doubled,
        },
    )


def _index() -> Exercise:
    index = joint_rotation_index(wall_frame(2.0))[1, 1]
    return Exercise(
        answer=index,
        digits=4,
        tolerance=0.02,
        why=tr("It is well below 0.1: even a 2 m wall makes this a flexural structure."),
        hint=tr("Divide ΣI/ℓ of the two beams by ΣI/h of the two columns and the wall."),
        mistakes={
            tr("There are two beams."): index / 2,
            tr("The wall counts as a column."): 2 * BEAM_I / 4.5 / (2 * 0.4**4 / 12 / 3),
        },
    )


def _method() -> Exercise:
    return Exercise(
        answer="c",
        why=tr(
            "The tower is several times as high as it is wide. Its columns' shortening adds more "
            "than half to the sway, and only this model includes it. Stiff beams make it matter "
            "more."
        ),
        hint=tr('Answer "a", "b" or "c".'),
        mistakes={
            tr("The simplified method lets no column shorten, so it misses much of the sway."): "a",
            tr("That removes the error of grouping, but the columns still cannot shorten."): "b",
        },
    )


def _diagonal_entry() -> Exercise:
    below, above, beam = E * 0.4**4 / 12, E * 0.3**4 / 12, E * BEAM_I
    frame = PlaneFrame([6, 4], [4, 3], [[below], [above]], beam)
    entry = frame.assemble()[3, 3]  # after the two sways and the left joint
    return Exercise(
        answer=entry,
        unit="tf·m",
        digits=0,
        why=tr("A diagonal entry adds the stiffness factors of all the members that meet there."),
        hint=tr(
            "Turn that joint by a unit angle and hold all else. Each member resists with 4 EI/L."
        ),
        mistakes={
            tr("The column above meets the joint too."): entry - 4 * above / 3,
            tr("A beam arrives from each side."): entry - 4 * beam / 4,
            tr("The far ends are held, so a beam gives 4 EI/ℓ, not 6."): entry
            + beam * (2 / 6 + 2 / 4),
        },
    )


def _shortening() -> Construction:
    cases = [(20, 37, 4.5, 3.2e5), (8, 19, 9, 1.8e5), (55, 60, 12, 9e5)]
    return Construction(
        answer=lambda F, H, L, EA: 2 * F * H**3 / (3 * EA * L**2),
        trials=[dict(zip(("F", "H", "L", "EA"), case, strict=True)) for case in cases],
        answer_text="2·F·H³/(3·EA·L²)",
        why=tr(
            "The columns are the flanges of a cantilever with EI = EA·L²/2. This sway grows as "
            "H³, and that of storey springs only as H, so in a slender frame it takes over."
        ),
        hint=tr(
            "At a depth z below the roof, each column carries F·z/L. Use the unit-load method."
        ),
        mistakes={
            tr("One column shortens, and the other stretches too."): (
                lambda F, H, L, EA: F * H**3 / (3 * EA * L**2)
            ),
            tr("The axial force is not constant: it grows from nothing at the roof."): (
                lambda F, H, L, EA: 2 * F * H**3 / (EA * L**2)
            ),
            tr("Each column is L/2 from the frame's middle, not L."): (
                lambda F, H, L, EA: F * H**3 / (6 * EA * L**2)
            ),
        },
    )


def _condensed_portal(draw: Draw) -> Problem:
    h, span, P = draw.number(3, 4.5, 0.25), draw.number(4, 8, 0.5), draw.number(4, 15) * tf
    side, width, depth = (draw.number(*cms, 5) * cm for cms in ((35, 50), (25, 30), (40, 65)))
    column, beam = E * side**4 / 12, E * width * depth**3 / 12
    c, b = column / h, beam / span
    draw.require(0.3 < b / c < 2)
    frame = PlaneFrame([span], [h], column, beam)
    response, K = frame.push([P]), frame.lateral_stiffness[0, 0]
    (u, turn, _), (foot, head) = abs(response.displacements), response.column_moments[0, 0]
    Kuu, Kut, Ktt = 24 * c / h**2, 12 * c / h, 8 * c + 12 * b
    return Problem(
        title=tr("Condensing a portal"),
        statement=tr(
            "A portal of height h and span ℓ has two equal square columns, fixed at the base, and "
            "a rectangular beam. A force P pushes it sideways at the beam. E is 2,000,000 tf/m². "
            "Use gross sections on their centre lines; the members are slender (α = 0) and keep "
            "their length. By symmetry both joints turn alike, which leaves two unknowns: the "
            "sway u and that rotation θ."
        ),
        data=[
            values(
                {
                    "h [m]": h,
                    "ℓ [m]": span,
                    tr("Side of the columns [cm]"): side,
                    tr("Width of the beam [cm]"): width,
                    tr("Depth of the beam [cm]"): depth,
                    "P [tf]": P,
                },
                "g",
            )
        ],
        sketch=portal_sketch,
        parts=[
            Exercise(
                question=tr(
                    "What is Kuu, the lateral stiffness with both joints held from turning?"
                ),
                answer=Kuu,
                unit="tf/cm",
                why=tr(
                    "A column has EI = {EI:.0f} tf·m². Two give 2 × 12 EI/h³ = {K:.2f} tf/cm.",
                    EI=column / tf,
                    K=Kuu / (tf / cm),
                ),
                hint=tr("Each column gives 12 EI/h³."),
                mistakes={
                    tr("There are two columns."): Kuu / 2,
                    tr("Those are cantilevers. Here the heads cannot turn."): Kuu / 4,
                },
            ),
            Exercise(
                question=tr(
                    "With the sway held, both joints turn by one radian. What is Kθθ, the sum of "
                    "the two moments that this takes?"
                ),
                answer=Ktt,
                unit="tf·m",
                digits=0,
                why=tr(
                    "The beam has EI = {EI:.0f} tf·m². Each joint takes 4 EI/h = {column:.0f} for "
                    "its column and (4 + 2) EI/ℓ = {beam:.0f} for the beam, so Kθθ = {K:.0f} tf·m.",
                    EI=beam / tf,
                    column=4 * c / tf,
                    beam=6 * b / tf,
                    K=Ktt / tf,
                ),
                hint=tr("Add the rotation entries of both columns, and all four of the beam's."),
                mistakes={
                    tr("That is one joint. Add the other."): Ktt / 2,
                    tr("The beam's far end turns too, and adds 2 EI/ℓ."): 8 * (c + b),
                },
            ),
            Exercise(
                question=tr("What is the lateral stiffness with the joints free to turn?"),
                answer=K,
                unit="tf/cm",
                why=tr(
                    "Kuθ = 2 × 6 EI/h² = {Kut:.0f} tf. So Kuu − Kuθ²/Kθθ = {Kuu:.0f} − "
                    "{Kut:.0f}²/{Ktt:.0f} = {K:.0f} tf/m, or {per_cm:.2f} tf/cm.",
                    Kut=Kut / tf,
                    Kuu=Kuu / tf,
                    Ktt=Ktt / tf,
                    K=K / tf,
                    per_cm=K / (tf / cm),
                ),
                hint=tr("Condense: Kuu − Kuθ²/Kθθ, with every length in metres."),
                mistakes={
                    tr("That takes the beam as rigid."): Kuu,
                    tr("Both columns add to Kuθ."): Kuu - Kut**2 / 4 / Ktt,
                },
            ),
            Exercise(
                question=tr("What is the size of the moment at the foot of a column?"),
                answer=foot,
                unit="tf·m",
                why=tr(
                    "u = P/K = {u:.4g} m, and the joints turn clockwise by Kuθ·u/Kθθ = {turn:.4g} "
                    "rad. The foot has 6 EI·u/h² − 2 EI·θ/h = {M:.2f} tf·m.",
                    u=u,
                    turn=turn,
                    M=foot / tf,
                ),
                hint=tr("Find u, go back for θ, and use the column's own matrix."),
                mistakes={
                    tr("That is the moment at the head."): head,
                    tr("The moment is zero at mid-height only under a rigid beam."): P * h / 4,
                    tr("That is 6 EI·u/h² alone. The joint's rotation relieves it."): 6 * c * u / h,
                },
            ),
        ],
    )


def _matrix_column(draw: Draw) -> Problem:
    h, span = (
        np.array([draw.number(3.5, 4.5, 0.5), draw.number(2.8, 3.2, 0.2)]),
        draw.number(4, 7, 0.5),
    )
    columns, beams = draw.falling(2, 4000, 9000, 500) * tf, draw.falling(2, 5000, 9500, 500) * tf
    c, b = columns / h, beams / span
    frame = PlaneFrame([span], h, columns[:, None], beams[:, None])
    first, second = -frame.displace([0, cm]).displacements[2::2]
    level, roof = abs(frame.lateral_stiffness[:, 1]) * cm
    below, above, locked = 4 * c.sum() + 6 * b[0], 4 * c[1] + 6 * b[1], 6 * c[1] * cm / h[1]
    rigid, relief = 4 * locked / h[1], 12 * c[1] / h[1]
    return Problem(
        title=tr("One column of a lateral stiffness matrix"),
        statement=tr(
            "A frame has one bay of span ℓ, two storeys and a fixed base. The table gives each "
            "storey's height h, the EI of each of its two columns, and that of the beam over "
            "them. The members are slender (α = 0) and keep their length. The roof is pushed Δ = "
            "1 cm to the right while level 1 is held from swaying. All the joints are free to "
            "turn; by symmetry, both at level 1 turn by θ1 and both at the roof by θ2. Give every "
            "answer without its sign."
        ),
        data=[
            storey_table(
                {"h [m]": h, tr("Column EI [tf·m²]"): columns, tr("Beam EI [tf·m²]"): beams},
                "g",
                index=tr("Storey"),
            ),
            values({"ℓ [m]": span}, "g"),
        ],
        sketch=held_floor_sketch,
        parts=[
            Exercise(
                question=tr(
                    "Both joints of level 1 turn the same way by one radian, with all else held. "
                    "What moment does each take?"
                ),
                answer=below,
                unit="tf·m",
                digits=0,
                why=tr(
                    "The columns give 4 EI/h each, and the beam (4 + 2) EI/ℓ: {c[0]:.0f} + "
                    "{c[1]:.0f} + {beam:.0f} = {K:.0f} tf·m.",
                    c=4 * c / tf,
                    beam=6 * b[0] / tf,
                    K=below / tf,
                ),
                hint=tr("Two columns and a beam meet there, and both ends of the beam turn."),
                mistakes={
                    tr("The column above meets the joint too."): below - 4 * c[1],
                    tr("The beam's far end turns too, and adds 2 EI/ℓ."): below - 2 * b[0],
                },
            ),
            Exercise(
                question=tr("What is θ2 when the roof is pushed?"),
                answer=second,
                unit="mrad",
                digits=3,
                why=tr(
                    "The drift puts 6 EI·Δ/h² = {M:.2f} tf·m on each end of an upper column. The "
                    "joints balance when {below:.0f} θ1 + {link:.0f} θ2 = {M:.2f} and {link:.0f} "
                    "θ1 + {above:.0f} θ2 = {M:.2f}. So θ1 = {first:.3f} and θ2 = {second:.3f} "
                    "mrad, clockwise.",
                    M=locked / tf,
                    below=below / tf,
                    link=2 * c[1] / tf,
                    above=above / tf,
                    first=1000 * first,
                    second=1000 * second,
                ),
                hint=tr("Write the balance of moments at one joint of each level, and solve both."),
                mistakes={
                    tr("That is θ1."): first,
                    tr("The upper column couples the two rotations, by 2 EI/h."): locked / above,
                },
            ),
            Exercise(
                question=tr("What force pushes the roof?"),
                answer=roof,
                unit="tf",
                why=tr(
                    "It is the shear in the upper columns: 2 × [12 EI·Δ/h³ − 6 EI (θ1 + θ2)/h²] = "
                    "{rigid:.2f} − {relief:.2f} = {P:.2f} tf.",
                    rigid=rigid / tf,
                    relief=(rigid - roof) / tf,
                    P=roof / tf,
                ),
                hint=tr("Find an upper column's shear from its drift and its two end rotations."),
                mistakes={
                    tr("That holds the joints from turning."): rigid,
                    tr("There are two columns."): roof / 2,
                    tr("The foot of the upper column turns too."): rigid - relief * second,
                },
            ),
            Exercise(
                question=tr("What force holds level 1?"),
                answer=level,
                unit="tf",
                why=tr(
                    "Storey 1 has no drift, but θ1 bends its columns, whose shear is 2 × 6 "
                    "EI·θ1/h² = {V:.2f} tf. Level 1 needs {roof:.2f} + {V:.2f} = {P:.2f} tf. With "
                    "storey springs the two forces would be equal.",
                    V=(level - roof) / tf,
                    roof=roof / tf,
                    P=level / tf,
                ),
                hint=tr("Balance level 1 against the shears of the storeys above and below it."),
                mistakes={
                    tr("So it would be with storey springs. But θ1 bends the lower columns."): roof,
                    tr("The shears of the two storeys push level 1 the same way."): 2 * roof
                    - level,
                },
            ),
        ],
    )


PROBLEMS = {"A": _condensed_portal, "B": _matrix_column}
