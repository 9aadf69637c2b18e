"""Sliders that redraw a figure."""

from __future__ import annotations

import threading
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from html import escape
from typing import Any

import ipywidgets as widgets
import numpy as np
from matplotlib.ticker import MaxNLocator

from sismo_lib.inputs import Array, InputError
from sismo_lib.language import language
from sismo_lib.teaching.display_units import quantity, shown_unit, split_heading
from sismo_lib.teaching.idle_work import when_idle
from sismo_lib.teaching.style import Illustration, picture_bundle
from sismo_lib.units import size_of

Stops = tuple[int, ...]  # the index of each control

_PICTURES_KEPT = 300  # about 15 MB
_STOPS_AHEAD = 2  # drawn on each side of every control; the one last moved gets all its stops
_ONE_DRAWING_AT_A_TIME = threading.RLock()


@dataclass(frozen=True)
class Control:
    name: str
    options: list[tuple[str, Any]]  # what the reader sees, and what the drawing gets
    start: int
    sliding: bool

    def widget(self) -> widgets.ValueWidget:
        common = {
            "options": self.options,
            "index": self.start,
            "description": self.name,
            "style": {"description_width": "190px"},
        }
        if self.sliding:
            layout = {"width": "620px", "max_width": "98%"}
            return widgets.SelectionSlider(**common, layout=layout)
        return widgets.Dropdown(**common, layout={"width": "440px", "max_width": "98%"})


def slider(heading: str, stops: Iterable[float], start: float, digits: int | str = 0) -> Control:
    """`stops` and `start` are in the heading's unit; the drawing gets SI (or a plain count).

    `start` is always a stop, so that the first picture is the reader's own case. Readouts gain
    decimals where `digits` would show two stops alike.
    """
    name, unit = split_heading(heading)
    numbers = np.array(list(stops))
    if not np.isclose(numbers, start, atol=0).any():
        numbers = np.union1d(numbers, [start])
    in_si = (numbers * size_of(unit) if unit else numbers).tolist()
    finer = range(digits, digits + 9) if isinstance(digits, int) else [digits, ".5g", ".8g"]
    for places in finer:
        # A no-break space keeps the readout on one line.
        readouts = [quantity(value, unit, places).replace(" ", "\u00a0") for value in in_si]
        if len(set(readouts)) == len(readouts):
            break
    index = int(np.argmax(np.isclose(numbers, start, atol=0)))
    return Control(name, list(zip(readouts, in_si, strict=True)), index, sliding=True)


def round_stops(low: float, high: float, most: int = 30) -> Array:
    """Evenly spaced round numbers from `low` to `high`, for a slider that follows the inputs."""
    stops = MaxNLocator(most, steps=[1, 2, 5, 10]).tick_values(low, high)
    slack = 1e-9 * (high - low)
    return np.array(
        [float(f"{stop:.12g}") for stop in stops if low - slack <= stop <= high + slack]
    )


def choice(name: str, options: Mapping[str, Any], start: str | None = None) -> Control:
    index = 0 if start is None else list(options).index(start)
    return Control(name, list(options.items()), index, sliding=False)


@dataclass(frozen=True)
class _Drawn:
    png: bytes = b""
    description: str = ""
    width: int = 0
    warnings: list[str] = field(default_factory=list)
    error: Exception | None = None


class Explorer:
    """Calls `draw` with one keyword per control. Saved, it leaves its first picture behind.

    `draw` must depend on its arguments alone: pictures are kept, and those that the reader may
    ask for next are drawn while the kernel is idle.
    """

    def __init__(self, draw: Callable[..., Illustration], **controls: Control) -> None:
        self.draw = draw
        self.controls = controls
        self.inputs = {name: control.widget() for name, control in controls.items()}
        self.image = widgets.Image(format="png", layout={"max_width": "100%"})
        self.image.add_class("sismo-figure")
        self.message, self.caption = widgets.HTML(), widgets.HTML()
        self.box = widgets.VBox([*self.inputs.values(), self.message, self.image, self.caption])
        self._kept: dict[tuple[str, str, Stops], _Drawn] = {}
        self._last_move = (-1, 1)  # the control's place, and the way it went
        self.redraw()
        self._first = self._picture(self._stops)
        for widget in self.inputs.values():
            widget.observe(self.redraw, "index")

    def redraw(self, change: Any = None) -> None:
        if change:
            place = list(self.inputs.values()).index(change.owner)
            self._last_move = (place, 1 if change.new > change.old else -1)
        drawn = self._picture(self._stops)
        # A callback's tracebacks and warnings go to a log that readers never open.
        self.message.value = _notice([str(drawn.error)] if drawn.error else [])
        self.caption.value = _for_screen_readers(drawn.description) + _notice(drawn.warnings)
        self.image.layout.visibility = "hidden" if drawn.error else "visible"
        if not drawn.error:
            self.image.layout.width = f"{drawn.width}px"
            self.image.value = drawn.png
        when_idle(self._draw_ahead)
        if drawn.error and not isinstance(drawn.error, InputError):
            raise drawn.error

    @property
    def _stops(self) -> Stops:
        return tuple(widget.index for widget in self.inputs.values())

    def _picture(self, stops: Stops) -> _Drawn:
        key = _key(stops)
        if drawn := self._kept.get(key):
            return drawn
        with _ONE_DRAWING_AT_A_TIME:
            if key not in self._kept:
                if len(self._kept) >= _PICTURES_KEPT:
                    del self._kept[next(iter(self._kept))]
                self._kept[key] = self._drawn(stops)
            return self._kept[key]

    def _drawn(self, stops: Stops) -> _Drawn:
        chosen = zip(self.controls.items(), stops, strict=True)
        arguments = {name: control.options[stop][1] for (name, control), stop in chosen}
        with warnings.catch_warnings(record=True) as caught:
            try:
                picture = self.draw(**arguments)
                png = picture.png()
            except Exception as error:
                return _Drawn(error=error)
        said = list(dict.fromkeys(str(warning.message) for warning in caught))
        return _Drawn(png, picture.description, picture.screen_width, said)

    def _draw_ahead(self) -> bool:
        for stops in self._likely_next():
            if _key(stops) not in self._kept:
                self._picture(stops)
                return True
        return False

    def _likely_next(self) -> Iterator[Stops]:
        here, (moved, way) = self._stops, self._last_move
        sizes = [len(control.options) for control in self.controls.values()]
        moves = []
        for place, size in enumerate(sizes):
            reach = _PICTURES_KEPT // 4 if place == moved else _STOPS_AHEAD
            for stop in range(max(0, here[place] - reach), min(size, here[place] + reach + 1)):
                step = stop - here[place]
                reluctance = 5 if place != moved else 1 if step * way > 0 else 3
                moves.append((abs(step) * reluctance, place, stop))
        for _, place, stop in sorted(moves):
            yield (*here[:place], stop, *here[place + 1 :])

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        first = self._first
        data, metadata = picture_bundle(first.png, first.description, first.width)
        return self.box._repr_mimebundle_() | (data if first.png else {}), metadata


def _key(stops: Stops) -> tuple[str, str, Stops]:
    return language(), shown_unit("tf"), stops


def _notice(lines: list[str]) -> str:
    return "<br>".join(f'<b class="mathjax_ignore">{escape(line)}</b>' for line in lines)


def _for_screen_readers(text: str) -> str:
    """The image widget takes no alternative text, so it stands beside the image, unseen."""
    unseen = "position:absolute;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)"
    return f'<span class="mathjax_ignore" style="{unseen}">{escape(text)}</span>'
