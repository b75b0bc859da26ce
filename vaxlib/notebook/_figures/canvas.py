"""Turn a drawing function into frames: SVG where that is faithful, else bitmaps."""

import gc
import io
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache, cached_property
from html import escape
from typing import Any, NamedTuple, TypeAlias

import matplotlib
import matplotlib.style
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL.Image import Image

from vaxlib._plumbing.validation import Range, single_number
from vaxlib.notebook._figures import layout, raster
from vaxlib.notebook._figures.drawing import Sheet, draw_on
from vaxlib.notebook._figures.legend import add_legend, legend_entries
from vaxlib.notebook._figures.svg import UNITS, Painter, Unsupported
from vaxlib.notebook._figures.svg.theme import has_map
from vaxlib.notebook._figures.typeface import keep_small_letters, typeface_settings
from vaxlib.notebook.style import _RC

_WIDTH, _DPI = 5.6, 160  # At this width the text is still legible on a phone.
_HEIGHTS = Range(1, 12)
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

    def __init__(self, draw: Callable[..., object], height: float) -> None:
        self.name: str = getattr(draw, "__name__", "figure")
        self.width = round(_WIDTH * _DPI)
        self.height = round(single_number("height", height, _HEIGHTS) * _DPI)
        #: Cleared for good by the first frame that SVG cannot show.
        self.vector = True
        self._draw, self._layouts = draw, layout.Layouts()
        self._has_drawn = False

    def frame(self, values: Mapping[str, Any]) -> Frame:
        with _drawing_at(values):
            return self._frame(self._drawn(values))

    def frame_and_bitmap(self, values: Mapping[str, Any]) -> tuple[Frame, Image]:
        """A frame, and the same figure as Agg draws it."""
        with _drawing_at(values):
            drawn = self._drawn(values)
            return self._frame(drawn), _bitmap(drawn)

    def picture(self, values: Mapping[str, Any], **options: Any) -> bytes:
        """A file from Matplotlib's `savefig`, in which text can be selected."""
        fonts: dict[Any, Any] = {"pdf.fonttype": 42, "svg.fonttype": "none"}
        with _drawing_at(values), matplotlib.rc_context(fonts):
            drawn, file = self._drawn(values), io.BytesIO()
            if drawn.legend:
                add_legend(drawn.figure, drawn.legend)
            drawn.figure.savefig(file, **options)
        return file.getvalue()

    def svg(self, frame: Frame, alt: str, style: str = "") -> str:
        """A frame as a whole picture."""
        styled = f' style="{style}"' if style else ""
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" role="img" '
            f'aria-label="{escape(alt)}" width="{self.width}" height="{self.height}" '
            f'viewBox="0 0 {UNITS * self.width} {UNITS * self.height}" '
            f'fill="none" stroke-miterlimit="10"{styled}>{"".join(frame)}</svg>'
        )

    @cached_property
    def _painter(self) -> Painter:
        return Painter(self.width, self.height, _DPI, self.name)

    def _drawn(self, values: Mapping[str, Any]) -> _Drawn:
        size = _WIDTH, self.height / _DPI
        figure = Sheet(size, _DPI, facecolor="white", layout=layout.engine())
        FigureCanvasAgg(figure)
        draw_on(figure, self._draw, self.name, values)
        keep_small_letters(figure)
        # If the first frame is resized, all take its shape, at the usual width.
        if not self._has_drawn:
            height = _WIDTH * figure.get_figheight() / figure.get_figwidth()
            self.height = round(min(max(height, _HEIGHTS.low), _HEIGHTS.high) * _DPI)
            self._has_drawn = True
        figure.set_dpi(_DPI)
        figure.set_size_inches(_WIDTH, self.height / _DPI)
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


@contextmanager
def _drawing_at(values: Mapping[str, Any]) -> Iterator[None]:
    try:
        with _book_style(), _collector_paused():
            yield
    except Exception as error:
        if values:
            stop = ", ".join(f"{name} = {value}" for name, value in values.items())
            error.add_note(f"While drawing the figure at {stop}")
        raise


@contextmanager
def _book_style() -> Iterator[None]:
    # Matplotlib validates each setting that it is given, which is slow.
    now, interactive = matplotlib.rcParams, matplotlib.is_interactive()
    ours = {name: value for name, value in _settings().items() if now[name] != value}
    try:
        with matplotlib.rc_context(ours):
            try:
                yield
            finally:
                interactive = matplotlib.is_interactive()
    finally:
        # A notebook's first use of pyplot turns this on, or no later plot would show.
        matplotlib.interactive(interactive)


@cache
def _settings() -> dict[Any, Any]:
    """Matplotlib's defaults under ours, so a user's dark style cannot leak in."""
    with matplotlib.style.context(["default", _RC, typeface_settings()]):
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
