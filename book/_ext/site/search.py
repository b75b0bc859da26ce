"""Give the search page each page's passages, for search.js to quote and link to.

Sphinx's own search finds pages and not passages, and its excerpts fetch whole pages,
which a browser forbids from file://.
"""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from bs4 import BeautifulSoup, Tag
from docutils import nodes
from sphinx.application import Sphinx

from book._ext.run.cache import remembered

_HEADINGS = {"h1", "h2", "h3", "h4", "h5", "h6"}
_PASSAGES = _HEADINGS | {"p", "dt", "pre", "figcaption"}
# Pictures and the colouring of code are slow to parse, and hold no words. Whatever
# this pattern misses is left out after parsing, so a miss costs only time.
_BULK = re.compile(r"<vax-figure[ >].*?</vax-figure>|<pre>(?P<code>.*?)</pre>", re.S)
_TAG = re.compile(r"<[^>]*>")
# Around each formula's TeX. search.js splits on it.
_FORMULA = "\0"


def passages(body: str) -> Iterator[dict[str, str]]:
    """Each run of text in a page, with its anchor, its section and its kind."""
    page, section = BeautifulSoup(_BULK.sub(_plain, body), "html.parser"), ""
    for element in page.find_all(_is_not_text):
        element.extract()
    for formula in page("span", class_="math"):
        formula.string = f"{_FORMULA}{formula.get_text()}{_FORMULA}"
    for element in page.find_all(_is_passage):
        text = element.get_text(" " if element.name == "li" else "").strip()
        if element.name == "tr":
            text = "{}: {}.".format(
                *(cell.get_text().strip() for cell in element("td"))
            )
        if element.name != "pre":
            text = " ".join(text.split())
        if element.name in _HEADINGS:
            section = "" if element.name == "h1" else text
        around = [element, *element.parents]
        anchor = next((str(tag["id"]) for tag in around if tag.has_attr("id")), None)
        if text and anchor:
            kind = _kind(element, around)
            found = {"text": text, "anchor": anchor, "section": section, "kind": kind}
            if (
                kind == "result"
            ):  # Its section names the authors of this chapter's paper.
                found["chapter"] = str(around[1]["data-view"])
            yield found


def _plain(bulk: re.Match[str]) -> str:
    return f"<pre>{_TAG.sub('', bulk['code'])}</pre>" if bulk["code"] else ""


# CSS selectors would say these more briefly, but far more slowly.
def _classes(tag: Tag) -> set[str]:
    return set(tag.get_attribute_list("class"))


def _is_not_text(tag: Tag) -> bool:
    return (
        tag.name in ("svg", "script", "style", "label")
        or (tag.name == "summary" and not _is_result(tag.find_parent("li")))
        or (tag.name == "p" and _is_result(tag.find_parent("li")))
        or not _classes(tag).isdisjoint(("headerlink", "viewcode-link"))
        or (tag.name == "div" and "math" in _classes(tag))
    )


def _is_passage(tag: Tag) -> bool:
    if tag.name == "p":
        return not _is_symbol(tag.find_parent("tr"))
    is_row = _is_symbol(tag) or _is_result(tag)
    return is_row or tag.name in _PASSAGES or "vax-check" in _classes(tag)


def _is_symbol(row: Tag | None) -> bool:
    """Whether it is a row of a table whose first heading is Symbol."""
    table = row and row.name == "tr" and len(row("td")) > 1 and row.find_parent("table")
    return bool(table and table.th and table.th.get_text().strip() == "Symbol")


def _is_result(item: Tag | None) -> bool:
    return bool(item and item.parent and "vax-results" in _classes(item.parent))


def _kind(element: Tag, around: list[Tag]) -> str:
    if any("solution" in _classes(tag) for tag in around):
        return "solution"
    if any({"hint", "dropdown"} <= _classes(tag) for tag in around):
        return "hint"
    if any(tag.name == "details" and not tag.has_attr("open") for tag in around):
        return "fold"
    if element.name in _HEADINGS:
        return "heading"
    if element.name in ("tr", "li"):
        return "symbol" if element.name == "tr" else "result"
    if element.name == "dt" and "py" in _classes(around[1]):
        return "name"
    if element.name == "dt" or "admonition-title" in _classes(element):
        return "title"
    return "code" if element.name == "pre" else "prose"


def _add_anchors(app: Sphinx, doctree: nodes.document, page: str) -> None:
    if app.builder.format != "html":
        return
    kinds = (
        nodes.paragraph,
        nodes.container,
        nodes.literal_block,
        nodes.Admonition,
        nodes.table,
    )
    for count, node in enumerate(doctree.findall(nodes.Element)):
        if isinstance(node, kinds) and not node["ids"]:
            node["ids"].append(f"passage-{count}")


def _write_passages(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object
) -> None:
    if page == "search":
        for name in sorted(app.env.found_docs):
            app.add_js_file(f"passages/{name}.js")
        options = json.dumps(app.config.mathjax3_config)
        app.add_js_file("search.js", loading_method="defer")
        app.add_js_file(None, body=f"window.MathJax = {options}")
        app.add_js_file(app.config.mathjax_path, loading_method="defer")
    elif page in app.env.found_docs:
        body = context["body"]

        def gather() -> dict[str, str]:
            return {page: json.dumps(list(passages(body)), ensure_ascii=False)}

        found = remembered(app, f"passages/{page}", body, gather)[page]
        path = Path(app.outdir) / "_static" / "passages" / f"{page}.js"
        path.parent.mkdir(parents=True, exist_ok=True)
        script = f"(window.passages ??= {{}})[{json.dumps(page)}] = {found};\n"
        path.write_text(script, encoding="utf-8")


def setup(app: Sphinx) -> None:
    app.add_js_file("found-words.js")
    app.connect("doctree-resolved", _add_anchors, priority=900)
    app.connect("html-page-context", _write_passages)
