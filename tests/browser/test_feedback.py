"""Hints on the page, and answers in the student's notebook."""

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.slow


def test_a_hint_is_folded_and_opens_without_its_solution(visit, site):
    page = visit((site / "book" / "primer.html").as_uri(), width=375)
    hint, solution = page.locator("div.hint").first, page.locator("div.solution").first
    words = hint.locator("p").last
    expect(hint).to_contain_class("toggle-hidden")
    expect(words).to_have_css("opacity", "0")
    hint.locator(".admonition-title").click()
    expect(words).to_have_css("opacity", "1")
    expect(solution).to_contain_class("toggle-hidden")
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
