"""vaxlib beside the best plain NumPy. Each row first checks that the two agree."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
from numpy.testing import assert_allclose

from benchmarks import baselines, workloads
from benchmarks.measure import Row, duration, in_turns
from vaxlib import ImitationGame, ReplicatorGame, final_size, utility_rate


def rows() -> Iterator[Row]:
    plane = workloads.imitation_plane()
    alpha, beta = plane.open_mindedness, plane.selection
    yield _compare(
        "Imitation equilibria on a 200 x 200 grid",
        lambda: ImitationGame(open_mindedness=alpha, selection=beta).coverage(),
        partial(baselines.imitation_by_formula, alpha, beta),
    )
    yield _compare(
        "Perception equilibria at 411,800 points",
        partial(workloads.perception_slice, share=0.5, r0=15),
        partial(baselines.perception_by_bisection, share=0.5, r0=15),
    )

    rng = np.random.default_rng(0)
    numbers = rng.uniform(1.01, 20, 10**6)
    yield _compare(
        "`final_size` of a million values",
        partial(final_size, numbers),
        partial(baselines.newton_final_size, numbers),
    )
    times = np.linspace(0, 300, 301)
    yield _compare(
        "One replicator trajectory",
        lambda: ReplicatorGame().trajectory(0.05, times),
        partial(baselines.replicator_by_odeint, 0.05, times),
    )
    jumps = rng.random((4, 4)) * (1 - np.eye(4))
    rates, gains = jumps - np.diag(jumps.sum(axis=0)), rng.normal(size=4)
    yield _compare(
        "Long-run value of one 4-state chain",
        partial(utility_rate, rates, gains),
        partial(baselines.long_run_by_solve, rates, gains),
    )


def _compare(job: str, library: Callable[[], Any], plain: Callable[[], Any]) -> Row:
    assert_allclose(library(), plain(), atol=1e-6)
    ours, theirs = in_turns(library, plain)
    return job, f"{duration(ours)}, which is {ours / theirs:.2g}x NumPy's time"
