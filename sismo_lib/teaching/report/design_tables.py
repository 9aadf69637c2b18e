"""The tables of a building under the common procedure, for the report and the results workbook."""

from __future__ import annotations

from dataclasses import MISSING
from functools import partial
from typing import Any

import numpy as np

from sismo_lib.codes import irregularity
from sismo_lib.codes.checks import exceeds
from sismo_lib.codes.code import Step
from sismo_lib.codes.options import Option, spelled
from sismo_lib.codes.procedure import Design
from sismo_lib.files.building_file import BuildingFile
from sismo_lib.files.building_settings import code_options, model_options, setting_name
from sismo_lib.inputs import Array, check_choice
from sismo_lib.language import later, tr, tr_count
from sismo_lib.mechanics import floor_motions as floors
from sismo_lib.mechanics.building import DIRECTIONS, Direction
from sismo_lib.mechanics.member_building import MemberBuilding
from sismo_lib.mechanics.member_layout import KINDS
from sismo_lib.mechanics.storeys import sum_above
from sismo_lib.teaching.display_units import label, quantity, shown
from sismo_lib.teaching.report.result_tables import ResultTable, by_frame, by_storey, input_tables
from sismo_lib.teaching.report.verdict import Alarm, method_name, passes_or_fails, storey_list
from sismo_lib.teaching.tables import Table, table

_FOUND = {
    None: later("NOT DECLARED"),
    "no": later("no"),
    "yes": later("YES"),
    "extreme": later("EXTREME"),
}
_SOURCES = {"computed": later("computed"), "declared": later("declared")}
_LARGEST_MOMENTS = {
    "column": later("The largest end moment of each frame's columns"),
    "beam": later("The largest end moment of each frame's beams"),
    "wall": later("The largest end moment of each frame's walls"),
}
_DRIFT_HEADINGS = {
    ("static", "centre"): later("Static, centre [%]"),
    ("static", "edge"): later("Static, edge [%]"),
    ("modal", "centre"): later("Modal, centre [%]"),
    ("modal", "edge"): later("Modal, edge [%]"),
}


def design_tables(file: BuildingFile, result: Design) -> dict[str, ResultTable]:
    """By the English name of their sheet."""
    building = result.building
    tables = {"Settings": _settings(result), **input_tables(file)}
    if isinstance(building, MemberBuilding):
        tables["Members"] = _members(building)
        del tables["Stiffness"]
    tables |= {
        "Steps": _steps(result),
        "Forces": _forces(result),
        "Torsion": _torsion(result),
    }
    tables |= {"Modes": _modes(result), "Modal shears": _modal_shears(result)}
    tables["Scaling"] = _scaling(result)
    if result.irregularities:
        tables["Irregularities"] = _irregularities(result)
    for direction in DIRECTIONS:
        tables[f"Elastic {direction}"] = _elastic(result, direction)
        tables[f"Drift {direction}"] = _drift(result, direction)
    tables["Stability"] = _stability(result)
    if result.setbacks("x") is not None:
        tables["Separation"] = _separation(result)
    caption = tr("Design shear of each frame, by the {method} method", method=method_name(result))
    tables["Design shears"] = by_frame(caption, building, result.governing.frame_shears, "tf")
    return tables


def design_table(result: Design, name: str) -> Table:
    """One of the report's tables: "Steps", "Forces", "Torsion", "Modes", "Modal shears",
    "Scaling", "Irregularities", "Elastic x", "Drift x" (or y), "Stability", "Separation" or
    "Design shears".
    """
    numbers = tuple(str(level + 1) for level in range(result.building.storeys))
    tables = design_tables(
        BuildingFile(result.building, result.code, numbers, "", "", False, ()), result
    )
    check_choice(name, tables, tr("table"))
    return table(tables[name].columns, tables[name].digits, tables[name].caption)


def member_moments(result: Design) -> dict[str, Array]:
    """[member, end] in N·m for each frame: the envelope, with the signs of the static sway."""
    signed = {}
    for frame in result.building.frames if isinstance(result.building, MemberBuilding) else ():
        motions = result.static.cases[frame.direction][0].motions
        signs = np.where(result.static.moments_of(frame.name)(motions)[..., 0] < 0, -1, 1)
        signed[frame.name] = signs * result.governing.member_moments(frame.name)
    return signed


def moment_tables(building: MemberBuilding, moments: dict[str, Array]) -> dict[str, ResultTable]:
    """The largest of each kind of member by storey and frame, and then every member."""
    largest = np.full((len(KINDS), *building.stiffness.shape), np.nan)
    every: dict[str, list[Any]] = {}
    for place, built in enumerate(building.axis_frames):
        sizes, kinds, storeys = (
            np.abs(moments[built.axis.name]),
            built.member_kinds,
            built.member_storeys,
        )
        for index, kind in enumerate(KINDS):
            np.fmax.at(
                largest[index, :, place], storeys[kinds == kind], sizes[kinds == kind].max(axis=1)
            )
        own = {
            tr("Frame"): np.full(len(kinds), built.axis.name),
            tr("Storey"): storeys + 1,
            tr("Type"): np.array([_kind_name(kind) for kind in kinds]),
            tr("From [m]"): built.member_faces[:, 0, 0],
            tr("To [m]"): built.member_faces[:, 1, 0],
            tr("Foot or left end [tf·m]"): sizes[:, 0],
            tr("Head or right end [tf·m]"): sizes[:, 1],
        }
        for heading, values in own.items():
            every.setdefault(heading, []).extend(
                values[np.argsort(-storeys, kind="stable")].tolist()
            )
    tables = {}
    for kind, grid in zip(KINDS, largest, strict=True):
        cells = grid.astype(object)
        cells[np.isnan(grid)] = None
        named = zip(building.frame_names, cells.T, strict=True)
        if columns := {f"{name} [tf·m]": m for name, m in named if any(v is not None for v in m)}:
            caption = tr(_LARGEST_MOMENTS[kind])
            tables[f"{kind.capitalize()} moments"] = by_storey(caption, columns, 1)
    return tables | {"Member moments": ResultTable(tr("End moments of every member"), every)}


def _kind_name(kind: str) -> str:
    column, wall = tr_count("column", "columns", 1), tr_count("wall", "walls", 1)
    return {"column": column, "beam": tr("beam"), "wall": wall}[kind]


def _settings(result: Design) -> ResultTable:
    units = {"velocity": "m/s", "time": "s", "acceleration": "g"}
    rows = {tr("code"): result.code.NAME}
    for field, (spec, default) in code_options(type(result.code)).items():
        if (value := getattr(result.code, field)) is not None:
            text = _worded(spec, value, units.get(spec.kind, ""))
            rows[setting_name(field, spec)] = text + tr(" (the default)") * (
                default is not MISSING and value == default
            )
    if isinstance(result.building, MemberBuilding):
        for field, value in vars(result.building.modelling).items():
            spec = model_options()[field][0]
            rows[setting_name(field, spec)] = _worded(
                spec, value, "kgf/cm²" if field == "E" else ""
            )
    return ResultTable(
        tr("Settings"), {tr("Setting"): list(rows), tr("Value"): list(rows.values())}
    )


def _worded(spec: Option, value: Any, unit: str) -> str:
    return (
        spelled(spec.choices, value)
        if isinstance(value, str | bool)
        else quantity(value, unit, ".6g")
    )


def _members(building: MemberBuilding) -> ResultTable:
    members = building.members
    columns: dict[str, list[Any]] = {
        tr("Type"): [_kind_name(m.kind) for m in members],
        tr("Axis"): [m.axis for m in members],
        tr("From"): [m.start for m in members],
        tr("To"): [m.end for m in members],
        tr("Storeys"): [
            storey_list(m.storeys or range(1, building.storeys + 1), 100) for m in members
        ],
        "b [cm]": [m.b for m in members],
        "h [cm]": [m.h for m in members],
        tr("Offset [m]"): [m.offset for m in members],
        "E [kgf/cm²]": [m.E for m in members],
        tr("Inertia factor"): [
            None if m.inertia_factor == 1 else m.inertia_factor for m in members
        ],
    }
    given = {heading: cells for heading, cells in columns.items() if set(cells) != {None}}
    return ResultTable(
        tr("Members"),
        given,
        [2 if h in (tr("Offset [m]"), tr("Inertia factor")) else 0 for h in given],
    )


def _steps(result: Design) -> ResultTable:
    def value(step: Step) -> float | str:
        return (
            tr(step.value) if isinstance(step.value, str) else float(shown(step.value, step.unit))
        )

    def either(x: str, y: str) -> str:
        return x if x == y else f"x: {x}; y: {y}"

    pairs = list(zip(result.rules("x").steps, result.rules("y").steps, strict=True))
    columns: dict[str, list[Any]] = {
        tr("Quantity"): [
            label(f"{tr(x.symbol)} [{x.unit}]") if x.unit else tr(x.symbol) for x, _ in pairs
        ],
        tr("Along x"): [value(x) for x, _ in pairs],
        tr("Along y"): [value(y) for _, y in pairs],
        tr("How"): [either(x.how, y.how) for x, y in pairs],
        tr("Rule"): [either(x.clause, y.clause) for x, y in pairs],
    }
    return ResultTable(tr("From the site to the static base shear"), columns, 3)


def _forces(result: Design) -> ResultTable:
    building = result.building
    columns = {"W [tf]": building.weights, "h [m]": building.elevations}
    for direction in DIRECTIONS:
        forces = result.rules(direction).forces
        columns |= {f"F{direction} [tf]": forces, f"V{direction} [tf]": sum_above(forces)}
    return by_storey(tr("Static floor forces and storey shears"), columns)


def _torsion(result: Design) -> ResultTable:
    building, columns = result.building, {}
    for direction in DIRECTIONS:
        forces = result.rules(direction).forces
        columns[f"K{direction} [tf/cm]"] = irregularity.storey_stiffness(
            building, direction, forces
        )
        columns[tr("es, along {direction} [m]", direction=direction)] = (
            floors.static_eccentricities(building, direction, forces)
        )
        columns[tr("ea, along {direction} [m]", direction=direction)] = result.rules(
            direction
        ).eccentricity
    caption = tr("Storey stiffnesses, and the static and accidental eccentricities")
    return by_storey(caption, columns, [1, 3, 3] * 2)


def _modes(result: Design) -> ResultTable:
    periods, fractions = result.modes.periods, result.mass_fractions()
    columns = {tr("Mode"): np.arange(1, len(periods) + 1), "T [s]": periods}
    if result.shared_joint_periods is not None:
        columns[tr("T in 3D [s]")] = result.shared_joint_periods
    digits = [0] + [4] * (len(columns) - 1) + [1] * 6
    for prefix, values in (("", fractions), ("Σ ", fractions.cumsum(axis=0))):
        columns |= {
            f"{prefix}{n} [%]": v for n, v in zip(("UX", "UY", "RZ"), values.T, strict=True)
        }
    return ResultTable(
        tr("Coupled modes, and the fraction of the mass that each moves"),
        columns,
        digits,
        by_mode=True,
    )


def _modal_shears(result: Design) -> ResultTable:
    modes = result.modes
    columns = {tr("Mode"): np.arange(1, len(modes.periods) + 1), "T [s]": modes.periods}
    for direction in DIRECTIONS:
        ordinates = result.rules(direction).spectrum(modes.periods)
        columns[tr("Sa, along {direction} [g]", direction=direction)] = ordinates
        columns[f"V{direction} [tf]"] = ordinates * modes.effective_masses(direction=direction)
    return ResultTable(
        tr("Each mode's ordinate and base shear"), columns, [0, 4, 4, 2, 4, 2], by_mode=True
    )


def _scaling(result: Design) -> ResultTable:
    rows = []
    for direction, cases in result.modal.cases.items():
        rules = result.rules(direction)
        moved = not rules.storey_torques and rules.eccentricity.any()
        for masses, case in zip(
            (tr("as given"), tr("moved by +ea"), tr("moved by −ea"))[: 3 if moved else 1],
            cases,
            strict=False,
        ):
            least = rules.least_modal_shear or None
            rows.append((direction, masses, rules.forces.sum(), least, case.base_shear, case.scale))
    headings = (
        tr("Along"),
        tr("Masses"),
        tr("Static [tf]"),
        tr("Least allowed [tf]"),
        tr("Modal [tf]"),
        tr("Scale"),
    )
    columns = dict(zip(headings, zip(*rows, strict=True), strict=True))
    return ResultTable(
        tr("Base shears, and the factor on the modal forces"), columns, [0, 0, 2, 2, 2, 3]
    )


def _found(grade: str | None) -> str:
    text = tr(_FOUND[grade])
    return Alarm(text) if grade in (None, "extreme") else text


def _irregularities(result: Design) -> ResultTable:
    found = result.irregularities
    places = [
        ", ".join(
            filter(None, [tr("storey {storey}", storey=i.storey) * bool(i.storey), i.direction])
        )
        for i in found
    ]
    columns: dict[str, list[Any]] = {
        tr("Irregularity"): [tr(item.name) for item in found],
        tr("Test, and its limits"): [f"{item.rule} ({item.clause})" for item in found],
        tr("Source"): [tr(_SOURCES[item.source]) if item.grade else "–" for item in found],
        tr("Worst value"): [item.value for item in found],
        tr("Where"): places,
        tr("Found"): [_found(item.grade) for item in found],
        tr("Effect"): [item.effect for item in found],
    }
    return ResultTable(tr("Irregularities. A second limit makes one extreme"), columns)


def _elastic(result: Design, direction: Direction) -> ResultTable:
    building, modal = result.building, result.modal
    centred, axis = modal.cases[direction][0], floors.axis_of(direction)
    largest, mean = modal.edge_drifts(direction)
    columns = {
        tr("Static V [tf]"): result.static.shears(direction),
        tr("Static u [cm]"): result.static.cases[direction][0].peak(
            partial(np.take, indices=axis, axis=0)
        ),
        tr("Modal V [tf]"): modal.shears(direction),
        tr("Modal u [cm]"): centred.peak(partial(np.take, indices=axis, axis=0)),
        tr("Scaled V [tf]"): centred.scale * modal.shears(direction),
        tr("Modal edge Δ/h [%]"): largest.max(axis=0) / building.storey_heights,
        tr("Edge over mean"): (largest / mean).max(axis=0),
    }
    caption = tr("Elastic results of the earthquake along {direction} alone", direction=direction)
    return by_storey(caption, columns, [2, 3, 2, 3, 2, 4, 3])


def _drift(result: Design, direction: Direction) -> ResultTable:
    columns: dict[str, Any] = {
        tr(_DRIFT_HEADINGS[analysis.method, at]): analysis.drift_ratios(direction, at)
        for analysis in (result.static, result.modal)
        for at in ("centre", "edge")
    }
    rules = result.rules(direction)
    if rules.checks_edge_drift and (limit := rules.drift_limit):
        fails = exceeds(result.governing.drift_ratios(direction), limit)
        columns[tr("Limit [%]")] = np.full(len(fails), limit)
        columns[tr("Result, {method}", method=method_name(result))] = list(
            map(passes_or_fails, ~fails)
        )
    factor = rules.displacement_factor
    return by_storey(
        tr(
            "Drift ratios along {direction}, multiplied by {factor:.4g}",
            direction=direction,
            factor=factor,
        ),
        columns,
        3,
    )


def _stability(result: Design) -> ResultTable:
    analysis, columns = result.governing, {"P [tf]": sum_above(result.building.weights)}
    for direction in DIRECTIONS:
        columns[tr("θ along {direction}", direction=direction)] = analysis.stability(direction)
        if (factors := analysis.second_order(direction)).max() > 1:
            columns[tr("Factor along {direction}", direction=direction)] = factors
    return by_storey(tr("Stability index"), columns, [1] + [4] * (len(columns) - 1))


def _separation(result: Design) -> ResultTable:
    columns: dict[str, Any] = {}
    for direction in DIRECTIONS:
        columns[tr("Edge moves, {direction} [cm]", direction=direction)] = (
            result.governing.displacements(direction)
        )
        columns[tr("Stand back, {direction} [cm]", direction=direction)] = result.setbacks(
            direction
        )
    return by_storey(tr("Displacements, and the least distance from the boundary"), columns)
