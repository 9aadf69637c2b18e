"""Chapter 5's examples, appendix A's ratio, and appendix B's comparison with SAP2000."""

from __future__ import annotations

import numpy as np

from sismo_lib.examples.garcia import SOURCE, floors, second_route
from sismo_lib.examples.garcia.study import DUAL
from sismo_lib.examples.ledger import Basis, Row, Sheet
from sismo_lib.language import later, tr
from sismo_lib.mechanics.diaphragm import DiaphragmResponse, flexible_diaphragm
from sismo_lib.mechanics.diaphragm_layouts import stiffness_layouts
from sismo_lib.units import cm, kgf

_STAND_IN: Basis = "fit or stand-in"
_SAP = later(
    "SAP2000's own result, beside our model with the columns' shear deformation added and "
    "Poisson's ratio taken as 0.2."
)


def rows() -> list[Row]:
    sheet = Sheet(SOURCE)
    _examples(sheet)
    _thickness(sheet)
    _stiffness_contrast(sheet)
    _timber_inputs(sheet)
    _timber_results(sheet)
    return sheet.rows


def _examples(sheet: Sheet) -> None:
    modulus = floors.concrete_modulus(250 * kgf / cm**2)
    sheet.add(tr("section 5.1.1"), tr("modulus"), "kgf/cm²", "221359.44", modulus)
    sheet.add(tr("section 5.1.1"), "ψ", "", "7.80", floors.FRAME_EXAMPLE.psi)
    slab, where = floors.DUAL_EXAMPLE, tr("section 5.1.2")
    note = tr("Rounded to one decimal, and printed with two.")
    psi = 221_359.44 * 2.433e9 / (935_077.45 * 600**3)
    sheet.add(where, "ψ", "", "2.70~", slab.psi, note, round(slab.psi, 1), reference=psi)
    layouts = np.vstack([slab.alphas, stiffness_layouts(5, 0, DUAL.bounds, DUAL.step)])
    actual, reference = flexible_diaphragm([[slab.psi], [DUAL.psis[-1]]], layouts).reactions
    errors = np.abs(actual / reference - 1)
    own = np.array([[1.21, 0.68, 1.21, 0.68, 1.21]]) / 0.998
    every = second_route.layouts(5, 0, 0.1, 2.1, 0.2, strict=False)
    again = np.abs(second_route.errors([psi, 20], np.vstack([own, every]))[0])
    note = tr(
        "The range looks read from a plot between ψ = 4 and 2. Ours is for one storey at its ψ."
    )
    for quantity, printed, computed, second in (
        (tr("least error"), "10?", errors[0].min(), again[0].min()),
        (tr("largest error"), "17?", errors[0].max(), again[0].max()),
        (tr("worst layout's error, lower end"), "40?", errors[1:].max(), again[1:].max()),
        (tr("worst layout's error, upper end"), "85?", errors[1:].max(), again[1:].max()),
    ):
        sheet.add(where, quantity, "%", printed, computed, note, basis=_STAND_IN, reference=second)


def _thickness(sheet: Sheet) -> None:
    slab = floors.thickness_example(period=1)
    sheet.add(tr("equation 5.12"), tr("k_m at T = 1 s"), "kgf/cm", "3786.06", slab.mean_stiffness)
    lost = tr(
        "Equation 5.13 loses the factor 12 of I = t·b³/12, which equation 5.4 has, so it gives a "
        "twelfth of the thickness needed."
    )
    numerator = slab.thickness_for(1) / cm * 122625 / (np.pi**2 * np.sqrt(3))
    # t = 12·ψ·k_m·L³/(E·b³) with b = L, in kgf and cm, for ψ = 1 and T = 1 s.
    by_hand = 12 * (2 * np.pi) ** 2 * (3 * 800 * 28 * 7 / 981) / 5 / (14_000 * np.sqrt(300))
    sheet.add(
        tr("equation 5.13"), tr("numerator"), "", "112!", numerator, lost, numerator / 12,
        reference=by_hand * 122625 / (np.pi**2 * np.sqrt(3)),
    )  # fmt: skip
    for period, printed in ((0.3, "2.5!"), (0.1, "23.5!")):
        slab = floors.thickness_example(period)
        note = lost + " " + tr("The value also seems read from the curve for ψ = 15.")
        sheet.add(
            tr("section 5.2"), tr("thickness for ψ = 10 at T = {period} s", period=period), "cm",
            printed, slab.thickness_for(10), note,
            repeated=slab.thickness_for(15) / 12, reference=10 * by_hand / period**2 * cm,
        )  # fmt: skip


def _stiffness_contrast(sheet: Sheet) -> None:
    ratio, note = (
        floors.WALLED_FRAME / floors.BARE_FRAME,
        tr("The member sizes were in a lost figure."),
    )
    sheet.add(
        tr("appendix A"), tr("stiffness of the bare frame"), "kgf/cm", "175780.30?", None, note
    )
    sheet.add(
        tr("appendix A"), tr("stiffness of the walled frame"), "kgf/cm", "3899081.10?", None, note
    )
    sheet.add(
        tr("appendix A"),
        tr("ratio of the printed stiffnesses"),
        "",
        "22.18",
        ratio,
        basis="printed values",
    )
    note = tr("Appendix A concludes 22. The bounds of α, 2.1 and 0.1, have a ratio of 21.")
    sheet.add(
        tr("section 2.2.2"),
        tr("ratio of the stiffnesses"),
        "",
        "21>22",
        ratio,
        note,
        basis="printed values",
    )


def _timber_inputs(sheet: Sheet) -> None:
    slab, W, where = floors.TIMBER_FLOOR, floors.TIMBER_LOAD, tr("section B.1.2")
    sheet.add(where, tr("I of a column"), "cm⁴", "520833.333", floors.COLUMN_INERTIA)
    printed = "60207.718 42273.504 42273.504 60207.718"
    sheet.series(where, tr("stiffness, axis {}"), "ABCD", "kgf/cm", printed, slab.storey_stiffness)
    sheet.add(where, tr("mean stiffness"), "kgf/cm", "51240.611", slab.mean_stiffness)
    printed, moduli = "260097.342 182621.538 182621.538 260097.342", slab.alphas * floors.CONCRETE
    sheet.series(where, tr("modulus, axis {}"), "ABCD", "kgf/cm²", printed, moduli)
    sheet.add(where, tr("I of the slab"), "cm⁴", "40247170.909", slab.inertia)
    sheet.add(where, tr("thickness"), "cm", "7.546", slab.thickness)
    sheet.add(where, tr("weight"), "kgf", "18472.61~", 3 * slab.bay * W)
    sheet.add(where, "W", "kgf/m", "1026.3", W)
    loads = W * slab.respond(floors.TIMBER_STOREYS).loads
    printed = "68.5~ 136.8 205.3 273.7 342.1"
    sheet.series(tr("table B.4"), tr("load, level {}"), range(1, 6), "kgf/m", printed, loads)


def _timber_results(sheet: Sheet) -> None:
    springs = [
        tr("storey {storey}, axis {axis}", storey=storey, axis=axis)
        for storey in range(1, 6)
        for axis in "ABCD"
    ]
    slab = floors.TIMBER_FLOOR
    force, moment = floors.TIMBER_LOAD * slab.bay, floors.TIMBER_LOAD * slab.bay**2
    (R, V, M), (sap_R, sap_V, sap_M) = (
        _results(flexible_diaphragm(psi, slab.alphas, floors.TIMBER_STOREYS))
        for psi in (slab.psi, slab.psi * (1 + floors.COLUMN_SHEAR_FLEXIBILITY))
    )
    printed = (
        _mirrored("0.8195 0.6805  0.7623 0.6377  0.6486 0.5514")
        + " 0.411>0.4804 0.4932>0.4196 0.4805>0.4196 0.4153>0.4804 "
        + _mirrored("0.2615 0.2385")
    )
    notes = {
        ">": tr("This row belongs to another stiffness layout. Table B.5 uses the right values.")
    }
    sheet.series(tr("table B.1"), "R/WL, {}", springs, "", printed, R, notes)

    where = tr("table B.5")
    printed = _mirrored("0.82 0.68  0.76 0.64  0.65 0.55  0.48 0.42  0.26 0.24")
    sheet.series(where, "R/WL, {}", springs, "", printed, R)
    printed = "5046.10~ 4190.20~ 4693.89~ 3926.66~ 3993.78~ 3395.27~ 2958.08~ 2583.70~ 1610.20~ "
    sheet.series(where, "R, {}", springs, "kgf", _mirrored(printed + "1468.57~"), R * force)
    entries = [f"{value:.2f}~" for value in floors.SAP_REACTIONS.ravel() / kgf]
    entries[1] = entries[1].replace("~", ">4163.84")
    notes = {
        "~": _SAP,
        ">": tr("As printed, the storey's four forces fall 200 kgf short of the load."),
    }
    printed = _mirrored(" ".join(entries))
    sheet.series(
        where, "SAP2000, {}", springs, "kgf", printed, sap_R * force, notes, basis=_STAND_IN
    )
    plain, softer = second_route.reactions([0.2, 0.216], floors.TIMBER_ALPHAS[None], 5)
    note = tr(
        "The ratio was computed from SAP2000's force misprinted as 4063.84 for 4163.84 kgf, so "
        "the programs seem to differ by 3% here, and not by 1%."
    )
    sheet.series(
        where, tr("ratio, {}"), springs, "", _mirrored("0.99 1.03! " + "0.99 1.01 " * 4),
        R / sap_R, {"!": note},
        repeated=R * force / floors.SAP_REACTIONS[:, [0, 1, 1, 0]].ravel(),
        basis=_STAND_IN, reference=plain / softer,
    )  # fmt: skip

    shears = "0.2615 -0.0718 0.1667 -0.1667 0.0718 -0.2615"
    moments = "0.0891 0.1365 0.0891 0.0948 0.0948"
    for table, quantity, unit, printed, computed in (
        (2, "V/WL", "", shears, V),
        (3, "M/WL²", "", moments, M),
        (6, "V/WL", "", shears, V),
        (6, "V", "kgf", "1610.20~ -442.11~ 1026.46~ -1026.46~ 442.11~ -1610.20~", V * force),
        (
            6,
            "SAP2000",
            "kgf",
            "1620.08~ -432.23~ 1026.15~ -1026.15~ 432.23~ -1620.08~",
            sap_V * force,
        ),
        (6, "ratio", "", "0.99 1.02 1.00 1.00 1.02 0.99", V / sap_V),
        (7, "M/WL²", "", moments, M),
        (7, "M", "kgf·m", "3291.82~ 5043.02~ 3291.82~ 3502.41~ 3502.41~", M * moment),
        (7, "SAP2000", "kgf·m", "3321.01~ 5102.79~ 3321.01~ 3563.56~ 3563.56~", sap_M * moment),
        (7, "ratio", "", "0.99 0.99 0.99 0.98 0.98", M / sap_M),
    ):
        points, notes = range(1, len(computed) + 1), {"~": _SAP} if quantity == "SAP2000" else {}
        sheet.series(
            tr("table B.{table}", table=table),
            tr("ratio, point {}") if quantity == "ratio" else quantity + tr(", point {}"),
            points,
            unit,
            printed,
            computed,
            notes,
            basis=_STAND_IN if quantity in ("SAP2000", "ratio") else None,
        )


def _results(response: DiaphragmResponse) -> tuple[np.ndarray, ...]:
    """All reactions; the roof's shears at the bays' ends; its moments mid-bay, then on B and C."""
    moments = np.append(response.slab_moment([0.5])[-1], response.axis_moments[-1, 1:-1])
    return response.reactions.ravel(), response.slab_shear()[-1].ravel(), moments


def _mirrored(pairs: str) -> str:
    """The tables print axes C and D equal to B and A."""
    entries = pairs.split()
    return " ".join(f"{a} {b} {b} {a}" for a, b in zip(entries[::2], entries[1::2], strict=True))
