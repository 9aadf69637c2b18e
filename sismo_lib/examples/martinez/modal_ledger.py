"""Chapter IV: modal analysis of the three-storey building."""

from __future__ import annotations

import numpy as np

from sismo_lib.codes.ntc1987.modal import combine_modes, modal_analysis, period_spacing
from sismo_lib.codes.ntc1987.spectrum import reduction_factor, spectral_ordinate
from sismo_lib.examples.ledger import Row, Sheet
from sismo_lib.examples.martinez import SOURCE
from sismo_lib.examples.martinez.three_storey import GRAVITY, STIFFNESS, WEIGHTS, ZONE, Q
from sismo_lib.language import later, tr
from sismo_lib.mechanics.modal_response import ModalResponse
from sismo_lib.mechanics.modes import Modes
from sismo_lib.mechanics.shear_building import shear_building_matrix

_WHERE, _THREE = later("chapter IV"), (1, 2, 3)


def _by_mode(places: tuple[int, ...] = _THREE) -> list[str]:
    return [
        tr("{place}, mode {mode}", place=place, mode=mode) for mode in _THREE for place in places
    ]


def rows() -> list[Row]:
    sheet = Sheet(SOURCE)
    response = modal_analysis(WEIGHTS, STIFFNESS, ZONE, Q, gravity=GRAVITY)
    _modes(sheet, response.modes)
    _spectrum(sheet, response)
    _responses(sheet, response)
    return sheet.rows


def _modes(sheet: Sheet, modes: Modes) -> None:
    K, squares = shear_building_matrix(STIFFNESS), modes.omegas**2
    sheet.series(
        _WHERE, tr("mass, level {}"), _THREE, "tf·s²/cm", "0.4077 0.4077 0.2039", modes.masses
    )
    printed, upper = "400 -200 0 280 -80 80", K[np.triu_indices(3)]
    sheet.series(_WHERE, "K{}", (11, 12, 13, 22, 23, 33), "tf/cm", printed, upper)
    notes = {">": tr("Step f uses 562.4, itself a little short of the root.")}
    sheet.series(
        _WHERE, tr("ω², mode {}"), _THREE, "1/s²", "122.0 502.4>562.4 1375.2~", squares, notes
    )
    printed, diagonal = "350.2545~ 230.2545~ 55.1273~", np.diag(K) - squares[0] * modes.masses
    sheet.series(_WHERE, tr("diagonal of K − ω₁²M, row {}"), _THREE, "tf/cm", printed, diagonal)
    sheet.series(_WHERE, tr("ω, mode {}"), _THREE, "rad/s", "11.05~ 23.71~ 37.08", modes.omegas)
    sheet.series(_WHERE, tr("period, mode {}"), _THREE, "s", "0.569 0.265 0.169", modes.periods)
    spacing = period_spacing(modes.periods)
    sheet.series(
        _WHERE, tr("spacing of periods {}"), (tr("1 and 2"), tr("2 and 3")), "%", "53 36", spacing
    )
    # The thesis scales each shape to 1 at level 1.
    shapes = modes.shapes / modes.shapes[0]
    labels = _by_mode((2, 3))
    printed = "1.751 2.541 0.853~ -1.969~ -0.804 0.321"
    sheet.series(_WHERE, tr("shape, level {}"), labels, "", printed, shapes[1:].T)
    printed, participation = "0.5513 0.2369~ 0.2108~", modes.participation() * modes.shapes[0]
    sheet.series(_WHERE, tr("participation, mode {}"), _THREE, "", printed, participation)
    note = tr("The product beside it uses the value of step b.")
    sheet.add(
        _WHERE, tr("shape, level 2, mode 1, in step f"), "", "1.759>1.751", shapes[1, 0], note
    )
    sheet.add(_WHERE, tr("ω², mode 3, in step f"), "1/s²", "1975.2>1375.2", squares[2], note)


def _spectrum(sheet: Sheet, response: ModalResponse) -> None:
    periods = response.modes.periods
    for quantity, unit, printed, computed in (
        ("a", "", "0.16 0.16 0.141~", spectral_ordinate(periods, ZONE)),
        ("Q′", "", "4 4 3.535~", reduction_factor(periods, ZONE, Q)),
        (tr("design acceleration"), "cm/s²", "39.2 39.2 39.1~", response.accelerations),
    ):
        sheet.series(_WHERE, quantity + tr(", mode {}"), _THREE, unit, printed, computed)


def _responses(sheet: Sheet, response: ModalResponse) -> None:
    printed = "0.1771~ 0.3102~ 0.4501~ 0.0165~ 0.0141~ -0.0325~ 0.0060 -0.0048 0.0019"
    sheet.series(
        _WHERE, tr("displacement, level {}"), _by_mode(), "cm", printed, response.displacements.T
    )
    printed = "0.1771~ 0.1331~ 0.1399~ 0.0165~ -0.0024~ -0.0466~ 0.0060 -0.0108 0.0067"
    sheet.series(_WHERE, tr("drift, storey {}"), _by_mode(), "cm", printed, response.drifts.T)
    printed = "35.42~ 26.62~ 11.19~ 3.30~ -0.48~ -3.73~ 1.20 -2.16 -0.54>0.54"
    notes = {">": tr("The drift in step f is positive. The sign is lost on squaring.")}
    sheet.series(
        _WHERE, tr("shear, storey {}"), _by_mode(), "tf", printed, response.shears.T, notes
    )
    combined = combine_modes(response.shears, response.modes.periods)
    sheet.series(
        _WHERE, tr("combined shear, storey {}"), _THREE, "tf", "35.59~ 26.71~ 11.81~", combined
    )
