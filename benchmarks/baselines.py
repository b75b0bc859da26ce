"""The fastest ways that we know to do the same jobs in plain NumPy and SciPy.

None checks its input. Callbacks work in plain floats, which is far quicker than NumPy.
"""

import numpy as np
from scipy.integrate import odeint

from benchmarks.workloads import GRID, Array

_HALF_SELECTION = 0.005


def newton_final_size(numbers: Array) -> Array:
    """For numbers above 1, from a start that is right at both ends."""
    sizes = 1 - numbers**-2
    while True:
        spared = np.exp(-numbers * sizes)
        step = (1 - sizes - spared) / (1 - numbers * spared)
        sizes += step
        if np.abs(step).max() < 1e-8:
            return sizes


def imitation_by_formula(alpha: Array, beta: Array) -> Array:
    """The coverage at which the net flow stops, from its closed form."""

    def net(gap: float) -> Array:
        growth = np.exp(beta * gap)
        return 1 / (alpha + 1 / growth) - 1 / (alpha + growth)

    odds = net(1) / net(11)
    coverage: Array = np.maximum(1 - np.log1p(odds) * (1 + 1 / odds) / 2.5, 0)
    return coverage


def perception_by_bisection(share: float, r0: float) -> Array:
    """One slice of the grid, with (6) reduced to one equation in the coverage."""
    costs, highs, lows = GRID[0][:, None, None], GRID[1][:, None], GRID[2]

    def growth(x: Array | float, cost: Array, high: Array, low: Array) -> Array:
        risk = 1 - 1 / (r0 * (1 - x))
        joins = 1 + _HALF_SELECTION * (risk - cost)

        def group(felt: Array) -> Array:
            leaves = 1 - _HALF_SELECTION * (risk - felt)
            gap = joins - leaves
            return gap / (leaves + x * gap)

        return share * group(high) + (1 - share) * group(low)

    parameters = costs, highs * costs, lows * costs
    grows = growth(0.0, *parameters) > 0
    searched = [np.broadcast_to(values, grows.shape)[grows] for values in parameters]
    width = (1 - 1 / r0) / 2
    x = np.full(grows.sum(), width)
    while width > 1e-6:
        width /= 2
        x += np.copysign(width, growth(x, *searched))
    coverage = np.zeros(grows.shape)
    coverage[grows] = x
    return coverage


def replicator_by_odeint(start: float, times: Array) -> Array:
    """Coverage at the baseline, to about the accuracy of vaxlib's."""

    def rate(state: Array, _time: float) -> float:
        x: float = state.item()
        return x * (1 - x) * (0.55 * 0.3 * 0.9 * (1 - 0.9 * x) - 0.1)

    path: Array = odeint(rate, start, times, rtol=1e-12, atol=1e-12)
    return path[:, 0]


def long_run_by_solve(rates: Array, gains: Array) -> float:
    balance, total = rates.copy(), np.zeros(len(rates))
    balance[-1] = total[-1] = 1
    return float(gains @ np.linalg.solve(balance, total))
