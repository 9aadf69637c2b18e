"""Argentina's INPRES-CIRSOC 103, part I, of July 2018, from its own text."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, ClassVar, NamedTuple

import numpy as np

from sismo_lib.codes import irregularity as grading
from sismo_lib.codes.analysis import Analysis, edge_drift_check
from sismo_lib.codes.argentina_2018 import RISK_FACTORS, ArgentinaSpectrum
from sismo_lib.codes.checks import Check, at_most, by_storey, condition, exceeds
from sismo_lib.codes.code import (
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
from sismo_lib.inputs import InputError
from sismo_lib.language import later, tr
from sismo_lib.mechanics import floor_motions as floors
from sismo_lib.mechanics import regularity
from sismo_lib.mechanics.building import DIRECTIONS, Building, Direction
from sismo_lib.mechanics.member_building import MemberBuilding
from sismo_lib.units import g

# Table 6.2: Cr and x.
_STEEL, _CONCRETE, _ECCENTRIC, _OTHER = (0.0724, 0.8), (0.0466, 0.9), (0.0731, 0.75), (0.0488, 0.75)


class System(NamedTuple):
    row: int  # of table 5.1
    R: float
    Cd: float
    spanish: str
    period: tuple[float, float] = _OTHER


SYSTEMS = {
    "concrete walls": System(
        1, np.nan, np.nan, "tabiques de hormigón, tabiques, muros de concreto, muros estructurales"
    ),
    "concrete frames": System(
        2,
        7,
        5.5,
        "pórticos de hormigón, pórticos de concreto, marcos de concreto, pórticos",
        _CONCRETE,
    ),
    "concrete dual": System(3, 6, 5, "dual, pórtico-tabique, dual de concreto, sistema dual"),
    "concrete with concentric braces": System(4, 4, 4, "hormigón con diagonales concéntricas"),
    "concrete with eccentric braces": System(5, 6, 4, "hormigón con diagonales excéntricas"),
    "concrete cantilever columns": System(6, 2.5, 2.5, "columnas de hormigón en voladizo"),
    "limited-ductility concrete": System(7, 3.5, 3.5, "hormigón de ductilidad limitada"),
    "solid brick, confined": System(8, 3, 2.3, "ladrillo macizo encadenado"),
    "solid brick, confined and reinforced": System(
        9, 3.5, 2.5, "ladrillo macizo encadenado armado"
    ),
    "solid brick, reinforced": System(10, 4, 3, "ladrillo macizo reforzado"),
    "solid brick, unconfined": System(11, 1.5, 2, "ladrillo macizo sin encadenados"),
    "clay block, confined": System(12, 2, 2.3, "bloque cerámico encadenado"),
    "clay block, confined and reinforced": System(
        13, 2.5, 2.5, "bloque cerámico encadenado armado"
    ),
    "clay block, reinforced": System(14, 3, 3, "bloque cerámico reforzado"),
    "concrete block, confined": System(15, 2.5, 2.3, "bloque de hormigón encadenado"),
    "concrete block, confined and reinforced": System(
        16, 3, 2.5, "bloque de hormigón encadenado armado"
    ),
    "concrete block, reinforced": System(17, 3.5, 3, "bloque de hormigón reforzado"),
    "steel SMF": System(18, 7, 5.5, "pórticos de acero especiales", _STEEL),
    "steel IMF": System(19, 4.5, 4, "pórticos de acero intermedios", _STEEL),
    "steel OMF": System(20, 3, 3, "pórticos de acero convencionales", _STEEL),
    "steel truss frames": System(21, 6, 5.5, "pórticos de acero con vigas reticuladas", _STEEL),
    "steel SCBF": System(22, 5, 5.5, "arriostrados concéntricos especiales"),
    "steel OCBF": System(23, 3, 3, "arriostrados concéntricos convencionales"),
    "steel EBF": System(24, 7, 4, "arriostrados excéntricos", _ECCENTRIC),
    "steel SMF with SCBF": System(25, 6, 5.5, "dual especial con concéntricos especiales"),
    "steel SMF with OCBF": System(26, 4, 4, "dual especial con concéntricos convencionales"),
    "steel SMF with EBF": System(27, 7, 4, "dual especial con excéntricos", _ECCENTRIC),
    "steel IMF with SCBF": System(28, 5, 5, "dual intermedio con concéntricos especiales"),
    "steel IMF with OCBF": System(29, 3.5, 3, "dual intermedio con concéntricos convencionales"),
    "steel cantilever columns": System(30, 2.5, 2.5, "columnas de acero en voladizo"),
    "timber panels": System(31, 4, 3, "paneles de madera"),
    "timber frames": System(32, 3, 3, "pórticos de madera"),
    "timber with knee braces": System(33, 3, 3, "madera con tornapuntas"),
    "timber cantilever columns": System(34, 2.5, 2.5, "columnas de madera en voladizo"),
    "pinned with eccentric braces": System(35, 5, 4, "articulado con diagonales excéntricas"),
    "pinned with concentric braces": System(36, 4, 5, "articulado con diagonales concéntricas"),
}
_GROUND = {1: 0.08, 2: 0.15, 3: 0.25, 4: 0.35}  # as, table 3.1
_CU = {1: 1.70, 2: 1.60, 3: 1.45, 4: 1.40}  # table 6.1
_DRIFT_LIMITS = {"Ao": (0.01, 0.015), "A": (0.01, 0.015), "B": (0.015, 0.025)}  # table 6.4
# Table 2.5, for zones 3 and 4 and then for the rest: the greatest height, and what must be regular.
_ALWAYS = ("Weight", "Vertical geometry")
_STATIC_METHOD = {
    (True, "Ao"): (
        12,
        (
            *_ALWAYS,
            "Weak storey",
            "Re-entrant corners",
            "Stiffness",
            "Torsion",
            "Non-parallel systems",
        ),
    ),
    (True, "A"): (30, (*_ALWAYS, "Weak storey", "Re-entrant corners")),
    (True, "B"): (45, (*_ALWAYS, "Weak storey")),
    (False, "Ao"): (16, (*_ALWAYS, "Stiffness")),
    (False, "A"): (45, _ALWAYS),
    (False, "B"): (60, _ALWAYS),
}
_SYSTEM_CHOICES = {name: f"{system.spanish}, {system.row}" for name, system in SYSTEMS.items()}
_SYSTEM_NOTE = later(
    "Table 5.1, by name or by row. Of several in one direction, the one with the lowest R."
)
_R_NOTE = later(
    "With Cd, in place of table 5.1: a weighted mean (5.1.1), or 1.5 for an elastic design."
)
_COUPLING_NOTE = later("For walls: A, the share of the base moment that their coupling carries.")
_ASPECT_NOTE = later("For walls: height over length. Members give that of the squattest wall.")


@dataclass(frozen=True, kw_only=True)
class Argentina2018(Code):
    """CIRSOC-103-2018. Give the `site_type`, or `Vs30` in m/s. Irregularities that a model cannot
    show are declared as "no" or "yes"."""

    zone: int = option(
        "zona", later("1 to 4 (annex A)."), choices={zone: str(zone) for zone in _GROUND}
    )
    site_type: int | None = option(
        "tipo espectral, sitio",
        later("1 (SA, SB, SC), 2 (SD) or 3 (SE). Or give Vs30."),
        None,
        choices={1: "1, SA, SB, SC", 2: "2, SD", 3: "3, SE"},
    )
    Vs30: float | None = option(
        "Vs30, Vsm",
        later("Mean shear-wave velocity of the top 30 m."),
        None,
        kind="velocity",
        bounds=(30, 5000),
    )
    group: str = option(
        "grupo",
        later("Ao (essential), A (important), B (common) or C (isolated)."),
        choices={"Ao": "Ao, A0", "A": "A", "B": "B", "C": "C"},
    )
    system_x: str = along("x", "sistema, tipo estructural", _SYSTEM_NOTE, choices=_SYSTEM_CHOICES)
    system_y: str = along("y", "sistema, tipo estructural", _SYSTEM_NOTE, choices=_SYSTEM_CHOICES)
    method: str = method_option()
    partitions: str = partitions_option(
        later("Attached ones can be damaged, and lower the drift limit.")
    )
    infill: bool = option(
        "rellenos",
        later("Whether masonry restrains the frames, which shortens Ta."),
        False,
        choices=YES_NO,
    )
    coupling_x: float = along(
        "x", "acoplamiento", _COUPLING_NOTE, 0.0, kind="fraction", bounds=(0, 1)
    )
    coupling_y: float = along(
        "y", "acoplamiento", _COUPLING_NOTE, 0.0, kind="fraction", bounds=(0, 1)
    )
    wall_aspect_x: float | None = along(
        "x", "relación de aspecto", _ASPECT_NOTE, None, bounds=(0.05, 100)
    )
    wall_aspect_y: float | None = along(
        "y", "relación de aspecto", _ASPECT_NOTE, None, bounds=(0.05, 100)
    )
    R_x: float | None = along("x", "R", _R_NOTE, None, bounds=(1.5, 7))
    R_y: float | None = along("y", "R", _R_NOTE, None, bounds=(1.5, 7))
    Cd_x: float | None = along("x", "Cd", later("Goes with R."), None, bounds=(1, 7))
    Cd_y: float | None = along("y", "Cd", later("Goes with R."), None, bounds=(1, 7))
    Na: float = option(
        "Na", later("Near-fault factor on Ca, in zones 3 and 4."), 1.0, bounds=(1, 3)
    )
    Nv: float = option(
        "Nv", later("Near-fault factor on Cv, in zones 3 and 4."), 1.2, bounds=(1.2, 3)
    )
    light_roof: bool = option(
        "techo liviano, cobertura liviana",
        later("Whether the roof, below 1.5 kN/m², is left out of the test of weight."),
        False,
        choices=YES_NO,
    )
    compare_top_storey: bool = option(
        "comparar último piso",
        later("No leaves the top storey out of the test of stiffness, which the text does not."),
        True,
        choices=YES_NO,
    )
    weak_storey: str | None = option(
        "piso débil",
        later("Yes unless each storey has over 80% of the strength of the one above."),
        None,
        choices=PRESENT,
    )
    reentrant_corners: str | None = option(
        "esquinas entrantes",
        later("Yes if a wing reaches 15% of the plan. Without it, the beams' outline decides."),
        None,
        choices=PRESENT,
    )
    discontinuity: str | None = option(
        "discontinuidad",
        later("Yes for an offset element that the model does not hold."),
        None,
        choices=PRESENT,
    )
    nonparallel_systems: str | None = option(
        "sistemas no paralelos",
        later("Yes if the real frames are neither square to each other nor doubly symmetric."),
        None,
        choices=PRESENT,
    )

    NAME = "CIRSOC-103-2018"
    ALSO_NAMED = "CIRSOC-103, INPRES-CIRSOC-103, INPRES-CIRSOC-103-2018"
    TITLE = later("Argentina's INPRES-CIRSOC 103, part I (2018)")
    BASIS = later(
        "Sections and tables are those of INPRES-CIRSOC 103, Reglamento Argentino para "
        "Construcciones Sismorresistentes, part I, July 2018. Where it is silent or says two "
        "things: the stiffness test takes the worse of the drifts (table 2.4) and the drift "
        "ratios (8.4.3); group C takes group B's conditions for the static method; β is 1; and Na "
        "and Nv are 1 and 1.2 unless given, since our copy has lost the sign between them and "
        "their values."
    )
    NOT_COVERED = (
        later("Zone 0, site SF, and damping other than 5%."),
        later(
            "The simplified check of chapter 4, the walls' period of equation 6.9, and time "
            "histories."
        ),
        later(
            "Infill as part of the model (8.3.4), openings in the floors (8.2.1.1 c), and floors "
            "that rock (6.6)."
        ),
        later(
            "Foundations, parts of the building and existing buildings (chapters 9 to 11), and "
            "parts II to V, which hold the cracked-section factors."
        ),
        later("Any province's amendments."),
    )
    EXAMPLE: ClassVar[dict[str, Any]] = {
        "zone": 4,
        "site_type": 2,
        "group": "B",
        "system_x": "concrete frames",
        "system_y": "concrete walls",
        "weak_storey": "no",
    }
    TEXTS: ClassVar[dict[str, str]] = {
        "weights": (
            later(
                "A floor's weight must be its dead load plus a share of its live load: 0 on a "
                "roof reached only for upkeep, 25% in dwellings and offices, 50% where crowds "
                "gather and 75% in stores (table 3.3)."
            )
        ),
        "torsion": (
            later(
                "Each force or mass is moved 0, 5% or 10% of the plan's size, as the torsional "
                "irregularity is low, medium or extreme (table 6.3, 7.2.6). Each direction acts "
                "alone (3.2)."
            )
        ),
        "modes": (
            later(
                "The spectrum is Sa γr / R (7.2.2). All modes are combined, by CQC with 5% "
                "damping (7.2.3, 7.2.4)."
            )
        ),
        "scaling": later("Modal forces are scaled up to 85% of the static base shear (7.2.5)."),
        "drift": later(
            "Displacements are multiplied by Cd / γr. The static ones use the period without its "
            "cap (6.4, 7.2.7)."
        ),
        "stability": (
            later(
                "θ is the code's CE. If it reaches 0.10 in any storey, drifts and forces are "
                "multiplied by 1 / (1 − θ), as they are here. It may not exceed 0.5 / Cd, nor "
                "0.25 (8.4.4)."
            )
        ),
        "separation": later(
            "The building stands back from the boundary by 1.05 times its displacement, and by "
            "2.5 cm (8.4.5.3)."
        ),
    }

    def __post_init__(self) -> None:
        super().__post_init__()
        self.spectrum(1.0)
        for direction in DIRECTIONS:
            if (self.of("R", direction) is None) != (self.of("Cd", direction) is None):
                raise InputError(
                    tr(
                        "Give both R {direction} and Cd {direction}, or neither (5.2).",
                        direction=direction,
                    )
                )

    def spectrum(self, R: float) -> ArgentinaSpectrum:
        """The site's spectrum for this group, reduced by `R`."""
        site = self.site_type
        if self.Vs30 is not None:
            by_speed = 1 if self.Vs30 > 360 else 2 if self.Vs30 >= 180 else 3  # table 2.2
            if site not in (None, by_speed):
                raise InputError(
                    tr(
                        "The site type is {site}, but that Vs30 makes it {by_speed}.",
                        site=site,
                        by_speed=by_speed,
                    )
                )
            site = by_speed
        if site is None:
            raise InputError(tr("Give the site type, 1 to 3, or Vs30 in m/s."))
        return ArgentinaSpectrum(
            zone=self.zone, site_type=site, group=self.group, R=R, Na=self.Na, Nv=self.Nv
        )

    def _wall_aspect(self, building: Building, direction: Direction) -> float:
        """As given, or else from the members; 0 if neither shows it."""
        return self.of("wall_aspect", direction) or regularity.wall_aspect(building, direction)

    def _factors(self, building: Building, direction: Direction) -> tuple[float, float, str]:
        """R, Cd, and how they were found."""
        name = self.of("system", direction)
        if self.of("R", direction):
            return self.of("R", direction), self.of("Cd", direction), tr("given")
        if name != "concrete walls":
            return SYSTEMS[name].R, SYSTEMS[name].Cd, spelled(_SYSTEM_CHOICES, name)
        aspect = self._wall_aspect(building, direction)
        A, z = self.of("coupling", direction), float(np.clip(2.5 - 0.5 * aspect, 1, 2))
        R = min((3 * A + 5) / z, 7)
        return R, R, tr("walls: (3 A + 5) / z, with A = {A:g} and z = {z:.3g}", A=A, z=z)

    def rules(
        self, building: Building, direction: Direction, found: Sequence[Irregularity]
    ) -> Rules:
        W, h, risk = building.weights, building.elevations, RISK_FACTORS[self.group]
        R, Cd, how = self._factors(building, direction)
        spectrum = self.spectrum(R)
        Ca, Cv, T2 = spectrum.coefficients
        Cr, x = SYSTEMS[self.of("system", direction)].period
        Cr, x = _OTHER if self.infill and (Cr, x) != _ECCENTRIC else (Cr, x)
        Ta, computed = Cr * h[-1] ** x, float(floors.sway_modes(building, direction).periods[0])
        T = min(computed, _CU[self.zone] * Ta)
        if self.zone >= 3:
            least = Step(
                later("C min"), 0.8 * _GROUND[self.zone] * self.Nv / R, "", "0.8 as Nv / R", "6.2.2"
            )
        else:
            least = Step(later("C min"), 0.11 * Ca * risk, "", "0.11 Ca γr", "6.2.2")
        C, uncapped = np.maximum(spectrum.design(np.maximum([T, computed], T2)) / g, least.value)
        V, top = C * W.sum(), 0.1 * (computed > 2 * T2)
        forces = (1 - top) * V * W * h / (W @ h)
        forces[-1] += top * V
        share = 0.05 * grading.rank(found, "Torsion")
        site = tr(
            "zone {zone}, site type {site_type}", zone=self.zone, site_type=spectrum.site_type
        )
        return Rules(
            period=T,
            R=R,
            forces=forces,
            spectrum=spectrum.design,
            steps=[
                Step("Ca", Ca, "", site, tr("table 3.1")),
                Step("Cv", Cv, "", site, tr("table 3.1")),
                Step("T2", T2, "s", "Cv / (2.5 Ca)", "3.5.1"),
                Step("γr", risk, "", tr("group {group}", group=self.group), "2.4"),
                Step("R", R, "", how, tr("table 5.1")),
                Step("Cd", Cd, "", tr("goes with R"), tr("table 5.1")),
                Step("Ta", Ta, "s", f"{Cr:g} H^{x:g}", "6.2.3.1"),
                Step(
                    later("T computed"),
                    computed,
                    "s",
                    tr("the first mode, with no rotation"),
                    "6.2.3",
                ),
                Step("T", T, "s", tr("{CU:g} Ta at most", CU=_CU[self.zone]), "6.2.3"),
                least,
                Step("C", C, "", tr("2.5 Ca γr / R up to T2; then Sa γr / R"), "6.2.2"),
                Step("V", V, "tf", "C W", "6.2.1"),
                Step(
                    later("F top"),
                    top * V,
                    "tf",
                    tr("F ∝ W h; past 2 T2, 0.1 V goes to the top"),
                    "6.2.4.1",
                ),
                Step("Ev/D", Ca * risk / 2, "", tr("vertical: Ca γr / 2"), "3.5.2"),
            ],
            eccentricity=share * floors.plan_widths(building, direction),
            orthogonal=0.0,
            least_modal_shear=0.85 * V,
            displacement_factor=Cd / risk,
            static_relief=uncapped / C,
            amplify_from=0.10,
            drift_limit=_DRIFT_LIMITS.get(self.group, (None, None))[self.partitions == "detached"],
            setback=lambda displacements: np.maximum(1.05 * displacements, 0.025),
        )

    def irregularities(self, trial: Analysis) -> Iterator[Irregularity]:
        building, heights = trial.building, trial.building.storey_heights
        sizes = {d: 0.05 * floors.plan_widths(building, d) for d in DIRECTIONS}
        shifted = {d: replace(trial.rules[d], eccentricity=sizes[d]) for d in DIRECTIONS}
        test, twists, softness = Analysis(building, shifted, "static"), {}, {}
        for direction in DIRECTIONS:
            largest, mean = test.edge_drifts(direction)
            twists[direction] = (largest / mean).max(axis=0)
            both = np.vstack([mean, mean / heights])[:, : None if self.compare_top_storey else -1]
            softness[direction] = (both[:, :-1] / both[:, 1:]).max(axis=0)
        rule = tr("Edge drift over the mean of both: above 1.2; 1.4")
        torsion = grading.graded(later("Torsion"), tr("table 2.3"), rule, twists, (1.2, 1.4))
        yield torsion._replace(effect=tr("e = {rank}% of the plan", rank=5 * torsion.rank))
        rule = tr("Frames neither square nor doubly symmetric. The model's are all along x or y")
        square = Irregularity(
            later("Non-parallel systems"), tr("table 2.3"), rule, "no", "computed"
        )
        yield grading.unless_declared_worse(square, self.nonparallel_systems)
        rule = tr("The corner's larger share of the plan: 0.15 or more")
        yield grading.corners(
            building, tr("table 2.3"), rule, np.max, 0.15 - 1e-9, self.reentrant_corners
        )
        rule = tr("Mean drift over the next storey's: above 1.4; 1.7")
        yield grading.graded(later("Stiffness"), tr("table 2.4"), rule, softness, (1.4, 1.7))
        rule = tr("Weight over a neighbour's: 1.3 or more")
        weights = grading.over_neighbours(building.weights[: -1 if self.light_roof else None])
        yield grading.graded(later("Weight"), tr("table 2.4"), rule, {None: weights}, [1.3 - 1e-9])
        rule = tr("Size in plan over a neighbour's: 1.3 or more")
        ratios = map(grading.over_neighbours, regularity.system_sizes(building).T)
        by_direction = dict(zip(DIRECTIONS, ratios, strict=True))
        yield grading.graded(
            later("Vertical geometry"), tr("table 2.4"), rule, by_direction, [1.3 - 1e-9]
        )
        rule = tr("Shear in elements that stop, turn, or are larger than the one beneath: any")
        broken = [b for b in regularity.breaks(building) if b.offset >= 1 or b.grows]
        shares = regularity.broken_shares(building, broken)
        computed = grading.graded(later("Discontinuity"), tr("tables 2.3, 2.4"), rule, shares, [0])
        yield grading.unless_declared_worse(computed, self.discontinuity)
        rule = tr("Strength over the next storey's: 0.80 or less")
        yield grading.declared(later("Weak storey"), tr("table 2.4"), rule, self.weak_storey)

    def findings(
        self, analysis: Analysis, found: Sequence[Irregularity]
    ) -> Iterator[Check | Remark]:
        building = analysis.building
        extreme = [item for item in found if item.rank == 2]
        if self.group == "Ao" or (self.zone >= 3 and self.group != "C"):
            names = ", ".join(tr(item.name).lower() for item in extreme)
            remedy = tr("Redesign it, so that these are no longer extreme: {names}.", names=names)
            yield condition(
                tr("No extreme irregularity"), "8.3.1.1", not extreme, names or tr("none"), remedy
            )
        if self.method == "static":
            yield from self._static_method(analysis, found)
        if isinstance(building, MemberBuilding):
            yield from self._model_checks(building)
        else:
            yield Remark(
                "not applied", tr("Whether the stiffnesses are of cracked sections (8.1.1).")
            )
        aspect = (building.plan_sizes.max(axis=1) / building.plan_sizes.min(axis=1)).max()
        remedy = tr("The floors may not be taken as rigid, as they are here.")
        yield at_most(tr("Floor's length over its width"), "8.2.1.1", aspect, 3, "", remedy)
        for direction in DIRECTIONS:
            yield from edge_drift_check(analysis, direction, "6.4.2")
            most = min(0.5 / self._factors(building, direction)[1], 0.25)
            index, remedy = analysis.stability(direction), tr("Stiffen the storeys that fail.")
            yield by_storey(
                tr("Stability along {direction}", direction=direction), "8.4.4", index, most, remedy
            )
        yield from self._remarks(building, found)

    def _static_method(
        self, analysis: Analysis, found: Sequence[Irregularity]
    ) -> Iterator[Check | Remark]:
        building, bars = analysis.building, []
        height, T2 = building.elevations[-1], self.spectrum(1).coefficients[2]
        most, regular = _STATIC_METHOD[self.zone >= 3, self.group.replace("C", "B")]
        is_low = building.storeys <= 3 or height < 9
        if not is_low:
            bars += [
                tr(i.name).lower() for i in found if i.rank == 2 or (i.rank and i.name in regular)
            ]
            bars += [tr("over {most} m", most=most)] * bool(exceeds(height, most))
        if max(floors.sway_modes(building, d).periods[0] for d in DIRECTIONS) > 3 * T2:
            bars.append(tr("T over 3 T2"))
        if bars or is_low or all(item.grade for item in found if item.name in regular):
            finding = ", ".join(bars) or tr("allowed")
            yield condition(
                tr("Static method"), "2.7.2, 2.7.3", not bars, finding, tr("Use the modal method.")
            )
        else:
            text = tr(
                "Whether the static method is allowed (table 2.5) rests on what is not declared."
            )
            yield Remark("not applied", text)

    def _model_checks(self, building: MemberBuilding) -> Iterator[Check | Remark]:
        if min(SYSTEMS[self.of("system", d)].row for d in DIRECTIONS) <= 17:
            factors = (
                (building.modelling.cracked(m.kind), m.inertia_factor) for m in building.members
            )
            cracked = all(own < 1 or shape < grading.CRACKED for own, shape in factors)
            remedy = tr(
                "Set the cracked factors of columns, beams and walls, from parts II and III."
            )
            finding = tr("cracked") if cracked else tr("gross")
            yield condition(tr("Cracked sections"), "8.1.1", cracked, finding, remedy)
        for direction in DIRECTIONS:
            if self.of("system", direction) == "concrete frames" and not self.of("R", direction):
                share = regularity.wall_shares(building, direction).max()
                remedy = tr("With walls too, it is dual, or takes the least or the weighted R.")
                finding = tr("walls take {share:.0%}", share=share)
                yield condition(
                    tr("System along {direction}", direction=direction),
                    "5.1.1",
                    not share,
                    finding,
                    remedy,
                )
        notches = regularity.plan_notches(building)
        if notches is not None and len(notches) and self.reentrant_corners != "no":
            most, remedy = (
                0.3 if building.storeys <= 3 else 0.25,
                tr("The floors may not be taken as rigid, as they are here."),
            )
            yield at_most(
                tr("Floor's re-entrant corner"), "8.2.1.1", notches[:, 1:].max(), most, "%", remedy
            )
        elif self.reentrant_corners == "yes":
            yield Remark("not applied", tr("The size of the floors' re-entrant corners (8.2.1.1)."))

    def _remarks(self, building: Building, found: Sequence[Irregularity]) -> Iterator[Remark]:
        stiffness = next(item for item in found if item.name == "Stiffness")
        if not self.compare_top_storey:
            yield Remark(
                "caution",
                tr(
                    "The top storey is left out of the test of stiffness, at your request. Table "
                    "2.4 makes no such exception."
                ),
            )
        elif stiffness.rank and stiffness.storey == building.storeys - 1:
            yield Remark(
                "caution",
                tr(
                    "The stiffness test is worst between the top two storeys, where even a "
                    "uniform frame's drift falls steeply because its shear does. Table 2.4 makes "
                    "no exception for that. If your authority does, set 'compare top storey' to "
                    "no."
                ),
            )
        for name, kind, text in (
            (
                "Weak storey",
                "demand",
                tr("Design the weak storey's elements for R/1.5 times their forces (8.3.1.4)."),
            ),
            (
                "Discontinuity",
                "demand",
                tr(
                    "Design what carries a discontinuous element for that element's capacity "
                    "(8.3.1.2, 8.3.1.3)."
                ),
            ),
            (
                "Re-entrant corners",
                "demand",
                tr("Check the stiffness and strength of the floors (2.6.3 e)."),
            ),
            ("Non-parallel systems", "not applied", tr("The earthquake at 45° (3.2).")),
        ):
            if grading.rank(found, name):
                yield Remark(kind, text)
        if self.group in ("Ao", "A"):
            yield Remark(
                "not applied", tr("The soil's flexibility, which groups Ao and A need (8.2.2).")
            )
        for direction in DIRECTIONS:
            walls = self.of("system", direction) == "concrete walls" and not self.of("R", direction)
            if walls and not self._wall_aspect(building, direction):
                text = tr(
                    "No wall's aspect is known along {direction}, so z is 2, which gives the "
                    "least R.",
                    direction=direction,
                )
                yield Remark("caution", text)
            if SYSTEMS[self.of("system", direction)].row in (3, 25, 26, 27, 28, 29):
                yield Remark(
                    "not applied",
                    tr(
                        "The share of the shear that a dual system's frames must be able to "
                        "resist (table 5.1, part II)."
                    ),
                )
