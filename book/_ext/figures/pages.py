"""Give each figure an anchor and a number, and write its frames into a script."""

import hashlib
import shutil
from pathlib import Path
from typing import NamedTuple, cast

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.domains.std import StandardDomain
from sphinx.environment import BuildEnvironment
from sphinx.util import logging
from sphinx.util.osutil import relative_uri

from book._ext.run.outputs import shown_in
from vaxlib.notebook._outputs import STATIC, Prerendered, caption_html

_logger = logging.getLogger(__name__)


class Placed(NamedTuple):
    """A figure in its chapter. `script` holds its frames, from the site's root."""

    figure: Prerendered
    page: str
    position: int
    script: str

    def caption(self, env: BuildEnvironment) -> str:
        """As HTML, with the figure's number if the chapter has one."""
        chapter = env.toc_secnumbers.get(self.page, {}).get("", ())
        number = ".".join(map(str, [*chapter, self.position]))
        # Without the span, a browser's reader mode takes a diagram for an empty box.
        words = f"<span>{caption_html(self.figure.caption)}</span>"
        return f"<b>Figure {number}.</b> {words}" if chapter else words

    def html(self, here: str, caption: str, anchor: str = "") -> str:
        """The markup, for the page whose address is `here`."""
        script = self.script and relative_uri(here, self.script)
        return self.figure.html(anchor, caption, script)


def figures_of(env: BuildEnvironment, page: str) -> dict[str, Placed]:
    """A page's figures, by their anchors."""
    found: dict[str, Placed] = env.metadata.get(page, {}).get("figures", {})
    return found


def _count(app: Sphinx, doctree: nodes.document) -> None:
    for position, (node, figure) in enumerate(shown_in(doctree, Prerendered), start=1):
        node["position"] = position
        # A name in another alphabet leaves no letters for an anchor.
        node["anchor"] = nodes.make_id(figure.name) or f"figure-{position}"


def _register(app: Sphinx, doctree: nodes.document) -> None:
    """Let other pages link to a figure as #chapter-name, and decks borrow it."""
    page, labels = app.env.docname, cast(StandardDomain, app.env.get_domain("std"))
    placed = app.env.metadata[page]["figures"] = {}
    for node, figure in shown_in(doctree, Prerendered):
        name = node["anchor"]
        if name in placed or name in doctree.ids:
            _logger.warning(f"two figures or headings are named {name}", location=page)
        labels.note_hyperlink_target(f"{Path(page).name}-{name}", page, name, name)
        digest = hashlib.sha256(figure.script().encode()).hexdigest()[:8]
        script = f"_frames/{page}/{name}-{digest}.js" if figure.frames else ""
        light = figure._replace(frames=None)
        placed[name] = Placed(light, page, node["position"], script)


def _write(app: Sphinx, doctree: nodes.document, page: str) -> None:
    shutil.rmtree(app.outdir / "_frames" / page, ignore_errors=True)
    here = app.builder.get_target_uri(page) if app.builder.format == "html" else ""
    for node, figure in shown_in(doctree, Prerendered):
        placed = figures_of(app.env, page)[node["anchor"]]
        if placed.script:
            path = app.outdir / placed.script
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(figure.script(), encoding="utf-8")
        node[0] = nodes.Text(placed.html(here, placed.caption(app.env), node["anchor"]))


def _add_element(app: Sphinx, config: Config) -> None:
    config.html_static_path = [*config.html_static_path, str(STATIC)]


def setup(app: Sphinx) -> None:
    app.connect("config-inited", _add_element)
    for style in ("vax-figure.css", "figures.css"):
        app.add_css_file(style, priority=900)
    for script in ("vax-figure", "figure-links", "figure-tools", "figure-history"):
        app.add_js_file(f"{script}.js", loading_method="defer")
    # Before solutions are withheld, so that a figure has one number in both editions.
    app.connect("doctree-read", _count, priority=50)
    app.connect("doctree-read", _register)
    app.connect("doctree-resolved", _write)
