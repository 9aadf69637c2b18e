"""The results of the diaphragm study, over all of its layouts."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
from matplotlib.axes import Axes

from sismo_lib.examples.garcia.regressions import FORMS
from sismo_lib.examples.garcia.study import HEIGHTS, Study
from sismo_lib.examples.ledger import Row
from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.mechanics.diaphragm import flexible_diaphragm
from sismo_lib.teaching.figures.diaphragm import (
    percent_log_axis,
    psi_axis,
    reaction_bars,
    shift_heading,
)
from sismo_lib.teaching.figures.diaphragm_sketches import axis_names
from sismo_lib.teaching.style import BLUE, INK, MARKERS, ORANGE, Illustration, figure
from sismo_lib.teaching.tables import Table, table

_ERROR_TICKS = [0.1, 0.3, 1, 3, 10, 30, 100, 300]


def errors_against_psi(*studies: Study) -> Illustration:
    """The centred layouts of one storey, by the thesis's measure and against a rigid floor."""
    fig, axes = figure(
        tr("The error of every centred layout against ψ, as the thesis measures it, and the "
        "worst error against an exactly rigid floor, which lies above."),
        columns=len(studies), sharey=True,
    )  # fmt: skip
    for ax, study in zip(axes, studies, strict=True):
        thesis, exact = (
            100 * study.worst_errors(1, flag)[:, study.at(0)] for flag in (False, True)
        )
        psis = study.psis
        ax.plot(psis, exact.max(axis=1), "s--", color=ORANGE, label=tr("Worst, against rigid"))
        ax.plot(
            psis[:-1],
            thesis[:-1].max(axis=1),
            "o-",
            color=BLUE,
            label=tr("Worst, against ψ = {psi:g}", psi=psis[-1]),
        )
        every = np.repeat(psis[:-1], thesis.shape[1]), thesis[:-1].ravel()
        ax.plot(*every, "_", color=BLUE, alpha=0.35, markersize=10, label=tr("Each layout"))
        _error_frame(ax, study)
        psi_axis(ax, psis[psis != 0.6])
        ax.legend(loc="upper center", bbox_to_anchor=(0.5, -0.18))
    axes[-1].set_ylabel("")
    fig.set_figheight(4.8)
    return fig


def errors_against_height(*studies: Study, shear_flexibility: float = 0.0) -> Illustration:
    """The worst centred layout. A φ adds a curve for slabs that shear, at the threshold ψ."""
    fig, axes = figure(
        tr("The worst error in the top storey falls nearly in inverse proportion to the number "
        "of storeys, at every ψ, on equal storey springs."),
        columns=len(studies), sharey=True,
    )  # fmt: skip
    for ax, study in zip(axes, studies, strict=True):
        worst = np.array([study.worst_errors(n, True)[:, study.at(0)].max(axis=1) for n in HEIGHTS])
        for marker, index in zip(MARKERS, (0, 3, 4), strict=False):
            ax.plot(
                HEIGHTS, 100 * worst[:, index], marker=marker, label=f"ψ = {study.psis[index]:g}"
            )
        if shear_flexibility and study is studies[-1]:
            psi, centred = study.system.threshold, study.alphas[study.at(0)]
            sheared = [flexible_diaphragm(psi, centred, n, shear_flexibility) for n in HEIGHTS]
            errors = [100 * np.abs(batch.error).max() for batch in sheared]
            ax.plot(
                HEIGHTS,
                errors,
                marker=MARKERS[3],
                label=tr("ψ = {psi:g}, with slab shear", psi=psi),
            )
        _error_frame(ax, study)
        psi_axis(ax, HEIGHTS)
        ax.set_xlabel(tr("Storeys"))
        ax.legend(loc="upper right" if study is studies[0] else "lower left")
    axes[-1].set_ylabel("")
    return fig


def errors_against_ratio(frames: Study, printed: dict[str, tuple[float, float]]) -> Illustration:
    """`printed` gives the slope and intercept of each line to lay over the points."""
    fig, ax = figure(
        tr(
            "In frames, the inner axis gains force and the end axis loses it. The printed lines "
            "fit the points, but each fits those of the other's axis."
        ),
        size=(8.6, 3.9),
    )
    ratio, errors = frames.alphas[:, 0] / frames.alphas[:, 1], 100 * frames.errors()[0]
    ax.plot(ratio, errors[:, 1], "o", color=BLUE, ms=5, alpha=0.6, label=tr("Inner axis B"))
    ax.plot(ratio, errors[:, 0], "s", color=ORANGE, ms=5, alpha=0.6, label=tr("End axis A"))
    ends = np.array([ratio.min(), ratio.max()])
    for (name, line), dash in zip(printed.items(), ("-", "--"), strict=True):
        ax.plot(ends, 100 * np.polyval(line, ends), dash, color=INK, linewidth=1.4, label=name)
    ax.set(xlabel=tr("Stiffness ratio $\\alpha_A/\\alpha_B$"), ylabel=tr("Error [%]"))
    ax.set_title(tr("Frames of one storey, ψ = {psis:g}", psis=frames.psis[0]))
    fig.legend(loc="outside right center")
    return fig


def errors_against_eccentricity(study: Study) -> Illustration:
    """Every layout's error and shift, in one storey at the least ψ."""
    fig, axes = figure(
        tr("Relative errors soar with eccentricity, while the force that moves between frames "
        "hardly grows."),
        columns=2, size=(9, 3.8),
    )  # fmt: skip
    shifts = np.abs(study.responses[1].shift[0]).max(axis=(1, 2))
    for ax, values, title in zip(
        axes,
        (study.worst_errors()[0], shifts),
        (tr("Error, as the thesis measures it"), tr("Shift")),
        strict=True,
    ):
        stops = study.system.eccentricities
        groups = [100 * values[study.at(e)] for e in stops]
        for e, group in zip(stops, groups, strict=True):
            ax.plot(np.full(len(group), e), group, "_", color=BLUE, alpha=0.4, markersize=14)
        ax.plot(
            stops, [group.max() for group in groups], "o-", color=ORANGE, label=tr("Worst layout")
        )
        ax.set(title=title, xlabel=tr("Eccentricity e/B"), xticks=stops, ylim=(0, None))
        ax.set_ylabel(tr("At ψ = {psi:g} [%]", psi=study.psis[0]))
    axes[0].legend(loc="upper left")
    return fig


def slab_envelopes(study: Study, fits: dict[str, Array]) -> Illustration:
    """A dual study's envelopes, with the refitted equations 4.2 to 4.7 as thin lines."""
    fig, axes = figure(
        tr("The largest shear and moment in the slab grow with ψ, and fall with height."),
        columns=2, size=(9, 4.3),
    )  # fmt: skip
    for ax, values, first, heading in (
        (axes[0], study.shears, 2, tr("Largest slab shear [WL]")),
        (axes[1], study.moments, 5, tr("Largest slab moment [WL²]")),
    ):
        for index, e in enumerate((0, 0.1, 0.2)):
            envelope = values()[:, study.at(e)].max(axis=1)
            style = {
                "marker": MARKERS[index],
                "linestyle": "",
                "label": tr("1 storey, e/B = {e:g}", e=e),
            }
            (points,) = ax.plot(study.psis, envelope, **style)
            fitted = np.polyval(fits[f"4.{first + index}"], np.log(study.psis))
            ax.plot(study.psis, fitted, "-", color=points.get_color(), linewidth=1)
        for storeys, dash in ((3, "--"), (10, ":")):
            name = tr("Roof of {storeys} storeys, any e", storeys=storeys)
            ax.plot(study.psis, values(storeys).max(axis=1), dash, color=INK, label=name)
        psi_axis(ax, study.psis)
        ax.set(title=heading, ylim=(0, 1.8))
    fig.legend(*axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=3)
    return fig


def equation_table(rows: Iterable[Row]) -> Table:
    """The ledger's rows for the fitted equations, one equation to a line."""
    rows = list(rows)
    groups = [
        [row for row in rows if row.where == tr("equation {number}", number=number)]
        for number in FORMS
    ]
    columns: dict[str, list[str]] = {
        tr("Eq."): list(FORMS),
        tr("Gives"): [tr(subject) for subject, _ in FORMS.values()],
        tr("Form"): [form for _, form in FORMS.values()],
        tr("Printed"): [", ".join(row.printed for row in group) for group in groups],
        tr("Refitted"): [", ".join(row.computed_text for row in group) for group in groups],
        tr("Status"): [tr(group[0].status) for group in groups],
    }
    return table({name: [t.replace("-", "−") for t in texts] for name, texts in columns.items()})


def layout_cloud(alphas: Array, psi: float, storeys: int, own: Array | None = None) -> Illustration:
    """Every layout's largest shift of force in the top storey, and the worst layout's reactions.
    A star marks the reader's `own` layout."""

    def place(layouts: Array) -> tuple[Array, Array]:
        shift = flexible_diaphragm(psi, layouts, storeys).shift[..., -1, :]
        on_ends = layouts[..., [0, -1]].sum(axis=-1) / layouts.sum(axis=-1)
        return 100 * on_ends, 100 * np.abs(shift).max(axis=-1)

    on_ends, shifts = place(alphas)
    worst = shifts.round(8).argmax()
    fig, (cloud, bars) = figure(
        tr("Each of {count} layouts against the stiffness on its end axes, and the reactions of "
        "the worst.", count=len(alphas)),
        columns=2, size=(9, 3.9),
        margins={"left": 0.085, "right": 0.99, "bottom": 0.15, "top": 0.91, "wspace": 0.24},
    )  # fmt: skip
    floor = 0.005  # smaller shifts are drawn on the axis
    cloud.plot(on_ends, shifts.clip(floor), "o", color=BLUE, markersize=4, alpha=0.5)
    cloud.plot(on_ends[worst], max(shifts[worst], floor), "D", color=ORANGE, markersize=9)
    title, ceiling = tr("Worst shift: {shifts:.1f}%", shifts=shifts[worst]), 200.0
    if own is not None:
        x, y = place(own)
        cloud.plot(
            x, y.clip(floor), "*", color=INK, markersize=11, markeredgewidth=0, clip_on=False
        )
        title, ceiling = (
            tr("{title}; yours: {y:.1f}%", title=title, y=y),
            max(ceiling, 1.5 * float(y)),
        )
    cloud.set(
        xlim=(0, 100), xticks=[0, 25, 50, 75, 100], xlabel=tr("Stiffness on the end axes [%]")
    )
    percent_log_axis(cloud, [0.01, 0.1, 1, 10, 100], shift_heading())
    cloud.set(ylim=(floor, ceiling), title=title)
    reaction_bars(bars, flexible_diaphragm(psi, alphas[worst], storeys))
    _alpha_ticks(bars, alphas[worst])
    bars.set_title(tr("Worst: top-storey reactions [WL]"))
    bars.set_ylim(top=1.15 * bars.get_ylim()[1])
    bars.legend(loc="upper center", ncols=2, borderaxespad=0, handlelength=1.2)
    return fig


def _alpha_ticks(ax: Axes, alphas: Array) -> None:
    names = axis_names(len(alphas))
    ax.set_xticks(range(len(names)), [f"{n}\nα {a:g}" for n, a in zip(names, alphas, strict=True)])


def _error_frame(ax: Axes, study: Study) -> None:
    ax.set_title(tr(study.system.name))
    ax.axhline(10, color=INK, linestyle="-", linewidth=0.9)
    percent_log_axis(ax, _ERROR_TICKS, tr("Largest error [%]"))
    ax.set_ylim(top=400)
