from dataclasses import replace

import numpy as np
from scipy.optimize import brentq

from sismo_lib.examples.garcia.real_frames import END_WALLS
from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.mechanics.diaphragm import storey_stiffnesses
from sismo_lib.mechanics.plane_frame import PlaneFrame
from sismo_lib.mechanics.shear_building import shear_building_matrix
from sismo_lib.mechanics.slab import Slab
from sismo_lib.teaching.construction import Construction
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.teaching.figures.diaphragm_frames import two_storey_wall_sketch
from sismo_lib.teaching.figures.diaphragm_sketches import two_bay_sketch
from sismo_lib.teaching.problem import Draw, Problem
from sismo_lib.teaching.tables import storey_table, values
from sismo_lib.units import cm, kgf, tf


def exercises() -> dict[str, Exercise | Construction]:
    return {"22.1": _two_stiffnesses(), "22.2": _thickness(), "22.3": _plan(), "22.4": _any_wall()}


def _wall(levels: Array, EI: float, GAs: float) -> Array:
    return PlaneFrame([], np.diff(levels, prepend=0), EI, 0, column_GA=GAs).lateral_stiffness


def _two_stiffnesses() -> Exercise:
    K = _wall(np.array([1.0, 2.0]), 1, np.inf)

    def ratio(*loads: float) -> float:
        lower, upper = storey_stiffnesses(K[None], np.array(loads))[:, 0]
        return lower / upper

    sways = np.linalg.solve(K, [1, 2])
    return Exercise(
        answer=ratio(1, 2),
        digits=3,
        why=tr(
            "Most of storey 2's drift is only the tilt that storey 1 hands it. Other loads would "
            "give another ratio."
        ),
        hint=tr("Solve K·v = (P, 2P). The storey shears are 3P and 2P."),
        mistakes={
            tr("That is for equal forces."): ratio(1, 1),
            tr("That is storey 2's over storey 1's."): 1 / ratio(1, 2),
            tr("The matrix's diagonal holds no storey stiffnesses."): K[0, 0] / K[1, 1],
            tr("Storey 2's drift is its top's displacement less its foot's."): 1.5
            * sways[1]
            / sways[0],
            tr("Storey 1's shear is both forces together."): ratio(1, 2) / 3,
        },
    )


def _thickness() -> Exercise:
    real = END_WALLS.slab()

    def needed(slab: Slab, shear: bool = True) -> float:
        def excess(thickness: float) -> float:
            return np.abs(replace(slab, thickness=thickness).respond(5, shear).error).max() - 0.1

        return brentq(excess, 0.02, 1)

    return Exercise(
        answer=needed(real),
        unit="cm",
        digits=1,
        tolerance=0.02,
        bound="least",
        why=tr("That is half as much concrete again on every floor, and more weight to shake."),
        hint=tr("Raise the thickness until the largest size of the error, in any storey, is 0.1."),
        mistakes={
            tr("That leaves out the slab's shear deformation."): needed(real, False),
            tr("That is for storey 1's springs. Use the real frames."): (
                needed(replace(real, stiffness=real.storey_stiffness[0]))
            ),
        },
    )


def _plan() -> Exercise:
    return Exercise(
        answer="a",
        why=tr(
            "The error falls to 4%, since the slab now spans two bays and not four. The price is "
            "less resistance to twisting."
        ),
        hint=tr('Answer "a", "b" or "c".'),
        mistakes={
            tr("Stiffer ends draw more load across the slab: the error rises to 20%."): "b",
            tr("That helps, but only to 12%."): "c",
        },
    )


def _any_wall() -> Construction:
    cases = [([3], 4e9, 2e9), ([4, 7], 9e9, 3e9), ([3, 6, 8.5], 2e10, 5e9)]
    cases += [([4.5, 7.5, 10.5, 13.5, 16], 6e10, 8e9)]
    return Construction(
        answer=_wall,
        trials=[{"levels": np.array(z, float), "EI": EI, "GAs": GAs} for z, EI, GAs in cases],
        answer_text=tr(
            "Invert f = a²(3b − a)/(6EI) + a/GAₛ, where a is the lower of two elevations and b "
            "the higher"
        ),
        why=tr(
            "A Slab takes such matrices, one per axis. With EI infinite, it is a chain of springs."
        ),
        hint=tr("Integrate up to the lower of the two elevations, and invert the matrix."),
        mistakes={
            tr("That is the flexibility. Invert it."): (
                lambda levels, EI, GAs: np.linalg.inv(_wall(levels, EI, GAs))
            ),
            tr("That only bends. Add the shear's part."): (
                lambda levels, EI, GAs: _wall(levels, EI, np.inf)
            ),
            tr("The levels are elevations, not storey heights."): (
                lambda levels, EI, GAs: _wall(np.cumsum(levels), EI, GAs)
            ),
        },
    )


def _wall_stiffnesses(draw: Draw) -> Problem:
    z = np.cumsum([draw.number(3, 4.5, 0.5), draw.number(2.6, 3.2, 0.2)])
    length, t, E = (
        draw.number(2, 4, 0.25),
        draw.number(15, 25, 5) * cm,
        draw.number(200, 250, 10) * 1000 * kgf / cm**2,
    )
    P, EI = np.array([draw.number(8, 20), draw.number(22, 40)]) * tf, E * t * length**3 / 12
    K = _wall(z, EI, np.inf)
    F = np.linalg.inv(K)
    (u1, u2), (k1, k2), V = F @ P, storey_stiffnesses(K[None], P)[:, 0], P.sum()
    springs = np.linalg.solve(shear_building_matrix([k1, k1]), P)[1]
    return Problem(
        title=tr("A wall has no storey stiffness"),
        statement=tr(
            "A lone wall of two storeys is fixed at its base, and only bends, with I = t·ℓ³/12. A "
            "unit force at one level moves another, or the same one, by a²·(3b − a)/(6·EI), where "
            "a is the lower of their two elevations and b the higher."
        ),
        data=[
            storey_table({tr("Elevation z [m]"): z, tr("Force P [tf]"): P}, "g", index=tr("Level")),
            values(
                {
                    tr("Wall's length ℓ [m]"): length,
                    tr("Wall's thickness t [cm]"): t,
                    "E [kgf/cm²]": E,
                },
                "g",
            ),
        ],
        sketch=two_storey_wall_sketch,
        parts=[
            Exercise(
                question=tr("How far does level 1 move?"),
                answer=u1,
                unit="cm",
                digits=".4g",
                why=tr(
                    "EI = {EI:.0f} tf·m², so f₁₁ = {f11:.4g} and f₁₂ = {f12:.4g} cm/tf. Then u₁ = "
                    "f₁₁·P₁ + f₁₂·P₂ = {u:.4g} cm.",
                    EI=EI / tf,
                    f11=F[0, 0] * tf / cm,
                    f12=F[0, 1] * tf / cm,
                    u=u1 / cm,
                ),
                hint=tr("Add what each force does at level 1. 1 kgf/cm² is 10 tf/m²."),
                mistakes={
                    tr("The force at level 2 moves level 1 too."): F[0, 0] * P[0],
                    tr("The upper force also brings a moment down to level 1. Use f₁₂ for it."): F[
                        0, 0
                    ]
                    * V,
                },
            ),
            Exercise(
                question=tr("What is storey 1's shear over its drift?"),
                answer=k1,
                unit="tf/cm",
                why=tr("k₁ = {V:g}/{u:.4g} = {k:.2f} tf/cm.", V=V / tf, u=u1 / cm, k=k1 * cm / tf),
                hint=tr("Storey 1's drift is the displacement of level 1."),
                mistakes={
                    tr("Storey 1's shear is both forces together."): P[0] / u1,
                    tr("That is 3·EI/h³, which holds only for one force at level 1."): 1 / F[0, 0],
                },
            ),
            Exercise(
                question=tr("What is storey 2's shear over its drift?"),
                answer=k2,
                unit="tf/cm",
                why=tr(
                    "f₂₂ = {f22:.4g} cm/tf, so u₂ = f₁₂·P₁ + f₂₂·P₂ = {u2:.4g} cm. Then k₂ = "
                    "{P:g}/({u2:.4g} − {u1:.4g}) = {k:.2f} tf/cm, though the section is the same.",
                    f22=F[1, 1] * tf / cm,
                    u2=u2 / cm,
                    u1=u1 / cm,
                    P=P[1] / tf,
                    k=k2 * cm / tf,
                ),
                hint=tr("Find the displacement of level 2, and then the storey's drift."),
                mistakes={
                    tr("Storey 2's drift is its top's displacement less its foot's."): P[1] / u2,
                    tr("That fixes the storey's foot. It is tilted by the storey below."): 3
                    * EI
                    / (z[1] - z[0]) ** 3,
                },
            ),
            Exercise(
                question=tr(
                    "A model gives both storeys a spring as stiff as storey 1. What share of the "
                    "wall's true displacement at level 2 does it find?"
                ),
                answer=springs / u2,
                unit="%",
                why=tr(
                    "The springs move level 2 by ({V:g} + {P:g})/{k:.2f} = {u:.4g} cm, which is "
                    "{share:.2%} of {u2:.4g} cm. They miss the tilt that storey 1 hands on.",
                    V=V / tf,
                    P=P[1] / tf,
                    k=k1 * cm / tf,
                    u=springs / cm,
                    share=springs / u2,
                    u2=u2 / cm,
                ),
                hint=tr(
                    "Each spring drifts by its storey's shear over its stiffness. Add the two."
                ),
                mistakes={
                    tr("That is one spring's drift. Add the other's."): u1 / u2,
                    tr("The upper spring carries only the force at level 2."): 2 * u1 / u2,
                },
            ),
        ],
    )


def _walls_and_frame(draw: Draw) -> Problem:
    h, EI, k = (
        draw.number(2.8, 3.6, 0.2),
        draw.number(6, 20) * 1e5 * tf,
        draw.number(40, 100, 5) * tf / cm,
    )
    L, b, t = draw.number(6, 9, 0.5), draw.number(6, 8, 0.5), draw.number(10, 12) * cm
    P, E = draw.number(20, 45) * np.array([1, 2]) * tf, 220_000 * kgf / cm**2
    wall, frame = _wall(h * np.array([1, 2]), EI, np.inf), shear_building_matrix([k, k])
    slab = Slab([wall, frame, wall], L, b, t, E, loads=P)
    floor, V = slab.respond(shear=False), P.sum()
    real, rigid = (V / 2 * case.reactions[:, 1] for case in (floor, floor.rigid))
    draw.require(1.1 < real[0] / rigid[0] < 2 and rigid[0] < rigid[1])
    walls, f = np.linalg.inv(wall) / 2, (2 * L) ** 3 / (48 * E * slab.inertia)
    u, A = walls @ P, walls + np.linalg.inv(frame)
    gaps, per_tf = u + 5 / 8 * f * P, tf / cm
    return Problem(
        title=tr("A frame tied to two walls"),
        statement=tr(
            "A building has two storeys of height h, with equal cantilever walls on axes A and C "
            "and a frame of equal storey springs k on axis B. Each floor's load P is spread "
            "evenly, as W, over its two bays. Walls and slabs only bend. The flexibilities (f₁₁, "
            "f₁₂, f₂₂) are (2, 5, 16)·h³/(6·EI) for one wall, and (1, 1, 2)/k for the "
            "frame.\n\nLet X₁ and X₂ be the forces that the floors put on the frame, positive "
            "along the loads. With rigid floors, F·X = u, where u holds the displacements of the "
            "two walls under the loads with no frame, and F is the frame's flexibility matrix "
            "plus half of one wall's. A flexible slab adds f = (2L)³/(48·E·t·b³/12) to each "
            "diagonal entry of F, and (5/8)·f·P to its level's u."
        ),
        data=[
            values(
                {
                    "h [m]": h,
                    tr("EI of one wall [tf·m²]"): EI,
                    "k [tf/cm]": k,
                    "P₁ [tf]": P[0],
                    "P₂ [tf]": P[1],
                },
                ".7g",
            ),
            values(
                {
                    tr("Bay L [m]"): L,
                    tr("Depth b [m]"): b,
                    tr("Thickness t [cm]"): t,
                    "E [kgf/cm²]": E,
                },
                "g",
                tr("The slabs"),
            ),
        ],
        sketch=two_bay_sketch,
        parts=[
            Exercise(
                question=tr("With no frame, how far do the walls move at level 2?"),
                answer=u[1],
                unit="cm",
                digits=".4g",
                why=tr(
                    "Each wall takes half of the loads, and h³/(6·EI) = {unit:.4g} cm/tf. So u₂ = "
                    "{unit:.4g} × (5·P₁ + 16·P₂)/2 = {u2:.4g} cm, and likewise u₁ = {u1:.4g} cm.",
                    unit=walls[0, 0] * per_tf,
                    u2=u[1] / cm,
                    u1=u[0] / cm,
                ),
                hint=tr("Add what each force does at level 2, on one wall."),
                mistakes={
                    tr("Each wall takes half of the load."): 2 * u[1],
                    tr("The force at level 1 moves level 2 too."): walls[1, 1] * P[1],
                },
            ),
            Exercise(
                question=tr("With rigid floors, what is the frame's shear in storey 1?"),
                answer=rigid[0],
                unit="tf",
                digits=".4g",
                why=tr(
                    "F₁₁ = {a:.4g}, F₁₂ = {b:.4g} and F₂₂ = {c:.4g} cm/tf. Solving gives X₁ = "
                    "{X1:.4g} and X₂ = {X2:.4g} tf: the first floor holds the frame back. The "
                    "shear is their sum, {V:.4g} tf.",
                    a=A[0, 0] * per_tf,
                    b=A[0, 1] * per_tf,
                    c=A[1, 1] * per_tf,
                    X1=(rigid[0] - rigid[1]) / tf,
                    X2=rigid[1] / tf,
                    V=rigid[0] / tf,
                ),
                hint=tr("Solve the two equations, and add X₁ and X₂ with their signs."),
                mistakes={
                    tr("That is X₂, the shear in storey 2. Add X₁, with its sign."): rigid[1],
                    tr("X₁ is negative: the first floor holds the frame back."): 2 * rigid[1]
                    - rigid[0],
                },
            ),
            Exercise(
                question=tr(
                    "How far does a slab sag under its load at level 2, with no frame: (5/8)·f·P₂?"
                ),
                answer=gaps[1] - u[1],
                unit="cm",
                digits=".4g",
                why=tr(
                    "The slab has I = {I:.4g} m⁴, so f = {f:.4g} cm/tf. It sags {upper:.4g} cm at "
                    "level 2, and {lower:.4g} cm at level 1.",
                    I=slab.inertia,
                    f=f * per_tf,
                    upper=(gaps[1] - u[1]) / cm,
                    lower=(gaps[0] - u[0]) / cm,
                ),
                hint=tr("Work in tf and m, where 1 kgf/cm² is 10 tf/m², and convert at the end."),
                mistakes={
                    tr("Without the frame, the span is two bays."): (gaps[1] - u[1]) / 8,
                    tr("The load is spread, not at the middle: keep the 5/8."): f * P[1],
                },
            ),
            Exercise(
                question=tr("With flexible floors, what is the frame's shear in storey 1?"),
                answer=real[0],
                unit="tf",
                digits=".4g",
                why=tr(
                    "Now F₁₁ = {a:.4g} and F₂₂ = {c:.4g} cm/tf, with u₁ = {u1:.4g} and u₂ = "
                    "{u2:.4g} cm. So X₁ = {X1:.4g} and X₂ = {X2:.4g} tf, and the shear is {V:.4g} "
                    "tf. A rigid analysis errs by {lower:.1%} in storey 1, against {upper:.1%} in "
                    "the top storey.",
                    a=(A[0, 0] + f) * per_tf,
                    c=(A[1, 1] + f) * per_tf,
                    u1=gaps[0] / cm,
                    u2=gaps[1] / cm,
                    X1=(real[0] - real[1]) / tf,
                    X2=real[1] / tf,
                    V=real[0] / tf,
                    lower=floor.error[0, 1],
                    upper=floor.error[1, 1],
                ),
                hint=tr("Add the slabs' terms to F and to u, and solve again."),
                mistakes={
                    tr("That is the rigid floor's answer."): rigid[0],
                    tr("That is X₂, the shear in storey 2. Add X₁, with its sign."): real[1],
                },
            ),
        ],
    )


PROBLEMS = {"A": _wall_stiffnesses, "B": _walls_and_frame}
