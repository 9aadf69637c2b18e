"""The one sequence of seismic design that every code follows."""

from __future__ import annotations

import importlib
import pkgutil
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from functools import cache, cached_property

from sismo_lib.codes import cautions, rules
from sismo_lib.codes.analysis import Analysis
from sismo_lib.codes.checks import Check, Verdict, verdict_of
from sismo_lib.codes.code import Code, Irregularity, Remark, Rules
from sismo_lib.codes.ntc1987 import assessment
from sismo_lib.codes.rules.ntc_1987 import MexicoCity1987
from sismo_lib.inputs import Array, InputError
from sismo_lib.language import language, later, tr
from sismo_lib.mechanics.building import DIRECTIONS, Building, as_direction
from sismo_lib.mechanics.floor_motions import coupled_modes, sway_modes
from sismo_lib.mechanics.member_building import MemberBuilding
from sismo_lib.mechanics.modes import Modes
from sismo_lib.mechanics.shared_joints import shared_joint_periods

MAX_STOREYS = 100
_BEYOND_THE_MODEL = (
    later("Flexible floors, skewed frames, braces as members, and the flexibility of the soil."),
    later("Gravity loads, the combinations of loads, and the design of members."),
)


@cache
def known_codes() -> dict[str, type[Code]]:
    """Every code in `codes/rules`, by the name that a file gives it."""
    names = (f"{rules.__name__}.{module.name}" for module in pkgutil.iter_modules(rules.__path__))
    return {
        item.NAME: item
        for module in map(importlib.import_module, names)
        for item in vars(module).values()
        if isinstance(item, type) and issubclass(item, Code) and item.__module__ == module.__name__
    }


@dataclass(frozen=True, eq=False)
class Design:
    """A building under a code: its `irregularities`, both analyses, and a `verdict`."""

    building: Building
    code: Code
    irregularities: tuple[Irregularity, ...]
    static: Analysis
    modal: Analysis

    @property
    def governing(self) -> Analysis:
        """The analysis that is checked, and that gives the frames their forces."""
        return self.static if self.code.governing_method == "static" else self.modal

    def rules(self, direction: str) -> Rules:
        """The period, R, static forces, spectrum and steps along "x" or "y"."""
        return self.static.rules[as_direction(direction)]

    @cached_property
    def modes(self) -> Modes:
        """Coupled, with the masses where they were put."""
        return coupled_modes(self.building)

    @cached_property
    def shared_joint_periods(self) -> Array | None:
        """[mode] in s, for members: the periods if crossing frames rise together, as in 3D."""
        building = self.building
        return shared_joint_periods(building) if isinstance(building, MemberBuilding) else None

    def mass_fractions(self) -> Array:
        """[mode, (x, y, rotation)]: each effective mass over the whole."""
        modes, n = self.modes, self.building.storeys
        shares = (modes.masses[:, None] * modes.shapes).reshape(3, n, -1).sum(axis=1) ** 2
        return (shares / modes.modal_masses / modes.masses.reshape(3, n).sum(axis=1)[:, None]).T

    def setbacks(self, direction: str) -> Array | None:
        """[level] in m: the least distance from the boundary, if the code's rule is known."""
        rule = self.rules(direction).setback
        return None if rule is None else rule(self.governing.displacements(direction))

    @property
    def checks(self) -> list[Check]:
        """Every rule that could be applied."""
        return [item for item in self._findings if isinstance(item, Check)]

    @property
    def cautions(self) -> list[str]:
        """What the checks pass over, but a designer should know."""
        return self._remarks("caution")

    @property
    def demands(self) -> list[str]:
        """What the code asks of the design of this building's members."""
        return self._remarks("demand")

    @property
    def not_applied(self) -> list[str]:
        """Rules that bear on this building, but for which the model or the settings fall short."""
        return self._remarks("not applied")

    @property
    def not_covered(self) -> tuple[str, ...]:
        """What the code asks, but this leaves out for every building."""
        return tuple(map(tr, (*self.code.NOT_COVERED, *_BEYOND_THE_MODEL)))

    @property
    def verdict(self) -> Verdict:
        """It fails if any check does. Otherwise it passes, with or without `cautions`."""
        return verdict_of(self.checks, self.cautions)

    def _remarks(self, kind: str) -> list[str]:
        return [r.text for r in self._findings if isinstance(r, Remark) and r.kind == kind]

    @cached_property
    def _findings_by_language(self) -> dict[str, list[Check | Remark]]:
        return {}

    @property
    def _findings(self) -> list[Check | Remark]:
        known = self._findings_by_language
        if language() not in known:
            own = self.code.findings(self.governing, self.irregularities)
            known[language()] = list(dict.fromkeys([*self._model_remarks(), *own]))
        return known[language()]

    def _model_remarks(self) -> Iterator[Remark]:
        building = self.building
        periods: dict[str, float] = {d: sway_modes(building, d).periods[0] for d in DIRECTIONS}
        texts = list(cautions.doubtful_inputs(building, periods))
        if self.shared_joint_periods is not None:
            texts += cautions.plane_frame_limits(self.modes.periods, self.shared_joint_periods)
        unknown = [item for item in self.irregularities if item.grade is None]
        if unknown:
            names = ", ".join(tr(item.name).lower() for item in unknown)
            texts.append(
                tr(
                    "The model cannot show these irregularities, and they are not declared: "
                    "{names}. The results take them as absent.",
                    names=names,
                )
            )
        yield from (Remark("caution", text) for text in texts)
        for item in unknown:
            yield Remark(
                "not applied",
                tr(
                    "{name} ({clause}): it is not declared.", name=tr(item.name), clause=item.clause
                ),
            )


def design(building: Building, code: Code | assessment.Settings) -> Design:
    """Apply a code to a building of members or of storey stiffnesses.

    The forces depend on the irregularities, and some of those on the forces. So it starts as
    regular, and repeats until no grade gets worse.
    """
    if isinstance(code, assessment.Settings):
        code = MexicoCity1987(**asdict(code))
    if not isinstance(code, Code):
        raise InputError(tr("Give a code with its settings, such as Peru2026(zone=4, ...)."))
    if building.storeys > MAX_STOREYS:
        raise InputError(
            tr(
                "The building has {storeys} storeys; the limit is {max_storeys}.",
                storeys=building.storeys,
                max_storeys=MAX_STOREYS,
            )
        )
    found: list[Irregularity] = []
    while True:
        asked = {direction: code.rules(building, direction, found) for direction in DIRECTIONS}
        static, modal = (Analysis(building, asked, method) for method in ("static", "modal"))
        graded = list(code.irregularities(static if code.governing_method == "static" else modal))
        before = found or [item._replace(grade="no") for item in graded]
        found = [max(pair, key=lambda item: item.rank) for pair in zip(graded, before, strict=True)]
        if [item.rank for item in found] == [item.rank for item in before]:
            return Design(building, code, tuple(found), static, modal)


def assess(
    building: Building, settings: Code | assessment.Settings
) -> assessment.Assessment | Design:
    """A building's checks, cautions and verdict, under the code that `settings` belongs to.

    Storey stiffnesses with the `Settings` of 1987 are worked storey by storey, as by hand, and
    give an `Assessment`. All else gives a `Design`.
    """
    if isinstance(settings, assessment.Settings) and not isinstance(building, MemberBuilding):
        return assessment.assess(building, settings)
    return design(building, settings)
