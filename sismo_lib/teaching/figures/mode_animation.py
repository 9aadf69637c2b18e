"""Modes in motion, as a few kilobytes of SVG that the browser animates with no script or kernel."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from sismo_lib.inputs import Array, number
from sismo_lib.language import tr
from sismo_lib.mechanics.modes import Modes
from sismo_lib.teaching.figures.modal import MOST_MODES, swayed_column
from sismo_lib.teaching.style import BLUE, GREY, INK

_PANEL, _TOP, _GROUND, _HALF_BAY, _SWAY = 260, 45, 265, 60, 38
# Back and forth along this curve is within 1% of a cosine.
_HARMONIC = 'calcMode="spline" keyTimes="0;.5;1" keySplines=".364 0 .636 1;.364 0 .636 1"'
_STYLE = (
    "<style>path{fill:none} text{font:bold 15px sans-serif;text-anchor:middle} .still{display:none}"
    "@media (prefers-reduced-motion){.moving{display:none} .still{display:inline}}</style>"
)


@dataclass(frozen=True, repr=False)
class Animation:
    """A moving picture that shows itself at the end of a cell."""

    svg: str

    def __repr__(self) -> str:
        return tr("The building swaying in each of its modes. Run this cell to see it move.")

    def _repr_svg_(self) -> str:
        return self.svg


def animate_modes(modes: Modes, elevations: Array, slow_down: float = 5.0) -> Animation:
    """The first four at most, each at its own period times `slow_down`."""
    periods = modes.periods[:MOST_MODES]
    cycles = periods * number(slow_down, tr("slow-down factor"))
    levels = _GROUND - (_GROUND - _TOP) * np.asarray(elevations) / elevations[-1]
    width = _PANEL * len(periods)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="285" '
        f'viewBox="0 0 {width} 285">{_STYLE}<rect width="100%" height="100%" fill="white"/>'
    ]
    for index, (period, cycle) in enumerate(zip(periods, cycles, strict=True)):
        sway = _SWAY * modes.shapes[:, index]
        title = tr("Mode {index}: T = {periods:.3f} s", index=index + 1, periods=period)
        parts += [
            f'<g transform="translate({_PANEL * index + _PANEL // 2})">',
            f'<text y="22" fill="{INK}">{title}</text>',
            f'<path d="M-85 {_GROUND}H85" stroke="{GREY}" stroke-width="3"/>',
            _swing(_columns(sway, levels), _columns(-sway, levels), cycle, BLUE, 3),
            _swing(
                _floors(sway, levels),
                _floors(-sway, levels),
                cycle,
                INK,
                min(7, 2 + 30 // len(sway)),
            ),
            "</g>",
        ]
    return Animation("".join(parts) + "</svg>")


def _columns(sway: Array, levels: Array) -> str:
    x, y = swayed_column(sway, levels - _GROUND)
    return "".join(
        "M" + " ".join(f"{u + side:z.1f},{v + _GROUND:.1f}" for u, v in zip(x, y, strict=True))
        for side in (-_HALF_BAY, _HALF_BAY)
    )


def _floors(sway: Array, levels: Array) -> str:
    starts = zip(sway - _HALF_BAY, levels, strict=True)
    return "".join(f"M{x:z.1f},{y:.1f}h{2 * _HALF_BAY}" for x, y in starts)


def _swing(out: str, back: str, cycle: float, colour: str, width: int) -> str:
    path = f'd="{out}" stroke="{colour}" stroke-width="{width}"'
    return (
        f'<path class="still" {path}/><path class="moving" {path}><animate attributeName="d" '
        f'values="{out};{back};{out}" dur="{cycle:.3f}s" repeatCount="indefinite" '
        f"{_HARMONIC}/></path>"
    )
