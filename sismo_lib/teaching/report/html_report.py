"""A calculation report as one HTML file, with no script and nothing to fetch."""

from __future__ import annotations

import base64
import io
import warnings
from collections.abc import Mapping
from itertools import count, groupby
from typing import Any

import numpy as np
from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from sismo_lib.codes.ntc1987.assessment import Assessment
from sismo_lib.codes.ntc1987.coefficients import LOAD_FACTOR, ZONES
from sismo_lib.codes.procedure import Design
from sismo_lib.codes.rules.ntc_1987 import MexicoCity1987
from sismo_lib.files.building_file import BuildingFile
from sismo_lib.files.outputs import SIGNATURE
from sismo_lib.inputs import Array
from sismo_lib.language import language, tr
from sismo_lib.mechanics.building import DIRECTIONS
from sismo_lib.mechanics.member_building import MemberBuilding
from sismo_lib.teaching.display_units import quantity, shown_unit, split_heading
from sismo_lib.teaching.figures import assessment, members
from sismo_lib.teaching.figures.building import building_sketch
from sismo_lib.teaching.figures.design import coupled_mode_plans, design_summary
from sismo_lib.teaching.figures.overturning import drift_tests
from sismo_lib.teaching.figures.torsion import forces_and_shears
from sismo_lib.teaching.report.design_tables import design_tables, member_moments, moment_tables
from sismo_lib.teaching.report.result_tables import ResultTable, result_tables, shear_parts
from sismo_lib.teaching.report.verdict import (
    Alarm,
    checks_table,
    direction_lines,
    headline,
    method_name,
    storey_list,
)
from sismo_lib.teaching.style import Illustration
from sismo_lib.teaching.tables import Table, table

_COLUMNS_ACROSS = 9  # that fit the width of a page
_MODES_LISTED = 12
_SHEAR_ROWS = 160  # beyond this, only storey 1 is worked frame by frame
_PLANS_DRAWN = 6
_WORKBOOK_ONLY = ("Factored shears", "Member moments")


def html_report(file: BuildingFile, result: Assessment | Design) -> str:
    """The page's text, for the result of `assess` on that file."""
    body = _procedure(file, result) if isinstance(result, Design) else _by_storeys(file, result)
    ends = {"limits": tr("What this report does not cover"), "basis": tr("Basis")}
    body["sections"] = (
        {"summary": tr("Summary"), "data": tr("The building")} | body["sections"] | ends
    )
    body["tables"] = {
        name: _pieces(name, shared) for name, shared in body["tables"].items()
    } | body.pop("worked", {})
    body["figures"] = {
        n: {"source": _svg(f), "alt": f.description} for n, f in body["figures"].items()
    }
    environment = Environment(
        loader=PackageLoader(__package__, "."),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    return environment.get_template("report.html").render(
        **body,
        signature=SIGNATURE,
        code_title=tr(body["code"].TITLE),
        basis=tr(body["code"].BASIS),
        file=file,
        result=result,
        building=result.building,
        weight=quantity(result.building.weights.sum(), "tf"),
        headline=headline(result),
        direction_lines=direction_lines(result),
        checks=checks_table(result),
        failed=[check for check in result.checks if not check.passes],
        demands=getattr(result, "demands", ()),
        not_applied=getattr(result, "not_applied", ()),
        not_covered=result.not_covered,
        is_alarm=lambda cell: isinstance(cell, Alarm),
        language=language(),
        tr=_markup,
        modes_listed=_MODES_LISTED,
        table_numbers=count(1),
        figure_numbers=count(1),
        next=next,
        quantity=quantity,
        shown_unit=shown_unit,
        split_heading=split_heading,
    )


def _markup(text: str, /, **values: object) -> Markup:
    """`tr` for a template's own text, which is HTML. The `values` are escaped."""
    return Markup(tr(text)).format(**values)


def _procedure(file: BuildingFile, result: Design) -> dict[str, Any]:
    building, tables = result.building, design_tables(file, result)
    figures = {f"summary {d}": design_summary(result, d) for d in DIRECTIONS}
    figures["modes"], plans, elevations = coupled_mode_plans(result), {}, {}
    if isinstance(building, MemberBuilding):
        moments = member_moments(result)
        tables |= moment_tables(building, moments)
        plans, elevations = _plans(building), _elevations(building, moments)
    else:
        figures["building"] = building_sketch(building)
    sections = {
        "forces": tr("Static forces"),
        "torsion": tr("Torsion and the two directions"),
        "modal": tr("Modal analysis"),
        **({"irregularity": tr("Irregularity")} if result.irregularities else {}),
        "drift": tr("Drift"),
        "stability": tr("Stability and separation"),
        "frames": tr("Forces in the frames"),
        "compare": tr("Beside another program"),
    }
    return {
        "body": "procedure.html",
        "code": result.code,
        "method": method_name(result),
        "texts": {name: tr(text) for name, text in result.code.TEXTS.items()},
        "sections": sections,
        "tables": tables,
        "figures": figures | plans | elevations,
        "has_members": isinstance(building, MemberBuilding),
        "plans": list(plans),
        "elevations": list(elevations),
    }


def _plans(building: MemberBuilding) -> dict[str, Illustration]:
    """One for each run of storeys with the same layout, whatever the sections."""

    def layout(storey: int) -> bytes:
        kinds = (building.footprints(storey - 1, [kind]) for kind in ("column", "beam", "wall"))
        return b"|".join(np.unique(ends.reshape(-1, 4), axis=0).tobytes() for ends in kinds)

    runs = [list(run) for _, run in groupby(range(1, building.storeys + 1), layout)]
    titled = [
        (run[0], tr("Plan of storeys {run}", run=storey_list(run)) if len(run) > 1 else "")
        for run in runs[: _PLANS_DRAWN - 1] + runs[_PLANS_DRAWN - 1 :][-1:]
    ]
    pairs = (dict(titled[start : start + 2]) for start in range(0, len(titled), 2))
    return {f"plan {min(pair)}": members.member_plans(building, pair) for pair in pairs}


def _elevations(building: MemberBuilding, moments: Mapping[str, Array]) -> dict[str, Illustration]:
    figures = {}
    for direction in DIRECTIONS:
        names = [frame.name for frame in building.frames if frame.direction == direction]
        across = members.elevations_across(building, direction)
        for start in range(0, len(names), across):
            row = members.frame_elevations(building, names[start:][:across], moments)
            figures[f"elevation {direction} {start}"] = row
    return figures


def _by_storeys(file: BuildingFile, result: Assessment) -> dict[str, Any]:
    building = result.building
    every_storey = building.stiffness.size <= _SHEAR_ROWS
    worked = range(1, building.storeys + 1) if every_storey else [1]
    figures = {
        "building": building_sketch(building),
        "forces": forces_and_shears(result.static),
        "torsion": assessment.torsion_summary(result),
        "overturning": assessment.overturning_both_ways(result),
    }
    for direction in DIRECTIONS:
        drift = result.along(direction).drift
        figures[f"drift {direction}"] = drift_tests(drift, building.elevations)
        figures[f"modal {direction}"] = assessment.modal_summary(result, direction)
    sections = {
        "forces": tr("Lateral forces"),
        "torsion": tr("Torsion"),
        "shears": tr("Frame shears"),
        "overturning": tr("Overturning"),
        "drift": tr("Drift and second-order effects"),
        "modal": tr("Modal analysis"),
    }
    return {
        "body": "by_storeys.html",
        "code": MexicoCity1987,
        "sections": sections,
        "tables": result_tables(file, result),
        "worked": {"Shear parts": [_storey_parts(result, storey) for storey in worked]},
        "figures": figures,
        "every_storey": every_storey,
        "zones": ZONES,
        "load_factor": LOAD_FACTOR,
    }


def _pieces(name: str, shared: ResultTable) -> list[Table]:
    """The table as text, cut into pieces that fit a page's width."""
    columns: Mapping[str, Any] = shared.columns
    if name in _WORKBOOK_ONLY:
        return []
    if shared.by_mode:
        columns = {heading: values[:_MODES_LISTED] for heading, values in columns.items()}
    if not isinstance(shared.digits, int):
        return [table(columns, shared.digits, shared.caption)]
    first, *others = columns
    count = -(-len(others) // (_COLUMNS_ACROSS - 1))
    width = -(-len(others) // count)
    return [
        table(
            {heading: columns[heading] for heading in [first, *others[start : start + width]]},
            shared.digits,
            shared.caption
            + (tr(" ({part} of {count})", part=part, count=count) if count > 1 else ""),
        )
        for part, start in enumerate(range(0, len(others), width), 1)
    ]


def _storey_parts(result: Assessment, storey: int) -> Table:
    _, *columns = shear_parts(result, [storey]).columns.items()
    return table(dict(columns), caption=tr("Frame shears in storey {storey}", storey=storey))


def _svg(illustration: Illustration) -> str:
    buffer = io.BytesIO()
    with warnings.catch_warnings():
        # A name in a script that the figures' font lacks is still legible in the tables.
        warnings.filterwarnings("ignore", "Glyph|Matplotlib currently does not support")
        illustration.savefig(buffer, format="svg", metadata={"Date": None})
    return "data:image/svg+xml;base64," + base64.b64encode(buffer.getvalue()).decode()
