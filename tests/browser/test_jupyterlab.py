"""A real JupyterLab on loopback, set up by Binder's own files."""

import json
import os
import secrets
import shutil
import subprocess
import sys
import time
from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import expect

from book._ext.launch import Addresses, links
from tests.support import NOTEBOOKS, ROOT, succeed

OFFLINE = [
    "--LabApp.news_url=None",
    "--LabApp.extension_manager=readonly",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
]
# With every cell in the page at once, a test need not scroll to find one.
SETTINGS = "@jupyterlab/notebook-extension/tracker.jupyterlab-settings"


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    """A function from a page's name to the address that its Binder link leads to."""
    home = tmp_path_factory.mktemp("binder")
    for name in ("book", ".binder"):
        shutil.copytree(ROOT / name, home / name)
    succeed(["bash", ".binder/postBuild"], home, HOME=home)
    settings = home / ".jupyter" / "lab" / "user-settings" / SETTINGS
    settings.parent.mkdir(parents=True)
    settings.write_text('{"windowingMode": "none"}')

    token, runtime = secrets.token_hex(), home / "runtime"
    command = [sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root"]
    command += ["--ip=127.0.0.1", "--port=0", f"--IdentityProvider.token={token}"]
    own = {"HOME": str(home), "JUPYTER_RUNTIME_DIR": str(runtime)}
    with subprocess.Popen(command + OFFLINE, cwd=home, env=os.environ | own) as server:
        try:
            while not list(runtime.glob("jpserver-*-open.html")):
                assert server.poll() is None
                time.sleep(0.2)
            base = json.loads(next(runtime.glob("jpserver-*.json")).read_text())["url"]

            def address(page):
                where = Addresses(
                    "https://github.com/a/b", "main", "https://binder", ""
                )
                link = links(where, f"book/{page}.md")["Binder"]
                (path,) = parse_qs(urlsplit(link).query)["urlpath"]
                return f"{base}{path}?token={token}&reset"

            yield address
        finally:
            server.terminate()


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_launch_link_opens_a_notebook_and_not_raw_text(lab, visit, name):
    page = visit(lab(name), strict=False)
    notebook = page.locator(".jp-NotebookPanel:visible")
    expect(notebook.locator("h1")).to_be_visible()
    expect(notebook.locator(".jp-CodeCell").first).to_be_attached()
    assert page.locator(".jp-FileEditor").count() == 0


def test_run_all_gives_widgets_that_redraw(lab, visit):
    page = visit(lab("primer"), strict=False)
    notebook = page.locator(".jp-NotebookPanel:visible")
    expect(page.locator(".jp-StatusBar-Widget, #jp-main-statusbar")).to_contain_text(
        "Idle"
    )
    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.locator(".lm-Menu").get_by_text("Run All Cells", exact=True).click()
    expect(notebook.locator(".vax-check").last).to_contain_text(
        "the ratio of the costs"
    )

    picture = notebook.locator(".widget-html img").first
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
