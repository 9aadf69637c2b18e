from dataclasses import replace

import numpy as np
from scipy.optimize import brentq

from sismo_lib.examples.garcia.floors import DUAL_EXAMPLE, thickness_example
from sismo_lib.language import tr
from sismo_lib.mechanics.diaphragm import flexible_diaphragm
from sismo_lib.mechanics.slab import Slab, slab_for_period
from sismo_lib.teaching.construction import Construction
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.teaching.figures.diaphragm_sketches import one_bay_sketch
from sismo_lib.teaching.problem import STATED_G, Draw, Problem
from sismo_lib.teaching.tables import values
from sismo_lib.units import cm, kgf, m, tf


def exercises() -> dict[str, Exercise | Construction]:
    return {
        "18.1": _thickness(),
        "18.2": _more_storeys(),
        "18.3": _remedy(),
        "18.4": _least_thickness(),
        "18.5": _one_bay_ratio(),
    }


def _thickness() -> Exercise:
    thickness = thickness_example(0.4).thickness_for(10)
    return Exercise(
        answer=thickness,
        unit="cm",
        digits=1,
        why=tr("A softer building asks less of its floors: the thickness goes with 1/T²."),
        hint=tr("Find kₘ with all the mass on one spring. Then t = 12·ψ·kₘ·L³/(E·b³)."),
        mistakes={
            tr("That is equation 5.13 as printed, without its factor of 12."): thickness / 12,
            tr("The period is squared."): thickness * 0.4,
            tr("That has a spring in each storey. Here, put all the mass on one."): (
                thickness / (12 * np.sin(np.pi / 14) ** 2)
            ),
            tr("That is for T = 0.3 s."): thickness_example(0.3).thickness_for(10),
        },
    )


def _more_storeys() -> Exercise:
    def error(storeys: int, shear: bool) -> float:
        return np.abs(DUAL_EXAMPLE.respond(storeys, shear).error).max()

    return Exercise(
        answer=error(3, True),
        unit="%",
        digits=1,
        why=tr(
            "On equal storey springs, the same slab passes the 10% test in a taller building, "
            "though ψ has not changed."
        ),
        hint=tr("Call floor_check(floors.DUAL_EXAMPLE, storeys=3), and read the error with shear."),
        mistakes={
            tr("That leaves out the slab's shear deformation."): error(3, False),
            tr("That is for one storey."): error(1, True),
        },
    )


def _remedy() -> Exercise:
    return Exercise(
        answer="c",
        why=tr(
            "The error falls to 6%. A rigid floor now shares the load nearly as a limp one does, "
            "so the slab has little to carry. The price is more drift, and more twist."
        ),
        hint=tr('Answer "a", "b" or "c".'),
        mistakes={
            tr("That doubles ψ, but the error only falls from 20% to 14%."): "a",
            tr("That lowers ψ, and asks the slab to carry more load to the ends."): "b",
        },
    )


def _least_thickness() -> Exercise:
    stiffness = np.array([900, 150, 150, 900]) * tf / cm
    slab = Slab(stiffness, 6 * m, 12 * m, 10 * cm, 220_000 * kgf / cm**2)

    def needed(storeys: int, shear: bool, measure: str = "error") -> float:
        def excess(thickness: float) -> float:
            response = replace(slab, thickness=thickness).respond(storeys, shear)
            return np.abs(getattr(response, measure)).max() - 0.1

        return brentq(excess, 0.1 * cm, 2 * m)

    return Exercise(
        answer=needed(3, True),
        unit="cm",
        digits=1,
        tolerance=0.02,
        bound="least",
        why=tr(
            "Bending alone would ask for about half of that, so a slab sized by ψ alone would "
            "fail the test."
        ),
        hint=tr(
            "Build a Slab, and raise its thickness until the largest size of respond(3).error "
            "falls to 0.1."
        ),
        mistakes={
            tr("That leaves out the slab's shear deformation."): needed(3, False),
            tr("That is for one storey."): needed(1, True),
            tr("That limits the shift. The question limits the error."): needed(3, True, "shift"),
            tr("That gives ψ = 10. Limit the error itself."): slab.thickness_for(10),
        },
    )


def _one_bay_ratio() -> Construction:
    def ratio(psi: float, phi: float) -> float:
        return flexible_diaphragm(psi, [1, 1], shear_flexibility=phi).asce7_ratio[0]

    cases = [(0.01, 0.3), (0.2, 2.88), (1.5, 11), (0.04, 0.9)]
    return Construction(
        answer=ratio,
        trials=[{"psi": psi, "phi": phi} for psi, phi in cases],
        answer_text="(5 + 4φ)/(192ψ)",
        why=tr("A square bay, with φ = 2.88, counts as flexible only below ψ = 0.043."),
        hint=tr(
            "Add the mid-span deflections from bending and from shear, and divide by a wall's "
            "drift. Then put EI = ψ·kₘ·L³ and GAₛ = 12·EI/(φ·L²)."
        ),
        mistakes={
            tr("That is bending alone. Add the shear deflection."): lambda psi, phi: ratio(psi, 0),
            tr("Each wall takes half of the load."): lambda psi, phi: ratio(psi, phi) / 2,
            tr("Measure the deflection from the walls, leaving out their drift."): (
                lambda psi, phi: ratio(psi, phi) + 1
            ),
            tr("φ has a factor of 12: GAₛ = 12·EI/(φ·L²)."): lambda psi, phi: ratio(psi, 12 * phi),
        },
    )


def _sized_from_period(draw: Draw) -> Problem:
    N, axes, L, b = (
        draw.choice([2, 3, 4, 5]),
        draw.choice([4, 5, 6]),
        draw.number(5, 8, 0.5),
        draw.number(6, 10, 0.5),
    )
    w, fc = draw.number(600, 1000, 50) * kgf, draw.number(200, 350, 50)
    T, built = round(N * 0.1 + draw.number(-0.04, 0.1, 0.02), 2), draw.number(8, 12) * cm
    E, weight = 14_000 * np.sqrt(fc) * kgf / cm**2, w * (axes - 1) * L * b
    slab = slab_for_period(T, 10, N, axes, L, b, w / STATED_G, E)
    t, km, psi = slab.thickness, slab.mean_stiffness, replace(slab, thickness=built).psi
    draw.require(1.15 * built < t < 40 * cm)
    series = 4 * np.sin(np.pi / (4 * N + 2)) ** 2
    return Problem(
        title=tr("A slab sized from the period"),
        statement=tr(
            "A building has N equal floors on equal, equally spaced axes, and an expected period "
            "T. With a spring in each storey, a storey's stiffness is K = "
            "m₁·(2π/T)²/(4·sin²(π/(4N + 2))), where m₁ is the mass of one floor and the angle is "
            "in radians. The floor ends at the outer axes, and its weight does not change with "
            "the slab. The slab's relative stiffness in its own plane is ψ = EI/(kₘ·L³). Take g = "
            "981 cm/s² and E = 14,000·√f′c, in kgf/cm²."
        ),
        data=[
            values(
                {
                    tr("Storeys N"): N,
                    tr("Number of axes"): axes,
                    tr("Bay L [m]"): L,
                    tr("Depth b [m]"): b,
                    tr("Weight of a floor [kgf/m²]"): w,
                    "f′c [kgf/cm²]": fc * kgf / cm**2,
                    "T [s]": T,
                    tr("Proposed thickness [cm]"): built,
                },
                "g",
            )
        ],
        parts=[
            Exercise(
                question=tr("What is kₘ, the storey stiffness of one axis?"),
                answer=km,
                unit="tf/cm",
                why=tr(
                    "One floor weighs {weight:.1f} tf, so m₁ = {mass:.4f} tf·s²/cm. K = "
                    "{mass:.4f} × {square:.1f}/{series:.4g} = {K:.1f} tf/cm, and each of {axes} "
                    "axes has {k:.2f} tf/cm.",
                    weight=weight / tf,
                    mass=weight / STATED_G * cm / tf,
                    square=(2 * np.pi / T) ** 2,
                    series=series,
                    K=axes * km * cm / tf,
                    axes=axes,
                    k=km * cm / tf,
                ),
                hint=tr("Find one floor's mass, then K, and share K among the axes."),
                mistakes={
                    tr("That is the whole storey. Share it among the axes."): axes * km,
                    tr("That puts all the mass on one spring, which is too soft."): km * N * series,
                    tr("There is one bay fewer than there are axes."): km * axes / (axes - 1),
                },
            ),
            Exercise(
                question=tr("What thickness gives ψ = 10?"),
                answer=t,
                unit="cm",
                why=tr(
                    "E = {E:.0f} kgf/cm², so t = 12·ψ·kₘ·(L/b)³/E = 120 × {k:.0f} × "
                    "{cube:.4g}/{E:.0f} = {t:.2f} cm.",
                    E=E * cm**2 / kgf,
                    k=km * cm / kgf,
                    cube=(L / b) ** 3,
                    t=t / cm,
                ),
                hint=tr("Solve ψ = EI/(kₘ·L³) for t, with I = t·b³/12. Work in kgf and cm."),
                mistakes={
                    tr("I = t·b³/12: keep the 12."): t / 12,
                    tr("kₘ is the mean stiffness of one axis, not the sum."): t * axes,
                },
            ),
            Exercise(
                question=tr("What is ψ with the proposed thickness?"),
                answer=psi,
                digits=3,
                why=tr(
                    "ψ goes with the thickness: 10 × {built:g}/{t:.2f} = {psi:.3f}.",
                    built=built / cm,
                    t=t / cm,
                    psi=psi,
                ),
                hint=tr("Scale from the thickness that gives ψ = 10."),
                mistakes={
                    tr("ψ goes with t, not with its cube: the slab bends in its own plane."): 10
                    * (built / t) ** 3,
                    tr("A thinner slab has a smaller ψ."): 10 * t / built,
                },
            ),
            Exercise(
                question=tr(
                    "On softer frames, at what period would the proposed slab reach ψ = 10?"
                ),
                answer=T * np.sqrt(10 / psi),
                unit="s",
                digits=3,
                why=tr(
                    "kₘ goes with 1/T², so ψ goes with T². The period is {T:g} × √(10/{psi:.3f}) "
                    "= {new:.3f} s: a softer building asks less of its floors.",
                    T=T,
                    psi=psi,
                    new=T * np.sqrt(10 / psi),
                ),
                hint=tr("See how kₘ, and so ψ, changes with T."),
                mistakes={
                    tr("The period is squared."): T * 10 / psi,
                    tr("A shorter period means stiffer frames, and a smaller ψ."): T
                    * np.sqrt(psi / 10),
                },
            ),
        ],
    )


def _verdict_on_one_bay(draw: Draw) -> Problem:
    L, b, t = draw.number(10, 24), draw.number(6, 10, 0.5), draw.number(8, 12) * cm
    k = draw.choice([draw.number(80, 200, 10), draw.number(300, 1000, 50)]) * tf / cm
    E, W = draw.number(200, 250, 10) * 1000 * kgf / cm**2, draw.number(1.5, 4, 0.1) * tf
    slab = Slab([k, k], L, b, t, E)
    ratio, bent = (slab.respond(shear=shear).asce7_ratio[0] for shear in (True, False))
    draw.clear_of(ratio, 0.2, 2)
    drift, GAs = W * L / (2 * k), 12 * E * slab.inertia / (slab.shear_flexibility * L**2)
    bending, shearing = bent * drift, (ratio - bent) * drift
    verdict = "a" if ratio < 0.2 else "b" if ratio < 2 else "c"
    verdicts = {
        tr("Rigid needs a Ju–Lin index below 0.2. Passing ASCE 7 is not enough."): "a",
        tr("That holds only between the two limits. Compare the ratio with each."): "b",
        tr("ASCE 7 calls a floor flexible only above a ratio of 2."): "c",
    }
    return Problem(
        title=tr("Rigid, flexible or neither?"),
        statement=tr(
            "The roof of one storey spans between two equal walls, and carries the uniform load W "
            "in its own plane. From the line of the walls, its middle deflects by 5·W·L⁴/(384·EI) "
            "in bending and by W·L²/(8·G·Aₛ) in shear. Take G = E/[2(1 + ν)] with ν = 0.2, and Aₛ "
            "= (5/6)·t·b.\n\nThe ASCE 7 ratio is the slab's own deflection over the walls' drift; "
            "above 2 the floor is flexible. The Ju–Lin index is how much further the floor moves "
            "than a rigid one, over the rigid one's displacement; below 0.2 the floor is rigid."
        ),
        data=[
            values(
                {
                    tr("Bay L [m]"): L,
                    tr("Depth b [m]"): b,
                    tr("Thickness t [cm]"): t,
                    "E [kgf/cm²]": E,
                    "W [tf/m]": W,
                    tr("Stiffness of each wall [tf/cm]"): k,
                },
                "g",
            )
        ],
        sketch=one_bay_sketch,
        parts=[
            Exercise(
                question=tr("What is the slab's deflection in bending?"),
                answer=bending,
                unit="cm",
                digits=".4g",
                why=tr(
                    "I = t·b³/12 = {I:.4g} m⁴ and EI = {EI:.0f} tf·m², so 5·W·L⁴/(384·EI) = "
                    "{sag:.4g} cm.",
                    I=slab.inertia,
                    EI=E * slab.inertia / tf,
                    sag=bending / cm,
                ),
                hint=tr("Work in tf and m, where 1 kgf/cm² is 10 tf/m², and convert at the end."),
                mistakes={
                    tr("I = t·b³/12: keep the 12."): bending / 12,
                    tr("The slab bends in its own plane, so it is b that is cubed, not t."): bending
                    * (b / t) ** 2,
                },
            ),
            Exercise(
                question=tr("What is its deflection in shear?"),
                answer=shearing,
                unit="cm",
                digits=".4g",
                why=tr(
                    "G·Aₛ = (E/2.4) × (5/6)·t·b = {GAs:.0f} tf, so W·L²/(8·G·Aₛ) = {sag:.4g} cm.",
                    GAs=GAs / tf,
                    sag=shearing / cm,
                ),
                hint=tr("Find G and the shear area first."),
                mistakes={
                    tr("The shear area is 5/6 of t·b."): shearing * 5 / 6,
                    tr("Use the shear modulus G, not E."): shearing / 2.4,
                },
            ),
            Exercise(
                question=tr("What is the ASCE 7 ratio, with shear counted?"),
                answer=ratio,
                digits=".4g",
                why=tr(
                    "Each wall takes W·L/2 and drifts {drift:.4g} cm. The ratio is ({bending:.4g} "
                    "+ {shearing:.4g})/{drift:.4g} = {ratio:.4g}.",
                    drift=drift / cm,
                    bending=bending / cm,
                    shearing=shearing / cm,
                    ratio=ratio,
                ),
                hint=tr("Divide the two deflections together by the drift of a wall."),
                mistakes={
                    tr("That is bending alone. Add the shear deflection."): bent,
                    tr("Each wall takes half of the load."): ratio / 2,
                    tr("Measure the deflection from the walls, leaving out their drift."): ratio
                    + 1,
                },
            ),
            Exercise(
                question=tr(
                    'How is the floor classed? Answer "a" for rigid by Ju–Lin, "c" for flexible '
                    'by ASCE 7, or "b" if it lies between the two.'
                ),
                answer=verdict,
                why=tr(
                    "A rigid floor would move just as the walls do, so the Ju–Lin index is also "
                    '{ratio:.4g}. Against the limits of 0.2 and 2, that is "{verdict}".',
                    ratio=ratio,
                    verdict=verdict,
                ),
                hint=tr("A rigid floor would move just as far as the walls do."),
                mistakes={hint: letter for hint, letter in verdicts.items() if letter != verdict},
            ),
        ],
    )


PROBLEMS = {"A": _sized_from_period, "B": _verdict_on_one_bay}
