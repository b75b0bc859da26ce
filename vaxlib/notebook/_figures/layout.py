"""Keep a figure's axes still from frame to frame, which also halves the time."""

import math
from collections.abc import Hashable, Mapping
from typing import Any

from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine

from vaxlib.notebook._figures.legend import add_legend, legend_columns


def engine() -> ConstrainedLayoutEngine:
    return ConstrainedLayoutEngine(h_pad=0.07, w_pad=0.07)


def fit(figure: Figure, legend: Mapping[str, Artist]) -> None:
    """Lay a figure out afresh, with room for its legend."""
    spacer = add_legend(figure, legend) if legend else None
    for ax in figure.axes:
        ax.set_in_layout(True)
    on_a_grid = any(ax.get_subplotspec() for ax in figure.axes)
    figure.set_layout_engine(engine() if on_a_grid else "none")
    figure.draw_without_rendering()
    figure.set_layout_engine("none")
    if spacer:
        spacer.remove()


class Layouts:
    """The first layout that was found for each arrangement of panels."""

    def __init__(self) -> None:
        self._known: dict[Hashable, tuple[list[Any], list[Any]]] = {}

    def apply(self, figure: Figure, legend: Mapping[str, Artist]) -> bool:
        """Lay a figure out, and say whether that was done as for an earlier one."""
        key = _arrangement(figure, legend)
        # Titles of the whole figure are placed by the layout, and other text is not.
        named = figure.get_suptitle(), figure.get_supxlabel(), figure.get_supylabel()
        titles = [
            text for text in figure.texts if text.get_text() in filter(None, named)
        ]
        key = key, len(titles)
        if key not in self._known or figure.subfigs:
            fit(figure, legend)
            boxes = [ax.get_position(original=True) for ax in figure.axes]
            self._known[key] = boxes, [text.get_position() for text in titles]
            return False
        figure.set_layout_engine("none")
        boxes, places = self._known[key]
        for ax, box in zip(figure.axes, boxes, strict=True):
            ax.set_position(box)
        for text, place in zip(titles, places, strict=True):
            text.set_position(place)
        return True


def _arrangement(figure: Figure, legend: Mapping[str, Artist]) -> Hashable:
    panels = tuple(
        (
            ax.get_position(original=True).bounds,
            bool(ax.get_xlabel()),
            bool(ax.get_ylabel()),
            any(ax.get_title(side) for side in ("left", "center", "right")),
        )
        for ax in figure.axes
    )
    return panels, math.ceil(len(legend) / legend_columns(legend))
