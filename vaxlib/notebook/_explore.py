"""One declaration for a figure, under a kernel and in the built book."""

import inspect
import math
import os
from collections.abc import Callable, Sequence
from typing import Any

from vaxlib._validation import Range, single_number
from vaxlib.notebook import _live, _prerendered
from vaxlib.notebook._canvas import Canvas, encode
from vaxlib.notebook._controls import MOST_FRAMES, Choice, Control, Slider
from vaxlib.notebook._display import publish
from vaxlib.notebook._records import REDRAWN, Record, require_text

#: Where this environment variable is set, figures carry all their frames as HTML.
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
        they may have at most 64 combinations of stops.
    """
    require_text(caption=caption, alt=alt)
    labels: list[Any] = (
        list(redraws) if isinstance(redraws, list | tuple) else [redraws]
    )
    for label in labels:
        require_text(redraws=label)
    _check_controls(draw, controls)
    canvas = Canvas(draw, single_number("height", height, Range(1, 12)))
    opening = canvas.render({name: c.default for name, c in controls.items()})

    formats: dict[str, object] = {"image/png": encode(opening, "png", {})}
    if os.environ.get(PRERENDER):
        name = getattr(draw, "__name__", "figure")
        records = [Record(label, caption, REDRAWN, REDRAWN) for label in labels]
        formats["text/html"] = _prerendered.figure(
            canvas, opening, controls, name, caption, alt, records
        )
    else:
        formats |= _live.figure(canvas, opening, controls, caption, alt)
    publish(formats | {"text/plain": caption})


def _check_controls(draw: Callable[..., object], controls: dict[str, Control]) -> None:
    if not callable(draw):
        raise TypeError(f"draw must be a function, not {draw!r}")
    for name, control in controls.items():
        if not isinstance(control, Slider | Choice):
            raise TypeError(f"{name} must be a Slider or a Choice, not {control!r}")
    if not 1 <= len(controls) <= 2:
        raise ValueError(f"a figure takes one or two controls, not {len(controls)}")
    try:
        inspect.signature(draw).bind("the figure", **controls)
    except TypeError as mismatch:
        raise TypeError(
            f"draw{inspect.signature(draw)} does not fit the controls "
            f"{', '.join(controls)}: {mismatch}"
        ) from None
    frames = math.prod(len(control._positions()) for control in controls.values())
    if frames > MOST_FRAMES:
        raise ValueError(
            f"{' and '.join(controls)} make {frames} frames, and the limit is "
            f"{MOST_FRAMES}: use fewer stops"
        )
