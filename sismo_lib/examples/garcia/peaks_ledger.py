"""Chapters 3 and 4: where the errors and the slab's forces are largest, as the text reports."""

from __future__ import annotations

import numpy as np

from sismo_lib.examples.garcia import SOURCE, second_route
from sismo_lib.examples.garcia.study import DUAL, FRAMES, HEIGHTS, Study, run_study
from sismo_lib.examples.ledger import Row, Sheet
from sismo_lib.inputs import Array
from sismo_lib.language import tr


def rows() -> list[Row]:
    """The figures are lost, so the printed values are those of the text that describes them."""
    sheet = Sheet(SOURCE, basis="fit or stand-in")
    frames, dual = run_study(FRAMES), run_study(DUAL)
    _points(sheet, frames, dual)
    _ratios(sheet, dual)
    _levels(sheet, frames, dual)
    return sheet.rows


def _points(sheet: Sheet, frames: Study, dual: Study) -> None:
    """Of two points that mirror each other, the thesis names both, and we take the first."""
    for where, study, layouts, printed in (
        (tr("figure 3.7"), frames, slice(None), "3 1"),
        (tr("figure 4.11"), dual, dual.at(0), "3 1"),
    ):
        shears = study.at_points()[0][[0, -1]][:, layouts].max(axis=(1, 2))
        points = np.maximum(shears, shears[:, ::-1]).argmax(axis=1) + 1
        psis = [f"{psi:g}" for psi in study.psis[[0, -1]]]
        sheet.series(where, tr("point of the largest shear at ψ = {}"), psis, "", printed, points)

    moments = frames.at_points()[1][[0, -1], :, 0]
    quantity, points = (
        tr("point of the largest moment at ψ = {}"),
        moments.max(axis=1).argmax(axis=1),
    )
    sheet.series(tr("figure 3.10"), quantity, (0.2, 10), "", "2 2", points + 1)
    on_axes = (moments.argmax(axis=-1) >= 3).sum()
    sheet.add(tr("figure 3.10"), tr("layouts whose moment peaks on point 4 or 5"), "", "0", on_axes)


def _ratios(sheet: Sheet, dual: Study) -> None:
    centred = dual.at(0)
    ratios = dual.alphas[centred, 0] / dual.alphas[centred, -1]
    for where, storeys in ((tr("figure 4.7"), 1), (tr("figure 4.36"), 5)):
        worst = np.abs(dual.errors(storeys)[0, centred]).round(9).argmax(axis=0)
        sheet.series(
            where, tr("α_A/α_E at the largest error on {}"), "CE", "", "1.0 2.0~",
            ratios[worst[[2, 4]]], {"~": tr("A round figure, read from a plot.")},
        )  # fmt: skip


def _levels(sheet: Sheet, frames: Study, dual: Study) -> None:
    def worst_level(forces: Array) -> int:
        return int(np.abs(forces / forces[-1] - 1).max(axis=(0, 1, 3)).argmax()) + 1

    quantity, heights = tr("level of the largest error, {} storeys"), HEIGHTS[1:]
    on_frames, on_dual = (
        [worst_level(study.responses[n].reactions) for n in heights] for study in (frames, dual)
    )
    sheet.series(tr("figures 3.23 to 3.26"), quantity, heights, "", "3 5 8 10", on_frames)
    far = second_route.layouts(5, 0.2, 0.1, 2.1, 0.2, strict=False)
    note = tr(
        "The top storey is the worst in every layout but two, at e/B = 0.2. In those an end frame "
        "carries almost nothing under the reference floor, and its ratio is largest in storey 1. "
        "The thesis's list of layouts may not have had them."
    )
    sheet.series(
        tr("figures 4.27 to 4.30"), quantity, heights, "", "3? 5? 8? 10?", on_dual, {"?": note},
        reference=[worst_level(second_route.reactions(DUAL.psis, far, n)) for n in heights],
    )  # fmt: skip
