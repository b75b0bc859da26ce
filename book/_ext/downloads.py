"""What the site offers for download: each chapter's notebook, and the course pack."""

import shutil
import tempfile
from pathlib import Path
from typing import Any

import nbformat
from flit_core.wheel import make_wheel_in
from sphinx.application import Sphinx

from book._ext.execution import notebooks, with_output
from book._ext.plain_notebooks import plain

_FOLDER, _PACK = "downloads", "course-pack"
_GUIDE = Path(__file__).with_name("course-pack-guide.md")


def _add_button(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object
) -> None:
    if "kernelspec" not in app.env.metadata.get(page, {}):
        return
    button = {
        "type": "link",
        "url": context["pathto"](f"{_FOLDER}/{Path(page).name}.ipynb", True),
        "text": ".ipynb",
        "icon": "fas fa-code",
        "tooltip": "Download as a notebook",
        "label": "download-notebook-button",
    }
    for group in context["header_buttons"]:
        if group.get("label") == "download-buttons":
            group["buttons"].insert(0, button)


def _write(app: Sphinx, error: Exception | None) -> None:
    if error is not None or app.builder.format != "html":
        return
    site = Path(app.outdir) / _FOLDER
    shutil.rmtree(site, ignore_errors=True)
    site.mkdir()
    with tempfile.TemporaryDirectory() as scratch:
        pack = Path(scratch) / _PACK
        for audience in ("student", "instructor"):
            (pack / audience).mkdir(parents=True)
        for page, source in notebooks(app.env, app.env.found_docs).items():
            chapter, name = with_output(app, source), f"{Path(page).name}.ipynb"
            number = app.env.toc_secnumbers.get(page, {}).get("", ())
            prefix = "".join(f"{part}." for part in number)
            full = plain(chapter, prefix, solutions=True)
            nbformat.write(full, site / name)
            if number:
                name = f"{number[0]}-{name}"
                blank = plain(chapter, prefix, solutions=False)
                nbformat.write(full, pack / "instructor" / name)
                nbformat.write(blank, pack / "student" / name)
        _add_library(Path(app.srcdir), pack)
        shutil.copyfile(_GUIDE, pack / "README.md")
        shutil.make_archive(str(site / _PACK), "zip", scratch, _PACK)


def _add_library(project: Path, pack: Path) -> None:
    wheel = make_wheel_in(project / "pyproject.toml", pack).file
    requirements = f"./{wheel.name}[notebook]\njupyterlab>=4.4,<5\n"
    (pack / "requirements.txt").write_text(requirements, encoding="utf-8")


def setup(app: Sphinx) -> None:
    app.connect("html-page-context", _add_button, priority=600)
    app.connect("build-finished", _write)
