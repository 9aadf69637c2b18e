"""Chapter III: the umbrella roof."""

from __future__ import annotations

from sismo_lib.codes.ntc1987.coefficients import seismic_coefficient
from sismo_lib.codes.ntc1987.inverted_pendulum import pendulum_forces
from sismo_lib.examples.ledger import Row, Sheet
from sismo_lib.examples.martinez import SOURCE
from sismo_lib.examples.martinez.umbrella import GYRATION_SQUARED, HEIGHT, WEIGHT, ZONE, Q
from sismo_lib.language import tr


def rows() -> list[Row]:
    sheet, where = Sheet(SOURCE), tr("chapter III")
    forces = pendulum_forces(WEIGHT, HEIGHT, GYRATION_SQUARED, seismic_coefficient(ZONE), Q)
    sheet.add(where, tr("weight"), "tf", "15", WEIGHT)
    sheet.add(where, tr("base shear"), "tf", "1.2", forces.shear)
    sheet.add(where, "r0²", "m²", "3.67>9.67", GYRATION_SQUARED, tr("The couple uses 9.67."))
    sheet.add(where, tr("r0², in the couple"), "m²", "9.67", GYRATION_SQUARED)
    sheet.add(where, tr("top couple"), "tf·m", "5.22", forces.top_couple)
    sheet.add(where, tr("moment of the shear"), "tf·m", "6", forces.base_moment - forces.top_couple)
    return sheet.rows
