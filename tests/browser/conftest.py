import json
import shutil
from functools import partial
from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from book._ext.notebooks.launch import Addresses, links
from book._pdf import chromium
from tests.browser import jupyterlab
from tests.browser.visiting import unfolded, visits
from tests.support import ROOT, succeed

expect.set_options(timeout=60_000)


# Playwright keeps an event loop running, so it must stop before other tests start.
@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        yield chromium.launch(playwright)


@pytest.fixture
def visit(browser):
    with visits(browser) as open_address:
        yield open_address


@pytest.fixture
def read(visit, site):
    return partial(unfolded, visit, site)


@pytest.fixture(scope="session")
def binder(tmp_path_factory):
    """A JupyterLab on a copy of the book, set up by Binder's own files."""
    home = tmp_path_factory.mktemp("binder")
    for name in ("book", ".binder"):
        shutil.copytree(ROOT / name, home / name)
    succeed(["bash", ".binder/postBuild"], home, HOME=home)
    with jupyterlab.serve(home, windowing="defer") as server:
        yield server


@pytest.fixture(scope="session")
def lab(binder):
    """A function from a page's name to the address that its Binder link leads to."""

    def address(page):
        where = Addresses("https://github.com/a/b", "main", "https://binder", "")
        link = links(where, f"book/{page}.md")["Binder"]
        (path,) = parse_qs(urlsplit(link).query)["urlpath"]
        return binder.address(path)

    return address


@pytest.fixture(scope="session")
def plain_lab(site, tmp_path_factory):
    """A JupyterLab on the downloads that, like the course pack's, knows no MyST."""
    home = tmp_path_factory.mktemp("student")
    shutil.copytree(site / "downloads", home / "downloads")
    shutil.unpack_archive(site / "downloads" / "course-pack.zip", home)
    absent = dict.fromkeys(["jupyterlab-myst", "jupyterlab-jupytext"], True)
    settings = home / ".jupyter" / "labconfig" / "page_config.json"
    settings.parent.mkdir(parents=True)
    settings.write_text(json.dumps({"disabledExtensions": absent}))
    with jupyterlab.serve(home) as server:
        yield server
