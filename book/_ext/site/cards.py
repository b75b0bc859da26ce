"""Show a list as cards, if it is in a box of the class `cards`.

A link with a title, as in ``[The primer](primer.md "dilemma")``, gives its card a
picture of the figure with that name. In a notebook the list stays a list.
"""

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util import logging
from sphinx.util.osutil import relative_uri

from book._ext.figures.pages import figures_of
from book._ext.run.preview import ELSEWHERE

_logger = logging.getLogger(__name__)
_FOLDER = "_frames/cards"


def _unbox(app: Sphinx, doctree: nodes.document) -> None:
    for box in list(doctree.findall(nodes.admonition)):
        if "cards" not in box["classes"]:
            continue
        for item in box.findall(nodes.list_item):
            link = item.next_node(addnodes.pending_xref)
            if link and (name := link.attributes.pop("title", None)):
                card = link["reftarget"], name
                item.insert(0, nodes.raw("", "", format="html", card=card))
                app.env.metadata[app.env.docname]["has_cards"] = True
        box.parent.replace(box, nodes.container("", *box[1:], classes=["vax-cards"]))


def _pages_to_rewrite(app: Sphinx, env: BuildEnvironment) -> list[str]:
    return [page for page, data in env.metadata.items() if data.get("has_cards")]


def _illustrate(app: Sphinx, doctree: nodes.document, page: str) -> None:
    for node in doctree.findall(nodes.raw):
        if "card" not in node or app.builder.format != "html":
            continue
        chapter, name = node["card"]
        if not (placed := figures_of(app.env, chapter).get(name)):
            message = f"a card shows {name}, which is no figure of {chapter}"
            _logger.warning(message, location=page, type=ELSEWHERE)
            continue
        path = f"{_FOLDER}/{chapter}/{name}.svg"
        (app.outdir / path).parent.mkdir(parents=True, exist_ok=True)
        (app.outdir / path).write_text(placed.figure.image(), encoding="utf-8")
        address = relative_uri(app.builder.get_target_uri(page), path)
        node += nodes.Text(f'<img src="{address}" alt="" loading="lazy">')


def setup(app: Sphinx) -> None:
    app.connect("doctree-read", _unbox)
    app.connect("env-updated", _pages_to_rewrite)
    app.connect("doctree-resolved", _illustrate)
