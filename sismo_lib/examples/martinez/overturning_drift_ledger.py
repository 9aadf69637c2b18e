"""The end of section II.1: overturning of frame 1X, and table XVI."""

from __future__ import annotations

import numpy as np

from sismo_lib.codes.ntc1987.coefficients import seismic_coefficient
from sismo_lib.codes.ntc1987.drift import drift_check, second_order_threshold
from sismo_lib.codes.ntc1987.overturning import overturning
from sismo_lib.codes.ntc1987.static import FrameShears, static_analysis
from sismo_lib.examples.ledger import Row, Sheet
from sismo_lib.examples.martinez import SOURCE
from sismo_lib.examples.martinez.by_hand import frame_1x_by_hand, shears_by_hand
from sismo_lib.examples.martinez.five_storey import (
    BUILDING,
    GROUP,
    QX,
    QY,
    TRIBUTARY_WEIGHTS_1X,
    ZONE,
)
from sismo_lib.language import later, tr
from sismo_lib.mechanics.storeys import floor_forces, sum_above
from sismo_lib.units import cm, tf

_LEVELS = range(1, 6)
_FEET = range(5)
_FRAME = BUILDING.frame_index("1X")
_TABLE = later("overturning table")
_OTHER_SHEARS = {
    "?": later(
        "Storeys 1 to 3 start from shears 0.6% above those of tables X, XII and XIII, which the "
        "text cites. No cause was found, and the rest of the table inherits the difference."
    )
}
_FRAME_TEST = {
    "!": later(
        "Clause 8.7 is stated with the storey's shear and the building's weight, but applied to "
        "frame 1X, which takes 27 to 29% of the shear and 12% of the weight. As stated, storeys 1 "
        "and 2 need second-order effects."
    )
}


def rows() -> list[Row]:
    sheet = Sheet(SOURCE)
    result = static_analysis(BUILDING, seismic_coefficient(ZONE, GROUP), QX, QY)
    _overturning(sheet, result)
    _centres_of_gravity(sheet)
    _drifts(sheet, result)
    return sheet.rows


def _overturning(sheet: Sheet, result: FrameShears) -> None:
    shears = result.design[:, _FRAME]
    right = overturning(shears, TRIBUTARY_WEIGHTS_1X, BUILDING.elevations)
    V, W, h = frame_1x_by_hand(), BUILDING.weights, BUILDING.elevations
    P, feet = V - np.append(V[1:], 0), np.append(0, h[:-1])
    arms = np.maximum(h - feet[:, None], 0)  # [foot, level]
    M, Yg = arms @ P, arms @ W / ((arms > 0) @ W)
    for quantity, printed, computed, by_hand in (
        (tr("shear, storey {}"), "32.68? 28.92? 23.45? 14.22~ 6.82", shears, V),
        (tr("force, level {}"), "3.76? 5.47? 9.23? 7.4 6.82", floor_forces(shears), P),
    ):
        sheet.series(
            _TABLE, quantity, _LEVELS, "tf", printed, computed, _OTHER_SHEARS, reference=by_hand
        )
    jM = (0.8 + 0.2 * feet / h[-1]) * M
    for quantity, unit, printed, computed, reference in (
        (tr("moment"), "tf·m", "350.95? 220.23? 133.47? 63.12~ 20.46~", right.moments, M),
        ("Z", "", "0 0.3 0.4 0.6 0.8", right.relative_height, None),
        ("j", "", "0.8 0.86~ 0.88~ 0.92 0.96", right.reduction, None),
        (tr("reduced moment"), "tf·m", "280.76? 189.4? 117.45? 58.07~ 19.64~", right.reduced, jM),
        ("Yg", "m", "9.09 6.89~ 5.5 4.29 3", right.gravity_arm, None),
        ("V·Yg", "tf·m", "297.06? 199.26? 128.98? 61 20.46~", right.lower_bound, V * Yg),
    ):
        notes = {mark: tr(note) for mark, note in _OTHER_SHEARS.items()}
        if reference is jM:
            notes["?"] += " " + tr("Z was also rounded to one decimal.")
        quantity += tr(", level {}")
        sheet.series(_TABLE, quantity, _FEET, unit, printed, computed, notes, reference=reference)
    governing = np.sum(right.lower_bound > right.reduced)
    sheet.add(tr("section II.1"), tr("levels where V·Yg governs"), "", "5", governing)


def _centres_of_gravity(sheet: Sheet) -> None:
    weights, where = TRIBUTARY_WEIGHTS_1X, tr("section II.1")
    printed = "21.1 17.6 17.6 14.1 10.6"
    sheet.series(where, tr("tributary weight, level {}"), _LEVELS, "tf", printed, weights)
    sheet.add(
        where, tr("tributary weight of level 5, in Yg of level 3"), "tf", "10.5>10.6", weights[-1],
        note=tr("The product beside it uses 10.6."),
    )  # fmt: skip
    printed = "81.0~ 59.9~ 42.3~ 24.7~"
    sheet.series(
        where, tr("weight above level {}"), range(4), "tf", printed, sum_above(weights)[:4]
    )
    feet = np.append(0.0, BUILDING.elevations)
    for foot, printed in enumerate(
        (
            "84.4~ 123.2 176.0 183.3~ 169.6~ 736.5~",
            "52.8 105.6 126.9~ 127.2~ 412.5~",
            "52.8 84.6~ 95.4~ 232.8~",
            "42.3~ 63.60~ 105.9~",
        )
    ):
        products = weights[foot:] * (BUILDING.elevations[foot:] - feet[foot])
        labels = [*(tr("level {level}", level=level) for level in _LEVELS[foot:]), tr("sum")]
        quantity = tr("W·Y about level {foot}, {{}}", foot=foot)
        sheet.series(where, quantity, labels, "tf·m", printed, [*products, products.sum()])


def _drifts(sheet: Sheet, result: FrameShears) -> None:
    check, where = drift_check(result, "x", QX), tr("table XVI")
    direct = result.direct[:, _FRAME]
    printed = "30.44 26.94~ 21.85 13.51 6.48"
    sheet.series(where, tr("direct shear, storey {}"), _LEVELS, "tf", printed, direct)
    sheet.series(
        where, tr("drift, storey {}"), _LEVELS, "cm", "6.09 5.39 4.37 4.5 2.16", check.drifts
    )
    printed = "0.015 0.018 0.015 0.015 0.007"
    sheet.series(where, tr("drift ratio, storey {}"), _LEVELS, "", printed, check.ratios)
    frame_threshold = second_order_threshold(direct, TRIBUTARY_WEIGHTS_1X)
    above = np.cumsum(BUILDING.weights[::-1])[::-1]
    stiffness = np.array([68, 68, 68, 44, 44]) * tf / cm
    stability = QX * above / (stiffness * np.array([4, 3, 3, 3, 3]))
    sheet.series(
        where, tr("0.08 V/W, storey {}"), _LEVELS, "", "0.03! 0.036! 0.041! 0.044! 0.049!",
        check.second_order_threshold, _FRAME_TEST, frame_threshold,
        reference=0.08 * shears_by_hand(QX) / above,
    )  # fmt: skip
    where = tr("section II.1")
    sheet.add(
        where, tr("storeys that need second-order effects"), "", "0!",
        check.needs_second_order.sum(), _FRAME_TEST["!"],
        repeated=np.sum(check.ratios > frame_threshold), reference=np.sum(stability > 0.08),
    )  # fmt: skip
    allowed = check.limit * BUILDING.storey_heights
    printed = "4.80 3.60 3.60 3.60 3.60"
    sheet.series(where, tr("allowed drift, storey {}"), _LEVELS, "cm", printed, allowed)
    sheet.add(where, tr("storeys over the drift limit"), "", "4", np.sum(~check.within_limit))
