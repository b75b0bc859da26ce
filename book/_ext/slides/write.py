"""Write each deck as one page, with reveal.js beside it."""

import json
import shutil
from html import escape
from pathlib import Path
from string import Template

from sphinx.application import Sphinx
from sphinx.util import logging

from book._ext.figures.links import fault_in
from book._ext.run.preview import ELSEWHERE
from book._ext.site.licences import reveal_folder
from book._ext.slides import markup
from book._ext.slides.deck import FOLDER, SOURCES, DeckError, Slide, read_deck

_logger = logging.getLogger(__name__)
_TEMPLATE = Path(__file__).with_name("deck.html")
_REVEAL = ("dist/reveal.js", "dist/reveal.css", "plugin/notes/notes.js")


def _write(app: Sphinx, error: Exception | None) -> None:
    if error is not None or app.builder.format != "html":
        return
    shutil.rmtree(app.outdir / FOLDER, ignore_errors=True)
    paths = sorted((app.srcdir / SOURCES).glob("[!.]*.md"))
    if paths:
        _copy_files(app)
    for path in paths:
        try:
            slides = read_deck(path)
        except DeckError as fault:
            _logger.warning(str(fault), location=f"{path}:{fault.line}")
            continue
        if _has_its_figures(app, path, slides):
            page = _page(app, path.stem, slides)
            (app.outdir / FOLDER / f"{path.stem}.html").write_text(page, "utf-8")


def _copy_files(app: Sphinx) -> None:
    """reveal.js, and any pictures that lie beside the decks."""
    unwanted = shutil.ignore_patterns(".*", "*.md")
    shutil.copytree(app.srcdir / SOURCES, app.outdir / FOLDER, ignore=unwanted)
    target = app.outdir / "_static" / "reveal"
    target.mkdir(exist_ok=True)
    for name in _REVEAL:
        shutil.copyfile(reveal_folder() / name, target / Path(name).name)


def _has_its_figures(app: Sphinx, path: Path, slides: list[Slide]) -> bool:
    whole = True
    for figure in (slide.figure for slide in slides if slide.figure):
        values = figure.settings()
        values += [pair for move in figure.moves for pair in figure.settings(move)]
        if fault := fault_in(app.env, figure.page, figure.name, values):
            place = f"{path}:{figure.line}"
            _logger.warning(f"a slide {fault}", location=place, type=ELSEWHERE)
            whole = False
    return whole


def _page(app: Sphinx, name: str, slides: list[Slide]) -> str:
    title, *others = slides
    sections = [markup.title_slide(title, app.config.html_title, _way_back(app, name))]
    sections += [markup.slide_html(app.env, slide) for slide in others]
    return Template(_TEMPLATE.read_text(encoding="utf-8")).substitute(
        title=escape(markup.plain_text(title.title)),
        mathjax_options=json.dumps(app.config.mathjax3_config),
        mathjax=app.config.mathjax_path,
        slides="\n".join(sections),
    )


def _way_back(app: Sphinx, name: str) -> str:
    """The section that links to a deck, or else the book's front page."""
    for page, data in app.env.metadata.items():
        if anchor := data.get("decks", {}).get(name):
            return f"../{app.builder.get_target_uri(page)}#{anchor}"
    return f"../{app.builder.get_target_uri(app.config.root_doc)}"


def setup(app: Sphinx) -> None:
    app.connect("build-finished", _write)
