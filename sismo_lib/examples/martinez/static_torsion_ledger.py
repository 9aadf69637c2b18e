"""Section II.1 up to table XV: forces, torsion and the shear of every frame."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from sismo_lib.codes.ntc1987.coefficients import seismic_coefficient, strength_uniformity
from sismo_lib.codes.ntc1987.static import FrameShears, static_analysis
from sismo_lib.examples.ledger import Row, Sheet
from sismo_lib.examples.martinez import SOURCE
from sismo_lib.examples.martinez.by_hand import shears_by_hand
from sismo_lib.examples.martinez.five_storey import BUILDING, GROUP, QX, QY, STRENGTHS_X, ZONE
from sismo_lib.language import later, tr
from sismo_lib.mechanics.building import DIRECTIONS, Direction

_LEVELS = range(1, 6)


class _Geometry(NamedTuple):
    """The stiffness columns that the thesis prints for one direction. Sums come last."""

    stiffness_sum: str
    first_moments: str
    centre: str
    eccentricities: str  # es, e1, e2
    offsets: str
    stiffness_offsets: str
    second_moments: str


_LOWER_X = _Geometry(
    "68", "0.0 42.0 90.0 264.0 396.0", "5.82", "-0.32 -1.58~ 0.78", "-5.82 -2.32 1.68 5.18",
    "-116.40~ -27.84~ 20.16~ 124.32~", "677.45~ 64.59~ 33.87~ 643.98~ 1419.89~",
)  # fmt: skip
_LOWER_Y = _Geometry(
    "236", "0.0 39.0 81.0 1920.0 2040.0", "8.64", "1.36 4.04~ -0.64", "-8.64 -2.14 4.86 11.36",
    "-1105.92~ -12.84~ 29.16~ 1090.56~", "9555.15~ 27.48~ 141.72~ 12388.76~ 22113.11~",
)  # fmt: skip
_UPPER_X = _Geometry(
    "44", "0.0 28.0 60.0 176.0 264.0", "6.00", "-0.50 -1.85 0.6", "-6.00 -2.50 1.50 5.00",
    "-72.00 -20.00 12.00 80.00", "432.00 50.00 18.00 400.00 900.00",
)  # fmt: skip
_UPPER_Y = _Geometry(
    "206", "0.0 39.0 81.0 1720.0 1840.0", "8.93", "1.07 3.61~ -0.93", "-8.93 -2.43 4.57 11.07",
    "-964.44~ -14.58~ 27.42~ 952.02~", "8612.45~ 35.43~ 125.31~ 10538.86~ 19312.05",
)  # fmt: skip
_GEOMETRY = {
    (1, "x"): _LOWER_X,
    (1, "y"): _LOWER_Y._replace(eccentricities="1.36 4.01>4.04 -0.64"),
    (2, "x"): _LOWER_X._replace(offsets="-5.82 -2.32 168.00>1.68 5.18"),
    (2, "y"): _LOWER_Y,
    (3, "x"): _LOWER_X,
    (3, "y"): _LOWER_Y,
    (4, "x"): _UPPER_X,
    (4, "y"): _UPPER_Y._replace(
        offsets="-8.93 -2.43 -4.57>4.57 11.07",
        stiffness_offsets="-964.44~ -14.58~ -27.42>27.42 952.02~",
    ),
    (5, "x"): _UPPER_X,
    (5, "y"): _UPPER_Y,
}
_TORSIONAL_STIFFNESS = ("23533.1~", "23533", "23533", "20212.05", "20212.05")

# The two torques, then a line per frame: direct, torsional, total, orthogonal, and the two
# combinations.
_SHEARS = {
    (1, "x"): """-163.51~ 80.72~
        30.44 0.81 31.25 4.14~ 32.49 13.52~
        18.26 0.19 18.45~ 0.99 18.75~ 6.53
        18.26 0.07 18.33 0.72~ 18.55 6.22~
        36.53 0.43~ 36.96~ 4.42~ 38.29~ 15.51~""",
    (1, "y"): """836.28~ -132.48~
        112.27 6.26>6.23 118.50~ 7.68~ 120.80~ 43.23~
        5.26 0.07 5.33~ 0.09 5.36 1.69
        5.26 1.04~ 6.30 0.20 6.36 2.09
        84.20 38.75~ 122.95~ 7.58~ 125.22~ 44.47""",
    (2, "x"): """-144.74~ 71.46~
        26.94~ 0.72 27.66 3.66 28.76 11.96
        16.17 0.17 16.34 0.88 16.6 5.78
        16.17 0.06 16.23 0.63 16.42 5.5
        32.33 0.38 32.71 3.91~ 33.88 13.72""",
    (2, "y"): """740.25~ -117.27~
        99.38 5.51~ 104.89~ 6.8 106.93~ 38.27~
        4.66 0.06 4.72 0.08 4.74~ 1.5
        4.66 0.92 5.58~ 0.18 5.63 1.85
        74.53 34.3~ 108.83~ 6.71~ 110.84~ 39.36""",
    (3, "x"): """-117.36~ 57.94~
        21.85 0.58 22.43 2.97 23.32 9.7
        13.11 0.14 13.25 0.71 13.46 4.69~
        13.11 0.05 13.16 0.51 13.31 4.46
        26.22 0.31~ 26.53~ 3.17~ 27.48~ 11.13~""",
    (3, "y"): """600.18~ -95.08~
        80.57~ 4.47~ 85.04~ 5.52~ 86.7 31.03~
        3.78 0.05 3.83 0.06 3.85 1.21
        3.78 0.74 4.52 0.15 4.57~ 1.51~
        60.43 27.81~ 88.24~ 5.44~ 89.87~ 31.91""",
    (4, "x"): """-91.61 29.71
        13.51 0.33 13.84~ 1.27 14.22~ 5.42
        9 0.09 9.09 0.35 9.2 3.08
        9 0.02 9.02 0.21 9.08~ 2.92
        18.01 0.12 18.13 1.42~ 18.56~ 6.86~""",
    (4, "y"): """357.53~ -92.11~
        51.92~ -4.4>4.4 56.32~ 4.37 57.63~ 21.27
        2.88 0.07 2.95 0.07 2.97 0.96~
        2.88 0.49~ 3.37 0.12 3.41 1.13
        41.35 16.84~ 58.19~ 4.32~ 59.49~ 21.78~""",
    (5, "x"): """-43.97~ 14.26
        6.48 0.16 6.64 0.61 6.82 2.6
        4.32 0.04 4.36~ 0.17 4.41~ 1.48
        4.32 0.01 4.33 0.1 4.36 1.4
        8.64 0.06 8.7 0.68 8.9 3.29""",
    (5, "y"): """171.62~ -44.21~
        24.92 2.11 27.03~ 2.1 27.66~ 10.21
        1.38 0.03 1.41~ 0.03 1.42~ 0.45~
        1.38 0.23 1.61~ 0.06 1.63 0.54
        19.85 8.08~ 27.93~ 2.07 28.55~ 10.45~""",
}
_SHEAR_COLUMNS = (
    later("direct shear"),
    later("torsional shear"),
    later("total shear"),
    later("orthogonal shear"),
    "100% + 30%",
    "30% + 100%",
)
_LATER_TABLES = {
    2: later("table XII"),
    3: later("table XIII"),
    4: later("table XIV"),
    5: later("table XV"),
}
_MISPRINT = {">": later("The steps that follow use the corrected reading.")}


def rows() -> list[Row]:
    sheet = Sheet(SOURCE)
    c = seismic_coefficient(ZONE, GROUP)
    result = static_analysis(BUILDING, c, QX, QY)
    sheet.add(tr("section II.1"), tr("seismic coefficient"), "", "0.60", c)
    _forces(sheet, result)
    _uniformity(sheet, result)
    for storey in _LEVELS:
        for direction in DIRECTIONS:
            _geometry(sheet, result, storey, direction)
            _frame_shears(sheet, result, storey, direction)
        sheet.add(
            _LATER_TABLES.get(storey, tr("table IX")),
            tr("torsional stiffness, storey {storey}", storey=storey), "tf·m²/cm",
            _TORSIONAL_STIFFNESS[storey - 1], result.torsion.torsional_stiffness[storey - 1],
        )  # fmt: skip
    return sheet.rows


def _forces(sheet: Sheet, result: FrameShears) -> None:
    moments = BUILDING.weights * BUILDING.elevations
    for where, direction, forces, total, shears in (
        (
            tr("table V"),
            "x",
            "11.88~ 17.33 24.76 25.75 23.77",
            "103.49~",
            "103.49~ 91.61 74.28 49.52 23.77",
        ),
        (
            tr("table VI"),
            "y",
            "23.77 34.67 49.52 51.50 47.54",
            "207.00",
            "207.00 183.23 148.56 99.04 47.54",
        ),
    ):
        loads = result.loads(direction)
        sheet.series(
            where, tr("W·h, level {}"), _LEVELS, "tf·m", "720 1050 1500 1560 1440", moments
        )
        sheet.add(where, tr("sum of W·h"), "tf·m", "6270", moments.sum())
        sheet.add(where, tr("total weight"), "tf", "690", BUILDING.weights.sum())
        sheet.series(where, tr("force, level {}"), _LEVELS, "tf", forces, loads.forces)
        sheet.add(where, tr("sum of forces"), "tf", total, loads.forces.sum())
        sheet.series(where, tr("shear, storey {}"), _LEVELS, "tf", shears, loads.shears)


def _uniformity(sheet: Sheet, result: FrameShears) -> None:
    check, where = strength_uniformity(STRENGTHS_X, result.x.shears), tr("section II.1")
    printed = "113.84~ 100.77~ 81.71 54.47 26.15"
    sheet.series(
        where, tr("factored shear, storey {}"), _LEVELS, "tf", printed, check.factored_shears
    )
    printed = "1.3 1.4 1.5 1.6 1.5"
    sheet.series(where, tr("strength ratio, storey {}"), _LEVELS, "", printed, check.ratios)
    sheet.add(where, tr("mean strength ratio"), "", "1.46", check.ratios.mean())
    rounded, by_hand = check.ratios.round(1), STRENGTHS_X / shears_by_hand(QX)
    sheet.add(
        where, tr("spread of strength ratios"), "", "0.12~", check.spread,
        note=tr("The ratios were rounded to one decimal first. Both values pass."),
        repeated=rounded.mean() / rounded.min() - 1, reference=by_hand.mean() / by_hand.min() - 1,
    )  # fmt: skip


def _geometry(sheet: Sheet, result: FrameShears, storey: int, direction: Direction) -> None:
    printed, index = _GEOMETRY[storey, direction], storey - 1
    where = _LATER_TABLES.get(storey, tr("tables VII to IX"))
    place = tr("storey {storey} along {direction}", storey=storey, direction=direction)
    parallel = BUILDING.along(direction)
    names = [tr("frame {name}", name=name) for name in np.array(BUILDING.frame_names)[parallel]]
    k, loads = BUILDING.stiffness[index, parallel], result.loads(direction)
    # The thesis measures offsets along the axes; a lever arm along x is minus the offset in y.
    offsets = result.torsion.lever_arms[index, parallel] * (-1 if direction == "x" else 1)
    first, second = k * BUILDING.positions[parallel], k * offsets**2
    centre = result.torsion.centres[index, 1 if direction == "x" else 0]
    eccentricities = [loads.eccentricity[index], *loads.design_eccentricities[index]]
    for quantity, labels, unit, values, computed in (
        ("{}", [tr("stiffness")], "tf/cm", printed.stiffness_sum, k.sum()),
        (
            tr("k·position, {}"),
            [*names, tr("sum")],
            "tf·m/cm",
            printed.first_moments,
            [*first, first.sum()],
        ),
        ("{}", [tr("centre of torsion")], "m", printed.centre, centre),
        (tr("eccentricity {}"), ["es", "e1", "e2"], "m", printed.eccentricities, eccentricities),
        (tr("offset, {}"), names, "m", printed.offsets, offsets),
        (tr("k·offset, {}"), names, "tf·m/cm", printed.stiffness_offsets, k * offsets),
        (
            tr("k·offset², {}"),
            [*names, tr("sum")],
            "tf·m²/cm",
            printed.second_moments,
            [*second, second.sum()],
        ),
    ):
        sheet.series(where, f"{quantity}, {place}", labels, unit, values, computed, _MISPRINT)


def _frame_shears(sheet: Sheet, result: FrameShears, storey: int, direction: Direction) -> None:
    where = _LATER_TABLES.get(storey, tr("table X") if direction == "x" else tr("table XI"))
    torques, *lines = _SHEARS[storey, direction].splitlines()
    # The thesis writes every torque as V·e, which is clockwise for a shear along x.
    computed = result.loads(direction).torques[storey - 1] * (-1 if direction == "x" else 1)
    quantity = tr(
        "torque V·{{}}, storey {storey} along {direction}", storey=storey, direction=direction
    )
    sheet.series(where, quantity, ["e1", "e2"], "tf·m", torques, computed)
    columns = np.array(
        [result.direct, result.torsional, result.total, result.orthogonal, *result.combinations]
    )
    for frame, line in zip(np.flatnonzero(BUILDING.along(direction)), lines, strict=True):
        quantity = tr(
            "{{}}, frame {name}, storey {storey}",
            name=BUILDING.frame_names[frame],
            storey=storey,
        )
        values = columns[:, storey - 1, frame]
        sheet.series(where, quantity, map(tr, _SHEAR_COLUMNS), "tf", line, values, _MISPRINT)
