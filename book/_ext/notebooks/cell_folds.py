"""Fold a notebook's code as the page folds it.

JupyterLab's server loads this file by itself, where Sphinx may be absent.
"""

import re
from typing import Any

_HIDING_TAGS = {"hide-cell", "hide-input", "remove-cell", "remove-input"}
_DRAWS = re.compile(r"^(explore|still)\(", re.MULTILINE)
_CHECKS = re.compile(r"\bcheck\.\w+\(")
# JupyterLab shows the first line of a folded cell, so that line must name it.
_LABEL = "# Folded: "


def is_imports(code: str) -> bool:
    """Whether this is a chapter's first cell, which says how to install vaxlib."""
    return "except ModuleNotFoundError" in code


def fold(cell: dict[str, Any], *, solution: bool) -> None:
    """Fold and label a code cell, if it is tagged so or is part of a solution."""
    if solution:
        contents = "the solution's code"
    elif _HIDING_TAGS.isdisjoint(cell["metadata"].get("tags", [])):
        return
    elif is_imports(cell["source"]):
        contents = "the imports"
    elif _DRAWS.search(cell["source"]):
        contents = "the code that draws the figure"
    else:
        contents = "the checks" if _CHECKS.search(cell["source"]) else "the code"
    cell["source"] = f"{_LABEL}{contents}\n{cell['source']}"
    cell["metadata"]["jupyter"] = {"source_hidden": True, "outputs_hidden": solution}


def unfold(cell: dict[str, Any]) -> None:
    """Undo `fold`, and forget what the reader has folded since."""
    cell["source"] = re.sub(rf"\A{_LABEL}.*\n", "", cell["source"])
    for key in ("jupyter", "collapsed"):
        cell["metadata"].pop(key, None)
