"""Gather every chapter's checks, for the `results` directive to show."""

import itertools
from collections.abc import Iterator
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util import logging
from sphinx.util.docutils import SphinxDirective

from book._ext.results.tables import Entry, Tables
from book._ext.run.outputs import shown_in
from book._ext.run.preview import ELSEWHERE
from vaxlib.notebook._outputs import Prerendered, Record, records

_logger = logging.getLogger(__name__)


class _Placeholder(nodes.General, nodes.Element):
    """Stands for a table until every chapter has been read."""


class _Results(SphinxDirective):
    """``{results} summary``, ``unchecked``, or a chapter's name."""

    required_arguments = 1

    def run(self) -> list[nodes.Node]:
        self.env.metadata[self.env.docname]["shows_results"] = True
        return [_Placeholder(view=self.arguments[0])]


class _Correction(SphinxDirective):
    """``{correction} chapter label``, round the plain statement of a counterexample."""

    required_arguments = 2
    final_argument_whitespace = True
    has_content = True

    def run(self) -> list[nodes.Node]:
        self.env.metadata[self.env.docname]["shows_results"] = True
        box = nodes.container(
            classes=["vax-correction"], corrects=tuple(self.arguments)
        )
        self.state.nested_parse(self.content, self.content_offset, box)
        self.set_source_info(box)
        return [box]


def _place(node: nodes.Element) -> tuple[str, str]:
    """The anchor and title of the section. A title with TeX would be shown raw."""
    while node.parent and not (isinstance(node, nodes.section) and node["names"]):
        node = node.parent
    title = node.next_node(nodes.title)
    heading = title.astext() if title and not title.next_node(nodes.math) else ""
    return next(iter(node["ids"]), ""), heading


def _new_anchor(label: str, taken: set[str]) -> str:
    """Named by its label, so that it outlives edits to the page's other results."""
    name = anchor = nodes.make_id(f"check {label}")
    repeats = itertools.count(2)
    while anchor in taken:
        anchor = f"{name}--{next(repeats)}"
    taken.add(anchor)
    return anchor


def _records(doctree: nodes.document) -> Iterator[tuple[nodes.raw, Record, str]]:
    """What each check and each redrawn figure says, with its node and its anchor."""
    taken = set(doctree.ids)
    for node, shown in shown_in(doctree, object):
        if isinstance(shown, Record):
            anchor = _new_anchor(shown.label, taken)
            node[0] = nodes.Text(shown.html(anchor))
            yield node, shown, anchor
        elif isinstance(shown, Prerendered):
            for label in shown.redraws:
                record = Record(label, shown.caption, records.REDRAWN, records.REDRAWN)
                yield node, record, node["anchor"]


def _gather(app: Sphinx, doctree: nodes.document) -> None:
    page = app.env.docname
    entries = [
        Entry(record, page, anchor, *_place(node))
        for node, record, anchor in _records(doctree)
        if not record.label.startswith("Exercise")
    ]
    # Sphinx clears a page's metadata when it reads the page again.
    app.env.metadata[page]["results"] = entries


def _pages_to_rewrite(app: Sphinx, env: BuildEnvironment) -> list[str]:
    return [page for page, data in env.metadata.items() if data.get("shows_results")]


def _fill_in(app: Sphinx, doctree: nodes.document, page: str) -> None:
    if not app.env.metadata[page].get("shows_results"):
        return
    chapters = {
        Path(name).name: entries
        for name in app.env.collect_relations()  # In the order of the contents.
        if (entries := app.env.metadata[name].get("results"))
    }
    tables = Tables(app, page, chapters)
    views = {
        "summary": tables.summary,
        "unchecked": tables.unchecked,
    }
    _complete_corrections(doctree, tables, chapters, page)
    for node in list(doctree.findall(_Placeholder)):
        view = node["view"]
        if view not in views and view not in chapters:
            message = f"no chapter named {view} has results"
            _logger.warning(message, location=page, type=ELSEWHERE)
        node.replace_self(views[view]() if view in views else tables.chapter(view))


def _complete_corrections(
    doctree: nodes.document, tables: Tables, chapters: dict[str, list[Entry]], page: str
) -> None:
    """A page that states corrections must state just those that have been run."""
    boxes = [box for box in doctree.findall(nodes.container) if "corrects" in box]
    for box in boxes:
        if parts := tables.correction(*box["corrects"]):
            box[:] = [parts[0], *box.children, parts[1]]
        else:
            message = "{} has no counterexample labelled {}".format(*box["corrects"])
            _logger.warning(message, location=box, type=ELSEWHERE)
    found = {
        (name, entry.record.label)
        for name, entries in chapters.items()
        for entry in entries
        if boxes and entry.record.verdict in records.CORRECTIONS
    }
    for name, label in sorted(found - {box["corrects"] for box in boxes}):
        _logger.warning(f"{label} of {name} needs a {{correction}}", location=page)


def setup(app: Sphinx) -> None:
    app.add_directive("results", _Results)
    app.add_directive("correction", _Correction)
    app.connect("doctree-read", _gather)
    app.connect("env-updated", _pages_to_rewrite)
    app.connect("doctree-resolved", _fill_in)
