"""Find where each solution starts and ends in a chapter's source.

JupyterLab's server loads this file by itself, where Sphinx may be absent.
"""

import re
from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from markdown_it import MarkdownIt

Role = Literal["outside", "start", "inside", "end", "whole"]
_ROLES: dict[str, Role] = {
    "{solution}": "whole",
    "{solution-start}": "start",
    "{solution-end}": "end",
}
_ANY_FENCE = re.compile(r"(?:```|~~~) *\{solution(?:-start|-end)?\}")


class Span(NamedTuple):
    """Some lines of a chapter. A start, an end and a whole solution are directives."""

    role: Role
    text: str


def spans(texts: Iterable[str]) -> Iterator[list[Span]]:
    """Cut up each of a chapter's cells in turn. Give a code cell as an empty text."""
    between: Role = "outside"
    for text in texts:
        lines, found, position = text.split("\n"), [], 0
        for role, start, end in _directives(text):
            if position < start:
                found.append(Span(between, "\n".join(lines[position:start])))
            found.append(Span(role, "\n".join(lines[start:end])))
            between, position = "inside" if role == "start" else "outside", end
        if position < len(lines):
            found.append(Span(between, "\n".join(lines[position:])))
        yield found


def without_solutions(text: str) -> str:
    (found,) = spans([text])
    unsolved = "\n".join(span.text for span in found if span.role == "outside")
    if _ANY_FENCE.search(unsolved):
        raise ValueError("a solution inside a box or a list cannot be withheld")
    return unsolved


def _directives(text: str) -> Iterator[tuple[Role, int, int]]:
    for token in MarkdownIt().disable("inline").parse(text):
        name = "".join(token.info.split()[:1])
        if name in _ROLES and token.level == 0 and token.map:
            yield _ROLES[name], token.map[0], token.map[1]
