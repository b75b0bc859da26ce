"""A figure as ipywidgets, for a running kernel."""

import html
import math
from collections.abc import Mapping
from typing import Any

import ipywidgets
from PIL.Image import Image

from vaxlib.notebook._canvas import Canvas
from vaxlib.notebook._controls import Choice, Control

_STEPS = 100


def figure(
    canvas: Canvas,
    opening: Image,
    controls: Mapping[str, Control],
    caption: str,
    alt: str,
) -> dict[str, Any]:
    """The display formats of the sliders, the picture and the caption."""

    def markup(picture: Image) -> str:
        return (
            f'<img src="{canvas.data_uri(picture)}" alt="{html.escape(alt)}" '
            'style="width: 100%; max-width: 580px">'
        )

    def redraw(_change: object) -> None:
        try:
            values = {name: slider.value for name, slider in sliders.items()}
            view.value = markup(canvas.render(values))
        except Exception as error:  # Jupyter would hide it, and keep the old picture.
            view.value = f'<pre role="alert">{html.escape(repr(error))}</pre>'

    view = ipywidgets.HTML(markup(opening))
    sliders = {name: _slider(control) for name, control in controls.items()}
    for slider in sliders.values():
        slider.observe(redraw, "value")
    words = ipywidgets.HTML(f'<p style="line-height: 1.4">{html.escape(caption)}</p>')
    box = ipywidgets.VBox([*sliders.values(), view, words])
    return dict(box._repr_mimebundle_())


def _slider(control: Control) -> Any:
    common = {
        "description": control.label,
        "value": control.default,
        "continuous_update": False,
        "style": {"description_width": "initial"},
        "layout": {"width": "100%", "max_width": "580px"},
    }
    if isinstance(control, Choice):
        return ipywidgets.SelectionSlider(
            options=list(control._positions().items()), **common
        )
    kind, low, high = ipywidgets.FloatSlider, control.low, control.high
    if control.log:
        kind, low, high = ipywidgets.FloatLogSlider, math.log10(low), math.log10(high)
    step = (high - low) / _STEPS
    return kind(min=low, max=high, step=step, readout_format=".4g", **common)
