"""How JupyterLab shows a chapter, and the way back to the text that is stored."""

import re
import runpy
from pathlib import Path
from typing import Any

# By path, because importing their package would import Sphinx.
_SHARED = Path(__file__).resolve().parent.parent / "book" / "_ext" / "notebooks"
_folds = runpy.run_path(str(_SHARED / "cell_folds.py"))
_links = runpy.run_path(str(_SHARED / "book_links.py"))
_solutions = runpy.run_path(str(_SHARED / "solutions.py"))

_END, _HIDDEN_END = "```{solution-end}\n```", "% solution-end"
_OPEN, _CLOSE = ":::::::{dropdown} Solution, continued\n", "\n:::::::"
_CONTINUED = re.compile(rf"\A{re.escape(_OPEN)}(.*?){_CLOSE}(?!:)", re.DOTALL)
_WORDS = re.compile(r"\{span\}```(.+?)```<!--(\S*\?.*?)-->", re.DOTALL)
_DISPLAY = re.compile(r"\$\$.+?\$\$", re.DOTALL)
# JupyterLab would number the formulas, and the numbers in the text are the paper's.
_UNNUMBERED = "---\nnumbering: {equation: false}\n---\n"
_GAP = "\n% blank line\n"  # For JupyterLab a truly blank one ends a formula.


def show(notebook: dict[str, Any]) -> None:
    """Fold what the page folds, and turn links that set sliders into words."""
    cells = notebook["cells"]
    texts = [c["source"] if c["cell_type"] == "markdown" else "" for c in cells]
    for cell, spans in zip(cells, _solutions["spans"](texts), strict=True):
        solving = spans[0].role in ("inside", "end")
        if cell["cell_type"] == "code":
            _folds["fold"](cell, solution=solving)
        elif cell["cell_type"] == "markdown":
            text = _continued(spans) if solving else cell["source"]
            text = _links["replace_book_links"](text, _as_words)
            cell["source"] = _DISPLAY.sub(
                lambda tex: tex[0].replace("\n\n", _GAP), text
            )
    for cell in notebook["cells"][:1]:
        if cell["cell_type"] == "markdown" and not cell["source"].startswith("---"):
            cell["source"] = _UNNUMBERED + cell["source"]


def store(notebook: dict[str, Any]) -> None:
    """Undo `show`, and keep the edits that were made since."""
    for cell in notebook["cells"]:
        if cell["cell_type"] == "code":
            _folds["unfold"](cell)
        elif cell["cell_type"] == "markdown":
            text = _CONTINUED.sub(r"\1", cell["source"]).replace(_HIDDEN_END, _END)
            text = text.replace(_GAP, "\n\n").removeprefix(_UNNUMBERED)
            cell["source"] = _WORDS.sub(lambda link: _as_link(*link.groups()), text)


def _as_words(words: str, target: str) -> str:
    if "?" not in target:
        return f"[{words}]({target})"
    # The spaces, which Markdown drops, let the words begin or end with code.
    return f"{{span}}``` {words} ```<!--{target}-->"


def _as_link(words: str, target: str) -> str:
    return f"[{words.removeprefix(' ').removesuffix(' ')}]({target})"


def _continued(spans: list[Any]) -> str:
    """JupyterLab ends a solution's box with its cell, and leaves the rest in view."""
    texts = [span.text for span in spans]
    if spans[0].role == "inside":
        texts[0] = f"{_OPEN}{texts[0]}{_CLOSE}"
    return "\n".join(texts).replace(_END, _HIDDEN_END, 1)
