"""Fold hints and solutions with <details>, which needs no script and has a name."""

from html import escape

from docutils import nodes
from sphinx.application import Sphinx


def _html(markup: str) -> nodes.raw:
    return nodes.raw("", markup, format="html")


def _name(app: Sphinx, page: str, box: nodes.Element) -> str:
    """A hint's title does not say whose it is, and a screen reader lists it alone."""
    numbers = app.env.toc_fignumbers.get(page, {}).get("exercise", {})
    before = box.previous_sibling()
    for label in before["ids"] if isinstance(before, nodes.Element) else ():
        if label in numbers and "hint" in box["classes"]:
            return (
                f"{box[0].astext()} for Exercise {'.'.join(map(str, numbers[label]))}"
            )
    return ""


def _fold(app: Sphinx, doctree: nodes.document, page: str) -> None:
    if app.builder.format != "html":
        return
    for box in list(doctree.findall(nodes.Element)):
        if "dropdown" not in box["classes"] or not isinstance(box[0], nodes.title):
            continue
        title, name = box[0], _name(app, page, box)
        attributes = f' aria-label="{escape(name)}"' if name else ""
        # A solution's title links to its exercise, and the link would take the click.
        for link in list(title.findall(nodes.reference)):
            exercise = link.get("refid") or link["refuri"].partition("#")[2]
            attributes += f' data-exercise="{escape(exercise)}"'
            link.parent.replace(link, link.children)
        opening = _html(f"<details><summary{attributes}>")
        box[:] = [opening, title, _html("</summary>"), *box[1:], _html("</details>")]


def setup(app: Sphinx) -> None:
    app.add_js_file("folds.js")
    app.connect("doctree-resolved", _fold, priority=800)
