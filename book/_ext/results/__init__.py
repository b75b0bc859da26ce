"""The checks: their folds in a chapter, and the tables of the results page."""

from sphinx.application import Sphinx

from book._ext.results import folds, gather


def setup(app: Sphinx) -> None:
    for part in (folds, gather):
        part.setup(app)
