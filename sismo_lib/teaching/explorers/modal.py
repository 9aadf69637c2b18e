"""Chapter 06's study of a light, flexible top storey, moving and still."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from sismo_lib.codes.ntc1987.modal import combine_modes, modal_analysis, well_spaced
from sismo_lib.codes.ntc1987.spectrum import zone_coefficients
from sismo_lib.codes.ntc1987.static import lateral_forces
from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.mechanics.modes import Modes, natural_modes
from sismo_lib.mechanics.shear_building import shear_building_matrix
from sismo_lib.mechanics.storeys import sum_above
from sismo_lib.teaching.explorer import Explorer, choice, slider
from sismo_lib.teaching.figures.modal import shapes_and_shears, top_storey_ratios
from sismo_lib.teaching.style import Illustration
from sismo_lib.units import cm, g, tf


def modal_explorer(
    weights: Array,
    elevations: Array,
    stiffness: Array,
    zone: str,
    Q: float,
    c_by_zone: Mapping[str, float] | None = None,
    damping: float = 0.05,
) -> Explorer:
    """Sliders for the roof's weight and the top storey's stiffness, and a choice of zone.

    `c_by_zone` defaults to group B's coefficients.
    """
    c = c_by_zone or zone_coefficients(zone)

    def draw(weight: float, k: float, zone: str) -> Illustration:
        W, K = np.append(weights[:-1], weight), np.append(stiffness[:-1], k)
        modes, modal, static = _both_methods(W, elevations, K, zone, Q, c[zone], damping)
        rule = "SRSS" if well_spaced(modes.periods) else "CQC"
        return shapes_and_shears(modes, elevations, modal, static, rule)

    top_weight, top_k = weights[-1] / tf, stiffness[-1] / (tf / cm)
    fractions = np.array([0.025, 0.05, 0.075, 0.1, 0.15, 0.2, 0.25, 0.5, 0.75, 1, 1.5, 2])
    # A tall building is slow, so a light roof must be softer still to resonate with it.
    tuned = _tuned_stiffness(weights, stiffness, weights[-1] / 10) / (tf / cm)
    softer = [float(f"{k:.2g}") for k in tuned * 2.0 ** np.arange(-1, 5) if k < 0.02 * top_k]
    return Explorer(
        draw,
        weight=slider(tr("Weight of the roof [tf]"), top_weight * fractions, top_weight, ".5g"),
        k=slider(tr("Top storey's stiffness [tf/cm]"), [*softer, *top_k * fractions], top_k, ".5g"),
        zone=choice(tr("Zone"), {name: name for name in c}, zone),
    )


def top_storey_sweep(
    weights: Array,
    elevations: Array,
    stiffness: Array,
    zone: str,
    Q: float,
    roof_weight: float | None = None,
    damping: float = 0.05,
) -> Illustration:
    """Modal over static shear, in which c cancels, as the top storey's stiffness changes.

    That runs up to its value in `stiffness`. With a `roof_weight` in place of the top level's, it
    runs to eight times what would tune that roof to the building below.
    """
    stiffest = stiffness[-1]
    if roof_weight is not None:
        stiffest = 8 * _tuned_stiffness(weights, stiffness, roof_weight)
        weights = np.append(weights[:-1], roof_weight)
    trials, ratios = stiffest * np.geomspace(0.01, 1, 120), []
    for k in trials:
        K = np.append(stiffness[:-1], k)
        _, modal, static = _both_methods(weights, elevations, K, zone, Q, 1.0, damping)
        ratios.append(modal / static)
    return top_storey_ratios(trials, np.array(ratios), weights[-1])


def _tuned_stiffness(weights: Array, stiffness: Array, roof_weight: float) -> float:
    """Gives the roof the period of the storeys below it; with none below, the building's own."""
    below = max(len(weights) - 1, 1)
    modes = natural_modes(shear_building_matrix(stiffness[:below]), weights[:below] / g)
    return float(roof_weight / g * modes.omegas[0] ** 2)


def _both_methods(
    weights: Array,
    elevations: Array,
    stiffness: Array,
    zone: str,
    Q: float,
    c: float,
    damping: float,
) -> tuple[Modes, Array, Array]:
    response = modal_analysis(weights, stiffness, zone, Q, c=c)
    modal = combine_modes(response.shears, response.modes.periods, damping=damping)
    return response.modes, modal, sum_above(lateral_forces(weights, elevations, c, Q))
