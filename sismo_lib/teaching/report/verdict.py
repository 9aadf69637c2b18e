"""The checks in a few lines."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import groupby

from sismo_lib.codes.checks import Check
from sismo_lib.codes.code import METHODS
from sismo_lib.codes.ntc1987.assessment import Assessment
from sismo_lib.codes.options import spelled
from sismo_lib.codes.procedure import Design
from sismo_lib.language import later, tr, tr_count
from sismo_lib.mechanics.building import DIRECTIONS
from sismo_lib.teaching.display_units import quantity
from sismo_lib.teaching.tables import Table

Result = Assessment | Design


class Alarm(str):
    """A cell that the report highlights. It stays one through `table`."""

    def __str__(self) -> str:
        return self


def headline(result: Result) -> str:
    checks, cautions = result.checks, len(result.cautions)
    failed = [check for check in checks if not check.passes]
    if failed and cautions:
        tally = tr_count(
            "The building fails {failed} of {checks} checks, and has {count} caution.",
            "The building fails {failed} of {checks} checks, and has {count} cautions.",
            cautions,
            failed=len(failed),
            checks=len(checks),
        )
    elif failed:
        tally = tr(
            "The building fails {failed} of {checks} checks.",
            failed=len(failed),
            checks=len(checks),
        )
    elif cautions:
        tally = tr_count(
            "The building passes with cautions: it meets its {checks} checks, but read the "
            "{count} caution.",
            "The building passes with cautions: it meets its {checks} checks, but read the "
            "{count} cautions.",
            cautions,
            checks=len(checks),
        )
    else:
        tally = tr("The building passes all {count} checks.", count=len(checks))
    worst = max(failed or [check for check in checks if check.storey], key=_use)
    if worst.value is None:
        return tr(
            "{tally} The governing check is {name} ({clause}).",
            tally=tally,
            name=worst.name.lower(),
            clause=worst.clause,
        )
    text = (
        later(
            "{tally} The governing check is {name} in storey {storey}, at {use:.2f} times its "
            "limit."
        )
        if worst.storey
        else later("{tally} The governing check is {name}, at {use:.2f} times its limit.")
    )
    return tr(text, tally=tally, name=worst.name.lower(), storey=worst.storey, use=_use(worst))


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
            tr(
                "Along {direction}: period {period}, base shear {static} static and {modal} modal.",
                direction=direction,
                period=quantity(period, "s"),
                static=quantity(static, "tf"),
                modal=quantity(modal, "tf"),
            )
        )
    return lines


def leading_lines(result: Result) -> list[str]:
    """The verdict and then each caution: what a reader must see before any table."""
    return [
        headline(result),
        *(tr("Caution: {caution}", caution=caution) for caution in result.cautions),
    ]


def storey_list(storeys: Sequence[int], most: int = 6) -> str:
    """Such as ``1-4, 7``."""
    groups = groupby(enumerate(storeys), lambda pair: pair[1] - pair[0])
    runs = [[storey for _, storey in group] for _, group in groups]
    texts = [f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs]
    return ", ".join(texts[:most]) + (tr(" and more") if len(texts) > most else "")


def passes_or_fails(passes: bool) -> str:
    return tr("passes") if passes else Alarm(tr("FAILS"))


def outcome(check: Check) -> str:
    if check.passes or not check.failing_storeys:
        return passes_or_fails(check.passes)
    count, storeys = len(check.failing_storeys), storey_list(check.failing_storeys)
    return Alarm(
        tr_count("FAILS in storey {storeys}", "FAILS in storeys {storeys}", count, storeys=storeys)
    )


def method_name(result: Design) -> str:
    """Of the method that is checked."""
    return spelled(METHODS, result.governing.method)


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
    headings = [tr("Check"), tr("Rule"), tr("Worst storey"), tr("Value"), tr("Limit"), tr("Result")]
    return Table(headings, rows, [False, False, True, True, True, False])


def verdict(title: str, result: Result) -> str:
    building, checks = result.building, result.checks
    if isinstance(result, Design):
        basis = tr("{code}, {method} method", code=result.code.NAME, method=method_name(result))
    else:
        basis = tr(
            "NTC-1987, zone {zone}, group {group}",
            zone=result.settings.zone,
            group=result.settings.group,
        )
    lines = [
        title,
        *leading_lines(result),
        "",
        tr(
            "{basis}. Storeys: {storeys}. Frames: {count}. Weight: {weights}.",
            basis=basis,
            storeys=building.storeys,
            count=len(building.frames),
            weights=quantity(building.weights.sum(), "tf"),
        ),
        *direction_lines(result),
        "",
    ]
    figures = [
        tr("{v}, limit {most}", v=v, most=most) if most else v
        for v, most in map(_value_and_limit, checks)
    ]
    widths = max(len(check.name) for check in checks), max(map(len, figures))
    for check, text in zip(checks, figures, strict=True):
        lines.append(f"  {check.name:{widths[0]}}  {text:>{widths[1]}}  {outcome(check)}")
    if isinstance(result, Design):
        notes = [f"{check.name}: {check.remedy}" for check in checks if not check.passes]
        notes += [
            tr("Irregularity found: {name}. {effect}", name=tr(i.name).lower(), effect=i.effect)
            for i in result.irregularities
            if i.rank
        ]
        notes += [tr("For the design: {demand}", demand=demand) for demand in result.demands]
        notes += [tr("Not applied: {rule}", rule=rule) for rule in result.not_applied]
        lines += ["", *notes] if notes else []
    return "\n".join(line.rstrip() for line in lines)
