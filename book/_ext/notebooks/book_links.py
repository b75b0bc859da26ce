"""Find the links that lead somewhere only on the book's site.

JupyterLab's server loads this file by itself, where Sphinx may be absent.
"""

import re
from collections.abc import Callable

_CODE = r"``(?s:.+?)``+|`[^`]+`"
_MATHS = r"\$\$(?s:.+?)\$\$|\$(?:\\.|[^$\\])+\$"
# Brackets are not a link where they are escaped, or in code or a formula.
_LITERAL = rf"\\.|{_CODE}|{_MATHS}"
_WORDS = rf"(?>{_LITERAL}|\[[^][]*\]|[^][])+"
_TARGET = r'(?![a-z]+:)(?:[^\s()]|\([^\s()]*\))*(?: "[^"]*")?'
# A directive's backticks open no code: its body is prose.
_FENCE = r"(?m:^ *`{3,}(?:\{| *$))"
_LISTING = r"(?m:^ *`{3,}\w(?s:.*?)^ *`{3,} *$)"
_LINK = re.compile(
    rf"{_FENCE}|{_LISTING}|{_LITERAL}"
    rf"|\[(?P<words>{_WORDS})\]\((?P<target>{_TARGET})\)"
)


def replace_book_links(text: str, replacement: Callable[[str, str], str]) -> str:
    """Markdown, with `replacement(words, target)` for each link within the book."""
    return _LINK.sub(
        lambda link: replacement(*link.groups()) if link["words"] else link[0], text
    )
