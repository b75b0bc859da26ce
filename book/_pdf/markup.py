"""Read a page of the built site, and make markup in which text stays text."""

from pathlib import Path

from bs4 import BeautifulSoup, Tag
from bs4.element import PageElement

_FACTORY = BeautifulSoup("", "html.parser")


def parsed(markup: str) -> BeautifulSoup:
    return BeautifulSoup(markup, "html.parser")


def article(path: Path) -> Tag:
    """A page's own content, without the links beside its headings."""
    text = path.read_text(encoding="utf-8")
    content = parsed(text[text.index("<article") : text.rindex("</article>")])
    for link in content(class_="headerlink"):
        link.extract()
    return one(content, "article")


def one(parent: Tag, selector: str) -> Tag:
    found = parent.select_one(selector)
    if found is None:
        raise LookupError(f"the built page has no {selector}")
    return found


def element(name: str, classes: str, *children: PageElement | str, **more: str) -> Tag:
    attributes = {key.replace("_", "-"): value for key, value in more.items()}
    if classes:
        attributes["class"] = classes
    tag = _FACTORY.new_tag(name, attrs=attributes)
    tag.extend(children)
    return tag
