"""Addresses that hold a figure's values."""

from urllib.parse import quote

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.slow


@pytest.fixture
def primer(visit, site):
    return lambda rest="": visit((site / "book" / "primer.html").as_uri() + rest)


def picture(page):
    page.evaluate("document.querySelector('#dilemma vax-figure').update()")
    return page.locator("#dilemma vax-figure > svg").inner_html()


def test_a_copied_address_opens_the_same_picture(primer, visit):
    page = primer()
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    opening = picture(page)
    page.locator("#dilemma input").press("ArrowLeft")
    value = page.locator("#dilemma input").input_value()
    page.locator("#dilemma").get_by_role("button", name="Copy link").press("Enter")
    expect(page.locator("#dilemma [role=status]")).to_have_text("Copied.")

    again = visit(page.evaluate("navigator.clipboard.readText()"))
    expect(again.locator("#dilemma input")).to_have_value(value)
    expect(again.locator("#dilemma vax-figure > svg")).to_be_in_viewport()
    assert picture(again) == picture(page) != opening


@pytest.mark.parametrize(
    ("value", "shown"),
    [
        ("1", "1"),
        ("1.00", "1"),
        ("1.0123", "4"),
        ("", "4"),
        ("NaN", "4"),
        (quote("<img src=x onerror=alert(1)>"), "4"),
    ],
)
def test_a_value_is_taken_only_if_it_is_a_stop(primer, value, shown):
    page = primer(f"?dilemma.cost={value}&nothing.cost=1#dilemma")
    page.wait_for_load_state("networkidle")
    expect(page.locator("#dilemma label b")).to_have_text(shown)
    assert page.locator("img[src=x]").count() == 0


def test_a_link_in_the_prose_moves_the_slider_without_a_reload(primer):
    page = primer()
    page.evaluate("window.unchanged = true")
    page.locator("a.vax-set[href='?dilemma.cost=1#dilemma']").first.press("Enter")
    expect(page.locator("#dilemma label b")).to_have_text("1")
    expect(page.locator("#dilemma input")).to_be_focused()
    expect(page.locator("#dilemma vax-figure > svg")).to_be_in_viewport()
    assert page.evaluate("window.unchanged")


def test_a_link_sets_a_figure_on_another_page(read):
    page = read("replicator")
    page.locator("a.vax-set[href='primer.html?dilemma.cost=1#dilemma']").first.click()
    expect(page.locator("#dilemma label b")).to_have_text("1")
    expect(page.locator("#dilemma vax-figure > svg")).to_be_in_viewport()
