"""Figures as bitmaps, drawn by Agg."""

import base64
import io
from typing import Any

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image


def bitmap(figure: Figure) -> Image.Image:
    agg = FigureCanvasAgg(figure)
    agg.draw()
    size = agg.get_width_height()
    return Image.frombuffer("RGBA", size, agg.buffer_rgba()).convert("RGB")


def data_uri(picture: Image.Image, *, lossless: bool) -> str:
    options = (
        {"lossless": True, "method": 1} if lossless else {"quality": 90, "method": 2}
    )
    return f"data:image/webp;base64,{encode(picture, 'webp', **options)}"


def encode(picture: Image.Image, kind: str, **options: Any) -> str:
    """A picture as base 64 text."""
    file = io.BytesIO()
    picture.save(file, kind, **options)
    return base64.b64encode(file.getvalue()).decode("ascii")
