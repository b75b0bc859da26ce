"""Every page in the table of contents, in a real browser."""

import gzip
from http.server import SimpleHTTPRequestHandler
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pytest
from playwright.sync_api import expect

from tests.browser.accessibility import serious_faults
from tests.browser.visiting import served
from tests.support import NOTEBOOKS, PAGES, source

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
    link.scroll_into_view_if_needed()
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
    page = read("your-own-model", reduced_motion="reduce")
    page.add_style_tag(content="pre .n { color: #bbb !important }")
    assert {fault[0] for fault in serious_faults(page)} == {"color-contrast"}


def test_the_site_works_under_a_sub_path_and_a_strict_policy(visit, site):
    with served(site.parent) as root:
        page = visit(f"{root}/{site.name}/")
        page.wait_for_url("**/book/index.html")
        page.locator("article").get_by_role("link", name="primer").first.click()
        picture = page.locator("#dilemma vax-figure > svg")
        opening = picture.inner_html()
        page.locator("#dilemma input").press("End")
        expect(picture).not_to_have_js_property("innerHTML", opening)
        expect(page.locator("mjx-container").first).to_be_visible()
        page.wait_for_load_state("networkidle")


NO_STORAGE = """for (const name of ["localStorage", "sessionStorage"]) {
  Object.defineProperty(window, name, {
    configurable: true,
    get() { throw new DOMException("denied", "SecurityError"); },
  });
}"""


@pytest.mark.slow
def test_the_site_works_in_another_sites_frame_without_storage(visit, site, tmp_path):
    with served(site) as root, served(tmp_path, SimpleHTTPRequestHandler) as platform:
        frame = f'<iframe src="{root}/book/primer.html" width="1000" height="700">'
        (tmp_path / "index.html").write_text(frame, encoding="utf-8")
        # The browser logs that it denies the clipboard, so only errors count here.
        page, errors = visit("about:blank", strict=False, color_scheme="dark"), []
        page.on("pageerror", lambda error: errors.append(error))
        page.add_init_script(NO_STORAGE)
        page.goto(platform)
        book = page.frame_locator("iframe")
        expect(book.locator("html")).to_have_attribute("data-theme", "dark")
        expect(book.locator("mjx-container").first).to_be_visible()
        expect(book.locator(".solution section").first).to_be_hidden()
        book.locator("a.vax-set[href='?dilemma.cost=1#dilemma']").first.click()
        expect(book.locator("#dilemma label b")).to_have_text("1")
        book.locator("#dilemma").get_by_role("button", name="Copy link").click()
        expect(book.locator("#dilemma [role=status]")).not_to_be_empty()
        assert errors == []


@pytest.mark.slow
def test_a_deck_works_under_a_strict_policy(visit, site):
    with served(site) as root:
        page = visit(f"{root}/slides/one-lecture.html#vote-an-outbreak")
        expect(page.locator("html.ready .vote.present svg").first).to_be_visible()


@pytest.mark.slow
@pytest.mark.parametrize("path", ["search", *(f"book/{name}" for name in PAGES)])
def test_a_first_load_is_at_most_1_2_megabytes_gzipped(visit, site, path):
    page, requested = visit("about:blank"), set()
    page.on("request", lambda request: requested.add(request.url))
    page.goto((site / f"{path}.html").as_uri(), wait_until="networkidle")
    files = [Path(url2pathname(urlsplit(url).path)) for url in requested]
    assert any(file.name == "sans.woff" for file in files)
    assert sum(len(gzip.compress(file.read_bytes())) for file in files) <= 1.2e6


def test_the_front_page_shows_its_figure_on_one_screen_and_then_each_chapter(read):
    page = read("index", height=800)
    expect(page.locator("figure.vax-figure")).to_be_in_viewport(ratio=1)
    cards = page.locator(".vax-cards li:has(img)")
    targets = [link.get_attribute("href") for link in cards.locator("a").all()]
    assert targets == [f"{name}.html" for name in NOTEBOOKS[1:]]
    for picture in cards.locator("img").all():
        picture.scroll_into_view_if_needed()
        expect(picture).to_have_js_property("naturalWidth", 896)
