"""A page on paper, whatever state the reader left it in."""

import pytest
from playwright.sync_api import expect

from tests.support import PAGES

pytestmark = pytest.mark.slow

A4_INSIDE_MARGINS = 640  # In CSS pixels, with margins of 2 cm.
CUT_OFF = """() => [...document.querySelectorAll(
  "article :is(pre, div.math, div.math mjx-container, table, .admonition)"
)].filter(element => element.checkVisibility()).filter(element =>
  element.scrollWidth > element.clientWidth + 1 ||
  element.getBoundingClientRect().right > innerWidth + 1
).map(element => element.textContent.slice(0, 60))"""


def begin_printing(page):
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    page.emulate_media(media="print")


@pytest.mark.parametrize("name", PAGES)
def test_nothing_is_cut_off_at_the_margin(read, name):
    page = read(name, width=A4_INSIDE_MARGINS)
    begin_printing(page)
    assert page.evaluate(CUT_OFF) == []


def test_a_line_of_any_length_wraps(read):
    page = read("primer", width=A4_INSIDE_MARGINS)
    page.locator("article pre").first.evaluate("pre => pre.append('x'.repeat(300))")
    begin_printing(page)
    assert page.evaluate(CUT_OFF) == []


def test_only_the_solutions_that_the_reader_opened_are_printed(visit, site):
    page = visit((site / "book" / "primer.html").as_uri())
    opened, *shut = page.locator("div.solution").all()
    opened.locator("summary").first.click()
    begin_printing(page)
    expect(opened.locator("section p").first).to_be_visible()
    assert {solution.is_visible() for solution in shut} == {False}


def test_the_dark_theme_prints_dark_on_white_and_comes_back(read):
    colours = """() => [...document.querySelectorAll("article *")]
      .map(element => getComputedStyle(element).color)"""
    light, dark = (
        read("primer", color_scheme=theme, reduced_motion="reduce")
        for theme in ("light", "dark")
    )
    for page in (light, dark):
        begin_printing(page)
    assert dark.evaluate(colours) == light.evaluate(colours)
    dark.evaluate("dispatchEvent(new Event('afterprint'))")
    expect(dark.locator("html")).to_have_attribute("data-theme", "dark")


def test_an_open_menu_is_not_printed(read):
    page = read("primer", width=375)
    page.locator("button.primary-toggle:visible").click()
    menu = page.locator(".bd-docs-nav")
    expect(menu).to_be_in_viewport()
    begin_printing(page)
    expect(menu).to_be_hidden()


def test_the_menus_button_prints(read):
    page = read("references")
    page.evaluate("() => { window.print = () => (window.printed = true) }")
    page.locator(".btn-download-pdf-button").dispatch_event("click")
    assert page.evaluate("window.printed")
