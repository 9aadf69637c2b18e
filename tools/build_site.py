"""Build the chapters and the manual into static HTML. Any warning fails the build.

python tools/build_site.py      writes build/site, with the Spanish edition in build/site/es
"""

import inspect
import posixpath
import re
import shutil
import subprocess
import sys
import tempfile
from itertools import groupby
from pathlib import Path

import nbformat
from public_names import public_objects

ROOT = Path(__file__).resolve().parents[1]
SITE = ROOT / "build" / "site"
WORDS = {
    "en": {
        "title": "Sismo: seismic analysis of buildings",
        "other": "En español",
        "start": "Start",
        "still": "*A still picture. Open this chapter in JupyterLab for its sliders.*",
        "practice": "*Open this chapter in JupyterLab for its problems.*",
        "solution": ("Show the solution", "Hide the solution"),
        "imports": ("Show the imports", "Hide the imports"),
    },
    "es": {
        "title": "Sismo: análisis sísmico de edificios",
        "other": "In English",
        "start": "Inicio",
        "still": "*Imagen fija. Abra este capítulo en JupyterLab para usar sus controles.*",
        "practice": "*Abra este capítulo en JupyterLab para resolver sus problemas.*",
        "solution": ("Ver la solución", "Ocultar la solución"),
        "imports": ("Ver las importaciones", "Ocultar las importaciones"),
    },
}
CHECK_CALL = re.compile(r'^check\("[^"]+", .*\)\Z', re.MULTILINE | re.DOTALL)


def for_reading(notebook: nbformat.NotebookNode, language: str) -> nbformat.NotebookNode:
    """The chapter with its solutions folded, and nothing left that needs a kernel."""
    cells = []
    for cell in notebook.cells:
        tags = cell.metadata.get("tags", [])
        if cell.cell_type == "markdown":
            cells.append(cell)
        elif "practice" in tags:
            cells.append(nbformat.v4.new_markdown_cell(WORDS[language]["practice"]))
        elif CHECK_CALL.search(cell.source):
            if given := CHECK_CALL.sub("", cell.source).strip():
                cells.append(nbformat.v4.new_code_cell(given))
        else:
            cells.append(_annotated(cell, tags, language))
            if "explorer" in tags:
                cells.append(nbformat.v4.new_markdown_cell(WORDS[language]["still"]))
    notebook.cells = cells
    return notebook


def _annotated(
    cell: nbformat.NotebookNode, tags: list[str], language: str
) -> nbformat.NotebookNode:
    options: dict[str, object] = {}
    prompts = ("code_prompt_show", "code_prompt_hide")
    if "solution" in tags:
        cell.source = cell.source.partition("\n")[2]
        cell.metadata = {"tags": ["hide-cell"]}
        options = dict(zip(prompts, WORDS[language]["solution"], strict=True))
        for output in cell.outputs:
            if "text/html" in output.get("data", {}):
                output.data["text/html"] = output.data["text/html"].replace(
                    "<details ", "<details open "
                )
    elif cell.execution_count == 1 and not cell.outputs:
        cell.metadata = {"tags": ["hide-cell"]}
        options = dict(zip(prompts, WORDS[language]["imports"], strict=True))
    for output in cell.outputs:
        if any(kind.startswith("image/") for kind in output.get("data", {})):
            options["image"] = {"alt": output.data["text/plain"]}
    cell.metadata["mystnb"] = options
    return cell


def contents(caption: str, pages: list[str]) -> str:
    return "\n".join(
        ["", "```{toctree}", f":caption: {caption}", ":hidden:", "", *pages, "```", ""]
    )


def chapter_contents(readme: str, language: str) -> str:
    """The parts and their chapters, in the README's reading order."""
    pieces = [
        str(WORDS[language]["start"]),
        *re.split(r"^\| \*\*(.+?)\*\*", readme, flags=re.MULTILINE),
    ]
    return "".join(
        contents(part, re.findall(r"\((notebooks/[\w/]+)\.ipynb\) \|", rows))
        for part, rows in zip(pieces[::2], pieces[1::2], strict=True)
    )


def api_pages() -> dict[str, str]:
    """A page for each layer, with a section for each module's public names."""
    pages: dict[str, str] = {}
    for module, items in groupby(public_objects().values(), lambda item: item.__module__):
        layer = module.split(".")[1]
        if layer not in pages:
            pages[layer] = _api_heading(f"sismo_lib.{layer}", "=")
        if module != f"sismo_lib.{layer}":
            pages[layer] += _api_heading(module, "-")
        for item in items:
            kind = "class" if inspect.isclass(item) else "function"
            pages[layer] += f"\n.. auto{kind}:: {module}.{item.__name__}\n"
            if kind == "class" and layer != "teaching":
                pages[layer] += "   :members:\n   :undoc-members:\n"
    return pages


def _api_heading(module: str, rule: str) -> str:
    title = module.removeprefix("sismo_lib.")
    return f"\n{title}\n{rule * len(title)}\n\n.. automodule:: {module}\n"


def language_of(source: str) -> str:
    return "es" if "/es/" in source or source.endswith(".es.md") else "en"


def address(source: str) -> str:
    """Where a file of the project is on the site."""
    page = "index" if source.startswith("README") else posixpath.splitext(source)[0]
    return "es/" * (language_of(source) == "es") + f"{page}.html"


def twin_of(source: str) -> str | None:
    folder, name = posixpath.split(source)
    twin = source.replace("/es/", "/") if language_of(source) == "es" else f"{folder}/es/{name}"
    return twin if (ROOT / twin).exists() else None


def linked(text: str, source: str) -> str:
    """With a link to its twin under the title. Sphinx cannot follow a link to the other edition,
    so those become plain HTML."""
    language = language_of(source)

    def anchor(words: str, target: str, more: str = "") -> str:
        url = posixpath.relpath(address(target), posixpath.dirname(address(source)) or ".")
        return f'<a hreflang="{language_of(target)}" href="{url}{more}">{words}</a>'

    def plain(link: re.Match[str]) -> str:
        target = posixpath.normpath(posixpath.join(posixpath.dirname(source), link[2]))
        return link[0] if language_of(target) == language else anchor(link[1], target, link[3])

    text = re.sub(r"\[([^][]+)\]\(([\w./-]+\.(?:md|ipynb))([^)]*)\)", plain, text)
    if "/" in source and (twin := twin_of(source)):
        title, _, rest = text.partition("\n")
        return f"{title}\n\n{anchor(str(WORDS[language]['other']), twin)}\n{rest}"
    return text


def stage(folder: Path, language: str) -> None:
    """Lay one edition's pages out as in the project, so that their relative links hold."""
    shutil.copytree(ROOT / "docs/images", folder / "docs/images")
    for path in (*ROOT.glob("docs/**/*.md"), *ROOT.glob("notebooks/**/[0-9][0-9]_*.ipynb")):
        source = path.relative_to(ROOT).as_posix()
        if language_of(source) != language or "/." in source:
            continue
        (folder / source).parent.mkdir(parents=True, exist_ok=True)
        if path.suffix == ".md":
            (folder / source).write_text(linked(path.read_text("utf-8"), source), "utf-8")
        else:
            notebook = for_reading(nbformat.read(path, as_version=4), language)
            notebook.cells[0].source = linked(notebook.cells[0].source, source)
            nbformat.write(notebook, folder / source)
    name = "README.md" if language == "en" else "README.es.md"
    readme = linked((ROOT / name).read_text("utf-8"), name)
    manual = contents("Manual", re.findall(r"^\| \[.*\((docs/.*)\.md\)", readme, re.MULTILINE))
    reference = _stage_reference(folder) if language == "en" else ""
    index = readme + chapter_contents(readme, language) + manual + reference
    (folder / "index.md").write_text(index, "utf-8")


def _stage_reference(folder: Path) -> str:
    (folder / "api").mkdir()
    api = api_pages()
    for layer, text in api.items():
        (folder / "api" / f"{layer}.rst").write_text(text, encoding="utf-8")
    library = [f"library/{page.stem}" for page in sorted(ROOT.glob("docs/library/*.md"))]
    with (folder / "docs" / "library.md").open("a", encoding="utf-8") as page:
        page.write(contents("Library", library))
    return contents("API reference", [f"api/{layer}" for layer in api])


def main() -> int:
    shutil.rmtree(SITE, ignore_errors=True)
    for language, words in WORDS.items():
        with tempfile.TemporaryDirectory() as scratch:
            source, output = Path(scratch, "source"), Path(scratch, "build", "html")
            stage(source, language)
            options = ["-q", "-W", "-c", str(ROOT / "tools" / "site"), "-d", f"{scratch}/doctrees"]
            options += ["-D", f"language={language}", "-D", f"html_title={words['title']}"]
            command = [sys.executable, "-m", "sphinx", *options, str(source), str(output)]
            if status := subprocess.run(command).returncode:
                return status
            shutil.copytree(output, SITE if language == "en" else SITE / language)
    print(f"Open {SITE / 'index.html'}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
