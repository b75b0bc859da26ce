"""The site round the chapters: theme, search, licences and old addresses."""

from sphinx.application import Sphinx

from book._ext.site import (
    cards,
    dropdowns,
    fonts,
    formats,
    inline_scripts,
    licences,
    old_anchors,
    pdf_link,
    search,
    signatures,
    theme,
)


def setup(app: Sphinx) -> None:
    look = theme, fonts, cards, dropdowns, signatures, inline_scripts
    for part in (formats, *look, old_anchors, search, pdf_link, licences):
        part.setup(app)
