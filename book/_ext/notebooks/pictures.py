"""A live figure as a picture, for a notebook that has not been run."""

from collections.abc import Iterable, Iterator

from nbformat import NotebookNode
from nbformat.v4 import new_output

from vaxlib.notebook._outputs import Prerendered, as_html, read_output

_SIZE = {"image/png": {"width": 580}}


def with_pictures(
    outputs: Iterable[NotebookNode], numbers: Iterator[str]
) -> Iterator[NotebookNode]:
    """The outputs, with each figure as two: its opening picture, and its caption."""
    for output in outputs:
        if not isinstance(figure := read_output(output), Prerendered):
            yield output
            continue
        picture = {"image/png": output.data["image/png"], "text/plain": figure.alt}
        yield new_output("display_data", picture, metadata=_SIZE)
        caption = _caption(figure, next(numbers))
        words = {"text/html": f"<p>{as_html(caption)}</p>", "text/plain": caption}
        yield new_output("display_data", words)


def _caption(figure: Prerendered, number: str) -> str:
    caption = f"Figure {number}. {figure.caption}" if number else figure.caption
    values = "; ".join(
        f"{control['label']} = {control['texts'][control['start']]}"
        for control in figure.controls
    )
    return f"{caption} (Drawn with {values}.)" if values else caption
