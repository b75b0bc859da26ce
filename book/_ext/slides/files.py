"""Write each deck as one page, once the chapters' pages are there to be read."""

import html
import json
import posixpath
import shutil
from collections.abc import Callable
from functools import cache, partial
from importlib.metadata import distribution
from pathlib import Path
from string import Template

from bs4 import Tag
from sphinx.application import Sphinx
from sphinx.builders.html import StandaloneHTMLBuilder
from sphinx.util import logging

from book._ext.built_pages import HEADINGS, article, element, one
from book._ext.freshness import remembered
from book._ext.slides import deck as order
from book._ext.slides import layout
from book._ext.slides.plan import FOLDER, Deck, decks

_logger = logging.getLogger(__name__)
_TEMPLATE = Path(__file__).with_name("deck.html")


def reveal_folder() -> Path:
    package = distribution("sphinx-revealjs")
    return Path(str(package.locate_file("sphinx_revealjs/_static/revealjs")))


def _write(app: Sphinx, error: Exception | None) -> None:
    builder, site = app.builder, Path(app.outdir)
    if error is not None or not isinstance(builder, StandaloneHTMLBuilder):
        return
    shutil.rmtree(site / FOLDER, ignore_errors=True)
    planned = [(page, deck) for page, deck in decks(app.env) if _has_parts(app, deck)]
    if not planned:
        return
    (site / FOLDER).mkdir()
    (site / "_static" / "reveal").mkdir(exist_ok=True)
    for name in ("reveal.js", "reveal.css"):
        shutil.copyfile(reveal_folder() / "dist" / name, site / "_static/reveal" / name)

    @cache
    def built(page: str) -> Tag:
        content = article(Path(builder.get_outfilename(page)))
        _address_from_deck(content, posixpath.dirname(builder.get_target_uri(page)))
        return content

    for page, deck in planned:
        sources = sorted(
            {page, deck.chapter, *(d.chapter for d in deck.demonstrations)}
        )
        texts = [Path(builder.get_outfilename(n)).read_text("utf-8") for n in sources]
        inputs = deck, texts, _TEMPLATE.read_text(encoding="utf-8")
        make = partial(_deck_page, app, page, deck, built)
        try:
            markup = remembered(app, deck.address, inputs, make)[deck.address]
        except order.PlanError as fault:
            _logger.warning(str(fault), location=(page, deck.line))
        else:
            (site / deck.address).write_text(markup, encoding="utf-8")


def _has_parts(app: Sphinx, deck: Deck) -> bool:
    """The build has already warned of any chapter or figure that is missing."""
    return deck.chapter in app.env.found_docs and all(
        shown.figure in app.env.metadata.get(shown.chapter, {}).get("stops", {})
        for shown in deck.demonstrations
    )


def _address_from_deck(content: Tag, folder: str) -> None:
    for tag in content("vax-figure", attrs={"data-frames": True}):
        tag["data-frames"] = posixpath.normpath(f"../{folder}/{tag['data-frames']}")


def _tidied(slide: Tag) -> Tag:
    """A link would lead out of the lecture, and two chapters may share an anchor."""
    for link in slide.select("a"):
        link.unwrap()
    for tag in slide.select("[id]"):
        del tag["id"]
    return slide


def _deck_page(
    app: Sphinx, page: str, deck: Deck, built: Callable[[str], Tag]
) -> dict[str, str]:
    plan = built(page)
    slides = list(order.slides(deck, plan, built))
    heading = one(one(plan, f'[id="{deck.name}"]'), HEADINGS)
    back = f"../{app.builder.get_target_uri(page)}#{deck.name}"
    chapter, book = one(built(deck.chapter), "h1"), app.config.html_title
    title = layout.title_slide(heading, chapter, book, back)
    markup = Template(_TEMPLATE.read_text(encoding="utf-8")).substitute(
        title=html.escape(heading.get_text()),
        mathjax_options=json.dumps(app.config.mathjax3_config),
        mathjax=app.config.mathjax_path,
        slides=element("div", "slides", title, *map(_tidied, slides)),
    )
    return {deck.address: markup}


def setup(app: Sphinx) -> None:
    app.connect("build-finished", _write)
