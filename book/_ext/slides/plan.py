"""``{slides} name``, in a page: a link to a deck, and a box for each vote."""

from urllib.parse import urlencode

from docutils import nodes
from docutils.statemachine import StringList
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective
from sphinx.util.osutil import relative_uri

from book._ext.slides.deck import (
    FOLDER,
    SOURCES,
    DeckError,
    Figure,
    Values,
    Vote,
    read_deck,
)


class _Slides(SphinxDirective):
    required_arguments = 1

    def run(self) -> list[nodes.Node]:
        path = self.env.srcdir / SOURCES / f"{self.arguments[0]}.md"
        if not path.is_file():
            raise self.error(f"there is no deck {SOURCES}/{path.name}")
        self.env.note_dependency(str(path))
        try:
            slides = read_deck(path)
        except DeckError:  # Writing the deck reports it.
            return []
        link = self._to_deck([nodes.Text("Open the slides")])
        boxes = [
            self._box(s.title, s.figure, s.vote) for s in slides if s.figure and s.vote
        ]
        return [nodes.paragraph("", "", link, classes=["vax-slides"]), *boxes]

    def _box(self, title: str, figure: Figure, vote: Vote) -> nodes.container:
        words, _ = self.state.inline_text(title, self.lineno)
        heading = nodes.Text("Demonstration: "), self._to_deck(words, vote.anchor)
        (options,) = self._parsed(vote.options)
        steps = ", and then to ".join(map(_spoken, figure.moves))
        views = [self._view(figure, [], "at the start")]
        for count, move in enumerate(figure.moves, start=1):
            view = self._view(figure, figure.moves[:count], f"at {_spoken(move)}")
            views += [nodes.Text(", "), view]
        return nodes.container(
            "",
            nodes.paragraph("", "", *heading, classes=["admonition-title"]),
            nodes.container("", *self._parsed(vote.question), classes=["vax-question"]),
            nodes.enumerated_list("", *options.children, enumtype="upperalpha"),
            nodes.paragraph("", f"After the vote, slide to {steps}."),
            nodes.raw("", "<details><summary>Answer</summary>", format="html"),
            nodes.container("", *self._parsed(vote.answer), classes=["vax-outcome"]),
            nodes.paragraph("", "The figure in its chapter: ", *views, nodes.Text(".")),
            nodes.raw("", "</details>", format="html"),
            classes=["admonition", "vax-demonstration"],
            ids=[vote.anchor],
        )

    def _parsed(self, text: str) -> list[nodes.Node]:
        body = nodes.Element()
        self.state.nested_parse(StringList(text.split("\n")), self.lineno, body)
        return body.children

    def _to_deck(self, words: list[nodes.Node], slide: str = "") -> nodes.reference:
        deck = self.arguments[0]
        return nodes.reference("", "", *words, internal=True, deck=deck, slide=slide)

    def _view(self, figure: Figure, moves: list[Values], words: str) -> nodes.Node:
        """An ordinary figure link."""
        page = relative_uri(self.env.docname, figure.page)
        query = urlencode(figure.settings(*moves))
        address = f"{page}.md?{query}#{figure.name}"
        link = addnodes.pending_xref(
            "", nodes.inline("", words), reftype="myst", reftarget=address
        )
        self.set_source_info(link)
        return link


def _spoken(values: Values) -> str:
    return " and ".join(f"{control} = {value}" for control, value in values.items())


def _note_sections(app: Sphinx, doctree: nodes.document) -> None:
    """A deck's title slide leads back to the innermost section that links to it."""
    app.env.metadata[app.env.docname]["decks"] = {
        link["deck"]: section["ids"][0]
        for section in doctree.findall(nodes.section)
        for link in section.findall(nodes.reference)
        if "deck" in link
    }


def _address(app: Sphinx, doctree: nodes.document, page: str) -> None:
    for link in list(doctree.findall(nodes.reference)):
        if "deck" in link and app.builder.format == "html":
            here = app.builder.get_target_uri(page)
            address = relative_uri(here, f"{FOLDER}/{link['deck']}.html")
            link["refuri"] = f"{address}#{link['slide']}".removesuffix("#")
        elif "deck" in link:
            link.replace_self(link.children)


def setup(app: Sphinx) -> None:
    app.add_directive("slides", _Slides)
    app.connect("doctree-read", _note_sections)
    app.connect("doctree-resolved", _address)
