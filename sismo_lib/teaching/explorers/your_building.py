"""The upload panel and the explorer of chapter 17."""

from __future__ import annotations

import base64
import re
from collections.abc import Mapping
from html import escape
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from sismo_lib.codes.design_spectrum import DesignSpectrum, spectral_shears
from sismo_lib.codes.procedure import assess
from sismo_lib.files.building_file import BuildingFile, building_from_bytes, read_building
from sismo_lib.files.building_layout import MAX_BYTES
from sismo_lib.files.building_template import template_bytes
from sismo_lib.inputs import Array, InputError
from sismo_lib.mechanics.modes import Modes
from sismo_lib.teaching.explorer import Explorer, slider
from sismo_lib.teaching.figures.assessment import code_comparison, stiffened
from sismo_lib.teaching.figures.building import building_sketch
from sismo_lib.teaching.report.html_report import html_report
from sismo_lib.teaching.report.results_workbook import results_workbook
from sismo_lib.teaching.report.verdict import leading_lines
from sismo_lib.teaching.style import AMBER, BLUE, GREEN, ORANGE, Illustration
from sismo_lib.teaching.upload import Upload, status_line

_VERDICT_COLOURS = {"passes": GREEN, "passes with cautions": AMBER, "fails": ORANGE}
_TEMPLATE = "my_building.xlsx"
_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


class BuildingPanel:
    """Upload a building, see it drawn, and download its report. Nothing is written to disk.

    It starts with the building at `path`, or else with the template's.
    """

    def __init__(self, path: str | Path | None = None) -> None:
        template, wide = template_bytes(), {"width": "210px"}
        self.upload = Upload("Upload a building", ".xlsx,.csv", MAX_BYTES)
        self.prepare = widgets.Button(description="Prepare the report", layout=wide)
        self.status, self.links, self._drawing = widgets.HTML(), widgets.HTML(), widgets.Box()
        template_link = widgets.HTML(_link("Download the template", _TEMPLATE, _XLSX, template))
        top, bottom = [self.upload, template_link], [self.prepare, self.links]
        self.box = widgets.VBox(
            [widgets.HBox(top), self.status, self._drawing, widgets.HBox(bottom)]
        )
        self._file: BuildingFile | None = None
        self._problem = ""
        self._show(
            read_building(path) if path else building_from_bytes({_TEMPLATE: template}, _TEMPLATE)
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
        self._file, self._problem = None, "The upload could not be read."
        self.links.value, self._drawing.children, self.prepare.disabled = "", (), True
        self.status.value = status_line(["Reading…"], BLUE)
        try:
            files = self.upload.take()
            self._show(
                building_from_bytes(files, min(files) if len(files) == 1 else "Your building")
            )
        except InputError as error:
            self._problem = str(error)
        finally:
            if self._file is None:
                self.status.value = status_line([self._problem], ORANGE)

    def _show(self, file: BuildingFile) -> None:
        result, storeys = assess(file.building, file.settings), range(1, file.building.storeys + 1)
        self.explorer = Explorer(
            lambda storey: building_sketch(file.building, storey),
            storey=slider("Plan of storey", storeys, 1),
        )
        if len(storeys) == 1:
            self.explorer.box.children = self.explorer.box.children[1:]
        self._file, self._result = file, result
        self._drawing.children, self.prepare.disabled = [self.explorer.box], False
        verdict, *cautions = leading_lines(result)
        lines = [f"{file.title}. {verdict}", *cautions, *file.notices]
        self.status.value = status_line(lines, _VERDICT_COLOURS[result.verdict])

    def _on_prepare(self, _button: object) -> None:
        self.links.value = "Preparing…"
        stem = re.sub(r"\W+", "_", self.file.title).strip("_")[:60] or "building"
        report = html_report(self.file, self._result).encode()
        tables = results_workbook(self.file, self._result)
        self.links.value = _link("Download the report", f"{stem}_report.html", "text/html", report)
        self.links.value += _link("Download the tables", f"{stem}_results.xlsx", _XLSX, tables)

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        still, metadata = self.explorer._repr_mimebundle_()
        live = self.box._repr_mimebundle_()
        return still | live | {"text/plain": still["text/plain"]}, metadata


def _link(text: str, name: str, kind: str, content: bytes) -> str:
    address = f"data:{kind};base64,{base64.b64encode(content).decode()}"
    style = "margin-left:16px;color:var(--jp-content-link-color);text-decoration:underline"
    return f'<a download="{escape(name)}" href="{address}" style="{style}">{text}</a>'


def spectra_explorer(
    modes: Modes, elevations: Array, spectra: Mapping[str, DesignSpectrum]
) -> Explorer:
    """Every stiffness of the building on one slider."""
    reach = 1.6 * max(spectral_shears(modes, spectrum)[0] for spectrum in spectra.values())

    def draw(factor: float) -> Illustration:
        return code_comparison(stiffened(modes, factor), elevations, spectra, reach)

    stops = [25, 30, 40, 50, 60, 75, 100, 125, 150, 200, 250, 300, 400]
    return Explorer(draw, factor=slider("Every stiffness [%]", stops, 100))
