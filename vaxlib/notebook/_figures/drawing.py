"""Call a drawing function, and catch the slips of somebody's first one."""

import sys
import traceback
import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from matplotlib.figure import Figure

_ADVICE = (
    "Draw on the figure that it is given: write ax = fig.subplots(), and then "
    "ax.plot(...) or ax.set(xlabel=...) in place of pyplot's functions. "
    "Pass ax=ax to pandas or NetworkX."
)


class Sheet(Figure):
    """A figure that is laid out and shown for its author, whatever their habits."""

    def tight_layout(self, *_: Any, **__: Any) -> None:
        pass

    def show(self, *_: Any, **__: Any) -> None:
        pass


def draw_on(
    figure: Figure, draw: Callable[..., object], name: str, values: Mapping[str, Any]
) -> None:
    """Run ``draw(figure, **values)``. What it sends to pyplot would be lost."""
    with _watching_pyplot() as used_pyplot:
        try:
            draw(figure, **values)
        except Exception as error:
            for place in traceback.extract_tb(error.__traceback__)[1:2]:
                error.add_note(f"In line {place.lineno}, in {place.name}: {place.line}")
            raise
        strayed = used_pyplot()
    is_empty = figure.get_children() == [figure.patch]
    if strayed and is_empty:
        raise ValueError(f"{name} draws with pyplot, which leaves fig empty. {_ADVICE}")
    if strayed or is_empty:
        fault = "draws in part with pyplot" if strayed else "draws nothing"
        warnings.warn(f"{name} {fault}. {_ADVICE}", stacklevel=1)


@contextmanager
def _watching_pyplot() -> Iterator[Callable[[], bool]]:
    """Tell whether pyplot gains or changes a figure, and close those that it gains."""

    def open_figures() -> set[int]:
        pyplot = sys.modules.get("matplotlib.pyplot")
        return set(pyplot.get_fignums()) if pyplot else set()

    before = open_figures()
    current = sys.modules["matplotlib.pyplot"].gcf() if before else None
    if current:
        was_stale, current.stale = current.stale, False
    try:
        yield lambda: bool(open_figures() - before or (current and current.stale))
    finally:
        for number in open_figures() - before:
            sys.modules["matplotlib.pyplot"].close(number)
        if current:
            current.stale |= was_stale
