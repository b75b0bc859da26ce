"""Take a figure out of the notebook, as a web page or as a picture."""

import os
from collections.abc import Callable
from functools import partial, update_wrapper
from pathlib import Path
from typing import Any

from vaxlib._plumbing.validation import require_text
from vaxlib.notebook._controls import Choice, Slider, defaults, require_fit
from vaxlib.notebook._figures.canvas import Canvas
from vaxlib.notebook._figures.prerendered import prerender

# Each kind of picture, and its name for the description in its metadata.
_PICTURES = {".pdf": "Subject", ".png": "Description", ".svg": "Description"}
_PRINT_DPI = 300


def save(
    path: str | os.PathLike[str],
    draw: Callable[..., object],
    caption: str,
    /,
    *,
    alt: str,
    height: float = 3.6,
    **controls: Any,
) -> None:
    """Write a figure to a file, whose suffix chooses the format.

    ``.html`` is one file with working sliders, which needs no kernel and no network.
    ``.pdf``, ``.svg`` and ``.png`` are the picture with its legend. Their caption
    and description go into the file's metadata.

    Parameters
    ----------
    path
        The file to write. One that exists is replaced.
    draw, caption, alt, height
        As in `explore`.
    **controls
        A `Slider`, a `Choice` or a plain value for each further argument of `draw`.
        A picture is drawn at each control's default. A page takes at most 256
        combinations of stops.
    """
    file = _checked(path)
    require_text(caption=caption, alt=alt)
    require_fit(draw, controls)
    moving = {n: c for n, c in controls.items() if isinstance(c, Slider | Choice)}
    fixed = {name: value for name, value in controls.items() if name not in moving}
    canvas = Canvas(update_wrapper(partial(draw, **fixed), draw), height)
    suffix, opening = file.suffix.lower(), defaults(moving)
    if suffix == ".html":
        figure = prerender(canvas, canvas.frame(opening), moving, caption, alt, [])
        contents = figure.page().encode()
    else:
        words = {"Title": caption, _PICTURES[suffix]: alt}
        contents = canvas.picture(
            opening, format=suffix[1:], dpi=_PRINT_DPI, metadata=words
        )
    # Only now, so that a drawing which fails leaves the old file as it was.
    file.write_bytes(contents)


def _checked(path: object) -> Path:
    if not isinstance(path, str | os.PathLike):
        raise TypeError(f"the file's path comes first, as in 'a.html', not {path!r}")
    file = Path(path).expanduser()
    if file.suffix.lower() not in (".html", *_PICTURES):
        raise ValueError(f"path must end in .html, .pdf, .png or .svg, not {file.name}")
    if not file.parent.is_dir():
        raise FileNotFoundError(f"there is no folder {file.parent} to save into")
    return file
