"""The formats besides html, on a book of two pages that needs no kernel."""

import pytest
from playwright.sync_api import expect

from tests.browser.visiting import served
from tests.small_book import SmallBook

pytestmark = pytest.mark.slow


@pytest.fixture
def build(tmp_path):
    """A function that builds the book in a format, and returns its folder and log."""
    book = SmallBook(tmp_path)
    book.write(
        "_toc.yml", "format: jb-book\nroot: book/index\nchapters: [file: book/pack]"
    )
    book.write("book/index.md", "# Start\n\nMeasles.\n")
    book.write("book/pack.md", "# Pack\n\nMeasles again.\n\n```{packs}\n```\n")
    return lambda name: (tmp_path / "_build" / name, book.build("--builder", name))


def test_under_dirhtml_search_and_the_course_pack_are_reached(build, visit):
    site, _ = build("dirhtml")
    with served(site) as root:
        page = visit(f"{root}/search/?q=measles")
        for title in ("Start", "Pack"):
            page.locator("ul.search").get_by_role("link", name=title).click()
            expect(page.locator("article .highlighted")).to_have_text("Measles")
            page.wait_for_load_state("networkidle")
            pack = page.locator("article a[download]").evaluate_all(
                "links => links.map(link => link.pathname)"
            )
            page.go_back()
        kinds = "student", "instructor"
        assert pack == [f"/downloads/{kind}-pack.zip" for kind in kinds]
        assert all((site / path.lstrip("/")).is_file() for path in pack)
        assert (site / "downloads" / "course-pack.zip").is_file()
        page.wait_for_load_state("networkidle")


def test_latex_is_written_and_says_what_it_lacks(build):
    folder, log = build("latex")
    (book,) = folder.glob("*.tex")
    assert "Measles again." in book.read_text(encoding="utf-8")
    assert "leaves out the results tables" in log
