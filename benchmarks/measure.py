"""Stopwatches, a memory gauge, and a row of the table."""

import statistics
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import NamedTuple, TypeVar

import psutil

Result = TypeVar("Result")


class Row(NamedTuple):
    job: str
    ours: str
    against: str
    result: str
    target: str
    met: bool | None


def timed(job: Callable[[], Result], repeats: int = 1) -> tuple[float, Result]:
    """The median wall time in seconds, and the last result."""
    seconds = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = job()
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds), result


@contextmanager
def children_memory() -> Iterator[list[float]]:
    """Collect samples of the largest child process's resident memory, in MB."""
    samples, done = [0.0], threading.Event()

    def watch() -> None:
        while not done.wait(0.02):
            for child in psutil.Process().children():
                with suppress(psutil.NoSuchProcess):
                    samples.append(child.memory_info().rss / 1e6)

    watcher = threading.Thread(target=watch)
    watcher.start()
    try:
        yield samples
    finally:
        done.set()
        watcher.join()


def duration(seconds: float) -> str:
    for size, unit in [(3600, "h"), (1, "s"), (1e-3, "ms")]:
        if seconds >= size:
            value = seconds / size
            return f"{value:.0f} {unit}" if value >= 100 else f"{value:.3g} {unit}"
    return f"{seconds * 1e6:.0f} µs"


def race(job: str, ours: float, peer: str, theirs: float, target: int | None) -> Row:
    """A row that compares two times."""
    ratio = theirs / ours
    return Row(
        job,
        duration(ours),
        f"{peer}: {duration(theirs)}",
        f"{ratio:,.0f}x" if ratio >= 10 else f"{ratio:.2g}x",
        f"{target:,}x" if target else "agree",
        ratio >= (target or 0),
    )


def budget(job: str, value: float, limit: float, unit: str) -> Row:
    """A row that compares a measurement with its upper limit."""
    shown = f"{value:.0f}" if value >= 100 else f"{value:.2g}"
    return Row(job, f"{shown} {unit}", "", "", f"{limit:g} {unit}", value <= limit)
