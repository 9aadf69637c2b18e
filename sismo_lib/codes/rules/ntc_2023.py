"""Mexico City's seismic norm of 2023, as far as its text or two sources confirm it.

Q, the drift limits and the irregularity are inputs, since their tables could not be verified.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, ClassVar

import numpy as np

from sismo_lib.codes import cautions
from sismo_lib.codes import irregularity as grading
from sismo_lib.codes.analysis import Analysis, edge_drift_check
from sismo_lib.codes.checks import Check, by_storey, condition, exceeds
from sismo_lib.codes.code import (
    Code,
    Irregularity,
    Remark,
    Rules,
    Step,
    method_option,
    partitions_option,
)
from sismo_lib.codes.mexico_city_2017 import MexicoCitySpectrum
from sismo_lib.codes.options import YES_NO, along, option, spelled
from sismo_lib.inputs import Array, InputError
from sismo_lib.language import later, tr
from sismo_lib.mechanics import floor_motions as floors
from sismo_lib.mechanics import regularity
from sismo_lib.mechanics.building import DIRECTIONS, Building, Direction
from sismo_lib.mechanics.member_building import MemberBuilding
from sismo_lib.mechanics.storeys import sum_above
from sismo_lib.units import g

_SYSTEMS = {
    "frames": (
        "marcos, marcos de concreto, concrete frames, pórticos, pórticos de concreto, steel "
        "frames, marcos de acero"
    ),
    "walls": "muros, muros de concreto, concrete walls, muros estructurales",
    "dual": "dual, concrete dual, sistema dual",
    "masonry": "mampostería, albañilería",
    "timber": "madera",
    "other": "otro",
}
_REGULARITY = {
    "regular": "regular",
    "irregular": "irregular",
    "strongly irregular": "fuertemente irregular, muy irregular",
}
_SASID = later("From the SASID service, for the site and the base intensity.")
_SYSTEM_NOTE = later("Sets R. Other, for what tables 4.3 do not list, takes R = 1.")
_Q_NOTE = later("From tables 4.3, for life safety.")
_LIMIT_NOTE = later(
    "From tables 4.3: for life safety in group B, and immediate occupancy in group A."
)
_LIMIT_NAMES = "distorsión límite, límite de distorsión, deriva límite, límite de deriva"
_LIMIT: dict[str, Any] = {"kind": "fraction", "bounds": (0.0005, 0.05)}


@dataclass(frozen=True, kw_only=True)
class MexicoCity2023(Code):
    """NTC-2023. `a0` and `c` are in m/s², and `Ta`, `Tb` and `Ts` in s."""

    a0: float = option("a0", _SASID, kind="acceleration", bounds=(0.1, 3 * g))
    c: float = option("c", _SASID, kind="acceleration", bounds=(0.1, 3 * g))
    Ta: float = option("Ta", _SASID, kind="time", bounds=(0.01, 10))
    Tb: float = option("Tb", _SASID, kind="time", bounds=(0.01, 10))
    k: float = option("k", _SASID, bounds=(0.05, 5))
    Ts: float = option(
        "Ts", later("The site's period, from SASID."), kind="time", bounds=(0.01, 10)
    )
    group: str = option(
        "grupo",
        later("B, or A, which is checked for immediate occupancy."),
        choices={"A": "A, A1, A2", "B": "B, B1, B2"},
    )
    system_x: str = along("x", "sistema", _SYSTEM_NOTE, "frames", choices=_SYSTEMS)
    system_y: str = along("y", "sistema", _SYSTEM_NOTE, "frames", choices=_SYSTEMS)
    Q_x: float = along("x", "Q", _Q_NOTE, bounds=(1, 4))
    Q_y: float = along("y", "Q", _Q_NOTE, bounds=(1, 4))
    drift_limit_x: float = along("x", _LIMIT_NAMES, _LIMIT_NOTE, **_LIMIT)
    drift_limit_y: float = along("y", _LIMIT_NAMES, _LIMIT_NOTE, **_LIMIT)
    regularity: str | None = option(
        "regularidad, irregularidad, irregularity",
        later("By chapter 5, whose tests are not made here."),
        None,
        choices=_REGULARITY,
    )
    irregularity_factor: float | None = option(
        "factor de irregularidad",
        later("Chapter 5's factor on the drift limits, for an irregular building."),
        None,
        bounds=(0.1, 1),
    )
    k1: float | None = option(
        "k1",
        later("0.8, 1 or 1.25 (3.3). Members show it; without them it is 0.8 unless given."),
        None,
        bounds=(0.8, 1.25),
    )
    load_factor: float = option(
        "factor de carga", later("On the drifts, from the norm of actions."), 1.1, bounds=(1, 2)
    )
    method: str = method_option()
    period_reduction: bool = option(
        "reducción por periodo",
        later("Whether a period up to Tb sets the static forces (6.4)."),
        False,
        choices=YES_NO,
    )
    partitions: str = partitions_option(
        later("The frequent earthquake may drift 0.002, or 0.004 if detached.")
    )

    NAME = "NTC-2023"
    ALSO_NAMED = "NTC-23, NTC-Sismo-2023, NTC-DS-2023, NTC-CDMX-2023"
    TITLE = later("Mexico City's seismic norm (NTC-2023), in part")
    BASIS = later(
        "Sections are those of the Norma Técnica Complementaria para Diseño por Sismo, 2023. "
        "Sections 1.7, 2.4, 3.1.1, 3.2, 3.3 and 6.2 to 6.4 were read in extracts of a file dated "
        "16 September 2023, which may differ from the gazette. The zones, the spectrum's shape, "
        "the eccentricities, the 30% rule, the groups' objectives and the minimum shear come from "
        "two independent programs that agree. Q, the drift limits and the irregularity are the "
        "user's."
    )
    NOT_COVERED = (
        later(
            "The tests of irregularity in chapter 5, and all that follows from them but the "
            "factor given."
        ),
        later("The conditions on Q in chapter 4, and the notes to its tables."),
        later("The smaller static forces beyond Tb (6.4)."),
        later("Separation from neighbours (1.8), and the interaction of soil and structure."),
        later("Damping other than 5%, time histories, appendages and foundations."),
    )
    EXAMPLE: ClassVar[dict[str, Any]] = {
        "a0": 0.156 * g,
        "c": 0.648 * g,
        "Ta": 0.6,
        "Tb": 1.8,
        "k": 0.505,
        "Ts": 0.9,
        "group": "B",
        "system_y": "walls",
        "Q_x": 2,
        "Q_y": 2,
        "drift_limit_x": 0.015,
        "drift_limit_y": 0.010,
        "regularity": "regular",
    }
    TEXTS: ClassVar[dict[str, str]] = {
        "weights": later("A floor's weight must be its dead load plus the earthquake's live load."),
        "torsion": (
            later(
                "Each storey's shear acts 1.5 es + ea or es − ea from its centre of torsion, with "
                "1 for 1.5 in the modal method. ea grows from 5% of the plan in storey 1 to 10% "
                "at the top (2.3). Either direction is taken with 30% of the other (2.5)."
            )
        ),
        "modes": later(
            "The spectrum is a / (Q′ R′), all three at each mode's period (3.1 to 3.3). All modes "
            "are combined, by CQC with 5% damping."
        ),
        "scaling": (
            later(
                "Modal forces are scaled up to 0.04 W / R′ on firm ground, rising to 0.06 W / R′ "
                "for Ts from 0.5 to 1 s (7.5). Displacements are not scaled here."
            )
        ),
        "drift": later(
            "Displacements are multiplied by Q R′ and by the load factor, with R′ at the "
            "fundamental period. The frequent earthquake is Ks times the elastic spectrum, with "
            "no factor (1.7)."
        ),
        "stability": later(
            "Second-order effects count where that drift ratio exceeds 0.08 V/W, with V factored "
            "(2.4)."
        ),
        "separation": later("The norm's separation (1.8) is not covered."),
    }

    def __post_init__(self) -> None:
        super().__post_init__()
        self._site()
        if self.regularity not in (None, "regular") and self.irregularity_factor is None:
            raise InputError(
                tr("An irregular building needs its irregularity factor, from chapter 5.")
            )

    def _site(self) -> MexicoCitySpectrum:
        """The site's spectrum, with no ductility."""
        return MexicoCitySpectrum(a0=self.a0, c=self.c, Ta=self.Ta, Tb=self.Tb, k=self.k, Q=1)

    def _k1(self, building: Building, direction: Direction) -> float:
        system = self.of("system", direction)
        if self.k1 is not None or system in ("masonry", "timber"):
            return self.k1 or 1.0
        if min(regularity.resisting_bays(building, d) for d in DIRECTIONS) < 3:
            return 0.8
        has_walls = regularity.wall_aspect(building, direction) > 0
        return 1.25 if system == "dual" and has_walls else 1.0

    def rules(
        self, building: Building, direction: Direction, found: Sequence[Irregularity]
    ) -> Rules:
        W, h, system = building.weights, building.elevations, self.of("system", direction)
        k1, occupancy = self._k1(building, direction), self.group == "A"
        # Timber takes R0 = 1.75 at any Q, and immediate occupancy keeps the R0 of life safety.
        for_R0 = 1 if system == "timber" else self.of("Q", direction)
        site = replace(self._site(), Q=for_R0, k1=k1, masonry=system == "masonry")
        ductile = replace(site, Q=1 if occupancy else self.of("Q", direction))

        def overstrength(T: Any) -> Array:
            R = np.ones_like(T, dtype=float) if system == "other" else site.overstrength(T)
            return R * (0.75 if occupancy else 1)

        def spectrum(T: Any) -> Array:
            return site.elastic(T) / (ductile.ductility_reduction(T) * overstrength(T))

        T = floors.sway_period(building, direction)
        reduced = self.period_reduction and self.Tb >= T
        at, clause = (T, "6.4") if reduced else (self.Tb, "6.3")
        V, R, R_drift = (
            float(spectrum(at)) / g * W.sum(),
            float(overstrength(at)),
            float(overstrength(T)),
        )
        where = tr("at T") if reduced else tr("on the plateau")
        growth = np.linspace(0.05, 0.10, building.storeys)
        return Rules(
            period=T,
            R=R,
            forces=V * W * h / (W @ h),
            spectrum=spectrum,
            steps=[
                Step(
                    later("Objective"),
                    later("immediate occupancy") if occupancy else later("life safety"),
                    "",
                    tr("group {group}, base intensity", group=self.group),
                    "1.7",
                ),
                Step("Q", ductile.Q, "", tr("given; 1 for immediate occupancy"), "3.2"),
                Step(
                    "k1",
                    k1,
                    "",
                    tr("given") if self.k1 else tr("from the system and its bays"),
                    "3.3",
                ),
                Step("T", T, "s", "2π √(Σ W x² / (g Σ F x))", "6.4"),
                Step("a", float(site.elastic(at)), "g", where, "3.1.2"),
                Step(
                    "Q′",
                    float(ductile.ductility_reduction(at)),
                    "",
                    tr("1 + (Q − 1) √(1/k), less below Ta; {where}", where=where),
                    "3.2",
                ),
                Step(
                    "R′",
                    R,
                    "",
                    tr("k1 R0 + k2, times 0.75 for immediate occupancy; {where}", where=where),
                    "3.3",
                ),
                Step("V", V, "tf", tr("a W / (Q′ R′), shared as W h"), clause),
                Step("R′(T)", R_drift, "", tr("for the drifts and the minimum shear"), "1.7"),
                Step(
                    "Ks",
                    self._frequent_share,
                    "",
                    tr("1/6 to 1/4, as Ts goes from 0.5 to 1 s"),
                    "3.1.1",
                ),
            ],
            eccentricity=growth * floors.plan_widths(building, direction),
            storey_torques=True,
            amplification=1.5,
            least_modal_shear=float(np.interp(self.Ts, (0.5, 1), (0.04, 0.06))) / R_drift * W.sum(),
            displacement_factor=ductile.Q * R_drift * self.load_factor,
            drift_limit=self.of("drift_limit", direction) * (self.irregularity_factor or 1),
        )

    @property
    def _frequent_share(self) -> float:
        return 1 / float(np.interp(self.Ts, (0.5, 1), (6, 4)))

    def irregularities(self, trial: Analysis) -> Iterator[Irregularity]:
        grade = dict(zip(_REGULARITY, ("no", "yes", "extreme"), strict=True)).get(
            self.regularity or ""
        )
        item = grading.declared(
            later("Plan or elevation"),
            tr("chapter 5"),
            tr("Its tests could not be verified"),
            grade,
        )
        factor = self.irregularity_factor
        yield item._replace(effect=tr("drift limit × {factor:g}", factor=factor) if factor else "")

    def findings(
        self, analysis: Analysis, found: Sequence[Irregularity]
    ) -> Iterator[Check | Remark]:
        building, stiffen = analysis.building, tr("Stiffen the storeys that fail.")
        if self.method == "static":
            yield self._static_method(building, found[0])
        frequent = self._frequent(analysis)
        for direction in DIRECTIONS:
            ratios, rules = analysis.drift_ratios(direction), analysis.rules[direction]
            yield from edge_drift_check(analysis, direction, "1.7")
            if self.group == "B":
                name, limit = (
                    tr("Frequent drift along {direction}", direction=direction),
                    0.004 if self.partitions == "detached" else 0.002,
                )
                yield by_storey(name, "1.7", frequent.drift_ratios(direction), limit, stiffen)
            shears = self.load_factor * analysis.scale(direction) * analysis.shears(direction)
            remedy = tr(
                "Include second-order effects in the design, or stiffen the storeys that fail."
            )
            threshold = 0.08 * shears / sum_above(building.weights)
            yield by_storey(
                tr("Second-order test along {direction}", direction=direction),
                "2.4",
                ratios,
                threshold,
                remedy,
            )
            if self.regularity == "regular":
                stiffness = grading.storey_stiffness(building, direction, rules.forces)
                yield from (
                    Remark("caution", text) for text in cautions.soft_storeys(direction, stiffness)
                )
                yield from (
                    Remark("caution", t)
                    for t in cautions.twisting(direction, *analysis.edge_drifts(direction))
                )
            if self.period_reduction and rules.period > self.Tb:
                yield Remark(
                    "not applied",
                    tr(
                        "The smaller static forces of 6.4 along {direction}, since T is beyond Tb.",
                        direction=direction,
                    ),
                )
        yield from (Remark("caution", text) for text in cautions.interrupted_frames(building))
        if self.group == "A":
            yield Remark(
                "not applied",
                tr(
                    "Group A's other objectives, such as life safety in the infrequent earthquake "
                    "(table 1.1a)."
                ),
            )
        if self.k1 is None and not isinstance(building, MemberBuilding):
            yield Remark(
                "not applied", tr("The count of bays for k1 (3.3) needs members, or give k1.")
            )

    def _frequent(self, analysis: Analysis) -> Analysis:
        """The same analysis under Ks times the unreduced spectrum."""
        site = self._site()
        Ks, rules = self._frequent_share, {}
        for direction, own in analysis.rules.items():
            at = min(own.period, self.Tb) if self.period_reduction else self.Tb
            shear = Ks * float(site.elastic(at)) / g * analysis.building.weights.sum()
            rules[direction] = replace(
                own,
                forces=own.forces * shear / own.forces.sum(),
                spectrum=lambda periods: Ks * site.elastic(periods),
                displacement_factor=1.0,
            )
        return replace(analysis, rules=rules)

    def _static_method(self, building: Building, irregularity: Irregularity) -> Check | Remark:
        height, firm = building.elevations[-1], self.Ts <= 0.5
        most = 0 if self.group == "A" else ((30, 20, 0), (40, 30, 0))[firm][irregularity.rank]
        allowed = not exceeds(height, most)
        if allowed and irregularity.grade is None:
            return Remark(
                "not applied",
                tr("Whether the static method is allowed (6.2) rests on the regularity."),
            )
        finding = tr(
            "group {group}, {regularity}, {height:g} m",
            group=self.group,
            regularity=spelled(_REGULARITY, self.regularity)
            if self.regularity
            else tr("not declared"),
            height=height,
        )
        return condition(tr("Static method"), "6.2", allowed, finding, tr("Use the modal method."))
