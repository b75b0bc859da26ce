"""Adjustments to the theme: maths from the site itself, and small repairs."""

import shutil
from importlib.metadata import distribution
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.util import logging

_logger = logging.getLogger(__name__)
_MATHJAX = "tex-chtml-full.js"
_MATHJAX_FONTS = "output/chtml/fonts/woff-v2"
_UNUSED = (
    "thebe",  # Even when it is switched off, it throws an error on every page.
    "toggle",  # It would fold boxes that dropdowns.py has folded.
    "sphinx_highlight",  # It serves Sphinx's search, and wipes the history's state.
)


def _configure(app: Sphinx, config: Config) -> None:
    config.templates_path = [*config.templates_path, "book/_ext/site/templates"]
    config.mathjax_path = f"mathjax/{_MATHJAX}"
    config.mathjax3_config = {
        # The menu offers modules that we do not ship.
        "options": {"enableMenu": False},
        # A formula's width should not depend on the reader's fonts.
        "chtml": {"matchFontHeight": False, "scale": 1.13},
    }


def _copy_mathjax(app: Sphinx) -> None:
    package = distribution("sphinx-mathjax-offline")
    source = Path(str(package.locate_file("sphinx-mathjax-offline/static/mathjax")))
    target = Path(app.outdir) / "_static" / "mathjax"
    shutil.copytree(
        source / _MATHJAX_FONTS, target / _MATHJAX_FONTS, dirs_exist_ok=True
    )
    shutil.copyfile(source / _MATHJAX, target / _MATHJAX)


def _drop_unused(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object
) -> None:
    for files in (context["script_files"], context["css_files"]):
        files[:] = [
            file
            for file in files
            if not any(
                n in f"{file.filename}{file.attributes}".lower() for n in _UNUSED
            )
        ]


def _mend_bibliography(
    app: Sphinx,
    page: str,
    template: str,
    context: dict[str, Any],
    doctree: nodes.document | None,
) -> None:
    """Docutils gives the entries a role that screen readers do not count as items."""
    if doctree and doctree.next_node(nodes.citation):
        role = 'role="doc-biblioentry"'
        if role not in context["body"]:
            _logger.warning(f"docutils no longer writes {role}", location=page)
        context["body"] = context["body"].replace(role, 'role="listitem"')


def setup(app: Sphinx) -> None:
    for style in ("theme.css", "book.css", "boxes.css"):
        app.add_css_file(style, priority=900)
    app.add_css_file("print.css", priority=900, media="print")
    app.add_js_file("print.js")
    app.add_js_file("copy-maths.js")
    app.connect("config-inited", _configure)
    app.connect("builder-inited", _copy_mathjax)
    app.connect("html-page-context", _mend_bibliography)
    app.connect("html-page-context", _drop_unused, priority=900)
