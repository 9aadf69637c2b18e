"""Section 7, by both procedures. Zeros and ones that the matrices' form fixes are left out."""

from __future__ import annotations

import numpy as np

from sismo_lib.codes.mendoza import design_eccentricities
from sismo_lib.examples.ledger import Row, Sheet
from sismo_lib.examples.sentinelli import SOURCE
from sismo_lib.examples.sentinelli.four_elements import FLOOR, PLAN, SHEARS, code_loads
from sismo_lib.language import tr

_ELEMENTS = _CASES = range(1, 5)
# The paper's equations hold if forces along x are positive against the axis. That reverses
# elements 1 and 2, and load cases 1 and 2.
_PAPER_SIGNS = np.array([-1, -1, 1, 1])


def rows() -> list[Row]:
    sheet = Sheet(SOURCE)
    _first_procedure(sheet)
    _second_procedure(sheet)
    for where in (tr("first procedure"), tr("second procedure")):
        _results(sheet, where)
    return sheet.rows


def _first_procedure(sheet: Sheet) -> None:
    where, centre = tr("first procedure"), FLOOR.centre_of_rigidity
    arms = _PAPER_SIGNS * FLOOR.compatibility(centre)[:, 2]
    sheet.series(where, tr("lever arm, element {}"), _ELEMENTS, "m", "4 -6 8 -12", arms)
    labels = [
        tr("{number}, earthquake along {axis}", number=number, axis=axis)
        for axis in "yx"
        for number in (1, 2)
    ]
    eccentricities = design_eccentricities(centre, PLAN)
    sheet.series(where, tr("eccentricity {}"), labels, "m", "5 1 2.50 0.50", eccentricities)


def _second_procedure(sheet: Sheet) -> None:
    where, centre = tr("second procedure"), FLOOR.centre_of_rigidity
    sheet.add(where, "Ic", "tf·m²/cm", "625", FLOOR.stiffness_matrix()[2, 2])
    labels = ["1.5 YR", "1.5 XR", "0.1 Ly", "0.1 Lx"]
    terms = np.append(1.5 * centre[::-1], 0.1 * PLAN[::-1])
    sheet.series(where, tr("matrix C, {}"), labels, "m", "1.5 3 1 2", terms)
    moments = -np.tile(SHEARS, 2) * terms
    sheet.series(where, tr("matrix D, moment of {}"), labels, "tf·m", "-30 -60 -20 -40", moments)


def _results(sheet: Sheet, where: str) -> None:
    """What both procedures print."""
    centre, K = FLOOR.centre_of_rigidity, FLOOR.stiffness_matrix()
    sheet.series(where, tr("total stiffness along {}"), "xy", "tf/cm", "5 5", K.diagonal()[:2])
    sheet.series(where, tr("static moment S{}"), "xy", "tf·m/cm", "5 10", K[:2, 2] * [-1, 1])
    sheet.series(where, tr("centre of rigidity, {}"), "xy", "m", "2 1", centre)
    sheet.add(where, "IR", "tf·m²/cm", "600", FLOOR.stiffness_matrix(centre)[2, 2])
    for quantity, about, printed in (
        (tr("static moment about the centre of mass, element {}"), (0, 0), "15 -10 30 -20"),
        (tr("static moment about the centre of rigidity, element {}"), centre, "12 -12 24 -24"),
    ):
        moments = _PAPER_SIGNS * FLOOR.stiffness * FLOOR.compatibility(about)[:, 2]
        sheet.series(where, quantity, _ELEMENTS, "tf·m/cm", printed, moments)
    A, loads = FLOOR.distribution, code_loads()
    direct, torque = A[:, :2].sum(axis=1), _PAPER_SIGNS * A[:, 2]
    sheet.series(where, tr("direct share, element {}"), _ELEMENTS, "", "0.6 0.4 0.6 0.4", direct)
    printed = "0.02 -0.02 0.04 -0.04"
    sheet.series(where, tr("torque share, element {}"), _ELEMENTS, "1/m", printed, torque)
    torques = _PAPER_SIGNS * loads[2]
    sheet.series(where, tr("torque, case {}"), _CASES, "tf·m", "-50 -10 -100 -20", torques)
    forces = np.outer(_PAPER_SIGNS, _PAPER_SIGNS) * (A @ loads)
    table = ("11 11.8 -2 -0.4", "9 8.2 2 0.4", "-2 -0.4 8 11.2", "2 0.4 12 8.8")
    for element, printed, computed in zip(_ELEMENTS, table, forces, strict=True):
        sheet.series(
            where,
            tr("force, element {element}, case {{}}", element=element),
            _CASES,
            "tf",
            printed,
            computed,
        )
    largest = np.abs(forces).max(axis=1)
    sheet.series(where, tr("largest force, element {}"), _ELEMENTS, "tf", "11.8 9 11.2 12", largest)
