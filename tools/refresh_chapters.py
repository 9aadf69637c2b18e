"""Run chapters and save their outputs in the form that is committed.

python tools/refresh_chapters.py [notebooks/02_static_torsion.ipynb ...]
"""

import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

NOTEBOOKS = Path(__file__).resolve().parents[1] / "notebooks"
WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
EXPLORER_TAGS = {"explorer", "nbval-ignore-output"}
METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}


def refresh(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(notebook, record_timing=False, store_widget_state=False).execute()
    notebook.metadata = nbformat.from_dict(METADATA)
    for cell in notebook.cells:
        tags = set(cell.metadata.get("tags", []))
        for output in cell.get("outputs", []):
            # Without a kernel a widget shows an error; its first picture stays in its place.
            if output.get("data", {}).pop(WIDGET_VIEW, None):
                tags |= (
                    {"practice", "nbval-ignore-output"}
                    if "practice(" in cell.source
                    else EXPLORER_TAGS
                )
        kept = {"tags": sorted(tags), "twin": cell.metadata.get("twin")}
        cell.metadata = nbformat.from_dict({name: value for name, value in kept.items() if value})
        if "solution" in tags:
            cell.metadata["jupyter"] = {"source_hidden": True}
    nbformat.write(notebook, path)


if __name__ == "__main__":
    every_chapter = sorted([*NOTEBOOKS.glob("*.ipynb"), *NOTEBOOKS.glob("es/*.ipynb")])
    for chapter in [Path(name) for name in sys.argv[1:]] or every_chapter:
        refresh(chapter)
        print("refreshed", chapter.name)
