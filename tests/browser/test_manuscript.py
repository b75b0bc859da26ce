"""The page that the PDF is a print of, at the width of its paper."""

import pytest

from book._pdf.manuscript import manuscript
from tests.support import PAGES, source

pytestmark = pytest.mark.slow

A4_INSIDE_MARGINS = 612  # In CSS pixels, with margins of 24 mm.
CUT_OFF = """() => [...document.querySelectorAll("pre, mjx-math, table, svg, dt, p")]
  .filter(element => element.getBoundingClientRect().right > innerWidth + 1)
  .map(element => element.closest("[id]").id)"""


def test_the_whole_book_is_there_and_fits_the_paper(visit, site, tmp_path):
    path = tmp_path / "book.html"
    path.write_text(manuscript(site).markup, encoding="utf-8")
    page = visit(path.as_uri(), width=A4_INSIDE_MARGINS)
    page.evaluate("MathJax.startup.promise.then(() => document.fonts.ready)")
    order = page.locator("article").evaluate_all("all => all.map(one => one.id)")
    assert order == [*(f"book-{name}" for name in PAGES), "hints", "solutions"]
    solutions = sum(source(name).count("```{solution-start}") for name in PAGES)
    assert page.locator("#solutions .solution").count() == solutions
    assert page.locator(".solution").count() == solutions
    assert page.locator(".math:not(:has(mjx-container)), mjx-merror").count() == 0
    assert page.locator("a:not([href^='#'], [href^='https:'])").count() == 0
    assert page.evaluate(CUT_OFF) == []
