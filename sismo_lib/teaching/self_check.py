"""A chapter's checks on itself: the hand calculation against the library, or against sympy."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.language import later, tr
from sismo_lib.teaching.tables import Table, values

SELF_CHECK_CAPTION = later("Self-check")


def agree(pairs: Mapping[str, tuple[ArrayLike, ArrayLike]], tolerance: float = 1e-6) -> Table:
    """Show that the two values under each name are equal, or raise an AssertionError.

    A name says what is compared, in the pair's order: ``"Shears, by hand and by the library"``.
    Values are numbers or arrays of one shape. They may differ by `tolerance` times the largest
    of them, so give quantities of different units a pair each.
    """
    __tracebackhide__ = True
    for name, pair in pairs.items():
        first, second = (np.squeeze(np.array(value, dtype=float)) for value in pair)
        if problem := _difference(first, second, tolerance):
            raise AssertionError(
                tr(
                    "Self-check failed. {name}: {problem}. If you changed a cell other than the "
                    "inputs, or ran cells out of order, undo that and run the chapter from the "
                    "top.",
                    name=name,
                    problem=problem,
                )
            )
    return values(dict.fromkeys(pairs, tr("agree")), caption=tr(SELF_CHECK_CAPTION))


def _difference(first: np.ndarray, second: np.ndarray, tolerance: float) -> str:
    if first.shape != second.shape:
        return tr("the shapes are {first} and {second}", first=first.shape, second=second.shape)
    sizes = np.abs([first, second])
    allowed = tolerance * sizes[np.isfinite(sizes)].max(initial=0.0)
    for place in np.argwhere(~np.isclose(first, second, rtol=0, atol=allowed))[:1]:
        where = tr(" at index {place}", place=place.tolist()) if first.ndim else ""
        return tr(
            "{first:.8g} against {second:.8g}{where}, in SI units",
            first=first[*place,],
            second=second[*place,],
            where=where,
        )
    return ""
