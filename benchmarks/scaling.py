"""Whether ten times the grid takes about ten times the time and memory."""

import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial

from benchmarks import workloads
from benchmarks.measure import Row, duration, timed

_LINEAR = 15  # Ten, with room for the processor's cache.
_JOBS: dict[str, tuple[Callable[[int], object], int]] = {
    "Imitation map": (lambda n: workloads.imitation_plane(200 * n).coverage(), 30),
    "Perception sweep": (workloads.perception_sweep, 1),
    "Monte Carlo": (lambda n: workloads.replicator_plane(50 * n).simulate(rng=0), 1),
}


def rows() -> Iterator[Row]:
    for name, (job, repeats) in _JOBS.items():
        usual, large = (timed(partial(job, n), repeats)[0] for n in (1, 10))
        least, most = (_peak(partial(job, n)) for n in (1, 10))
        yield Row(
            f"{name}, at ten times the size",
            f"{duration(large)}, {most:.0f} MB",
            f"usual size: {duration(usual)}, {least:.1f} MB",
            f"{large / usual:.1f}x time, {most / least:.1f}x memory",
            f"under {_LINEAR}x",
            max(large / usual, most / least) < _LINEAR,
        )


def _peak(job: Callable[[], object]) -> float:
    """The most memory that the job allocates at once, in MB."""
    tracemalloc.start()
    job()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak / 1e6
