"""The part of the JSON that the common procedure gives, in SI and from the ground up."""

from __future__ import annotations

from dataclasses import asdict, replace
from typing import Any

from sismo_lib.codes.procedure import Design, design
from sismo_lib.mechanics.building import DIRECTIONS, Direction
from sismo_lib.mechanics.floor_motions import sway_modes
from sismo_lib.mechanics.member_building import MemberBuilding


def design_document(result: Design) -> dict[str, Any]:
    building, code = result.building, result.code
    unreduced = result
    if getattr(code, "period_reduction", False):
        plain: dict[str, Any] = {"period_reduction": False}
        unreduced = design(building, replace(code, **plain))
    static = {
        direction: {
            "force": unreduced.rules(direction).forces,
            "shear": unreduced.static.shears(direction),
            "worst_frame_drift_ratio": unreduced.static.drift_ratios(direction),
        }
        for direction in DIRECTIONS
    }
    frames = {
        frame.name: {
            "direction": frame.direction,
            "position": frame.position,
            "design_shear": shears,
        }
        for frame, shears in zip(building.frames, unreduced.static.frame_shears.T, strict=True)
    }
    sway = {direction: sway_modes(building, direction) for direction in DIRECTIONS}
    coupled = {
        "periods": result.modes.periods,
        "mass_fractions": dict(zip(("x", "y", "rotation"), result.mass_fractions().T, strict=True)),
        "shared_joint_periods": result.shared_joint_periods,
    }
    return {
        "format": 2,
        "settings": {"code": code.NAME} | asdict(code),
        "static": {**static, "frames": frames},
        "modal": {
            **{
                d: {"periods": m.periods, "mass_fractions": m.mass_shares()}
                for d, m in sway.items()
            },
            "coupled": coupled,
        },
        "code": {
            "name": code.NAME,
            "method": code.governing_method,
            **{direction: _along(result, direction) for direction in DIRECTIONS},
            "irregularities": [item._asdict() for item in result.irregularities],
            "frames": {name: _frame(result, name) for name in building.frame_names},
        },
        "demands": result.demands,
        "not_applied": result.not_applied,
    }


def _along(result: Design, direction: Direction) -> dict[str, Any]:
    rules, modal, governing = result.rules(direction), result.modal, result.governing
    return {
        "period": rules.period,
        **({} if rules.R is None else {"R": rules.R}),
        "steps": {step.symbol: step.value for step in rules.steps},
        "static_forces": rules.forces,
        "static_base_shear": rules.forces.sum(),
        "accidental_eccentricity": rules.eccentricity,
        "modal_shear": modal.shears(direction),
        "modal_base_shear": modal.shears(direction)[0],
        "scale": modal.scale(direction),
        "drift_ratio": governing.drift_ratios(direction),
        "centre_drift_ratio": governing.drift_ratios(direction, "centre"),
        "drift_limit": rules.drift_limit,
        "displacement": governing.displacements(direction),
        "stability_index": governing.stability(direction),
        "separation": result.setbacks(direction),
    }


def _frame(result: Design, name: str) -> dict[str, Any]:
    building, place = result.building, result.building.frame_index(name)
    frame: dict[str, Any] = {"design_shear": result.governing.frame_shears[:, place]}
    if isinstance(building, MemberBuilding):
        built, moments = building.axis_frames[place], result.governing.member_moments(name)
        frame["members"] = {
            "type": built.member_kinds,
            "storey": built.member_storeys + 1,
            "from": built.member_faces[:, 0, 0],
            "to": built.member_faces[:, 1, 0],
            "first_end_moment": moments[:, 0],
            "second_end_moment": moments[:, 1],
        }
    return frame
