"""Hints on the page, and answers in the student's notebook."""

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("script", [True, False])
def test_a_click_on_a_title_opens_that_box_and_no_other(visit, site, script):
    address = (site / "book" / "primer.html").as_uri()
    page = visit(address, width=375, java_script_enabled=script)
    hint, solution = page.locator("div.hint").first, page.locator("div.solution").first
    hint.get_by_label("Hint for Exercise 1.1").click()
    expect(hint.locator("p").last).to_be_visible()
    expect(solution.locator("section")).to_be_hidden()
    solution.locator(".admonition-title").click()
    expect(solution.locator("section")).to_be_visible()
    expect(page.locator("details[open]")).to_have_count(2)
    assert page.url == address
    page.emulate_media(media="print")
    expect(page.locator("div.hint:visible")).to_have_count(1)


def test_a_student_is_told_not_yet_and_then_right(plain_lab, visit):
    page = plain_lab.open(visit, "course-pack/student/1-primer.ipynb").page
    cell = page.locator(".jp-CodeCell", has_text='"the coverage":')
    output = cell.locator(".jp-OutputArea")

    def enter(formula):
        cell.locator(".cm-line", has_text='"the coverage":').click()
        page.keyboard.press("End")
        page.keyboard.press("Shift+Home")
        page.keyboard.insert_text(f'"the coverage": "{formula}",')
        page.keyboard.press("Control+Enter")

    enter("e (1 - 1/R0)")
    expect(output).to_contain_text("the coverage: not yet")
    expect(output).to_contain_text("the least efficacy: not answered")
    expect(output).to_contain_text("A dose that fails")
    expect(output.locator("mjx-container")).to_have_count(2)
    enter("(R0 - 1)/(e R0)")
    expect(output).to_contain_text("the coverage: right")
    expect(output).not_to_contain_text("Hint")
