from functools import partial

import numpy as np

from sismo_lib.inputs import Array
from sismo_lib.teaching.construction import Construction
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.units import cm, kgf, tf


def exercises() -> dict[str, Exercise | Construction]:
    return {
        "26.1": _school_floor(),
        "26.2": _flat_beams(),
        "26.3": _reduction(),
        "26.4": _remedy(),
        "26.5": _stiffness_function(),
    }


def _school_floor() -> Exercise:
    dead, live, per_metre = 200 * 0.62 * tf, 200 * 0.30 * tf, 3.0 * 2.4 * tf
    uprights = per_metre * (4.0 + 3.0) / 2
    return Exercise(
        answer=dead + uprights + 0.5 * live,
        unit="tf",
        why="That is 0.90 tf/m², which passes the check of size.",
        hint="Add the dead load, half of the columns and walls of each storey, and the share of "
        "the live load that article 31 gives to category A.",
        mistakes={
            "A school is in category A, which takes 50% of the live load.": (
                dead + uprights + 0.25 * live
            ),
            "Only a share of the live load counts.": dead + uprights + live,
            "Add the share of the live load.": dead + uprights,
            "The level takes half of each storey, not all of the one below.": (
                dead + 4.0 * per_metre + 0.5 * live
            ),
            "Add the columns and walls.": dead + 0.5 * live,
        },
    )


def _typical_storey(
    E: float, Ic: Array, Ib: Array, spans: Array, h: float, beams: float = 1.0
) -> float:
    kc, kb = Ic.sum() / h, beams * (Ib / spans).sum()
    return float(12 * E / h**2 / (1 / kc + 1 / kb))


def _flat_beams() -> Exercise:
    E, Ic = 217_000 * kgf / cm**2, np.full(4, 0.5**4 / 12)

    def stiffness(b: float, depth: float, beams: float = 1.0) -> float:
        Ib = np.full(3, b * depth**3 / 12)
        return _typical_storey(E, Ic, Ib, np.full(3, 6.0), 3.0, beams)

    return Exercise(
        answer=stiffness(0.6, 0.3),
        unit="tf/cm",
        why="The same concrete, laid flat, leaves less than a third of the stiffness.",
        hint="Find the sums of I/h and of I/L, then ρ, then a = ρ/(1 + ρ).",
        mistakes={
            "That takes the beams as rigid. Multiply by a.": stiffness(0.6, 0.3, np.inf),
            "The depth is cubed, and it is now 30 cm.": stiffness(0.3, 0.6),
            "Four columns have three beams between them.": stiffness(0.6, 0.3, 4 / 3),
        },
    )


def _reduction() -> Exercise:
    return Exercise(
        answer=7 * 0.75 * 0.75,
        why="The forces are 78% larger than those of a regular dual building.",
        hint="Take R0 from the walls' share. Ia and Ip are each the least of either direction.",
        mistakes={
            "The soft storey along x lowers R along y too.": 7 * 0.9 * 0.75,
            "Take the least factor in height, not their product.": 7 * 0.75 * 0.9 * 0.75,
            "With 55% on the walls, the system is dual.": 6 * 0.75 * 0.75,
            "Multiply by both Ia and Ip.": 7 * 0.75,
            "That is R0. Multiply it by Ia and Ip.": 7.0,
        },
    )


def _remedy() -> Exercise:
    return Exercise(
        answer="b",
        why="Columns and beams are springs in series, so the softer of the two governs.",
        hint='Answer "a", "b" or "c".',
        mistakes={
            "The columns are already the stiffer spring. Even rigid ones would add only 39%.": "a",
            "Stiffness grows only in step with E, so that adds 15%.": "c",
        },
    )


def _stiffness_function() -> Construction:
    rng = np.random.default_rng(26)
    trials = [
        {
            "E": float(rng.integers(20, 30)) * 1e9,
            "Ic": rng.integers(20, 90, bays + 1) / 1e4,
            "Ib": rng.integers(20, 90, bays) / 1e4,
            "spans": rng.integers(4, 9, bays).astype(float),
            "h": h,
        }
        for bays, h in [(1, 3.0), (2, 2.8), (4, 3.5), (3, 4.0)]
    ]
    return Construction(
        answer=_typical_storey,
        trials=trials,
        answer_text="12 E / (h² (1/Σkc + 1/Σkb))",
        why="Written so, the columns and the beams are plainly two springs in series.",
        hint="Σkc is the sum of Ic/h, and Σkb is the sum of Ib/L.",
        mistakes={
            "That takes the beams as rigid. Multiply by a.": partial(_typical_storey, beams=np.inf),
            "Count each beam once: a storey has half of those above and half of those below.": (
                partial(_typical_storey, beams=2)
            ),
        },
    )
