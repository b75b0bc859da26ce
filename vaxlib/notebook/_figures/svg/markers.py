"""One marker, repeated at many places."""

from typing import Any

import numpy as np
from matplotlib.backend_bases import GraphicsContextBase
from matplotlib.path import Path
from numpy.typing import NDArray

from vaxlib.notebook._figures.svg import paint, shapes
from vaxlib.notebook._figures.svg.shapes import UNITS, Shape, Unsupported

_MOST_COPIES = 3000


def element(
    gc: GraphicsContextBase,
    face: Any,
    marker: Shape,
    places: NDArray[np.int64],
    point: float,
    themed: bool,
) -> str:
    """The marker, which is in pixels, at each place, which is in SVG units."""
    if width := _dot_width(gc, face, marker, point):
        # A round pen that moves nowhere leaves a dot, for a tenth of the data.
        moves = np.diff(np.unique(places, axis=0), axis=0, prepend=0).tolist()
        data = "".join(f"m{x} {y}h0" for x, y in moves)
        look = paint.colours(themed, stroke=(face, 1))
        return (
            f'<path {look} stroke-width="{width:.3g}" stroke-linecap="round" '
            f'd="{data}"/>'
        )
    if len(places) > _MOST_COPIES:
        raise Unsupported("thousands of markers")
    data = shapes.path_data(marker.points * (UNITS, -UNITS), marker.codes)
    copies = "".join(f'<path d="M{x} {y}{data}"/>' for x, y in places.tolist())
    return f"<g {paint.attributes(gc, face, point, themed)}>{copies}</g>"


def _dot_width(
    gc: GraphicsContextBase, face: Any, marker: Shape, point: float
) -> float:
    """The width of an opaque disc of one colour, and 0 for any other marker."""
    circle, outline = np.asarray(Path.unit_circle().vertices)[:-1], marker.points[:-1]
    radius = outline[:, 0].max()
    if outline.shape != circle.shape or not np.allclose(outline, radius * circle):
        return 0
    edge = gc.get_linewidth() * point if paint.is_stroked(gc) else 0
    if paint.opacity(gc, face) < 1 or (edge and tuple(gc.get_rgb()) != tuple(face)):
        return 0
    return float(2 * radius * UNITS + edge)
