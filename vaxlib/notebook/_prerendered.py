"""A figure as HTML that carries every frame, for a page without a kernel.

The book's ``<vax-figure>`` element swaps the frames. Without it, this is a picture.
"""

import itertools
import json
from collections.abc import Mapping
from html import escape

from PIL.Image import Image

from vaxlib.notebook._canvas import Canvas
from vaxlib.notebook._controls import Control
from vaxlib.notebook._records import Record, as_attribute


def figure(
    canvas: Canvas,
    opening: Image,
    controls: Mapping[str, Control],
    name: str,
    caption: str,
    alt: str,
    records: list[Record],
) -> str:
    """The markup. Frames are listed with the last control varying fastest."""
    first = canvas.data_uri(opening)
    defaults = tuple(control.default for control in controls.values())
    stops = (control._positions().values() for control in controls.values())
    frames = [
        first
        if values == defaults
        else canvas.data_uri(canvas.render(dict(zip(controls, values, strict=True))))
        for values in itertools.product(*stops)
    ]
    return (
        f'<figure class="vax-figure tex2jax_ignore mathjax_ignore" '
        f'data-name="{escape(name)}" {as_attribute(records)}>'
        f'<vax-figure data-frames="{" ".join(frames)}">'
        f"{''.join(map(_slider, controls.values()))}"
        f'<img src="{first}" alt="{escape(alt)}" '
        f'width="{opening.width}" height="{opening.height}">'
        f"</vax-figure><figcaption>{escape(caption)}</figcaption></figure>"
    )


def _slider(control: Control) -> str:
    positions = control._positions()
    texts, start = list(positions), list(positions.values()).index(control.default)
    return (
        f"<label><span>{escape(control.label)}</span>"
        f'<input type="range" min="0" max="{len(texts) - 1}" value="{start}" '
        f'autocomplete="off" data-stops="{escape(json.dumps(texts))}">'
        f'<b aria-hidden="true">{escape(texts[start])}</b></label>'
    )
