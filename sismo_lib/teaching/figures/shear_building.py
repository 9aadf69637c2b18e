"""A shear building's elevation, and the 1987 spectrum that shakes it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.patches import Rectangle

from sismo_lib.codes.ntc1987.appendages import Appendage
from sismo_lib.codes.ntc1987.coefficients import ZONES
from sismo_lib.codes.ntc1987.spectrum import reduction_factor, spectral_ordinate, zone_coefficients
from sismo_lib.inputs import Array
from sismo_lib.language import tr
from sismo_lib.teaching.display_units import quantity, shown
from sismo_lib.teaching.figures.building import draw_storeys
from sismo_lib.teaching.figures.drafting import blank, note
from sismo_lib.teaching.style import BLUE, GREY, INK, ORANGE, Illustration, figure


def shear_building_sketch(
    weights: Array,
    elevations: Array,
    stiffness: Array,
    appendages: Sequence[Appendage] = (),
    title: str | None = None,
) -> Illustration:
    """The elevation, with floor weights and appendages on the right, and stiffnesses inside."""
    fig, ax = figure(
        tr("Elevation with each level's weight and each storey's height and stiffness."),
        size=(9, float(np.clip(1.7 + 0.62 * len(weights), 3, max(8, 0.25 * len(weights))))),
    )
    title = tr("Elevation") if title is None else title
    height, gap = elevations[-1], 0.06 * elevations[-1]
    width, feet = 0.7 * height, np.append(0.0, elevations)
    blank(ax, (-4 * gap, width + 8 * gap), (-gap, height + 2.4 * gap), title)
    draw_storeys(ax, elevations, np.array([0, width]))
    for index, k in enumerate(stiffness):
        middle = (width - gap / 2, feet[index : index + 2].mean())
        note(ax, middle, _short(k, "tf/cm"), ha="right", color=BLUE)
    names = [
        tr("Ground"),
        *(tr("Level {n}: {W}", n=n, W=_short(W, "tf")) for n, W in enumerate(weights, 1)),
    ]
    box = min(gap, 0.4 * np.diff(feet).min())
    for level, (foot, name) in enumerate(zip(feet, names, strict=True)):
        items = [item for item in appendages if item.level == level]
        if not level and not items:
            continue
        text = ax.text(width + 0.7 * gap, foot, name, va="center", fontsize=11)
        listed = "\n".join(f" + {item.name}: {_short(item.weight, 'tf')}" for item in items)
        style = {"color": ORANGE, "va": "center", "fontsize": 11, "parse_math": False}
        ax.annotate(listed, (1, 0.5), xycoords=text, **style)
        for x in 1.3 * gap + 1.8 * box * np.arange(len(items)):
            ax.vlines(x, foot, foot + 0.7 * box, color=INK, linewidth=1.5, linestyle="-")
            ax.add_patch(Rectangle((x - 0.7 * box, foot + 0.7 * box), 1.4 * box, box, color=ORANGE))
    return fig


def zone_spectra(
    Q: float,
    periods: Sequence[float] | Array = (),
    longest: float = 5.0,
    c_by_zone: Mapping[str, float] | None = None,
) -> Illustration:
    """a, Q′ and a/Q′ up to `longest`, or further if `periods` need it. Group B's by default."""
    fig, axes = figure(
        tr(
            "The spectral ordinate, the reduction factor and their ratio against period, in the "
            "three zones. Dotted vertical lines mark the building's periods."
        ),
        columns=3,
        size=(10.5, 3.8),
    )
    longest = max(longest, 1.2 * max(periods, default=0))
    corners = [corner for site in ZONES.values() for corner in (site.Ta, site.Tb)]
    T = np.union1d(np.linspace(0, longest, 201), np.minimum(corners, longest))
    for zone, c in (c_by_zone or zone_coefficients("I")).items():
        a, reduction = spectral_ordinate(T, zone, c=c), reduction_factor(T, zone, Q)
        for ax, curve in zip(axes, (a, reduction, a / reduction), strict=True):
            ax.plot(T, curve, label=tr("Zone {zone}, c = {c:.3g}", zone=zone, c=c))
    titles = (tr("Elastic ordinate a"), tr("Q′, for Q = {Q:g}", Q=Q), tr("Design ordinate a/Q′"))
    for ax, title in zip(axes, titles, strict=True):
        top = 1.1 * ax.dataLim.y1
        ax.set(title=title, xlabel=tr("Period [s]"), xlim=(0, longest), ylim=(0, top))
        ax.vlines(periods, 0, top, color=GREY, linestyle=":", linewidth=1.4)
    fig.legend(*axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=3)
    return fig


def _short(value: float, unit: str) -> str:
    return quantity(value, unit, 0 if shown(value, unit) >= 1000 else ".4g")
