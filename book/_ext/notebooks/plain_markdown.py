"""Turn MyST into the Markdown that Jupyter shows without an extension."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from markdown_it.renderer import RendererHTML
from markdown_it.tree import SyntaxTreeNode
from myst_parser.config.main import MdParserConfig
from myst_parser.parsers.mdit import create_md_parser
from sphinx.errors import SphinxError

from book._ext.notebooks.book_links import replace_book_links

_PARSER = create_md_parser(
    MdParserConfig(enable_extensions={"deflist", "dollarmath"}), RendererHTML
)
_DIRECTIVE = re.compile(r"\{(?P<name>[^}]+)\} *(?P<title>.*)")
_OPTIONS = re.compile(r"(?:---\n(?s:.*?)\n---\n|(?::[\w-]+:.*\n)*)")
_BOXES = {"admonition", "hint", "important", "note", "seealso", "tip", "warning"}
_DEFINITION = re.compile(r"^(\S.*?) *\n: +", re.MULTILINE)
_UNSEEN = {"myst_line_comment", "myst_target"}
_UNSUPPORTED = {
    "dl": "a definition list",
    "footnote_ref": "a footnote",
    "image": "an image file",
    "math_block_label": "a numbered equation",
    "myst_role": "a role",
}
_VERBATIM = re.compile(
    r"(?P<code>(?P<ticks>`+)(?s:.+?)(?P=ticks))|(?P<dollar>\\\$)|\\."
    r"|(?P<display>\$\$(?s:.+?)\$\$)|(?P<inline>\$(?:\\.|[^$\\])+\$)"
)


class UnsupportedMarkupError(SphinxError):
    """A chapter uses markup that its notebook would show raw, or lose."""

    def __init__(self, what: str, source: str) -> None:
        super().__init__(f"plain Jupyter cannot show {what}:\n{source.strip()}")


class Directive(NamedTuple):
    name: str
    title: str
    options: str
    body: str

    @property
    def folded(self) -> bool:
        return re.search(r"class:.*\bdropdown\b", self.options) is not None

    @property
    def is_hint(self) -> bool:
        classed = re.search(r"class:.*\bhint\b", self.options) is not None
        return self.name == "admonition" and classed

    @property
    def label(self) -> str:
        found = re.search(r"label: *(\S+)", self.options)
        return found[1] if found else ""


@lru_cache(1024)  # Each chapter becomes three notebooks.
def _tree(text: str) -> SyntaxTreeNode:
    found: dict[str, Any] = {}
    tree = SyntaxTreeNode(_PARSER.parse(f"{text}\n", found))
    if found.get("references"):
        raise UnsupportedMarkupError("a link that is defined elsewhere", text)
    return tree


def blocks(text: str) -> Iterator[str | Directive]:
    """Each block in plain Markdown, but for hints and directives that are not boxes."""
    lines = text.splitlines()
    for block in _tree(text).children:
        source = "\n".join(lines[slice(*block.map or (0, None))]).rstrip()
        if directive := _directive(block):
            is_prose = directive.name in _BOXES and not directive.is_hint
            yield boxed(directive) if is_prose else directive
        elif block.type == "blockquote":
            yield _quoted(markdown(re.sub(r"(?m)^ {0,3}> ?", "", source)))
        elif block.type in ("fence", "code_block"):
            yield source
        elif block.type not in _UNSEEN:
            _refuse_unsupported(block, source)
            yield _prose(source, in_table=block.type == "table")


def markdown(text: str) -> str:
    """Plain Markdown for MyST whose only directives are boxes."""
    plain = []
    for block in blocks(text):
        if isinstance(block, Directive) and not block.is_hint:
            raise UnsupportedMarkupError(f"the directive {block.name}", text)
        plain.append(boxed(block) if isinstance(block, Directive) else block)
    return "\n\n".join(plain)


def glossary(text: str) -> str:
    """Plain Markdown for a page that may also hold definition lists."""
    return markdown(_DEFINITION.sub(r"**\1**\\\n", text))


def folded(summary: str, body: str) -> str:
    """Plain Markdown that stays shut until its summary is clicked."""
    return f"<details>\n<summary>{summary}</summary>\n\n{body}\n\n</details>"


def _directive(block: SyntaxTreeNode) -> Directive | None:
    head = _DIRECTIVE.fullmatch(block.info.strip()) if block.type == "fence" else None
    options = _OPTIONS.match(block.content) if head else None
    if not (head and options):
        return None
    body = block.content[options.end() :]
    return Directive(head["name"], head["title"], options[0], body)


def boxed(box: Directive) -> str:
    """Plain Markdown for a box."""
    title, body = box.title, box.body
    if box.name != "admonition":  # What follows any other name is its first line.
        title, body = box.name.replace("seealso", "see also"), f"{title}\n{body}"
        title = title.capitalize()
    title, body = _prose(title), markdown(body)
    if box.folded:
        return folded(_PARSER.renderInline(title.replace("$", r"\$")), body)
    return _quoted(f"**{title}**\n\n{body}")


def _quoted(text: str) -> str:
    # Jupyter takes formulas out before it reads Markdown, so it would typeset
    # the ">" that begins each line of a quotation.
    return f"<blockquote>\n\n{text}\n\n</blockquote>"


def _refuse_unsupported(block: SyntaxTreeNode, source: str) -> None:
    for node in block.walk():
        if node.type in _UNSUPPORTED:
            raise UnsupportedMarkupError(_UNSUPPORTED[node.type], source)
        if node.type == "blockquote" or _directive(node):
            raise UnsupportedMarkupError("a box or a quotation in a list", source)


def _prose(text: str, *, in_table: bool = False) -> str:
    def mend(part: re.Match[str]) -> str:
        if part["dollar"]:  # Alone in its element, it cannot open a formula.
            return r"<span>\$</span>"
        if part["display"]:  # For Jupyter a blank line ends a formula.
            return re.sub(r"\n\s*\n", "\n", part[0])
        if part["inline"] and in_table:  # Here the page reads \| as a single bar.
            return part[0].replace(r"\|", r"\vert ")
        return part[0]

    # A notebook travels alone, so a link to a page or to a slider would be dead.
    return _VERBATIM.sub(mend, replace_book_links(text, lambda words, _: words))
