"""The decks in book/slides, and the teaching plan's links to them."""

from sphinx.application import Sphinx

from book._ext.slides import exercise_numbers, plan, write


def setup(app: Sphinx) -> None:
    for part in (exercise_numbers, plan, write):
        part.setup(app)
