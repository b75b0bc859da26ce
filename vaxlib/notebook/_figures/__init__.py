"""Figures: their frames, as SVG or bitmaps, under a kernel and in a web page."""
