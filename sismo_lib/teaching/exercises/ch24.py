import numpy as np

from sismo_lib.language import tr
from sismo_lib.mechanics.concrete_backbone import joint_panel
from sismo_lib.mechanics.modes import natural_modes
from sismo_lib.mechanics.newmark import rayleigh_coefficients
from sismo_lib.teaching.construction import Construction
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.teaching.figures.inelastic_frame import inner_joint_sketch
from sismo_lib.teaching.problem import STATED_G, Draw, Problem
from sismo_lib.teaching.tables import table, values
from sismo_lib.units import cm, g, kgf, m, tf


def exercises() -> dict[str, Exercise | Construction]:
    return {
        "24.1": _trust(),
        "24.2": _inner_joint(),
        "24.3": _softened(),
        "24.4": _strongest_beam(),
    }


def _trust() -> Exercise:
    return Exercise(
        answer="c",
        why=tr(
            "The step moved the drifts by under 1%, and without gravity the two ways of yielding "
            "agree. Pacoima Dam's record, at the same peak, does half the damage of El Centro."
        ),
        hint=tr('Answer "a", "b" or "c".'),
        mistakes={
            tr("Quartering the step moved the drifts by under 1%."): "a",
            tr(
                "With no gravity load, both ends of each beam yield together and no column "
                "yields. That is the laboratory's test, which both models repeat exactly."
            ): "b",
        },
    )


def _inner_joint() -> Exercise:
    area, d, moments, shear = 40 * cm * 45 * cm, 60 * cm, np.array([38, 26]) * tf * m, 20 * tf
    return Exercise(
        answer=(moments.sum() / d - shear) / area,
        unit="kgf/cm²",
        digits=1,
        why=tr(
            "That is ten times the stress in the chapter's frame. It is well past cracking, and "
            "about two thirds of the yield stress."
        ),
        hint=tr("Under sway both beams turn the panel the same way. 1 tf/m² is 0.1 kgf/cm²."),
        mistakes={
            tr("The columns' shear acts against the beams' forces: take it off."): (
                moments.sum() / d / area
            ),
            tr("The columns' shear relieves the panel."): (moments.sum() / d + shear) / area,
            tr("One beam hogs and the other sags, so their forces add."): (
                (moments[0] / d - shear) / area
            ),
            tr("A level cut through the panel meets only one column's shear."): (
                (moments.sum() / d - 2 * shear) / area
            ),
        },
    )


def _softened() -> Exercise:
    w1, w2 = 2 * np.pi / 0.5, 2 * np.pi / 0.15
    alpha, lam, w = 0.1 * w1 * w2 / (w1 + w2), 0.1 / (w1 + w2), w1 / 2
    return Exercise(
        answer=(alpha + lam * w1**2) / (2 * w),
        unit="%",
        digits=1,
        why=tr(
            "The dashpots are unchanged, but critical damping has halved. So a yielding frame is "
            "damped more than we asked, which is one reason to ask for little."
        ),
        hint=tr("In mode 1 the dashpots give α + λω₁² per unit mass, with the elastic ω₁."),
        mistakes={
            tr("The dashpots stay as they were, but critical damping does not."): 0.05,
            tr("That softens K in the dashpots too, which is tangent damping."): (
                alpha / (2 * w) + lam * w / 2
            ),
        },
    )


def _strongest_beam() -> Construction:
    cases = [
        (700, 0.4, 0.5, 0.6, 3.0, 6.0),
        (500, 0.3, 0.4, 0.7, 2.8, 4.0),
        (750, 0.6, 0.8, 0.5, 4.0, 7.5),
    ]
    return Construction(
        answer=lambda tau, t, b, d, h, L: tau * t * b * d / (2 * (1 - d * L / (h * (L - b)))),
        trials=[dict(zip(("tau", "t", "b", "d", "h", "L"), c, strict=True)) for c in cases],
        answer_text="τ·t·b·d / [2 (1 − d·L / (h·(L − b)))]",
        why=tr(
            "This is capacity design: size the joint for the strength of the beams, whatever the "
            "earthquake."
        ),
        hint=tr("A beam's shear is 2Mb/(L − b). Moments about the joint's centre then give Vc."),
        mistakes={
            tr("That leaves out the columns' shear, which relieves the panel."): (
                lambda tau, t, b, d, h, L: tau * t * b * d / 2
            ),
            tr("Mb acts at the face. At the joint's centre the moment is Mb·L/(L − b)."): (
                lambda tau, t, b, d, h, L: tau * t * b * d / (2 * (1 - d / h))
            ),
            tr("An inner joint has two beams."): (
                lambda tau, t, b, d, h, L: tau * t * b * d / (1 - d * L / (h * (L - b)))
            ),
        },
    )


def _cracked_panel(draw: Draw) -> Problem:
    ksc, yield_strain = kgf / cm**2, 0.004
    L, h = draw.number(5, 7.5, 0.5), draw.number(2.8, 3.6, 0.2)
    b, t, d = (draw.number(low, low + 20, 5) * cm for low in (45, 35, 50))
    M = np.array([draw.number(26, 48), draw.number(16, 26)]) * tf * m
    fc, N = draw.choice([175, 200, 210, 250, 280]) * ksc, draw.number(40, 120, 5) * tf
    G = round(6 * (fc / ksc) ** 0.5) * tf / cm**2
    Vc, pull, area = M.sum() * L / (L - b) / h, M.sum() / d, t * b
    tau, curve = (pull - Vc) / area, joint_panel(fc, N / area, G, yield_strain)
    cracking, yielding = curve.cracking, curve.yielding
    draw.require(1.25 * cracking < tau < 0.95 * yielding)
    tension, slope = joint_panel(fc, 0, G, yield_strain).cracking, curve.cracked_ratio * G
    strain = cracking / G + (tau - cracking) / slope
    return Problem(
        title=tr("An inner joint, when its beams yield"),
        statement=tr(
            "As a frame sways, the two beams at an inner joint yield at the panel's faces: one "
            "hogs at M₁ and the other sags at M₂. The panel has width b, depth d and thickness t. "
            "The spans L and the heights h are between centre lines. Every member has zero moment "
            "at its middle, the beams carry no gravity load, and the two columns have the same "
            "shear. Each beam's moment enters the panel as a pair of forces, d apart.\n\nIn "
            "kgf/cm², the panel cracks at τ = √(σt² + σt·σn), with σt = 1.8√f′c and σn = N/(t·b). "
            "It yields at 0.65 f′c − 0.0014 f′c² if f′c is 210 or less, and at 75 otherwise. Its "
            "curve has slope G up to cracking, and then runs straight to yield at a shear strain "
            "of 0.004."
        ),
        data=[
            values({"L [m]": L, "h [m]": h, "b [cm]": b, "d [cm]": d, "t [cm]": t}, "g"),
            values(
                {
                    "M₁ [tf·m]": M[0],
                    "M₂ [tf·m]": M[1],
                    tr("Column's compression N [tf]"): N,
                    "f′c [kgf/cm²]": fc,
                    "G [tf/cm²]": G,
                },
                "g",
            ),
        ],
        sketch=inner_joint_sketch,
        parts=[
            Exercise(
                question=tr("What is the columns' shear Vc?"),
                answer=Vc,
                unit="tf",
                why=tr(
                    "At the joint's centre the beams' moments add up to {M:g} × {L:g}/{clear:g} = "
                    "{centre:.2f} tf·m. The columns balance that with Vc·h, so Vc = {Vc:.2f} tf.",
                    M=M.sum() / tf,
                    L=L,
                    clear=L - b,
                    centre=Vc * h / tf,
                    Vc=Vc / tf,
                ),
                hint=tr("A beam's shear is 2M/(L − b). Take moments about the joint's centre."),
                mistakes={
                    tr(
                        "M₁ and M₂ act at the faces. At the centre each is L/(L − b) times as "
                        "large."
                    ): M.sum() / h,
                    tr("Two columns share the moment, each with an arm of h/2."): 2 * Vc,
                    tr("Both beams turn the joint the same way, so their moments add."): Vc
                    * (M[0] - M[1])
                    / M.sum(),
                },
            ),
            Exercise(
                question=tr("What is the panel's shear stress?"),
                answer=tau,
                unit="kgf/cm²",
                why=tr(
                    "The beams give (M₁ + M₂)/d = {pull:.2f} tf. So τ = 1000 × ({pull:.2f} − "
                    "{Vc:.2f})/{area:g} = {tau:.2f} kgf/cm².",
                    pull=pull / tf,
                    Vc=Vc / tf,
                    area=area / cm**2,
                    tau=tau / ksc,
                ),
                hint=tr("Cut the panel at mid-height, and divide the net force by t·b."),
                mistakes={
                    tr("The columns' shear acts against the beams' forces: take it off."): pull
                    / area,
                    tr("The columns' shear relieves the panel."): (pull + Vc) / area,
                    tr("A level cut through the panel meets only one column's shear."): (
                        pull - 2 * Vc
                    )
                    / area,
                },
            ),
            Exercise(
                question=tr("At what shear stress does the panel crack?"),
                answer=cracking,
                unit="kgf/cm²",
                why=tr(
                    "σt = {tension:.2f} and σn = {axial:.2f} kgf/cm², so √(σt² + σt·σn) = "
                    "{tau:.2f} kgf/cm².",
                    tension=tension / ksc,
                    axial=N / area / ksc,
                    tau=cracking / ksc,
                ),
                hint=tr("Put both σt and σn in kgf/cm². One tf is 1000 kgf."),
                mistakes={
                    tr(
                        "That is σt. The column's compression, in kgf/cm², delays cracking."
                    ): tension
                },
            ),
            Exercise(
                question=tr("What is the panel's shear strain?"),
                answer=strain,
                unit="mrad",
                digits=3,
                why=tr(
                    "It cracks at τ/G = {first:.4f} mrad, and yields at {top:.2f} kgf/cm² and 4 "
                    "mrad. Between them, γ = {first:.4f} + (4 − {first:.4f}) × ({tau:.2f} − "
                    "{low:.2f})/({top:.2f} − {low:.2f}) = {strain:.3f} mrad.",
                    first=1000 * cracking / G,
                    top=yielding / ksc,
                    tau=tau / ksc,
                    low=cracking / ksc,
                    strain=1000 * strain,
                ),
                hint=tr("Interpolate between the cracking point and the yield point."),
                mistakes={
                    tr("That is τ/G, but the panel has cracked."): tau / G,
                    tr(
                        "The second branch starts at the cracking point, not at the origin."
                    ): yield_strain * tau / yielding,
                    tr("Add the strain at cracking."): strain - cracking / G,
                },
            ),
        ],
    )


def _reading_a_run(draw: Draw) -> Problem:
    W, K22 = draw.falling(2, 34, 60, 2) * tf, draw.number(20, 44, 2)
    K12 = -round(1.3 * K22)
    K = np.array([[round(3.1 * K22), K12], [K12, K22]]) * tf / cm
    periods = natural_modes(K, W / STATED_G).periods.round(3)
    zeta, omegas = draw.choice([0.02, 0.03, 0.04, 0.05]), 2 * np.pi / periods
    v = np.array([draw.number(8, 14), draw.number(24, 40)]) * cm
    R, ground = draw.number(10, 18, 0.5) * tf, draw.number(0.1, 0.25, 0.01) * g
    L, EI = draw.number(5, 7.5, 0.5), draw.number(12000, 24000, 1000) * tf * m**2
    My, secant = draw.number(14, 28) * tf * m, draw.choice([0.25, 0.3, 0.35, 0.4])
    theta = draw.number(8, 20, 0.5) / 1000
    alpha, lam = rayleigh_coefficients(omegas, zeta, (1, 2))
    by_mass, by_stiffness = alpha * W[1] / STATED_G * v[1], lam * K[1] @ v
    D = by_mass + by_stiffness
    felt, theta_y = (R + D) / W[1] * g, My * L / (6 * EI * secant)
    damage = theta / theta_y
    draw.require(1.5 < damage < 7)
    return Problem(
        title=tr("Reading a time history"),
        statement=tr(
            "A frame of two storeys obeys M(ü + ag) + C·v + R = 0, where v holds the floors' "
            "velocities relative to the ground. Its damping is C = αM + λK, with the ratio ζ in "
            "both modes; K is the elastic matrix. The tables give the velocities, the ground's "
            "acceleration ag and the members' force R at level 2, the roof, all at one instant "
            "and positive to the right. Take g = 981 cm/s².\n\nOne beam bends in double "
            "curvature, with equal end moments, so its elastic flexibility is L/(6EI). Its line "
            "from the origin to the yield point has a share of the elastic slope, and its curve "
            "is flat after yield. The last table gives the furthest rotation of its ends in the "
            "whole run. Its damage ratio is the slope of that line over the slope from the origin "
            "to the furthest point."
        ),
        data=[
            table(
                {
                    tr("Level"): [1, 2],
                    tr("Weight [tf]"): W,
                    tr("K, column 1 [tf/cm]"): K[:, 0],
                    tr("K, column 2 [tf/cm]"): K[:, 1],
                    "v [cm/s]": v,
                },
                "g",
            ),
            values(
                {
                    "T₁ [s]": periods[0],
                    "T₂ [s]": periods[1],
                    "ζ [%]": zeta,
                    "ag [g]": ground,
                    tr("R at the roof [tf]"): R,
                },
                "g",
            ),
            values(
                {
                    "L [m]": L,
                    "EI [tf·m²]": EI,
                    tr("Yield moment [tf·m]"): My,
                    tr("Share of the elastic slope"): secant,
                    tr("Furthest rotation [mrad]"): theta,
                },
                "g",
            ),
        ],
        parts=[
            Exercise(
                question=tr("What is α?"),
                answer=alpha,
                unit="1/s",
                digits=4,
                why=tr(
                    "ω = 2π/T gives {w[0]:.2f} and {w[1]:.2f} rad/s. So α = 2ζ·ω₁ω₂/(ω₁ + ω₂) = "
                    "{alpha:.4f} 1/s.",
                    w=omegas,
                    alpha=alpha,
                ),
                hint=tr("Set (α + λω²)/(2ω) equal to ζ in both modes."),
                mistakes={
                    tr("Use ω = 2π/T, not 1/T."): alpha / (2 * np.pi),
                    tr("That leaves all of mode 1's damping to the masses. λK gives some."): 2
                    * zeta
                    * omegas[0],
                    tr("Critical damping is 2ω per unit mass: keep the 2."): alpha / 2,
                },
            ),
            Exercise(
                question=tr("What is the dashpots' force at the roof, the second entry of C·v?"),
                answer=D,
                unit="tf",
                digits=3,
                why=tr(
                    "λ = 2ζ/(ω₁ + ω₂) = {lam:.4g} s, and the second entry of K·v is {Kv:g} tf/s. "
                    "With α·(W/g)·v₂ = {mass:.4f} tf, the force is {mass:.4f} + {stiff:.4f} = "
                    "{D:.3f} tf.",
                    lam=lam,
                    Kv=K[1] @ v / tf,
                    mass=by_mass / tf,
                    stiff=by_stiffness / tf,
                    D=D / tf,
                ),
                hint=tr("Find λ. Then add α·m₂·v₂ and λ·(K₂₁·v₁ + K₂₂·v₂), with m = W/g."),
                mistakes={
                    tr("That is the part of αM alone. Add that of λK."): by_mass,
                    tr("That is the part of λK alone. Add that of αM."): by_stiffness,
                    tr("K is not diagonal: level 1's velocity counts too."): by_mass
                    + lam * K[1, 1] * v[1],
                },
            ),
            Exercise(
                question=tr(
                    "What is the size of the acceleration that equipment on the roof feels?"
                ),
                answer=felt,
                unit="g",
                digits=3,
                why=tr(
                    "It feels ü + ag, whose size is (R + C·v)/W = ({R:g} + {D:.3f})/{W:g} = "
                    "{a:.4f} g. It points to the left.",
                    R=R / tf,
                    D=D / tf,
                    W=W[1] / tf,
                    a=felt / g,
                ),
                hint=tr("Solve the roof's equation of motion for ü + ag."),
                mistakes={
                    tr("The dashpots push on the roof too."): R / W[1] * g,
                    tr("That is ü, relative to the ground. Equipment feels ü + ag."): felt + ground,
                    tr("The equation gives ü + ag at once. Do not add ag again."): abs(
                        felt - ground
                    ),
                },
            ),
            Exercise(
                question=tr("What damage ratio does the beam reach?"),
                answer=damage,
                why=tr(
                    "It yields at My·L/(6EI × {share:g}) = {at:.3f} mrad. The moment then stays "
                    "at My, so the ratio of the two slopes is {theta:g}/{at:.3f} = {mu:.2f}.",
                    share=secant,
                    at=1000 * theta_y,
                    theta=1000 * theta,
                    mu=damage,
                ),
                hint=tr("Divide the slope from the origin to yield by that to the furthest point."),
                mistakes={
                    tr("Start from the slope to the yield point, not from the elastic one."): damage
                    / secant,
                    tr("That counts only the rotation after yield. Use all of it."): damage - 1,
                },
            ),
        ],
    )


PROBLEMS = {"A": _cracked_panel, "B": _reading_a_run}
