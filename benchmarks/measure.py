"""Stopwatches and a memory gauge."""

import statistics
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

import psutil

#: A job, and what was measured.
Row = tuple[str, str]
_LEAST_SECONDS = 0.1  # Several ticks of the coarsest clock, which is Windows'.


def timed(job: Callable[[], object]) -> float:
    """The wall time in seconds."""
    start = time.perf_counter()
    job()
    return time.perf_counter() - start


def in_turns(*jobs: Callable[[], object], turns: int = 5) -> list[float]:
    """Each job's median processor seconds. A slow spell hits all of them alike."""
    rounds = [[_processor_time(job) for job in jobs] for _ in range(turns)]
    return [statistics.median(times) for times in zip(*rounds, strict=True)]


def _processor_time(job: Callable[[], object]) -> float:
    start, calls = time.thread_time(), 0
    while (seconds := time.thread_time() - start) < _LEAST_SECONDS or not calls:
        # In batches, or reading the clock would count against a brief job.
        batch = calls // 4 + 1
        for _ in range(batch):
            job()
        calls += batch
    return seconds / calls


@contextmanager
def memory_samples(pid: int) -> Iterator[list[float]]:
    """Collect samples of a process's resident memory, in MB."""
    process, done = psutil.Process(pid), threading.Event()
    samples = [process.memory_info().rss / 1e6]

    def watch() -> None:
        with suppress(psutil.NoSuchProcess):
            while not done.wait(0.01):
                samples.append(process.memory_info().rss / 1e6)

    watcher = threading.Thread(target=watch)
    watcher.start()
    try:
        yield samples
    finally:
        done.set()
        watcher.join()


def duration(seconds: float) -> str:
    for size, unit in [(1, "s"), (1e-3, "ms")]:
        if seconds >= size:
            return f"{seconds / size:.3g} {unit}"
    return f"{seconds * 1e6:.3g} µs"
