"""The time to draw one frame of a figure, which is most of a cold build's."""

import contextlib
import io
import os
import statistics
from collections.abc import Iterator
from typing import Any
from unittest.mock import patch

from benchmarks.measure import Row, duration, timed
from benchmarks.scratch_book import ScratchBook
from vaxlib.notebook import explore
from vaxlib.notebook._outputs import PRERENDER


def rows(book: ScratchBook) -> Iterator[Row]:
    times: dict[str, float] = {}

    def timed_explore(draw: Any, caption: str, **options: Any) -> None:
        frames = 0

        def counted(fig: object, **values: object) -> None:
            nonlocal frames
            frames += 1
            draw(fig, **values)

        seconds = timed(lambda: explore(counted, caption, **options))
        times[f"{chapter}#{draw.__name__}"] = seconds / frames

    with (
        patch("vaxlib.notebook.explore", timed_explore),
        patch.dict(os.environ, {PRERENDER: "1"}),
        contextlib.redirect_stdout(io.StringIO()),
    ):
        for chapter in book.chapters:
            names: dict[str, Any] = {"__name__": "__main__"}
            for cell in book.notebook(chapter).cells:
                if cell.cell_type == "code":
                    exec(cell.source, names)
    median, slowest = (
        statistics.median(times.values()),
        max(times, key=times.__getitem__),
    )
    yield f"A frame, median of {len(times)} figures", duration(median)
    yield f"A frame, slowest figure ({slowest})", duration(times[slowest])
