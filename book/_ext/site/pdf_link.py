"""The link to the PDF, which is in a page only while the PDF is in the site.

The PDF is printed from the built site, so the link goes in after the build.
"""

import os
import re
from collections.abc import Callable
from pathlib import Path

from sphinx.application import Sphinx

from book._ext.notebooks.packs import FOLDER

ADDRESS = f"{FOLDER}/book.pdf"
_LINK = re.compile(r'<p class="vax-pdf">.*?</p>')
_SIDEBAR = re.compile(r'<nav class="bd-links bd-docs-nav".*?(?=</nav>)', re.DOTALL)


def offer(site: Path) -> None:
    def linked(page: Path, text: str) -> str:
        address = Path(os.path.relpath(site / ADDRESS, page.parent)).as_posix()
        link = f'<p class="vax-pdf"><a href="{address}">The whole book (PDF)</a></p>'
        return _SIDEBAR.sub(lambda nav: nav[0] + link, _LINK.sub("", text))

    if not _SIDEBAR.search((site / "search.html").read_text(encoding="utf-8")):
        raise LookupError("the theme's sidebar has changed: the PDF has no link")
    _edit_pages(site, linked)


def withdraw(site: Path) -> None:
    (site / ADDRESS).unlink(missing_ok=True)
    _edit_pages(site, lambda page, text: _LINK.sub("", text))


def _edit_pages(site: Path, edit: Callable[[Path, str], str]) -> None:
    for page in site.rglob("*.html"):
        text = page.read_text(encoding="utf-8")
        if (edited := edit(page, text)) != text:
            page.write_text(edited, encoding="utf-8")


def _withdraw_stale(app: Sphinx) -> None:
    """Any build may change the book, and Sphinx writes only the pages that changed."""
    withdraw(Path(app.outdir))


def setup(app: Sphinx) -> None:
    app.connect("builder-inited", _withdraw_stale)
