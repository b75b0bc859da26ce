"""Turn a chapter into a notebook that reads well in plain Jupyter."""

import itertools
from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from sphinx.errors import SphinxError

from book._ext.answer_cells import answer_cells, declared
from book._ext.cell_folds import fold
from book._ext.plain_markdown import (
    Directive,
    UnsupportedMarkupError,
    blocks,
    boxed,
    folded,
    glossary,
    markdown,
)
from book._ext.stills import is_figure, still

Solutions = Literal["folded", "open", "blank"]


class _Exercise(NamedTuple):
    """Comes after an exercise and its hint."""

    label: str
    hint: str


class _Solution(NamedTuple):
    label: str
    cells: list[NotebookNode]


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
    """Plain cells, with those of each solution gathered."""
    exercises = (f"{number}{count}" for count in itertools.count(1))
    parts = list(_parts(chapter, number))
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
                yield _cell(parts.pop(0))
            yield _Exercise(part.label, hint)
        elif part.name in ("solution", "solution-start"):
            yield _take_solution(part, parts)
        else:
            yield _cell(part)


def _take_solution(start: Directive, rest: list[NotebookNode | Directive]) -> _Solution:
    if not start.folded:
        raise SphinxError(f"the solution to {start.title} needs :class: dropdown")
    cells = [new_markdown_cell(body)] if (body := markdown(start.body)) else []
    while start.name == "solution-start" and rest:
        part = rest.pop(0)
        if isinstance(part, Directive) and part.name == "solution-end":
            break
        cells.append(_cell(part))
    return _Solution(start.title, cells)


def _cell(part: NotebookNode | Directive) -> NotebookNode:
    if not isinstance(part, Directive):
        return part
    if not part.is_hint:
        raise UnsupportedMarkupError(f"the directive {part.name}", part.title)
    cell: NotebookNode = new_markdown_cell(boxed(part))
    return cell


def _parts(chapter: NotebookNode, number: str) -> Iterator[NotebookNode | Directive]:
    figures = (number and f"{number}{count}" for count in itertools.count(1))
    for cell in chapter.cells:
        if cell.cell_type == "code":
            yield _code(cell, figures)
            continue
        for block in _joined(blocks(cell.source)):
            yield block if isinstance(block, Directive) else new_markdown_cell(block)


def _joined(parts: Iterable[str | Directive]) -> Iterator[str | Directive]:
    """The same blocks, with each run of prose as one."""
    for kind, run in itertools.groupby(parts, type):
        alike = list(run)
        yield from ["\n\n".join(map(str, alike))] if kind is str else alike


def _code(cell: NotebookNode, figure_numbers: Iterator[str]) -> NotebookNode:
    outputs: list[NotebookNode] = []
    for output in cell.outputs:
        outputs += (
            still(output, next(figure_numbers)) if is_figure(output) else [output]
        )
    # Given at once, the outputs would be validated here as well as on writing.
    code: NotebookNode = new_code_cell()
    metadata = {"tags": cell.metadata.get("tags", [])}
    code.update(source=cell.source, metadata=metadata, outputs=outputs)
    return code
