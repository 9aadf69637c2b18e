"""Chapters 3, 4 and 6: the fitted equations, the tables of layouts and the quoted errors."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from sismo_lib.examples.garcia import SOURCE, second_route
from sismo_lib.examples.garcia.regressions import envelope_fit, refit
from sismo_lib.examples.garcia.study import DUAL, FRAMES, HEIGHTS, Study, System, run_study
from sismo_lib.examples.ledger import Row, Sheet
from sismo_lib.inputs import Array
from sismo_lib.language import later, tr
from sismo_lib.mechanics.diaphragm import flexible_diaphragm
from sismo_lib.mechanics.diaphragm_layouts import layout_eccentricity

_SWAPPED = later(
    "Equations 3.2 and 3.3 seem to be exchanged. As labelled, the end frames would gain force and "
    "the inner ones lose it, which is the reverse of what happens. Read the other way round, each "
    "coefficient is within 0.012 of ours, but no list of layouts that we tried gives their digits."
)
_INCOMPLETE = later(
    "The envelope at e/B = 0.2 misses admissible layouts that load the slab more, such as α = "
    "(0.1, 0.1, 2.1, 1.1, 1.6). "
)
_EQUATIONS = {
    "3.2": ("0.3621? -0.0707?", _SWAPPED),
    "3.3": ("-0.0815? -0.2181?", _SWAPPED),
    "3.4": ("0.0563 0.6247", ""),
    "3.5": ("0.0702 0.7214", ""),
    "3.6": ("0.0563 0.2497", ""),
    "3.7": ("0.0765 0.3367", ""),
    "3.8": ("0.0566 -1.029", ""),
    "3.9": ("0.0342 -1.035", ""),
    "4.2": ("0.0828 1.43", ""),
    "4.3": ("0.0799 1.37", ""),
    "4.4": (
        "0.0553! 1.32!",
        later(
            "Table 4.1's last row, with (0.7, 0.3, 0.1, 2.1, 1.8), which we found by search, "
            "gives the printed fit, whose shear is up to 6% too low."
        ),
    ),
    "4.5": ("0.1925~ 1.065~", ""),
    "4.6": ("0.138 0.95", ""),
    "4.7": (
        "0.1086! 0.872!",
        later(
            "Table 4.1's last row alone gives the printed fit, whose moment is about 8% too low."
        ),
    ),
    "4.8": ("1.729 -0.972 -1.066", ""),
    "4.9": (
        "5.632? -1.07? -1.07?",
        later(
            "The fit is ruled by springs whose reference reaction is nearly zero, so it depends "
            "on the exact list of layouts, which the thesis does not give."
        ),
    ),
}
_UNREACHABLE = later(
    "With 0.8 ≤ α ≤ 1.2 no layout has an eccentricity above 1/15 of the floor's length, so the "
    "study cannot show what larger eccentricities do to frames."
)
_SYMMETRIC = later(
    "The row repeats the layout for e = 0, which is symmetric and has no eccentricity. The cause "
    "is unknown. The table therefore does not show that eccentricity has no effect."
)
_TABLE_PSI = 1  # of the six ψ, only 1 and 2 bear out all of table 4.2, and 0.5 fails table 4.1
_EQUAL_FRAMES = ("3.4", "3.6")  # the only equations that need no list of layouts


def rows() -> list[Row]:
    """The ledger of the parametric study. Our list of layouts stands in for the thesis's."""
    sheet = Sheet(SOURCE, basis="fit or stand-in")
    frames, dual = run_study(FRAMES), run_study(DUAL)
    _equations(sheet, frames, dual)
    _frame_tables(sheet, frames)
    _dual_tables(sheet, run_study(replace(DUAL, solved_on_bounds=False)))
    _quoted_errors(sheet, frames, dual)
    return sheet.rows


def _layouts(system: System, *eccentricities: float) -> Array:
    grid = (*system.bounds, system.step, not system.solved_on_bounds)
    return np.vstack([second_route.layouts(system.axes, e, *grid) for e in eccentricities])


def _worst(system: System, storeys: int, *eccentricities: float) -> Array:
    """[ψ, layout], by the second route."""
    errors = second_route.errors(system.psis, _layouts(system, *eccentricities), storeys)
    return np.abs(errors).max(axis=-1)


def _extreme(system: System, e: float, largest: bool) -> Array:
    layouts = _layouts(system, e)
    moments = second_route.slab_forces([_TABLE_PSI], layouts)[1][0].max(axis=1).round(10)
    return layouts[moments.argmax() if largest else moments.argmin()]


def _reference_fits() -> dict[str, Array]:
    line, log_psi = second_route.line, np.log(DUAL.psis)
    frames = _layouts(FRAMES, *FRAMES.eccentricities)
    ratio, errors = frames[:, 0] / frames[:, 1], second_route.errors(FRAMES.psis, frames)[0]
    shears, moments = second_route.slab_forces(DUAL.psis, _layouts(DUAL, 0.2))
    envelopes = [_worst(DUAL, storeys, 0.2).max(axis=1)[:-1] for storeys in HEIGHTS[1:]]
    powers, log_factors = np.transpose([line(log_psi[:-1], np.log(y)) for y in envelopes])
    height_power, log_factor = line(np.log(HEIGHTS[1:]), log_factors)
    return {
        "3.2": line(ratio, errors[:, 0]),
        "3.3": line(ratio, errors[:, 1]),
        "4.4": line(log_psi, shears.max(axis=(1, 2))),
        "4.7": line(log_psi, moments.max(axis=(1, 2))),
        "4.9": np.array([np.exp(log_factor), height_power, powers.mean()]),
    }


def _equations(sheet: Sheet, frames: Study, dual: Study) -> None:
    two = [[0.1, 0.1, 1.7, 1.9, 1.2], [0.7, 0.3, 0.1, 2.1, 1.8]]
    few = flexible_diaphragm(dual.psis[:, None], two)
    repeated = {
        "4.4": envelope_fit(dual.psis, few.peak_shear[..., 0]),
        "4.7": envelope_fit(dual.psis, np.abs(few.slab_moment()[:, 0]).reshape(6, -1)),
    }
    references = _reference_fits()
    for number, fit in refit(frames, dual).items():
        printed, note = _EQUATIONS[number]
        if number in repeated:
            note = tr(_INCOMPLETE) + tr(note)
        sheet.series(
            tr("equation {number}", number=number), tr("coefficient {}"), "abc"[: len(fit)], "",
            printed, fit, {"!": note, "?": note}, repeated.get(number),
            reference=references.get(number), basis="inputs" if number in _EQUAL_FRAMES else None,
        )  # fmt: skip


def _frame_tables(sheet: Sheet, frames: Study) -> None:
    reach = layout_eccentricity(np.repeat(FRAMES.bounds, 2))
    note = tr(_UNREACHABLE) + " " + tr("How the thesis arrived at 0.20 is unknown.")
    sheet.add(
        tr("section 3.1.2.2"), tr("largest e/B of the frames"), "", "0.20?", reach, note,
        basis="inputs", reference=(1.2 - 0.8) * (1 / 2 + 1 / 6) / 4,
    )  # fmt: skip
    smaller = tr("Our grid has a layout with a smaller moment. The thesis does not list its cases.")
    for extreme, where, layout, at_zero, at_five in (
        (0, tr("table 3.1"), "1.175 0.825 0.825 1.175", "", "1.175? 0.825 0.825? 1.175"),
        (1, tr("table 3.2"), "0.85 1.15 1.15 0.85", "?", "0.85? 1.15? 1.15 0.85?"),
    ):
        entries = layout.split()
        eccentricity = layout_eccentricity([float(entry) for entry in entries])
        sheet.series(
            where, tr("e/B of row {}"), range(1, 6), "", "0.00 0.05? 0.10? 0.15? 0.20?",
            [eccentricity] * 5, {"?": _SYMMETRIC}, basis="printed values", reference=[0] * 5,
        )  # fmt: skip
        for e, printed in ((0, " ".join(entry + at_zero for entry in entries)), (0.05, at_five)):
            computed = frames.extreme_layouts(e, _TABLE_PSI)[extreme]
            sheet.series(
                where, tr("α_{{}} at e/B = {e}", e=e), "ABCD", "", printed, computed,
                {"?": _SYMMETRIC if e else smaller}, reference=_extreme(FRAMES, e, extreme == 0),
            )  # fmt: skip
        for e in (0.1, 0.15, 0.2):
            for axis, entry in zip("ABCD", entries, strict=True):
                sheet.add(
                    where,
                    tr("α_{{}} at e/B = {e}", e=e).format(axis),
                    "",
                    entry + "?",
                    None,
                    _UNREACHABLE,
                    basis="inputs",
                )


def _dual_tables(sheet: Sheet, dual: Study) -> None:
    """`dual` lacks the layouts solved onto a bound. That changes only table 4.1's fourth row."""
    largest = (
        "2.10 0.30 0.10 0.50 2.00",
        "1.90 0.10 0.10 0.90 2.00",
        "1.50 0.10 0.10 1.50 1.80",
        "1.10 0.30 0.10 1.50 2.00",
        "0.10 0.10 1.70? 1.90? 1.20?",
    )
    least = (
        "0.50 1.50 1.10 1.30 0.60",
        "0.50 1.10 1.10 1.50 0.80",
        "0.30 1.10 0.90 1.70 1.00",
        "0.30 0.70 1.10 1.50 1.40",
        "0.30 0.50 1.10 1.10 2.00",
    )
    notes = {
        "?": tr(
            "Another layout within the same bounds gives the slab a larger moment, so the printed "
            "one is not the worst. The cause is unknown, since the thesis does not list its cases."
        ),
        "": tr(
            "At ψ = {table_psi}, among the layouts whose two solved α are not on a bound. That "
            "rule is our inference, as it is for the frames. At ψ = 0.5, table 4.1's first row is "
            "not the worst.",
            table_psi=_TABLE_PSI,
        ),
    }
    for extreme, (where, lines) in enumerate(
        {tr("table 4.1"): largest, tr("table 4.2"): least}.items()
    ):
        for e, printed in zip(DUAL.eccentricities, lines, strict=True):
            layout = [float(entry.strip("?")) for entry in printed.split()]
            sheet.add(
                where,
                tr("e/B of the row for {e}", e=e),
                "",
                f"{e:.2f}",
                layout_eccentricity(layout),
                basis="printed values",
            )
            computed = dual.extreme_layouts(e, _TABLE_PSI)[extreme]
            sheet.series(
                where, tr("α_{{}} at e/B = {e}", e=e), "ABCDE", "", printed, computed, notes,
                reference=_extreme(dual.system, e, extreme == 0),
            )  # fmt: skip


def _quoted_errors(sheet: Sheet, frames: Study, dual: Study) -> None:
    # Each array holds the library's values, then the second route's.
    def both(study: Study, storeys: int, *eccentricities: float) -> Array:
        chosen = np.any([study.at(e) for e in eccentricities], axis=0)
        ours = study.worst_errors(storeys)[:, chosen]
        return np.stack([ours, _worst(study.system, storeys, *eccentricities)], axis=-1)

    def signed(study: Study, *eccentricities: float) -> Array:
        chosen = np.any([study.at(e) for e in eccentricities], axis=0)
        again = second_route.errors(study.psis, _layouts(study.system, *eccentricities))
        return np.stack([study.errors()[0, chosen], again[0]], axis=-1)

    one, three, five = (both(frames, storeys, 0, 0.05) for storeys in (1, 3, 5))
    centred, far = both(dual, 1, 0, 0.05), both(dual, 1, 0.2)
    changes, ends = signed(frames, 0, 0.05), signed(dual, 0)[:, [0, -1]]
    notes = {
        "~": tr("A round figure, read from a plot."),
        "?": tr("Read from a lost plot of cases that the thesis does not list."),
    }
    for section, quantity, printed, (computed, reference), step in (
        ("3.1.2.1", tr("largest error at ψ = 1"), "15?", one[3].max(0), None),
        ("3.1.2.1", tr("largest gain of an inner frame"), "50~", changes.max((0, 1)), 0.05),
        ("3.1.2.1", tr("largest loss of an end frame"), "35", -changes.min((0, 1)), None),
        ("3.1.2.2", tr("least worst error at ψ = 5"), "2?", one[4].min(0), None),
        ("3.1.2.2", tr("largest error at ψ = 5"), "5?", one[4].max(0), None),
        ("6.1.1", tr("least worst error, 1 storey"), "25~", one[0].min(0), 0.05),
        ("6.1.1", tr("largest error, 1 storey"), "50~", one[0].max(0), 0.05),
        ("6.1.1", tr("least worst error, 3 storeys"), "5?", three[0].min(0), None),
        ("6.1.1", tr("largest error, 3 storeys"), "25~", three[0].max(0), 0.05),
        ("6.1.1", tr("least worst error, 5 storeys"), "3?", five[0].min(0), None),
        ("6.1.1", tr("largest error, 5 storeys"), "15", five[0].max(0), None),
        ("4.2.2.1", tr("largest error at ψ = 0.5, small e"), "200~", centred[0].max(0), 1),
        ("4.2.2.1", tr("largest error at ψ = 0.5, large e"), "1200?", far[0].max(0), None),
        ("4.2.2.1", tr("largest loss of an end frame"), "75~", -ends.min((0, 1)), 0.05),
        ("4.2.2.2", tr("largest error at ψ = 1, small e"), "150~", centred[1].max(0), 0.1),
        ("4.2.2.2", tr("largest error at ψ = 1, large e"), "1100?", far[1].max(0), None),
        ("4.2.2.2", tr("largest error at ψ = 10, small e"), "10~", centred[4].max(0), 0.05),
        ("4.2.2.2", tr("largest error at ψ = 10, large e"), "100~", far[4].max(0), 1),
    ):
        rounded = None if step is None else step * round(computed / step)
        note = notes.get(printed[-1], "")
        sheet.add(
            tr("section {section}", section=section), quantity, "%", printed, computed, note,
            rounded, reference=reference,
        )  # fmt: skip
