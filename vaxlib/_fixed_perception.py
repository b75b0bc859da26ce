"""Perceptions that never change, after Feng, Wu and Wang (2018).

Group i is a share C_i of everybody, and x_i of everybody are its vaccinators:

    x_i' = (C_i - x_i) x a - x_i (1 - x) b_i.

A mixed equilibrium is a root of Σ C_i (a - b_i)/(x a + (1 - x) b_i). That sum
falls as x rises, so there is at most one.
"""

import numpy as np

from vaxlib._epidemic import excess_share
from vaxlib._perception import PerceptionModel, Season, bracketed_coverage
from vaxlib._plumbing.arrays import Array, Numbers, Values, in_blocks, shaped
from vaxlib._plumbing.parameters import parameter
from vaxlib._plumbing.rounding import widened_allowance
from vaxlib._plumbing.validation import SHARE


class FixedPerception(PerceptionModel):
    """Two groups who misjudge a vaccine's cost for good (Feng et al. 2018).

    A state is (x_h, x_l): the vaccinators of high and of low perception, as
    shares of everybody.

    Parameters
    ----------
    r0
        The basic reproduction number R0.
    vaccine_cost
        r, from 0 to 1, which is the cost of an infection. With a free vaccine every
        coverage from herd immunity on is at rest, and the methods give the least.
    high_perception, low_perception
        Hp, at least 1, and Lp, at most 1: perceived cost over true cost.
    selection
        β in (5), positive. It is at most 1 unless `exact`.
    exact
        Use the rates of Appendix A in place of their expansion (6).
    high_share
        C, the share of people whose perception is high.

    Examples
    --------
    >>> from vaxlib import FixedPerception
    >>> FixedPerception(high_share=[0.1, 0.5, 0.9]).coverage().round(3)
    array([0.906, 0.357, 0.   ])
    """

    high_share: Numbers = parameter(0.5, SHARE)

    def coverage(self) -> Values:
        """x_h + x_l at the mixed equilibrium e3; 0 where there is none."""
        solve = _exact_coverage if self.exact else _weak_coverage
        coverage = in_blocks(solve, *self._numbers(), self.high_share)
        return shaped(coverage, self._shape())

    def _length(self) -> int:
        return 2

    def _groups(self) -> list[tuple[Numbers, Numbers]]:
        """The size and the perception of each group."""
        return [
            (self.high_share, self.high_perception),
            (1 - self.high_share, self.low_perception),
        ]

    def _other_shares(self, *shares: float) -> list[float]:
        return [self.high_share - shares[0], 1 - self.high_share - shares[1]]

    def _onto_edge(self, state: Array, rounding: float) -> Array:
        sizes = np.array([size for size, _ in self._groups()])
        rounding += widened_allowance(self.high_share)
        return np.where(np.abs(state - sizes) <= rounding, sizes, state)

    def _without_overshoot(self, path: Array) -> Array:
        return np.clip(path, 0, [size for size, _ in self._groups()])

    def _rates(self, *shares: Numbers, risk: Numbers = None) -> list[Numbers]:
        x = sum(shares)
        season = self._season(x, risk)
        return [
            (size - own) * x * season.start() - own * (1 - x) * season.stop(perception)
            for own, (size, perception) in zip(shares, self._groups(), strict=True)
        ]

    def _jacobian(self, *shares: Numbers) -> list[list[Numbers]]:
        x = sum(shares)
        season = self._season(x)
        start, rows = season.start(), []
        for i, (size, perception) in enumerate(self._groups()):
            stop = season.stop(perception)
            gains = (size - shares[i]) * (start + x * season.start_slope())
            losses = shares[i] * ((1 - x) * season.stop_slope(perception) - stop)
            turnover = x * start + (1 - x) * stop
            rows.append([gains - losses - (i == j) * turnover for j in range(2)])
        return rows

    def _rest_points(self) -> dict[str, list[float]]:
        points = {"e1": [size for size, _ in self._groups()], "e2": [0, 0]}
        if (x := self.coverage()) > 0:
            season = self._season(x)
            mixed = [
                size / _turnover(season, perception)
                for size, perception in self._groups()
            ]
            points["e3"] = [x * part / sum(mixed) for part in mixed]
        return points


def _turnover(season: Season, perception: Numbers) -> Numbers:
    x = season.coverage
    turnover = x * season.start() + (1 - x) * season.stop(perception)
    return np.maximum(turnover, 1e-300)


def _exact_coverage(*numbers: Array) -> Array:
    return bracketed_coverage(_exact_balance, *numbers)


def _exact_balance(x: Array, *numbers: Array) -> Numbers:
    r0, cost, beta, high, low, share = numbers
    season = Season(x, r0, cost, beta, exact=True)
    return season.balance(
        (share / _turnover(season, high), high),
        ((1 - share) / _turnover(season, low), low),
    )


def _weak_balance(x: Numbers, *numbers: Array) -> Numbers:
    """The sum of the module's docstring, cleared of its positive denominators."""
    r0, cost, beta, high, low, share = numbers
    risk = excess_share(r0 * (1 - x))
    high_gap, low_gap = 2 * risk - (1 + high) * cost, 2 * risk - (1 + low) * cost
    mean_gap = share * high_gap + (1 - share) * low_gap
    return (2 + beta * (risk - cost)) * mean_gap - (1 - x) * beta * high_gap * low_gap


def _weak_coverage(*numbers: Array) -> Array:
    coverage = np.zeros(numbers[0].shape)
    grows = np.flatnonzero(_weak_balance(0, *numbers) > 0)
    if grows.size:
        # Newton is three times as fast as SciPy's bracketing search, which
        # takes over wherever Newton has not converged on a valid root.
        coverage[grows] = _newton(*(values[grows] for values in numbers))
        left = np.isnan(coverage)
        if left.any():
            rest = (values[left] for values in numbers)
            coverage[left] = bracketed_coverage(_weak_balance, *rest)
    return coverage


def _newton(*numbers: Array) -> Numbers:
    """The root of `_weak_balance`, a cubic in the risk; NaN where this fails."""
    r0, cost, beta, high, low, share = numbers
    # The risk at which each group, were it alone, would be at rest.
    high_rest, low_rest = (1 + high) * cost / 2, (1 + low) * cost / 2
    mean_rest = share * high_rest + (1 - share) * low_rest
    most = excess_share(r0)
    risk, scale = np.minimum(most, mean_rest), 2 * beta / r0
    with np.errstate(all="ignore"):  # Failures are caught by the last line.
        for _ in range(8):
            safe, start, gap = 1 - risk, 2 + beta * (risk - cost), risk - mean_rest
            above, below = risk - high_rest, risk - low_rest
            value = safe * start * gap - scale * above * below
            slope = safe * (start + beta * gap) - start * gap - scale * (above + below)
            step = value / slope
            risk = risk - step
            if (converged := np.abs(step) < 1e-13 * safe).all():
                break
        valid = converged & (risk >= 0) & (risk < most)
        return np.where(valid, excess_share(r0 * (1 - risk)), np.nan)
