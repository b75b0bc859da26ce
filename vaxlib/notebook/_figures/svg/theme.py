"""Which marks follow a dark theme.

A colour map must keep its colours, and so must its keys and whatever lies on it.
So in a figure with a map every fill stays as it is, and only the lines and text
that stand on the bare page change.
"""

from collections.abc import Iterator
from typing import Any

from matplotlib.axes import Axes
from matplotlib.contour import ContourSet
from matplotlib.figure import Figure
from matplotlib.path import Path

_MARGIN = 1.5  # In pixels. A spine or a tick is beside its panel, and not on it.


def every_axes(parent: Any) -> Iterator[Axes]:
    """The Axes within a figure or within other Axes, and all their insets."""
    for ax in parent.axes if isinstance(parent, Figure) else parent.child_axes:
        yield ax
        yield from every_axes(ax)


def has_map(figure: Figure) -> bool:
    """Whether any colour in the figure stands for a number."""

    def is_mapped(collection: Any) -> bool:
        if isinstance(collection, ContourSet) and not collection.filled:
            return collection.colors is None
        return collection.get_array() is not None

    return bool(figure.images) or any(
        ax.images or any(map(is_mapped, ax.collections)) for ax in every_axes(figure)
    )


class Panels:
    """The areas that have been painted in colours that no theme changes."""

    def __init__(self) -> None:
        self._areas: list[tuple[Any, Path]] = []

    def add(self, area: Path) -> None:
        self._areas.append((area.get_extents().padded(-_MARGIN), area))

    def cover(self, x: float, y: float) -> bool:
        return any(
            box.x0 < x < box.x1 and box.y0 < y < box.y1 and area.contains_point((x, y))
            for box, area in self._areas
        )

    def state(self) -> tuple[Any, ...]:
        return tuple(box.bounds for box, _ in self._areas)
