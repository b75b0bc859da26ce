"""Whether ten times the grid takes about ten times the time and memory."""

import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial

from benchmarks import workloads
from benchmarks.measure import Row, in_turns

_JOBS: dict[str, Callable[[int], object]] = {
    "Imitation map": lambda n: workloads.imitation_plane(200 * n).coverage(),
    "Perception sweep": lambda n: workloads.perception_slice(0.5, 15, finer=n),
    "Monte Carlo": lambda n: workloads.replicator_plane(50 * n).simulate(rng=0),
}


def rows() -> Iterator[Row]:
    for name, job in _JOBS.items():
        usual, large = in_turns(partial(job, 1), partial(job, 10), turns=1)
        least, most = (_peak(partial(job, n)) for n in (1, 10))
        growth = f"{large / usual:.1f}x the time, {most / least:.1f}x the memory"
        yield f"{name}, at ten times the size", growth


def _peak(job: Callable[[], object]) -> float:
    """The most memory that the job allocates at once, in MB."""
    tracemalloc.start()
    job()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak / 1e6
