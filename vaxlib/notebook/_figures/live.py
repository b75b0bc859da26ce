"""A figure for a running kernel.

Only the sliders are widgets, which last no longer than their kernel. The picture is
an ordinary output that they update, so a saved notebook keeps it.
"""

import base64
import traceback
from collections.abc import Mapping
from html import escape
from typing import Any

import ipywidgets
from IPython.core.getipython import get_ipython
from IPython.display import DisplayHandle

from vaxlib.notebook._controls import Control, has_buttons
from vaxlib.notebook._display import NO_MATHS, caption_html, publish
from vaxlib.notebook._figures import cell_widgets
from vaxlib.notebook._figures.canvas import Canvas, Frame

_WIDEST = "560px"
# Without its kernel, JupyterLab would put an error where the sliders were.
_HIDE_LOST_SLIDERS = (
    "<style>.jp-OutputArea-child:has(+ .jp-OutputArea-child .vax-controlled)"
    ":has(> .jp-OutputArea-output.jupyter-widgets):not(:has(.widget-vbox))"
    "{display:none}</style>"
)


def show(
    canvas: Canvas,
    opening: Frame,
    controls: Mapping[str, Control],
    caption: str,
    alt: str,
    fallbacks: Mapping[str, str],
) -> None:
    """Display the sliders, and under them the picture, its values and its caption."""
    if get_ipython() is None:
        publish(fallbacks)
        return
    sliders = {name: _slider(control) for name, control in controls.items()}
    output = DisplayHandle()

    def formats(frame: Frame) -> dict[str, str]:
        svg = canvas.svg(frame, alt, style="color-scheme:light dark")
        values = ", ".join(
            f"{controls[name].label} = {slider.label}"
            for name, slider in sliders.items()
        )
        return {
            "text/html": _markup(canvas, svg, values, caption, alt),
            "image/svg+xml": canvas.svg(frame, alt),
            "text/plain": f"{values}. {caption}" if values else caption,
        }

    def redraw(_change: object) -> None:
        try:
            values = {
                name: stops[name][slider.index] for name, slider in sliders.items()
            }
            update = formats(canvas.frame(values))
        except Exception as error:  # Jupyter would hide it, and keep the old picture.
            report = "".join(traceback.format_exception_only(error))
            alert = f'<pre role="alert" class="{NO_MATHS}">{escape(report)}</pre>'
            update = {"text/html": alert, "text/plain": report}
        output.update(update, raw=True)

    stops = {name: list(c._live_positions().values()) for name, c in controls.items()}
    if sliders:
        for slider in sliders.values():
            slider.observe(redraw, "label")
        box = ipywidgets.VBox(list(sliders.values()))
        cell_widgets.keep(box)
        # By hand, because ipywidgets 7 and 8 have different methods for it.
        view = {"version_major": 2, "version_minor": 0, "model_id": box.model_id}
        publish(
            {
                "application/vnd.jupyter.widget-view+json": view,
                "text/plain": "Run this cell to get the figure's sliders.",
            }
        )
    output.display(formats(opening) | {"image/png": fallbacks["image/png"]}, raw=True)


def _markup(canvas: Canvas, svg: str, values: str, caption: str, alt: str) -> str:
    # An <img> survives in a notebook that is not trusted, and inline SVG does not.
    uri = f"data:image/svg+xml;base64,{base64.b64encode(svg.encode()).decode()}"
    kind = " vax-controlled" if values else ""
    stated = f"<b>{escape(values)}.</b> " if values else ""
    return (
        f'<div class="vax-live{kind} {NO_MATHS}" '
        f'style="max-width:{_WIDEST}">'
        f'<img src="{uri}" alt="{escape(alt)}" width="{canvas.width}" '
        f'style="width:100%;aspect-ratio:{canvas.width}/{canvas.height};margin:0">'
        f"<p>{stated}{caption_html(caption)}</p>"
        f"{_HIDE_LOST_SLIDERS if values else ''}</div>"
    )


def _slider(control: Control) -> Any:
    """A list of positions, so that each is round and the default is among them."""
    positions = control._live_positions()
    common = {
        "options": list(positions),
        "index": list(positions.values()).index(control.default),
        "description": control.label,
        "layout": {"width": "100%", "max_width": _WIDEST},
    }
    style = {"description_width": "initial"}
    if has_buttons(control):
        return ipywidgets.ToggleButtons(
            **common, style=style | {"button_width": "auto"}
        )
    # While the kernel is busy the browser holds back all values but the latest.
    return ipywidgets.SelectionSlider(**common, style=style, continuous_update=True)
