"""Figures on the pages: their anchors, numbers and frames, and links to them."""
