"""The chapters in a real JupyterLab, set up by Binder's own files."""

import re

import jupytext
import pytest
from playwright.sync_api import expect

from tests.specimen import SPECIMEN
from tests.support import NOTEBOOKS, source

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_launch_link_names_a_file_that_opens_as_a_notebook(binder, lab, visit, name):
    assert lab(name) == binder.address(f"lab/tree/book/{name}.md")
    notebook = binder.open(visit, f"book/{name}.md")
    title = re.search(r"^# (.*)", source(name), re.MULTILINE)[1]
    expect(notebook.locator("h1")).to_contain_text(title)
    expect(notebook.locator("h1")).to_be_visible()
    expect(notebook.locator(".jp-CodeCell").first).to_be_attached()
    assert notebook.page.locator(".jp-FileEditor").count() == 0


def test_after_a_launch_link_run_all_gives_widgets_that_redraw(lab, visit):
    page = visit(lab("primer"), strict=False)
    notebook = page.locator(".jp-NotebookPanel:visible")
    expect(page.locator(".jp-StatusBar-Widget, #jp-main-statusbar")).to_contain_text(
        "Idle"
    )
    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.locator(".lm-Menu").get_by_text("Run All Cells", exact=True).click()
    expect(notebook.locator(".vax-check").last).to_contain_text("the final size is 1/2")
    # JupyterLab focuses the last cell when it has drawn it, and would take our key.
    expect(notebook.locator(".jp-Cell").last).to_be_focused()

    picture = notebook.locator(".vax-controlled img").first
    before = picture.get_attribute("src")
    notebook.locator(".noUi-handle").first.press("ArrowRight")
    expect(picture).not_to_have_attribute("src", before)

    boxes = notebook.locator("aside, .myst-admonition, .myst-proof, .myst-exercise")
    expect(boxes.filter(has_text="The final-size equation")).to_have_count(1)
    expect(notebook.get_by_text("A more contagious disease").first).to_be_visible()
    prose = " ".join(notebook.locator(".jp-MarkdownCell .myst").all_inner_texts())
    assert "efficacy" in prose
    for raw in ("{exercise}", "{admonition}", "solution-", ":class:", "Unknown"):
        assert raw not in prose


def test_solutions_are_shut_and_slider_links_are_words(binder, visit):
    (binder.home / "book" / "specimen.md").write_text(SPECIMEN, encoding="utf-8")
    notebook = binder.open(visit, "book/specimen.md")
    expect(notebook.locator(".myst p").last).to_have_text("The end.")
    expect(
        notebook.locator(".jp-InputPlaceholder .jp-Placeholder-content")
    ).to_have_text(["# Folded: the code", "# Folded: the solution's code"])
    assert "secret" not in notebook.inner_text()
    assert "$$" not in notebook.inner_text()
    assert notebook.locator(".katex-display").count() > 0
    assert "(1)" not in notebook.inner_text()
    opening = notebook.locator(".myst p").first
    expect(opening).to_contain_text("then r0.")
    assert opening.locator(".katex").count() == 3
    assert notebook.locator("a[href*=dilemma]").count() == 0

    notebook.locator("summary", has_text="Solution, continued").click()
    expect(notebook.get_by_role("table").last).to_contain_text("The third secret")


def test_saving_keeps_an_edit_and_changes_nothing_else(binder, visit):
    path = binder.home / "book" / "edited.md"
    path.write_text(SPECIMEN, encoding="utf-8")
    cell = binder.open(visit, "book/edited.md").locator(".jp-CodeCell").first
    page = cell.page
    cell.locator(".jp-InputPlaceholder .jp-Placeholder-content").click()
    cell.get_by_text("drawing").click()
    page.keyboard.press("End")
    page.keyboard.type("0")
    with page.expect_response(
        lambda reply: reply.request.method == "PUT" and "edited.md" in reply.url
    ):
        page.keyboard.press("ControlOrMeta+s")

    saved = jupytext.read(path)
    wanted = jupytext.reads(SPECIMEN.replace("drawing = 1", "drawing = 10"), "md:myst")
    assert [(cell.source, cell.metadata) for cell in saved.cells] == [
        (cell.source, cell.metadata) for cell in wanted.cells
    ]
