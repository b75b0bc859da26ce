"""Chapters as notebooks: downloads, course packs, launch buttons and editions."""

from sphinx.application import Sphinx

from book._ext.notebooks import downloads, edition, launch, packs


def setup(app: Sphinx) -> None:
    for part in (edition, launch, downloads, packs):
        part.setup(app)
