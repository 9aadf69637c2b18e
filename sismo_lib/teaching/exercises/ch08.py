import numpy as np

from sismo_lib.codes.mendoza import design_eccentricities
from sismo_lib.examples.sentinelli.four_elements import FLOOR, SHEARS, variant
from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.mechanics.distribution import Floor, load_cases
from sismo_lib.teaching.construction import Construction
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.teaching.figures.distribution import skew_wall_sketch
from sismo_lib.teaching.problem import Draw, Problem
from sismo_lib.teaching.tables import Table, table, values
from sismo_lib.units import cm, deg, tf


def exercises() -> dict[str, Exercise | Construction]:
    return {
        "8.1": _new_case(),
        "8.2": _lever_arm(),
        "8.3": _stiffer_element(),
        "8.4": _layout(),
        "8.5": _three_walls(),
        "8.6": _worst_direction(),
    }


def _new_case() -> Exercise:
    row, V = FLOOR.distribution[3], SHEARS[1]
    return Exercise(
        answer=row @ [0, V, V * (-6 - FLOOR.centre_of_rigidity[0])],
        unit="tf",
        why=tr(
            "A new load case is a new column of loads. The distribution matrix does not change."
        ),
        hint=tr("Take the torque about the centre of rigidity, then use row 4 of A."),
        mistakes={
            tr("That is the direct share alone. Add the torque's."): row[1] * V,
            tr("That is the torque's share alone. Add the direct one."): row @ [0, 0, -8 * V],
            tr("Measure the arm from the centre of rigidity, at x = 2 m."): row @ [0, V, -6 * V],
            tr("A push along +y, left of the centre, turns the floor clockwise."): row
            @ [0, V, 8 * V],
        },
    )


def _lever_arm() -> Exercise:
    x, y, angle = 6, 4, 30 * deg
    return Exercise(
        answer=x * np.sin(angle) - y * np.cos(angle),
        unit="m",
        why=tr(
            "The wall's line passes close to the origin, so a twist hardly stretches it, although "
            "the wall itself is 7.2 m away."
        ),
        hint=tr("Use r = x sin φ − y cos φ, with φ in degrees on your calculator."),
        mistakes={
            tr("The second term is subtracted."): x * np.sin(angle) + y * np.cos(angle),
            tr("The sine goes with x, and the cosine with y."): x * np.cos(angle)
            - y * np.sin(angle),
            tr("That is the distance to the point. The arm is the distance to the line."): np.hypot(
                x, y
            ),
        },
    )


def _stiffer_element() -> Exercise:
    row, V = variant(stiffness=FLOOR.stiffness[2]).distribution[3], SHEARS[1]
    return Exercise(
        answer=row @ [0, V, -2 * V],
        unit="tf",
        why=tr("The static eccentricity in x is now zero, but the accidental 2 m remains."),
        hint=tr("Find the new centre of rigidity and the new J, then the torque 20 tf × 0.1 L."),
        mistakes={
            tr("The accidental eccentricity, 0.1 L, still twists the floor."): row[1] * V,
            tr("That is the position that relieves element 4. Try the other."): row @ [0, V, 2 * V],
            tr("L is measured across the shear: 20 m."): row @ [0, V, -V],
        },
    )


def _layout() -> Exercise:
    return Exercise(
        answer="b",
        why=tr(
            "Three walls are enough if they are neither all parallel nor all aimed at one point. "
            "The layout has no reserve, though: lose any one wall and the floor is a mechanism."
        ),
        hint=tr('Answer "a", "b" or "c".'),
        mistakes={
            tr("All four lines cross at the centre. Every lever arm is zero, and so is J."): "a",
            tr("Parallel walls, however many, resist nothing across them."): "c",
        },
    )


def _three_walls() -> Exercise:
    floor = Floor([1, 1, 1], np.array([0, 90, 45]) * deg, [(0, 5), (10, 0), (-10, 0)])
    force = floor.distribution[2] @ [0, 20 * tf, -20 * tf * floor.centre_of_rigidity[0]]
    return Exercise(
        answer=force,
        unit="tf",
        why=tr(
            "With three elements B is square, so equilibrium alone fixes the forces. Stiffening a "
            "wall would not change them."
        ),
        hint=tr("The three forces f must add up to the loads: Bᵀ f = (Vx, Vy, Mt)."),
        mistakes={
            tr("That is its component along y. Give the force along the wall."): force
            * np.sin(45 * deg),
            tr(
                "The skew wall pushes along x too, and the wall that resists this has a lever arm."
            ): (10 * tf / np.sin(45 * deg)),
        },
    )


def _worst_direction() -> Construction:
    def shares(k: Array, phi: Array, coupled: bool = True) -> Array:
        B = np.column_stack([np.cos(phi), np.sin(phi)])
        K = B.T @ np.diag(k) @ B
        return np.diag(k) @ B @ np.linalg.inv(K if coupled else np.diag(K.diagonal()))

    floors = [
        ([4, 2, 3, 5], [0, 30, 90, 120], 20),
        ([6, 1.5, 2], [10, 60, 100], 35),
        ([3, 3, 8, 2, 4], [0, 0, 90, 45, -20], 12),
    ]
    return Construction(
        answer=lambda k, phi, V: V * np.hypot(*shares(k, phi).T),
        trials=[{"k": np.array(k, float), "phi": np.radians(a), "V": V} for k, a, V in floors],
        answer_text=tr("V·√(Ax² + Ay²), where Ax and Ay are the first two columns of A"),
        why=tr(
            "An element's force is the dot product of (Ax, Ay) with the shear, so it is largest "
            "when the two are parallel. That can be 41% more than along x or y."
        ),
        hint=tr(
            "With no twist, B has two columns and K is 2 × 2. Write the force for a shear at an "
            "angle a, and find its largest value."
        ),
        mistakes={
            tr("That tries only x and y. A direction between them can be worse."): (
                lambda k, phi, V: V * np.abs(shares(k, phi)).max(axis=1)
            ),
            tr("That applies the whole of V along x and along y at once."): (
                lambda k, phi, V: V * np.abs(shares(k, phi)).sum(axis=1)
            ),
            tr("That leaves out Kxy, which couples the two slides."): (
                lambda k, phi, V: V * np.hypot(*shares(k, phi, coupled=False).T)
            ),
            tr("That pushes along the element. The floor does not slide the way it is pushed."): (
                lambda k, phi, V: V * (shares(k, phi).T * [np.cos(phi), np.sin(phi)]).sum(axis=0)
            ),
        },
    )


def _element_table(floor: Floor) -> Table:
    x, y = floor.points.T
    columns = {"k [tf/cm]": floor.stiffness, "φ [°]": floor.angles, "x [m]": x, "y [m]": y}
    return table({tr("Element"): list("1234"), **columns}, "g")


def _skew_wall(draw: Draw) -> Problem:
    a, b, V = draw.number(7, 11), draw.number(4, 6), draw.number(40, 120, 5) * tf
    k = np.array([*draw.numbers(2, 20, 50, 5), draw.number(15, 35, 5), draw.number(60, 120, 5)])
    angle, x, y = draw.choice([35, 40, 50, 55, 60]) * deg, a - 2, -draw.number(1, b - 2)
    floor = Floor(k * tf / cm, [0, 0, 90 * deg, angle], [(0, b), (0, -b), (-a, 0), (x, y)])
    cos, sin, r = floor.compatibility()[3]
    (Kxx, Kxy, Sx), (_, Kyy, Sy), _ = floor.stiffness_matrix() / (tf / cm)
    xt, forces = floor.centre_of_rigidity[0], floor.distribution[:, 1] * V
    draw.require(xt > 1)
    u, v = np.linalg.solve([[Kxx, Kxy], [Kxy, Kyy]], [0, V / tf])
    return Problem(
        title=tr("A floor with a skew wall"),
        statement=tr(
            "A rigid floor rests on four elements. Each has a stiffness k along its own line, "
            "which passes through the point (x, y) at an angle φ, counter-clockwise from the x "
            "axis. The origin is the centre of mass. A shear V acts along +y through the centre "
            "of rigidity, so the floor slides without turning."
        ),
        data=[_element_table(floor), values({"V [tf]": V}, "g")],
        sketch=skew_wall_sketch,
        parts=[
            Exercise(
                question=tr("What is the lever arm of element 4 about the origin?"),
                answer=r,
                unit="m",
                why=tr(
                    "r = x sin φ − y cos φ = {x:g} × {sin:.4f} + {y:g} × {cos:.4f} = {r:.3f} m.",
                    x=x,
                    y=-y,
                    sin=sin,
                    cos=cos,
                    r=r,
                ),
                hint=tr("Use r = x sin φ − y cos φ, with your calculator in degrees."),
                mistakes={
                    tr("The second term is subtracted, and y is negative."): x * sin + y * cos,
                    tr("The sine goes with x, and the cosine with y."): x * cos - y * sin,
                },
            ),
            Exercise(
                question=tr("What is Kxy, which couples the two slides?"),
                answer=Kxy * tf / cm,
                unit="tf/cm",
                why=tr(
                    "Only element 4 is skew: Kxy = k sin φ cos φ = {k:g} × {sin:.4f} × {cos:.4f} "
                    "= {Kxy:.2f} tf/cm.",
                    k=k[3],
                    sin=sin,
                    cos=cos,
                    Kxy=Kxy,
                ),
                hint=tr("Add k sin φ cos φ over the elements."),
                mistakes={tr("That is the skew wall's part of Kyy."): k[3] * sin**2 * tf / cm},
            ),
            Exercise(
                question=tr("What is xt, the x of the centre of rigidity?"),
                answer=xt,
                unit="m",
                why=tr(
                    "Kxx = {Kxx:.2f} and Kyy = {Kyy:.2f} tf/cm; Sx = {Sx:.1f} and Sy = {Sy:.1f} "
                    "tf·m/cm. So xt = (Kxx Sy − Kxy Sx)/(Kxx Kyy − Kxy²) = {xt:.3f} m.",
                    Kxx=Kxx,
                    Kyy=Kyy,
                    Sx=Sx,
                    Sy=Sy,
                    xt=xt,
                ),
                hint=tr("Find Kxx, Kyy, Sx = Σk·r cos φ and Sy = Σk·r sin φ. Mind each r's sign."),
                mistakes={tr("Sy/Kyy holds only when no element is skew."): Sy / Kyy},
            ),
            Exercise(
                question=tr("What is the force in element 4, along its own line?"),
                answer=forces[3],
                unit="tf",
                why=tr(
                    "Kxx u + Kxy v = 0 and Kxy u + Kyy v = V give u = −{u:.4f} cm and v = {v:.4f} "
                    "cm. The force is k (u cos φ + v sin φ) = {force:.2f} tf.",
                    u=-u,
                    v=v,
                    force=forces[3] / tf,
                ),
                hint=tr("Solve the two equations of sliding for u and v, then find the stretch."),
                mistakes={
                    tr("That leaves out Kxy: the floor slides along x too."): V * k[3] * sin / Kyy,
                    tr("That is its component along y."): forces[3] * sin,
                },
            ),
            Exercise(
                question=tr("What is the size of the force in element 1?"),
                answer=-forces[0],
                unit="tf",
                why=tr(
                    "It runs across the shear, yet takes k |u| = {k:g} × {u:.4f} = {force:.2f} "
                    "tf. Elements 1 and 2 balance the skew wall's push along x.",
                    k=k[0],
                    u=-u,
                    force=-forces[0] / tf,
                ),
                hint=tr("Element 1 feels only the slide along x."),
                mistakes={
                    tr("That is elements 1 and 2 together."): -forces[:2].sum(),
                    tr("Its stretch is u, not v."): k[0] * v * tf,
                },
            ),
        ],
    )


def _four_cases(draw: Draw) -> Problem:
    plan = np.array([draw.number(16, 24, 2), draw.number(10, 14, 2)])
    k = np.array([*draw.falling(2, 30, 90, 5), draw.number(60, 100, 5), draw.number(25, 50, 5)])
    (a, b), V = plan / 2, draw.number(40, 120, 5) * tf
    floor = Floor(k * tf / cm, np.radians([0, 0, 90, 90]), [(0, b), (0, -b), (a, 0), (-a, 0)])
    centre, A = floor.centre_of_rigidity, floor.distribution
    (xt, yt), J = centre.round(9) + 0.0, floor.stiffness_matrix(centre)[2, 2]
    loads = load_cases([V, V], design_eccentricities(-centre, plan))
    torques, forces, arms = loads[2, 2:], A @ loads, floor.compatibility(centre)[:, 2]
    draw.require(torques[1] < -0.5 * V and forces[2, 3] > 1.1 * abs(forces[2, :2]).max())
    return Problem(
        title=tr("Rows of the distribution matrix"),
        statement=tr(
            "A rigid floor measures Lx by Ly, with its centre of mass at the origin. Each element "
            "has the stiffness k along a line that passes through (x, y), at an angle φ to the x "
            "axis. Take only the two load cases with the shear V along +y. They follow "
            "Sentinelli's rule: e1 = 1.5 es + 0.1 L and e2 = 1.5 es − 0.1 L, where es runs from "
            "the centre of rigidity to the centre of mass, L is the plan's size across the shear, "
            "and 0.1 L takes the sign of es. Torques are positive counter-clockwise."
        ),
        data=[_element_table(floor), values({"V [tf]": V, "Lx [m]": 2 * a, "Ly [m]": 2 * b}, "g")],
        parts=[
            Exercise(
                question=tr("What is J, about the centre of rigidity?"),
                answer=J,
                unit="tf·m²/cm",
                digits=0,
                why=tr(
                    "The centre is at ({xt:.3f}, {yt:.3f}) m. The lever arms from it are "
                    "{r[0]:.3f}, {r[1]:.3f}, {r[2]:.3f} and {r[3]:.3f} m, so J = Σk·r² = {J:.0f} "
                    "tf·m²/cm.",
                    xt=xt,
                    yt=yt,
                    r=arms,
                    J=J / (tf / cm),
                ),
                hint=tr("Find the centre of rigidity, then add k·r² over all four elements."),
                mistakes={
                    tr("That is Ic, about the centre of mass."): floor.stiffness_matrix()[2, 2],
                    tr("The elements along x resist too."): float(
                        floor.stiffness[2:] @ arms[2:] ** 2
                    ),
                },
            ),
            Exercise(
                question=tr("What is the torque Mt with e1, with its sign?"),
                answer=torques[0],
                unit="tf·m",
                digits=1,
                why=tr(
                    "es = −{xt:.3f} m, so e1 = −(1.5 × {xt:.3f} + 0.1 × {L:g}) = −{e:.3f} m, and "
                    "Mt = V·e1 = −{M:.1f} tf·m.",
                    xt=xt,
                    L=2 * a,
                    e=-torques[0] / V,
                    M=-torques[0] / tf,
                ),
                hint=tr("A shear along +y, left of the centre of rigidity, turns it clockwise."),
                mistakes={
                    tr("0.1 L takes the sign of es, so the two terms add."): torques[1],
                    tr("L is measured across the shear: it is Lx."): -V * (1.5 * xt + 0.2 * b),
                },
            ),
            Exercise(
                question=tr("What is the larger of the two forces in element 4?"),
                answer=forces[3, 2],
                unit="tf",
                why=tr(
                    "Row 4 of A is (0, k/Σk, k·r/J) = (0, {share:.4f}, −{twist:.5f}/m). On this "
                    "flexible side e1 governs: {share:.4f} × {V:g} + {twist:.5f} × {M:.1f} = "
                    "{force:.2f} tf.",
                    share=A[3, 1],
                    twist=-A[3, 2],
                    V=V / tf,
                    M=-torques[0] / tf,
                    force=forces[3, 2] / tf,
                ),
                hint=tr("Multiply row 4 of A by each column of loads, (0, V, Mt)."),
                mistakes={
                    tr("That is the direct share alone. Add the torque's."): A[3, 1] * V,
                    tr("That is the case with e2. Try the other."): forces[3, 3],
                },
            ),
            Exercise(
                question=tr("What is the larger of the two forces in element 3?"),
                answer=forces[2, 3],
                unit="tf",
                why=tr(
                    "Row 3 of A is (0, {share:.4f}, {twist:.5f}/m). The torque relieves this "
                    "side, so e2 governs, with Mt = −{M:.1f} tf·m: {share:.4f} × {V:g} − "
                    "{twist:.5f} × {M:.1f} = {force:.2f} tf.",
                    share=A[2, 1],
                    twist=A[2, 2],
                    V=V / tf,
                    M=-torques[1] / tf,
                    force=forces[2, 3] / tf,
                ),
                hint=tr("Multiply row 3 of A by each column of loads, and keep the signs."),
                mistakes={
                    tr("That is the case with e1, which relieves it more."): forces[2, 2],
                    tr("That is Mexico City's e2. This rule multiplies es by 1.5 in both."): A[2]
                    @ [0, V, V * (0.2 * a - xt)],
                },
            ),
        ],
    )


PROBLEMS = {"A": _skew_wall, "B": _four_cases}
