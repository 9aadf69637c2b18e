import math

from sismo_lib.codes.ntc1987.coefficients import LOAD_FACTOR, seismic_coefficient
from sismo_lib.codes.ntc1987.inverted_pendulum import (
    PendulumForces,
    pendulum_forces,
    single_column_resistance_factor,
)
from sismo_lib.examples.martinez.umbrella import GYRATION_SQUARED, HEIGHT, WEIGHT, ZONE, Q
from sismo_lib.language import tr
from sismo_lib.mechanics.pendulum import umbrella_inertia
from sismo_lib.teaching.construction import Construction
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.teaching.figures.pendulum import canopy_sketch, umbrella_outline
from sismo_lib.teaching.problem import Draw, Problem
from sismo_lib.teaching.tables import values
from sismo_lib.units import cm, kgf, m, tf

_C = seismic_coefficient(ZONE)


def exercises() -> dict[str, Exercise | Construction]:
    return {"5.1": _taller(), "5.2": _flat_roof(), "5.3": _tank(), "5.4": _turning_footing()}


def _taller() -> Exercise:
    forces = pendulum_forces(WEIGHT, 8 * m, GYRATION_SQUARED, _C, Q)
    before = pendulum_forces(WEIGHT, HEIGHT, GYRATION_SQUARED, _C, Q)
    sway_moment = forces.base_moment - forces.top_couple
    return Exercise(
        answer=forces.base_moment,
        unit="tf·m",
        why=tr(
            "V H grows with the height, but the couple shrinks: a tall column tilts less per unit "
            "of sway."
        ),
        hint=tr("Add V H to the couple 1.5 V r0² × 3/(2H)."),
        mistakes={
            tr("Add the couple at the top."): sway_moment,
            tr("That is the couple alone. Add V H."): forces.top_couple,
            tr("The couple changes too: θ/u = 3/(2H)."): sway_moment + before.top_couple,
            tr("The rule has a factor of 1.5 besides 3/(2H)."): sway_moment
            + forces.top_couple / 1.5,
        },
    )


def _flat_roof() -> Exercise:
    def couple(gyration_squared: float) -> float:
        return pendulum_forces(WEIGHT, HEIGHT, gyration_squared, _C, Q).top_couple

    long, short = 15 * m, 20 / 3 * m
    return Exercise(
        answer=couple(long**2 / 12),
        unit="tf·m",
        why=tr("Only the length along the shaking counts, and it counts squared."),
        hint=tr("For a flat roof r0² = a²/3, with a half of the length along the shaking."),
        mistakes={
            tr("Use the side along the shaking, not the one across it."): couple(short**2 / 12),
            tr("The rule has a factor of 1.5 besides 3/(2H)."): couple(long**2 / 12) / 1.5,
            tr("a is half of the side."): couple(long**2 / 3),
            tr(
                "That is the radius about a vertical axis. The roof rocks about a horizontal one."
            ): (couple((long**2 + short**2) / 12)),
        },
    )


def _tank() -> Exercise:
    return Exercise(
        answer="c",
        why=tr(
            "The force acts at the tank's centre, 2 m above O. That lever arm alone gives 1.2 × 2 "
            "= 2.4 tf·m at O, and the rule's couple is only 1.69 tf·m. Draw the force where the "
            "mass is, or use the modes."
        ),
        hint=tr('Answer "a", "b" or "c".'),
        mistakes={
            tr("It was generous for a wide roof. Compare its couple here with V times 2 m."): "a",
            tr("Even a point mass gives a moment at O if it sits above O."): "b",
        },
    )


def _turning_footing() -> Construction:
    def ratio(H: float, EI: float, k: float, tilts: float = 1.0, sways: float = 1.0) -> float:
        return (H**2 / (2 * EI) + tilts * H / k) / (H**3 / (3 * EI) + sways * H**2 / k)

    cases = [(5.0, 16e3, 9e3), (3.5, 4e3, 12e3), (8.0, 60e3, 5e3), (6.0, 25e3, 40e3)]
    return Construction(
        answer=ratio,
        trials=[{"H": H, "EI": EI, "k": k} for H, EI, k in cases],
        answer_text="θ/u = 3·(k·H + 2·EI) / [2·H·(k·H + 3·EI)]",
        why=tr(
            "It lies between 3/(2H), for a fixed base, and 1/H, for a rigid column. So a footing "
            "that turns lowers the rule's couple, by a third at most, though it adds to the sway."
        ),
        hint=tr(
            "The footing turns by V·H/k. Add what that does at the top to the column's θ and u."
        ),
        mistakes={
            tr("That is for a fixed base. Add the footing's turn."): lambda H, EI, k: 1.5 / H,
            tr("That is for a rigid column. It bends too."): lambda H, EI, k: 1 / H,
            tr("The footing's turn also moves the top sideways, by H times the angle."): (
                lambda H, EI, k: ratio(H, EI, k, sways=0)
            ),
            tr("The footing's turn also tilts the roof, by the same angle."): (
                lambda H, EI, k: ratio(H, EI, k, tilts=0)
            ),
        },
    )


def _shear_part(forces: PendulumForces, weight: float, c: float, Q: int) -> Exercise:
    return Exercise(
        question=tr("What is the shear V at the top of the column?"),
        answer=forces.shear,
        unit="tf",
        digits=3,
        why=tr(
            "The roof weighs {W:.4g} tf, so V = ({c:g}/{Q}) × {W:.4g} = {V:.4g} tf.",
            W=weight / tf,
            c=c,
            Q=Q,
            V=forces.shear / tf,
        ),
        hint=tr("It is c/Q of the roof's whole weight."),
        mistakes={
            tr("Divide c by Q."): Q * forces.shear,
            tr("Leave out the load factor here."): LOAD_FACTOR * forces.shear,
        },
    )


def _base_moment_part(forces: PendulumForces) -> Exercise:
    couple, sway = forces.top_couple, forces.shear * forces.height
    return Exercise(
        question=tr("What is the moment at the base, for shaking in one direction?"),
        answer=forces.base_moment,
        unit="tf·m",
        why=tr(
            "The couple and V·H bend the column the same way: {couple:.2f} + {sway:.2f} = {M:.2f} "
            "tf·m.",
            couple=couple / tf,
            sway=sway / tf,
            M=forces.base_moment / tf,
        ),
        hint=tr("Add V·H to the couple."),
        mistakes={
            tr("The couple reaches the base too. Add it."): sway,
            tr("The couple and the shear bend the column the same way."): abs(sway - couple),
        },
    )


def _market_umbrella(draw: Draw) -> Problem:
    a, f, H = draw.number(4, 7, 0.5), draw.number(1.2, 2.4, 0.2), draw.number(4, 7, 0.5)
    load, c = (
        draw.number(140, 240, 10) * kgf / m**2,
        seismic_coefficient(draw.choice(["I", "II", "III"])),
    )
    Q, usual = 2, draw.choice([0.75, 0.8, 0.9])
    weight, (r2, _) = load * (2 * a) ** 2, umbrella_inertia(a, f)
    forces, cut = pendulum_forces(weight, H, r2, c, Q), single_column_resistance_factor(usual)
    couple, M = forces.top_couple, forces.base_moment
    resultant = math.hypot(M, forces.orthogonal_moment)
    strength = LOAD_FACTOR * resultant / cut
    return Problem(
        title=tr("The column of an umbrella"),
        statement=tr(
            "A square umbrella of four paraboloids, of side 2a and rise f, weighs w per unit area "
            "of its plan. About a horizontal axis through O, the top of the column, it has r0² = "
            "a²/3 + 11f²/18. Its round column, of height H, is uniform, weightless and fixed at "
            "the base. Use clause 8.3 of the 1987 code, with no reduction for the period. Only "
            "the last part takes a load factor."
        ),
        data=[
            values({"a [m]": a, "f [m]": f, "H [m]": H, "w [kgf/m²]": load}, "g"),
            values({"c": c, "Q": Q, tr("Usual resistance factor"): usual}, "g"),
        ],
        sketch=umbrella_outline,
        parts=[
            _shear_part(forces, weight, c, Q),
            Exercise(
                question=tr("What is the couple at the top of the column?"),
                answer=couple,
                unit="tf·m",
                why=tr(
                    "r0² = {r2:.4g} m² and θ/u = 3/(2H) = {ratio:.4g} per m, so the couple is 1.5 "
                    "V·r0²·θ/u = {couple:.2f} tf·m.",
                    r2=r2,
                    ratio=1.5 / H,
                    couple=couple / tf,
                ),
                hint=tr(
                    "Use 1.5 V·r0²·θ/u, with the θ/u of a cantilever under a force at its tip."
                ),
                mistakes={
                    tr("The rule has a factor of 1.5 besides 3/(2H)."): couple / 1.5,
                    tr("The rule takes r0², not r0."): couple / r2**0.5,
                },
            ),
            _base_moment_part(forces),
            Exercise(
                question=tr(
                    "What bending strength does the base need, before its resistance factor? "
                    "Combine all of one direction with 50% of the other, take a load factor of "
                    "1.1, and cut the usual resistance factor by 20%."
                ),
                answer=strength,
                unit="tf·m",
                why=tr(
                    "On a round column the moments add as vectors: {M:.2f} × √(1 + 0.5²) = "
                    "{both:.2f} tf·m. So it needs 1.1 × {both:.2f}/{cut:g} = {strength:.2f} tf·m.",
                    M=M / tf,
                    both=resultant / tf,
                    cut=cut,
                    strength=strength / tf,
                ),
                hint=tr("Multiply the resultant moment by 1.1, and divide by the cut factor."),
                mistakes={
                    tr("On a round column the two moments add as vectors."): strength
                    * (M + forces.orthogonal_moment)
                    / resultant,
                    tr("One column takes all the shear, so cut its factor."): strength
                    * cut
                    / usual,
                    tr("Multiply by the load factor, 1.1."): strength / LOAD_FACTOR,
                },
            ),
        ],
    )


def _canopy_on_soft_ground(draw: Draw) -> Problem:
    Lx, Ly, H = draw.number(8, 13), draw.number(4, 7, 0.5), draw.number(3.5, 6, 0.5)
    load, c = (
        draw.number(200, 320, 20) * kgf / m**2,
        seismic_coefficient(draw.choice(["II", "III"])),
    )
    EI, k = draw.number(16e3, 40e3, 2e3) * tf, draw.number(6e3, 16e3, 1e3) * tf
    weight, r2, Q = load * Lx * Ly, Lx**2 / 12, 2
    fixed = pendulum_forces(weight, H, r2, c, Q)
    V = fixed.shear
    turn, bending_tilt, bending_sway = V * H / k, V * H**2 / (2 * EI), V * H**3 / (3 * EI)
    tilt, sway = bending_tilt + turn, bending_sway + turn * H
    draw.require(Q * sway < 0.012 * H)
    forces = pendulum_forces(weight, H, r2, c, Q, tilt / sway)
    couple = forces.top_couple
    return Problem(
        title=tr("A canopy on a footing that turns"),
        statement=tr(
            "A flat, rigid canopy measures Lx by Ly, and weighs w per unit area. It is centred on "
            "one weightless column, of height H and bending stiffness EI. The footing does not "
            "slide, but turns by its moment over k. The ground shakes along x. Use clause 8.3 of "
            "the 1987 code, with no reduction for the period and no load factor. Find the tilt θ "
            "and the sway u under V alone, and do not multiply them by Q."
        ),
        data=[
            values({"Lx [m]": Lx, "Ly [m]": Ly, "H [m]": H, "w [kgf/m²]": load}, "g"),
            values({"EI [tf·m²]": EI, "k [tf·m/rad]": k, "c": c, "Q": Q}, "g"),
        ],
        sketch=canopy_sketch,
        parts=[
            _shear_part(forces, weight, c, Q),
            Exercise(
                question=tr("What is the tilt θ at the top?"),
                answer=tilt,
                unit="mrad",
                digits=3,
                why=tr(
                    "The column bends by V·H²/(2EI) = {bends:.3f} mrad, and the footing turns by "
                    "V·H/k = {turn:.3f} mrad: {tilt:.3f} mrad in all.",
                    bends=1000 * bending_tilt,
                    turn=1000 * turn,
                    tilt=1000 * tilt,
                ),
                hint=tr("Add the footing's turn to the slope at the tip of a cantilever."),
                mistakes={
                    tr("That is for a fixed base. Add the footing's turn."): bending_tilt,
                    tr("That is for a rigid column. It bends too."): turn,
                },
            ),
            Exercise(
                question=tr("What is the sway u at the top?"),
                answer=sway,
                unit="cm",
                digits=3,
                why=tr(
                    "Bending gives V·H³/(3EI) = {bends:.4g} cm, and the footing's turn times H "
                    "gives {turn:.4g} cm: {sway:.4g} cm in all.",
                    bends=bending_sway / cm,
                    turn=turn * H / cm,
                    sway=sway / cm,
                ),
                hint=tr("The footing's turn moves the top sideways, by H times the angle."),
                mistakes={
                    tr("That is for a fixed base. Add the footing's turn."): bending_sway,
                    tr("That is for a rigid column. It bends too."): turn * H,
                    tr("The column curves, so u is less than θ·H."): tilt * H,
                },
            ),
            Exercise(
                question=tr("What is the couple at the top of the column?"),
                answer=couple,
                unit="tf·m",
                why=tr(
                    "r0² = (Lx/2)²/3 = {r2:.4g} m² and θ/u = {ratio:.4g} per m, so the couple is "
                    "1.5 V·r0²·θ/u = {couple:.2f} tf·m.",
                    r2=r2,
                    ratio=tilt / sway,
                    couple=couple / tf,
                ),
                hint=tr("Use 1.5 V·r0²·θ/u. For a flat roof r0² = a²/3, where a is half of Lx."),
                mistakes={
                    tr("3/(2H) is for a fixed base. Use your own θ/u."): fixed.top_couple,
                    tr("Use the side along the shaking, not the one across it."): couple
                    * (Ly / Lx) ** 2,
                    tr("In a²/3, a is half of the side."): 4 * couple,
                },
            ),
            _base_moment_part(forces),
        ],
    )


PROBLEMS = {"A": _market_umbrella, "B": _canopy_on_soft_ground}
