"""Text as outlines, so that a figure needs no font wherever it is shown."""

from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import text_to_path

from vaxlib.notebook._figures.svg.shapes import path_data

#: An outline's units to the font's size.
EM = 250


def extent(text: str, font: FontProperties, ismath: Any) -> tuple[float, float, float]:
    """Width, height and descent, in points."""
    return _extent(text, font.copy(), ismath)  # The cache must own its keys.


def outline(text: str, font: FontProperties, ismath: Any) -> str:
    """Path data for the text, from the left end of its baseline, with y upwards."""
    return _outline(text, font.copy(), ismath)


@lru_cache(4096)
def _extent(text: str, font: FontProperties, ismath: Any) -> tuple[float, float, float]:
    return text_to_path.get_text_width_height_descent(text, font, ismath)


@lru_cache(4096)
def _outline(text: str, font: FontProperties, ismath: Any) -> str:
    vertices, codes = text_to_path.get_text_path(font, text, ismath=ismath)
    if not len(codes):
        return ""
    points = np.asarray(vertices) * (EM / text_to_path.FONT_SCALE)
    # Rounded from its own start, a letter has the same data wherever it stands,
    # and so compresses to almost nothing.
    moves = np.asarray(codes) == Path.MOVETO
    starts = points[moves][np.cumsum(moves) - 1]
    return path_data(np.rint(starts) + np.rint(points - starts), codes)
