import numpy as np

from sismo_lib.codes.ntc1987.static import ORTHOGONAL_FRACTION
from sismo_lib.codes.rcdf1976 import seismic_analysis
from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.mechanics.building_3d import Building3D, PlaneSystem
from sismo_lib.mechanics.rigid_floor import floor_transformation
from sismo_lib.mechanics.storeys import sum_above
from sismo_lib.teaching.construction import Construction
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.teaching.figures.building_3d import four_systems_sketch
from sismo_lib.teaching.problem import Draw, Problem
from sismo_lib.teaching.tables import storey_table, table, values
from sismo_lib.units import cm, deg, tf


def exercises() -> dict[str, Exercise | Construction]:
    return {
        "10.1": _skew_system(),
        "10.2": _torque(),
        "10.3": _drift(),
        "10.4": _limit(),
        "10.5": _wall_and_frame(),
        "10.6": _no_twist(),
    }


def _skew_system() -> Exercise:
    motion = np.array([0.2 * cm, 1.0 * cm, -0.0004])
    row = floor_transformation(60 * deg, 15 - 9.4, 2 - 4.5)
    return Exercise(
        answer=row @ motion,
        unit="cm",
        digits=3,
        why=tr("A skew system feels both translations, and the twist through its lever arm."),
        hint=tr("Use d = u cos φ + v sin φ + r θ, with r in cm if u and v are."),
        mistakes={
            tr("Add the floor's rotation times the lever arm."): row[:2] @ motion[:2],
            tr("Measure the lever arm from the centre of mass, not from the origin."): (
                floor_transformation(60 * deg, 15, 2) @ motion
            ),
            tr("Check the sign of r θ: r is positive and θ is negative."): row
            @ (motion * [1, 1, -1]),
        },
    )


def _torque() -> Exercise:
    direct, accidental = -90 * tf, 0.1 * 20 * 60 * tf
    return Exercise(
        answer=1.5 * direct - accidental,
        unit="tf·m",
        digits=0,
        why=tr("The accidental torque takes the direct one's sign, so the two add."),
        hint=tr(
            "The accidental torque is 0.1 b V, with b across the shear and the direct one's sign."
        ),
        mistakes={
            tr("The accidental torque must take the sign of the direct one."): 1.5 * direct
            + accidental,
            tr("That is combination 2."): direct + accidental,
            tr("Multiply the direct torque by 1.5."): direct - accidental,
            tr("b is measured across the shear: 20 m."): 1.5 * direct - accidental / 2,
        },
    )


def _drift() -> Exercise:
    x, y = 0.12 * cm, 0.30 * cm
    return Exercise(
        answer=0.3 * x + y,
        unit="cm",
        digits=3,
        why=tr("The ground moves both ways, so only sizes count."),
        hint=tr(
            "Keep the larger size for each earthquake, then add 30% of the smaller of the two."
        ),
        mistakes={
            tr("Take sizes: the earthquake along x can reverse."): y - 0.3 * x,
            tr("For each earthquake keep the larger size, whatever its sign."): y + 0.3 * 0.05 * cm,
            tr("That is the smaller of the two sums."): x + 0.3 * y,
            tr("Take only 30% of the other direction."): x + y,
        },
    )


def _limit() -> Exercise:
    return Exercise(
        answer="b",
        why=tr(
            "The shared columns tie the two frames' joint rotations together. The method takes "
            "them as independent, which is exact only at right angles. Bazán warns against using "
            "it where systems meet at a very sharp angle."
        ),
        hint=tr('Answer "a", "b" or "c".'),
        mistakes={
            tr("A shorter system just has a smaller matrix. The method allows it."): "a",
            tr(
                "Each level has its own lever arms, from its own centre of mass. That is allowed."
            ): "c",
        },
    )


def _wall_and_frame() -> Exercise:
    wall, frame = np.array([[[160, -50], [-50, 20]], [[40, -20], [-20, 20]]]) * tf / cm
    systems = [
        PlaneSystem("wall", wall, (-6, 0), 90 * deg),
        PlaneSystem("frame", frame, (6, 0), 90 * deg),
        PlaneSystem("across", frame, (0, 0), 0),
    ]
    _, moments = Building3D(systems, (0, 0), (12, 8)).slide(np.array([[0, 0], [10, 20]]) * tf)
    return Exercise(
        answer=moments.sum(),
        unit="tf·m",
        digits=1,
        why=tr(
            "In storey 2 it is −104.5 tf·m. The wall is the stiff end below and the frame is the "
            "stiff end above, so no single centre of torsion could serve both."
        ),
        hint=tr("Solve (Kwall + Kframe) δ0 = F. Each system's forces are its K times δ0."),
        mistakes={
            tr("That is the moment on floor 1. The storey carries the roof's too."): moments[0],
            tr("That is storey 2. Add the moment on floor 1."): moments[1],
            tr("That is what the clamps supply. Letting go applies the opposite."): -moments.sum(),
        },
    )


def _no_twist() -> Construction:
    def moments(K1: Array, K2: Array, x1: float, x2: float, F: Array) -> Array:
        return (x1 * K1 + x2 * K2) @ np.linalg.solve(K1 + K2, F)

    cases = [
        ([[96, -30], [-30, 12]], [[50, -20], [-20, 20]], 0, 14, [6, 11]),
        ([[30, -12], [-12, 12]], [[240, -75], [-75, 30]], -5, 8, [9, 7]),
        (
            [[80, -46, 12], [-46, 44, -16], [12, -16, 7]],
            [[18, -8, 0], [-8, 14, -6], [0, -6, 6]],
            2,
            20,
            [3, 6, 8],
        ),
    ]
    return Construction(
        answer=lambda K1, K2, x1, x2, F: moments(K1, K2, x1, x2, F) / F,
        trials=[
            {
                "K1": np.array(a, float),
                "K2": np.array(b, float),
                "x1": x1,
                "x2": x2,
                "F": np.array(F, float),
            }
            for a, b, x1, x2, F in cases
        ],
        answer_text=tr("(x1·K1 + x2·K2)·δ0 / F, level by level, with δ0 = (K1 + K2)⁻¹·F"),
        why=tr(
            "These points depend on the forces, and may fall far outside the plan. That is why "
            "Bazán works with torques, and not with centres."
        ),
        hint=tr(
            "If no floor turns, both systems have the same displacements. Find each one's floor "
            "forces, then where their resultant acts at each level."
        ),
        mistakes={
            tr("A diagonal entry is no storey stiffness. The answer depends on F."): (
                lambda K1, K2, x1, x2, F: np.diag(x1 * K1 + x2 * K2) / np.diag(K1 + K2)
            ),
            tr("That is where each storey's shear acts. Give each floor's force."): (
                lambda K1, K2, x1, x2, F: sum_above(moments(K1, K2, x1, x2, F)) / sum_above(F)
            ),
            tr(
                "That is Md/F. The forces must supply what the clamps did, which is the opposite."
            ): (lambda K1, K2, x1, x2, F: -moments(K1, K2, x1, x2, F) / F),
        },
    )


def _held_floors(draw: Draw) -> Problem:
    b, (k1, k2) = draw.number(12, 20, 2), draw.falling(2, 20, 40, 2)
    wall = draw.number(14, 30) * np.array([[16, -5], [-5, 2]]) * tf / cm
    frame = np.array([[k1 + k2, -k2], [-k2, k2]]) * tf / cm
    F = np.array([draw.number(10, 18), draw.number(19, 30)]) * tf
    slide, coupling = np.linalg.solve(wall + frame, F), b / 2 * (frame - wall)
    # The storeys twist opposite ways, each by enough that rounding the slides does not show.
    terms = -sum_above(coupling) * slide
    draw.require((terms.sum(axis=1) * [1, -1] > abs(terms).sum(axis=1) / 13).all())
    systems = [
        PlaneSystem("wall", wall, (-b / 2, 0), 90 * deg),
        PlaneSystem("frame", frame, (b / 2, 0), 90 * deg),
        PlaneSystem("across", frame, (0, 0), 0),
    ]
    quake = seismic_analysis(Building3D(systems, (0, 0), (b, b)), F, F).y
    direct, (first, second) = quake.direct_torques, quake.design_torques
    accidental = first - 1.5 * direct
    entries = {
        f"K{i + 1}{j + 1} [tf/cm]": [wall[i, j], frame[i, j]] for i, j in ((0, 0), (0, 1), (1, 1))
    }
    return Problem(
        title=tr("Torques without a centre of torsion"),
        statement=tr(
            "Two storeys are held along y by a wall at x = −b/2 and a frame at x = +b/2, measured "
            "from the centres of mass. The table gives their symmetric lateral matrices, with "
            "level 1 first. The systems along x are symmetric, and play no part. The floor forces "
            "F act along +y.\n\nFollow Bazán: hold the floors from turning, and find the direct "
            "torques Md* of the storeys, which are the opposite of the torques that hold them. "
            "Combination 1 is M1* = 1.5 Md* + Ma*, where Ma* = 0.1 b V takes the sign of that "
            "storey's Md*. Give torques with their sign, positive counter-clockwise."
        ),
        data=[
            table({tr("System"): [tr("Wall"), tr("Frame")], **entries}, "g"),
            storey_table({"F [tf]": F}, "g", index=tr("Level")),
            values({"b [m]": b}, "g"),
        ],
        parts=[
            Exercise(
                question=tr("How far does the roof slide while the floors are held?"),
                answer=slide[1],
                unit="cm",
                digits=3,
                why=tr(
                    "KLL is the sum of the matrices: [{K[0]:g}, {K[1]:g}; {K[2]:g}, {K[3]:g}] "
                    "tf/cm. KLL·δ0 = F gives {slide[0]:.4f} cm at level 1 and {slide[1]:.4f} cm "
                    "at the roof.",
                    K=(wall + frame).ravel() / (tf / cm),
                    slide=slide / cm,
                ),
                hint=tr("Add the two matrices, and solve the two equations."),
                mistakes={
                    tr("That is level 1."): slide[0],
                    tr("K12 couples the levels. Solve both equations."): F[1]
                    / (wall + frame)[1, 1],
                },
            ),
            Exercise(
                question=tr("What is the direct torque of storey 2?"),
                answer=direct[1],
                unit="tf·m",
                digits=1,
                why=tr(
                    "The second row of each K·δ0 gives the roof's forces: {wall:.3f} tf on the "
                    "wall and {frame:.3f} tf on the frame. So Md* = −Σx·force = {M:.2f} tf·m.",
                    wall=wall[1] @ slide / tf,
                    frame=frame[1] @ slide / tf,
                    M=direct[1] / tf,
                ),
                hint=tr("Each system's floor forces are its K times δ0. Take their moment."),
                mistakes={
                    tr("That is what the clamps supply. Letting go is the opposite."): -direct[1],
                    tr("Each lever arm is b/2, not b."): 2 * direct[1],
                },
            ),
            Exercise(
                question=tr("What is the direct torque of storey 1?"),
                answer=direct[0],
                unit="tf·m",
                digits=1,
                why=tr(
                    "At level 1 the wall takes {wall:.3f} tf and the frame {frame:.3f} tf, so Md "
                    "= {floor:.2f} tf·m. Adding the roof's gives {M:.2f} tf·m.",
                    wall=wall[0] @ slide / tf,
                    frame=frame[0] @ slide / tf,
                    floor=(direct[0] - direct[1]) / tf,
                    M=direct[0] / tf,
                ),
                hint=tr("Find the moment on floor 1 in the same way, and add from the roof down."),
                mistakes={
                    tr("That is the moment on floor 1. Add the roof's."): direct[0] - direct[1],
                    tr("That is what the clamps supply. Letting go is the opposite."): -direct[0],
                },
            ),
            Exercise(
                question=tr("What moment must be applied to floor 1 in combination 1?"),
                answer=first[0] - first[1],
                unit="tf·m",
                digits=1,
                why=tr(
                    "Ma* is {Ma[0]:.1f} tf·m in storey 1 and {Ma[1]:.1f} in storey 2, so M1* is "
                    "{M[0]:.1f} and {M[1]:.1f}. The floor takes the first less the second: "
                    "{floor:.1f} tf·m.",
                    Ma=accidental / tf,
                    M=first / tf,
                    floor=(first[0] - first[1]) / tf,
                ),
                hint=tr("Find M1* in each storey. A floor takes the one below less the one above."),
                mistakes={
                    tr("That is the torque of storey 1. Subtract that of storey 2."): first[0],
                    tr("Ma* takes the sign of each storey's own direct torque."): (
                        1.5 * direct + abs(accidental)
                    )
                    @ [1, -1],
                    tr("That is combination 2."): second[0] - second[1],
                },
            ),
        ],
    )


def _design_drift(draw: Draw) -> Problem:
    Lx, Ly, V = draw.number(14, 22, 2), draw.number(10, 14), draw.number(50, 120, 5) * tf
    ka, ke, kx = (draw.number(*k, 5) * tf / cm for k in ((40, 75), (130, 200), (60, 120)))
    systems = [
        PlaneSystem("a", [[ka]], (-Lx / 2, 0), 90 * deg),
        PlaneSystem("e", [[ke]], (Lx / 2, 0), 90 * deg),
        PlaneSystem("I", [[kx]], (0, -Ly / 2), 0),
        PlaneSystem("II", [[kx]], (0, Ly / 2), 0),
    ]
    result = seismic_analysis(Building3D(systems, (0, 0), (Lx, Ly)), [V], [V])
    _, (_, KLL, KLt), (_, _, Ktt) = result.building.stiffness
    direct, torque = -result.y.direct_torques[0], -result.y.design_torques[0, 0]
    slide, (_, v, turn) = V / KLL, abs(result.y.motions[0, :, 0])
    (Zx, Zy), design = abs(result.displacements("I")).max(axis=(1, 2)), result.design_drifts("I")[0]
    draw.require(Zx > 1.1 * Zy)
    return Problem(
        title=tr("Slide, twist and design drift"),
        statement=tr(
            "A building of one storey, Lx by Ly in plan, has a system on each edge, and its "
            "centre of mass in the middle. Systems a and e run along y. Systems I and II run "
            "along x, and are equal. The shear V acts along x in one earthquake, and along y in "
            "the other.\n\nFollow Bazán: slide the floor with its rotation held, then free it and "
            "apply the torque alone. The combinations are 1.5 Md + Ma and Md − Ma, where Ma = 0.1 "
            "b V takes the sign of Md, and b is the plan's size across the shear. A design drift "
            "takes all of one earthquake and 30% of the other. Do not multiply by Q. Give every "
            "answer as a size."
        ),
        data=[
            values(
                {
                    "ka [tf/cm]": ka,
                    "ke [tf/cm]": ke,
                    "kI = kII [tf/cm]": kx,
                    "Lx [m]": Lx,
                    "Ly [m]": Ly,
                    "V [tf]": V,
                },
                "g",
            )
        ],
        sketch=four_systems_sketch,
        parts=[
            Exercise(
                question=tr("What is the direct torque under the earthquake along y?"),
                answer=direct,
                unit="tf·m",
                digits=1,
                why=tr(
                    "δ0 = V/KLL = {slide:.4f} cm, and KLθ = (ke − ka) Lx/2 = {KLt:g} tf·m/cm. So "
                    "Md = −KLθ·δ0 is {M:.1f} tf·m, clockwise.",
                    slide=slide / cm,
                    KLt=KLt / (tf / cm),
                    M=direct / tf,
                ),
                hint=tr("Find the slide, and the moment of the forces that it causes."),
                mistakes={tr("The two lever arms have opposite signs."): V * Lx / 2},
            ),
            Exercise(
                question=tr("How far does the floor turn in combination 1 of that earthquake?"),
                answer=turn,
                unit="mrad",
                digits=4,
                why=tr(
                    "M1 = {M:.1f} tf·m. Kθθ = Σk·r² = {Ktt:.0f} tf·m²/cm, and with the slide "
                    "condensed out, Kθθ − KLθ²/KLL = {J:.0f}. Their ratio is in cm/m, so θ = "
                    "{turn:.4f} mrad, clockwise.",
                    M=torque / tf,
                    Ktt=Ktt / (tf / cm),
                    J=torque / turn / (tf / cm),
                    turn=1000 * turn,
                ),
                hint=tr("Divide M1 by Kθθ − KLθ²/KLL, with all four systems in Kθθ."),
                mistakes={
                    tr("The freed floor slides as it turns. Condense that slide out."): torque
                    / Ktt,
                    tr("That is the direct torque's alone. Use M1."): turn * direct / torque,
                },
            ),
            Exercise(
                question=tr("How far does system a move in that combination?"),
                answer=result.displacements("a")[1, 0, 0],
                unit="cm",
                digits=3,
                why=tr(
                    "The twist moves the centre of mass a further KLθ·θ/KLL = {further:.4f} cm. "
                    "So d = {slide:.4f} + {further:.4f} + θ·Lx/2 = {d:.4f} cm.",
                    further=(v - slide) / cm,
                    slide=slide / cm,
                    d=(v + turn * Lx / 2) / cm,
                ),
                hint=tr("Add the slide, the translation that comes with the twist, and r·θ."),
                mistakes={
                    tr("The twist also moves the centre of mass."): slide + turn * Lx / 2,
                    tr("That is the centre of mass. Add r·θ."): v,
                },
            ),
            Exercise(
                question=tr("What is the design drift of system I?"),
                answer=design,
                unit="cm",
                digits=3,
                why=tr(
                    "Along x it slides {slide:.4f} cm, and the accidental torque 0.1 Ly·V raises "
                    "that to Zx = {Zx:.4f} cm. Along y it feels only the twist: Zy = θ·Ly/2 = "
                    "{Zy:.4f} cm. So Zx + 0.3 Zy = {Z:.4f} cm.",
                    slide=V / (2 * kx) / cm,
                    Zx=Zx / cm,
                    Zy=Zy / cm,
                    Z=design / cm,
                ),
                hint=tr("Find its larger drift in each earthquake. Both of them turn the floor."),
                mistakes={
                    tr("Add 30% of its drift from the earthquake along y."): Zx,
                    tr("Take only 30% of the other direction."): Zx + Zy,
                    tr("The earthquake along x has an accidental torque too."): V / (2 * kx)
                    + ORTHOGONAL_FRACTION * Zy,
                },
            ),
        ],
    )


PROBLEMS = {"A": _held_floors, "B": _design_drift}
