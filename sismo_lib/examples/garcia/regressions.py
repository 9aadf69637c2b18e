"""The thesis's design equations, fitted afresh by least squares."""

from __future__ import annotations

import numpy as np

from sismo_lib.examples.garcia.study import HEIGHTS, Study
from sismo_lib.inputs import Array
from sismo_lib.language import later

_LOGARITHM = "a ln ψ + b"
# What each equation gives, and its form. Chapter 3 is on frames, and chapter 4 on dual systems.
FORMS = {
    "3.2": (later("Error, end axes"), "a r + b"),
    "3.3": (later("Error, inner axes"), "a r + b"),
    "3.4": (later("Shear, equal frames"), _LOGARITHM),
    "3.5": (later("Shear, any frames"), _LOGARITHM),
    "3.6": (later("Moment, equal frames"), _LOGARITHM),
    "3.7": (later("Moment, any frames"), _LOGARITHM),
    "3.8": (later("Error, 3 storeys"), "a ψᵇ"),
    "3.9": (later("Error, 5 storeys"), "a ψᵇ"),
    "4.2": (later("Shear, e/B = 0"), _LOGARITHM),
    "4.3": (later("Shear, e/B = 0.1"), _LOGARITHM),
    "4.4": (later("Shear, e/B = 0.2"), _LOGARITHM),
    "4.5": (later("Moment, e/B = 0"), _LOGARITHM),
    "4.6": (later("Moment, e/B = 0.1"), _LOGARITHM),
    "4.7": (later("Moment, e/B = 0.2"), _LOGARITHM),
    "4.8": (later("Error, e/B = 0"), "a Nᵇ ψᶜ"),
    "4.9": (later("Error, e/B = 0.2"), "a Nᵇ ψᶜ"),
}


def refit(frames: Study, dual: Study) -> dict[str, Array]:
    """Each equation's coefficients, in the order in which it prints them."""
    ratio, errors = frames.alphas[:, 0] / frames.alphas[:, 1], frames.errors()[0]
    equal = np.isclose(frames.alphas, 1).all(axis=1)
    fits = {
        "3.2": np.polyfit(ratio, errors[:, 0], 1),
        "3.3": np.polyfit(ratio, errors[:, 1], 1),
        "3.4": envelope_fit(frames.psis, frames.shears()[:, equal]),
        "3.5": envelope_fit(frames.psis, frames.shears()),
        "3.6": envelope_fit(frames.psis, frames.moments()[:, equal]),
        "3.7": envelope_fit(frames.psis, frames.moments()),
        "3.8": _error_fit(frames.psis, frames.worst_errors(3)),
        "3.9": _error_fit(frames.psis, frames.worst_errors(5)),
    }
    for first, values in ((2, dual.shears()), (5, dual.moments())):
        for number, e in enumerate((0, 0.1, 0.2), first):
            fits[f"4.{number}"] = envelope_fit(dual.psis, values[:, dual.at(e)])
    return fits | {"4.8": height_fit(dual, 0), "4.9": height_fit(dual, 0.2)}


def envelope_fit(psis: Array, values: Array) -> Array:
    """(a, b) of a·ln ψ + b, through the largest of `values`, [ψ, layout]."""
    return np.polyfit(np.log(psis), values.max(axis=1), 1)


def _power_fit(x: Array, y: Array) -> Array:
    exponent, logarithm = np.polyfit(np.log(x), np.log(y), 1)
    return np.array([np.exp(logarithm), exponent])


def _error_fit(psis: Array, errors: Array) -> Array:
    """(a, b) of a·ψ^b. The last ψ is the reference, so its error is zero and it is left out."""
    return _power_fit(psis[:-1], errors[:-1].max(axis=1))


def height_fit(study: Study, eccentricity: float) -> Array:
    """(a, b, c) of a·N^b·ψ^c: a power of N through each height's factor, and the mean exponent."""
    heights, chosen = np.array(HEIGHTS[1:]), study.at(eccentricity)
    fits = np.array([_error_fit(study.psis, study.worst_errors(n)[:, chosen]) for n in heights])
    return np.append(_power_fit(heights, fits[:, 0]), fits[:, 1].mean())
