"""One declaration for a figure, under a kernel and in the built book."""

import os
from collections.abc import Callable, Sequence
from typing import Any

from vaxlib._plumbing.validation import require_text
from vaxlib.notebook._controls import Choice, Control, Slider, defaults, require_fit
from vaxlib.notebook._display import publish
from vaxlib.notebook._figures import live, prerendered
from vaxlib.notebook._figures.canvas import Canvas
from vaxlib.notebook._figures.raster import encode

#: Where this environment variable is set, a figure's output holds all its frames.
PRERENDER = "VAXLIB_PRERENDER"


def explore(
    draw: Callable[..., object],
    caption: str,
    /,
    *,
    alt: str,
    redraws: str | Sequence[str] = (),
    height: float = 3.6,
    **controls: Control,
) -> None:
    """Show a figure with sliders.

    Under a kernel the sliders are ipywidgets, and each move draws afresh. In
    the built book they pick among frames that were drawn beforehand.

    Parameters
    ----------
    draw
        ``draw(fig, **values)`` draws on an empty Matplotlib figure. Begin with
        ``ax = fig.subplots()``, and do not use pyplot. Whatever it labels is listed
        in a legend underneath, unless it makes its own.
    caption
        Plain text to go under the figure.
    alt
        What the picture shows, for those who cannot see it.
    redraws
        The paper's names for the figures that this one redraws.
    height
        In inches, from 1 to 12. The width is fixed, so a figure that `draw`
        resizes keeps only its new shape.
    **controls
        A `Slider` or a `Choice` for each further argument of `draw`. In the built
        book they may have at most 256 combinations of stops, each of them a frame.
    """
    if not controls:
        raise ValueError("explore needs a control: for a figure with none, use still")
    _declare(draw, caption, alt, redraws, height, controls)


def still(
    draw: Callable[..., object],
    caption: str,
    /,
    *,
    alt: str,
    redraws: str | Sequence[str] = (),
    height: float = 3.6,
) -> None:
    """Show a figure that has no control, such as a `Diagram`.

    ``draw(fig)`` draws it. The other arguments are those of `explore`.
    """
    _declare(draw, caption, alt, redraws, height, {})


def _declare(
    draw: Callable[..., object],
    caption: str,
    alt: str,
    redraws: str | Sequence[str],
    height: float,
    controls: dict[str, Control],
) -> None:
    require_text(caption=caption, alt=alt)
    labels: list[Any] = (
        list(redraws) if isinstance(redraws, list | tuple) else [redraws]
    )
    for label in labels:
        require_text(redraws=label)
    for name, control in controls.items():
        if not isinstance(control, Slider | Choice):
            raise TypeError(f"{name} must be a Slider or a Choice, not {control!r}")
    require_fit(draw, controls)
    canvas = Canvas(draw, height)
    opening, bitmap = canvas.frame_and_bitmap(defaults(controls))

    formats = {"image/png": encode(bitmap, "png"), "text/plain": caption}
    if os.environ.get(PRERENDER):
        figure = prerendered.prerender(canvas, opening, controls, caption, alt, labels)
        publish(formats | {"text/html": figure.html()}, figure=figure._asdict())
    else:
        live.show(canvas, opening, controls, caption, alt, formats)
