"""The site's pages in reading order, each made fit for paper."""

import posixpath
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote, urlsplit

from bs4 import Tag

from book._pdf.markup import article, element, one


class Chapter(NamedTuple):
    anchor: str
    part: str
    content: Tag

    @property
    def title(self) -> str:
        return one(self.content, "h1").get_text()


def chapters(site: Path, search_page: Tag) -> Iterator[Chapter]:
    """The order is the sidebar's. The search page's has links from the site's root."""
    pages, part = {str(one(search_page, "a.navbar-brand")["href"]): ""}, ""
    for entry in search_page.select(".bd-docs-nav :is(.caption-text, a.internal)"):
        if entry.name == "a":
            pages[unquote(str(entry["href"]))] = part
        else:
            part = entry.get_text()
    for page, part in pages.items():
        content = article(site / page)
        _unfold(content)
        _make_anchors_unique(content, page)
        _lead_links_inwards(content, page, site)
        yield Chapter(_anchor(page), part, content)


def _anchor(page: str, fragment: str = "") -> str:
    name = page.removesuffix(".html").replace("/", "-")
    return f"{name}--{fragment}" if fragment else name


def _unfold(content: Tag) -> None:
    """Folded code and checks are left out, but links to a check still have a place."""
    for fold in content.select("details.vax-fold"):
        checks = fold.select(".vax-check[id]")
        fold.replace_with(*(element("div", "", id=str(c["id"])) for c in checks), "")
    for check in content.select(".vax-results details > p"):
        check.extract()
    for fold in content.select("details:not(.vax-results *)"):
        fold["open"] = ""
    for unwanted in content.select(
        "script, .vax-track, .vax-buttons, .vax-slides, .viewcode-link"
    ):
        unwanted.extract()


def _make_anchors_unique(content: Tag, page: str) -> None:
    for tag in content.select("[id]"):
        tag["id"] = _anchor(page, str(tag["id"]))
    content["id"] = _anchor(page)


def _lead_links_inwards(content: Tag, page: str, site: Path) -> None:
    folder = posixpath.dirname(page)
    for link in content.select("a[href]"):
        address = urlsplit(str(link["href"]))
        if not address.scheme:
            path = posixpath.normpath(posixpath.join(folder, unquote(address.path)))
            target = path if address.path else page
            link["href"] = f"#{_anchor(target, unquote(address.fragment))}"
    for image in content.select("img[src]"):
        if not urlsplit(str(image["src"])).scheme:
            image["src"] = f"{site.as_uri()}/{folder}/{image['src']}"
