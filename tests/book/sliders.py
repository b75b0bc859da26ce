"""Move every slider in a notebook. This runs inside its kernel."""

from unittest.mock import patch

import ipywidgets
from IPython import get_ipython

from vaxlib.notebook._figures.svg import cache_keys

PICTURE = "image/svg+xml"


class Watcher:
    """Notes each widget and each picture from now on."""

    def __init__(self):
        self.widgets, self.outputs = [], []
        ipywidgets.Widget.on_widget_constructed(self.widgets.append)
        get_ipython().display_pub.register_hook(self._note)

    def _note(self, message):
        self.outputs.append(message["content"].get("data", {}))
        return message

    def _pictures(self, slider, places):
        count = len(self.outputs)
        for place in places:
            slider.index = place
        moved = self.outputs[count:]
        assert [PICTURE in output for output in moved] == [True] * len(places), moved
        return [output[PICTURE] for output in moved]

    def move_every_slider(self):
        """Try both ends of each, and return the number of figures that have any."""
        openings = {output.get(PICTURE) for output in self.outputs}
        boxes = [box for box in self.widgets if isinstance(box, ipywidgets.VBox)]
        for slider in (slider for box in boxes for slider in box.children):
            ends = {0, len(slider.options) - 1} - {slider.index}
            places = [*sorted(ends), slider.index]
            pictures = self._pictures(slider, places)
            assert len(set(pictures)) > 1, f"{slider.description} changes nothing"
            assert pictures[-1] in openings, f"{slider.description} does not come back"
            with patch.multiple(cache_keys, of_axis=_no_key, of_legend=_no_key):
                afresh = self._pictures(slider, places)
            assert afresh == pictures, f"{slider.description} shows a stale axis"
        return len(boxes)


def _no_key(artists):
    return None
