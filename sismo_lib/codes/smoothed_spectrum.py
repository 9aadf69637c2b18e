"""The smoothed design spectrum of the substitute-structure method.

As given by Chávez Zegarra (1977), section 3.2.3 and figure 3-1, after Shibata and Sozen. It
was drawn over two components each of El Centro 1940, Taft 1952 and Managua 1972.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.inputs import Array, InputError, as_array, checked_periods, damping_ratio, number
from sismo_lib.language import tr


def smoothed_spectrum(
    periods: ArrayLike, peak_acceleration: float, damping: ArrayLike = 0.02
) -> Array:
    """Spectral acceleration, in the unit of ``peak_acceleration``.

    Periods, in s, and damping ratios, as fractions, broadcast together.
    The first branch falls to zero with the period, as published, although a rigid structure
    feels the whole ground acceleration.
    """
    peak = number(peak_acceleration, tr("peak ground acceleration"), "m/s²")
    T = checked_periods(periods)
    correction = damping_correction(damping)
    try:
        np.broadcast_shapes(T.shape, correction.shape)
    except ValueError:
        raise InputError(
            tr(
                "There are {size} periods and {size_2} damping ratios. Give one damping ratio, or "
                "one per period.",
                size=T.size,
                size_2=correction.size,
            )
        ) from None
    amplification = np.minimum(25 * T, 1.5 / np.maximum(T, 0.4))
    return np.asarray(peak * amplification * correction)


def damping_correction(damping: ArrayLike) -> Array:
    """The ordinate at this damping ratio over the ordinate at 2% (equation 1)."""
    ratios = as_array(damping, tr("damping ratio"))
    for ratio in ratios.flat:
        damping_ratio(ratio)
    return np.asarray(8 / (6 + 100 * ratios))
