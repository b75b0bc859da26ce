"""The cells in which a student answers an exercise."""

import json
from collections.abc import Iterable

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell
from sphinx.errors import SphinxError

from vaxlib.notebook._outputs import Declared, Part, read_output, write_key

_PROMPT = "*Your answer: double-click here to write it.*"
_CALL = """\
from vaxlib.notebook import attempt

# Put each answer in place of its ..., inside the quotes, and run this cell.
# To give a variable of your own, leave out the quotes.
attempt(
    {{
{entries}
    }},
    key="{key}",
)"""


def declared(cells: Iterable[NotebookNode]) -> list[Declared]:
    """The answers that these executed cells declare."""
    return [
        found
        for cell in cells
        for output in cell.get("outputs", [])
        if isinstance(found := read_output(output), Declared)
    ]


def answer_cells(solution: Iterable[NotebookNode], hint: str) -> list[NotebookNode]:
    """A cell for words, one for working, and one to try what the solution declares."""
    cells = [new_markdown_cell(_PROMPT), new_code_cell()]
    parts = [found.part for found in declared(solution)]
    names = [part.name for part in parts]
    if len(set(names)) < len(names):
        raise SphinxError(f"two answers to one exercise share a name: {names}")
    if parts:
        entries = "\n".join(map(_entry, parts))
        key = write_key(parts, hint)
        cells.append(new_code_cell(_CALL.format(entries=entries, key=key)))
    return cells


def _entry(part: Part) -> str:
    name = json.dumps(part.name, ensure_ascii=False)
    return f'        {name}: "...",  # {part.wanted}'
