"""One plot style, for a projector and for print without colour.

Series differ in dash and marker as well as in colour; bars differ in hatch.
"""

from __future__ import annotations

import base64
import io
import os
from dataclasses import dataclass
from html import escape
from inspect import isfunction
from typing import Any

from cycler import cycler
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from sismo_lib.language import later, tr
from sismo_lib.teaching.local_settings import LocalSettings

# Okabe and Ito's palette, which colour-blind readers can tell apart.
BLUE, ORANGE, GREEN, PURPLE, SKY = "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#56B4E9"
AMBER = "#E69F00"
INK, GREY, PALE = "#1A1A1A", "#707070", "#E9EDF0"
COLOURS = (BLUE, ORANGE, GREEN, INK, PURPLE, SKY)
DASHES = ("-", "--", "-.", ":", (0, (6, 1.5, 1, 1.5, 1, 1.5)), (0, (8, 3)))
MARKERS = ("o", "s", "^", "D", "v", "P")
BARS: tuple[dict[str, Any], ...] = (
    {"facecolor": BLUE, "edgecolor": INK, "linewidth": 0.6},
    {"facecolor": "#F6C9A8", "edgecolor": INK, "linewidth": 0.6, "hatch": "////"},
    {"facecolor": "white", "edgecolor": INK, "linewidth": 0.6},
)

_PIXELS_PER_INCH = 130
_SCREEN_PIXELS_PER_INCH = 88
_STYLE: dict[Any, Any] = {
    "font.size": 12,
    "axes.titlesize": 12.5,
    "axes.titleweight": "bold",
    "axes.titlelocation": "left",
    "axes.titley": 1.0,  # A fixed place saves measuring every tick label at each redraw.
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.prop_cycle": cycler(color=COLOURS) + cycler(linestyle=DASHES),
    "grid.color": "#DDDDDD",
    "lines.linewidth": 2.2,
    "hatch.linewidth": 0.6,
    "legend.fontsize": 11,
    "legend.framealpha": 0.9,
    "legend.edgecolor": "none",
    "legend.handlelength": 2.6,
    "figure.facecolor": "white",
}


class _StyledAxes(Axes):
    def add_patch(self, p: Any) -> Any:
        return super().add_patch(_finely_hatched(p))

    def add_collection(self, collection: Any, *others: Any, **options: Any) -> Any:
        return super().add_collection(_finely_hatched(collection), *others, **options)


def _finely_hatched(artist: Any) -> Any:
    """It was made outside our settings. Before matplotlib 3.10, the width is read at drawing."""
    if hasattr(artist, "set_hatch_linewidth"):
        artist.set_hatch_linewidth(_STYLE["hatch.linewidth"])
    return artist


class Illustration(Figure):
    """A figure that shows itself at the end of a cell, with a description for screen readers."""

    description = ""

    def add_subplot(self, *place: Any, **options: Any) -> Any:
        if not {"projection", "polar", "axes_class"} & set(options):
            options["axes_class"] = _StyledAxes
        return super().add_subplot(*place, **options)

    def png(self) -> bytes:
        # Not savefig, which draws a laid-out figure twice.
        buffer = io.BytesIO()
        FigureCanvasAgg(self).print_png(buffer, pil_kwargs={"compress_level": 2})
        return buffer.getvalue()

    def html(self) -> str:
        return _image_tag(self.png(), self.description, self.screen_width)

    @property
    def screen_width(self) -> int:
        return round(self.get_figwidth() * _SCREEN_PIXELS_PER_INCH)

    def __repr__(self) -> str:
        return self.description

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        return picture_bundle(self.png(), self.description, self.screen_width)


_PLOTTING = [name for name, item in vars(Axes).items() if isfunction(item) and name[0] != "_"]
_DRESSING = """clear grid locator_params minorticks_off minorticks_on set set_xlabel set_xscale
    set_xticks set_ylabel set_yscale set_yticks tick_params twinx twiny"""
_FIGURE_WORK = """__init__ add_axes add_subplot colorbar draw legend png savefig subplots suptitle
    supxlabel supylabel text"""
_SETTINGS = LocalSettings(_STYLE)
_SETTINGS.apply_to(_StyledAxes, _PLOTTING + _DRESSING.split())
_SETTINGS.apply_to(Illustration, _FIGURE_WORK.split())


def picture_bundle(
    png: bytes, description: str, width: int
) -> tuple[dict[str, Any], dict[str, Any]]:
    """A picture as a notebook's output: its data and its metadata."""
    data: dict[str, Any] = {"image/png": png, "text/plain": description}
    # JupyterLab ignores a picture's metadata "alt", so a kernel that it started sends HTML as well.
    if "JPY_SESSION_NAME" in os.environ:
        data["text/html"] = _image_tag(png, description, width)
    return data, {"image/png": {"alt": description, "width": width}}


def _image_tag(png: bytes, description: str, width: int) -> str:
    source = f"data:image/png;base64,{base64.b64encode(png).decode()}"
    size = f'width="{width}" style="max-width:100%"'
    return f'<img src="{source}" alt="{escape(description)}" {size}>'


@dataclass(frozen=True, repr=False)
class FoldedFigure:
    """A figure that stays out of sight until its line is clicked."""

    picture: Illustration
    summary: str

    def __repr__(self) -> str:
        return self.picture.description

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        data, metadata = self.picture._repr_mimebundle_()
        image = _image_tag(data["image/png"], self.picture.description, self.picture.screen_width)
        html = f"<details><summary>{escape(self.summary)}</summary>{image}</details>"
        return data | {"text/html": html}, metadata


def folded(picture: Illustration, summary: str = later("Show the figure")) -> FoldedFigure:
    """Fold a figure that would give away the answer to a question."""
    return FoldedFigure(picture, tr(summary))


def figure(
    description: str,
    columns: int = 1,
    rows: int = 1,
    size: tuple[float, float] = (9.0, 4.0),
    margins: dict[str, float] | None = None,
    **subplot_options: Any,
) -> tuple[Illustration, Any]:
    """A figure and its axes. End the cell with the figure to show it.

    `margins` (left, right, bottom, top, wspace, hspace) replaces the automatic layout, which
    is about half the cost of a redraw.
    """
    illustration = Illustration(size, _PIXELS_PER_INCH, layout=None if margins else "constrained")
    illustration.description = description
    axes = illustration.subplots(rows, columns, gridspec_kw=margins, **subplot_options)
    return illustration, axes
