"""What a reader copies from a page pastes as something that can be used."""

import ast

import jupytext
import pytest
from playwright.sync_api import expect

from tests.support import source

pytestmark = pytest.mark.slow

PASTE = "() => navigator.clipboard.readText()"


@pytest.fixture
def open_page(read):
    return lambda name: read(name, permissions=["clipboard-read", "clipboard-write"])


def select_and_copy(element):
    element.select_text()
    element.page.keyboard.press("ControlOrMeta+c")
    return element.page.evaluate(PASTE)


def test_each_example_of_the_library_runs_by_itself(open_page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = open_page("api")
    examples = page.locator("div.highlight:has(.gp)").all()
    assert len(examples) > 10
    for example in examples:
        example.locator(".copybtn").click()
        code = page.evaluate(PASTE)
        assert len(ast.parse(code).body) == example.inner_text().count(">>>")
        exec(code, {})
        selected = select_and_copy(example.locator("pre"))
        assert ast.dump(ast.parse(selected)) == ast.dump(ast.parse(code))


def test_a_cell_copies_as_it_was_written(open_page):
    page = open_page("primer")
    cells = jupytext.reads(source("primer"), "md:myst").cells
    code = [cell.source for cell in cells if cell.cell_type == "code"]
    for button, written in zip(
        page.locator(".cell_input .copybtn").all(), code, strict=True
    ):
        button.click()
        assert page.evaluate(PASTE) == written


def test_a_formula_copies_as_its_tex(open_page):
    page = open_page("primer")
    formula = (
        "() => [...MathJax.startup.document.math].find(m => m.display).math.trim()"
    )
    display = page.locator("article div.math").first
    assert select_and_copy(display).strip() == f"$${page.evaluate(formula)}$$"

    paragraph = page.locator("article section > p:has(span.math)").first
    copied = select_and_copy(paragraph).strip()
    assert copied.count("$") == 2 * paragraph.locator("span.math").count()
    assert "\n" not in copied
    expect(page.locator("article .math", has_text="$")).to_have_count(0)
