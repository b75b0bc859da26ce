"""One declaration for a figure, under a kernel and in the built book."""

import inspect
import math
import os
from collections.abc import Callable, Sequence
from typing import Any

from vaxlib._plumbing.validation import Range, require_text, single_number
from vaxlib.notebook._controls import MOST_FRAMES, Choice, Control, Slider, defaults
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
    """Show a figure with one or two sliders.

    Under a kernel the sliders are ipywidgets, and each move draws afresh. In
    the built book they pick among frames that were drawn beforehand.

    Parameters
    ----------
    draw
        ``draw(fig, **values)`` draws on an empty Matplotlib figure. Whatever
        it labels is listed in a legend underneath, unless it makes its own.
    caption
        Plain text to go under the figure.
    alt
        What the picture shows, for those who cannot see it.
    redraws
        The paper's names for the figures that this one redraws.
    height
        In inches, from 1 to 12. The width is fixed.
    **controls
        A `Slider` or a `Choice` for each further argument of `draw`. Together
        they may have at most 256 combinations of stops.
    """
    if not 1 <= len(controls) <= 2:
        hint = "" if controls else ": for a figure with none, use still"
        raise ValueError(
            f"a figure takes one or two controls, not {len(controls)}{hint}"
        )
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
    _check_controls(draw, controls)
    canvas = Canvas(draw, single_number("height", height, Range(1, 12)))
    opening, bitmap = canvas.frame_and_bitmap(defaults(controls))

    formats = {"image/png": encode(bitmap, "png"), "text/plain": caption}
    if os.environ.get(PRERENDER):
        figure = prerendered.prerender(canvas, opening, controls, caption, alt, labels)
        publish(formats | {"text/html": figure.html()}, figure=figure._asdict())
    else:
        live.show(canvas, opening, controls, caption, alt, formats)


def _check_controls(draw: Callable[..., object], controls: dict[str, Control]) -> None:
    if not callable(draw):
        raise TypeError(f"draw must be a function, not {draw!r}")
    for name, control in controls.items():
        if not isinstance(control, Slider | Choice):
            raise TypeError(f"{name} must be a Slider or a Choice, not {control!r}")
    try:
        inspect.signature(draw).bind("the figure", **controls)
    except TypeError as mismatch:
        raise TypeError(
            f"draw{inspect.signature(draw)} does not fit the controls "
            f"({', '.join(controls)}): {mismatch}"
        ) from None
    frames = math.prod(len(control._positions()) for control in controls.values())
    if frames > MOST_FRAMES:
        raise ValueError(
            f"{' and '.join(controls)} make {frames} frames, and the limit is "
            f"{MOST_FRAMES}: use fewer stops"
        )
