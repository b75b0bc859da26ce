"""Images and rectangular meshes, as bitmaps at the resolution of their data."""

from typing import Any

import numpy as np
from matplotlib.transforms import Affine2D, Affine2DBase
from numpy.typing import NDArray
from PIL import Image

from vaxlib.notebook._figures.raster import data_uri
from vaxlib.notebook._figures.svg.shapes import Unsupported

_LONGEST_SIDE = 4000


def image(pixels: NDArray[np.uint8], place: Affine2DBase, *, blocky: bool) -> str:
    """An element for RGBA pixels. `place` takes the unit square to its position."""
    if max(pixels.shape) > _LONGEST_SIDE:
        raise Unsupported("an image with far more pixels than the figure")
    rows, columns = pixels.shape[:2]
    from_pixels = Affine2D().scale(1 / columns, 1 / rows) + place
    matrix = " ".join(f"{v:.7g}" for v in from_pixels.get_matrix()[:2].T.ravel())
    uri = data_uri(Image.fromarray(np.ascontiguousarray(pixels)), lossless=True)
    look = ' style="image-rendering:pixelated"' if blocky else ""
    return (
        f'<image width="{columns}" height="{rows}" transform="matrix({matrix})"'
        f'{look} href="{uri}"/>'
    )


def mesh(corners: Any, colours: Any) -> tuple[NDArray[np.uint8], Affine2D] | None:
    """A mesh's pixels and their place, or None if its lines are not a grid's."""
    shape = corners.shape[0] - 1, corners.shape[1] - 1, 4
    if colours.size != np.prod(shape):
        return None
    cells = np.rint(255 * colours).astype(np.uint8).reshape(shape)
    if np.isclose(corners[0, 0, 0], corners[0, -1, 0]):  # As in a level colour bar.
        corners, cells = corners.swapaxes(0, 1), cells.swapaxes(0, 1)
    x, y = corners[0, :, 0], corners[:, 0, 1]
    if not np.allclose(corners, np.stack(np.meshgrid(x, y), axis=-1)):
        return None
    columns, rows = _cells(x), _cells(y)
    if columns is None or rows is None:
        return None
    place = Affine2D().scale(x[-1] - x[0], y[-1] - y[0]).translate(x[0], y[0])
    return cells[rows][:, columns], place


def _cells(edges: NDArray[np.float64]) -> NDArray[np.intp] | None:
    """The cell that each pixel shows along one side: one pixel each, if even."""
    widths, length = np.diff(edges), abs(edges[-1] - edges[0])
    if not (np.all(widths > 0) or np.all(widths < 0)) or length > _LONGEST_SIDE:
        return None
    count = len(widths) if np.allclose(widths, widths[0]) else int(length) + 1
    centres = (np.arange(count) + 0.5) * length / count
    return np.asarray(np.searchsorted(np.abs(edges - edges[0]), centres) - 1)
