"""What an author waits for, side by side with the first release."""

import re
import statistics
from collections.abc import Iterator

from benchmarks.copies import RELEASE, Copies, Copy
from benchmarks.measure import Row, no_longer, timed
from benchmarks.turns import seconds_in_turns

_EDITS, _COLD_TARGET = 5, 1.5
_RAN = re.compile(r"book/(\S+): ran in")


def rows(copies: Copies) -> Iterator[Row]:
    pair = copies.current, copies.released
    ours, theirs = _cold_builds(pair)
    yield no_longer("Cold build", ours, RELEASE, theirs, _COLD_TARGET)

    shared = [name for name in pair[0].chapters if name in pair[1].chapters]
    longest = max(shared, key=lambda name: pair[0].chapters[name].stat().st_size)
    turns = [[_rebuild(copy, longest) for copy in pair] for _ in range(_EDITS)]
    ours, theirs = map(statistics.median, zip(*turns, strict=True))
    yield no_longer(f"Rebuild after a prose edit ({longest})", ours, RELEASE, theirs, 1)


def _cold_builds(pair: tuple[Copy, Copy]) -> list[float]:
    for copy in pair:
        copy.remove_build()
    ours, theirs = builds = [copy.start_build() for copy in pair]
    seconds = seconds_in_turns({ours: _COLD_TARGET, theirs: 1})
    for copy, build in zip(pair, builds, strict=True):
        log = copy.finish(build)
        assert set(_RAN.findall(log)) == copy.chapters.keys(), log
    return seconds


def _rebuild(copy: Copy, chapter: str) -> float:
    with copy.chapters[chapter].open("a", encoding="utf-8") as source:
        source.write("\nOne more sentence.\n")
    seconds, log = timed(copy.build)
    assert not _RAN.search(log), log
    page = (copy.site / "book" / f"{chapter}.html").read_text(encoding="utf-8")
    assert "One more sentence." in page
    return seconds
