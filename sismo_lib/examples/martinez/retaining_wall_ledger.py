"""Chapter V: the critical wedge, overturning and sliding. Forces are per metre of wall."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from sismo_lib.codes.ntc1987.retaining import wall_coefficient
from sismo_lib.examples.ledger import Basis, Row, Sheet
from sismo_lib.examples.martinez import SOURCE
from sismo_lib.examples.martinez.retaining_wall import SOIL, WALL, ZONE
from sismo_lib.language import later, tr
from sismo_lib.mechanics.earth_pressure import trial_wedge
from sismo_lib.mechanics.retaining_wall import Stability, wall_stability
from sismo_lib.units import deg, m, tf

_WHERE = later("chapter V")
_PRINTED_ANGLE, _PRINTED_THRUST = 48.2 * deg, 32.8 * tf
_LOST = later(
    "The fill's friction angle is not printed in the text, and 30° stands in for it. That gives a "
    "thrust 3% above the printed one, on a slightly flatter wedge. No cause was found."
)
_NO_INERTIA = later(
    "The inertia of the soil on the heel is left out, though its weight resists. That understates "
    "what drives the wall, which is unsafe."
)
_TOO_HIGH = later(
    "The inertia of the soil on the heel is left out, so the factor comes out too high. Like the "
    "thesis, this row does not count the drag of cohesion behind the heel, which is safe."
)


def rows() -> list[Row]:
    sheet, kh = Sheet(SOURCE), wall_coefficient(ZONE)
    result = wall_stability(WALL, SOIL, kh)
    angle, thrust = _wedge_by_hand()
    for quantity, unit, printed, computed, by_hand in (
        (tr("critical angle"), "°", "48.2?", float(result.wedge.angle), angle),
        (tr("active thrust"), "tf", "32.8?", float(result.wedge.thrust), thrust),
    ):
        sheet.add(
            _WHERE, quantity, unit, printed, computed, _LOST,
            basis="fit or stand-in", reference=by_hand,
        )  # fmt: skip
    _printed_wedge(sheet, kh)
    _bodies(sheet, result)
    _safety(sheet, result)
    return sheet.rows


def _wedge_by_hand() -> tuple[float, float]:
    """The worst of many wedges, each from its two equations of equilibrium, in tf and m."""
    beta, phi = np.arange(40, 55, 0.01) * deg, 30 * deg
    W, C = 1.8 * 12**2 / (2 * np.tan(beta)), 12 / np.sin(beta)
    across, up = 0.4 / 3 * W - C * np.cos(beta), W - 12 - C * np.sin(beta)
    lean = np.tan(beta - phi)  # of the reaction under the wedge, from the vertical
    thrusts = (across + up * lean) / (np.cos(phi) + np.sin(phi) * lean)
    return beta[thrusts.argmax()], thrusts.max() * tf


def _printed_wedge(sheet: Sheet, kh: float) -> None:
    wedge = trial_wedge(WALL.back_height, SOIL, kh, _PRINTED_ANGLE)
    for quantity, unit, printed, computed in (
        (tr("width"), "m", "10.73", 2 * wedge.weight / (SOIL.unit_weight * WALL.back_height)),
        (tr("slip length"), "m", "16.09~", wedge.slip_cohesion / SOIL.cohesion),
        (tr("weight"), "tf", "115.9", wedge.weight),
        ("C", "tf", "16.1", wedge.slip_cohesion),
        ("C′", "tf", "12", wedge.back_cohesion),
        (tr("inertia"), "tf", "15.5", wedge.inertia),
    ):
        basis: Basis = "inputs" if quantity == "C′" else "printed values"  # the angle is a result
        name = tr("wedge at 48.2°, {quantity}", quantity=quantity)
        sheet.add(_WHERE, name, unit, printed, float(computed), basis=basis)


def _bodies(sheet: Sheet, result: Stability) -> None:
    names, bodies = (tr("stem"), tr("base"), tr("heel soil")), ("Stem", "Base", "Heel soil")
    weights = [result.forces[f"{body} weight"] for body in bodies]
    inertias = [result.forces[f"{body} inertia"] for body in bodies[:2]]
    notes = {">": tr("The resisting moment uses 51.4, and the friction of 31.8 needs it.")}
    for quantity, unit, printed, computed in (
        (tr("weight, {}"), "tf", "12.9 6.4 51.1>51.4", [force.downward for force in weights]),
        (tr("arm of weight, {}"), "m", "0.85 2 2.65", [force.x for force in weights]),
        (tr("inertia, {}"), "tf", "1.7 0.8~", [force.outward for force in inertias]),
        (tr("arm of inertia, {}"), "m", "5.4 0.4", [force.y for force in inertias]),
    ):
        sheet.series(_WHERE, quantity, names[: len(computed)], unit, printed, computed, notes)


def _safety(sheet: Sheet, ours: Stability) -> None:
    """With the printed thrust, so that the slip is seen apart from the unexplained difference."""
    horizontal, vertical = "Thrust, horizontal", "Thrust, vertical"
    delta, forces = SOIL.back_friction, dict(ours.forces)
    forces[horizontal] = forces[horizontal]._replace(outward=_PRINTED_THRUST * math.cos(delta))
    forces[vertical] = forces[vertical]._replace(downward=_PRINTED_THRUST * math.sin(delta))
    # Leaving out a force that helps is a choice, not an error, so these rows make the same one.
    right = replace(ours, forces=forces).without("Back cohesion")
    slipped = right.without("Heel soil inertia")

    # The stem, the base, and the heel's soil as a rectangle under a triangle.
    weights = np.array([0.7 * 9.2 * 2, 4 * 0.8 * 2, 2.8 * 9.2 * 1.8, 2.8 * 2 / 2 * 1.8]) * tf
    x, y = np.array([[0.85, 2, 2.6, 4 - 2.8 / 3], [5.4, 0.4, 5.4, 10 + 2 / 3]]) * m
    push = _PRINTED_THRUST * math.sqrt(3) / 2
    tipping = 0.4 / 3 * weights @ y + push * 4 * m
    holding = weights @ x + _PRINTED_THRUST / 2 * 4 * m
    driving = 0.4 / 3 * weights.sum() + push
    for quantity, unit, printed, name, note, by_hand in (
        (tr("overturning moment"), "tf·m", "123.1!", "overturning_moment", _NO_INERTIA, tipping),
        (tr("resisting moment"), "tf·m", "225.6~", "resisting_moment", "", holding),
        (tr("overturning factor"), "", "1.8!", "overturning", _TOO_HIGH, holding / tipping),
        (tr("driving force"), "tf", "30.9!", "driving_force", _NO_INERTIA, driving),
    ):
        quantity = tr("{quantity}, with the printed thrust", quantity=quantity)
        sheet.add(
            _WHERE, quantity, unit, printed, getattr(right, name),
            note, getattr(slipped, name), basis="printed values", reference=by_hand,
        )  # fmt: skip
    friction = right.without(vertical).resisting_force
    sheet.add(_WHERE, tr("resisting force, from the weights alone"), "tf", "31.8", friction)
