"""A figure with all its frames drawn in advance, for a page without a kernel.

The ``<vax-figure>`` element swaps the frames. Without it, the markup is a picture.
"""

import itertools
import json
import math
from collections.abc import Mapping, Sequence
from html import escape
from pathlib import Path
from string import Template
from typing import NamedTuple, TypedDict

from vaxlib.notebook._controls import Control, defaults, has_buttons, opening_stop
from vaxlib.notebook._display import NO_MATHS, caption_html
from vaxlib.notebook._figures.canvas import Canvas, Frame

#: The script and the styles of ``<vax-figure>``.
STATIC = Path(__file__).with_name("static")
_MOST_FRAMES = 256


class Stops(TypedDict):
    """A control, with the text of each stop and the index of the opening one."""

    name: str
    label: str
    texts: list[str]
    start: int
    buttons: bool


class Frames(TypedDict):
    """Each distinct SVG element once, and each frame as a list of their indices.

    The last control varies fastest.
    """

    parts: list[str]
    frames: list[list[int]]


class Prerendered(NamedTuple):
    """All that a page needs of a figure. It can be written as JSON."""

    name: str
    caption: str
    alt: str
    redraws: Sequence[str]
    picture: str
    controls: list[Stops]  # A notebook's file would sort a mapping by its keys.
    frames: Frames | None

    def html(self, anchor: str = "", caption: str = "", script: str = "") -> str:
        """The markup. `caption` is HTML, and `script` the address of the frames."""
        named = f' id="{escape(anchor)}"' if anchor else ""
        source = f' data-frames="{escape(script)}"' if script else ""
        sliders = "".join(map(_control, self.controls))
        return (
            f'<figure{named} class="vax-figure {NO_MATHS}">'
            f"<vax-figure{source}>{sliders}{self.picture}</vax-figure>"
            f"<figcaption>{caption or caption_html(self.caption)}</figcaption></figure>"
        )

    def image(self) -> str:
        """The opening picture as an SVG file, which follows the theme of its page."""
        contents = self.picture.removeprefix("<svg ")
        return f'<svg style="color-scheme:light dark" {contents}'

    def script(self) -> str:
        """The frames as a classic script, since nothing else loads from file://."""
        data = json.dumps(self.frames, separators=(",", ":"))
        return f"document.currentScript.deliver({data})"

    def page(self) -> str:
        """A whole web page, which needs no other file."""
        template = Path(__file__).with_name("page.html").read_text(encoding="utf-8")
        return Template(template).substitute(
            title=escape(self.caption),
            style=(STATIC / "vax-figure.css").read_text(encoding="utf-8"),
            figure=self.html(),
            element=(STATIC / "vax-figure.js").read_text(encoding="utf-8"),
            frames=json.dumps(self.frames).replace("<", r"\u003c"),
        )


def prerender(
    canvas: Canvas,
    opening: Frame,
    controls: Mapping[str, Control],
    caption: str,
    alt: str,
    redraws: Sequence[str],
) -> Prerendered:
    count = math.prod(len(control._positions()) for control in controls.values())
    if count > _MOST_FRAMES:
        raise ValueError(
            f"{' and '.join(controls)} make {count} frames, and a web page takes at "
            f"most {_MOST_FRAMES}: use fewer stops"
        )
    frames, opening = _every_frame(canvas, opening, controls)
    stops = [
        Stops(
            name=name,
            label=control.label,
            texts=list(control._positions()),
            start=opening_stop(control),
            buttons=has_buttons(control),
        )
        for name, control in controls.items()
    ]
    picture, pooled = canvas.svg(opening, alt), _pooled(frames) if controls else None
    return Prerendered(canvas.name, caption, alt, redraws, picture, stops, pooled)


def _every_frame(
    canvas: Canvas, opening: Frame, controls: Mapping[str, Control]
) -> tuple[list[Frame], Frame]:
    """All frames, and the opening one."""
    stops = [list(control._positions().values()) for control in controls.values()]
    start, vector = tuple(map(opening_stop, controls.values())), canvas.vector
    frames = []
    for place in itertools.product(*(range(len(values)) for values in stops)):
        values = {n: s[i] for n, s, i in zip(controls, stops, place, strict=True)}
        frames.append(opening if place == start else canvas.frame(values))
        if canvas.vector != vector:
            # Bitmaps stay light in a dark theme, so a mixture would flash.
            return _every_frame(canvas, canvas.frame(defaults(controls)), controls)
    return frames, opening


def _pooled(frames: list[Frame]) -> Frames:
    pool: dict[str, int] = {}
    indices = [[pool.setdefault(part, len(pool)) for part in frame] for frame in frames]
    # A part holds no text of the author's, and JSON need not escape these quotes.
    return Frames(parts=[part.replace('"', "'") for part in pool], frames=indices)


def _control(control: Stops) -> str:
    """A range input holds the value. Buttons hide it, and set it."""
    label, texts, start = escape(control["label"]), control["texts"], control["start"]
    slider = (
        f'<input type="range" name="{escape(control["name"])}" min="0" '
        f'max="{len(texts) - 1}" value="{start}" autocomplete="off" '
        f'data-stops="{escape(json.dumps(texts))}"{" hidden" * control["buttons"]}>'
    )
    value = f'<b aria-hidden="true">{escape(texts[start])}</b>'
    if control["buttons"]:
        buttons = "".join(f'<button type="button">{escape(t)}</button>' for t in texts)
        return (
            f'<div class="vax-control" role="group" aria-label="{label}">'
            f'<span>{label}</span><span class="vax-buttons">{slider}{buttons}</span>'
            f"{value}</div>"
        )
    return (
        f'<label class="vax-control"><span>{label}</span><span class="vax-track" '
        f'style="--default:{start / (len(texts) - 1):.4f}">{slider}</span>'
        f"{value}</label>"
    )
