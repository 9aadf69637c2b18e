from functools import partial

import numpy as np

from sismo_lib.codes.ntc1987.coefficients import ZONES
from sismo_lib.codes.ntc1987.modal import MINIMUM_SPACING, modal_analysis
from sismo_lib.codes.ntc1987.spectrum import (
    design_acceleration,
    reduction_factor,
    spectral_ordinate,
)
from sismo_lib.examples.martinez.three_storey import GRAVITY, STIFFNESS, WEIGHTS, ZONE, Q
from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.mechanics.modal_response import modal_response
from sismo_lib.mechanics.modes import Modes, cqc, natural_modes, srss
from sismo_lib.mechanics.shear_building import shear_building_matrix
from sismo_lib.mechanics.storeys import sum_above
from sismo_lib.teaching.construction import Construction
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.teaching.figures.modal import three_storey_sketch, two_storey_sketch
from sismo_lib.teaching.problem import Draw, Problem
from sismo_lib.teaching.tables import Table, storey_table, table, values
from sismo_lib.units import cm, tf


def exercises() -> dict[str, Exercise | Construction]:
    return {
        "6.1": _lake_bed(),
        "6.2": _drift(),
        "6.3": _close_pair(),
        "6.4": _one_mode(),
        "6.5": _overturning_function(),
    }


def _lake_bed() -> Exercise:
    response = modal_analysis(WEIGHTS, STIFFNESS, "III", 2, gravity=GRAVITY)
    weight = response.modes.effective_masses()[1] * GRAVITY
    t = response.modes.periods[1] / 0.6
    a = 0.1 * (1 + 3 * t)
    return Exercise(
        answer=response.shears[0, 1],
        unit="tf",
        why=tr("A mode's base shear is its effective weight times a/Q′ at its own period."),
        hint=tr("Mode 2 has T = 0.265 s, below Ta = 0.6 s. Multiply its effective weight by a/Q′."),
        mistakes={
            tr("The period is below Ta, so neither c nor Q applies in full."): weight * 0.4 / 2,
            tr("Below Ta, divide by Q′, not Q."): weight * a / 2,
            tr("That is the elastic shear. Divide by Q′."): weight * a,
            tr("Use the mode's effective weight, not the whole weight."): WEIGHTS.sum()
            * a
            / (1 + t),
        },
    )


def _drift() -> Exercise:
    response = modal_analysis(WEIGHTS, STIFFNESS, ZONE, Q, gravity=GRAVITY)
    drifts = response.drifts[2]
    reduced = float(srss(drifts))
    return Exercise(
        answer=Q * reduced,
        unit="cm",
        digits=3,
        why=tr("Find the drift in each mode, combine those, and then undo the reduction by Q."),
        hint=tr("Find the drift in each mode first: level 3 less level 2."),
        mistakes={
            tr("Multiply by Q: the forces were reduced, but the real drift is not."): reduced,
            tr(
                "That subtracts combined displacements, or keeps only mode 1. Combine the drifts."
            ): (Q * np.diff(srss(response.displacements))[-1]),
            tr("The peaks do not coincide. Use SRSS."): Q * np.abs(drifts).sum(),
        },
    )


def _close_pair() -> Exercise:
    shears, periods = np.array([10, -8]) * tf, [1.0, 0.95]
    return Exercise(
        answer=float(cqc(shears, periods)),
        unit="tf",
        why=tr("Close modes move almost in step, so opposite signs largely cancel."),
        hint=tr("S² = S1² + S2² + 2 ρ S1 S2, with the signs."),
        mistakes={
            tr("That is SRSS, but these periods differ by only 5%."): float(srss(shears)),
            tr("Keep the signs."): float(cqc(np.abs(shears), periods)),
            tr("That would need ρ = 1."): shears.sum(),
        },
    )


def _one_mode() -> Exercise:
    return Exercise(
        answer="c",
        why=tr(
            "Mode 1 alone is 0.5% short at the base but 5% short at the top. Effective weight "
            "measures the base shear, and says little about the upper storeys."
        ),
        hint=tr('Answer "a", "b" or "c".'),
        mistakes={
            tr(
                "At the base, mode 2 is a tenth of mode 1, and squaring makes that a hundredth."
            ): "a",
            tr("Modes 2 and 3 are both small beside mode 1 in storey 2."): "b",
        },
    )


def _overturning_function() -> Construction:
    def forces(mass: Array, phi: Array, A: Array) -> Array:
        return mass[:, None] * phi * (mass @ phi) / (mass @ phi**2) * A

    def moment(mass: Array, h: Array, phi: Array, A: Array, kept: int | None = None) -> Array:
        return srss((h @ forces(mass, phi, A))[:kept])

    rng, trials = np.random.default_rng(65), []
    for levels in (2, 3, 4, 5):
        mass = rng.integers(20, 90, levels).astype(float)
        shapes = natural_modes(shear_building_matrix(rng.integers(20, 90, levels)), mass).shapes
        h = np.cumsum(rng.integers(3, 6, levels)).astype(float)
        # As on a falling spectrum, so that the higher modes count.
        A = np.linspace(0.5, 4, levels)
        trials.append({"mass": mass, "h": h, "phi": shapes / shapes[0], "A": A})
    return Construction(
        answer=moment,
        trials=trials,
        answer_text=tr("The SRSS, over the modes, of Γ·A·Σ m·ϕ·h"),
        why=tr(
            "In a higher mode the floor forces oppose each other, so it tends to add even less to "
            "the overturning moment than to the base shear. Combining earlier would lose that."
        ),
        hint=tr(
            "In one mode, a level's force is m·ϕ·Γ·A. Add force times elevation, then combine."
        ),
        mistakes={
            tr("That combines the floor forces first, and so loses their signs. Combine last."): (
                lambda mass, h, phi, A: h @ srss(forces(mass, phi, A))
            ),
            tr("That builds the moment from combined shears. Combine last."): (
                lambda mass, h, phi, A: (
                    np.diff(h, prepend=0) @ srss(sum_above(forces(mass, phi, A)))
                )
            ),
            tr("Each mode needs its participation factor Γ."): (
                lambda mass, h, phi, A: srss((mass * h) @ phi * A)
            ),
            tr("The peaks do not coincide. Use SRSS."): (
                lambda mass, h, phi, A: np.abs(h @ forces(mass, phi, A)).sum()
            ),
            tr("That is mode 1 alone."): partial(moment, kept=1),
        },
    )


def _spectrum_text() -> str:
    return tr(
        "Use the 1987 spectrum. Below Ta, a = (1 + 3T/Ta)·c/4 and Q′ = 1 + (Q − 1)·T/Ta. From Ta "
        "to Tb, a = c and Q′ = Q. Each mode takes A = a·g/Q′ at its own period, with g = 981 "
        "cm/s². Combine the modes by SRSS. Apply no load factor and no minimum shear."
    )


def _given(W: Array, k: Array, zone: str, Q: float) -> list[Table]:
    site = ZONES[zone]
    spectrum = {tr("Zone"): zone, "c": site.c, "Ta [s]": site.Ta, "Tb [s]": site.Tb, "Q": Q}
    return [
        storey_table({"W [tf]": W, "k [tf/cm]": k}, "g", index=tr("Storey")),
        values(spectrum, "g"),
    ]


def _require_plain_spectrum(draw: Draw, T: Array, zone: str) -> None:
    site = ZONES[zone]
    draw.require(T[0] < site.Tb and (T[1:] / T[:-1]).max() < 1 - 2 * MINIMUM_SPACING)
    draw.clear_of(T, site.Ta, site.Tb)


def _two_storeys(draw: Draw) -> Problem:
    W = np.array([draw.number(160, 300, 5), draw.number(80, 150, 5)]) * tf
    k = np.array([draw.number(90, 180, 5), draw.number(30, 70, 2)]) * tf / cm
    zone, Q = draw.choice(["I", "II", "III"]), draw.choice([2, 3, 4])
    response = modal_analysis(W, k, zone, Q, gravity=GRAVITY)
    modes, A = response.modes, response.accelerations
    T, omega2, mass = modes.periods, modes.omegas**2, modes.masses
    _require_plain_spectrum(draw, T, zone)
    phi, Gamma = modes.shapes / modes.shapes[0], modes.participation() * modes.shapes[0]
    top, m = response.shears[1], mass / (tf / cm)
    V, Q_prime = float(srss(top)), reduction_factor(T[0], zone, Q)
    parts = [
        Exercise(
            question=tr("What is the period of mode 1?"),
            answer=T[0],
            unit="s",
            digits=4,
            why=tr(
                "The masses W/g are {m[0]:.4g} and {m[1]:.4g} tf·s²/cm. With λ = ω², det(K − λM) "
                "= (k1 + k2 − λ·m1)(k2 − λ·m2) − k2² = 0, or λ² − {b:.1f} λ + {c:.0f} = 0. The "
                "roots are {roots[0]:.1f} and {roots[1]:.1f} 1/s². The smaller gives T1 = "
                "2π/√{roots[0]:.1f} = {T:.4f} s.",
                m=m,
                b=omega2.sum(),
                c=omega2.prod(),
                roots=omega2,
                T=T[0],
            ),
            hint=tr("K has the rows (k1 + k2, −k2) and (−k2, k2). Solve det(K − ω²M) = 0."),
            mistakes={
                tr("That is mode 2. Mode 1 has the smaller ω², and the longer period."): T[1],
                tr("M holds masses. Divide each weight by g."): T[0] * np.sqrt(GRAVITY / cm),
                tr("That puts all the mass on storey 1. Storey 2 deforms too."): 2
                * np.pi
                * np.sqrt(mass.sum() / k[0]),
            },
        ),
        Exercise(
            question=tr("In mode 1, what is φ at level 2?"),
            answer=phi[1, 0],
            digits=3,
            why=tr(
                "The first row of (K − ω²M)φ = 0 gives φ = (k1 + k2 − ω²·m1)/k2 = ({both:g} − "
                "{root:.1f} × {m:.4g})/{k:g} = {phi:.3f}.",
                both=k.sum() / (tf / cm),
                root=omega2[0],
                m=m[0],
                k=k[1] / (tf / cm),
                phi=phi[1, 0],
            ),
            hint=tr("Put the ω² of mode 1 into a row of (K − ω²M)φ = 0, with 1 at level 1."),
            mistakes={
                tr("Set level 1 to 1, not level 2."): 1 / phi[1, 0],
                tr("That is mode 2. In mode 1 both levels move the same way."): phi[1, 1],
                tr("Both springs hold level 1, so K starts with k1 + k2."): phi[1, 0] - 1,
            },
        ),
        Exercise(
            question=tr("What is the participation factor Γ of mode 1?"),
            answer=Gamma[0],
            digits=4,
            why=tr(
                "g cancels, so Γ = ΣWφ/ΣWφ² = {above:.1f}/{below:.1f} = {Gamma:.4f}.",
                above=W @ phi[:, 0] / tf,
                below=W @ phi[:, 0] ** 2 / tf,
                Gamma=Gamma[0],
            ),
            hint=tr("Γ = Σmφ/Σmφ², with φ = 1 at level 1."),
            mistakes={
                tr("Γ depends on the shape's scale. Keep level 1 at 1."): Gamma[0] * phi[1, 0],
                tr(
                    "That is the mode's share of the weight. Do not square Σmφ."
                ): modes.mass_shares()[0],
            },
        ),
        Exercise(
            question=tr("What is the shear in storey 2, in mode 1?"),
            answer=top[0],
            unit="tf",
            why=tr(
                "At T1, a = {a:.4g} and Q′ = {Q:.4g}. Storey 2 carries the force at level 2 "
                "alone: W·Γ·φ·a/Q′ = {W:g} × {Gamma:.4f} × {phi:.3f} × {ratio:.4g} = {V:.2f} tf.",
                a=A[0] / GRAVITY * Q_prime,
                Q=Q_prime,
                W=W[1] / tf,
                Gamma=Gamma[0],
                phi=phi[1, 0],
                ratio=A[0] / GRAVITY,
                V=top[0] / tf,
            ),
            hint=tr("A level's force is m·Γ·φ·A. Compare the period with Ta to find A."),
            mistakes={
                tr("That is the elastic shear. Divide by Q′."): top[0] * Q_prime,
                tr("Multiply by Γ as well as by φ."): top[0] / Gamma[0],
                tr("Level 2 feels Γ·φ times A, not A itself."): mass[1] * A[0],
            },
        ),
        Exercise(
            question=tr("What is the shear in storey 2, with both modes combined?"),
            answer=V,
            unit="tf",
            why=tr(
                "Mode 2 has T = {T:.4f} s, φ = −{phi:.4f}, Γ = {Gamma:.4f} and a/Q′ = "
                "{ratio:.4g}, so its shear is −{second:.2f} tf. The periods differ by over 10%, "
                "so V = √({first:.2f}² + {second:.2f}²) = {V:.2f} tf.",
                T=T[1],
                phi=-phi[1, 1],
                Gamma=Gamma[1],
                ratio=A[1] / GRAVITY,
                first=top[0] / tf,
                second=-top[1] / tf,
                V=V / tf,
            ),
            hint=tr("Repeat the steps with the larger root, and then combine the two shears."),
            mistakes={
                tr("That is mode 1 alone. Mode 2 matters in the top storey."): top[0],
                tr("The peaks do not coincide. Use SRSS."): np.abs(top).sum(),
                tr("Peaks at different instants cannot cancel. Use SRSS."): top.sum(),
            },
        ),
    ]
    statement = tr(
        "A shear building has two storeys. Each has the stiffness k, and carries a floor of "
        "weight W. Scale each mode shape φ so that level 1 is 1."
    )
    return Problem(
        tr("Two storeys, from the matrices to the shear"),
        f"{statement}\n\n{_spectrum_text()}",
        _given(W, k, zone, Q),
        parts,
        two_storey_sketch,
    )


def _three_modes(draw: Draw) -> Problem:
    W = np.append(draw.falling(2, 280, 440, 10), draw.number(170, 260, 10)) * tf
    k = np.append(draw.falling(2, 170, 280, 10), draw.number(60, 100, 5)) * tf / cm
    zone, Q = draw.choice(["II", "III"]), draw.choice([1.5, 2, 3])
    site, exact = ZONES[zone], natural_modes(shear_building_matrix(k), W / GRAVITY)
    T, phi = exact.periods.round(4), (exact.shapes / exact.shapes[0]).round(3)
    _require_plain_spectrum(draw, T, zone)
    draw.require(T[1] < site.Ta)
    modes = Modes(2 * np.pi / T, phi, exact.masses)  # as the student is given them
    response = modal_response(modes, design_acceleration(T, zone, Q, gravity=GRAVITY))
    Gamma, effective = modes.participation(), modes.effective_masses() * GRAVITY
    a, ratio = float(spectral_ordinate(T[1], zone)), response.accelerations / GRAVITY
    (base, _, top), drifts = response.shears, response.drifts[2]
    V, drift = float(srss(base)), float(srss(drifts))
    parts = [
        Exercise(
            question=tr("What is the effective weight of mode 1?"),
            answer=effective[0],
            unit="tf",
            digits=1,
            why=tr(
                "Γ = ΣWφ/ΣWφ² = {above:.1f}/{below:.1f} = {Gamma:.4f}, so W* = Γ·ΣWφ = {W:.1f} "
                "tf, or {share:.0%} of the building.",
                above=W @ phi[:, 0] / tf,
                below=W @ phi[:, 0] ** 2 / tf,
                Gamma=Gamma[0],
                W=effective[0] / tf,
                share=effective[0] / W.sum(),
            ),
            hint=tr("W* = (ΣWφ)²/ΣWφ²."),
            mistakes={
                tr("That is ΣWφ. Multiply it by Γ."): W @ phi[:, 0],
                tr("Multiply Γ by ΣWφ, not by the whole weight."): Gamma[0] * W.sum(),
            },
        ),
        Exercise(
            question=tr("What is a/Q′ for mode 2?"),
            answer=ratio[1],
            digits=".4g",
            why=tr(
                "T/Ta = {t:.4f} is below 1, so a = {a:.4f} and Q′ = {Q:.3f}. Then a/Q′ = "
                "{ratio:.4g}.",
                t=T[1] / site.Ta,
                a=a,
                Q=a / ratio[1],
                ratio=ratio[1],
            ),
            hint=tr("Compare this mode's period with Ta, for both a and Q′."),
            mistakes={
                tr("Below Ta, divide by Q′, not Q."): a / Q,
                tr("Below Ta, the ordinate a is less than c."): ratio[1] * site.c / a,
                tr("That is the elastic ordinate. Divide by Q′."): a,
            },
        ),
        Exercise(
            question=tr("What is the base shear, with the three modes combined?"),
            answer=V,
            unit="tf",
            why=tr(
                "Modes 2 and 3 have Γ = {Gamma[1]:.4f} and {Gamma[2]:.4f}. In each mode V = "
                "W*·a/Q′: {W[0]:.1f} × {r[0]:.4g} = {V[0]:.2f}, {W[1]:.2f} × {r[1]:.4g} = "
                "{V[1]:.2f} and {W[2]:.2f} × {r[2]:.4g} = {V[2]:.2f} tf. The root of the sum of "
                "their squares is {total:.2f} tf.",
                Gamma=Gamma,
                W=effective / tf,
                r=ratio,
                V=base / tf,
                total=V / tf,
            ),
            hint=tr("A mode's base shear is its effective weight times its own a/Q′."),
            mistakes={
                tr("The peaks do not coincide. Use SRSS."): base.sum(),
                tr(
                    "That adds up combined floor forces. Find each mode's shear, and combine last."
                ): srss(response.forces).sum(),
            },
        ),
        Exercise(
            question=tr("What is the shear in storey 3 in mode 2, with its sign?"),
            answer=top[1],
            unit="tf",
            why=tr(
                "It is the force at the roof: W·Γ·φ·a/Q′ = {W:g} × {Gamma:.4f} × (−{phi:.3f}) × "
                "{ratio:.4g} = −{V:.2f} tf.",
                W=W[2] / tf,
                Gamma=Gamma[1],
                phi=-phi[2, 1],
                ratio=ratio[1],
                V=-top[1] / tf,
            ),
            hint=tr("Storey 3 carries the roof's force alone, which is m·Γ·φ·A."),
            mistakes={
                tr("Multiply by Γ as well as by φ."): top[1] / Gamma[1],
                tr("Each mode has its own Γ. Use that of mode 2."): top[1] * Gamma[0] / Gamma[1],
            },
        ),
        Exercise(
            question=tr(
                "What drift of storey 3, with the three modes combined, would you compare with "
                "the code's limit?"
            ),
            answer=Q * drift,
            unit="cm",
            digits=3,
            why=tr(
                "In each mode the drift is Γ·(φ3 − φ2)·A/ω², which is also the shear over k. "
                "Their sizes are {d[0]:.4f}, {d[1]:.4f} and {d[2]:.4f} cm, and SRSS gives "
                "{drift:.4f} cm. Times Q = {Q:g}, that is {real:.3f} cm.",
                d=np.abs(drifts) / cm,
                drift=drift / cm,
                Q=Q,
                real=Q * drift / cm,
            ),
            hint=tr("Find the drift in each mode, combine those, and then multiply by Q."),
            mistakes={
                tr("Multiply by Q: the forces were reduced, but the real drift is not."): drift,
                tr(
                    "That subtracts combined displacements, or keeps only mode 1. Combine the "
                    "drifts."
                ): Q * np.diff(srss(response.displacements))[-1],
                tr("The peaks do not coincide. Use SRSS."): Q * np.abs(drifts).sum(),
            },
        ),
    ]
    statement = tr(
        "A shear building has three storeys. Each has the stiffness k, and carries a floor of "
        "weight W. Its periods and mode shapes are given, with φ1, φ2 and φ3 at levels 1, 2 and "
        "3. A force is positive in the direction of a positive φ. The drift to check is Q times "
        "that under the reduced forces."
    )
    shapes = {tr("Mode"): [1, 2, 3], "T [s]": T, "φ1": phi[0], "φ2": phi[1], "φ3": phi[2]}
    return Problem(
        tr("Three modes, combined last"),
        f"{statement}\n\n{_spectrum_text()}",
        [*_given(W, k, zone, Q), table(shapes, "g")],
        parts,
        three_storey_sketch,
    )


PROBLEMS = {"A": _two_storeys, "B": _three_modes}
