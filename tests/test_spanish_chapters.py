"""Each Spanish chapter is its English twin, in other words. nbval checks their results."""

import ast
import re
from collections import Counter

import nbformat
import pytest
from english import english_words
from own_numbers import run_cell, tags, words_of
from support import CHAPTERS

from sismo_lib.teaching.explorer import Explorer
from tools.twins import fingerprint

pytestmark = pytest.mark.parametrize("chapter", CHAPTERS, ids=lambda path: path.stem)
MATHS = re.compile(r"\$\$.*?\$\$|\$.*?\$", re.DOTALL)


def twins(chapter, kind=None):
    english, spanish = (
        nbformat.read(p, 4).cells for p in (chapter, chapter.parent / "es" / chapter.name)
    )
    pairs = enumerate(zip(english, spanish, strict=True))
    return [(place, a, b) for place, (a, b) in pairs if kind in (None, a.cell_type)]


class WithoutWords(ast.NodeTransformer):
    def visit_Constant(self, node):
        return ast.Constant("") if isinstance(node.value, str) else node

    def visit_JoinedStr(self, node):
        fields = sorted(
            ast.dump(self.visit(v)) for v in node.values if not isinstance(v, ast.Constant)
        )
        return ast.Constant(repr(fields))


def code_of(cell):
    return ast.dump(WithoutWords().visit(ast.parse(cell.source)))


def formulas(text):
    return Counter(
        re.sub(r"\\(text|mathrm)\{[^}]*\}|\s", "", found) for found in MATHS.findall(text)
    )


def numbers(text):
    """Spanish groups thousands with a space, since a comma would read as a decimal mark."""
    text = re.sub(r"(?<=\d)[,\u00a0\u202f](?=\d{3}\b)", "", text)
    return Counter(re.findall(r"\d+(?:\.\d+)?", text))


def shown(cell):
    return "\n".join(output.get("text") or output.data["text/plain"] for output in cell.outputs)


def test_every_cell_is_up_to_date(chapter):
    for place, english, spanish in twins(chapter):
        assert (spanish.cell_type, tags(spanish)) == (english.cell_type, tags(english)), place
        assert spanish.metadata.get("twin") == fingerprint(english.source), (
            f"cell {place} has changed in English: translate it, then run tools/twins.py"
        )


def test_the_code_is_the_same_but_for_strings_and_comments(chapter):
    for place, english, spanish in twins(chapter, "code"):
        assert code_of(spanish) == code_of(english), place
        assert spanish.metadata.get("jupyter") == english.metadata.get("jupyter")
    assert 'use_language("es")' in twins(chapter, "code")[0][2].source


def test_the_prose_has_the_same_formulas_numbers_and_links(chapter):
    for place, english, spanish in twins(chapter, "markdown"):
        assert formulas(spanish.source) == formulas(english.source), place
        plain = [MATHS.sub(" ", cell.source) for cell in (english, spanish)]
        assert numbers(plain[1]) == numbers(plain[0]), place
        links = [sorted(re.findall(r"\]\(([^)#]+)", text)) for text in plain]
        assert links[1] == links[0], place
        assert spanish.source.count("<details>") == english.source.count("<details>")


def test_the_saved_outputs_have_the_same_numbers(chapter):
    for place, english, spanish in twins(chapter, "code"):
        assert [o.output_type for o in spanish.outputs] == [o.output_type for o in english.outputs]
        assert numbers(shown(spanish)) == numbers(shown(english)), place


@pytest.mark.slow
def test_no_table_figure_or_slider_is_left_in_english(chapter):
    namespace, found = {"__name__": "__main__"}, {}
    own = "\n".join(cell.source for *_, cell in twins(chapter, "markdown"))
    for place, _, cell in twins(chapter, "code"):
        for result in () if "practice" in tags(cell) else run_cell(cell.source, namespace):
            text = words_of(result, place)
            if isinstance(result, Explorer):
                start = {name: c.options[c.start][1] for name, c in result.controls.items()}
                options = (label for c in result.controls.values() for label, _ in c.options)
                text = "\n".join([text, *options, words_of(result.draw(**start), place)])
            found |= dict.fromkeys(english_words(text) - english_words(own), place)
    assert not found
