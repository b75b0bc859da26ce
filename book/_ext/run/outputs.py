"""The checks, answers and figures in a page, from the JSON in its cells' outputs."""

from collections.abc import Iterator
from typing import TypeVar

from docutils import nodes
from jupyter_cache import get_cache
from nbformat import NotebookNode
from sphinx.application import Sphinx

from book._ext.run.sources import is_notebook, notebooks
from vaxlib.notebook._outputs import read_output

Kind = TypeVar("Kind")


def executed(app: Sphinx, page: str) -> NotebookNode:
    """A chapter with its output from the cache."""
    cache = get_cache(app.config.nb_execution_cache_path)
    chapter = notebooks(app.env, [page])[page]
    merged: NotebookNode = cache.merge_match_into_notebook(chapter)[1]
    return merged


def shown_in(parent: nodes.Node, kind: type[Kind]) -> Iterator[tuple[nodes.raw, Kind]]:
    """Each `Record` or each `Prerendered` figure, with the node that holds its HTML."""
    for node in list(parent.findall(nodes.raw)):
        if isinstance(shown := node.get("shows"), kind):
            yield node, shown


def _attach(app: Sphinx, doctree: nodes.document) -> None:
    """MyST-NB drops an output's metadata, so pair its nodes with the outputs again."""
    if not is_notebook(app.env, app.env.docname):
        return
    cells = executed(app, app.env.docname).cells
    for cell in _elements(doctree, "cell_code"):
        outputs = [o for o in cells[cell["cell_index"]].outputs if "data" in o]
        # A cell that is tagged remove-output has no nodes for them.
        if bundles := _elements(cell, "mime_bundle"):
            for bundle, output in zip(bundles, outputs, strict=True):
                if shown := read_output(output):
                    (markup,) = bundle.findall(nodes.raw)
                    markup["shows"] = shown


def _elements(parent: nodes.Element, kind: str) -> list[nodes.container]:
    return [n for n in parent.findall(nodes.container) if n.get("nb_element") == kind]


def setup(app: Sphinx) -> None:
    app.connect("doctree-read", _attach, priority=10)
