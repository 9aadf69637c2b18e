"""The checks in a few lines."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import groupby

from sismo_lib.codes.checks import Check
from sismo_lib.codes.ntc1987.assessment import Assessment
from sismo_lib.codes.procedure import Design
from sismo_lib.mechanics.building import DIRECTIONS
from sismo_lib.teaching.display_units import quantity
from sismo_lib.teaching.tables import Table

Result = Assessment | Design


def headline(result: Result) -> str:
    checks, cautions = result.checks, len(result.cautions)
    failed = [check for check in checks if not check.passes]
    if failed:
        tally = f"The building fails {len(failed)} of {len(checks)} checks"
        tally += f", and has {cautions} caution{'s' * (cautions > 1)}." if cautions else "."
    elif cautions:
        tally = (
            f"The building passes with cautions: it meets its {len(checks)} checks, but read the "
            f"{cautions} caution{'s' * (cautions > 1)}."
        )
    else:
        tally = f"The building passes all {len(checks)} checks."
    worst = max(failed or [check for check in checks if check.storey], key=_use)
    if worst.value is None:
        return f"{tally} The governing check is {worst.name.lower()} ({worst.clause})."
    place = f" in storey {worst.storey}" if worst.storey else ""
    return (
        f"{tally} The governing check is {worst.name.lower()}{place}, at {_use(worst):.2f} times "
        "its limit."
    )


def _use(check: Check) -> float:
    """A rule that forbids the building comes before any that it only exceeds."""
    return math.inf if check.value is None or check.limit is None else check.value / check.limit


def _value_and_limit(check: Check) -> tuple[str, str]:
    if check.value is None or check.limit is None:
        return check.finding, ""
    digits = 0 if check.unit == "tf·m" else 2
    return quantity(check.value, check.unit, digits), quantity(check.limit, check.unit, digits)


def direction_lines(result: Result) -> list[str]:
    lines = []
    for direction in DIRECTIONS:
        if isinstance(result, Design):
            strongest = result.mass_fractions()[:, DIRECTIONS.index(direction)].argmax()
            period = result.modes.periods[strongest]
            static, modal = result.static.shears(direction)[0], result.modal.shears(direction)[0]
        else:
            sway = result.along(direction)
            period, static, modal = (
                sway.modes.periods[0],
                sway.loads.shears[0],
                sway.modal_shears[0],
            )
        lines.append(
            f"Along {direction}: period {quantity(period, 's')}, base shear "
            f"{quantity(static, 'tf')} static and {quantity(modal, 'tf')} modal."
        )
    return lines


def leading_lines(result: Result) -> list[str]:
    """The verdict and then each caution: what a reader must see before any table."""
    return [headline(result), *(f"Caution: {caution}" for caution in result.cautions)]


def storey_list(storeys: Sequence[int], most: int = 6) -> str:
    """Such as ``1-4, 7``."""
    groups = groupby(enumerate(storeys), lambda pair: pair[1] - pair[0])
    runs = [[storey for _, storey in group] for _, group in groups]
    texts = [f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs]
    return ", ".join(texts[:most]) + (" and more" if len(texts) > most else "")


def outcome(check: Check) -> str:
    if check.passes or not check.failing_storeys:
        return "passes" if check.passes else "FAILS"
    plural = "s" if len(check.failing_storeys) > 1 else ""
    return f"FAILS in storey{plural} {storey_list(check.failing_storeys)}"


def checks_table(result: Result) -> Table:
    """Each check at its worst storey. It does not show the cautions."""
    rows = [
        [
            check.name,
            check.clause,
            str(check.storey or ""),
            *_value_and_limit(check),
            outcome(check),
        ]
        for check in result.checks
    ]
    headings = ["Check", "Rule", "Worst storey", "Value", "Limit", "Result"]
    return Table(headings, rows, [False, False, True, True, True, False])


def verdict(title: str, result: Result) -> str:
    building, checks = result.building, result.checks
    if isinstance(result, Design):
        basis = f"{result.code.NAME}, {result.code.governing_method} method"
    else:
        basis = f"NTC-1987, zone {result.settings.zone}, group {result.settings.group}"
    lines = [
        title,
        *leading_lines(result),
        "",
        f"{basis}. Storeys: {building.storeys}. Frames: {len(building.frames)}. "
        f"Weight: {quantity(building.weights.sum(), 'tf')}.",
        *direction_lines(result),
        "",
    ]
    figures = [f"{v}, limit {most}" if most else v for v, most in map(_value_and_limit, checks)]
    widths = max(len(check.name) for check in checks), max(map(len, figures))
    for check, text in zip(checks, figures, strict=True):
        lines.append(f"  {check.name:{widths[0]}}  {text:>{widths[1]}}  {outcome(check)}")
    if isinstance(result, Design):
        notes = [f"{check.name}: {check.remedy}" for check in checks if not check.passes]
        notes += [
            f"Irregularity found: {i.name.lower()}. {i.effect}"
            for i in result.irregularities
            if i.rank
        ]
        notes += [f"For the design: {demand}" for demand in result.demands]
        notes += [f"Not applied: {rule}" for rule in result.not_applied]
        lines += ["", *notes] if notes else []
    return "\n".join(line.rstrip() for line in lines)
