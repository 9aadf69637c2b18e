import numpy as np

from sismo_lib.codes.mexico_city_2017 import MexicoCitySpectrum
from sismo_lib.codes.ntc1987.assessment import Settings, assess
from sismo_lib.codes.rules.e030_2026 import Peru2026
from sismo_lib.examples.martinez.five_storey import BUILDING, GROUP, QX, QY, ZONE
from sismo_lib.examples.mexico_city_site import SOFT_SITE
from sismo_lib.teaching.construction import Construction
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.units import g


def exercises() -> dict[str, Exercise | Construction]:
    ordinate = _ordinate_in_peru("A2", 0.8)
    mexico = MexicoCitySpectrum(**SOFT_SITE, Q=1.5)
    elastic = float(mexico.elastic(2.0))
    reduction, overstrength = float(mexico.ductility_reduction(2.0)), 1.75
    drift = assess(BUILDING, Settings(ZONE, GROUP, QX, QY)).x.drift
    return {
        "17.1": Exercise(
            answer=ordinate,
            unit="g",
            digits=3,
            why="At twice TP the ordinate is half that of the plateau.",
            hint="The period lies between TP and TL, so C = 2.5 TP/T.",
            mistakes={
                "That is the plateau. At 0.8 s you are past TP.": _ordinate_in_peru("A2", 0.2),
                "That is the elastic ordinate. Divide by R.": ordinate * 8,
                "Category A2 takes U = 1.5.": _ordinate_in_peru("C", 0.8),
            },
        ),
        "17.2": Exercise(
            answer=float(mexico.design(2.0)),
            unit="g",
            digits=3,
            why="On this soft site Q′ is 2.27, well above Q.",
            hint="On the plateau p = 1, so Q′ = 1 + (Q − 1)/√k, and R = R0.",
            mistakes={
                "Divide by Q′, not by Q.": elastic / (mexico.Q * overstrength),
                "Divide by the overstrength R as well.": elastic / reduction,
                "With Q below 3, R0 is 1.75.": elastic / (reduction * 2),
            },
        ),
        "17.3": Exercise(
            answer=drift.ratios.max() / drift.limit,
            bound="least",
            why="Static drift in storey 2 governs. The static forces do not depend on the "
            "stiffness, so every drift falls by just this factor.",
            hint="Find the failing check with the largest value over its limit.",
            mistakes={
                "That cures the second-order test, but the static drift still fails.": (
                    (drift.ratios / drift.second_order_threshold).max()
                ),
                "That is the factor on the drift. The stiffness needs its inverse.": (
                    drift.limit / drift.ratios.max()
                ),
            },
        ),
        "17.4": Exercise(
            answer="c",
            why="The period falls to 0.79 s, where Peru's spectrum is higher. The base shear "
            "rises from 54 to 65 tf, by less than the stiffness, so the drift still falls.",
            hint='Answer "a", "b" or "c".',
            mistakes={
                "That holds on the flat spectrum of 1987. Is Peru's flat near 1 s?": "a",
                "The shear rises as the square root of the stiffness. And V/K?": "b",
            },
        ),
        "17.5": _stiffness_in_peru(),
        "17.6": _mexican_reduction(),
    }


def _ordinate_in_peru(category: str, period: float) -> float:
    system = "steel EBF"  # R0 = 8, and allowed in category A2
    code = Peru2026(zone=4, soil="S1", category=category, system_x=system, system_y=system)
    return float(code.rules(BUILDING, "x", ()).spectrum(np.array(period)))


def _stiffness_in_peru() -> Exercise:
    # On the branch where the ordinate goes as 1/T, the drift goes as T.
    factor = (1.0 / 0.7) ** 2
    return Exercise(
        answer=factor,
        bound="least",
        why="The period falls to 0.84 s, still on the same branch. Stiffness attracts force "
        "there, so a drift 43% too large takes twice the stiffness to cure.",
        hint="With a factor f, how do T, the ordinate, the shear and then V/K change?",
        mistakes={
            "That would do if the shear stayed the same. It grows as the period falls.": 1 / 0.7,
            "That is the factor on the period. The stiffness goes as 1/T².": 0.7,
        },
    )


def _mexican_reduction() -> Construction:
    def reduction(T: float, Ta: float, Tb: float, k: float, Q: float) -> float:
        spectrum = MexicoCitySpectrum(a0=0.1 * g, c=g, Ta=Ta, Tb=Tb, k=k, Q=Q)
        return float(spectrum.ductility_reduction(T))

    cases = [(0.3, 0.8, 1.7, 0.45, 3), (1.4, 1.1, 2.2, 0.25, 2), (3.1, 0.9, 1.9, 0.35, 4)]
    cases += [(0.1, 0.35, 1.4, 1.5, 2), (2.0, 0.35, 1.4, 1.5, 3)]
    return Construction(
        answer=reduction,
        trials=[dict(zip(("T", "Ta", "Tb", "k", "Q"), case, strict=True)) for case in cases],
        answer_text="Q′ = 1 + (Q − 1)·√(p/k)·min(T/Ta, 1)",
        why="A rigid building cannot use its ductility, so Q′ starts from 1.",
        hint="There are three ranges of period: below Ta, up to Tb, and beyond.",
        mistakes={
            "Below Ta, Q′ falls in a straight line to 1 at T = 0.": (
                lambda T, Ta, Tb, k, Q: reduction(max(T, Ta), Ta, Tb, k, Q)
            ),
            "Beyond Tb, p is no longer 1.": (
                lambda T, Ta, Tb, k, Q: reduction(min(T, Tb), Ta, Tb, k, Q)
            ),
        },
    )
