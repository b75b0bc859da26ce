"""Boxes for a model's states, and arrows for its flows."""

from typing import Any

import numpy as np
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.patches import FancyArrowPatch
from matplotlib.text import Text
from matplotlib.transforms import offset_copy
from numpy.typing import NDArray

from vaxlib._plumbing.validation import (
    SHARE,
    Range,
    require_text,
    single_number,
    vector,
)
from vaxlib.notebook.style import BLUE

_INK, _TINT = "#222222", 0.15
_PADDING, _GAP = 6.0, 3.0  # In points: inside a box, and round an arrow.

Point = NDArray[np.float64]


class Diagram:
    """A box-and-arrow diagram, drawn on a figure.

    Positions are fractions of the figure's width and height, from the bottom
    left. Text may hold mathematics between dollar signs.

    Examples
    --------
    >>> from vaxlib.notebook import Diagram
    >>> from matplotlib.figure import Figure
    >>> model = Diagram(Figure())
    >>> well, ill = model.box(0.2, 0.5, "well"), model.box(0.8, 0.5, "ill")
    >>> model.arrow(well, ill, "infection", bend=0.2)
    >>> model.arrow(ill, well, "recovery", bend=0.2)
    """

    def __init__(self, fig: Figure) -> None:
        if not isinstance(fig, Figure):
            raise TypeError(f"fig must be a Matplotlib figure, not {fig!r}")
        self._figure, self._point = fig, fig.dpi / 72

    def box(self, x: float, y: float, text: str, *, color: Any = BLUE) -> Text:
        """Draw a box centred on (x, y), and return it for `arrow` to use."""
        require_text(text=text)
        x, y = single_number("x", x, SHARE), single_number("y", y, SHARE)
        tint = 1 - _TINT * (1 - np.array(to_rgb(color)))
        box = self._figure.text(x, y, text, ha="center", va="center", color=_INK)
        shape = f"round,pad={_PADDING / float(box.get_fontsize())}"
        box.set_bbox({"boxstyle": shape, "fc": tuple(tint), "ec": color, "lw": 1.5})
        return box

    def arrow(
        self,
        start: Text | tuple[float, float],
        end: Text | tuple[float, float],
        label: str = "",
        *,
        bend: float = 0,
        dashed: bool = False,
        flip: bool = False,
    ) -> None:
        """Draw an arrow between two boxes, or from or to a bare (x, y).

        Looking along the arrow, a positive `bend` bows it to the left by that
        share of its length. The label is on the left too, unless you `flip` it.
        Use a `dashed` arrow for an influence, and a solid one for a flow.
        """
        bend = single_number("bend", bend, Range(-1, 1))
        tail, head = self._centre("start", start), self._centre("end", end)
        if np.array_equal(tail, head):
            raise ValueError("start and end must be at different places")
        pull = (tail + head) / 2 + 2 * bend * _left_of(head - tail)
        tail, head = self._leave(start, tail, pull), self._leave(end, head, pull)
        left = _left_of(head - tail)
        fractions = self._figure.transFigure.inverted().transform
        self._figure.add_artist(
            FancyArrowPatch(
                *fractions([tail, head]),
                connectionstyle=f"arc3,rad={-2 * bend}",
                arrowstyle="->" if dashed else "-|>",
                mutation_scale=14,
                shrinkA=0,
                shrinkB=0,
                color=_INK,
                lw=1.3,
                ls=(0, (3, 2)) if dashed else "-",
            )
        )
        if label:
            side = left / np.hypot(*left) * (-1 if flip else 1)
            self._label(fractions((tail + head) / 2 + bend * left), side, label)

    def _centre(self, name: str, place: Text | tuple[float, float]) -> Point:
        position = place.get_position() if isinstance(place, Text) else place
        return self._figure.transFigure.transform(vector(name, position, 2, SHARE))

    def _leave(self, place: object, centre: Point, towards: Point) -> Point:
        """Where the line from a box's centre to some point comes clear of the box."""
        if not isinstance(place, Text):
            return centre
        size = np.array(place.get_window_extent().size)
        reach = size / 2 + (_PADDING + _GAP) * self._point
        line = towards - centre
        edge: Point = centre + line / np.max(np.abs(line) / reach)
        return edge

    def _label(self, middle: Point, side: Point, label: str) -> None:
        figure, (x, y) = self._figure, _GAP * side
        across, up = (int(np.sign(part)) if abs(part) > 0.3 else 0 for part in side)
        figure.text(
            middle[0],
            middle[1],
            label,
            ha=("center", "left", "right")[across],
            va=("center", "bottom", "top")[up],
            multialignment="center",
            color=_INK,
            transform=offset_copy(figure.transFigure, figure, x, y, "points"),
        )


def _left_of(direction: Point) -> Point:
    return np.array([-direction[1], direction[0]])
