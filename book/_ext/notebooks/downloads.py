"""What the site offers for download: each chapter's notebook, and the course packs."""

import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode
from sphinx.application import Sphinx
from sphinx.errors import SphinxError

from book._ext.notebooks import packs
from book._ext.notebooks.convert import Solutions, plain, plain_page
from book._ext.run.cache import remembered
from book._ext.run.outputs import executed
from book._ext.run.sources import is_notebook, notebooks, source

_FOLDER, _NOTATION = packs.FOLDER, "book/notation"
_AUDIENCES: dict[str, Solutions] = {"student": "blank", "instructor": "open"}
_PREFACE = """\
*A chapter of the book* Vaccination Games. *The pictures below are stills: choose
Run All Cells to get their sliders. Click a folded cell to open it.*\
"""
_HOW_TO_INSTALL = """\
*To run, it needs `vaxlib`, the book's library, which is not on PyPI. Get the course
pack from the book's teaching page, and follow its README. In Colab, which we have
not tried, upload the pack's wheel and run* `%pip install ./{wheel}`.\
"""


def _add_button(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object
) -> None:
    if not is_notebook(app.env, page):
        return
    button = {
        "type": "link",
        "url": context["pathto"](f"{_FOLDER}/{Path(page).name}.ipynb", True),
        "text": ".ipynb",
        "icon": "fas fa-code",
        "tooltip": "Download as a notebook",
        "label": "download-notebook-button",
    }
    menus = {group.get("label"): group for group in context["header_buttons"]}
    menus["download-buttons"]["buttons"].insert(0, button)


def _write(app: Sphinx, error: Exception | None) -> None:
    if error is not None or app.builder.format != "html":
        return
    site = Path(app.outdir) / _FOLDER
    shutil.rmtree(site, ignore_errors=True)
    site.mkdir()
    with tempfile.TemporaryDirectory() as scratch:
        contents = Path(scratch)
        folders = [contents / name for name in packs.offered(app.config)[-1].audiences]
        for folder in folders:
            folder.mkdir()
        wheel = packs.add_library(Path(app.srcdir), contents)
        places = {folder.name: folder for folder in folders} | {_FOLDER: site}
        pages = sorted(app.env.found_docs)
        chapters = [page for page in pages if is_notebook(app.env, page)]
        for page in chapters:
            with _naming(page):
                copies = _copies(app, page, [f.name for f in folders], wheel)
            for address, text in copies.items():
                place, name = address.split("/")
                (places[place] / name).write_text(f"{text}\n", encoding="utf-8")
        if chapters and _NOTATION in pages:
            with _naming(_NOTATION):
                first = notebooks(app.env, chapters[:1])[chapters[0]]
                _write_notation(app, first, folders)
        packs.write(app, contents, wheel)


@contextmanager
def _naming(page: str) -> Iterator[None]:
    try:
        yield
    except SphinxError as fault:
        raise SphinxError(f"{page}.md: {fault}") from None


def _copies(app: Sphinx, page: str, audiences: list[str], wheel: str) -> dict[str, str]:
    """A chapter's notebooks, by folder and name: one alone, and one for each pack."""
    number = app.env.toc_secnumbers.get(page, {}).get("", ())
    packed = bool(number) or page == app.config.root_doc

    def convert() -> dict[str, str]:
        chapter = executed(app, page)
        name, prefix = f"{Path(page).name}.ipynb", "".join(f"{n}." for n in number)
        preface = f"{_PREFACE}\n\n{_HOW_TO_INSTALL.format(wheel=wheel)}"
        solutions: Solutions = "folded" if app.config.book_solutions else "blank"
        alone = plain(chapter, prefix, preface=preface, solutions=solutions)
        copies = {f"{_FOLDER}/{name}": alone}
        name = f"{number[0]}-{name}" if number else "0-introduction.ipynb"
        for audience in audiences if packed else []:
            copies[f"{audience}/{name}"] = plain(
                chapter, prefix, preface=_PREFACE, solutions=_AUDIENCES[audience]
            )
        return {address: nbformat.writes(copy) for address, copy in copies.items()}

    text = source(app.env, page)
    inputs = text, number, packed, audiences, wheel, app.config.book_solutions
    return remembered(app, f"notebooks/{page}", inputs, convert)


def _write_notation(app: Sphinx, chapter: NotebookNode, folders: list[Path]) -> None:
    text = source(app.env, _NOTATION)
    # With a chapter's kernel, or JupyterLab would ask the reader to choose one.
    notation = plain_page(text, chapter.metadata.kernelspec)
    for folder in folders:
        nbformat.write(notation, folder / "notation.ipynb")


def setup(app: Sphinx) -> None:
    app.connect("html-page-context", _add_button, priority=600)
    app.connect("build-finished", _write)
