"""A figure as HTML that carries every frame, for a page without a kernel.

The book's ``<vax-figure>`` element swaps the frames. Without it, this is a picture.
"""

import itertools
import json
from collections.abc import Mapping
from html import escape

from vaxlib.notebook._canvas import Canvas, Frame
from vaxlib.notebook._controls import Control, defaults, opening_stop
from vaxlib.notebook._display import NO_MATHS, caption_html
from vaxlib.notebook._records import Record, as_attribute


def figure(
    canvas: Canvas,
    opening: Frame,
    controls: Mapping[str, Control],
    caption: str,
    alt: str,
    records: list[Record],
) -> str:
    """The markup. Its first child, if it has controls, holds the frames as JSON."""
    data = ""
    if controls:
        frames, opening = every_frame(canvas, opening, controls)
        data = f'<script type="application/json">{pooled(frames)}</script>'
    sliders = "".join(itertools.starmap(_slider, controls.items()))
    return (
        f'<figure class="vax-figure {NO_MATHS}" '
        f'data-name="{escape(canvas.name)}" {as_attribute(records)}>'
        f"<vax-figure>{data}{sliders}{canvas.svg(opening, alt)}</vax-figure>"
        f"<figcaption>{caption_html(caption)}</figcaption></figure>"
    )


def every_frame(
    canvas: Canvas, opening: Frame, controls: Mapping[str, Control]
) -> tuple[list[Frame], Frame]:
    """All frames, with the last control varying fastest, and the opening one."""
    stops = [list(control._positions().values()) for control in controls.values()]
    start, vector = tuple(map(opening_stop, controls.values())), canvas.vector
    frames = {}
    for place in itertools.product(*(range(len(values)) for values in stops)):
        values = {n: s[i] for n, s, i in zip(controls, stops, place, strict=True)}
        frames[place] = opening if place == start else canvas.frame(values)
        if canvas.vector != vector:
            # Bitmaps stay light in a dark theme, so a mixture would flash.
            return every_frame(canvas, canvas.frame(defaults(controls)), controls)
    return list(frames.values()), opening


def pooled(frames: list[Frame]) -> str:
    """JSON with each distinct part once, and each frame as a list of indices."""
    pool: dict[str, int] = {}
    indices = [[pool.setdefault(part, len(pool)) for part in frame] for frame in frames]
    # A part holds no text of the author's, so nothing in it can end a script.
    parts = [part.replace('"', "'") for part in pool]
    return json.dumps({"parts": parts, "frames": indices}, separators=(",", ":"))


def _slider(name: str, control: Control) -> str:
    texts, start = list(control._positions()), opening_stop(control)
    return (
        f"<label><span>{escape(control.label)}</span>"
        f'<span class="vax-track" style="--default:{start / (len(texts) - 1):.4f}">'
        f'<input type="range" name="{escape(name)}" min="0" max="{len(texts) - 1}" '
        f'value="{start}" autocomplete="off" data-stops="{escape(json.dumps(texts))}">'
        f'</span><b aria-hidden="true">{escape(texts[start])}</b></label>'
    )
