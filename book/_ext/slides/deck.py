"""Read a deck's Markdown file. docs/slides-and-pdf.md describes the format."""

import re
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import NamedTuple
from urllib.parse import parse_qsl

from docutils import nodes
from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode
from mdit_py_plugins.dollarmath import dollarmath_plugin

from book._ext.run.sources import read_text

#: Where the decks are in the source, and where they go in the site.
SOURCES, FOLDER = "book/slides", "slides"
_VALUES = r"\w+=[^&=,]+(&\w+=[^&=,]+)*"
Values = dict[str, str]


def _for_mathjax(tex: str, options: dict[str, bool]) -> str:
    return rf"\[{escape(tex)}\]" if options["display_mode"] else rf"\({escape(tex)}\)"


MARKDOWN = MarkdownIt(options_update={"typographer": True})
MARKDOWN.enable(["table", "smartquotes"]).use(dollarmath_plugin, renderer=_for_mathjax)


class DeckError(Exception):
    """A fault in a deck's file, with the number of its line."""

    def __init__(self, line: int, message: str) -> None:
        super().__init__(message)
        self.line = line


class Figure(NamedTuple):
    """A chapter's figure, its opening values, and the moves that follow a vote."""

    page: str
    name: str
    start: Values
    moves: list[Values]
    line: int

    def settings(self, *moves: Values) -> list[tuple[str, str]]:
        """The values after these moves, as a figure link gives them."""
        values = {k: v for step in (self.start, *moves) for k, v in step.items()}
        return [(f"{self.name}.{control}", value) for control, value in values.items()]


class Vote(NamedTuple):
    """Its text is Markdown."""

    anchor: str
    question: str
    options: str
    answer: str


@dataclass
class Slide:
    """Its title, text and notes are Markdown."""

    title: str
    text: str = ""
    notes: str = ""
    figure: Figure | None = None
    vote: Vote | None = None


def read_deck(path: Path) -> list[Slide]:
    """The slides, of which the first is the title. Any fault is a `DeckError`."""
    text = read_text(path)
    blocks, slides = _blocks(text), list[Slide]()
    if not blocks or blocks[0][0].tag != "h1":
        raise DeckError(1, "a deck begins with its title, as in: # Week 1")
    for block, source, line in blocks:
        if block.tag in ("h1", "h2"):
            slides.append(Slide(block.children[0].content))
        elif block.type == "fence" and block.info.startswith("{"):
            _add_directive(slides[-1], block, line)
        else:
            slides[-1].text += f"{source}\n\n"
    if figure := slides[0].figure:
        raise DeckError(
            figure.line, "a figure needs a slide: put a ## heading above it"
        )
    anchors = set[str]()
    for number, slide in enumerate(slides, start=1):
        if slide.figure and slide.figure.moves:
            # A title in another alphabet leaves no letters for an anchor.
            anchor = f"vote-{nodes.make_id(slide.title) or number}"
            if anchor in anchors:
                raise DeckError(slide.figure.line, "two votes have one title")
            anchors.add(anchor)
            slide.vote = Vote(anchor, *_poll(slide.text, slide.figure.line))
    return slides


def _blocks(text: str) -> list[tuple[SyntaxTreeNode, str, int]]:
    """Each outermost block, with its source and the number of its first line."""
    lines = text.split("\n")
    return [
        (block, "\n".join(lines[slice(*block.map)]), block.map[0] + 1)
        for block in SyntaxTreeNode(MARKDOWN.parse(text)).children
        if block.map
    ]


def _add_directive(slide: Slide, block: SyntaxTreeNode, line: int) -> None:
    name, _, argument = block.info.strip().partition(" ")
    if name == "{notes}":
        slide.notes += f"{block.content}\n"
    elif name not in ("{figure}", "{vote}"):
        raise DeckError(
            line, f"a slide takes {{figure}}, {{vote}} or {{notes}}, not {name}"
        )
    elif slide.figure:
        raise DeckError(line, "a slide has room for one figure or one vote")
    else:
        slide.figure = _figure(argument.strip(), block.content, line)
        if bool(slide.figure.moves) != (name == "{vote}"):
            raise DeckError(
                line, "a vote, and only a vote, needs :to:, as in :to: cost=1"
            )


def _figure(address: str, options: str, line: int) -> Figure:
    chapter, _, name = address.partition("#")
    if not (chapter and name):
        raise DeckError(line, "name a chapter and its figure, as in primer#dilemma")
    start, moves = Values(), list[Values]()
    for option in filter(None, map(str.strip, options.splitlines())):
        values = option.partition(" ")[2]
        if re.fullmatch(f":at: +{_VALUES}", option):
            start = dict(parse_qsl(values.strip()))
        elif re.fullmatch(f":to: +{_VALUES}(, *{_VALUES})*", option):
            moves = [dict(parse_qsl(step.strip())) for step in values.split(",")]
        else:
            message = (
                f'an option reads :at: cost=4 or :to: cost=2, cost=1, not "{option}"'
            )
            raise DeckError(line, message)
    return Figure(f"book/{chapter.removesuffix('.md')}", name, start, moves, line)


def _poll(text: str, line: int) -> list[str]:
    """The question, the options and the answer."""
    blocks = _blocks(text)
    sources = [source for _, source, _ in blocks]
    for index, (block, _, _) in enumerate(blocks[1:-1], start=1):
        if block.type == "bullet_list" and len(block.children) > 1:
            parts = sources[:index], [sources[index]], sources[index + 1 :]
            return ["\n\n".join(part) for part in parts]
    raise DeckError(
        line,
        "a vote holds a question, then two or more options in a list with dashes, "
        "and then the answer, with blank lines between the three",
    )
