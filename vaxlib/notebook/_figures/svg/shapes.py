"""Paths as SVG path data, in relative whole numbers."""

from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from matplotlib.path import Path
from matplotlib.transforms import Transform
from numpy.typing import NDArray

#: SVG units to one of the figure's pixels.
UNITS = 4
# A browser keeps coordinates in single precision.
_FARTHEST = 2**23
_LETTERS = {
    Path.MOVETO: "m",
    Path.LINETO: "l",
    Path.CURVE3: "q",
    Path.CURVE4: "c",
    Path.CLOSEPOLY: "z",
}


class Unsupported(Exception):
    """Something that SVG would show wrongly, or too slowly."""


class Shape(NamedTuple):
    """A path's vertices and codes."""

    points: NDArray[np.float64]
    codes: NDArray[np.uint8]


def placed(
    path: Any, transform: Transform, *, crop: tuple[float, float] | None = None
) -> Shape:
    """The path in pixels, without NaNs or points that change nothing.

    A path that is not filled can be cropped to a width and a height.
    """
    codes = path.codes
    straight = codes is None or {Path.CURVE3, Path.CURVE4}.isdisjoint(codes.tolist())
    clean = path.cleaned(
        transform,
        remove_nans=True,
        clip=(0, 0, *crop) if crop and straight else None,
        simplify=straight and len(path) > 128,
        curves=True,
    )
    return Shape(clean.vertices[:-1], clean.codes[:-1])  # The last only marks the end.


def whole(points: Any) -> NDArray[np.int64]:
    """Points rounded to whole units."""
    if not np.all(np.abs(points) < _FARTHEST):
        raise Unsupported("a point far outside the figure")
    return np.asarray(np.rint(points), dtype=np.int64)


def numbers(values: NDArray[np.int64]) -> str:
    return " ".join(map(str, values.ravel().tolist())).replace(" -", "-")


def path_data(points: NDArray[np.float64], codes: Any) -> str:
    """The value of a ``d`` attribute. Only its first move is absolute."""
    codes = np.asarray(codes)
    if not len(codes):
        return ""
    closes, moves = codes == Path.CLOSEPOLY, codes == Path.MOVETO
    # Row 0 is where the pen begins, and row i + 1 is where vertex i leaves it.
    pen = np.zeros((len(codes) + 1, 2), np.int64)
    pen[1:] = whole(np.where(closes[:, None], 0, points))
    index = np.arange(len(codes))
    pen[1:][closes] = pen[np.maximum.accumulate((index + 1) * moves)[closes]]

    begins = moves.copy()  # One letter serves a run of like segments.
    begins[0] = True
    begins[1:] |= codes[1:] != codes[:-1]
    within_run = index - np.maximum.accumulate(index * begins)
    vertices = 1 + (codes == Path.CURVE3) + 2 * (codes == Path.CURVE4)
    steps = pen[1:] - pen[index - within_run % vertices]

    words, data = list(map(str, steps.ravel().tolist())), []
    for first, end in pairwise([*np.flatnonzero(begins).tolist(), len(codes)]):
        run = "" if closes[first] else " ".join(words[2 * first : 2 * end])
        data.append(_LETTERS[codes[first]] + run)
    return "".join(data).replace(" -", "-")
