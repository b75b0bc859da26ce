"""Read the book's source files, however an editor saved them."""

from collections.abc import Iterable
from pathlib import Path

from myst_nb.core.read import is_myst_markdown_notebook, read_myst_markdown_notebook
from nbformat import NotebookNode
from sphinx.environment import BuildEnvironment
from sphinx.errors import SphinxError


def read_text(path: Path) -> str:
    """The text as Sphinx reads it: with plain line ends, and no byte order mark."""
    try:
        return path.read_text(encoding="utf-8-sig")
    except UnicodeDecodeError:
        raise SphinxError(f"{path.name} is not in UTF-8. Save it as UTF-8.") from None


def source(env: BuildEnvironment, page: str) -> str:
    return read_text(Path(env.doc2path(page)))


def notebooks(env: BuildEnvironment, pages: Iterable[str]) -> dict[str, NotebookNode]:
    """Those of the pages that are notebooks, without output."""
    texts = {page: source(env, page) for page in sorted(pages)}
    return {
        page: read_myst_markdown_notebook(text)
        for page, text in texts.items()
        if is_myst_markdown_notebook(text)
    }


def is_notebook(env: BuildEnvironment, page: str) -> bool:
    """Whether a page that Sphinx has read is a notebook."""
    return "kernelspec" in env.metadata.get(page, {})
