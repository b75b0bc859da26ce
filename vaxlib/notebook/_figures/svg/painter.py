"""Draw the frames of one figure, and reuse the axes and legend that they share."""

from collections.abc import Callable, Hashable, Mapping
from functools import partial
from typing import NamedTuple

from matplotlib.artist import Artist
from matplotlib.axis import Axis, XAxis, YAxis
from matplotlib.figure import Figure

from vaxlib.notebook._figures.legend import add_legend
from vaxlib.notebook._figures.svg import cache_keys, paint
from vaxlib.notebook._figures.svg.renderer import Renderer
from vaxlib.notebook._figures.svg.shapes import UNITS, Unsupported
from vaxlib.notebook._figures.svg.theme import Panels, every_axes, has_map

_MOST_CHARACTERS = 400_000
_MOST_REMEMBERED = 200


class _Drawn(NamedTuple):
    markup: str
    definitions: dict[str, str]
    spills: bool


class Painter:
    """Turns a figure into SVG elements, with a cache of its axes and its legend.

    Those take nearly half of a frame's time, and seldom change between frames.
    """

    def __init__(self, width: float, height: float, dpi: float, name: str) -> None:
        self._renderer = Renderer(width, height, dpi, name)
        self._memory: dict[Hashable, _Drawn] = {}
        #: Whether text ran off the last frame.
        self.spills = False

    def parts(self, figure: Figure, legend: Mapping[str, Artist]) -> list[str]:
        """The figure and a legend for it as SVG elements, or `Unsupported`."""
        renderer, mapped = self._renderer, has_map(figure)
        renderer.begin(Panels() if mapped else None)
        if mapped:
            _back_legends(figure)
        self._draw(figure)
        self.spills = renderer.spills
        if legend:
            self._recall(
                cache_keys.of_legend(legend), partial(self._legend, figure, legend)
            )
        parts = [*renderer.parts, *renderer.definitions.values()]
        if sum(map(len, parts)) > _MOST_CHARACTERS:
            raise Unsupported("a very detailed picture")
        return parts

    def _draw(self, figure: Figure) -> None:
        renderer, page = self._renderer, figure.get_facecolor()
        look = paint.colours(True, fill=(page, 1))
        width, height = UNITS * renderer.width, UNITS * renderer.height
        renderer.parts.append(f'<rect {look} width="{width:g}" height="{height:g}"/>')
        axes = [axis for ax in every_axes(figure) for axis in (ax.xaxis, ax.yaxis)]
        figure.patch.set_visible(False)
        try:
            # Matplotlib has no hook for skipping an artist, so we shadow its methods.
            for axis in axes:
                vars(axis)["draw"] = partial(self._axis, axis, axis.draw)
                if not _may_lift_title(axis):
                    # A title would measure it, and measuring makes every tick.
                    vars(axis)["get_tightbbox"] = lambda *_, **__: None
            figure.draw(renderer)
        finally:
            figure.patch.set_visible(True)
            for axis in axes:
                vars(axis).pop("draw", None)
                vars(axis).pop("get_tightbbox", None)

    def _axis(self, axis: Axis, draw: Callable[..., None], renderer: Renderer) -> None:
        self._recall(cache_keys.of_axis(axis), partial(draw, renderer))

    def _legend(self, figure: Figure, entries: Mapping[str, Artist]) -> None:
        legend = add_legend(figure, entries)
        if self._renderer.panels:
            _back_legends(figure)
        legend.draw(self._renderer)
        legend.remove()

    def _recall(self, key: Hashable | None, draw: Callable[[], object]) -> None:
        """Draw something as one part, unless the same has been drawn before."""
        renderer = self._renderer
        if key is not None:
            key = key, renderer.panels and renderer.panels.state()
        if (drawn := self._memory.get(key)) is None:
            frame = renderer.parts, renderer.definitions, renderer.spills
            renderer.begin(renderer.panels)
            draw()
            markup = f"<g>{''.join(renderer.parts)}</g>"
            drawn = _Drawn(markup, renderer.definitions, renderer.spills)
            renderer.parts, renderer.definitions, renderer.spills = frame
            if key is not None and len(self._memory) < _MOST_REMEMBERED:
                self._memory[key] = drawn
        renderer.parts.append(drawn.markup)
        renderer.definitions |= drawn.definitions
        renderer.spills |= drawn.spills


def _may_lift_title(axis: Axis) -> bool:
    """By any text of an x axis, or by a y axis's common factor, such as 1e6."""
    if type(axis) is XAxis:
        ticks = [*axis.majorTicks, *axis.minorTicks]
        texts = [axis.offsetText, *(t for k in ticks for t in (k.label1, k.label2))]
        return bool(axis.get_label_text()) or any(t.get_visible() for t in texts)
    # With a fixed aspect, the limits may not be settled until it is drawn.
    if type(axis) is not YAxis or axis.axes.get_aspect() != "auto":
        return True
    formatter = axis.get_major_formatter()
    formatter.set_locs(list(axis.get_majorticklocs()))
    return bool(formatter.get_offset())


def _back_legends(figure: Figure) -> None:
    """Put white paper under each legend on the bare page, for keys that stay dark."""
    outside = [
        legend
        for ax in figure.axes
        if (legend := ax.get_legend())
        and not ax.bbox.overlaps(legend.get_window_extent())
    ]
    for legend in [*figure.legends, *outside]:
        if not legend.get_frame_on():
            legend.set_frame_on(True)
            legend.get_frame().set(facecolor="white", edgecolor="none", alpha=1)
