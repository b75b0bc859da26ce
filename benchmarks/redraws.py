"""Time the live figures of a notebook. This runs inside its kernel."""

import statistics
import time
from collections.abc import Iterator
from typing import Any

import ipywidgets
from IPython.core.getipython import get_ipython

_PLACES = (0, 0.25, 0.5, 0.75, 1)


class Stopwatch:
    """Notes each widget that is made from now on."""

    def __init__(self) -> None:
        self._widgets: list[Any] = []
        self._shown: dict[str, object] = {}
        ipywidgets.Widget.on_widget_constructed(self._widgets.append)

    def median_redraws(self) -> list[float]:
        """For each figure, the median seconds from a slider's move to its picture."""
        shell: Any = get_ipython()
        shell.display_pub.register_hook(self._note)
        boxes = [box for box in self._widgets if isinstance(box, ipywidgets.VBox)]
        return [
            statistics.median(s for each in box.children for s in self._redraws(each))
            for box in boxes
        ]

    def _note(self, message: Any) -> Any:
        self._shown = message["content"]["data"]
        return message

    def _redraws(self, slider: Any) -> Iterator[float]:
        places = {round(place * (len(slider.options) - 1)) for place in _PLACES}
        for place in [*sorted(places - {slider.index}), slider.index]:
            start = time.perf_counter()
            slider.index = place
            yield time.perf_counter() - start
            # A figure shows its error and raises none, which would pass for speed.
            assert "image/svg+xml" in self._shown, self._shown
