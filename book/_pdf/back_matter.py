"""Move hints and solutions to the end, where a reader cannot see them by accident."""

from collections.abc import Iterator

from bs4 import Tag

from book._pdf.chapters import Chapter
from book._pdf.contents import page_link
from book._pdf.markup import element, one

_KINDS = {"Hint": ".hint.dropdown", "Solution": ".solution"}
_TITLES = {"Hint": "Hint for ", "Solution": "Solution to "}


def back_matter(chapters: list[Chapter]) -> Iterator[Chapter]:
    """An edition with no solutions gets no heading for them."""
    for kind, selector in _KINDS.items():
        anchor = f"{kind.lower()}s"
        whole = element("section", "", element("h1", "", f"{kind}s"))
        for chapter in chapters:
            boxes = chapter.content.select(f"div.admonition{selector}")
            if moved := [box for box in boxes if _move(box, kind, chapter)]:
                heading = element("h2", "", chapter.title)
                name = f"{anchor}--{chapter.anchor}"
                whole.append(element("section", "", heading, *moved, id=name))
        if whole.h2:
            yield Chapter(anchor, "Answers", element("article", "", whole, id=anchor))


def _move(box: Tag, kind: str, chapter: Chapter) -> bool:
    """Retitle the box, and point its exercise to it. A hint with no exercise stays."""
    if kind == "Hint":
        exercise = box.find_previous_sibling()
    else:
        label = one(box, "summary")["data-exercise"]
        exercise = chapter.content.find(id=f"{chapter.anchor}--{label}")
    if not isinstance(exercise, Tag) or not exercise.css.match(".exercise"):
        return False
    box["id"] = box.get("id") or f"{exercise['id']}--hint"
    name = one(exercise, ".admonition-title").get_text().partition("(")[0].strip()
    title = one(box, ".admonition-title")
    title.clear()
    title.extend([_TITLES[kind], element("a", "", name, href=f"#{exercise['id']}")])
    if not exercise.select_one(".pointers"):
        exercise.append(element("p", "pointers"))
    one(exercise, ".pointers").append(page_link(f"{kind} on page ", str(box["id"])))
    return True
