"""Peru's norm E.030 of May 2026, from the text in the official gazette."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.codes import irregularity as grading
from sismo_lib.codes.analysis import Analysis, edge_drift_check
from sismo_lib.codes.checks import Check, at_most, by_storey, condition, exceeds
from sismo_lib.codes.code import (
    DECLARED,
    GRADES,
    PRESENT,
    Code,
    Irregularity,
    Remark,
    Rules,
    Step,
    method_option,
    partitions_option,
)
from sismo_lib.codes.options import YES_NO, along, option, spelled
from sismo_lib.inputs import Array, InputError, checked_periods
from sismo_lib.language import later, tr
from sismo_lib.mechanics import floor_motions as floors
from sismo_lib.mechanics import regularity
from sismo_lib.mechanics.building import DIRECTIONS, Building, Direction
from sismo_lib.mechanics.member_building import MemberBuilding
from sismo_lib.units import g


class System(NamedTuple):
    R0: float  # table 10
    CT: float | None  # article 36.1
    drift_limit: float  # table 14
    category: str  # the highest that may use it outside zone 1, by table 9
    spanish: str


SYSTEMS = {
    "concrete frames": System(
        8,
        35,
        0.007,
        "B",
        "pórticos de concreto, marcos de concreto, pórticos de hormigón, pórticos de concreto "
        "armado, pórticos",
    ),
    "concrete frames with stair walls": System(8, 45, 0.007, "B", "pórticos con cajas de escalera"),
    "concrete dual": System(7, 60, 0.007, "A", "dual, dual de concreto, sistema dual"),
    "concrete walls": System(
        6, 60, 0.007, "A", "muros de concreto, muros estructurales, placas, muros"
    ),
    "limited-ductility walls": System(3.5, 60, 0.004, "C", "muros de ductilidad limitada, EMDL"),
    "masonry": System(
        3, 60, 0.005, "A", "albañilería, albañilería confinada, albañilería armada, mampostería"
    ),
    "steel SMF": System(8, 35, 0.010, "B", "acero SMF, SMF"),
    "steel IMF": System(5, 35, 0.010, "B", "acero IMF, IMF"),
    "steel OMF": System(4, 35, 0.010, "C", "acero OMF, OMF"),
    "steel SCBF": System(7, 45, 0.010, "A", "acero SCBF, SCBF"),
    "steel OCBF": System(4, 45, 0.010, "B", "acero OCBF, OCBF"),
    "steel EBF": System(8, 45, 0.010, "A", "acero EBF, EBF"),
    "timber": System(7, None, 0.010, "B", "madera"),
    "concrete inverted pendulum": System(2.5, None, 0.007, "C", "péndulo invertido de concreto"),
    "steel inverted pendulum": System(2.5, None, 0.010, "C", "péndulo invertido de acero"),
}
ZONE_FACTORS = {1: 0.10, 2: 0.25, 3: 0.35, 4: 0.45}  # table 1
USE_FACTORS = {"A1": 1.5, "A2": 1.5, "B": 1.3, "C": 1.0}  # table 7
# Tables 3 to 5, at the soft end of each profile. S2 and S3 start from the one before.
_SOILS = ("S0", "S1", "S2", "S3", "S4")
_LEAST_VS30 = (800, 550, 350, 200, 0)
_S = {
    4: (0.8, 1.0, 1.10, 1.20, None),
    3: (0.8, 1.0, 1.15, 1.20, 1.30),
    2: (0.8, 1.0, 1.30, 1.40, 1.70),
    1: (0.8, 1.0, 1.30, 1.60, 2.40),
}
_TP, _TL = (0.3, 0.4, 0.6, 0.9, 1.2), (3.0, 2.5, 2.0, 1.6, 1.6)
# Tables 11 and 12: the factor that each irregularity sets, when present and when extreme.
_FACTORS = {
    later("Soft storey"): ("Ia", 0.75, 0.50),
    later("Soft storey, by three"): ("Ia", 0.75, 0.50),
    later("Weak storey"): ("Ia", 0.75, 0.50),
    later("Weight"): ("Ia", 0.90),
    later("Vertical geometry"): ("Ia", 0.90),
    later("Discontinuity"): ("Ia", 0.80, 0.60),
    later("Torsion"): ("Ip", 0.75, 0.60),
    later("Re-entrant corners"): ("Ip", 0.90),
    later("Diaphragm openings"): ("Ip", 0.85),
    later("Non-parallel systems"): ("Ip", 0.90),
}
_SYSTEM_CHOICES = {name: system.spanish for name, system in SYSTEMS.items()}
_SYSTEM_NOTE = later("Table 10. Of several in one direction, the one with the lowest R0.")
_REGULARITY = (later("regular"), later("irregular"), later("extremely irregular"))
_BEARING_WALLS = ("concrete walls", "limited-ductility walls", "masonry")


class Site(NamedTuple):
    """The soil's profile, its factor S, and the periods TP and TL in s."""

    soil: str
    S: float
    TP: float
    TL: float


@dataclass(frozen=True, kw_only=True)
class Peru2026(Code):
    """E.030-2026. Give `Vs30` in m/s or the `soil`; `Ts` is in s. Irregularities that a model
    cannot show are declared as "no", "yes" or "extreme"."""

    zone: int = option(
        "zona", later("1 to 4 (annex II)."), choices={z: f"{z}, Z{z}" for z in ZONE_FACTORS}
    )
    Vs30: float | None = option(
        "Vs30",
        later("Mean shear-wave velocity of the top 30 m. Or give the soil."),
        None,
        kind="velocity",
        bounds=(30, 5000),
    )
    soil: str | None = option(
        "suelo, perfil, perfil de suelo",
        later("The profile of table 3, where Vs30 is not known."),
        None,
        choices={s: s for s in _SOILS},
    )
    Ts: float | None = option(
        "Ts",
        later("The ground's measured period, for categories A and B in zone 4."),
        None,
        kind="time",
        bounds=(0.01, 10),
    )
    S: float | None = option(
        "S",
        later("The soil factor of a site study, which S4 needs in zone 4."),
        None,
        bounds=(0.8, 5),
    )
    category: str = option(
        "categoría",
        later("A1 or A2 (essential), B (important) or C (common)."),
        choices={c: c for c in USE_FACTORS},
    )
    system_x: str = along(
        "x", "sistema, sistema estructural", _SYSTEM_NOTE, choices=_SYSTEM_CHOICES
    )
    system_y: str = along(
        "y", "sistema, sistema estructural", _SYSTEM_NOTE, choices=_SYSTEM_CHOICES
    )
    method: str = method_option()
    period: str = option(
        "periodo",
        later("For the static method: hn/CT, or Rayleigh's quotient."),
        "formula",
        choices={"formula": "fórmula, hn/CT", "Rayleigh": "Rayleigh"},
    )
    partitions: str = partitions_option(later("Attached ones shorten Rayleigh's period by 15%."))
    drift_limit: float | None = option(
        "deriva límite, distorsión límite, límite de deriva, límite de distorsión",
        later("In place of table 14: lower, or up to twice as high for industrial use."),
        None,
        kind="fraction",
        bounds=(0.0005, 0.02),
    )
    light_roof: bool = option(
        "cobertura liviana, techo liviano",
        later("Whether article 21.2 allows any system."),
        False,
        choices=YES_NO,
    )
    penthouse_levels: int = option(
        "niveles sobre la azotea",
        later("Levels above the main roof, which the tests of weight and size leave out with it."),
        0,
        choices={n: str(n) for n in range(4)},
    )
    weak_storey: str | None = option(
        "piso débil",
        later("Yes below 80% of the strength of the storey above; extreme below 65%."),
        None,
        choices=DECLARED,
    )
    diaphragm_openings: str | None = option(
        "discontinuidad del diafragma, aberturas",
        later("Yes if openings take over half of a floor, or of a section through it."),
        None,
        choices=PRESENT,
    )
    reentrant_corners: str | None = option(
        "esquinas entrantes",
        later(
            "Yes if one exceeds 20% of the plan both ways. Without it, the beams' outline decides."
        ),
        None,
        choices=PRESENT,
    )
    discontinuity: str | None = option(
        "discontinuidad",
        later("Yes or extreme, for an offset element that the model does not hold."),
        None,
        choices=DECLARED,
    )
    nonparallel_systems: str | None = option(
        "sistemas no paralelos",
        later("Yes if the real frames are skewed by 30° or more."),
        None,
        choices=PRESENT,
    )

    NAME = "E.030-2026"
    ALSO_NAMED = "E.030, NTE E.030, E.030-26"
    TITLE = later("Peru's norm E.030 (2026)")
    BASIS = later(
        "Articles and tables are those of Norma Técnica E.030, Diseño Sismorresistente, as "
        "Ministerial Resolution 183-2026-VIVIENDA published it in El Peruano on 3 May 2026. Where "
        "it is silent: a storey is compared with the mean of three only if three stand above it; "
        "the torsion test is made in each storey that exceeds half its drift limit; and article "
        "43 is read as √(Ex² + (0.3 Ey)²)."
    )
    NOT_COVERED = (
        later("Isolation and dampers (article 27), and time histories (articles 46 to 49)."),
        later(
            "Attached partitions as part of the model (article 30.5), and walls joined as L, T or "
            "H sections (article 30.7)."
        ),
        later("Basements, soil profile S5, and earth construction."),
        later(
            "Non-structural elements (chapter VI), foundations (chapter VII) and existing "
            "buildings (chapter VIII)."
        ),
    )
    EXAMPLE: ClassVar[dict[str, Any]] = {
        "zone": 4,
        "Vs30": 400,
        "category": "C",
        "system_x": "concrete frames",
        "system_y": "concrete walls",
        "weak_storey": "no",
        "diaphragm_openings": "no",
    }
    TEXTS: ClassVar[dict[str, str]] = {
        "weights": (
            later(
                "A floor's weight must be its dead load plus 50% of its live load in categories A "
                "and B, 25% in category C and on roofs, and 80% in stores (article 31)."
            )
        ),
        "torsion": later(
            "Each force or mass is moved 5% of the plan's size, each way (articles 37 and 45). "
            "The other direction adds 30%, with no such shift (article 28.3): as absolute values "
            "in the static method (article 33.3), and as a root sum of squares in the modal one "
            "(article 43)."
        ),
        "modes": later(
            "The spectrum is Z U C S g / R (article 41). All modes are combined, by CQC with 5% "
            "damping (articles 40 and 42)."
        ),
        "scaling": later(
            "The modal base shear must reach 80% of the static one, or 90% if the building is "
            "irregular. Forces are scaled up to that, and displacements are not (article 44)."
        ),
        "drift": later(
            "Displacements are multiplied by 0.75 R, or 0.85 R if the building is irregular, and "
            "take neither minimum (article 50)."
        ),
        "stability": later("Articles 28 to 54 set no limit on θ, which is given for information."),
        "separation": (
            later(
                "The building stands back from the boundary by 2/3 of its displacement, and by "
                "half of s = 0.02 Z S h ≥ 3 cm. A neighbour with no joint adds its own s/2 "
                "(article 52)."
            )
        ),
    }

    def __post_init__(self) -> None:
        super().__post_init__()
        _ = self.site
        for system in (self.system_x, self.system_y):
            if (self.drift_limit or 0) > 2 * SYSTEMS[system].drift_limit:
                raise InputError(
                    tr(
                        "The drift limit is over twice that of table 14 for {system}.",
                        system=spelled(_SYSTEM_CHOICES, system),
                    )
                )

    @cached_property
    def site(self) -> Site:
        """From tables 3 to 5 and article 14.8."""
        if self.Vs30 is not None:
            place = next(i for i, least in enumerate(_LEAST_VS30) if self.Vs30 >= least)
            if self.soil not in (None, _SOILS[place]):
                raise InputError(
                    tr(
                        "The soil is {soil}, but that Vs30 makes it {soils}.",
                        soil=self.soil,
                        soils=_SOILS[place],
                    )
                )
        elif self.soil is not None:
            place = _SOILS.index(self.soil)
        else:
            raise InputError(tr("Give Vs30 in m/s, or the soil: S0 to S4."))
        site = self._site(place, self.Vs30)
        if self._needs_site_period and 1 <= place < 4 and exceeds(self.Ts or 0, 0.65 * site.TP):
            if _SOILS[place] == "S3" and self.S is None:
                raise InputError(
                    tr(
                        "Ts is over 0.65 TP, which moves the soil from S3 to S4 (article 14.8). "
                        "In zone 4 that needs a site study: give its S."
                    )
                )
            return self._site(place + 1, None)
        return site

    @property
    def _needs_site_period(self) -> bool:
        return self.zone == 4 and self.category != "C"

    def _site(self, place: int, Vs30: float | None) -> Site:
        tabulated = _S[self.zone][place]
        if tabulated is None and self.S is None:
            raise InputError(tr("In zone 4, soil S4 needs a site study (table 4). Give its S."))
        values = np.array([tabulated or self.S, _TP[place], _TL[place]])
        if Vs30 is not None and _SOILS[place] in ("S2", "S3"):
            firm = np.array([_S[self.zone][place - 1], _TP[place - 1], _TL[place - 1]])
            low, high = _LEAST_VS30[place], _LEAST_VS30[place - 1]
            values = values + (firm - values) * (Vs30 - low) / (high - low)
        S, TP, TL = values.tolist()
        if self.S is not None and exceeds(S, self.S):
            raise InputError(
                tr(
                    "S is {S:g}, but may not be below table 4's {S_2:g} (article 13.2).",
                    S=self.S,
                    S_2=S,
                )
            )
        return Site(_SOILS[place], self.S or S, TP, TL)

    def amplification(self, periods: ArrayLike) -> Array:
        """C of table 6, in the shape of `periods` (s)."""
        T, (_, _, TP, TL) = checked_periods(periods), self.site
        return np.minimum(1 + 7.5 * T / TP, 2.5) * TP / np.maximum(T, TP) * TL / np.maximum(T, TL)

    def live_shares(self, levels: int) -> Array:
        return np.append(np.full(levels - 1, 0.25 if self.category == "C" else 0.5), 0.25)

    def rules(
        self, building: Building, direction: Direction, found: Sequence[Irregularity]
    ) -> Rules:
        system, site = SYSTEMS[self.of("system", direction)], self.site
        W, h, Z, U = (
            building.weights,
            building.elevations,
            ZONE_FACTORS[self.zone],
            USE_FACTORS[self.category],
        )
        Ia, Ip = (_least_factor(found, name) for name in ("Ia", "Ip"))
        R, regular = system.R0 * Ia * Ip, Ia * Ip == 1
        if system.CT and self.period == "formula":
            T = h[-1] / system.CT
            period = Step(
                "T", T, "s", tr("hn / CT, with CT = {CT:g}", CT=system.CT), tr("article 36.1")
            )
        else:
            factor = 0.85 if self.partitions == "attached" else 1
            T = factor * floors.sway_period(building, direction)
            period = Step("T", T, "s", f"{factor:g} × 2π √(Σ P d² / (g Σ f d))", tr("article 36.2"))
        C, k = float(self.amplification(max(T, site.TP))), float(np.clip(0.75 + 0.5 * T, 1, 2))
        V = Z * U * site.S * max(C / R, 0.11) * W.sum()
        gap = np.maximum(0.02 * Z * site.S * h, 0.03)
        return Rules(
            period=T,
            R=R,
            forces=V * W * h**k / (W @ h**k),
            spectrum=lambda periods: Z * U * self.amplification(periods) * site.S * g / R,
            steps=[
                Step("Z", Z, "", tr("zone {zone}", zone=self.zone), tr("table 1")),
                Step("U", U, "", tr("category {category}", category=self.category), tr("table 7")),
                Step("S", site.S, "", tr("soil {soil}", soil=site.soil), tr("table 4")),
                Step("TP", site.TP, "s", tr("soil {soil}", soil=site.soil), tr("table 5")),
                Step("TL", site.TL, "s", tr("soil {soil}", soil=site.soil), tr("table 5")),
                Step(
                    "R0",
                    system.R0,
                    "",
                    spelled(_SYSTEM_CHOICES, self.of("system", direction)),
                    tr("table 10"),
                ),
                Step("Ia", Ia, "", tr("the least of either direction"), tr("article 24")),
                Step("Ip", Ip, "", tr("the least of either direction"), tr("article 24")),
                Step("R", R, "", "R0 Ia Ip", tr("article 26")),
                period,
                Step(
                    "C",
                    C,
                    "",
                    tr("2.5 up to TP; 2.5 TP/T up to TL; then 2.5 TP TL/T²"),
                    tr("article 18"),
                ),
                Step("C/R", max(C / R, 0.11), "", tr("0.11 at least"), tr("article 34.2")),
                Step("V", V, "tf", "Z U S (C/R) P", tr("article 34.1")),
                Step(
                    "k",
                    k,
                    "",
                    tr("F ∝ P h^k, with k = 0.75 + 0.5 T, from 1 to 2"),
                    tr("article 35"),
                ),
                Step(
                    "Fv/P", 2 / 3 * Z * U * site.S, "", tr("vertical: 2/3 Z U S"), tr("article 38")
                ),
            ],
            eccentricity=0.05 * floors.plan_widths(building, direction),
            orthogonal_torsion=False,
            root_sum=True,
            least_modal_shear=(0.8 if regular else 0.9) * V,
            displacement_factor=(0.75 if regular else 0.85) * R,
            static_relief=C / R / max(C / R, 0.11),
            drift_limit=self.drift_limit or system.drift_limit,
            setback=lambda displacements: np.maximum(2 / 3 * displacements, gap / 2),
        )

    def irregularities(self, trial: Analysis) -> Iterator[Irregularity]:
        for item in (*self._in_height(trial), *self._in_plan(trial)):
            name, *factors = _FACTORS[item.name]
            yield item._replace(effect=f"{name} = {factors[item.rank - 1]}" if item.rank else "")

    def _in_height(self, trial: Analysis) -> Iterator[Irregularity]:
        building, table, roof = trial.building, tr("table 11"), -1 - self.penthouse_levels
        k = {d: grading.storey_stiffness(building, d, trial.rules[d].forces) for d in DIRECTIONS}
        for name, count, limits, rule in (
            (
                "Soft storey",
                1,
                (0.7, 0.6),
                tr("Stiffness over the next storey's: below 0.70; 0.60"),
            ),
            (
                "Soft storey, by three",
                3,
                (0.8, 0.7),
                tr("Over the mean of the next three: below 0.80; 0.70"),
            ),
        ):
            ratios = {d: grading.over_those_above(k[d], count) for d in DIRECTIONS}
            yield grading.graded(name, table, rule, ratios, limits, below=True)
        rule = tr("Strength over the next storey's: below 0.80; 0.65")
        yield grading.declared("Weak storey", table, rule, self.weak_storey)
        rule = tr("Weight over a neighbour's, the roof apart: above 1.5")
        weights = grading.over_neighbours(building.weights[:roof])
        yield grading.graded("Weight", table, rule, {None: weights}, [1.5])
        rule = tr("Size in plan over a neighbour's, the roof apart: above 1.3")
        sizes = map(grading.over_neighbours, regularity.system_sizes(building)[:roof].T)
        by_direction = dict(zip(DIRECTIONS, sizes, strict=True))
        yield grading.graded("Vertical geometry", table, rule, by_direction, [1.3])
        offset = [b for b in regularity.breaks(building) if b.offset > 0.25 and b.share > 0.1]
        rule = tr("Shear in offset elements that take over 10% each: above 0.10; 0.25")
        shares = regularity.broken_shares(building, offset)
        computed = grading.graded("Discontinuity", table, rule, shares, (0.1, 0.25))
        yield grading.unless_declared_worse(computed, self.discontinuity)

    def _in_plan(self, trial: Analysis) -> Iterator[Irregularity]:
        building, table, ratios = trial.building, tr("table 12"), {}
        for direction in DIRECTIONS:
            largest, mean = trial.edge_drifts(direction)
            half = SYSTEMS[self.of("system", direction)].drift_limit / 2
            ratios[direction] = (largest / mean).max(axis=0) * (
                trial.drift_ratios(direction) > half
            )
        rule = tr(
            "Edge drift over the mean of both, where it passes half the limit: above 1.3; 1.5"
        )
        yield grading.graded("Torsion", table, rule, ratios, (1.3, 1.5))
        rule = tr("The corner's smaller share of the plan: above 0.20")
        yield grading.corners(building, table, rule, np.min, 0.2, self.reentrant_corners)
        rule = tr("Openings over half of a floor, or of a section through it")
        yield grading.declared("Diaphragm openings", table, rule, self.diaphragm_openings)
        rule = tr("Frames skewed by 30° or more. The model's are all along x or y")
        computed = Irregularity("Non-parallel systems", table, rule, "no", "computed")
        yield grading.unless_declared_worse(computed, self.nonparallel_systems)

    def findings(
        self, analysis: Analysis, found: Sequence[Irregularity]
    ) -> Iterator[Check | Remark]:
        building, worst = analysis.building, max(item.rank for item in found)
        height = building.elevations[-1]
        yield from self._allowed_irregularity(building, found)
        for direction in DIRECTIONS:
            yield from self._allowed_system(building, direction)
            if self.method == "static":
                walls = self.of("system", direction) in _BEARING_WALLS
                if isinstance(building, MemberBuilding):
                    walls &= regularity.wall_shares(building, direction)[0] >= 0.7
                most = np.inf if self.zone == 1 else 15 * walls if worst else 30
                yield condition(
                    tr("Static method along {direction}", direction=direction),
                    tr("article 33.2"),
                    not exceeds(height, most),
                    f"{tr(_REGULARITY[min(worst, 1)])}, {height:g} m",
                    tr("Use the modal method."),
                )
        if self.zone > 1:
            stopped = [b for b in regularity.breaks(building) if b.stops]
            shares = np.max(list(regularity.broken_shares(building, stopped).values()), axis=0)
            if shares[:-1].any():
                remedy = tr("Carry the walls down to the foundation.")
                yield by_storey(
                    tr("Shear on a transfer system"), tr("article 25.2"), shares[:-1], 0.25, remedy
                )
                yield Remark(
                    "not applied", tr("Gravity loads on the transfer system (article 25.2).")
                )
        for direction in DIRECTIONS:
            yield from edge_drift_check(analysis, direction, tr("article 51"))
        for direction in DIRECTIONS:
            yield _overturning(analysis, direction)
        yield from self._remarks(analysis, found)

    def _allowed_irregularity(
        self, building: Building, found: Sequence[Irregularity]
    ) -> Iterator[Check | Remark]:
        low = building.storeys <= 2 or not exceeds(building.elevations[-1], 8)
        if self.category.startswith("A"):
            allowed = 1 if self.zone == 1 else 0
        else:
            allowed = (
                2 if self.zone == 1 or (self.zone == 2 and self.category == "C" and low) else 1
            )
        worst = max(item.rank for item in found)
        names = ", ".join(tr(item.name).lower() for item in found if item.rank > allowed)
        finding = tr(_REGULARITY[worst])
        remedy = tr(
            "Category {category} in zone {zone} may not have these: {names}.",
            category=self.category,
            zone=self.zone,
            names=names,
        )
        # What was not declared is unknown, so the rule can fail without it, but cannot pass.
        if worst > allowed or allowed == 2 or all(item.grade in GRADES for item in found):
            yield condition(
                tr("Irregularity allowed"), tr("table 13"), worst <= allowed, finding, remedy
            )
        else:
            yield Remark(
                "not applied", tr("The limits of table 13 need every irregularity declared.")
            )

    def _allowed_system(self, building: Building, direction: Direction) -> Iterator[Check | Remark]:
        name = self.of("system", direction)
        free = self.light_roof or self.category == "C" or (self.zone == 1 and self.category != "A1")
        allowed = free or SYSTEMS[name].category <= self.category[0]
        remedy = tr(
            "Table 9 does not allow {name} in category {category} and zone {zone}.",
            name=spelled(_SYSTEM_CHOICES, name),
            category=self.category,
            zone=self.zone,
        )
        if self.category == "A1" and self.zone >= 3:
            allowed, remedy = False, tr("Category A1 needs base isolation in zones 3 and 4.")
        yield condition(
            tr("System along {direction}", direction=direction),
            tr("table 9"),
            allowed,
            spelled(_SYSTEM_CHOICES, name),
            remedy,
        )
        if name == "limited-ductility walls":
            title, remedy = tr("Storeys with limited-ductility walls"), tr("Use ductile walls.")
            yield at_most(title, tr("table 8"), building.storeys, 5, "", remedy)
            text = tr("The density and thickness of limited-ductility walls (table 8).")
            yield Remark("not applied", text)
        if name.startswith(("steel", "timber")) or name.endswith("pendulum"):
            return
        if not isinstance(building, MemberBuilding):
            yield Remark(
                "not applied", tr("The walls' share of the base shear (table 8) needs members.")
            )
            return
        share = regularity.wall_shares(building, direction)[0]
        kind = "frames" if share <= 0.2 else "dual" if share < 0.7 else "walls"
        actual, shown = SYSTEMS[f"concrete {kind}"], spelled(_SYSTEM_CHOICES, f"concrete {kind}")
        # A lower R0 than the walls' share allows is safe, unless it hides a forbidden system.
        holds = SYSTEMS[name].R0 <= actual.R0 and (free or actual.category <= self.category[0])
        if kind == "walls" and name in _BEARING_WALLS:
            holds, shown = True, spelled(_SYSTEM_CHOICES, name)
        remedy = tr(
            "With that share, the system along {direction} is {system}.",
            direction=direction,
            system=shown,
        )
        title, finding = (
            tr("Walls' share along {direction}", direction=direction),
            f"{share:.1%}: {shown}",
        )
        yield condition(
            title, tr("table 8"), holds or name.startswith(f"concrete {kind}"), finding, remedy
        )

    def _remarks(
        self, analysis: Analysis, found: Sequence[Irregularity]
    ) -> Iterator[Check | Remark]:
        building = analysis.building
        if isinstance(building, MemberBuilding):
            if any(building.modelling.cracked(member.kind) < 1 for member in building.members):
                title, remedy = tr("Gross sections"), tr("Leave out the cracked factors.")
                yield condition(title, tr("article 30.2"), False, tr("cracked"), remedy)
            elif any(member.inertia_factor < grading.CRACKED for member in building.members):
                yield Remark(
                    "caution",
                    tr(
                        "Some members have a small inertia factor. Article 30.2 asks for gross "
                        "sections, so it may stand for their shape, but not for cracking."
                    ),
                )
        if self._needs_site_period and self.Ts is None and self.site.soil != "S0":
            yield Remark(
                "not applied", tr("The test of the ground's period (article 14.8) needs Ts.")
            )
        if grading.rank(found, "Non-parallel systems"):
            yield Remark(
                "not applied", tr("The earthquake along the skewed frames (article 28.2).")
            )
        if (self.drift_limit or 0) > min(SYSTEMS[self.of("system", d)].drift_limit for d in "xy"):
            yield Remark(
                "caution", tr("Only industrial use allows a drift limit above table 14's.")
            )
        totals = {d: analysis.scale(d) * analysis.shears(d) for d in DIRECTIONS}
        shares = {
            frame.name: (shears / totals[frame.direction]).max()
            for frame, shears in zip(building.frames, analysis.frame_shears.T, strict=True)
        }
        large = [
            tr("{name} (up to {share:.0%})", name=n, share=s) for n, s in shares.items() if s >= 0.3
        ]
        if names := ", ".join(large):
            yield Remark(
                "demand",
                tr(
                    "Where a frame takes 30% or more of a storey's shear, design it for 125% of "
                    "its forces (article 53). These do: {names}.",
                    names=names,
                ),
            )


def _least_factor(found: Sequence[Irregularity], symbol: str) -> float:
    rows = ((_FACTORS[item.name], item.rank) for item in found if item.rank)
    return min((float(row[rank]) for row, rank in rows if row[0] == symbol), default=1.0)


def _overturning(analysis: Analysis, direction: Direction) -> Check:
    """About the nearer edge of the lowest floor, with no help from the foundation."""
    building, axis = analysis.building, floors.axis_of(direction)
    centre = building.weights @ building.mass_centres[:, axis] / building.weights.sum()
    low, high = floors.floor_edges(building, DIRECTIONS[1 - axis])[0]
    resisting = building.weights.sum() * max(min(centre - low, high - centre), 1e-6)
    remedy = tr("The floors' weight alone does not give a factor of 1.2: the foundation must.")
    moment = analysis.base_moment(direction)
    return at_most(
        tr("Overturning along {direction}", direction=direction),
        tr("article 64"),
        moment,
        resisting / 1.2,
        "tf·m",
        remedy,
    )
