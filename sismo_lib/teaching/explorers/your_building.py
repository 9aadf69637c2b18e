"""The upload panel, the comparisons and the explorer of chapter 17."""

from __future__ import annotations

import base64
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import Any

import ipywidgets as widgets
from numpy.typing import ArrayLike

from sismo_lib.codes.code import Rules
from sismo_lib.codes.design_spectrum import DesignSpectrum, spectral_shears
from sismo_lib.codes.procedure import Design, assess
from sismo_lib.codes.rules.ntc_1987 import MexicoCity1987
from sismo_lib.files.building_file import BuildingFile, building_from_bytes, read_building
from sismo_lib.files.building_layout import MAX_BYTES
from sismo_lib.files.building_template import members_template_bytes, template_bytes
from sismo_lib.inputs import Array, InputError, checked_periods, number
from sismo_lib.language import later, tr
from sismo_lib.mechanics.building import Building
from sismo_lib.mechanics.member_building import MemberBuilding
from sismo_lib.mechanics.modes import Modes
from sismo_lib.teaching.display_units import label, shown, split_heading
from sismo_lib.teaching.explorer import Explorer, choice, slider
from sismo_lib.teaching.figures.assessment import code_comparison, stiffened
from sismo_lib.teaching.figures.building import building_sketch
from sismo_lib.teaching.figures.members import member_sketch
from sismo_lib.teaching.report.html_report import html_report
from sismo_lib.teaching.report.results_workbook import results_workbook
from sismo_lib.teaching.report.verdict import leading_lines
from sismo_lib.teaching.style import AMBER, BLUE, GREEN, ORANGE, Illustration
from sismo_lib.teaching.tables import Table, table
from sismo_lib.teaching.upload import Upload, status_line

_VERDICT_COLOURS = {
    later("passes"): GREEN,
    later("passes with cautions"): AMBER,
    later("fails"): ORANGE,
}
_OF_MEMBERS, _OF_STIFFNESSES = "my_members.xlsx", "my_building.xlsx"
_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


class BuildingPanel:
    """Upload a building, see it drawn, and download its report. Nothing is written to disk.

    It starts with the building at `path`, or else with a template's: that of storey stiffnesses,
    or that of `members`. Either kind can be uploaded, under any code.
    """

    def __init__(self, path: str | Path | None = None, *, members: bool = False) -> None:
        templates = {_OF_MEMBERS: members_template_bytes(), _OF_STIFFNESSES: template_bytes()}
        texts = {
            _OF_MEMBERS: tr("Download the template of members"),
            _OF_STIFFNESSES: tr("Download the template of storey stiffnesses"),
        }
        wide = {"width": "210px"}
        self.upload = Upload(tr("Upload a building"), ".xlsx,.csv", MAX_BYTES)
        self.prepare = widgets.Button(description=tr("Prepare the report"), layout=wide)
        self.status, self.links, self._drawing = widgets.HTML(), widgets.HTML(), widgets.Box()
        offered = " ".join(
            _link(text, name, _XLSX, templates[name]) for name, text in texts.items()
        )
        top, bottom = [self.upload, widgets.HTML(offered)], [self.prepare, self.links]
        self.box = widgets.VBox(
            [widgets.HBox(top), self.status, self._drawing, widgets.HBox(bottom)]
        )
        self._file: BuildingFile | None = None
        self._problem = ""
        start = _OF_MEMBERS if members else _OF_STIFFNESSES
        self._show(
            read_building(path) if path else building_from_bytes({start: templates[start]}, start)
        )
        self.upload.observe(self._on_upload, "value")
        self.prepare.on_click(self._on_prepare)

    @property
    def file(self) -> BuildingFile:
        """The building on show. After a refused upload there is none, rather than the last."""
        if self._file is None:
            raise InputError(self._problem)
        return self._file

    def _on_upload(self, _change: object) -> None:
        if not self.upload.value:
            return
        self._file, self._problem = None, tr("The upload could not be read.")
        self.links.value, self._drawing.children, self.prepare.disabled = "", (), True
        self.status.value = status_line([tr("Reading…")], BLUE)
        try:
            files = self.upload.take()
            self._show(
                building_from_bytes(files, min(files) if len(files) == 1 else tr("Your building"))
            )
        except InputError as error:
            self._problem = str(error)
        finally:
            if self._file is None:
                self.status.value = status_line([self._problem], ORANGE)

    def _show(self, file: BuildingFile) -> None:
        result = assess(file.building, file.settings)
        self.explorer = _drawings(file.building)
        self._file, self._result = file, result
        self._drawing.children, self.prepare.disabled = [self.explorer.box], False
        verdict, *cautions = leading_lines(result)
        lines = [f"{file.title}. {verdict}", *cautions, *file.notices]
        if isinstance(result, Design):
            lines += [tr("Not applied: {rule}", rule=rule) for rule in result.not_applied]
        code = result.code.NAME if isinstance(result, Design) else MexicoCity1987.NAME
        lines.append(tr("The code is {code}.", code=code))
        self.status.value = status_line(lines, _VERDICT_COLOURS[result.verdict])

    def _on_prepare(self, _button: object) -> None:
        self.links.value = tr("Preparing…")
        stem = re.sub(r"\W+", "_", self.file.title).strip("_")[:60] or "building"
        report = html_report(self.file, self._result).encode()
        tables = results_workbook(self.file, self._result)
        self.links.value = _link(
            tr("Download the report"), f"{stem}_report.html", "text/html", report
        )
        self.links.value += _link(tr("Download the tables"), f"{stem}_results.xlsx", _XLSX, tables)

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        still, metadata = self.explorer._repr_mimebundle_()
        live = self.box._repr_mimebundle_()
        return still | live | {"text/plain": still["text/plain"]}, metadata


def _drawings(building: Building) -> Explorer:
    storey = slider(tr("Plan of storey"), range(1, building.storeys + 1), 1)
    if isinstance(building, MemberBuilding):
        names = building.frame_names
        stiffest = names[building.stiffness[0].argmax()]
        explorer = Explorer(
            lambda storey, axis: member_sketch(building, storey, axis),
            storey=storey,
            axis=choice(tr("Elevation of axis"), {name: name for name in names}, stiffest),
        )
    else:
        explorer = Explorer(lambda storey: building_sketch(building, storey), storey=storey)
    if building.storeys == 1:
        explorer.box.children = explorer.box.children[1:]
    return explorer


def _link(text: str, name: str, kind: str, content: bytes) -> str:
    address = f"data:{kind};base64,{base64.b64encode(content).decode()}"
    style = "margin-left:16px;color:var(--jp-content-link-color);text-decoration:underline"
    return f'<a download="{escape(name)}" href="{address}" style="{style}">{text}</a>'


def side_by_side(pairs: Mapping[str, tuple[float, float | None]]) -> Table:
    """Our value and another program's, in SI, under names such as ``"Weight [tf]"``.

    The other's may be None.
    """
    rows = []
    for heading, (ours, given) in pairs.items():
        name, unit = split_heading(heading)
        theirs = (
            None
            if given is None
            else number(given, tr("other program's value for {name!r}", name=name))
        )
        compared = (
            (None, None) if theirs is None else (float(shown(theirs, unit)), theirs / ours - 1)
        )
        rows.append((label(heading), float(shown(ours, unit)), *compared))
    headings = (tr("Quantity"), tr("Here"), tr("Your program"), tr("Difference [%]"))
    return table(dict(zip(headings, zip(*rows, strict=True), strict=True)), [0, 3, 3, 1])


@dataclass(frozen=True)
class _CodeSpectrum:
    ordinates: Callable[[Array], Array]

    def design(self, periods: ArrayLike) -> Array:
        return self.ordinates(checked_periods(periods))


def spectrum_of(rules: Rules) -> DesignSpectrum:
    """The reduced spectrum in a code's `rules` for one direction, to set beside other spectra."""
    return _CodeSpectrum(rules.spectrum)


def spectra_explorer(
    modes: Modes,
    elevations: Array,
    spectra: Mapping[str, DesignSpectrum],
    *,
    direction: str | None = None,
) -> Explorer:
    """Every stiffness of the building on one slider. Coupled modes need a `direction`."""
    reach = 1.6 * max(spectral_shears(modes, each, direction)[0] for each in spectra.values())

    def draw(factor: float) -> Illustration:
        return code_comparison(
            stiffened(modes, factor), elevations, spectra, reach, direction=direction
        )

    stops = [25, 30, 40, 50, 60, 75, 100, 125, 150, 200, 250, 300, 400]
    return Explorer(draw, factor=slider(tr("Every stiffness [%]"), stops, 100))
