"""An upload button that survives a large file.

ipywidgets' own sends a file as one message, and Jupyter drops the connection at 10 MiB. This one
sends pieces, and of a file beyond the limit only its name and size.
"""

from __future__ import annotations

from html import escape
from typing import Any

import anywidget
import traitlets

from sismo_lib.files.text import check_size
from sismo_lib.inputs import InputError
from sismo_lib.language import later, tr

_SCRIPT = later(
    '\nconst PIECE = 1 << 20;\nexport default {\n  render({ model, el }) {\n    const chooser = document.createElement("input"), button = document.createElement("button");\n    Object.assign(chooser, { type: "file", multiple: true, accept: model.get("accept") });\n    button.className = "jupyter-widgets jupyter-button widget-button";\n    button.style.width = "210px";\n    button.textContent = model.get("description");\n    button.onclick = () => chooser.click();\n    chooser.onchange = async () => {\n      const files = [...chooser.files];\n      model.send({ step: "begin" });\n      for (const file of files) {\n        model.send({ step: "file", name: file.name, size: file.size });\n        try {\n          for (let at = 0; at < file.size && file.size <= model.get("limit"); at += PIECE) {\n            const piece = await file.slice(at, at + PIECE).arrayBuffer();\n            model.send({ step: "piece" }, undefined, [piece]);\n          }\n        } catch {}  // The kernel sees that the file came short.\n      }\n      model.send({ step: "end" });\n      chooser.value = "";\n    };\n    el.append(button);\n  },\n};\n'
)


class Upload(anywidget.AnyWidget):
    """After an upload, `value` has a dict for each file: its `name`, `size` and `content`.

    The content is shorter than the size if the file was over `limit` bytes, or was unreadable.
    """

    _esm = _SCRIPT
    description = traitlets.Unicode().tag(sync=True)
    accept = traitlets.Unicode().tag(sync=True)
    limit = traitlets.Int().tag(sync=True)
    value = traitlets.Any(())

    def __init__(self, description: str, accept: str, limit: int) -> None:
        super().__init__(description=description, accept=accept, limit=limit)
        self._arriving: list[dict[str, Any]] = []
        self.on_msg(self._receive)

    def take(self) -> dict[str, bytes]:
        """The files by name, or an InputError if one did not arrive whole. It empties `value`."""
        files, self.value = self.value, ()
        for file in files:
            check_size(file["size"], file["name"], self.limit)
            if len(file["content"]) < file["size"]:
                raise InputError(
                    tr("{file} could not be read. Close it, and try again.", file=file["name"])
                )
        return {file["name"]: bytes(file["content"]) for file in files}

    def _receive(self, _widget: object, message: dict[str, Any], buffers: list[bytes]) -> None:
        match message["step"]:
            case "begin":
                self._arriving = []
            case "file":
                self._arriving.append(message | {"content": bytearray()})
            case "piece":
                self._arriving[-1]["content"] += buffers[0]
            case "end":
                self.value, self._arriving = self._arriving, []


def status_line(lines: list[str], colour: str) -> str:
    """HTML for what became of an upload. The lines stay plain text."""
    style = tr(
        "white-space:pre-wrap;line-height:1.4;border-left:4px solid {colour};padding:4px 10px",
        colour=colour,
    )
    text = escape("\n".join(lines))
    return f'<div class="mathjax_ignore" style="{style}">{text}</div>'
