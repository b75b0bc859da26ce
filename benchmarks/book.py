"""What an author, a student with a kernel and a reader wait for."""

import gzip
import json
import re
import shutil
import statistics
import subprocess
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import jupytext
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell
from playwright.sync_api import sync_playwright

from benchmarks.measure import Row, budget, children_memory, timed
from tests.browser import chromium
from tests.support import BUILD, NOTEBOOKS, ROOT, source, succeed

# For each figure, the median seconds to redraw at values that are not yet cached.
_TIME_REDRAWS = """
def time_redraws():
    import statistics, time
    from ipywidgets import SelectionSlider, VBox
    from ipywidgets.widgets.widget import _instances

    def redraws(slider):
        default = slider.value
        if isinstance(slider, SelectionSlider):
            values = [value for _, value in slider.options[:4]]
        else:
            values = [slider.min, (slider.min + slider.max) / 2, slider.max]
            values = [10**v for v in values] if hasattr(slider, "base") else values
        for value in [*(v for v in values if v != default), default]:
            start = time.perf_counter()
            slider.value = value
            yield time.perf_counter() - start

    boxes = [w.children[:-2] for w in _instances.values() if isinstance(w, VBox)]
    print([statistics.median(t for s in box for t in redraws(s)) for box in boxes])

time_redraws()
"""
# Milliseconds from moving each figure's first slider to its new picture.
_TIME_SLIDERS = """async () => {
  const times = [];
  for (const figure of document.querySelectorAll("vax-figure")) {
    figure.scrollIntoView({ behavior: "instant" });
    await new Promise(resolve => setTimeout(resolve, 200));
    const slider = figure.querySelector("input"), start = performance.now();
    slider.value = slider.value === "0" ? 1 : 0;
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    await figure.querySelector("img").decode();
    times.push(performance.now() - start);
  }
  return times;
}"""


def rows() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(scratch) / "book"
        shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns(".*", "_build"))
        yield from _builds(copy)
        yield from _reading(copy / "_build" / "html")
        yield from _running(Path(scratch))


def _builds(copy: Path) -> Iterator[Row]:
    seconds, log = timed(lambda: succeed(BUILD, copy))
    yield budget("Cold build", seconds, 360, "s")
    ran = re.findall(r"book/(\S+): ran in (\d+) s", log)
    name, longest = max(ran, key=lambda pair: int(pair[1]))
    yield budget(f"Slowest chapter in it ({name})", int(longest), 100, "s")
    with (copy / "book" / "imitation.md").open("a", encoding="utf-8") as chapter:
        chapter.write("\nOne more sentence.\n")
    seconds, _ = timed(lambda: succeed(BUILD, copy))
    yield budget("Rebuild after a prose edit", seconds, 15, "s")


def _reading(site: Path) -> Iterator[Row]:
    weights, delays = {}, []
    with sync_playwright() as playwright:
        browser = chromium.launch(playwright)
        for name in NOTEBOOKS:
            page = browser.new_page()
            requested: set[str] = set()
            page.on("request", lambda request, seen=requested: seen.add(request.url))
            page.route(re.compile("^(?!file:)"), lambda route: route.abort())
            page.goto(
                (site / "book" / f"{name}.html").as_uri(), wait_until="networkidle"
            )
            files = (Path(url2pathname(urlsplit(url).path)) for url in requested)
            weights[name] = sum(len(gzip.compress(f.read_bytes())) for f in files) / 1e6
            delays += page.evaluate(_TIME_SLIDERS)
            page.close()
    yield budget("Static slider, median", statistics.median(delays), 50, "ms")
    name = max(weights, key=weights.__getitem__)
    yield budget(f"Heaviest first load, gzipped ({name})", weights[name], 2, "MB")


def _running(folder: Path) -> Iterator[Row]:
    redraws, memories = {}, {}
    for name in NOTEBOOKS:
        seconds, memories[name], redraws[name] = _run_all(name, folder)
        yield budget(f"Run All, {name}", seconds, 30, "s")
    name = max(memories, key=memories.__getitem__)
    yield budget(f"Largest kernel ({name})", memories[name], 1000, "MB")
    every = [seconds for times in redraws.values() for seconds in times]
    yield budget(
        f"Live redraw, median of {len(every)}", statistics.median(every), 0.3, "s"
    )
    name = max(redraws, key=lambda page: statistics.median(redraws[page]))
    slowest = statistics.median(redraws[name])
    yield budget(f"Live redraw, slowest chapter's median ({name})", slowest, 0.3, "s")
    yield budget("Live redraw, slowest figure", max(every), 1.5, "s")


def _run_all(name: str, folder: Path) -> tuple[float, float, list[float]]:
    """Seconds for Run All, the kernel's peak MB, and each figure's redraw time."""
    notebook = jupytext.reads(source(name), "md:myst")
    notebook.cells.append(new_code_cell(_TIME_REDRAWS))
    client = NotebookClient(notebook, timeout=600)
    with (
        children_memory() as memory,
        client.setup_kernel(cwd=str(folder), stderr=subprocess.DEVNULL),
    ):
        times = [
            timed(partial(client.execute_cell, cell, index))[0]
            for index, cell in enumerate(notebook.cells)
        ]
    return sum(times[:-1]), max(memory), json.loads(notebook.cells[-1].outputs[0].text)
