import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.codes.smoothed_spectrum import smoothed_spectrum
from sismo_lib.codes.substitute_structure import (
    COLUMN_FACTOR,
    mean_of_srss_and_sum,
    substitute_analysis,
    substitute_damping,
)
from sismo_lib.examples.chavez.one_bay_frame import design
from sismo_lib.language import tr
from sismo_lib.mechanics.modes import srss
from sismo_lib.mechanics.plane_frame import PlaneFrame
from sismo_lib.teaching.construction import Construction
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.teaching.figures.substitute_structure import portal_sketch
from sismo_lib.teaching.problem import STATED_G, Draw, Problem
from sismo_lib.teaching.tables import table, values
from sismo_lib.units import cm, tf


def exercises() -> dict[str, Exercise | Construction]:
    return {
        "12.1": _damping(),
        "12.2": _ordinate(),
        "12.3": _column(),
        "12.4": _remedy(),
        "12.5": _one_storey(),
    }


def _damping() -> Exercise:
    beams, columns = substitute_damping([9, 1])
    return Exercise(
        answer=0.6 * beams + 0.4 * columns,
        unit="%",
        digits=1,
        why=tr("A member damps a mode only as far as that mode strains it."),
        hint=tr("Find each kind of member's damping from its damage ratio, then weigh by energy."),
        mistakes={
            tr("That is the beams' own damping. The columns hold 40% of the energy."): beams,
            tr("Undamaged columns still have 2%."): 0.6 * beams,
            tr("Weigh by strain energy: a plain mean treats both alike."): (beams + columns) / 2,
            tr("The formula has the square root of μ."): 0.6 * (0.02 + 0.2 * 8 / 9) + 0.4 * columns,
        },
    )


def _ordinate() -> Exercise:
    return Exercise(
        answer=float(smoothed_spectrum(1.2, 0.4, 0.10)),
        why=tr("Raising the damping from 2% to 10% halves the ordinate."),
        hint=tr("Read the 2% spectrum at this period, then multiply by 8/(6 + 100ζ)."),
        mistakes={
            tr("That is at 2%. Correct it for damping."): float(smoothed_spectrum(1.2, 0.4)),
            tr("1.2 s is beyond the plateau."): float(smoothed_spectrum(0.3, 0.4, 0.10)),
            tr("The peak here is 0.4 g."): float(smoothed_spectrum(1.2, 0.3, 0.10)),
            tr("100ζ is 10, not 0.1."): float(smoothed_spectrum(1.2, 0.4, 0.001)),
        },
    )


def _column() -> Exercise:
    foot, head = design().modal_moments[2]
    mixed = np.maximum(np.abs(foot), np.abs(head))
    return Exercise(
        answer=COLUMN_FACTOR * float(mean_of_srss_and_sum(head)),
        unit="tf·m",
        why=tr("Mode 2 governs this section, although mode 1 governs the frame."),
        hint=tr("Take the mean of the SRSS and the absolute sum, then the column factor."),
        mistakes={
            tr("A column takes the factor of 1.2."): float(mean_of_srss_and_sum(head)),
            tr("That uses the SRSS alone."): COLUMN_FACTOR * float(srss(head)),
            tr("That uses the absolute sum alone."): COLUMN_FACTOR * np.abs(head).sum(),
            tr("That is the foot."): COLUMN_FACTOR * float(mean_of_srss_and_sum(foot)),
            tr("That mixes the two ends."): COLUMN_FACTOR * float(mean_of_srss_and_sum(mixed)),
        },
    )


def _remedy() -> Exercise:
    return Exercise(
        answer="b",
        why=tr(
            "Stronger beams are damaged less, so they hold the joints better and the top drift "
            "falls to 0.98%. The columns stay elastic, and need about the same strength."
        ),
        hint=tr('Answer "a", "b" or "c".'),
        mistakes={
            tr("That adds damping, but it softens the frame more: the top drift grows."): "a",
            tr(
                "The top drift does fall, but only because the columns, which carry the building, "
                "now yield. Storey 1 drifts more, too."
            ): "c",
        },
    )


def _one_storey() -> Construction:
    def displacement(period: float, damping: ArrayLike, A: float) -> float:
        return float(smoothed_spectrum(period, A, damping)) * (period / (2 * np.pi)) ** 2

    return Construction(
        answer=lambda T0, mu, A: displacement(T0 * mu**0.5, substitute_damping(mu), A),
        trials=[
            {"T0": T0, "mu": mu, "A": A}
            for T0, mu, A in [(0.5, 4.0, 3.0), (0.8, 2.0, 2.2), (0.45, 7.5, 4.1), (1.3, 1.0, 1.5)]
        ],
        answer_text="1.5·A·T0/(4π²) × 2μ/(7√μ − 5)",
        why=tr(
            "The last factor is 1 at μ = 1, falls to 0.82 near μ = 2, and is 1 again at μ = 6.25. "
            "Over that whole range, damping gives back what softening costs."
        ),
        hint=tr("Find the new period and the substitute damping. The displacement is Sa/ω²."),
        mistakes={
            tr("The period grows with the square root of μ."): (
                lambda T0, mu, A: displacement(T0 * mu, substitute_damping(mu), A)
            ),
            tr("Damage lengthens the period too."): (
                lambda T0, mu, A: displacement(T0, substitute_damping(mu), A)
            ),
            tr("That is at 2%. Correct it for the substitute damping."): (
                lambda T0, mu, A: displacement(T0 * mu**0.5, 0.02, A)
            ),
            tr("That is the acceleration. Divide it by ω²."): (
                lambda T0, mu, A: smoothed_spectrum(T0 * mu**0.5, A, substitute_damping(mu))
            ),
        },
    )


def _portal(draw: Draw) -> Problem:
    W, h, L = draw.number(50, 110, 5) * tf, draw.number(3.4, 4.6, 0.2), draw.number(6, 9, 0.5)
    EIc, EIb = draw.number(4000, 9000, 500) * tf, draw.number(7000, 14000, 500) * tf
    mu, peak = draw.number(3, 8), draw.number(0.2, 0.4, 0.05)
    mass = W / STATED_G
    design = substitute_analysis(
        PlaneFrame([L], [h], EIc, EIb), [mass], [1, 1, mu], peak * STATED_G
    )
    T, zeta = design.response.modes.periods[0], design.damping[0]
    draw.clear_of(T, 0.4)
    draw.require(T > 0.4)
    share, V = design.energy_shares[-1, 0], W * design.response.accelerations[0] / STATED_G
    foot, head = design.end_moments[0]
    r, beam = EIb / mu / L / (EIc / h), float(substitute_damping(mu))
    k = mass * (2 * np.pi / T) ** 2

    def period(ratio: float) -> float:
        return float(
            2 * np.pi * np.sqrt(mass * h**3 / (24 * EIc) * (6 * ratio + 4) / (6 * ratio + 1))
        )

    def shear(at: float, damping: float) -> float:
        return W * float(smoothed_spectrum(at, peak, damping))

    return Problem(
        title=tr("A portal whose beam may yield"),
        statement=tr(
            "Design this portal, which carries the weight W, by the substitute structure, for a "
            "peak ground acceleration A. The table gives each member's cracked EI. The beam may "
            "reach the damage ratio μ, and the columns must not yield. Leave out gravity moments, "
            "and take g = 9.81 m/s².\n\nFor a linear portal with fixed feet, let r be the beam's "
            "EI/L over a column's EI/h. Its lateral stiffness is (24·EIc/h³)·(6r + 1)/(6r + 4). "
            "Under a shear V, let M₀ = V·h/(12r + 2). Each column then has (3r + 1)·M₀ at its "
            "foot and 3r·M₀ at its head, and the beam has 3r·M₀ at both ends. The two end moments "
            "of each member turn the same way, and a member of length ℓ stores U = ℓ·(MA² − MA·MB "
            "+ MB²)/(6·EI).\n\nA member's damping is 0.02 + 0.2·(1 − 1/√μ). Beyond 0.4 s the "
            "spectrum is Sa = (1.5·A/T)·8/(6 + 100ζ). Columns take a factor of 1.2."
        ),
        data=[
            values(
                {
                    "W [tf]": W,
                    "h [m]": h,
                    "L [m]": L,
                    "EIc [tf·m²]": EIc,
                    "EIb [tf·m²]": EIb,
                    "μ": mu,
                    "A/g": peak,
                },
                "g",
            )
        ],
        sketch=portal_sketch,
        parts=[
            Exercise(
                question=tr("What is the period of the substitute frame?"),
                answer=T,
                unit="s",
                digits=3,
                why=tr(
                    "The beam's EI becomes {EI:.0f} tf·m², so r = {r:.4f} and k = {k:.1f} tf/m. "
                    "Then T = 2π·√(W/(g·k)) = {T:.4f} s.",
                    EI=EIb / mu / tf,
                    r=r,
                    k=k / tf,
                    T=T,
                ),
                hint=tr(
                    "Divide the beam's EI by μ, and then find r, the stiffness and the period."
                ),
                mistakes={
                    tr("That is the cracked frame. Divide the beam's EI by μ."): period(r * mu),
                    tr("Only the beam is softened. The columns keep their EI."): period(r * mu)
                    * mu**0.5,
                },
            ),
            Exercise(
                question=tr("What share of the strain energy is in the beam?"),
                answer=share,
                unit="%",
                digits=1,
                why=tr(
                    "In units of M₀²·h/(6·EIc), the beam stores (3r)²/r = {beam:.3f}, and each "
                    "column 9r² + 3r + 1 = {column:.3f}. The beam's share is "
                    "{beam:.3f}/({beam:.3f} + 2 × {column:.3f}) = {share:.2f}%.",
                    beam=9 * r,
                    column=9 * r**2 + 3 * r + 1,
                    share=100 * share,
                ),
                hint=tr("The share does not depend on V. Take M₀ = 1, and find U for each member."),
                mistakes={
                    tr("There are two columns."): 2 * share / (1 + share),
                    tr("The beam's energy takes its softened EI."): share
                    / (share + mu * (1 - share)),
                },
            ),
            Exercise(
                question=tr("What is the frame's damping?"),
                answer=zeta,
                unit="%",
                why=tr(
                    "The beam has {beam:.2f}% and the columns 2%, so ζ = {share:.4f} × {beam:.2f} "
                    "+ {rest:.4f} × 2 = {zeta:.3f}%.",
                    beam=100 * beam,
                    share=share,
                    rest=1 - share,
                    zeta=100 * zeta,
                ),
                hint=tr("Weigh each member's damping by its share of the energy."),
                mistakes={
                    tr("That is the beam's own damping. Weigh it by its energy."): beam,
                    tr("Undamaged columns still have 2%."): share * beam,
                },
            ),
            Exercise(
                question=tr("What is the base shear?"),
                answer=V,
                unit="tf",
                why=tr(
                    "Sa/g = (1.5 × {A:g}/{T:.4f}) × 8/(6 + {zeta:.3f}) = {c:.4f}, so V = {c:.4f} "
                    "× {W:g} = {V:.2f} tf.",
                    A=peak,
                    T=T,
                    zeta=100 * zeta,
                    c=V / W,
                    W=W / tf,
                    V=V / tf,
                ),
                hint=tr("Read Sa at the substitute frame's period and damping. V = W·Sa/g."),
                mistakes={
                    tr("That is at 2%. Correct it for damping."): shear(T, 0.02),
                    tr("Use the frame's damping, not the beam's."): shear(T, beam),
                },
            ),
            Exercise(
                question=tr("What is a column's design moment?"),
                answer=design.design_moments[0],
                unit="tf·m",
                why=tr(
                    "M₀ = {M0:.2f} tf·m, so the foot has {foot:.2f} and the head {head:.2f} tf·m. "
                    "The column needs 1.2 × {foot:.2f} = {M:.2f} tf·m, and the beam only "
                    "{head:.2f}.",
                    M0=(foot - head) / tf,
                    foot=foot / tf,
                    head=head / tf,
                    M=design.design_moments[0] / tf,
                ),
                hint=tr("Take the column's worse end, and then the factor for columns."),
                mistakes={
                    tr("A column takes the factor of 1.2."): foot,
                    tr("That is the head. The foot has the larger moment."): COLUMN_FACTOR * head,
                    tr("The two ends share V·h/2 equally only under a rigid beam."): COLUMN_FACTOR
                    * V
                    * h
                    / 4,
                },
            ),
        ],
    )


def _top_storey(draw: Draw) -> Problem:
    T1, mu, peak = draw.number(0.75, 1.25, 0.05), draw.number(4, 8), draw.number(0.2, 0.4, 0.05)
    T = np.array([T1, round(T1 * draw.number(0.22, 0.27, 0.01), 2)])
    draw.clear_of(T, 0.15, 0.4)
    shares = np.array([draw.number(0.52, 0.66, 0.01), draw.number(0.16, 0.28, 0.01)])
    head = np.array([draw.number(36, 52), -draw.number(3, 7, 0.5)]) * tf
    foot = np.array([draw.number(16, 28), -draw.number(12, 20, 0.5)]) * tf
    roof = np.array([draw.number(1.25, 1.33, 0.01), -draw.number(0.32, 0.4, 0.01)])
    under = np.array([draw.number(0.75, 0.85, 0.01), draw.number(0.35, 0.45, 0.01)])
    beam, column = substitute_damping([mu, 1])
    zeta = shares * beam + (1 - shares) * column
    Sa, at_two = smoothed_spectrum(T, peak, zeta), smoothed_spectrum(T, peak)
    Sd, modal = Sa * STATED_G * (T / (2 * np.pi)) ** 2, np.array([head, foot]) * Sa
    ends, drifts = mean_of_srss_and_sum(modal), (roof - under) * Sd
    draw.clear_of(ends[0], ends[1])
    drift = float(mean_of_srss_and_sum(drifts))
    return Problem(
        title=tr("The top storey, mode by mode"),
        statement=tr(
            "A substitute frame of three storeys has the damage ratio μ in its beams, and 1 in "
            "its columns. The peak ground acceleration is A. The table gives the frame's first "
            "two modes; leave out the third. The moments are those of a column of the top storey, "
            "when the mode's Sa is 1 g. A mode moves a level by Γφ·Sa/ω². Take g = 981 "
            "cm/s².\n\nA member's damping is 0.02 + 0.2·(1 − 1/√μ). At 2% the spectrum is 3.75·A "
            "from 0.15 to 0.4 s, and 1.5·A/T beyond; for other damping, multiply by 8/(6 + 100ζ). "
            "Combine the modes by the mean of the SRSS and the absolute sum. A column is designed "
            "for its worse end, times 1.2."
        ),
        data=[
            values({"μ": mu, "A/g": peak}, "g"),
            table(
                {
                    tr("Mode"): [1, 2],
                    "T [s]": T,
                    tr("Energy in the beams [%]"): shares,
                    tr("Head [tf·m]"): head,
                    tr("Foot [tf·m]"): foot,
                    tr("Γφ, level 3"): roof,
                    tr("Γφ, level 2"): under,
                },
                "g",
            ),
        ],
        parts=[
            Exercise(
                question=tr("What is the damping of mode 1?"),
                answer=zeta[0],
                unit="%",
                why=tr(
                    "The beams have {beam:.2f}% and the columns 2%, so ζ = {share:g} × {beam:.2f} "
                    "+ {rest:g} × 2 = {zeta:.3f}%.",
                    beam=100 * beam,
                    share=shares[0],
                    rest=1 - shares[0],
                    zeta=100 * zeta[0],
                ),
                hint=tr("Weigh each member's damping by its share of the energy."),
                mistakes={
                    tr("That is the beams' own damping. Weigh it by their energy."): beam,
                    tr("Undamaged columns still have 2%."): shares[0] * beam,
                },
            ),
            Exercise(
                question=tr("What is Sa/g for mode 1?"),
                answer=Sa[0],
                digits=3,
                why=tr(
                    "Sa/g = (1.5 × {A:g}/{T:g}) × 8/(6 + {zeta:.3f}) = {Sa:.4f}.",
                    A=peak,
                    T=T1,
                    zeta=100 * zeta[0],
                    Sa=Sa[0],
                ),
                hint=tr("Read the 2% spectrum at this period, then multiply by 8/(6 + 100ζ)."),
                mistakes={
                    tr("That is at 2%. Correct it for damping."): at_two[0],
                    tr("Mode 1 is beyond the plateau."): float(
                        smoothed_spectrum(T[1], peak, zeta[0])
                    ),
                },
            ),
            Exercise(
                question=tr("What is Sa/g for mode 2?"),
                answer=Sa[1],
                digits=3,
                why=tr(
                    "Mode 2 has ζ = {zeta:.3f}%, and is on the plateau: Sa/g = 3.75 × {A:g} × "
                    "8/(6 + {zeta:.3f}) = {Sa:.4f}.",
                    zeta=100 * zeta[1],
                    A=peak,
                    Sa=Sa[1],
                ),
                hint=tr("Find this mode's own damping first."),
                mistakes={
                    tr("That is at 2%. Correct it for damping."): at_two[1],
                    tr("That is mode 1's damping. Each mode has its own."): float(
                        smoothed_spectrum(T[1], peak, zeta[0])
                    ),
                    tr("Mode 2 is on the plateau."): Sa[1] * 0.4 / T[1],
                },
            ),
            Exercise(
                question=tr("What is the column's design moment?"),
                answer=COLUMN_FACTOR * ends.max(),
                unit="tf·m",
                why=tr(
                    "Without their signs, the modes give the head {h1:.2f} and {h2:.2f} tf·m, "
                    "which combine to {head:.2f}. They give the foot {f1:.2f} and {f2:.2f}, which "
                    "combine to {foot:.2f}. The larger, times 1.2, is {M:.2f} tf·m.",
                    h1=modal[0, 0] / tf,
                    h2=-modal[0, 1] / tf,
                    head=ends[0] / tf,
                    f1=modal[1, 0] / tf,
                    f2=-modal[1, 1] / tf,
                    foot=ends[1] / tf,
                    M=COLUMN_FACTOR * ends.max() / tf,
                ),
                hint=tr("Scale each mode's moments by its Sa/g, and combine each end on its own."),
                mistakes={
                    tr("A column takes the factor of 1.2."): ends.max(),
                    tr("The other end is worse."): COLUMN_FACTOR * ends.min(),
                    tr("That mixes one mode's head with the other's foot."): COLUMN_FACTOR
                    * float(mean_of_srss_and_sum(np.abs(modal).max(axis=0))),
                },
            ),
            Exercise(
                question=tr("What is the drift of the top storey?"),
                answer=drift,
                unit="cm",
                why=tr(
                    "Sa/ω² is {Sd1:.3f} cm in mode 1, and {Sd2:.3f} cm in mode 2. Times the "
                    "difference of Γφ, the drifts are {d1:.3f} and −{d2:.3f} cm, which combine to "
                    "{drift:.3f} cm.",
                    Sd1=Sd[0] / cm,
                    Sd2=Sd[1] / cm,
                    d1=drifts[0] / cm,
                    d2=-drifts[1] / cm,
                    drift=drift / cm,
                ),
                hint=tr("Take each mode's drift first, with its signs, and combine last."),
                mistakes={
                    tr(
                        "That is a difference of combined displacements. Find each mode's drift, "
                        "and combine last."
                    ): float(mean_of_srss_and_sum(roof * Sd) - mean_of_srss_and_sum(under * Sd)),
                    tr("That uses the SRSS alone."): float(srss(drifts)),
                    tr("That uses the absolute sum alone."): np.abs(drifts).sum(),
                },
            ),
        ],
    )


PROBLEMS = {"A": _portal, "B": _top_storey}
