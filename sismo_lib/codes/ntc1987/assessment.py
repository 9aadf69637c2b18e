"""A whole building under the 1987 code: the static method, modal analysis, and their checks."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from sismo_lib.codes import cautions
from sismo_lib.codes.checks import Check, Verdict, at_most, by_storey, verdict_of
from sismo_lib.codes.ntc1987.coefficients import seismic_coefficient
from sismo_lib.codes.ntc1987.drift import (
    DETACHED_PARTITIONS_LIMIT,
    DriftCheck,
    drift_check,
)
from sismo_lib.codes.ntc1987.modal import combine_modes, modal_analysis, well_spaced
from sismo_lib.codes.ntc1987.overturning import Overturning, overturning
from sismo_lib.codes.ntc1987.spectrum import Spectrum1987
from sismo_lib.codes.ntc1987.static import HEIGHT_LIMIT, FrameShears, StoreyLoads, static_analysis
from sismo_lib.inputs import Array, InputError
from sismo_lib.language import later, tr
from sismo_lib.mechanics.building import DIRECTIONS, Building, Direction, as_direction
from sismo_lib.mechanics.member_building import MemberBuilding
from sismo_lib.mechanics.modes import Modes

NOT_COVERED = (
    later(
        "The conditions that section 5 of the norms sets on Q, among them the even spread of "
        "strength that Q = 4 needs."
    ),
    later("The conditions of regularity, and the smaller Q′ of an irregular building."),
    later("The smaller static forces that clause 8.2 allows once the period is known."),
    later("Any lower bound on the design eccentricities of clause 8.6."),
    later("Appendages, such as tanks and parapets."),
    later("Second-order effects themselves: clause 8.7 is used only to say where they count."),
    later("Any minimum base shear in the modal analysis, and torsion in its modes."),
    later("Flexible floors, the bending of walls as cantilevers, and the flexibility of the soil."),
    later(
        "Separation from neighbouring buildings, gravity loads, and the design of members and "
        "foundations."
    ),
)
BASIS = later(
    "Articles are those of the 1987 Reglamento de Construcciones para el Distrito Federal, and "
    "clauses those of its seismic norms. Both are applied as H. Martínez Reyes (1993) quotes them "
    "in Aplicación del Reglamento de Construcciones para el D.F. 1987 al análisis sísmico de "
    "estructuras, thesis, Universidad La Salle, Mexico City. The spectra of zones II and III, but "
    "for c in zone III, are at second hand, from the STAAD.Pro technical reference. The code has "
    "been superseded."
)


@dataclass(frozen=True)
class Settings:
    """The zone ("I", "II" or "III"), the group ("A" or "B"), and Q along x and along y.

    `drift_limit` is a fraction of the storey's height.
    """

    zone: str
    group: str
    Qx: float
    Qy: float
    drift_limit: float = DETACHED_PARTITIONS_LIMIT

    @property
    def c(self) -> float:
        """The seismic coefficient, as a fraction of the weight."""
        return seismic_coefficient(self.zone, self.group)


@dataclass(frozen=True, eq=False)
class Sway:
    """All that the earthquake along one direction does to the storeys.

    `modal_shears` (N) and `modal_drift_ratios` are [storey], with the modes combined.
    """

    spectrum: Spectrum1987
    loads: StoreyLoads
    overturning: Overturning
    drift: DriftCheck
    modes: Modes
    modal_shears: Array
    modal_drift_ratios: Array  # already multiplied by Q

    @property
    def mass_fractions(self) -> Array:
        """[mode]: each effective mass over the whole."""
        return self.modes.mass_shares()

    @property
    def combination(self) -> str:
        """The rule that combined the modes: "SRSS" or "CQC"."""
        return "SRSS" if well_spaced(self.modes.periods) else "CQC"


@dataclass(frozen=True, eq=False)
class Assessment:
    """All that `assess` finds: the `static` shears, the sway along `x` and `y`, and a `verdict`.

    `frame_moments` is [storey, frame], in N·m: the design overturning moment at a storey's foot.
    """

    building: Building
    settings: Settings
    static: FrameShears
    x: Sway
    y: Sway
    frame_moments: Array  # [storey, frame]: design overturning moment at the storey's foot

    def along(self, direction: str) -> Sway:
        """The results for the earthquake along "x" or "y"."""
        return self.x if as_direction(direction) == "x" else self.y

    @property
    def checks(self) -> list[Check]:
        """Seven: the height and, each way, static drift, modal drift and the second-order test."""
        checks = [height_check(self.building)]
        for direction in DIRECTIONS:
            sway = self.along(direction)
            drift, modal = sway.drift, sway.modal_drift_ratios
            checks += drift_checks(
                direction, drift.ratios, modal, drift.limit, drift.second_order_threshold
            )
        return checks

    @property
    def not_covered(self) -> tuple[str, ...]:
        """What the code asks, but this leaves out for every building."""
        return tuple(map(tr, NOT_COVERED))

    @property
    def cautions(self) -> list[str]:
        """What the checks pass over, but a designer should know."""
        building, sways = self.building, {"x": self.x, "y": self.y}
        periods = {direction: sway.modes.periods[0] for direction, sway in sways.items()}
        found = list(cautions.doubtful_inputs(building, periods))
        for direction, sway in sways.items():
            drift = sway.drift
            found += cautions.edge_drift(
                direction, drift.ratios, drift.worst_frame_ratios, drift.limit
            )
            found += cautions.soft_storeys(direction, building.storey_stiffness(direction))
            found += cautions.modal_excess(direction, sway.modal_shears, sway.loads.shears)
        found += cautions.relieved_frames(building, self.static.direct, self.static.design)
        return [*found, *cautions.interrupted_frames(building)]

    @property
    def verdict(self) -> Verdict:
        """It fails if any check does. Otherwise it passes, with or without `cautions`."""
        return verdict_of(self.checks, self.cautions)


def assess(building: Building, settings: Settings) -> Assessment:
    """The static method and a modal analysis each way, with their checks and cautions."""
    if not isinstance(settings, Settings) or isinstance(building, MemberBuilding):
        raise InputError(
            tr(
                "This takes storey stiffnesses under NTC-1987. For members, or another code, use "
                "chapter 17 of this release, or: from sismo_lib import assess."
            )
        )
    static = static_analysis(building, settings.c, settings.Qx, settings.Qy)
    x, y = _sway(static, settings, "x", settings.Qx), _sway(static, settings, "y", settings.Qy)
    return Assessment(building, settings, static, x, y, _frame_moments(static))


def _sway(static: FrameShears, settings: Settings, direction: Direction, Q: float) -> Sway:
    building, loads = static.building, static.loads(direction)
    stiffness = building.storey_stiffness(direction)
    response = modal_analysis(building.weights, stiffness, settings.zone, Q, settings.group)
    modal_shears = combine_modes(response.shears, response.modes.periods)
    return Sway(
        spectrum=Spectrum1987(settings.zone, settings.group, Q),
        loads=loads,
        overturning=overturning(loads.shears, building.weights, building.elevations),
        drift=drift_check(static, direction, Q, settings.drift_limit),
        modes=response.modes,
        modal_shears=modal_shears,
        modal_drift_ratios=Q * modal_shears / stiffness / building.storey_heights,
    )


def _frame_moments(static: FrameShears) -> Array:
    """Each frame is taken to carry the same fraction of every floor, up to its own top."""
    building, shears = static.building, static.design
    moments = np.zeros_like(shears)
    for column, frame in enumerate(building.frames):
        if top := len(np.trim_zeros(frame.stiffness, "b")):
            moments[:top, column] = overturning(
                shears[:top, column], building.weights[:top], building.elevations[:top]
            ).design
    return moments


def height_check(building: Building) -> Check:
    name, height = tr("Height for the static method"), building.elevations[-1]
    remedy = tr("Design with a dynamic analysis; the static results are only a guide.")
    return at_most(name, tr("clause 2.1"), height, HEIGHT_LIMIT, "m", remedy)


def drift_checks(
    direction: str, static: Array, modal: Array, limit: float, threshold: Array
) -> list[Check]:
    """From the drift ratios of each method, and the second-order threshold, by storey."""
    stiffen = tr("Stiffen the storeys that fail.")
    include = tr("Include second-order effects in the design, or stiffen the storeys that fail.")
    return [
        by_storey(
            tr("Static drift along {direction}", direction=direction),
            tr("article 209"),
            static,
            limit,
            stiffen,
        ),
        by_storey(
            tr("Modal drift along {direction}", direction=direction),
            tr("article 209"),
            modal,
            limit,
            stiffen,
        ),
        by_storey(
            tr("Second-order test along {direction}", direction=direction),
            tr("clause 8.7"),
            static,
            threshold,
            include,
        ),
    ]
