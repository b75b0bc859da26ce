"""Figures on the pages: their anchors, numbers and frames, and links to them."""

from sphinx.application import Sphinx

from book._ext.figures import links, pages


def setup(app: Sphinx) -> None:
    for part in (pages, links):
        part.setup(app)
