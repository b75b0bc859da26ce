"""A figure under a kernel, in a real JupyterLab with its settings as they come."""

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook
from playwright.sync_api import expect

from tests.browser import jupyterlab

pytestmark = pytest.mark.slow

KERNEL = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
# A frame waits while the file "hold" exists, so a test can keep the kernel busy.
FIGURE = """\
import pathlib, time
from vaxlib.notebook import Slider, explore

def slope(fig, rise):
    with open("drawn", "a") as log:
        print(rise, file=log)
    while pathlib.Path("hold").exists():
        time.sleep(0.02)
    fig.subplots().plot([0, rise, 0, 1])

explore(slope, "A zigzag.", alt="A line", rise=Slider("rise", 0, 100, 0))
"""
COUNT_WIDGETS = """\
from ipywidgets.widgets.widget import _instances
print(len(_instances), "widgets")
"""


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with jupyterlab.serve(tmp_path_factory.mktemp("live")) as server:
        yield server


def choose(page, menu, item):
    page.get_by_role("menuitem", name=menu, exact=True).click()
    page.locator(".lm-Menu").get_by_text(item, exact=True).click()


@pytest.fixture
def page(server, visit, request):
    """A notebook of its own, in which all cells have run."""
    folder = server.home / request.node.name
    folder.mkdir()
    cells = [new_code_cell(FIGURE), new_code_cell(COUNT_WIDGETS)]
    nbformat.write(new_notebook(cells=cells, metadata=KERNEL), folder / "a.ipynb")
    page = server.open(visit, f"{folder.name}/a.ipynb").page
    page.folder = folder
    choose(page, "Run", "Run All Cells")
    expect(page.locator(".noUi-handle")).to_be_visible(timeout=120_000)
    expect(page.locator(".vax-live p")).to_have_text("rise = 0. A zigzag.")
    return page


def test_the_picture_follows_a_drag_and_skips_values_that_are_past(page):
    track, caption = (
        page.locator(".noUi-base").bounding_box(),
        page.locator(".vax-live p"),
    )
    left, middle = track["x"], track["y"] + track["height"] / 2
    page.locator(".noUi-handle").hover()
    page.mouse.down()
    page.mouse.move(left + track["width"] / 5, middle)
    expect(caption).not_to_contain_text("rise = 0.")

    (page.folder / "hold").touch()
    page.mouse.move(left + track["width"] + 10, middle, steps=60)
    (page.folder / "hold").unlink()
    expect(caption).to_contain_text("rise = 100.")
    page.mouse.up()
    assert len((page.folder / "drawn").read_text().split()) <= 5


def test_a_saved_notebook_keeps_its_last_picture_without_its_kernel(
    page, server, visit
):
    page.locator(".noUi-handle").press("End")
    expect(page.locator(".vax-live p")).to_contain_text("rise = 100.")
    picture = page.locator(".vax-live img").get_attribute("src")
    with page.expect_response(
        lambda reply: reply.request.method == "PUT" and "a.ipynb" in reply.url
    ):
        page.keyboard.press("ControlOrMeta+s")
    with page.expect_response(lambda reply: reply.request.method == "DELETE"):
        choose(page, "Kernel", "Shut Down Kernel")

    again = visit(server.address(f"lab/tree/{page.folder.name}/a.ipynb"), strict=False)
    lost = again.get_by_text("model not found")
    expect(lost).to_be_attached(timeout=120_000)
    expect(lost).to_be_hidden()
    expect(again.locator(".vax-live img")).to_be_visible()
    expect(again.locator(".vax-live img")).to_have_attribute("src", picture)
    expect(again.locator(".vax-live p")).to_have_text("rise = 100. A zigzag.")


def test_running_again_leaves_no_more_widgets_than_before(page):
    count = page.locator(".jp-OutputArea-output pre").last
    expect(count).to_contain_text("widgets")
    first = count.inner_text()
    choose(page, "Run", "Run All Cells")
    expect(page.locator(".jp-InputPrompt").last).to_have_text("[4]:")
    expect(count).to_have_text(first)
