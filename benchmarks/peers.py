"""vaxlib against other ways of doing its jobs. Each row checks that both agree."""

import math
import random
import subprocess
import sys
from collections.abc import Iterator

import EoN
import epipack
import mpmath
import nashpy
import networkx as nx
import numpy as np
import quantecon
from numpy.testing import assert_allclose
from numpy.typing import ArrayLike

from benchmarks import baselines, workloads
from benchmarks.measure import Row, budget, children_memory, race, timed
from vaxlib import FixedPerception, ReplicatorGame, final_size, utility_rate


def rows() -> Iterator[Row]:
    rng = np.random.default_rng(0)
    for job in (imitation, perception, outbreak_size, monte_carlo, outbreaks, small):
        yield from job(rng)


def _missed(found: ArrayLike, ours: ArrayLike, gave_up: ArrayLike) -> float:
    """The share that a solver missed. All the rest must agree with ours."""
    solved = ~np.asarray(gave_up)
    assert solved.mean() > 0.5
    assert_allclose(np.asarray(found)[solved], np.asarray(ours)[solved], atol=1e-6)
    return float(1 - solved.mean())


def _same_mean(sample: ArrayLike, expected: float) -> None:
    values = np.asarray(sample)
    error = values.std() / math.sqrt(values.size)
    assert_allclose(values.mean(), expected, atol=4 * error)


def imitation(rng: np.random.Generator) -> Iterator[Row]:
    game, (up, across) = workloads.imitation_plane(), rng.integers(200, size=(2, 1000))
    cells = list(zip(game.open_mindedness[across], game.selection[up, 0], strict=True))
    found = [baselines.imitation_by_fsolve(*cell) for cell in cells]
    missed = _missed(found, np.asarray(game.coverage())[up, across], np.isnan(found))
    # Both sides are brief, so they take turns: a slow spell then hits both.
    turns = [
        (
            timed(lambda: workloads.imitation_plane().coverage(), 20)[0],
            timed(lambda: [baselines.imitation_by_fsolve(*cell) for cell in cells])[0],
        )
        for _ in range(20)
    ]
    ours, theirs = np.median(turns, axis=0)
    peer = f"fsolve per cell, from 1,000 cells, of which it missed {missed:.0%}"
    yield race("Imitation map, 200 x 200", ours, peer, theirs * 40, 3000)


def perception(rng: np.random.Generator) -> Iterator[Row]:
    ours, _ = timed(workloads.perception_sweep)
    share, r0, cost, high, low = sample = [rng.choice(a, 1000) for a in workloads.GRID]
    points = list(zip(*sample, strict=True))
    theirs, found = timed(lambda: [baselines.perception_by_fsolve(*p) for p in points])
    coverage = FixedPerception(
        high_share=share,
        r0=r0,
        vaccine_cost=cost,
        high_perception=high,
        low_perception=low,
    ).coverage()
    # It can also land on an unstable pure state, or outside the population.
    x = np.array(found)
    stray = np.isnan(x) | (x > 1 - 1e-6) | (x < -1e-6) | ((x < 1e-6) & (coverage > 0))
    missed = _missed(found, coverage, stray)
    peer = f"fsolve per point, from 1,000 points, of which it missed {missed:.0%}"
    scale = math.prod(axis.size for axis in workloads.GRID) / 1000
    yield race(
        "Perception sweep, 38.3 million points", ours, peer, theirs * scale, 2000
    )

    code = "from benchmarks.workloads import perception_sweep; perception_sweep()"
    with children_memory() as memory:
        subprocess.run([sys.executable, "-c", code], check=True)
    yield budget("Perception sweep, whole process", max(memory), 500, "MB")


def outbreak_size(rng: np.random.Generator) -> Iterator[Row]:
    numbers = rng.uniform(1.01, 20, 10**6)
    ours, sizes = timed(lambda: final_size(numbers), 5)
    theirs, expected = timed(lambda: baselines.lambert_final_size(numbers), 5)
    assert_allclose(sizes, expected, rtol=1e-9)
    yield race("`final_size`, a million values", ours, "Lambert W", theirs, 1)

    near = 1 + np.geomspace(3e-16, 0.1, 500)
    with mpmath.workdps(80):
        exact = [
            float(1 + mpmath.lambertw(-r * mpmath.exp(-r)).real / r)
            for r in map(mpmath.mpf, near)
        ]
    error = float(np.abs(final_size(near) / np.array(exact) - 1).max())
    job = "`final_size` next to R = 1, relative error"
    yield Row(job, f"{error:.1g}", "mpmath, 80 digits", "", "1e-13", error < 1e-13)


def monte_carlo(rng: np.random.Generator) -> Iterator[Row]:
    game = workloads.replicator_plane()
    ours, runs = timed(lambda: game.simulate(rng=rng), 3)
    up, across = rng.integers(50, size=(2, 500))
    cells = list(
        zip(game.transmission[up, 0], game.last_incidence[across], strict=True)
    )
    theirs, found = timed(
        lambda: [baselines.agent_by_agent(b, a, rng) for b, a in cells]
    )
    for slow, fast in zip(np.transpose(found), runs, strict=True):
        _same_mean(slow - fast[up, across, 0], 0)
    job, peer = "Monte Carlo, 125,000 runs of 1000", "NumPy per agent, from 500 runs"
    yield race(job, ours, peer, theirs * 250, 300)


def outbreaks(rng: np.random.Generator) -> Iterator[Row]:
    unprotected = ReplicatorGame(efficacy=0, vaccine_cost=0)
    ours, runs = timed(lambda: unprotected.simulate(runs=125_000, rng=rng), 3)
    graph = nx.complete_graph(1000)
    # These two draw from the global generators.
    random.seed(0)
    np.random.seed(0)  # noqa: NPY002

    def with_eon() -> float:
        return float(EoN.fast_SIR(graph, 0.55 / 1000, 0.2, range(10))[3][-1] / 1000)

    def with_epipack() -> float:
        model = epipack.EpiModel(["S", "I", "R"], initial_population_size=1000)
        model.set_processes([("S", "I", 0.55, "I", "I"), ("I", 0.2, "R")])
        model.set_initial_conditions({"S": 990, "I": 10})
        return float(model.simulate(1e6)[1]["R"][-1] / 1000)

    for name, once in [("EoN", with_eon), ("epipack", with_epipack)]:
        times, sizes = zip(*(timed(once) for _ in range(50)), strict=True)
        _same_mean(sizes, runs.outbreak_size.mean())
        peer = f"{name}, from 50 runs"
        yield race("125,000 outbreaks of 1000", ours, peer, sum(times) * 2500, 300)


def small(rng: np.random.Generator) -> Iterator[Row]:
    times, exposure = np.linspace(0, 300, 301), np.array([0.1, 1])
    matrix = -0.55 * 0.3 * np.outer(exposure, exposure) - np.array([[0.1], [0]])
    # A constant changes no path. With negative payoffs Nashpy drifts off the simplex.
    matrix += 1
    start = np.array([0.05, 0.95])
    ours, path = timed(lambda: ReplicatorGame().trajectory(0.05, times), 20)
    theirs, expected = timed(
        lambda: nashpy.Game(matrix).replicator_dynamics(start, times), 20
    )
    assert_allclose(path, expected[:, 0], atol=1e-5)
    yield race("Replicator trajectory", ours, "Nashpy", theirs, None)

    jumps = rng.random((4, 4)) * (1 - np.eye(4))
    rates, gains = jumps - np.diag(jumps.sum(axis=0)), rng.normal(size=4)
    steps = np.eye(4) + rates.T / 4
    ours, value = timed(lambda: utility_rate(rates, gains, np.zeros((4, 4))), 200)
    theirs, shares = timed(
        lambda: quantecon.MarkovChain(steps).stationary_distributions[0], 200
    )
    assert_allclose(value, shares @ gains)
    yield race("Long-run value of a 4-state chain", ours, "QuantEcon", theirs, None)
