"""Chapter 2 and figure 4.3: the stiffness matrices, the closed forms and their limits."""

from __future__ import annotations

import numpy as np

from sismo_lib.examples.garcia import SOURCE
from sismo_lib.examples.ledger import Row, Sheet
from sismo_lib.inputs import Array
from sismo_lib.language import later, tr
from sismo_lib.mechanics.diaphragm import flexible_diaphragm
from sismo_lib.mechanics.frame_element import bending_stiffness

_EQUAL = np.ones(4)
_PSIS = np.array([0.5, 1.0, 2.0])
_SIGN = later(
    "The sign does not follow the thesis's negative load. Its reactions are not affected."
)


def rows() -> list[Row]:
    sheet = Sheet(SOURCE)
    _matrices(sheet)
    _displacements(sheet)
    _reactions(sheet)
    return sheet.rows


def _matrices(sheet: Sheet) -> None:
    """The slab's part of the upper triangle, rotations first. Zeros off the band are skipped."""
    for where, axes, printed in (
        (tr("equation 2.1"), 4, "4 2 6 -6  8 2 6 -6  8 2 6 -6  4 6 -6  12 -12 24 -12 24 -12 12"),
        (
            tr("figure 4.3"),
            5,
            "4 2 6 -6  8 2 6 -6  8 2 6 -6  8 2 6 -6  4 6 -6  12 -12 24 -12 24 -12 24 -12 12",
        ),
    ):
        K = np.zeros((2 * axes, 2 * axes))
        for bay in range(axes - 1):
            freedoms = [axes + bay, bay, axes + bay + 1, bay + 1]
            K[np.ix_(freedoms, freedoms)] += bending_stiffness(1, 1)
        places = np.nonzero(np.triu(K))
        labels = [f"{row + 1}, {column + 1}" for row, column in zip(*places, strict=True)]
        sheet.series(where, tr("K[{}], with EI = L = 1"), labels, "", printed, K[places])


def _displacements(sheet: Sheet) -> None:
    """The thesis takes its load as negative, so its displacements are ours, negated."""
    sheet.add(
        tr("equation 2.3"), tr("load on axis D, in W·L"), "", "0.5>-0.5",
        -flexible_diaphragm(1, [1, 1]).reactions[0, 1], _SIGN,
    )  # fmt: skip
    floor = flexible_diaphragm(_PSIS, _EQUAL)
    s = np.linspace(0, 1, 5)
    curves = -floor.slab_displacement(s)[:, 0]
    # A bay deflects as a quartic, so five points give the slope at its left end exactly.
    slopes = np.linalg.solve(np.vander(s, increasing=True), curves[..., None])[:, :, 1, 0]
    slopes *= _PSIS[:, None]
    for name, values, printed in (
        ("8 θ_A", 8 * slopes[:, 0], "1>-1 36>-36 12"),
        ("24 θ_B", 24 * slopes[:, 1], "-1>1 48>-48 12"),
        ("v_A", curves[:, 0, 0], "2>-2 9>-9 12"),
        ("2 v_B", 2 * curves[:, 1, 0], "11>-11 18>-18 12"),
    ):
        _closed_form(sheet, tr("equation 2.6"), name, printed, values)


def _reactions(sheet: Sheet) -> None:
    R = flexible_diaphragm(_PSIS, _EQUAL).reactions[:, 0]
    rigid, limp = flexible_diaphragm([np.inf, 1e-12], _EQUAL).reactions[:, 0]
    sheet.add(tr("equation 2.7"), tr("sum of the reactions, in W·L"), "", "-3", -R[0].sum())
    sheet.series(tr("equation 2.8"), tr("rigid R_{}, in W·L"), "ABCD", "", "-0.75 " * 4, -rigid)
    printed = "-0.40 -1.10 -1.10 -0.40"
    sheet.series(
        tr("equations 2.9 to 2.12"), tr("flexible R_{}, in W·L"), "ABCD", "", printed, -limp
    )
    for equation, name, values, printed in (
        ("2.16", "R_A", R[:, 0], "2 9 12"),
        ("2.17", "2 R_B", 2 * R[:, 1], "11 18 12"),
        ("2.18", "3/4 R_An", 3 / 4 * R[:, 0] / rigid[0], "2 9 12"),
        ("2.19", "3/2 R_Bn", 3 / 2 * R[:, 1] / rigid[1], "11 18 12"),
        ("2.20", "3/2 R_Cn", 3 / 2 * R[:, 2] / rigid[2], "11 18 12"),
        ("2.21", "3/4 R_Dn", 3 / 4 * R[:, 3] / rigid[3], "2 9 12"),
    ):
        _closed_form(sheet, tr("equation {number}", number=equation), name, printed, values)


def _closed_form(sheet: Sheet, where: str, name: str, printed: str, values: Array) -> None:
    """Three values of ψ fix the three coefficients of (a + bψ)/(5 + cψ)."""
    terms = np.column_stack([np.ones(3), _PSIS, -_PSIS * values])
    quantity = tr("{{}} in {name} = (a + bψ)/(5 + cψ)", name=name)
    notes = {">": _SIGN}
    sheet.series(where, quantity, "abc", "", printed, np.linalg.solve(terms, 5 * values), notes)
