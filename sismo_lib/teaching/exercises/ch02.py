from functools import partial

import numpy as np

from sismo_lib.codes.ntc1987.coefficients import LOAD_FACTOR, seismic_coefficient
from sismo_lib.codes.ntc1987.static import distribute_shears, lateral_forces, static_analysis
from sismo_lib.examples.martinez.five_storey import BUILDING, GROUP, QX, QY, ZONE
from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.mechanics.building import Building, Frame
from sismo_lib.mechanics.storeys import sum_above
from sismo_lib.mechanics.torsion import storey_torsion
from sismo_lib.teaching.construction import Construction
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.teaching.figures.torsion import storey_plan_sketch
from sismo_lib.teaching.problem import Draw, Problem
from sismo_lib.teaching.tables import storey_table, table, values
from sismo_lib.units import cm, tf


def exercises() -> dict[str, Exercise | Construction]:
    return {
        "2.1": _other_site(),
        "2.2": _centre(),
        "2.3": _wall_shear(),
        "2.4": _remedy(),
        "2.5": _corner_building(),
        "2.6": _sharing_function(),
    }


def _other_site() -> Exercise:
    forces = lateral_forces(BUILDING.weights, BUILDING.elevations, seismic_coefficient("I"), 2)
    shear = sum_above(forces)[2]
    return Exercise(
        answer=shear,
        unit="tf",
        why=tr("Only c/Q changed, so every force and shear scales with it."),
        hint=tr("Find the base shear c/Q × ΣW, share it by W·h, and add levels 3, 4 and 5."),
        mistakes={
            tr("That is the force at level 3. The storey also carries levels 4 and 5."): forces[2],
            tr("That is the base shear. Storey 3 carries only levels 3 to 5."): forces.sum(),
            tr("Group B has no factor of 1.5."): 1.5 * shear,
            tr("Divide c by Q."): 2 * shear,
            tr("Leave out the load factor here."): LOAD_FACTOR * shear,
        },
    )


def _centre() -> Exercise:
    stiffness = BUILDING.stiffness
    stiffness[:, BUILDING.frame_index("4Y")] /= 2
    c = seismic_coefficient(ZONE, GROUP)
    result = static_analysis(BUILDING.with_stiffness(stiffness), c, QX, QY)
    e, (e1, e2) = result.y.eccentricity[0], result.y.design_eccentricities[0]
    return Exercise(
        answer=e1,
        unit="m",
        why=tr(
            "The centre of torsion moves away from the weakened wall, so the torque on that very "
            "wall grows: e1 more than doubles."
        ),
        hint=tr("Find the new xt = Σk·x/Σk, then es = 10 − xt, then e1."),
        mistakes={
            tr("That is es. Amplify it and add the accidental part."): e,
            tr("That is e2. The question asks for e1 = 1.5 es + 0.1 b."): e2,
            tr("b is measured across the shear: 20 m for an earthquake along y."): 1.5 * e
            + 0.1 * 11,
            tr("Multiply es by 1.5."): e + 0.1 * 20,
        },
    )


def _wall_shear() -> Exercise:
    result = static_analysis(BUILDING, seismic_coefficient(ZONE, GROUP), QX, QY)
    place = 3, BUILDING.frame_index("1Y")
    direct, orthogonal = result.direct[place], result.orthogonal[place]
    with_e1 = direct + result.torsion.torque_share[place] * result.y.torques[3, 0]
    return Exercise(
        answer=result.design[place],
        unit="tf",
        why=tr("Wall 1Y is on the stiff side, so e2 governs it: e1 would unload it."),
        hint=tr(
            "Add the direct shear, the torsional shear from the worse eccentricity, and 30% of "
            "the torsional shear from the earthquake along x."
        ),
        mistakes={
            tr("That is the direct shear alone."): direct,
            tr("Add 30% of what the earthquake along x puts on this wall."): result.total[place],
            tr("e1 unloads this wall. Try e2."): with_e1 + 0.3 * orthogonal,
            tr("You added the size of e1's shear, but e1 unloads this wall. Try e2."): (
                2 * direct - with_e1 + 0.3 * orthogonal
            ),
            tr("Take only 30% of the other direction."): result.total[place] + orthogonal,
        },
    )


def _remedy() -> Exercise:
    return Exercise(
        answer="c",
        why=tr(
            "Stiffening 4Y brings the centre of torsion onto the centre of mass, and at the edge "
            "of the plan it adds the most torsional stiffness. The accidental 0.1 b remains."
        ),
        hint=tr('Answer "a", "b" or "c".'),
        mistakes={
            tr("That drags the centre of torsion further from the mass: the twist grows."): "a",
            tr(
                "That helps, but 3Y is near the middle, so it moves the centre of torsion little "
                "and adds little to J."
            ): "b",
        },
    )


def _one_storey(ky: Array, x: Array, kx: Array, y: Array) -> Building:
    """The frames along y come first. The plan is 12 m by 8 m, with its mass at the middle."""
    frames = [
        Frame(f"{direction}{index}", direction, position, [k])
        for direction, stiffnesses, positions in (("y", ky, x), ("x", kx, y))
        for index, (k, position) in enumerate(zip(stiffnesses, positions, strict=True))
    ]
    return Building([1.0], [3.0], (6.0, 4.0), (12.0, 8.0), frames)


def _corner_building() -> Exercise:
    ky, kx = np.array([[60, 15], [10, 40]]) * tf / cm
    building = _one_storey(ky, np.array([0.0, 12.0]), kx, np.array([0.0, 8.0]))
    result = distribute_shears(building, [50 * tf], [50 * tf])
    street = 0, 1
    direct, orthogonal = result.direct[street], result.orthogonal[street]
    static_twist = result.torsion.torque_share[street] * 50 * tf * result.y.eccentricity[0]
    return Exercise(
        answer=result.design[street],
        unit="tf",
        why=tr(
            "That is three and a half times its direct shear of 10 tf. The party walls draw the "
            "centre of torsion into the back corner, and the street fronts swing round it."
        ),
        hint=tr("Follow steps 4 to 7. The centre of torsion is at (2.4, 6.4) m."),
        mistakes={
            tr("That is the direct shear alone."): direct,
            tr("Add 30% of what the earthquake along x puts on this frame."): result.total[street],
            tr("Take only 30% of the other direction."): result.total[street] + orthogonal,
            tr("Use the design eccentricity e1, and add the other direction."): direct
            + static_twist,
        },
    )


def _sharing_function() -> Construction:
    def shears(
        ky: Array, x: Array, kx: Array, y: Array, V: float, xv: float, twist: float = 1.0
    ) -> Array:
        torsion = storey_torsion(_one_storey(ky, x, kx, y))
        torque = twist * V * (xv - torsion.centres[0, 0])
        return (torsion.direct_share * V + torsion.torque_share * torque)[0, : len(ky)]

    rng = np.random.default_rng(26)
    trials = [
        {
            "ky": rng.integers(5, 90, along_y).astype(float),
            "x": np.cumsum(rng.integers(3, 8, along_y)).astype(float),
            "kx": rng.integers(5, 90, along_x).astype(float),
            "y": np.cumsum(rng.integers(3, 8, along_x)).astype(float),
            "V": float(rng.integers(20, 200)),
            "xv": float(rng.integers(4, 14)),
        }
        for along_y, along_x in [(2, 2), (3, 2), (5, 4), (4, 3)]
    ]
    return Construction(
        answer=shears,
        trials=trials,
        answer_text="V·k/Σk + V·(xv − xt)·k·(x − xt)/J",
        why=tr("The torsional parts add up to zero, so the frames' shears still add up to V."),
        hint=tr("Find xt, yt and J first. The torque is V·(xv − xt)."),
        mistakes={
            tr("That is the direct shear alone. Add the torque's part."): (
                partial(shears, twist=0)
            ),
            tr("The torque has the wrong sign. A shear to the right of xt loads the right side."): (
                partial(shears, twist=-1)
            ),
            tr("The frames along x resist the twist too. Add them to J."): (
                lambda ky, x, kx, y, V, xv: shears(ky, x, kx, 0 * y, V, xv)
            ),
        },
    )


def _storey_shears(draw: Draw) -> Problem:
    W, first, others = (
        draw.falling(4, 90, 260, 5) * tf,
        draw.number(3.5, 4.5, 0.5),
        draw.number(2.8, 3.2, 0.2),
    )
    h, c, Q = (
        first + others * np.arange(4),
        seismic_coefficient(draw.choice(["I", "II", "III"])),
        draw.choice([2, 3, 4]),
    )
    forces = lateral_forces(W, h, c, Q)
    V, shear, moments = forces.sum(), sum_above(forces)[1], W * h
    return Problem(
        title=tr("Forces and storey shears"),
        statement=tr(
            "A building of four storeys is designed by the static method of the 1987 code. Take "
            "no reduction for the period, and no load factor."
        ),
        data=[
            storey_table({tr("Weight [tf]"): W, tr("Elevation [m]"): h}, "g", index=tr("Level")),
            values({tr("Seismic coefficient c"): c, tr("Behaviour factor Q"): Q}, "g"),
        ],
        parts=[
            Exercise(
                question=tr("What is the base shear?"),
                answer=V,
                unit="tf",
                why=tr(
                    "V = (c/Q) ΣW = ({c:g}/{Q}) × {W:g} = {V:.2f} tf.",
                    c=c,
                    Q=Q,
                    W=W.sum() / tf,
                    V=V / tf,
                ),
                hint=tr("It is c/Q of the whole weight."),
                mistakes={
                    tr("Divide c by Q."): Q * V,
                    tr("Leave out the load factor here."): LOAD_FACTOR * V,
                },
            ),
            Exercise(
                question=tr("What is the force at the roof?"),
                answer=forces[-1],
                unit="tf",
                why=tr(
                    "ΣWh = {total:.1f} tf·m, of which the roof has {roof:.1f}. So P = {V:.2f} × "
                    "{roof:.1f}/{total:.1f} = {P:.2f} tf.",
                    total=moments.sum() / tf,
                    roof=moments[-1] / tf,
                    V=V / tf,
                    P=forces[-1] / tf,
                ),
                hint=tr("Share the base shear in proportion to W·h."),
                mistakes={
                    tr(
                        "That shares the shear by weight alone. Multiply each weight by its "
                        "elevation."
                    ): V * W[-1] / W.sum(),
                    tr(
                        "That shares the shear by elevation alone. Multiply each elevation by its "
                        "weight."
                    ): V * h[-1] / h.sum(),
                },
            ),
            Exercise(
                question=tr("What is the shear in storey 2?"),
                answer=shear,
                unit="tf",
                why=tr(
                    "Storey 2 carries all but the force at level 1: {V:.2f} − {P:.2f} = "
                    "{shear:.2f} tf.",
                    V=V / tf,
                    P=forces[0] / tf,
                    shear=shear / tf,
                ),
                hint=tr("Add the forces at levels 2, 3 and 4."),
                mistakes={
                    tr(
                        "That is the force at level 2. The storey also carries levels 3 and 4."
                    ): forces[1],
                    tr("That is the shear in storey 3. Storey 2 lies under level 2."): sum_above(
                        forces
                    )[2],
                    tr("Add the forces from the roof down, not from the ground up."): forces[
                        :2
                    ].sum(),
                },
            ),
        ],
    )


def _twisting_storey(draw: Draw) -> Problem:
    Lx, Ly, V = draw.number(14, 24, 2), draw.number(8, 12), draw.number(60, 180, 5) * tf
    x, y = np.array([0, draw.number(4, 7), Lx]), np.array([0, Ly])
    ky = np.array([draw.number(70, 130, 5), draw.number(10, 25), draw.number(30, 55, 5)]) * tf / cm
    kx = np.full(2, draw.number(30, 70, 5)) * tf / cm
    frames = [Frame(f"y{i}", "y", at, [k]) for i, (at, k) in enumerate(zip(x, ky, strict=True))]
    frames += [Frame(f"x{i}", "x", at, [k]) for i, (at, k) in enumerate(zip(y, kx, strict=True))]
    result = distribute_shears(Building([1.0], [3.0], (Lx / 2, Ly / 2), (Lx, Ly), frames), [V], [V])
    xt, J = result.torsion.centres[0, 0], result.torsion.torsional_stiffness[0]
    e, (e1, e2) = result.y.eccentricity[0], result.y.design_eccentricities[0]
    direct, twist = result.direct[0, 2], result.torsional[0, 2]
    along_y = ky @ (x - xt) ** 2
    return Problem(
        title=tr("A storey that twists"),
        statement=tr(
            "The shear V acts along y, through the middle of this storey's plan, which measures "
            "Lx by Ly and has the origin at a corner. Frames 1, 2 and 3 run along y, and their "
            "position is their x. Frames A and B run along x, and their position is their y. The "
            "1987 code asks for the eccentricities 1.5 es + 0.1 b and es − 0.1 b. Leave out the "
            "earthquake along x and the load factor."
        ),
        data=[
            table(
                {
                    tr("Frame"): list("123AB"),
                    tr("Position [m]"): [*x, *y],
                    tr("Stiffness [tf/cm]"): [*ky, *kx],
                },
                "g",
            ),
            values({"V [tf]": V, "Lx [m]": Lx, "Ly [m]": Ly}, "g"),
        ],
        sketch=storey_plan_sketch,
        parts=[
            Exercise(
                question=tr("What is xt, the x of the centre of torsion?"),
                answer=xt,
                unit="m",
                why=tr(
                    "xt = Σk·x/Σk = {moment:g}/{total:g} = {xt:.3f} m, over the frames along y.",
                    moment=ky @ x / (tf / cm),
                    total=ky.sum() / (tf / cm),
                    xt=xt,
                ),
                hint=tr("It is the centroid of the stiffnesses along y."),
                mistakes={
                    tr("That is the mean position. Weight each by its stiffness."): x.mean(),
                    tr("Only the frames along y count here."): ky @ x / (ky.sum() + kx.sum()),
                },
            ),
            Exercise(
                question=tr("What is the larger design eccentricity?"),
                answer=e1,
                unit="m",
                why=tr(
                    "es = {middle:g} − {xt:.3f} = {e:.3f} m, so e1 = 1.5 × {e:.3f} + 0.1 × {b:g} "
                    "= {e1:.3f} m.",
                    middle=Lx / 2,
                    xt=xt,
                    e=e,
                    b=Lx,
                    e1=e1,
                ),
                hint=tr("Find es, from the centre of torsion to the shear's line."),
                mistakes={
                    tr("That is es. Amplify it and add the accidental part."): e,
                    tr("b is measured across the shear: it is Lx."): 1.5 * e + 0.1 * Ly,
                    tr("Multiply es by 1.5."): e + 0.1 * Lx,
                },
            ),
            Exercise(
                question=tr("What is the torsional stiffness J?"),
                answer=J,
                unit="tf·m²/cm",
                digits=0,
                why=tr(
                    "J = Σk·r² = {along_y:.0f} from the frames along y, and {along_x:.0f} from "
                    "those along x, about yt = {yt:g} m.",
                    along_y=along_y / (tf / cm),
                    along_x=(J - along_y) / (tf / cm),
                    yt=Ly / 2,
                ),
                hint=tr(
                    "Add k·r² over all five frames, with r measured from the centre of torsion."
                ),
                mistakes={
                    tr("The frames along x resist the twist too. Add them to J."): along_y,
                    tr("Measure r from the centre of torsion, not from the origin."): ky @ x**2
                    + kx @ y**2,
                },
            ),
            Exercise(
                question=tr(
                    "What is the shear in frame 3, with the eccentricity that is worse for it?"
                ),
                answer=direct + twist,
                unit="tf",
                why=tr(
                    "The direct shear is V·k/Σk = {direct:.2f} tf. Frame 3 is on the flexible "
                    "side, so e1 adds V·e1·k·r/J = {twist:.2f} tf.",
                    direct=direct / tf,
                    twist=twist / tf,
                ),
                hint=tr(
                    "Add the direct shear and the torsional shear from the worse eccentricity."
                ),
                mistakes={
                    tr("That is the direct shear alone."): direct,
                    tr("That is the torsional shear alone. Add the direct shear."): twist,
                    tr("This frame is on the flexible side, so e1 governs it, not e2."): direct
                    + twist * e2 / e1,
                },
            ),
        ],
    )


PROBLEMS = {"A": _storey_shears, "B": _twisting_storey}
