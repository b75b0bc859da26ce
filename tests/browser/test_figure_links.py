"""Addresses that hold a figure's values."""

from urllib.parse import quote

import pytest
from playwright.sync_api import expect

from tests.support import NOTEBOOKS, source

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
        ("1.0123", "1"),
        ("", "4"),
        ("NaN", "4"),
        (quote("<img src=x onerror=alert(1)>"), "4"),
    ],
)
def test_a_value_goes_to_the_nearest_stop_if_it_is_a_number(primer, value, shown):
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


FOLLOW_EACH = """async () => {
  const faults = [];
  for (const link of document.querySelectorAll("a.vax-set[href^='?']")) {
    link.scrollIntoView({ block: "center", behavior: "instant" });
    scrollBy({ top: (link.href.length % 3 - 1) * 200, behavior: "instant" });
    await new Promise(requestAnimationFrame);
    const before = link.getClientRects()[0];
    link.click();
    await new Promise(requestAnimationFrame);
    const after = link.getClientRects()[0];
    const shown = document.querySelector(`${link.hash} svg`).getBoundingClientRect();
    const panel = document.querySelector(".vax-beside")?.getBoundingClientRect();
    const note = fault => faults.push(`${link.textContent}: ${fault}`);
    if (Math.abs(after.top - before.top) > 1) note("moved");
    if (panel && panel.bottom > after.top - 30 && panel.top < after.bottom + 30) {
      note("covered");
    }
    if (shown.top < 0 || shown.bottom > innerHeight + 1) note("no figure in view");
    if (shown.height < 120) note("too small a figure");
  }
  return faults;
}"""


@pytest.mark.parametrize("width", [390, 1280])
@pytest.mark.parametrize("name", [n for n in NOTEBOOKS if "](?" in source(n)])
def test_every_link_keeps_its_sentence_and_its_figure_in_view(read, name, width):
    page = read(name, width=width, height=800, reduced_motion="reduce")
    assert page.evaluate(FOLLOW_EACH) == []


def test_back_undoes_a_link_and_nothing_else_resets_a_slider(primer):
    page = primer()
    value = page.locator("#dilemma label b")
    link = page.locator("a.vax-set[href='?dilemma.cost=1#dilemma']").first
    page.locator("#dilemma input").press("End")
    by_hand = value.inner_text()
    link.click()
    page.evaluate("document.querySelector('#dilemma vax-figure').say('Copied.')")
    page.go_back()
    expect(value).to_have_text(by_hand)
    expect(page.locator("#dilemma [role=status]")).to_be_empty()
    page.go_forward()
    expect(value).to_have_text("1")

    page.locator("#dilemma input").press("End")
    page.locator(".bd-sidebar-secondary a[href='#exercises']").click()
    expect(page.locator("#exercises > h2")).to_be_in_viewport()
    page.go_back()
    page.wait_for_url("**#dilemma")
    assert value.inner_text() == by_hand


def test_a_figure_that_was_brought_to_a_link_goes_back_on_escape(read):
    page = read("primer", height=600, reduced_motion="reduce")
    link = page.locator("a.vax-set[href^='?']").last
    link.press("Enter")
    expect(page.locator(".vax-beside input").first).to_be_focused()
    page.keyboard.press("Escape")
    expect(page.locator(".vax-beside")).to_have_count(0)
    expect(link).to_be_focused()


def test_a_link_sets_a_figure_on_another_page_and_offers_a_way_back(read):
    page = read("replicator")
    link = page.locator("a.vax-set[href='primer.html?dilemma.cost=1#dilemma']").first
    link.click()
    expect(page.locator("#dilemma label b")).to_have_text("1")
    expect(page.locator("#dilemma vax-figure > svg")).to_be_in_viewport()
    page.get_by_role("button", name="Back to where you were").click()
    expect(link).to_be_in_viewport()
