"""Folded checks, and the links to them, in a small book."""

import pytest
from playwright.sync_api import expect

from tests.browser.visiting import OPEN_FOLDS
from tests.small_book import FIGURE, HEAD, SmallBook

pytestmark = pytest.mark.slow


def cell(tag, *lines):
    return "\n".join(["```{code-cell} ipython3", f":tags: [{tag}]\n", *lines, "```\n"])


def passing(label, claim):
    return f"check.close({label!r}, {claim!r}, 1 + 1, 2)"


FILLER = "A paragraph with a tall formula. $$\\frac{1}{\\frac{2}{3}}$$\n\n" * 30
CHAPTER = "\n".join(
    [
        HEAD,
        "# One\n",
        cell("hide-input", FIGURE),
        cell("hide-input", passing("(9)", "in plain view")),
        cell("hide-cell", "helper = 1"),
        FILLER,
        cell(
            "hide-cell",
            passing("(10)", "the first of two"),
            passing("(10)", "the second of two"),
            "check.not_checked('(2)', 'a guess', 'no data')",
        ),
        "```{exercise} Add\n:label: add\n\nAdd.\n```\n",
        "```{solution-start} add\n:class: dropdown\n```\n",
        cell("hide-cell", passing("(3)", "in a solution")),
        "```{solution-end}\n```\n",
        FILLER,
    ]
)


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    book = SmallBook(tmp_path_factory.mktemp("folds"))
    book.write("book/one.md", CHAPTER)
    book.build()
    return book.site / "book"


def test_each_fold_counts_its_checks(visit, pages):
    page = visit((pages / "one.html").as_uri())
    assert page.locator("details .collapsed").all_text_contents() == [
        "Show the code and 1 check",
        "Show the code",
        "Show the code",
        "2 checks, 1 unchecked claim",
        "1 check",
    ]
    expect(page.locator("#slope vax-figure > svg")).to_be_visible()
    expect(page.locator(".vax-check:visible")).to_contain_text(["in plain view"])
    expect(page.locator(".vax-check:visible")).to_have_count(1)

    line = page.locator("summary", has_text="2 checks")
    line.press("Enter")
    expect(page.locator(".vax-check:visible")).to_have_count(4)


@pytest.mark.parametrize("claim", ["no outbreak", "the second of two", "in a solution"])
def test_a_link_from_the_results_opens_the_fold(visit, pages, claim):
    page = visit((pages / "index.html").as_uri(), width=375)
    page.evaluate(OPEN_FOLDS)
    page.locator("li p", has_text=claim).get_by_role("link").click()
    page.wait_for_url("**/one.html#check-*")
    page.evaluate("async () => { await MathJax.startup.promise }")
    check = page.locator(".vax-check:target")
    expect(check).to_contain_text(claim)
    expect(check).to_be_in_viewport(ratio=0.99)
    expect(page.locator(".vax-fold[open]")).to_have_count(1)


def test_a_link_within_the_page_opens_the_fold(visit, pages):
    page = visit((pages / "one.html").as_uri())
    page.evaluate("location.hash = 'check-3'")
    expect(page.locator("#check-3")).to_be_in_viewport(ratio=0.99)


def test_the_results_are_in_the_papers_order(visit, pages):
    page = visit((pages / "index.html").as_uri())
    labels = ["(2)", "(3)", "(9)", "(10)", "Figure 1", "Lemma <b>β</b>"]
    assert page.locator(".vax-results > li > a").all_text_contents() == labels
    page.locator(".vax-index").get_by_role("link", name="(10)").click()
    expect(page.locator("li:target").get_by_text("the second of two")).to_be_visible()
