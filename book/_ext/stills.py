"""A live figure as a picture, for a notebook that has not been run."""

import re

from bs4 import BeautifulSoup
from nbformat import NotebookNode
from nbformat.v4 import new_output

from vaxlib.notebook._for_build import as_html

_WIDTH = 580
_PICTURE = re.compile(r"<svg [^>]*>")


def is_figure(output: NotebookNode) -> bool:
    markup: str = output.get("data", {}).get("text/html", "")
    return markup.startswith('<figure class="vax-figure')


def still(figure: NotebookNode, number: str) -> list[NotebookNode]:
    """Two outputs: the opening picture, and its caption with the sliders' values."""
    markup = BeautifulSoup(_without_drawings(figure.data["text/html"]), "html.parser")
    values = [label.get_text(" = ", strip=True) for label in markup("label")]
    caption = figure.data["text/plain"]
    if number:
        caption = f"Figure {number}. {caption}"
    if values:
        caption += f" (Drawn with {'; '.join(values)}.)"

    picture = {"image/png": figure.data["image/png"]}
    if image := markup.select_one("img[alt], [role=img][aria-label]"):
        picture["text/plain"] = image.get("alt") or image["aria-label"]
    paragraph = f"<p>{as_html(caption)}</p>"
    return [
        new_output("display_data", picture, metadata={"image/png": {"width": _WIDTH}}),
        new_output("display_data", {"text/html": paragraph, "text/plain": caption}),
    ]


def _without_drawings(markup: str) -> str:
    """From after the frames to the picture's opening tag. The rest is slow to parse."""
    markup = markup.rpartition("</script>")[2]
    picture = _PICTURE.search(markup)
    return markup[: picture.end()] if picture else markup
