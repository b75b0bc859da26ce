"""Turn a drawing function into pictures."""

import base64
import io
from collections.abc import Callable, Mapping
from typing import Any

import matplotlib.style
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import QuadMesh
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox
from PIL import Image

from vaxlib.notebook.style import _RC

_WIDTH, _DPI = 5.6, 160  # At this width 11 pt text is still legible on a phone.
_LEGEND_CHARACTERS = 60


class Canvas:
    """Draws one figure again and again, with the layout of its first frame."""

    def __init__(self, draw: Callable[..., object], height: float) -> None:
        self._draw = draw
        self._figure = Figure(figsize=(_WIDTH, height), dpi=_DPI, facecolor="white")
        self._agg = FigureCanvasAgg(self._figure)
        self._layout: list[Bbox] = []

    def render(self, values: Mapping[str, Any]) -> Image.Image:
        figure = self._figure
        # Start from Matplotlib's defaults, so a user's dark style cannot leak in.
        with matplotlib.style.context(["default", _RC]):
            figure.clear()
            figure.set_layout_engine("constrained", h_pad=0.07, w_pad=0.07)
            self._draw(figure, **values)
            _add_legend(figure)
            # A frozen layout keeps the axes still, and halves the time of a frame.
            if len(self._layout) != len(figure.axes):
                figure.draw_without_rendering()
                self._layout = [ax.get_position(original=True) for ax in figure.axes]
            figure.set_layout_engine("none")
            for ax, position in zip(figure.axes, self._layout, strict=True):
                ax.set_position(position)
            self._agg.draw()
        size = self._agg.get_width_height()
        return Image.frombuffer("RGBA", size, self._agg.buffer_rgba()).convert("RGB")

    def data_uri(self, picture: Image.Image) -> str:
        """The last frame as WebP: lossy for heat maps, where that is far smaller."""
        smooth = any(
            ax.images or any(isinstance(c, QuadMesh) for c in ax.collections)
            for ax in self._figure.axes
        )
        options = {"quality": 90, "method": 2} if smooth else {"lossless": True}
        return "data:image/webp;base64," + encode(
            picture, "webp", {"method": 1} | options
        )


def encode(picture: Image.Image, kind: str, options: Mapping[str, Any]) -> str:
    """A picture as base 64 text."""
    file = io.BytesIO()
    picture.save(file, kind, **options)
    return base64.b64encode(file.getvalue()).decode("ascii")


def _add_legend(figure: Figure) -> None:
    """List whatever has a label under the axes, where it can cover no data."""
    if figure.legends or any(ax.get_legend() for ax in figure.axes):
        return
    handles = {
        label: handle
        for ax in figure.axes
        for handle, label in zip(*ax.get_legend_handles_labels(), strict=True)
    }
    if handles:
        widths = [len(label) + 7 for label in handles]
        one_row = sum(widths) <= _LEGEND_CHARACTERS
        columns = len(widths) if one_row else max(_LEGEND_CHARACTERS // max(widths), 1)
        figure.legend(
            handles.values(), handles, loc="outside lower center", ncols=columns
        )
