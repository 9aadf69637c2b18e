"""The two runs of section 4.4. What needs the lost accelerogram is set beside a stand-in run;
what follows from other printed values is recomputed from those.

The reference for a stand-in value is the same run in OpenSeesPy.
"""

from __future__ import annotations

import json
from pathlib import Path

import numpy as np

from sismo_lib.examples.chavez import SOURCE
from sismo_lib.examples.chavez.listing import (
    GROUND,
    PEAKS,
    SHEAR_COEFFICIENTS,
    SNAPSHOTS,
    TIMES,
    UNITS,
    in_si,
    printed_peak,
)
from sismo_lib.examples.chavez.three_storey import (
    BUILDING,
    FITTED_MATRIX,
    GRAVITY,
    HEIGHTS,
    MASSES,
    stand_in_record,
)
from sismo_lib.examples.ledger import Row, Sheet
from sismo_lib.inputs import Array
from sismo_lib.language import later, tr
from sismo_lib.mechanics.building_response import BuildingResponse
from sismo_lib.mechanics.hysteresis import MasingSprings
from sismo_lib.mechanics.linear_building import LinearBuilding
from sismo_lib.mechanics.shear_building import drift_matrix
from sismo_lib.mechanics.storeys import overturning_moments, sum_above

_STOREYS = range(1, 4)
_OPENSEES = json.loads(Path(__file__).with_name("opensees_runs.json").read_text(encoding="utf-8"))
_NOTES = {
    "?": later(
        "The thesis's digitisation of El Centro is lost. Computed with Chopra's as a stand-in."
    ),
    ">": later("The values beside it in the listing give the corrected reading."),
}
_RUNS = {"elastic": later("4.4, elastic run"), "inelastic": later("4.4, inelastic run")}
# Each result's name, and its peak's.
_NAMES = {
    "absolute_acceleration": (later("absolute acceleration"), later("peak absolute acceleration")),
    "velocity": (later("velocity"), later("peak velocity")),
    "displacement": (later("displacement"), later("peak displacement")),
    "drift": (later("drift"), later("peak drift")),
    "shear": (later("shear"), later("peak shear")),
    "overturning": (later("overturning"), later("peak overturning")),
}


def rows() -> list[Row]:
    sheet, record = Sheet(SOURCE, basis="fit or stand-in"), stand_in_record()
    steps = [round(time / record.dt) for time in TIMES]
    sheet.series(
        _RUNS["elastic"], tr("ground acceleration at {} s"), TIMES, "cm/s²", _lost(GROUND),
        record.acceleration[steps], _NOTES, reference=_OPENSEES["ground"],
    )  # fmt: skip
    runs = {
        "elastic": LinearBuilding(MASSES, FITTED_MATRIX, HEIGHTS).respond(record),
        "inelastic": BUILDING.respond(record),
    }
    for run, response in runs.items():
        for index, step in enumerate(steps):
            _snapshot(sheet, run, response, index, step)
        _peaks(sheet, run, response)
        _shear_coefficients(sheet, run, response)
    sheet.basis = "printed values"
    _ratios(sheet)
    return sheet.rows


def _lost(entries: str) -> str:
    """Marks each entry not reproducible, but for those that ``=`` declares a match."""
    return " ".join(x[:-1] if x.endswith("=") else x + "?" for x in entries.split())


def _snapshot(sheet: Sheet, run: str, response: BuildingResponse, index: int, step: int) -> None:
    printed = {name: entries[index] for name, entries in SNAPSHOTS[run].items()}
    listed = {name: in_si(entries, UNITS[name]) for name, entries in printed.items()}
    derived: dict[str, tuple[str, Array]] = {}
    derived["drift"] = (
        tr("from the printed displacements"),
        drift_matrix(3) @ listed["displacement"],
    )
    if run == "elastic":
        shears = sum_above(MASSES * listed["absolute_acceleration"])
        derived["shear"] = (tr("from the printed accelerations"), shears)
        derived["overturning"] = (
            tr("from the printed accelerations"),
            overturning_moments(shears, HEIGHTS),
        )
    else:
        derived["overturning"] = (
            tr("from the printed shears"),
            overturning_moments(listed["shear"], HEIGHTS),
        )
    where = _RUNS[run]
    for name, entries in printed.items():
        quantity = tr(
            "{name} at {time:g} s, storey {{}}", name=tr(_NAMES[name][0]), time=TIMES[index]
        )
        if name in derived:
            origin, values = derived[name]
            sheet.series(
                where, f"{quantity}, {origin}", _STOREYS, UNITS[name], entries,
                values, _NOTES, basis="printed values",
            )  # fmt: skip
        else:
            sheet.series(
                where, quantity, _STOREYS, UNITS[name], _lost(entries),
                getattr(response, name)[step], _NOTES,
                reference=_OPENSEES[run][name]["snapshots"][index],
            )  # fmt: skip


def _peaks(sheet: Sheet, run: str, response: BuildingResponse) -> None:
    where, elastic = _RUNS[run], run == "elastic"
    for name, (entries, times) in PEAKS[run].items():
        with_damping = elastic and name in ("shear", "overturning")
        peak = response.peak("total_" + name if with_damping else name)
        quantity = tr("{name}, storey {{}}", name=tr(_NAMES[name][1]))
        second = _OPENSEES[run][name]
        both = np.array([peak.value, second["peaks"]])
        ours, theirs = np.abs(both) if elastic else both
        sheet.series(
            where, quantity, _STOREYS, UNITS[name], _lost(entries), ours, _NOTES, reference=theirs
        )
        quantity = tr("time of {name}, storey {{}}", name=tr(_NAMES[name][1]))
        sheet.series(
            where, quantity, _STOREYS, "s", _lost(times), peak.time, _NOTES,
            reference=second["times"],
        )  # fmt: skip


def _shear_coefficients(sheet: Sheet, run: str, response: BuildingResponse) -> None:
    where, printed = _RUNS[run], SHEAR_COEFFICIENTS[run]
    quantity = tr("shear coefficient, storey {}")
    ours = response.peak(("total_" if run == "elastic" else "") + "shear_coefficients").value
    both = np.array([ours, _OPENSEES[run]["shear_coefficients"]["peaks"]])
    ours, theirs = np.abs(both) if run == "elastic" else both
    sheet.series(where, quantity, _STOREYS, "", _lost(printed), ours, _NOTES, reference=theirs)
    sheet.series(
        where, tr("shear coefficient, storey {}, from the printed shear"), _STOREYS, "", printed,
        in_si(PEAKS[run]["shear"][0], "tf") / (sum_above(MASSES) * GRAVITY), basis="printed values",
    )  # fmt: skip


def _ratios(sheet: Sheet) -> None:
    springs = MasingSprings(
        BUILDING.stiffness, BUILDING.cracking_shear, BUILDING.yield_shear, BUILDING.cracked_ratio
    )
    sheet.series(
        tr("4.4, summary"), tr("peak inelastic shear, storey {}, from the printed drift"),
        _STOREYS, "tf", "55.12 -39.48 -20.25",
        springs.resist(in_si(PEAKS["inelastic"]["drift"][0], "cm")),
    )  # fmt: skip
    sheet.series(
        tr("4.4, summary"), tr("ductility as a ratio of the printed shears, storey {}"),
        _STOREYS, "", "3.10~ 3.91 4.94",
        printed_peak("elastic", "shear") / printed_peak("inelastic", "shear"),
    )  # fmt: skip
