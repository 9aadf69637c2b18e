"""Explorers of chapters 15, 16, 18, 21 and 22."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from sismo_lib.examples.garcia.real_frames import WalledBuilding
from sismo_lib.examples.garcia.study import HEIGHTS, Study
from sismo_lib.language import tr
from sismo_lib.mechanics.diaphragm import flexible_diaphragm, relative_stiffness
from sismo_lib.mechanics.diaphragm_layouts import layout_eccentricity
from sismo_lib.mechanics.slab import Slab
from sismo_lib.teaching.explorer import Control, Explorer, round_stops, slider
from sismo_lib.teaching.figures.diaphragm import floor_diagrams
from sismo_lib.teaching.figures.diaphragm_cases import roof_peaks
from sismo_lib.teaching.figures.diaphragm_frames import storey_errors
from sismo_lib.teaching.figures.diaphragm_study import layout_cloud
from sismo_lib.teaching.floor_check import floor_verdict
from sismo_lib.teaching.style import Illustration
from sismo_lib.units import size_of


def psi_explorer(psi: float = 1, alphas: ArrayLike = (1, 1, 1, 1)) -> Explorer:
    """Starts from this floor. The end axes keep their proportions, and so do the inner ones,
    whose pattern is stretched over any other number of axes."""
    layout = relative_stiffness(alphas)
    outer, inner = layout[[0, -1]], layout[1:-1] if len(layout) > 2 else np.ones(1)

    def draw(psi: float, ends: float, axes: int) -> Illustration:
        middle = np.interp(np.linspace(0, 1, axes - 2), np.linspace(0, 1, len(inner)), inner)
        first, last = ends * outer / outer.mean() * (middle.mean() if axes > 2 else 1)
        return floor_diagrams(flexible_diaphragm(psi, relative_stiffness([first, *middle, last])))

    psis = [*np.outer([0.01, 0.1, 1, 10], [1, 2, 5]).ravel(), 100]
    ratios = [0.2, 0.36, 0.5, 0.7, 1, 2, 3, 5, 10, 20]
    return Explorer(
        draw,
        psi=_slider_from("ψ", psis, psi),
        ends=_slider_from(tr("End over inner stiffness"), ratios, outer.mean() / inner.mean()),
        axes=slider(tr("Axes"), range(3, 9), len(layout)),
    )


def study_explorer(
    study: Study, psi: float = 2, storeys: int = 1, alphas: ArrayLike | None = None
) -> Explorer:
    """The study's layouts. `alphas` adds the reader's own, and starts at the eccentricity nearest
    to it."""
    own = None if alphas is None else relative_stiffness(alphas)
    eccentricities = study.system.eccentricities
    own_eccentricity = 0.0 if own is None else abs(float(layout_eccentricity(own)))
    nearest = min(eccentricities, key=lambda e: abs(e - own_eccentricity))

    def draw(storeys: int, psi: float, eccentricity: float) -> Illustration:
        return layout_cloud(study.alphas[study.at(eccentricity)], psi, storeys, own)

    return Explorer(
        draw,
        storeys=slider(tr("Storeys"), range(1, 11), storeys),
        psi=_slider_from("ψ", study.psis, psi),
        eccentricity=slider(tr("Eccentricity e/B"), eccentricities, nearest, digits=2),
    )


def peak_explorer(cases: pd.DataFrame, eccentricity: float = 0) -> Explorer:
    """Where the roof slab's forces peak. `cases` is a study's `to_frame()`."""
    roofs = cases[cases.level == cases.storeys]

    def draw(storeys: int, psi: float, e: float) -> Illustration:
        return roof_peaks(roofs[(roofs.storeys == storeys) & (roofs.psi == psi) & (roofs.e == e)])

    return Explorer(
        draw,
        storeys=slider(tr("Storeys"), HEIGHTS, 1),
        psi=slider("ψ", np.unique(roofs.psi), roofs.psi.min(), ".4g"),
        e=slider(tr("Eccentricity e/B"), np.unique(roofs.e), eccentricity, digits=2),
    )


def wall_explorer(building: WalledBuilding) -> Explorer:
    """Starts from `building`. Its walls keep their proportions as the longest is changed."""
    walls = np.asarray(building.wall_lengths, dtype=float)
    start = building.thickness / size_of("cm")

    def draw(storeys: int, thickness: float, longest: float = 0.0) -> Illustration:
        lengths = walls * longest / (walls.max() or 1)
        changed = replace(building, thickness=thickness, wall_lengths=lengths)
        return storey_errors(changed.with_storeys(storeys).slab())

    controls = {
        "storeys": slider(tr("Storeys"), range(1, 16), np.size(building.storey_heights)),
        "thickness": _slider_from(
            tr("Slab thickness [cm]"), round_stops(start / 3, 3 * start), start
        ),
    }
    if walls.any():
        stops = round_stops(0, 0.8 * building.depth, most=16)
        controls["longest"] = _slider_from(tr("Longest wall [m]"), stops, walls.max())
    return Explorer(draw, **controls)


def floor_explorer(slab: Slab, storeys: int | None = None) -> Explorer:
    """Starts from `slab`. The stiffness sliders scale its end axes and its inner ones. Real
    frames, or given loads, keep their number of storeys."""
    loads = slab.respond(storeys).loads
    fixed = slab.on_frames or slab.loads is not None
    unscaled = replace(slab, stiffness=slab.matrices(storeys), loads=loads) if fixed else slab

    def draw(ends: float, inner: float, storeys: int | None = None, **sizes: Any) -> Illustration:
        factors = np.array([ends, *[inner] * (len(slab.alphas) - 2), ends])
        stiffness = (factors * np.asarray(unscaled.stiffness).T).T
        return floor_verdict(replace(unscaled, stiffness=stiffness, **sizes), storeys)

    def size_slider(name: str, heading: str, unit: str, reach: float) -> Control:
        start = getattr(slab, name) / size_of(unit)
        stops = [*round_stops(start / 4, reach * start, most=40), 2 * start]
        return _slider_from(heading, stops, start)

    percentages = [10, 25, 50, 75, 100, 150, 200, 300, 400]
    return Explorer(
        draw,
        thickness=size_slider("thickness", tr("Thickness [cm]"), "cm", reach=4),
        depth=size_slider("depth", tr("Depth [m]"), "m", reach=2.5),
        bay=size_slider("bay", tr("Bay [m]"), "m", reach=2.5),
        ends=slider(tr("End axes' stiffness [%]"), percentages, 100),
        inner=slider(tr("Inner axes' stiffness [%]"), percentages, 100),
        **({} if fixed else {"storeys": slider(tr("Storeys"), range(1, 11), len(loads))}),
    )


def _slider_from(heading: str, stops: ArrayLike, start: float) -> Control:
    """`start` takes the place of any stop that would read the same."""
    others = np.unique(np.round(np.asarray(stops, dtype=float), 12))
    return slider(heading, others[~np.isclose(others, start, rtol=5e-3, atol=0)], start, ".4g")
