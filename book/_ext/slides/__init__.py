"""The decks in book/slides, and the teaching plan's links to them."""
