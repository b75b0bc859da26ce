"""Turn a chapter into a notebook that reads well in plain Jupyter."""

import itertools
from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from sphinx.errors import SphinxError

from book._ext.notebooks.answer_cells import answer_cells, declared
from book._ext.notebooks.cell_folds import fold
from book._ext.notebooks.pictures import with_pictures
from book._ext.notebooks.plain_markdown import (
    Directive,
    UnsupportedMarkupError,
    blocks,
    boxed,
    folded,
    glossary,
    markdown,
)
from book._ext.notebooks.solutions import spans

Solutions = Literal["folded", "open", "blank"]


class _Exercise(NamedTuple):
    """Comes after an exercise and its hint."""

    label: str
    hint: str


class _Solution(NamedTuple):
    label: str
    cells: list[NotebookNode]


_Part = NotebookNode | Directive | _Solution


def plain(
    chapter: NotebookNode, number: str, *, preface: str, solutions: Solutions
) -> NotebookNode:
    """An executed chapter without MyST. `number` is "2." for chapter 2, or empty."""
    cells, pieces = [new_markdown_cell(preface)], list(_pieces(chapter, number))
    hints = {p.label: p.hint for p in pieces if isinstance(p, _Exercise)}
    solved = {p.label for p in pieces if isinstance(p, _Solution)}
    for piece in pieces:
        if isinstance(piece, _Solution):
            cells += _solution(piece.cells, hints.get(piece.label, ""), solutions)
        elif isinstance(piece, _Exercise):
            if solutions == "blank" and piece.label not in solved:
                cells += answer_cells([], piece.hint)
        elif stray := declared([piece]):
            name = stray[0].part.name
            raise SphinxError(f"the answer for {name} is outside any solution")
        else:
            cells.append(_shown(piece, hidden=False))
    return _notebook(cells, chapter.metadata.kernelspec)


def plain_page(text: str, kernelspec: NotebookNode) -> NotebookNode:
    """A page without code, as a notebook, since Jupyter opens Markdown as source."""
    return _notebook([new_markdown_cell(glossary(text))], kernelspec)


def _notebook(cells: list[NotebookNode], kernelspec: NotebookNode) -> NotebookNode:
    for position, cell in enumerate(cells):
        cell["id"] = f"cell-{position}"  # The same file from every build.
    metadata = {"kernelspec": kernelspec}
    notebook: NotebookNode = new_notebook(cells=cells, metadata=metadata)
    return notebook


def _solution(
    cells: list[NotebookNode], hint: str, solutions: Solutions
) -> list[NotebookNode]:
    blanks = answer_cells(cells, hint)  # For any reader, so that a fault stops a build.
    if solutions == "blank":
        return blanks
    shown = [_shown(cell, hidden=solutions == "folded") for cell in cells]
    if solutions == "open":
        return [new_markdown_cell("**Solution**"), *shown]
    summary = "Solution"
    for cell in shown:
        if cell.cell_type == "markdown":
            cell.source, summary = folded(summary, cell.source), "Solution, continued"
    return shown


def _shown(cell: NotebookNode, *, hidden: bool) -> NotebookNode:
    if cell.cell_type == "code":
        fold(cell, solution=hidden)
        cell.metadata.pop("tags", None)
    return cell


def _pieces(
    chapter: NotebookNode, number: str
) -> Iterator[NotebookNode | _Exercise | _Solution]:
    """Plain cells and solutions, with each exercise numbered."""
    exercises = (f"{number}{count}" for count in itertools.count(1))
    parts = _parts(chapter, number)
    while parts:
        part = parts.pop(0)
        if not isinstance(part, Directive):
            yield part
        elif part.name == "exercise":
            title = f"### Exercise {next(exercises)}: {part.title}".removesuffix(": ")
            yield new_markdown_cell(markdown(f"{title}\n\n{part.body}"))
            hint = ""
            if parts and isinstance(parts[0], Directive) and parts[0].is_hint:
                if not parts[0].folded:
                    raise SphinxError(f"the hint for {part.label} needs dropdown")
                hint = markdown(parts[0].body)
                yield _cell(parts[0])
                del parts[0]
            yield _Exercise(part.label, hint)
        else:
            yield _cell(part)


def _cell(part: NotebookNode | Directive) -> NotebookNode:
    if not isinstance(part, Directive):
        return part
    if not part.is_hint:
        raise UnsupportedMarkupError(f"the directive {part.name}", part.title)
    cell: NotebookNode = new_markdown_cell(boxed(part))
    return cell


def _parts(chapter: NotebookNode, number: str) -> list[_Part]:
    figures = (number and f"{number}{count}" for count in itertools.count(1))
    texts = (c.source if c.cell_type == "markdown" else "" for c in chapter.cells)
    parts: list[_Part] = []
    for cell, found in zip(chapter.cells, spans(texts), strict=True):
        for role, text in found:
            if role in ("start", "whole"):
                parts.append(solution := _new_solution(text))
            elif role != "end":
                is_code = cell.cell_type == "code"
                pieces = [_code(cell, figures)] if is_code else _prose(blocks(text))
                if role == "inside":
                    solution.cells.extend(map(_cell, pieces))
                else:
                    parts += pieces
    return parts


def _new_solution(text: str) -> _Solution:
    (start,) = blocks(text)
    assert isinstance(start, Directive)
    if not start.folded:
        raise SphinxError(f"the solution to {start.title} needs :class: dropdown")
    body = markdown(start.body)
    return _Solution(start.title, [new_markdown_cell(body)] if body else [])


def _prose(parts: Iterable[str | Directive]) -> Iterator[NotebookNode | Directive]:
    """The same blocks, with each run of prose as one cell."""
    for kind, run in itertools.groupby(parts, type):
        if kind is str:
            yield new_markdown_cell("\n\n".join(map(str, run)))
        else:
            yield from (part for part in run if isinstance(part, Directive))


def _code(cell: NotebookNode, figure_numbers: Iterator[str]) -> NotebookNode:
    # Given at once, the outputs would be validated here as well as on writing.
    code: NotebookNode = new_code_cell()
    metadata = {"tags": cell.metadata.get("tags", [])}
    outputs = list(with_pictures(cell.outputs, figure_numbers))
    code.update(source=cell.source, metadata=metadata, outputs=outputs)
    return code
