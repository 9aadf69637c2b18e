"""Chapter I: the simplified method, tables I to III."""

from __future__ import annotations

import numpy as np

from sismo_lib.codes.ntc1987.masonry import Wall, wall_strength
from sismo_lib.codes.ntc1987.simplified import simplified_conditions, simplified_method
from sismo_lib.examples.ledger import Row, Sheet
from sismo_lib.examples.martinez import SOURCE
from sismo_lib.examples.martinez.house import HOUSE, REDUCED_C
from sismo_lib.language import later, tr
from sismo_lib.mechanics.storeys import floor_forces
from sismo_lib.units import cm, kgf, m, tf

_TEXT, _TABLES, _LEVELS = later("chapter I"), later("tables II and III"), (1, 2)
_SLENDER = later(
    "Walls D and E have H/L = 1.4, so equation I.6 applies, but its factor (1.33 L/H)² = 0.9025 "
    "is left out. Their strengths come out 11% too high, and the total along y 2% too high. The "
    "storey passes either way."
)


def rows() -> list[Row]:
    sheet = Sheet(SOURCE)
    _shears(sheet)
    _strengths(sheet)
    return sheet.rows


def _shears(sheet: Sheet) -> None:
    *_, aspect, height, slenderness = (rule.value for rule in simplified_conditions(HOUSE))
    sheet.add(_TEXT, tr("length over width"), "", "1", aspect)
    sheet.add(_TEXT, tr("height"), "m", "5.60", height)
    sheet.add(_TEXT, tr("height over shorter side"), "", "0.7", slenderness)
    check = simplified_method(HOUSE, REDUCED_C)
    W, forces = HOUSE.weights, floor_forces(check.shears)
    for quantity, unit, printed, computed in (
        (tr("weight, {}"), "tf", "51.20 44.80 96.00", W),
        ("W·h, {}", "tf·m", "143.36 250.88 394.24", W * HOUSE.elevations),
        (tr("force, {}"), "tf", "2.68>2.79 4.89 7.68", forces),
    ):
        labels, values = (tr("level 1"), tr("level 2"), tr("sum")), [*computed, computed.sum()]
        notes = {">": tr("The text below the table has 2.79, and the sum needs it.")}
        sheet.series(tr("table I"), quantity, labels, unit, printed, values, notes)
    sheet.series(tr("table I"), tr("shear, storey {}"), _LEVELS, "tf", "7.68 4.89", check.shears)
    sheet.add(_TEXT, tr("force, level 1"), "tf", "2.79", forces[0])
    sheet.add(_TEXT, tr("factored shear"), "tf", "8.45", check.factored_shears[0])


def _strengths(sheet: Sheet) -> None:
    walls, heights = HOUSE.walls, HOUSE.storey_heights
    # A wall of unit area, bare and under a unit load, gives the coefficients of equation I.4.
    unit = wall_strength(Wall("", "x", 1 * m, 1 * m, [0, 1]), heights, HOUSE.v_star)
    sheet.add(tr("equation I.4"), tr("coefficient of AT"), "kgf/cm²", "1.225", unit.uncapped[0])
    sheet.add(tr("equation I.4"), tr("coefficient of P"), "", "0.21", np.ptp(unit.uncapped))
    sheet.add(tr("equation I.4"), tr("cap per unit area"), "kgf/cm²", "3.675", unit.cap[0])
    slabs = 0.8 * tf * 2.06 + 0.7 * tf * (2.50 + 3.00)
    wall_above = 3.5 * m * 2.8 * m * 14 * cm * 1.5 * tf / m**3
    sheet.add(_TEXT, tr("load on wall B"), "tf", "7.56", slabs + wall_above)

    lengths = np.array([wall.length[0] for wall in walls])
    areas = lengths * [wall.thickness for wall in walls]
    each = [wall_strength(wall, heights, HOUSE.v_star) for wall in walls]
    uncapped, caps = np.array([(one.uncapped[0], one.cap[0]) for one in each]).T
    check = simplified_method(HOUSE, REDUCED_C)
    notes = {"!": _SLENDER, ">": tr("The last column has the right value.")}
    for quantity, unit_name, printed, computed in (
        (tr("H/L, wall {}"), "", "0.8 0.8 0.4 1.4 1.4 0.4", heights[0] / lengths),
        (tr("area, wall {}"), "cm²", "4900 4900 11200 2800 2800 11200", areas),
        (tr("cap, wall {}"), "kgf", "18007 18007 41160 10290 10290 41160", caps),
    ):
        sheet.series(_TABLES, quantity, "ABCDEF", unit_name, printed, computed)

    # The walls' loads are results of the thesis, worked from a plan that is lost.
    sheet.basis = "printed values"
    printed = "747>7747 7590 17282 4779 36722>3672 16083"
    sheet.series(
        _TABLES, tr("uncapped strength, wall {}"), "ABCDEF", "kgf", printed, uncapped, notes
    )
    by_hand = 1.225 * kgf / cm**2 * areas + 0.21 * np.array([wall.loads[0] for wall in walls])
    by_hand[3:5] *= (1.33 * 2 / 2.8) ** 2  # equation I.6, for walls D and E
    sheet.series(
        _TABLES, tr("strength, wall {}"), "ABCDEF", "kgf", "7747 7590 17282 4779! 3672! 16083",
        check.wall_strengths[0], notes, repeated=uncapped, reference=by_hand,
    )  # fmt: skip
    along_x, along_y = check.strengths[0]
    sheet.add(_TABLES, tr("strength along x"), "kgf", "15337", along_x)
    sheet.add(
        _TABLES, tr("strength along y"), "kgf", "41816!", along_y, _SLENDER,
        repeated=uncapped[2:].sum(), reference=by_hand[2:].sum(),
    )  # fmt: skip
    sheet.add(_TEXT, tr("directions that pass in storey 1"), "", "2", np.sum(check.ratios[0] >= 1))
