"""What an author waits for."""

import shutil
import statistics
from collections.abc import Iterator

from benchmarks.measure import Row, duration, timed
from benchmarks.scratch_book import ScratchBook

_EDITS = 5


def rows(book: ScratchBook) -> Iterator[Row]:
    shutil.rmtree(book.site.parent, ignore_errors=True)
    yield "Cold build", duration(timed(book.build))

    longest = max(book.chapters, key=lambda name: book.chapters[name].stat().st_size)
    seconds = statistics.median(_rebuild(book, longest) for _ in range(_EDITS))
    yield f"Rebuild after a prose edit ({longest})", duration(seconds)


def _rebuild(book: ScratchBook, chapter: str) -> float:
    with book.chapters[chapter].open("a", encoding="utf-8") as source:
        source.write("\nOne more sentence.\n")
    seconds = timed(book.build)
    page = (book.site / "book" / f"{chapter}.html").read_text(encoding="utf-8")
    assert "One more sentence." in page
    return seconds
