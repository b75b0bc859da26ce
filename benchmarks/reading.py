"""What a reader downloads and waits for."""

import gzip
import statistics
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

from playwright.sync_api import Page, sync_playwright

from benchmarks.measure import Row, duration
from benchmarks.scratch_book import ScratchBook
from book._pdf import chromium

# Without these, every time would be a multiple of the screen's 17 ms.
_UNTHROTTLED = ["--disable-frame-rate-limit", "--disable-gpu-vsync"]
# For each figure: the median ms from a step of its slider to the painted picture,
# its number of frames, and their script.
_MOVE_SLIDERS = """async () => {
  const painted = () => new Promise(done => requestAnimationFrame(() => setTimeout(done)));
  const found = [];
  for (const figure of document.querySelectorAll("vax-figure[data-frames]")) {
    figure.scrollIntoView({ behavior: "instant", block: "center" });
    await figure.load();
    await new Promise(done => setTimeout(done, 200));
    const [slider] = figure.sliders, times = [];
    for (let step = 0; step < Math.min(slider.stops.length - 1, 5); step++) {
      const start = performance.now();
      slider.value = (slider.valueAsNumber + 1) % slider.stops.length;
      await figure.update();
      await Promise.all([...figure.querySelectorAll("image")].map(i => i.decode()));
      await painted();
      times.push(performance.now() - start);
    }
    times.sort((a, b) => a - b);
    found.push([times[times.length >> 1], figure.data.frames.length, figure.dataset.frames]);
  }
  return found;
}"""  # noqa: E501


def rows(book: ScratchBook) -> Iterator[Row]:
    book.build()
    pages, loads, delays, sizes = book.site / "book", {}, [], []
    with sync_playwright() as playwright:
        chromium.provide(playwright)
        browser = chromium.launch(playwright, *_UNTHROTTLED)
        for name in book.chapters:
            page = browser.new_page(offline=True)
            requested = _watch_requests(page)
            page.goto((pages / f"{name}.html").as_uri(), wait_until="networkidle")
            files = [Path(url2pathname(urlsplit(url).path)) for url in requested]
            loads[name] = sum(map(_gzipped, files))
            for milliseconds, frames, script in page.evaluate(_MOVE_SLIDERS):
                delays.append(milliseconds / 1000)
                sizes.append(_gzipped(pages / script) / frames)
            page.close()
    yield "Slider on the page, median", duration(statistics.median(delays))
    yield "A frame, gzipped, median", f"{statistics.median(sizes) / 1e3:.1f} kB"
    name = max(loads, key=loads.__getitem__)
    yield f"Heaviest first load, gzipped ({name})", f"{loads[name] / 1e3:.0f} kB"


def _watch_requests(page: Page) -> set[str]:
    """The addresses that the page asks for, from now on."""
    requested: set[str] = set()
    page.on("request", lambda request: requested.add(request.url))
    return requested


def _gzipped(file: Path) -> int:
    return len(gzip.compress(file.read_bytes()))
