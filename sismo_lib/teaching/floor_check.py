"""Is this floor rigid? Its actual error, beside the tests that engineers use."""

from __future__ import annotations

import numpy as np

from sismo_lib.examples.garcia.study import DUAL, FRAMES
from sismo_lib.language import tr
from sismo_lib.mechanics.slab import Slab
from sismo_lib.teaching.figures.diaphragm import (
    decades,
    percent_log_axis,
    psi_axis,
    psi_range,
    reaction_bars,
    say_why_no_curve,
)
from sismo_lib.teaching.style import BLUE, GREY, ORANGE, Illustration, figure
from sismo_lib.teaching.tables import Table, table

# Both as García Arcadia (2014, section 1.1.3) quotes them.
_JU_LIN_RIGID, _ASCE7_FLEXIBLE = 0.2, 2.0
_TOLERATED = 0.1


def floor_check(slab: Slab, storeys: int | None = None) -> Table:
    """A table of the floor's ψ, error, shift and two published indices, each beside its limit,
    with and without the slab's shear. Each measure is the largest in any storey.

    A slab on storey springs has the same ones in every storey. Where the real storeys differ,
    give storey 1's for a first look, and the frames themselves for the answer.
    """
    bending, sheared = slab.respond(storeys, shear=False), slab.respond(storeys)
    lines = [
        (
            name,
            tr("at least {threshold:g}", threshold=system.threshold),
            [slab.psi] * 2,
        )
        for system, name in ((FRAMES, tr("ψ, for frames")), (DUAL, tr("ψ, for dual systems")))
    ]
    passes = [slab.psi >= system.threshold for system in (FRAMES, DUAL)]
    for name, measure, limit, scale in (
        (tr("Error in a frame's force, %"), "error", _TOLERATED, 100),
        (tr("Shift of force, % of the mean"), "shift", _TOLERATED, 100),
        (tr("Ju–Lin index"), "ju_lin_index", _JU_LIN_RIGID, 1),
        (tr("ASCE 7 ratio"), "asce7_ratio", _ASCE7_FLEXIBLE, 1),
    ):
        both = [np.abs(getattr(response, measure)).max() for response in (bending, sheared)]
        lines.append(
            (name, tr("up to {limit:g}", limit=scale * limit), [scale * value for value in both])
        )
        passes.append(both[1] <= limit)
    names, limits, numbers = zip(*lines, strict=True)
    columns = {tr("Test"): names, tr("Bending only"): [pair[0] for pair in numbers]}
    columns |= {tr("With slab shear"): [pair[1] for pair in numbers], tr("Limit"): limits}
    return table(columns | {tr("Passes, with shear"): passes})


def floor_verdict(slab: Slab, storeys: int | None = None) -> Illustration:
    """The largest error as ψ varies, with this floor marked, and the worst storey's reactions."""
    response = slab.respond(storeys)
    psi = np.format_float_positional(slab.psi, 3, fractional=False, trim="-")
    error = 100 * np.abs(response.error).max()
    amount = f"{error:.1f}%" if np.isfinite(error) else tr("unbounded")
    description = tr(
        "This floor has ψ = {psi}, and the error of a rigid analysis is {amount}.",
        psi=psi,
        amount=amount,
    )
    fig, (curve, bars) = figure(
        description,
        columns=2, size=(9, 3.9),
        margins={"left": 0.12, "right": 0.99, "bottom": 0.14, "top": 0.91, "wspace": 0.2},
    )  # fmt: skip
    psis = psi_range(slab.psi)
    limits = np.clip(error / 2, 1e-4, 0.1), np.clip(2 * error, 600, 1e5)
    psi_axis(curve, decades(psis[0], psis[-1]))
    percent_log_axis(curve, decades(*limits), tr("Largest error [%]"))
    for phi, dash, name in (
        (slab.shear_flexibility, "-", tr("With shear")),
        (0, "--", tr("Bending only")),
    ):
        errors = 100 * np.abs(response.with_psi(psis, phi).error)
        curve.plot(psis, errors.max(axis=(1, 2)), dash, color=BLUE, label=name)
    say_why_no_curve(curve, errors.max(axis=(1, 2)))
    curve.plot(slab.psi, error, "D", color=ORANGE, markersize=9)
    curve.axhline(100 * _TOLERATED, color=GREY, linestyle="-", linewidth=1)
    for system, name in ((FRAMES, tr("frames")), (DUAL, tr("dual"))):
        curve.axvline(system.threshold, color=GREY, linestyle=":", linewidth=1.4)
        place = curve.get_xaxis_transform()
        curve.text(
            system.threshold, 0.99, f" {name}", transform=place, va="top", color=GREY, size=10
        )
    curve.set(xlim=psis[[0, -1]], ylim=limits)
    curve.set_title(tr("ψ = {psi}, error {amount}", psi=psi, amount=amount))
    curve.legend(loc="lower left")
    worst = int(np.abs(response.error).max(axis=1).round(9).argmax())
    reaction_bars(bars, response, storey=worst)
    bars.set(
        title=tr("Reactions in storey {storey} [WL]", storey=worst + 1),
        ylim=(None, 1.15 * bars.get_ylim()[1]),
    )
    bars.legend(loc="upper center", ncols=2, borderaxespad=0, handlelength=1.2)
    return fig
