"""Turn a drawing function into frames: SVG where that is faithful, else bitmaps."""

import gc
from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from functools import cache
from html import escape
from typing import Any, NamedTuple, TypeAlias

import matplotlib
import matplotlib.style
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL.Image import Image

from vaxlib.notebook._figures import layout, raster
from vaxlib.notebook._figures.legend import add_legend, legend_entries
from vaxlib.notebook._figures.svg import UNITS, Painter, Unsupported
from vaxlib.notebook._figures.svg.theme import has_map
from vaxlib.notebook.style import _RC

_WIDTH, _DPI = 5.6, 160  # At this width 11 pt text is still legible on a phone.
# These stay the user's. Even to ask for the backend would choose one.
_NO_STYLE = {"backend", "interactive", "timezone", "date.epoch"}

#: The SVG elements of one picture.
Frame: TypeAlias = list[str]


class _Drawn(NamedTuple):
    figure: Figure
    legend: Mapping[str, Artist]
    borrowed_layout: bool


class Canvas:
    """Draws one figure again and again, each time on new Axes."""

    #: Cleared for good by the first frame that SVG cannot show.
    vector = True

    def __init__(self, draw: Callable[..., object], height: float) -> None:
        self.name: str = getattr(draw, "__name__", "figure")
        self.width, self.height = round(_WIDTH * _DPI), round(height * _DPI)
        self._draw, self._layouts = draw, layout.Layouts()
        self._painter = Painter(self.width, self.height, _DPI, self.name)

    def frame(self, values: Mapping[str, Any]) -> Frame:
        with _book_style(), _collector_paused():
            return self._frame(self._drawn(values))

    def frame_and_bitmap(self, values: Mapping[str, Any]) -> tuple[Frame, Image]:
        """A frame, and the same figure as Agg draws it."""
        with _book_style(), _collector_paused():
            drawn = self._drawn(values)
            return self._frame(drawn), _bitmap(drawn)

    def svg(self, frame: Frame, alt: str, style: str = "") -> str:
        """A frame as a whole picture."""
        styled = f' style="{style}"' if style else ""
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" role="img" '
            f'aria-label="{escape(alt)}" width="{self.width}" height="{self.height}" '
            f'viewBox="0 0 {UNITS * self.width} {UNITS * self.height}" '
            f'fill="none" stroke-miterlimit="10"{styled}>{"".join(frame)}</svg>'
        )

    def _drawn(self, values: Mapping[str, Any]) -> _Drawn:
        size = self.width / _DPI, self.height / _DPI
        figure = Figure(size, _DPI, facecolor="white", layout=layout.engine())
        FigureCanvasAgg(figure)
        self._draw(figure, **values)
        legend = legend_entries(figure)
        return _Drawn(figure, legend, self._layouts.apply(figure, legend))

    def _frame(self, drawn: _Drawn) -> Frame:
        if self.vector:
            try:
                return self._vector_frame(drawn)
            except Unsupported:
                self.vector = False
        # A lossy heat map is far smaller, and looks the same.
        uri = raster.data_uri(_bitmap(drawn), lossless=not has_map(drawn.figure))
        return [f'<image width="100%" height="100%" href="{uri}"/>']

    def _vector_frame(self, drawn: _Drawn) -> Frame:
        frame = self._painter.parts(drawn.figure, drawn.legend)
        if drawn.borrowed_layout and self._painter.spills:
            layout.fit(drawn.figure, drawn.legend)
            frame = self._painter.parts(drawn.figure, drawn.legend)
        return frame


def _bitmap(drawn: _Drawn) -> Image:
    legend = add_legend(drawn.figure, drawn.legend) if drawn.legend else None
    picture = raster.bitmap(drawn.figure)
    if legend:
        legend.remove()
    return picture


def _book_style() -> AbstractContextManager[None]:
    # Matplotlib validates each setting that it is given, which is slow.
    now = matplotlib.rcParams
    return matplotlib.rc_context(
        {name: value for name, value in _settings().items() if now[name] != value}
    )


@cache
def _settings() -> dict[Any, Any]:
    """Matplotlib's defaults under ours, so a user's dark style cannot leak in."""
    with matplotlib.style.context(["default", _RC]):
        names = set(matplotlib.rcParams) - _NO_STYLE
        return {name: matplotlib.rcParams[name] for name in names}


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A figure that outlives a collection is freed only by a slower, fuller one."""
    was_running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_running:
            gc.enable()
