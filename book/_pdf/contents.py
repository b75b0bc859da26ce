"""The book's headings, for the contents and the bookmarks."""

import copy
from collections.abc import Iterator
from typing import NamedTuple

from bs4 import Tag

from book._pdf.chapters import Chapter
from book._pdf.markup import element


class Heading(NamedTuple):
    level: int
    anchor: str
    words: Tag


def headings(chapter: Chapter) -> Iterator[Heading]:
    for heading in chapter.content.select("section > :is(h1, h2, h3)"):
        assert heading.parent is not None
        # Not the section's own anchor: its box can begin on the page before.
        anchor = heading["id"] = f"{heading.parent.get('id', chapter.anchor)}--heading"
        words = element("span", "", *copy.copy(heading).contents)
        for link in words.select("a"):
            link.unwrap()
        yield Heading(int(heading.name[1]), anchor, words)


def page_link(words: Tag | str, anchor: str) -> Tag:
    """A link with room for its page's number, which only a first printing can tell."""
    return element("a", "", words, element("span", "page-number"), href=f"#{anchor}")


def contents(chapters: list[Chapter]) -> Tag:
    table, part = element("nav", "", element("h1", "", "Contents"), id="contents"), ""
    for chapter in chapters:
        if chapter.part != part:
            table.append(element("p", "part", part := chapter.part))
        entries = [
            element("p", f"level-{level}", page_link(words, anchor))
            for level, anchor, words in headings(chapter)
            if level < 3
        ]
        table.append(element("div", "", *entries))
    return table
