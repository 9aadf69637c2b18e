import numpy as np

from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.mechanics.distribution import Floor
from sismo_lib.mechanics.modal_response import modal_response
from sismo_lib.mechanics.modes import Modes, cqc, modal_correlation, natural_modes, srss
from sismo_lib.teaching.construction import Construction, Trial
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.teaching.figures.coupled_response import coupled_floor_sketch
from sismo_lib.teaching.problem import STATED_G, Draw, Problem
from sismo_lib.teaching.tables import table, values
from sismo_lib.units import cm, tf


def exercises() -> dict[str, Exercise | Construction]:
    return {"20.1": _share(), "20.2": _edge(), "20.3": _square(), "20.4": _cross_shear()}


def _share() -> Exercise:
    def share(polar: float) -> float:
        mode = Modes(np.ones(1), np.array([[1], [0.1]]), np.array([1, polar]))
        return mode.effective_masses([1, 0])[0]

    return Exercise(
        answer=share((24**2 + 12**2) / 12),
        unit="%",
        digits=1,
        why=tr(
            "The twist adds to the mode's inertia, but the ground does not push on it. The other "
            "coupled mode has the rest of the mass."
        ),
        hint=tr("The effective mass is (m v)² / (m v² + J θ²), with J = m (bx² + by²)/12."),
        mistakes={
            tr("The twist belongs in the denominator, as J θ²."): share(0),
            tr("The polar moment takes both sides of the plan."): share(24**2 / 12),
            tr("The floor resists turning with J, not with m."): share(1),
        },
    )


def _edge() -> Exercise:
    def combined(peaks: Array, rho: float = 0.4) -> float:
        return np.sqrt(peaks @ peaks + 2 * rho * peaks.prod())

    v, theta = np.array([1.2, 0.5]) * cm, np.array([-0.0008, 0.0009])
    return Exercise(
        answer=combined(v + 10 * theta),
        unit="cm",
        why=tr("Mode 2 moves the centre less than mode 1 does, yet it governs this edge."),
        hint=tr(
            "Find v + x θ in each mode, in one unit. Then combine those two, with their signs."
        ),
        mistakes={
            tr("That is SRSS. Add the term 2 ρ S1 S2."): combined(v + 10 * theta, 0),
            tr("That combines v and θ first. Combine last."): combined(v) + 10 * combined(theta),
            tr("That is the other edge, at x = −10 m."): combined(v - 10 * theta),
            tr("That is the centre of mass. Add the twist."): combined(v),
        },
    )


def _square() -> Exercise:
    return Exercise(
        answer="a",
        why=tr(
            "With equal periods, any two perpendicular sways are modes. These two move in step: "
            "along x their halves add, and along y they cancel. CQC knows that, since ρ = 1."
        ),
        hint=tr('Answer "a", "b" or "c".'),
        mistakes={
            tr("A symmetric building shaken along x has no reason to move along y."): "b",
            tr(
                "The diagonal shapes are true modes. What does SRSS assume about their timing?"
            ): "c",
        },
    )


def _cross_shear() -> Construction:
    def forces(inertia: Array, phi: Array, A: Array, shaken: int = 1) -> Array:
        """[(x, y, θ), mode]: what each mode brings to the base."""
        sums = (inertia[:, None] * phi).reshape(3, -1, len(A)).sum(axis=1)
        return sums * sums[shaken] / (inertia @ phi**2) * A

    def combined(peaks: Array, rho: Array) -> float:
        return float(np.sqrt(peaks @ rho @ peaks))

    def trial(angle: float, storeys: int, polar: float) -> Trial:
        points = [(0, 5), (0, -5), (8, 0), (-6, 1)]
        floor = Floor([300, 240, 330, 200], np.radians([0, 0, 90, angle]), points)
        B = np.eye(storeys) - np.eye(storeys, k=-1)
        inertia = np.kron([1, 1, polar], np.linspace(2, 1.5, storeys))
        modes = natural_modes(np.kron(floor.stiffness_matrix(), B.T @ B), inertia)
        T = modes.periods
        return {"inertia": inertia, "phi": modes.shapes, "A": 1 + T, "rho": modal_correlation(T)}

    return Construction(
        answer=lambda inertia, phi, A, rho: combined(forces(inertia, phi, A)[0], rho),
        trials=[trial(60, 1, 30), trial(120, 2, 40), trial(45, 3, 25)],
        answer_text=tr(
            "CQC of Γy·A·Σ m·φu, where Γy = Σ m·φv / (φᵀMφ) and φu is the shape's u part"
        ),
        why=tr(
            "The ground's direction sets Γ, and the shear's direction sets which forces are "
            "added. These terms have both signs, so close modes partly cancel."
        ),
        hint=tr(
            "Find each mode's Γ for shaking along y, then its forces on the u, then their sum."
        ),
        mistakes={
            tr("That is the shear along y. Add the forces on the u."): (
                lambda inertia, phi, A, rho: combined(forces(inertia, phi, A)[1], rho)
            ),
            tr("That shakes the ground along x. Take Γ from the v."): (
                lambda inertia, phi, A, rho: combined(forces(inertia, phi, A, 0)[0], rho)
            ),
            tr("That is SRSS. Use rho."): (
                lambda inertia, phi, A, rho: np.linalg.norm(forces(inertia, phi, A)[0])
            ),
            tr("Keep the sign of each mode's shear."): (
                lambda inertia, phi, A, rho: combined(abs(forces(inertia, phi, A)[0]), rho)
            ),
        },
    )


def _close_modes(draw: Draw) -> Problem:
    bx, by, W = draw.number(16, 24, 2), draw.number(10, 16, 2), draw.number(200, 360, 10) * tf
    k, e, A = (
        draw.number(40, 100, 5) * tf / cm,
        draw.number(0.8, 1.6, 0.1),
        draw.number(0.1, 0.3, 0.02),
    )
    mass, r2 = W / STATED_G, (bx**2 + by**2) / 12
    draw.require(0.13 < e / r2**0.5 < 0.22 and 0.7 < W / tf / (bx * by) < 1.4)
    Ktt = round(k / (tf / cm) * r2 * draw.number(0.95, 1.2, 0.05), -1) * tf / cm
    modes = natural_modes([[k, k * e], [k * e, Ktt]], [mass, mass * r2])
    T, shares = modes.periods, modes.effective_masses([1, 0]) / mass
    shears, rho, turn = (
        shares * W * A,
        modal_correlation(T)[0, 1],
        modes.shapes[1, 0] / modes.shapes[0, 0],
    )
    V = float(cqc(shears, T))
    return Problem(
        title=tr("Two close modes"),
        statement=tr(
            "A building of one storey has its weight W spread evenly over a plan of bx by by. It "
            "is symmetric about the x axis, so shaking along y moves only v and θ, taken at the "
            "centre of mass. Its stiffness matrix has Kvv and Kθθ on the diagonal, and Kvθ = "
            "Kvv·e off it. Both modes lie on the plateau of the design spectrum, at the "
            "acceleration A. Take g = 981 cm/s².\n\nFor CQC use ρ = 8ζ² (1 + β) β^1.5 / [(1 − "
            "β²)² + 4ζ² β (1 + β)²], with β = T2/T1 and ζ = 0.05."
        ),
        data=[
            values(
                {
                    "W [tf]": W,
                    "bx [m]": bx,
                    "by [m]": by,
                    "Kvv [tf/cm]": k,
                    "e [m]": e,
                    "Kθθ [tf·m²/cm]": Ktt,
                    "A/g": A,
                },
                "g",
            )
        ],
        sketch=coupled_floor_sketch,
        parts=[
            Exercise(
                question=tr("What is the floor's radius of gyration r?"),
                answer=r2**0.5,
                unit="m",
                why=tr(
                    "r² = ({bx:g}² + {by:g}²)/12 = {r2:.2f} m², so r = {r:.3f} m.",
                    bx=bx,
                    by=by,
                    r2=r2,
                    r=r2**0.5,
                ),
                hint=tr("For a rectangle, r² = (bx² + by²)/12."),
                mistakes={tr("That is r²."): r2, tr("Take both sides of the plan."): bx / 12**0.5},
            ),
            Exercise(
                question=tr("What is the longer period, T1?"),
                answer=T[0],
                unit="s",
                digits=3,
                why=tr(
                    "With m = {m:.4f} tf·s²/cm, Kvv/m = {sway:.2f}, Kθθ/(m·r²) = {twist:.2f} and "
                    "Kvθ/(m·r) = {link:.2f}, all in 1/s². ({sway:.2f} − ω²)({twist:.2f} − ω²) = "
                    "{link:.2f}² gives ω² = {w[0]:.2f} and {w[1]:.2f}, so T1 = {T[0]:.4f} s and "
                    "T2 = {T[1]:.4f} s.",
                    m=mass / (tf / cm),
                    sway=k / mass,
                    twist=Ktt / mass / r2,
                    link=k * e / mass / r2**0.5,
                    w=modes.omegas**2,
                    T=T,
                ),
                hint=tr("Solve det(K − ω²M) = 0, with m and m·r² on the diagonal of M."),
                mistakes={
                    tr("That is the shorter period."): T[1],
                    tr("That holds the floor from turning."): 2 * np.pi * (mass / k) ** 0.5,
                },
            ),
            Exercise(
                question=tr("What is the base shear of mode 1?"),
                answer=shears[0],
                unit="tf",
                why=tr(
                    "The first equation gives r·θ/v = −(Kvv/m − ω²)/[Kvθ/(m·r)] = −{turn:.4f}. "
                    "The mode's share of the mass is 1/(1 + {turn:.4f}²) = {share:.4f}, so its "
                    "shear is {share:.4f} × {W:g} × {A:g} = {V:.2f} tf.",
                    turn=-turn * r2**0.5,
                    share=shares[0],
                    W=W / tf,
                    A=A,
                    V=shears[0] / tf,
                ),
                hint=tr("Find the shape. The effective mass is (m·v)²/(m·v² + m·r²·θ²)."),
                mistakes={
                    tr("That is the whole mass. The twist leaves mode 1 only a part."): W * A,
                    tr("That is mode 2's."): shears[1],
                },
            ),
            Exercise(
                question=tr("What is the base shear by CQC?"),
                answer=V,
                unit="tf",
                why=tr(
                    "Mode 2 has the rest of the mass, and {second:.2f} tf. β = {beta:.4f} gives ρ "
                    "= {rho:.4f}, so V = √(V1² + V2² + 2ρ·V1·V2) = {V:.2f} tf.",
                    second=shears[1] / tf,
                    beta=T[1] / T[0],
                    rho=rho,
                    V=V / tf,
                ),
                hint=tr("The two effective masses add up to the whole. Find ρ, and combine."),
                mistakes={
                    tr("That is SRSS. These periods are close: add 2ρ·V1·V2."): float(srss(shears)),
                    tr("That adds the peaks, as if ρ were 1."): shears.sum(),
                },
            ),
        ],
    )


def _stiff_edge(draw: Draw) -> Problem:
    bx, by, A = draw.number(16, 24, 2), draw.number(10, 16, 2), draw.number(0.1, 0.3, 0.02)
    longer, turn = draw.number(0.35, 0.6, 0.01), -draw.number(0.04, 0.075, 0.005)
    r2, x = (bx**2 + by**2) / 12, bx / 2
    draw.require(0.3 < 1 + x * turn < 0.6)
    T = np.array([longer, round(longer * draw.number(0.8, 0.9, 0.02), 2)])
    shapes = np.array([[1, 1], [turn, round(-1 / (r2 * turn), 3)]])  # orthogonal through M
    modes = Modes(2 * np.pi / T, shapes, np.array([1, r2]), {"y": np.array([1.0, 0.0])})
    Gamma, rho = modes.participation(direction="y"), round(modal_correlation(T)[0, 1], 3)
    v, theta = modal_response(modes, [A * STATED_G] * 2, "y").displacements
    d, spectral = v + x * theta, A * STATED_G / modes.omegas**2
    combined = float(cqc(d, T))
    return Problem(
        title=tr("Combine last"),
        statement=tr(
            "A building of one storey has its mass spread evenly over a plan of bx by by. The "
            "table gives its two coupled modes, each scaled so that the centre of mass moves v = "
            "1 m along y; θ is positive counter-clockwise. The ground shakes along y. Both modes "
            "have the spectral acceleration A, and their correlation is ρ. A frame runs along y "
            "on the stiff edge, at x = +bx/2. Take g = 981 cm/s², with no accidental torsion, and "
            "do not multiply by Q."
        ),
        data=[
            table({tr("Mode"): [1, 2], "T [s]": T, "θ [rad]": shapes[1]}, "g"),
            values({"bx [m]": bx, "by [m]": by, "A/g": A, "ρ": rho}, "g"),
        ],
        sketch=coupled_floor_sketch,
        parts=[
            Exercise(
                question=tr("What is the participation factor Γ of mode 1, at this scale?"),
                answer=Gamma[0],
                digits=3,
                why=tr(
                    "r² = (bx² + by²)/12 = {r2:.2f} m². The ground pushes only v, so Γ = 1/(1 + "
                    "r²·θ²) = {Gamma:.4f}.",
                    r2=r2,
                    Gamma=Gamma[0],
                ),
                hint=tr("Γ = m·v/(m·v² + J·θ²), with J = m (bx² + by²)/12."),
                mistakes={
                    tr("The twist belongs in the denominator, as J·θ²."): 1.0,
                    tr(
                        "The ground does not push on θ. Leave it out of the numerator."
                    ): modes.participation([1, 1])[0],
                },
            ),
            Exercise(
                question=tr("How far does the frame move in mode 1?"),
                answer=d[0],
                unit="cm",
                digits=3,
                why=tr(
                    "A/ω² = {D:.4f} cm, so v = Γ·A/ω² = {v:.4f} cm. The twist takes some back: d "
                    "= {v:.4f} × (1 − {x:g} × {turn:g}) = {d:.4f} cm.",
                    D=spectral[0] / cm,
                    v=v[0] / cm,
                    x=x,
                    turn=-turn,
                    d=d[0] / cm,
                ),
                hint=tr("Scale the shape by Γ·A/ω², and use d = v + x·θ."),
                mistakes={
                    tr("That is the centre of mass. Add x·θ."): v[0],
                    tr("That is the other edge. In mode 1, θ is negative."): v[0] - x * theta[0],
                    tr("Multiply by Γ."): d[0] / Gamma[0],
                },
            ),
            Exercise(
                question=tr("How far does the frame move in mode 2?"),
                answer=d[1],
                unit="cm",
                digits=3,
                why=tr(
                    "Γ = {Gamma:.4f} and A/ω² = {D:.4f} cm, so v = {v:.4f} cm and d = {v:.4f} × "
                    "(1 + {x:g} × {turn:g}) = {d:.4f} cm.",
                    Gamma=Gamma[1],
                    D=spectral[1] / cm,
                    v=v[1] / cm,
                    x=x,
                    turn=shapes[1, 1],
                    d=d[1] / cm,
                ),
                hint=tr("Repeat the steps with mode 2's own Γ, period and shape."),
                mistakes={
                    tr("That is the centre of mass. Add x·θ."): v[1],
                    tr("Mode 2 has its own Γ."): d[1] * Gamma[0] / Gamma[1],
                    tr("Mode 2 has its own period."): d[1] * spectral[0] / spectral[1],
                },
            ),
            Exercise(
                question=tr("How far does the frame move, by CQC?"),
                answer=combined,
                unit="cm",
                digits=3,
                why=tr(
                    "d = √({d[0]:.4f}² + {d[1]:.4f}² + 2 × {rho:g} × {d[0]:.4f} × {d[1]:.4f}) = "
                    "{total:.4f} cm. Mode 2 has little of the mass, yet it counts on this edge.",
                    d=d / cm,
                    rho=rho,
                    total=combined / cm,
                ),
                hint=tr("Combine the frame's own two displacements, with their signs."),
                mistakes={
                    tr("That is SRSS. Add the term 2ρ·d1·d2."): float(srss(d)),
                    tr("That combines v and θ first. Combine last."): float(
                        cqc([v, theta], T) @ [1, x]
                    ),
                },
            ),
        ],
    )


PROBLEMS = {"A": _close_modes, "B": _stiff_edge}
