"""The edition without answers: its setting, and the solutions' removal from pages."""

import os
import shutil
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.builders.html import StandaloneHTMLBuilder
from sphinx.config import Config
from sphinx.errors import ConfigError, SphinxError
from sphinx_exercise.nodes import solution_node

from book._ext.notebooks.solutions import without_solutions
from book._ext.run.sources import source

_MEANINGS = dict.fromkeys(["true", "yes", "1"], True)
_MEANINGS |= dict.fromkeys(["false", "no", "0"], False)


def shows_solutions(configured: object, variable: str | None) -> bool:
    """The setting. A mistyped one must not publish the solutions."""
    setting = variable or str(configured)
    if setting.lower() not in _MEANINGS:
        name = "BOOK_SOLUTIONS" if variable else "book_solutions"
        raise ConfigError(f"{name} must be true or false, but it is {setting!r}")
    return _MEANINGS[setting.lower()]


def _settle(app: Sphinx, config: Config) -> None:
    variable = os.environ.get("BOOK_SOLUTIONS")
    config.book_solutions = shows_solutions(config.book_solutions, variable)


def _start_afresh(app: Sphinx) -> None:
    if app.config.book_solutions or not isinstance(app.builder, StandaloneHTMLBuilder):
        return
    app.builder.copysource = False
    # Sphinx never removes a file, and any from an earlier build may hold a solution.
    for path in list(Path(app.outdir).glob("[!.]*")):
        if path.is_dir() and not path.is_symlink():
            shutil.rmtree(path)
        else:
            path.unlink()


def _drop_solutions(app: Sphinx, doctree: nodes.document) -> None:
    if not app.config.book_solutions:
        for solution in list(doctree.findall(solution_node)):
            solution.parent.remove(solution)


def _write_source(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object
) -> None:
    if app.config.book_solutions or not context.get("sourcename"):
        return
    try:
        unsolved = without_solutions(source(app.env, page))
    except ValueError as fault:
        raise SphinxError(f"{page}.md: {fault}") from None
    path = Path(app.outdir) / "_sources" / context["sourcename"]
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(unsolved, encoding="utf-8")


def setup(app: Sphinx) -> None:
    # Any type, or Sphinx would read the text "false" as true.
    app.add_config_value("book_solutions", True, "env", Any)
    app.connect("config-inited", _settle, priority=50)
    app.connect("builder-inited", _start_afresh, priority=1)
    # Before anything gathers a page's checks, figures, images or words.
    app.connect("doctree-read", _drop_solutions, priority=100)
    app.connect("html-page-context", _write_source)
