"""The ledger: each result that a source prints, beside what the library computes now."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal, SupportsFloat, get_args

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.language import later, tr
from sismo_lib.units import size_of

Status = Literal["match", "rounding", "misprint", "erratum", "not reproducible"]
STATUSES: tuple[Status, ...] = get_args(Status)
# What a computed value rests on: the library, from the source's inputs; arithmetic on results
# that the source prints; or an input of ours, fitted or standing in for a lost one.
Basis = Literal["inputs", "printed values", "fit or stand-in"]
BASES: tuple[Basis, ...] = get_args(Basis)
# A row's status and basis stay in English. Whatever shows one passes it through `tr`.
_SHOWN = (
    later("match"), later("rounding"), later("misprint"), later("erratum"),
    later("not reproducible"), later("inputs"), later("printed values"), later("fit or stand-in"),
)  # fmt: skip

_REFERENCE_TOLERANCE = 1e-3
_MARKS: dict[str, Status] = {
    "": "match",
    "~": "rounding",
    ">": "misprint",
    "!": "erratum",
    "?": "not reproducible",
}
_NUMBER = r"[-+]?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?"
_ENTRY = re.compile(rf"({_NUMBER})(?:([~!?])|(>)({_NUMBER}))?")


class _StockNote(str):
    """The note of a rounding that was given no explanation of its own."""


def _within(value: float, printed: str, last_digits: float, fraction: float = 0.0) -> bool:
    last_digit = 10.0 ** int(Decimal(printed).as_tuple().exponent)
    allowed = max(last_digits * last_digit, fraction * abs(float(printed)))
    # An exact tie, such as 0.25 printed as 0.3, must not fall to floating-point noise.
    return abs(value - float(printed)) <= allowed * (1 + 1e-9)


def matches(value: float, printed: str) -> bool:
    return _within(value, printed, 0.5)


def is_rounding_of(value: float, printed: str) -> bool:
    return _within(value, printed, 2, 0.01)


@dataclass(frozen=True)
class Row:
    """Values are in `unit`. `printed` is text, because its last digit sets the tolerance.

    `where`, `quantity` and `note` are in the language that was current when the row was made.
    """

    source: str
    where: str
    quantity: str
    unit: str
    printed: str
    computed: float | None
    status: Status
    note: str = ""
    corrected: str | None = None  # a misprint's intended reading
    repeated: float | None = None  # what repeating the source's slip or rounding gives
    basis: Basis = "inputs"
    reference: float | None = None  # the computed value again, by a separate route

    @property
    def holds(self) -> bool:
        """Whether today's computed value bears out the declared status.

        A value that the printed one does not pin down must agree with its `reference`.
        """
        if self.status != "match" and not self.note:
            return False
        if self.computed is None:
            return self.status == "not reproducible"
        if not math.isfinite(self.computed):
            return False
        agrees = matches(self.computed, self.printed)
        confirmed = self.reference is not None and math.isclose(
            self.computed, self.reference, rel_tol=_REFERENCE_TOLERANCE, abs_tol=1e-12
        )
        repeated = math.inf if self.repeated is None else self.repeated
        match self.status:
            case "match":
                return agrees
            case "rounding":
                explained = matches(repeated, self.printed) and not isinstance(
                    self.note, _StockNote
                )
                close = is_rounding_of(self.computed, self.printed)
                return not agrees and (close or (explained and confirmed))
            case "misprint":
                return not agrees and is_rounding_of(self.computed, self.corrected or self.printed)
            case "erratum":
                return not agrees and confirmed and is_rounding_of(repeated, self.printed)
            case "not reproducible":
                return not agrees and confirmed

    @property
    def fault(self) -> str:
        """What to say if the row does not hold."""
        second = (
            ""
            if self.reference is None
            else tr(", by a separate route {reference:.6g}", reference=self.reference)
        )
        return tr(
            "DOES NOT HOLD as {status}: {source}, {where}, {quantity}: printed {printed}, "
            "computed {computed_text} {unit}{second}",
            status=tr(self.status),
            source=self.source,
            where=self.where,
            quantity=self.quantity,
            printed=self.printed,
            computed_text=self.computed_text,
            unit=self.unit,
            second=second,
        )

    @property
    def computed_text(self) -> str:
        """The computed value to one digit more than was printed."""
        if self.computed is None:
            return ""
        decimals = max(0, 1 - int(Decimal(self.printed).as_tuple().exponent))
        steady = float(f"{self.computed:.11g}")  # so that a tie rounds alike on every machine
        return f"{steady:z.{decimals}f}"


@dataclass
class Sheet:
    """Collects a source's rows. A mark after a printed value declares its status:

    ``32.49`` match, ``18.75~`` rounding, ``168>1.68`` misprint with its corrected reading,
    ``32.68!`` erratum, ``7.33?`` not reproducible. Computed, repeated and reference values
    come in SI. Rows take the sheet's `basis` unless they name another. A place or a note
    may be a constant that `later` marks: it is translated here.
    """

    source: str
    rows: list[Row] = field(default_factory=list)
    basis: Basis = "inputs"

    def add(
        self,
        where: str,
        quantity: str,
        unit: str,
        printed: str,
        computed: SupportsFloat | None,
        note: str = "",
        repeated: SupportsFloat | None = None,
        *,
        basis: Basis | None = None,
        reference: SupportsFloat | None = None,
    ) -> None:
        entry = _ENTRY.fullmatch(printed)
        if entry is None:
            raise ValueError(
                tr(
                    "{where}, {quantity}: cannot read the printed value {printed!r}.",
                    where=where,
                    quantity=quantity,
                    printed=printed,
                )
            )
        value, mark, arrow, corrected = entry.groups()
        status = _MARKS[mark or arrow or ""]
        note = tr(note)
        if status == "rounding" and not note:
            note = _StockNote(tr("Rounded values were carried forward."))
        now, again, second = (
            None if si is None else float(si) / size_of(unit)
            for si in (computed, repeated, reference)
        )
        place = (self.source, tr(where), quantity, unit)
        self.rows.append(
            Row(*place, value, now, status, note, corrected, again, basis or self.basis, second)
        )

    def series(
        self,
        where: str,
        quantity: str,
        labels: Iterable[object],
        unit: str,
        printed: str,
        computed: ArrayLike,
        notes: Mapping[str, str] | None = None,
        repeated: ArrayLike | None = None,
        *,
        basis: Basis | None = None,
        reference: ArrayLike | None = None,
    ) -> None:
        """A row per label, which fills the ``{}`` in `quantity`. `notes` is keyed by mark."""
        values = np.ravel(computed)
        repeats, seconds = (
            [None] * len(values) if given is None else np.ravel(given)
            for given in (repeated, reference)
        )
        for label, entry, value, repeat, second in zip(
            labels, printed.split(), values, repeats, seconds, strict=True
        ):
            note = next((text for mark, text in (notes or {}).items() if mark in entry), "")
            name = quantity.format(label)
            self.add(where, name, unit, entry, value, note, repeat, basis=basis, reference=second)


def totals(rows: Iterable[Row]) -> dict[Basis, list[int]]:
    """For each basis that occurs, how many rows have each of `STATUSES`."""
    counts = Counter((row.basis, row.status) for row in rows)
    lines = {basis: [counts[basis, status] for status in STATUSES] for basis in BASES}
    return {basis: line for basis, line in lines.items() if any(line)}
