import doctest
import re

import nbformat
import pytest
from support import CHAPTERS, ROOT

from sismo_lib.examples.catalogue import all_rows
from tools import reproduction_page, twins

PAGES = [*ROOT.glob("README*.md"), *sorted((ROOT / "docs").rglob("*.md"))]


def examples(page):
    return re.findall(r"```pycon\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


@pytest.mark.parametrize("page", list(filter(examples, PAGES)), ids=lambda path: path.stem)
def test_examples_give_what_the_page_shows(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    test = doctest.DocTestParser().get_doctest("\n".join(examples(page)), {}, page.name, None, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(test)
    assert attempted and not failed


@pytest.mark.parametrize(
    "page",
    [ROOT / "README.es.md", *(p for p in PAGES if p.parent.name == "es" and p.stem != "glossary")],
    ids=lambda path: path.stem,
)
def test_a_spanish_page_is_up_to_date(page):
    assert page.read_text(encoding="utf-8").endswith(twins.page_stamp(page)), (
        "the English page has changed: translate the change, then run tools/twins.py"
    )


def test_the_reproduction_page_is_current():
    saved = reproduction_page.PAGE.read_text(encoding="utf-8")
    assert saved == reproduction_page.page(all_rows()), "run python tools/reproduction_page.py"


@pytest.mark.parametrize(
    ("name", "edition"),
    [
        *(
            (name, "")
            for name in ("README.md", "docs/lecturers.md", "notebooks/00_start_here.ipynb")
        ),
        *(
            (name, "es")
            for name in ("README.es.md", "docs/es/lecturers.md", "notebooks/es/00_start_here.ipynb")
        ),
    ],
)
def test_every_chapter_is_listed_by_its_title(name, edition):
    page = (ROOT / name).read_text(encoding="utf-8")
    for chapter in CHAPTERS[1:]:
        first = nbformat.read(chapter.parent / edition / chapter.name, 4).cells[0]
        title = first.source.splitlines()[0].removeprefix("# ")
        assert re.search(rf"\[{re.escape(title)}\]\([./\w]*{chapter.name}\)", page)
