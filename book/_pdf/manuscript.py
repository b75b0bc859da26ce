"""The whole built site as one page, ready to print."""

import html
from pathlib import Path
from string import Template
from typing import NamedTuple

from bs4 import Tag

from book._pdf.back_matter import back_matter
from book._pdf.chapters import Chapter, chapters
from book._pdf.contents import Heading, contents, headings
from book._pdf.markup import element, one, parsed

_HERE = Path(__file__).parent
_ABOUT = (
    "On the book's site the figures move. Here each stands still, at the values stated "
    "above it. The site also has the folded code, the notebooks and the slides."
)


class Manuscript(NamedTuple):
    title: str
    author: str
    markup: str
    headings: list[Heading]


def manuscript(site: Path) -> Manuscript:
    search_page = parsed((site / "search.html").read_text(encoding="utf-8"))
    title, author, rights = (
        " ".join(one(search_page, selector).get_text().split())
        for selector in (".logo__title", ".component-author", ".copyright")
    )
    parts = list(chapters(site, search_page))
    parts += list(back_matter(parts))
    cover = element(
        "header",
        "",
        element("h1", "", title),
        element("p", "author", author),
        element("p", "", rights),
        element("p", "", _ABOUT),
    )
    body = element("body", "", cover, contents(parts), *(p.content for p in parts))
    _unlink_what_is_absent(body)
    markup = Template((_HERE / "manuscript.html").read_text("utf-8")).substitute(
        site=html.escape(site.as_uri()),
        title=html.escape(title),
        style=(_HERE / "paper.css").read_text("utf-8") + _running_heads(parts),
        body=body,
    )
    outline = [heading for part in parts for heading in headings(part)]
    return Manuscript(title, author.removeprefix("By "), markup, outline)


def _unlink_what_is_absent(body: Tag) -> None:
    """A link to a download or a deck would name a folder on this machine."""
    anchors = {f"#{tag['id']}" for tag in body.select("[id]")}
    for link in body.select("a[href^='#']"):
        if link["href"] not in anchors:
            link.unwrap()


def _running_heads(parts: list[Chapter]) -> str:
    rules = []
    for index, part in enumerate(parts):
        text = "".join(f"\\{ord(letter):06x}" for letter in part.title)
        rules.append(f"article:nth-of-type({index + 1}) {{ page: part-{index}; }}")
        rules.append(f'@page part-{index} {{ @bottom-left {{ content: "{text}"; }} }}')
    return "\n".join(rules)
