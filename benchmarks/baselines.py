"""The same jobs done the usual way, one case at a time, without vaxlib."""

import math

import numpy as np
from scipy.optimize import fsolve
from scipy.special import lambertw

from benchmarks.workloads import Array


def lambert_final_size(number: Array | float) -> Array:
    size: Array = 1 + lambertw(-number * np.exp(-number)).real / number
    return size


def imitation_by_fsolve(alpha: float, beta: float) -> float:
    """The root of the net flow from V = 1/2 at the baseline; NaN if it is missed."""

    def net(gap: float) -> float:
        return 1 / (alpha + math.exp(-beta * gap)) - 1 / (alpha + math.exp(beta * gap))

    odds = net(1) / net(11)

    def flow(coverage: Array) -> float:
        number = 2.5 * (1 - coverage[0])
        risk = float(lambert_final_size(number)) if number > 1 else 0.0
        return risk - odds * (1 - risk)

    root, _, status, _ = fsolve(flow, 0.5, full_output=True)
    return float(root[0]) if status == 1 else math.nan


def perception_by_fsolve(
    share: float, r0: float, cost: float, high: float, low: float
) -> float:
    """Coverage at the rest point of (6) that fsolve finds from half of each group."""
    sizes, felt = np.array([share, 1 - share]), np.array([high, low]) * cost

    def rates(state: Array) -> Array:
        x = state.sum()
        risk = 1 - 1 / max(r0 * (1 - x), 1)
        joins = (sizes - state) * x * (1 + 0.005 * (risk - cost))
        change: Array = joins - state * (1 - x) * (1 - 0.005 * (risk - felt))
        return change

    root, _, status, _ = fsolve(rates, sizes / 2, full_output=True)
    return float(root.sum()) if status == 1 else math.nan


def agent_by_agent(
    transmission: float, incidence: float, rng: np.random.Generator
) -> tuple[float, float]:
    """One run of 1000 agents at the baseline, with an array entry for each."""
    size, efficacy, stake = 1000, 0.9, transmission * incidence
    exposure = np.array([1, 1 - efficacy])
    payoff = -stake * np.outer(exposure, exposure) - np.array([[0], [0.1]])
    span, everyone = np.ptp(payoff), np.arange(size)
    choice = (everyone < size // 2).astype(int)
    while 0 < (count := choice.sum()) < size:
        means = (payoff @ [size - count, count] - payoff.diagonal()) / (size - 1)
        if abs(means[1] - means[0]) <= stake * efficacy**2 / (size - 1):
            break
        other = choice[(everyone + rng.integers(1, size, size)) % size]
        copies = rng.random(size) < (means[other] - means[choice]) / span
        choice = np.where(copies, other, choice)

    exposed = rng.random(size) < exposure[choice]
    cases = exposed & (exposed.cumsum() <= 10)
    spared = exposed & ~cases
    while cases.any():
        pressure = transmission * rng.exponential(1 / 0.2, cases.sum()).sum() / size
        cases = spared & (rng.random(size) < -math.expm1(-pressure))
        spared &= ~cases
    return float(choice.mean()), float((exposed & ~spared).mean())
