from functools import partial

import numpy as np

from sismo_lib.codes.procedure import design
from sismo_lib.codes.rules.e030_2026 import Peru2026
from sismo_lib.inputs import Array
from sismo_lib.mechanics.building import DIRECTIONS, Building, Frame
from sismo_lib.teaching.construction import Construction
from sismo_lib.teaching.exercise import Exercise
from sismo_lib.units import cm, tf


def exercises() -> dict[str, Exercise | Construction]:
    return {
        "27.1": _base_shear(),
        "27.2": _drift(),
        "27.3": _remedy(),
        "27.4": _forces_function(),
    }


def _base_shear() -> Exercise:
    frames = [
        Frame(f"{direction}{position}", direction, position, np.full(7, 900 * tf / cm))
        for direction in DIRECTIONS
        for position in (0, 20)
    ]
    building = Building(np.full(7, 300 * tf), 4 * np.arange(1, 8), (10, 10), (20, 20), frames)

    def shear(Vs30: float = 450, category: str = "B", system: str = "concrete frames") -> float:
        code = Peru2026(zone=3, Vs30=Vs30, category=category, system_x=system, system_y=system)
        return float(design(building, code).rules("x").forces.sum())

    return Exercise(
        answer=shear(),
        unit="tf",
        digits=1,
        why="T = 0.8 s is beyond TP = 0.5 s, so C has fallen to 1.56. C/R is still above 0.11.",
        hint="Interpolate S and TP in Vs30. Then find T = hn/CT, C, and V = Z U S (C/R) P.",
        mistakes={
            "The period is beyond TP, so C is below 2.5.": shear() * 0.8 / 0.5,
            "Category B has U = 1.3.": shear(category="C"),
            "Vs30 is known, so interpolate S and TP between 350 and 550 m/s.": shear(Vs30=350),
            "Divide by R.": 8 * shear(),
        },
    )


def _drift() -> Exercise:
    R, elastic = 6 * 0.9, 0.42 * cm / 3
    return Exercise(
        answer=0.85 * R * elastic,
        unit="%",
        digits=3,
        why="It is within 0.7%. Scaled like the forces, it would have seemed to fail.",
        hint="Find R = R0 Ia Ip, multiply the drift by 0.85 R, and divide by the storey's height.",
        mistakes={
            "The scale factor is for forces. Displacements do not take it.": (
                0.85 * R * elastic * 1.15
            ),
            "The building is irregular, so the factor is 0.85 R.": 0.75 * R * elastic,
            "Use the R that divided the forces: R0 Ia Ip.": 0.85 * 6 * elastic,
            "That is the drift under the reduced forces. Multiply it by 0.85 R.": elastic,
        },
    )


def _remedy() -> Exercise:
    return Exercise(
        answer="c",
        why="Frame D is where the drift is. Stiffening it also ends the torsional irregularity, "
        "so 0.85 R becomes 0.75 R, and the forces fall too.",
        hint='Answer "a", "b" or "c".',
        mistakes={
            "A larger R lowers the forces, but the displacements are multiplied by it again.": "a",
            "That drags the centre of torsion further from the mass, and edge D gains little.": "b",
        },
    )


def _forces_function() -> Construction:
    def forces(
        P: Array, h: Array, T: float, V: float, least: float = 1.0, most: float = 2.0
    ) -> Array:
        shape = P * h ** np.clip(0.75 + 0.5 * T, least, most)
        return V * shape / shape.sum()

    rng = np.random.default_rng(27)
    trials = [
        {
            "P": rng.integers(150, 400, levels).astype(float),
            "h": np.cumsum(rng.integers(3, 6, levels)).astype(float),
            "T": T,
            "V": float(rng.integers(80, 400)),
        }
        for levels, T in [(3, 0.2), (6, 0.9), (8, 1.6), (12, 3.1)]
    ]
    return Construction(
        answer=forces,
        trials=trials,
        answer_text="V·P·h^k/Σ(P·h^k), with k = 0.75 + 0.5 T, from 1 to 2",
        why="A longer period moves force towards the roof, where the higher modes add shear.",
        hint="Find k first. The forces must add up to V.",
        mistakes={
            "That is k = 1 at every period. Beyond 0.5 s, k grows.": partial(forces, most=1),
            "Up to 0.5 s, k is 1.": partial(forces, least=0),
            "The exponent k stops at 2.": partial(forces, most=np.inf),
        },
    )
