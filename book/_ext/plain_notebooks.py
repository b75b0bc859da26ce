"""Turn a chapter into a notebook that reads well in plain Jupyter."""

import itertools
import re
from collections.abc import Iterator

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output
from sphinx.errors import SphinxError

_DIRECTIVE = re.compile(
    r"^(?P<fence>`{3,})\{(?P<name>[\w-]+)\} *(?P<title>.*)\n"
    r"(?::\w+:.*\n)*(?P<body>(?s:.*?))^(?P=fence)$",
    re.MULTILINE,
)
_BOXES = {"admonition", "important", "note", "tip", "warning"}
_BOOK_LINK = re.compile(r"\[([^\]]+)\]\((?:[\w-]+\.md)?(?:#[\w-]+)?\)")
_ROLE = re.compile(r"\{[\w:-]+\}`")
_SOLUTION_START, _SOLUTION_END = "solution-start", "solution-end"

_PREFACE = """\
*A chapter of the book* Vaccination Games. *The pictures below are stills: choose
Run All Cells to get their sliders. That needs `vaxlib`, the book's library, which
is not on PyPI. Unzip the course pack from the book's teaching page, and in its
folder run* `python -m pip install -r requirements.txt`.\
"""


def plain(chapter: NotebookNode, number: str, *, solutions: bool) -> NotebookNode:
    """An executed chapter without MyST. `number` prefixes its exercise numbers."""
    cells, solving = [new_markdown_cell(_PREFACE)], False
    for piece in _pieces(chapter, number):
        if piece == _SOLUTION_START:
            solving = True
            if solutions:
                cells.append(new_markdown_cell("**Solution**"))
            else:
                cells += [new_markdown_cell("*Your answer:*"), new_code_cell()]
        elif piece == _SOLUTION_END:
            solving = False
        elif solutions or not solving:
            cells.append(piece)
    for position, cell in enumerate(cells):
        cell["id"] = f"cell-{position}"  # The same file from every build.
    metadata = {"kernelspec": chapter.metadata.kernelspec}
    notebook: NotebookNode = new_notebook(cells=cells, metadata=metadata)
    return notebook


def _pieces(chapter: NotebookNode, number: str) -> Iterator[NotebookNode | str]:
    """Plain cells, with a marker where each solution starts and ends."""
    exercises = (f"{number}{count}" for count in itertools.count(1))
    for cell in chapter.cells:
        if cell.cell_type == "code":
            yield _code(cell)
            continue
        text, done = cell.source, 0
        for directive in _DIRECTIVE.finditer(text):
            yield from _prose(text[done : directive.start()])
            done = directive.end()
            name, title, body = directive.group("name", "title", "body")
            if name in (_SOLUTION_START, _SOLUTION_END):
                yield name
            elif name == "exercise":
                yield from _prose(f"### Exercise {next(exercises)}: {title}\n\n{body}")
            elif name in _BOXES:
                box = f"**{title or name.title()}**\n\n{body.strip()}"
                yield from _prose("\n".join(f"> {line}" for line in box.splitlines()))
            else:
                raise SphinxError(f"plain Jupyter cannot show the directive {name}")
        yield from _prose(text[done:])


def _prose(text: str) -> Iterator[NotebookNode]:
    if role := _ROLE.search(text):
        raise SphinxError(f"plain Jupyter cannot show the role {role[0]}")
    # A notebook travels alone, so a link to another page would be dead.
    if text := _BOOK_LINK.sub(r"\1", text).strip():
        yield new_markdown_cell(text)


def _code(cell: NotebookNode) -> NotebookNode:
    folded = {"hide-input", "hide-cell"} & set(cell.metadata.get("tags", []))
    metadata = {"jupyter": {"source_hidden": True}} if folded else {}
    outputs = [still for output in cell.outputs for still in _stills(output)]
    copy: NotebookNode = new_code_cell(cell.source, metadata=metadata, outputs=outputs)
    return copy


def _stills(output: NotebookNode) -> list[NotebookNode]:
    """An output as it is, or a live figure's first frame and its caption."""
    data = output.get("data", {})
    if not data.get("text/html", "").startswith('<figure class="vax-figure'):
        return [output]
    size = {"image/png": {"width": 580}}
    return [
        new_output("display_data", {"image/png": data["image/png"]}, metadata=size),
        new_output("display_data", {"text/plain": data["text/plain"]}),
    ]
