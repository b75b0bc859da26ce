"""What a student with a kernel waits for."""

import ast
import statistics
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from nbclient import NotebookClient
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell

from benchmarks.measure import Row, duration, memory_samples, timed
from benchmarks.scratch_book import ScratchBook

_REDRAWS = str(Path(__file__).with_name("redraws.py"))
_WATCH = f"STOPWATCH = __import__('runpy').run_path({_REDRAWS!r})['Stopwatch']()"


def rows(book: ScratchBook) -> Iterator[Row]:
    redraws: list[float] = []
    for name in book.chapters:
        seconds, megabytes, own = _run_all(book.notebook(name))
        redraws += own
        yield f"Run All, {name}", f"{duration(seconds)}, {megabytes:.0f} MB"
    job = f"Live redraw, median of {len(redraws)} figures"
    yield job, duration(statistics.median(redraws))
    yield "Live redraw, slowest figure", duration(max(redraws))


def _run_all(notebook: NotebookNode) -> tuple[float, float, list[float]]:
    """Its seconds, its peak memory, and the seconds of each figure's redraw."""
    report = new_code_cell("print(STOPWATCH.median_redraws())")
    cells = [new_code_cell(_WATCH), *notebook.cells]
    notebook.cells = [*cells, report]
    client = NotebookClient(notebook, timeout=600)

    def run_all() -> None:
        for index, cell in enumerate(cells):
            client.execute_cell(cell, index)

    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as empty,
        client.setup_kernel(cwd=empty, stderr=subprocess.DEVNULL),
    ):
        manager: Any = client.km
        with memory_samples(manager.provisioner.pid) as memory:
            seconds = timed(run_all)
        outputs = client.execute_cell(report, len(cells)).outputs
    return seconds, max(memory), ast.literal_eval(outputs[-1].text)
