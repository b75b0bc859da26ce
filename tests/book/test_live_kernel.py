"""Each chapter as a notebook: in an empty folder, with real widgets."""

from pathlib import Path

import jupytext
import pytest
from nbformat.v4 import new_code_cell, new_notebook

from tests.kernel import execute
from tests.support import NOTEBOOKS, calls, source

pytestmark = [pytest.mark.slow, pytest.mark.chapter]
SLIDERS = Path(__file__).with_name("sliders.py")
WATCH = f"WATCHER = __import__('runpy').run_path({str(SLIDERS)!r})['Watcher']()"
# After the last cell, so that it also catches a drawing function that uses a name
# which a later cell has rebound.
MOVE = "print(WATCHER.move_every_slider())"


@pytest.mark.parametrize("page", NOTEBOOKS)
def test_a_chapter_runs_without_a_warning_and_its_widgets_redraw(page, tmp_path):
    notebook = jupytext.reads(source(page), "md:myst")
    notebook.cells.insert(0, new_code_cell(WATCH))
    notebook.cells.append(new_code_cell(MOVE))
    execute(notebook, tmp_path)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert [output.text for output in outputs if output.get("name") == "stderr"] == []
    assert int(outputs[-1].text) == calls(page, "explore") > 0


def test_pyplot_still_shows_its_plots_after_a_figure_has_refused_it(tmp_path):
    mistake = (
        "import contextlib, matplotlib.pyplot as plt, vaxlib.notebook\n"
        "with contextlib.suppress(ValueError):\n"
        "    vaxlib.notebook.still(lambda fig: plt.plot([1]), 'A', alt='A')"
    )
    notebook = new_notebook(cells=[*map(new_code_cell, (mistake, "plt.plot([1]);"))])
    execute(notebook, tmp_path)
    assert [len(cell.outputs) for cell in notebook.cells] == [0, 1]
