"""What a seismic code gives the procedure: a module in `codes/rules` subclasses `Code`."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple

import numpy as np

from sismo_lib.codes.checks import Check
from sismo_lib.codes.options import check_options, option
from sismo_lib.inputs import Array
from sismo_lib.language import later
from sismo_lib.mechanics.building import Building, Direction

if TYPE_CHECKING:
    from sismo_lib.codes.analysis import Analysis

METHODS = {"modal": "modal, dinámico, dynamic, modal espectral", "static": "estático"}
GRADES = (later("no"), later("yes"), later("extreme"))
DECLARED = {"no": "no, n", "yes": "sí, s, y", "extreme": "extrema, extremo"}
PRESENT = {grade: DECLARED[grade] for grade in GRADES[:2]}


def method_option() -> Any:
    return option(
        "método",
        later("The method whose results are checked. Both are always reported."),
        "modal",
        choices=METHODS,
    )


def partitions_option(note: str) -> Any:
    choices = {
        "attached": "ligados, ligada, unidos, unida, no aislada, dañables, D",
        "detached": "desligados, desligada, aislados, aislada, separados, ND",
    }
    names = "muros divisorios, tabiquería, elementos no estructurales"
    return option(names, note, "attached", choices=choices)


class Step(NamedTuple):
    """A line of the hand calculation: a `value` in SI or a word, the `unit` to show it in, and
    how it is found."""

    symbol: str
    value: float | str
    unit: str
    how: str
    clause: str


class Irregularity(NamedTuple):
    """`grade` is "no", "yes" or "extreme", or None if the model cannot show it and it was not
    declared. `source` is "computed" or "declared". `value` is the measure where it is worst.

    `name`, `grade` and `source` are English in any language.
    """

    name: str
    clause: str
    rule: str
    grade: str | None
    source: str
    value: float | None = None
    storey: int | None = None
    direction: str | None = None
    effect: str = ""

    @property
    def rank(self) -> int:
        """0 if it is absent or unknown, 1 if present, 2 if extreme."""
        return GRADES.index(self.grade or "no")


@dataclass(frozen=True, eq=False, kw_only=True)
class Rules:
    """What a code asks of one building along one direction, in SI. Arrays are [level].

    The `eccentricity` is accidental. With `storey_torques` it belongs to each storey's shear, after
    `amplification` of the static one; otherwise it moves each floor's force or mass.
    """

    period: float  # that the static method used
    R: float | None
    forces: Array  # static
    spectrum: Callable[[Array], Array]  # reduced, in m/s², at periods in s
    steps: Sequence[Step]
    eccentricity: Array
    storey_torques: bool = False
    amplification: float = 1.0
    orthogonal: float = 0.3  # the share of the other direction that acts with this one
    orthogonal_torsion: bool = True  # whether that share has its accidental torsion too
    root_sum: bool = False  # whether modal results add the directions as a root sum of squares
    least_modal_shear: float = 0.0
    displacement_factor: float
    static_relief: float = 1.0  # on the static forces, for displacements alone
    amplify_from: float = np.inf  # the stability index from which 1/(1 − θ) is applied
    drift_limit: float | None
    checks_edge_drift: bool = True  # whether that limit is applied to the worse edge
    setback: Callable[[Array], Array] | None = None  # from the boundary, given the displacements


class Remark(NamedTuple):
    """A "caution", a "demand" on the design of members, or a rule "not applied"."""

    kind: str
    text: str


@dataclass(frozen=True, kw_only=True)
class Code(ABC):
    """A code, with the settings of one project as its fields. Declare each with `option`."""

    NAME: ClassVar[str]  # as a file gives it
    ALSO_NAMED: ClassVar[str] = ""
    # The next four are marked with `later`, and translated where they are shown.
    TITLE: ClassVar[str]
    BASIS: ClassVar[str]  # which text was followed
    NOT_COVERED: ClassVar[Sequence[str]]
    # A sentence or two for each of: weights, torsion, modes, scaling, drift, stability, separation.
    TEXTS: ClassVar[dict[str, str]]
    EXAMPLE: ClassVar[dict[str, Any]]  # the settings that a template starts with

    def __post_init__(self) -> None:
        check_options(self)

    def of(self, name: str, direction: str) -> Any:
        """A setting that has a value for each direction."""
        return getattr(self, f"{name}_{direction}")

    @property
    def governing_method(self) -> str:
        """The method that is checked: "static" or "modal"."""
        return str(getattr(self, "method", "modal"))

    def live_shares(self, levels: int) -> Array | None:
        """[level]: the part of the live load that counts as weight, if the settings fix it."""
        return None

    @abstractmethod
    def rules(
        self, building: Building, direction: Direction, found: Sequence[Irregularity]
    ) -> Rules:
        """The forces and factors along one direction, given the irregularities `found`."""

    def irregularities(self, trial: Analysis) -> Iterable[Irregularity]:
        """Every irregularity that the code names, graded on a trial analysis."""
        return ()

    @abstractmethod
    def findings(
        self, analysis: Analysis, found: Sequence[Irregularity]
    ) -> Iterator[Check | Remark]:
        """The checks, and all else that the designer must be told."""
