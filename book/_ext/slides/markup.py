"""The HTML of a slide. slides.css gives it its shape, and slides.js its behaviour."""

import json
from html import escape

from markdown_it import MarkdownIt
from sphinx.environment import BuildEnvironment

from book._ext.figures.pages import figures_of
from book._ext.slides.deck import FOLDER, MARKDOWN, Figure, Slide, Vote

_render = MARKDOWN.render
_PLAIN = MarkdownIt()


def plain_text(title: str) -> str:
    (line,) = MARKDOWN.parseInline(title)
    return "".join(token.content for token in line.children or ())


def title_slide(slide: Slide, book: str, address: str) -> str:
    return (
        f'<section class="title"><h1>{MARKDOWN.renderInline(slide.title)}</h1>'
        f"{_render(slide.text)}"
        f'<p class="source"><a href="{escape(address)}">{escape(book)}</a></p>'
        f"{_notes(slide)}</section>"
    )


def slide_html(env: BuildEnvironment, slide: Slide) -> str:
    attributes, body = "", _render(slide.text)
    if figure := slide.figure:
        placed = figures_of(env, figure.page)[figure.name]
        kind = "live" if placed.figure.controls else "diagram"
        attributes = f' data-start="{escape(json.dumps(figure.start))}"'
        if vote := slide.vote:
            attributes += f' id="{vote.anchor}"'
            kind, body = f"{kind} vote", _vote(figure, vote)
        attributes += f' class="{kind}"'
        caption = f'<p class="caption">{placed.caption(env)}</p>'
        body = placed.html(f"{FOLDER}/deck.html", body or caption)
    return (
        f"<section{attributes}><h2>{MARKDOWN.renderInline(slide.title)}</h2>"
        f'<div class="body">{body}</div>{_notes(slide)}</section>'
    )


def _vote(figure: Figure, vote: Vote) -> str:
    """Each click makes a move, and the last one shows the answer."""
    moves = "".join(
        f'<span class="fragment" data-move="{escape(json.dumps(move))}"></span>'
        for move in figure.moves
    )
    return (
        f'<div class="question">{_render(vote.question)}</div>'
        f'<div class="options">{_render(vote.options)}</div>{moves}'
        f'<div class="fragment answer">{_render(vote.answer)}</div>'
    )


def _notes(slide: Slide) -> str:
    # The speaker's window has no MathJax, so a formula there stays as its TeX.
    opening = '<aside class="notes mathjax_ignore">'
    return slide.notes and f"{opening}{_PLAIN.render(slide.notes)}</aside>"
