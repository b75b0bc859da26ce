"""Markdown links that set a figure's sliders: [words](page.md?name.cost=1#name)."""

import html
import posixpath
from collections.abc import Iterable
from typing import NamedTuple
from urllib.parse import parse_qsl, unquote, urlencode, urlsplit

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util import logging

from book._ext.figures.pages import figures_of
from book._ext.run.preview import ELSEWHERE

_logger = logging.getLogger(__name__)


class _Link(NamedTuple):
    page: str
    figure: str
    settings: list[tuple[str, str]]
    line: int | None


def _gather(app: Sphinx, doctree: nodes.document) -> None:
    here = app.env.docname
    links = app.env.metadata[here]["figure_links"] = []
    for node in list(doctree.findall(addnodes.pending_xref)):
        address = urlsplit(html.unescape(node["reftarget"]))
        if node["reftype"] != "myst" or "?" not in node["reftarget"]:
            continue
        path = posixpath.join(posixpath.dirname(here), unquote(address.path))
        page = posixpath.normpath(path).removesuffix(".md") if address.path else here
        settings = parse_qsl(address.query, keep_blank_values=True)
        links.append(_Link(page, address.fragment, settings, node.line))
        words = [child for wrapper in node.children for child in wrapper.children]
        link = nodes.reference("", "", *words, internal=True, classes=["vax-set"])
        link["refuri"] = f"?{urlencode(settings)}#{address.fragment}"
        link["figure_page"] = page
        node.replace_self(link)


def _check(app: Sphinx, env: BuildEnvironment) -> None:
    """Check every page's links, since the figure may have changed and not the link."""
    for page, data in list(env.metadata.items()):
        for link in data.get("figure_links", ()):
            if fault := fault_in(env, link.page, link.figure, link.settings):
                kind = None if link.page == page else ELSEWHERE
                place = page, link.line
                _logger.warning(f"a figure link {fault}", location=place, type=kind)


def fault_in(
    env: BuildEnvironment, page: str, name: str, settings: Iterable[tuple[str, str]]
) -> str | None:
    """Why this figure cannot take these settings, such as ("dilemma.cost", "1")."""
    figures = figures_of(env, page)
    if name not in figures:
        known = ", ".join(figures) or "none"
        return f"names #{name}, but the figures of {page} are: {known}"
    controls = {
        f"{name}.{control['name']}": control["texts"]
        for control in figures[name].figure.controls
    }
    for key, value in settings:
        if key not in controls:
            return f"sets {key}, but the controls are: {', '.join(controls) or 'none'}"
        if not any(_same(value, stop) for stop in controls[key]):
            stops = ", ".join(controls[key])
            return f"sets {key} to {value}, but its stops are {stops}"
    return None


def _same(value: str, stop: str) -> bool:
    try:
        return value == stop or ("_" not in value and float(value) == float(stop))
    except ValueError:
        return False


def _address(app: Sphinx, doctree: nodes.document, page: str) -> None:
    for link in doctree.findall(nodes.reference):
        if (target := link.get("figure_page")) in app.env.found_docs:
            link["refuri"] = app.builder.get_relative_uri(page, target) + link["refuri"]


def setup(app: Sphinx) -> None:
    app.connect("doctree-read", _gather)
    app.connect("env-updated", _check)
    app.connect("doctree-resolved", _address)
