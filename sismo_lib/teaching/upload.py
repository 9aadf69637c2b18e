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
from sismo_lib.language import tr

_SCRIPT = """
const PIECE = 1 << 20;
export default {
  render({ model, el }) {
    const chooser = document.createElement("input"), button = document.createElement("button");
    Object.assign(chooser, { type: "file", multiple: true, accept: model.get("accept") });
    button.className = "jupyter-widgets jupyter-button widget-button";
    button.style.width = "210px";
    button.textContent = model.get("description");
    button.onclick = () => chooser.click();
    chooser.onchange = async () => {
      const files = [...chooser.files];
      model.send({ step: "begin" });
      while (files.length) {
        const file = files.shift();
        model.send({ step: "file", name: file.name, size: file.size });
        try {
          for (let at = 0; at < file.size && file.size <= model.get("limit"); at += PIECE) {
            const piece = await file.slice(at, at + PIECE).arrayBuffer();
            model.send({ step: "piece" }, undefined, [piece]);
          }
        } catch {}  // Python sees that fewer bytes arrived.
      }
      model.send({ step: "end" });
      chooser.value = "";
    };
    el.append(button);
  },
};
"""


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
    style = f"white-space:pre-wrap;line-height:1.4;border-left:4px solid {colour};padding:4px 10px"
    text = escape("\n".join(lines))
    return f'<div class="mathjax_ignore" style="{style}">{text}</div>'
