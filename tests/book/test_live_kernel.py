"""Each chapter as a notebook: in an empty folder, with real widgets."""

import jupytext
import pytest
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell

from tests.support import NOTEBOOKS, source

# This runs after the last cell, so it also catches a drawing function that uses
# a name which a later cell has rebound.
MOVE_EVERY_SLIDER = """
def move_every_slider():
    import ipywidgets
    from ipywidgets.widgets.widget import _instances

    boxes = [w for w in _instances.values() if isinstance(w, ipywidgets.VBox)]
    for *sliders, view, caption in (box.children for box in boxes):
        opening = view.value
        for slider in sliders:
            default, pictures = slider.value, set()
            if isinstance(slider, ipywidgets.SelectionSlider):
                ends = [slider.options[0][1], slider.options[-1][1]]
            elif isinstance(slider, ipywidgets.FloatLogSlider):
                ends = [10**slider.min, 10**slider.max]
            else:
                ends = [slider.min, slider.max]
            for slider.value in [*ends, default]:
                assert view.value.startswith("<img"), (caption.value, view.value)
                pictures.add(view.value)
            assert len(pictures) > 1, f"never redraws: {caption.value}"
            assert view.value == opening, f"has changed since: {caption.value}"
    print(len(boxes))


move_every_slider()
"""


@pytest.mark.parametrize("page", NOTEBOOKS)
def test_a_chapter_runs_without_a_warning_and_its_widgets_redraw(page, tmp_path):
    notebook = jupytext.reads(source(page), "md:myst")
    notebook.cells.append(new_code_cell(MOVE_EVERY_SLIDER))
    NotebookClient(notebook, timeout=600).execute(cwd=str(tmp_path))
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert [output.text for output in outputs if output.get("name") == "stderr"] == []
    assert int(outputs[-1].text) == source(page).count("explore(\n") > 0
