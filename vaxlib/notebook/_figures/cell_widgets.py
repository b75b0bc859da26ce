"""Close a cell's old widgets when it runs again. ipywidgets would keep them all."""

from typing import Any

from IPython.core.getipython import get_ipython

# For each cell, the request that last ran it and the boxes that it made then.
_made: dict[str, tuple[str, list[Any]]] = {}


def keep(box: Any) -> None:
    """Keep a box of sliders until the cell that is now running runs again."""
    request = getattr(get_ipython(), "parent_header", None)
    if not request:
        return
    metadata, run = request.get("metadata", {}), request["header"]["msg_id"]
    # A front end that does not name its cells leaves only their code to go by.
    cell = metadata.get("cellId") or request["content"].get("code", run)
    last_run, boxes = _made.get(cell, (run, []))
    if last_run != run:
        while boxes:
            _close(boxes.pop())
    _made[cell] = run, [*boxes, box]


def _close(box: Any) -> None:
    for slider in box.children:
        slider.unobserve_all()  # The observer holds the canvas.
        for widget in (slider, slider.layout, slider.style):
            widget.close()
    box.close()
    box.layout.close()
