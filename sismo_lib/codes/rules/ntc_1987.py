"""Mexico City's code of 1987, for members too, with the checks that `ntc1987.assess` makes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from sismo_lib.codes import cautions
from sismo_lib.codes.analysis import Analysis
from sismo_lib.codes.checks import Check
from sismo_lib.codes.code import Code, Irregularity, Remark, Rules, Step
from sismo_lib.codes.ntc1987 import assessment
from sismo_lib.codes.ntc1987.coefficients import ZONES, seismic_coefficient
from sismo_lib.codes.ntc1987.drift import DETACHED_PARTITIONS_LIMIT, second_order_threshold
from sismo_lib.codes.ntc1987.modal import combine_modes
from sismo_lib.codes.ntc1987.period import long_period_factors
from sismo_lib.codes.ntc1987.spectrum import Spectrum1987, reduction_factor
from sismo_lib.codes.ntc1987.static import lateral_forces
from sismo_lib.codes.options import YES_NO, option
from sismo_lib.inputs import Array
from sismo_lib.language import later, tr
from sismo_lib.mechanics import floor_motions as floors
from sismo_lib.mechanics.building import DIRECTIONS, Building, Direction
from sismo_lib.mechanics.modal_response import modal_response
from sismo_lib.units import g


@dataclass(frozen=True, kw_only=True)
class MexicoCity1987(Code):
    """The settings of `Settings`, and whether clause 8.2 lowers the static forces."""

    zone: str = option(
        "zona",
        later("I (firm ground), II (transition) or III (lake bed)."),
        choices={"I": "I, 1", "II": "II, 2", "III": "III, 3"},
    )
    group: str = option(
        "grupo",
        later("B, or A for an important building, which takes 50% more."),
        choices={"A": "A", "B": "B"},
    )
    Qx: float = option("Qx", later("Behaviour factor along x: 1 or more."), bounds=(1, np.inf))
    Qy: float = option("Qy", later("Behaviour factor along y: 1 or more."), bounds=(1, np.inf))
    drift_limit: float = option(
        "distorsión límite, límite de distorsión, deriva límite, límite de deriva",
        later("Drift over storey height. 0.012 is for partitions detached from the structure."),
        DETACHED_PARTITIONS_LIMIT,
        kind="fraction",
        bounds=(1e-6, 0.0999),
    )
    period_reduction: bool = option(
        "reducción por periodo",
        later("Whether the period lowers the static forces (clause 8.2)."),
        False,
        choices=YES_NO,
    )

    NAME = "NTC-1987"
    ALSO_NAMED = "NTC-87, RCDF-1987, RCDF-87"
    TITLE = later("Mexico City's 1987 code (NTC-1987)")
    BASIS = assessment.BASIS
    NOT_COVERED = (
        *assessment.NOT_COVERED[:2],
        *assessment.NOT_COVERED[3:6],
        later("Any minimum base shear in the modal analysis."),
        later("The reduced overturning moment of clause 8.5."),
        later("Separation from neighbouring buildings."),
    )
    EXAMPLE: ClassVar[dict[str, Any]] = {"zone": "II", "group": "B", "Qx": 3, "Qy": 2}
    TEXTS: ClassVar[dict[str, str]] = {
        "weights": later("A floor's weight must be its dead load plus the earthquake's live load."),
        "torsion": later(
            "Each storey's shear acts 1.5 es + 0.1 b or es − 0.1 b from its centre of torsion "
            "(clause 8.6). Either direction is taken with 30% of the other (clause 8.8)."
        ),
        "modes": later(
            "The check of modal drift restrains the floors' rotations, and combines the modes by "
            "clause 9.1. The coupled modes, with 0.1 b on each storey's shear, are for "
            "information."
        ),
        "scaling": later("No minimum is applied, and the frames' forces are the static ones."),
        "drift": later(
            "Displacements are multiplied by Q, or by Q′ where clause 8.2 divided by it (article "
            "207). The checks are made with the floors' rotations restrained, so the edges' "
            "drifts here are larger than the checked ones."
        ),
        "stability": later(
            "Second-order effects count where the drift ratio exceeds 0.08 V/W (clause 8.7)."
        ),
        "separation": later("The code's separation is not covered."),
    }

    @property
    def governing_method(self) -> str:
        """Always "static"."""
        return "static"

    def rules(
        self, building: Building, direction: Direction, found: Sequence[Irregularity]
    ) -> Rules:
        W, h, Q = building.weights, building.elevations, getattr(self, f"Q{direction}")
        c, spectrum = (
            seismic_coefficient(self.zone, self.group),
            Spectrum1987(self.zone, self.group, Q),
        )
        T = floors.sway_period(building, direction) * 6.3 / (2 * np.pi)
        forces, divisor = lateral_forces(W, h, c, Q), Q
        steps = [
            Step("c", c, "", tr("from the zone and the group"), tr("article 206")),
            Step("Q", Q, "", tr("given"), tr("section 5")),
            Step("T", T, "s", "6.3 √(Σ W x² / (g Σ P x))", tr("clause 8.2")),
        ]
        if not self.period_reduction:
            steps.append(Step("V", forces.sum(), "tf", "c W / Q", tr("clause 8.1")))
        else:
            if ZONES[self.zone].Tb < T:
                _, K1, K2 = long_period_factors(W, h, T, self.zone)
                forces = W * (K1 * h + K2 * h**2) * c / Q
            else:
                forces = lateral_forces(W, h, float(spectrum.design(T)) / g, 1)
                divisor = float(reduction_factor(T, self.zone, Q))
            how = tr("a W / Q′ up to Tb; then Σ W (K1 h + K2 h²) c / Q")
            steps.append(Step("V", forces.sum(), "tf", how, tr("clause 8.2")))
        return Rules(
            period=T,
            R=None,
            forces=forces,
            spectrum=spectrum.design,
            steps=steps,
            eccentricity=0.1 * floors.plan_widths(building, direction),
            storey_torques=True,
            amplification=1.5,
            displacement_factor=Q,
            static_relief=divisor / Q,
            drift_limit=self.drift_limit,
            checks_edge_drift=False,
        )

    def findings(
        self, analysis: Analysis, found: Sequence[Irregularity]
    ) -> Iterator[Check | Remark]:
        building, limit = analysis.building, self.drift_limit
        texts: list[str] = []
        direct = np.zeros_like(building.stiffness)
        yield assessment.height_check(building)
        for direction in DIRECTIONS:
            rules, shears = analysis.rules[direction], analysis.shears(direction)
            motions = floors.slid(building, direction, rules.forces)
            direct += floors.frame_shears(building, motions)[..., 0] * building.along(direction)
            drifts = np.diff(motions[floors.axis_of(direction), :, 0], prepend=0.0)
            per_drift = rules.displacement_factor / building.storey_heights
            static = rules.static_relief * per_drift * drifts
            modal_drifts, modal_shears = sway_response(building, direction, rules)
            threshold = second_order_threshold(shears, building.weights)
            yield from assessment.drift_checks(
                direction, static, per_drift * modal_drifts, limit, threshold
            )
            texts += cautions.edge_drift(direction, static, analysis.drift_ratios(direction), limit)
            texts += cautions.soft_storeys(direction, shears / drifts)
            texts += cautions.modal_excess(direction, modal_shears, shears)
        texts += cautions.relieved_frames(building, direct, analysis.frame_shears)
        for text in (*texts, *cautions.interrupted_frames(building)):
            yield Remark("caution", text)


def sway_response(building: Building, direction: str, rules: Rules) -> tuple[Array, Array]:
    """Modal drifts (m) and shears (N), [storey], with the floors' rotations restrained."""
    modes = floors.sway_modes(building, direction)
    response = modal_response(modes, rules.spectrum(modes.periods))
    drifts, shears = (combine_modes(r, modes.periods) for r in (response.drifts, response.shears))
    return drifts, shears
