"""The upload panel of chapter 11."""

from __future__ import annotations

from typing import Any

import ipywidgets as widgets

from sismo_lib.files.records import MAX_BYTES, record_from_bytes
from sismo_lib.files.text import parse_number
from sismo_lib.inputs import InputError
from sismo_lib.language import tr
from sismo_lib.mechanics.record import Record, checked_record
from sismo_lib.teaching.display_units import quantity
from sismo_lib.teaching.figures.ground_motion import ground_histories
from sismo_lib.teaching.style import AMBER, GREEN, ORANGE
from sismo_lib.teaching.upload import Upload, status_line


class RecordPanel:
    """Upload a record, and answer what its file leaves open. It starts with `record`."""

    def __init__(self, record: Record) -> None:
        self.upload = Upload(tr("Upload a record"), "", MAX_BYTES)
        layout, style = {"width": "190px"}, {"description_width": "64px"}
        self.answers = {
            name: widgets.Text(
                description=name,
                placeholder=hint,
                continuous_update=False,
                layout=layout,
                style=style,
            )
            for name, hint in {
                "channel": tr("if asked"),
                "dt": tr("in s"),
                "units": tr("if asked"),
            }.items()
        }
        self.status, self.drawing = widgets.HTML(), widgets.HTML()
        fields = widgets.HBox([self.upload, *self.answers.values()], layout={"flex_flow": "wrap"})
        self.box = widgets.VBox([fields, self.status, self.drawing])
        self._file: tuple[str, bytes] | None = None
        self._record: Record | None = None
        self._problem = ""
        self._show(checked_record(record), [])
        self._first_picture = ground_histories(record)
        self.upload.observe(self._on_upload, "value")
        for field in self.answers.values():
            field.observe(self._read, "value")

    @property
    def record(self) -> Record:
        """The record on show. After a refused upload there is none, rather than the last."""
        if self._record is None:
            raise InputError(self._problem)
        return self._record

    def _on_upload(self, _change: object) -> None:
        if not self.upload.value:
            return
        self._file = None
        for field in self.answers.values():
            field.value = ""  # The answers were about the last file.
        try:
            files = self.upload.take()
            if len(files) > 1:
                raise InputError(tr("Upload one record at a time."))
        except InputError as error:
            self._refuse(error)
        else:
            self._file = files.popitem()
            self._read()

    def _read(self, _change: object = None) -> None:
        if self._file is None:
            return
        name, content = self._file
        channel, dt, units = (field.value.strip(" \"'") or None for field in self.answers.values())
        try:
            step = parse_number(dt.removesuffix("s")) if dt else None
            self._show(*record_from_bytes(content, name, channel, step, units))
        except InputError as error:
            self._refuse(error)

    def _show(self, record: Record, doubts: list[str]) -> None:
        summary = tr(
            "{name}: {count:,} samples at {dt:g} s, with a peak of {peak}.",
            name=record.name or tr("The record"),
            count=len(record.acceleration),
            dt=record.dt,
            peak=quantity(record.peak, "g", ".3g"),
        )
        self._record, self.drawing.value = record, ground_histories(record).html()
        self.status.value = status_line([summary, *doubts], AMBER if doubts else GREEN)

    def _refuse(self, error: InputError) -> None:
        self._record, self._problem, self.drawing.value = None, str(error), ""
        self.status.value = status_line([self._problem], ORANGE)

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        still, metadata = self._first_picture._repr_mimebundle_()
        return self.box._repr_mimebundle_() | still, metadata
