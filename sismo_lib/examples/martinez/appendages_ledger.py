"""Section II.2: forces with appendages by clause 8.1, the period, and clause 8.2."""

from __future__ import annotations

import numpy as np

from sismo_lib.codes.ntc1987.appendages import StaticForces, static_forces
from sismo_lib.codes.ntc1987.coefficients import seismic_coefficient
from sismo_lib.codes.ntc1987.period import long_period_factors, rayleigh_period
from sismo_lib.examples.ledger import Row, Sheet
from sismo_lib.examples.martinez import SOURCE
from sismo_lib.examples.martinez.office import (
    APPENDAGES,
    ELEVATIONS,
    GRAVITY,
    STIFFNESS,
    WEIGHTS,
    ZONE,
    Q,
)
from sismo_lib.language import later, tr

_LEVELS, _NAMES = range(1, 6), [appendage.name for appendage in APPENDAGES]
_ROUNDED_PERIOD = later("The period was rounded to 1.17 s.")


def rows() -> list[Row]:
    sheet = Sheet(SOURCE)
    _unreduced(sheet)
    _reduced(sheet, _period(sheet))
    return sheet.rows


def _unreduced(sheet: Sheet) -> None:
    result, where = static_forces(WEIGHTS, ELEVATIONS, ZONE, Q, APPENDAGES), tr("section II.2, 8.1")
    beta = result.coefficients[0] / ELEVATIONS[0]
    on_ground = result.appendage_forces / result.amplifications
    floors, extra = result.floor_forces / beta, (result.appendage_forces - on_ground) / beta
    weight = WEIGHTS.sum() + sum(appendage.weight for appendage in APPENDAGES)
    printed = "1200 2400 3600 4800 4500"
    sheet.series(where, tr("force per unit β, level {}"), _LEVELS, "tf·m", printed, floors)
    sheet.series(where, tr("force if on the ground, {}"), _NAMES, "tf", "0.20 0.40", on_ground)
    sheet.series(where, tr("added force per unit β, {}"), _NAMES, "tf·m", "15 150", extra)
    sheet.add(where, tr("base shear per unit β"), "tf·m", "16665", floors.sum() + extra.sum())
    sheet.add(where, tr("total weight"), "tf", "1915", weight)
    sheet.add(where, "β", "1/m", "0.0045605", beta)
    sheet.add(where, tr("base shear over weight"), "", "0.04", result.shears[0] / weight)
    forces, shears = "5.47 10.95 16.42 21.89 20.52", "76.60 70.86 59.91 43.49~ 21.60~"
    _forces(sheet, where, result, forces, "0.27 1.08", shears, running_sum="71.13")


def _period(sheet: Sheet) -> float:
    bare, where = static_forces(WEIGHTS, ELEVATIONS, ZONE, Q), tr("section II.2, period")
    drifts = bare.shears / STIFFNESS
    u = np.cumsum(drifts)
    printed = "5.53 11.05 16.58 22.11 20.73"
    sheet.series(where, tr("force, level {}"), _LEVELS, "tf", printed, bare.floor_forces)
    printed = "70.47 59.42 42.84 20.73"
    sheet.series(where, tr("shear, storey {}"), _LEVELS[1:], "tf", printed, bare.shears[1:])
    printed, notes = (
        "0.352 0.297 0.498>0.428 0.207",
        {">": tr("The displacements beside it use 0.428.")},
    )
    sheet.series(where, tr("drift, storey {}"), _LEVELS[1:], "cm", printed, drifts[1:], notes)

    # Storey 1's stiffness is fitted to this drift, and the period and all of clause 8.2 rest on it.
    sheet.basis = "fit or stand-in"
    note = tr("The stiffness of storey 1 is lost, and 100 tf/cm is fitted to this drift.")
    sheet.add(where, tr("drift, storey 1"), "cm", "0.76", drifts[0], note)
    printed = "0.76 1.112 1.409 1.837~ 2.044~"
    sheet.series(where, tr("displacement, level {}"), _LEVELS, "cm", printed, u)
    sheet.add(where, "ΣW·X²", "tf·cm²", "4123~", WEIGHTS @ u**2)
    sheet.add(where, "ΣP·X", "tf·cm", "122.8~", bare.floor_forces @ u)
    period = rayleigh_period(WEIGHTS, ELEVATIONS, STIFFNESS, GRAVITY)
    sheet.add(where, tr("period"), "s", "1.17", period)
    sheet.add(
        where, tr("period, as quoted for case 3"), "s", "1.7>1.17", period, tr("q uses 1.17.")
    )
    return period


def _reduced(sheet: Sheet, period: float) -> None:
    where = tr("section II.2, 8.2")
    q, K1, K2 = long_period_factors(WEIGHTS, ELEVATIONS, period, ZONE)
    sheet.add(where, "q", "", "0.716~", q, _ROUNDED_PERIOD)
    sheet.add(where, "K1", "1/m", "0.0708~", K1, _ROUNDED_PERIOD)
    sheet.add(where, "K2", "1/m²", "0.00165", K2)
    result = static_forces(WEIGHTS, ELEVATIONS, ZONE, Q, APPENDAGES, period)
    supports = (result.amplifications - 1) * seismic_coefficient(ZONE) / 4
    sheet.series(where, "c′, {}", _NAMES, "", "0.009085~ 0.05731~", supports)
    sheet.add(
        where, tr("force, level 2, as first worked"), "tf", "7.49>7.74", result.floor_forces[1],
        note=tr("The summary has 7.74."),
    )  # fmt: skip
    forces, shears = "3.63~ 7.74~ 12.33~ 17.39~ 17.19~", "59.50~ 55.62~ 47.88~ 35.55~ 18.16~"
    _forces(sheet, where, result, forces, "0.25 0.97", shears, running_sum="55.87~")


def _forces(
    sheet: Sheet,
    where: str,
    result: StaticForces,
    floors: str,
    appendages: str,
    shears: str,
    running_sum: str,
) -> None:
    sheet.series(where, tr("force, level {}"), _LEVELS, "tf", floors, result.floor_forces)
    sheet.series(where, tr("force, {}"), _NAMES, "tf", appendages, result.appendage_forces)
    sheet.series(where, tr("shear, storey {}"), _LEVELS, "tf", shears, result.shears)
    total = result.shears[1] + result.appendage_forces[0]
    sheet.add(where, tr("shear of storey 2 plus the force on W6"), "tf", running_sum, total)
