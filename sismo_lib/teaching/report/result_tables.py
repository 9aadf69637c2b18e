"""The tables that the report and the results workbook share."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from sismo_lib.codes.ntc1987.assessment import Assessment
from sismo_lib.codes.ntc1987.coefficients import LOAD_FACTOR
from sismo_lib.codes.ntc1987.spectrum import reduction_factor, spectral_ordinate
from sismo_lib.files.building_file import BuildingFile
from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.mechanics.building import DIRECTIONS, Building
from sismo_lib.mechanics.storeys import sum_above
from sismo_lib.teaching.report.verdict import passes_or_fails


@dataclass(frozen=True)
class ResultTable:
    """Columns of SI values, in the order they are shown, under headings that name their units."""

    caption: str
    columns: Mapping[str, Any]
    digits: int | Sequence[int] = 2
    by_mode: bool = False  # whether each row is a mode


def input_tables(file: BuildingFile) -> dict[str, ResultTable]:
    building = file.building
    levels = {
        tr("Level"): file.level_names,
        tr("Elevation [m]"): building.elevations,
        tr("Storey height [m]"): building.storey_heights,
        tr("Weight [tf]"): building.weights,
        "xm [m]": building.mass_centres[:, 0],
        "ym [m]": building.mass_centres[:, 1],
        "Lx [m]": building.plan_sizes[:, 0],
        "Ly [m]": building.plan_sizes[:, 1],
    }
    frames = {
        tr("Frame"): building.frame_names,
        tr("Along"): [frame.direction for frame in building.frames],
        tr("Position [m]"): building.positions,
    }
    return {
        "Levels": by_storey(tr("Levels, each with the storey beneath it"), levels),
        "Frames": ResultTable(tr("Frames and walls"), frames),
        "Stiffness": by_frame(tr("Stiffness of each frame"), building, building.stiffness, "tf/cm"),
    }


def result_tables(file: BuildingFile, result: Assessment) -> dict[str, ResultTable]:
    """By the English name of their sheet."""
    building, torsion = result.building, result.static.torsion
    forces = {"W [tf]": building.weights, "h [m]": building.elevations}
    forces["W·h [tf·m]"] = building.weights * building.elevations
    centres = {"xt [m]": torsion.centres[:, 0], "yt [m]": torsion.centres[:, 1]}
    for direction in DIRECTIONS:
        loads = result.along(direction).loads
        forces |= {f"P{direction} [tf]": loads.forces, f"V{direction} [tf]": loads.shears}
        centres[f"K{direction} [tf/cm]"] = building.storey_stiffness(direction)
    centres["J [tf·m²/cm]"] = torsion.torsional_stiffness
    design = result.static.design
    tables = {
        **input_tables(file),
        "Forces": by_storey(tr("Floor forces and storey shears"), forces),
        "Centres": by_storey(tr("Centres of torsion and stiffnesses"), centres, [3, 3, 2, 2, 0]),
        "Design shears": by_frame(
            tr("Design shears, before the load factor"), building, design, "tf"
        ),
        "Factored shears": by_frame(
            tr("Design shears times {load_factor}", load_factor=LOAD_FACTOR),
            building,
            LOAD_FACTOR * design,
            "tf",
        ),
        "Frame moments": by_frame(
            tr("Design overturning moment of each frame"), building, result.frame_moments, "tf·m", 1
        ),
    }
    for make in (_torques, _overturning, _drift, _modes, _modal_results):
        tables |= dict(make(result, direction) for direction in DIRECTIONS)
    return tables


def shear_parts(result: Assessment, storeys: Sequence[int]) -> ResultTable:
    """How each frame's design shear is made up, for the frames that stand in these storeys."""
    building, static = result.building, result.static
    rows = np.asarray(storeys) - 1
    places, frames = np.nonzero(building.stiffness[rows])
    mostly_along, mostly_across = static.combinations
    parts = {
        "k [tf/cm]": building.stiffness,
        "r [m]": static.torsion.lever_arms,
        tr("Direct [tf]"): static.direct,
        tr("Torsion [tf]"): static.torsional,
        tr("Across [tf]"): static.orthogonal,
        "100 + 30 [tf]": mostly_along,
        "30 + 100 [tf]": mostly_across,
        tr("Design [tf]"): static.design,
    }
    columns = {
        tr("Storey"): rows[places] + 1,
        tr("Frame"): np.array(building.frame_names)[frames].tolist(),
    }
    columns |= {heading: values[rows[places], frames] for heading, values in parts.items()}
    return ResultTable(tr("Parts of each frame's shear"), columns)


def by_storey(
    caption: str, columns: Mapping[str, Any], digits: int | Sequence[int] = 2
) -> ResultTable:
    """Numbered, and roof first."""
    count = len(next(iter(columns.values())))
    numbered = {tr("Storey"): np.arange(1, count + 1), **columns}
    places = digits if isinstance(digits, int) else [0, *digits]
    return ResultTable(caption, {name: values[::-1] for name, values in numbered.items()}, places)


def by_frame(
    caption: str, building: Building, values: Array, unit: str, digits: int = 2
) -> ResultTable:
    """None where a frame is absent and carries nothing."""
    cells = values.astype(object)
    cells[(building.stiffness == 0) & (values == 0)] = None
    named = zip(building.frame_names, cells.T, strict=True)
    return by_storey(caption, {f"{name} [{unit}]": column for name, column in named}, digits)


def _torques(result: Assessment, direction: str) -> tuple[str, ResultTable]:
    loads = result.along(direction).loads
    columns = {
        "V [tf]": loads.shears,
        "b [m]": result.building.plan_sizes[:, 1 if direction == "x" else 0],
        "es [m]": loads.eccentricity,
        "e1 [m]": loads.design_eccentricities[:, 0],
        "e2 [m]": loads.design_eccentricities[:, 1],
        "Mt1 [tf·m]": loads.torques[:, 0],
        "Mt2 [tf·m]": loads.torques[:, 1],
    }
    caption = tr("Eccentricities and torques, earthquake along {direction}", direction=direction)
    return f"Torsion {direction}", by_storey(caption, columns, [2, 2, 3, 3, 3, 2, 2])


def _overturning(result: Assessment, direction: str) -> tuple[str, ResultTable]:
    moments = result.along(direction).overturning
    columns = {
        "M [tf·m]": moments.moments,
        "z": moments.relative_height,
        "j": moments.reduction,
        "j·M [tf·m]": moments.reduced,
        "Yg [m]": moments.gravity_arm,
        "V·Yg [tf·m]": moments.lower_bound,
        tr("Design [tf·m]"): moments.design,
    }
    caption = tr(
        "Overturning of the whole building, earthquake along {direction}", direction=direction
    )
    return f"Overturning {direction}", by_storey(caption, columns, [1, 3, 3, 1, 2, 1, 1])


def _drift(result: Assessment, direction: str) -> tuple[str, ResultTable]:
    drift = result.along(direction).drift
    columns = {
        "Δ [cm]": drift.drifts,
        "Δ/hs [%]": drift.ratios,
        tr("Drift limit"): list(map(passes_or_fails, drift.within_limit)),
        tr("W above [tf]"): sum_above(result.building.weights),
        "0.08 V/W [%]": drift.second_order_threshold,
        tr("Second order"): list(map(passes_or_fails, ~drift.needs_second_order)),
        tr("Worst frame [%]"): drift.worst_frame_ratios,
    }
    caption = tr("Drift and the second-order test along {direction}", direction=direction)
    return f"Drift {direction}", by_storey(caption, columns)


def _modes(result: Assessment, direction: str) -> tuple[str, ResultTable]:
    sway = result.along(direction)
    periods, spectrum = sway.modes.periods, sway.spectrum
    columns = {
        tr("Mode"): np.arange(1, len(periods) + 1),
        "T [s]": periods,
        tr("Mass [%]"): sway.mass_fractions,
        tr("Mass so far [%]"): np.cumsum(sway.mass_fractions),
        "a": spectral_ordinate(periods, spectrum.zone, spectrum.group),
        "Q′": reduction_factor(periods, spectrum.zone, spectrum.Q),
        tr("Base shear [tf]"): sway.modes.effective_masses() * spectrum.design(periods),
    }
    table = ResultTable(
        tr("Modes along {direction}", direction=direction),
        columns,
        [0, 3, 1, 1, 3, 2, 2],
        by_mode=True,
    )
    return f"Modes {direction}", table


def _modal_results(result: Assessment, direction: str) -> tuple[str, ResultTable]:
    sway = result.along(direction)
    columns = {
        tr("Modal V [tf]"): sway.modal_shears,
        tr("Static V [tf]"): sway.loads.shears,
        tr("Modal over static"): sway.modal_shears / sway.loads.shears,
        tr("Modal Δ/hs [%]"): sway.modal_drift_ratios,
    }
    caption = tr(
        "Modal shears and drifts along {direction}, combined by {combination}",
        direction=direction,
        combination=sway.combination,
    )
    return f"Modal {direction}", by_storey(caption, columns)
