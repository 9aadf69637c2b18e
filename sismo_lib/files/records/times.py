"""Puts a channel's samples on equal steps, or says why they cannot be."""

from __future__ import annotations

import numpy as np

from sismo_lib.files.records.columns import Channel
from sismo_lib.inputs import Array, InputError
from sismo_lib.language import later, tr

_AGREEMENT = 0.01  # between two statements of the step
_MOST_SAMPLES = 10_000_000


def at_equal_steps(channel: Channel, dt: float | None, name: str) -> tuple[Array, float, list[str]]:
    """The samples, their step, and what to warn of. `dt` is the reader's own, if given."""
    if channel.fault:
        raise InputError(f"{name}, {channel.fault}")
    values, times, notes = channel.values, channel.times, list(channel.notes)
    if len(values) < 2:
        fault = (
            later("{name} holds one sample; a record needs at least two.")
            if len(values)
            else later("{name} holds no samples; a record needs at least two.")
        )
        raise InputError(tr(fault, name=name))
    if channel.count not in (None, len(values)):
        notes.append(
            tr(
                "the header declares {count} samples, but {read} were read",
                count=channel.count,
                read=len(values),
            )
        )
    claims = {tr("its header"): channel.dt, tr("the argument dt"): dt}
    if times is not None:
        steps = np.diff(times)
        _refuse_gaps(steps, times, channel.lines, name)
        even = _even_step(times)
        if even is None:
            step = dt or float(f"{max(steps.min(), np.median(steps) / 4):.3g}")
            count = int((times[-1] - times[0]) / step + 1e-6) + 1
            if count > _MOST_SAMPLES:
                raise InputError(
                    tr(
                        "{name} would have {count:,} samples at a step of {step:g} s.",
                        name=name,
                        count=count,
                        step=step,
                    )
                )
            notes.append(
                tr(
                    "its steps are uneven, from {steps:.4g} to {longest:.4g} s, so it was "
                    "resampled at {step:g} s",
                    steps=steps.min(),
                    longest=steps.max(),
                    step=step,
                )
            )
            return np.interp(times[0] + step * np.arange(count), times, values), step, notes
        claims = {tr("its time column"): even} | claims
    (source, step), *others = [(who, claim) for who, claim in claims.items() if claim]
    for other, claim in others:
        if abs(claim - step) > _AGREEMENT * step:
            raise InputError(
                tr(
                    "{name}: {source} gives a time step of {step:g} s, but {other} gives "
                    "{claim:g} s.",
                    name=name,
                    source=source,
                    step=step,
                    other=other,
                    claim=claim,
                )
            )
    return values, step, notes


def _refuse_gaps(steps: Array, times: Array, lines: list[int], name: str) -> None:
    for i in np.flatnonzero(steps <= 0)[:1]:
        raise InputError(
            tr(
                "{name}, line {lines}: the time goes from {times:g} to {next_time:g} s. It must "
                "increase: is a row repeated, or are the times saved with too few decimals?",
                name=name,
                lines=lines[i + 1],
                times=times[i],
                next_time=times[i + 1],
            )
        )
    usual = np.quantile(steps, 0.5, method="lower")
    # In a regular record one lost row is a gap; in an irregular one, only a long silence.
    odd = np.abs(steps - usual) > 0.05 * usual
    regular = odd.sum() <= max(1, len(steps) / 20)
    for i in np.flatnonzero(steps > (1.9 if regular else 10) * usual)[:1]:
        raise InputError(
            tr(
                "{name}, line {lines}: there is a gap from {times:g} to {next_time:g} s, where the "
                "usual step is {usual:.4g} s.",
                name=name,
                lines=lines[i + 1],
                times=times[i],
                next_time=times[i + 1],
                usual=usual,
            )
        )


def _even_step(times: Array) -> float | None:
    """The step, if the times stray from it by no more than their printed digits explain."""
    counts = np.arange(len(times))
    mean = (times[-1] - times[0]) / counts[-1]
    # Times printed to a number of significant digits are coarsest in their highest decade.
    late = times[times >= 10 ** np.floor(np.log10(max(times[-1], 1)))]
    late = late if len(late) > 4 else times
    digits = (10.0**-places for places in range(1, 7))
    last_digit = next((d for d in digits if np.allclose(late / d, np.round(late / d), 0, 1e-4)), 0)
    slack = max(0.01 * mean, 1.001 * last_digit if last_digit < mean / 3 else 0)
    for step in (float(f"{mean:.3g}"), 1 / max(round(1 / mean), 1), mean):
        if np.ptp(times - step * counts) <= slack:
            return float(step)
    fitted = np.polyfit(counts, times, 1)[0]
    return float(fitted) if np.ptp(times - fitted * counts) <= 1.5 * slack else None
