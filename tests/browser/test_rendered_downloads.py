"""The downloads as a plain JupyterLab renders them, against the book's pages."""

import re

import jupytext
import nbformat
import pytest
from playwright.sync_api import expect

from book._ext.notebooks.convert import plain
from tests.specimen import SPECIMEN
from tests.support import NOTEBOOKS

pytestmark = pytest.mark.slow

# MathJax keeps each formula's symbols as text, for screen readers.
SYMBOLS = "mjx-assistive-mml"
WORDS = """elements => elements.map(element => {
  const copy = element.cloneNode(true);
  copy.querySelectorAll("mjx-container").forEach(formula => formula.replaceWith(" "));
  return copy.textContent;
}).join(" ")"""
OUTSIDE_CODE = WORDS.replace('"mjx-container"', '"mjx-container, code"')


def words(elements):
    return re.findall(r"[^\W\d]+", elements.evaluate_all(WORDS))


@pytest.mark.parametrize("name", NOTEBOOKS[1:])
def test_a_chapter_in_the_pack_has_the_formulas_and_words_of_its_page(
    plain_lab, visit, read, name
):
    article = read(name).locator("article")
    formulas = article.locator(f"{SYMBOLS}:not(.cell *)").all_text_contents()
    assert formulas
    path = f"course-pack/instructor/{NOTEBOOKS.index(name)}-{name}.ipynb"
    notebook = plain_lab.open(visit, path)
    expect(notebook.locator(f".jp-MarkdownCell {SYMBOLS}")).to_have_text(formulas)
    assert notebook.locator("mjx-merror, mjx-mtext[style*=red]").count() == 0

    prose = notebook.locator(".jp-MarkdownCell .jp-RenderedMarkdown")
    assert not re.search(r"[$*|`]|\]\(", prose.evaluate_all(OUTSIDE_CODE))
    on_page = words(article.locator("p:not(.cell *, .solution summary *)"))
    in_notebook = iter(words(prose))
    assert next((word for word in on_page if word not in in_notebook), None) is None


def test_maths_tables_and_lists_survive_in_boxes_and_solutions(plain_lab, visit):
    chapter = jupytext.reads(SPECIMEN, "md:myst")
    specimen = plain(chapter, "1.", preface="A preface", solutions="folded")
    nbformat.write(specimen, plain_lab.home / "specimen.ipynb")
    notebook = plain_lab.open(visit, "specimen.ipynb")

    formulas = "c [0,1] f[x](y) a a+b a=b−c<d e+f |g| h=i j=k l=m n=o p"
    expect(notebook.locator(SYMBOLS)).to_have_text(formulas.split())
    expect(notebook).to_contain_text("A dose costs $5 or $6")
    assert notebook.locator("a[href*=dilemma]").count() == 0
    box = notebook.locator("blockquote").first
    assert [box.locator(part).count() for part in ("li", "td", "blockquote")] == [
        2,
        2,
        1,
    ]

    expect(
        notebook.locator(".jp-InputPlaceholder .jp-Placeholder-content")
    ).to_have_text(["# Folded: the code", "# Folded: the solution's code"])
    assert "secret" not in notebook.inner_text()
    notebook.locator("summary", has_text="Solution, continued").click()
    expect(
        notebook.get_by_role("columnheader", name="The third secret")
    ).to_be_visible()
