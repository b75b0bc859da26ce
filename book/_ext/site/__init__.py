"""The site round the chapters: theme, search, licences and old addresses."""

from sphinx.application import Sphinx

from book._ext.site import formats, licences, old_anchors, pdf_link, search, theme


def setup(app: Sphinx) -> None:
    for part in (formats, old_anchors, theme, search, pdf_link, licences):
        part.setup(app)
