"""Matplotlib figures as compact SVG that follows the reader's theme.

A picture is a list of *parts*, each one SVG element. Frames of one figure share
most of their parts, so a page stores each once and swaps only those that differ.
"""

from vaxlib.notebook._figures.svg.painter import Painter
from vaxlib.notebook._figures.svg.shapes import UNITS, Unsupported

__all__ = ["UNITS", "Painter", "Unsupported"]
