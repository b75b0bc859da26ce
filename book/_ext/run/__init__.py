"""Run the chapters, keep their output, and hand it to the other products."""

from sphinx.application import Sphinx

from book._ext.run import cache, execution, outputs, preview


def setup(app: Sphinx) -> None:
    for part in (cache, execution, outputs, preview):
        part.setup(app)
