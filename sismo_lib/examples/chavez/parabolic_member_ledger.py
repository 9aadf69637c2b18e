"""Chapter II has no worked example. Its printed results are the coefficients of its matrices.

The library takes equation 9 as printed, so these rows show that equations 4 and 10 agree with it.
"""

from __future__ import annotations

import numpy as np

from sismo_lib.examples.chavez import SOURCE
from sismo_lib.examples.ledger import Row, Sheet
from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.mechanics.takizawa import SECTION_MOMENTS, parabolic_flexibility


def rows() -> list[Row]:
    sheet = Sheet(SOURCE, basis="printed values")
    fA, fB, f0, fAB = _coefficients()
    quantity = tr("coefficient of {}")
    terms = [_in("fA", "f11"), _in("fAB", "f11"), _in("fB", "f22"), _in("fAB", "f22")]
    computed = [fA[0, 0], fAB[0, 0], fB[1, 1], fAB[1, 1]]
    sheet.series(tr("chapter II, equation 10"), quantity, terms, "", "2 -1 2 -1", computed)
    quantity = tr("denominator of the coefficient of {}")
    terms = [
        _in("fB", "f11"),
        _in("f0", "f11"),
        _in("fA", "f12"),
        _in("fB", "f12"),
        _in("fAB", "f12"),
        _in("fA", "f22"),
    ]
    computed = [1 / fB[0, 0], -1 / f0[0, 0], -1 / fA[0, 1], -1 / fB[0, 1], 2 / fAB[0, 1]]
    computed += [1 / fA[1, 1]]
    sheet.series(tr("chapter II, equation 10"), quantity, terms, "", "3 3 2 2 3 3", computed)

    # Without shear, equation 8 reads f = (e/10 + e0/15)·L, and f0 = e0·L/6.
    eA, eB, e0, root = fA / 10, fB / 10, (fA + fB) / 15 + f0 / 6, fAB / 10
    for entry, place, printed in (
        ("f11", (0, 0), "5 30 10 10"),
        ("f12", (0, 1), "20 20 15 15"),
        ("f22", (1, 1), "30 5 10 10"),
    ):
        terms = [_in(term, entry) for term in ("eA", "eB", "e0", tr("the root"))]
        sizes = np.abs([eA[place], eB[place], e0[place], root[place]])
        sheet.series(tr("chapter II, equation 4"), quantity, terms, "", printed, 1 / sizes)
    terms = [tr("MA in the midspan moment"), tr("MB in the midspan moment")]
    sheet.series(tr("section 2.3"), quantity, terms, "", "2 2", [-1, 1] / SECTION_MOMENTS[1])
    return sheet.rows


def _in(term: str, entry: str) -> str:
    return tr("{term} in {entry}", term=term, entry=entry)


def _coefficients() -> tuple[Array, Array, Array, Array]:
    """The matrices that multiply fA, fB, f0 and fAB, read back from the library's flexibility."""
    elastic = parabolic_flexibility(1, 1, 1)
    fA, fB = parabolic_flexibility(2, 1, 1) - elastic, parabolic_flexibility(1, 2, 1) - elastic
    fAB = (parabolic_flexibility(2, 2, 1, 1) - parabolic_flexibility(2, 2, 1, -1)) / 2
    return fA, fB, elastic - fA - fB, fAB
