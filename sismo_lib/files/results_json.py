"""An assessment as JSON, in SI and from the ground up. Keys may be added, but never changed."""

from __future__ import annotations

import json
from dataclasses import asdict

from sismo_lib.codes.ntc1987.assessment import Assessment, Sway
from sismo_lib.codes.procedure import Design
from sismo_lib.files.building_file import BuildingFile
from sismo_lib.files.design_json import design_document


def results_json(file: BuildingFile, result: Assessment | Design) -> str:
    building, checks = result.building, [asdict(check) for check in result.checks]
    own = design_document(result) if isinstance(result, Design) else _by_storeys(result)
    document = {
        "format": own["format"],
        "title": file.title,
        "levels": {
            "name": file.level_names,
            "elevation": building.elevations,
            "weight": building.weights,
            "mass_centre": building.mass_centres,
            "plan_size": building.plan_sizes,
        },
        **own,
        "verdict": result.verdict,
        "cautions": result.cautions,
        "passes": all(check["passes"] for check in checks),
        "checks": [{k: v for k, v in c.items() if k not in ("unit", "remedy")} for c in checks],
        "notices": [*file.notices, *result.cautions],
        "not_covered": result.not_covered,
    }
    return json.dumps(document, default=lambda array: array.tolist(), indent=1, allow_nan=False)


def _by_storeys(result: Assessment) -> dict[str, object]:
    building, static = result.building, result.static
    by_frame = {
        "stiffness": building.stiffness,
        "direct_shear": static.direct,
        "torsional_shear": static.torsional,
        "orthogonal_shear": static.orthogonal,
        "design_shear": static.design,
        "overturning_moment": result.frame_moments,
    }
    frames = {
        frame.name: {"direction": frame.direction, "position": frame.position}
        | {name: values[:, column] for name, values in by_frame.items()}
        for column, frame in enumerate(building.frames)
    }
    return {
        "format": 1,
        "settings": {"code": "NTC-1987", "c": result.settings.c} | asdict(result.settings),
        "static": {
            "torsion_centre": static.torsion.centres,
            "torsional_stiffness": static.torsion.torsional_stiffness,
            "x": _static(result.x),
            "y": _static(result.y),
            "frames": frames,
        },
        "modal": {"x": _modal(result.x), "y": _modal(result.y)},
    }


def _static(sway: Sway) -> dict[str, object]:
    return {
        "force": sway.loads.forces,
        "shear": sway.loads.shears,
        "eccentricity": sway.loads.eccentricity,
        "design_eccentricities": sway.loads.design_eccentricities,
        "torques": sway.loads.torques,
        "overturning_moment": sway.overturning.design,
        "drift": sway.drift.drifts,
        "drift_ratio": sway.drift.ratios,
        "worst_frame_drift_ratio": sway.drift.worst_frame_ratios,
        "second_order_threshold": sway.drift.second_order_threshold,
    }


def _modal(sway: Sway) -> dict[str, object]:
    return {
        "periods": sway.modes.periods,
        "mass_fractions": sway.mass_fractions,
        "accelerations": sway.spectrum.design(sway.modes.periods),
        "combination": sway.combination,
        "shear": sway.modal_shears,
        "drift_ratio": sway.modal_drift_ratios,
    }
