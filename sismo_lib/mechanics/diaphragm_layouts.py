"""Ways to share a storey's stiffness among equally spaced axes."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.inputs import Array, InputError, number, series
from sismo_lib.language import tr
from sismo_lib.mechanics.diaphragm import axis_count

_SLACK = 1e-9
_MOST_TRIALS = 2_000_000


def layout_eccentricity(alphas: ArrayLike) -> Array:
    """From mid-length to the centre of torsion, over the floor's length. `alphas`: [..., axis]."""
    weights = np.asarray(alphas, dtype=float)
    return weights @ np.linspace(-0.5, 0.5, weights.shape[-1]) / weights.sum(axis=-1)


def stiffness_layouts(
    axes: int, eccentricity: float, bounds: tuple[float, float], step: float
) -> Array:
    """[layout, axis]: every set of α within `bounds` with a mean of 1 and this eccentricity.

    `eccentricity` is a fraction of the floor's length, positive towards the last axis.
    All but the last two α step up from the lower bound. The two conditions fix those two.
    """
    axes = axis_count(axes)
    e, step = number(eccentricity, tr("eccentricity"), sign="finite"), number(step, tr("step of α"))
    low, high = series(bounds, tr("range of α"), per="bound", sign="finite", count=2)
    low, high = number(low, tr("least α")), number(high, tr("greatest α"))
    if not low <= 1 <= high:
        raise InputError(
            tr(
                "α runs from {low:g} to {high:g}; that must include its mean, 1.",
                low=low,
                high=high,
            )
        )
    reach = _largest_eccentricity(axes, low, high)
    if abs(e) > reach + _SLACK:
        raise InputError(
            tr(
                "No layout of {axes} axes with {low:g} ≤ α ≤ {high:g} reaches an eccentricity of "
                "{e:g}. The largest is {reach:.3f}.",
                axes=axes,
                low=low,
                high=high,
                e=e,
                reach=reach,
            )
        )
    stops = math.floor((high - low) / step + _SLACK) + 1
    if (axes - 2) * math.log(stops) > math.log(_MOST_TRIALS):
        raise InputError(
            tr(
                "A step of {step:g} on {axes} axes gives too many layouts; widen it.",
                step=step,
                axes=axes,
            )
        )

    chosen = low + step * np.indices([stops] * (axes - 2)).reshape(-1, stops ** (axes - 2)).T
    conditions = np.array([np.ones(axes), np.linspace(-0.5, 0.5, axes)])
    remainder = axes * np.array([1, e]) - chosen @ conditions[:, :-2].T
    layouts = np.hstack([chosen, np.linalg.solve(conditions[:, -2:], remainder.T).T])
    layouts = layouts[((layouts > low - _SLACK) & (layouts < high + _SLACK)).all(axis=1)]
    if not len(layouts):
        raise InputError(
            tr(
                "No layout in steps of {step:g} has an eccentricity of {e:g}; refine it.",
                step=step,
                e=e,
            )
        )
    return layouts.round(12)


def _largest_eccentricity(axes: int, low: float, high: float) -> float:
    """Start every axis at the lower bound, then fill them to the upper one from the far end."""
    spare = axes * (1 - low) - (high - low) * np.arange(axes)[::-1]
    return float(layout_eccentricity(low + np.clip(spare, 0, high - low)))
