"""Every page in the table of contents, in a real browser."""

import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect

from tests.browser.accessibility import serious_faults
from tests.support import PAGES, source

TOO_WIDE = """selector => [...document.querySelectorAll(selector)]
  .filter(element => element.scrollWidth > element.clientWidth + 1)
  .map(element => element.textContent.slice(0, 60))"""


@pytest.mark.chapter
@pytest.mark.parametrize("name", PAGES)
def test_maths_renders_and_nothing_runs_off_the_column(read, name):
    page = read(name)
    formulas = page.locator("article .math").count()
    assert page.locator("article .math mjx-container").count() == formulas
    assert formulas > 0 or "$" not in source(name)
    assert page.locator("mjx-merror, mjx-mtext[style*=red]").count() == 0
    # Drawing code holds Matplotlib's mathematics, between dollar signs.
    code = page.locator("article .cell_input pre").all_inner_texts()
    assert page.locator("article").inner_text().count("$") == "".join(code).count("$")
    assert page.evaluate(TOO_WIDE, "div.math, div.math mjx-container, .cell pre") == []


@pytest.mark.slow
@pytest.mark.chapter
@pytest.mark.parametrize("name", PAGES)
def test_on_a_phone_the_page_fits_and_the_menu_opens(read, name):
    page = read(name, width=375, is_mobile=True, has_touch=True)
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    assert page.evaluate(TOO_WIDE, "div.math, div.math mjx-container") == []
    assert page.evaluate(TOO_WIDE, "table, .pst-scrollable-table-container") == []
    link = page.locator(".bd-docs-nav a", has_text="Results")
    expect(link).not_to_be_in_viewport()
    page.locator("button.primary-toggle:visible").click()
    expect(page.locator(".bd-docs-nav a").first).to_be_in_viewport()
    link.scroll_into_view_if_needed()  # The menu is longer than the screen.
    expect(link).to_be_in_viewport()


@pytest.mark.slow
@pytest.mark.parametrize("name", PAGES)
@pytest.mark.parametrize("theme", ["dark", "light"])
def test_no_serious_accessibility_fault(read, name, theme):
    page = read(name, color_scheme=theme, reduced_motion="reduce")
    expect(page.locator("html")).to_have_attribute("data-theme", theme)
    assert serious_faults(page) == []


@pytest.mark.slow
def test_one_faint_style_of_code_is_an_accessibility_fault(read):
    page = read("index", reduced_motion="reduce")
    page.add_style_tag(content="pre .n { color: #bbb !important }")
    assert {fault[0] for fault in serious_faults(page)} == {"color-contrast"}


def test_the_site_works_under_a_sub_path(visit, site):
    handler = partial(SimpleHTTPRequestHandler, directory=site.parent)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever).start()
        try:
            page = visit(f"http://127.0.0.1:{server.server_port}/{site.name}/")
            page.wait_for_url("**/book/index.html")
            page.locator("article").get_by_role("link", name="primer").first.click()
            picture = page.locator("#dilemma vax-figure > svg")
            opening = picture.inner_html()
            page.locator("#dilemma input").press("End")
            expect(picture).not_to_have_js_property("innerHTML", opening)
            expect(page.locator("mjx-container").first).to_be_visible()
            page.wait_for_load_state("networkidle")
        finally:
            server.shutdown()
